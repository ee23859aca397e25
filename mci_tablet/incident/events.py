"""Every kind of thing that can happen. These are stored, so tags and fields never change; new fields need defaults.

An event's `subject` is the key under which it is folded. It carries enough to create that subject, so that
striking an earlier entry leaves it standing.
"""

from typing import Any

from msgspec import Struct

from mci_tablet.protocol.methods import Finding
from mci_tablet.protocol.profile import Profile
from mci_tablet.protocol.terms import Color, Place

# For each other writer, the last of its claims that this tablet held.
Seen = dict[str, int]


def name_key(name: str) -> str:
    """Units, hospitals and areas match whatever the case or spacing."""
    return "".join(name.casefold().split())


class Event(Struct, frozen=True, tag_field="is", omit_defaults=True):
    @property
    def subject(self) -> str:
        return ""


class Unknown(Event, tag="unknown"):
    """Stands in memory for an event from a newer release. The file keeps the original."""

    kind: str


# The incident


class Opened(Event, tag="opened"):
    profile: Profile
    name: str = ""
    location: str = ""
    drill: bool = False
    estimate: int | None = None
    level: int | None = None
    injuries: str = "trauma"
    hazards: tuple[str, ...] = ()


class United(Event, tag="united"):
    incidents: tuple[str, ...]


class Struck(Event, tag="struck"):
    """Takes an entry back: at once by Undo, or later as a correction."""

    entry: str
    undo: bool = False


class ClockCorrected(Event, tag="clock-corrected"):
    writer: str
    ahead: int  # Seconds.


class Closed(Event, tag="closed"):
    closed: bool


# Command


class SizedUp(Event, tag="sized-up"):
    field: str
    value: str | int | tuple[str, ...] | None

    @property
    def subject(self) -> str:
        return self.field


class LevelSet(Event, tag="level-set"):
    level: int | None


class Requested(Event, tag="requested"):
    """How many of a kind Command has asked dispatch for, in all."""

    kind: str
    count: int

    @property
    def subject(self) -> str:
        return self.kind


class PositionHeld(Event, tag="position-held"):
    position: str
    person: str
    title: str = ""  # Only for a position that the profile lacks.
    reports_to: str = ""

    @property
    def subject(self) -> str:
        return self.position


class Ticked(Event, tag="ticked"):
    """A duty, notification, call, receipt or roll-call answer."""

    item: str
    label: str
    done: bool = True

    @property
    def subject(self) -> str:
        return self.item


class Reported(Event, tag="reported"):
    """What dispatch was told."""

    counts: dict[Color, int]


class Emergency(Event, tag="emergency"):
    """Emergency traffic, or with no `kind` the all clear."""

    kind: str = ""
    evacuate: bool = False
    vehicle: str = ""


class RollCalled(Event, tag="roll-called"):
    units: tuple[str, ...]


class Noted(Event, tag="noted"):
    text: str


# The site


class AreaEvent(Event):
    area: str

    @property
    def subject(self) -> str:
        return name_key(self.area)


class RibbonsCounted(AreaEvent, tag="ribbons-counted"):
    color: Color
    count: int
    number: int  # What the first new ribbon is called.
    total: bool = False
    moved: int = 0
    seen: Seen = {}


class AreaMarked(AreaEvent, tag="area-marked"):
    status: str  # "open", "searching" or "clear".
    team: str = ""


class UninjuredCounted(AreaEvent, tag="uninjured-counted"):
    count: int


class TeamFormed(Event, tag="team-formed"):
    name: str
    kind: str  # "triage", "litter", "rtf", "treatment" or "medical".
    members: str = ""
    area: str = ""
    active: bool = True

    @property
    def subject(self) -> str:
        return name_key(self.name)


# Victims


class VictimEvent(Event):
    victim: str

    @property
    def subject(self) -> str:
        return self.victim


class Ribboned(VictimEvent, tag="ribboned"):
    """This untagged victim lies at the site, and is none of the claims in `seen`."""

    number: int
    area: str = ""
    counted: Color | None = None  # The color they hold in the area's count, if they are in it.
    new: bool = False
    seen: Seen = {}


class Claimed(VictimEvent, tag="claimed"):
    """This victim wore a ribbon of that color: any one, or the very `record` that the officer picked."""

    color: Color
    record: str = ""


class Triaged(VictimEvent, tag="triaged"):
    color: Color
    method: str = ""  # A method's key, "ribbon" when taken from one, or empty when set directly.
    reasons: tuple[str, ...] = ()
    findings: dict[str, Finding] = {}
    replaces: tuple[str, ...] = ()


class Described(VictimEvent, tag="described"):
    details: dict[str, Any]
    replaces: tuple[str, ...] = ()


class Admitted(VictimEvent, tag="admitted"):
    group: str = ""


class Released(VictimEvent, tag="released"):
    reason: str = ""


class MovedBack(VictimEvent, tag="moved-back"):
    place: Place


class Assessed(VictimEvent, tag="assessed"):
    vitals: dict[str, int] = {}


class Tourniquet(VictimEvent, tag="tourniquet"):
    limb: str = ""
    on: bool = True


class Antidote(VictimEvent, tag="antidote"):
    drug: str
    amount: str = ""


class Decontaminated(VictimEvent, tag="decontaminated"):
    degree: str = "gross"


class Loaded(VictimEvent, tag="loaded"):
    trip: str
    color: Color
    after: tuple[str, ...] = ()  # The victim's trips that this tablet knew of.


class Unloaded(VictimEvent, tag="unloaded"):
    trip: str


class Aliased(VictimEvent, tag="aliased"):
    """This record is the victim `into`, or with no `into` is their own again."""

    into: str = ""
    wrong_tag: bool = False  # The tag was keyed in error, and is free for its true owner.


class Withdrawn(VictimEvent, tag="withdrawn"):
    """This record was made in error. Only the entries it names are withdrawn."""

    replaces: tuple[str, ...]


# Hospitals


class HospitalEvent(Event):
    hospital: str

    @property
    def subject(self) -> str:
        return name_key(self.hospital)


class HospitalListed(HospitalEvent, tag="hospital-listed"):
    """A field that is None stays as it was."""

    minutes: int | None = None
    air_minutes: int | None = None
    has: tuple[str, ...] | None = None
    phone: str | None = None
    address: str | None = None
    directions: str | None = None


class CapacityHeard(HospitalEvent, tag="capacity-heard"):
    can_take: dict[Color, int | None] = {}
    divert: bool | None = None
    source: str = ""


class WalkedIn(HospitalEvent, tag="walked-in"):
    color: Color
    count: int


# Units


class UnitEvent(Event):
    unit: str

    @property
    def subject(self) -> str:
        return name_key(self.unit)


class UnitDescribed(UnitEvent, tag="unit-described"):
    """A field that is None stays as it was."""

    type: str | None = None
    agency: str | None = None
    officer: str | None = None
    separate: bool | None = None


class UnitStaged(UnitEvent, tag="unit-staged"):
    pass


class UnitAssigned(UnitEvent, tag="unit-assigned"):
    to: str = ""


class UnitDemobilized(UnitEvent, tag="unit-demobilized"):
    pass


# Trips


class TripEvent(Event):
    trip: str

    @property
    def subject(self) -> str:
        return self.trip


class Departed(TripEvent, tag="departed"):
    """A trip's first one is the departure. A later one corrects it, or diverts it."""

    unit: str
    hospital: str
    air: bool = False
    minutes: int | None = None
    override: str = ""
    waived: tuple[str, ...] = ()  # What the override was for.
    diverted: bool = False


class Arrived(TripEvent, tag="arrived"):
    arrived: bool = True


# Supplies, and requests between vests


class Stocked(Event, tag="stocked"):
    item: str
    count: int
    added: bool = False

    @property
    def subject(self) -> str:
        return name_key(self.item)


class Asked(Event, tag="asked"):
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


def stored_kinds(base: type[Event] = Event) -> list[type[Event]]:
    """The kinds that a file may hold: those that nothing else is derived from."""
    kinds = [kind for child in base.__subclasses__() for kind in stored_kinds(child)]
    return kinds or ([] if base is Unknown else [base])
