"""Staging's and Supply's actions: units in and out, stock, and requests between vests."""

from typing import Literal

from msgspec.structs import replace

from mci_tablet.errors import Refusal
from mci_tablet.incident import events as ev
from mci_tablet.incident.actions.base import Action, Count, Events, Name, Pen, Some, Text, tidy
from mci_tablet.incident.state import Incident


def _name(incident: Incident, name: str) -> str:
    unit = incident.units.get(name)
    return unit.name if unit else tidy(name)


class DescribeUnit(Action, frozen=True, tag="unit-details"):
    """Changes the fields given, and leaves the unit where it is."""

    unit: Name
    type: Name | None = None
    agency: Text | None = None
    officer: Text | None = None
    separate: bool | None = None

    def events(self, incident: Incident, pen: Pen) -> Events:
        type = self.type.strip().casefold() if self.type else None
        yield ev.UnitDescribed(_name(incident, self.unit), type, self.agency, self.officer, self.separate)


class Stage(DescribeUnit, frozen=True, tag="unit"):
    def events(self, incident: Incident, pen: Pen) -> Events:
        return [*super().events(incident, pen), ev.UnitStaged(_name(incident, self.unit))]


class Assign(Action, frozen=True, tag="assign"):
    unit: Name
    to: Text = ""

    def events(self, incident: Incident, pen: Pen) -> Events:
        yield ev.UnitAssigned(_name(incident, self.unit), tidy(self.to))


class Demobilize(Action, frozen=True, tag="demobilize"):
    unit: Name

    def events(self, incident: Incident, pen: Pen) -> Events:
        if not (unit := incident.units.get(self.unit)):
            raise Refusal(f"{tidy(self.unit)} is not on this incident.")
        yield ev.UnitDemobilized(unit.name)


class CountStock(Action, frozen=True, tag="stock"):
    """What is on hand, or with `added`, what has just come in."""

    item: Name
    count: Count
    added: bool = False

    def events(self, incident: Incident, pen: Pen) -> Events:
        yield ev.Stocked(tidy(self.item), self.count, self.added)


class Ask(Action, frozen=True, tag="ask"):
    """Treatment asks Supply for an item, Transport asks Staging for a kind of unit, Supply asks for a trailer."""

    of: Literal["supplies", "units", "trailer"]
    item: Name
    count: Some = 1
    to: Text = ""

    def events(self, incident: Incident, pen: Pen) -> Events:
        yield ev.Asked(pen.id, self.of, tidy(self.item), self.count, to=tidy(self.to))


class Fill(Action, frozen=True, tag="fill"):
    """Moves a request on: the one with that id, or else the oldest open one for that item."""

    status: Literal["asked", "sent", "delivered", "cancelled"] = "delivered"
    item: Name | None = None
    request: str | None = None

    def events(self, incident: Incident, pen: Pen) -> Events:
        for request in incident.supplies.requests():
            asked = request.now
            by_item = request.is_open and asked.status != self.status and ev.name_key(asked.item)
            if asked.request == self.request or (not self.request and by_item == ev.name_key(self.item or "")):
                return [replace(asked, status=self.status)]
        raise Refusal(f"There is no open request for {self.item or 'that'}.")
