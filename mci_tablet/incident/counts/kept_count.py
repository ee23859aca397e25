"""Counts that remember which entries they hold, so that one can be copied and turned into another."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from itertools import filterfalse

from mci_tablet.incident import events as ev
from mci_tablet.incident.counts.backdating import CorrectionPart, applying, correction_parts
from mci_tablet.incident.counts.site_and_victims import SiteAndVictims
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.log.ledger import EntryEvents, Ledger, rank
from mci_tablet.incident.site.ribbon import Loss
from mci_tablet.protocol.terms import Color

ByEntry = dict[str, EntryEvents]


class KeptCount:
    """The count before one total for the whole scene: the `entries` made before that was known, and some `extras`.

    The extras are the corrections that apply to it, and the later counts that are among the total's people.
    """

    def __init__(self, count: SiteAndVictims, entries: ByEntry, extras: ByEntry) -> None:
        self.count, self.entries, self.extras = count, entries, extras
        self.is_changed = True  # Since the last `refresh`.

    def copy(self) -> "KeptCount":
        return KeptCount(self.count.copy(), self.entries.copy(), self.extras.copy())

    def put_in(self, events: EntryEvents) -> None:
        id = events[0].stamp.id
        self.count.file(self.extras.pop(id, ()), False)
        self.count.file(events, True)
        self.entries[id], self.is_changed = events, True

    def take_out(self, id: str) -> None:
        if events := self.entries.pop(id, None) or self.extras.pop(id, None):
            self.count.file(events, False)
            self.is_changed = True

    def hold_entries(self, wanted: ByEntry) -> None:
        for id in list(filterfalse(wanted.__contains__, reversed(self.entries))):
            self.take_out(id)
        for id in list(filterfalse(self.entries.__contains__, wanted)):
            self.put_in(wanted[id])
        self.count.update()

    def refresh(
        self,
        inherited: ByEntry,
        corrections: Sequence[CorrectionPart],
        is_earlier: Callable[[Stamp], bool],
        among: ByEntry,
    ) -> Counter[Color]:
        """Chooses its extras anew, starting from those of the count before. Returns the heads that `among` adds."""
        victims = self.count.victims

        def has_record(key: str) -> bool:
            stamps = (logged.stamp for logged in victims.ledger.of(key))
            return any(stamp.id in self.entries or stamp.id in among or is_earlier(stamp) for stamp in stamps)

        def hold(held: ByEntry, is_counted: Callable[[str], bool]) -> None:
            def applies(part: CorrectionPart) -> bool:
                stamp = part.logged.stamp
                return is_earlier(stamp) or part.logged in held.get(stamp.id, ()) or is_counted(part.victim)

            self._hold_extras(held | applying(corrections, applies))

        def has_record_or_ribbon(key: str) -> bool:
            return has_record(key) or bool((ribbon := victims.counted_as(key)) and not ribbon.absorbed)

        # A correction must not be its own reason to be here. So one about a mere ribbon waits until that is found.
        hold(inherited, lambda key: any(logged.stamp.id in self.entries for logged in victims.ledger.of(key)))
        hold(self.extras, has_record_or_ribbon)
        without = Counter(self.count.shown())
        if among:
            self._hold_extras(self.extras | among)
            hold(self.extras, has_record_or_ribbon)
        victims.take_changed()
        self.is_changed = False
        return Counter(self.count.shown()) - without

    def may_hold(self, losses: Sequence[Loss]) -> list[Loss]:
        """Those that this count had a ribbon for. An older ribbon may have been the mistake."""
        found, taken = [], Counter[tuple[str, Color]]()
        for loss in losses:
            if loss.is_fresh and not self.count.victims.counted_as(loss.ribbon):
                continue
            taken[loss.area, loss.color] += 1
            if (area := self.count.site.area(loss.area)) and area.first_counted(loss.color) >= taken[
                loss.area, loss.color
            ]:
                found.append(loss)
        return found

    def _hold_extras(self, extras: Mapping[str, EntryEvents]) -> None:
        held, self.extras = self.extras, {id: events for id, events in extras.items() if id not in self.entries}
        for id, events in held.items():
            if events != self.extras.get(id):
                self.count.file(events, False)
        for id, events in self.extras.items():
            if events != held.get(id):
                self.count.file(events, True)
        self.count.update()


class PresentCount(KeptCount):
    """It holds every entry that stands. Its extras are all of the corrections."""

    def __init__(self) -> None:
        super().__init__(SiteAndVictims(), {}, {})
        self.totals = Ledger[ev.SceneCounted]()

    def put_in_correction(self, events: EntryEvents) -> None:
        self.count.file(events, True)
        self.extras[events[0].stamp.id] = events

    def corrections(self) -> list[CorrectionPart]:
        in_order = sorted(self.extras.values(), key=lambda events: rank(events[0]))
        return [part for events in in_order for part in correction_parts(events)]

    def blank(self) -> KeptCount:
        """A count with no entries. Like every count, it knows which ribbons came from a total."""
        count = SiteAndVictims()
        for total in self.totals.of():
            count.site.count_total(total.stamp.id, True)
        return KeptCount(count, {}, {})
