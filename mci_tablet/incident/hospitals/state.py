"""Hospitals: what each can take, and what it has been sent."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.log.ledger import Ledger, Rank, rank
from mci_tablet.incident.transport.state import Trips
from mci_tablet.protocol.terms import Color


class BedReport(NamedTuple):
    number: int
    stamp: Stamp
    source: str


@dataclass(slots=True, eq=False)
class Hospital:
    name: str
    first: Rank
    minutes: int | None = None
    air_minutes: int | None = None
    has: tuple[str, ...] = ()
    phone: str = ""
    address: str = ""
    directions: str = ""
    numbers: dict[Color, BedReport] = field(default_factory=dict)
    heard: Stamp | None = None
    on_divert: Stamp | None = None
    last_by_ground: Stamp | None = None
    sent: Counter[Color] = field(default_factory=Counter)
    walk_ins: Counter[Color] = field(default_factory=Counter)

    def can_take(self, color: Color) -> int | None:
        """Its total for the incident, or None if it was not asked."""
        return self.numbers[color].number if color in self.numbers else None

    def used(self, color: Color) -> int:
        return self.sent[color] + self.walk_ins[color]

    def left(self, color: Color) -> int | None:
        return self.numbers[color].number - self.used(color) if color in self.numbers else None


class Hospitals:
    def __init__(self) -> None:
        self.ledger = Ledger[ev.HospitalEvent]()
        self._hospitals: dict[str, Hospital] = {}

    def __iter__(self) -> Iterator[Hospital]:
        return iter(sorted(self._hospitals.values(), key=lambda hospital: hospital.first))

    def __len__(self) -> int:
        return len(self._hospitals)

    def get(self, name: str) -> Hospital | None:
        return self._hospitals.get(ev.name_key(name))

    def update(self, touched: set[str], trips: Trips) -> None:
        for key in touched.union(self.ledger.take_changed()):
            self._hospitals.pop(key, None)
            if hospital := self._fold(key, trips):
                self._hospitals[key] = hospital

    def _fold(self, key: str, all_trips: Trips) -> Hospital | None:
        history, trips = self.ledger.of(key), all_trips.to_hospital(key)
        delisted = history and isinstance(last := history[-1].event, ev.HospitalListed) and not last.listed
        if not trips and (delisted or not history):
            return None
        if history:
            hospital = Hospital(history[0].event.hospital, rank(history[0]))
        else:
            hospital = Hospital(trips[0].hospital, rank(trips[0].legs[-1]))
        for logged in history:
            match event := logged.event:
                case ev.HospitalListed():
                    for name in ("minutes", "air_minutes", "has", "phone", "address", "directions"):
                        if (value := getattr(event, name)) is not None:
                            setattr(hospital, name, value)
                case ev.CapacityHeard():
                    _hear(hospital, event, logged.stamp)
                case ev.WalkedIn():
                    hospital.walk_ins[event.color] += event.count
        for trip in trips:
            for color, count in trip.colors.items():
                hospital.sent[color] += count
        hospital.last_by_ground = next((trip.departed for trip in reversed(trips) if not trip.leg.air), None)
        return hospital


def _hear(hospital: Hospital, event: ev.CapacityHeard, stamp: Stamp) -> None:
    hospital.heard = stamp
    for color, number in event.can_take.items():
        if number is None:
            hospital.numbers.pop(color, None)
        else:
            hospital.numbers[color] = BedReport(number, stamp, event.source)
    if event.divert is not None:
        hospital.on_divert = (hospital.on_divert or stamp) if event.divert else None
