"""Events of the incident as a whole: Command's, supplies and requests, maps, and a drill's key."""

from typing import Annotated

from msgspec import Meta

from mci_tablet.incident.events.base import Count, Event, name_key
from mci_tablet.protocol.profile import Profile
from mci_tablet.protocol.terms import Color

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
