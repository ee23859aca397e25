"""Lines of keys that one widget paints. Fifty buttons would take most of a tap's time to make, lay out and delete."""

from collections.abc import Sequence
from itertools import accumulate, chain, pairwise
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRect, Qt
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from mci_tablet.ui.widgets.accessible_rows import AccessibleRows
from mci_tablet.ui.widgets.drawing import CENTER, Text, border_of, draw_box, draw_text, pressed
from mci_tablet.ui.widgets.theme import KEY, SMALL
from mci_tablet.ui.widgets.touch import Contact, Tap, Target, Touchable

KEY_GAP = 6


class PaintedKey(NamedTuple):
    title: str
    tap: Tap
    font_size: int = 28
    tone: str = "row"
    hint: str = ""
    name: str = ""  # For a screen reader, where the title alone does not say enough.
    share: int = 1  # Of its line's width.


class KeyBlock(QWidget, Touchable):
    """Any key may be tapped again at once. With the focus, the arrow keys pick one and Space taps it."""

    grows = True

    def __init__(self, name: str) -> None:
        super().__init__()
        self._lines: Sequence[Sequence[PaintedKey]] = ()
        self._rects: list[QRect] = []
        self._contacts: list[Contact] = []
        self._cursor = 0
        self._accessible = AccessibleRows(self, self.targets, self._tap_nth)
        self.setAccessibleName(name)

    def fill(self, lines: Sequence[Sequence[PaintedKey]]) -> None:
        before, self._lines = self._lines, lines
        if [len(line) for line in before] != [len(line) for line in lines]:
            self.adapt()
            self.update()
            return
        for rect, old, new in zip(self._rects, chain(*before), chain(*lines), strict=True):
            if old._replace(tap=new.tap) != new:
                self.update(rect)

    def targets(self) -> list[Target]:
        keys = zip(self._rects, chain(*self._lines), strict=True)
        return [Target(rect, (key.name or key.title, key.title, key.hint), key.tap) for rect, key in keys]

    def adapt(self) -> None:
        gap = self.theme.size(KEY_GAP)
        pitch = self.theme.size(KEY) + gap
        self.at_least(max(map(len, self._lines), default=0) * pitch - gap, len(self._lines) * pitch - gap)
        self._arrange()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def _arrange(self) -> None:
        self._rects = [
            QRect(left, top, width, height)
            for line, (top, height) in zip(
                self._lines, self._divide(self.height(), [1] * len(self._lines)), strict=True
            )
            for left, width in self._divide(self.width(), [key.share for key in line])
        ]

    def _divide(self, length: int, shares: list[int]) -> list[tuple[int, int]]:
        """The start and length of each share. None is smaller than a finger."""
        gap, least = self.theme.size(KEY_GAP), self.theme.size(KEY)
        weights = [float(share) for share in shares]
        if shares and (length + gap) * min(shares) / sum(shares) < least + gap:
            spare = max(0, length + gap - len(shares) * (least + gap))
            extras = [share - min(shares) for share in shares]
            weights = [least + gap + spare * extra / (sum(extras) or 1) for extra in extras]
        edges = [round((length + gap) * edge / (sum(weights) or 1)) for edge in accumulate(weights, initial=0.0)]
        return [(start, end - start - gap) for start, end in pairwise(edges)]

    def target_at(self, point: QPointF) -> Target | None:
        return next((target for target in self.targets() if target.rect.contains(point.toPoint())), None)

    def contact_began(self, contact: Contact) -> None:
        self._contacts.append(contact)
        if contact.target:
            self.update(contact.target.rect)

    def contact_ended(self, contact: Contact) -> None:
        if contact in self._contacts:
            self._contacts.remove(contact)
            self.update(contact.target.rect if contact.target else self.rect())

    def _tap_nth(self, n: int) -> None:
        if tap := self.targets()[n].tap:
            self.run_tap(tap)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            self._cursor = (self._cursor + (1 if event.key() == Qt.Key.Key_Right else -1)) % len(self._rects)
            self.update()
        elif event.key() == Qt.Key.Key_Space:
            self._tap_nth(self._cursor)
        else:
            event.ignore()

    def paintEvent(self, event: QPaintEvent) -> None:
        self._accessible.rows_changed()
        self.clipped &= event.rect() != self.rect()
        down = [contact.target.rect for contact in self._contacts if contact.target]
        if self.hasFocus():
            down.append(self._rects[self._cursor])
        with QPainter(self) as painter:
            for rect, key in zip(self._rects, chain(*self._lines), strict=True):
                if rect.intersects(event.rect()):
                    self._draw_key(painter, rect, key, rect in down)

    def _draw_key(self, painter: QPainter, rect: QRect, key: PaintedKey, is_down: bool) -> None:
        theme, paint = self.theme, self.theme.paint(key.tone)
        draw_box(painter, theme, rect, pressed(paint) if is_down else paint, border_of(key.tone))
        side, top = theme.font_size(6), theme.font_size(4)
        parts = [Text(key.title, key.font_size, True), Text(key.hint, SMALL)]
        inside = rect.adjusted(side, top, -side, -top)
        self.clipped |= not draw_text(painter, theme, inside, parts, [paint.text, paint.soft], CENTER)
