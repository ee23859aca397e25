"""Tablets whose clocks are minutes apart, and the corrections that bring them to one time."""

from mci_tablet.incident.actions import CorrectClock
from mci_tablet.link.status import Status, Tablet
from mci_tablet.logbook import Logbook

APART = 120  # Seconds. Hand-set clocks are often a minute apart, which misleads nobody.


def other_clocks(status: Status) -> list[Tablet]:
    """One tablet for each time that is minutes from this tablet's."""
    found: list[Tablet] = []
    for tablet in status.present:
        if all(abs(tablet.ahead - ahead) >= APART for ahead in (0, *(other.ahead for other in found))):
            found.append(tablet)
    return found


def corrections(logbook: Logbook, status: Status, right: Tablet | None) -> list[CorrectClock]:
    """What brings every clock to that of `right`, or with None to this tablet's."""
    leads = {logbook.writer: 0.0} | {tablet.writer: tablet.ahead for tablet in status.present}
    true = right.ahead if right else 0.0
    return [
        CorrectClock(writer=writer, ahead=round(logbook.incident.clocks_ahead.get(writer, 0) + lead - true))
        for writer, lead in leads.items()
        if abs(lead - true) >= APART / 2
    ]
