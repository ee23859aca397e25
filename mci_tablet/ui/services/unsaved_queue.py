"""Holds the entries that a drive refused, in memory and in order, and saves them once some drive takes them."""

import os
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

import msgspec
from PySide6.QtCore import QTimer

from mci_tablet.errors import Cause, FileProblem, NotSaved, Problem
from mci_tablet.incident.actions import Action
from mci_tablet.incident.events import Struck
from mci_tablet.incident.log.entry import Record, unpack
from mci_tablet.incident.timeline import sentence
from mci_tablet.logbook import EntryNotSaved
from mci_tablet.store.file import IncidentFile
from mci_tablet.store.relocation import SpareRoom, move
from mci_tablet.ui.services.backup_service import BackupService
from mci_tablet.ui.shell.memory import Memo
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Notice

_MOST_WORDS = 6


class UnsavedQueue:
    """What waits is the finished entry and not its action, so that a later tap cannot change what it means."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self.cause: Cause | str = ""
        self.new_incident: Sequence[Record] = ()  # The entries of an incident that has no file yet.
        self._spare_room = SpareRoom(session.data_folder.folder)
        self._by_incident: dict[str, list[EntryNotSaved]] = defaultdict(list)
        self._saved: list[Action] = []  # Of the entries saved since the queue was last empty.
        session.switched.connect(self._remind)

    @property
    def waiting(self) -> list[EntryNotSaved]:
        if self.new_incident or not self._session.has_incident:
            return []
        return self._by_incident[self._session.incident.id]

    @property
    def folder(self) -> Path:
        """Where the save failed."""
        if self._session.path and not self.new_incident:
            return self._session.path.parent
        return self._session.data_folder.incidents

    @property
    def can_use_spare_room(self) -> bool:
        return self.cause is Cause.FULL and self._spare_room.is_on_drive_of(self.folder)

    def hold(self, failure: EntryNotSaved) -> None:
        self.new_incident = ()
        self.waiting.append(failure)
        if self._on_commit not in self._session.logbook.listeners:
            self._session.logbook.listeners.append(self._on_commit)
        self._report(failure)

    def hold_new_incident(self, problem: FileProblem, records: Sequence[Record]) -> None:
        self.new_incident = records
        self._report(problem)

    def drop(self, failure: EntryNotSaved) -> None:
        if failure in self.waiting:
            self.waiting.remove(failure)
        self._session.changed.emit()

    def describe(self, failure: EntryNotSaved) -> tuple[str, str]:
        """A title and a detail. The timeline cannot word an entry that it does not have, so the action's fields do."""
        incident, title = self._session.incident, failure.action.verb().replace("-", " ").capitalize()
        for event in unpack(failure.record).events:
            if isinstance(event, Struck) and event.entry in incident.entries:
                return title, sentence(incident, incident.entries[event.entry])
        _verb, *words = _words(msgspec.to_builtins(failure.action))
        return title, " · ".join(words[:_MOST_WORDS])

    def save_in(self, folder: Path) -> None:
        session = self._session
        if self.new_incident:
            session.adopt(self.new_incident, f"{unpack(self.new_incident[0]).at:%Y-%m-%d %H%M}", folder)
            return
        try:
            if folder != self.folder:
                self._move(folder)
        except Problem as problem:
            session.window.show_message(str(problem))
        else:
            self._save_waiting()

    def use_spare_room(self) -> None:
        self._spare_room.release()
        self.save_in(self.folder)

    def renew_file(self) -> None:
        """Replace the open file, which was found damaged. Every entry is still in memory, so none is lost."""
        try:
            self._move(self.folder)
        except Problem as problem:
            self._report(problem)
        else:
            message = "The incident's file was damaged. It goes on in a fresh one, and nothing was lost."
            self._session.window.show_message(message)

    def _move(self, folder: Path) -> None:
        session, file = self._session, self._session.logbook.store
        assert isinstance(file, IncidentFile)
        session.service(BackupService).wait()
        old = file.path
        move(file, session.incident, folder)
        session.path = file.path.absolute()
        # The next launch starts from the old file if it can, and so shows a board even with the card out.
        if old.parent == folder or not os.access(old, os.R_OK):
            session.memory[Memo.INCIDENT] = str(session.path)

    def _save_waiting(self) -> None:
        session, lines = self._session, []
        while self.waiting:
            try:
                lines.append(self._save(self.waiting[0]))
            except NotSaved as problem:
                self.cause = problem.cause
                session.window.show_message(f"Still not saved: {self.cause}.")
                session.changed.emit()
                return
            del self.waiting[0]
        self._saved.clear()
        session.switched.emit()  # Fresh pages, or the one that asked would invite the same entry again.
        text = [*lines, "Do not enter what was saved again.", f"The incident is now kept in {self.folder}."]
        session.window.push(Notice(session.window, "Saving works again", text, ("Go on", session.window.hide_message)))

    def _save(self, failure: EntryNotSaved) -> str:
        """Returns the line that tells the officer what became of it."""
        logbook = self._session.logbook
        # The screen did not show the first try, so its rule could not refuse the second, such as the same departure.
        if failure.action in self._saved and logbook.would_refuse(failure.action):
            return "Left out, as it was entered twice: " + " ".join(self.describe(failure))
        entry = logbook.save_again(failure)
        self._saved.append(failure.action)
        return f"Saved: {sentence(logbook.incident, entry)}"

    def _report(self, problem: Problem) -> None:
        self.cause = problem.cause if isinstance(problem, FileProblem) else str(problem)
        self._session.pages.open_not_saved()

    def _on_commit(self, _records: Sequence[Record], own: bool) -> None:
        """The drive took a later entry, made on another tab. What still waits must not be forgotten."""
        if own:
            QTimer.singleShot(0, self._session, self._remind)

    def _remind(self) -> None:
        self.new_incident = ()
        if self.waiting:
            self._session.pages.open_not_saved()


def _words(value: object) -> Iterator[str]:
    """The values in an action's fields. A flag that is set gives its name."""
    if isinstance(value, dict):
        for name, each in value.items():
            if name == "method" or (name == "count" and value.get("tag")):  # A tag is one victim.
                continue
            yield from _words(name.replace("_", " ") if each is True else each)
    elif isinstance(value, list | tuple):
        for each in value:
            yield from _words(each)
    elif value:
        yield str(value)
