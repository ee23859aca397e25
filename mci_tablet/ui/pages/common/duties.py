"""A vest's duties, from the same definitions as its paper sheets."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtGui import QShowEvent

from mci_tablet.incident.actions import TickDuty
from mci_tablet.incident.command import duties
from mci_tablet.protocol.terms import Vest
from mci_tablet.ui.pages.common.fields import joined
from mci_tablet.ui.shell.navigation import VestPage
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import BUTTON, GLOVE, WIDE_GAP, Button, Notice, Row, Rows, row

FIRST_ARRIVING = "first"


def read_out(session: Session, lines: Sequence[str], sheet: str, duty: str) -> None:
    """Words for the radio. Saying that they were heard ticks the duty, where the profile has it."""
    sheets = session.incident.profile.sheets
    has_it = sheet in sheets and any(each.duty.key == duty for each in duties.progress(session.incident, sheet))
    heard = [("It has been heard", partial(session.do, TickDuty(sheet, duty, True)))] if has_it else []
    session.window.push(Notice(session.window, "Read this out", lines, *heard, font_size=30))


class DutiesPage(Page):
    holds_entry = False

    def __init__(self, session: Session, vest: Vest) -> None:
        super().__init__(session)
        self._vest, self._sheet = vest, ""
        self._shown: list[str] = []
        self._switches: dict[str, Button] = {}
        self._sheet_buttons = row()
        self._rows = Rows("Duties", "This profile has no checklist for this vest.", height=BUTTON, tile=540)
        self._first_arriving_buttons = row(
            Button("Size-up", partial(session.go, VestPage.SIZE_UP), "name, wind, staging", size=GLOVE),
            Button(
                "Start triage",
                partial(session.go, VestPage.ASSESS),
                "this list waits",
                tone="primary",
                size=GLOVE,
            ),
            gap=WIDE_GAP,
        )
        self._hazard_buttons = row(
            Button("Zones", self.session.pages.open_zones),
            Button("Teams", self.session.pages.open_teams, "and rescue task forces"),
            Button("Room count", session.pages.key_area_totals, "as on the door"),
        )
        self.add(self._sheet_buttons, self._rows, self._first_arriving_buttons, self._hazard_buttons)

    def refresh(self) -> None:
        incident, sheets = self.incident, duties.sheets_for(self.incident, self._vest)
        progress = {number: duties.progress(incident, number) for number in sheets}
        if sheets != self._shown:
            self._shown = sheets
            self._switches = {n: Button("", partial(self._turn_to, n), repeats=True) for n in sheets}
            self._sheet_buttons.clear()
            self._sheet_buttons.add(*self._switches.values())
        if self._sheet not in sheets:  # The first that has work left.
            unfinished = [number for number in sheets if not all(each.done for each in progress[number])]
            self._sheet = next(iter(unfinished or sheets), "")
        for number, switch in self._switches.items():
            done = f"{sum(bool(each.done) for each in progress[number])} of {len(progress[number])}"
            switch.set(incident.profile.sheets[number].label, done, "current" if number == self._sheet else "quiet")
        self._sheet_buttons.setVisible(len(sheets) > 1)
        self._first_arriving_buttons.setVisible(self._sheet == FIRST_ARRIVING)
        self._hazard_buttons.setVisible(bool(self._sheet and incident.profile.sheets[self._sheet].hazard))
        self._rows.fill(progress.get(self._sheet, []), self._row)

    def _row(self, each: duties.DutyStatus) -> Row:
        duty = each.duty
        if each.done:
            detail = joined(each.done.time, each.who)
        else:
            detail = joined(duty.section, duty.detail, duties.evidence(self.incident, each))
        return Row(duty.order, detail, self.does(TickDuty(self._sheet, duty.key, not each.done)), tick=bool(each.done))

    def _turn_to(self, sheet: str) -> None:
        self._sheet = sheet
        self.refresh()
        self._show_first_left()

    def showEvent(self, event: QShowEvent) -> None:
        self.refresh()
        self._show_first_left()

    def _show_first_left(self) -> None:
        """Put the first duty that is not done at the top."""
        statuses: Sequence[duties.DutyStatus] = self._rows.items
        self._rows.reveal(len(statuses))
        self._rows.reveal(next((n for n, each in enumerate(statuses) if not each.done), 0))
