"""Tablets whose clocks are minutes apart, and the corrections that bring them to one time.

A tablet has a steady time for timers and a shown time for logs. They part when its clock is reset during an
incident, and a correction makes them one again.
"""

from typing import NamedTuple

from mci_tablet.incident.actions import CorrectClock
from mci_tablet.link.status import Status
from mci_tablet.logbook import Logbook

APART = 120  # Seconds. Hand-set clocks are often a minute apart, which misleads nobody.


class Time(NamedTuple):
    writer: str
    tablet: str
    ahead: float  # Of this tablet's steady time.


def rival_times(logbook: Logbook, status: Status) -> list[Time]:
    """The times to choose from, this tablet's first. There are none while the clocks agree."""
    for times in _shown_and_steady(logbook, status):
        rivals: list[Time] = []
        for time in times:
            if all(abs(time.ahead - other.ahead) >= APART for other in rivals):
                rivals.append(time)
        if len(rivals) > 1:
            return rivals
    return []


def corrections(logbook: Logbook, status: Status, right: Time) -> list[CorrectClock]:
    """What brings every tablet in touch to the right time."""
    known = logbook.incident.clocks_ahead
    return [
        # Never 0, which would say that there is no correction.
        CorrectClock(steady.writer, round(known.get(steady.writer, 0) + steady.ahead - right.ahead) or 1)
        for shown, steady in zip(*_shown_and_steady(logbook, status), strict=True)
        if max(abs(shown.ahead - right.ahead), abs(steady.ahead - right.ahead)) >= APART / 2
    ]


def _shown_and_steady(logbook: Logbook, status: Status) -> tuple[list[Time], list[Time]]:
    steady = [Time(logbook.writer, "this tablet", 0), *(Time(t.writer, t.name, t.ahead) for t in status.present)]
    resets = [logbook.clock.wall().timestamp() - logbook.now(), *(tablet.reset for tablet in status.present)]
    known = logbook.incident.clocks_ahead
    shown = [
        time if known.get(time.writer) else time._replace(ahead=time.ahead + reset)
        for time, reset in zip(steady, resets, strict=True)
    ]
    return shown, steady
