"""Log 5B, newest first, and the units that are out."""

from collections import Counter
from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident.staging.state import OUT
from mci_tablet.incident.text import by_color
from mci_tablet.incident.transport.state import Trip, departure
from mci_tablet.reports.logs import LogRow, TransportRow
from mci_tablet.ui.pages.common.fields import joined
from mci_tablet.ui.pages.common.logs import LogPage
from mci_tablet.ui.pages.transport.trip import TripPage
from mci_tablet.ui.pages.transport.trip_actions import TripActions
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
    """Units that are on their way, with who is aboard as they are now, and those that are not yet back."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        columns = [Column("Unit", 3), Column("Hospital", 3), Column("Divert", 1.5, CENTER), Column("Next", 2, CENTER)]
        empty = "No unit is out. Each that departs from Load is followed here."
        self._grid = Grid("En route", columns, empty, height=BUTTON)
        self.add(self._grid)

    def refresh(self) -> None:
        units = self.incident.units
        ended = [unit.trips[-1] for unit in units if unit.status in OUT and not unit.open_trips]
        self._grid.fill(sorted([*units.open_trips, *ended], key=departure), self._cells)

    def _cells(self, trip: Trip) -> list[Cell]:
        unit, button = self.incident.units.name_on(trip), partial(Cell, tone="quiet", bold=True)
        tap, colors = self.opens(TripPage, trip.id), Counter(victim.color for victim in trip.aboard)
        changed = trip.contaminated or (bool(colors) and colors != trip.colors)
        aboard = joined(by_color(colors) or "nobody aboard", "contamination" * trip.contaminated)
        name = Cell(unit, aboard, tap, bold=True, urgent=changed)
        if not trip.on_its_way:
            back = button("Back", "in Staging", self.does(do.StageUnit(unit)))
            broken = button("Out", "of service", self.does(do.Demobilize(unit, out_of_service=True)))
            return [name, Cell(*self._how_it_ended(trip), tap), broken if trip.handed_over else Cell(tap=tap), back]
        times = joined(f"left {trip.departed.time}", trip.eta and f"ETA {self.incident.calendar.time(trip.eta)}")
        actions = TripActions(self.session, trip)
        buttons = button("Divert", tap=actions.divert), button("Arrived", tap=actions.arrive)
        return [name, Cell(trip.hospital, times, tap), *buttons]

    def _how_it_ended(self, trip: Trip) -> tuple[str, str]:
        """A unit whose victims changed to another never reached its hospital, so that is not named."""
        if trip.arrived:
            return trip.hospital, f"arrived {trip.arrived.time}"
        if not trip.handed_over:
            return trip.hospital, f"left {trip.departed.time}"
        onward = filter(None, (self.incident.trips.get(boarding.trip) for boarding in trip.changed_units.values()))
        units = ", ".join(dict.fromkeys(map(self.incident.units.name_on, onward)))
        return f"Changed to {units or 'another unit'}", f"at {trip.handed_over.time}, on the way"
