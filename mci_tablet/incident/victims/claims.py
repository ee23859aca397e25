"""Which counted ribbons of one color have been claimed.

A claim may take any ribbon whose tablet had not seen that claim: one entered in sight of it is somebody else.
Claims choose in order, oldest ribbon first. One that finds none may move another tablet's claim on to a ribbon
that only that claim can take. The result depends on the claims and ribbons alone, not on how they arrived.
"""

from bisect import bisect_left, insort

from msgspec import Struct

from mci_tablet.incident.events import VersionVector
from mci_tablet.incident.log.entry import Order


class Claim(Struct, frozen=True, order=True, gc=False):
    order: Order
    victim: str


class Claimable(Struct, frozen=True, gc=False):
    """A ribbon that may be claimed."""

    order: Order
    number: int
    victim: str
    seen: VersionVector


class _Queue:
    """The ribbons as one writer's claims meet them. A claim may take those up to the first that has seen it."""

    def __init__(self, writer: str, ribbons: list[Claimable]) -> None:
        self.writer = writer
        self.ribbons = sorted(ribbons, key=self.key)
        self.taken = 0  # All before this are taken.
        self.stuck = 0  # All before this are held by claims that cannot move.

    def key(self, ribbon: Claimable) -> tuple[int, Order, int, str]:
        return ribbon.seen.get(self.writer, 0), ribbon.order, ribbon.number, ribbon.victim

    def index(self, ribbon: Claimable) -> int:
        return bisect_left(self.ribbons, self.key(ribbon), key=self.key)

    def allows(self, index: int, claim: Claim) -> bool:
        return index < len(self.ribbons) and self.ribbons[index].seen.get(self.writer, 0) < claim.order[2]


class Matching:
    def __init__(self) -> None:
        self.holders: dict[str, Claim] = {}  # By the ribbon they took.
        self.unmatched: set[str] = set()
        self._claims: dict[str, Claim] = {}
        self._ribbons: dict[str, Claimable] = {}
        self._queues: dict[str, _Queue] = {}
        self._waiting: list[Claim] = []
        self._matched: list[tuple[Claim, str]] = []  # In order, each with the ribbon it took without moving another.
        self._highest: VersionVector = {}
        self._flipped: set[str] = set()
        self._stale = False

    @property
    def free(self) -> int:
        return len(self._ribbons) - len(self.holders)

    def has_free(self, writer: str, seq: int) -> bool:
        """Whether a claim made in that entry would still find a ribbon."""
        return any(key not in self.holders and r.seen.get(writer, 0) < seq for key, r in self._ribbons.items())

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
        if claim and self._matched and claim < self._matched[-1][0]:
            self._stale = True

    def _take_back(self, claim: Claim) -> bool:
        """Undo the latest claim without matching the others afresh, if it simply took a free ribbon."""
        last, ribbon = self._matched[-1] if self._matched else (None, "")
        if self._stale or last != claim or not ribbon:
            return False
        del self._matched[-1], self.holders[ribbon]
        self._flipped.add(ribbon)
        for queue in self._queues.values():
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
            self._stale |= any(ribbon.seen.get(writer, 0) < seq for writer, seq in self._highest.items())
        else:
            del self._ribbons[victim]
        for queue in () if self._stale else self._queues.values():
            if old:
                del queue.ribbons[queue.index(old)]
            if ribbon:
                insort(queue.ribbons, ribbon, key=queue.key)

    def update(self) -> set[str]:
        """Match what is waiting, and return the ribbons that were taken or given back."""
        before, given_back = None, set(self._flipped)
        if self._stale:
            before = self.holders
            self.holders, self.unmatched, self._queues, self._highest, self._matched = {}, set(), {}, {}, []
            self._waiting, self._stale = list(self._claims.values()), False
        for claim in sorted(self._waiting):
            _, writer, seq = claim.order
            self._highest[writer] = max(seq, self._highest.get(writer, 0))
            ribbon = self._take_oldest(claim)
            self._matched.append((claim, ribbon))
            if not (ribbon or self._make_room(claim)):
                self.unmatched.add(claim.victim)
        flipped, self._flipped, self._waiting = self._flipped, set(), []
        return flipped if before is None else given_back | (before.keys() ^ self.holders.keys())

    def _queue(self, claim: Claim) -> _Queue:
        writer = claim.order[1]
        if writer not in self._queues:
            self._queues[writer] = _Queue(writer, list(self._ribbons.values()))
        return self._queues[writer]

    def _take_oldest(self, claim: Claim) -> str:
        queue = self._queue(claim)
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
        reached = {queue: queue.stuck for queue in self._queues.values()}
        wanted_by: dict[str, tuple[Claim, str | None]] = {}
        movers: list[tuple[Claim, str | None]] = [(claim, None)]
        for mover, held in movers:
            queue = self._queue(mover)
            while queue.allows(reached[queue], mover):
                ribbon = queue.ribbons[reached[queue]].victim
                reached[queue] += 1
                if ribbon in wanted_by:
                    continue
                wanted_by[ribbon] = mover, held
                if ribbon in self.holders:
                    movers.append((self.holders[ribbon], ribbon))
                    continue
                self._flipped.add(ribbon)
                freed: str | None = ribbon
                while freed:
                    taker, given_up = wanted_by[freed]
                    self.holders[freed], freed = taker, given_up
                return True
        for queue, index in reached.items():
            queue.stuck = index
        return False
