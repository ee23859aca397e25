"""The status report: words to read to dispatch, and the record that it was heard."""

from mci_tablet.incident import actions as do
from mci_tablet.incident.text import by_color
from mci_tablet.reports import radio
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, Button, Reader


class StatusPage(Page):
    holds_entry = False

    def __init__(self, session: Session) -> None:
        super().__init__(session, "Status report")
        self._words = Reader("Words to read", font_size=30)
        self._told = Button("", self._report, tone="primary", size=GLOVE, font_size=30)
        self.add(self._words, self._told)

    def refresh(self) -> None:
        told = self.incident.command.reports.latest()
        last = told and f"Last told {told.stamp.time}: {by_color(told.event.counts) or 'no count'}"
        self.heading.set("Read this out", last or "Not told yet")
        self._words.fill(radio.status_report(self.incident))
        self._told.set(f"{self.incident.profile.dispatch} has heard it")

    def _report(self) -> None:
        if self.do(do.ReportCount()):
            self.leave()
