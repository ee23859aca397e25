"""Teams: triage, litter bearers, rescue task forces and the like."""

from functools import partial
from typing import Literal, cast

from mci_tablet.incident.actions import FormTeam
from mci_tablet.incident.events import name_key
from mci_tablet.incident.site.state import TEAM_KINDS
from mci_tablet.ui.pages.common.fields import choice_field, joined, people, position_fields, text_field
from mci_tablet.ui.shell.page import ListPage
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import BUTTON, Row

Kind = Literal["triage", "litter", "rtf", "treatment", "medical"]


class TeamsPage(ListPage):
    def __init__(
        self, session: Session, kinds: tuple[Kind, ...] = ("rtf", "litter", "triage"), boss: str = "triage"
    ) -> None:
        super().__init__(session, "Teams", tile=340)
        self._kinds, self._boss = kinds, boss
        self.offer(*((f"New {TEAM_KINDS[kind].lower()}", self.does(FormTeam(kind))) for kind in kinds))

    def rows(self) -> list[Row]:
        teams = [
            Row(
                team.name,
                joined(team.area, team.members) or "Tap to say who and where",
                self.opens(TeamPage, team.name),
            )
            for team in self.incident.site.teams(*self._kinds)
        ]
        return [*teams, *position_fields(self.session, self._boss)]


class TeamPage(ListPage):
    def __init__(self, session: Session, name: str) -> None:
        super().__init__(session, name, "This team was undone.", tile=340, height=BUTTON)
        self._name = name

    def rows(self) -> list[Row]:
        if not (logged := self.incident.site.team_ledger.latest(name_key(self._name))):
            return []
        team, session = logged.event, self.session
        form = partial(FormTeam, cast(Kind, team.kind), team.name)
        areas = [area.name for area in self.incident.site.areas]
        return [
            text_field(
                session,
                "Leader and members",
                team.members,
                form,
                capitals="words",
                suggestions=partial(people, session),
            ),
            choice_field(session, "Working at", team.area, areas, lambda area: form(area=area)),
            Row("Stood down", tap=self.does(form(active=not team.active)), tick=not team.active),
        ]
