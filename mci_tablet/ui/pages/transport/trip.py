"""One trip: what has happened to it since, and its corrections."""

from collections.abc import Callable
from functools import partial
from typing import Literal

from mci_tablet.incident import actions as do
from mci_tablet.incident.command import ticks
from mci_tablet.incident.transport.state import Passenger, Trip
from mci_tablet.ui.pages.common.fields import joined, number_field, tick_row
from mci_tablet.ui.pages.transport import choices
from mci_tablet.ui.pages.victim.rows import opens_card
from mci_tablet.ui.shell.navigation import VestPage
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Button, Menu, Row, Rows, caption, choose, column, field, row

_RECEIPTS: tuple[Literal["transport", "ambulance"], ...] = ("transport", "ambulance")


def pick_hospital(session: Session, title: str, make: Callable[[str], do.Action]) -> None:
    names = [hospital.name for hospital in session.incident.hospitals]
    choose(session.window, title, names, lambda name: session.do(make(name)), capitals="words")


class TripPage(Page):
    def __init__(self, session: Session, id: str) -> None:
        super().__init__(session, "Trip")
        self._id = id
        self._aboard = Rows("Aboard", "Nobody: this trip is cancelled.")
        self._tiles = Rows("Trip", "This trip was undone.", tile=340, height=84)
        self.tools.append(Button("Cancel trip", self.does(do.CancelTrip(trip=id)), "all go back"))
        aboard = column(column(caption("Aboard"), self._aboard, gap=4), Button("Add a victim", partial(self._add, "")))
        self.add(row((aboard, 2), (self._tiles, 3), folds=True))

    def scanned(self, tag: str) -> bool:
        """A page left open must not send the next victim off on a unit that has already gone."""
        trip = self.incident.trips.get(self._id)
        rows = [Row("Onto the next load", "they are still here", partial(self._load, tag))]
        if trip:
            rows.append(Row(f"Left on {trip.unit}", f"at {trip.departed.time}", partial(self._add, tag)))
        self.push(Menu(self.touch_window, f"Where does {tag} go?", rows))
        return True

    def _add(self, tag: str) -> None:
        choices.pick_tag(
            self.session, lambda who: choices.send(self.session, do.CorrectTrip(trip=self._id, add=(who,))), tag
        )

    def refresh(self) -> None:
        trip = self.incident.trips.get(self._id)
        self._aboard.fill(trip.passengers if trip else [], self._passenger_row)
        self._tiles.fill(self._fields(trip) if trip else [])
        if trip:
            override = trip.leg.override and f"override: {trip.leg.override}"
            self.heading.set(f"{trip.unit} to {trip.hospital}", joined(f"Left {trip.departed.time}", override))

    def _fields(self, trip: Trip) -> list[Row]:
        session, incident, correct = self.session, self.incident, partial(do.CorrectTrip, trip=trip.id)
        hospital, control = incident.hospitals.get(trip.hospital), incident.profile.medical_control
        wrong_unit = partial(choices.pick_vehicle, session, lambda name, _: self.do(correct(new_unit=name)))
        wrong_hospital = partial(pick_hospital, session, "It really went to", lambda name: correct(hospital=name))
        divert = partial(pick_hospital, session, f"Divert {trip.unit} to", lambda name: do.Divert(name, trip=trip.id))
        eta = number_field(session, "Minutes to the hospital", trip.leg.minutes, lambda n: correct(minutes=n), 1440)
        tiles = [
            field("Unit", trip.unit, wrong_unit),
            field("Hospital", trip.hospital, wrong_hospital),
            eta._replace(note=f"{trip.eta:%H:%M}" if trip.eta else ""),
            Row("Divert en route", "to another hospital", divert),
            tick_row(session, "Arrived", trip.arrived, lambda done: do.Arrive(done, trip=trip.id)),
            tick_row(session, f"{control} told", trip.passed_on, partial(do.PassOn, trip=trip.id)),
        ]
        for which in _RECEIPTS if incident.profile.receipts else _RECEIPTS[:1]:
            title = f"{which.title()} receipt" if incident.profile.receipts else "Tag portions kept"
            kept = incident.command.ticked(ticks.receipt(trip.id, which))
            tiles.append(tick_row(session, title, kept, partial(do.CollectReceipt, which, trip=trip.id)))
        way = hospital and joined(hospital.address, hospital.directions)
        return [
            *tiles,
            Row("Slip for the crew", way or "address and victims", partial(session.pages.show_slip, trip.id)),
        ]

    def _passenger_row(self, passenger: Passenger) -> Row:
        victim = passenger.victim
        rows = [
            Row("Open the card", tap=opens_card(self.session, victim)),
            Row("Not on this trip", "they go back", self.does(do.CorrectTrip(trip=self._id, remove=(victim.key,)))),
            Row("Second transfer", "onto another unit", partial(self._load, victim.key)),
        ]
        menu = partial(Menu, self.touch_window, victim.label, rows)
        return Row(victim.label, joined(victim.age_sex, victim.name), lambda: self.push(menu()), chip=passenger.color)

    def _load(self, tag: str) -> None:
        self.session.go(VestPage.LOAD)
        self.touch_window.stack.top.showing.scanned(tag)
