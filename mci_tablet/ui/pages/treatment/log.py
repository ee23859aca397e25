"""Log 4A on screen. A row opens the victim's card."""

from functools import partial

from mci_tablet.reports.logs import LogRow
from mci_tablet.ui.pages.common.logs import LogPage
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Tap


class TreatmentLogPage(LogPage):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "4A", 'Nobody is in yet. Scan a tag, or tap "Victim in" under Areas.')

    def tap_for(self, row: LogRow) -> Tap | None:
        return partial(self.session.pages.open_victim, row.victim.key) if row.victim else None
