"""Units: where each is now, its visits to Staging, and telling apart two that share a call sign."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from itertools import takewhile

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.entry import Order, Stamp
from mci_tablet.incident.log.ledger import Ledger, Logged, Rank, rank
from mci_tablet.incident.log.sorted_index import SortedIndex
from mci_tablet.incident.transport.state import Trip, Trips, departure

AMBULANCES = ("als", "bls", "air")
CARRIERS = (*AMBULANCES, "bus", "police", "private", "other")
LOADING = "Loading area"  # The task of a unit that Staging has sent up to Transport.


class UnitStatus(StrEnum):
    EXPECTED = "expected"
    STAGED = "staged"
    ASSIGNED = "assigned"
    TRANSPORTING = "transporting"
    AT_HOSPITAL = "at-hospital"
    HANDED_OVER = "handed-over"  # All its victims changed to another unit on the way.
    OUT_OF_SERVICE = "out-of-service"
    DEMOBILIZED = "demobilized"

    @property
    def label(self) -> str:
        return "victims changed units" if self is UnitStatus.HANDED_OVER else self.replace("-", " ")


OUT = (UnitStatus.TRANSPORTING, UnitStatus.AT_HOSPITAL, UnitStatus.HANDED_OVER)  # It left on a trip, and is not back.


@dataclass(slots=True, eq=False)
class Visit:
    """A row of Log 7A."""

    unit: "Unit"
    arrived: Stamp
    assigned: Stamp | None = None
    to: str = ""


@dataclass(slots=True, eq=False)
class Unit:
    """Its three names are the same, unless two units share a call sign.

    Then both have the `call_sign` "Medic 1", and each `name` has its agency, as in "Medic 1 (City)". The earlier one
    is still `logged_as` "Medic 1", since entries never change.
    """

    name: str
    logged_as: str
    call_sign: str
    first: Rank  # Where it first came up in the log.
    since: Stamp  # When it got its status.
    type: str = "other"
    agency: str = ""
    officer: str = ""
    separate: bool = False  # On a fire assignment of its own, so not part of the response plan.
    status: UnitStatus = UnitStatus.EXPECTED
    task: str = ""
    visits: list[Visit] = field(default_factory=list)
    trips: list[Trip] = field(default_factory=list)

    @property
    def key(self) -> str:
        """What its events are filed under."""
        return ev.name_key(self.logged_as)

    @property
    def on_scene(self) -> bool:
        return self.status in (UnitStatus.STAGED, UnitStatus.ASSIGNED)

    @property
    def stood_down(self) -> bool:
        return self.status in (UnitStatus.OUT_OF_SERVICE, UnitStatus.DEMOBILIZED)

    @property
    def open_trips(self) -> list[Trip]:
        """Its last trip, until it arrives, hands its victims over, or is logged back into Staging.

        A unit that took over another's victims on the way still has those that it was carrying, so that trip too.
        """
        this_run = []
        for trip in reversed(self.trips):
            if self.visits and self.visits[-1].arrived.order > trip.departed.order:
                break
            this_run.append(trip)
            if not trip.took_over:
                break
        return [trip for trip in reversed(this_run) if trip.on_its_way]

    @property
    def open_trip(self) -> Trip | None:
        return next(reversed(self.open_trips), None)

    def was_out_at(self, order: Order) -> bool:
        """Whether it had an open trip at that moment."""
        trip = next((trip for trip in reversed(self.trips) if trip.departed.order < order), None)
        if not trip:
            return False
        ends = [trip.arrived, trip.handed_over, *(visit.arrived for visit in self.visits)]
        return not any(end and trip.departed.order < end.order < order for end in ends)

    def move(self, status: UnitStatus, stamp: Stamp, task: str = "") -> None:
        if status is UnitStatus.STAGED:
            if self.status is UnitStatus.STAGED:
                return
            self.visits.append(Visit(self, stamp))
        elif self.status is UnitStatus.STAGED:
            self.visits[-1].assigned, self.visits[-1].to = stamp, task
        self.status, self.since, self.task = status, stamp, task


def _longest_waiting(unit: Unit) -> tuple[object, ...]:
    return unit.since.order, unit.first, unit.logged_as


def _first_seen(unit: Unit) -> tuple[object, ...]:
    return unit.first, unit.logged_as


class _UnitFold:
    """One unit's fold, which can go on from where it stopped. A unit's hundredth trip then costs what its first did."""

    def __init__(self) -> None:
        self._unit: Unit | None = None
        self._events = 0  # How many of its own events are folded in.
        self._last: Order = (0, "", 0)  # The last event or departure that is.

    def can_go_on(self, history: Sequence[Logged[ev.UnitEvent]], changed: int | None, moved: Order | None) -> bool:
        """Whether the first event that `changed`, and the first departure that `moved`, follow all so far."""
        if not self._unit or (moved and moved <= self._last):
            return False
        if changed is None:
            return True
        return self._events <= changed < len(history) and history[self._events].stamp.order > self._last

    def go_on(self, key: str, history: Sequence[Logged[ev.UnitEvent]], all_trips: Trips) -> Unit | None:
        trips = all_trips.by_unit(key)
        steps: list[Logged[ev.UnitEvent | ev.Departed]] = []
        steps += (logged for logged in history[self._events :] if _stands(logged.event, all_trips))
        new_trips = takewhile(lambda trip: trip.departed.order > self._last, reversed(trips))
        steps += (Logged(trip.departed, trip.legs[0].n, trip.leg) for trip in new_trips)
        steps.sort(key=rank)
        if not self._unit and not steps:
            return None
        unit = self._unit = self._unit or _new_unit(steps[0])
        for step in steps:
            _apply(unit, step)
            self._last = step.stamp.order
        if history:  # One that does not stand now may stand again when its trip does.
            self._last = max(self._last, history[-1].stamp.order)
        self._events, unit.trips = len(history), list(trips)
        if unit.status in OUT:
            _follow_trip(unit, trips[-1])
        return unit


class Units:
    def __init__(self) -> None:
        self.ledger = Ledger[ev.UnitEvent]()
        self._units = SortedIndex[Unit]()
        self._on_scene = SortedIndex[Unit]()
        self._by_status = {status: SortedIndex[Unit]() for status in UnitStatus}
        self._staged_by_type: dict[str, SortedIndex[Unit]] = defaultdict(SortedIndex)
        self._arrived = Counter[str]()
        self._open_trips = SortedIndex[Trip]()
        self._open_trips_by_unit: dict[str, list[Trip]] = {}
        self._by_call_sign: dict[str, dict[str, Unit]] = defaultdict(dict)
        self._folds: dict[str, _UnitFold] = {}

    def __iter__(self) -> Iterator[Unit]:
        return iter(list(self._units.by(_first_seen)))

    def get(self, name: str) -> Unit | None:
        """By its name. A call sign that two units share means the later one."""
        if namesakes := self.with_call_sign(name):
            return namesakes[-1]
        key = ev.name_key(name)
        call_sign = name.rpartition("(")[0]
        earlier = (unit for unit in self.with_call_sign(call_sign) if ev.name_key(unit.name) == key)
        return self._units.get(key) or next(earlier, None)

    def by_key(self, key: str) -> Unit | None:
        return self._units.get(key)

    def of(self, trip: Trip) -> Unit | None:
        return self._units.get(ev.name_key(trip.unit))

    def name_on(self, trip: Trip) -> str:
        """The name of the trip's unit, with its agency if another unit has since come with that call sign."""
        unit = self.of(trip)
        return unit.name if unit else trip.unit

    def with_call_sign(self, call_sign: str) -> list[Unit]:
        """In the order that they came."""
        return sorted(self._by_call_sign.get(ev.name_key(call_sign), {}).values(), key=_first_seen)

    def with_status(self, status: UnitStatus) -> list[Unit]:
        """In the order that they came."""
        return list(self._by_status[status].by(_first_seen))

    @property
    def on_scene(self) -> list[Unit]:
        """Longest in their status first."""
        return list(self._on_scene.by(_longest_waiting))

    def staged(self, type: str | None = None) -> list[Unit]:
        """All in Staging, or those of one type. Longest waiting first."""
        units = self._by_status[UnitStatus.STAGED] if type is None else self._staged_by_type[type]
        return list(units.by(_longest_waiting))

    def next_up(self, *types: str) -> Unit | None:
        """Of those types, the one that has waited longest in Staging."""
        return min((line[0] for line in map(self.staged, types) if line), key=_longest_waiting, default=None)

    def loading(self, *types: str) -> list[Unit]:
        """Those that wait at Transport for a load, longest first."""
        assigned = self._by_status[UnitStatus.ASSIGNED].all
        units = (unit for unit in assigned if ev.name_key(unit.task) == ev.name_key(LOADING))
        return sorted((unit for unit in units if not types or unit.type in types), key=_longest_waiting)

    @property
    def open_trips(self) -> Sequence[Trip]:
        """Every unit's, in order of departure."""
        return self._open_trips.by(departure)

    @property
    def arrived(self) -> Counter[str]:
        """What counts toward the response plan: each unit once."""
        return +self._arrived

    @property
    def visits(self) -> list[Visit]:
        return sorted((visit for unit in self for visit in unit.visits), key=lambda visit: visit.arrived.order)

    def update(self, affected: Mapping[str, Order | None], trips: Trips) -> None:
        """`affected` has each unit whose trips changed, with the earliest departure that moved, if any did."""
        changed, call_signs = self.ledger.take_changed(), set()
        for key in {*affected, *changed}:
            if old := self._units.get(key):
                self._index(key, old, present=False)  # Before the fold changes it.
                del self._by_call_sign[ev.name_key(old.call_sign)][key]
                call_signs.add(old.call_sign)
            history, fold = self.ledger.of(key), self._folds.get(key)
            if not fold or not fold.can_go_on(history, changed.get(key), affected.get(key)):
                fold = self._folds[key] = _UnitFold()
            if unit := fold.go_on(key, history, trips):
                self._index(key, unit, present=True)
                self._by_call_sign[ev.name_key(unit.call_sign)][key] = unit
                call_signs.add(unit.call_sign)
        for call_sign in call_signs:
            self._name_the_first(call_sign)

    def _index(self, key: str, unit: Unit, *, present: bool) -> None:
        """Put a unit into every index that it belongs in, or take it out of them."""
        item = unit if present else None
        self._units.put(key, item)
        self._by_status[unit.status].put(key, item)
        if unit.on_scene:
            self._on_scene.put(key, item)
        if unit.status is UnitStatus.STAGED:
            self._staged_by_type[unit.type].put(key, item)
        if unit.status is not UnitStatus.EXPECTED and not unit.separate:
            self._arrived[unit.type] += 1 if present else -1
        for trip in self._open_trips_by_unit.pop(key, ()):
            if self._open_trips.get(trip.id) is trip:  # Or else a correction has just given it to another unit.
                self._open_trips.put(trip.id, None)
        if present:
            self._open_trips_by_unit[key] = unit.open_trips
            for trip in self._open_trips_by_unit[key]:
                self._open_trips.put(trip.id, trip)

    def _name_the_first(self, call_sign: str) -> None:
        """Later units were logged under names of their own. The one with the bare call sign gets one here."""
        first = self._units.get(ev.name_key(call_sign))
        if not first:
            return
        with_agency = f"{first.logged_as} ({first.agency})"
        if len(self.with_call_sign(call_sign)) < 2:
            first.name = first.logged_as
        elif first.agency and "(" not in first.agency and not self._units.get(ev.name_key(with_agency)):
            first.name = with_agency
        else:
            first.name = f"{first.logged_as} (no. 1)"


def _new_unit(first: Logged[ev.UnitEvent | ev.Departed]) -> Unit:
    name = first.event.unit
    return Unit(name=name, logged_as=name, call_sign=name, first=rank(first), since=first.stamp)


def _follow_trip(unit: Unit, trip: Trip) -> None:
    if trip.arrived:
        unit.move(UnitStatus.AT_HOSPITAL, trip.arrived, trip.hospital)
    elif trip.handed_over:
        unit.move(UnitStatus.HANDED_OVER, trip.handed_over)
    else:
        unit.move(UnitStatus.TRANSPORTING, trip.departed, trip.hospital)


def _stands(event: ev.UnitEvent, trips: Trips) -> bool:
    """A kind that was noted for a trip goes when that trip is cancelled, or corrected to another unit."""
    if not isinstance(event, ev.UnitDescribed) or not event.for_trip:
        return True
    trip = trips.get(event.for_trip)
    return bool(trip and trip.passengers and ev.name_key(trip.unit) == event.subject)


def _apply(unit: Unit, step: Logged[ev.UnitEvent | ev.Departed]) -> None:
    match event := step.event:
        case ev.UnitDescribed() if event.for_trip and unit.type != "other":
            pass  # The kind that Staging logged outranks the one noted for a trip, even if it was entered late.
        case ev.UnitDescribed():
            for name in ("type", "agency", "officer", "separate", "call_sign"):
                if (value := getattr(event, name)) is not None:
                    setattr(unit, name, value)
        case ev.UnitStaged():
            unit.move(UnitStatus.STAGED, step.stamp)
        case ev.UnitAssigned():
            unit.move(UnitStatus.ASSIGNED, step.stamp, event.to)
        case ev.UnitDemobilized(out_of_service=True):
            unit.move(UnitStatus.OUT_OF_SERVICE, step.stamp, "out of service")
        case ev.UnitDemobilized():
            unit.move(UnitStatus.DEMOBILIZED, step.stamp, "demobilized")
        case ev.Departed():
            unit.move(UnitStatus.TRANSPORTING, step.stamp, event.hospital)
