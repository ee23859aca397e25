"""Works out who is counted: the site's ribbons, the victims who claim them, and the totals for the whole scene."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from mci_tablet.incident import events as ev
from mci_tablet.incident.counts.backdating import is_correction
from mci_tablet.incident.counts.kept_count import KeptCount, PresentCount
from mci_tablet.incident.counts.series import SceneTotal, Series
from mci_tablet.incident.log.entry import Order, Stamp
from mci_tablet.incident.log.ledger import EntryEvents, Filed, Ledger, Logged
from mci_tablet.incident.site.scene import ONE_FEWER, SceneOutcome, loss_key
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color

_OF_PEOPLE = (ev.VictimEvent, ev.AreaEvent)
COUNTED_EVENTS = (*_OF_PEOPLE, ev.SceneCounted)


class Census:
    """A total for the whole scene is held against the count as it was before that total was known.

    Until two incidents were united, the whole scene of each was only its own. So each has its own series of totals.
    """

    def __init__(self) -> None:
        self._present = PresentCount()
        self.site, self.victims = self._present.count.site, self._present.count.victims
        # For each incident that was united with this one and counted other people, when that was done.
        self.united_at: dict[str, Stamp] = {}
        self._series: dict[str, Series] = {}  # By `_origin`, with this incident's own last.
        self._answers = Ledger[ev.AreaAnswered]()  # By doubt.
        self._last: Order = (0, "", 0)  # Of all that was ever filed here, but for the totals.
        self._is_regrouped = False

    def file_entry(self, entry: Filed, stands: bool) -> None:
        of_people: list[Logged[Any]] = []
        for n, event in enumerate(entry.events):
            if isinstance(event, _OF_PEOPLE):
                of_people.append(Logged(entry.stamp, n, event))
                if isinstance(event, ev.AreaAnswered):
                    self._answers.file(event.doubt, of_people[-1], stands)
            elif isinstance(event, ev.SceneCounted):
                self._file_total(Logged(entry.stamp, n, event), stands)
        if of_people and stands:
            self._put_in(tuple(of_people))
        elif of_people:
            self._take_out(entry.stamp.id)

    def _earlier_counts(self) -> Iterator[KeptCount]:
        return (kept for series in self._series.values() for kept in series.counts)

    def _file_total(self, total: SceneTotal, stands: bool) -> None:
        self._present.totals.file("", total, stands)
        for kept in (self._present, *self._earlier_counts()):
            kept.count.site.count_total(total.stamp.id, stands)
            kept.is_changed |= kept.count.site.has_picked_from(total.stamp.id)

    def _put_in(self, events: EntryEvents) -> None:
        self._last = max(self._last, events[0].stamp.order)
        if is_correction(events):
            self._present.put_in_correction(events)
            for kept in self._earlier_counts():
                kept.is_changed = True
        else:
            self._present.put_in(events)
            for series in self._series.values():
                series.put_in(events)

    def _take_out(self, id: str) -> None:
        for kept in (self._present, *self._earlier_counts()):
            kept.take_out(id)

    def set_united(self, united_at: dict[str, Stamp]) -> None:
        if united_at != self.united_at:
            self.united_at, self._series, self._is_regrouped = united_at, {}, True

    def update(self) -> set[str]:
        """Returns the trips of those who changed."""
        trips: set[str] = set()
        if self._present.totals.take_changed() or self._is_regrouped:
            trips = self._present.count.update()  # A new total's count may be copied from it.
            self._set_totals()
        if self._series or self.site.scene:
            self.site.set_scene(self._outcomes())
        return trips | self._present.count.update()

    def _set_totals(self) -> None:
        before, self._series, self._is_regrouped = self._series, {}, False
        for origin in (*self.united_at, ""):
            if totals := [total for total in self._present.totals.of() if self._origin(total.stamp) == origin]:
                self._series[origin] = before.get(origin) or Series(self._present, self._could_include)
                self._series[origin].set_totals(totals, self._includes_all)

    def _outcomes(self) -> Sequence[SceneOutcome]:
        answers = {logged.event.doubt: logged.event.answer for logged in self._answers.each_latest()}
        losses = [
            loss._replace(is_confirmed=bool(answer))
            for loss in self.site.losses()
            if loss.stamp.id not in self._present.extras
            if (answer := answers.get(loss_key(loss.stamp.id))) != ONE_FEWER
        ]
        outcomes = list[SceneOutcome]()
        for series in self._series.values():
            outcomes += series.outcomes(outcomes, answers, losses)
        return sorted(outcomes, key=lambda outcome: outcome.total.stamp.order)

    def _origin(self, stamp: Stamp) -> str:
        """The incident that an entry was made in, or nothing for the one that the others were united with."""
        return stamp.incident if stamp.incident in self.united_at else ""

    def _could_include(self, total: SceneTotal, other: Stamp) -> bool:
        origin, own = self._origin(other), self._origin(total.stamp)
        return origin == own or (not own and self.knew_of_union(total, origin))

    def _includes_all(self, total: SceneTotal) -> bool:
        knew_of_all = all(self.knew_of_union(total, incident) for incident in self.united_at)
        return total.stamp.order > self._last and not self._origin(total.stamp) and knew_of_all

    def knew_of_union(self, total: SceneTotal, incident: str) -> bool:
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
