"""Behind the worksheet's "All": the count by place, the response's progress, and the other vests in a line each."""

from collections import Counter
from functools import partial

from mci_tablet.incident.command import response
from mci_tablet.incident.staging.state import AMBULANCES, UnitStatus
from mci_tablet.incident.text import plural
from mci_tablet.incident.victims.state import ColorTally
from mci_tablet.ui.pages.common.alerts import visit
from mci_tablet.ui.pages.common.tally import TallyTable
from mci_tablet.ui.shell.navigation import VestPage
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import KEY, Button, Row, Rows, caption, column, row


class OverviewPage(Page):
    holds_entry = False

    def __init__(self, session: Session) -> None:
        super().__init__(session, "The whole incident")
        self._tally = TallyTable(session.pages.open_color)
        self._plan_title = caption("")
        self._plan = Rows("Response", 'Tap "Change level" to see what is due.', height=KEY, tile=370)
        self._roll = Button("Roll call (PAR)", session.pages.open_roll_call, font_size=22)
        self._level = Button("Change level", session.pages.open_level, font_size=22)
        self.tools += [self._roll, self._level]
        line = partial(Button, size=KEY, font_size=20, tone="row")
        self._ambulances = line("Ambulances", partial(visit, session, VestPage.UNITS))
        self._transports = line("Transports", partial(visit, session, VestPage.LOG_5B))
        self._supplies = line("Supplies", partial(visit, session, VestPage.REQUESTS))
        lists = row((self._tally, 7), (column(self._plan_title, self._plan, gap=4), 4), folds=True)
        self.add(lists, row(self._ambulances, self._transports, self._supplies))

    def refresh(self) -> None:
        incident, command = self.incident, self.incident.command
        self._tally.show_incident(incident)
        everyone = ColorTally(*map(sum, zip(*incident.tally.values(), strict=True)))
        places = {
            "at the site": everyone.site,
            "in treatment": everyone.treatment,
            "gone": everyone.total - everyone.on_scene,
        }
        self.heading.set(plural(everyone.total, "victim"), ", ".join(f"{n} {place}" for place, n in places.items()))
        level = response.level_name(incident)
        self._level.set(hint=f"now {level.lower()}")
        self._roll.set(hint=f"last {command.roll_call.started.time}" if command.roll_call else "none yet")
        self._plan_title.set(f"{level} response: arrived".upper() if command.level else "RESPONSE")
        self._plan.fill([line for line in response.plan(incident) if line.due], self._plan_row)
        ambulances = Counter(unit.status for unit in incident.units if unit.type in AMBULANCES)
        out = ambulances[UnitStatus.TRANSPORTING] + ambulances[UnitStatus.AT_HOSPITAL]
        self._ambulances.set(hint=f"{ambulances[UnitStatus.STAGED]} staged · {out} out")
        sent = sum(count.transported for count in incident.tally.values())
        self._transports.set(hint=f"{plural(sent, 'victim')} sent")
        wanted = sum(request.is_open for request in incident.supplies.requests("supplies", "trailer"))
        self._supplies.set(hint=f"{wanted} not yet delivered")

    def _plan_row(self, line: response.PlanLine) -> Row:
        tap = partial(visit, self.session, VestPage.RESPONSE)
        return Row(line.title, "", tap, f"{line.arrived} of {line.due}", meter=line.arrived / line.due)
