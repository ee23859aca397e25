"""Past incidents: open one, archive it, delete it, or bring one in from a drive."""

import threading
from collections.abc import Sequence
from datetime import datetime
from functools import partial
from pathlib import Path

from PySide6.QtCore import QTimer

from mci_tablet.errors import DamagedFile, Problem
from mci_tablet.files import make_folder, unused
from mci_tablet.store.damage import FileReport, examine
from mci_tablet.store.file import IncidentFile
from mci_tablet.store.layout import SUFFIX
from mci_tablet.store.library import IncidentLibrary, IncidentSummary, ListedIncident
from mci_tablet.ui.services.backup_service import BackupService
from mci_tablet.ui.services.other_drives import other_folders
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import BUTTON, Button, Notice, Row, Rows, Tap
from mci_tablet.ui.widgets.file_picker import FilePrompt
from mci_tablet.ui.widgets.jobs import Job


class PastIncidentsPage(Page):
    def __init__(self, session: Session, archived: bool = False) -> None:
        super().__init__(session)
        self._backup_service, self._archived = session.service(BackupService), archived
        self._library = self._backup_service.library
        self._items: dict[Path, ListedIncident] = {}
        self._reader = threading.Thread()
        self._stop = threading.Event()
        self.destroyed.connect(self._stop.set)
        self._poll = QTimer(self, interval=100)
        self._poll.timeout.connect(self.refresh)
        empty = "Nothing is archived." if archived else "No incident is kept yet. Each one you start is listed here."
        self._rows = Rows("Incidents", empty, height=BUTTON)
        if not archived:
            self.tools += [
                Button("From a drive", self._pick, "a copy or a backup", width=200),
                Button("Archive", self.opens(PastIncidentsPage, True), "those put away", width=170),
            ]
        self.add(self._rows)
        self._list()

    def refresh(self) -> None:
        if not self._reader.is_alive():
            self._poll.stop()
        backup = self._backup_service.last_backup
        detail = f"Last backup {backup:%H:%M}" if backup else "None is ever deleted by itself"
        self.heading.set("Archive" if self._archived else "Past incidents", detail)
        self._rows.fill(list(self._items.values()), self._row)

    def _list(self) -> None:
        """The order is settled here, so that no row moves from under a finger when its summary comes."""
        session, library = self.session, self._library
        folders = [library.incidents, *other_folders(session.data_folder.settings.backup_folder)]
        self._items = {item.path: item for item in library.listed([library.archive] if self._archived else folders)}
        unread = [item for item in self._items.values() if not item.is_read and not self._is_open(item)]
        if unread:
            self._stop.clear()
            work = partial(_read, library, unread, self._items, self._stop)
            self._reader = threading.Thread(target=work, name="listing", daemon=True)
            self._reader.start()
            self._poll.start()

    def _pause_reading(self) -> None:
        """Windows cannot move or delete a file that is being read."""
        self._stop.set()
        if self._reader.is_alive():
            self._reader.join()
        self._backup_service.wait()

    def _is_open(self, item: ListedIncident) -> bool:
        return item.path.absolute() == self.session.path

    def _row(self, item: ListedIncident) -> Row:
        summary = IncidentSummary.of(self.incident) if self._is_open(item) else item.summary
        tap = partial(self._offer, ListedIncident(item.path, item.changed, summary, item.trouble))
        if not summary:
            changed = datetime.fromtimestamp(item.changed).astimezone()
            detail = f"Last changed {changed:%b %d, %Y %H:%M}"
            return Row(item.name, detail, tap, item.trouble or "reading…", "warn" if item.trouble else "")
        away = item.path.parent not in (self._library.incidents, self._library.archive)
        state = "open now" if self._is_open(item) else "closed" if summary.closed else "not closed"
        detail = _facts(summary) + (f" · in {item.path.parents[2]}" if away else "")
        return Row(summary.name, detail, tap, state, "picked" if self._is_open(item) else "")

    def _offer(self, item: ListedIncident) -> None:
        text = [_facts(item.summary)] if item.summary else []
        text += [f"This file is marked: {item.trouble}. Open it to see what can be recovered."] if item.trouble else []
        text.append(f"File: {item.path}")
        to = ("Bring back", self._library.incidents) if self._archived else ("Archive it", self._library.archive)
        actions: list[tuple[str, Tap]] = [("Open", partial(self.session.open, item.path))]
        if self._is_open(item):
            text.append("It is open now. To archive or delete it, first go to More, Start screen.")
        else:
            actions[:0] = [("Delete", partial(self._ask_delete, item)), (to[0], partial(self._move, item, to[1]))]
        notice = Notice(self.touch_window, item.name, text, *actions)
        if item.summary:
            notice.tools += [
                Button("Replay", partial(self.session.pages.replay_file, item.path), width=140),
                Button("Save a copy", partial(self._ask_where, item), width=180),
            ]
        self.push(notice)

    def _move(self, item: ListedIncident, folder: Path) -> None:
        self._pause_reading()
        try:
            self._library.move(item.path, folder)
            self.show_message(
                f"{item.name} is {'back in the list' if self._archived else 'in the archive'}.", warn=False
            )
        except Problem as problem:
            self.show_message(str(problem))
        self._list_again()

    def _ask_delete(self, item: ListedIncident) -> None:
        text = [item.name, *([_facts(item.summary)] if item.summary else [])]
        if not (item.summary and item.summary.drill):
            text.append("Your agency may have to keep the record of a real incident. Archiving keeps it.")
        text.append("Deleting cannot be undone." + ("" if item.trouble else " It takes the backups too."))
        # Not where Delete was, so that a bounce cannot land on it.
        actions = ("Keep it", self.touch_window.hide_message), ("Delete for good", partial(self._delete, item))
        self.push(Notice(self.touch_window, "Delete this incident?", text, *actions))

    def _delete(self, item: ListedIncident) -> None:
        self._pause_reading()
        try:
            self._library.delete(item.path, self._backup_service.backups)
            self.show_message(f"{item.name} is deleted.", warn=False)
        except Problem as problem:
            self.show_message(str(problem))
        self._list_again()

    def _list_again(self) -> None:
        for page in self.touch_window.findChildren(PastIncidentsPage):
            page._pause_reading()
            page._list()
        self.refresh()

    def _ask_where(self, item: ListedIncident) -> None:
        def write(folder: Path, _progress: object) -> Path:
            with IncidentFile(item.path, write=False) as file:
                file.copy_to(path := unused(folder, item.name, SUFFIX))
            return path

        def saved(path: Path) -> None:
            self.session.window.show_message(
                f"Saved as {path}. It is not encrypted, and holds the victims' details.", warn=False
            )

        def picked(folder: Path) -> None:
            self.push(Job(self.touch_window, "Saving a copy", partial(write, folder), saved))

        self.push(FilePrompt(self.touch_window, "Save a copy", picked))

    def _pick(self) -> None:
        def picked(path: Path) -> None:
            self.push(
                Job(self.touch_window, "Checking the file", lambda _: examine(path), partial(_bring_in, self.session))
            )

        self.push(FilePrompt(self.touch_window, "Which incident?", picked, (SUFFIX,)))


def _bring_in(session: Session, report: FileReport) -> None:
    """Onto the tablet, into its own copy if it has one: a drive gets pulled out, and a backup must stay as it is."""
    if report.damage:
        session.pages.look_into_file(DamagedFile(report.path, report.fault), report.path)
        return
    try:
        path = session.service(BackupService).library.find(report.ids)
        if not path:
            path = unused(make_folder(session.data_folder.incidents), report.path.stem, SUFFIX)
            IncidentFile.create(path, list(report.sound), report.notes)
        if not session.open(path):
            return
        session.logbook.receive(report.sound)
    except Problem as problem:
        session.window.show_message(str(problem))
        return
    if report.parted_from_log:
        session.window.show_message("That file was copied while in use, so its latest entries may be missing.")
    else:
        session.window.show_message("The incident is on this tablet now, and the drive can come out.", warn=False)


def _read(
    library: IncidentLibrary, unread: Sequence[ListedIncident], into: dict[Path, ListedIncident], stop: threading.Event
) -> None:
    for item in unread:
        if not stop.is_set():
            into[item.path] = library.read(item)
    library.save_index()


def _facts(summary: IncidentSummary) -> str:
    victims = "1 victim" if summary.victims == 1 else f"{summary.victims:,} victims"
    return " · ".join([*(["DRILL"] if summary.drill else []), f"{summary.opened:%b %d, %Y %H:%M}", victims])
