"""When the drive does not take an entry: say so at once, hold the entry, and save it wherever there is room."""

import os
from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from functools import partial
from pathlib import Path
from typing import NamedTuple

import msgspec
from PySide6.QtCore import QTimer

from mci_tablet.errors import NotSaved, Problem, Refusal
from mci_tablet.incident.actions import Action
from mci_tablet.incident.log.entry import Entry, Record, unpack
from mci_tablet.incident.timeline import sentence
from mci_tablet.store.file import IncidentFile
from mci_tablet.store.relocation import Reserve, incidents_on, move
from mci_tablet.ui.pages.storage.backup_service import BackupService
from mci_tablet.ui.pages.storage.drives import with_room
from mci_tablet.ui.shell.memory import Memo
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import BUTTON, GLOVE, WIDE_GAP, Button, Label, Notice, Row, Rows, caption, column, row
from mci_tablet.ui.widgets.file_picker import FilePrompt

_LATE = timedelta(minutes=1)


class Held(NamedTuple):
    action: Action
    at: datetime
    vest: str
    happened: datetime | None

    @property
    def title(self) -> str:
        return self.action.verb().replace("-", " ").capitalize()

    @property
    def detail(self) -> str:
        fields = msgspec.to_builtins(self.action)
        return " · ".join(list(_words(fields))[1:7])


class UnsavedQueue:
    """Entries wait here, in memory and in order, until a drive takes them."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self.cause = ""
        self.unborn: Sequence[Record] = ()  # A new incident that has no file yet.
        self.reserve = Reserve(session.data_folder.folder)
        self._held: dict[str, list[Held]] = defaultdict(list)
        self._page: NotSavedPage | None = None
        session.switched.connect(self._remind)

    @property
    def held(self) -> list[Held]:
        return self._held[self._session.incident.id] if self._session.has_incident and not self.unborn else []

    @property
    def folder(self) -> Path:
        return (
            self._session.path.parent if self._session.path and not self.unborn else self._session.data_folder.incidents
        )

    def hold(self, problem: Problem, what: Action | Sequence[Record]) -> None:
        self.unborn = () if isinstance(what, Action) else what
        if isinstance(what, Action):
            logbook = self._session.logbook
            self.held.append(Held(what, logbook.clock.wall(), logbook.vest, logbook.happened))
            if self._went_ahead not in logbook.listeners:
                logbook.listeners.append(self._went_ahead)
        self._blame(problem)
        self._show()

    def save_in(self, folder: Path) -> None:
        session = self._session
        if self.unborn:
            session.adopt(self.unborn, f"{unpack(self.unborn[0]).at:%Y-%m-%d %H%M}", folder)
            return
        try:
            if folder != self.folder:
                self._move(folder)
        except Problem as problem:
            session.window.show_message(str(problem))
        else:
            self._save_held()

    def use_reserve(self) -> None:
        self.reserve.release()
        self.save_in(self.folder)

    def renew_file(self) -> None:
        """The open file went bad under us. Every entry is still in memory, so nothing need be lost."""
        try:
            self._move(self.folder)
        except Problem as problem:
            self._blame(problem)
            self._show()
        else:
            self._session.window.show_message(
                "The incident's file was damaged. It goes on in a fresh one, and nothing was lost."
            )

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

    def _save_held(self) -> None:
        session, lines = self._session, []
        while self.held:
            try:
                lines.append(f"Saved: {sentence(session.incident, self._record(self.held[0]))}")
            except Refusal as refusal:
                lines.append(f"Not recorded: {self.held[0].title} {self.held[0].detail}. {refusal}")
            except NotSaved as problem:
                self._blame(problem)
                session.window.show_message(f"Still not saved: {self.cause}")
                session.changed.emit()
                return
            del self.held[0]
        session.switched.emit()  # Fresh pages, or the one that asked would invite the same entry again.
        text = [*lines, "Do not enter what was saved again.", f"The incident is now kept in {self.folder}."]
        session.window.push(Notice(session.window, "Saving works again", text, ("Go on", session.window.hide_message)))

    def _record(self, held: Held) -> Entry:
        logbook = self._session.logbook
        before = logbook.vest, logbook.happened
        late = logbook.clock.wall() - held.at > _LATE
        logbook.vest, logbook.happened = held.vest, held.happened or (held.at if late else None)
        try:
            return logbook.do(held.action)
        finally:
            logbook.vest, logbook.happened = before

    def _blame(self, problem: Problem) -> None:
        self.cause = str(problem).rpartition(": ")[2].removesuffix(" Nothing was changed.")

    def _went_ahead(self, _records: Sequence[Record], own: bool) -> None:
        """The drive took a later entry, made on another tab. What still waits must not be forgotten."""
        if own:
            QTimer.singleShot(0, self._session, self._remind)

    def _remind(self) -> None:
        self.unborn = ()
        if self.held:
            self._show()

    def _show(self) -> None:
        if self._page:
            self._page.leave()
        self._page = NotSavedPage(self._session, self)
        self._session.window.push(self._page)


class NotSavedPage(Page):
    def __init__(self, session: Session, rescue: UnsavedQueue) -> None:
        super().__init__(session, "NOT SAVED")
        self._rescue = rescue
        self._cause = Label(tone="warn", font_size=26, bold=True, height=BUTTON)
        self._held = Rows("Waiting to be saved", "Nothing is waiting.")
        self._places = Rows("Other places", "Put in a card or a USB drive, and it shows here.", height=BUTTON)
        self._spare = Button("Use the spare room", rescue.use_reserve, "held back for this", tone="primary", size=GLOVE)
        self._again = Button("Try again", lambda: rescue.save_in(rescue.folder), "in the same place", size=GLOVE)
        pick = Button("Another folder", self._pick, size=GLOVE)
        waiting = column(caption("Waiting to be saved"), self._held, gap=6)
        places = column(caption("Tap a place to go on there"), self._places, gap=6)
        self.add(self._cause, row(waiting, places, folds=True), row(pick, self._again, self._spare, gap=WIDE_GAP))

    def refresh(self) -> None:
        rescue = self._rescue
        kept = "The incident is not started yet." if rescue.unborn else "Every earlier entry is kept."
        self._cause.set(rescue.cause.capitalize(), f"{kept} If no place works, go on with the paper sheets.")
        rows = [Row(held.title, held.detail, partial(self._ask, held), f"{held.at:%H:%M}") for held in rescue.held]
        self._held.fill([Row("New incident")] if rescue.unborn else rows)
        rooms = with_room(self.session.data_folder.settings.backup_folder, rescue.folder)
        self._places.fill(
            [Row(room.name, room.words, partial(rescue.save_in, room.folder), tone="plain") for room in rooms]
        )
        self._spare.setVisible("full" in rescue.cause and rescue.reserve.is_on_drive_of(rescue.folder))

    def back(self) -> None:
        """Leaving would let an entry be forgotten."""
        if self._rescue.held:
            self.show_message("Save what is waiting, or tap it to drop it. The other tabs still show everything.")
        else:
            self.leave()

    def _pick(self) -> None:
        def picked(folder: Path) -> None:
            self._rescue.save_in(incidents_on(folder))

        self.push(FilePrompt(self.touch_window, "Where should the incident go on?", picked, verb="Go on here"))

    def _ask(self, held: Held) -> None:
        def drop() -> None:
            if held in self._rescue.held:
                self._rescue.held.remove(held)
            self.session.changed.emit()

        text = [f"{held.title} {held.detail}", "Drop it if it was tapped twice, or if you have put it on paper."]
        self.push(
            Notice(
                self.touch_window,
                "Drop this entry?",
                text,
                ("Drop it", drop),
                ("Keep it", self.touch_window.hide_message),
            )
        )


def _words(value: object) -> Iterator[str]:
    if isinstance(value, dict):
        fields = {**value, "count": None} if value.get("tag") else value  # A tag is one victim.
        value = [name.replace("_", " ") if each is True else each for name, each in fields.items() if name != "method"]
    if isinstance(value, list | tuple):
        for each in value:
            yield from _words(each)
    elif value:
        yield str(value)
