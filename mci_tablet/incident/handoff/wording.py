"""The handoff's events, as the timeline words them."""

from mci_tablet.incident import events as ev
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import plural


def phrase(incident: Incident, event: ev.Event) -> str:
    return f"Handoff exported: {plural(len(event.rows), 'row')}" if isinstance(event, ev.HandedOver) else ""
