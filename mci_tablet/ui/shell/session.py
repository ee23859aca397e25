"""`Session`, which every page is given: the tablet's settings, the open incident, and the one way to change it."""

import gc
from collections.abc import Callable, Collection, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Signal

from mci_tablet.device import device_id
from mci_tablet.errors import FileProblem, NeedsOverride, Problem, Refusal
from mci_tablet.files import make_folder, unused
from mci_tablet.incident.actions import Action, ListHospital, OpenIncident
from mci_tablet.incident.alerts import Alert, alerts, most_pressing_first
from mci_tablet.incident.log.entry import Entry, Record
from mci_tablet.incident.state import Incident
from mci_tablet.logbook import EntryNotSaved, Logbook, loading
from mci_tablet.protocol.loading import DEFAULT
from mci_tablet.protocol.profile import Profile
from mci_tablet.protocol.terms import Vest
from mci_tablet.settings import DataFolder, ListedHospital
from mci_tablet.ui.shell.memory import OF_ONE_INCIDENT, Memo, Memory
from mci_tablet.ui.shell.navigation import Navigator, Tab, VestPage
from mci_tablet.ui.widgets import Row, TouchWindow

S = TypeVar("S")
_LARGE_COMMIT = 50  # Entries: a merge, or a tablet catching up.


def listing(listed: ListedHospital) -> ListHospital:
    """The action that copies a hospital from the tablet's directory into an incident."""
    return ListHospital(
        listed.name,
        minutes=listed.minutes,
        air_minutes=listed.air_minutes,
        has=listed.has,
        unknown=listed.unknown,
        unconfirmed=listed.unconfirmed,
        trauma_level=listed.trauma_level or None,
        phone=listed.phone,
        address=listed.full_address,
        directions=listed.directions,
    )


class Session(QObject):
    switched = Signal()  # An incident was opened or put away.
    leaving = Signal()  # The open incident is about to be put away.
    changed = Signal()  # Something on screen may be out of date.
    turned = Signal(object, object)  # A Tab and a VestPage are wanted. None means the one in view.

    def __init__(
        self, window: TouchWindow, data_folder: DataFolder, navigator: Callable[["Session"], Navigator]
    ) -> None:
        super().__init__(window)
        self.window, self.data_folder = window, data_folder
        self.path: Path | None = None
        self.link_status = ""  # For the top bar.
        self.link_alerts: Sequence[Alert] = ()
        self.vests_elsewhere: Collection[str] = ()  # Those that linked tablets are wearing just now.
        self.battery_status = ""  # For the top bar.
        self.battery_alert: Alert | None = None
        self.nearby: Sequence[Row] = ()  # Incidents to join, for the start screen.
        self._logbook: Logbook | None = None
        self._alerts: list[Alert] = []
        self._alerts_as_of: tuple[int, int] | None = None
        self._services: dict[object, Any] = {}
        self.memory = Memory(data_folder.folder / "session.json")
        self.pages = navigator(self)

    @cached_property
    def device(self) -> str:
        """Says which tablet made an entry, across launches and whatever the tablet is named."""
        return device_id(self.data_folder.folder)

    @property
    def has_incident(self) -> bool:
        return self._logbook is not None

    @property
    def logbook(self) -> Logbook:
        assert self._logbook, "no incident is open"
        return self._logbook

    @property
    def incident(self) -> Incident:
        return self.logbook.incident

    def alerts(self) -> list[Alert]:
        battery = [self.battery_alert] if self.battery_alert else []
        return most_pressing_first([*self._recorded_alerts(), *battery, *self.link_alerts])

    def _recorded_alerts(self) -> list[Alert]:
        """The page and the top bar both ask at every tap, so they are worked out once for each entry and second."""
        now = self.logbook.now()
        moment = len(self.incident.entries), int(now)
        if moment != self._alerts_as_of:
            self._alerts_as_of, self._alerts = moment, alerts(self.incident, now)
        return self._alerts

    def is_for_this_tablet(self, alert: Alert) -> bool:
        """Command and More get every alert. Another tab gets its own, and those of vests that nobody is wearing."""
        wearing = self.logbook.vest
        if wearing in ("", Vest.COMMAND):
            return True
        return any(vest == wearing or vest not in self.vests_elsewhere for vest in alert.vests)

    def profile(self) -> Profile:
        """The one that new incidents get. A mistake in it is said, and the default stands in."""
        try:
            return self.data_folder.profile()
        except Problem as problem:
            self.window.show_message(f"{problem} New incidents use the default profile until it is mended.")
            return self.data_folder.profile(DEFAULT)

    def do(self, action: Action, override: Callable[[NeedsOverride], object] | None = None) -> Entry | None:
        """Record an action, or say why not. The screen changes only once it is on disk.

        `override` is given the refusal, where a reason would let the action go ahead.
        """
        try:
            entry = self.logbook.do(action)
        except Refusal as refusal:
            if override and isinstance(refusal, NeedsOverride):
                override(refusal)
            else:
                self.window.refuse(str(refusal))
        except EntryNotSaved as failure:
            self.pages.hold_unsaved(failure)
        else:
            self.window.hide_message()
            return entry
        return None

    def opening(self, **fields: Any) -> OpenIncident:
        """The opening of a new incident, with this tablet's profile and hospitals."""
        hospitals = tuple(map(listing, self.data_folder.starting_hospitals()))
        return OpenIncident(**{"profile": self.profile().name, "hospitals": hospitals, **fields})

    def start(self, *actions: Action) -> bool:
        """Make a new incident from its first actions, and open it."""
        draft = Logbook(tablet=self.data_folder.settings.tablet, device=self.device, profiles=self.data_folder.profile)
        try:
            for action in actions:
                draft.do(action)
        except Problem as problem:
            self.window.show_message(str(problem))
            return False
        return self.adopt(draft.store.records(), f"{draft.incident.opened.when:%Y-%m-%d %H%M}")

    def adopt(self, records: Sequence[Record], name: str, folder: Path | None = None) -> bool:
        """Keep these records as a new file, and open it."""
        from mci_tablet.store.file import IncidentFile

        try:
            path = unused(make_folder(folder or self.data_folder.incidents), name, ".mci")
            IncidentFile.create(path, records)
        except FileProblem as problem:
            self.pages.hold_new_incident(problem, records)
            return False
        return self.open(path)

    @loading()
    def open(self, path: Path) -> bool:
        if path.absolute() == self.path:
            self.switched.emit()
            return True
        try:
            logbook = Logbook.open(
                path, tablet=self.data_folder.settings.tablet, device=self.device, profiles=self.data_folder.profile
            )
        except Problem as problem:
            self.pages.look_into_file(problem, path)
            return False
        self.show(logbook, path)
        return True

    def show(self, logbook: Logbook | None, path: Path | None) -> None:
        """Put the open incident away, and show this one, or with none the start screen."""
        self.release()
        self._logbook, self.path = logbook, path.absolute() if path else None
        if logbook:
            logbook.listeners.append(self._committed)
            logbook.incident.directory.paced = logbook.incident.matches.paced = True  # MatchService does the rest.
        if self.memory[Memo.INCIDENT] != str(self.path or ""):
            self.memory.update({Memo.INCIDENT: str(self.path or ""), **dict.fromkeys(OF_ONE_INCIDENT, "")})
        self.switched.emit()

    def release(self) -> None:
        """Close the file, and leave it as the one to come back to."""
        if self._logbook:
            self.leaving.emit()
            self._logbook.close()
            self._logbook = self.path = self._alerts_as_of = None

    def go(self, page: VestPage) -> None:
        """Show a vest's page. Duties and Print open on the tab in view."""
        self.turned.emit(page.vest, page)

    def turn_to(self, tab: Tab, page: VestPage | None = None) -> None:
        """Show a tab: at one of its pages, or else as it was left."""
        self.turned.emit(tab, page)

    def flip_full_screen(self) -> None:
        if self.window.isFullScreen():
            self.memory[Memo.SCREEN] = "window"
            self.window.showMaximized()
        else:
            self.memory[Memo.SCREEN] = "full"
            self.window.showFullScreen()
        self.changed.emit()

    def service(self, kind: Callable[["Session"], S]) -> S:
        """This window's one instance of something long-lived, made on first use."""
        if kind not in self._services:
            self._services[kind] = kind(self)
        service: S = self._services[kind]
        return service

    def _committed(self, records: Sequence[Record], own: bool) -> None:
        if len(records) >= _LARGE_COMMIT:
            gc.freeze()  # As the window does on opening an incident: sweeping these for garbage would hold up a tap.
        self.changed.emit()
