"""Worksheet 5C as on paper. A tap on a number changes it. Hash marks come from the transport log."""

from functools import partial

from mci_tablet.incident.alerts import is_silent
from mci_tablet.incident.hospitals.calls import calls_to_make
from mci_tablet.incident.hospitals.state import Hospital
from mci_tablet.incident.text import by_color, plural
from mci_tablet.protocol.terms import HOSPITAL_COLORS, Color
from mci_tablet.ui.pages.common.fields import joined
from mci_tablet.ui.pages.medcomm.hospital import HospitalPage, add_hospital, key_number, poll
from mci_tablet.ui.shell.navigation import VestPage
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import CENTER, GLOVE, WIDE_GAP, Button, Cell, Column, Grid, row

_COLUMNS = [
    Column("Hospital", 2.6),
    *(Column(title, 1, CENTER, color) for color in HOSPITAL_COLORS for title in ("Can take", "Sent")),
]


class SheetPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._grid = Grid("Worksheet 5C", _COLUMNS, "Add a hospital, or import a list under More, Settings.", height=76)
        self._tell = Button("", partial(session.go, VestPage.CALLS), tone="primary", size=GLOVE)
        ask = Button("Poll hospitals", partial(poll, session), "one after another", size=GLOVE)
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
        heard = f"heard {hospital.heard.time}" if hospital.heard else "not asked"
        service = next((each.title() for each in hospital.has if each != "helipad" and not self.theme.narrow), "")
        detail = joined(service, hospital.minutes and f"{hospital.minutes} min", heard)
        if hospital.on_divert:
            detail = f"On divert since {hospital.on_divert.time}"
        if others := {color: count for color, count in hospital.sent.items() if color not in HOSPITAL_COLORS}:
            detail += f" · also sent {by_color(others)}"
        urgent = bool(hospital.on_divert) or is_silent(self.incident, hospital, self.now)
        name = Cell(hospital.name, detail, self.opens(HospitalPage, hospital.name), bold=True, urgent=urgent)
        return [name, *(cell for color in HOSPITAL_COLORS for cell in self._pair(hospital, color))]

    def _pair(self, hospital: Hospital, color: Color) -> tuple[Cell, Cell]:
        heard, left = hospital.numbers.get(color), hospital.left(color)
        age = f"{heard.stamp.minutes_until(self.now)} min ago" if heard else ""
        tap = partial(key_number, self.session, hospital, color)
        room = "" if left is None else f"{left} left" if left > 0 else f"{-left} over" if left else "full"
        sent = Cell("", room, self.opens(HospitalPage, hospital.name), hashes=hospital.sent[color])
        number = Cell(str(heard.number) if heard else "?", age, tap, font_size=34, bold=True)
        return number, sent._replace(urgent=left is not None and left <= 0)
