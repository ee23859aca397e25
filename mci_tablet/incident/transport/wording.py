"""Trips' events, as the timeline words them."""

from collections import Counter

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.entry import Entry
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import aside, by_color, spaced
from mci_tablet.incident.victims.victim import tag_of
from mci_tablet.incident.victims.wording import label_of


def trip_sentence(incident: Incident, entry: Entry, leg: ev.Departed) -> str:
    loaded = [event for event in entry.events if isinstance(event, ev.Loaded)]
    override = f"Override: {leg.override}" if leg.override else ""
    decon = "All had decon" if any(isinstance(event, ev.Decontaminated) for event in entry.events) else ""
    if leg.diverted:
        return f"{leg.unit} diverted to {leg.hospital}"
    if entry.id == leg.trip:
        tags = aside(", ".join(filter(None, (tag_of(event.victim) for event in loaded))))
        load = spaced(by_color(Counter(event.color for event in loaded)), tags)
        earlier = incident.trips.get(next((event.changed_from for event in loaded if event.changed_from), None))
        if earlier:
            return f"{leg.unit} took over {load} from {earlier.unit}, for {leg.hospital}"
        return ". ".join(filter(None, [f"{leg.unit} left for {leg.hospital} with {load}", decon, override]))
    changes = [f"{label_of(incident, event.victim)} added" for event in loaded]
    changes += [f"{label_of(incident, e.victim)} taken off" for e in entry.events if isinstance(e, ev.Unloaded)]
    return ", ".join([f"Trip corrected: {leg.unit} to {leg.hospital}", *changes])


def phrase(incident: Incident, event: ev.Event) -> str:
    match event:
        case ev.Arrived():
            trip = incident.trips.get(event.trip)
            verb = "arrived" if event.arrived else "has not arrived"
            return f"{trip.unit} {verb} at {trip.hospital}" if trip else f"A unit {verb}"
        case ev.PassedOn():
            trip, verb = incident.trips.get(event.trip), "told" if event.done else "not told"
            return f"{incident.profile.medical_control} {verb} of {trip.unit if trip else 'a trip'}"
    return ""
