"""What can be said of a trip after it has left: a diversion, a death, a change of units, a second transfer."""

from collections.abc import Callable, Sequence
from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident.hospitals.suggestion import care_needs, rank_hospitals
from mci_tablet.incident.text import now_colors
from mci_tablet.incident.transport.actions import SECOND_TRANSFER
from mci_tablet.incident.transport.trip import Trip
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color
from mci_tablet.ui.pages.common.fields import joined
from mci_tablet.ui.pages.transport import choices
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Menu, Row, Tap


class TripActions:
    """Each public method is a tap. `done` is called once its answer is recorded."""

    def __init__(self, session: Session, trip: Trip, done: Tap = lambda: None) -> None:
        self._session, self._trip, self._done = session, trip, done
        self._unit = session.incident.units.name_on(trip)

    def arrive(self) -> None:
        self._record(do.Arrive(not self._trip.arrived, trip=self._trip.id))

    def divert(self) -> None:
        """For a unit that has arrived, it asks what happened instead, since that arrival must not be lost."""
        trip = self._trip
        if not trip.arrived:
            self._pick_hospital(f"Divert {self._unit} to", lambda name: do.Divert(name, trip=trip.id))
            return
        transfer = partial(self._pick_hospital, f"{self._unit} goes on to", lambda name: do.Divert(name, trip=trip.id))
        rows = [
            Row(SECOND_TRANSFER, f"on from {trip.hospital}, in this unit", transfer),
            Row("Wrong hospital", "it arrived at another", self.correct_hospital),
            Row("It has not arrived", "take the arrival back", self.arrive),
        ]
        self._ask(f"{self._unit} arrived at {trip.hospital} at {trip.arrived.time}", rows)

    def correct_hospital(self) -> None:
        self._pick_hospital("It really went to", lambda name: do.CorrectTrip(trip=self._trip.id, hospital=name))

    def correct_unit(self) -> None:
        def picked(name: str, kind: str) -> None:
            self._record(do.CorrectTrip(trip=self._trip.id, new_unit=name, type=kind))

        choices.pick_vehicle(self._session, picked, "Which unit was it really?", logged_first=True)

    def record_death(self) -> None:
        living = [victim for victim in self._trip.aboard if victim.color is not Color.BLACK]
        rows = [self._victim_row(victim, partial(self._record, do.RecordDeath(victim.key))) for victim in living]
        self._ask(f"Who died on {self._unit}?", rows, "Nobody living is aboard.")

    def change_units(self) -> None:
        aboard = self._trip.aboard
        if len(aboard) == 1:
            self._pick_new_unit(())
            return
        rows = [Row(f"All {len(aboard)} aboard", tap=partial(self._pick_new_unit, ()))] if aboard else []
        rows += [self._victim_row(victim, partial(self._pick_new_unit, (victim.key,))) for victim in aboard]
        self._ask("Who changed units?", rows, "Nobody is aboard.")

    def _pick_new_unit(self, victims: tuple[str, ...]) -> None:
        def picked(unit: str, kind: str) -> None:
            change = partial(do.ChangeUnit, unit, victims, type=kind, trip=self._trip.id)
            self._pick_hospital(f"{unit} takes them to", change, same="As before")

        choices.pick_vehicle(self._session, picked, "Which unit took over?", but_not=self._unit, logged_first=True)

    def _pick_hospital(self, title: str, make: Callable[[str], do.Action], same: str = "") -> None:
        """The trip's own hospital is offered, first, only if there are words for the `same`."""
        incident, trip = self._session.incident, self._trip

        def picked(name: str) -> None:
            self._record(make(name))

        colors, own = {victim.color for victim in trip.aboard}, incident.hospitals.get(trip.hospital)
        needs = [care_needs(incident, victim.color, victim) for victim in trip.aboard]
        warnings = {each.hospital.name: each.warning for each in rank_hospitals(incident, needs, air=trip.leg.air)}
        rows = [
            choices.hospital_row(each, colors, picked, warnings[each.name])
            for each in incident.hospitals
            if each is not own
        ]
        if same and own:
            own_row = choices.hospital_row(own, colors, picked)
            rows.insert(0, own_row._replace(detail=joined(same, own_row.detail), tone="plain"))
        rows.append(Row("Other hospital", "type it", partial(choices.type_hospital, self._session, picked)))
        worse = trip.worsened and f"Aboard: {now_colors(trip.worsened)}. Beds are counted by color on leaving."
        self._session.window.push(Menu(self._session.window, title, rows, detail=worse or ""))

    def _victim_row(self, victim: Victim, tap: Tap) -> Row:
        return Row(victim.label, victim.age_sex, tap, chip=victim.color)

    def _ask(self, title: str, rows: Sequence[Row], empty: str = "") -> None:
        self._session.window.push(Menu(self._session.window, title, rows, empty=empty))

    def _record(self, action: do.Action) -> None:
        if self._session.do(action):
            self._done()
