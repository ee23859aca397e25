"""Log 7A on screen. A row opens its unit."""

from mci_tablet.reports.logs import LogRow
from mci_tablet.ui.pages.common.logs import LogPage
from mci_tablet.ui.pages.staging.units import UnitPage
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Tap


class StagingLogPage(LogPage):
    def __init__(self, session: Session) -> None:
        lists = {"Unit": lambda: [unit.name for unit in session.incident.units if unit.visits]}
        super().__init__(session, "7A", 'No unit is logged. Tap "Unit in" under Units.', lists)

    def tap_for(self, row: LogRow) -> Tap | None:
        return None if row.void else self.opens(UnitPage, row.unit)
