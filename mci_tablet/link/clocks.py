"""Tablets whose clocks are minutes apart, and the corrections that bring them to one time.

A tablet has a steady time for timers and a shown time for logs. They differ once its clock is reset during an
incident, and a correction makes them equal again.
"""

from typing import NamedTuple

from mci_tablet.incident.actions import CorrectClock
from mci_tablet.link.status import LinkStatus
from mci_tablet.logbook import Logbook

MOST_SKEW = 120  # Seconds. Hand-set clocks are often a minute apart, which misleads nobody.


class TabletTime(NamedTuple):
    writer: str
    tablet: str
    ahead: float  # Of this tablet's steady time.


def conflicting_times(logbook: Logbook, status: LinkStatus) -> list[TabletTime]:
    """The times to choose from, this tablet's first. There are none while the clocks agree."""
    for times in _shown_and_steady(logbook, status):
        distinct: list[TabletTime] = []
        for time in times:
            if all(abs(time.ahead - other.ahead) >= MOST_SKEW for other in distinct):
                distinct.append(time)
        if len(distinct) > 1:
            return distinct
    return []


def corrections(logbook: Logbook, status: LinkStatus, right: TabletTime) -> list[CorrectClock]:
    """What brings every tablet in touch to the right time."""
    known = logbook.incident.clocks_ahead
    return [
        # Never 0, which would say that there is no correction.
        CorrectClock(steady.writer, round(known.get(steady.writer, 0) + steady.ahead - right.ahead) or 1)
        for shown, steady in zip(*_shown_and_steady(logbook, status), strict=True)
        if max(abs(shown.ahead - right.ahead), abs(steady.ahead - right.ahead)) >= MOST_SKEW / 2
    ]


def _shown_and_steady(logbook: Logbook, status: LinkStatus) -> tuple[list[TabletTime], list[TabletTime]]:
    steady = [
        TabletTime(logbook.writer, "this tablet", 0),
        *(TabletTime(t.writer, t.name, t.ahead) for t in status.present),
    ]
    resets = [logbook.clock.wall().timestamp() - logbook.now(), *(tablet.reset for tablet in status.present)]
    known = logbook.incident.clocks_ahead
    shown = [
        time if known.get(time.writer) else time._replace(ahead=time.ahead + reset)
        for time, reset in zip(steady, resets, strict=True)
    ]
    return shown, steady
