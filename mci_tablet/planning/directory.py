"""Fills a plan's new hospital or unit from the tablet's directory, so that nobody types it again."""

from mci_tablet.incident.events import name_key
from mci_tablet.planning.plan import PlanHospital, PlanRow, PlanUnit
from mci_tablet.settings import Settings


def from_directory(row: PlanRow, settings: Settings) -> PlanRow:
    key = name_key(row.name)
    if isinstance(row, PlanHospital):
        fitting = sorted((h for h in settings.hospitals if name_key(h.name) == key), key=lambda h: not h.chosen)
        for h in fitting[:1]:
            return PlanHospital(h.name, h.minutes, h.air_minutes, h.has, h.phone, h.full_address, h.directions)
    if isinstance(row, PlanUnit):
        return next((PlanUnit(u.name, u.type, agency=u.agency) for u in settings.units if name_key(u.name) == key), row)
    return row
