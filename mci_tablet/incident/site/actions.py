"""The actions on the site's areas and teams."""

from typing import Literal

from mci_tablet.incident import events as ev
from mci_tablet.incident.action import Action, ActionContext, Count, Events, FreeText, Name, tidy
from mci_tablet.incident.state import Incident


def area_meant(incident: Incident, context: ActionContext, name: str) -> str:
    """An area or a team. Where two united incidents each had one of that name, a tablet goes on meaning its own."""
    for twin in incident.twins:
        if ev.name_key(twin.name) == ev.name_key(name) and any(
            each.made_on(context.tablet, context.device) for each in twin.tablets
        ):
            return twin.new_name
    return tidy(name)


class MarkArea(Action, frozen=True, tag="area"):
    """Says how far an area has been searched. Only this clears an area: a count of zero never does."""

    area: Name
    status: Literal["open", "searching", "clear"] = "open"
    team: FreeText = ""

    def events(self, incident: Incident, context: ActionContext) -> Events:
        yield ev.AreaMarked(area_meant(incident, context, self.area), self.status, tidy(self.team))


class CountUninjured(Action, frozen=True, tag="uninjured"):
    total: Count
    area: FreeText = ""

    def events(self, incident: Incident, context: ActionContext) -> Events:
        yield ev.UninjuredCounted(area_meant(incident, context, self.area), self.total)


class FormTeam(Action, frozen=True, tag="team"):
    kind: Literal["triage", "litter", "rtf", "treatment", "medical"]
    name: Name | None = None
    members: FreeText | None = None
    area: FreeText | None = None
    active: bool = True

    def events(self, incident: Incident, context: ActionContext) -> Events:
        name = tidy(self.name or incident.site.next_team_name(self.kind))
        logged = incident.site.team_ledger.latest(ev.name_key(name))
        was = logged.event if logged else ev.TeamFormed(name, self.kind)
        members = was.members if self.members is None else self.members
        yield ev.TeamFormed(was.name, self.kind, members, was.area if self.area is None else self.area, self.active)
