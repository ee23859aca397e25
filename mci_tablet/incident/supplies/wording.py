"""Stock counts and requests, as the timeline words them."""

from mci_tablet.incident import events as ev
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import aside, spaced


def phrase(incident: Incident, event: ev.Event) -> str:
    match event:
        case ev.Stocked():
            return f"{event.item}: {event.count} {'more' if event.added else 'on hand'}"
        case ev.Asked():
            return spaced(f"{event.count} × {incident.profile.kind_title(event.item)}", event.status, aside(event.to))
    return ""
