"""Where Treatment is, and who runs each of its areas."""

from functools import partial

from mci_tablet.incident.text import plural
from mci_tablet.protocol.terms import Color, Place, Vest
from mci_tablet.reports.radio import treatment_report
from mci_tablet.ui.pages.common.duties import read_out
from mci_tablet.ui.pages.common.fields import place_field, position_fields, working_group
from mci_tablet.ui.pages.supply.requests import RequestsPage, crews_row
from mci_tablet.ui.pages.triage.site import BlackPage
from mci_tablet.ui.pages.triage.teams import TeamsPage
from mci_tablet.ui.shell.memory import Memo
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import BUTTON, Row, Rows, choose, field


class TreatmentSetUpPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._tiles = Rows("Set-up", tile=340, height=BUTTON)
        self.add(self._tiles)

    def refresh(self) -> None:
        session, incident = self.session, self.incident
        dead = sum(victim.morgue for victim in incident.victims.at(Color.BLACK, Place.TREATMENT))
        waiting = sum(request.is_open for request in incident.supplies.requests("supplies"))
        teams = plural(len(incident.site.teams("treatment")), "team")
        tiles = [
            place_field(session, "treatment_area"),
            place_field(session, "morgue"),
            Row("Black victims", f"{dead} in the morgue", self.opens(BlackPage)),
            *position_fields(session, "treatment"),
            Row("Treatment teams", teams, self.opens(TeamsPage, ("treatment",), "treatment")),
            Row("Supplies asked for", f"{waiting} not yet delivered", self.opens(RequestsPage)),
            crews_row(session, Vest.TREATMENT),
            Row("Report the count", "to Command or Medical", self._report),
        ]
        if groups := [team.name for team in incident.site.teams("medical")]:
            pick = partial(
                choose, self.touch_window, "Which group is this?", groups, self._work_in, other="", unknown="All groups"
            )
            tiles.insert(0, field("This tablet's medical group", working_group(session), pick, "All groups"))
        self._tiles.fill(tiles)

    def _report(self) -> None:
        read_out(self.session, treatment_report(self.incident), "4", "count")

    def _work_in(self, group: str) -> None:
        self.session.memory[Memo.GROUP] = group
        self.refresh()
