"""Two records that an officer has made one victim: what is kept of each, and why they may be two people after all."""

from collections.abc import Sequence
from typing import Any

from mci_tablet.incident import events as ev
from mci_tablet.incident.victims.facts import FACTS, Facts
from mci_tablet.incident.victims.places import seen_on_scene
from mci_tablet.incident.victims.victim import Victim


def keep_all_that_is_known(victim: Victim, before: Sequence[Facts], said_since: set[str]) -> None:
    """`before` holds each record as it was when they were joined, and `said_since` the facts given anew after that."""
    for key, fact in FACTS.items():
        if not fact.latest_wins and key not in said_since:
            known = [value for each in before if (value := getattr(each, fact.attribute)) not in (fact.unknown, None)]
            setattr(victim, fact.attribute, _combined(key, known) if known else fact.unknown)


def _combined(key: str, values: list[Any]) -> Any:
    if isinstance(values[0], tuple):
        return tuple(dict.fromkeys(each for value in values for each in value))
    if key == "name_from":
        return next((source for source in values if source != "victim"), "victim")
    if not isinstance(values[0], str) or key == "sex":
        return values[0]
    fullest: list[str] = []
    for text in sorted(values, key=len, reverse=True):
        if not any(_words(text) <= _words(other) for other in fullest):
            fullest.append(text)
    return " / ".join(sorted(fullest, key=values.index))


def _words(text: str) -> set[str]:
    return set(text.casefold().replace(",", " ").split())


def reasons_against(one: Victim, other: Victim) -> list[str]:
    """Why these two may not be one person, in words. Empty when nothing speaks against it."""
    reasons = []
    names = _words(one.name), _words(other.name)
    if not (names[0] <= names[1] or names[1] <= names[0]):
        reasons.append("their names differ")
    if None not in (one.age, other.age) and one.age != other.age:
        reasons.append(f"one is {one.age:g} and one is {other.age:g}")
    if one.sex and other.sex and one.sex != other.sex:
        reasons.append("their sexes differ")
    if seen_after_leaving(one, other) or seen_after_leaving(other, one):
        reasons.append("one was seen on scene after the other had left")
    return reasons


def seen_after_leaving(seen: Victim, gone: Victim) -> bool:
    if not (left := gone.left):
        return False
    own_leaving = seen.left
    times = [
        logged.stamp for logged in seen.history if seen_on_scene(logged.event) or isinstance(logged.event, ev.Loaded)
    ]
    on_scene = [stamp for stamp in (seen.first, *times) if not own_leaving or stamp.order <= own_leaving.order]
    return any(stamp.order > left.order for stamp in on_scene)
