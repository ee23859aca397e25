"""Every kind of thing that can happen. These are stored, so tags and fields never change; new fields need defaults.

An event's `subject` is the key under which it is folded. It carries enough to create that subject, so that
striking an earlier entry leaves it standing.
"""

from typing import Annotated, Any, TypeVar

from msgspec import Meta, Struct

from mci_tablet.protocol.methods import Finding
from mci_tablet.protocol.profile import Profile
from mci_tablet.protocol.terms import Color, Place

# For each other writer, the last of its claims that this tablet held.
Seen = dict[str, int]
Count = Annotated[int, Meta(ge=0, le=100_000)]


def name_key(name: str) -> str:
    """Units, hospitals and areas match whatever the case or spacing."""
    return "".join(name.casefold().split())


class Event(Struct, frozen=True, tag_field="is", omit_defaults=True):
    @property
    def subject(self) -> str:
        return ""

    def words(self) -> str:
        """For the timeline, where the wording needs nothing else from the incident."""
        return ""


E = TypeVar("E", bound=Event)


class Unknown(Event, frozen=True, tag="unknown"):
    """Stands in memory for an event from a newer release. The file keeps the original."""

    kind: str


# The incident


class Opened(Event, frozen=True, tag="opened"):
    profile: Profile
    name: str = ""
    location: str = ""
    drill: bool = False
    estimate: int | None = None
    level: int | None = None
    injuries: str = "trauma"
    hazards: tuple[str, ...] = ()


class United(Event, frozen=True, tag="united"):
    incidents: tuple[str, ...]


class Struck(Event, frozen=True, tag="struck"):
    """Takes an entry back: at once by Undo, or later as a correction."""

    entry: str
    undo: bool = False


class ClockCorrected(Event, frozen=True, tag="clock-corrected"):
    writer: str
    ahead: Annotated[int, Meta(ge=-(2**31), le=2**31)]  # Seconds.

    @property
    def subject(self) -> str:
        return self.writer


class Closed(Event, frozen=True, tag="closed"):
    closed: bool


# Command


class SizedUp(Event, frozen=True, tag="sized-up"):
    field: str
    value: str | int | tuple[str, ...] | None

    @property
    def subject(self) -> str:
        return self.field


class LevelSet(Event, frozen=True, tag="level-set"):
    level: int | None


class Requested(Event, frozen=True, tag="requested"):
    """How many of a kind Command has asked dispatch for, in all."""

    kind: str
    count: Count

    @property
    def subject(self) -> str:
        return self.kind


class PositionHeld(Event, frozen=True, tag="position-held"):
    position: str
    person: str
    title: str = ""  # Only for a position that the profile lacks.
    reports_to: str = ""

    @property
    def subject(self) -> str:
        return self.position


class Ticked(Event, frozen=True, tag="ticked"):
    """A duty, notification, call, receipt or roll-call answer."""

    item: str
    label: str
    done: bool = True

    @property
    def subject(self) -> str:
        return self.item


class Reported(Event, frozen=True, tag="reported"):
    """What dispatch was told."""

    counts: dict[Color, int]


class Emergency(Event, frozen=True, tag="emergency"):
    """Emergency traffic, or with no `kind` the all clear."""

    kind: str = ""
    evacuate: bool = False
    vehicle: str = ""


class RollCalled(Event, frozen=True, tag="roll-called"):
    units: tuple[str, ...]


class Noted(Event, frozen=True, tag="noted"):
    text: str


# The site


class AreaEvent(Event, frozen=True):
    area: str

    @property
    def subject(self) -> str:
        return name_key(self.area)


class RibbonsCounted(AreaEvent, frozen=True, tag="ribbons-counted"):
    color: Color
    count: Count
    number: int  # What the first new ribbon is called.
    total: bool = False
    moved: Count = 0
    seen: Seen = {}


class RibbonUncounted(AreaEvent, frozen=True, tag="ribbon-uncounted"):
    ribbon: str


class AreaMarked(AreaEvent, frozen=True, tag="area-marked"):
    status: str  # "open", "searching" or "clear".
    team: str = ""


class UninjuredCounted(AreaEvent, frozen=True, tag="uninjured-counted"):
    count: int


class TeamFormed(Event, frozen=True, tag="team-formed"):
    name: str
    kind: str  # "triage", "litter", "rtf", "treatment" or "medical".
    members: str = ""
    area: str = ""
    active: bool = True

    @property
    def subject(self) -> str:
        return name_key(self.name)


# Victims


class VictimEvent(Event, frozen=True):
    victim: str

    @property
    def subject(self) -> str:
        return self.victim


class Ribboned(VictimEvent, frozen=True, tag="ribboned"):
    """This untagged victim lies at the site, and is none of the claims in `seen`."""

    color: Color
    number: int
    area: str = ""
    counted: bool = False  # Whether they are in that area's count.
    new: bool = False
    seen: Seen = {}


class Claimed(VictimEvent, frozen=True, tag="claimed"):
    """This victim wore a ribbon of that color: any one, or the very `record` that the officer picked."""

    color: Color
    record: str = ""


class Triaged(VictimEvent, frozen=True, tag="triaged"):
    color: Color
    method: str = ""  # Empty when the color was set directly.
    reasons: tuple[str, ...] = ()
    findings: dict[str, Finding] = {}
    replaces: tuple[str, ...] = ()


class Described(VictimEvent, frozen=True, tag="described"):
    details: dict[str, Any]
    replaces: tuple[str, ...] = ()


class Admitted(VictimEvent, frozen=True, tag="admitted"):
    group: str = ""
    after_leaving: bool = False


class Released(VictimEvent, frozen=True, tag="released"):
    reason: str = ""


class MovedBack(VictimEvent, frozen=True, tag="moved-back"):
    place: Place


class Assessed(VictimEvent, frozen=True, tag="assessed"):
    vitals: dict[str, int] = {}


class Tourniquet(VictimEvent, frozen=True, tag="tourniquet"):
    limb: str = ""
    on: bool = True


class Antidote(VictimEvent, frozen=True, tag="antidote"):
    drug: str
    amount: str = ""


class Decontaminated(VictimEvent, frozen=True, tag="decontaminated"):
    degree: str = "gross"


class Loaded(VictimEvent, frozen=True, tag="loaded"):
    trip: str
    color: Color
    after: tuple[str, ...] = ()  # The victim's trips that this tablet knew of.


class Unloaded(VictimEvent, frozen=True, tag="unloaded"):
    trip: str


class Transferred(VictimEvent, frozen=True, tag="transferred"):
    """The victim was on each of these trips in turn."""

    trips: tuple[str, ...]


class Aliased(VictimEvent, frozen=True, tag="aliased"):
    """This record is the victim `into`, or with no `into` is their own again."""

    into: str = ""
    wrong_tag: bool = False  # The tag was keyed in error, and is free for its true owner.


class Withdrawn(VictimEvent, frozen=True, tag="withdrawn"):
    """This record was made in error. Only the entries it names are withdrawn."""

    replaces: tuple[str, ...]


# Hospitals


class HospitalEvent(Event, frozen=True):
    hospital: str

    @property
    def subject(self) -> str:
        return name_key(self.hospital)


class HospitalListed(HospitalEvent, frozen=True, tag="hospital-listed"):
    """A field that is None stays as it was."""

    minutes: int | None = None
    air_minutes: int | None = None
    has: tuple[str, ...] | None = None
    phone: str | None = None
    address: str | None = None
    directions: str | None = None
    listed: bool = True


class CapacityHeard(HospitalEvent, frozen=True, tag="capacity-heard"):
    can_take: dict[Color, int | None] = {}
    divert: bool | None = None
    source: str = ""


class WalkedIn(HospitalEvent, frozen=True, tag="walked-in"):
    color: Color
    count: int


# Units


class UnitEvent(Event, frozen=True):
    unit: str

    @property
    def subject(self) -> str:
        return name_key(self.unit)


class UnitDescribed(UnitEvent, frozen=True, tag="unit-described"):
    """A field that is None stays as it was."""

    type: str | None = None
    agency: str | None = None
    officer: str | None = None
    separate: bool | None = None


class UnitStaged(UnitEvent, frozen=True, tag="unit-staged"):
    pass


class UnitAssigned(UnitEvent, frozen=True, tag="unit-assigned"):
    to: str = ""


class UnitDemobilized(UnitEvent, frozen=True, tag="unit-demobilized"):
    pass


# Trips


class TripEvent(Event, frozen=True):
    trip: str

    @property
    def subject(self) -> str:
        return self.trip


class Departed(TripEvent, frozen=True, tag="departed"):
    """A trip's first one is the departure. A later one corrects it, or diverts it."""

    unit: str
    hospital: str
    air: bool = False
    minutes: Count | None = None
    override: str = ""
    waived: tuple[str, ...] = ()  # What the override was for.
    diverted: bool = False


class Arrived(TripEvent, frozen=True, tag="arrived"):
    arrived: bool = True


# Supplies, and requests between vests


class Stocked(Event, frozen=True, tag="stocked"):
    item: str
    count: int
    added: bool = False

    @property
    def subject(self) -> str:
        return name_key(self.item)


class Asked(Event, frozen=True, tag="asked"):
    """A request as it now stands."""

    request: str
    of: str  # "supplies", "units" or "trailer".
    item: str
    count: int
    status: str = "asked"  # Then "sent", "delivered" or "cancelled".
    to: str = ""

    @property
    def subject(self) -> str:
        return self.request


# Maps, and a drill's answer key


class MapSet(Event, frozen=True, tag="map-set"):
    """A `picture` of None stays as it was."""

    map: str
    picture: bytes | None = None
    shown: bool = True

    @property
    def subject(self) -> str:
        return name_key(self.map)

    def words(self) -> str:
        return f"Map {self.map} {'set' if self.shown else 'removed'}"


class Pinned(Event, frozen=True, tag="pinned"):
    """`x` and `y` run from 0 to 1, from the map's top left."""

    map: str
    label: str
    kind: str
    x: float
    y: float
    shown: bool = True

    @property
    def subject(self) -> str:
        return f"{name_key(self.map)} {name_key(self.label)}"

    def words(self) -> str:
        return f"{self.label} {'pinned on' if self.shown else 'taken off'} the map"


class KeySet(Event, frozen=True, tag="key-set"):
    """The right color for each exercise card, and the rule that gives it."""

    cards: dict[str, tuple[Color, str]]
    number: str = ""

    def words(self) -> str:
        return f"Answer key for {len(self.cards)} victim cards"


def stored_kinds(base: type[Event] = Event) -> list[type[Event]]:
    """The kinds that a file may hold: those that nothing else is derived from."""
    kinds = [kind for child in base.__subclasses__() for kind in stored_kinds(child)]
    return kinds or ([] if base is Unknown else [base])
