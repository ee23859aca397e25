"""Buttons, labels and a progress bar."""

from PySide6.QtCore import QPoint, QPointF, QRect, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QWidget

from mci_tablet.ui.widgets.drawing import (
    CENTER,
    LEFT,
    Text,
    border_of,
    draw_box,
    draw_flat,
    draw_text,
    pressed,
    text_fits,
)
from mci_tablet.ui.widgets.layout import Themed
from mci_tablet.ui.widgets.theme import BUTTON, KEY, SMALL, TEXT
from mci_tablet.ui.widgets.touch import Contact, Target, Touchable
from mci_tablet.ui.widgets.touch import Tap as Tap


class Button(QAbstractButton, Touchable):
    """`tone` names a tone of the theme, such as "plain", "primary" or "warn".

    A button that `repeats`, such as a key, may be tapped again at once even if the tap changed its words.
    """

    def __init__(
        self,
        title: str,
        tap: Tap | None = None,
        hint: str = "",
        *,
        tone: str = "plain",
        size: int = BUTTON,
        width: int = 0,
        font_size: int = 0,
        align: float = CENTER,
        grows: bool = False,
        repeats: bool = False,
    ) -> None:
        super().__init__()
        self.title, self.hint, self.tone, self.tap, self.target = title, hint, tone, tap, size
        self._width, self._font_size, self._align = width, font_size, align
        self.grows, self._repeats = grows, repeats
        self._contacts: list[Contact] = []
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setAccessibleName(title)
        self.setAccessibleDescription(hint)
        self.clicked.connect(self._tapped)
        self.adapt()

    def set(self, title: str | None = None, hint: str | None = None, tone: str | None = None) -> None:
        new = (self.title if title is None else title, self.hint if hint is None else hint, tone or self.tone)
        if new != (self.title, self.hint, self.tone):
            self.title, self.hint, self.tone = new
            self.setAccessibleName(self.title)
            self.setAccessibleDescription(self.hint)
            self.update()

    def adapt(self) -> None:
        self.at_least(self.theme.size(self._width or self.target), self.theme.size(self.target))

    def hitButton(self, point: QPoint) -> bool:
        return False  # So that the mouse goes to the window, as fingers do.

    def target_at(self, point: QPointF) -> Target:
        meaning = None if self._repeats else (self.title, self.tone, self.tap)
        return Target(
            self.rect(), (self.accessibleName(), self.title, self.hint), self.click if self.tap else None, meaning
        )

    def contact_began(self, contact: Contact) -> None:
        if self.tap:
            self._contacts.append(contact)
            self.update()

    def contact_ended(self, contact: Contact) -> None:
        if contact in self._contacts:
            self._contacts.remove(contact)
            self.update()

    def _tapped(self) -> None:
        if self.tap:
            self.run_tap(self.tap)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self.draw(painter)
            if self.hasFocus():
                painter.fillRect(16, self.height() - 9, self.width() - 32, 3, self.theme.paint(self.tone).text)

    @property
    def is_pressed(self) -> bool:
        return bool(self._contacts) or self.isDown()

    def draw(self, painter: QPainter) -> None:
        theme, paint, rect = self.theme, self.theme.paint(self.tone), self.rect()
        if self.tap:
            draw_box(painter, theme, rect, pressed(paint) if self.is_pressed else paint, border_of(self.tone))
        else:
            draw_flat(painter, theme, rect, paint)
        rect = self._text_rect(rect.width(), rect.height())
        self.clipped = not draw_text(painter, theme, rect, self._parts(), [paint.text, paint.soft], self._align)

    def fits(self, size: QSize) -> bool:
        """Whether its words would be whole at that size."""
        return text_fits(self.theme, self._text_rect(size.width(), size.height()), self._parts(), self._align)

    def _text_rect(self, width: int, height: int) -> QRect:
        px = self.theme.font_size
        side, top = px(6 if self._align != LEFT and width < px(170) else 14), px(4)
        return QRect(side, top, width - 2 * side, height - 2 * top)

    def _parts(self) -> list[Text]:
        size = self._font_size or (TEXT if self.target <= KEY else 24)
        return [Text(self.title, size, True), Text(self.hint, 24 if size >= 40 else SMALL)]


class Label(QWidget, Themed):
    """Plain text that wraps and shrinks to fit its `height`. With a `tone` it lies on a flat patch of that color."""

    def __init__(
        self,
        text: str = "",
        detail: str = "",
        *,
        font_size: int = TEXT,
        bold: bool = False,
        soft: bool = False,
        tone: str = "",
        height: int = 0,
        width: int = 0,
        align: float = LEFT,
        grows: bool = False,
    ) -> None:
        super().__init__()
        self.text, self.detail, self.tone, self.grows = text, detail, tone, grows
        self._font_size, self._bold, self._soft, self._align = font_size, bold, soft, align
        self._height, self._width = height, width
        self.setAccessibleName(text)
        self.adapt()

    def set(self, text: str, detail: str = "", tone: str | None = None) -> None:
        new = (text, detail, self.tone if tone is None else tone)
        if new != (self.text, self.detail, self.tone):
            self.text, self.detail, self.tone = new
            self.setAccessibleName(f"{text} {detail}".strip())
            self.update()

    def adapt(self) -> None:
        one_line = self.theme.font_size(self._font_size * 1.3 + (SMALL * 1.3 if self.detail else 0))
        self.at_least(self.theme.size(self._width), self.theme.size(self._height) or one_line)

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, paint, rect = self.theme, self.theme.paint(self.tone or "page"), self.rect()
        with QPainter(self) as painter:
            if self.tone:
                draw_flat(painter, theme, rect, paint)
                pad = theme.font_size(4 if self._align == CENTER else 16)
                rect.adjust(pad, theme.font_size(4), -pad, -theme.font_size(4))
            parts = [
                Text(self.text, self._font_size, self._bold),
                Text(self.detail, TEXT if self._font_size > 26 else SMALL),
            ]
            colors = [paint.soft if self._soft else paint.text, paint.soft]
            self.clipped = not draw_text(painter, theme, rect, parts, colors, self._align)


def caption(text: str) -> Label:
    """The small heading over a list or a group of buttons."""
    return Label(text.upper(), font_size=17, bold=True, soft=True)


class Meter(QWidget, Themed):
    def __init__(self, name: str) -> None:
        super().__init__()
        self._share = 0.0
        self.setAccessibleName(name)
        self.adapt()

    def set(self, share: float) -> None:
        self._share = min(1, max(0, share))
        self.update()

    def adapt(self) -> None:
        self.at_least(1, self.theme.size(28))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            done = QRect(0, 0, round(self.width() * self._share), self.height())
            for rect, tone in ((self.rect(), "quiet"), (done, "primary")):
                draw_box(painter, self.theme, rect, self.theme.paint(tone), radius=14)
