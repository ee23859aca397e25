"""The incident as its entries have it. The same entries give the same state, in whatever order they came."""

from bisect import bisect_left, insort
from collections import defaultdict
from collections.abc import Iterable, Sequence
from operator import attrgetter
from typing import Any, cast

from msgspec.structs import replace

from mci_tablet.incident import events as ev
from mci_tablet.incident.command.state import Command
from mci_tablet.incident.hospitals.state import Hospitals
from mci_tablet.incident.log.calendar import Calendar
from mci_tablet.incident.log.entry import Entry, Stamp, stamp
from mci_tablet.incident.log.ledger import Ledger, Logged
from mci_tablet.incident.site.state import Site
from mci_tablet.incident.staging.state import Units
from mci_tablet.incident.supplies.state import Supplies
from mci_tablet.incident.transport.state import Trips
from mci_tablet.incident.transport.told import scene_exposure
from mci_tablet.incident.victims.state import ColorTally, Victims
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.profile import Profile
from mci_tablet.protocol.terms import Color

_order = attrgetter("order")


class Incident:
    """Read it anywhere. Only the logbook applies entries to it."""

    def __init__(self, entries: Iterable[Entry] = ()) -> None:
        self.entries: dict[str, Entry] = {}
        self.stamps: dict[str, Stamp] = {}
        self.timeline: list[Stamp] = []  # Struck entries included.
        self.calendar = Calendar()
        self.struck: set[str] = set()
        self.clock = 0
        self.clocks_ahead: dict[str, int] = {}
        self.ids: set[str] = set()
        self.command = Command()
        self.site = Site()
        self.victims = Victims()
        self.trips = Trips()
        self.hospitals = Hospitals()
        self.units = Units()
        self.supplies = Supplies()
        self._by_kind: dict[type[ev.Event], Ledger[Any]] = defaultdict(Ledger)
        self._firsts = Ledger[ev.Event]()
        self._strikes: dict[str, list[Entry]] = defaultdict(list)
        self._filed: set[str] = set()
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
        """The standing events of a kind that no noun folds, by subject."""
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

    def apply(self, entries: Iterable[Entry]) -> None:
        """Never fails: the rules have had their say before there is an entry."""
        for entry in sorted(entries, key=attrgetter("clock")):
            if entry.id not in self.entries:
                self._take(entry)
        for writer in self.ledger(ev.ClockCorrected).take_changed():
            self._correct_clock(writer)
        touched = self.victims.update(self.site.update())
        affected = self.trips.update(touched, self.victims, scene_exposure(self.command))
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
        self.ids.add(entry.incident)
        for event in entry.events:
            if isinstance(event, ev.Struck):
                self._strikes[event.entry].append(entry)
            elif isinstance(event, ev.United):
                self.ids.update(event.incidents)
            elif isinstance(event, ev.Claimed):
                claims = self.victims.last_claims
                claims[entry.writer] = max(entry.seq, claims.get(entry.writer, 0))
        self._review(made.id)

    def _review(self, id: str) -> None:
        """File an entry or take it out, as the strikes against it now stand. A strike can itself be undone."""
        waiting = [id]
        for id in waiting:
            entry = self.entries.get(id)
            if not entry:
                continue
            strikes = [by for by in self._strikes.get(id, ()) if by.id in self._filed and by.clock > entry.clock]
            stands = not strikes or not can_be_struck(entry)
            (self.struck.discard if stands else self.struck.add)(id)
            if stands != (id in self._filed):
                (self._filed.add if stands else self._filed.discard)(id)
                self._file(entry, self.stamps[id], stands)
                waiting += (event.entry for event in entry.events if isinstance(event, ev.Struck))

    def _file(self, entry: Entry, stamp: Stamp, stands: bool) -> None:
        for n, event in enumerate(entry.events):
            logged: Logged[Any] = Logged(stamp, n, event)
            kind = type(event)
            (self._homes.get(kind) or self._by_kind[kind]).file(event.subject, logged, stands)
            match event:
                case ev.Loaded() | ev.Unloaded():
                    self.trips.ledger.file(event.trip, logged, stands)
                case ev.Ribboned(counted=True):
                    # Back-dated or not, what is said of a counted ribbon follows the count that it came from.
                    made = stamp if event.new else replace(stamp, order=(entry.clock, entry.writer, entry.seq))
                    self.site.ledger.file(ev.name_key(event.area), Logged(made, n, event), stands)
                case ev.Claimed() if event.record:
                    self.victims.aliases.file(event.record, logged, stands)
                case ev.Admitted() | ev.Decontaminated() | ev.Antidote() | ev.Withdrawn() | ev.MovedBack():
                    self._firsts.file(kind.__name__, logged, stands)
                case ev.Described():
                    for detail in ("ready", "bag"):
                        if event.details.get(detail):
                            self._firsts.file(kind.__name__ + detail, logged, stands)

    def _ledgers(self) -> dict[type[ev.Event], Ledger[Any]]:
        command = self.command
        homes: dict[type[ev.Event], Ledger[Any]] = {
            ev.VictimEvent: self.victims.ledger,
            ev.Aliased: self.victims.aliases,
            ev.AreaEvent: self.site.ledger,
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
            entry = self.entries[old.id]
            new = self.stamps[old.id] = stamp(entry, ahead, self.calendar)
            self.calendar.remove(old.when)
            self.calendar.add(new.when)
            self.timeline[bisect_left(self.timeline, old.order, key=_order)] = new
            if old.id in self._filed:
                self._file(entry, old, False)
                self._file(entry, new, True)


def can_be_struck(entry: Entry) -> bool:
    return not any(isinstance(event, ev.Opened | ev.United) for event in entry.events)
