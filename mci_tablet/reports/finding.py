"""Who is found and where, who is still missing, and whom nobody has asked for. The page and the sheet share it."""

from collections.abc import Sequence
from itertools import filterfalse
from typing import NamedTuple

from mci_tablet.incident.finding.events import Listing
from mci_tablet.incident.finding.matches import Standing
from mci_tablet.incident.finding.people import Person, Someone
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import spaced
from mci_tablet.incident.victims.victim import Victim

_UNCONFIRMED = {"card": "name unconfirmed, from a card", "person": "name unconfirmed, from another person"}


class Search(NamedTuple):
    """How the search for everyone stands."""

    to_check: Sequence[Person]  # A suggestion waits. These may be walk-ins too.
    missing: Sequence[Person]
    found: Sequence[Person]  # With those who are accounted for elsewhere.
    not_asked_for: Sequence[Victim]
    plain_ribbons: int  # Nobody has asked for these either, but there is nothing to list them by.


def search(incident: Incident) -> Search:
    matches, victims = incident.matches, incident.directory.victims
    return Search(
        to_check=matches.to_check(),
        missing=matches.asked_for(Standing.MISSING),
        found=[*matches.asked_for(Standing.FOUND), *matches.asked_for(Standing.ELSEWHERE)],
        not_asked_for=list(filterfalse(matches.found().__contains__, victims)),
        plain_ribbons=len(incident.victims) - len(victims),
    )


def not_found(incident: Incident) -> list[Person]:
    """Those asked for whom no officer has confirmed as found."""
    return [*incident.matches.asked_for(Standing.POSSIBLE), *incident.matches.asked_for(Standing.MISSING)]


def lists_anyone(incident: Incident) -> bool:
    return any(incident.people.listed(listing) for listing in Listing)


def others_not_asked_for(incident: Incident) -> list[Person]:
    """The walk-ins and the uninjured whom nobody has been confirmed to be."""
    people, found = incident.people, incident.matches.found()
    everyone = (*people.listed(Listing.WALK_IN), *people.listed(Listing.UNINJURED))
    return [each for each in everyone if each not in found and not each.confirmed_as]


def description(who: Someone) -> str:
    """Such as "F 8, red top". It says nothing of their injuries."""
    by_sight = who.known_as if isinstance(who, Victim) and who.age is None else who.age_sex
    return ", ".join(filter(None, (by_sight, who.looks)))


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
