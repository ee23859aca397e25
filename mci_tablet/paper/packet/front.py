"""The packet's one-page summary, and its contents."""

from mci_tablet.incident.command.response import level_name
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import by_color, plural
from mci_tablet.paper.canvas import BODY, LABEL, RULE, SHADE, SMALL, STRONG, Rect, Style
from mci_tablet.paper.document import Paper
from mci_tablet.paper.sheets.worksheet import draw_tally
from mci_tablet.paper.source import Source
from mci_tablet.paper.table import PENCIL, Styled, TableColumn, TableRow, fields, fitted, table
from mci_tablet.protocol.terms import HOSPITAL_COLORS, Color
from mci_tablet.reports.figures import Figures, minutes

SIGNING = 2 * 34 + 10


def draw_summary(paper: Paper, source: Source, figures: Figures) -> None:
    """Everything on it has a fixed height or gives way, so it is one page whatever the incident."""
    incident, command = figures.incident, figures.incident.command
    paper.sheet("Incident Summary")
    ended = f"{figures.ended.when:%Y-%m-%d %H:%M}"
    _facts(
        paper,
        ("Opened", f"{incident.opened.when:%Y-%m-%d %H:%M}"),
        ("Closed", ended) if command.closed else ("Still open; last entry", ended),
        ("MCI level", level_name(incident)),
        ("Injuries and hazards", ", ".join(filter(None, [command.text("injuries"), *command.hazards]))),
    )
    _facts(
        paper,
        ("Command", command.holder("command")),
        ("Medical", command.holder("medical")),
        ("Packet made", f"{source.made:%Y-%m-%d %H:%M}"),
        ("On tablet", source.settings.tablet),
    )
    paper.y += 10
    reds = incident.tally[Color.RED].on_scene
    last_red = ("–", f"{reds} still on scene") if reds else _after(figures, last=True)
    _tiles(
        paper,
        ("Victims", str(len(incident.victims)), f"and {incident.site.uninjured or 'no'} uninjured"),
        (
            "Transported",
            str(sum(c.transported for c in incident.tally.values())),
            plural(len([*incident.trips]), "trip"),
        ),
        ("First red away", *_after(figures, last=False)),
        ("Last red away", *last_red),
        ("Duration", minutes(figures.since_opening(figures.ended)), plural(len([*incident.units]), "unit")),
    )
    paper.heading("Victims")
    draw_tally(paper, source)
    paper.y += 4
    paper.canvas.fit(_loose_ends(figures), paper.take(24), BODY, middle=False)
    _draw_hospitals(paper, incident)
    if (lines := int((paper.rest.height - SIGNING - 24) // PENCIL)) > 1:
        paper.heading("Remarks")
        paper.y -= 8
        paper.lines(lines)
    paper.y = paper.bottom - SIGNING + 9
    draw_signatures(paper)


def draw_signatures(paper: Paper) -> None:
    paper.make_room(SIGNING - 9)
    for who in ("Incident commander", "Reviewed by (chief)"):
        fields(paper, (who, "", 2), ("Signature", "", 2.4), ("Date", ""), height=34)


def draw_contents(paper: Paper) -> None:
    paper.sheet("Contents")
    canvas, area = paper.canvas, paper.rest

    def draw() -> None:
        parts = [part for part in paper.parts if part.title != "Contents"]
        step = min(PENCIL * 0.9, area.height / len(parts))
        for number, part in enumerate(parts):
            row = Rect(area.x, area.y + number * step, area.width, step)
            canvas.fit(
                part.title, Rect(row.x + 4, row.y, row.width - 180, step), Style(11, bold=not (part.vest or part.label))
            )
            canvas.fit(part.label, Rect(row.right - 170, row.y, 100, step), BODY)
            canvas.fit(str(part.first + 1), Rect(row.right - 64, row.y, 60, step), Style(11, True).flush_right)
            canvas.line((row.x, row.bottom), (row.right, row.bottom), color=RULE, weight=0.4)

    paper.later(draw)


def _after(figures: Figures, last: bool) -> tuple[str, str]:
    stamp = figures.last_red if last else figures.first_red
    return minutes(figures.since_opening(stamp)), f"at {stamp.time}" if stamp else "none has left"


def _facts(paper: Paper, *facts: tuple[str, str]) -> None:
    table(paper, [TableColumn()] * len(facts), [[[Styled(label, LABEL), fitted(value, 14)] for label, value in facts]])


def _tiles(paper: Paper, *tiles: tuple[str, str, str]) -> None:
    row = paper.take(62)
    width = (row.width + 6) / len(tiles)
    for number, (label, figure, detail) in enumerate(tiles):
        box = Rect(row.x + number * width, row.y, width - 6, row.height)
        paper.canvas.rect(box, SHADE, None, radius=4)
        paper.canvas.fit(label, Rect(box.x + 3, box.y + 5, box.width - 6, 11), Style(8.5, True).centered)
        paper.canvas.fit(
            figure, Rect(box.x + 3, box.y + 17, box.width - 6, 27), Style(22 if len(figure) < 8 else 18, True).centered
        )
        paper.canvas.fit(detail, Rect(box.x + 3, box.y + 45, box.width - 6, 11), SMALL.centered)


def _loose_ends(figures: Figures) -> str:
    """What a chief should know before signing."""
    incident = figures.incident
    waiting = by_color({color: count.on_scene for color, count in incident.tally.items()})
    counts = {
        "Trips with no arrival logged": sum(not trip.arrived for trip in incident.trips),
        "Areas not reported clear": sum(area.status != "clear" for area in incident.site.areas),
        "Overrides": len(figures.overrides),
        "Victims on whom tablets disagree": sum(victim.in_conflict for victim in incident.victims.watched),
    }
    ends = [f"{label}: {count}." for label, count in counts.items() if count]
    return " ".join([f"Still on scene: {waiting or 'nobody'}.", *ends])


def _draw_hospitals(paper: Paper, incident: Incident) -> None:
    paper.heading("Hospitals")
    used = sorted((one for one in incident.hospitals if one.sent.total()), key=lambda one: -one.sent.total())
    if not used:
        paper.text("Nobody has been transported.")
        return
    room = int((paper.rest.height - SIGNING - 17) // 16.1)
    groups = [(one.name, [one]) for one in used]
    if len(groups) > room:
        groups[room - 1 :] = [(f"{len(used) - room + 1} others: see Worksheet 5C", used[room - 1 :])]
    rows: list[TableRow] = []
    for name, group in groups:
        sent = (sum(one.sent[color] for one in group) for color in HOSPITAL_COLORS)
        total = Styled(str(sum(one.sent.total() for one in group)), STRONG)
        rows.append([fitted(name, 12), *(str(count or "") for count in sent), total])
    titles = (*(color.title() for color in HOSPITAL_COLORS), "All sent")
    table(paper, [TableColumn("Hospital", 4), *(TableColumn(title, 1, "center") for title in titles)], rows)
