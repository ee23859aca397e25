"""The base of lists and grids: scrolling by finger or page buttons, and rendering only the rows in view."""

import math
from collections.abc import Callable, Sequence
from typing import Any

from PySide6.QtCore import QCoreApplication, QEvent, QObject, QPointF, QRect, QRectF, Qt
from PySide6.QtGui import (
    QKeyEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QScrollEvent,
    QScrollPrepareEvent,
    QShowEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QScroller, QWidget

from mci_tablet.ui.widgets.accessible_rows import AccessibleRows
from mci_tablet.ui.widgets.controls import Button, Tap
from mci_tablet.ui.widgets.drawing import CENTER, Text, draw_text
from mci_tablet.ui.widgets.theme import KEY, TEXT
from mci_tablet.ui.widgets.touch import Contact, Target, Touchable

_RENDER = QEvent.Type.User


class ScrollList(QWidget, Touchable):
    grows = True
    gap = 8
    tallest = 0  # Rows that all fit may grow to this height.

    def __init__(self, name: str, empty: str, height: int, portrait_height: int = 0) -> None:
        super().__init__()
        self._height, self._portrait_height = height, portrait_height or height
        self.empty, self.row_height = empty, height
        self.items: Sequence[Any] = ()
        self._render: Callable[[Any], Any] = lambda item: item
        self._held_back: tuple[Sequence[Any], Callable[[Any], Any]] | None = None
        self._offset = 0.0
        self._contacts: list[Contact] = []
        self._dragger: Contact | None = None
        self._accessible = AccessibleRows(self, self.targets, self._tap_nth)
        self._cursor = -1
        self._view, self._pitch, self._across = QRect(), 1, 1
        self._arranged_for: object = None
        self._scrolled_for: object = None
        self._drawn: list[tuple[QRect, Any]] = []  # Every paint draws these, so they are what the screen shows.
        self._render_due = False
        self._up = Button("↑", lambda: self.page(-1), tone="row", size=KEY, repeats=True)
        self._down = Button("↓", lambda: self.page(1), tone="row", size=KEY, repeats=True)
        self._all = Button("See all", tone="row", size=KEY, font_size=20)
        for button in (self._up, self._down, self._all):
            button.setParent(self)
            button.hide()
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.adapt()

    def offer_all(self, tap: Tap) -> None:
        """While the list needs paging, a button beside the page buttons leads to all of it at once."""
        self._all.tap = tap
        self._all.setAccessibleName(f"See all {self.accessibleName().lower()}")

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

    def look_alike(self, one: Any, other: Any) -> bool:
        """True only if `draw_item` is sure to draw both the same. A list that has not changed is not repainted."""
        return False

    def targets_in(self, rect: QRect, shown: Any) -> list[Target]:
        return []

    def take(self, items: Sequence[Any], render: Callable[[Any], Any]) -> None:
        """Show these items. `render` turns one into what `draw_item` draws."""
        if self._contacts:  # A row never moves from under a finger.
            self._held_back = items, render
            return
        first = int(self._offset // self._pitch) * self._across
        if first and first < len(self.items) and (first >= len(items) or items[first] != self.items[first]):
            # Keep the reader's place when rows come or go above it.
            near = range(max(0, first - 50), min(len(items), first + 50))
            moved = next((n - first for n in near if items[n] == self.items[first]), 0)
            self._offset += moved // self._across * self._pitch
        self.items, self._render = items, render
        if self._shape() != self._arranged_for:
            self._arrange()
        elif (len(items), self._offset) != self._scrolled_for:
            self._scroll_to(self._offset)
        else:
            self._render_soon()

    def targets(self) -> list[Target]:
        """All that is in view."""
        return [target for rect, shown in self._in_view() for target in self.targets_in(rect, shown)]

    def page(self, pages: int) -> None:
        self._scroll_to((round(self._offset / self._pitch) + pages * self._rows_in_view) * self._pitch)

    def reveal(self, index: int) -> None:
        top = index // self._across * self._pitch
        self._scroll_to(min(top, max(self._offset, top - (self._rows_in_view - 1) * self._pitch)))

    def adapt(self) -> None:
        self.row_height = self._portrait_height if self.theme.portrait else self._height
        self.at_least(self.theme.size(2 * KEY + 8), self.head_height() + self.theme.size(self.row_height + 8 + KEY))
        self._arrange()

    @property
    def _rows_in_view(self) -> int:
        return max(1, (self._view.height() + self.theme.size(self.gap)) // self._pitch)

    @property
    def _max_offset(self) -> int:
        return max(0, math.ceil(len(self.items) / self._across) - self._rows_in_view) * self._pitch

    def _shape(self) -> object:
        """All that the places of the rows and the page buttons depend on, but for the theme."""
        size, pitch = self.size(), self.row_pitch()
        overflowing = (size.height() // pitch + 2) * self._across  # Any longer list is laid out alike.
        return min(len(self.items), overflowing), size, pitch, self.head_height(), self.tallest, self._all.tap

    def _arrange(self) -> None:
        theme, gap, view_before = self.theme, self.theme.size(self.gap), self._view
        self._across, self._pitch = self.across(), self.row_pitch()
        self._view = self.rect().adjusted(0, self.head_height(), 0, 0)
        paged = self._max_offset > 0
        if paged:
            key, space = theme.size(KEY), theme.size(8)
            self._view.adjust(0, 0, 0, -key - space)
            self._pitch = max(self._pitch, (self._view.height() + gap) // self._rows_in_view)  # Whole rows only.
            last = max(key, self.width() // 4) + space if self._all.tap else 0
            first, top = max(key, (self.width() - last) // 3), self.height() - key
            self._up.setGeometry(0, top, first, key)
            self._down.setGeometry(first + space, top, self.width() - last - first - space, key)
            self._all.setGeometry(self.width() - last + space, top, last - space, key)
        elif self.tallest and self.items:
            shared = (self._view.height() + gap) // math.ceil(len(self.items) / self._across)
            self._pitch = max(self._pitch, min(shared, theme.size(self.tallest) + gap))
        self._all.setVisible(paged and bool(self._all.tap))
        self._up.setVisible(paged)
        self._down.setVisible(paged)
        self._scroll_to(self._offset)
        self._arranged_for = self._shape()
        if self._view != view_before:
            self.update()

    def _update_rows(self) -> None:
        """Repaint all but the page buttons, which see to themselves."""
        self.update(0, 0, self.width(), self._view.bottom() + 1)

    def _scroll_to(self, offset: float) -> None:
        self._offset = min(max(0, offset), self._max_offset)
        self._scrolled_for = len(self.items), self._offset
        above = round(self._offset / self._pitch) * self._across
        below = len(self.items) - above - self._rows_in_view * self._across
        self._up.set(f"↑ {above}" if above else "Top", tone="row" if above else "quiet")
        self._down.set(f"↓ {below} more" if below > 0 else "End", tone="row" if below > 0 else "quiet")
        self._render_soon()

    def _render_soon(self) -> None:
        """Once, when the tap's work is done. Qt delivers the event ahead of any repaint."""
        if not self._render_due:
            self._render_due = True
            QCoreApplication.postEvent(self, QEvent(_RENDER))

    def customEvent(self, event: QEvent) -> None:
        if self._render_due and self.isVisible():
            self._render_rows()

    def _render_rows(self) -> None:
        before, self._drawn, self._render_due = self._drawn, [], False
        try:
            self._drawn = self._in_view()
        finally:  # Rows that a bug keeps from being rendered must not stay on the screen.
            if not self._is_as_drawn(before):
                self._update_rows()

    def _is_as_drawn(self, rows: list[tuple[QRect, Any]]) -> bool:
        return 0 < len(rows) == len(self._drawn) and all(
            rect == drawn_rect and self.look_alike(shown, drawn)
            for (rect, shown), (drawn_rect, drawn) in zip(rows, self._drawn, strict=True)
        )

    def _in_view(self) -> list[tuple[QRect, Any]]:
        gap, offset = self.theme.size(self.gap), round(self._offset)
        width = (self.width() + gap) // self._across
        first = offset // self._pitch * self._across
        last = (math.ceil(offset / self._pitch) + self._rows_in_view) * self._across
        placed, top = [], self._view.y() - offset
        for n in range(first, min(last, len(self.items))):
            x, y = n % self._across * width, top + n // self._across * self._pitch
            placed.append((QRect(x, y, width - gap, self._pitch - gap), self._render(self.items[n])))
        return placed

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._render_due:
            self._render_rows()
        self.clipped = False
        self._accessible.rows_changed()
        with QPainter(self) as painter:
            self.draw_head(painter)
            painter.setClipRect(self._view)
            down = next((contact.target.rect for contact in reversed(self._contacts) if contact.target), None)
            if self.hasFocus() and 0 <= self._cursor < len(targets := self.targets()):
                down = targets[self._cursor].rect
            for rect, shown in self._drawn:
                self.draw_item(painter, rect, shown, down)
            if not self.items:
                rect, soft = self._view.adjusted(12, 0, -12, 0), self.theme.paint("page").soft
                self.clipped |= not draw_text(painter, self.theme, rect, [Text(self.empty, TEXT)], [soft], CENTER)

    def showEvent(self, event: QShowEvent) -> None:
        self._render_due = False  # The event for that may have been passed over while it was hidden.
        self._render_soon()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def target_at(self, point: QPointF) -> Target | None:
        at = point.toPoint()
        if self._is_gliding() or not self._view.contains(at):  # A touch only stops a list that is gliding.
            return None
        return next((target for target in self.targets() if target.tap and target.rect.contains(at)), None)

    def is_dragged_by(self, slide: QPointF) -> bool:
        return self._max_offset > 0 and self._dragger is None and abs(slide.y()) >= abs(slide.x())

    def contact_began(self, contact: Contact) -> None:
        if self._is_gliding():
            QScroller.scroller(self).stop()
        self._contacts.append(contact)
        self._render_soon()  # So that what is shown as pressed is what the contact was given as its target.
        self._update_rows()

    def contact_dragged(self, contact: Contact) -> None:
        if not self._dragger:
            self._dragger = contact
            self.installEventFilter(self)  # Only now, since it takes every event through Python.
            QScroller.scroller(self).handleInput(QScroller.Input.InputPress, contact.start, round(contact.began * 1000))
        self._flick(QScroller.Input.InputMove, contact)
        self.update()

    def contact_ended(self, contact: Contact) -> None:
        if contact is self._dragger:
            self._dragger = None
            self._flick(QScroller.Input.InputRelease, contact)
        if contact in self._contacts:
            self._contacts.remove(contact)
        if self._held_back and not self._contacts:
            held_back, self._held_back = self._held_back, None
            self.take(*held_back)
        self._update_rows()

    def _is_gliding(self) -> bool:
        return QScroller.hasScroller(self) and QScroller.scroller(self).state() is QScroller.State.Scrolling

    def _flick(self, step: QScroller.Input, contact: Contact) -> None:
        QScroller.scroller(self).handleInput(step, contact.point, round(contact.time * 1000))

    def _tap_nth(self, n: int) -> None:
        targets = self.targets()
        if 0 <= n < len(targets) and (tap := targets[n].tap):
            self.run_tap(tap)

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._scroll_to(self._offset - event.angleDelta().y() / 120 * self._pitch)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        targets = self.targets()
        if event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down):
            self._cursor = min(max(0, self._cursor + (1 if event.key() == Qt.Key.Key_Down else -1)), len(targets) - 1)
            self.update()
        elif event.key() in (Qt.Key.Key_PageUp, Qt.Key.Key_PageDown):
            self.page(1 if event.key() == Qt.Key.Key_PageDown else -1)
        elif event.key() == Qt.Key.Key_Space:
            self._tap_nth(self._cursor)
        else:
            event.ignore()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Answers the scroller."""
        if isinstance(event, QScrollPrepareEvent):
            event.setViewportSize(self._view.size().toSizeF())
            event.setContentPosRange(QRectF(0, 0, 0, self._max_offset))
            event.setContentPos(QPointF(0, self._offset))
            event.accept()
            return True
        if isinstance(event, QScrollEvent):
            self._scroll_to(event.contentPos().y())
            return True
        return False
