"""Rebuilds an incident as it stood at any moment, without changing its record."""

from bisect import bisect_right
from datetime import datetime, timedelta
from itertools import accumulate, pairwise

from mci_tablet.incident import events as ev
from mci_tablet.incident.state import Incident

LONGEST_LULL = 600  # Seconds. An incident closed days later must not squeeze its first hour into one pixel.


class Replay:
    """Shows what the board showed: a mistake stands until the moment that it was taken back.

    Its `position` is in seconds from the opening, with each longer lull cut to `LONGEST_LULL`.
    """

    def __init__(self, whole: Incident) -> None:
        self.whole = whole
        self.stamps = list(whole.timeline)
        self._opened = whole.opened
        # Order comes from cause, not from clocks, so a slow tablet's entry waits for those before it.
        self._offsets = list(accumulate((max(0.0, stamp.t - self._opened.t) for stamp in self.stamps), max))
        lulls = (min(LONGEST_LULL, later - earlier) for earlier, later in pairwise([0.0, *self._offsets]))
        self.positions = list(accumulate(lulls))  # Of each of `stamps`.
        self._always = [
            entry
            for entry in whole.entries.values()
            if any(isinstance(event, ev.Opened | ev.ClockCorrected) for event in entry.events)
        ]
        self.incident = Incident(self._always)
        self.position = 0.0
        self.count = 0  # How many of `stamps` have happened.
        self.go_to(0)

    @property
    def length(self) -> float:
        return self.positions[-1]

    @property
    def seconds(self) -> float:
        """True seconds since the opening."""
        return self._offsets[self.count - 1] + self.position - self.positions[self.count - 1]

    @property
    def now(self) -> float:
        """On the steady time that timers and alerts run on."""
        return self._opened.t + self.seconds

    @property
    def when(self) -> datetime:
        return (self._opened.when + timedelta(seconds=self.seconds)).astimezone(self.stamps[self.count - 1].when.tzinfo)

    def go_to(self, position: float) -> None:
        self.position = min(max(0.0, position), self.length)
        self._show(bisect_right(self.positions, self.position))

    def step(self, entries: int) -> None:
        self._show(self.count + entries)
        self.position = self.positions[self.count - 1]

    def _show(self, count: int) -> None:
        count = min(max(1, count), len(self.stamps))
        if count < self.count:
            self.incident, self.count = Incident(self._always), 0
        self.incident.apply(self.whole.entries[stamp.id] for stamp in self.stamps[self.count : count])
        self.count = count
