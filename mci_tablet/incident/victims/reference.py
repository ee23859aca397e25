"""Naming a victim in an action: one already known, a picked ribbon, or someone seen for the first time."""

from dataclasses import dataclass
from typing import Any

from msgspec.structs import replace

from mci_tablet.errors import Refusal
from mci_tablet.incident import events as ev
from mci_tablet.incident.action import ActionContext
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.victim import IDENTITY, Victim, gives_color, identifies
from mci_tablet.protocol.terms import Color


@dataclass
class VictimRef:
    """A victim as one action meets them, with the events that say who they are."""

    key: str
    color: Color
    known: Victim | None
    events: list[ev.Event]

    def triage(self, context: ActionContext, color: Color, **how: Any) -> None:
        earlier = self.known.history if self.known else ()
        # A writer's own entries on the same record need no naming: it cannot have missed them.
        replaces = [
            logged.stamp.id
            for logged in earlier
            if gives_color(logged.event) and (logged.stamp.writer != context.writer or logged.event.victim != self.key)
        ]
        self.events.append(ev.Triaged(self.key, color, replaces=tuple(dict.fromkeys(replaces)), **how))
        self.color = color

    def describe(self, context: ActionContext, details: dict[str, Any]) -> None:
        event = ev.Described(self.key, details)
        if self.known and identifies(event):
            # While tablets disagree on who this is, only saying it all anew settles it.
            settles = not self.known.rival_people or details.keys() >= set(IDENTITY)
            others = (
                f.stamp.id for f in self.known.history if identifies(f.event) and f.stamp.writer != context.writer
            )
            event = ev.Described(self.key, details, tuple(others) if settles else ())
        self.events.append(event)


def require_victim(incident: Incident, tag: str) -> Victim:
    if victim := incident.victims.find(tag):
        return victim
    raise Refusal(f"There is no victim with tag {tag.strip()}.")


def claims_seen(incident: Incident, context: ActionContext) -> ev.VersionVector:
    return {writer: seq for writer, seq in incident.victims.last_claims.items() if writer != context.writer}


def still_at_site(incident: Incident, context: ActionContext, victim: Victim, key: str = "") -> ev.Ribboned:
    """Says that an untagged victim lies at the site, so that no claim made so far is taken to be them."""
    key, seen = key or victim.key, claims_seen(incident, context)
    if tied := ribbon_of(incident, victim, key):  # Of records made one, each keeps its own number and area.
        return replace(tied, color=victim.color if key == victim.key else tied.color, new=False, seen=seen)
    return ev.Ribboned(key, victim.color, incident.victims.last_number + 1, seen=seen)


def ribbon_of(incident: Incident, victim: Victim, key: str) -> ev.Ribboned | None:
    """What was last said of one of a victim's records as a ribbon."""
    for logged in reversed(victim.history):
        if isinstance(logged.event, ev.Ribboned) and logged.event.victim == key:
            return logged.event
    ribbon = incident.victims.counted_as(key)
    return ev.Ribboned(key, ribbon.color, ribbon.number, ribbon.area, counted=True) if ribbon else None


def known_victim(incident: Incident, context: ActionContext, tag: str) -> VictimRef:
    victim = require_victim(incident, tag)
    return VictimRef(
        victim.key, victim.color, victim, [still_at_site(incident, context, victim)] if victim.is_ribbon else []
    )


def identify(
    incident: Incident, context: ActionContext, tag: str | None, ribbon: Color | None, record: str | None = None
) -> VictimRef:
    """A known tag is that victim. Anyone else claims the `record` picked, or a `ribbon`, or is one more victim."""
    if tag and incident.victims.find(tag):
        return known_victim(incident, context, tag)
    if record:
        picked = known_victim(incident, context, record)
        if tag and picked.known:
            if picked.known.tag:
                raise Refusal(f"That victim already has tag {picked.known.tag}.")
            picked.key = incident.victims.key_for(tag)
            picked.events.append(ev.Claimed(picked.key, picked.color, picked.known.key))
        return picked
    key = incident.victims.key_for(tag) if tag else context.new_victim()
    return VictimRef(key, ribbon or Color.UNKNOWN, None, [ev.Claimed(key, ribbon)] if ribbon else [])
