"""Short ways to act on an incident and to ask about it."""

from datetime import timedelta

from mci_tablet.incident.alerts import alerts
from mci_tablet.incident.doubts.pending import doubts
from mci_tablet.protocol.terms import Color

RED, YELLOW, GREEN, GRAY, BLACK, UNKNOWN = Color


def run(logbook, *actions):
    """Returns the last one's entry."""
    return [logbook.do(action) for action in actions][-1]


def late(logbook, minutes, action):
    """Do an action that really happened that many minutes ago."""
    logbook.happened = logbook.clock.wall() - timedelta(minutes=minutes)
    try:
        return logbook.do(action)
    finally:
        logbook.happened = None


def victim(logbook, tag):
    return logbook.incident.victims.find(tag)


def total(logbook):
    return len(logbook.incident.victims)


def counts(logbook):
    return {color: tally.total for color, tally in logbook.incident.tally.items() if tally.total}


def answers(logbook):
    """For each open doubt, the answers that it offers."""
    return [[option.key for option in doubt.options] for doubt in doubts(logbook.incident)]


def alert(logbook, kind):
    return next((each for each in alerts(logbook.incident, logbook.now()) if each.kind == kind), None)
