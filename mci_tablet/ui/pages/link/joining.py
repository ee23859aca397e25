"""The pages for joining another tablet's incident by its code, and for merging a copy of it."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, QTimer

from mci_tablet.encryption.codes import read_code
from mci_tablet.errors import Problem
from mci_tablet.files import make_folder, unused
from mci_tablet.link.backlog import Backlog
from mci_tablet.link.copies import DRILL_AND_REAL, Copy, take_founding
from mci_tablet.link.status import entry_count
from mci_tablet.store.library import IncidentLibrary
from mci_tablet.ui.pages.link.addresses import AddressPage
from mci_tablet.ui.pages.link.codes import CodePrompt
from mci_tablet.ui.services.link_controller import LinkController
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, WIDE_GAP, Button, Meter, Notice, Reader, Tap, row
from mci_tablet.ui.widgets.jobs import Job

_WHILE_LOOKING = (
    "It joins as soon as a tablet on that incident answers. If none does:",
    "",
    "1. Put both tablets on the same Wi-Fi or hotspot.",
    "2. Switch the link on at the other tablet.",
    "3. Enter the other tablet's address. Some networks do not let tablets find each other.",
)
_UNITING = (
    "If both crews started the same incident, make the two one. Every entry of both is kept, "
    "and all tablets on either follow. It cannot be undone."
)


def ask_code(session: Session) -> None:
    detail = "On the other tablet: Other tablets, Show join code. Joining switches the link on."
    session.window.push(CodePrompt(session, "Join code", detail, "Join", read_code, partial(join, session)))


def join(session: Session, code: str) -> None:
    session.window.push(LookingPage(session, code))


class LookingPage(Page):
    def __init__(self, session: Session, code: str) -> None:
        super().__init__(session, "Looking for the incident…")
        self._controller = session.service(LinkController)
        advice = Reader("If no tablet answers", font_size=26)
        advice.fill(_WHILE_LOOKING)
        address = Button("Enter an address", self.opens(AddressPage), size=GLOVE)
        self.add(advice, row(address, Button("Stop looking", self.back, size=GLOVE), gap=WIDE_GAP))
        self._controller.seek(code, self._found)

    def back(self) -> None:
        self._controller.stop_seeking()
        self.leave()

    def _found(self, copy: Copy) -> None:
        if stack := self.stack:
            self.leave()
            with self.touch_window.pushing_on(stack):
                take(self.session, copy)


def take(session: Session, copy: Copy) -> None:
    """Open or merge the copy. Uniting two incidents cannot be undone, so the officer is asked first."""
    if not session.has_incident:
        _switch_to(session, copy)
        return
    if copy.is_of(session.incident):
        _merge(session, copy)
        return
    ours, theirs = _about(session.incident.name, session.incident.drill), _about(copy.name, copy.drill)
    text = [f"This tablet is on {ours}, started {session.incident.opened.time}."]
    text += [f"The other is {theirs}, started {copy.opened:%H:%M}.", ""]
    choices: list[tuple[str, Tap]] = [("Keep them apart, and switch", partial(_switch_to, session, copy))]
    if copy.drill == session.incident.drill:
        text += [_UNITING]
        choices.append(("Make the two one", partial(_merge, session, copy)))
    else:
        text += [DRILL_AND_REAL]
    text += ["", "If you switch, this one is kept under Past incidents."]
    session.window.push(Notice(session.window, "That is a different incident", text, *choices, font_size=24))


def _about(name: str, drill: bool) -> str:
    return f"the DRILL {name}" if drill else name


def _switch_to(session: Session, copy: Copy) -> None:
    def keep(_: Callable[[float], None]) -> tuple[Path, bool]:
        """A tablet that has been on this incident before goes on in the same file, with all that it entered."""
        if path := IncidentLibrary(session.data_folder.folder).find(copy.ids):
            return path, False
        path = unused(make_folder(session.data_folder.incidents), f"{copy.opened:%Y-%m-%d %H%M}", ".mci")
        copy.save_as(path)
        return path, True

    def show(kept: tuple[Path, bool]) -> None:
        path, new = kept
        if session.open(path):
            session.window.show_message(f"This tablet is now on {copy.name}. Tap your vest below.", warn=False)
            if not new:
                # Later, since a page pushed from a Job's callback would land on the screen that just closed.
                QTimer.singleShot(0, session, partial(_merge, session, copy))

    session.window.push(Job(session.window, f"Joining {copy.name}", keep, show))


def _merge(session: Session, copy: Copy) -> None:
    try:
        added = take_founding(session.logbook, copy, unite=True)
    except Problem as problem:
        session.window.show_message(str(problem))
        return
    if link := session.service(LinkController).link:
        link.add_merged(copy)
    if copy.rest:
        session.window.push(MergingPage(session, copy, added))
    else:
        session.window.show_message(f"Joined. This tablet is on {session.incident.name}.", warn=False)


class MergingPage(Page):
    """Takes a copy in by slices, so that the other tabs keep working. Stopping halfway does no harm."""

    def __init__(self, session: Session, copy: Copy, added: int) -> None:
        super().__init__(session, "Merging")
        self._backlog, self._meter = Backlog(session.logbook), Meter("Merging")
        self._backlog.add([r for r in copy.rest if f"{r.writer}.{r.seq}" not in session.incident.entries])
        self._new, self._added = len(self._backlog), added
        self.add(None, self._meter, None, Button("Stop", self.back, "merge it again later to finish", size=GLOVE))
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._work)
        self._timer.start()

    def _work(self) -> None:
        if not self.stack or not self.session.has_incident:
            self._timer.stop()
            return
        try:
            with QSignalBlocker(self.session):
                self._backlog.work()
        except Problem as problem:
            self._end(f"{problem} Merge the copy again to finish.", warn=True)
            return
        self._meter.set(1 - len(self._backlog) / max(1, self._new))
        if not self._backlog:
            count = self._new + self._added
            self._end(f"Added {entry_count(count)}." if count else "This tablet had all of it already.", warn=False)

    def _end(self, message: str, warn: bool) -> None:
        self.leave()
        self.session.changed.emit()
        self.show_message(message, warn=warn)
