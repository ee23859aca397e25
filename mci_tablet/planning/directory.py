"""What the tablet's directory already knows, so that nobody types it into a plan again."""

from mci_tablet.incident.events import name_key
from mci_tablet.planning.plan import Hospital, Row, Unit
from mci_tablet.settings import Settings


def filled_in(row: Row, settings: Settings) -> Row:
    key = name_key(row.name)
    if isinstance(row, Hospital):
        fitting = sorted((h for h in settings.hospitals if name_key(h.name) == key), key=lambda h: not h.chosen)
        for h in fitting[:1]:
            return Hospital(h.name, h.minutes, h.air_minutes, h.has, h.phone, h.full_address, h.directions)
    if isinstance(row, Unit):
        return next((Unit(u.name, u.type, agency=u.agency) for u in settings.units if name_key(u.name) == key), row)
    return row
