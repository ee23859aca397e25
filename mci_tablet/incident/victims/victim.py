"""One victim, folded from everything recorded about them."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.log.ledger import Logged
from mci_tablet.incident.site.state import Ribbon, seen_by
from mci_tablet.incident.victims.facts import Facts, set_facts
from mci_tablet.protocol.terms import URGENCY, Color, Place

RETIRED = "~x"  # Added to a tag's key each time the tag is found to have been keyed in error.
CHILDREN_METHOD = "jumpstart"
IDENTITY = ("name", "age", "sex")
_COLORED = (ev.Triaged, ev.Claimed, ev.Ribboned)


def tag_key(tag: str) -> str:
    return tag.strip().upper()


def tag_of(key: str) -> str | None:
    return None if key.startswith("u:") else key.partition(RETIRED)[0]


class Boarding(NamedTuple):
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
    tied: tuple[Stamp, ev.VersionVector] | None = None
    claim: Logged[ev.Claimed] | None = None
    accepted: bool = False  # Triage agrees that they were not in its count.
    # Care.
    admitted: Stamp | None = None
    returned: Stamp | None = None  # Logged into Treatment after they had left.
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
        if self.boardings:
            return self.boardings[-1].stamp.order < self.released.stamp.order
        return self.color in (Color.RED, Color.BLACK)

    @property
    def trip(self) -> str | None:
        return self.boardings[-1].trip if self.boardings else None


def plain_ribbon(key: str, ribbon: Ribbon) -> Victim:
    victim = Victim(key, ribbon.stamp, ribbon.stamp, ribbon.stamp, ribbon.color, ribbon.color, keys=(key,))
    victim.number, victim.area, victim.counted = ribbon.number, ribbon.area, True
    victim.tied = ribbon.stamp, ribbon.seen
    return victim


def fold(
    key: str, keys: Collection[str], history: Sequence[Logged[Any]], ribbon: Ribbon | None = None
) -> Victim | None:
    """The victim known as `key`, from the facts of all their `keys`, in order, and the `ribbon` they began as."""
    if withdrawals := [logged for logged in history if isinstance(logged.event, ev.Withdrawn)]:
        gone = {(logged.event.victim, id) for logged in withdrawals for id in (logged.stamp.id, *logged.event.replaces)}
        history = [logged for logged in history if (logged.event.victim, logged.stamp.id) not in gone]
    if not history:
        return None
    first = history[0].stamp
    # Noting something about a counted ribbon does not restart its wait.
    victim = plain_ribbon(key, ribbon) if ribbon else Victim(key, first, first, first)
    victim.tag, victim.keys, victim.history = tag_of(key), tuple(keys), history
    for logged in history:
        _apply(victim, logged)
    if victim.counted:
        victim.claim = None  # Their own ribbon is the one they wore.
    _settle_color(victim)
    if victim.color is not Color.BLACK:
        victim.died, victim.morgue = None, False
    _settle_place(victim)
    _find_rival_people(victim)
    return victim


def _apply(victim: Victim, logged: Logged[Any]) -> None:
    match event := logged.event:
        case ev.Claimed():
            if not victim.claim and event.record not in victim.keys:
                victim.claim = logged
        case ev.Triaged():
            victim.assessed = logged.stamp
            victim.child |= event.method == CHILDREN_METHOD
        case ev.Died():
            victim.died = logged.stamp
        case ev.Admitted():
            if not victim.admitted:
                victim.admitted = victim.assessed = logged.stamp
            victim.group = event.group or victim.group
            if event.after_leaving and (victim.boardings or victim.released):  # Not if back-dated to before they left.
                victim.returned = logged.stamp
        case ev.Described():
            set_facts(victim, event.details)
            victim.accepted |= event.details.get("accepted") is True
        case ev.Loaded():
            if all(boarding.trip != event.trip for boarding in victim.boardings):
                victim.boardings += (Boarding(event.trip, event.color, logged.stamp, event.after),)
                victim.boarded += (event.trip,)
        case ev.Ribboned():
            if event.victim == victim.key or not victim.number:
                victim.number, victim.area = event.number, event.area
            victim.counted |= event.counted
            victim.tied = logged.stamp, seen_by(logged.stamp, event.seen)
        case ev.Unloaded():
            victim.boardings = tuple(boarding for boarding in victim.boardings if boarding.trip != event.trip)
        case ev.Transferred():
            victim.boardings = tuple(
                boarding._replace(after=boarding.after + event.trips) if boarding.trip in event.trips else boarding
                for boarding in victim.boardings
            )
        case ev.Released():
            victim.released = logged
        case ev.MovedBack():
            victim.released = victim.returned = None
            victim.admitted = None if event.place is Place.SITE else victim.admitted or logged.stamp
        case ev.Assessed():
            victim.assessed, victim.vitals = logged.stamp, logged if event.vitals else victim.vitals
        case ev.Tourniquet():
            on = victim.tourniquets
            victim.tourniquets = (*on, logged) if event.on else tuple(t for t in on if t.event.limb != event.limb)
        case ev.Antidote():
            victim.antidotes += (logged,)
        case ev.Decontaminated():
            victim.decon, victim.contaminated = logged, False


def gives_color(event: ev.Event) -> bool:
    return isinstance(event, _COLORED)


def _settle_color(victim: Victim) -> None:
    """Of the colors that nobody has replaced, the living and most urgent stands."""
    standing: list[Logged[Any]] = []
    colored: set[str] = set()
    outdated_ribbons: set[Color] = set()
    history: Sequence[Logged[Any]] = victim.history
    for logged in history:
        event = logged.event
        if not gives_color(event) or (isinstance(event, ev.Ribboned) and event.victim in colored):
            continue
        if isinstance(event, ev.Claimed) and event.record in colored:
            colored.add(event.victim)
            continue
        colored.add(event.victim)
        if victim.first_color is Color.UNKNOWN:
            victim.first_color = event.color
        if isinstance(event, ev.Triaged):
            replaced = [old for old in standing if _replaces(logged, old)]
            outdated_ribbons.update(old.event.color for old in replaced if isinstance(old.event, ev.Claimed))
            standing = [old for old in standing if old not in replaced]
        standing.append(logged)
        if len(standing) == 1:
            victim.rival_colors = ()
            if event.color is not victim.color:
                victim.color, victim.since = event.color, logged.stamp
            continue
        # A second tablet that saw only the same old ribbon does not disagree with what was found under it.
        said = [f for f in standing if not (isinstance(f.event, ev.Claimed) and f.event.color in outdated_ribbons)]
        colors = sorted({f.event.color for f in said}, key=URGENCY.__getitem__)
        if colors[0] is not victim.color:
            victim.color, victim.since = colors[0], logged.stamp
        colors = [color for color in colors if color is not Color.UNKNOWN]
        disputed = len(colors) > 1 and len({f.stamp.writer for f in said}) > 1
        victim.rival_colors = tuple(colors) if disputed else ()
    if victim.first_color is Color.UNKNOWN and not colored and victim.boardings:  # What gave them a color was struck.
        victim.color = victim.first_color = victim.boardings[0].color


def _replaces(new: Logged[ev.Triaged], old: Logged[Any]) -> bool:
    if old.stamp.id in new.event.replaces:
        return True
    if old.event.victim != new.event.victim:  # Another record of this victim, such as the ribbon just picked.
        return old.stamp.id == new.stamp.id and isinstance(old.event, ev.Ribboned)
    return old.stamp.writer == new.stamp.writer or old.stamp.late or isinstance(old.event, ev.Ribboned)


def _settle_place(victim: Victim) -> None:
    if boardings := victim.boardings:
        victim.place = Place.TRANSPORTED
        victim.rival_trips = tuple(
            one.trip
            for one in boardings
            if any(
                one is not other and one.trip not in other.after and other.trip not in one.after for other in boardings
            )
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
    history: list[Logged[Any]] = [logged for logged in victim.history if isinstance(logged.event, ev.Described)]
    if len(history) < 2:
        return
    history = [logged for logged in history if identifies(logged.event)]
    replaced = {id for logged in history for id in logged.event.replaces}
    accounts: dict[str, Victim] = {}
    for logged in history:
        if logged.stamp.id not in replaced:
            blank = Victim(victim.key, logged.stamp, logged.stamp, logged.stamp)
            set_facts(accounts.setdefault(logged.stamp.writer, blank), logged.event.details)
    people = [Identity(account.name, account.age, account.sex) for account in accounts.values()]
    victim.rival_people = tuple(one for one in people if any(one.plainly_differs(other) for other in people))
