"""Which calls to Medical Control and the trauma center are still to be made."""

from mci_tablet.incident.command import ticks
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.state import Incident
from mci_tablet.incident.transport.state import Trip
from mci_tablet.incident.victims.victim import Victim


def calls_to_make(incident: Incident) -> list[Trip]:
    """A cancelled trip is a call only if Medical Control had heard of it."""
    return [
        trip
        for trip in incident.trips.including_cancelled
        if not trip.passed_on and (trip.passengers or trip.ever_passed_on)
    ]


def trauma_reported(incident: Incident, victim: Victim) -> Stamp | None:
    return next(filter(None, (incident.command.ticked(ticks.trauma_reported(key)) for key in victim.keys)), None)


def trauma_alerts(incident: Incident) -> list[Victim]:
    return [victim for victim in incident.victims.watched if victim.trauma_alert]
