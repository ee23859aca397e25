"""Staging's actions: a unit arrives, is described, is assigned, or is sent home."""

from itertools import count

from msgspec.structs import replace

from mci_tablet.errors import Refusal
from mci_tablet.incident import events as ev
from mci_tablet.incident.action import Action, ActionContext, Events, FreeText, Name, tidy
from mci_tablet.incident.staging.state import Unit, UnitStatus
from mci_tablet.incident.state import Incident


def _logged_as(incident: Incident, name: str) -> str:
    unit = incident.units.get(name)
    return unit.logged_as if unit else tidy(name)


class DescribeUnit(Action, frozen=True, tag="unit-details"):
    """Changes the fields given, and leaves the unit where it is."""

    unit: Name
    type: Name | None = None
    agency: FreeText | None = None
    officer: FreeText | None = None
    separate: bool | None = None

    def events(self, incident: Incident, context: ActionContext) -> Events:
        yield self._description(_logged_as(incident, self.unit))

    def _description(self, logged_as: str) -> ev.UnitDescribed:
        kind = self.type.strip().casefold() if self.type else None
        return ev.UnitDescribed(logged_as, kind, self.agency, self.officer, self.separate)


class StageUnit(DescribeUnit, frozen=True, tag="unit"):
    """A unit arrives in Staging, or is back."""

    # Whether it is a second unit with a call sign that is in use. If nobody says, it is one when it names a different
    # agency while that call sign is out on a trip.
    another: bool | None = None

    def events(self, incident: Incident, context: ActionContext) -> Events:
        unit = self.known_unit(incident)
        if unit and (self._is_evidently_another(incident, context) if self.another is None else self.another):
            description = replace(self._description(self._own_name(incident, unit)), call_sign=unit.call_sign)
        else:
            description = self._description(unit.logged_as if unit else tidy(self.unit))
        yield from (description, ev.UnitStaged(description.unit))
        positions = [] if unit else incident.command.all_positions()
        held = (each for each in positions if ev.name_key(each.person) == description.subject)
        if position := next(held, None):  # It was named to a position before it was logged.
            yield ev.UnitAssigned(description.unit, position.title)

    def known_unit(self, incident: Incident) -> Unit | None:
        """The unit that this is, unless it is another: the one of that call sign and agency, or else of that name."""
        namesakes = incident.units.with_call_sign(self.unit)
        same_agency = (unit for unit in namesakes if unit.agency and self._is_of(unit.agency))
        return next(same_agency, None) or incident.units.get(self.unit)

    def may_be_another(self, incident: Incident) -> Unit | None:
        """The known unit, if it is not plain that it is the one that has come. The officer should then be asked."""
        unit = self.known_unit(incident)
        if unit and (unit.open_trip or unit.status is UnitStatus.STAGED or self._names_other_agency(unit)):
            return unit
        return None

    def _is_of(self, agency: str) -> bool:
        return ev.name_key(agency) == ev.name_key(self.agency or "")

    def _names_other_agency(self, unit: Unit) -> bool:
        return bool(tidy(self.agency or "") and unit.agency) and not self._is_of(unit.agency)

    def _is_evidently_another(self, incident: Incident, context: ActionContext) -> bool:
        namesakes = incident.units.with_call_sign(self.unit)
        return all(map(self._names_other_agency, namesakes)) and any(u.was_out_at(context.order) for u in namesakes)

    def _own_name(self, incident: Incident, namesake: Unit) -> str:
        agency = tidy(self.agency or "")
        if agency and not self._is_of(namesake.agency) and not incident.units.get(f"{namesake.call_sign} ({agency})"):
            return f"{namesake.call_sign} ({agency})"
        numbered = (f"{namesake.call_sign} (no. {number})" for number in count(2))
        return next(name for name in numbered if not incident.units.get(name))


class AssignUnit(Action, frozen=True, tag="assign"):
    unit: Name
    to: FreeText = ""

    def events(self, incident: Incident, context: ActionContext) -> Events:
        yield ev.UnitAssigned(_logged_as(incident, self.unit), tidy(self.to))


class Demobilize(Action, frozen=True, tag="demobilize"):
    unit: Name
    out_of_service: bool = False

    def events(self, incident: Incident, context: ActionContext) -> Events:
        if not (unit := incident.units.get(self.unit)):
            raise Refusal(f"{tidy(self.unit)} is not on this incident.")
        yield ev.UnitDemobilized(unit.logged_as, self.out_of_service)
