"""Matches the victims who came in wearing a ribbon of one color to the ribbons that Triage counted.

A claim may take any ribbon whose tablet had not seen that claim: one entered in sight of it is somebody else. A late
claim may take any that had been counted by its time. Claims choose in order: the oldest ribbon of which nothing is
known, or else a described one. A claim that finds neither may move another tablet's claim on to a ribbon that only that
claim can take. The result depends on the claims and ribbons alone, and not on how they arrived.
"""

import math
from bisect import bisect_left, insort
from collections.abc import Collection, Iterable
from operator import attrgetter
from typing import NamedTuple

from msgspec import Struct

from mci_tablet.incident.events import VersionVector
from mci_tablet.incident.log.copyable import Copyable
from mci_tablet.incident.log.entry import Order

_LATE = ""  # Late claims share one queue, as if one writer had made them all.
_turn = attrgetter("order", "victim")  # The order in which claims choose.
_SAME_INSTANT = 0.0005  # Seconds. A ribbon counted at a late claim's very time had been counted by then.


class Claim(Struct, frozen=True, gc=False):
    order: Order
    victim: str
    late_at: float | None = None  # The steady time of a late one.

    @property
    def queue(self) -> str:
        return self.order[1] if self.late_at is None else _LATE

    @property
    def position(self) -> float:
        """It may take the ribbons whose threshold in its queue is lower than this."""
        return self.order[2] if self.late_at is None else self.late_at + _SAME_INSTANT

    def may_take(self, ribbon: "Claimable") -> bool:
        return ribbon.threshold(self.queue) < self.position


class Claimable(Struct, frozen=True, gc=False):
    """A ribbon that may be claimed."""

    order: Order
    number: int
    victim: str
    seen: VersionVector
    counted_at: float = 0
    described: bool = False

    def threshold(self, queue: str) -> float:
        return self.counted_at if queue == _LATE else self.seen.get(queue, 0)


class _Ranked(NamedTuple):
    threshold: float
    order: Order
    number: int
    victim: str


class _Queue(Copyable):
    """Ribbons in the order in which one writer's claims may take them.

    A claim may take any of them before the first whose tablet already had that claim when it counted the ribbon.
    """

    def __init__(self, name: str, ribbons: Iterable[Claimable]) -> None:
        self.name = name
        self.ribbons = sorted(map(self._rank, ribbons))
        self.taken = 0  # All before this are taken.
        self.stuck = 0  # All before this are held by claims that cannot move.

    def _rank(self, ribbon: Claimable) -> _Ranked:
        return _Ranked(ribbon.threshold(self.name), ribbon.order, ribbon.number, ribbon.victim)

    def index(self, ribbon: Claimable) -> int:
        return bisect_left(self.ribbons, self._rank(ribbon))

    def add(self, ribbon: Claimable) -> None:
        insort(self.ribbons, self._rank(ribbon))

    def remove(self, ribbon: Claimable) -> None:
        del self.ribbons[self.index(ribbon)]

    def at(self, index: int, position: float) -> str:
        """The key of the ribbon at that index, if a claim at that position may take it."""
        if index < len(self.ribbons) and (ranked := self.ribbons[index]).threshold < position:
            return ranked.victim
        return ""


class _Queues(Copyable):
    def __init__(self, name: str, ribbons: Collection[Claimable]) -> None:
        self.plain = _Queue(name, (ribbon for ribbon in ribbons if not ribbon.described))
        self.described = _Queue(name, (ribbon for ribbon in ribbons if ribbon.described))

    def __iter__(self):
        return iter((self.plain, self.described))

    def __getitem__(self, n):
        return self.described if n else self.plain


class Matching(Copyable):
    def __init__(self) -> None:
        self.holders: dict[str, Claim] = {}  # By the ribbon they took.
        self.unmatched: set[str] = set()
        self._claims: dict[str, Claim] = {}
        self._ribbons: dict[str, Claimable] = {}
        self._queues: dict[str, _Queues] = {}  # By writer.
        self._waiting: list[Claim] = []
        self._matched: list[tuple[Claim, str]] = []  # In order, each with the ribbon it took without moving another.
        self._highest: dict[str, float] = {}  # The furthest claim in each queue.
        self._flipped: set[str] = set()
        self._all_took_plain = True  # No claim has had to look past the plain ribbons.
        self._stale = False

    @property
    def free(self) -> int:
        return len(self._ribbons) - len(self.holders)

    def last_claims(self) -> VersionVector:
        """For each writer, its last entry that holds a claim made on time."""
        return {writer: int(position) for writer, position in self._highest.items() if writer != _LATE}

    def has_free(self, claim: Claim) -> bool:
        """Whether that claim would still find a ribbon."""
        free = (ribbon for key, ribbon in self._ribbons.items() if key not in self.holders)
        return any(map(claim.may_take, free))

    def could_trade(self, held: str, barred: Collection[str]) -> bool:
        """Whether the claim on that ribbon could as well have taken another, with every claim still matched."""
        claim, own = self.holders[held], self._ribbons[held]
        for key, ribbon in self._ribbons.items():
            holder = self.holders.get(key)
            if (
                key not in barred
                and claim.may_take(ribbon)
                and (holder.may_take(own) if holder else not ribbon.described)
            ):
                return True
        return False

    def set_claim(self, victim: str, claim: Claim | None) -> None:
        old = self._claims.get(victim)
        if claim == old:
            return
        if claim:
            self._claims[victim] = claim
            self._waiting.append(claim)
        else:
            del self._claims[victim]
        if old and not self._take_back(old):
            self._stale = True
        if claim and self._matched and _turn(claim) < _turn(self._matched[-1][0]):
            self._stale = True

    def _take_back(self, claim: Claim) -> bool:
        """Undo the latest claim without matching the others afresh, if it simply took a free ribbon."""
        last, ribbon = self._matched[-1] if self._matched else (None, "")
        if self._stale or last != claim or not ribbon:
            return False
        del self._matched[-1], self.holders[ribbon]
        self._lower_highest(claim.queue)
        self._flipped.add(ribbon)
        for queues in self._queues.values():
            queue = queues[self._ribbons[ribbon].described]
            queue.taken = min(queue.taken, queue.index(self._ribbons[ribbon]))
        return True

    def _lower_highest(self, writer: str) -> None:
        if writer == _LATE:
            return  # Too high a mark only costs a needless matching.
        # A writer's claims choose in the order that it made them, so its last to choose is its furthest.
        if last := next((claim for claim, _ in reversed(self._matched) if claim.queue == writer), None):
            self._highest[writer] = last.position
        else:
            del self._highest[writer]

    def set_ribbon(self, victim: str, ribbon: Claimable | None) -> None:
        old = self._ribbons.get(victim)
        if ribbon == old:
            return
        # Nothing is matched afresh for a ribbon that no claim so far has taken, or could take.
        self._stale |= victim in self.holders
        if ribbon:
            self._ribbons[victim] = ribbon
            self._stale = self._stale or self._would_have_been_reached(ribbon)
        else:
            del self._ribbons[victim]
        for queues in self._queues.values():
            if old:
                queues[old.described].remove(old)
            if ribbon:
                queues[ribbon.described].add(ribbon)

    def _would_have_been_reached(self, ribbon: Claimable) -> bool:
        """Whether a claim that is already matched might have come to this ribbon, had it been there."""
        if self._all_took_plain:
            return not ribbon.described and any(plain.index(ribbon) < plain.taken for plain, _ in self._queues.values())
        return any(ribbon.threshold(queue) < position for queue, position in self._highest.items())

    def update(self) -> set[str]:
        """Match what is waiting, and return the ribbons that were taken or given back."""
        before, given_back = self.holders if self._stale else None, set(self._flipped)
        if self._stale:
            self._start_afresh()
        for claim in sorted(self._waiting, key=_turn):
            writer, position = claim.queue, claim.position
            if position > self._highest.get(writer, -math.inf):
                self._highest[writer] = position
            plain, described = self._queues.get(writer) or self._make_queues(writer)
            if not (ribbon := self._take_oldest(plain, claim, position)):
                self._all_took_plain = False
                ribbon = self._take_oldest(described, claim, position)
            self._matched.append((claim, ribbon))
            if not (ribbon or self._make_room(claim)):
                self.unmatched.add(claim.victim)
        flipped, self._flipped, self._waiting = self._flipped, set(), []
        return flipped if before is None else given_back | (before.keys() ^ self.holders.keys())

    def _start_afresh(self) -> None:
        """The queues stay sorted, since sorting them takes longer than matching."""
        self.holders, self.unmatched, self._highest, self._matched = {}, set(), {}, []
        self._waiting, self._stale, self._all_took_plain = list(self._claims.values()), False, True
        for queues in self._queues.values():
            for queue in queues:
                queue.taken = queue.stuck = 0

    def _make_queues(self, writer: str) -> tuple[_Queue, _Queue]:
        self._queues[writer] = _Queues(writer, self._ribbons.values())
        return self._queues[writer]

    def _take_oldest(self, queue: _Queue, claim: Claim, position: float) -> str:
        while ribbon := queue.at(queue.taken, position):
            queue.taken += 1
            if ribbon not in self.holders:
                self.holders[ribbon] = claim
                self._flipped.add(ribbon)
                break
        return ribbon

    def _make_room(self, claim: Claim) -> bool:
        """Search for a chain of claims that can each move on by one ribbon: an augmenting path."""
        reached = {queue: queue.stuck for queues in self._queues.values() for queue in queues}
        wanted_by: dict[str, tuple[Claim, str | None]] = {}  # With the ribbon that the claim would give up for it.
        movers: list[tuple[Claim, str | None]] = [(claim, None)]
        for mover, held in movers:
            for queue in self._queues[mover.queue]:
                while ribbon := queue.at(reached[queue], mover.position):
                    reached[queue] += 1
                    if ribbon in wanted_by:
                        continue
                    wanted_by[ribbon] = mover, held
                    if ribbon not in self.holders:
                        self._move_along(ribbon, wanted_by)
                        return True
                    movers.append((self.holders[ribbon], ribbon))
        for queue, index in reached.items():
            queue.stuck = index
        return False

    def _move_along(self, free: str, wanted_by: dict[str, tuple[Claim, str | None]]) -> None:
        self._flipped.add(free)
        freed: str | None = free
        while freed:
            taker, given_up = wanted_by[freed]
            self.holders[freed], freed = taker, given_up
