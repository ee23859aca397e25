"""The NOT SAVED page: why the drive refused an entry, what is waiting, and the places that have room for it."""

from functools import partial
from pathlib import Path

from mci_tablet.incident.log.entry import unpack
from mci_tablet.logbook import EntryNotSaved
from mci_tablet.store.relocation import incidents_on
from mci_tablet.ui.services.other_drives import Refuge, find_refuges
from mci_tablet.ui.services.unsaved_queue import UnsavedQueue
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import BUTTON, GLOVE, WIDE_GAP, Button, Label, Notice, Row, Rows, caption, column, row
from mci_tablet.ui.widgets.file_picker import LOOK_AGAIN_MS, FilePrompt
from mci_tablet.ui.widgets.slow_list import SlowList


def show_not_saved(session: Session) -> None:
    """There is one such page at a time, on the tab in view."""
    for page in session.window.findChildren(NotSavedPage):
        page.leave()
    session.window.push(NotSavedPage(session))


class NotSavedPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "NOT SAVED")
        self._queue = queue = session.service(UnsavedQueue)
        self._cause = Label(tone="warn", font_size=26, bold=True, height=BUTTON)
        self._waiting = Rows("Waiting to be saved", "Nothing is waiting.")
        self._places = Rows("Other places", "Put in a card or a USB drive, and it shows here.", height=BUTTON)
        self._spare = Button(
            "Use the spare room", queue.use_spare_room, "held back for this", tone="primary", size=GLOVE
        )
        again = Button("Try again", lambda: queue.save_in(queue.folder), "in the same place", size=GLOVE)
        pick = Button("Another folder", self._pick, size=GLOVE)
        waiting = column(caption("Waiting to be saved"), self._waiting, gap=6)
        places = column(caption("Tap a place to go on there"), self._places, gap=6)
        self.add(self._cause, row(waiting, places, folds=True), row(pick, again, self._spare, gap=WIDE_GAP))
        self._refuges = SlowList[Refuge](self, self.refresh, every_ms=LOOK_AGAIN_MS)
        self._refuges.load(partial(find_refuges, session.data_folder.settings.backup_folder, queue.folder))

    def refresh(self) -> None:
        queue = self._queue
        kept = "The incident is not started yet." if queue.new_incident else "Every earlier entry is kept."
        self._cause.set(queue.cause.capitalize(), f"{kept} If no place works, go on with the paper sheets.")
        self._waiting.fill([Row("New incident")] if queue.new_incident else list(map(self._row, queue.waiting)))
        self._places.fill(
            [Row(each.name, each.room, partial(queue.save_in, each.folder), tone="plain") for each in self._refuges]
        )
        self._spare.setVisible(queue.can_use_spare_room)

    def back(self) -> None:
        """Back does not close this page while an entry is unsaved, or it could be forgotten."""
        if self._queue.waiting:
            self.show_message("Save what is waiting, or tap it to drop it. The other tabs still show everything.")
        else:
            self.leave()

    def _row(self, failure: EntryNotSaved) -> Row:
        title, detail = self._queue.describe(failure)
        return Row(title, detail, partial(self._ask_to_drop, failure), f"{unpack(failure.record).at:%H:%M}")

    def _pick(self) -> None:
        def picked(folder: Path) -> None:
            self._queue.save_in(incidents_on(folder))

        self.push(FilePrompt(self.touch_window, "Where should the incident go on?", picked, verb="Go on here"))

    def _ask_to_drop(self, failure: EntryNotSaved) -> None:
        window = self.touch_window
        text = [" ".join(self._queue.describe(failure)), "Drop it if it was tapped twice, or if it is on paper now."]
        choices = ("Drop it", partial(self._queue.drop, failure)), ("Keep it", window.hide_message)
        self.push(Notice(window, "Drop this entry?", text, *choices))
