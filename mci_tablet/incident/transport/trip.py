"""One trip, folded from everything recorded about it: a unit leaving for a hospital with victims aboard."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import NamedTuple

from msgspec.structs import replace

from mci_tablet.errors import Objection
from mci_tablet.incident import events as ev
from mci_tablet.incident.log.entry import Order, Stamp
from mci_tablet.incident.log.ledger import Logged
from mci_tablet.incident.transport import told
from mci_tablet.incident.transport.told import ChangeKind, Exposure, TripChange
from mci_tablet.incident.victims.colors import COLORED
from mci_tablet.incident.victims.state import Victims
from mci_tablet.incident.victims.victim import Boarding, Victim
from mci_tablet.protocol.terms import Color, Place

TripHistory = Sequence[Logged[ev.TripEvent | ev.Loaded | ev.Unloaded]]
_PRESSING = list(ChangeKind)
_CORRECTABLE = ("unit", "air", "hospital", "minutes", "override", "waived")


class Passenger(NamedTuple):
    victim: Victim
    color: Color  # On leaving.


class Destination(NamedTuple):
    """Where a unit was bound, from its departure or from a diversion."""

    since: Stamp
    hospital: str


@dataclass(slots=True, eq=False)
class Trip:
    """A trip with no passengers left on its record is cancelled."""

    id: str
    departed: Stamp
    legs: list[Logged[ev.Departed]]  # The trip as first logged, then as it stood after each diversion and correction.
    route: list[Destination]  # Where it was really bound, in turn. A corrected mistake is not among them.
    unit: str
    hospital: str
    arrived: Stamp | None = None
    turned_away: Stamp | None = None  # An arrival that came before its last diversion, which was made unaware of it.
    passengers: list[Passenger] = field(default_factory=list)  # Its rows on Log 5B.
    taken_off: list[Passenger] = field(default_factory=list)  # By a correction.
    changed_units: dict[str, Boarding] = field(default_factory=dict)  # By victim's key: the trip that took them over.
    turned_back: dict[str, Stamp] = field(default_factory=dict)  # By key: when they were back, if it had not arrived.
    took_over: tuple[str, ...] = ()  # The trips from which its passengers changed units.
    colors: Counter[Color] = field(default_factory=Counter)  # What its hospital counts, by color on leaving.
    worsened: Counter[Color] = field(default_factory=Counter)  # Of those, the ones more urgent since, by color now.
    contaminated: bool = False  # Someone aboard is.
    told: Stamp | None = None  # When Medical Control last heard of it.
    said: ev.PassedOn | None = None
    changes: tuple[TripChange, ...] = ()  # What Medical Control must hear, of all that has changed since.

    @property
    def leg(self) -> ev.Departed:
        return self.legs[-1].event

    @property
    def eta(self) -> datetime | None:
        return None if self.leg.minutes is None else self.route[-1].since.when + timedelta(minutes=self.leg.minutes)

    @property
    def passed_on(self) -> Stamp | None:
        """When Medical Control heard of it as it now stands."""
        return None if self.changes else self.told

    @property
    def has_urgent_news(self) -> bool:
        """Someone has become more urgent on the way, and Medical Control has not heard."""
        unheard = not self.told or any(change.kind is ChangeKind.COLOR for change in self.changes)
        return bool(self.worsened) and not self.arrived and unheard

    @property
    def aboard(self) -> list[Victim]:
        """Those whom it is carrying or has delivered, and who have not since gone on or been brought back."""
        victims = (victim for victim, _ in self.passengers if victim.place is Place.TRANSPORTED)
        return [victim for victim in victims if victim.trip == self.id or self.id in victim.rival_trips]

    @property
    def on_its_way(self) -> bool:
        return not self.arrived and bool(self.aboard)

    @property
    def handed_over(self) -> Stamp | None:
        """When the last of its passengers changed units, if they all have."""
        if not self.passengers or len(self.changed_units) < len(self.passengers):
            return None
        return max((boarding.stamp for boarding in self.changed_units.values()), key=lambda stamp: stamp.order)

    def destination_at(self, order: Order) -> Destination | None:
        return next((each for each in reversed(self.route) if each.since.order < order), None)

    def colors_at(self, order: Order) -> Counter[Color]:
        """What `colors` was at an earlier moment."""
        gone = {key for key, boarding in self.changed_units.items() if boarding.stamp.order < order}
        gone.update(key for key, back in self.turned_back.items() if back.order < order)
        return Counter(color for victim, color in self.passengers if victim.key not in gone)


def fold_trip(id: str, history: TripHistory, victims: Victims, exposure: Exposure) -> Trip | None:
    # The departure comes first, since nothing can be back-dated to before the unit left.
    history = sorted(history, key=lambda logged: logged.stamp.id != id)
    legs, route = _fold_route(history)
    if not legs:
        return None
    trip = Trip(id, legs[0].stamp, legs, route, unit=legs[-1].event.unit, hospital=legs[-1].event.hospital)
    loaded: dict[Victim, Color] = {}
    for logged in history:
        match event := logged.event:
            case ev.Arrived():
                trip.arrived = logged.stamp if event.arrived else None
            case ev.Departed(diverted=True):
                trip.turned_away = None if logged.stamp.release_1 else trip.arrived
                trip.arrived = None
            case ev.PassedOn():
                trip.told, trip.said = (logged.stamp, event) if event.done else (None, None)
            case ev.Loaded() if victim := victims.get(event.victim):
                loaded.setdefault(victim, event.color)
                if event.changed_from and event.changed_from not in trip.took_over:
                    trip.took_over += (event.changed_from,)
    for victim, color in loaded.items():
        _add_passenger(trip, victim, color, victims)
    review_call(trip, history, victims, exposure)
    return trip


def review_call(trip: Trip, history: TripHistory, victims: Victims, exposure: Exposure) -> None:
    """Work out the trip's `changes`, and whether it is `contaminated`."""
    trip.contaminated = any(map(exposure.contaminates, trip.aboard))
    if trip.told and trip.said:
        changes = set(_changes_since_call(trip, trip.told, trip.said, history, victims, exposure))
        trip.changes = tuple(sorted(changes, key=lambda change: (_PRESSING.index(change.kind), change.victim)))


def _fold_route(history: TripHistory) -> tuple[list[Logged[ev.Departed]], list[Destination]]:
    legs: list[Logged[ev.Departed]] = []
    route: list[Destination] = []
    for logged in history:
        if isinstance(event := logged.event, ev.Departed):
            leg = _amended(legs[-1].event, event) if legs else event
            since = logged.stamp if leg.diverted or not route else route.pop().since
            legs.append(Logged(logged.stamp, logged.n, leg))
            route.append(Destination(since, leg.hospital))
    return legs, route


def _amended(leg: ev.Departed, change: ev.Departed) -> ev.Departed:
    """The trip as it stands after a diversion or a correction."""
    if change.diverted:
        waived = tuple(objection for objection in leg.waived if objection != Objection.DIVERT)
        return replace(leg, hospital=change.hospital, minutes=change.minutes, waived=waived, diverted=True)
    if change.corrects is None:
        return change
    corrected = {name: getattr(change, name) for name in change.corrects if name in _CORRECTABLE}
    return replace(leg, diverted=False, **corrected)


def _add_passenger(trip: Trip, victim: Victim, logged_color: Color, victims: Victims) -> None:
    boardings = {boarding.trip: boarding for boarding in victim.boardings}
    if trip.id not in boardings:
        if trip.id in victim.boarded:  # Otherwise that record was withdrawn, and its tag is now someone else's.
            trip.taken_off.append(Passenger(victim, logged_color))
        return
    color = _color_on_leaving(victim, boardings[trip.id], trip.departed, victims)
    trip.passengers.append(Passenger(victim, color))
    if len(boardings) > 1:
        for logged in victim.history:
            event = logged.event
            if isinstance(event, ev.Loaded) and event.changed_from == trip.id and event.trip in boardings:
                trip.changed_units.setdefault(victim.key, boardings[event.trip])
    if victim.key in trip.changed_units:
        return
    if (back := victim.returned) and _never_got_there(trip, back) and not victim.questions:
        trip.turned_back[victim.key] = back
    else:
        trip.colors[color] += 1
        if victim.trip == trip.id and _is_worse(victim.color, color):
            trip.worsened[victim.color] += 1


def _never_got_there(trip: Trip, back: Stamp) -> bool:
    """The first release's bed totals stand, since it never asked whether someone was back."""
    if back.release_1:
        return False
    return trip.departed.order < back.order and not (trip.arrived and trip.arrived.order < back.order)


def _is_worse(now: Color, was: Color) -> bool:
    return now is not was and (now is Color.RED or (now is Color.YELLOW and was is Color.GREEN))


def _color_on_leaving(victim: Victim, boarding: Boarding, departed: Stamp, victims: Victims) -> Color:
    """The color that Transport logged, unless the record now shows that it was another by then.

    What the first release logged stands, as its bed totals do.
    """
    colorings = [(logged.stamp, logged.event) for logged in victim.history if isinstance(logged.event, COLORED)]
    if boarding.stamp.release_1 or all(event.color is boarding.color for _, event in colorings):
        return boarding.color
    if any(stamp.id == boarding.stamp.id and event.color is boarding.color for stamp, event in colorings):
        return boarding.color  # Transport said so itself.
    then = victims.as_of(victim, departed.order)
    return then.last_color if then and then.color is not Color.UNKNOWN else boarding.color


def _changes_since_call(
    trip: Trip, call: Stamp, said: ev.PassedOn, history: TripHistory, victims: Victims, exposure: Exposure
) -> Iterator[TripChange]:
    if said.aboard is None:  # The first release did not store what was said, so it is worked out.
        later = (logged.event for logged in history if logged.stamp.order > call.order)
        if any(isinstance(event, ev.Departed | ev.Loaded | ev.Unloaded) for event in later):
            yield TripChange(ChangeKind.CORRECTION)
        then = [victims.as_of(victim, call.order) or victim for victim, _ in trip.passengers]
        said = told.call_record(trip.leg, then, exposure.as_of(call))
    yield from told.route_changes(said, trip.leg)
    passengers, aboard = {victim for victim, _ in trip.passengers}, set(trip.aboard)
    heard_of = set()
    for key, color in (said.aboard or {}).items():
        victim = victims.get(key)
        heard_of.add(victim)
        if not victim or victim not in (passengers if trip.arrived else aboard):
            yield TripChange(ChangeKind.ABOARD)
            continue
        yield from told.exposure_changes(said, key, victim, exposure)
        if not trip.arrived:
            yield from told.color_changes(color, victim)
    if not aboard <= heard_of:
        yield TripChange(ChangeKind.ABOARD)
