"""`Series`: one incident's totals for the whole scene, each with the count as it was before that total was known."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from operator import is_

from mci_tablet.incident import events as ev
from mci_tablet.incident.counts.kept_count import KeptCount, PresentCount
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.log.ledger import EntryEvents, Logged
from mci_tablet.incident.site.among import counts_among, counts_heads
from mci_tablet.incident.site.ribbon import Loss
from mci_tablet.incident.site.scene import Among, SceneOutcome, apply_total

SceneTotal = Logged[ev.SceneCounted]
_COUNTS = (ev.RibbonsCounted, ev.Ribboned)


@dataclass
class _HeldTotal:
    total: SceneTotal
    kept: KeptCount
    among: dict[str, str] = field(default_factory=dict)  # The area of each later count that is among its people.
    losses: list[Loss] = field(default_factory=list)
    outcome: SceneOutcome | None = None


class Series:
    """A late entry or a correction is filed in each count that it belongs to, so the log is never replayed.

    `could_include` says whether a total could know of an entry at all, which it cannot across a union it had not seen.
    """

    def __init__(self, present: PresentCount, could_include: Callable[[SceneTotal, Stamp], bool]) -> None:
        self._present, self._could_include = present, could_include
        self._steps: list[_HeldTotal] = []

    @property
    def counts(self) -> list[KeptCount]:
        return [step.kept for step in self._steps]

    def put_in(self, events: EntryEvents) -> None:
        for step in self._steps[self._first_to_hold(events, [step.total for step in self._steps]) :]:
            step.kept.put_in(events)

    def _first_to_hold(self, events: EntryEvents, totals: Sequence[SceneTotal]) -> int:
        """The index of the first total that was not yet known when the entry was made. Answers hold for all."""
        stamp, seen = events[0].stamp, None
        for logged in reversed(events):
            if isinstance(event := logged.event, ev.AreaAnswered):
                return 0
            if isinstance(event, _COUNTS) and counts_heads(event):
                seen = event.seen  # Only a count says what its tablet had seen.
        for n, total in enumerate(totals):
            is_earlier = stamp.order < total.stamp.order if seen is None else not stamp.had_seen(total.stamp, seen)
            if is_earlier and self._could_include(total, stamp):
                return n
        return len(totals)

    def set_totals(self, totals: Sequence[SceneTotal], includes_all: Callable[[SceneTotal], bool]) -> None:
        """Gives each its count. `includes_all` says whether the present count will do for a total, as it is."""
        old = {step.total.stamp.id: step.kept for step in self._steps}
        same = next((n for n, (a, b) in enumerate(zip(self._steps, totals, strict=False)) if a.total is not b), None)
        del self._steps[len(totals) if same is None else same :]
        new = totals[len(self._steps) :]
        if len(new) == 1 and includes_all(new[0]):
            self._steps.append(_HeldTotal(new[0], self._present.copy()))
        elif new:
            held = dict(self._steps[-1].kept.entries) if self._steps else {}
            for total, entries in zip(new, self._divide(held, new), strict=False):
                held |= entries
                kept = old.get(total.stamp.id) or self._nearest(len(held), *old.values()).copy()
                kept.hold_entries(held)
                self._steps.append(_HeldTotal(total, kept))

    def _divide(self, held: Mapping[str, EntryEvents], totals: Sequence[SceneTotal]) -> list[dict[str, EntryEvents]]:
        """The entries that are not `held`, by the first of the totals to hold them."""
        groups: list[dict[str, EntryEvents]] = [{} for _ in range(len(totals) + 1)]
        for id, events in self._present.entries.items():
            if id not in held:
                groups[self._first_to_hold(events, totals)][id] = events
        return groups

    def _nearest(self, size: int, *others: KeptCount) -> KeptCount:
        """The count that takes the least work to turn into one of that many entries."""
        counts = (self._present.blank(), *self.counts, *others, self._present)
        return min(counts, key=lambda kept: abs(len(kept.entries) - size))

    def outcomes(
        self, foreign: Sequence[SceneOutcome], answers: Mapping[str, str], losses: Sequence[Loss]
    ) -> list[SceneOutcome]:
        """What each total does. `foreign` has what those of the incidents that were united with this one do."""
        own, is_changed = list[SceneOutcome](), False
        for n, step in enumerate(self._steps):
            scene = [*(each for each in foreign if self._could_include(step.total, each.total.stamp)), *own]
            since = self._among(n, answers), self._losses_since(n, losses, scene)
            is_changed |= step.kept.is_changed or not _is_same(scene, step.kept.count.site.scene)
            is_changed |= since != (step.among, step.losses)
            step.among, step.losses = since
            if is_changed or not step.outcome:
                outcome = self._work_out(n, scene, own, answers)
                # The very same object tells the later counts, and the present one, that they have nothing to redo.
                step.outcome = step.outcome if step.outcome and step.outcome == outcome else outcome
            own.append(step.outcome)
        return own

    def _among(self, n: int, answers: Mapping[str, str]) -> dict[str, str]:
        total = self._steps[n].total
        following = self._steps[n + 1].total.stamp if n + 1 < len(self._steps) else None
        counts = counts_among(self._present.count.site, answers, total.stamp, following)
        return {stamp.id: area for stamp, area in counts if self._could_include(total, stamp)}

    def _losses_since(self, n: int, losses: Sequence[Loss], scene: Sequence[SceneOutcome]) -> list[Loss]:
        """Those that this total must make up for."""
        total, kept = self._steps[n].total, self._steps[n].kept
        since = [
            loss for loss in losses if loss.stamp.id not in kept.entries and self._could_include(total, loss.stamp)
        ]
        if not since:
            return []
        for outcome in scene:
            since = [loss for loss in since if loss.ribbon not in outcome.removed]
            since = [loss._replace(shown_as=outcome.recolored.get(loss.ribbon, loss.shown_as)) for loss in since]
        return [loss for loss in since if self._is_floor_under(n, loss)]

    def _is_floor_under(self, n: int, loss: Loss) -> bool:
        """The last total of its color is. But one given after the loss does not undo an officer's answer."""
        color, (step, *later) = loss.shown_as or loss.color, self._steps[n:]
        later = [each for each in later if not (loss.is_confirmed and loss.stamp.id in each.kept.entries)]
        return color in step.total.event.totals and not any(color in each.total.event.totals for each in later)

    def _work_out(
        self, n: int, scene: Sequence[SceneOutcome], own: Sequence[SceneOutcome], answers: Mapping[str, str]
    ) -> SceneOutcome:
        step, present = self._steps[n], self._present
        step.kept.count.site.set_scene(scene)
        newcomers = step.kept.refresh(
            inherited=self._steps[n - 1].kept.extras if n else {},
            corrections=present.corrections(),
            is_earlier=partial(self._is_earlier, step.total),
            among={id: present.entries[id] for id in step.among if id in present.entries},
        )
        among = Among(set(step.among.values()), newcomers)
        return apply_total(
            step.total, step.kept.count.as_it_stands(), own, answers, among, step.kept.may_hold(step.losses)
        )

    def _is_earlier(self, total: SceneTotal, stamp: Stamp) -> bool:
        return stamp.order < total.stamp.order and self._could_include(total, stamp)


def _is_same(one: Sequence[SceneOutcome], other: Sequence[SceneOutcome]) -> bool:
    return len(one) == len(other) and all(map(is_, one, other))
