"""What the Undo button says that it will take back. It has room for about three words."""

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.entry import Entry
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import spaced, unit_in_words
from mci_tablet.incident.timeline import sentence
from mci_tablet.incident.victims.victim import tag_of
from mci_tablet.incident.victims.wording import label_of

_ROOM = 20  # Letters.
# What an action is called where its name in a script would not do.
_DEEDS = {
    "answer": "the answer",
    "area-count": "totals",
    "arrive": "arrival",
    "ask": "request",
    "assign": "task",
    "cancel-trip": "trip cancelled",
    "capacity": "beds",
    "change-unit": "change of units",
    "correct-trip": "correction",
    "died": "death",
    "emergency": "emergency traffic",
    "fill": "request",
    "hospital": "listing",
    "notify": "notification",
    "passed-on": "call",
    "reassign": "entry moved",
    "report": "status report",
    "responder-down": "responder hurt",
    "retag": "tag",
    "row-4a": "row of 4A",
    "row-5b": "row of 5B",
    "same": "records joined",
    "size-up": "size-up",
    "strike": "striking out",
    "withdraw": "removal",
}


def undo_words(incident: Incident, entry: Entry) -> str:
    """Where the entry's own words are too long, it says what was done, and to whom if that fits."""
    words = _usual_words(incident, entry) or sentence(incident, entry)
    if len(words) <= _ROOM:
        return words
    deed = _DEEDS.get(entry.action, entry.action.replace("-", " "))
    subject = next(filter(None, (_subject(incident, event) for event in entry.events)), "")
    return f"{deed}: {subject}" if subject and len(deed + subject) < _ROOM else deed


def _usual_words(incident: Incident, entry: Entry) -> str:
    """For the entries that are made most often."""
    if entry.action == "depart":
        for departed in entry.events:
            if isinstance(departed, ev.Departed):
                return f"{unit_in_words(departed.unit)} left"
    if entry.action == "settle-doubt":
        return "the answer"
    said = [event for event in entry.events if not isinstance(event, ev.RulesUsed | ev.TagSpelled)]
    match event := said[-1] if said else None:
        case ev.SceneCounted():
            return "the count"
        case ev.AreaAnswered() | ev.VictimAnswered() | ev.TwinAnswered():
            return "the answer"
        case ev.Triaged() if entry.action != "died":
            return spaced(event.color, tag_of(event.victim) or "assessed")
        case ev.Admitted():
            return f"{label_of(incident, event.victim)} in"
        case ev.UnitStaged():
            return f"{event.unit} in"
        case ev.RibbonsCounted() if not event.total:
            return f"{event.count} {event.color}"
        case ev.CapacityHeard() if len(event.can_take) == 1:
            return next(f"{_short_name(event.hospital)} {color} {n}" for color, n in event.can_take.items())
        case ev.Ticked():
            return f"{'tick' if event.done else 'untick'}: {event.label.split(': ')[-1]}"
    return ""


def _short_name(hospital: str) -> str:
    """Its first word, or two where the first is one such as "St."."""
    words = hospital.split()
    return " ".join(words[: 2 if len(words[0]) <= 3 or words[0].casefold() in ("saint", "mount") else 1])


def _subject(incident: Incident, event: ev.Event) -> str:
    """Whom or what the event is about, in a word or two."""
    match event:
        case ev.VictimEvent():
            return tag_of(event.victim) or ""
        case ev.TripEvent() if trip := incident.trips.get(event.trip):
            return trip.unit
        case ev.HospitalEvent():
            return _short_name(event.hospital)
        case ev.UnitEvent():
            return event.unit
    return ""
