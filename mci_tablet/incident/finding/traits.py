"""What is compared when two people may be one."""

from typing import NamedTuple

from mci_tablet.incident.finding.looks import features
from mci_tablet.incident.finding.name_words import name_words
from mci_tablet.incident.finding.people import Someone
from mci_tablet.incident.victims.victim import Victim

_OLDEST_CHILD, _YOUNGEST_ADULT = 17, 13  # By sight, a teenager can be taken for either.


class Traits(NamedTuple):
    name: tuple[str, ...] = ()
    age: float | None = None
    sex: str = ""
    looks: frozenset[str] = frozenset()
    child: bool | None = None  # As judged by sight, where no age is known.


class Likeness(NamedTuple):
    score: float  # Only for ranking.
    reason: str


def by_sight(someone: Someone) -> bool | None:
    """Whether they were taken for a child, which a responder is not. None if nobody has said."""
    if isinstance(someone, Victim) and (someone.child or someone.adult or someone.responder):
        return someone.child
    return None


def age_fits_sight(age: float, child: bool) -> bool:
    return age <= _OLDEST_CHILD if child else age >= _YOUNGEST_ADULT


def traits_of(someone: Someone) -> Traits:
    return Traits(name_words(someone.name), someone.age, someone.sex, features(someone.looks), by_sight(someone))


def leeway(age: float) -> float:
    """How far off a guess may be: a few years for a child, and more for the old."""
    return max(3, age / 4)


def ages_fit(one: Traits, other: Traits) -> bool | None:
    """None where either is not known."""
    if one.age is not None and other.age is not None:
        return abs(one.age - other.age) <= leeway(min(one.age, other.age))
    for age, child in ((one.age, other.child), (other.age, one.child)):
        if age is not None and child is not None:
            return age_fits_sight(age, child)
    return None


def sexes_fit(one: Traits, other: Traits) -> bool | None:
    return one.sex == other.sex if {one.sex, other.sex} <= {"M", "F"} else None
