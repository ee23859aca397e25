"""Who and what is still unaccounted for when Command comes to close."""

from typing import NamedTuple

from mci_tablet.incident.command import ticks
from mci_tablet.incident.site.state import Area
from mci_tablet.incident.staging.state import UnitStatus
from mci_tablet.incident.state import Incident
from mci_tablet.incident.transport.state import Trip
from mci_tablet.incident.victims.state import LIVING
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color


class LooseEnds(NamedTuple):
    victims: list[Victim]  # The living who are on scene, and the dead until the medical examiner knows.
    areas: list[Area]
    trips: list[Trip]  # Not reported at their hospital.
    crews: list[str]  # Who have not answered the roll call.

    @property
    def number(self) -> int:
        return len(self.victims) + len(self.areas) + len(self.trips) + len(self.crews)


def loose_ends(incident: Incident) -> LooseEnds:
    handed_over = incident.command.ticked(ticks.MEDICAL_EXAMINER)
    roll = incident.command.roll_call
    return LooseEnds(
        incident.victims.on_scene(*LIVING, *(() if handed_over else (Color.BLACK,))),
        [area for area in incident.site.areas if area.status != "clear"],
        [unit.trips[-1] for unit in incident.units if unit.status is UnitStatus.TRANSPORTING],
        roll.missing if roll else [],
    )
