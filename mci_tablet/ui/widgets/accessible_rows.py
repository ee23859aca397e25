"""Names for the rows of a list, which are painted and so are not widgets that a screen reader could find."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QAccessible, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QWidget

from mci_tablet.ui.widgets.touch import Target


class _StandIn(QAbstractButton):
    """Lies unseen over one row, and carries its name."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    def paintEvent(self, event: QPaintEvent) -> None:
        pass


class AccessibleRows:
    """Keeps a stand-in for each target in view, but only while a screen reader is listening."""

    def __init__(self, owner: QWidget, targets: Callable[[], Sequence[Target]], tap: Callable[[int], None]) -> None:
        self._owner, self._targets, self._tap = owner, targets, tap
        self._stand_ins: list[_StandIn] = []
        self._due = False

    def rows_changed(self) -> None:
        if QAccessible.isActive() and not self._due:
            self._due = True
            QTimer.singleShot(0, self._owner, self._place)

    def _place(self) -> None:
        self._due = False
        targets = self._targets()
        for n in range(len(self._stand_ins), len(targets)):
            self._stand_ins.append(_StandIn(self._owner))
            self._stand_ins[n].clicked.connect(partial(self._clicked, n))
        for stand_in, target in zip(self._stand_ins, targets, strict=False):
            stand_in.setAccessibleName(", ".join(filter(None, target.words)))
            stand_in.setGeometry(target.rect)
            stand_in.setEnabled(bool(target.tap))
            stand_in.show()
        for spare in self._stand_ins[len(targets) :]:
            spare.hide()

    def _clicked(self, n: int, _checked: bool = False) -> None:
        self._tap(n)
