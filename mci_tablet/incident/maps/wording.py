"""Maps and pins, as the timeline words them."""

from mci_tablet.incident import events as ev
from mci_tablet.incident.state import Incident


def phrase(incident: Incident, event: ev.Event) -> str:
    match event:
        case ev.MapSet():
            return f"Map {event.map} {'set' if event.shown else 'removed'}"
        case ev.Pinned():
            return f"{event.label} {'pinned on' if event.shown else 'taken off'} the map"
    return ""
