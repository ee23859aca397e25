"""Log 5B, newest first, and the units that are out."""

from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident.radio import by_color
from mci_tablet.incident.trips import Passenger, Trip
from mci_tablet.incident.units import Status
from mci_tablet.ui.desk import Desk, Page
from mci_tablet.ui.fields import joined, log_columns
from mci_tablet.ui.touch import BUTTON, CENTER, Cell, Column, Grid
from mci_tablet.ui.vests.transport.trip import TripPage, pick_hospital


class LogPage(Page):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self._sheet = desk.incident.profile.sheets["5B"]
        self._grid = Grid("Log 5B", log_columns(self._sheet), "No unit has left yet. Put a load together under Load.")
        self.add(self._grid)

    def refresh(self) -> None:
        trips = reversed(self.incident.trips.logged)
        self._grid.fill([(trip, each) for trip in trips for each in (*trip.passengers, *trip.taken_off)], self._cells)

    def _cells(self, line: tuple[Trip, Passenger]) -> list[Cell]:
        trip, (victim, color) = line
        struck = line[1] in trip.taken_off
        cells = {
            "hospital": Cell(trip.hospital, type=20),
            "unit": Cell(trip.unit, type=20),
            "color": Cell(
                color.letter if self.look.narrow else color.upper(),
                tone="card" if struck else color,
                type=18,
                bold=True,
            ),
            "age_sex": Cell(victim.age_sex, type=20),
            "tag": Cell(victim.tag or "No tag", type=20, bold=True),
            "name": Cell(victim.name, type=20),
            "time_out": Cell(trip.departed.time, type=20),
        }
        tap = self.opens(TripPage, trip.id)
        return [cells.get(column.key, Cell())._replace(tap=tap, struck=struck) for column in self._sheet.columns]


class EnRoutePage(Page):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        columns = [Column("Unit", 3), Column("Hospital", 3), Column("Divert", 1.5, CENTER), Column("Next", 2, CENTER)]
        self._grid = Grid(
            "En route", columns, "No unit is out. Each that departs from Load is followed here.", height=BUTTON
        )
        self.add(self._grid)

    def refresh(self) -> None:
        out = [u.trips[-1] for u in self.incident.units if u.status in (Status.TRANSPORTING, Status.AT_HOSPITAL)]
        self._grid.fill(sorted(out, key=lambda trip: trip.departed.order), self._cells)

    def _cells(self, trip: Trip) -> list[Cell]:
        tap, button = self.opens(TripPage, trip.id), partial(Cell, tone="quiet", bold=True)
        unit = Cell(trip.unit, by_color(trip.colors), tap, bold=True)
        if trip.arrived:
            back = button("Back", "in Staging", self.does(do.Stage(trip.unit)))
            return [unit, Cell(trip.hospital, f"arrived {trip.arrived.time}", tap), Cell(tap=tap), back]
        times = joined(f"left {trip.departed.time}", trip.eta and f"ETA {trip.eta:%H:%M}")
        divert = partial(pick_hospital, self.desk, f"Divert {trip.unit} to", lambda name: do.Divert(name, trip=trip.id))
        arrive = button("Arrived", tap=self.does(do.Arrive(trip=trip.id)))
        return [unit, Cell(trip.hospital, times, tap), button("Divert", tap=divert), arrive]
