"""An incident as it stood at any moment. The record itself is only read."""

from bisect import bisect_right
from datetime import datetime, timedelta
from itertools import accumulate

from mci_tablet.incident import events as ev
from mci_tablet.incident.entry import Stamp
from mci_tablet.incident.state import Incident


class Replay:
    """Shows what the board showed: a mistake stands until the moment that it was taken back."""

    def __init__(self, whole: Incident) -> None:
        self.whole = whole
        self.stamps = list(whole.timeline)
        self._opened = whole.opened
        # Order comes from cause, not from clocks, so a slow tablet's entry waits for those before it.
        self.offsets = list(accumulate((max(0.0, stamp.t - self._opened.t) for stamp in self.stamps), max))
        self._always = [
            entry
            for entry in whole.entries.values()
            if any(isinstance(event, ev.Opened | ev.ClockCorrected) for event in entry.events)
        ]
        self.incident = Incident(self._always)
        self.seconds = 0.0  # Since the opening.
        self.count = 0  # How many of `stamps` have happened.
        self.go_to(0)

    @property
    def length(self) -> float:
        return self.offsets[-1]

    @property
    def now(self) -> float:
        """On the steady time that timers and alerts run on."""
        return self._opened.t + self.seconds

    @property
    def when(self) -> datetime:
        return self._opened.when + timedelta(seconds=self.seconds)

    @property
    def latest(self) -> Stamp:
        return self.stamps[self.count - 1]

    def go_to(self, seconds: float) -> None:
        self.seconds = min(max(0.0, seconds), self.length)
        self._show(bisect_right(self.offsets, self.seconds))

    def step(self, entries: int) -> None:
        self._show(self.count + entries)
        self.seconds = self.offsets[self.count - 1]

    def _show(self, count: int) -> None:
        count = min(max(1, count), len(self.stamps))
        if count < self.count:
            self.incident, self.count = Incident(self._always), 0
        self.incident.apply(self.whole.entries[stamp.id] for stamp in self.stamps[self.count : count])
        self.count = count
