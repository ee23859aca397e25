"""Every pair of a seeker and a candidate who are alike, kept up to date from either side."""

from collections import defaultdict
from collections.abc import Collection, Mapping

from mci_tablet.incident.finding.likeness import TraitsIndex, likeness
from mci_tablet.incident.finding.traits import Likeness, Traits


class AlikePairs:
    """A seeker is someone asked for, or a walk-in. A candidate is anyone whose place is known."""

    def __init__(self) -> None:
        self.seekers, self.candidates = TraitsIndex(), TraitsIndex()
        self._by_seeker: dict[str, dict[str, Likeness]] = defaultdict(dict)
        self._by_candidate: dict[str, set[str]] = defaultdict(set)

    def candidates_for(self, seeker: str) -> Mapping[str, Likeness]:
        return self._by_seeker.get(seeker, {})

    def seekers_of(self, candidate: str) -> Collection[str]:
        return self._by_candidate.get(candidate, ())

    def put_seeker(self, key: str, traits: Traits | None) -> None:
        if traits == self.seekers.get(key):
            return
        for candidate in self._by_seeker.pop(key, ()):
            self._by_candidate[candidate].discard(key)
        self.seekers.put(key, traits)
        if traits:
            for candidate, theirs in self.candidates.near(traits).items():
                self._compare(key, traits, candidate, theirs)

    def put_candidate(self, key: str, traits: Traits | None) -> None:
        if traits == self.candidates.get(key):
            return
        for seeker in self._by_candidate.pop(key, ()):
            del self._by_seeker[seeker][key]
        self.candidates.put(key, traits)
        if traits:
            for seeker, theirs in self.seekers.near(traits).items():
                self._compare(seeker, theirs, key, traits)

    def _compare(self, seeker: str, sought: Traits, candidate: str, seen: Traits) -> None:
        if seeker != candidate and (found := likeness(sought, seen)):
            self._by_seeker[seeker][candidate] = found
            self._by_candidate[candidate].add(seeker)
