"""Holds an area's radioed totals against the ribbons entered there. They are two accounts of the same people.

A total adds the people whom the ribbons lack. It removes only what its own tablet counted, and never someone who was
assessed or described. What it cannot settle becomes a question for an officer.
"""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from msgspec.structs import replace

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.log.ledger import Logged, Rank, rank
from mci_tablet.incident.site.heads import larger, missing_heads
from mci_tablet.incident.site.ribbon import ALWAYS, Loss, Ribbon, counted_ribbon, entry_of, loss_of, untagged_key
from mci_tablet.protocol.terms import URGENCY, Color

SiteEvent = ev.AreaEvent | ev.Ribboned
Counts = Mapping[Color, int]


class Mismatch(StrEnum):
    MORE_URGENT = "more-urgent"  # It gives more reds or yellows than are shown.
    LOWER = "lower"  # It gives fewer than its own tablet has assessed or described.
    OUTNUMBERED = "outnumbered"  # Another tablet's earlier total is larger.
    SAME_CHANGE = "same-change"  # Its change of color may be a re-triage that was entered somewhere else.


class AreaQuestion(NamedTuple):
    mismatch: Mismatch
    stamp: Stamp
    given: Counts
    colors: tuple[Color, ...]  # Those that disagree.

    @property
    def key(self) -> str:
        return f"{self.mismatch}/{self.stamp.id}"

    @property
    def was_assumed(self) -> bool:
        """A change to a less urgent color is taken to be this area's, and no later total would ask that again."""
        return self.mismatch is Mismatch.SAME_CHANGE and URGENCY[self.colors[1]] > URGENCY[self.colors[0]]


@dataclass
class Reconciled:
    """What an area's totals do to its entered ribbons."""

    added: dict[str, Ribbon] = field(default_factory=dict)
    dropped: set[str] = field(default_factory=set)
    moved: set[str] = field(default_factory=set)  # Entered ribbons that any claim may take.
    adopted: Counter[Color] = field(default_factory=Counter)  # Re-triages from elsewhere that a total has confirmed.
    questions: list[AreaQuestion] = field(default_factory=list)
    losses: list[Loss] = field(default_factory=list)  # But for entered ribbons that were taken off one at a time.


class AreaRecord(NamedTuple):
    """All that `reconcile` reads."""

    name: str
    history: Sequence[Logged[SiteEvent]]
    tapped: Mapping[str, Ribbon]  # Entered by Count.
    heads: Mapping[str, Color]  # Everyone entered, in their first colors: by Count, by Assess, or from a struck count.
    picked: Collection[str]  # Counted ribbons that have a record of their own.
    retriages: Sequence[Logged[ev.Rechecked]]  # Those entered outside any area's count.
    borrows: bool  # Whether answers that ribbons with no area are this area's still hold.


@dataclass(eq=False)
class _Total:
    """One entry's totals."""

    stamp: Stamp
    events: dict[Color, Logged[ev.RibbonsCounted]] = field(default_factory=dict)
    later: Counter[Color] = field(default_factory=Counter)  # Entered after it by the clock, but before it was known.

    @property
    def given(self) -> dict[Color, int]:
        return {color: logged.event.count for color, logged in self.events.items()}

    @property
    def first(self) -> ev.RibbonsCounted:
        return next(iter(self.events.values())).event


def reconcile(area: AreaRecord) -> Reconciled:
    return _Reconciler(area).run()


def entered_by(event: SiteEvent) -> Counter[Color]:
    """What an event adds to the ribbons that were entered one at a time."""
    match event:
        case ev.RibbonsCounted(total=False):
            return Counter({event.color: event.count})
        case ev.Ribboned(new=True):
            return Counter([event.color])
        case ev.Rechecked():
            return Counter({event.was: -1, event.color: 1})
    return Counter()


class _Reconciler:
    def __init__(self, area: AreaRecord) -> None:
        self._area, self._result = area, Reconciled()
        self._totals: dict[str, _Total] = {}
        self._answers: dict[str, str] = {}
        self._entered = Counter[Color]()  # In their colors after re-checks.
        self._taken_off: set[str] = set()
        self._picked_so_far: set[str] = set()
        self._adopted: set[Rank] = set()
        self._added: dict[Color, dict[str, Ribbon]] = {color: {} for color in Color}
        self._accounts: list[tuple[Stamp, dict[Color, int]]] = []  # What each tablet's totals add, the latest last.

    def run(self) -> Reconciled:
        self._look_ahead()
        for logged in self._area.history:
            total = self._totals.get(logged.stamp.id)
            if total and logged.event is total.first:
                before = self._ribbons_of_totals(), set(self._result.dropped)
                self._apply(total)
                self._note_losses(total, *before)
            elif isinstance(logged.event, ev.RibbonUncounted):
                self._take_off(logged.stamp, logged.event.ribbon)
            else:
                for color, change in self._changes(logged):
                    self._entered[color] += change
            if isinstance(logged.event, ev.Ribboned):
                self._picked_so_far.add(logged.event.victim)
        self._result.added = self._ribbons_of_totals()
        return self._result

    def _changes(self, logged: Logged[SiteEvent]) -> list[tuple[Color, int]]:
        """How one event changes the entered ribbons."""
        match event := logged.event:
            case ev.RibbonsCounted() if not event.total:
                return [(event.color, event.count)]
            case ev.Rechecked():
                return [(event.was, -1), (event.color, 1)]
            case ev.Ribboned() if event.victim not in self._area.tapped and event.victim not in self._picked_so_far:
                return [(self._area.heads[event.victim], 1)] if event.victim in self._area.heads else []
        return []

    def _look_ahead(self) -> None:
        """Gathers the totals, the answers, and whatever counts toward a total although it comes after it."""
        uncounted: dict[str, str] = {}  # The ribbon that each correction took out of the count.
        for logged in self._area.history:
            stamp, event = logged.stamp, logged.event
            match event:
                case ev.Rechecked(ribbon="") if stamp.id in uncounted:  # They were a re-check from the start.
                    for total in self._totals.values():
                        if self._was_in(total, uncounted[stamp.id]):
                            total.later.update(dict(self._changes(logged)))
                case ev.RibbonsCounted(total=True):
                    total = self._totals.setdefault(stamp.id, _Total(stamp))
                    total.events[event.color] = Logged(stamp, logged.n, event)
                case ev.RibbonsCounted() | ev.Rechecked() | ev.Ribboned(new=True):
                    for total in self._totals.values():
                        if not stamp.had_seen(total.stamp, event.seen):
                            total.later.update(dict(self._changes(logged)))
                case ev.RibbonUncounted() if event.ribbon in self._area.heads:
                    self._never_counted(stamp, event.ribbon)
                    uncounted[stamp.id] = event.ribbon
                case ev.AreaAnswered():
                    self._answers[event.doubt] = event.answer
                    self._entered.update(event.borrowed if self._area.borrows else {})

    def _never_counted(self, stamp: Stamp, key: str) -> None:
        """A ribbon entered in error never stood for anyone in a total. But an officer may lower their own total."""
        is_plain = key in self._area.tapped and key not in self._area.picked
        for total in self._totals.values():
            if not (stamp.release_1 or (is_plain and stamp.same_tablet(total.stamp))) and self._was_in(total, key):
                total.later[self._area.heads[key]] -= 1

    def _was_in(self, total: _Total, key: str) -> bool:
        if ribbon := self._area.tapped.get(key):
            return not ribbon.stamp.had_seen(total.stamp, ribbon.seen)
        for logged in self._area.history:
            if isinstance(logged.event, ev.Ribboned) and logged.event.victim == key:
                return not logged.stamp.had_seen(total.stamp, logged.event.seen)
        return False

    def _take_off(self, stamp: Stamp, key: str) -> None:
        if key in self._area.heads and key not in self._taken_off | self._result.dropped:
            self._entered[self._area.heads[key]] -= 1
        self._taken_off.add(key)
        for color, ribbons in self._added.items():
            if ribbon := ribbons.pop(key, None):
                self._result.losses.append(loss_of(key, ribbon, stamp))
                for _, adds in self._accounts:
                    if color in adds:
                        adds[color] = min(adds[color], len(ribbons))

    def _apply(self, total: _Total) -> None:
        given, answer = total.given, self._answer(Mismatch.MORE_URGENT, total)
        self._result.questions = [
            old
            for old in self._result.questions
            if old.was_assumed or not (old.stamp.same_tablet(total.stamp) and given.keys() & old.colors)
        ]
        self._adopt_retriages(total)
        # Those whom an earlier total added, and who now have a record, stay like entered ribbons.
        kept = {color: len(self._picked_so_far & self._added[color].keys()) for color in given}
        for color in given:
            surplus = kept[color] - self._gap(total, color)
            if surplus > 0 and answer != "correct":  # Another tablet's ribbons are no reason to drop this one's.
                surplus = min(surplus, kept[color] + self._own_count(total, color) - given[color])
            self._drop(total, color, surplus, any_tablet=answer == "correct")
        gaps = {color: self._gap(total, color) - kept[color] for color in given}
        missing = missing_heads({color: max(gap, 0) for color, gap in gaps.items()} if answer == "add" else gaps)
        self._record_account(total, {color: missing[color] + kept[color] for color in given})
        self._mark_moved(total)
        if short := [c for c in (Color.RED, Color.YELLOW) if c in given and self._gap(total, c) > len(self._added[c])]:
            if not self._is_old_news(total):
                self._ask(Mismatch.MORE_URGENT, total, short)
        elif over := [
            color for color in given if gaps[color] < 0 and kept[color] + self._own_count(total, color) > given[color]
        ]:
            self._ask(Mismatch.LOWER, total, over)

    def _ribbons_of_totals(self) -> dict[str, Ribbon]:
        return {key: ribbon for ribbons in self._added.values() for key, ribbon in ribbons.items()}

    def _note_losses(self, total: _Total, added_before: Mapping[str, Ribbon], dropped_before: set[str]) -> None:
        """One fewer of one color and one more of another is a change of color, and no loss."""
        added = self._ribbons_of_totals()
        gone = [loss_of(key, added_before[key], total.stamp) for key in added_before.keys() - added.keys()]
        for key in self._result.dropped - dropped_before:  # The latest taps go, whichever was the mistake.
            gone.append(loss_of(key, self._area.tapped[key], total.stamp)._replace(is_fresh=False))
        fewer = max(0, len(gone) - len(added.keys() - added_before.keys()))
        self._result.losses += sorted(gone, key=lambda loss: (URGENCY[loss.color], loss.ribbon))[:fewer]

    def _gap(self, total: _Total, color: Color) -> int:
        """How many more the total gives than were entered before it was known."""
        return total.events[color].event.count - self._entered[color] - total.later[color]

    def _answer(self, mismatch: Mismatch, total: _Total) -> str:
        return self._answers.get(AreaQuestion(mismatch, total.stamp, {}, ()).key, "")

    def _ask(self, mismatch: Mismatch, total: _Total, colors: Collection[Color]) -> None:
        question = AreaQuestion(mismatch, total.stamp, total.given, tuple(colors))
        if not self._answer(mismatch, total) and question not in self._result.questions:
            self._result.questions.append(question)

    def _is_own(self, total: _Total, stamp: Stamp) -> bool:
        return total.stamp.same_tablet(stamp) and total.stamp.had_seen(stamp, total.first.seen)

    def _adopt_retriages(self, total: _Total) -> None:
        """Count a change of color once, when it was entered elsewhere and this total then shows it too.

        For example, a red died in Treatment, and the same officer now keys one red fewer and one black more.
        """
        for logged in self._area.retriages:
            if logged.stamp.order < total.stamp.order and self._was_counted_late(logged):
                self._adopt(logged)
        if self._answer(Mismatch.SAME_CHANGE, total) == "another":
            return

        def rise(color: Color) -> int:
            return self._gap(total, color) - len(self._added[color])

        for logged in self._area.retriages:
            was, color = logged.event.was, logged.event.color
            fits = was in total.events and rise(was) < 0 and (color not in total.events or rise(color) > 0)
            if not fits or rank(logged) in self._adopted or not self._is_own(total, logged.stamp):
                continue
            if total.first.among_others:
                self._ask(Mismatch.SAME_CHANGE, total, (was, color))
                if URGENCY[color] < URGENCY[was] and self._answer(Mismatch.SAME_CHANGE, total) != "same":
                    continue  # If it was another area's, this would leave a red shown as a yellow.
            self._adopt(logged)

    def _was_counted_late(self, recheck: Logged[ev.Rechecked]) -> bool:
        """Whether it was made in this area, on a ribbon whose count was then still on paper."""
        if not recheck.event.area or ev.name_key(recheck.event.area) != ev.name_key(self._area.name):
            return False
        earlier = (each for each in self._area.history if each.stamp.late and each.stamp.order < recheck.stamp.order)
        counts = (
            each.event for each in earlier if isinstance(each.event, ev.RibbonsCounted | ev.Ribboned | ev.Rechecked)
        )
        return any(event.color is recheck.event.was for event in counts)

    def _adopt(self, recheck: Logged[ev.Rechecked]) -> None:
        if rank(recheck) not in self._adopted:
            self._adopted.add(rank(recheck))
            for counts in (self._entered, self._result.adopted):
                counts.update({recheck.event.was: -1, recheck.event.color: 1})

    def _plain_taps(self, total: _Total, color: Color, any_tablet: bool = False) -> list[str]:
        """The ribbons entered by Count that this total may correct, oldest first."""
        gone = self._taken_off | self._result.dropped
        ribbons = [
            (ribbon.stamp.order, ribbon.number, key)
            for key, ribbon in self._area.tapped.items()
            if ribbon.color is color and key not in gone and key not in self._area.picked
            if (
                not ribbon.stamp.had_seen(total.stamp, ribbon.seen) if any_tablet else self._is_own(total, ribbon.stamp)
            )
        ]
        return [key for _, _, key in sorted(ribbons)]

    def _drop(self, total: _Total, color: Color, surplus: int, any_tablet: bool) -> None:
        if surplus > 0:
            dropped = self._plain_taps(total, color, any_tablet)[-surplus:]
            self._result.dropped.update(dropped)
            self._entered[color] -= len(dropped)

    def _own_count(self, total: _Total, color: Color) -> int:
        """How many of that color the total's own tablet has entered, after its re-checks and corrections."""
        count = self._result.adopted[color]
        for logged in self._area.history:
            if self._is_own(total, logged.stamp):
                count += entered_by(logged.event)[color]
        gone = {entry_of(key) for key in self._taken_off | self._result.dropped}
        own = {
            each.stamp.id for each in self._area.history if each.stamp.id in gone and self._is_own(total, each.stamp)
        }
        return count - sum(
            self._area.heads.get(key) is color and entry_of(key) in own
            for key in self._taken_off | self._result.dropped
        )

    def _record_account(self, total: _Total, adds: dict[Color, int]) -> None:
        """A total replaces its own tablet's last. Between tablets, the larger stands."""
        own = next((each for each in self._accounts if each[0].same_tablet(total.stamp)), None)
        others = [each for each in self._accounts if each is not own]
        if self._answer(Mismatch.OUTNUMBERED, total) == "later":
            others = [(stamp, {c: n for c, n in theirs.items() if c not in adds}) for stamp, theirs in others]
        self._accounts = [*others, (total.stamp, (own[1] if own else {}) | adds)]
        wanted: dict[Color, int] = {}
        for _, account in self._accounts:
            wanted |= larger(wanted, account, account)
        self._result.questions = [
            old
            for old in self._result.questions
            if old.mismatch is not Mismatch.OUTNUMBERED or adds.keys().isdisjoint(old.colors)
        ]
        if outnumbered := [color for color in adds if wanted[color] > adds[color]]:
            self._ask(Mismatch.OUTNUMBERED, total, outnumbered)
        for color in Color:
            self._resize(total, color, wanted.get(color, 0))

    def _resize(self, total: _Total, color: Color, wanted: int) -> None:
        ribbons = self._added[color]
        if (more := wanted - len(ribbons)) < 0:
            for key in [key for key in ribbons if key not in self._area.picked][more:]:
                del ribbons[key]
        elif more:
            # A color that this total leaves out can still gain from it, against another tablet's.
            logged = total.events.get(color)
            event, n = (logged.event, logged.n) if logged else (replace(total.first, color=color), color)
            for nth in range(more):
                ribbon = counted_ribbon(total.stamp, event, self._area.name, nth)
                ribbons[untagged_key(total.stamp.id, f"{n}.{nth}")] = ribbon

    def _mark_moved(self, total: _Total) -> None:
        """Those already moved may be the very people that earlier claims were about."""
        for color, logged in total.events.items():
            ribbons, moved = self._added[color], logged.event.moved
            plain = [key for key in ribbons if key not in self._area.picked][:moved] if moved else []
            for key in plain:
                ribbons[key] = replace(ribbons[key], seen={}, counted_at=ALWAYS)
            if moved > len(plain):
                self._result.moved.update(self._plain_taps(total, color)[: moved - len(plain)])

    def _is_old_news(self, total: _Total) -> bool:
        """Whether the entered ribbons were once as the total has them, in their first colors or after re-checks."""
        first, now, given = Counter[Color](), Counter[Color](), total.given
        for logged in self._area.history:
            event = logged.event
            if not isinstance(event, ev.Rechecked | ev.RibbonsCounted | ev.Ribboned):
                continue
            if logged.stamp.had_seen(total.stamp, event.seen):
                continue
            now.update(entered_by(event))
            if not isinstance(event, ev.Rechecked):
                first.update(entered_by(event))
            if any(all(counts[color] == number for color, number in given.items()) for counts in (first, now)):
                return True
        return False
