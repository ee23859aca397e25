"""Finding's events, as the timeline words them."""

from msgspec import UNSET
from msgspec.structs import asdict

from mci_tablet.incident import events as ev
from mci_tablet.incident.finding.events import Listing
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import aside, spaced
from mci_tablet.incident.victims.wording import label_of

_LISTED = {Listing.ASKED_FOR: "Asked for", Listing.WALK_IN: "Named", Listing.UNINJURED: "Uninjured"}


def phrase(incident: Incident, event: ev.Event) -> str:
    match event:
        case ev.PersonListed():
            return spaced(f"{_LISTED[event.listing]}:", _name(incident, event.person), aside(event.asker))
        case ev.PersonChanged(removed=True):
            return f"{_name(incident, event.person)} taken off the list"
        case ev.PersonChanged(elsewhere=str(how)) if how:
            return f"{_name(incident, event.person)} accounted for: {how}"
        case ev.PersonChanged():
            fields = (field for field, value in asdict(event).items() if field != "person" and value is not UNSET)
            return f"{_name(incident, event.person)}: {', '.join(fields)} changed"
        case ev.MatchAnswered():
            is_person = incident.people.ledger.of(event.other)
            other = _name(incident, event.other) if is_person else label_of(incident, event.other)
            answer, name = "Confirmed" if event.same else "Ruled out", _name(incident, event.person)
            if other == name:
                return f"{answer} as the {name} on the list"
            return f"{answer}: {name} as {other}"
    return ""


def _name(incident: Incident, key: str) -> str:
    """Of someone who may since have been taken off the list."""
    listed = (logged.event for logged in incident.people.ledger.of(key) if isinstance(logged.event, ev.PersonListed))
    person = incident.people.get(key) or next(listed, None)
    return person.name if person and person.name else "someone"
