"""The size-up: what, where, and what else the scene holds."""

from mci_tablet.incident import actions as do
from mci_tablet.incident import choices
from mci_tablet.incident.command.response import level_name
from mci_tablet.reports.summary import kind_of_injuries
from mci_tablet.ui.pages.common.fields import TickListPage, choice_field, number_field, place_field, text_field
from mci_tablet.ui.shell.page import ListPage
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import BUTTON, Row, field

_ZONES = ("hot_zone", "warm_zone", "cold_zone", "decon_area", "gathering_area")
_HAZARDS = {"contamination": "Contamination (adds checklist FOG 8)", "hostile": "Hostile event (adds checklist FOG 9)"}


class SizeUpPage(ListPage):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "Size-up", tile=340, height=BUTTON)

    def rows(self) -> list[Row]:
        session, command = self.session, self.incident.command
        hazards = self.opens(TickListPage, "Hazards", _HAZARDS, lambda: command.hazards, lambda h: do.SizeUp(hazards=h))
        needs = {need: need for need in choices.SPECIAL_NEEDS}
        pick_needs = self.opens(
            TickListPage, "Special needs", needs, lambda: command.words("needs"), lambda n: do.SizeUp(needs=n)
        )
        zones = sum(bool(command.text(zone)) for zone in _ZONES[:3])
        level = self.incident.profile.levels.get(command.level or 0)
        span = f"{level.span}, by the level" if level else "Not known"
        return [
            text_field(session, "Name", command.text("name"), lambda name: do.SizeUp(name=name), blank="Not named"),
            text_field(session, "Place", command.text("location"), lambda place: do.SizeUp(location=place)),
            text_field(
                session, "Incident number", command.text("number"), lambda n: do.SizeUp(number=n), capitals="all"
            ),
            number_field(
                session,
                "Victims, first estimate",
                command.estimate,
                lambda n: do.SizeUp(estimate=n),
                99_999,
                blank=span,
            ),
            field("Level", level_name(self.incident), self.session.pages.open_level),
            choice_field(
                session,
                "Kind of injuries",
                kind_of_injuries(self.incident),
                choices.INJURY_KINDS,
                lambda k: do.SizeUp(injuries=k),
            ),
            choice_field(session, "Wind", command.text("wind"), choices.WINDS, lambda wind: do.SizeUp(wind=wind)),
            field("Hazards", ", ".join(command.hazards), hazards, "None entered"),
            field("Special needs", ", ".join(command.words("needs")), pick_needs, "None entered"),
            place_field(session, "command_post"),
            place_field(session, "staging_area"),
            field("Zones", f"{zones} of 3 set" if zones else "", self.opens(ZonesPage), "Not set"),
            Row("Map", "pins, with or without a picture", self.session.pages.open_map),
        ]


class ZonesPage(ListPage):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "Zones", tile=340, height=BUTTON)

    def rows(self) -> list[Row]:
        agent = self.incident.command.text("agent")
        exposure = choice_field(
            self.session, "Exposure to", agent, choices.AGENTS, lambda agent: do.SizeUp(agent=agent)
        )
        return [*(place_field(self.session, zone) for zone in _ZONES), exposure]
