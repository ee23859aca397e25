"""Where Treatment is, and who runs each of its areas."""

from functools import partial

from mci_tablet.incident.radio import plural, treatment_report
from mci_tablet.protocol.terms import Color, Place, Vest
from mci_tablet.ui.checklist import read_out
from mci_tablet.ui.desk import Desk, Page
from mci_tablet.ui.fields import place_field, seat_fields, working_group
from mci_tablet.ui.touch import BUTTON, Row, Rows, choose, field
from mci_tablet.ui.vests.supply import RequestsPage, crews_row
from mci_tablet.ui.vests.triage.site import BlackPage
from mci_tablet.ui.vests.triage.teams import TeamsPage


class SetUpPage(Page):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self._tiles = Rows("Set-up", tile=340, height=BUTTON)
        self.add(self._tiles)

    def refresh(self) -> None:
        desk, incident = self.desk, self.incident
        dead = sum(victim.morgue for victim in incident.victims.at(Color.BLACK, Place.TREATMENT))
        waiting = sum(request.is_open for request in incident.supplies.requests("supplies"))
        teams = plural(len(incident.site.teams("treatment")), "team")
        tiles = [
            place_field(desk, "treatment_area"),
            place_field(desk, "morgue"),
            Row("Black victims", f"{dead} in the morgue", self.opens(BlackPage)),
            *seat_fields(desk, "treatment"),
            Row("Treatment teams", teams, self.opens(TeamsPage, ("treatment",), "treatment")),
            Row("Supplies asked for", f"{waiting} not yet delivered", self.opens(RequestsPage)),
            crews_row(desk, Vest.TREATMENT),
            Row("Report the count", "to Command or Medical", self._report),
        ]
        if groups := [team.name for team in incident.site.teams("medical")]:
            pick = partial(
                choose, self.stage, "Which group is this?", groups, self._work_in, other="", unknown="All groups"
            )
            tiles.insert(0, field("This tablet's medical group", working_group(desk), pick, "All groups"))
        self._tiles.fill(tiles)

    def _report(self) -> None:
        read_out(self.desk, treatment_report(self.incident), "4", "count")

    def _work_in(self, group: str) -> None:
        self.desk.remember(group=group)
        self.refresh()
