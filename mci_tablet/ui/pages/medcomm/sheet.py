"""Worksheet 5C as on paper. A tap on a number changes it. Hash marks come from the transport log."""

from functools import partial

from mci_tablet.incident.hospitals.calls import calls_due_again
from mci_tablet.incident.hospitals.state import Hospital
from mci_tablet.incident.text import plural
from mci_tablet.incident.timers import is_silent
from mci_tablet.protocol.terms import HOSPITAL_COLORS, Color
from mci_tablet.reports.capability import BedCount, capability
from mci_tablet.ui.pages.common.fields import joined
from mci_tablet.ui.pages.medcomm.beds import BedsPage
from mci_tablet.ui.pages.medcomm.hospital import HospitalPage, add_hospital
from mci_tablet.ui.shell.navigation import VestPage
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import CENTER, GLOVE, WIDE_GAP, Button, Cell, Column, Grid, Menu, Row, row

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
        self._grid = Grid("Worksheet 5C", _COLUMNS, _EMPTY, height=64, portrait_height=96)
        self._tell = Button("", partial(session.go, VestPage.CALLS), tone="primary", size=GLOVE)
        ask = Button("Poll hospitals", self.opens(BedsPage), "one after another", size=GLOVE)
        self._only: Color | str = ""  # A color for which there must be room, or one hospital's name.
        self._narrow = Button("", self._ask_which, size=GLOVE)
        add = Button("Add hospital", partial(add_hospital, session), size=GLOVE)
        self.add(self._grid, row(self._narrow, ask, add, self._tell, gap=WIDE_GAP))

    def refresh(self) -> None:
        hospitals = list(self.incident.hospitals)
        self._narrow.setVisible(len(hospitals) > _FEW or bool(self._only))
        if self._only:
            self._narrow.set("Show all", f"now only {self._only}", "picked")
        else:
            self._narrow.set("Narrow", "by color or name", "plain")
        self._grid.empty = 'No hospital has such beds left. Tap "Show all".' if hospitals else _EMPTY
        self._grid.fill(list(filter(self._fits, hospitals)), self._cells)
        self._tell.set(f"Tell {self.incident.profile.medical_control}", self._calls_due())

    def _calls_due(self) -> str:
        if updates := calls_due_again(self.incident)[0]:
            return f"{plural(updates, 'update')} to call in"
        departures = len(self.incident.trips.to_pass_on)
        return f"{plural(departures, 'departure')} to call in" if departures else "no departure to call in"

    def _fits(self, hospital: Hospital) -> bool:
        if not isinstance(self._only, Color):
            return self._only in ("", hospital.name)
        return hospital.may_have_room(self._only)

    def _ask_which(self) -> None:
        if self._only:
            self._show_only("")
            return
        rows = [Row(f"Room for {color}", tap=partial(self._show_only, color), chip=color) for color in HOSPITAL_COLORS]
        rows += [Row(each.name, tap=partial(self._show_only, each.name)) for each in self.incident.hospitals]
        self.push(Menu(self.touch_window, "Show only which?", rows, tile=240))

    def _show_only(self, only: Color | str) -> None:
        self._only = only
        self.refresh()
        self._grid.reveal(0)

    def _cells(self, hospital: Hospital) -> list[Cell]:
        report, now = capability(self.incident, hospital), self.now
        service = next((each for each in hospital.has if each != "helipad" and not self.theme.narrow), "")
        service = service.title() + ("?" if service in hospital.unconfirmed else "")
        about = joined(service, hospital.minutes and f"{hospital.minutes} min", report.heard_words)
        detail = joined(report.divert_words or about, report.others_words, hospital.worsened_words)
        urgent = bool(hospital.on_divert or hospital.worsened) or is_silent(self.incident, hospital, now)
        name = Cell(hospital.name, detail, self.opens(HospitalPage, hospital.name), bold=True, urgent=urgent)
        return [name, *(cell for color, beds in report.beds.items() for cell in self._pair(hospital, color, beds, now))]

    def _pair(self, hospital: Hospital, color: Color, beds: BedCount, now: float) -> tuple[Cell, Cell]:
        heard = hospital.numbers.get(color)
        age = f"{heard.stamp.minutes_until(now)} min ago" if heard else ""
        tap = self.opens(BedsPage, hospital.name, totals=True)
        sent = Cell("", beds.left_words, self.opens(HospitalPage, hospital.name), hashes=beds.sent)
        number = Cell(beds.can_take_words, age, tap, font_size=34, bold=True)
        return number, sent._replace(urgent=beds.left is not None and beds.left <= 0)
