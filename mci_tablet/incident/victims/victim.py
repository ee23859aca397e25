"""`Victim`: everything that is now known of one person, as `fold.py` works it out."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from operator import attrgetter
from typing import NamedTuple

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.entry import Order, Stamp
from mci_tablet.incident.log.ledger import Logged
from mci_tablet.incident.site.ribbon import Ribbon
from mci_tablet.incident.text import sex_and_age
from mci_tablet.incident.victims.facts import FACTS, Facts
from mci_tablet.protocol.terms import Color, Place

RETIRED = "~x"  # Added to a tag's key each time the tag is found to have been keyed in error.
IDENTITY = ("name", "age", "sex")
_facts_of = attrgetter(*(fact.attribute for fact in FACTS.values()))
_NOTHING_KNOWN = tuple(fact.unknown for fact in FACTS.values())


def tag_key(tag: str) -> str:
    return tag.strip().upper()


def tag_of(key: str) -> str | None:
    return None if key.startswith("u:") else key.partition(RETIRED)[0]


class Boarding(NamedTuple):
    trip: str
    color: Color  # On leaving.
    stamp: Stamp
    after: tuple[str, ...]


class Tie(NamedTuple):
    """When a ribbon was last known to lie at the site, which decides the claims that may take it."""

    order: Order
    seen: ev.VersionVector
    at: float


class Uncertainty(StrEnum):
    RETURN = "return"  # Whether someone who had left is back.
    JOIN = "join"  # Whether two joined records are one person.
    COLOR = "color"  # Whether a re-triage under one of two joined records replaces the other's more urgent color.
    WHOSE = "whose"  # Which of two records, joined and split again, an entry was about.
    LATE_CLAIM = "late-claim"  # Whether someone entered from paper is one of the ribbons counted later.


class VictimQuestion(NamedTuple):
    """Something about a victim that the record cannot tell."""

    about: Uncertainty
    stamp: Stamp  # Of the entry in question.
    keys: tuple[str, ...] = ()  # The records that it concerns, where there are several.
    reasons: tuple[str, ...] = ()  # Why a join is doubted.
    entry: str = ""  # The id of the entry whose owner is not known.


class Identity(NamedTuple):
    name: str = ""
    age: float | None = None
    sex: str = ""

    def __str__(self) -> str:
        return " ".join(str(part) for part in (self.name, self.sex, self.age) if part not in ("", None))

    def plainly_differs(self, other: "Identity") -> bool:
        ours, theirs = (set(name.casefold().replace(",", " ").split()) for name in (self.name, other.name))
        return (
            {self.sex, other.sex} == {"M", "F"}
            or (self.age is not None and other.age is not None and abs(self.age - other.age) > 15)
            or bool(ours and theirs and not ours & theirs)
        )


@dataclass(slots=True, eq=False)
class Victim(Facts):
    key: str
    first: Stamp
    since: Stamp  # When they became this color.
    assessed: Stamp
    color: Color = Color.UNKNOWN
    first_color: Color = Color.UNKNOWN
    place: Place = Place.SITE
    tag: str | None = None
    keys: tuple[str, ...] = ()  # Every record that is this victim.
    history: Sequence[Logged[ev.VictimEvent]] = ()
    # As a ribbon.
    number: int = 0
    area: str = ""
    counted: bool = False
    tied: Tie | None = None
    claim: Logged[ev.Claimed] | None = None
    accepted: bool = False  # Triage agrees that they were not in its count.
    # Care.
    admitted: Stamp | None = None
    returned: Stamp | None = None  # When they were last on scene again, after leaving.
    return_confirmed: bool = False
    died: Stamp | None = None  # In our care, and not before they were found.
    released: Logged[ev.Released] | None = None
    decon: Logged[ev.Decontaminated] | None = None
    vitals: Logged[ev.Assessed] | None = None
    tourniquets: tuple[Logged[ev.Tourniquet], ...] = ()
    antidotes: tuple[Logged[ev.Antidote], ...] = ()
    boardings: tuple[Boarding, ...] = ()
    boarded: tuple[str, ...] = ()  # Every trip they were put on, even if taken off again.
    # What tablets disagree on. Each is empty when they do not.
    rival_colors: tuple[Color, ...] = ()
    rival_trips: tuple[str, ...] = ()
    rival_people: tuple[Identity, ...] = ()
    questions: tuple[VictimQuestion, ...] = ()
    retriaged_to: Color | None = None  # While that question is open, the less urgent color that they were last given.
    claims_any_ribbon: bool = False  # An officer has said that their late claim is a ribbon that was counted later.

    @property
    def label(self) -> str:
        """Their tag, or else what an officer could tell them by: "Maria Sample", "Red child", "Yellow M 70"."""
        if self.has_own_label:
            return self.tag or self.name
        color = "Untriaged" if self.color is Color.UNKNOWN else self.color.title()
        return f"{color} {self.known_as or ('ribbon' if self.is_ribbon else 'with no tag')}"

    @property
    def has_own_label(self) -> bool:
        """Whether their label is a tag or a name, and not a description."""
        return bool(self.tag or (self.name and not self.private))

    @property
    def known_as(self) -> str:
        if self.responder:
            return "responder"
        if self.age is not None and self.age < 1:
            return "infant"
        if self.age is not None:
            return self.age_sex if self.sex else f"aged {self.age:g}"
        if self.child:
            return {"M": "boy", "F": "girl"}.get(self.sex, "child")
        return {"M": "male", "F": "female"}.get(self.sex, "")

    @property
    def is_plain(self) -> bool:
        """A ribbon of which nothing is known, so that any other of its color would do as well."""
        return self.is_ribbon and not self.is_described

    @property
    def is_described(self) -> bool:
        """Whether anything is known that tells them from another ribbon of their color."""
        if not self.history:
            return False
        if self.must_be_picked or self.vitals or self.decon:
            return True
        facts = _facts_of(self)
        pairs = zip(facts, _NOTHING_KNOWN, strict=True)
        return facts != _NOTHING_KNOWN and any(fact not in (unknown, "") for fact, unknown in pairs)

    @property
    def age_sex(self) -> str:
        return sex_and_age(self.sex, self.age)

    @property
    def on_scene(self) -> bool:
        return self.place in (Place.SITE, Place.TREATMENT)

    @property
    def still_trapped(self) -> bool:
        return self.trapped and self.on_scene

    @property
    def is_ribbon(self) -> bool:
        return self.tied is not None and self.tag is None and self.place is Place.SITE

    @property
    def must_be_picked(self) -> bool:
        """A claim by color alone would hide what is known of this ribbon."""
        is_in_doubt = self.place is Place.SITE and (self.boardings or self.questions)
        return bool(self.trapped or self.tourniquets or self.antidotes or self.name or is_in_doubt)

    @property
    def last_color(self) -> Color:
        """The one that whoever stood beside them saw. It differs from `color` only while that is in doubt."""
        return self.retriaged_to or self.color

    @property
    def in_conflict(self) -> bool:
        return bool(self.rival_colors or self.rival_trips or self.rival_people)

    @property
    def oddly_released(self) -> bool:
        """Released although red or black, or after a unit had taken them."""
        if not self.released:
            return False
        if self.trip:
            return self.boardings[-1].stamp.order < self.released.stamp.order
        return self.color in (Color.RED, Color.BLACK)

    @property
    def boardings_since_return(self) -> tuple[Boarding, ...]:
        returned = self.returned
        return tuple(each for each in self.boardings if not returned or each.stamp.order > returned.order)

    @property
    def trip(self) -> str | None:
        """The trip that they are away on. One that they have come back from stays in `boardings`."""
        return self.boardings[-1].trip if self.place is Place.TRANSPORTED else None

    @property
    def left(self) -> Stamp | None:
        """When they left the scene, if they are still away."""
        if self.place is Place.TRANSPORTED:
            return self.boardings_since_return[0].stamp
        return self.released.stamp if self.released and self.place is Place.RELEASED else None


def plain_ribbon(key: str, ribbon: Ribbon) -> Victim:
    victim = Victim(key, ribbon.stamp, ribbon.stamp, ribbon.stamp, ribbon.color, ribbon.color, keys=(key,))
    victim.number, victim.area, victim.counted = ribbon.number, ribbon.area, True
    victim.tied = Tie(ribbon.stamp.order, ribbon.seen, ribbon.counted_at)
    return victim
