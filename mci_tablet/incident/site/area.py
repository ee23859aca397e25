"""One area of the site: its sweep, the ribbons entered there, and what its totals make of them."""

from collections import Counter
from collections.abc import Collection, Sequence

from msgspec.structs import replace

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.copyable import Copyable
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.log.ledger import Ledger, Logged
from mci_tablet.incident.site.ribbon import ALWAYS, Loss, Ribbon, counted_ribbon, entry_of, loss_of, untagged_key
from mci_tablet.incident.site.totals import AreaRecord, Reconciled, SiteEvent, reconcile
from mci_tablet.protocol.terms import Color

_MARKS, _UNINJURED, _TOTALS, _ANSWERS, _TAKEN_OFF = "marks", "uninjured", "totals", "answers", "taken off"


class Area(Copyable):
    """Entering or undoing a ribbon costs the same however many there are, unless it bears on a total."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.reconciled = Reconciled()
        self.stale = False  # Its totals must be reconciled again.
        self.touched: set[str] = set()  # The ribbons that may have changed since the last update.
        self._tapped: dict[str, Ribbon] = {}
        self._records = Ledger[ev.Ribboned]()  # By victim.
        self._others = Ledger[SiteEvent]()  # By the five subjects above.
        self._rechecks = Counter[Color]()
        self._counted: dict[str, Color] = {}
        self._counts = Counter[Color]()

    @property
    def _marks(self) -> list[ev.AreaMarked]:
        return [logged.event for logged in self._others.of(_MARKS) if isinstance(logged.event, ev.AreaMarked)]

    @property
    def status(self) -> str:
        return self._marks[-1].status if self._marks else "open"

    @property
    def marked(self) -> Stamp | None:
        logged = self._others.latest(_MARKS)
        return logged.stamp if logged else None

    @property
    def team(self) -> str:
        return next((mark.team for mark in reversed(self._marks) if mark.team), "")

    @property
    def uninjured(self) -> int:
        logged = self._others.latest(_UNINJURED)
        return logged.event.count if logged and isinstance(logged.event, ev.UninjuredCounted) else 0

    @property
    def totaled(self) -> Stamp | None:
        """Its latest total, if it has had any."""
        logged = self._others.latest(_TOTALS)
        return logged.stamp if logged else None

    @property
    def totaled_colors(self) -> set[Color]:
        return {each.event.color for each in self._others.of(_TOTALS) if isinstance(each.event, ev.RibbonsCounted)}

    @property
    def answers(self) -> list[Logged[ev.AreaAnswered]]:
        """What officers have said to the questions about this area, in order."""
        answers = self._others.of(_ANSWERS)
        return [Logged(each.stamp, each.n, each.event) for each in answers if isinstance(each.event, ev.AreaAnswered)]

    def answer(self, doubt: str) -> str:
        return next((each.event.answer for each in reversed(self.answers) if each.event.doubt == doubt), "")

    def count(self, color: Color) -> int:
        """Everyone of that color in this area's count, after re-checks, wherever they are now."""
        return max(0, self._counts[color] + self._rechecks[color] + self.reconciled.adopted[color])

    @property
    def counts(self) -> dict[Color, int]:
        return {color: count for color in Color if (count := self.count(color))}

    @property
    def heads(self) -> int:
        return len(self._counted)

    def first_counted(self, color: Color) -> int:
        """How many were counted in that color, whatever a re-check has made of them since."""
        return self._counts[color]

    @property
    def taken_off(self) -> Counter[Color]:
        """The ribbons that turned out to be nobody, those who were assessed included."""
        events = (logged.event for logged in self._others.of(_TAKEN_OFF))
        keys = {event.ribbon for event in events if isinstance(event, ev.RibbonUncounted)} | self.reconciled.dropped
        return Counter(filter(None, (self._entered_as(key, ()) for key in keys)))

    @property
    def losses(self) -> list[Loss]:
        losses = list(self.reconciled.losses)
        for logged in self._others.of(_TAKEN_OFF):
            if isinstance(event := logged.event, ev.RibbonUncounted) and (ribbon := self.ribbon(event.ribbon)):
                losses.append(loss_of(event.ribbon, ribbon, logged.stamp))
        return losses

    def plain_ribbons(self, color: Color) -> list[str]:
        """The keys of those that have no record of their own, claimed or not, oldest first."""
        plain = (key for key, counted in self._counted.items() if counted is color and not self.is_picked(key))
        ribbons = {key: ribbon for key in plain if (ribbon := self.ribbon(key))}
        return sorted(ribbons, key=lambda key: (ribbons[key].stamp.order, ribbons[key].number))

    def is_picked(self, key: str) -> bool:
        return bool(self._records.of(key))

    def first_record(self, key: str) -> Logged[ev.Ribboned] | None:
        return next(iter(self._records.of(key)), None)

    def file(self, logged: Logged[SiteEvent], stands: bool) -> None:
        """Put an event in, or take it out again."""
        independent = False  # Whether it leaves the totals as they were.
        match event := logged.event:
            case ev.RibbonsCounted(total=False):
                self._file_taps(logged, event, stands)
                independent = self._follows_totals(logged.stamp, event.seen)
            case ev.Ribboned():
                self._records.file(event.victim, Logged(logged.stamp, logged.n, event), stands)
                self.touched.add(event.victim)
                independent = event.new and self._follows_totals(logged.stamp, event.seen)
            case ev.Rechecked():
                change = 1 if stands else -1
                self._rechecks.update({event.was: -change, event.color: change})
                independent = self._follows_totals(logged.stamp, event.seen)
            case ev.RibbonUncounted():
                self._others.file(_TAKEN_OFF, logged, stands)
                self.touched.add(event.ribbon)
            case ev.RibbonsCounted() | ev.AreaAnswered():
                self._others.file(_ANSWERS if isinstance(event, ev.AreaAnswered) else _TOTALS, logged, stands)
                self.stale = True
            case _:
                self._others.file(_MARKS if isinstance(event, ev.AreaMarked) else _UNINJURED, logged, stands)
                independent = True
        self.stale |= not independent and bool(self.totaled)

    def _file_taps(self, logged: Logged[SiteEvent], event: ev.RibbonsCounted, stands: bool) -> None:
        for nth in range(event.count):
            key = untagged_key(logged.stamp.id, f"{logged.n}.{nth}")
            self.touched.add(key)
            if not stands:
                del self._tapped[key]
                continue
            ribbon = counted_ribbon(logged.stamp, event, event.area, nth)
            self._tapped[key] = replace(ribbon, seen={}, counted_at=ALWAYS) if nth < event.moved else ribbon

    def _follows_totals(self, stamp: Stamp, seen: ev.VersionVector) -> bool:
        """Whether its tablet already had all of this area's totals when it was entered."""
        totals = self._others.of(_TOTALS)
        return all(stamp.had_seen(total.stamp, seen) for total in totals)

    def reconcile(
        self,
        history: Sequence[Logged[SiteEvent]],
        retriages: Sequence[Logged[ev.Rechecked]],
        totals: Collection[str],
        borrows: bool,
    ) -> None:
        """`totals` holds the ids of the incident's standing totals."""
        before, picked = self.reconciled, self._records.subjects()
        heads = {key: color for key in (*self._tapped, *picked) if (color := self._entered_as(key, totals))}
        record = AreaRecord(self.name, history, self._tapped, heads, set(picked), retriages, borrows)
        self.reconciled = after = reconcile(record) if self.totaled else Reconciled()
        self.touched.update(before.dropped ^ after.dropped, before.moved ^ after.moved, picked)
        self.touched.update(
            key for key in (*before.added, *after.added) if before.added.get(key) != after.added.get(key)
        )
        self.stale = False

    def _entered_as(self, key: str, totals: Collection[str]) -> Color | None:
        """The first color of someone whom an officer stood beside, or None for one who came from a total."""
        if ribbon := self._tapped.get(key):
            return ribbon.color
        records = self._records.of(key)
        return records[0].event.color if records and entry_of(key) not in totals else None

    def ribbon(self, key: str) -> Ribbon | None:
        """A ribbon of this area's count. Someone who was assessed has a record from the start, and no ribbon."""
        if key in self.reconciled.dropped:
            return None
        if ribbon := self._tapped.get(key):
            return replace(ribbon, seen={}, counted_at=ALWAYS) if key in self.reconciled.moved else ribbon
        return self.reconciled.added.get(key)

    def recount(self, key: str, totals: Collection[str], taken_off: bool) -> None:
        """Bring one ribbon's share of `count` up to date."""
        if old := self._counted.pop(key, None):
            self._counts[old] -= 1
        color = None
        if ribbon := self.ribbon(key):
            color = ribbon.color
        elif key not in self._tapped:
            color = self._entered_as(key, totals)
        if color and not taken_off:
            self._counted[key] = color
            self._counts[color] += 1
