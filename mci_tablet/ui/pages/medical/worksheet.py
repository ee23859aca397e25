"""Medical's tactical worksheet."""

from collections import Counter
from functools import partial

from mci_tablet.incident.command import response
from mci_tablet.incident.hospitals.state import Hospital
from mci_tablet.incident.staging.state import AMBULANCES, UnitStatus
from mci_tablet.incident.text import plural
from mci_tablet.protocol.terms import HOSPITAL_COLORS
from mci_tablet.ui.pages.common.fields import joined
from mci_tablet.ui.pages.common.tally import TallyTable
from mci_tablet.ui.shell.navigation import VestPage
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import CENTER, GLOVE, Button, Cell, Column, Grid, Row, Rows, column, row

_BEDS = [Column("Beds left", 2), *(Column(color.title(), 1, CENTER) for color in HOSPITAL_COLORS)]


def _room_cell(left: int | None) -> Cell:
    if left is None:
        return Cell("?", bold=True)
    return Cell(str(left), bold=True, tone="card" if left > 0 else "warn")


class WorksheetPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._tally, self._sections = TallyTable(), Rows("Worksheet", tile=370)
        self._beds = Grid("Hospital bed status", _BEDS, "Med Comm has listed no hospital yet.", height=44)
        status = self.session.pages.open_status
        self._status = Button("Read out status", status, tone="primary", size=GLOVE)
        self.add(
            row((column((self._tally, 5), (self._beds, 6)), 3), (column(self._sections, self._status), 2), folds=True)
        )

    def refresh(self) -> None:
        incident, command, go = self.incident, self.incident.command, self.session.go
        self._tally.show_incident(incident)
        self._beds.fill(list(incident.hospitals), self._bed_cells)
        told = command.reports.latest()
        self._status.set(hint=f"last {told.stamp.time}" if told else "not told yet")
        ambulances = Counter(unit.status for unit in incident.units if unit.type in AMBULANCES)
        out = ambulances[UnitStatus.TRANSPORTING] + ambulances[UnitStatus.AT_HOSPITAL]
        lacking = sum(line.to_ask for line in response.plan(incident))
        vacant = [seat.title for seat in command.chart() if not seat.person]
        open_seats = f"{vacant[0]} and {len(vacant) - 1} more open" if len(vacant) > 1 else f"{''.join(vacant)} open"
        sent = sum(count.transported for count in incident.tally.values())
        wanted = sum(request.is_open for request in incident.supplies.requests("supplies", "trailer"))
        size_up = joined(response.level_name(incident), command.text("injuries"), *command.hazards)
        requests = (
            f"{lacking} not yet requested" if lacking else "All are requested" if command.level else "No level set"
        )
        self._sections.fill(
            [
                Row("Size-up", size_up, partial(go, VestPage.SIZE_UP)),
                Row("Response plan", requests, partial(go, VestPage.RESPONSE), urgent=bool(lacking)),
                Row("Positions", open_seats if vacant else "All filled", partial(go, VestPage.POSITIONS)),
                Row(
                    "Ambulances",
                    f"{ambulances[UnitStatus.STAGED]} staged · {out} out",
                    partial(go, VestPage.UNITS),
                ),
                Row("Transports", f"{plural(sent, 'victim')} sent", partial(go, VestPage.LOG_5B)),
                Row("Supplies", f"{wanted} not yet delivered", partial(go, VestPage.REQUESTS)),
            ]
        )

    @staticmethod
    def _bed_cells(hospital: Hospital) -> list[Cell]:
        name = Cell(f"{hospital.name} (divert)" if hospital.on_divert else hospital.name, font_size=20)
        return [name, *(_room_cell(hospital.left(color)) for color in HOSPITAL_COLORS)]
