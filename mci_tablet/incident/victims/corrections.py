"""Putting victims' records right: two that are one, one that is two, a wrong tag, a wrong place."""

from typing import Annotated, Literal

from msgspec import Meta

from mci_tablet.errors import Refusal
from mci_tablet.incident import events as ev
from mci_tablet.incident.action import ActionContext, Correction, Count, Events, Tag
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.reference import identify, known_victim, require_victim, ribbon_of, still_at_site
from mci_tablet.incident.victims.victim import tag_of
from mci_tablet.protocol.terms import Place


class JoinVictims(Correction, frozen=True, tag="same"):
    tags: Annotated[tuple[Tag, ...], Meta(min_length=2, max_length=2)]

    def events(self, incident: Incident, context: ActionContext) -> Events:
        # The first is kept, unless only the second has a tag.
        kept, other = sorted(
            (known_victim(incident, context, tag) for tag in self.tags), key=lambda seen: not tag_of(seen.key)
        )
        if kept.key == other.key:
            raise Refusal("Those are already one victim.")
        return [*kept.events, *other.events, ev.Aliased(other.key, kept.key)]


class SplitVictims(Correction, frozen=True, tag="split"):
    """Records that were made one are separate victims again."""

    tag: Tag

    def events(self, incident: Incident, context: ActionContext) -> Events:
        victim = require_victim(incident, self.tag)
        joined = incident.victims.joined(victim)
        if not joined:
            raise Refusal(f"{victim.label} is one record already.")
        for key in joined:
            yield ev.Aliased(key)
            if ribbon_of(incident, victim, key):
                yield still_at_site(incident, context, victim, key)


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
        yield from (ev.Unloaded(victim.key, boarding.trip) for boarding in victim.boardings)
        yield ev.MovedBack(victim.key, Place(self.place))
        if not victim.tag and (self.place == "site" or victim.is_ribbon):
            yield still_at_site(incident, context, victim)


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
            if tied and tied.counted:
                yield ev.RibbonUncounted(tied.area, key)
            own = (logged.stamp.id for logged in victim.history if logged.event.victim == key)
            yield ev.Withdrawn(key, tuple(dict.fromkeys(own)))


class ResolveIdentity(Correction, frozen=True, tag="settle-person"):
    """Of the people that tablets described under one tag, say which wears it. The others may be victims too."""

    tag: Tag
    keep: Count
    others_are_victims: bool = True

    def events(self, incident: Incident, context: ActionContext) -> Events:
        seen = known_victim(incident, context, self.tag)
        people = list(seen.known.rival_people if seen.known else ())
        if not people:
            raise Refusal("Tablets do not disagree on who that is.")
        if self.keep >= len(people):
            raise Refusal(f"Keep one of the {len(people)} people, counting from 0.")
        seen.describe(context, people.pop(self.keep)._asdict())
        ribbons = iter(incident.victims.spare_claims(seen.known) if seen.known else ())
        for person in people if self.others_are_victims else ():
            other = identify(incident, context, None, next(ribbons, None))
            other.triage(context, seen.color)
            other.describe(context, person._asdict())
            seen.events += [*other.events, ev.Admitted(other.key)]
        return seen.events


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
