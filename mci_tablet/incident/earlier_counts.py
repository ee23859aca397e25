"""Works out, from the log, the count as it was before each total for the whole scene, and so what that total does."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

from mci_tablet.incident import events as ev
from mci_tablet.incident.backdating import CorrectionPart, correction_parts
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.log.ledger import Filed, Logged
from mci_tablet.incident.site.scene import Among, SceneOutcome, apply_total
from mci_tablet.incident.site.state import Site
from mci_tablet.incident.site_and_victims import SiteAndVictims
from mci_tablet.protocol.terms import Color


def among_key(area: str) -> str:
    """The doubt whether an area that was first counted after a total for the whole scene is among its people."""
    return f"among/{ev.name_key(area)}"


class KeptCount:
    """The count as it was before one total, kept up to date as late entries and corrections arrive."""

    def __init__(self, count: SiteAndVictims, answers: dict[str, str]) -> None:
        self._count, self._answers = count, answers
        self.is_changed = False

    def file(self, entry: Filed, stands: bool) -> None:
        self.is_changed = True
        for n, event in enumerate(entry.events):
            self._count.file(Logged(entry.stamp, n, event), stands)

    def apply(self, total: Logged[ev.SceneCounted], earlier: Sequence[SceneOutcome]) -> SceneOutcome:
        self.is_changed = False
        self._count.update()
        return apply_total(total, self._count.as_it_stands(), earlier, self._answers, Among(set(), Counter()))


class EarlierCounts:
    """`site` is the present one, and `united_at` has the entry that united each other incident with this one."""

    def __init__(self, totals: Sequence[Logged[ev.SceneCounted]], site: Site, united_at: Mapping[str, Stamp]) -> None:
        self._totals, self._site, self._united_at = totals, site, united_at
        self.before_last: KeptCount | None = None  # Set by `run`, where later changes can be filed in it.

    def run(self, entries: list[Filed]) -> list[SceneOutcome]:
        """What each total does. Until two incidents were united, the whole scene of each was only its own."""
        outcomes = list[SceneOutcome]()
        for incident in (*self._united_at, ""):
            if own := [total for total in self._totals if self._origin(total.stamp) == incident]:
                outcomes += self._replay(own, [e for e in entries if incident in ("", e.stamp.incident)], outcomes)
        return sorted(outcomes, key=lambda outcome: outcome.total.stamp.order)

    def _origin(self, stamp: Stamp) -> str:
        """The incident that an entry was made in, or nothing for the one that the others were united with."""
        return stamp.incident if stamp.incident in self._united_at else ""

    def _could_include(self, total: Logged[ev.SceneCounted], other: Stamp) -> bool:
        origin, own = self._origin(other), self._origin(total.stamp)
        return origin == own or (not own and total.stamp.had_seen(self._united_at[origin], total.event.seen))

    def _replay(
        self, totals: Sequence[Logged[ev.SceneCounted]], waiting: list[Filed], foreign: Sequence[SceneOutcome]
    ) -> list[SceneOutcome]:
        count, outcomes = SiteAndVictims(), list[SceneOutcome]()
        answers = {e.doubt: e.answer for _, events in waiting for e in events if isinstance(e, ev.AreaAnswered)}
        for total in self._totals:
            count.site.count_total(total.stamp.id, True)
        parts = [part for entry in waiting for part in correction_parts(entry)]
        corrections = {part.logged.stamp.id for part in parts}
        waiting = [entry for entry in waiting if entry.stamp.id not in corrections]
        for n, total in enumerate(totals):
            following = totals[n + 1].stamp if n + 1 < len(totals) else None
            among = dict(self._among(total.stamp, following, answers))
            before, joining, waiting = self._divide(waiting, total, among)
            parts = self._file_earlier_corrections(count, parts, total)
            known = [each for each in foreign if self._could_include(total, each.total.stamp)]
            count.site.set_scene([*known, *outcomes])
            count.add(before)
            parts = count.correct(parts)
            then = without = count.as_it_stands()
            if joining:
                count.add(joining)
                parts = count.correct(parts)
                then = count.as_it_stands()
            newcomers = Counter(then.shown) - Counter(without.shown)
            outcomes.append(apply_total(total, then, outcomes, answers, Among(set(among.values()), newcomers)))
        if not self._united_at and "among" not in answers.values():
            self.before_last = KeptCount(count, answers)
        return outcomes

    def _divide(
        self, entries: list[Filed], total: Logged[ev.SceneCounted], among: Collection[str]
    ) -> tuple[list[Filed], list[Filed], list[Filed]]:
        """Those made before the total was known, the later counts that are among its people, and the rest."""
        before, joining, later = list[Filed](), list[Filed](), list[Filed]()
        for entry in entries:
            if (precedes(entry, total.stamp) and self._could_include(total, entry.stamp)) or is_answer(entry):
                before.append(entry)
            elif entry.stamp.id in among:
                joining.append(entry)
            else:
                later.append(entry)
        return before, joining, later

    def _file_earlier_corrections(
        self, count: SiteAndVictims, parts: list[CorrectionPart], total: Logged[ev.SceneCounted]
    ) -> list[CorrectionPart]:
        """Files those made before the total, and returns the others."""
        later = []
        for part in parts:
            if part.logged.stamp.order < total.stamp.order and self._could_include(total, part.logged.stamp):
                count.file(part.logged, True)
            else:
                later.append(part)
        return later

    def _among(self, total: Stamp, following: Stamp | None, answers: dict[str, str]) -> Iterator[tuple[str, str]]:
        """The later counts that an officer has said are among a total's people, as each entry's id and its area."""
        for area in self._site.ledger.subjects():
            counts = self._counts_in(area) if answers.get(among_key(area)) == "among" else []
            if (
                not counts
                or counts[0].stamp.order < total.order
                or (following and following.order < counts[0].stamp.order)
            ):
                continue
            highest = Counter[Color]()
            for logged in counts:
                if isinstance(event := logged.event, ev.RibbonsCounted) and event.total:
                    if event.count < highest[event.color]:
                        break  # Someone's color has changed since, which the scene's total could not know.
                    highest[event.color] = event.count
                yield logged.stamp.id, area

    def _counts_in(self, area: str) -> list[Logged[ev.RibbonsCounted | ev.Ribboned]]:
        history: Sequence[Logged[Any]] = self._site.ledger.of(area)
        return [logged for logged in history if counts_heads(logged.event)]


def counts_heads(event: ev.Event) -> bool:
    return isinstance(event, ev.RibbonsCounted) or (isinstance(event, ev.Ribboned) and event.new)


def precedes(entry: Filed, total: Stamp) -> bool:
    """Whether an entry was made before that total was known. Only a count says what its tablet had seen."""
    for event in entry.events:
        if isinstance(event, ev.RibbonsCounted | ev.Ribboned) and counts_heads(event):
            return not entry.stamp.had_seen(total, event.seen)
    return entry.stamp.order < total.order


def is_answer(entry: Filed) -> bool:
    return any(isinstance(event, ev.AreaAnswered) for event in entry.events)
