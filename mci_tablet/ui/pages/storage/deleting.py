"""The pages that delete an incident: what will go, the question, and what remains."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from mci_tablet.incident.text import plural
from mci_tablet.store.deletion import IncidentCopies, delete_copies, delete_file, find_copies
from mci_tablet.store.library import ListedIncident
from mci_tablet.ui.services.backup_service import BackupService
from mci_tablet.ui.services.other_drives import other_drives
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Notice, Tap
from mci_tablet.ui.widgets.jobs import Job, Progress

_NOT_REACHED = "PDFs, exports and the copies on other tablets are not deleted."


class Deletion:
    """`before` must stop all reading of incident files, and `after` is called once any may be gone."""

    def __init__(
        self, session: Session, item: ListedIncident, about: str, before: Callable[[], None], after: Callable[[], None]
    ) -> None:
        self._session, self._item, self._about, self._before, self._after = session, item, about, before, after
        self._window, self._service = session.window, session.service(BackupService)

    def start(self) -> None:
        find = self._search()
        self._window.push(Job(self._window, "Looking for its copies", lambda _: find(), self._ask))

    def _search(self) -> Callable[[], IncidentCopies]:
        """The search, with all that it needs of the session, to run on another thread."""
        session, library, backups = self._session, self._service.library, self._service.backups
        card = session.data_folder.settings.backup_folder
        in_use = {session.path: set(session.incident.ids)} if session.path else {}
        return lambda: find_copies(self._item.path, library, backups, other_drives(card), in_use)

    def _ask(self, copies: IncidentCopies) -> None:
        item, others = self._item, [file for file in copies.files if file != self._item.path]
        text = [" · ".join(filter(None, (item.name, self._about)))]
        if not (item.summary and item.summary.drill):
            text.append("Your agency may have to keep the record of a real incident. Archiving keeps it.")
        # The first button is where Delete was, so that a bounce cannot delete.
        choices: list[tuple[str, Tap]] = [("Keep it", self._window.hide_message)]
        if others:
            choices.append(("Only this file", partial(self._delete_file, others)))
        if self._session.path in [file.absolute() for file in others]:
            text.append("Another file of this incident is open now. That one and the backups stay.")
        else:
            choices.append(("Delete for good", self._delete_all))
            going = f"{plural(len(copies.files), 'file')} and {plural(copies.backups, 'backup')}"
            text.append(f"Deleting for good takes {going}, and cannot be undone. {_NOT_REACHED}")
            text += [f"Its other file: {file}" for file in others]
            text += [f"Put this drive in first, or what it holds will remain: {place}" for place in copies.out_of_reach]
        self._window.push(Notice(self._window, "Delete this incident?", text, *choices, font_size=24))

    def _delete_file(self, others: list[Path]) -> None:
        def delete(_: Progress) -> list[str]:
            delete_file(self._item.path, library)
            return [*(f"Its other file: {file}" for file in others), "Its backups."]

        library = self._service.library
        self._run(delete)

    def _delete_all(self) -> None:
        # Searched again, since a card may have been put in or a backup made since the question.
        find, library = self._search(), self._service.library

        def delete(progress: Progress) -> list[str]:
            copies = find()
            progress(0.5)  # The last moment at which Cancel stops it.
            return delete_copies(copies, library)

        self._run(delete)

    def _run(self, delete: Callable[[Progress], list[str]]) -> None:
        self._before()
        self._window.push(Job(self._window, "Deleting", delete, self._report))

    def _report(self, remains: list[str]) -> None:
        self._after()
        if not remains:
            self._window.show_message(f"{self._item.name} is deleted, with its backups. {_NOT_REACHED}", warn=False)
            return
        text = [*remains, _NOT_REACHED]
        title = f"What remains of {self._item.name}"
        self._window.push(Notice(self._window, title, text, ("OK", self._window.hide_message), font_size=24))
