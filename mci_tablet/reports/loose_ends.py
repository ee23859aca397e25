"""Who and what is still unaccounted for: on the Close page, in the briefing and in the packet."""

from typing import NamedTuple

from mci_tablet.incident.alerts import CHECKS, Alert, AlertKind
from mci_tablet.incident.command import ticks
from mci_tablet.incident.doubts.doubt import Doubt
from mci_tablet.incident.doubts.pending import doubts
from mci_tablet.incident.finding.people import Person
from mci_tablet.incident.site.area import Area
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import plural
from mci_tablet.incident.transport.state import Trip
from mci_tablet.incident.victims.state import LIVING
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color
from mci_tablet.reports.finding import not_found

# What these say is among the loose ends already, or ends when the last living victim leaves.
_COVERED = (
    AlertKind.ROLL_CALL,
    AlertKind.DOUBT,
    AlertKind.RED_WAITING,
    AlertKind.TOURNIQUET,
    AlertKind.MATCH,
    AlertKind.RESERVE_LOW,
    AlertKind.REASSESS,
    AlertKind.HOSPITAL_SILENT,
)


class LooseEnds(NamedTuple):
    doubts: list[Doubt]  # Questions on which the count depends.
    crews: list[str]  # Who have not answered the roll call.
    victims: list[Victim]  # The living who are on scene.
    dead: list[Victim]  # On scene, until the medical examiner has been told.
    areas: list[Area]  # Not reported clear.
    trips: list[Trip]  # Not reported at their hospital.
    asked_for: list[Person]  # Whom no officer has confirmed as found.

    @property
    def summary(self) -> list[str]:
        """A phrase for each kind that there is. They are never added up, since a crew is not a victim."""
        kinds = (
            (self.doubts, f"{plural(len(self.doubts), 'question')} about the count"),
            (self.crews, f"{plural(len(self.crews), 'crew')} missing from the roll call"),
            (self.victims, f"{plural(len(self.victims), 'living victim')} on scene"),
            (self.dead, f"{len(self.dead)} dead, not yet reported to the medical examiner"),
            (self.areas, f"{plural(len(self.areas), 'area')} not reported clear"),
            (self.trips, f"{plural(len(self.trips), 'unit')} not reported at a hospital"),
            (self.asked_for, f"{len(self.asked_for):,} asked for and not found"),
        )
        return [words for items, words in kinds if items]


def lasting_alerts(incident: Incident) -> list[Alert]:
    """Those that remain when everyone is accounted for. None of them depends on the time."""
    checks = (CHECKS[kind] for kind in AlertKind if kind in CHECKS and kind not in _COVERED)
    return [alert for check in checks if (alert := check(incident, incident.opened.t))]


def loose_ends(incident: Incident) -> LooseEnds:
    roll = incident.command.roll_call
    return LooseEnds(
        doubts=doubts(incident),
        crews=roll.missing if roll else [],
        victims=incident.victims.on_scene(*LIVING),
        dead=[] if incident.command.ticked(ticks.MEDICAL_EXAMINER) else incident.victims.on_scene(Color.BLACK),
        areas=[area for area in incident.site.areas if area.status != "clear"],
        trips=list(incident.units.open_trips),
        asked_for=not_found(incident),
    )
