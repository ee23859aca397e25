"""An incident's entries in order, and which of them stand.

Undo takes effect here. So do the other corrections that change how an earlier entry counts: moving it to another
victim, correcting its tablet's clock, and renaming an area that two united incidents both had.
"""

from abc import ABC, abstractmethod
from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Iterable, Sequence
from operator import attrgetter
from typing import Any

from msgspec.structs import replace

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.calendar import Calendar
from mci_tablet.incident.log.entry import Entry, Order, Stamp, stamp
from mci_tablet.incident.log.ledger import Filed, Ledger
from mci_tablet.incident.log.release_1 import with_rechecks
from mci_tablet.incident.log.uniting import WHOLE_SCENE, Twin, find_twins, is_unaware_of, name_in, renamed, twin_key

_NEVER_REASSIGNED = (ev.Ribboned, ev.Unsure, ev.Aliased, ev.Reassigned)  # These are about the record itself.
_order = attrgetter("order")


class EntryLog(ABC):
    """Decides which events count. `Incident` extends it, to work out what they mean."""

    def __init__(self, openings: Ledger[ev.Opened]) -> None:
        self.entries: dict[str, Entry] = {}
        self.stamps: dict[str, Stamp] = {}
        self.timeline: list[Stamp] = []  # Struck entries included.
        self.calendar = Calendar()
        self.struck: set[str] = set()
        self.revivals = 0  # How often a struck entry has come to stand again.
        self.clock = 0  # The highest logical clock of any entry.
        self.clocks_ahead: dict[str, int] = {}  # For each writer, the seconds by which its time was found to be fast.
        self.ids: set[str] = set()  # This incident's, and those of the incidents united with it.
        self.seen: ev.VersionVector = {}
        self.twins: list[Twin] = []  # The areas and teams that united incidents each called by one name.
        self.united_at: dict[str, Stamp] = {}  # When each incident that counted other people was united with this.
        self._openings = openings
        self._tablets: set[str] = set()  # The names of those that have made entries.
        self._on_time: dict[str, list[Order]] = defaultdict(list)  # By writer: those of its entries that are not late.
        self._by_kind: dict[type[ev.Event], Ledger[Any]] = defaultdict(Ledger)
        self._strikes: dict[str, list[Entry]] = defaultdict(list)  # By the entry that each strikes.
        self._filed: dict[str, Filed] = {}  # The entries that stand, with their events as they were filed.
        self._reassigned = Ledger[ev.Reassigned]()  # By the entry that each moves.
        self._new_names: dict[str, dict[str, str]] = {}  # For each later incident, its twins' names.
        self._may_have_twins = False

    @abstractmethod
    def _file(self, entry: Filed, stands: bool) -> None:
        """Put an entry's events into their ledgers, or take them out again."""

    @abstractmethod
    def _update(self) -> None:
        """Work out again whatever the filing has changed."""

    @property
    def is_open(self) -> bool:
        return bool(self._openings.of())

    @property
    def id(self) -> str:
        return self.opened.incident if self.is_open else ""

    @property
    def opened(self) -> Stamp:
        return self._openings.of()[0].stamp

    @property
    def has_several_tablets(self) -> bool:
        return len(self._tablets) > 1

    @property
    def last_time(self) -> float:
        """The steady time of the last entry."""
        return self.timeline[-1].t

    def ledger(self, kind: type[ev.E]) -> Ledger[ev.E]:
        """The standing events of a kind that no subject's state keeps, by subject."""
        return self._by_kind[kind]

    def last_jump(self, tablet: str) -> int:
        """The seconds by which that tablet's wall clock had been reset, as of its last entry."""
        return next((self.entries[s.id].jumped for s in reversed(self.timeline) if s.tablet == tablet), 0)

    def seen_before(self, order: Order) -> ev.VersionVector:
        """`seen` as it was at that place in the order."""
        seen = dict(self.seen)
        for writer, orders in self._on_time.items():
            if (first_since := bisect_left(orders, order)) < len(orders):
                seen[writer] = orders[first_since][2] - 1
        return seen

    def events_of(self, id: str) -> Sequence[ev.Event]:
        """A standing entry's events as they now count, which a later correction may have changed."""
        return self._filed[id].events if id in self._filed else ()

    def apply(self, entries: Iterable[Entry]) -> None:
        """Never fails, since the rules were checked before the entry was made. One already held is passed over."""
        for entry in sorted(entries, key=attrgetter("clock")):
            if entry.id not in self.entries:
                self._add(entry)
        for writer in self.ledger(ev.ClockCorrected).take_changed():
            self._correct_clock(writer)
        for id in self._reassigned.take_changed():
            self._file_again(id)
        if self._may_have_twins:
            self._keep_twins_apart()
        self._update()

    def _add(self, entry: Entry) -> None:
        made = stamp(entry, self.clocks_ahead.get(entry.writer, 0), self.calendar)
        self.calendar.add(made.when)
        self._tablets.add(made.tablet)
        self.entries[made.id], self.stamps[made.id] = entry, made
        if self.timeline and made.order < self.timeline[-1].order:
            insort(self.timeline, made, key=_order)
        else:
            self.timeline.append(made)
        if not made.late:
            _keep_in_order(self._on_time[entry.writer], made.order)
        self.clock = max(self.clock, entry.clock)
        self.seen[entry.writer] = max(entry.seq, self.seen.get(entry.writer, 0))
        self.ids.add(entry.incident)
        for event in entry.events:
            if isinstance(event, ev.Struck):
                self._strikes[event.entry].append(entry)
            elif isinstance(event, ev.United):
                self.ids.update(event.incidents)
        self._apply_strikes(made.id)

    def _apply_strikes(self, first: str) -> None:
        """File an entry or take it out, as the strikes against it now stand.

        A strike can itself be struck, so a change to one entry is followed through the entries that it strikes.
        """
        waiting = [first]
        for id in waiting:
            if not (entry := self.entries.get(id)):
                continue
            was_filed = id in self._filed
            if id in self._strikes and self._is_struck(entry):
                self.struck.add(id)
                if was_filed:
                    self._file(self._filed.pop(id), False)
            elif not was_filed:
                if id in self.struck:
                    self.struck.remove(id)
                    self.revivals += 1
                filed = self._filed[id] = self._as_it_counts(id)
                self._file(filed, True)
            if was_filed != (id in self._filed):
                waiting += [event.entry for event in entry.events if isinstance(event, ev.Struck)]
                if len(self.ids) > 1 and self._bears_on_twins(entry):
                    self._may_have_twins = True

    def _is_struck(self, entry: Entry) -> bool:
        standing = (strike for strike in self._strikes[entry.id] if strike.id in self._filed)
        return can_be_struck(entry) and any(strike.clock > entry.clock for strike in standing)

    def _as_it_counts(self, id: str) -> Filed:
        """An entry's bytes never change, but a later one can say that it was about another victim, or another area."""
        entry = self.entries[id]
        events = with_rechecks(entry.events) if entry.rules == 1 else entry.events
        for logged in self._reassigned.of(id):
            events = [_reassign(event, logged.event) for event in events if not _is_void(event, logged.event)]
        if names := self._new_names.get(entry.incident):
            events = [renamed(event, names) for event in events]
        return Filed(self.stamps[id], events)

    def _file_again(self, id: str) -> None:
        if id in self._filed and (new := self._as_it_counts(id)) != self._filed[id]:
            self._file(self._filed[id], False)
            self._filed[id] = new
            self._file(new, True)

    def standing(self) -> list[Filed]:
        return sorted(self._filed.values(), key=lambda filed: filed.stamp.order)

    def _bears_on_twins(self, entry: Entry) -> bool:
        if any(isinstance(event, ev.Opened | ev.United | ev.TwinAnswered) for event in entry.events):
            return True
        made, unions = self.stamps[entry.id], self.ledger(ev.United).of()
        named = [event for event in entry.events if name_in(event) is not None]
        if not unions or entry.incident != self.id:
            return bool(named)
        return any(is_unaware_of(union.stamp, made, event) for union in unions for event in named)

    def _keep_twins_apart(self) -> None:
        def said_to_be_one(doubt: str) -> bool:
            answer = self.ledger(ev.TwinAnswered).latest(doubt)
            return bool(answer and answer.event.same)

        self._may_have_twins = False
        incidents = list(dict.fromkeys(opening.stamp.incident for opening in self._openings.of()))
        standing = ((made, self.entries[made.id]) for made in self.timeline if made.id in self._filed)
        twins, united_at = find_twins(incidents, standing)
        self.twins = [twin for twin in twins if not said_to_be_one(twin.doubt)]
        self.united_at = {id: at for id, at in united_at.items() if not said_to_be_one(twin_key(id, WHOLE_SCENE))}
        names: dict[str, dict[str, str]] = defaultdict(dict)
        for twin in self.twins:
            names[twin.incident][ev.name_key(twin.name)] = twin.new_name
        for twin in twins:
            if said_to_be_one(twin.doubt):  # What was entered under its new name meanwhile belongs to the one as well.
                for incident in incidents:
                    names[incident][ev.name_key(twin.new_name)] = twin.name
        if names != self._new_names:
            self._new_names = dict(names)
            for id in list(self._filed):
                self._file_again(id)

    def _correct_clock(self, writer: str) -> None:
        logged = self.ledger(ev.ClockCorrected).latest(writer)
        ahead = logged.event.ahead if logged else 0
        if ahead == self.clocks_ahead.get(writer, 0):
            return
        self.clocks_ahead[writer] = ahead
        for old in [made for made in self.timeline if made.writer == writer]:
            new = self.stamps[old.id] = stamp(self.entries[old.id], ahead, self.calendar)
            self.calendar.remove(old.when)
            self.calendar.add(new.when)
            self.timeline[bisect_left(self.timeline, old.order, key=_order)] = new
            self._file_again(old.id)


def _keep_in_order(orders: list[Order], new: Order) -> None:
    if orders and new < orders[-1]:
        insort(orders, new)
    else:
        orders.append(new)


def _is_void(event: ev.Event, move: ev.Reassigned) -> bool:
    """A ribbon has not changed color if the entry was about someone else."""
    return isinstance(event, ev.Rechecked) and event.ribbon == move.victim != move.to


def _reassign(event: ev.Event, move: ev.Reassigned) -> ev.Event:
    if isinstance(event, ev.VictimEvent) and event.victim == move.victim and not isinstance(event, _NEVER_REASSIGNED):
        if isinstance(event, ev.Triaged):
            return replace(event, victim=move.to, reassigned=event.reassigned or move.to != move.victim)
        return replace(event, victim=move.to)
    return event


def can_be_struck(entry: Entry) -> bool:
    return not any(isinstance(event, ev.Opened | ev.United) for event in entry.events)
