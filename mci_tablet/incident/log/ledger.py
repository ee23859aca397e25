"""Events filed by subject and kept in order, so that a late one or an undo replays only its own subject."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import Generic, NamedTuple, Self, TypeVar

from msgspec import Struct

from mci_tablet.incident.events import E, Event
from mci_tablet.incident.log.copyable import Copyable
from mci_tablet.incident.log.entry import Order, Stamp

E_co = TypeVar("E_co", bound=Event, covariant=True)
Rank = tuple[Order, int]


class Logged(Struct, Generic[E_co], frozen=True, gc=False):
    """An event with its entry's stamp. It is the `n`th event of that entry."""

    stamp: Stamp
    n: int
    event: E_co


EntryEvents = tuple[Logged[Event], ...]  # Some or all of one entry's events, in order.


class Filed(NamedTuple):
    """A standing entry's events, as later corrections have left them."""

    stamp: Stamp
    events: Sequence[Event]


def rank(logged: Logged[Event]) -> Rank:
    return logged.stamp.order, logged.n


class Ledger(Copyable, Generic[E]):
    def __init__(self) -> None:
        self._history: dict[str, list[Logged[E]]] = {}
        self._changed: dict[str, int] = {}
        self._unshared: set[str] | None = None  # The subjects whose lists no copy has. None if it was never copied.

    def copy(self) -> Self:
        """The two share each subject's list until one changes it, since copying thousands would hold up a tap."""
        twin = type(self)()
        twin._history, twin._changed = self._history.copy(), self._changed.copy()
        twin._unshared, self._unshared = set(), set()
        return twin

    def file(self, subject: str, logged: Logged[E], stands: bool) -> None:
        """Put an event in its place, or take it out again if it no longer `stands`."""
        history = self._history.setdefault(subject, [])
        if self._unshared is not None and subject not in self._unshared:
            history = self._history[subject] = history.copy()
            self._unshared.add(subject)
        if stands and (not history or history[-1].stamp.order < logged.stamp.order):
            index = len(history)
        else:
            index = bisect_left(history, rank(logged), key=rank)
        if stands:
            history.insert(index, logged)
        else:
            del history[index]
            if not history:
                del self._history[subject]
        if index < self._changed.get(subject, index + 1):
            self._changed[subject] = index

    def take_changed(self) -> dict[str, int]:
        """The subjects changed since the last call, each with the position of its first change."""
        changed, self._changed = self._changed, {}
        return changed

    def of(self, subject: str = "") -> Sequence[Logged[E]]:
        return self._history.get(subject, ())

    def latest(self, subject: str = "") -> Logged[E] | None:
        history = self._history.get(subject)
        return history[-1] if history else None

    def subjects(self) -> list[str]:
        """In the order that they first came up."""
        return sorted(self._history, key=lambda subject: rank(self._history[subject][0]))

    def each_latest(self) -> list[Logged[E]]:
        return [self._history[subject][-1] for subject in self.subjects()]
