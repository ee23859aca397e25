"""Backs up the open incident on another thread, and fetches entries that were saved on another drive.

It starts with the app, so it imports the store only when it needs it.
"""

import threading
from collections.abc import Callable, Sequence
from datetime import datetime
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from mci_tablet.clock import SystemClock
from mci_tablet.errors import Damaged, Problem
from mci_tablet.incident.log.entry import Record
from mci_tablet.ui.shell.session import Session

if TYPE_CHECKING:
    from mci_tablet.store.backups import Backups
    from mci_tablet.store.library import IncidentLibrary

FIRST_BACKUP_MS = 5000
BACKUP_MS = 60_000


class BackupService(QObject):
    _reported = Signal(object)  # A call for the window's thread.

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._session = session
        self.last_backup: datetime | None = None
        self._due: dict[Path, str] = {}  # Files that changed since their last backup, each with its incident's id.
        self._watched: object = None
        self._looked_for: set[Path] = set()
        self._troubles_shown: set[str] = set()
        self._threads: list[threading.Thread] = []
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self.back_up)
        self._reported.connect(self._call, Qt.ConnectionType.QueuedConnection)
        session.switched.connect(self._watch)
        session.leaving.connect(self._unwatch)

    @cached_property
    def library(self) -> "IncidentLibrary":
        from mci_tablet.store.library import IncidentLibrary

        return IncidentLibrary(self._session.data_folder.folder)

    @property
    def backups(self) -> "Backups":
        from mci_tablet.store.backups import Backups

        data_folder = self._session.data_folder
        return Backups(data_folder.folder, data_folder.settings.backup_folder, data_folder.settings.agency_keys)

    def back_up(self) -> None:
        """Start the backups that are due, unless the last round is still running."""
        if any(thread.is_alive() for thread in self._threads):
            self._timer.start(FIRST_BACKUP_MS)
        elif self._due:
            due, self._due = self._due, {}
            self._in_background(partial(self._copy, due, self.backups))

    def wait(self) -> None:
        """Block until no other thread has an incident's file open."""
        while self._threads:
            self._threads.pop().join()

    def finish(self) -> None:
        """Make the backups that are due, now."""
        self.wait()
        self.back_up()
        self.wait()

    def _watch(self) -> None:
        session = self._session
        if not session.path or session.logbook is self._watched:
            return
        self._watched = session.logbook
        session.logbook.listeners.append(self._changed)
        if not session.incident.command.closed:
            self._due[session.path] = session.incident.id
            self._timer.start(FIRST_BACKUP_MS)
        if session.path not in self._looked_for:
            self._looked_for.add(session.path)
            self._in_background(partial(self._look_elsewhere, session.path, session.data_folder.settings.backup_folder))

    def _changed(self, _records: Sequence[Record], _own: bool) -> None:
        if self._session.path:
            self._due[self._session.path] = self._session.incident.id
            if not self._timer.isActive():
                self._timer.start(BACKUP_MS)

    def _unwatch(self) -> None:
        self.wait()
        self._looked_for.discard(self._session.path)
        self._watched = None
        self._timer.start(FIRST_BACKUP_MS)

    def _in_background(self, work: Callable[[], None]) -> None:
        self._threads = [thread for thread in self._threads if thread.is_alive()]
        self._threads.append(threading.Thread(target=work, name="backups"))
        self._threads[-1].start()

    def _call(self, call: Callable[[], None]) -> None:
        call()

    def _copy(self, due: dict[Path, str], backups: "Backups") -> None:
        from mci_tablet.store.relocation import SpareRoom

        for path, incident in due.items():
            now = SystemClock().wall()
            if path.exists():
                self._reported.emit(partial(self._backed_up, path, now, backups.make(path, incident, now)))
        SpareRoom(backups.own.parent).hold()

    def _backed_up(self, path: Path, now: datetime, troubles: dict[Path, Problem]) -> None:
        own = troubles.get(self.backups.own)
        if isinstance(own, Damaged) and path == self._session.path:
            self._session.pages.renew_damaged_file()
            return
        if not own:
            self.last_backup = now
        shown, self._troubles_shown = self._troubles_shown, {str(trouble) for trouble in troubles.values()}
        if news := self._troubles_shown - shown:
            self._session.window.show_message(f"{min(news)} This concerns only the backups.")

    def _look_elsewhere(self, path: Path, card: str) -> None:
        from mci_tablet.store.layout import marker_of
        from mci_tablet.store.relocation import is_behind
        from mci_tablet.ui.services.other_drives import other_folders

        folders = other_folders(card)
        if marker_of(path).exists() or is_behind(path, folders):
            self._reported.emit(partial(self._catch_up, path, folders))

    def _catch_up(self, path: Path, folders: Sequence[Path]) -> None:
        from mci_tablet.store.relocation import catch_up, missing_entries_warning
        from mci_tablet.ui.widgets import Notice

        session = self._session
        if session.path != path:
            return
        session.release()
        path = catch_up(path, folders)
        self._looked_for.add(path)
        if not session.open(path):
            session.show(None, None)
        elif warning := missing_entries_warning(path):
            text = [warning, "Put that drive back, and look again. What you enter meanwhile is kept, and joined to it."]
            again = partial(self._look_elsewhere, path, session.data_folder.settings.backup_folder)
            actions = ("Go on without them", session.window.hide_message), ("Look again", again)
            session.window.push(Notice(session.window, "Entries are missing", text, *actions))
