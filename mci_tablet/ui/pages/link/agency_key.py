"""The agency key, which lets a fleet's tablets see each other's incidents."""

from functools import partial

from mci_tablet.encryption.codes import new_agency_key, read_agency_key
from mci_tablet.errors import Problem
from mci_tablet.ui.pages.link.codes import CodeCard, CodePrompt
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, WIDE_GAP, Button, Label, Notice, Reader, row

_ABOUT = (
    "Tablets that hold the same agency key see each other's incidents on the start screen, join in one tap, "
    "and open each other's sealed copies. With a key, backups on the second drive are sealed too.",
    "",
    "Make the key on one tablet. Then scan or key it on the others, or hand it out with the fleet's settings.",
    "",
    "A mutual-aid tablet does not need it: give that crew the incident's join code.",
)


class AgencyKeyPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "Agency key")
        self._state = Label(tone="card", bold=True, font_size=26, height=72)
        about = Reader("About the agency key")
        about.fill(_ABOUT)
        self._show = Button("Show it", self._show_key, "to scan or key on another tablet", size=GLOVE)
        self._remove = Button("Remove it", partial(self._replace, ""), "from this tablet")
        self.tools.append(self._remove)
        make = Button("Make a new key", lambda: self._replace(new_agency_key()), "on the first tablet", size=GLOVE)
        take = Button("Key or scan one", self._ask, "shown on another tablet", size=GLOVE)
        self.add(self._state, about, row(make, take, self._show, gap=WIDE_GAP))

    @property
    def _key(self) -> str:
        return self.session.data_folder.settings.agency_key

    def refresh(self) -> None:
        self._state.set("This tablet has an agency key" if self._key else "This tablet has no agency key")
        self._show.setVisible(bool(self._key))
        self._remove.setVisible(bool(self._key))

    def _show_key(self) -> None:
        how = "On the other tablet: Settings, Agency key, Key or scan one."
        warning = "Whoever has this key can read and add to all of your agency's incidents."
        self.push(CodeCard(self.touch_window, "Agency key", self._key, how, warning))

    def _ask(self) -> None:
        self.push(CodePrompt(self.session, "Agency key", "25 letters and digits", "OK", read_agency_key, self._replace))

    def _replace(self, key: str) -> None:
        if self._key in ("", key):
            self._keep(key)
            return
        # Settings have no Undo, and the old key may exist nowhere else.
        loss = "This tablet will no longer see the incidents of tablets that hold the old key, until it is given again."
        backups = (
            "It keeps the old key, to open the backups and copies that were sealed with it."
            if key
            else "It forgets its earlier keys too. Sealed backups will need one of them, and new backups will be plain."
        )
        verb = "Replace the key" if key else "Remove the key"
        self.push(Notice(self.touch_window, f"{verb}?", [loss, backups], (verb, partial(self._keep, key))))

    def _keep(self, key: str) -> None:
        try:
            self.session.data_folder.change(agency_key=key)
        except Problem as problem:
            self.show_message(str(problem))
        self.session.changed.emit()
