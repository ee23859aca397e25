"""Events filed by subject and kept in order, so that a late one or an undo replays only its own subject."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import Generic, TypeVar

from msgspec import Struct

from mci_tablet.incident.entry import Order, Stamp
from mci_tablet.incident.events import E, Event

E_co = TypeVar("E_co", bound=Event, covariant=True)
Rank = tuple[Order, int]


class Fact(Struct, Generic[E_co], frozen=True, gc=False):
    """An event that stands. It is the `n`th of its entry."""

    stamp: Stamp
    n: int
    event: E_co


def rank(fact: Fact[Event]) -> Rank:
    return fact.stamp.order, fact.n


class Ledger(Generic[E]):
    def __init__(self) -> None:
        self._facts: dict[str, list[Fact[E]]] = {}
        self._changed: dict[str, int] = {}

    def file(self, subject: str, fact: Fact[E], stands: bool) -> None:
        """Put a fact in, or take it out again."""
        facts = self._facts.setdefault(subject, [])
        if stands and (not facts or facts[-1].stamp.order < fact.stamp.order):
            index = len(facts)
        else:
            index = bisect_left(facts, rank(fact), key=rank)
        if stands:
            facts.insert(index, fact)
        else:
            del facts[index]
            if not facts:
                del self._facts[subject]
        if index < self._changed.get(subject, index + 1):
            self._changed[subject] = index

    def take_changed(self) -> dict[str, int]:
        """The subjects changed since the last call, each with the position of its first change."""
        changed, self._changed = self._changed, {}
        return changed

    def of(self, subject: str = "") -> Sequence[Fact[E]]:
        return self._facts.get(subject, ())

    def latest(self, subject: str = "") -> Fact[E] | None:
        facts = self._facts.get(subject)
        return facts[-1] if facts else None

    def subjects(self) -> list[str]:
        """In the order that they first came up."""
        return sorted(self._facts, key=lambda subject: rank(self._facts[subject][0]))

    def each_latest(self) -> list[Fact[E]]:
        return [self._facts[subject][-1] for subject in self.subjects()]
