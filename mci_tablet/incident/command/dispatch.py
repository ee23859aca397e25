"""The count as dispatch is told it, and whether dispatch has heard the present one."""

from mci_tablet.incident.state import Incident
from mci_tablet.protocol.terms import Color


def totals(incident: Incident) -> dict[Color, int]:
    return {color: count.total for color, count in incident.tally.items() if count.total}


def dispatch_is_behind(incident: Incident) -> bool:
    told = incident.command.reports.latest()
    return totals(incident) != (told.event.counts if told else {})
