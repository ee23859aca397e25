"""All the trips, indexed by unit, by hospital, and by whether they are due a call."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.entry import Order
from mci_tablet.incident.log.ledger import Ledger
from mci_tablet.incident.log.sorted_index import SortedIndex
from mci_tablet.incident.transport.told import Exposure
from mci_tablet.incident.transport.trip import Trip, fold_trip, review_call
from mci_tablet.incident.victims.state import Victims
from mci_tablet.protocol.terms import Color

__all__ = ["Affected", "Trip", "Trips", "departure"]


def departure(trip: Trip) -> tuple[object, ...]:
    return trip.departed.order, trip.id


def _call(trip: Trip) -> tuple[object, ...]:
    return trip.told and trip.told.order, trip.id


class Affected(NamedTuple):
    """The units and hospitals that changed trips bear on, by key, each with the earliest departure that matters.

    All that came before that is as it was, so they need not start again from their first trip. A unit has None if
    its trips left when and for where they did before.
    """

    units: dict[str, Order | None]
    hospitals: dict[str, Order]

    def add(self, old: Trip | None, new: Trip | None) -> None:
        moved = _movement(old) != _movement(new)
        for trip in filter(None, (old, new)):
            order, unit = trip.departed.order, ev.name_key(trip.unit)
            earliest = self.units.get(unit)
            self.units[unit] = min(order, earliest or order) if moved else earliest
            for key in _hospital_keys(trip):
                self.hospitals[key] = min(order, self.hospitals.get(key, order))


def _movement(trip: Trip | None) -> object:
    """All that a trip says of its unit's comings and goings."""
    return (trip.departed, trip.unit, trip.hospital) if trip and trip.passengers else None


class Trips:
    def __init__(self) -> None:
        self.ledger = Ledger[ev.TripEvent | ev.Loaded | ev.Unloaded]()
        self.seen: ev.VersionVector = {}  # Each writer's last departure or diversion that is known here.
        self.exposure = Exposure()
        self._trips = SortedIndex[Trip]()
        self._told = SortedIndex[Trip]()
        self._to_pass_on = SortedIndex[Trip]()
        self._outdated = SortedIndex[Trip]()
        self._took_all = SortedIndex[Trip]()
        self._by_unit: dict[str, SortedIndex[Trip]] = defaultdict(SortedIndex)
        self._by_hospital: dict[str, SortedIndex[Trip]] = defaultdict(SortedIndex)
        self._sent: dict[str, Counter[Color]] = defaultdict(Counter)
        self._worsened: dict[str, Counter[Color]] = defaultdict(Counter)

    def __iter__(self) -> Iterator[Trip]:
        """In order of departure."""
        return (trip for trip in self.including_cancelled if trip.passengers)

    @property
    def first(self) -> Trip | None:
        return next((trip for trip in self._trips.by(departure) if trip.passengers), None)

    @property
    def last_told(self) -> Trip | None:
        """The one that Medical Control heard of last, unless it was cancelled."""
        return next(reversed(self._told.by(_call)), None)

    @property
    def including_cancelled(self) -> Sequence[Trip]:
        return list(self._trips.by(departure))

    @property
    def to_pass_on(self) -> Sequence[Trip]:
        """Those that need a call to Medical Control, whether a first one or an update."""
        return self._to_pass_on.by(departure)

    @property
    def outdated(self) -> Sequence[Trip]:
        """Those of which Medical Control was told something that no longer holds."""
        return self._outdated.by(departure)

    @property
    def that_took_all(self) -> Sequence[Trip]:
        """Those that took over everyone aboard another."""
        return self._took_all.by(departure)

    def get(self, id: str | None) -> Trip | None:
        return self._trips.get(id or "")

    def by_unit(self, key: str) -> Sequence[Trip]:
        return self._by_unit[key].by(departure)

    def sent_to(self, hospital_key: str) -> Counter[Color]:
        return self._sent[hospital_key].copy()

    def worsened_for(self, hospital_key: str) -> Counter[Color]:
        return self._worsened[hospital_key].copy()

    def ever_bound_for(self, hospital_key: str) -> Sequence[Trip]:
        """Those that were later diverted elsewhere included."""
        return self._by_hospital[hospital_key].by(departure)

    def handed_over_to(self, trip: Trip) -> list[Trip]:
        """The earlier trips whose passengers all changed units and ended on this one, the latest first."""
        chain = [trip]
        for later in chain:
            earlier = filter(None, map(self.get, later.took_over))
            chain += [each for each in earlier if each.handed_over and each not in chain]
        return chain[1:]

    def update(self, touched: set[str], victims: Victims, exposure: Exposure) -> Affected:
        """Refold the changed trips, and those of the victims who changed."""
        touched = touched.union(self.ledger.take_changed())
        affected = Affected({}, {})
        for id in touched:
            old, new = self._trips.get(id), fold_trip(id, self.ledger.of(id), victims, exposure)
            self._replace(id, old, new)
            affected.add(old, new)
        if exposure != self.exposure:
            self.exposure = exposure
            for trip in self._trips.all:
                before = trip.changes
                review_call(trip, self.ledger.of(trip.id), victims, exposure)
                if trip.changes != before:
                    self._index_call(trip.id, trip)
        return affected

    def _replace(self, id: str, old: Trip | None, new: Trip | None) -> None:
        if old and old.passengers:
            self._index(old, None)
            self._sent[ev.name_key(old.hospital)] -= old.colors
            self._worsened[ev.name_key(old.hospital)] -= old.worsened
        if new and new.passengers:
            self._index(new, new)
            self._sent[ev.name_key(new.hospital)] += new.colors
            self._worsened[ev.name_key(new.hospital)] += new.worsened
        if new:
            for stamp, _ in new.route:
                self.seen[stamp.writer] = max(stamp.seq, self.seen.get(stamp.writer, 0))
        self._trips.put(id, new)
        self._told.put(id, new if new and new.passengers and new.told else None)
        self._took_all.put(id, new if new and new.passengers and new.legs[0].event.took_all_from else None)
        self._index_call(id, new)

    def _index_call(self, id: str, trip: Trip | None) -> None:
        self._outdated.put(id, trip if trip and trip.changes else None)
        self._to_pass_on.put(id, trip if trip and _needs_call(trip) else None)

    def _index(self, trip: Trip, item: Trip | None) -> None:
        """Put a trip under its unit and its hospitals, or with None take it out."""
        self._by_unit[ev.name_key(trip.unit)].put(trip.id, item)
        for key in _hospital_keys(trip):
            self._by_hospital[key].put(trip.id, item)


def _hospital_keys(trip: Trip) -> set[str]:
    return {ev.name_key(destination.hospital) for destination in trip.route}


def _needs_call(trip: Trip) -> bool:
    if trip.handed_over:  # The call about the trip that took over covers this one.
        return False
    return bool(trip.changes if trip.told else trip.aboard)
