"""Watches over the open incident's file. It starts with the app, so it imports the store only when it needs it."""

import threading
from collections.abc import Callable, Sequence
from datetime import datetime
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from mci_tablet.clock import SystemClock
from mci_tablet.errors import Damaged, Problem
from mci_tablet.incident.actions import Action
from mci_tablet.incident.entry import Record
from mci_tablet.ui.desk import Desk
from mci_tablet.ui.routes import lazy

if TYPE_CHECKING:
    from mci_tablet.store.backups import Backups
    from mci_tablet.store.shelf import Shelf
    from mci_tablet.ui.keeping.not_saved import Rescue

FIRST_BACKUP_MS = 5000
BACKUP_MS = 60_000


class Keeper(QObject):
    _reported = Signal(object)  # A call for the window's thread.

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self._desk = desk
        self.last_backup: datetime | None = None
        self._due: dict[Path, str] = {}  # Files that changed since their last backup, each with its incident's id.
        self._watched: object = None
        self._looked_for: set[Path] = set()
        self._said: set[str] = set()
        self._threads: list[threading.Thread] = []
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self.back_up)
        self._reported.connect(self._call, Qt.ConnectionType.QueuedConnection)
        desk.switched.connect(self._watch)
        desk.leaving.connect(self._let_go)
        desk.not_saved.connect(self._not_saved)
        desk.cannot_open.connect(lambda problem, path: lazy("keeping.damaged:look_into")(desk, problem, path))

    @cached_property
    def shelf(self) -> "Shelf":
        from mci_tablet.store.shelf import Shelf

        return Shelf(self._desk.home.folder)

    @cached_property
    def rescue(self) -> "Rescue":
        from mci_tablet.ui.keeping.not_saved import Rescue

        return Rescue(self._desk)

    @property
    def backups(self) -> "Backups":
        from mci_tablet.store.backups import Backups

        return Backups(self._desk.home.folder, self._desk.home.settings.backup_folder)

    def back_up(self) -> None:
        """Start on whatever is due, unless the last round is still at it."""
        if any(thread.is_alive() for thread in self._threads):
            self._timer.start(FIRST_BACKUP_MS)
        elif self._due:
            due, self._due = self._due, {}
            self._in_background(partial(self._copy, due, self.backups))

    def wait(self) -> None:
        """Until no other thread has an incident's file open."""
        while self._threads:
            self._threads.pop().join()

    def finish(self) -> None:
        """Make the backups that are due, now."""
        self.wait()
        self.back_up()
        self.wait()

    def _watch(self) -> None:
        desk = self._desk
        if not desk.path or desk.logbook is self._watched:
            return
        self._watched = desk.logbook
        desk.logbook.listeners.append(self._changed)
        if not desk.incident.command.closed:
            self._due[desk.path] = desk.incident.id
            self._timer.start(FIRST_BACKUP_MS)
        if desk.path not in self._looked_for:
            self._looked_for.add(desk.path)
            self._in_background(partial(self._look_elsewhere, desk.path, desk.home.settings.backup_folder))

    def _changed(self, _records: Sequence[Record], _own: bool) -> None:
        if self._desk.path:
            self._due[self._desk.path] = self._desk.incident.id
            if not self._timer.isActive():
                self._timer.start(BACKUP_MS)

    def _let_go(self) -> None:
        self.wait()
        self._looked_for.discard(self._desk.path)
        self._watched = None
        self._timer.start(FIRST_BACKUP_MS)

    def _not_saved(self, problem: Problem, what: Action | Sequence[Record]) -> None:
        self.rescue.hold(problem, what)

    def _in_background(self, work: Callable[[], None]) -> None:
        self._threads = [thread for thread in self._threads if thread.is_alive()]
        self._threads.append(threading.Thread(target=work, name="keeper"))
        self._threads[-1].start()

    def _call(self, call: Callable[[], None]) -> None:
        call()

    def _copy(self, due: dict[Path, str], backups: "Backups") -> None:
        from mci_tablet.store.places import Reserve

        for path, incident in due.items():
            now = SystemClock().wall()
            if path.exists():
                self._reported.emit(partial(self._backed_up, path, now, backups.make(path, incident, now)))
        Reserve(backups.own.parent).hold()

    def _backed_up(self, path: Path, now: datetime, troubles: dict[Path, Problem]) -> None:
        own = troubles.get(self.backups.own)
        if isinstance(own, Damaged) and path == self._desk.path:
            self.rescue.renew_file()
            return
        if not own:
            self.last_backup = now
        said, self._said = self._said, {str(trouble) for trouble in troubles.values()}
        if news := self._said - said:
            self._desk.stage.say(f"{min(news)} This concerns only the backups.")

    def _look_elsewhere(self, path: Path, card: str) -> None:
        from mci_tablet.store.layout import marker_of
        from mci_tablet.store.places import lags
        from mci_tablet.ui.keeping.drives import other_folders

        folders = other_folders(card)
        if marker_of(path).exists() or lags(path, folders):
            self._reported.emit(partial(self._catch_up, path, folders))

    def _catch_up(self, path: Path, folders: Sequence[Path]) -> None:
        from mci_tablet.store.places import catch_up, went_elsewhere
        from mci_tablet.ui.touch import Notice

        desk = self._desk
        if desk.path != path:
            return
        desk.release()
        path = catch_up(path, folders)
        self._looked_for.add(path)
        if not desk.open(path):
            desk.show(None, None)
        elif warning := went_elsewhere(path):
            text = [warning, "Put that drive back, and look again. What you enter meanwhile is kept, and joined to it."]
            again = partial(self._look_elsewhere, path, desk.home.settings.backup_folder)
            actions = ("Go on without them", desk.stage.hush), ("Look again", again)
            desk.stage.push(Notice(desk.stage, "Entries are missing", text, *actions))


def keeper_of(desk: Desk) -> Keeper:
    keeper = desk.findChild(Keeper)
    assert keeper, "the window was made without a keeper"
    return keeper
