"""The parts that the window's bars are made of: the dark strip, its words, and a vest's tab."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPolygon

from mci_tablet.protocol.terms import Vest
from mci_tablet.ui.shell.navigation import Tab
from mci_tablet.ui.widgets import BUTTON, CENTER, KEY, LEFT, Box, Button, Tap
from mci_tablet.ui.widgets.drawing import Text, draw_text, pressed, width_of
from mci_tablet.ui.widgets.theme import themes


class Bar(Box):
    """A dark strip across the top."""

    def __init__(self) -> None:
        super().__init__(across=True, gap=8, margin=8, folds=True)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), self.theme.paint("bar").fill)


class Title(Button):
    """Words on the bar, with no box around them."""

    def __init__(
        self, title: str, tap: Tap | None = None, *, font_size: int = 22, align: float = LEFT, width: int = 0
    ) -> None:
        super().__init__(title, tap, size=KEY, tone="bar", font_size=font_size, align=align, width=width)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    def draw(self, painter: QPainter) -> None:
        if self.tone != "bar":
            super().draw(painter)
            return
        paint, parts = self.theme.paint("bar"), [Text(self.title, self._font_size, True), Text(self.hint, 18)]
        rect = self.rect().adjusted(self.theme.font_size(4), 0, -self.theme.font_size(4), 0)
        self.clipped = not draw_text(painter, self.theme, rect, parts, [paint.text, paint.soft], self._align)


class VestTab(Button):
    """A vest's color is only a stripe: solid colors belong to triage."""

    def __init__(self, tab: Tab, tap: Tap) -> None:
        super().__init__(tab.label if isinstance(tab, Vest) else "More", tap, tone="quiet", repeats=True)
        self._color, self._striped = QColor(themes()["vests"][tab]), tab in (Vest.MEDCOMM, Vest.SUPPLY)

    @property
    def _lettering(self) -> int:
        return 19 if self.theme.portrait else 21

    def adapt(self) -> None:
        """On a narrow screen a long name takes room from the short ones, so that all are lettered alike."""
        name = width_of(self.title, self.theme.font_size(self._lettering), True) + self.theme.size(12)
        self.at_least(max(self.theme.size(KEY), name), self.theme.size(BUTTON))

    def draw(self, painter: QPainter) -> None:
        theme, paint = self.theme, self.theme.paint(self.tone)
        face, band = self.rect().adjusted(0, 0, -2, 0), theme.size(13)
        painter.fillRect(face, (pressed(paint) if self.is_pressed else paint).fill)
        painter.fillRect(0, 0, face.width(), band, QColor("white") if self._striped else self._color)
        if self._striped:
            painter.setClipRect(face)
            painter.setPen(self._color)
            painter.setBrush(self._color)
            for x in range(-band, face.width(), 2 * band):
                corners = ((band, 0), (2 * band, 0), (band, band - 1), (0, band - 1))
                painter.drawPolygon(QPolygon([QPoint(x + dx, y) for dx, y in corners]))
        painter.fillRect(0, band, face.width(), 1, theme.paint("row").border)
        words = [Text(self.title, self._lettering, True)]
        self.clipped = not draw_text(painter, theme, face.adjusted(1, band, -1, 0), words, [paint.text], CENTER)
