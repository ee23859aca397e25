"""Whether two descriptions may be of one person, how likely that is, and why."""

from collections import defaultdict
from typing import NamedTuple

from mci_tablet.incident.finding.name_index import NameIndex
from mci_tablet.incident.finding.names import name_likeness
from mci_tablet.incident.finding.traits import Likeness, Traits, ages_fit, sexes_fit

_WORTH_ASKING = 0.82
_SURE_NAME = 0.97  # Such a name is offered whatever else differs, since an age or a sex can be keyed wrong.


class _Evidence(NamedTuple):
    weight: float
    words: str


def likeness(one: Traits, other: Traits) -> Likeness | None:
    """None if it is not worth an officer's time."""
    shared = sorted(one.looks & other.looks)
    ages, sexes = ages_fit(one, other), sexes_fit(one, other)
    if one.name and other.name:
        if not (name := name_likeness(one.name, other.name)):
            return None
        evidence = [_Evidence(*name)]
    elif False not in (ages, sexes) and len(shared) >= (1 if ages and sexes else 2):
        name, evidence = None, [_Evidence(0.5, "no name to go by")]
    else:
        return None
    if ages is not None:
        evidence.append(_age(one, other, ages))
    if sexes is not None:
        evidence.append(_Evidence(0.01, "same sex") if sexes else _Evidence(-0.1, "but the sex differs"))
    evidence += (_Evidence(0.03, feature) for feature in shared)
    score = sum(each.weight for each in evidence)
    if name and name.score < _SURE_NAME and score < _WORTH_ASKING:
        return None
    return Likeness(score, ", ".join(each.words for each in sorted(evidence, key=lambda each: each.weight < 0)))


def _age(one: Traits, other: Traits, fit: bool) -> _Evidence:
    if one.age is None or other.age is None:
        return _Evidence(0.02, "the age fits") if fit else _Evidence(-0.16, "but one is a child")
    ages = f"ages {one.age:g} and {other.age:g}"
    if not fit:
        return _Evidence(-0.16, f"but {ages}")
    return _Evidence(0.06 / (1 + abs(one.age - other.age) / 4), "same age" if one.age == other.age else ages)


class TraitsIndex:
    """Descriptions by key. It finds all that are like another, without comparing each."""

    def __init__(self) -> None:
        self.names = NameIndex()
        self._traits: dict[str, Traits] = {}
        self._by_feature: dict[tuple[str, bool], set[str]] = defaultdict(set)  # And by whether they have a name.

    def get(self, key: str) -> Traits | None:
        return self._traits.get(key)

    def put(self, key: str, traits: Traits | None) -> None:
        if old := self._traits.pop(key, None):
            for feature in old.looks:
                self._by_feature[feature, bool(old.name)].discard(key)
        self.names.put(key, traits.name if traits else ())
        if traits:
            self._traits[key] = traits
            for feature in traits.looks:
                self._by_feature[feature, bool(traits.name)].add(key)

    def near(self, traits: Traits) -> dict[str, Traits]:
        """Those that `likeness` might accept."""
        if not self._traits:
            return {}
        keys = self.names.near(traits.name)
        for feature in traits.looks:
            keys |= self._by_feature[feature, False]
            if not traits.name:
                keys |= self._by_feature[feature, True]
        return {key: self._traits[key] for key in keys}
