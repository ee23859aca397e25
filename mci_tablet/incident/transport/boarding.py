"""The rules for putting victims on a unit and taking them off, which all of Transport's actions share."""

from collections.abc import Iterator, Sequence
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from mci_tablet.errors import NeedsOverride, Objection
from mci_tablet.incident import events as ev
from mci_tablet.incident.action import ActionContext, Events, PositiveCount, Tag
from mci_tablet.incident.state import Incident
from mci_tablet.incident.transport.state import Trip
from mci_tablet.incident.victims.reference import VictimRef, identify, never_left_the_site
from mci_tablet.incident.victims.victim import Victim, tag_of
from mci_tablet.protocol.terms import Color, Place

MOST_ABOARD = 1000
# What became of the trip that a victim is already on: they left it on the way, or they were never on it.
EarlierTrip = Literal["changed-units", "mistake"]


class LoadItem(Struct, frozen=True, forbid_unknown_fields=True):
    """A victim by their tag, or `count` alike without one."""

    tag: Tag | None = None
    ribbon: Color | None = None
    color: Color | None = None
    count: PositiveCount = 1
    child: bool = False

    def __post_init__(self) -> None:
        if self.tag and self.count != 1:
            raise ValueError("a tag is one victim, so it takes no count")

    @property
    def shown_color(self) -> Color:
        return self.color or self.ribbon or Color.UNKNOWN


def check_size(victims: Sequence[str | LoadItem]) -> None:
    if sum(1 if isinstance(each, str) else each.count for each in victims) > MOST_ABOARD:
        raise ValueError(f"one unit carries at most {MOST_ABOARD} victims")


def identify_load(incident: Incident, context: ActionContext, victims: Sequence[str | LoadItem]) -> list[VictimRef]:
    """Each victim once, with `known` and `color` as they were at the time of the entry."""
    load: dict[str, VictimRef] = {}
    for item in (LoadItem(victim) if isinstance(victim, str) else victim for victim in victims):
        for _ in range(item.count):
            ref = identify(incident, context, item.tag, item.ribbon)
            if item.color:
                ref.triage(context, item.color)
            if item.child:
                ref.describe(context, {"child": True})
            load.setdefault(ref.key, ref)
    for ref in load.values():
        if ref.known and context.late:
            ref.known = incident.victims.as_of(ref.known, context.order)
    return list(load.values())


def current_trip(incident: Incident, victim: Victim | None) -> Trip | None:
    """The trip that took a victim away, unless they have been brought back."""
    return incident.trips.get(victim.trip) if victim and victim.place is Place.TRANSPORTED else None


def undelivered_trip(incident: Incident, victims: Sequence[str | LoadItem]) -> Trip | None:
    """A trip that one of these victims is on, and that is not reported at its hospital."""
    tags = (each if isinstance(each, str) else each.tag for each in victims)
    trips = (current_trip(incident, incident.victims.find(tag)) for tag in tags if tag)
    return next((trip for trip in trips if trip and not trip.arrived), None)


def board(
    incident: Incident,
    context: ActionContext,
    load: Sequence[VictimRef],
    trip: str,
    *,
    decon: bool = False,
    earlier_trip: EarlierTrip | None = None,
) -> Events:
    for ref in load:
        yield from ref.events
        already_clean = ref.known and ref.known.decon and not ref.known.contaminated
        if decon and not already_clean:
            yield ev.Decontaminated(ref.key, degree="")
        earlier = current_trip(incident, ref.known)
        if earlier and earlier_trip == "mistake":
            yield ev.Unloaded(ref.key, earlier.id)
        # A late entry also knows of the trips that came after it, and disputes none of them.
        now = incident.victims.get(ref.key)
        known_trips = tuple(boarding.trip for boarding in now.boardings) if now else ()
        changed_from = earlier.id if earlier and earlier_trip == "changed-units" else ""
        yield ev.Loaded(ref.key, trip, ref.color, known_trips, changed_from)


def as_of_departure(incident: Incident, loaded: ev.Loaded, trip: Trip) -> ev.Loaded:
    """Someone who is added to a trip afterwards left when it did, and may have come back or gone on since."""
    victim = incident.victims.get(loaded.victim)
    was_known = victim and victim.first.order < trip.departed.order and trip.id not in victim.boarded
    return replace(loaded, left=trip.departed.when) if was_known else loaded


def take_off(incident: Incident, context: ActionContext, victims: Sequence[Victim], trip: Trip) -> Events:
    """They were never on this trip. Someone who was known only as its passenger is a ribbon at the site again."""
    number = incident.victims.last_number
    for victim in victims:
        yield ev.Unloaded(victim.key, trip.id)
        if not victim.tag and not victim.admitted and len(victim.boardings) == 1:
            number += 1
            yield from never_left_the_site(incident, context, victim, victim.number or number)


def objections_to_load(
    incident: Incident, context: ActionContext, load: Sequence[VictimRef]
) -> Iterator[tuple[Objection, str]]:
    """What speaks against sending these victims, each with its reason in words."""
    exposure = incident.trips.exposure
    scene_contaminated = bool(exposure.since and exposure.since.order < context.order)
    for ref in load:
        who = ref.known.label if ref.known else tag_of(ref.key) or "An untagged victim"
        contaminated = ref.known.contaminated if ref.known else None
        if scene_contaminated if contaminated is None else contaminated:
            yield Objection.CONTAMINATED, f"{who} has not been through decon"
        if ref.color is Color.BLACK:
            yield Objection.BLACK, f"{who} is black"
        if trip := current_trip(incident, ref.known):
            yield Objection.TRANSPORTED, f"{who} already left on {trip.unit}"


def waive(objections: Sequence[tuple[Objection, str]], override: str | None) -> tuple[str, ...]:
    """The objections that the override sets aside. Raises NeedsOverride if there are some, and no reason is given."""
    first_of_each: dict[Objection, str] = {}
    for objection, reason in objections:
        first_of_each.setdefault(objection, reason)
    if first_of_each and not (override or "").strip():
        raise NeedsOverride(f"{'. '.join(first_of_each.values())}. This needs an override.", list(first_of_each))
    return tuple(first_of_each)
