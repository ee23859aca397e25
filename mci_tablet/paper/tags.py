"""Spare triage tags, four to a page, each with a barcode and a receipt to tear off."""

import secrets

from mci_tablet.paper.document import Paper
from mci_tablet.paper.pen import BODY, LABEL, RULE, SMALL, Box, Pen, Style
from mci_tablet.paper.source import Source
from mci_tablet.protocol.terms import Color

TAGS = 24
_LETTERS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"  # None that can be misread as another.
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
        cell = Box(paper.left + index % 2 * width, paper.top + index // 2 % 2 * height, width, height)
        paper.pen.rect(cell, stroke=RULE)
        _draw_tag(paper, cell.inset(10), number, colors)
    paper.y = paper.bottom


def _draw_tag(paper: Paper, box: Box, number: str, colors: list[Color]) -> None:
    pen, half = paper.pen, box.width / 2
    pen.circle((box.center[0], box.y + 7), 6)
    pen.fit("TRIAGE TAG" + (": DRILL" if paper.head.drill else ""), Box(box.x, box.y, half - 12, 14), Style(10, True))
    pen.fit("Never photocopy", Box(box.x + half + 12, box.y, half - 12, 14), SMALL.flush_right)
    pen.barcode(number, Box(box.x, box.y + 20, box.width, 32))
    pen.fit(number, Box(box.x, box.y + 53, box.width, 25), Style(20, True).centered)
    y = _blanks(pen, box, box.y + 80, ("Name", 4), ("Age", 1), ("Sex", 1))
    y = _blanks(pen, box, y, ("Time", 1), ("Breaths", 1), ("Pulse", 1), ("Follows commands", 1.7))
    y = _blanks(pen, box, y, ("Tourniquet: limb, time", 1), ("Antidote: amount, time", 1))
    for place, word in enumerate(("Contaminated", "Decon done")):
        pen.checkbox(box.x + place * half, y + 5)
        pen.write(word, box.x + place * half + 16, y + 4.5, BODY)
    width = (box.width + 4) / len(colors)
    for place, color in enumerate(colors):
        chip = Box(box.x + place * width, y + 22, width - 4, 22)
        pen.chip(color, chip, size=10)
        pen.checkbox(chip.center[0] - 8, chip.bottom + 4, side=16)

    tear = box.bottom - 94
    pen.line((box.x - 10, tear), (box.right + 10, tear), weight=0.9, dash=_CUT)
    pen.fit("RECEIPT: tear off at loading", Box(box.x, tear + 4, half + 20, 15), LABEL)
    pen.fit(number, Box(box.x + half + 20, tear + 4, half - 20, 15), Style(12, True).flush_right)
    pen.barcode(number, Box(box.x, tear + 22, box.width, 18))
    y = _blanks(pen, box, tear + 44, ("Unit", 1.4), ("Time out", 1), ("Color", 1))
    _blanks(pen, box, y, ("Hospital", 1))


def _blanks(pen: Pen, box: Box, y: float, *blanks: tuple[str, float]) -> float:
    x, unit = box.x, box.width / sum(width for _, width in blanks)
    for label, width in blanks:
        pen.rect(Box(x, y, width * unit, 26), stroke=RULE)
        pen.write(label, x + 3, y + 1.5, LABEL._replace(size=6.5))
        x += width * unit
    return y + 26
