"""Staging's actions: a unit arrives, is described, is assigned, or is sent home."""

from mci_tablet.errors import Refusal
from mci_tablet.incident import events as ev
from mci_tablet.incident.action import Action, ActionContext, Events, FreeText, Name, tidy
from mci_tablet.incident.state import Incident


def _name(incident: Incident, name: str) -> str:
    unit = incident.units.get(name)
    return unit.name if unit else tidy(name)


class DescribeUnit(Action, frozen=True, tag="unit-details"):
    """Changes the fields given, and leaves the unit where it is."""

    unit: Name
    type: Name | None = None
    agency: FreeText | None = None
    officer: FreeText | None = None
    separate: bool | None = None

    def events(self, incident: Incident, context: ActionContext) -> Events:
        type = self.type.strip().casefold() if self.type else None
        yield ev.UnitDescribed(_name(incident, self.unit), type, self.agency, self.officer, self.separate)


class StageUnit(DescribeUnit, frozen=True, tag="unit"):
    def events(self, incident: Incident, context: ActionContext) -> Events:
        return [*super().events(incident, context), ev.UnitStaged(_name(incident, self.unit))]


class AssignUnit(Action, frozen=True, tag="assign"):
    unit: Name
    to: FreeText = ""

    def events(self, incident: Incident, context: ActionContext) -> Events:
        yield ev.UnitAssigned(_name(incident, self.unit), tidy(self.to))


class Demobilize(Action, frozen=True, tag="demobilize"):
    unit: Name

    def events(self, incident: Incident, context: ActionContext) -> Events:
        if not (unit := incident.units.get(self.unit)):
            raise Refusal(f"{tidy(self.unit)} is not on this incident.")
        yield ev.UnitDemobilized(unit.name)
