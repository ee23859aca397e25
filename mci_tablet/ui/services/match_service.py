"""Indexes and compares names between taps, so that a list of thousands holds up none of them."""

import gc

from PySide6.QtCore import QElapsedTimer, QObject, QTimer

from mci_tablet.incident.finding.directory import Directory
from mci_tablet.incident.finding.matches import Matches
from mci_tablet.ui.shell.session import Session

_SLICE_MS = 2
_LONG_BACKLOG = 500  # In steps.


class MatchService(QObject):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session = session
        self._timer = QTimer(self, interval=1)
        self._timer.timeout.connect(self._work)
        session.switched.connect(self.wake)
        session.changed.connect(self._wake_after_tap)

    def _wake_after_tap(self) -> None:
        """By then the screen has usually read the few who changed, and nothing is left to do."""
        self._session.window.after_tap(self.wake)

    def wake(self) -> None:
        if self._waiting():
            self._timer.start()

    def _waiting(self) -> Directory | Matches | None:
        if not self._session.has_incident:
            return None
        incident = self._session.incident
        if incident.directory.behind:
            return incident.directory
        return incident.matches if incident.matches.behind else None

    def _work(self) -> None:
        if not (waiting := self._waiting()):  # The screen has caught up by itself.
            self._timer.stop()
            return
        elapsed = QElapsedTimer()
        elapsed.start()
        while waiting.behind and elapsed.elapsed() < _SLICE_MS:
            waiting.work(1)
        if waiting.behind > _LONG_BACKLOG:
            gc.freeze()  # The index stays, and sweeping it for garbage would hold up a tap.
        if not self._waiting():
            self._timer.stop()
            self._session.changed.emit()
