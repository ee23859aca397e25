"""Log 5B, newest first, and the units that are out."""

from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident.staging.state import UnitStatus
from mci_tablet.incident.text import by_color
from mci_tablet.incident.transport.state import Trip
from mci_tablet.reports.logs import LogRow, TransportRow
from mci_tablet.ui.pages.common.fields import joined
from mci_tablet.ui.pages.common.logs import LogPage
from mci_tablet.ui.pages.transport.trip import TripPage, pick_hospital
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import BUTTON, CENTER, Cell, Column, Grid, Tap


class TransportLogPage(LogPage):
    def __init__(self, session: Session) -> None:
        lists = {
            "Unit": lambda: sorted({trip.unit for trip in session.incident.trips.including_cancelled}),
            "Hospital": lambda: sorted({trip.hospital for trip in session.incident.trips.including_cancelled}),
        }
        super().__init__(session, "5B", "No unit has left yet. Put a load together under Load.", lists)

    def tap_for(self, row: LogRow) -> Tap | None:
        return self.opens(TripPage, row.trip.id) if isinstance(row, TransportRow) and row.trip else None


class EnRoutePage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        columns = [Column("Unit", 3), Column("Hospital", 3), Column("Divert", 1.5, CENTER), Column("Next", 2, CENTER)]
        self._grid = Grid(
            "En route", columns, "No unit is out. Each that departs from Load is followed here.", height=BUTTON
        )
        self.add(self._grid)

    def refresh(self) -> None:
        out = [
            u.trips[-1] for u in self.incident.units if u.status in (UnitStatus.TRANSPORTING, UnitStatus.AT_HOSPITAL)
        ]
        self._grid.fill(sorted(out, key=lambda trip: trip.departed.order), self._cells)

    def _cells(self, trip: Trip) -> list[Cell]:
        tap, button = self.opens(TripPage, trip.id), partial(Cell, tone="quiet", bold=True)
        unit = Cell(trip.unit, by_color(trip.colors), tap, bold=True)
        if trip.arrived:
            back = button("Back", "in Staging", self.does(do.StageUnit(trip.unit)))
            return [unit, Cell(trip.hospital, f"arrived {trip.arrived.time}", tap), Cell(tap=tap), back]
        times = joined(f"left {trip.departed.time}", trip.eta and f"ETA {trip.eta:%H:%M}")
        divert = partial(
            pick_hospital, self.session, f"Divert {trip.unit} to", lambda name: do.Divert(name, trip=trip.id)
        )
        arrive = button("Arrived", tap=self.does(do.Arrive(trip=trip.id)))
        return [unit, Cell(trip.hospital, times, tap), button("Divert", tap=divert), arrive]
