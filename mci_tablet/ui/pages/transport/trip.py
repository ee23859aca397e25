"""One trip: what has happened to it since it left, and its corrections."""

from functools import partial
from typing import get_args

from mci_tablet.incident import actions as do
from mci_tablet.incident.command import ticks
from mci_tablet.incident.staging.state import OUT
from mci_tablet.incident.text import unit_in_words
from mci_tablet.incident.transport.trip import Passenger, Trip
from mci_tablet.protocol.terms import Color
from mci_tablet.reports.logs import passenger_outcome
from mci_tablet.ui.pages.common.fields import ColorPrompt, joined, living_colors, number_field, text_field, tick_row
from mci_tablet.ui.pages.transport import choices
from mci_tablet.ui.pages.transport.sending import send
from mci_tablet.ui.pages.transport.trip_actions import TripActions
from mci_tablet.ui.shell.navigation import VestPage
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Button, Menu, Row, Rows, caption, column, row


class TripPage(Page):
    """A `brief` one closes as soon as one thing has been recorded of the trip."""

    holds_entry = False

    def __init__(self, session: Session, id: str, brief: bool = False) -> None:
        super().__init__(session, "Trip")
        self._id, self._brief = id, brief
        self._passengers = Rows("Aboard", "Nobody: this trip is cancelled.", portrait_height=64, tile=340)
        self._tiles = Rows("Trip", "This trip was undone.", tile=230, height=84)
        self.tools.append(Button("Cancel trip", self.does(do.CancelTrip(trip=id)), "all go back"))
        add = Button("Add a victim", partial(self._add, ""))
        passengers = column(column(caption("Aboard"), self._passengers, gap=4), add)
        self.add(row((passengers, 3), (self._tiles, 4), folds=True))

    def scanned(self, tag: str) -> bool:
        """A page left open must not send the next victim off on a unit that has already gone."""
        rows = [Row("Onto the next load", "they are still here", partial(self._onto_next_load, tag))]
        if trip := self.incident.trips.get(self._id):
            rows.append(Row(f"Left on {trip.unit}", f"at {trip.departed.time}", partial(self._add, tag)))
        self.push(Menu(self.touch_window, f"Where does {tag} go?", rows))
        return True

    def refresh(self) -> None:
        trip = self.incident.trips.get(self._id)
        if not trip:
            self._passengers.fill([])
            self._tiles.fill([])
            return
        self._passengers.fill(trip.passengers, partial(self._passenger_row, trip))
        actions = TripActions(self.session, trip, self.leave if self._brief else lambda: None)
        self._tiles.fill(
            [*self._news(trip, actions), *self._corrections(trip, actions), *self._paperwork(trip), *self._unit(trip)]
        )
        override = trip.leg.override and f"override: {trip.leg.override}"
        title = f"{unit_in_words(self.incident.units.name_on(trip))} to {trip.hospital}"
        self.heading.set(title, joined(f"Left {trip.departed.time}", override))

    def _news(self, trip: Trip, actions: TripActions) -> list[Row]:
        if not trip.aboard and not trip.arrived:
            return []
        arrived = Row("Arrived", trip.arrived.time if trip.arrived else "", actions.arrive, tick=bool(trip.arrived))
        rows = [arrived, Row("Divert", "to another hospital", actions.divert)]
        living = [victim for victim in trip.aboard if victim.color is not Color.BLACK]
        if living:
            rows.append(Row("Died", "say who", actions.record_death))
        if trip.aboard and not trip.arrived:
            rows.append(Row("Changed units", "breakdown, helicopter", actions.change_units))
        return rows

    def _unit(self, trip: Trip) -> list[Row]:
        """What Staging would record of the unit, which it cannot while the unit is out."""
        if not (unit := self.incident.units.of(trip)):
            return []
        rows = []
        if unit.status in OUT and unit.trips[-1] is trip:
            rows.append(
                Row(
                    "Out of service?",
                    "tap if it cannot go on",
                    self.does(do.Demobilize(unit.name, out_of_service=True)),
                )
            )
        if unit.name != unit.logged_as:  # Its agency is what tells it from a later unit with its call sign.
            describe = partial(do.DescribeUnit, unit.name, None)
            rows.append(text_field(self.session, "Agency", unit.agency, describe, capitals="words"))
        return rows

    def _corrections(self, trip: Trip, actions: TripActions) -> list[Row]:
        def minutes_corrected(minutes: int | None) -> do.Action:
            return do.CorrectTrip(trip=trip.id, minutes=minutes)

        eta = f"ETA {self.incident.calendar.time(trip.eta)}" if trip.eta else ""
        travel = number_field(self.session, "Travel minutes", trip.leg.minutes, minutes_corrected, 1440, "")
        return [
            Row("Wrong hospital", f"logged as {trip.hospital}", actions.correct_hospital),
            Row("Wrong unit", f"logged as {trip.unit}", actions.correct_unit),
            travel._replace(detail=joined(travel.detail, eta)),
        ]

    def _paperwork(self, trip: Trip) -> list[Row]:
        session, profile = self.session, self.incident.profile
        to_whom = "due again" if trip.changes else f"to {profile.medical_control}"
        rows = [tick_row(session, "Called in", trip.passed_on, partial(do.PassOn, trip=trip.id), to_whom)]
        receipts: tuple[ticks.Receipt, ...] = get_args(ticks.Receipt) if profile.receipts else ("transport",)
        for which in receipts:
            title = f"{which.title()} receipt" if profile.receipts else "Tag portions kept"
            kept = self.incident.command.ticked(ticks.receipt(trip.id, which))
            rows.append(tick_row(session, title, kept, partial(do.CollectReceipt, which, trip=trip.id)))
        return [*rows, Row("Slip for the crew", "address and victims", partial(session.pages.show_slip, trip.id))]

    def _passenger_row(self, trip: Trip, passenger: Passenger) -> Row:
        victim = passenger.victim
        rows = [
            Row("Open the card", tap=partial(self.session.pages.open_victim, victim.key)),
            Row("Not on this trip", "they go back", self.does(do.CorrectTrip(trip=self._id, remove=(victim.key,)))),
            Row("Send onward", "on another unit", partial(self._onto_next_load, victim.key)),
        ]
        if victim.claim and not victim.tag and not victim.is_described:  # Anyone else is put right on their card.
            rows.append(Row("Wrong color", f"logged as {passenger.color}", partial(self._swap_ribbon, passenger)))
        menu = partial(Menu, self.touch_window, victim.label, rows)
        outcome = passenger_outcome(self.incident, trip, victim)
        was = f"left as {passenger.color}" if passenger.color is not victim.color else ""
        detail = outcome or joined(was, victim.age_sex, victim.name if victim.name != victim.label else "")
        return Row(victim.label, detail, lambda: self.push(menu()), chip=victim.color, urgent=bool(outcome or was))

    def _swap_ribbon(self, passenger: Passenger) -> None:
        def picked(color: Color) -> None:
            swap = do.CorrectTrip(trip=self._id, remove=(passenger.victim.key,), add=(do.LoadItem(ribbon=color),))
            send(self.session, swap)

        colors = [color for color in living_colors(self.session) if color is not passenger.color]
        self.push(ColorPrompt(self.touch_window, "Which color was it really?", colors, picked))

    def _add(self, tag: str) -> None:
        def picked(item: do.LoadItem) -> None:
            send(self.session, do.CorrectTrip(trip=self._id, add=(item,)))

        choices.pick_tag(self.session, picked, tag)

    def _onto_next_load(self, tag: str) -> None:
        self.session.go(VestPage.LOAD)
        self.touch_window.stack.top.showing.scanned(tag)
