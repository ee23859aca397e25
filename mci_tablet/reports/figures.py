"""The figures of the post-incident analysis. All times are steady seconds, so a reset clock does not bend them."""

from bisect import bisect_right
from collections.abc import Iterable
from datetime import timedelta
from functools import cached_property
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.staging.state import Unit
from mci_tablet.incident.state import Incident
from mci_tablet.incident.transport.state import Trip
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color
from mci_tablet.reports.over_time import on_scene_over_time


class Stay(NamedTuple):
    """One victim's time on scene."""

    victim: Victim
    colors: list[tuple[float, Color]]  # From when they were each color, starting when they were first counted.
    left: Stamp | None  # For the first time.

    @property
    def began(self) -> float:
        counted_at, _ = self.colors[0]
        return counted_at


class Retriage(NamedTuple):
    before: Color
    after: Color


class UnitTimes(NamedTuple):
    unit: Unit
    staged: list[float]  # Each wait in Staging that ended.
    travel: list[float]  # Each run to a hospital that was seen to end.
    turnaround: list[float]  # From leaving to being back, in Staging or with another load.


def median_or_none(values: Iterable[float]) -> float | None:
    values = list(values)
    return median(values) if values else None


def minutes(seconds: float | None) -> str:
    if seconds is None:
        return "–"
    hours, rest = divmod(int(max(0, seconds) / 60 + 0.5), 60)
    return f"{hours} h {rest:02} min" if hours > 1 else f"{hours * 60 + rest} min"


class Figures:
    def __init__(self, incident: Incident) -> None:
        self.incident = incident
        self._stamps = sorted((s for s in incident.timeline if s.id not in incident.struck), key=lambda s: s.t)
        ribbons = incident.victims.ribbon_times()
        self.stays = [self._stay(victim, ribbons.get(victim.key, victim.first)) for victim in incident.victims]
        self.opened = incident.opened.t
        self.ended = incident.command.closed or self._stamps[-1]

    def since_opening(self, stamp: Stamp | None) -> float | None:
        return stamp.t - self.opened if stamp else None

    def clock(self, t: float) -> str:
        """What the tablets showed at a steady time."""
        near = self._stamps[max(0, bisect_right(self._stamps, t, key=lambda stamp: stamp.t) - 1)]
        return f"{near.when + timedelta(seconds=t - near.t):%H:%M}"

    def away(self, color: Color) -> list[Stay]:
        """Those who first left by transport as this color, in the order that they left."""
        gone = (stay for stay in self.stays if self._color_on_leaving(stay.victim) is color)
        return sorted(gone, key=lambda stay: stay.left.t if stay.left else 0)

    def _color_on_leaving(self, victim: Victim) -> Color | None:
        first_trip = self.incident.trips.get(victim.boardings[0].trip) if victim.boardings else None
        return _color_on(first_trip, victim) if first_trip else None

    def waits(self, color: Color) -> list[float]:
        return [max(0, stay.left.t - stay.began) for stay in self.away(color) if stay.left]

    @property
    def first_red(self) -> Stamp | None:
        return next(iter(self._reds_away), None)

    @property
    def last_red(self) -> Stamp | None:
        """None while a red is still on scene."""
        return self._reds_away[-1] if self._reds_away and not self.incident.tally[Color.RED].on_scene else None

    @cached_property
    def _reds_away(self) -> list[Stamp]:
        """Each time that a red left the scene, in order. Someone who was brought back leaves it again."""
        times = []
        for victim, _, _ in self.stays:
            for boarding in (*victim.boardings[:1], *victim.boardings_since_return[:1]):
                if (trip := self.incident.trips.get(boarding.trip)) and _color_on(trip, victim) is Color.RED:
                    times.append(trip.departed)
        return sorted(times, key=lambda stamp: stamp.t)

    @property
    def retriages(self) -> list[Retriage]:
        pairs = (pairwise(color for _, color in stay.colors) for stay in self.stays)
        return [Retriage(*pair) for changes in pairs for pair in changes if pair[0] is not Color.UNKNOWN]

    @property
    def overrides(self) -> list[Trip]:
        return [trip for trip in self.incident.trips if trip.leg.override]

    def on_scene(self, color: Color) -> list[tuple[float, int]]:
        """Each time that the number of this color on scene changed, and what it became."""
        return self._on_scene[color]

    @cached_property
    def _on_scene(self) -> dict[Color, list[tuple[float, int]]]:
        return on_scene_over_time(self.incident)

    @cached_property
    def units(self) -> list[UnitTimes]:
        return [_unit_times(unit) for unit in self.incident.units]

    def _stay(self, victim: Victim, counted: Stamp) -> Stay:
        colors = [(min(counted.t, victim.first.t), victim.first_color)]
        triaged = ((each.stamp.t, each.event.color) for each in victim.history if isinstance(each.event, ev.Triaged))
        # The last step only matters where two tablets disagreed, and an earlier color stands.
        for t, color in (*triaged, (victim.since.t, victim.color)):
            if color is not colors[-1][1]:
                colors.append((max(t, colors[-1][0]), color))
        return Stay(victim, colors, self._first_left(victim))

    def _first_left(self, victim: Victim) -> Stamp | None:
        if not victim.boardings:
            releases = (each.stamp for each in victim.history if isinstance(each.event, ev.Released))
            return next(releases, None) if victim.returned else victim.left
        trip = self.incident.trips.get(victim.boardings[0].trip)
        return trip.departed if trip else victim.boardings[0].stamp


def _color_on(trip: Trip, victim: Victim) -> Color | None:
    return next((color for each, color in trip.passengers if each is victim), None)


def _unit_times(unit: Unit) -> UnitTimes:
    back = sorted([*(visit.arrived for visit in unit.visits), *(t.departed for t in unit.trips)], key=lambda s: s.order)
    following = {stamp.id: after for stamp, after in pairwise(back)}
    return UnitTimes(
        unit,
        [visit.assigned.t - visit.arrived.t for visit in unit.visits if visit.assigned],
        [trip.arrived.t - trip.departed.t for trip in unit.trips if trip.arrived],
        [following[trip.departed.id].t - trip.departed.t for trip in unit.trips if trip.departed.id in following],
    )
