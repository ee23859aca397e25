"""Hospitals: their services, what each can take, and what it has been sent."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from operator import attrgetter
from typing import NamedTuple, get_args

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.entry import Order, Stamp
from mci_tablet.incident.log.ledger import Ledger, Logged, Rank, rank
from mci_tablet.incident.text import now_colors
from mci_tablet.incident.transport.state import Trip, Trips
from mci_tablet.protocol.terms import HOSPITAL_COLORS, Color, Service, services_with_level

ALL_SERVICES: tuple[Service, ...] = get_args(Service)


class BedReport(NamedTuple):
    number: int  # The hospital's total for the incident.
    stamp: Stamp
    source: str


@dataclass(slots=True, eq=False)
class Hospital:
    """A service that is in neither `has` nor `lacks` is unknown."""

    name: str
    first: Rank  # Where it first came up in the log.
    listed: bool = True  # False for a place that was only typed as a destination, such as a landing zone.
    minutes: int | None = None
    air_minutes: int | None = None
    has: tuple[str, ...] = ()
    lacks: tuple[str, ...] = ()
    unconfirmed: tuple[str, ...] = ()  # Answers from a public list, which the agency has not checked.
    trauma_level: str = ""
    phone: str = ""
    address: str = ""
    directions: str = ""
    numbers: dict[Color, BedReport] = field(default_factory=dict)
    heard: Stamp | None = None
    on_divert: Stamp | None = None
    last_by_ground: Stamp | None = None
    sent: Counter[Color] = field(default_factory=Counter)
    worsened: Counter[Color] = field(default_factory=Counter)  # Of those sent, by the color that they have become.
    walk_ins: Counter[Color] = field(default_factory=Counter)

    def offers(self, service: str) -> bool | None:
        """Yes, no, or None for unknown."""
        if service in self.has:
            return True
        return False if service in self.lacks else None

    @property
    def unknown(self) -> tuple[Service, ...]:
        return tuple(service for service in ALL_SERVICES if self.offers(service) is None)

    @property
    def services_in_words(self) -> str:
        """Such as "trauma, helipad (unconfirmed)". It never says that an unknown service is absent."""
        services = services_with_level(self.has, self.trauma_level).items()
        named = [f"{words} (unconfirmed)" if each in self.unconfirmed else words for each, words in services]
        return ", ".join(named) or ("services not known" if self.unknown else "no special services")

    @property
    def worsened_words(self) -> str:
        """Beds are counted by color on leaving, so this is said beside them."""
        return f"of those sent, {now_colors(self.worsened)}" if self.worsened else ""

    def can_take(self, color: Color) -> int | None:
        """Its total for the incident, or None if it was not asked."""
        return self.numbers[color].number if color in self.numbers else None

    def used(self, color: Color) -> int:
        return self.sent[color] + self.walk_ins[color]

    def left(self, color: Color) -> int | None:
        return self.numbers[color].number - self.used(color) if color in self.numbers else None

    @property
    def over(self) -> dict[Color, int]:
        """In each color that it has been given more of than it can take, how many more."""
        return {color: -left for color in HOSPITAL_COLORS if (left := self.left(color) or 0) < 0}

    def may_have_room(self, color: Color) -> bool:
        """False if it is on divert, or known to be full for that color."""
        left = self.left(color)
        return not self.on_divert and (left is None or left > 0)


class Hospitals:
    def __init__(self) -> None:
        self.ledger = Ledger[ev.HospitalEvent]()
        self._hospitals: dict[str, Hospital] = {}
        self._over_capacity: set[str] = set()

    def __iter__(self) -> Iterator[Hospital]:
        return iter(sorted(self._hospitals.values(), key=attrgetter("first")))

    def __len__(self) -> int:
        return len(self._hospitals)

    def get(self, name: str) -> Hospital | None:
        return self._hospitals.get(ev.name_key(name))

    @property
    def over_capacity(self) -> list[Hospital]:
        return [hospital for hospital in self if hospital.over] if self._over_capacity else []

    def on_divert_at(self, name: str, order: Order) -> bool:
        for logged in reversed(self.ledger.of(ev.name_key(name))):
            event = logged.event
            if logged.stamp.order < order and isinstance(event, ev.CapacityHeard) and event.divert is not None:
                return event.divert
        return False

    def used_at(self, name: str, order: Order, trips: Trips, seen: ev.VersionVector | None = None) -> Counter[Color]:
        """The beds that were in use at an earlier moment, as far as the hospital can have known.

        With `seen`, a unit counts only if that tablet had heard of it, or would have if it had been logged on time.
        """
        key, used = ev.name_key(name), Counter[Color]()
        for logged in self.ledger.of(key):
            if isinstance(logged.event, ev.WalkedIn) and logged.stamp.order < order:
                used[logged.event.color] += logged.event.count
        for trip in trips.ever_bound_for(key):
            bound = trip.destination_at(order)
            if not bound or ev.name_key(bound.hospital) != key:
                continue
            if seen is None or bound.since.late or bound.since.seq <= seen.get(bound.since.writer, 0):
                used.update(trip.colors_at(order) if trip.changed_units or trip.turned_back else trip.colors)
        return used

    def update(self, affected: Mapping[str, Order], trips: Trips) -> None:
        """`affected` has each hospital whose trips changed, with the earliest of those departures."""
        changed = self.ledger.take_changed()
        for key in {*affected, *changed}:
            known = None if key in changed else self._hospitals.get(key)
            if known and known.listed and (not known.heard or known.heard.order < affected[key]):
                _count_sent(known, trips)  # No poll can have counted these trips, so the rest stands.
            else:
                self._hospitals.pop(key, None)
                if hospital := self._fold(key, trips):
                    self._hospitals[key] = hospital
            if key in self._hospitals and self._hospitals[key].over:
                self._over_capacity.add(key)
            else:
                self._over_capacity.discard(key)

    def _fold(self, key: str, all_trips: Trips) -> Hospital | None:
        history = self.ledger.of(key)
        first_trip = next((trip for trip in all_trips.ever_bound_for(key) if _ends_at(trip, key)), None)
        listed = _is_listed(history)
        if history and (listed or first_trip):
            hospital = Hospital(history[0].event.hospital, rank(history[0]), listed)
        elif first_trip:
            hospital = Hospital(first_trip.hospital, (first_trip.route[-1].since.order, 0), listed)
        else:
            return None
        polls: dict[Color, Logged[ev.CapacityHeard]] = {}
        for logged in history:
            match event := logged.event:
                case ev.HospitalListed():
                    _describe(hospital, event)
                case ev.CapacityHeard():
                    _hear_status(hospital, event, logged.stamp)
                    polls.update(dict.fromkeys(event.can_take, Logged(logged.stamp, logged.n, event)))
                case ev.WalkedIn():
                    hospital.walk_ins[event.color] += event.count
        self._set_numbers(hospital, polls, all_trips)
        _count_sent(hospital, all_trips)
        return hospital

    def _set_numbers(self, hospital: Hospital, polls: dict[Color, Logged[ev.CapacityHeard]], trips: Trips) -> None:
        """From each color's last poll. "Two more" is added to the beds that were in use when it was heard."""
        used: dict[str, Counter[Color]] = {}
        for color, poll in polls.items():
            stamp, event = poll.stamp, poll.event
            number = event.can_take[color]
            if color in event.more:
                if stamp.id not in used:
                    seen = None if stamp.late else event.seen | {stamp.writer: stamp.seq}
                    used[stamp.id] = self.used_at(hospital.name, stamp.order, trips, seen)
                number = event.more[color] + used[stamp.id][color]
            if number is not None:
                hospital.numbers[color] = BedReport(number, stamp, event.source)


def _count_sent(hospital: Hospital, trips: Trips) -> None:
    key = ev.name_key(hospital.name)
    hospital.sent, hospital.worsened = trips.sent_to(key), trips.worsened_for(key)
    latest_first = (trip for trip in reversed(trips.ever_bound_for(key)) if trip.colors and _ends_at(trip, key))
    hospital.last_by_ground = next((trip.departed for trip in latest_first if not trip.leg.air), None)


def _ends_at(trip: Trip, key: str) -> bool:
    return ev.name_key(trip.hospital) == key


def _is_listed(history: Sequence[Logged[ev.HospitalEvent]]) -> bool:
    """Anything said of a hospital lists it, until it is taken off the sheet."""
    if not history:
        return False
    last = history[-1].event
    return last.listed if isinstance(last, ev.HospitalListed) else True


def _describe(hospital: Hospital, event: ev.HospitalListed) -> None:
    for name in ("minutes", "air_minutes", "trauma_level", "phone", "address", "directions"):
        if (value := getattr(event, name)) is not None:
            setattr(hospital, name, value)
    if event.has is None:
        return
    unknown = event.unknown
    if unknown is None:  # The first release stored an empty list for a hospital whose services nobody had entered.
        unknown = () if event.has else ALL_SERVICES
    hospital.has, hospital.unconfirmed = event.has, event.unconfirmed
    hospital.lacks = tuple(service for service in ALL_SERVICES if service not in (*event.has, *unknown))


def _hear_status(hospital: Hospital, event: ev.CapacityHeard, stamp: Stamp) -> None:
    hospital.heard = stamp
    if event.divert is not None:
        hospital.on_divert = (hospital.on_divert or stamp) if event.divert else None
