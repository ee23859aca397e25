"""Spare triage tags, four to a page, each with a barcode and a receipt to tear off."""

import secrets

from mci_tablet.paper.canvas import BODY, FILLS, INK, LABEL, RULE, SMALL, Canvas, Rect, Style, style_on
from mci_tablet.paper.document import Paper
from mci_tablet.paper.source import Source
from mci_tablet.protocol.terms import Color

TAGS = 24
_LETTERS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"  # None that can be misread as another.
_BLANK = 26  # The height of a box to write in.
_CUT = (4, 3)


def tag_numbers(count: int) -> list[str]:
    """A batch of 40 random bits, then a serial. Tablets are cloned and never in touch, so no counter would do."""
    batch = "".join(secrets.choice(_LETTERS) for _ in range(8))
    return [f"{batch}-{serial:02}" for serial in range(1, count + 1)]


def draw_tags(paper: Paper, source: Source, count: int = TAGS) -> None:
    paper.sheet("Spare Triage Tags", bare=True)
    paper.single_use = True
    colors: list[Color] = [color for color in source.colors if color is not Color.UNKNOWN]
    for index, number in enumerate(tag_numbers(count)):
        if index and index % 4 == 0:
            paper.page()
        width, height = paper.width / 2, (paper.bottom - paper.top) / 2
        cell = Rect(paper.left + index % 2 * width, paper.top + index // 2 % 2 * height, width, height)
        paper.canvas.rect(cell, stroke=RULE)
        _draw_tag(paper, cell.inset(10), number, colors)
    paper.y = paper.bottom


def _draw_tag(paper: Paper, box: Rect, number: str, colors: list[Color]) -> None:
    canvas, half = paper.canvas, box.width / 2
    canvas.circle((box.center[0], box.y + 7), 6)
    canvas.fit(
        "TRIAGE TAG" + (": DRILL" if paper.head.drill else ""), Rect(box.x, box.y, half - 12, 14), Style(10, True)
    )
    canvas.fit("Never photocopy", Rect(box.x + half + 12, box.y, half - 12, 14), SMALL.flush_right)
    canvas.barcode(number, Rect(box.x, box.y + 17, box.width, 26))
    canvas.fit(number, Rect(box.x, box.y + 43, box.width, 22), Style(18, True).centered)
    y = _blanks(canvas, box, box.y + 66, ("Name", 4), ("Age", 1), ("Sex", 1))
    y = _blanks(canvas, box, y, ("Injuries", 1), height=2 * _BLANK)
    y = _blanks(canvas, box, y, ("Time", 1), ("Breaths", 1), ("Pulse", 1), ("Follows commands", 1.7))
    y = _blanks(canvas, box, y, ("Tourniquet: limb, time", 1), ("Antidote: amount, time", 1))
    for place, word in enumerate(("Contaminated", "Decon done")):
        canvas.checkbox(box.x + place * half, y + 4)
        canvas.write(word, box.x + place * half + 16, y + 3.5, BODY)
    width = (box.width + 3) / len(colors)
    for place, color in enumerate(colors):
        chip = Rect(box.x + place * width, y + 18, width - 3, 18)
        canvas.rect(chip, FILLS[color], INK, 0.5, radius=2)
        canvas.checkbox(chip.x + 2, chip.y + 3, side=12)
        beside = Rect(chip.x + 14, chip.y, chip.width - 15, chip.height)
        canvas.fit(color.upper(), beside, style_on(color, 9 if len(colors) < 5 else 7))

    tear = box.bottom - 94
    canvas.line((box.x - 10, tear), (box.right + 10, tear), weight=0.9, dash=_CUT)
    canvas.fit("RECEIPT: tear off at loading", Rect(box.x, tear + 4, half + 20, 15), LABEL)
    canvas.fit(number, Rect(box.x + half + 20, tear + 4, half - 20, 15), Style(12, True).flush_right)
    canvas.barcode(number, Rect(box.x, tear + 22, box.width, 18))
    y = _blanks(canvas, box, tear + 44, ("Unit", 1.4), ("Time out", 1), ("Color", 1))
    _blanks(canvas, box, y, ("Hospital", 1))


def _blanks(canvas: Canvas, box: Rect, y: float, *blanks: tuple[str, float], height: float = _BLANK) -> float:
    x, unit = box.x, box.width / sum(width for _, width in blanks)
    for label, width in blanks:
        canvas.rect(Rect(x, y, width * unit, height), stroke=RULE)
        canvas.write(label, x + 3, y + 1.5, LABEL._replace(size=7.5))
        x += width * unit
    return y + height
