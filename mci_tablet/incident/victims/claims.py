"""Matches the victims who came in wearing a ribbon of one color to the ribbons that Triage counted.

A claim may take any ribbon whose tablet had not seen that claim: one entered in sight of it is somebody else. A late
claim may take any that had been counted by its time. Claims choose in order: the oldest ribbon of which nothing is
known, or else a described one. A claim that finds neither may move another tablet's claim on to a ribbon that only that
claim can take. The result depends on the claims and ribbons alone, and not on how they arrived.
"""

from bisect import bisect_left, insort
from collections.abc import Collection, Iterable

from msgspec import Struct

from mci_tablet.incident.events import VersionVector
from mci_tablet.incident.log.entry import Order

_LATE = ""  # Late claims share one queue, as if one writer had made them all.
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


class _Queue:
    """Ribbons in the order in which one writer's claims may take them.

    A claim may take any of them before the first whose tablet already had that claim when it counted the ribbon.
    """

    def __init__(self, name: str, ribbons: Iterable[Claimable]) -> None:
        self.name = name
        self.ribbons = sorted(ribbons, key=self.key)
        self.taken = 0  # All before this are taken.
        self.stuck = 0  # All before this are held by claims that cannot move.

    def key(self, ribbon: Claimable) -> tuple[float, Order, int, str]:
        return ribbon.threshold(self.name), ribbon.order, ribbon.number, ribbon.victim

    def index(self, ribbon: Claimable) -> int:
        return bisect_left(self.ribbons, self.key(ribbon), key=self.key)

    def allows(self, index: int, claim: Claim) -> bool:
        return index < len(self.ribbons) and self.ribbons[index].threshold(self.name) < claim.position


class Matching:
    def __init__(self) -> None:
        self.holders: dict[str, Claim] = {}  # By the ribbon they took.
        self.unmatched: set[str] = set()
        self._claims: dict[str, Claim] = {}
        self._ribbons: dict[str, Claimable] = {}
        self._queues: dict[str, tuple[_Queue, _Queue]] = {}  # For each writer: the plain ribbons, and the described.
        self._waiting: list[Claim] = []
        self._matched: list[tuple[Claim, str]] = []  # In order, each with the ribbon it took without moving another.
        self._highest: dict[str, float] = {}  # The furthest claim in each queue.
        self._flipped: set[str] = set()
        self._all_took_plain = True  # No claim has had to look past the plain ribbons.
        self._stale = False

    @property
    def free(self) -> int:
        return len(self._ribbons) - len(self.holders)

    @property
    def claims(self) -> Collection[Claim]:
        return self._claims.values()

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
        self._flipped.add(ribbon)
        for queues in self._queues.values():
            queue = queues[self._ribbons[ribbon].described]
            queue.taken = min(queue.taken, queue.index(self._ribbons[ribbon]))
        return True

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
        if self._stale:
            return
        for queues in self._queues.values():
            if old:
                del queues[old.described].ribbons[queues[old.described].index(old)]
            if ribbon:
                insort(queues[ribbon.described].ribbons, ribbon, key=queues[ribbon.described].key)

    def _would_have_been_reached(self, ribbon: Claimable) -> bool:
        """Whether a claim that is already matched might have come to this ribbon, had it been there."""
        if self._all_took_plain:
            return not ribbon.described and any(plain.index(ribbon) < plain.taken for plain, _ in self._queues.values())
        return any(ribbon.threshold(queue) < position for queue, position in self._highest.items())

    def update(self) -> set[str]:
        """Match what is waiting, and return the ribbons that were taken or given back."""
        before, given_back = None, set(self._flipped)
        if self._stale:
            before = self.holders
            self.holders, self.unmatched, self._queues, self._highest, self._matched = {}, set(), {}, {}, []
            self._waiting, self._stale, self._all_took_plain = list(self._claims.values()), False, True
        for claim in sorted(self._waiting, key=_turn):
            self._highest[claim.queue] = max(claim.position, self._highest.get(claim.queue, claim.position))
            ribbon = self._take_oldest(claim)
            self._matched.append((claim, ribbon))
            self._all_took_plain &= bool(ribbon) and not self._ribbons[ribbon].described
            if not (ribbon or self._make_room(claim)):
                self.unmatched.add(claim.victim)
        flipped, self._flipped, self._waiting = self._flipped, set(), []
        return flipped if before is None else given_back | (before.keys() ^ self.holders.keys())

    def _queues_of(self, claim: Claim) -> tuple[_Queue, _Queue]:
        if claim.queue not in self._queues:
            plain = _Queue(claim.queue, (ribbon for ribbon in self._ribbons.values() if not ribbon.described))
            described = _Queue(claim.queue, (ribbon for ribbon in self._ribbons.values() if ribbon.described))
            self._queues[claim.queue] = plain, described
        return self._queues[claim.queue]

    def _take_oldest(self, claim: Claim) -> str:
        for queue in self._queues_of(claim):
            while queue.allows(queue.taken, claim):
                ribbon = queue.ribbons[queue.taken].victim
                queue.taken += 1
                if ribbon not in self.holders:
                    self.holders[ribbon] = claim
                    self._flipped.add(ribbon)
                    return ribbon
        return ""

    def _make_room(self, claim: Claim) -> bool:
        """Search for a chain of claims that can each move on by one ribbon: an augmenting path."""
        reached = {queue: queue.stuck for queues in self._queues.values() for queue in queues}
        wanted_by: dict[str, tuple[Claim, str | None]] = {}  # With the ribbon that the claim would give up for it.
        movers: list[tuple[Claim, str | None]] = [(claim, None)]
        for mover, held in movers:
            for queue in self._queues_of(mover):
                while queue.allows(reached[queue], mover):
                    ribbon = queue.ribbons[reached[queue]].victim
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


def _turn(claim: Claim) -> tuple[Order, str]:
    return claim.order, claim.victim
