"""A grid like a paper log, whose cells can be tapped."""

from collections.abc import Callable, Sequence
from itertools import accumulate, groupby
from typing import NamedTuple, TypeVar

from PySide6.QtCore import QRect
from PySide6.QtGui import QPainter

from mci_tablet.ui.widgets.controls import Tap
from mci_tablet.ui.widgets.drawing import CENTER, LEFT, Text, draw_hashes, draw_text, pressed
from mci_tablet.ui.widgets.scroll_list import ScrollList
from mci_tablet.ui.widgets.theme import KEY, SMALL, TEXT
from mci_tablet.ui.widgets.touch import Target

T = TypeVar("T")
_HEAD = 44


class Column(NamedTuple):
    title: str
    share: float = 1
    align: float = LEFT
    group: str = ""  # The name of a tone. It heads this column and its neighbors.


class Cell(NamedTuple):
    text: str = ""
    detail: str = ""
    tap: Tap | None = None
    tone: str = "card"
    font_size: int = TEXT
    bold: bool = False
    urgent: bool = False  # The detail stands out.
    hashes: int | None = None  # Drawn in place of the text.
    struck: bool = False


class Grid(ScrollList):
    """One that `fits` shares its height among its rows, and never pages."""

    gap = 0

    def __init__(
        self,
        name: str,
        columns: Sequence[Column],
        empty: str = "",
        *,
        height: int = KEY,
        portrait_height: int = 0,
        fits: bool = False,
    ) -> None:
        self.columns, self._fits = columns, fits
        super().__init__(name, empty, height, portrait_height)

    def fill(self, items: Sequence[T], render: Callable[[T], Sequence[Cell]]) -> None:
        """`render` is called only for the items in view."""
        self.take(items, render)

    def head_height(self) -> int:
        return self.theme.size(_HEAD) * (2 if any(column.group for column in self.columns) else 1)

    def row_pitch(self) -> int:
        if self._fits and self.items:
            return max(1, (self.height() - self.head_height()) // len(self.items))
        return super().row_pitch()

    def _cells(self, rect: QRect) -> list[QRect]:
        shares = [0, *accumulate(column.share for column in self.columns)]
        edges = [round(rect.width() * share / shares[-1]) for share in shares]
        return [QRect(edges[n], rect.y(), edges[n + 1] - edges[n], rect.height()) for n in range(len(self.columns))]

    def targets_in(self, rect: QRect, shown: Sequence[Cell]) -> list[Target]:
        cells = zip(self._cells(rect), self.columns, shown, strict=True)
        targets = []
        for box, column, cell in cells:
            name = f"{shown[0].text} {column.group} {column.title}"
            targets.append(Target(box, (cell.text, cell.detail, name), cell.tap, name))
        return targets

    def draw_head(self, painter: QPainter) -> None:
        height, step = self.head_height(), self.theme.size(_HEAD)
        columns = list(zip(self._cells(QRect(0, 0, self.width(), height)), self.columns, strict=True))
        for box, column in columns:
            box = box.adjusted(0, step if column.group else 0, 0, 0)
            self._draw_cell(painter, box, Cell(column.title, font_size=SMALL, bold=True), column.align)
        for group, members in groupby(columns, lambda pair: pair[1].group):
            if group:
                boxes = [box for box, _ in members]
                band = QRect(boxes[0].x(), 0, boxes[-1].right() - boxes[0].x() + 1, step)
                self._draw_cell(painter, band, Cell(group.upper(), tone=group, font_size=SMALL, bold=True), CENTER)
        painter.fillRect(0, 0, self.width(), 1, self.theme.paint("card").border)

    def draw_item(self, painter: QPainter, rect: QRect, shown: Sequence[Cell], down: QRect | None) -> None:
        group = ""
        for box, column, cell in zip(self._cells(rect), self.columns, shown, strict=True):
            self._draw_cell(painter, box, cell, column.align, box == down)
            if column.group != group:
                painter.fillRect(box.x() - 1, box.y(), 3, box.height(), self.theme.paint("plain").border)
            group = column.group

    def _draw_cell(self, painter: QPainter, box: QRect, cell: Cell, align: float, down: bool = False) -> None:
        # Only a cell that can be tapped stands out from the page.
        theme, paint = self.theme, self.theme.paint("page" if cell.tone == "card" and not cell.tap else cell.tone)
        painter.fillRect(box, theme.paint("card").border)
        painter.fillRect(box.adjusted(0 if box.x() else 1, 0, -1, -1), (pressed(paint) if down else paint).fill)
        pad = theme.font_size(4 if align == CENTER else 6 if theme.narrow else 10)
        box, text = box.adjusted(pad, 0, -pad, -1), cell.text
        if cell.hashes is not None:
            marks = QRect(box.x(), box.center().y() - theme.font_size(30), box.width(), theme.font_size(32))
            draw_hashes(painter, theme, marks, cell.hashes, paint.text)
            box, text = QRect(box.x(), marks.bottom(), box.width(), theme.font_size(26)), ""
        parts = [Text(text, cell.font_size, cell.bold), Text(cell.detail, SMALL, cell.urgent)]
        colors = [paint.text, theme.paint("warn").soft if cell.urgent else paint.soft]
        self.clipped |= not draw_text(painter, theme, box, parts, colors, align, struck=cell.struck)
