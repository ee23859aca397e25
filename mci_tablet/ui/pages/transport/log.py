"""Log 5B, newest first, and the units that are out."""

from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident.staging.state import UnitStatus
from mci_tablet.incident.text import by_color
from mci_tablet.incident.transport.state import Passenger, Trip
from mci_tablet.ui.pages.common.fields import joined, log_columns
from mci_tablet.ui.pages.transport.trip import TripPage, pick_hospital
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import BUTTON, CENTER, Cell, Column, Grid


class TransportLogPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._sheet = session.incident.profile.sheets["5B"]
        self._grid = Grid("Log 5B", log_columns(self._sheet), "No unit has left yet. Put a load together under Load.")
        self.add(self._grid)

    def refresh(self) -> None:
        trips = reversed(self.incident.trips.including_cancelled)
        self._grid.fill([(trip, each) for trip in trips for each in (*trip.passengers, *trip.taken_off)], self._cells)

    def _cells(self, line: tuple[Trip, Passenger]) -> list[Cell]:
        trip, (victim, color) = line
        struck = line[1] in trip.taken_off
        cells = {
            "hospital": Cell(trip.hospital, font_size=20),
            "unit": Cell(trip.unit, font_size=20),
            "color": Cell(
                color.letter if self.theme.narrow else color.upper(),
                tone="card" if struck else color,
                font_size=18,
                bold=True,
            ),
            "age_sex": Cell(victim.age_sex, font_size=20),
            "tag": Cell(victim.tag or "No tag", font_size=20, bold=True),
            "name": Cell(victim.name, font_size=20),
            "time_out": Cell(trip.departed.time, font_size=20),
        }
        tap = self.opens(TripPage, trip.id)
        return [cells.get(column.key, Cell())._replace(tap=tap, struck=struck) for column in self._sheet.columns]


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
