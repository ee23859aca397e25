"""A list of rows or tiles, and a reader for text of any length."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar, overload

from PySide6.QtCore import QRect
from PySide6.QtGui import QColor, QPainter, QResizeEvent

from mci_tablet.ui.widgets import drawing
from mci_tablet.ui.widgets.controls import Tap
from mci_tablet.ui.widgets.drawing import LEFT, RIGHT, Chip, Text, draw_box, draw_text, text_fits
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
    extras: Sequence[str] = ()  # Added to the detail, as many from the first on as there is room for.

    @property
    def full_detail(self) -> str:
        return " · ".join(filter(None, (self.detail, *self.extras)))


class _Block(NamedTuple):
    """Some of a row's words, and where they go."""

    rect: QRect
    parts: list[Text]
    colors: list[QColor]
    align: float = LEFT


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

    def __init__(
        self, name: str, empty: str = "", *, height: int = 72, portrait_height: int = 0, tile: int = 0, lines: int = 0
    ) -> None:
        self._tile, self._lines, self.grows = tile, lines, not lines
        super().__init__(name, empty, height, portrait_height)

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

    def look_alike(self, one: Row, other: Row) -> bool:
        return bool(one.tap) == bool(other.tap) and one._replace(tap=other.tap) == other

    def targets_in(self, rect: QRect, shown: Row) -> list[Target]:
        return [
            Target(rect, (shown.title, shown.full_detail, shown.note), shown.tap, (shown.title, shown.tone, shown.tick))
        ]

    def draw_item(self, painter: QPainter, rect: QRect, shown: Row, down: QRect | None) -> None:
        theme, tone = self.theme, shown.tone or ("row" if shown.tap else "card")
        paint, pad, margin, box = theme.paint(tone), theme.font_size(12), theme.font_size(2), rect
        if shown.indent:  # An L-shaped line to the row that this one is under.
            box = rect.adjusted(min(rect.width() // 3, shown.indent * theme.font_size(30)), 0, 0, 0)
            x, line = box.x() - theme.font_size(16), theme.paint("row").border
            painter.fillRect(x, rect.y() - theme.size(self.gap), 2, rect.height() // 2 + theme.size(self.gap), line)
            painter.fillRect(x, rect.center().y(), theme.font_size(16), 2, line)
        if shown.tap:
            draw_box(painter, theme, box, drawing.pressed(paint) if rect == down else paint, drawing.border_of(tone))
        else:
            drawing.draw_flat(painter, theme, box, paint)
        box = box.adjusted(pad, margin, -pad, -margin)
        for mark in (shown.tick, shown.chip):
            if mark is None:
                continue
            side = min(theme.font_size(48 if shown.chip else 40), box.height() - 6)
            square = QRect(box.x(), rect.center().y() - side // 2 + 1, side, side)
            if isinstance(mark, bool):
                drawing.draw_tick(painter, theme, square, mark)
            else:
                drawing.draw_chip(painter, theme, square, mark)
            box.adjust(side + pad, 0, 0, 0)
        if shown.meter is not None:
            bar = QRect(box.x(), box.bottom() - theme.font_size(16), box.width(), theme.font_size(10))
            draw_box(painter, theme, bar, theme.paint("quiet"), radius=5)
            bar.setWidth(round(bar.width() * min(1, shown.meter)))
            draw_box(painter, theme, bar, theme.paint("primary"), radius=5)
            box.adjust(0, 0, 0, -theme.font_size(16))
        for block in self._fullest_words(box, shown, tone):
            self.clipped |= not draw_text(painter, theme, *block, struck=shown.struck and block.align == LEFT)

    def _fullest_words(self, box: QRect, shown: Row, tone: str) -> list[_Block]:
        while True:
            blocks = self._place_words(QRect(box), shown, tone)
            # An extra is not worth crowding the words against the border.
            roomy = (text_fits(self.theme, each.rect.adjusted(0, 0, 0, -4), each.parts, each.align) for each in blocks)
            if not shown.extras or all(roomy):
                return blocks
            shown = shown._replace(extras=shown.extras[:-1])

    def _place_words(self, box: QRect, shown: Row, tone: str) -> list[_Block]:
        theme, paint, caution = self.theme, self.theme.paint(tone), self.theme.paint("warn").soft
        detail, blocks = shown.full_detail, []
        if shown.labeled:
            parts = [Text(shown.title, SMALL), Text(detail, TEXT, tone != "card")]
            colors = [paint.soft, paint.soft if tone == "card" else paint.text]
        else:
            parts = [Text(shown.title, TEXT, True), Text(detail, SMALL, shown.urgent)]
            colors = [paint.text, caution if shown.urgent else paint.soft]
        if shown.note:
            bold = tone == "warn" or shown.meter is not None
            width = min(box.width() // 2, drawing.width_of(shown.note, theme.font_size(20), bold) + 1)
            beside = box.width() - width - theme.font_size(12)
            if drawing.width_of(detail[:200], theme.font_size(SMALLEST), parts[1].bold) > beside:
                # The note keeps to the title's line, and leaves the whole width to the detail.
                below = box.adjusted(0, min(box.height() * 2 // 5, theme.font_size(28)), 0, 2)
                blocks.append(_Block(below, [parts.pop()], [colors.pop()]))
                box.setBottom(below.top() + 2)
            note = QRect(box.right() - width, box.y(), width, box.height())
            color = caution if tone == "warn" else paint.text
            blocks.append(_Block(note, [Text(shown.note, 20, bold)], [color], RIGHT))
            box.setWidth(beside)
        return [*blocks, _Block(box, parts, colors)]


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
