"""Events of one victim, from their ribbon to their trip."""

from datetime import datetime
from typing import Annotated, Any

from msgspec import Meta

from mci_tablet.incident.log.event import Event, VersionVector
from mci_tablet.protocol.methods import Finding
from mci_tablet.protocol.terms import Color, Place


class VictimEvent(Event, frozen=True):
    victim: str

    @property
    def subject(self) -> str:
        return self.victim


class Ribboned(VictimEvent, frozen=True, tag="ribboned"):
    """This untagged victim lies at the site. The claims in the entries of `seen` were about other people."""

    color: Color
    number: int
    area: str = ""
    counted: bool = False  # Whether they are in that area's count.
    new: bool = False
    seen: VersionVector = {}


class Claimed(VictimEvent, frozen=True, tag="claimed"):
    """This victim wore a ribbon of that color: any one, or the very `record` that the officer picked."""

    color: Color
    record: str = ""
    recounted: bool = False  # They were entered as one more victim, and turned out to be counted already.


class Triaged(VictimEvent, frozen=True, tag="triaged"):
    color: Color
    method: str = ""  # Empty when the color was set directly.
    reasons: tuple[str, ...] = ()
    findings: dict[str, Finding] = {}
    replaces: tuple[str, ...] = ()
    reassigned: bool = False  # Never stored. It is set once a correction has moved the event to this victim.


class Described(VictimEvent, frozen=True, tag="described"):
    details: dict[str, Any]
    replaces: tuple[str, ...] = ()


class Admitted(VictimEvent, frozen=True, tag="admitted"):
    group: str = ""
    after_leaving: bool = False
    seen: VersionVector | None = None  # Given when the tablet had their tag as on scene.


class Died(VictimEvent, frozen=True, tag="died"):
    """They died in our care. The same entry makes them black."""


class Released(VictimEvent, frozen=True, tag="released"):
    reason: str = ""


class MovedBack(VictimEvent, frozen=True, tag="moved-back"):
    place: Place


class Assessed(VictimEvent, frozen=True, tag="assessed"):
    vitals: dict[str, int] = {}


class Tourniquet(VictimEvent, frozen=True, tag="tourniquet"):
    limb: str = ""
    on: bool = True
    which: str = ""  # The entry that put on the one that is taken off. Without it, the limb's latest.


class Antidote(VictimEvent, frozen=True, tag="antidote"):
    drug: str
    amount: str = ""


class Decontaminated(VictimEvent, frozen=True, tag="decontaminated"):
    degree: str = "gross"  # Empty where nobody said which.

    @property
    def words(self) -> str:
        return f"{self.degree} decon" if self.degree else "had decon"


class Loaded(VictimEvent, frozen=True, tag="loaded"):
    trip: str
    color: Color
    after: tuple[str, ...] = ()  # The victim's trips that this tablet knew of.
    changed_from: str = ""  # The trip that they left on the way, for this one.
    left: Annotated[datetime, Meta(tz=True)] | None = None  # When the unit left, if a correction added them to it.


class Unloaded(VictimEvent, frozen=True, tag="unloaded"):
    trip: str


class Transferred(VictimEvent, frozen=True, tag="transferred"):
    """The victim was on each of these trips in turn."""

    trips: tuple[str, ...]


class Aliased(VictimEvent, frozen=True, tag="aliased"):
    """This record is the same victim as the record `into`. With no `into`, it is a separate victim again."""

    into: str = ""
    wrong_tag: bool = False  # The tag was keyed in error, and is free for its true owner.


class Withdrawn(VictimEvent, frozen=True, tag="withdrawn"):
    """This record was made in error. Only the entries it names are withdrawn."""

    replaces: tuple[str, ...]


class Unsure(VictimEvent, frozen=True, tag="unsure"):
    """An entry about joined records did not say which of them it meant. That matters if they are split."""

    entry: str
    others: tuple[str, ...]
    color: Color | None = None  # The color that it gave.


class Reassigned(VictimEvent, frozen=True, tag="reassigned"):
    """What that entry says of this record is about the record `to`, which may be this one after all."""

    entry: str
    to: str
    others: tuple[str, ...] = ()  # The records that it might have meant.


class VictimAnswered(VictimEvent, frozen=True, tag="victim-answered"):
    """An officer's answer to a doubt about this victim."""

    doubt: str
    answer: str
    words: str = ""
