"""A victim's events, as the timeline words them."""

from mci_tablet.incident import events as ev
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import aside, spaced
from mci_tablet.incident.victims.facts import FACTS, NAME_SOURCES, vital_signs
from mci_tablet.incident.victims.victim import tag_of
from mci_tablet.protocol.terms import Color


def label_of(incident: Incident, key: str) -> str:
    victim = incident.victims.get(key)
    return tag_of(key) or (victim.label if victim else "Ribbon")


def _fact(incident: Incident, key: str, value: object) -> str:
    if key == "accepted":
        return "accepted as one more by Triage"
    if key == "name_from" and value in NAME_SOURCES:
        return f"name from {NAME_SOURCES[str(value)].lower()}"
    if key == "with" and value:
        value = label_of(incident, str(value))
    return FACTS[key].words(value) if key in FACTS else f"{key} {value}"


def _color_before(incident: Incident, event: ev.Triaged) -> Color | None:
    """If it was another. An untagged victim's label has only their color now."""
    victim, before = incident.victims.get(event.victim), None
    for logged in victim.history if victim and not victim.tag else ():
        if logged.event is event:
            return None if before in (event.color, Color.UNKNOWN) else before
        if isinstance(logged.event, ev.Triaged | ev.Claimed | ev.Ribboned):
            before = logged.event.color
    return None


def phrase(incident: Incident, event: ev.Event) -> str:
    """Leaves out who it is about."""
    match event:
        case ev.Triaged():
            method = incident.profile.methods.get(event.method)
            title = method.title if method else event.method
            color = f"{event.color} by {title}" if title else f"marked {event.color}"
            was = _color_before(incident, event)
            return spaced(color, aside(", ".join([*event.reasons, *([f"was {was}"] if was else [])])))
        case ev.Claimed(recounted=True):
            return f"already counted, as {event.color}"
        case ev.Claimed():
            return "tagged" if event.record else f"wore a {event.color} ribbon"
        case ev.Described():
            return ", ".join(_fact(incident, key, value) for key, value in event.details.items())
        case ev.Admitted():
            return spaced("into Treatment", aside(event.group))
        case ev.Released():
            return spaced("released", aside(event.reason))
        case ev.MovedBack():
            return "back at the site" if event.place == "site" else "back in Treatment"
        case ev.Assessed():
            return vital_signs(event.vitals) or "reassessed, no change"
        case ev.Tourniquet():
            return spaced("tourniquet", "on" if event.on else "off", aside(event.limb))
        case ev.Antidote():
            return spaced("given", event.drug, event.amount)
        case ev.Decontaminated():
            return event.words
        case ev.Loaded() | ev.Unloaded():
            trip = incident.trips.get(event.trip)
            verb = "left on" if isinstance(event, ev.Loaded) else "taken off"
            return f"{verb} {trip.unit} to {trip.hospital}" if trip else f"{verb} a trip"
        case ev.Transferred():
            return "was on each of those units in turn"
        case ev.Aliased() if event.into:
            return f"{'tag corrected to' if event.wrong_tag else 'same victim as'} {label_of(incident, event.into)}"
        case ev.Aliased():
            return "a separate victim again"
        case ev.Withdrawn():
            return "entered in error"
        case ev.VictimAnswered():
            return event.words[:1].lower() + event.words[1:]
        case ev.Reassigned():
            entry = incident.stamps.get(event.entry)
            return f"{f'the entry of {entry.time}' if entry else 'an entry'} is about {label_of(incident, event.to)}"
        case ev.Died():
            return "died"
    return ""
