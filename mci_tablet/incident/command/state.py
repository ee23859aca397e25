"""What Command knows and has done: the size-up, level, positions, reports and ticks."""

from collections.abc import Iterator, Mapping
from itertools import takewhile
from typing import NamedTuple

from mci_tablet.incident import events as ev
from mci_tablet.incident.command import ticks
from mci_tablet.incident.command.ticks import ClosingStep, TickKey
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.log.ledger import Ledger, Logged
from mci_tablet.protocol.profile import Profile
from mci_tablet.protocol.terms import Hazard, Vest

CLOSING_STEPS: dict[ClosingStep, str] = {
    "demobilization": "Plan the demobilization",
    "documents": "Gather every vest's paperwork",
    "hot-wash": "Hold the hot wash",
    "debriefing": "Offer stress debriefing (CISD)",
}


class FilledPosition(NamedTuple):
    """A position on the organization chart."""

    key: str
    title: str
    reports_to: str
    liaison: bool
    person: str
    held: tuple[Logged[ev.PositionHeld], ...]  # Every hand-over, in order.
    depth: int = 0


class RollCall(NamedTuple):
    started: Stamp
    answers: dict[str, Stamp | None]  # By unit.

    @property
    def missing(self) -> list[str]:
        return [unit for unit, answer in self.answers.items() if not answer]


class Command:
    """A ledger for each kind of Command's events, and what the latest entries in them say."""

    def __init__(self) -> None:
        self.openings = Ledger[ev.Opened]()
        self.size_up = Ledger[ev.SizedUp]()
        self.levels = Ledger[ev.LevelSet]()
        self.closings = Ledger[ev.Closed]()
        self.requests = Ledger[ev.Requested]()
        self.positions = Ledger[ev.PositionHeld]()
        self.tick_ledger = Ledger[ev.Ticked]()
        self.reports = Ledger[ev.Reported]()
        self.emergencies = Ledger[ev.Emergency]()
        self.roll_calls = Ledger[ev.RollCalled]()

    @property
    def opening(self) -> Logged[ev.Opened]:
        """If several incidents were united, that of the earliest."""
        return self.openings.of()[0]

    @property
    def profile(self) -> Profile:
        return self.openings.of()[0].event.profile

    def text(self, field: str) -> str:
        """A size-up entry such as "wind", or a place such as "staging_area"."""
        if logged := self.size_up.latest(field):
            return str(logged.event.value or "")
        at_opening = (getattr(opening.event, field, "") for opening in self.openings.of())
        return next((str(value) for value in at_opening if value), "")

    def words(self, field: str) -> tuple[str, ...]:
        """A size-up entry that is a list, such as "needs"."""
        logged = self.size_up.latest(field)
        return logged.event.value if logged and isinstance(logged.event.value, tuple) else ()

    @property
    def name(self) -> str:
        """If several incidents were united, the earliest that has a name gives it."""
        for opening in self.openings.of():
            named = [f.event.value for f in self.size_up.of("name") if f.stamp.incident == opening.stamp.incident]
            if name := named[-1] if named else opening.event.name:
                return str(name)
        return f"Incident {self.opening.stamp.when:%Y-%m-%d %H:%M}"

    @property
    def hazards(self) -> tuple[str, ...]:
        if self.size_up.latest("hazards"):
            return self.words("hazards")
        return tuple(sorted({hazard for logged in self.openings.of() for hazard in logged.event.hazards}))

    def hazard_since(self, hazard: Hazard) -> Stamp | None:
        """Since when the incident has had that hazard, without a break. None if it does not have it now."""
        since = next((logged.stamp for logged in self.openings.of() if hazard in logged.event.hazards), None)
        for logged in self.size_up.of("hazards"):
            hazards = logged.event.value
            has_it = isinstance(hazards, tuple) and hazard in hazards
            since = (since or logged.stamp) if has_it else None
        return since

    @property
    def estimate(self) -> int | None:
        logged = self.size_up.latest("estimate")
        value = logged.event.value if logged else self.opening.event.estimate
        return value if isinstance(value, int) else None

    @property
    def level(self) -> int | None:
        logged = self.levels.latest()
        level = logged.event.level if logged else max(opening.event.level or 0 for opening in self.openings.of())
        return level if level in self.profile.levels else None

    @property
    def closed(self) -> Stamp | None:
        logged = self.closings.latest()
        return logged.stamp if logged and logged.event.closed else None

    @property
    def emergency(self) -> Logged[ev.Emergency] | None:
        logged = self.emergencies.latest()
        return logged if logged and logged.event.kind else None

    @property
    def roll_call(self) -> RollCall | None:
        logged = self.roll_calls.latest()
        if not logged:
            return None
        return RollCall(
            logged.stamp, {unit: self.ticked(ticks.roll_answer(logged.stamp.id, unit)) for unit in logged.event.units}
        )

    def last_tick(self, key: TickKey) -> Logged[ev.Ticked] | None:
        """The latest time that it was ticked or unticked."""
        return self.tick_ledger.latest(key)

    def ticked(self, key: TickKey) -> Stamp | None:
        logged = self.last_tick(key)
        return logged.stamp if logged and logged.event.done else None

    def first_ticked(self, key: TickKey) -> Stamp | None:
        """As `ticked`, but a tick that only repeats one, as for an update, leaves the earlier time."""
        standing = list(takewhile(lambda logged: logged.event.done, reversed(self.tick_ledger.of(key))))
        return standing[-1].stamp if standing else None

    def requested(self, kind: str) -> int:
        logged = self.requests.latest(kind)
        return logged.event.count if logged else 0

    def holder(self, position: str) -> str:
        logged = self.positions.latest(position)
        return logged.event.person if logged else ""

    def wearer(self, vest: str) -> str:
        """Whoever holds the position that goes with a vest."""
        if not vest or not self.openings.of():
            return ""
        return next((self.holder(key) for key, p in self.profile.positions.items() if p.vest == vest), "")

    def all_positions(self) -> list[FilledPosition]:
        """The profile's positions, then those made up on the spot."""
        return [self._filled(key, *definition) for key, definition in self._definitions().items()]

    def with_reports(self, boss: str) -> list[FilledPosition]:
        """A position, and those that report to it."""
        return [
            self._filled(key, title, reports_to, liaison)
            for key, (title, reports_to, liaison) in self._definitions().items()
            if boss in (key, reports_to)
        ]

    def _definitions(self) -> dict[str, tuple[str, str, bool]]:
        """Each position's title, whom it reports to, and whether it is a liaison."""
        defined = {key: (p.title, p.reports_to, p.liaison) for key, p in self.profile.positions.items()}
        for logged in self.positions.each_latest():
            held = logged.event
            defined.setdefault(held.position, (held.title or held.position, held.reports_to, False))
        return defined

    def _filled(self, key: str, title: str, reports_to: str, liaison: bool) -> FilledPosition:
        return FilledPosition(key, title, reports_to, liaison, self.holder(key), tuple(self.positions.of(key)))

    @property
    def top_position(self) -> FilledPosition | None:
        """The position that goes with Command's vest, unless the agency's profile has none."""
        for key, position in self.profile.positions.items():
            if position.vest == Vest.COMMAND:
                return self._filled(key, position.title, position.reports_to, position.liaison)
        return None

    def chart(self) -> list[FilledPosition]:
        """The core positions and all that are held, each after the nearest one shown that it reports to."""
        positions = {position.key: position for position in self.all_positions()}
        core = {key for key, position in self.profile.positions.items() if position.core}
        shown = {key: position for key, position in positions.items() if position.person or key in core}
        under: dict[str, list[FilledPosition]] = {}
        for key, position in shown.items():
            boss = next((above for above in _chain_of_command(positions, key) if above in shown), "")
            under.setdefault(boss, []).append(position)

        def branch(boss: str, depth: int) -> Iterator[FilledPosition]:
            for position in under.get(boss, []):
                yield position._replace(reports_to=boss, depth=depth)
                yield from branch(position.key, depth + 1)

        return list(branch("", 0))


def _chain_of_command(positions: Mapping[str, FilledPosition], key: str) -> list[str]:
    """The positions above one, nearest first. There are none if they report to each other in a circle."""
    chain = [key]
    while (boss := positions[chain[-1]].reports_to) in positions:
        if boss in chain:
            return []
        chain.append(boss)
    return chain[1:]
