"""`Incident`: the state of every subject, worked out from the entries that stand.

The same entries give the same state, in whatever order they came.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, cast

from mci_tablet.incident import events as ev
from mci_tablet.incident.command.state import Command
from mci_tablet.incident.counts.census import COUNTED_EVENTS, Census
from mci_tablet.incident.finding.directory import Directory
from mci_tablet.incident.finding.events import Listing
from mci_tablet.incident.finding.matches import Matches
from mci_tablet.incident.finding.people import People
from mci_tablet.incident.hospitals.state import Hospitals
from mci_tablet.incident.log.entry import Entry, Stamp, stamp
from mci_tablet.incident.log.entry_log import EntryLog
from mci_tablet.incident.log.ledger import Filed, Ledger, Logged
from mci_tablet.incident.staging.state import Units
from mci_tablet.incident.supplies.state import Supplies
from mci_tablet.incident.transport.state import Trips
from mci_tablet.incident.transport.told import scene_exposure
from mci_tablet.incident.victims.state import ColorTally
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.profile import Profile
from mci_tablet.protocol.terms import Color


class Incident(EntryLog):
    """Read it anywhere. Only the logbook applies entries to it."""

    def __init__(self, entries: Iterable[Entry] = ()) -> None:
        self.command = Command()
        super().__init__(self.command.openings)
        self.census = Census()
        self.site, self.victims = self.census.site, self.census.victims
        self.trips = Trips()
        self.hospitals = Hospitals()
        self.units = Units()
        self.supplies = Supplies()
        self.people = People()
        self.directory = Directory(self.people, self.victims)
        self.matches = Matches(self.people, self.victims)
        self._care_events = Ledger[ev.Event]()  # Of all victims together, by kind, for `first` and `every`.
        self._ledger_for = self._ledgers_by_kind()
        self.apply(entries)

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

    def first(self, kind: type[ev.Event], detail: str = "") -> Stamp | None:
        """When a victim first had an event of this kind, or first had `detail` described."""
        history = self._care_events.of(kind.__name__ + detail)
        return history[0].stamp if history else None

    def every(self, kind: type[ev.E]) -> Sequence[Logged[ev.E]]:
        """All victims' standing events of one kind, in order. `_file` says which kinds are kept this way."""
        return cast(Sequence[Logged[ev.E]], self._care_events.of(kind.__name__))

    def contaminated(self, victim: Victim | None) -> bool:
        """As recorded of them, or else as the incident is. Pass None for someone who has no record yet."""
        if victim and victim.contaminated is not None:
            return victim.contaminated
        return "contamination" in self.command.hazards

    @property
    def uninjured(self) -> int:
        """The total that was given, or the number who gave their names if that is more."""
        return max(self.site.uninjured, len(self.people.listed(Listing.UNINJURED)))

    def is_child(self, victim: Victim) -> bool:
        """By their age, or with none recorded, by the mark that an officer or JumpSTART has set."""
        return victim.child if victim.age is None else victim.age < self.profile.child_age + 1

    @contextmanager
    def supposing(self, entry: Entry) -> Iterator[None]:
        """The incident as it would be with a count or a join that is not saved yet, for as long as the block runs."""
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
        self.census.set_united(self.united_at)
        affected = self.trips.update(self.census.update(), self.victims, scene_exposure(self.command))
        self.units.update(affected.units, self.trips)
        self.hospitals.update(affected.hospitals, self.trips)
        changed = self.victims.take_changed() | self.people.update()
        self.directory.mark(changed)
        self.matches.mark(changed)

    def _file(self, entry: Filed, stands: bool) -> None:
        self.census.file_entry(entry, stands)
        for n, event in enumerate(entry.events):
            logged: Logged[Any] = Logged(entry.stamp, n, event)
            kind = type(event)
            if not isinstance(event, COUNTED_EVENTS):
                (self._ledger_for.get(kind) or self._by_kind[kind]).file(event.subject, logged, stands)
                continue
            match event:
                case ev.Loaded() | ev.Unloaded():
                    self.trips.ledger.file(event.trip, logged, stands)
                case ev.Reassigned():
                    self._reassigned.file(event.entry, logged, stands)
                case ev.Admitted() | ev.Decontaminated() | ev.Antidote() | ev.Withdrawn() | ev.MovedBack():
                    self._care_events.file(kind.__name__, logged, stands)
                case ev.Described():
                    for detail in ("ready", "bag"):
                        if event.details.get(detail):
                            self._care_events.file(kind.__name__ + detail, logged, stands)

    def _ledgers_by_kind(self) -> dict[type[ev.Event], Ledger[Any]]:
        command = self.command
        by_base: dict[type[ev.Event], Ledger[Any]] = {
            ev.TeamFormed: self.site.team_ledger,
            ev.TripEvent: self.trips.ledger,
            ev.HospitalEvent: self.hospitals.ledger,
            ev.UnitEvent: self.units.ledger,
            ev.Stocked: self.supplies.stock_ledger,
            ev.Asked: self.supplies.request_ledger,
            ev.PersonEvent: self.people.ledger,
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
        return {kind: ledger for base, ledger in by_base.items() for kind in ev.stored_kinds(base)}
