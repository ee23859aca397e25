"""One victim, folded from everything recorded about them."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from mci_tablet.incident import events as ev
from mci_tablet.incident.entry import Stamp
from mci_tablet.incident.ledger import Fact
from mci_tablet.incident.site import Ribbon, seen_by
from mci_tablet.protocol.terms import URGENCY, Color, Place

RETIRED = "~x"  # Added to a tag's key each time the tag is found to have been keyed in error.
IDENTITY = ("name", "age", "sex")
_COLORED = (ev.Triaged, ev.Claimed, ev.Ribboned)
_DETAILS: dict[str, type | tuple[type, ...]] = {
    "name": str,
    "age": (int, float, type(None)),
    "sex": str,
    "contaminated": (bool, type(None)),
    "where": str,
    "bag": str,
    "group": str,
    **dict.fromkeys(("trapped", "ready", "trauma_alert", "private", "morgue", "accepted"), bool),
}


def tag_key(tag: str) -> str:
    return tag.strip().upper()


def tag_of(key: str) -> str | None:
    return None if key.startswith("u:") else key.partition(RETIRED)[0]


class Ride(NamedTuple):
    trip: str
    color: Color  # On leaving.
    stamp: Stamp
    after: tuple[str, ...]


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
class Victim:
    key: str
    first: Stamp
    since: Stamp  # When they became this color.
    assessed: Stamp
    color: Color = Color.UNKNOWN
    first_color: Color = Color.UNKNOWN
    place: Place = Place.SITE
    tag: str | None = None
    keys: tuple[str, ...] = ()  # Every record that is this victim.
    facts: Sequence[Fact[ev.VictimEvent]] = ()
    # As a ribbon.
    number: int = 0
    area: str = ""
    counted: bool = False
    tied: tuple[Stamp, ev.Seen] | None = None
    claim: Fact[ev.Claimed] | None = None
    # Details.
    name: str = ""
    age: float | None = None
    sex: str = ""
    needs: tuple[str, ...] = ()
    contaminated: bool | None = None  # None: as the incident is.
    where: str = ""
    bag: str = ""
    group: str = ""
    trapped: bool = False
    ready: bool = False
    trauma_alert: bool = False
    private: bool = False
    morgue: bool = False
    accepted: bool = False  # Triage agrees that they were not in its count.
    # Care.
    admitted: Stamp | None = None
    returned: Stamp | None = None  # Logged into Treatment after they had left.
    released: Fact[ev.Released] | None = None
    decon: Fact[ev.Decontaminated] | None = None
    vitals: Fact[ev.Assessed] | None = None
    tourniquets: tuple[Fact[ev.Tourniquet], ...] = ()
    antidotes: tuple[Fact[ev.Antidote], ...] = ()
    rides: tuple[Ride, ...] = ()
    boarded: tuple[str, ...] = ()  # Every trip they were put on, even if taken off again.
    # What tablets disagree on. Each is empty when they do not.
    rival_colors: tuple[Color, ...] = ()
    rival_trips: tuple[str, ...] = ()
    rival_people: tuple[Identity, ...] = ()

    @property
    def label(self) -> str:
        return self.tag or (f"Ribbon {self.number}" if self.number else "No tag")

    @property
    def age_sex(self) -> str:
        age = "" if self.age is None else "under 1" if self.age < 1 else f"{self.age:g}"
        return f"{self.sex} {age}".strip()

    @property
    def on_scene(self) -> bool:
        return self.place in (Place.SITE, Place.TREATMENT)

    @property
    def is_ribbon(self) -> bool:
        return self.tied is not None and self.tag is None and self.place is Place.SITE

    @property
    def must_be_picked(self) -> bool:
        """A claim by color alone would hide what is known of this ribbon."""
        return bool(self.trapped or self.tourniquets or self.antidotes or self.name)

    @property
    def in_conflict(self) -> bool:
        return bool(self.rival_colors or self.rival_trips or self.rival_people)

    @property
    def oddly_released(self) -> bool:
        """Released although red or black, or after a unit had taken them."""
        if not self.released:
            return False
        if self.rides:
            return self.rides[-1].stamp.order < self.released.stamp.order
        return self.color in (Color.RED, Color.BLACK)

    @property
    def trip(self) -> str | None:
        return self.rides[-1].trip if self.rides else None


def plain_ribbon(key: str, ribbon: Ribbon) -> Victim:
    victim = Victim(key, ribbon.stamp, ribbon.stamp, ribbon.stamp, ribbon.color, ribbon.color, keys=(key,))
    victim.number, victim.area, victim.counted = ribbon.number, ribbon.area, True
    victim.tied = ribbon.stamp, ribbon.seen
    return victim


def fold(key: str, keys: Collection[str], facts: Sequence[Fact[Any]], ribbon: Ribbon | None = None) -> Victim | None:
    """The victim known as `key`, from the facts of all their `keys`, in order, and the `ribbon` they began as."""
    if withdrawals := [fact for fact in facts if isinstance(fact.event, ev.Withdrawn)]:
        gone = {(fact.event.victim, id) for fact in withdrawals for id in (fact.stamp.id, *fact.event.replaces)}
        facts = [fact for fact in facts if (fact.event.victim, fact.stamp.id) not in gone]
    if not facts:
        return None
    first = facts[0].stamp
    # Noting something about a counted ribbon does not restart its wait.
    victim = plain_ribbon(key, ribbon) if ribbon else Victim(key, first, first, first)
    victim.tag, victim.keys, victim.facts = tag_of(key), tuple(keys), facts
    for fact in facts:
        _apply(victim, fact)
    if victim.counted:
        victim.claim = None  # Their own ribbon is the one they wore.
    _settle_color(victim)
    _settle_place(victim)
    _find_rival_people(victim)
    return victim


def _apply(victim: Victim, fact: Fact[Any]) -> None:
    match event := fact.event:
        case ev.Claimed():
            if not victim.claim and event.record not in victim.keys:
                victim.claim = fact
        case ev.Triaged():
            victim.assessed = fact.stamp
        case ev.Admitted():
            if not victim.admitted:
                victim.admitted = victim.assessed = fact.stamp
            victim.group = event.group or victim.group
            if event.after_leaving and (victim.rides or victim.released):  # Not if back-dated to before they left.
                victim.returned = fact.stamp
        case ev.Described():
            _describe(victim, event.details)
        case ev.Loaded():
            if all(ride.trip != event.trip for ride in victim.rides):
                victim.rides += (Ride(event.trip, event.color, fact.stamp, event.after),)
                victim.boarded += (event.trip,)
        case ev.Ribboned():
            if event.victim == victim.key or not victim.number:
                victim.number, victim.area = event.number, event.area
            victim.counted |= event.counted
            victim.tied = fact.stamp, seen_by(fact.stamp, event.seen)
        case ev.Unloaded():
            victim.rides = tuple(ride for ride in victim.rides if ride.trip != event.trip)
        case ev.Transferred():
            victim.rides = tuple(
                ride._replace(after=ride.after + event.trips) if ride.trip in event.trips else ride
                for ride in victim.rides
            )
        case ev.Released():
            victim.released = fact
        case ev.MovedBack():
            victim.released = victim.returned = None
            victim.admitted = None if event.place is Place.SITE else victim.admitted or fact.stamp
        case ev.Assessed():
            victim.assessed, victim.vitals = fact.stamp, fact if event.vitals else victim.vitals
        case ev.Tourniquet():
            on = victim.tourniquets
            victim.tourniquets = (*on, fact) if event.on else tuple(t for t in on if t.event.limb != event.limb)
        case ev.Antidote():
            victim.antidotes += (fact,)
        case ev.Decontaminated():
            victim.decon, victim.contaminated = fact, False


def _describe(victim: Victim, details: dict[str, Any]) -> None:
    for name, value in details.items():
        if name == "needs" and isinstance(value, list):
            victim.needs = tuple(map(str, value))
        elif isinstance(value, _DETAILS.get(name, ())):
            setattr(victim, name, value)


def gives_color(event: ev.Event) -> bool:
    return isinstance(event, _COLORED)


def _settle_color(victim: Victim) -> None:
    """Of the colors that nobody has replaced, the living and most urgent stands."""
    standing: list[Fact[Any]] = []
    colored: set[str] = set()
    outdated_ribbons: set[Color] = set()
    facts: Sequence[Fact[Any]] = victim.facts
    for fact in facts:
        event = fact.event
        if not gives_color(event) or (isinstance(event, ev.Ribboned) and event.victim in colored):
            continue
        if isinstance(event, ev.Claimed) and event.record in colored:
            colored.add(event.victim)
            continue
        colored.add(event.victim)
        if victim.first_color is Color.UNKNOWN:
            victim.first_color = event.color
        if isinstance(event, ev.Triaged):
            replaced = [old for old in standing if _replaces(fact, old)]
            outdated_ribbons.update(old.event.color for old in replaced if isinstance(old.event, ev.Claimed))
            standing = [old for old in standing if old not in replaced]
        standing.append(fact)
        if len(standing) == 1:
            victim.rival_colors = ()
            if event.color is not victim.color:
                victim.color, victim.since = event.color, fact.stamp
            continue
        # A second tablet that saw only the same old ribbon does not disagree with what was found under it.
        said = [f for f in standing if not (isinstance(f.event, ev.Claimed) and f.event.color in outdated_ribbons)]
        colors = sorted({f.event.color for f in said}, key=URGENCY.__getitem__)
        if colors[0] is not victim.color:
            victim.color, victim.since = colors[0], fact.stamp
        colors = [color for color in colors if color is not Color.UNKNOWN]
        disputed = len(colors) > 1 and len({f.stamp.writer for f in said}) > 1
        victim.rival_colors = tuple(colors) if disputed else ()
    if victim.first_color is Color.UNKNOWN and not colored and victim.rides:  # What gave them a color was struck.
        victim.color = victim.first_color = victim.rides[0].color


def _replaces(new: Fact[ev.Triaged], old: Fact[Any]) -> bool:
    if old.stamp.id in new.event.replaces:
        return True
    if old.event.victim != new.event.victim:  # Another record of this victim, such as the ribbon just picked.
        return old.stamp.id == new.stamp.id and isinstance(old.event, ev.Ribboned)
    return old.stamp.writer == new.stamp.writer or old.stamp.late or isinstance(old.event, ev.Ribboned)


def _settle_place(victim: Victim) -> None:
    if rides := victim.rides:
        victim.place = Place.TRANSPORTED
        victim.rival_trips = tuple(
            one.trip
            for one in rides
            if any(one is not other and one.trip not in other.after and other.trip not in one.after for other in rides)
        )
    elif victim.released:
        victim.place = Place.RELEASED
    elif victim.admitted:
        victim.place = Place.TREATMENT
    if victim.on_scene:
        victim.returned = None


def identifies(event: ev.Event) -> bool:
    return isinstance(event, ev.Described) and any(name in event.details for name in IDENTITY)


def _find_rival_people(victim: Victim) -> None:
    """Two tablets that, unaware of each other, described plainly different people under one tag."""
    facts: list[Fact[Any]] = [fact for fact in victim.facts if isinstance(fact.event, ev.Described)]
    if len(facts) < 2:
        return
    facts = [fact for fact in facts if identifies(fact.event)]
    replaced = {id for fact in facts for id in fact.event.replaces}
    accounts: dict[str, Victim] = {}
    for fact in facts:
        if fact.stamp.id not in replaced:
            blank = Victim(victim.key, fact.stamp, fact.stamp, fact.stamp)
            _describe(accounts.setdefault(fact.stamp.writer, blank), fact.event.details)
    people = [Identity(account.name, account.age, account.sex) for account in accounts.values()]
    victim.rival_people = tuple(one for one in people if any(one.plainly_differs(other) for other in people))
