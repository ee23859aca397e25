"""Command's board, and the status report that is read from it."""

from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident.command import response
from mci_tablet.incident.text import by_color
from mci_tablet.reports import radio
from mci_tablet.ui.pages.common.alerts import alert_row
from mci_tablet.ui.pages.common.tally import TallyTable
from mci_tablet.ui.shell.navigation import VestPage
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, KEY, Button, Reader, Row, Rows, caption, column, row

_NO_LEVEL = 'Tap "Change level" to see what is due.'


class BoardPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._tally, self._alerts = TallyTable(), Rows("Most pressing alerts", "Nothing needs attention.", lines=2)
        self._status = Button("Read out status", self.opens(StatusPage), font_size=22)
        self._roll = Button("Roll call (PAR)", self.session.pages.open_roll_call, font_size=22)
        emergency = Button("Emergency traffic", self.session.pages.open_emergency, font_size=22)
        self._plan_title, self._plan = caption(""), Rows("Response", _NO_LEVEL, height=KEY, tile=370)
        self._level = Button("Change level", self.session.pages.open_level, font_size=22)
        self._positions = Button("Positions", self.session.pages.open_positions, font_size=22)
        left = column(self._tally, self._alerts, row(self._status, self._roll, emergency))
        right = column(column(self._plan_title, self._plan, gap=4), row(self._level, self._positions))
        self.add(row((left, 7), (right, 4), folds=True))

    def refresh(self) -> None:
        incident, command = self.incident, self.incident.command
        self._tally.show_incident(incident)
        self._alerts.fill(self.session.alerts()[:2], partial(alert_row, self.session))
        told, roll = command.reports.latest(), command.roll_call
        self._status.set(hint=f"last {told.stamp.time}" if told else "for the radio")
        self._roll.set(hint=f"last {roll.started.time}" if roll else "none yet")
        self._plan_title.set(
            f"{response.level_name(incident)} response: arrived".upper() if command.level else "RESPONSE"
        )
        self._plan.fill([line for line in response.plan(incident) if line.due], self._plan_row)
        self._positions.set(hint=f"{sum(bool(seat.person) for seat in command.all_positions())} filled")

    def _plan_row(self, line: response.PlanLine) -> Row:
        tap = partial(self.session.go, VestPage.RESPONSE)
        return Row(line.title, "", tap, f"{line.arrived} of {line.due}", "card", meter=line.arrived / line.due)


class StatusPage(Page):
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
