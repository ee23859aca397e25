"""Whole entries in words, for the timeline and a victim's history."""

from mci_tablet.incident import events as ev
from mci_tablet.incident.command import wording as command
from mci_tablet.incident.finding import wording as finding
from mci_tablet.incident.handoff import wording as handoff
from mci_tablet.incident.hospitals import wording as hospitals
from mci_tablet.incident.log.entry import Entry, Stamp
from mci_tablet.incident.maps import wording as maps
from mci_tablet.incident.site import wording as site
from mci_tablet.incident.staging import wording as staging
from mci_tablet.incident.state import Incident
from mci_tablet.incident.supplies import wording as supplies
from mci_tablet.incident.text import capitalized
from mci_tablet.incident.transport import wording as transport
from mci_tablet.incident.victims import wording as victims
from mci_tablet.protocol.terms import Vest


def sentence(incident: Incident, entry: Entry) -> str:
    """The whole entry in one line."""
    events = entry.events
    if departed := _departure_in(entry):
        return transport.trip_sentence(incident, entry, departed)
    if entry.action == "asked-for-list":
        return f"A list of {sum(isinstance(event, ev.PersonListed) for event in events):,} asked for"
    if entry.action == "already-counted":
        events = tuple(event for event in events if isinstance(event, ev.Claimed))
    if entry.action == "died":  # That they are black goes without saying.
        events = tuple(event for event in events if not isinstance(event, ev.Triaged))
    if entry.action == "withdraw":  # Its other events only undo what the record had done.
        events = tuple(event for event in events if isinstance(event, ev.Withdrawn))[:1] or events[:1]
    if entry.action == "cancel-trip" and events and isinstance(events[0], ev.Unloaded):
        trip = incident.trips.get(events[0].trip)
        return f"Trip of {trip.unit} to {trip.hospital} cancelled" if trip else "Trip cancelled"
    if entry.action in ("open", "from-plan"):
        events = events[:1]
    parts: dict[str, list[str]] = {}
    for event in events:
        if words := phrase(incident, event):
            who = victims.label_of(incident, event.victim) if isinstance(event, ev.VictimEvent) else ""
            parts.setdefault(who, []).append(words)
    text = "; ".join(f"{who}: {', '.join(words)}" if who else "; ".join(words) for who, words in parts.items())
    return capitalized(text) or entry.action.replace("-", " ").capitalize()


def _departure_in(entry: Entry) -> ev.Departed | None:
    return next((event for event in entry.events if isinstance(event, ev.Departed)), None)


def author(stamp: Stamp, with_tablet: bool = True) -> str:
    """Who made an entry: the officer if known, the vest and the tablet."""
    vest = Vest(stamp.vest).label if stamp.vest in list(Vest) else stamp.vest
    tablet = stamp.tablet if with_tablet else ""
    return " · ".join(filter(None, [stamp.by, vest, tablet, "entered late" if stamp.late else ""]))


def phrase(incident: Incident, event: ev.Event) -> str:
    """One event, in the words of the subject that knows it."""
    for subject_phrase in _PHRASES:
        if words := subject_phrase(incident, event):
            return words
    return ""


def _log_phrase(incident: Incident, event: ev.Event) -> str:
    """Events about the log itself. They are worded here because one may quote another entry."""
    match event:
        case ev.TwinAnswered():
            return event.words
        case ev.United():
            return "Two incidents made one"
        case ev.Struck():
            return f"{'Undone' if event.undo else 'Struck out'}: {_struck_words(incident, event)}"
        case ev.ClockCorrected():
            return f"A tablet's times corrected by {-event.ahead / 60:+.0f} min"
        case ev.Unknown():
            return f'An event from a newer release ("{event.kind}")'
    return ""


def _struck_words(incident: Incident, strike: ev.Struck) -> str:
    if not (target := incident.entries.get(strike.entry)):
        return "an entry not yet received"
    if any(isinstance(event, ev.Struck) for event in target.events):
        return "a correction"
    return sentence(incident, target)


_PHRASES = (
    victims.phrase,
    site.phrase,
    transport.phrase,
    hospitals.phrase,
    staging.phrase,
    command.phrase,
    supplies.phrase,
    maps.phrase,
    handoff.phrase,
    finding.phrase,
    _log_phrase,
)
