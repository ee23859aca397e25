"""Hospitals' events, as the timeline words them."""

from mci_tablet.incident import events as ev
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import aside, plural, spaced
from mci_tablet.protocol.terms import Color


def _beds(event: ev.CapacityHeard, color: Color) -> str:
    if color in event.more:
        return f"{event.more[color]} more {color}"
    number = event.can_take[color]
    return f"{'?' if number is None else number} {color}"


def _particulars(event: ev.HospitalListed) -> str:
    """A hospital is listed again each time that something is learned of it. This says what."""
    said = (
        *(event.has or ()),
        f"{event.minutes} min" if event.minutes else "",
        f"{event.air_minutes} min by air" if event.air_minutes else "",
        "phone" if event.phone else "",
        "address" if event.address else "",
        "directions" if event.directions else "",
    )
    return ", ".join(filter(None, said))


def phrase(incident: Incident, event: ev.Event) -> str:
    match event:
        case ev.HospitalListed() if event.listed:
            return spaced(f"{event.hospital} listed", aside(_particulars(event)))
        case ev.HospitalListed():
            return f"{event.hospital} taken off the list"
        case ev.CapacityHeard():
            numbers = ", ".join(_beds(event, color) for color in event.can_take)
            status = {True: "is on divert", False: "is open", None: "" if numbers else "heard from"}[event.divert]
            return spaced(event.hospital, numbers and f"can take {numbers}", status, aside(event.source))
        case ev.WalkedIn():
            return f"{plural(event.count, f'{event.color} walk-in')} at {event.hospital}"
    return ""
