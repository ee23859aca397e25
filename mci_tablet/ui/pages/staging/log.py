"""Log 7A on screen, newest first."""

from mci_tablet.incident.staging.state import Visit
from mci_tablet.ui.pages.common.fields import log_columns
from mci_tablet.ui.pages.staging.units import UnitPage
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import (
    Cell,
    Grid,
)


class StagingLogPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._sheet = session.incident.profile.sheets["7A"]
        self._grid = Grid("Log 7A", log_columns(self._sheet), 'No unit is logged. Tap "Unit in" under Units.')
        self.add(self._grid)

    def refresh(self) -> None:
        self._grid.fill(self.incident.units.visits[::-1], self._cells)

    def _cells(self, visit: Visit) -> list[Cell]:
        unit = visit.unit
        cells = {
            "unit": Cell(unit.name, bold=True),
            "agency": Cell(unit.agency),
            "officer": Cell(unit.officer),
            "type": Cell(self.incident.profile.kind_title(unit.type)),
            "arrived": Cell(visit.arrived.time),
            "assigned": Cell(visit.assigned.time if visit.assigned else "", visit.to),
        }
        tap = self.opens(UnitPage, unit.name)
        return [cells.get(column.key, Cell())._replace(tap=tap) for column in self._sheet.columns]
