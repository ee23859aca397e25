"""Past incidents: open one, archive it, delete it, or bring one in from a drive."""

import threading
from collections.abc import Sequence
from datetime import datetime
from functools import partial
from pathlib import Path

from PySide6.QtCore import QTimer

from mci_tablet.errors import Damaged, Problem
from mci_tablet.files import make_folder, unused
from mci_tablet.store.damage import Findings, examine
from mci_tablet.store.file import IncidentFile
from mci_tablet.store.layout import SUFFIX
from mci_tablet.store.library import IncidentLibrary, Kept, Summary
from mci_tablet.ui.pages.storage.backup_service import BackupService
from mci_tablet.ui.pages.storage.drives import other_folders
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import BUTTON, Button, Notice, Row, Rows, Tap
from mci_tablet.ui.widgets.file_picker import FilePrompt
from mci_tablet.ui.widgets.jobs import Job


class PastIncidentsPage(Page):
    def __init__(self, session: Session, archived: bool = False) -> None:
        super().__init__(session)
        self._keeper, self._archived = session.service(BackupService), archived
        self._shelf = self._keeper.shelf
        self._kept: dict[Path, Kept] = {}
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
        backup = self._keeper.last_backup
        detail = f"Last backup {backup:%H:%M}" if backup else "None is ever deleted by itself"
        self.heading.set("Archive" if self._archived else "Past incidents", detail)
        self._rows.fill(list(self._kept.values()), self._row)

    def _list(self) -> None:
        """The order is settled here, so that no row moves from under a finger when its summary comes."""
        session, shelf = self.session, self._shelf
        folders = [shelf.incidents, *other_folders(session.data_folder.settings.backup_folder)]
        self._kept = {kept.path: kept for kept in shelf.listed([shelf.archive] if self._archived else folders)}
        unread = [kept for kept in self._kept.values() if not kept.is_read and not self._is_open(kept)]
        if unread:
            self._stop.clear()
            work = partial(_read, shelf, unread, self._kept, self._stop)
            self._reader = threading.Thread(target=work, name="listing", daemon=True)
            self._reader.start()
            self._poll.start()

    def _pause_reading(self) -> None:
        """Windows cannot move or delete a file that is being read."""
        self._stop.set()
        if self._reader.is_alive():
            self._reader.join()
        self._keeper.wait()

    def _is_open(self, kept: Kept) -> bool:
        return kept.path.absolute() == self.session.path

    def _row(self, kept: Kept) -> Row:
        summary = Summary.of(self.incident) if self._is_open(kept) else kept.summary
        tap = partial(self._offer, Kept(kept.path, kept.changed, summary, kept.trouble))
        if not summary:
            changed = datetime.fromtimestamp(kept.changed).astimezone()
            detail = f"Last changed {changed:%b %d, %Y %H:%M}"
            return Row(kept.name, detail, tap, kept.trouble or "reading…", "warn" if kept.trouble else "")
        away = kept.path.parent not in (self._shelf.incidents, self._shelf.archive)
        state = "open now" if self._is_open(kept) else "closed" if summary.closed else "not closed"
        detail = _facts(summary) + (f" · in {kept.path.parents[2]}" if away else "")
        return Row(summary.name, detail, tap, state, "picked" if self._is_open(kept) else "")

    def _offer(self, kept: Kept) -> None:
        text = [_facts(kept.summary)] if kept.summary else []
        text += [f"This file is marked: {kept.trouble}. Open it to see what can be recovered."] if kept.trouble else []
        text.append(f"File: {kept.path}")
        to = ("Bring back", self._shelf.incidents) if self._archived else ("Archive it", self._shelf.archive)
        actions: list[tuple[str, Tap]] = [("Open", partial(self.session.open, kept.path))]
        if self._is_open(kept):
            text.append("It is open now. To archive or delete it, first go to More, Start screen.")
        else:
            actions[:0] = [("Delete", partial(self._ask_delete, kept)), (to[0], partial(self._move, kept, to[1]))]
        notice = Notice(self.touch_window, kept.name, text, *actions)
        if kept.summary:
            notice.tools += [
                Button("Replay", partial(self.session.pages.replay_file, kept.path), width=140),
                Button("Save a copy", partial(self._ask_where, kept), width=180),
            ]
        self.push(notice)

    def _move(self, kept: Kept, folder: Path) -> None:
        self._pause_reading()
        try:
            self._shelf.move(kept.path, folder)
            self.show_message(
                f"{kept.name} is {'back in the list' if self._archived else 'in the archive'}.", warn=False
            )
        except Problem as problem:
            self.show_message(str(problem))
        self._list_again()

    def _ask_delete(self, kept: Kept) -> None:
        text = [kept.name, *([_facts(kept.summary)] if kept.summary else [])]
        if not (kept.summary and kept.summary.drill):
            text.append("Your agency may have to keep the record of a real incident. Archiving keeps it.")
        text.append("Deleting cannot be undone." + ("" if kept.trouble else " It takes the backups too."))
        # Not where Delete was, so that a bounce cannot land on it.
        actions = ("Keep it", self.touch_window.hide_message), ("Delete for good", partial(self._delete, kept))
        self.push(Notice(self.touch_window, "Delete this incident?", text, *actions))

    def _delete(self, kept: Kept) -> None:
        self._pause_reading()
        try:
            self._shelf.delete(kept.path, self._keeper.backups)
            self.show_message(f"{kept.name} is deleted.", warn=False)
        except Problem as problem:
            self.show_message(str(problem))
        self._list_again()

    def _list_again(self) -> None:
        for page in self.touch_window.findChildren(PastIncidentsPage):
            page._pause_reading()
            page._list()
        self.refresh()

    def _ask_where(self, kept: Kept) -> None:
        def write(folder: Path, _progress: object) -> Path:
            with IncidentFile(kept.path, write=False) as file:
                file.copy_to(path := unused(folder, kept.name, SUFFIX))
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


def _bring_in(session: Session, findings: Findings) -> None:
    """Onto the tablet, into its own copy if it has one: a drive gets pulled out, and a backup must stay as it is."""
    if findings.damage:
        session.pages.look_into_file(Damaged(findings.damage), findings.path)
        return
    try:
        path = session.service(BackupService).shelf.find(findings.ids)
        if not path:
            path = unused(make_folder(session.data_folder.incidents), findings.path.stem, SUFFIX)
            IncidentFile.create(path, list(findings.sound), findings.notes)
        if not session.open(path):
            return
        session.logbook.receive(findings.sound)
    except Problem as problem:
        session.window.show_message(str(problem))
        return
    if findings.parted_from_log:
        session.window.show_message("That file was copied while in use, so its latest entries may be missing.")
    else:
        session.window.show_message("The incident is on this tablet now, and the drive can come out.", warn=False)


def _read(shelf: IncidentLibrary, unread: Sequence[Kept], into: dict[Path, Kept], stop: threading.Event) -> None:
    for kept in unread:
        if not stop.is_set():
            into[kept.path] = shelf.read(kept)
    shelf.save_index()


def _facts(summary: Summary) -> str:
    victims = "1 victim" if summary.victims == 1 else f"{summary.victims:,} victims"
    return " · ".join([*(["DRILL"] if summary.drill else []), f"{summary.opened:%b %d, %Y %H:%M}", victims])
