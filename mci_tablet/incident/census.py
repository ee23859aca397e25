"""Works out who is counted: the site's ribbons, the victims who claim them, and the totals for the whole scene."""

from collections import Counter
from collections.abc import Callable, Iterable

from mci_tablet.incident import events as ev
from mci_tablet.incident.backdating import correction_parts
from mci_tablet.incident.earlier_counts import EarlierCounts, KeptCount, among_key, counts_heads, is_answer, precedes
from mci_tablet.incident.log.entry import Order, Stamp
from mci_tablet.incident.log.ledger import Filed, Ledger, Logged
from mci_tablet.incident.site.ribbon import entry_of
from mci_tablet.incident.site.scene import Among, SceneOutcome, apply_total
from mci_tablet.incident.site_and_victims import SiteAndVictims
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color

COUNTED_EVENTS = (ev.VictimEvent, ev.AreaEvent, ev.SceneCounted)


class Census(SiteAndVictims):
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
        self._before_last: KeptCount | None = None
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
            return precedes(entry, outcome.total.stamp) or not corrected.isdisjoint(outcome.then.keys)

        name = _counted_area(entry)
        area = None if name is None else self.site.area(name)
        is_among = area and area.answer(among_key(area.name)) == "among"
        if is_answer(entry) or is_among or any(map(is_in, earlier)):
            self._stale = True
        elif is_in(last):
            is_whole = precedes(entry, last.total.stamp) or corrected <= last.then.keys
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
            earlier = EarlierCounts(totals, self.site, self.united_at)
            outcomes = earlier.run(list(self._standing())) if totals else []
            self._before_last = earlier.before_last
        self._stale = False
        self.site.set_scene(outcomes)
        return trips | super().update()

    def knew_of_union(self, total: Logged[ev.SceneCounted], incident: str) -> bool:
        return total.stamp.had_seen(self.united_at[incident], total.event.seen)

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


def _counted_area(entry: Filed) -> str | None:
    counts = (event for event in entry.events if isinstance(event, ev.RibbonsCounted | ev.Ribboned))
    return next((ev.name_key(event.area) for event in counts if counts_heads(event)), None)
