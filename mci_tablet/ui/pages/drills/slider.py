"""A slider for a gloved finger: a touch anywhere along it puts the knob there."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QPointF, QRect, Qt
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from mci_tablet.ui.widgets import BUTTON, CENTER
from mci_tablet.ui.widgets.drawing import Text, draw_box, draw_text
from mci_tablet.ui.widgets.touch import Contact, Target, Touchable

_KNOB = 118


class Slider(QWidget, Touchable):
    """Places along it run from 0 to 1. `marks` are drawn as ticks."""

    def __init__(self, name: str, moved: Callable[[float], object], marks: Sequence[float] = ()) -> None:
        super().__init__()
        self.share, self._words = 0.0, ""
        self._moved, self._marks = moved, sorted({round(mark, 3) for mark in marks})
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.adapt()

    def set(self, share: float, words: str) -> None:
        self.share, self._words = share, words
        self.setAccessibleDescription(words)
        self.update()

    def adapt(self) -> None:
        self.at_least(self.theme.size(2 * _KNOB), self.theme.size(BUTTON))

    def x_of(self, share: float) -> int:
        knob = self.theme.size(_KNOB)
        return round(knob / 2 + share * (self.width() - knob))

    def target_at(self, point: QPointF) -> Target:
        return Target(self.rect(), (self.accessibleName(),), lambda: self._move_to(point.x()))

    def is_dragged_by(self, slide: QPointF) -> bool:
        return True

    def contact_dragged(self, contact: Contact) -> None:
        self._move_to(contact.point.x())

    def _move_to(self, x: float) -> None:
        self._moved(min(1, max(0, (x - self.x_of(0)) / (self.x_of(1) - self.x_of(0)))))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if step := {Qt.Key.Key_Left.value: -0.02, Qt.Key.Key_Right.value: 0.02}.get(event.key()):
            self._moved(min(1, max(0, self.share + step)))
        else:
            event.ignore()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, paint, knob = self.theme, self.theme.paint("primary"), self.theme.size(_KNOB)
        track = QRect(0, self.height() // 4, self.width(), self.height() // 2)
        with QPainter(self) as painter:
            draw_box(painter, theme, track, theme.paint("row"))
            draw_box(
                painter, theme, track.adjusted(0, 0, self.x_of(self.share) - self.width(), 0), theme.paint("picked")
            )
            for mark in self._marks:
                tick = QRect(self.x_of(mark), track.y() + track.height() // 4, 2, track.height() // 2)
                painter.fillRect(tick, theme.paint("row").border)
            box = QRect(self.x_of(self.share) - knob // 2, 0, knob, self.height())
            draw_box(painter, theme, box, paint)
            draw_text(painter, theme, box, [Text(self._words, 30, True)], [paint.text], CENTER)
