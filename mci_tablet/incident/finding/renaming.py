"""A confirmed match can pass a name on. If the match is ruled out later, the earlier name returns."""

from mci_tablet.incident import events as ev
from mci_tablet.incident.action import ActionContext
from mci_tablet.incident.finding.events import Listing
from mci_tablet.incident.finding.name_words import name_words
from mci_tablet.incident.finding.people import Person, Someone
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.facts import Facts, set_facts
from mci_tablet.incident.victims.reference import known_victim
from mci_tablet.incident.victims.victim import Victim


def is_worth_renaming(person: Person, other: Someone) -> bool:
    """A family or a list usually spells a name better than a radio does, if it gives the whole name."""
    is_whole = len(name_words(person.name)) > 1
    return person.listing is Listing.ASKED_FOR and is_whole and other.name not in ("", person.name)


def give_name(incident: Incident, context: ActionContext, who: Someone, name: str, source: str) -> list[ev.Event]:
    if isinstance(who, Person):
        return [ev.PersonChanged(who.key, name=name)]
    named = known_victim(incident, context, who.key)
    named.describe(context, {"name": name, "name_from": source})
    return named.events


def take_name_back(incident: Incident, context: ActionContext, person: Person, who: Someone) -> list[ev.Event]:
    """Only if the last word on their name is an answer about this person."""
    ledger = incident.people.ledger
    answers = ((each.stamp.id, each.event) for each in ledger.of(person.key))
    yeses = {
        id for id, event in answers if isinstance(event, ev.MatchAnswered) and event.same and event.other in who.keys
    }
    history = who.history if isinstance(who, Victim) else ledger.of(who.key)
    said = [(logged.stamp.id, facts) for logged in history if (facts := _said_of_name(logged.event))]
    if not said or said[-1][0] not in yeses or (isinstance(who, Person) and len(said) == 1):
        return []
    earlier = Facts()
    for _, facts in said[:-1]:
        set_facts(earlier, facts)
    return give_name(incident, context, who, earlier.name, earlier.name_from)


def _said_of_name(event: ev.Event) -> dict[str, object]:
    match event:
        case ev.Described():
            return {key: value for key, value in event.details.items() if key in ("name", "name_from")}
        case ev.PersonListed(name=str(name)) | ev.PersonChanged(name=str(name)):
            return {"name": name}
    return {}
