"""Triage's actions: ribbons, assessments, areas and teams."""

from typing import Literal

from msgspec import Struct, field
from msgspec.structs import asdict

from mci_tablet.errors import Refusal
from mci_tablet.incident import events as ev
from mci_tablet.incident.action import Action, ActionContext, Count, Events, FreeText, Name, Tag, tidy
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.reference import claims_seen, identify
from mci_tablet.protocol.methods import Finding, Method
from mci_tablet.protocol.terms import Color


class CountRibbons(Action, frozen=True, tag="ribbons"):
    color: Color
    count: Count | None = None
    total: Count | None = None
    area: FreeText = ""
    moved: Count = 0

    def __post_init__(self) -> None:
        if (self.count is None) == (self.total is None):
            raise ValueError("give either count or total")

    def events(self, incident: Incident, context: ActionContext) -> Events:
        count = self.count or self.total or 0
        if self.moved > count:
            raise Refusal(f"{self.moved} cannot have been moved out of {count}.")
        number, seen = incident.victims.last_number + 1, claims_seen(incident, context)
        yield ev.RibbonsCounted(tidy(self.area), self.color, count, number, self.count is None, self.moved, seen)


class Totals(Struct, frozen=True, forbid_unknown_fields=True):
    red: Count | None = None
    yellow: Count | None = None
    green: Count | None = None
    gray: Count | None = None
    black: Count | None = None

    def given(self) -> dict[Color, int]:
        return {Color(name): count for name, count in asdict(self).items() if count is not None}


class CountArea(Action, frozen=True, tag="area-count"):
    """A team's or a room's totals in one go, as marked on the door."""

    area: Name
    totals: Totals
    moved: Totals = field(default_factory=Totals)

    def events(self, incident: Incident, context: ActionContext) -> Events:
        number, seen = incident.victims.last_number + 1, claims_seen(incident, context)
        area, moved = incident.site.area(self.area), self.moved.given()
        if not self.totals.given():
            raise Refusal("Give a total for at least one color.")
        for color, total in self.totals.given().items():
            yield ev.RibbonsCounted(tidy(self.area), color, total, number, True, min(total, moved.get(color, 0)), seen)
            number += max(0, total - (area.count(color) if area else 0))


class AcceptUncounted(Action, frozen=True, tag="uncounted"):
    """Triage agrees that those who came with uncounted ribbons were never in its count."""

    def events(self, incident: Incident, context: ActionContext) -> Events:
        keys = sorted(victim.key for color in Color for victim in incident.victims.uncounted(color))
        if not keys:
            raise Refusal("Every ribbon that was claimed has been counted.")
        return [ev.Described(key, {"accepted": True}) for key in keys]


class Triage(Action, frozen=True, tag="triage"):
    tag: Tag | None = None
    ribbon: Color | None = None
    color: Color | None = None
    method: Name | None = None
    findings: dict[str, Finding | None] = {}
    answers: tuple[str, ...] = ()  # A wizard's taps, for the questions that the findings leave open.
    area: FreeText = ""

    def __post_init__(self) -> None:
        if (self.color is None) == (self.method is None):
            raise ValueError("give either color, or method with findings")
        for name, value in self.findings.items():
            if isinstance(value, int | float) and not 0 <= value <= 300:
                raise ValueError(f"findings.{name} must be from 0 to 300")

    def events(self, incident: Incident, context: ActionContext) -> Events:
        seen = identify(incident, context, self.tag, self.ribbon)
        color, findings, reasons = self._assess(incident)
        if not self.tag:
            # A re-checked ribbon is already in some area's count, through the ribbon that it claims.
            number, new = incident.victims.last_number + 1, self.ribbon is None
            seen.events.append(
                ev.Ribboned(seen.key, color, number, tidy(self.area), new, new, claims_seen(incident, context))
            )
        seen.triage(context, color, method=self.method or "", findings=findings, reasons=reasons)
        return seen.events

    def _assess(self, incident: Incident) -> tuple[Color, dict[str, Finding], tuple[str, ...]]:
        if self.color:
            return self.color, {}, ()
        methods = incident.profile.methods
        if self.method not in methods:
            raise Refusal(f'There is no method "{self.method}". Choose from: {", ".join(methods)}.')
        method, findings = methods[self.method], {name: v for name, v in self.findings.items() if v is not None}
        _check_findings(method, findings, list(methods.values()))
        walk = method.walk(findings, self.answers)
        if not walk.color:
            lacking = [name for name in (walk.question.findings if walk.question else ()) if name not in findings]
            raise Refusal(f"{method.title} needs the finding {' or '.join(lacking) or 'that decides this step'}.")
        return walk.color, findings, walk.reasons


def _check_findings(method: Method, findings: dict[str, Finding], methods: list[Method]) -> None:
    """A misspelled finding or value must not pass for one that was not checked."""
    tests = [t for m in methods for q in m.questions.values() for answer in q.answers for t in answer.any + answer.all]
    for name, value in findings.items():
        own = [test for test in tests if test.finding == name]
        if not own:
            raise Refusal(f'{method.title} has no finding "{name}".')
        if not any(test.holds(findings) for test in own):
            raise Refusal(f'The finding {name} cannot be "{str(value).lower()}".')


class MarkArea(Action, frozen=True, tag="area"):
    """Only this report clears an area. Arithmetic never does."""

    area: Name
    status: Literal["open", "searching", "clear"] = "open"
    team: FreeText = ""

    def events(self, incident: Incident, context: ActionContext) -> Events:
        yield ev.AreaMarked(tidy(self.area), self.status, tidy(self.team))


class CountUninjured(Action, frozen=True, tag="uninjured"):
    total: Count
    area: FreeText = ""

    def events(self, incident: Incident, context: ActionContext) -> Events:
        yield ev.UninjuredCounted(tidy(self.area), self.total)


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
