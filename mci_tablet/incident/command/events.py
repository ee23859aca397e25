"""Events of the incident as a whole: its opening, size-up, level, positions, ticks and close."""

from mci_tablet.incident.command.ticks import TickKey
from mci_tablet.incident.log.event import Event, StoredCount
from mci_tablet.protocol.profile import Profile
from mci_tablet.protocol.terms import Color


class Opened(Event, frozen=True, tag="opened"):
    profile: Profile
    name: str = ""
    location: str = ""
    drill: bool = False
    estimate: int | None = None
    level: int | None = None
    injuries: str = "trauma"
    hazards: tuple[str, ...] = ()


class Closed(Event, frozen=True, tag="closed"):
    closed: bool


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
    count: StoredCount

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

    item: TickKey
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


class KeySet(Event, frozen=True, tag="key-set"):
    """The right color for each exercise card, and the rule that gives it."""

    cards: dict[str, tuple[Color, str]]
    number: str = ""
