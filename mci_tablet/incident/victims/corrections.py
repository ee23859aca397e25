"""Putting victims' records right: two that are one, one that is two, a wrong tag, a wrong place."""

from collections.abc import Iterable, Sequence
from typing import Annotated, Literal

from msgspec import Meta
from msgspec.structs import replace

from mci_tablet.errors import Refusal
from mci_tablet.incident import events as ev
from mci_tablet.incident.action import ActionContext, Correction, Count, Events, Name, Tag
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.places import join_key
from mci_tablet.incident.victims.reference import (
    identify,
    known_victim,
    never_left_the_site,
    require_victim,
    ribbon_of,
    still_at_site,
)
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Place


class JoinVictims(Correction, frozen=True, tag="same"):
    tags: Annotated[tuple[Tag, ...], Meta(min_length=2, max_length=2)]
    # Given by an officer who is sure, though they differ: where the one person is, if only one record has left.
    sure: Literal["back", "gone"] | None = None

    def events(self, incident: Incident, context: ActionContext) -> Events:
        # The first is kept, unless only the second has a tag.
        kept, other = sorted((require_victim(incident, tag) for tag in self.tags), key=lambda victim: not victim.tag)
        if kept.key == other.key:
            raise Refusal("Those are already one victim.")
        yield from (still_at_site(incident, context, each) for each in (kept, other) if each.is_ribbon)
        if self.sure:
            yield ev.VictimAnswered(kept.key, join_key(context.id), self.sure)
        yield ev.Aliased(other.key, kept.key)


class SplitVictims(Correction, frozen=True, tag="split"):
    """Records that were made one are separate victims again."""

    tag: Tag

    def events(self, incident: Incident, context: ActionContext) -> Events:
        victim = require_victim(incident, self.tag)
        # A ribbon that was picked for a tag stays with it, until there is no join left to undo.
        if not (keys := incident.victims.joined_to(victim) or incident.victims.joined(victim)):
            raise Refusal(f"{victim.label} is one record already.")
        return split_off(incident, context, victim, keys)


def split_off(incident: Incident, context: ActionContext, victim: Victim, keys: Sequence[str]) -> Events:
    for key in keys:
        yield ev.Aliased(key)
        if ribbon_of(incident, victim, key):
            yield still_at_site(incident, context, victim, key)
        if join := incident.victims.aliases.join(key):
            yield from _unsure_since(victim, join.stamp, key)


def _unsure_since(victim: Victim, join: Stamp, other: str) -> Iterable[ev.Unsure]:
    """The first release stored every entry about two joined records under the one that they were known by."""
    unsure: dict[str, ev.Unsure] = {}
    for logged in victim.history:
        stamp, event = logged.stamp, logged.event
        if stamp.release_1 and stamp.order > join.order and event.victim == victim.key:
            unsure.setdefault(stamp.id, ev.Unsure(victim.key, stamp.id, (other,)))
            if isinstance(event, ev.Triaged):
                unsure[stamp.id] = replace(unsure[stamp.id], color=event.color)
    return unsure.values()


class Reassign(Correction, frozen=True, tag="reassign"):
    """Moves an entry that was made about the wrong victim, as when a tag is mis-keyed as someone else's."""

    entry: Name
    tag: Tag
    to: Tag

    def events(self, incident: Incident, context: ActionContext) -> Events:
        victim, right = require_victim(incident, self.tag), incident.victims.find(self.to)
        keys = dict.fromkeys(logged.event.victim for logged in victim.history if logged.stamp.id == self.entry)
        if not keys:
            raise Refusal(f"That entry is not about {victim.label}.")
        if right is victim:
            raise Refusal(f"That entry is about {victim.label} already.")
        if right and right.is_ribbon:
            yield still_at_site(incident, context, right)
        yield from (
            ev.Reassigned(key, self.entry, right.key if right else incident.victims.key_for(self.to)) for key in keys
        )


class Retag(Correction, frozen=True, tag="retag"):
    """Give an untagged victim a tag, or replace one that was keyed wrong."""

    tag: Tag
    new: Tag

    def events(self, incident: Incident, context: ActionContext) -> Events:
        victim = require_victim(incident, self.tag)
        if incident.victims.find(self.new):
            raise Refusal(f'Tag {self.new.strip()} is in use. If they are one person, use "Same victim".')
        if victim.tag:
            return [ev.Aliased(victim.key, incident.victims.key_for(self.new), wrong_tag=True)]
        return identify(incident, context, self.new, None, victim.key).events


class MoveBack(Correction, frozen=True, tag="move-back"):
    tag: Tag
    place: Literal["site", "treatment"]

    def events(self, incident: Incident, context: ActionContext) -> Events:
        victim = require_victim(incident, self.tag)
        yield from (ev.Unloaded(victim.key, boarding.trip) for boarding in victim.boardings_since_return)
        yield ev.MovedBack(victim.key, Place(self.place))
        if not victim.tag and (self.place == "site" or victim.is_ribbon):
            yield from never_left_the_site(incident, context, victim)


class Withdraw(Correction, frozen=True, tag="withdraw"):
    """A victim who was entered in error. A ribbon that they had claimed goes back to the site."""

    tag: Tag

    def events(self, incident: Incident, context: ActionContext) -> Events:
        victim = require_victim(incident, self.tag)
        if not victim.history:
            yield ev.RibbonUncounted(victim.area, victim.key)
            return
        yield from (ev.Unloaded(victim.key, boarding.trip) for boarding in victim.boardings)
        # Each tag is free again, for a different person.
        yield from (ev.Aliased(key) for key in incident.victims.joined(victim))
        for key in victim.keys:
            tied = ribbon_of(incident, victim, key)
            if tied and victim.tag:  # It is the tag that was in error. The ribbon that it was put on is still someone.
                yield still_at_site(incident, context, victim, key)
                continue
            if tied and not victim.tag:
                yield from _undo_rechecks(incident, victim, key)
            if tied and tied.counted:
                yield ev.RibbonUncounted(tied.area, key)
            own = (logged.stamp.id for logged in victim.history if logged.event.victim == key)
            yield ev.Withdrawn(key, tuple(dict.fromkeys(own)))


def _undo_rechecks(incident: Incident, victim: Victim, key: str) -> Events:
    """Keeps an area's account true when a ribbon whose color had changed turns out never to have been."""
    entries = dict.fromkeys(logged.stamp.id for logged in victim.history if logged.event.victim == key)
    events = (event for entry in entries for event in incident.events_of(entry))
    rechecks = [event for event in events if isinstance(event, ev.Rechecked) and not event.elsewhere]
    yield from (replace(each, was=each.color, color=each.was) for each in rechecks if not each.ribbon)
    if first := next((each for each in rechecks if each.ribbon), None):
        yield replace(first, color=first.was)


class ResolveIdentity(Correction, frozen=True, tag="settle-person"):
    """Of the people that tablets described under one tag, say which wears it. The others may be victims too."""

    tag: Tag
    keep: Count
    others_are_victims: bool = True

    def events(self, incident: Incident, context: ActionContext) -> Events:
        wearer = known_victim(incident, context, self.tag)
        people = list(wearer.known.rival_people if wearer.known else ())
        if not people:
            raise Refusal("Tablets do not disagree on who that is.")
        if self.keep >= len(people):
            raise Refusal(f"Keep one of the {len(people)} people, counting from 0.")
        wearer.describe(context, people.pop(self.keep)._asdict())
        ribbons = iter(incident.victims.spare_claims(wearer.known) if wearer.known else ())
        if self.others_are_victims:
            for person in people:
                other = identify(incident, context, None, next(ribbons, None))
                other.triage(context, wearer.color)
                other.describe(context, person._asdict())
                wearer.events += [*other.events, ev.Admitted(other.key)]
        return wearer.events


class ResolveTrip(Correction, frozen=True, tag="settle-trip"):
    """Of the units that tablets put one victim on, say which took them. With none, they were on each in turn."""

    tag: Tag
    trip: str | None = None

    def events(self, incident: Incident, context: ActionContext) -> Events:
        victim = require_victim(incident, self.tag)
        if not victim.rival_trips or (self.trip and self.trip not in victim.rival_trips):
            raise Refusal(f"Tablets do not disagree on that trip of {victim.label}.")
        if self.trip:
            return [ev.Unloaded(victim.key, trip) for trip in victim.rival_trips if trip != self.trip]
        return [ev.Transferred(victim.key, tuple(boarding.trip for boarding in victim.boardings))]
