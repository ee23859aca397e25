"""An entry is one action's events with who, when and in what order. It is stored, sent and applied whole."""

import functools
import operator
import sys
from datetime import datetime, timedelta
from hashlib import blake2b
from typing import Annotated, Any, Generic, TypeVar

import msgspec
from msgspec import Meta, Struct, field
from msgspec.structs import force_setattr

from mci_tablet.errors import Damaged
from mci_tablet.incident.events import Event, Unknown, VersionVector, stored_kinds
from mci_tablet.incident.log.calendar import Calendar

E = TypeVar("E")
Moment = Annotated[datetime, Meta(tz=True)]
Serial = Annotated[int, Meta(ge=1, le=2**62)]
Order = tuple[int, str, int]


class Envelope(Struct, Generic[E], frozen=True, omit_defaults=True):
    """The fields of an `Entry`. It is generic so that one whose events are from a newer release can still be read."""

    incident: str
    writer: str  # Random for each launch.
    seq: Serial  # Counts from 1 for each writer.
    clock: Serial  # See `logical_time`.
    at: Moment  # When it was entered, by the tablet's wall clock.
    action: str  # The action's name in a script.
    events: tuple[E, ...]
    tablet: str = ""
    vest: str = ""
    by: str = ""
    jumped: Annotated[int, Meta(ge=-(2**31), le=2**31)] = 0  # How far this wall clock was reset during the incident.
    happened: Moment | None = None  # The true time of an entry made late.
    device: str = ""  # The same at every launch. Without one, as in scripts, a tablet goes by its name.
    rules: int = 1  # The version of the counting rules that its writer followed.

    @property
    def id(self) -> str:
        return f"{self.writer}.{self.seq}"


Entry = Envelope[Event]
_REPEATED = ("incident", "writer", "action", "tablet", "vest", "by", "device")  # One copy of each value is kept.
_YEARS = range(1969, 3000)  # A clock that has lost its battery starts on the last day of 1969, west of Greenwich.


class Record(Struct, frozen=True, array_like=True, gc=False):
    """An entry as stored and sent. Its bytes never change."""

    writer: str
    seq: int
    body: bytes
    checksum: bytes


class Stamp(Struct, frozen=True, gc=False):
    """An entry's place in the order, and its time: `when` to show, and `t` in steady seconds for timers."""

    id: str
    order: Order
    when: datetime
    t: float
    incident: str
    tablet: str
    vest: str
    by: str
    late: bool
    device: str = ""
    release_1: bool = False
    calendar: Calendar = field(default_factory=Calendar)

    @property
    def writer(self) -> str:
        return self.order[1]

    @property
    def seq(self) -> int:
        return self.order[2]

    @property
    def time(self) -> str:
        return self.calendar.time(self.when)

    def same_tablet(self, other: "Stamp") -> bool:
        return self.made_on(other.tablet, other.device)

    def made_on(self, tablet: str, device: str) -> bool:
        return self.device == device if self.device and device else self.tablet == tablet

    def had_seen(self, other: "Stamp", seen: VersionVector) -> bool:
        """Whether this entry's tablet already had the other entry, going by the `seen` in one of its events."""
        if self.order < other.order:
            return False
        if self.late or other.late or self.release_1 or self.writer == other.writer:
            return True  # Only the order can tell.
        return seen.get(other.writer, 0) >= other.seq

    def moved_to(self, when: datetime) -> "Stamp":
        """For one event of the entry that belongs at an earlier time."""
        order = (min(logical_time(when), self.order[0]), self.writer, self.seq)
        return msgspec.structs.replace(self, order=order, when=when, t=self.t - (self.when - when).total_seconds())

    def minutes_until(self, now: float) -> int:
        return max(0, int((now - self.t) // 60))


def logical_time(at: datetime) -> int:
    """A hybrid logical clock counts microseconds, and runs ahead of the wall wherever order demands it."""
    return max(1, int(at.timestamp() * 1000) * 1000)


def stamp(entry: Entry, ahead: int = 0, calendar: Calendar | None = None) -> Stamp:
    """`ahead` is the number of seconds by which the writer's steady time is known to be fast."""
    when = entry.happened or entry.at
    t = when.timestamp() - entry.jumped
    if ahead and not entry.happened:
        when, t = when - timedelta(seconds=ahead + entry.jumped), t - ahead
    order = (logical_time(when) if entry.happened else entry.clock, entry.writer, entry.seq)
    return Stamp(
        id=entry.id,
        order=order,
        when=when,
        t=t,
        incident=entry.incident,
        tablet=entry.tablet,
        vest=entry.vest,
        by=entry.by,
        late=bool(entry.happened),
        device=entry.device,
        release_1=entry.rules == 1,
        calendar=calendar or Calendar(),
    )


def checksum(body: bytes) -> bytes:
    return blake2b(body, digest_size=8).digest()


def pack(entry: Entry) -> Record:
    body = msgspec.json.encode(entry)
    return Record(entry.writer, entry.seq, body, checksum(body))


def unpack(record: Record) -> Entry:
    """The entry in a record. Raises Damaged unless it is what it claims to be."""
    if not isinstance(record.body, bytes) or checksum(record.body) != record.checksum:
        raise _damaged(record, "does not match its checksum")
    try:
        entry = _decode(record.body)
    except (msgspec.DecodeError, UnicodeDecodeError, RecursionError) as error:
        raise _damaged(record, "cannot be read") from error
    if entry.writer != record.writer or entry.seq != record.seq:
        raise _damaged(record, "holds another entry")
    if entry.at.year not in _YEARS or (entry.happened and entry.happened.year not in _YEARS):
        raise _damaged(record, "has an impossible time")
    for field_name in _REPEATED:
        force_setattr(entry, field_name, sys.intern(getattr(entry, field_name)))
    return entry


def _damaged(record: Record, fault: str) -> Damaged:
    return Damaged(f"Entry {record.writer}.{record.seq} {fault}.")


@functools.cache
def _decoders() -> tuple[msgspec.json.Decoder[Entry], Any]:
    known: Any = functools.reduce(operator.or_, stored_kinds())
    return msgspec.json.Decoder(Envelope[known]), known


def _decode(body: bytes) -> Entry:
    decoder, known = _decoders()
    try:
        return decoder.decode(body)
    except msgspec.ValidationError:
        loose: Any = msgspec.json.decode(body, type=Envelope[dict[str, Any]])
    events: list[Event] = []
    for fields in loose.events:
        try:
            events.append(msgspec.convert(fields, known, str_keys=True))
        except msgspec.ValidationError:
            events.append(Unknown(str(fields.get("is", ""))))
    entry: Entry = msgspec.structs.replace(loose, events=tuple(events))
    return entry
