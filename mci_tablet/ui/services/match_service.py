"""Compares names between taps, so that a list of thousands holds up none of them."""

from PySide6.QtCore import QElapsedTimer, QObject, QTimer

from mci_tablet.ui.shell.session import Session

_SLICE_MS = 2


class MatchService(QObject):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session = session
        self._timer = QTimer(self, interval=1)
        self._timer.timeout.connect(self._work)
        session.switched.connect(self.wake)
        session.changed.connect(self.wake)

    def wake(self) -> None:
        if self._session.has_incident and self._session.incident.matches.behind:
            self._timer.start()

    def _work(self) -> None:
        if not self._session.has_incident or not (matches := self._session.incident.matches).behind:
            self._timer.stop()
            return
        elapsed = QElapsedTimer()
        elapsed.start()
        while matches.behind and elapsed.elapsed() < _SLICE_MS:
            matches.work(1)
        if not matches.behind:
            self._timer.stop()
            self._session.changed.emit()
