"""Works out who is counted: the site's ribbons, the victims who claim them, and the totals for the whole scene."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from mci_tablet.incident import events as ev
from mci_tablet.incident.backdating import CorrectionPart, correction_parts, sort_out
from mci_tablet.incident.log.entry import Order, Stamp
from mci_tablet.incident.log.ledger import Filed, Ledger, Logged
from mci_tablet.incident.site.ribbon import entry_of
from mci_tablet.incident.site.scene import Among, CountThen, SceneOutcome, apply_total
from mci_tablet.incident.site.state import Site
from mci_tablet.incident.victims.state import Victims, arrival
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color, Place

COUNTED_EVENTS = (ev.VictimEvent, ev.AreaEvent, ev.SceneCounted)


def among_key(area: str) -> str:
    """The doubt whether an area that was first counted after a total for the whole scene is among its people."""
    return f"among/{ev.name_key(area)}"


class _SiteAndVictims:
    """A site and its victims."""

    def __init__(self) -> None:
        self.site, self.victims = Site(), Victims()

    def file(self, logged: Logged[Any], stands: bool) -> None:
        event = logged.event
        if isinstance(event, ev.VictimEvent):
            self.victims.file(logged, stands)
        if isinstance(event, ev.AreaEvent) or (isinstance(event, ev.Ribboned) and event.counted):
            self.site.file(logged, stands)

    def update(self) -> set[str]:
        """Returns the trips of those who changed."""
        return self.victims.update(self.site.update())

    def add(self, entries: Iterable[Filed]) -> None:
        for stamp, events in entries:
            for n, event in enumerate(events):
                self.file(Logged(stamp, n, event), True)
        self.update()

    def correct(self, parts: list[CorrectionPart]) -> list[CorrectionPart]:
        """Files the parts that are about someone in this count, and returns the others."""
        theirs, others = sort_out(parts, self.victims.known_keys())
        for part in theirs:
            self.file(part.logged, True)
        self.update()
        return others

    def as_it_stands(self) -> CountThen:
        victims = self.victims
        plain = {
            color: [(v.key, v.area) for v in victims.in_order(color, Place.SITE, arrival) if not v.history]
            for color in Color
        }
        shown = {color: tally.total for color, tally in victims.tally.items()}
        return CountThen(shown, plain, victims.claims_made(), victims.unmatched(), victims.known_keys())


class _KeptCount:
    """The count as it was before one total, kept up to date as late entries and corrections arrive."""

    def __init__(self, count: _SiteAndVictims, answers: dict[str, str]) -> None:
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


class Census(_SiteAndVictims):
    """A total for the whole scene is held against the count as it was before that total was known.

    A new total comes last, so the present count serves. If anything before one changes, the earlier counts are
    worked out again from `standing`, which gives every entry that stands, in order. The count before the last total
    is then kept, so that a further change which bears on that total alone is quick.
    """

    def __init__(self, standing: Callable[[], Iterable[Filed]]) -> None:
        super().__init__()
        self._standing = standing
        self.totals = Ledger[ev.SceneCounted]()
        # For each incident that was united with this one and counted other people, when that was done.
        self.united_at: dict[str, Stamp] = {}
        self._last: Order = (0, "", 0)  # Of all that was ever filed here, but for the totals.
        self._stale = False
        self._before_last: _KeptCount | None = None
        self._corrected: set[str] = set()  # Every victim that a correction has named.

    def file_entry(self, entry: Filed, stands: bool) -> None:
        counted = False
        for n, event in enumerate(entry.events):
            if isinstance(event, ev.SceneCounted):
                self.totals.file("", Logged(entry.stamp, n, event), stands)
                self.site.count_total(entry.stamp.id, stands)
            elif isinstance(event, COUNTED_EVENTS):
                self.file(Logged(entry.stamp, n, event), stands)
                counted = True
        if counted:
            self._last = max(self._last, entry.stamp.order)
            parts = correction_parts(entry)
            self._corrected.update(part.victim for part in parts)
            if self.site.scene and not self._stale:
                self._file_in_earlier_counts(entry, {part.victim for part in parts}, stands)

    def _file_in_earlier_counts(self, entry: Filed, corrected: set[str], stands: bool) -> None:
        """Files it in the kept count if that will do, or else has them all worked out again."""
        *earlier, last = self.site.scene

        def is_in(outcome: SceneOutcome) -> bool:
            return _precedes(entry, outcome.total.stamp) or not corrected.isdisjoint(outcome.then.keys)

        name = _counted_area(entry)
        area = None if name is None else self.site.area(name)
        is_among = area and area.answer(among_key(area.name)) == "among"
        if _is_answer(entry) or is_among or any(map(is_in, earlier)):
            self._stale = True
        elif is_in(last):
            is_whole = _precedes(entry, last.total.stamp) or corrected <= last.then.keys
            if self._before_last and is_whole and (stands or not self._touches_the_corrected(entry)):
                self._before_last.file(entry, stands)
            else:
                self._stale = True

    def _touches_the_corrected(self, entry: Filed) -> bool:
        """Whether taking this entry out might leave a correction without its victim."""
        named = (event.victim for event in entry.events if isinstance(event, ev.VictimEvent))
        return not self._corrected.isdisjoint(named) or entry.stamp.id in map(entry_of, self._corrected)

    def set_united(self, united_at: dict[str, Stamp]) -> None:
        self._stale |= united_at != self.united_at
        self.united_at = united_at

    def update(self) -> set[str]:
        totals, outcomes = self.totals.of(), list(self.site.scene)
        kept = self._before_last
        if not self.totals.take_changed() and not self._stale:
            if not kept or not kept.is_changed:
                return super().update()
            last = kept.apply(totals[-1], outcomes[:-1])
            # A correction that was left out of that count may now have its victim in it.
            if self._corrected.isdisjoint(last.then.keys ^ outcomes[-1].then.keys):
                self.site.set_scene([*outcomes[:-1], last])
                return super().update()
            self._stale = True
        self._stale, self._before_last = self._stale or bool(kept and kept.is_changed), None
        unchanged = not self._stale and all(a.total is b for a, b in zip(outcomes, totals, strict=False))
        trips: set[str] = set()
        if unchanged and len(totals) <= len(outcomes):
            outcomes = outcomes[: len(totals)]
        elif (
            unchanged
            and len(totals) == len(outcomes) + 1
            and totals[-1].stamp.order > self._last
            and not self.united_at
        ):
            trips = super().update()
            outcomes.append(apply_total(totals[-1], self.as_it_stands(), outcomes, {}, Among(set(), Counter())))
        else:
            outcomes = self._replay_all(totals) if totals else []
        self._stale = False
        self.site.set_scene(outcomes)
        return trips | super().update()

    def _replay_all(self, totals: Sequence[Logged[ev.SceneCounted]]) -> list[SceneOutcome]:
        """Until two incidents were united, the whole scene of each was only its own."""
        entries, outcomes = list(self._standing()), list[SceneOutcome]()
        for incident in (*self.united_at, ""):
            if own := [total for total in totals if self._origin(total.stamp) == incident]:
                outcomes += self._replay(own, [e for e in entries if incident in ("", e.stamp.incident)], outcomes)
        return sorted(outcomes, key=lambda outcome: outcome.total.stamp.order)

    def _origin(self, stamp: Stamp) -> str:
        """The incident that an entry was made in, or nothing for the one that the others were united with."""
        return stamp.incident if stamp.incident in self.united_at else ""

    def _could_include(self, total: Logged[ev.SceneCounted], other: Stamp) -> bool:
        origin, own = self._origin(other), self._origin(total.stamp)
        return origin == own or (not own and self.knew_of_union(total, origin))

    def knew_of_union(self, total: Logged[ev.SceneCounted], incident: str) -> bool:
        return total.stamp.had_seen(self.united_at[incident], total.event.seen)

    def _replay(
        self, totals: Sequence[Logged[ev.SceneCounted]], waiting: list[Filed], foreign: Sequence[SceneOutcome]
    ) -> list[SceneOutcome]:
        count, outcomes = _SiteAndVictims(), list[SceneOutcome]()
        answers = {e.doubt: e.answer for _, events in waiting for e in events if isinstance(e, ev.AreaAnswered)}
        for total in self.totals.of():
            count.site.count_total(total.stamp.id, True)
        parts = [part for entry in waiting for part in correction_parts(entry)]
        corrections = {part.logged.stamp.id for part in parts}
        waiting = [entry for entry in waiting if entry.stamp.id not in corrections]
        for n, total in enumerate(totals):
            following = totals[n + 1].stamp if n + 1 < len(totals) else None
            among = dict(self._among(total.stamp, following, answers))
            before, joining, later = list[Filed](), list[Filed](), list[Filed]()
            for entry in waiting:
                if (_precedes(entry, total.stamp) and self._could_include(total, entry.stamp)) or _is_answer(entry):
                    before.append(entry)
                else:
                    if entry.stamp.id in among:
                        joining.append(entry)
                    else:
                        later.append(entry)
            waiting, made_later = later, list[CorrectionPart]()
            for part in parts:
                if part.logged.stamp.order < total.stamp.order and self._could_include(total, part.logged.stamp):
                    count.file(part.logged, True)
                else:
                    made_later.append(part)
            known = [each for each in foreign if self._could_include(total, each.total.stamp)]
            count.site.set_scene([*known, *outcomes])
            count.add(before)
            parts = count.correct(made_later)
            then = without = count.as_it_stands()
            if joining:
                count.add(joining)
                parts = count.correct(parts)
                then = count.as_it_stands()
            newcomers = Counter(then.shown) - Counter(without.shown)
            outcomes.append(apply_total(total, then, outcomes, answers, Among(set(among.values()), newcomers)))
        if not self.united_at and "among" not in answers.values():
            self._before_last = _KeptCount(count, answers)
        return outcomes

    def _among(self, total: Stamp, following: Stamp | None, answers: dict[str, str]) -> Iterator[tuple[str, str]]:
        """The later counts that an officer has said are among a total's people, as each entry's id and its area."""
        for area in self.site.ledger.subjects():
            counts = self.counts_in(area) if answers.get(among_key(area)) == "among" else []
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

    def uncounted(self) -> list[Victim]:
        """Those who wore a ribbon that no count includes, and whom Triage has not accepted as one more."""
        found = []
        for victim in filter(None, map(self.victims.get, sorted(self.victims.unmatched()))):
            color = victim.claim.event.color if victim.claim else None
            totals = (each for each in self.site.scene if color in each.total.event.totals)
            if not victim.accepted and not any(victim.key in each.then.uncounted for each in totals):
                found.append(victim)
        return found

    def uncounted_by_color(self) -> Counter[Color]:
        return Counter(victim.claim.event.color for victim in self.uncounted() if victim.claim)

    def counts_in(self, area: str) -> list[Logged[ev.RibbonsCounted | ev.Ribboned]]:
        history: Sequence[Logged[Any]] = self.site.ledger.of(area)
        return [logged for logged in history if counts_heads(logged.event)]


def counts_heads(event: ev.Event) -> bool:
    return isinstance(event, ev.RibbonsCounted) or (isinstance(event, ev.Ribboned) and event.new)


def _counted_area(entry: Filed) -> str | None:
    counts = (event for event in entry.events if isinstance(event, ev.RibbonsCounted | ev.Ribboned))
    return next((ev.name_key(event.area) for event in counts if counts_heads(event)), None)


def _precedes(entry: Filed, total: Stamp) -> bool:
    """Whether an entry was made before that total was known. Only a count says what its tablet had seen."""
    for event in entry.events:
        if isinstance(event, ev.RibbonsCounted | ev.Ribboned) and counts_heads(event):
            return not entry.stamp.had_seen(total, event.seen)
    return entry.stamp.order < total.order


def _is_answer(entry: Filed) -> bool:
    return any(isinstance(event, ev.AreaAnswered) for event in entry.events)
