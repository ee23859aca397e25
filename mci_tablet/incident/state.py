"""The incident as its entries have it. The same entries give the same state, in whatever order they came."""

from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from operator import attrgetter
from typing import Any, cast

from msgspec.structs import replace

from mci_tablet.incident import events as ev
from mci_tablet.incident.census import COUNTED_EVENTS, Census, Filed
from mci_tablet.incident.command.state import Command
from mci_tablet.incident.hospitals.state import Hospitals
from mci_tablet.incident.log.calendar import Calendar
from mci_tablet.incident.log.entry import Entry, Order, Stamp, stamp
from mci_tablet.incident.log.ledger import Ledger, Logged
from mci_tablet.incident.log.release_1 import with_rechecks
from mci_tablet.incident.log.uniting import WHOLE_SCENE, Twin, find_twins, name_in, renamed, twin_key
from mci_tablet.incident.staging.state import Units
from mci_tablet.incident.supplies.state import Supplies
from mci_tablet.incident.transport.state import Trips
from mci_tablet.incident.transport.told import scene_exposure
from mci_tablet.incident.victims.state import ColorTally
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.profile import Profile
from mci_tablet.protocol.terms import Color

_STAY = (ev.Ribboned, ev.Unsure, ev.Aliased, ev.Reassigned)  # These are about the record itself.
_order = attrgetter("order")


class Incident:
    """Read it anywhere. Only the logbook applies entries to it."""

    def __init__(self, entries: Iterable[Entry] = ()) -> None:
        self.entries: dict[str, Entry] = {}
        self.stamps: dict[str, Stamp] = {}
        self.timeline: list[Stamp] = []  # Struck entries included.
        self.calendar = Calendar()
        self.struck: set[str] = set()
        self.revivals = 0  # How often a struck entry has come to stand again.
        self.clock = 0
        self.clocks_ahead: dict[str, int] = {}
        self.ids: set[str] = set()
        self.command = Command()
        self.seen: ev.VersionVector = {}
        self.twins: list[Twin] = []  # What united incidents each called by one name.
        self.census = Census(self._standing)
        self.site, self.victims = self.census.site, self.census.victims
        self.trips = Trips()
        self.hospitals = Hospitals()
        self.units = Units()
        self.supplies = Supplies()
        self._by_kind: dict[type[ev.Event], Ledger[Any]] = defaultdict(Ledger)
        self._firsts = Ledger[ev.Event]()
        self._strikes: dict[str, list[Entry]] = defaultdict(list)
        self._filed: dict[str, Filed] = {}  # The entries that stand, with their events as they were filed.
        self._reassigned = Ledger[ev.Reassigned]()  # By the entry that each moves.
        self._new_names: dict[str, dict[str, str]] = {}  # For each later incident, its twins' names.
        self._may_have_twins = False
        self._homes = self._ledgers()
        self.apply(entries)

    @property
    def is_open(self) -> bool:
        return bool(self.command.openings.of())

    @property
    def id(self) -> str:
        return self.opened.incident if self.is_open else ""

    @property
    def opened(self) -> Stamp:
        return self.command.opening.stamp

    @property
    def profile(self) -> Profile:
        return self.command.profile

    @property
    def name(self) -> str:
        return self.command.name

    @property
    def drill(self) -> bool:
        return all(logged.event.drill for logged in self.command.openings.of())

    @property
    def tally(self) -> dict[Color, ColorTally]:
        return self.victims.tally

    @property
    def colors(self) -> list[Color]:
        """Those to show: gray only where it is used, and unknown only while somebody is."""
        tally, gray = self.tally, self.profile.uses_gray
        hidden = {Color.UNKNOWN} if gray else {Color.UNKNOWN, Color.GRAY}
        return [color for color in Color if color not in hidden or tally[color].total]

    @property
    def last_time(self) -> float:
        """The steady time of the last entry."""
        return self.timeline[-1].t

    def ledger(self, kind: type[ev.E]) -> Ledger[ev.E]:
        """The standing events of a kind that no subject's state keeps, by subject."""
        return self._by_kind[kind]

    def first(self, kind: type[ev.Event], detail: str = "") -> Stamp | None:
        """When a victim first had an event of this kind, or first had `detail` described."""
        history = self._firsts.of(kind.__name__ + detail)
        return history[0].stamp if history else None

    def every(self, kind: type[ev.E]) -> Sequence[Logged[ev.E]]:
        """All victims' standing events of one kind, in order. `_file` says which kinds are kept this way."""
        return cast(Sequence[Logged[ev.E]], self._firsts.of(kind.__name__))

    def contaminated(self, victim: Victim | None) -> bool:
        """None stands for someone not seen before."""
        if victim and victim.contaminated is not None:
            return victim.contaminated
        return "contamination" in self.command.hazards

    def is_child(self, victim: Victim) -> bool:
        """By their age, or with none recorded, by the mark that an officer or JumpSTART has set."""
        return victim.child if victim.age is None else victim.age < self.profile.child_age + 1

    def last_jump(self, tablet: str) -> int:
        return next((self.entries[s.id].jumped for s in reversed(self.timeline) if s.tablet == tablet), 0)

    def seen_before(self, order: Order) -> ev.VersionVector:
        """`seen` as it was at that place in the order."""
        seen = dict(self.seen)
        for later in self.timeline[bisect_left(self.timeline, order, key=_order) :]:
            if not later.late:
                seen[later.writer] = min(seen[later.writer], later.seq - 1)
        return seen

    def events_of(self, id: str) -> Sequence[ev.Event]:
        """A standing entry's events as they now count, which a later correction may have changed."""
        return self._filed[id].events if id in self._filed else ()

    def apply(self, entries: Iterable[Entry]) -> None:
        """Never fails: the rules have had their say before there is an entry."""
        for entry in sorted(entries, key=attrgetter("clock")):
            if entry.id not in self.entries:
                self._take(entry)
        for writer in self.ledger(ev.ClockCorrected).take_changed():
            self._correct_clock(writer)
        for id in self._reassigned.take_changed():
            self._file_again(id)
        if self._may_have_twins:
            self._keep_twins_apart()
        self._update()

    @contextmanager
    def supposing(self, entry: Entry) -> Iterator[None]:
        """The incident as it would be with a count that is not saved yet, for as long as the block runs."""
        supposed, last_number = Filed(stamp(entry, calendar=self.calendar), entry.events), self.victims.last_number
        self._filed[entry.id] = supposed
        self._file(supposed, True)
        try:
            self._update()
            yield
        finally:
            self._file(self._filed.pop(entry.id), False)
            self._update()
            self.victims.last_number = last_number

    def _update(self) -> None:
        affected = self.trips.update(self.census.update(), self.victims, scene_exposure(self.command))
        self.units.update(affected.units, self.trips)
        self.hospitals.update(affected.hospitals, self.trips)

    def _take(self, entry: Entry) -> None:
        made = stamp(entry, self.clocks_ahead.get(entry.writer, 0), self.calendar)
        self.calendar.add(made.when)
        self.entries[made.id], self.stamps[made.id] = entry, made
        if self.timeline and made.order < self.timeline[-1].order:
            insort(self.timeline, made, key=_order)
        else:
            self.timeline.append(made)
        self.clock = max(self.clock, entry.clock)
        self.seen[entry.writer] = max(entry.seq, self.seen.get(entry.writer, 0))
        self.ids.add(entry.incident)
        for event in entry.events:
            if isinstance(event, ev.Struck):
                self._strikes[event.entry].append(entry)
            elif isinstance(event, ev.United):
                self.ids.update(event.incidents)
        self._review(made.id)

    def _review(self, id: str) -> None:
        """File an entry or take it out, as the strikes against it now stand. A strike can itself be undone."""
        waiting = [id]
        for id in waiting:
            entry = self.entries.get(id)
            if not entry:
                continue
            strikes = [by for by in self._strikes.get(id, ()) if by.id in self._filed and by.clock > entry.clock]
            if not strikes or not can_be_struck(entry):
                if id in self._filed:
                    continue
                self.revivals += id in self.struck
                self.struck.discard(id)
                self._filed[id] = self._as_it_counts(entry)
                self._file(self._filed[id], True)
            else:
                self.struck.add(id)
                if id not in self._filed:
                    continue
                self._file(self._filed.pop(id), False)
            waiting += (event.entry for event in entry.events if isinstance(event, ev.Struck))
            if len(self.ids) > 1 and self._bears_on_twins(entry):
                self._may_have_twins = True

    def _as_it_counts(self, entry: Entry) -> Filed:
        """An entry's bytes never change, but a later one can say that it was about another victim, or another area."""
        events = with_rechecks(entry.events) if entry.rules == 1 else entry.events
        for logged in self._reassigned.of(entry.id):
            events = [_reassign(event, logged.event) for event in events]
        if names := self._new_names.get(entry.incident):
            events = [renamed(event, names) for event in events]
        return Filed(self.stamps[entry.id], events)

    def _file_again(self, id: str) -> None:
        if id in self._filed and (new := self._as_it_counts(self.entries[id])) != self._filed[id]:
            self._file(self._filed[id], False)
            self._filed[id] = new
            self._file(new, True)

    def _standing(self) -> list[Filed]:
        return sorted(self._filed.values(), key=lambda filed: filed.stamp.order)

    def _file(self, entry: Filed, stands: bool) -> None:
        self.census.file_entry(entry, stands)
        for n, event in enumerate(entry.events):
            logged: Logged[Any] = Logged(entry.stamp, n, event)
            kind = type(event)
            if not isinstance(event, COUNTED_EVENTS):
                (self._homes.get(kind) or self._by_kind[kind]).file(event.subject, logged, stands)
                continue
            match event:
                case ev.Loaded() | ev.Unloaded():
                    self.trips.ledger.file(event.trip, logged, stands)
                case ev.Reassigned():
                    self._reassigned.file(event.entry, logged, stands)
                case ev.Admitted() | ev.Decontaminated() | ev.Antidote() | ev.Withdrawn() | ev.MovedBack():
                    self._firsts.file(kind.__name__, logged, stands)
                case ev.Described():
                    for detail in ("ready", "bag"):
                        if event.details.get(detail):
                            self._firsts.file(kind.__name__ + detail, logged, stands)

    def _bears_on_twins(self, entry: Entry) -> bool:
        if any(isinstance(event, ev.Opened | ev.United | ev.TwinAnswered) for event in entry.events):
            return True
        united = self._last_united
        is_from_before = not united or entry.incident != self.id or self.stamps[entry.id].order < united
        return is_from_before and any(name_in(event) is not None for event in entry.events)

    @property
    def _last_united(self) -> Order | None:
        logged = self.ledger(ev.United).latest()
        return logged.stamp.order if logged else None

    def _keep_twins_apart(self) -> None:
        def said_to_be_one(doubt: str) -> bool:
            answer = self.ledger(ev.TwinAnswered).latest(doubt)
            return bool(answer and answer.event.same)

        self._may_have_twins = False
        incidents = list(dict.fromkeys(opening.stamp.incident for opening in self.command.openings.of()))
        standing = ((made, self.entries[made.id]) for made in self.timeline if made.id in self._filed)
        twins, united_at = find_twins(incidents, standing)
        self.twins = [twin for twin in twins if not said_to_be_one(twin.doubt)]
        self.census.set_united(
            {id: at for id, at in united_at.items() if not said_to_be_one(twin_key(id, WHOLE_SCENE))}
        )
        names: dict[str, dict[str, str]] = defaultdict(dict)
        for twin in self.twins:
            names[twin.incident][ev.name_key(twin.name)] = twin.new_name
        if names != self._new_names:
            self._new_names = dict(names)
            for id in list(self._filed):
                self._file_again(id)

    def _ledgers(self) -> dict[type[ev.Event], Ledger[Any]]:
        command = self.command
        homes: dict[type[ev.Event], Ledger[Any]] = {
            ev.TeamFormed: self.site.team_ledger,
            ev.TripEvent: self.trips.ledger,
            ev.HospitalEvent: self.hospitals.ledger,
            ev.UnitEvent: self.units.ledger,
            ev.Stocked: self.supplies.stock_ledger,
            ev.Asked: self.supplies.request_ledger,
            ev.Opened: command.openings,
            ev.SizedUp: command.size_up,
            ev.LevelSet: command.levels,
            ev.Closed: command.closings,
            ev.Requested: command.requests,
            ev.PositionHeld: command.positions,
            ev.Ticked: command.tick_ledger,
            ev.Reported: command.reports,
            ev.Emergency: command.emergencies,
            ev.RollCalled: command.roll_calls,
        }
        return {kind: ledger for base, ledger in homes.items() for kind in ev.stored_kinds(base)}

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


def _reassign(event: ev.Event, move: ev.Reassigned) -> ev.Event:
    if isinstance(event, ev.VictimEvent) and event.victim == move.victim and not isinstance(event, _STAY):
        return replace(event, victim=move.to)
    return event


def can_be_struck(entry: Entry) -> bool:
    return not any(isinstance(event, ev.Opened | ev.United) for event in entry.events)
