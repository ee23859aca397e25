"""Who is worth a look when nobody is alike enough to suggest. These raise no alert, and are on no sheet."""

from collections import Counter
from heapq import nlargest

from mci_tablet.incident.finding.events import Listing
from mci_tablet.incident.finding.matches import Match, Standing
from mci_tablet.incident.finding.name_words import main_words
from mci_tablet.incident.finding.people import Person, Someone
from mci_tablet.incident.finding.traits import (
    Likeness,
    Traits,
    age_fits_sight,
    ages_fit,
    by_sight,
    leeway,
    sexes_fit,
    traits_of,
)
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.victim import Victim

MOST_WEAK_LEADS = 4
_MOST_READ = 80  # Of each kind. Among thousands, more would hold up the tap and tell an officer nothing.


def weak_leads(incident: Incident, person: Person) -> list[Match]:
    """Best first: part of a name, then no name, then a name that may be wrong. None if an age or a sex differs."""
    matches = incident.matches
    outcome = matches.outcome(person)
    if person.listing is not Listing.ASKED_FOR or outcome.standing is not Standing.MISSING:
        return []
    sought, taken = traits_of(person), matches.found() | set(outcome.ruled_out)
    alike = Counter(key for word in main_words(sought.name) for key in matches.with_word_like(word))
    by_name = (matches.someone(key) for key in sorted(alike, key=lambda key: (-alike[key], key))[:_MOST_READ])
    leads: dict[Someone, Likeness] = {}
    for who in (*by_name, *_nameless_first(incident, person, taken)):
        if not who or who in leads or who in taken or not has_a_place(who):
            continue
        seen, words_alike = matches.traits(who), alike.get(who.key, 0)
        if seen.name and not words_alike and _is_likely_their_name(incident, who):
            continue
        if found := _weak_likeness(sought, seen, words_alike):
            leads[who] = found
    return [Match(who, leads[who].reason) for who in nlargest(MOST_WEAK_LEADS, leads, key=lambda who: leads[who].score)]


def has_a_place(who: Someone) -> bool:
    return isinstance(who, Victim) or who.listing is not Listing.ASKED_FOR


def _nameless_first(incident: Incident, person: Person, taken: set[Someone]) -> list[Someone]:
    """Those whom age or sex alone might point to."""
    age, people = person.age, incident.people
    walk_ins = (each for each in people.listed(Listing.WALK_IN) if not each.confirmed_as)
    everyone: list[Someone] = [*incident.directory.victims, *walk_ins, *people.listed(Listing.UNINJURED)]
    if age is not None:
        reach = leeway(age)
        of_that_age = [who for who in everyone if who.age is not None and -reach <= who.age - age <= reach]
        seen_as = [(who, by_sight(who)) for who in everyone if who.age is None]
        looks_it = (who for who, child in seen_as if child is not None and age_fits_sight(age, child))
        everyone = [*of_that_age, *looks_it, *(who for who, child in seen_as if child is None and who.sex)]
    free = [who for who in everyone if who not in taken]
    return sorted(free, key=lambda who: bool(who.name))[:_MOST_READ]


def _is_likely_their_name(incident: Incident, who: Someone) -> bool:
    """They gave it themselves, or it is like that of someone else who is asked for."""
    is_their_own = isinstance(who, Victim) and not who.name_is_unconfirmed
    return is_their_own or incident.matches.is_sought(who)


def _weak_likeness(sought: Traits, seen: Traits, words_alike: int) -> Likeness | None:
    ages, sexes = ages_fit(sought, seen), sexes_fit(sought, seen)
    if False in (ages, sexes) or not (words_alike or ages or (sexes and not seen.name)):
        return None
    score: float
    if words_alike:
        score, name = 2 + 2 * words_alike, "part of the name is alike"
    else:
        score, name = (0, "another name") if seen.name else (2, "no name to go by")
    if ages:
        score += 0.5 if sought.age is None or seen.age is None else 0.5 + 1 / (1 + abs(sought.age - seen.age))
    reasons = (name, "the age fits" if ages else "", "same sex" if sexes else "")
    return Likeness(score + (0.3 if sexes else 0), ", ".join(filter(None, reasons)))
