"""Command's events, as the timeline words them."""

from mci_tablet.incident import events as ev
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import by_color, spaced
from mci_tablet.protocol.terms import SCENE_PLACES

_FIELDS = {**SCENE_PLACES, "agent": "Exposure", "number": "Incident number"}


def phrase(incident: Incident, event: ev.Event) -> str:
    profile = incident.profile
    match event:
        case ev.Opened() | ev.LevelSet():
            level = f"level {profile.levels[event.level].label}" if event.level in profile.levels else "no level"
            if isinstance(event, ev.LevelSet):
                return level
            return spaced("Drill" if event.drill else "Incident", "opened:", ", ".join([level, *event.hazards]))
        case ev.Closed():
            return "Incident closed" if event.closed else "Incident reopened"
        case ev.SizedUp():
            shown = ", ".join(event.value) if isinstance(event.value, tuple) else event.value
            return f"{_FIELDS.get(event.field, event.field)}: {'not known' if shown in (None, '') else shown}"
        case ev.Requested():
            return f"{event.count} {profile.kind_title(event.kind)} requested"
        case ev.PositionHeld():
            position = profile.positions.get(event.position)
            return f"{position.title if position else event.title}: {event.person or 'open'}"
        case ev.Ticked():
            return event.label if event.done else f"Unticked: {event.label}"
        case ev.Reported():
            return f"{profile.dispatch} told: {by_color(event.counts) or 'no victims counted'}"
        case ev.Emergency() if event.kind:
            order = spaced("evacuate", event.vehicle and f"on the signal of {event.vehicle}") if event.evacuate else ""
            return ", ".join(filter(None, [f"Emergency traffic: {event.kind}", order]))
        case ev.Emergency():
            return "Emergency traffic ended"
        case ev.RollCalled():
            return f"Roll call of {len(event.units)}"
        case ev.Noted():
            return f"Note: {event.text}"
        case ev.KeySet():
            return f"Answer key for {len(event.cards)} victim cards"
    return ""
