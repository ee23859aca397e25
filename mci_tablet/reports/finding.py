"""Who is found and where, who is still missing, and who is matched to nobody. The page and the sheets share it."""

from collections.abc import Sequence
from itertools import filterfalse
from typing import NamedTuple

from mci_tablet.incident.finding.events import Listing
from mci_tablet.incident.finding.matches import Standing
from mci_tablet.incident.finding.people import Person, Someone
from mci_tablet.incident.finding.telling import who_tells
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import spaced
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color

_UNCONFIRMED = {"card": "name unconfirmed, from a card", "person": "name unconfirmed, from another person"}


class Search(NamedTuple):
    """How the search for everyone stands."""

    found: Sequence[Person]  # With those who are accounted for elsewhere.
    not_asked_for: Sequence[Victim]


def search(incident: Incident) -> Search:
    matches, victims = incident.matches, incident.directory.victims
    return Search(
        found=[*matches.asked_for(Standing.FOUND), *matches.asked_for(Standing.ELSEWHERE)],
        not_asked_for=list(filterfalse(matches.found().__contains__, victims)),
    )


def plain_ribbons(incident: Incident) -> int:
    """The victims whom there is nothing to list by."""
    return len(incident.victims) - len(incident.directory.victims)


def not_found(incident: Incident) -> list[Person]:
    """Those asked for whom no officer has confirmed as found."""
    return [*incident.matches.asked_for(Standing.POSSIBLE), *incident.matches.asked_for(Standing.MISSING)]


def without_news(incident: Incident) -> list[Person]:
    """The missing, and those of whom nothing may be told. To leave those off a list would say that they are found."""
    found = incident.matches.found_as().items()
    untold = (person for person, who in found if isinstance(person, Person) and who_tells(incident.people, who))
    return [*not_found(incident), *untold]


def walk_ins_outside_the_tally(incident: Incident) -> list[Person]:
    """Those with a name or a description, who have not turned out to be one of our victims."""
    walk_ins = incident.people.listed(Listing.WALK_IN)
    return [each for each in walk_ins if not isinstance(incident.matches.someone(each.key), Victim)]


def other_names(incident: Incident, who: Someone) -> str:
    """Such as "asked for as Ava Sample", where we have them under another name."""
    names = dict.fromkeys(each.name for each in incident.people.asked_for_as(who) if each.name not in ("", who.name))
    return f"asked for as {' and '.join(names)}" if names else ""


def lists_anyone(incident: Incident) -> bool:
    return any(incident.people.listed(listing) for listing in Listing)


def others_not_asked_for(incident: Incident) -> list[Person]:
    """The walk-ins and the uninjured whom nobody has been confirmed to be, but for the walk-ins to check."""
    people, found = incident.people, incident.matches.found() | set(incident.matches.walk_ins_to_check())
    everyone = (*people.listed(Listing.WALK_IN), *people.listed(Listing.UNINJURED))
    return [each for each in everyone if each not in found and not each.confirmed_as]


def description(who: Someone) -> str:
    """Such as "F 8, red top". It says nothing of their injuries."""
    by_sight = who.known_as if isinstance(who, Victim) and who.age is None else who.age_sex
    return ", ".join(filter(None, (by_sight, who.looks)))


def doubt_about_dead_name(who: Someone) -> str:
    """For lists with no room to mark every name. The dead cannot put a wrong one right."""
    is_unconfirmed = isinstance(who, Victim) and who.name_is_unconfirmed
    return "name unconfirmed" if is_unconfirmed and who.color is Color.BLACK else ""


def doubt_about_name(who: Someone) -> str:
    if not isinstance(who, Victim) or not who.name_is_unconfirmed:
        return ""
    return _UNCONFIRMED.get(who.name_from, "name unconfirmed")


def name_and_tag(who: Someone) -> str:
    """Unlike a victim's label, it never gives away their color."""
    tag = f"tag {who.tag}" if isinstance(who, Victim) and who.tag else ""
    return " · ".join(filter(None, (who.name or "No name", tag)))


def contact(person: Person) -> str:
    return spaced(person.asker, person.phone)
