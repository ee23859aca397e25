"""A list of rows or tiles, and a reader for text of any length."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple, TypeVar, overload

from PySide6.QtCore import QRect
from PySide6.QtGui import QPainter, QResizeEvent

from mci_tablet.ui.widgets import drawing
from mci_tablet.ui.widgets.controls import Tap
from mci_tablet.ui.widgets.drawing import RIGHT, Chip, Text, draw_box, draw_text
from mci_tablet.ui.widgets.scroll_list import ScrollList
from mci_tablet.ui.widgets.theme import SMALL, SMALLEST, TEXT
from mci_tablet.ui.widgets.touch import Target

T = TypeVar("T")


class Row(NamedTuple):
    title: str
    detail: str = ""
    tap: Tap | None = None
    note: str = ""  # At the right.
    tone: str = ""  # "picked", "warn", or any other tone of the theme.
    chip: Chip | None = None
    tick: bool | None = None
    urgent: bool = False  # The detail stands out.
    meter: float | None = None
    indent: int = 0
    struck: bool = False
    labeled: bool = False  # The title is a small label, and the detail its value.


def field(label: str, value: object, tap: Tap, blank: str = "Not known") -> Row:
    """A value that a tap changes."""
    return Row(
        label,
        blank if value in (None, "") else str(value),
        tap,
        labeled=True,
        tone="card" if value in (None, "") else "",
    )


class Rows(ScrollList):
    """With a `tile` width, as many stand side by side as fit. With a number of `lines`, it is just that tall."""

    def __init__(self, name: str, empty: str = "", *, height: int = 72, tile: int = 0, lines: int = 0) -> None:
        self._tile, self._lines, self.grows = tile, lines, not lines
        super().__init__(name, empty, height)

    def adapt(self) -> None:
        super().adapt()
        if self._lines:
            self.setMinimumHeight(self._lines * self.row_pitch() - self.theme.size(self.gap))

    @overload
    def fill(self, items: Sequence[Row]) -> None: ...

    @overload
    def fill(self, items: Sequence[T], render: Callable[[T], Row]) -> None: ...

    def fill(self, items: Sequence[object], render: Callable[..., object] = lambda row: row) -> None:
        """`render` is called only for the items in view."""
        self.take(items, render)

    def across(self) -> int:
        return max(1, self.width() // self.theme.font_size(self._tile)) if self._tile else 1

    def targets_in(self, rect: QRect, shown: Row) -> list[Target]:
        return [Target(rect, (shown.title, shown.detail, shown.note), shown.tap, (shown.title, shown.tone, shown.tick))]

    def draw_item(self, painter: QPainter, rect: QRect, shown: Row, down: QRect | None) -> None:
        theme, tone = self.theme, shown.tone or ("row" if shown.tap else "card")
        paint, pad = theme.paint(tone), theme.font_size(12)
        box = rect.adjusted(min(rect.width() // 3, shown.indent * theme.font_size(30)), 0, 0, 0)
        if shown.indent:  # An elbow to whatever this row hangs from.
            x, line = box.x() - theme.font_size(16), theme.paint("row").border
            painter.fillRect(x, rect.y() - theme.size(self.gap), 2, rect.height() // 2 + theme.size(self.gap), line)
            painter.fillRect(x, rect.center().y(), theme.font_size(16), 2, line)
        if shown.tap:
            draw_box(painter, theme, box, drawing.pressed(paint) if rect == down else paint, drawing.border_of(tone))
        else:
            drawing.draw_flat(painter, theme, box, paint)
        box.adjust(pad, theme.font_size(2), -pad, -theme.font_size(2))
        side = min(theme.font_size(48 if shown.chip else 40), box.height() - 6)
        for mark in (shown.tick, shown.chip):
            square = QRect(box.x(), rect.center().y() - side // 2 + 1, side, side)
            if isinstance(mark, bool):
                drawing.draw_tick(painter, theme, square, mark)
            elif mark is not None:
                drawing.draw_chip(painter, theme, square, mark)
            box.adjust(0 if mark is None else side + pad, 0, 0, 0)
        if shown.meter is not None:
            bar = QRect(box.x(), box.bottom() - theme.font_size(16), box.width(), theme.font_size(10))
            draw_box(painter, theme, bar, theme.paint("quiet"), radius=5)
            bar.setWidth(round(bar.width() * min(1, shown.meter)))
            draw_box(painter, theme, bar, theme.paint("primary"), radius=5)
            box.adjust(0, 0, 0, -theme.font_size(16))
        self.clipped |= not self._draw_words(painter, box, shown, tone)

    def _draw_words(self, painter: QPainter, box: QRect, shown: Row, tone: str) -> bool:
        theme, paint, caution = self.theme, self.theme.paint(tone), self.theme.paint("warn").soft
        if shown.labeled:
            parts = [Text(shown.title, SMALL), Text(shown.detail, TEXT, tone != "card")]
            colors = [paint.soft, paint.soft if tone == "card" else paint.text]
        else:
            parts = [Text(shown.title, TEXT, True), Text(shown.detail, SMALL, shown.urgent)]
            colors = [paint.text, caution if shown.urgent else paint.soft]
        draw, whole = partial(draw_text, painter, theme), True
        if shown.note:
            loud = tone == "warn" or shown.meter is not None
            width = min(box.width() // 2, drawing.width_of(shown.note, theme.font_size(20), loud) + 1)
            beside = box.width() - width - theme.font_size(12)
            if drawing.width_of(shown.detail[:200], theme.font_size(SMALLEST), parts[1].bold) > beside:
                # The note keeps to the title's line, and leaves the whole width to the detail.
                below = box.adjusted(0, box.height() * 2 // 5, 0, 2)
                whole &= draw(below, [parts.pop()], [colors.pop()], struck=shown.struck)
                box.setBottom(below.top() + 2)
            note = QRect(box.right() - width, box.y(), width, box.height())
            whole &= draw(note, [Text(shown.note, 20, loud)], [caution if tone == "warn" else paint.text], RIGHT)
            box.setWidth(beside)
        return draw(box, parts, colors, struck=shown.struck) and whole


class Reader(ScrollList):
    """Paragraphs that wrap, and page when they are long. Nothing is ever cut."""

    gap = 0

    def __init__(self, name: str, *, font_size: int = TEXT) -> None:
        self.paragraphs: Sequence[str] = ()
        self._font_size = font_size
        super().__init__(name, "", round(font_size * 1.55))

    def fill(self, paragraphs: Sequence[str]) -> None:
        self.paragraphs = paragraphs
        self.setAccessibleDescription(" ".join(paragraphs))
        size, width = self.theme.font_size(self._font_size), max(100, self.width() - 8)
        self.take(drawing.wrap("\n".join(paragraphs), size, False, width, prose=True), str)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.fill(self.paragraphs)

    def targets_in(self, rect: QRect, shown: str) -> list[Target]:
        return [Target(rect, (shown,), None)]

    def draw_item(self, painter: QPainter, rect: QRect, shown: str, down: QRect | None) -> None:
        draw_text(painter, self.theme, rect, [Text(shown, self._font_size)], [self.theme.paint("page").text])
