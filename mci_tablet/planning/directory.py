"""Fills a plan's new hospital or unit from the tablet's directory, so that nobody types it again."""

from mci_tablet.incident.events import name_key
from mci_tablet.planning.plan import PlanHospital, PlanRow, PlanUnit
from mci_tablet.settings import ListedHospital, Settings


def from_directory(row: PlanRow, settings: Settings) -> PlanRow:
    """The row as it is, if the directory has nothing of that name."""
    key = name_key(row.name)
    if isinstance(row, PlanHospital):
        if namesakes := [hospital for hospital in settings.hospitals if name_key(hospital.name) == key]:
            return _hospital(max(namesakes, key=lambda hospital: bool(hospital.chosen)))
    elif isinstance(row, PlanUnit):
        for unit in settings.units:
            if name_key(unit.name) == key:
                return PlanUnit(unit.name, unit.type, agency=unit.agency)
    return row


def _hospital(listed: ListedHospital) -> PlanHospital:
    return PlanHospital(
        listed.name,
        minutes=listed.minutes,
        air_minutes=listed.air_minutes,
        has=listed.has,
        lacks=listed.lacks,
        unconfirmed=listed.unconfirmed,
        trauma_level=listed.trauma_level,
        phone=listed.phone,
        address=listed.full_address,
        directions=listed.directions,
    )
