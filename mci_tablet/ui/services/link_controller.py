"""Runs the link inside the app: switches it on and off, pumps it between taps, and sums it up for the top bar."""

import math
import time
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, QSignalBlocker, Qt, QTimer, Signal

from mci_tablet.errors import Problem
from mci_tablet.incident.alerts import Alert, AlertKind
from mci_tablet.incident.text import plural
from mci_tablet.link.addresses import app_endpoints
from mci_tablet.link.clocks import TabletTime, conflicting_times, corrections
from mci_tablet.link.copies import Copy
from mci_tablet.link.status import LinkStatus, NearbyIncident
from mci_tablet.protocol.terms import Vest
from mci_tablet.ui.shell.memory import Memo
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Row

if TYPE_CHECKING:
    from mci_tablet.link.live import Link

_SHOW_MS = 200  # Changes of status redraw the page no more often.
_CATCHING_UP_MS = 700
_GRACE = 2.0  # Seconds that an entry may wait for its receipt before the top bar counts it.


class LinkController(QObject):
    _woken = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session = session
        self.link: Link | None = None
        self.status = LinkStatus()
        self._on_found: Callable[[Copy], object] | None = None
        self._all_sent_at = 0.0
        self._shown: object = None
        self._drawn = 0  # How many entries there were at the last redraw.
        self._pump_timer, self._show_timer = QTimer(self, singleShot=True), QTimer(self, singleShot=True)
        self._pump_timer.timeout.connect(self._pump)
        self._show_timer.timeout.connect(self._show)
        self._woken.connect(self._pump_soon, Qt.ConnectionType.QueuedConnection)
        session.leaving.connect(self._detach)
        session.switched.connect(self._attach)
        session.changed.connect(self._follow_session)
        session.window.installEventFilter(self)

    @property
    def called(self) -> list[str]:
        """The addresses that were entered."""
        return self._session.memory[Memo.LINK_ADDRESSES].split()

    @property
    def addresses(self) -> tuple[str, ...]:
        """Where other tablets can call this one."""
        return self.link.opened.addresses if self.link and self.link.opened else ()

    def conflicting_times(self) -> list[TabletTime]:
        return conflicting_times(self._session.logbook, self.status) if self._session.has_incident else []

    def correct_clocks(self, writer: str) -> None:
        """Take that tablet's time, unless someone else has corrected the clocks since the page was drawn."""
        self._show()
        for right in self.conflicting_times():
            if right.writer == writer:
                for correction in corrections(self._session.logbook, self.status, right):
                    self._session.do(correction)
        self._show()

    def switch_on(self) -> "Link":
        from mci_tablet.link.live import Link  # Its library takes 3 MiB, which a tablet that works alone is spared.

        if not self.link:
            self.link = Link(
                app_endpoints(self.called), self._session.data_folder.settings.agency_key, self._woken.emit
            )
            self._attach()
        return self.link

    def switch_off(self) -> None:
        self._close()
        self._session.memory[Memo.LINK] = ""
        self._show()

    def call(self, addresses: list[str]) -> None:
        self._session.memory[Memo.LINK_ADDRESSES] = " ".join(dict.fromkeys(addresses))
        if self.link:
            self.link.set_endpoints(app_endpoints(self.called, self.link.endpoints))

    def seek(self, code: str, on_found: Callable[[Copy], object]) -> None:
        self.switch_on().seek(code)
        self._on_found = on_found

    def stop_seeking(self) -> None:
        self._on_found = None
        if self.link:
            self.link.seek("")

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Close:
            self._close()
        return False

    def _close(self) -> None:
        link, self.link, self._on_found = self.link, None, None
        self._pump_timer.stop()
        self._show_timer.stop()
        if link:
            link.close(wait=False)

    def _attach(self) -> None:
        if not self.link:
            return
        session = self._session
        self.stop_seeking()
        try:
            self.link.attach(session.logbook if session.has_incident and session.path else None)
        except Problem as problem:
            session.window.show_message(f"This incident cannot be shared. {problem}")
        session.memory[Memo.LINK] = session.incident.id if session.has_incident else ""
        self._show()

    def _detach(self) -> None:
        if self.link:
            self.link.attach(None)

    def _follow_session(self) -> None:
        self._drawn = self._count()
        if self.link:
            self.link.set_agency_key(self._session.data_folder.settings.agency_key)

    def _count(self) -> int:
        return len(self._session.incident.entries) if self._session.has_incident else 0

    def _pump_soon(self) -> None:
        # By timer, so that taps and painting have their turn between one slice and the next.
        self._pump_timer.start(0)

    def _pump(self) -> None:
        if not (link := self.link):
            return
        self._pump_timer.start(1000)  # In case the work below fails.
        with QSignalBlocker(self._session):  # Or every slice of a long catch-up would redraw the page.
            wait = link.pump()
        self._pump_timer.start(max(0, math.ceil(wait * 1000)))
        if self._drawn != self._count() and wait > 0:
            self._session.changed.emit()
        if not self._show_timer.isActive():
            self._show_timer.start(_CATCHING_UP_MS if self.status.behind else _SHOW_MS)
        if link.sync.found and (on_found := self._on_found):
            found = link.sync.found
            self.stop_seeking()
            on_found(found)

    def _show(self) -> None:
        session, was = self._session, self.status
        self.status = status = self.link.status() if self.link else LinkStatus()
        if status.trouble and status.trouble != was.trouble:
            session.window.show_message(status.trouble)
        if not status.unsent:
            self._all_sent_at = time.monotonic()
        elif self._in_grace():
            self._show_timer.start(_SHOW_MS)
        session.link_status = self._summary() if self.link else ""
        session.link_alerts = self._alerts()
        session.vests_elsewhere = {tablet.vest for tablet in status.tablets if tablet.present}
        session.nearby = [self._row(nearby) for nearby in status.nearby]
        tablets = [(tablet.name, tablet.vest, tablet.present) for tablet in status.tablets]
        shown = (session.link_status, session.link_alerts, status.nearby, tablets, self.addresses)
        if shown != self._shown or self._drawn != self._count():
            self._shown = shown
            session.changed.emit()

    def _alerts(self) -> list[Alert]:
        found = [("The link has a fault", self.status.trouble)] if self.status.trouble else []
        if times := self.conflicting_times():
            apart = max(each.ahead for each in times) - min(each.ahead for each in times)
            found.append((f"Clocks are {plural(round(apart / 60), 'minute')} apart", "Tap the time that is right"))
        return [Alert(AlertKind.LINK, text, detail, tuple(Vest)) for text, detail in found]

    def _in_grace(self) -> bool:
        return bool(self.status.present) and time.monotonic() - self._all_sent_at < _GRACE

    def _summary(self) -> str:
        status = self.status
        if status.trouble:
            return "LINK FAULT"
        if not self._session.has_incident:
            return "the link is on"
        if status.behind > 20:
            return f"catching up: {status.behind:,} to go"
        present, lost = len(status.present), len(status.tablets) - len(status.present)
        count = f"{present + 1} of {present + lost + 1} tablets" if lost else f"{present + 1} tablets"
        unsent = f" · {status.unsent:,} unsent" if status.unsent and not self._in_grace() else ""
        return (count if present else "alone") + unsent

    def _row(self, nearby: NearbyIncident) -> Row:
        incident = nearby.incident
        detail = (
            f"{'DRILL · ' if incident.drill else ''}started {incident.started} · {plural(nearby.tablets, 'tablet')}"
        )
        join = partial(self._session.pages.join_incident, incident.codes[0])
        return Row(f"Join {incident.name}", detail, join, tone="plain")


def resume(session: Session) -> None:
    """The link comes back only for the incident that it was on for. A launch to the start screen is always silent."""
    if (
        session.has_incident
        and session.memory[Memo.LINK] in session.incident.ids
        and not session.incident.command.closed
    ):
        session.service(LinkController).switch_on()
    else:
        session.memory[Memo.LINK] = ""
