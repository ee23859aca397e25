"""Matches the victims who came in wearing a ribbon of one color to the ribbons that Triage counted.

A claim may take any ribbon whose tablet had not seen that claim: one entered in sight of it is somebody else. A late
claim may take any that had been counted by its time. Claims choose in order: the oldest ribbon of which nothing is
known, or else a described one. A claim that finds neither may move another tablet's claim on to a ribbon that only that
claim can take. The result depends on the claims and ribbons alone, and not on how they arrived.
"""

from bisect import bisect_left, insort
from collections.abc import Collection, Container, Iterable, Iterator

from msgspec import Struct

from mci_tablet.incident.events import VersionVector
from mci_tablet.incident.log.copyable import Copyable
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


# Plain tuples, which sort and unpack fastest. A late entry has every claim of its color matched again.
_Ranked = tuple[float, Order, int, str]  # A ribbon's threshold, order, number and key.
_Turn = tuple[Order, str, str, float, Claim]  # A claim's order, victim, queue and position, and the claim.


def _turn(claim: Claim) -> _Turn:
    return claim.order, claim.victim, claim.queue, claim.position, claim


class _Queue(Copyable):
    """Ribbons in the order in which one writer's claims may take them.

    A claim may take any of them before the first whose tablet already had that claim when it counted the ribbon.
    """

    def __init__(self, name: str, ribbons: Iterable[Claimable]) -> None:
        self.name = name
        self._ribbons = sorted(map(self._rank, ribbons))
        self.taken = 0  # All before this are taken.
        self.stuck = 0  # All before this are held by claims that cannot move.

    def _rank(self, ribbon: Claimable) -> _Ranked:
        return ribbon.threshold(self.name), ribbon.order, ribbon.number, ribbon.victim

    def index(self, ribbon: Claimable) -> int:
        return bisect_left(self._ribbons, self._rank(ribbon))

    def add(self, ribbon: Claimable) -> None:
        insort(self._ribbons, self._rank(ribbon))

    def remove(self, ribbon: Claimable) -> None:
        del self._ribbons[self.index(ribbon)]

    def take(self, position: float, held: Container[str]) -> str:
        """The key of the oldest free ribbon that a claim at that position may take, if there is one."""
        ribbons = self._ribbons
        while self.taken < len(ribbons):
            threshold, _, _, key = ribbons[self.taken]
            if threshold >= position:
                break
            self.taken += 1
            if key not in held:
                return key
        return ""

    def within_reach(self, start: int, position: float) -> Iterator[str]:
        """From that index on, the keys of those that a claim at that position may take."""
        ribbons = self._ribbons
        while start < len(ribbons) and ribbons[start][0] < position:
            yield ribbons[start][3]
            start += 1


class Matching(Copyable):
    def __init__(self) -> None:
        self.holders: dict[str, Claim] = {}  # By the ribbon they took.
        self.unmatched: set[str] = set()
        self._claims: dict[str, Claim] = {}
        self._ribbons: dict[str, Claimable] = {}
        self._plain: dict[str, _Queue] = {}  # By writer.
        self._described: dict[str, _Queue] = {}
        self._turns: list[_Turn] = []  # In the order in which the claims choose.
        self._took: list[str] = []  # For each that has chosen, the ribbon that it took without moving another.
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
        if old:
            del self._claims[victim], self._turns[index := bisect_left(self._turns, _turn(old))]
            if index < len(self._took) and not self._take_back(index, old):
                self._stale = True
        if claim:
            self._claims[victim] = claim
            self._turns.insert(index := bisect_left(self._turns, _turn(claim)), _turn(claim))
            self._stale |= index < len(self._took)

    def _take_back(self, index: int, claim: Claim) -> bool:
        """Undo the latest claim without matching the others afresh, if it simply took a free ribbon."""
        if self._stale or index != len(self._took) - 1 or not self._took[index]:
            return False
        ribbon = self._ribbons[self._took.pop()]
        del self.holders[ribbon.victim]
        self._lower_highest(claim.queue)
        self._flipped.add(ribbon.victim)
        for queue in self._queues_of(ribbon):
            queue.taken = min(queue.taken, queue.index(ribbon))
        return True

    def _queues_of(self, ribbon: Claimable) -> Iterable[_Queue]:
        return (self._described if ribbon.described else self._plain).values()

    def _lower_highest(self, writer: str) -> None:
        if writer == _LATE:
            return  # Too high a mark only costs a needless matching.
        # A writer's claims choose in the order that it made them, so its last to choose is its furthest.
        chosen = (self._turns[n][-1] for n in reversed(range(len(self._took))))
        if last := next((claim for claim in chosen if claim.queue == writer), None):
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
        if old:
            for queue in self._queues_of(old):
                queue.remove(old)
        if ribbon:
            for queue in self._queues_of(ribbon):
                queue.add(ribbon)

    def _would_have_been_reached(self, ribbon: Claimable) -> bool:
        """Whether a claim that is already matched might have come to this ribbon, had it been there."""
        if self._all_took_plain:
            return not ribbon.described and any(queue.index(ribbon) < queue.taken for queue in self._plain.values())
        return any(ribbon.threshold(queue) < position for queue, position in self._highest.items())

    def update(self) -> set[str]:
        """Match what is waiting, and return the ribbons that were taken or given back."""
        before, given_back = self.holders if self._stale else None, set(self._flipped)
        if self._stale:
            self._start_afresh()
        holders, took, highest, start = self.holders, self._took, self._highest, len(self._took)
        for _, victim, writer, position, claim in self._turns[start:]:
            if writer not in highest or position > highest[writer]:
                highest[writer] = position
            if not (ribbon := (self._plain.get(writer) or self._make_queues(writer)).take(position, holders)):
                self._all_took_plain = False
                ribbon = self._described[writer].take(position, holders)
            took.append(ribbon)
            if ribbon:
                holders[ribbon] = claim
            elif not self._make_room(claim):
                self.unmatched.add(victim)
        flipped, self._flipped = self._flipped, set()
        if before is None:
            return flipped.union(filter(None, took[start:]))
        return given_back | (before.keys() ^ holders.keys())

    def _start_afresh(self) -> None:
        """The queues stay sorted, since sorting them takes longer than matching."""
        self.holders, self.unmatched, self._highest, self._took = {}, set(), {}, []
        self._stale, self._all_took_plain = False, True
        for queue in (*self._plain.values(), *self._described.values()):
            queue.taken = queue.stuck = 0

    def _make_queues(self, writer: str) -> _Queue:
        """Returns the queue of plain ribbons."""
        self._plain[writer] = _Queue(writer, (ribbon for ribbon in self._ribbons.values() if not ribbon.described))
        self._described[writer] = _Queue(writer, (ribbon for ribbon in self._ribbons.values() if ribbon.described))
        return self._plain[writer]

    def _make_room(self, claim: Claim) -> bool:
        """Search for a chain of claims that can each move on by one ribbon: an augmenting path."""
        reached: dict[_Queue, int] = {}
        searched: dict[str, float] = {}  # For each writer, the furthest position that its queues were searched to.
        wanted_by: dict[str, tuple[Claim, str | None]] = {}  # With the ribbon that the claim would give up for it.
        movers: list[tuple[Claim, str | None]] = [(claim, None)]
        for mover, held in movers:
            writer, position = mover.queue, mover.position
            if writer in searched and position <= searched[writer]:
                continue
            searched[writer] = position
            for queue in self._plain[writer], self._described[writer]:
                for ribbon in queue.within_reach(reached.setdefault(queue, queue.stuck), position):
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
