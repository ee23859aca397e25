"""Trips: a unit leaving for a hospital with victims aboard."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from typing import NamedTuple

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.log.ledger import Ledger, Logged
from mci_tablet.incident.log.sorted_index import SortedIndex
from mci_tablet.incident.victims.state import Victims
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color

TripFact = Logged[ev.TripEvent | ev.Loaded | ev.Unloaded]


class Passenger(NamedTuple):
    victim: Victim
    color: Color  # On leaving.


@dataclass(slots=True, eq=False)
class Trip:
    """A trip with nobody left on it is cancelled."""

    id: str
    departed: Stamp
    legs: list[Logged[ev.Departed]]  # The departure as first logged, then each diversion and correction.
    unit: str = ""
    hospital: str = ""
    arrived: Stamp | None = None
    passed_on: Stamp | None = None  # When Medical Control heard of it as it now stands.
    ever_passed_on: bool = False
    passengers: list[Passenger] = field(default_factory=list)
    taken_off: list[Passenger] = field(default_factory=list)
    colors: Counter[Color] = field(default_factory=Counter)

    @property
    def leg(self) -> ev.Departed:
        return self.legs[-1].event

    @property
    def eta(self) -> datetime | None:
        set_out = next((leg.stamp for leg in reversed(self.legs) if leg.event.diverted), self.departed)
        return None if self.leg.minutes is None else set_out.when + timedelta(minutes=self.leg.minutes)


def departure(trip: Trip) -> tuple[object, ...]:
    return trip.departed.order, trip.id


class Trips:
    def __init__(self) -> None:
        self.ledger = Ledger[ev.TripEvent | ev.Loaded | ev.Unloaded]()
        self._trips = SortedIndex[Trip]()
        self._by_unit: dict[str, dict[str, Trip]] = defaultdict(dict)
        self._by_hospital: dict[str, dict[str, Trip]] = defaultdict(dict)

    def __iter__(self) -> Iterator[Trip]:
        """In order of departure."""
        return (trip for trip in self.including_cancelled if trip.passengers)

    @property
    def including_cancelled(self) -> Sequence[Trip]:
        """Cancelled ones included."""
        return list(self._trips.by(departure))

    def get(self, id: str | None) -> Trip | None:
        return self._trips.get(id or "")

    def by_unit(self, key: str) -> list[Trip]:
        return sorted(self._by_unit.get(key, {}).values(), key=departure)

    def to_hospital(self, key: str) -> list[Trip]:
        return sorted(self._by_hospital.get(key, {}).values(), key=departure)

    def update(self, touched: set[str], victims: Victims) -> tuple[set[str], set[str]]:
        """Refold the changed trips, and return the units and the hospitals that they bear on."""
        units: set[str] = set()
        hospitals: set[str] = set()
        for id in touched.union(self.ledger.take_changed()):
            old, new = self._trips.get(id), _fold(id, self.ledger.of(id), victims)
            for trip in (old, new):
                if trip and trip.passengers:
                    unit, hospital = ev.name_key(trip.unit), ev.name_key(trip.hospital)
                    units.add(unit)
                    hospitals.add(hospital)
                    if trip is new:
                        self._by_unit[unit][id] = self._by_hospital[hospital][id] = trip
                    else:
                        del self._by_unit[unit][id], self._by_hospital[hospital][id]
            self._trips.put(id, new)
        return units, hospitals


def _fold(id: str, history: Sequence[TripFact], victims: Victims) -> Trip | None:
    history = sorted(history, key=lambda logged: logged.stamp.id != id)  # Nothing can be back-dated to before it left.
    legs = [Logged(logged.stamp, logged.n, logged.event) for logged in history if isinstance(logged.event, ev.Departed)]
    if not legs:
        return None
    trip = Trip(id, legs[0].stamp, legs, legs[-1].event.unit, legs[-1].event.hospital)
    loaded: dict[Victim, Color] = {}
    for logged in history:
        if isinstance(logged.event, ev.Arrived):
            trip.arrived = logged.stamp if logged.event.arrived else None
            continue
        if isinstance(logged.event, ev.PassedOn):
            trip.passed_on, trip.ever_passed_on = logged.stamp if logged.event.done else None, logged.event.done
            continue
        trip.passed_on = None
        if isinstance(logged.event, ev.Departed) and logged.event.diverted:
            trip.arrived = None
        elif isinstance(logged.event, ev.Loaded) and (victim := victims.get(logged.event.victim)):
            loaded.setdefault(victim, logged.event.color)
    for victim, color in loaded.items():
        if boarding := next((boarding for boarding in victim.boardings if boarding.trip == id), None):
            trip.passengers.append(Passenger(victim, boarding.color))
            trip.colors[boarding.color] += 1
        elif id in victim.boarded:  # Or else that record was withdrawn, and its tag is now someone else's.
            trip.taken_off.append(Passenger(victim, color))
    return trip
