"""Worksheet 5C as on paper. A tap on a number changes it. Hash marks come from the transport log."""

from functools import partial

from mci_tablet.incident.alerts import is_silent
from mci_tablet.incident.hospitals.calls import calls_to_make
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

_COLUMNS = [
    Column("Hospital", 2.6),
    *(Column(title, 1, CENTER, color) for color in HOSPITAL_COLORS for title in ("Can take", "Sent")),
]


class SheetPage(Page):
    holds_entry = False

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._grid = Grid("Worksheet 5C", _COLUMNS, "Add a hospital, or import a list under More, Settings.", height=76)
        self._tell = Button("", partial(session.go, VestPage.CALLS), tone="primary", size=GLOVE)
        ask = Button("Poll hospitals", self.opens(BedsPage), "one after another", size=GLOVE)
        self.add(
            self._grid,
            row(ask, Button("Add hospital", partial(add_hospital, session), size=GLOVE), self._tell, gap=WIDE_GAP),
        )

    def refresh(self) -> None:
        self._grid.fill(list(self.incident.hospitals), self._cells)
        calls = len(calls_to_make(self.incident))
        hint = f"{plural(calls, 'departure')} to pass on" if calls else "all passed on"
        self._tell.set(f"Tell {self.incident.profile.medical_control}", hint)

    def _cells(self, hospital: Hospital) -> list[Cell]:
        report = capability(self.incident, hospital)
        service = next((each.title() for each in hospital.has if each != "helipad" and not self.theme.narrow), "")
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
