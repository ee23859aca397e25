"""Hospitals' events, as the timeline words them."""

from mci_tablet.incident import events as ev
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import aside, plural, spaced


def phrase(incident: Incident, event: ev.Event) -> str:
    match event:
        case ev.HospitalListed():
            return f"{event.hospital} {'listed' if event.listed else 'taken off the list'}"
        case ev.CapacityHeard():
            numbers = ", ".join(f"{'?' if n is None else n} {color}" for color, n in event.can_take.items())
            status = {True: "is on divert", False: "is open", None: "" if numbers else "heard from"}[event.divert]
            return spaced(event.hospital, numbers and f"can take {numbers}", status, aside(event.source))
        case ev.WalkedIn():
            return f"{plural(event.count, f'{event.color} walk-in')} at {event.hospital}"
    return ""
