"""Naming a victim in an action: one already known, a picked ribbon, or someone seen for the first time."""

from dataclasses import dataclass, field
from typing import Any

from msgspec.structs import replace

from mci_tablet.errors import Refusal
from mci_tablet.incident import events as ev
from mci_tablet.incident.action import ActionContext, Events
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.colors import gives_color
from mci_tablet.incident.victims.fold import GIVES_BACK, identifies
from mci_tablet.incident.victims.places import BACK, GONE, return_key
from mci_tablet.incident.victims.victim import IDENTITY, Victim, tag_of
from mci_tablet.protocol.terms import Color, Place


@dataclass
class VictimRef:
    """The victim that an action is about, with the events that the action has made for them so far."""

    key: str
    color: Color
    known: Victim | None
    events: list[ev.Event] = field(default_factory=list)
    # How a change of their color bears on the totals: the event to complete, or None for one who is in no count.
    recheck: ev.Rechecked | None = None
    child: bool = False  # This action marks them as one.

    def triage(self, context: ActionContext, color: Color, **how: Any) -> None:
        earlier = self.known.history if self.known else ()
        # This writer's own entries on this record are not listed: its later color always replaces its earlier.
        replaces = [
            logged.stamp.id
            for logged in earlier
            if gives_color(logged.event) and (logged.stamp.writer != context.writer or logged.event.victim != self.key)
        ]
        self.events = [replace(each, color=color) if isinstance(each, ev.Unsure) else each for each in self.events]
        if self.recheck and self.recheck.ribbon:
            self.events.append(replace(self.recheck, color=color))
        elif self.recheck and color is not self.color:
            self.events.append(replace(self.recheck, was=self.color, color=color))
        self.events.append(ev.Triaged(self.key, color, replaces=tuple(dict.fromkeys(replaces)), **how))
        self.color = color

    def describe(self, context: ActionContext, details: dict[str, Any]) -> None:
        event = ev.Described(self.key, details)
        if self.known and identifies(event):
            # While tablets disagree on who this is, only an entry with name, age and sex together settles it.
            settles = not self.known.rival_people or details.keys() >= set(IDENTITY)
            others = (each.stamp for each in self.known.history if identifies(each.event))
            replaces = tuple(stamp.id for stamp in others if stamp.writer != context.writer)
            event = ev.Described(self.key, details, replaces if settles else ())
        self.events.append(event)
        self.child = details.get("child", self.child)

    def say_whether_back(self, context: ActionContext, back: bool | None) -> None:
        """For one who had left: the officer's word that they are on scene again, or that this is a late entry."""
        if back is not None and self.known and not self.known.on_scene:
            words = "is back" if back else "has left, and this was entered late"
            self.events.append(ev.VictimAnswered(self.key, return_key(context.id), BACK if back else GONE, words))


_ELSEWHERE = ev.Rechecked("", Color.UNKNOWN, Color.UNKNOWN, elsewhere=True)


def require_victim(incident: Incident, tag: str) -> Victim:
    if victim := incident.victims.find(tag):
        return victim
    raise Refusal(f"There is no victim with tag {tag.strip()}.")


def seen_so_far(incident: Incident, context: ActionContext) -> ev.VersionVector:
    """The entries that this tablet has as it writes. For a late entry, only those before its true time."""
    if context.late:
        return {context.writer: 0} | incident.seen_before(context.order)
    return {writer: seq for writer, seq in incident.seen.items() if writer != context.writer}


def recheck_in(incident: Incident, context: ActionContext, area: str) -> ev.Rechecked:
    return ev.Rechecked(area, Color.UNKNOWN, Color.UNKNOWN, seen_so_far(incident, context))


def still_at_site(incident: Incident, context: ActionContext, victim: Victim, key: str = "") -> ev.Ribboned:
    """Says that an untagged victim lies at the site, so that no claim made so far is taken to be them."""
    key, seen = key or victim.key, seen_so_far(incident, context)
    # A ribbon keeps its number, its area and its first color, which is what shows if a re-triage is struck out.
    if tied := ribbon_of(incident, victim, key):
        return replace(tied, new=False, seen=seen)
    return ev.Ribboned(key, victim.color, incident.victims.last_number + 1, seen=seen)


def never_left_the_site(incident: Incident, context: ActionContext, victim: Victim, number: int = 0) -> Events:
    """An untagged victim was moved by mistake. If only their color is known, any claim made since may be them."""
    ribbon = still_at_site(incident, context, victim)
    if victim.claim and not victim.is_described and not ribbon_of(incident, victim, victim.key):
        moved = victim.claim.stamp
        seen = {context.writer: 0} | incident.seen_before(moved.order) | {moved.writer: moved.seq}
        ribbon = replace(ribbon, seen=seen)
        if (taken := incident.victims.ribbon_taken_by(victim)) and taken.is_described:
            yield ev.VictimAnswered(victim.key, GIVES_BACK, "yes")
    yield replace(ribbon, number=number or ribbon.number)


def ribbon_of(incident: Incident, victim: Victim, key: str) -> ev.Ribboned | None:
    """What was last said of one of a victim's records as a ribbon."""
    for logged in reversed(victim.history):
        if isinstance(logged.event, ev.Ribboned) and logged.event.victim == key:
            return logged.event
    ribbon = incident.victims.counted_as(key)
    return ev.Ribboned(key, ribbon.color, ribbon.number, ribbon.area, counted=True) if ribbon else None


def known_victim(incident: Incident, context: ActionContext, tag: str) -> VictimRef:
    victim = require_victim(incident, tag)
    then = incident.victims.as_of(victim, context.order) if context.late else victim
    ref = VictimRef(victim.key, (then or victim).color, victim)
    if key := (victim.key if victim.is_ribbon else _ribbon_then(victim, then)):
        ref.key = key
        ref.events.append(tied := still_at_site(incident, context, victim, key))
        ref.recheck = replace(recheck_in(incident, context, tied.area), was=tied.color, ribbon=key)
    elif victim.claim or victim.counted:
        ref.recheck = _ELSEWHERE
    if incident.victims.joined_to(victim):
        _keep_with_keyed_tag(incident, context, ref, tag, incident.victims.joined_people(victim))
    return ref


def _ribbon_then(victim: Victim, then: Victim | None) -> str:
    """For a late entry, the key of the ribbon that they were at the time, if they have been tagged or moved since."""
    if not then or then is victim or not then.tied or then.place is not Place.SITE:
        return ""
    keys = {logged.event.victim for logged in then.history}
    return keys.pop() if len(keys) == 1 and not any(map(tag_of, keys)) else ""


def _keep_with_keyed_tag(
    incident: Incident, context: ActionContext, ref: VictimRef, tag: str, others: list[str]
) -> None:
    """An entry about two joined records stays with the tag that was keyed, in case they are split again."""
    keyed = incident.victims.key_for(tag)
    if ref.known and keyed != ref.key and keyed in ref.known.keys:
        ref.key = keyed
    elif others and not (context.tags_are_keyed and tag_of(ref.key)):
        ref.events.append(ev.Unsure(ref.key, context.id, tuple(others)))


def identify(
    incident: Incident, context: ActionContext, tag: str | None, ribbon: Color | None, record: str | None = None
) -> VictimRef:
    """A known tag is that victim. Anyone else claims the `record` picked, or a `ribbon`, or is one more victim."""
    if tag and (victim := incident.victims.find(tag)):
        ref = known_victim(incident, context, tag)
        if not (context.late and victim.tag and context.order < victim.first.order):
            return ref
        if not record:  # The tag was new at the time of this late entry.
            if ribbon:
                ref.events.append(ev.Claimed(ref.key, ribbon))
                ref.color, ref.recheck = ribbon, _ELSEWHERE
            return ref
    if record:
        picked = known_victim(incident, context, record)
        if tag and picked.known:
            if picked.known.tag:
                raise Refusal(f"That victim already has tag {picked.known.tag}.")
            picked.key = incident.victims.key_for(tag)
            picked.events.append(ev.Claimed(picked.key, picked.color, picked.known.key))
        return picked
    key = incident.victims.key_for(tag) if tag else context.new_victim()
    if ribbon:
        return VictimRef(key, ribbon, None, [ev.Claimed(key, ribbon)], _ELSEWHERE)
    return VictimRef(key, Color.UNKNOWN, None)
