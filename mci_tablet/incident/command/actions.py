"""Command's actions, from the opening to the close."""

from typing import Annotated, ClassVar

from msgspec import UNSET, Meta, UnsetType, field
from msgspec.structs import asdict

from mci_tablet.errors import Refusal
from mci_tablet.incident import events as ev
from mci_tablet.incident.action import Action, ActionContext, Correction, Count, Events, FreeText, Name, tidy
from mci_tablet.incident.command import response, ticks
from mci_tablet.incident.command.dispatch import totals
from mci_tablet.incident.command.state import CLOSING_STEPS
from mci_tablet.incident.command.ticks import ClosingStep
from mci_tablet.incident.hospitals.actions import ListHospital
from mci_tablet.incident.oddities import oddities
from mci_tablet.incident.site.triage import Triage
from mci_tablet.incident.staging.state import UnitStatus
from mci_tablet.incident.state import Incident
from mci_tablet.protocol.profile import Profile
from mci_tablet.protocol.terms import SCENE_PLACES, Color, Hazard

Estimate = Annotated[int, Meta(ge=0, le=1_000_000)]
LevelNumber = Annotated[int, Meta(ge=1, le=9)]


def _one_of(value: str, choices: list[str], what: str) -> None:
    if value not in choices:
        raise Refusal(f'There is no {what} "{value}". Choose from: {", ".join(dict.fromkeys(choices))}.')


def _check_level(profile: Profile, level: int | None) -> None:
    if level is not None:
        _one_of(str(level), list(map(str, profile.levels)), "level")


class OpenIncident(Action, frozen=True, tag="open"):
    opens: ClassVar[bool] = True
    can_be_undone: ClassVar[bool] = False

    name: FreeText = ""
    location: FreeText = ""
    profile: Name = "florida"
    drill: bool = False
    estimate: Estimate | None = None
    injuries: FreeText = "trauma"
    hazards: tuple[Hazard, ...] = ()
    level: LevelNumber | None = None  # In place of an estimate.
    hospitals: tuple[ListHospital, ...] = ()
    number: FreeText = ""  # Dispatch's.

    def events(self, incident: Incident, context: ActionContext) -> Events:
        profile = context.profile(self.profile)
        _check_level(profile, self.level)
        level = self.level or profile.level_for(self.estimate or 0)
        if not level and self.estimate is None and "hostile" in self.hazards:
            level = profile.hostile_level
        name, location = self.name.strip(), self.location.strip()
        yield ev.Opened(
            profile,
            name=name,
            location=location,
            drill=self.drill,
            estimate=self.estimate,
            level=level,
            injuries=self.injuries,
            hazards=self.hazards,
        )
        if number := self.number.strip():
            yield ev.SizedUp("number", number)
        for hospital in self.hospitals:
            yield from hospital.events(incident, context)


class SizeUp(Action, frozen=True, tag="size-up"):
    """A field left out stays as it was."""

    name: FreeText | UnsetType = UNSET
    location: FreeText | UnsetType = UNSET
    estimate: Estimate | UnsetType | None = UNSET
    injuries: FreeText | UnsetType = UNSET
    wind: FreeText | UnsetType = UNSET
    hazards: tuple[Hazard, ...] | UnsetType = UNSET
    agent: FreeText | UnsetType = UNSET
    needs: tuple[Name, ...] | UnsetType = UNSET
    places: dict[str, FreeText] = field(default_factory=dict)
    number: FreeText | UnsetType = UNSET

    def events(self, incident: Incident, context: ActionContext) -> Events:
        for place in self.places:
            _one_of(place, list(SCENE_PLACES), "place")
        given = {name: value for name, value in asdict(self).items() if value is not UNSET and name != "places"}
        for name, value in (given | self.places).items():
            yield ev.SizedUp(name, value.strip() if isinstance(value, str) else value)


class SetLevel(Action, frozen=True, tag="level"):
    level: LevelNumber | None

    def events(self, incident: Incident, context: ActionContext) -> Events:
        _check_level(incident.profile, self.level)
        yield ev.LevelSet(self.level)


class RequestUnits(Action, frozen=True, tag="request"):
    """How many of a kind have been asked of dispatch in all. With no kind: all that the plan still lacks."""

    kind: Name | None = None
    total: Count | None = None

    def __post_init__(self) -> None:
        if (self.kind is None) != (self.total is None):
            raise ValueError("give both kind and total, or neither")

    def events(self, incident: Incident, context: ActionContext) -> Events:
        if self.kind:
            _one_of(self.kind, [line.kind for line in response.plan(incident)] + list(incident.profile.kinds), "kind")
            return [ev.Requested(self.kind, self.total or 0)]
        if lacking := [ev.Requested(line.kind, line.due) for line in response.plan(incident) if line.to_ask]:
            return lacking
        raise Refusal("The response plan lacks nothing.")


class Notify(Action, frozen=True, tag="notify"):
    party: Name
    done: bool = True

    def events(self, incident: Incident, context: ActionContext) -> Events:
        titles = {"hospitals": "Hospitals", **incident.profile.parties}
        _one_of(self.party, list(titles), "party")
        yield ev.Ticked(ticks.notified(self.party), f"{titles[self.party]} notified", self.done)


class HoldPosition(Action, frozen=True, tag="position"):
    """Fills a position, hands it over, or with no person leaves it open. One that the profile lacks is added."""

    position: Name
    person: FreeText = ""
    reports_to: FreeText = ""

    def events(self, incident: Incident, context: ActionContext) -> Events:
        held = self._held(incident)
        yield held
        unit = incident.units.get(held.person) if held.person else None
        if unit and unit.status is UnitStatus.STAGED:  # A unit that holds a position is not free to be sent.
            yield ev.UnitAssigned(unit.logged_as, held.title or incident.profile.positions[held.position].title)

    def _held(self, incident: Incident) -> ev.PositionHeld:
        wanted = ev.name_key(self.position)
        for known in incident.command.all_positions():
            if wanted not in (ev.name_key(known.key), ev.name_key(known.title)):
                continue
            if known.key in incident.profile.positions:
                return ev.PositionHeld(known.key, tidy(self.person))
            return ev.PositionHeld(known.key, tidy(self.person), known.title, known.reports_to)
        boss = self.reports_to or next(iter(incident.profile.positions), "")
        return ev.PositionHeld(wanted, tidy(self.person), tidy(self.position), boss)


class TickDuty(Action, frozen=True, tag="duty"):
    sheet: Name
    duty: Name
    done: bool = True

    def events(self, incident: Incident, context: ActionContext) -> Events:
        _one_of(self.sheet, [number for number, sheet in incident.profile.sheets.items() if sheet.duties], "checklist")
        sheet = incident.profile.sheets[self.sheet]
        orders = {duty.key: duty.order for duty in sheet.duties}
        _one_of(self.duty, list(orders), "duty")
        yield ev.Ticked(ticks.duty(self.sheet, self.duty), f"{sheet.label}: {orders[self.duty]}", self.done)


class ReportCount(Action, frozen=True, tag="report"):
    """Dispatch has been told the present count."""

    def events(self, incident: Incident, context: ActionContext) -> Events:
        yield ev.Reported(totals(incident))


class CallRoll(Action, frozen=True, tag="roll-call"):
    def events(self, incident: Incident, context: ActionContext) -> Events:
        names = [unit.name for unit in incident.units if unit.on_scene]
        names += [team.name for team in incident.site.teams()]
        if not names:
            raise Refusal("No unit or team is logged on scene. Log them in Staging first.")
        yield ev.RollCalled(tuple(names))


class AnswerRoll(Action, frozen=True, tag="answer"):
    unit: Name
    done: bool = True

    def events(self, incident: Incident, context: ActionContext) -> Events:
        roll = incident.command.roll_call
        if not roll or ev.name_key(self.unit) not in map(ev.name_key, roll.answers):
            raise Refusal(f"{tidy(self.unit)} is not on a roll call.")
        yield ev.Ticked(ticks.roll_answer(roll.started.id, self.unit), f"{tidy(self.unit)} accounted for", self.done)


class CallEmergency(Action, frozen=True, tag="emergency"):
    kind: Name = "not stated"
    evacuate: bool = False
    vehicle: FreeText = ""  # The one that sounds the signal.

    def events(self, incident: Incident, context: ActionContext) -> Events:
        yield ev.Emergency(tidy(self.kind), self.evacuate, tidy(self.vehicle))


class AddResponder(Action, frozen=True, tag="responder-down"):
    """One of our own is hurt. They are one more victim, at the site."""

    color: Color

    def events(self, incident: Incident, context: ActionContext) -> Events:
        events = list(Triage(color=self.color).events(incident, context))
        key = next(event.victim for event in events if isinstance(event, ev.Triaged))
        return [*events, ev.Described(key, {"responder": True})]


class AllClear(Action, frozen=True, tag="all-clear"):
    def events(self, incident: Incident, context: ActionContext) -> Events:
        if not incident.command.emergency:
            raise Refusal("There is no emergency traffic to end.")
        yield ev.Emergency()


class AddNote(Action, frozen=True, tag="note"):
    text: Annotated[str, Meta(pattern=r"\S", max_length=10_000)]

    def events(self, incident: Incident, context: ActionContext) -> Events:
        yield ev.Noted(self.text.strip())


class TickClosing(Action, frozen=True, tag="closing"):
    step: ClosingStep
    done: bool = True

    def events(self, incident: Incident, context: ActionContext) -> Events:
        yield ev.Ticked(ticks.closing(self.step), CLOSING_STEPS[self.step], self.done)


class CloseIncident(Action, frozen=True, tag="close"):
    def events(self, incident: Incident, context: ActionContext) -> Events:
        yield ev.Closed(True)


class ReopenIncident(Action, frozen=True, tag="reopen"):
    def events(self, incident: Incident, context: ActionContext) -> Events:
        yield ev.Closed(False)


class Acknowledge(Correction, frozen=True, tag="acknowledge"):
    """Something odd was looked at, and is right as recorded. With no key: all of them."""

    key: str | None = None

    def events(self, incident: Incident, context: ActionContext) -> Events:
        if odd := [each for each in oddities(incident) if self.key in (None, each.key)]:
            return [ev.Ticked(ticks.acknowledged(each.key), f"Checked: {each.text}") for each in odd]
        raise Refusal("There is nothing odd to acknowledge.")
