"""Past incidents: open one, archive it, delete it, or bring one in from a drive."""

import threading
from collections.abc import Callable, Iterable, Sequence
from datetime import datetime
from functools import partial
from pathlib import Path

from PySide6.QtCore import QTimer

from mci_tablet.errors import Problem
from mci_tablet.store.library import IncidentLibrary, IncidentSummary, ListedIncident
from mci_tablet.ui.pages.storage.copies import ask_where_to_copy, ask_which_to_bring_in
from mci_tablet.ui.pages.storage.deleting import Deletion
from mci_tablet.ui.services.backup_service import BackupService
from mci_tablet.ui.services.other_drives import other_folders
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import BUTTON, Button, Notice, Row, Rows, Tap
from mci_tablet.ui.widgets.slow_list import SlowList


class PastIncidentsPage(Page):
    holds_entry = False

    def __init__(self, session: Session, archived: bool = False) -> None:
        super().__init__(session)
        self._backup_service, self._archived = session.service(BackupService), archived
        self._library = self._backup_service.library
        self._items: dict[Path, ListedIncident] = {}
        self._elsewhere: SlowList[ListedIncident] = SlowList(self, lambda: self._add(self._elsewhere))
        self._readers: list[threading.Thread] = []
        self._stop = threading.Event()
        self.destroyed.connect(self._stop.set)
        self._poll = QTimer(self, interval=100)
        self._poll.timeout.connect(self.refresh)
        empty = "Nothing is archived." if archived else "No incident is kept yet. Each one you start is listed here."
        self._rows = Rows("Incidents", empty, height=BUTTON)
        if not archived:
            self.tools += [
                Button("From a drive", partial(ask_which_to_bring_in, session), "a copy or a backup", width=200),
                Button("Archive", self.opens(PastIncidentsPage, True), "those put away", width=170),
            ]
        self.add(self._rows)
        self._list()

    def refresh(self) -> None:
        if not any(reader.is_alive() for reader in self._readers):
            self._poll.stop()
        backup = self._backup_service.last_backup
        detail = f"Last backup {backup:%H:%M}" if backup else "None is ever deleted by itself"
        self.heading.set("Archive" if self._archived else "Past incidents", detail)
        self._rows.fill(list(self._items.values()), self._row)

    def _list(self) -> None:
        """The order is fixed here, so that no row moves from under a finger. Other drives' incidents come last."""
        library, card = self._library, self.session.data_folder.settings.backup_folder
        self._items = {}
        self._add(library.listed([library.archive if self._archived else library.incidents]))
        if not self._archived:
            self._elsewhere.load(lambda: library.listed(other_folders(card)))
            self._add(self._elsewhere)

    def _add(self, items: Iterable[ListedIncident]) -> None:
        new = {item.path: item for item in items if item.path not in self._items}
        self._items.update(new)
        if unread := [item for item in new.values() if not item.is_read and not self._is_open(item)]:
            self._stop.clear()
            work = partial(_read, self._library, unread, self._items, self._stop)
            self._readers.append(threading.Thread(target=work, name="listing", daemon=True))
            self._readers[-1].start()
        self._poll.start()

    def _pause_reading(self) -> None:
        """Windows cannot move or delete a file that is being read."""
        self._stop.set()
        while self._readers:
            self._readers.pop().join()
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
        state = "closed" if summary.closed else "in use" if self._is_open(item) else "not closed"
        detail = _facts(summary) + (f" · in {item.path.parents[2]}" if away else "")
        return Row(summary.name, detail, tap, state, "picked" if self._is_open(item) else "")

    def _offer(self, item: ListedIncident) -> None:
        text = [_facts(item.summary)] if item.summary else []
        text += [f"This file is marked: {item.trouble}. Open it to see what can be recovered."] if item.trouble else []
        text.append(f"File: {item.path}")
        move = (
            "Bring back" if self._archived else "Archive it",
            partial(self._put_away, PastIncidentsPage._move, item),
        )
        actions: list[tuple[str, Tap]] = [("Open", partial(self.session.open, item.path))]
        if self._is_open(item) and not self.incident.command.closed:
            text.append("It is in use. To archive or delete it, first close it: More, Close incident.")
        else:
            actions = [("Delete", partial(self._put_away, PastIncidentsPage._ask_delete, item)), move, *actions]
        notice = Notice(self.touch_window, item.name, text, *actions)
        if item.summary:
            notice.tools += [
                Button("Replay", partial(self.session.pages.replay_file, item.path), width=140),
                Button("Save a copy", partial(ask_where_to_copy, self.session, item.path, item.summary), width=180),
            ]
        self.push(notice)

    def _put_away(self, then: Callable[["PastIncidentsPage", ListedIncident], None], item: ListedIncident) -> None:
        """A file that is in view cannot be moved or deleted, so this goes on from the start screen."""
        page, session = self, self.session
        if self._is_open(item):
            self._pause_reading()
            session.show(None, None)
            session.window.push(page := PastIncidentsPage(session, self._archived))
        then(page, item)

    def _move(self, item: ListedIncident) -> None:
        self._pause_reading()
        try:
            self._library.move(item.path, self._library.incidents if self._archived else self._library.archive)
            self.show_message(
                f"{item.name} is {'back in the list' if self._archived else 'in the archive'}.", warn=False
            )
        except Problem as problem:
            self.show_message(str(problem))
        self._list_again()

    def _ask_delete(self, item: ListedIncident) -> None:
        about = _facts(item.summary) if item.summary else ""
        Deletion(self.session, item, about, before=self._pause_reading, after=self._list_again).start()

    def _list_again(self) -> None:
        for page in self.touch_window.findChildren(PastIncidentsPage):
            page._pause_reading()
            page._list()
        self.refresh()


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
