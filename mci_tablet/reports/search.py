"""Searching everyone in the record by part of a name, a tag or their looks, a sex and a rough age."""

from collections.abc import Callable

from mci_tablet.incident.finding.directory import Searchable
from mci_tablet.incident.finding.events import Listing
from mci_tablet.incident.finding.people import Someone
from mci_tablet.incident.finding.traits import age_fits_sight, by_sight, leeway
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.normalize import words
from mci_tablet.protocol.terms import Color, Place

_SHORTEST_SOUND = 4  # In letters. Fewer sound like too many names.
_BEGUN, _INSIDE, _SOUNDS_ALIKE, _NOT_RECORDED = 1, 2, 20, 200  # How far down the list each puts someone.


def find_people(incident: Incident, text: str = "", sex: str = "", age: float | None = None) -> list[Someone]:
    """Those who fit, the best fit first. A sex or an age that was never recorded rules nobody out."""
    parts = words(text).split()
    if text.strip() and not parts:
        return []
    found = incident.directory.everyone
    for part in sorted(parts, key=len, reverse=True):  # The longest rules out most.
        alike = incident.matches.with_word_like(part) if len(part) >= _SHORTEST_SOUND and part.isalpha() else ()
        found = [entry for entry in found if part in entry.text or entry.key in alike]
    if sex:
        found = [entry for entry in found if entry.sex in ("", sex)]
    if age is not None:
        found = [entry for entry in found if _could_be(entry.who, age)]
    if parts or sex or age is not None:
        found = sorted(found, key=_ranking(parts, sex, age))
    people = [entry.who for entry in found]
    # Someone asked for, or a walk-in, who turned out to be someone whom we know is listed once, as that person.
    walk_ins = (each for each in incident.people.listed(Listing.WALK_IN) if each.answers)
    same = incident.matches.found_as() | {each: incident.matches.someone(each.key) or each for each in walk_ins}
    return list(dict.fromkeys(same.get(who, who) for who in people)) if same else people


def unnamed_who_fit(incident: Incident, sex: str, age: float | None) -> list[Victim]:
    """The victims whom no name can find, and whom neither sex nor age rules out."""
    everywhere = (incident.victims.at(color, place) for color in Color for place in Place)  # Sorting them is slow.
    unnamed = (victim for victims in everywhere for victim in victims if not victim.name)
    return [who for who in unnamed if (not sex or who.sex in ("", sex)) and (age is None or _could_be(who, age))]


def _could_be(who: Someone, age: float) -> bool:
    if who.age is not None:
        return abs(who.age - age) <= leeway(age)
    return (child := by_sight(who)) is None or age_fits_sight(age, child)


def _ranking(parts: list[str], sex: str, age: float | None) -> Callable[[Searchable], float]:
    forms = [(f" {part} ", f" {part}", part) for part in parts]

    def rank(entry: Searchable) -> float:
        who, text, _, their_sex, _ = entry
        down: float = _NOT_RECORDED if sex and not their_sex else 0
        for whole, begun, part in forms:
            if whole not in text:
                down += _BEGUN if begun in text else _INSIDE if part in text else _SOUNDS_ALIKE
        if age is None:
            return down
        if who.age is None:
            return down + (_NOT_RECORDED if by_sight(who) is None else 1)
        return down + abs(who.age - age) / (leeway(age) + 1)

    return rank
