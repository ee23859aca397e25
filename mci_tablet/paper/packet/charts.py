"""Victims on scene over time, and each hospital's load. Each color has its own labelled chart, for black and white."""

from functools import partial
from math import ceil

from mci_tablet.incident.hospitals.state import Hospital
from mci_tablet.paper.canvas import FILLS, INK, RULE, SMALL, SOFT, STRONG, WHITE, Canvas, Point, Rect, Style
from mci_tablet.paper.document import Paper
from mci_tablet.paper.table import Graphic, Styled, TableColumn, TableRow, table
from mci_tablet.protocol.terms import HOSPITAL_COLORS, Color
from mci_tablet.reports.figures import Figures

AXIS = Style(7.5, color=SOFT)
_ON_SCENE_HEIGHT = 240
_STEPS = (1, 2, 5, 10, 15, 30, 60, 120, 240, 720)  # Minutes between the marks of the time axis.


def draw_charts(paper: Paper, figures: Figures) -> None:
    paper.sheet("Charts", needs=_ON_SCENE_HEIGHT + 50)
    paper.heading("Victims on scene over time, by color")
    _draw_on_scene(paper, figures)
    paper.heading("Each hospital's load against what it could take", keep=70)
    hospitals = [one for one in figures.incident.hospitals if one.numbers or one.sent.total() or one.walk_ins.total()]
    if not hospitals:
        paper.text("No hospital has given a number or been sent a victim.")
        return
    paper.text("The bar is those sent, with walk-ins. The frame is what the hospital said it could take.", SMALL)
    paper.y += 3
    most = {color: _longest_bar(hospitals, color) for color in HOSPITAL_COLORS}
    rows: list[TableRow] = [
        [Styled(one.name, STRONG), *(Graphic(14, partial(_draw_load, one, c, most[c])) for c in HOSPITAL_COLORS)]
        for one in hospitals
    ]
    table(paper, [TableColumn("Hospital", 0.9), *(TableColumn("Load", under=color) for color in HOSPITAL_COLORS)], rows)


def _draw_on_scene(paper: Paper, figures: Figures) -> None:
    canvas, series = paper.canvas, {color: figures.on_scene(color) for color in figures.incident.colors}
    times = [figures.opened, figures.ended.t, *(t for steps in series.values() for t, _ in steps)]
    start = min(times)
    span = max(60, max(times) - start) * 1.02  # So that the last change shows.
    top = max([1, *(count for steps in series.values() for _, count in steps)])
    every = 60 * next((step for step in _STEPS if span / 60 / step <= 9), 1440 * ceil(span / 86400 / 9))
    marks = range(ceil(start / every) * every, int(start + span), every)
    for color, steps in series.items():
        row = paper.take(_ON_SCENE_HEIGHT / len(series))
        plot = Rect(row.x + 88, row.y + 5, row.width - 102, row.height - 10)
        canvas.chip(color, Rect(row.x, plot.center[1] - 14, 58, 16), size=8.5)
        peak = max((count for _, count in steps), default=0)
        canvas.write(f"peak {peak}", row.x, plot.center[1] + 4, SMALL.centered, 58)
        for value, y in ((top, plot.y), (0, plot.bottom)):
            canvas.write(str(value), plot.x - 28, y - (2 if value else 7), AXIS.flush_right, 25)
        for mark in marks:
            x = plot.x + (mark - start) / span * plot.width
            canvas.line((x, plot.y), (x, plot.bottom), color=RULE, weight=0.3)
        canvas.line((plot.x, plot.y), (plot.right, plot.y), color=RULE, weight=0.3)
        outline: list[Point] = [(plot.x, plot.bottom)]
        for t, count in steps:
            x = plot.x + (t - start) / span * plot.width
            outline += [(x, outline[-1][1]), (x, plot.bottom - count / top * plot.height)]
        outline.append((plot.right, outline[-1][1]))
        canvas.shape(*outline, (plot.right, plot.bottom), fill=FILLS[color])
        canvas.line(*outline, weight=0.8)
        canvas.line((plot.x, plot.y), (plot.x, plot.bottom), (plot.right, plot.bottom))
    labels = paper.take(10)
    for t in marks:
        x = plot.x + (t - start) / span * plot.width
        label = figures.clock(t) if every < 86400 else f"day {int((t - start) // 86400) + 1}"
        canvas.write(label, x - 14, labels.y - 2, AXIS.centered, 28)


def _longest_bar(hospitals: list[Hospital], color: Color) -> int:
    return max(1, *(one.used(color) for one in hospitals), *(one.can_take(color) or 0 for one in hospitals))


def _draw_load(hospital: Hospital, color: Color, most: int, canvas: Canvas, box: Rect) -> None:
    used, can_take = hospital.used(color), hospital.can_take(color)
    unit = (box.width - 62) / most
    if can_take:
        canvas.rect(Rect(box.x, box.y + 1, can_take * unit, 12), WHITE, INK, 0.8)
    if used:
        canvas.rect(Rect(box.x, box.y + 4, used * unit, 6), FILLS[color], INK, 0.5)
    over = can_take is not None and used > can_take
    words = f"{used} of {'?' if can_take is None else can_take}{' OVER' if over else ''}"
    canvas.fit(words, Rect(box.right - 59, box.y + 1.5, 59, 11), Style(8.5, bold=over).flush_right)
