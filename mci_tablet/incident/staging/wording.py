"""Units' events, as the timeline words them."""

from mci_tablet.incident import events as ev
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import spaced


def phrase(incident: Incident, event: ev.Event) -> str:
    match event:
        case ev.UnitDescribed():
            kind = incident.profile.kind_title(event.type or "")
            role = {True: "separate fire assignment", False: "part of the response", None: ""}[event.separate]
            known = ", ".join(filter(None, [kind, event.agency, event.officer, role]))
            return known and f"{event.unit}: {known}"
        case ev.UnitStaged():
            return f"{event.unit} in Staging"
        case ev.UnitAssigned():
            return spaced(f"{event.unit} assigned", event.to and f"to {event.to}")
        case ev.UnitDemobilized():
            return f"{event.unit} {'out of service' if event.out_of_service else 'demobilized'}"
    return ""
