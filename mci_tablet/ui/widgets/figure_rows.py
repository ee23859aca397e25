"""A list whose rows end in large figures, such as a count or the beds left in each color."""

import functools
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

from PySide6.QtCore import QRect
from PySide6.QtGui import QPainter

from mci_tablet.ui.widgets.controls import Tap
from mci_tablet.ui.widgets.drawing import CENTER, Text, draw_box, draw_text, pressed, width_of
from mci_tablet.ui.widgets.scroll_list import ScrollList
from mci_tablet.ui.widgets.theme import KEY, SMALL, SMALLEST, TEXT, Paint, Theme
from mci_tablet.ui.widgets.touch import Target

T = TypeVar("T")
_FIGURE = 28  # Its font size.


class RowFigure(NamedTuple):
    number: str
    label: str  # Small, under the number.
    urgent: bool = False


class FigureRow(NamedTuple):
    title: str
    detail: str
    tap: Tap
    figures: Sequence[RowFigure] = ()
    band: str = ""  # A tone. The title then stands on a band of it, with the detail beside.
    tone: str = "row"
    urgent: bool = False  # The detail stands out.


class FigureRows(ScrollList):
    def __init__(self, name: str, empty: str = "", height: int = KEY) -> None:
        super().__init__(name, empty, height)

    def fill(self, items: Sequence[T], render: Callable[[T], FigureRow]) -> None:
        """`render` is called only for the items in view."""
        self.take(items, render)

    def look_alike(self, one: FigureRow, other: FigureRow) -> bool:
        return one._replace(tap=other.tap) == other

    def targets_in(self, rect: QRect, shown: FigureRow) -> list[Target]:
        figures = ", ".join(f"{figure.number} {figure.label}" for figure in shown.figures)
        return [Target(rect, (shown.title, shown.detail, figures), shown.tap, shown.title)]

    def draw_item(self, painter: QPainter, rect: QRect, shown: FigureRow, down: QRect | None) -> None:
        theme, paint = self.theme, self.theme.paint(shown.tone)
        draw_box(painter, theme, rect, pressed(paint) if rect == down else paint)
        pad = theme.font_size(6 if theme.narrow else 10)
        box = rect.adjusted(pad, 1, -pad // 2, -1)
        for figure in reversed(shown.figures):
            box.setRight(self._draw_figure(painter, box, figure, paint))
        parts = [Text(shown.title, TEXT, True), Text(shown.detail, SMALL, shown.urgent)]
        colors = [paint.text, theme.paint("warn").soft if shown.urgent else paint.soft]
        if shown.band:
            needed = width_of(shown.title, theme.font_size(SMALLEST), True) + pad
            band = QRect(rect.x(), rect.y(), max(needed, theme.font_size(80 if theme.narrow else 108)), rect.height())
            draw_box(painter, theme, band, theme.paint(shown.band))
            self.clipped |= not draw_text(painter, theme, band, parts[:1], [theme.paint(shown.band).text], CENTER)
            box.setLeft(band.right() + pad)
            parts, colors = parts[1:], colors[1:]
        self.clipped |= not draw_text(painter, theme, box, parts, colors)

    def _draw_figure(self, painter: QPainter, room: QRect, figure: RowFigure, paint: Paint) -> int:
        """Draw it at the right of `room`, and return where it begins."""
        theme = self.theme
        parts, width = _measure(theme, figure)
        box = QRect(room.right() - width, room.y(), width, room.height())
        colors = [theme.paint("warn").soft if figure.urgent else paint.text, paint.soft]
        self.clipped |= not draw_text(painter, theme, box, parts, colors, CENTER)
        return box.left()


@functools.lru_cache(maxsize=256)
def _measure(theme: Theme, figure: RowFigure) -> tuple[Sequence[Text], int]:
    """A figure's words, and the width that they need."""
    size = _FIGURE - 4 if theme.narrow else _FIGURE
    widths = (
        width_of("00", theme.font_size(size), True),
        width_of(figure.number, theme.font_size(size), True),
        width_of(figure.label, theme.font_size(SMALLEST)),
    )
    parts = Text(figure.number, size, True), Text(figure.label, SMALLEST)
    return parts, max(widths) + theme.font_size(8 if theme.narrow else 10)
