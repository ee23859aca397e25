"""Units: where each is now, and its visits to Staging."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import StrEnum

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.log.ledger import Ledger, Logged, Rank, rank
from mci_tablet.incident.log.sorted_index import SortedIndex
from mci_tablet.incident.transport.state import Trip, Trips

AMBULANCES = ("als", "bls", "air")
CARRIERS = (*AMBULANCES, "bus", "police", "private", "other")
LOADING = "Loading area"  # The task of a unit that Staging has sent up to Transport.


class UnitStatus(StrEnum):
    EXPECTED = "expected"
    STAGED = "staged"
    ASSIGNED = "assigned"
    TRANSPORTING = "transporting"
    AT_HOSPITAL = "at-hospital"
    DEMOBILIZED = "demobilized"

    @property
    def label(self) -> str:
        return self.replace("-", " ")


@dataclass(slots=True, eq=False)
class Visit:
    """A row of Log 7A."""

    unit: "Unit"
    arrived: Stamp
    assigned: Stamp | None = None
    to: str = ""


@dataclass(slots=True, eq=False)
class Unit:
    name: str
    first: Rank
    since: Stamp
    type: str = "other"
    agency: str = ""
    officer: str = ""
    separate: bool = False  # On a fire assignment of its own, so not part of the response plan.
    status: UnitStatus = UnitStatus.EXPECTED
    task: str = ""
    visits: list[Visit] = field(default_factory=list)
    trips: list[Trip] = field(default_factory=list)

    @property
    def on_scene(self) -> bool:
        return self.status in (UnitStatus.STAGED, UnitStatus.ASSIGNED)

    def move(self, status: UnitStatus, stamp: Stamp, task: str = "") -> None:
        if status is UnitStatus.STAGED:
            if self.status is UnitStatus.STAGED:
                return
            self.visits.append(Visit(self, stamp))
        elif self.status is UnitStatus.STAGED:
            self.visits[-1].assigned, self.visits[-1].to = stamp, task
        self.status, self.since, self.task = status, stamp, task


def _waiting(unit: Unit) -> tuple[object, ...]:
    return unit.since.order, unit.first, unit.name


def _first_seen(unit: Unit) -> tuple[object, ...]:
    return unit.first, unit.name


class Units:
    def __init__(self) -> None:
        self.ledger = Ledger[ev.UnitEvent]()
        self._units = SortedIndex[Unit]()
        self._staged = SortedIndex[Unit]()

    def __iter__(self) -> Iterator[Unit]:
        return iter(list(self._units.by(_first_seen)))

    def get(self, name: str) -> Unit | None:
        return self._units.get(ev.name_key(name))

    def staged(self, *types: str) -> list[Unit]:
        """Longest waiting first."""
        return [unit for unit in self._staged.by(_waiting) if not types or unit.type in types]

    def loading(self, *types: str) -> list[Unit]:
        """Those that wait at Transport for a load, longest first."""
        units = (u for u in self._units.all if u.status is UnitStatus.ASSIGNED and (not types or u.type in types))
        return sorted((u for u in units if ev.name_key(u.task) == ev.name_key(LOADING)), key=_waiting)

    @property
    def arrived(self) -> Counter[str]:
        """What counts toward the response plan: each unit once."""
        return Counter(u.type for u in self._units.all if u.status is not UnitStatus.EXPECTED and not u.separate)

    @property
    def visits(self) -> list[Visit]:
        return sorted((visit for unit in self for visit in unit.visits), key=lambda visit: visit.arrived.order)

    def update(self, touched: set[str], trips: Trips) -> None:
        for key in touched.union(self.ledger.take_changed()):
            unit = self._fold(key, trips.by_unit(key))
            self._units.put(key, unit)
            self._staged.put(key, unit if unit and unit.status is UnitStatus.STAGED else None)

    def _fold(self, key: str, trips: list[Trip]) -> Unit | None:
        steps: list[Logged[ev.UnitEvent | ev.Departed]] = [*self.ledger.of(key)]
        steps += (Logged(trip.departed, trip.legs[0].n, trip.leg) for trip in trips)
        if not steps:
            return None
        steps.sort(key=rank)
        unit = Unit(steps[0].event.unit, rank(steps[0]), steps[0].stamp, trips=trips)
        for step in steps:
            match event := step.event:
                case ev.UnitDescribed():
                    for name in ("type", "agency", "officer", "separate"):
                        if (value := getattr(event, name)) is not None:
                            setattr(unit, name, value)
                case ev.UnitStaged():
                    unit.move(UnitStatus.STAGED, step.stamp)
                case ev.UnitAssigned():
                    unit.move(UnitStatus.ASSIGNED, step.stamp, event.to)
                case ev.UnitDemobilized():
                    unit.move(UnitStatus.DEMOBILIZED, step.stamp, "demobilized")
                case ev.Departed():
                    unit.move(UnitStatus.TRANSPORTING, step.stamp, event.hospital)
        if unit.status is UnitStatus.TRANSPORTING and (arrived := trips[-1].arrived):
            unit.move(UnitStatus.AT_HOSPITAL, arrived, unit.task)
        return unit
