"""What lists and grids share: they flick, they page, and only the rows in view are ever worked out."""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import QEvent, QPoint, QPointF, QRect, QRectF, Qt
from PySide6.QtGui import (
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QScrollEvent,
    QScrollPrepareEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QScroller, QWidget

from mci_tablet.ui.widgets.controls import Button, Tap
from mci_tablet.ui.widgets.drawing import CENTER, Text, draw_text
from mci_tablet.ui.widgets.layout import Themed
from mci_tablet.ui.widgets.theme import KEY, TEXT

_SLIP = 24  # How far a gloved finger may slide and still be tapping.


class Target(NamedTuple):
    """Something drawn that may be tapped."""

    rect: QRect
    words: tuple[str, ...]
    tap: Tap | None


class ScrollList(QWidget, Themed):
    grows = True
    gap = 8

    def __init__(self, name: str, empty: str, height: int) -> None:
        super().__init__()
        self.empty, self.row_height = empty, height
        self.items: Sequence[Any] = ()
        self._render: Callable[[Any], Any] = lambda item: item
        self._held_back: tuple[Sequence[Any], Callable[[Any], Any]] | None = None
        self._offset = 0.0
        self._press: QPoint | None = None
        self._pressed: Target | None = None
        self._dragging = False
        self._cursor = -1
        self._view, self._pitch, self._across = QRect(), 1, 1
        self._up = Button("↑", lambda: self.page(-1), tone="row", size=KEY, repeats=True)
        self._down = Button("↓", lambda: self.page(1), tone="row", size=KEY, repeats=True)
        for button in (self._up, self._down):
            button.setParent(self)
            button.hide()
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.adapt()

    def head_height(self) -> int:
        return 0

    def row_pitch(self) -> int:
        return self.theme.size(self.row_height) + self.theme.size(self.gap)

    def across(self) -> int:
        """How many items stand side by side."""
        return 1

    def draw_head(self, painter: QPainter) -> None:
        """Whatever stays put above the rows."""

    def draw_item(self, painter: QPainter, rect: QRect, shown: Any, down: QRect | None) -> None:
        raise NotImplementedError

    def targets_in(self, rect: QRect, shown: Any) -> list[Target]:
        return []

    def take(self, items: Sequence[Any], render: Callable[[Any], Any]) -> None:
        if self._press:  # A row never moves from under a finger.
            self._held_back = items, render
            return
        first = int(self._offset // self._pitch) * self._across
        if first and first < len(self.items) and (first >= len(items) or items[first] != self.items[first]):
            # Keep the reader's place when rows come or go above it.
            near = range(max(0, first - 50), min(len(items), first + 50))
            moved = next((n - first for n in near if items[n] == self.items[first]), 0)
            self._offset += moved // self._across * self._pitch
        self.items, self._render = items, render
        self._arrange()

    def targets(self) -> list[Target]:
        """All that is in view."""
        return [target for rect, shown in self._in_view() for target in self.targets_in(rect, shown)]

    def page(self, pages: int) -> None:
        self._scroll_to((round(self._offset / self._pitch) + pages * self._rows_in_view) * self._pitch)

    def reveal(self, index: int) -> None:
        top = index // self._across * self._pitch
        self._scroll_to(min(top, max(self._offset, top - (self._rows_in_view - 1) * self._pitch)))

    def adapt(self) -> None:
        self.at_least(self.theme.size(2 * KEY + 8), self.head_height() + self.theme.size(self.row_height + 8 + KEY))
        self._arrange()

    @property
    def _rows_in_view(self) -> int:
        return max(1, (self._view.height() + self.theme.size(self.gap)) // self._pitch)

    @property
    def _furthest(self) -> int:
        return max(0, math.ceil(len(self.items) / self._across) - self._rows_in_view) * self._pitch

    def _arrange(self) -> None:
        theme, gap = self.theme, self.theme.size(self.gap)
        self._across, self._pitch = self.across(), self.row_pitch()
        self._view = self.rect().adjusted(0, self.head_height(), 0, 0)
        paged = self._furthest > 0
        if paged:
            key, space = theme.size(KEY), theme.size(8)
            self._view.adjust(0, 0, 0, -key - space)
            self._pitch = max(self._pitch, (self._view.height() + gap) // self._rows_in_view)  # Whole rows only.
            third = max(key, self.width() // 3)
            self._up.setGeometry(0, self.height() - key, third, key)
            self._down.setGeometry(third + space, self.height() - key, self.width() - third - space, key)
        self._up.setVisible(paged)
        self._down.setVisible(paged)
        self._scroll_to(self._offset)

    def _scroll_to(self, offset: float) -> None:
        self._offset = min(max(0, offset), self._furthest)
        above = round(self._offset / self._pitch) * self._across
        below = len(self.items) - above - self._rows_in_view * self._across
        self._up.set(f"↑ {above}" if above else "Top", tone="row" if above else "quiet")
        self._down.set(f"↓ {below} more" if below > 0 else "End", tone="row" if below > 0 else "quiet")
        self.update()

    def _in_view(self) -> list[tuple[QRect, Any]]:
        gap, offset = self.theme.size(self.gap), round(self._offset)
        width = (self.width() + gap) // self._across
        first = offset // self._pitch * self._across
        last = (math.ceil(offset / self._pitch) + self._rows_in_view) * self._across
        placed = []
        for n in range(first, min(last, len(self.items))):
            x, y = n % self._across * width, self._view.y() + n // self._across * self._pitch - offset
            placed.append((QRect(x, y, width - gap, self._pitch - gap), self._render(self.items[n])))
        return placed

    def paintEvent(self, event: QPaintEvent) -> None:
        self.clipped = False
        with QPainter(self) as painter:
            self.draw_head(painter)
            painter.setClipRect(self._view)
            down = self._pressed.rect if self._pressed else None
            if self.hasFocus() and 0 <= self._cursor < len(targets := self.targets()):
                down = targets[self._cursor].rect
            for rect, shown in self._in_view():
                self.draw_item(painter, rect, shown, down)
            if not self.items:
                rect, soft = self._view.adjusted(12, 0, -12, 0), self.theme.paint("page").soft
                self.clipped |= not draw_text(painter, self.theme, rect, [Text(self.empty, TEXT)], [soft], CENTER)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        scroller = QScroller.scroller(self)
        gliding = scroller.state() is QScroller.State.Scrolling
        scroller.stop()
        point = self._press = event.position().toPoint()
        self._dragging = False
        if self._view.contains(point) and not gliding and not self.guard.held:
            self._pressed = next((each for each in self.targets() if each.tap and each.rect.contains(point)), None)
            self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not self._press:
            return
        if not self._dragging and self._furthest and abs(event.position().y() - self._press.y()) > _SLIP:
            self._dragging, self._pressed = True, None
            QScroller.scroller(self).handleInput(QScroller.Input.InputPress, event.position(), event.timestamp())
        elif self._dragging:
            QScroller.scroller(self).handleInput(QScroller.Input.InputMove, event.position(), event.timestamp())

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._dragging:
            QScroller.scroller(self).handleInput(QScroller.Input.InputRelease, event.position(), event.timestamp())
        target, held_back = self._pressed, self._held_back
        self._press = self._pressed = self._held_back = None
        if held_back:
            self.take(*held_back)
        self.update()
        if target and target.rect.adjusted(-_SLIP, -_SLIP, _SLIP, _SLIP).contains(event.position().toPoint()):
            self._tap(target)

    def _tap(self, target: Target) -> None:
        if target.tap:
            self.guard.tap(target.tap)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._scroll_to(self._offset - event.angleDelta().y() / 120 * self._pitch)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        targets = self.targets()
        if event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            self._cursor = min(max(0, self._cursor + (1 if event.key() == Qt.Key.Key_Down else -1)), len(targets) - 1)
            self.update()
        elif event.key() in (Qt.Key.Key_PageUp, Qt.Key.Key_PageDown):
            self.page(1 if event.key() == Qt.Key.Key_PageDown else -1)
        elif event.key() == Qt.Key.Key_Space and 0 <= self._cursor < len(targets):
            self._tap(targets[self._cursor])
        else:
            event.ignore()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QScrollPrepareEvent):
            event.setViewportSize(self._view.size().toSizeF())
            event.setContentPosRange(QRectF(0, 0, 0, self._furthest))
            event.setContentPos(QPointF(0, self._offset))
            event.accept()
            return True
        if isinstance(event, QScrollEvent):
            self._scroll_to(event.contentPos().y())
            return True
        return super().event(event)
