"""Worksheet 5C as on paper. A tap on a number changes it. Hash marks come from the transport log."""

from functools import partial

from mci_tablet.incident.alerts import is_silent
from mci_tablet.incident.hospitals.calls import calls_due_again
from mci_tablet.incident.hospitals.state import Hospital
from mci_tablet.incident.text import plural
from mci_tablet.protocol.terms import HOSPITAL_COLORS, Color
from mci_tablet.reports.capability import BedCount, capability
from mci_tablet.ui.pages.common.fields import joined
from mci_tablet.ui.pages.medcomm.beds import BedsPage
from mci_tablet.ui.pages.medcomm.hospital import HospitalPage, add_hospital
from mci_tablet.ui.shell.navigation import VestPage
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import CENTER, GLOVE, WIDE_GAP, Button, Cell, Column, Grid, row
from mci_tablet.ui.widgets.filters import FilterBar

_EMPTY = "Add a hospital, or import a list under More, Settings."
_FEW = 5  # So many fit the screen, and need no narrowing.
_COLUMNS = [
    Column("Hospital", 2.6),
    *(Column(title, 1, CENTER, color) for color in HOSPITAL_COLORS for title in ("Can take", "Sent")),
]


class SheetPage(Page):
    holds_entry = False

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._grid = Grid("Worksheet 5C", _COLUMNS, _EMPTY, height=68)
        self._tell = Button("", partial(session.go, VestPage.CALLS), tone="primary", size=GLOVE)
        ask = Button("Poll hospitals", self.opens(BedsPage), "one after another", size=GLOVE)
        names = {"Hospital": lambda: [hospital.name for hospital in session.incident.hospitals]}
        self._filter = FilterBar(self.touch_window, self._narrow, colors=HOSPITAL_COLORS, lists=names)
        self.add(
            self._filter,
            self._grid,
            row(ask, Button("Add hospital", partial(add_hospital, session), size=GLOVE), self._tell, gap=WIDE_GAP),
        )

    def refresh(self) -> None:
        hospitals = list(self.incident.hospitals)
        self._filter.setVisible(len(hospitals) > _FEW or self._filter.narrowed)
        self._grid.empty = 'No hospital has such beds left. Tap "All".' if hospitals else _EMPTY
        self._grid.fill(list(filter(self._fits, hospitals)), self._cells)
        self._tell.set(f"Tell {self.incident.profile.medical_control}", self._calls_due())

    def _calls_due(self) -> str:
        if updates := calls_due_again(self.incident)[0]:
            return f"{plural(updates, 'update')} to pass on"
        departures = len(self.incident.trips.to_pass_on)
        return f"{plural(departures, 'departure')} to pass on" if departures else "no departure to pass on"

    def _fits(self, hospital: Hospital) -> bool:
        """A color leaves out those that are on divert or known to be full for it."""
        if self._filter["Hospital"] not in ("", hospital.name):
            return False
        if not self._filter.color:
            return True
        left = hospital.left(Color(self._filter.color))
        return not hospital.on_divert and (left is None or left > 0)

    def _narrow(self) -> None:
        self.refresh()
        self._grid.reveal(0)

    def _cells(self, hospital: Hospital) -> list[Cell]:
        report = capability(self.incident, hospital)
        service = next((each for each in hospital.has if each != "helipad" and not self.theme.narrow), "")
        service = service.title() + ("?" if service in hospital.unconfirmed else "")
        about = joined(service, hospital.minutes and f"{hospital.minutes} min", report.heard_words)
        detail = joined(report.divert_words or about, report.others_words)
        urgent = bool(hospital.on_divert) or is_silent(self.incident, hospital, self.now)
        name = Cell(hospital.name, detail, self.opens(HospitalPage, hospital.name), bold=True, urgent=urgent)
        return [name, *(cell for color, beds in report.beds.items() for cell in self._pair(hospital, color, beds))]

    def _pair(self, hospital: Hospital, color: Color, beds: BedCount) -> tuple[Cell, Cell]:
        heard = hospital.numbers.get(color)
        age = f"{heard.stamp.minutes_until(self.now)} min ago" if heard else ""
        tap = self.opens(BedsPage, hospital.name, totals=True)
        sent = Cell("", beds.left_words, self.opens(HospitalPage, hospital.name), hashes=beds.sent)
        number = Cell(beds.can_take_words, age, tap, font_size=34, bold=True)
        return number, sent._replace(urgent=beds.left is not None and beds.left <= 0)
