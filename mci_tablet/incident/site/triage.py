"""The action that gives a victim a color, directly or by a triage method."""

from msgspec.structs import replace

from mci_tablet.errors import Refusal
from mci_tablet.incident import events as ev
from mci_tablet.incident.action import Action, ActionContext, Events, FreeText, Name, Tag
from mci_tablet.incident.log.entry import Entry
from mci_tablet.incident.site.actions import area_meant
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.reference import identify, recheck_in, seen_so_far
from mci_tablet.protocol.methods import Finding, Method
from mci_tablet.protocol.terms import Color

REPEAT_SECONDS = 20


class Triage(Action, frozen=True, tag="triage"):
    tag: Tag | None = None
    ribbon: Color | None = None
    color: Color | None = None
    method: Name | None = None
    findings: dict[str, Finding | None] = {}
    answers: tuple[str, ...] = ()  # A wizard's taps, for the questions that the findings leave open.
    area: FreeText = ""
    back: bool | None = None  # Of someone who had left: whether they are on scene again.

    def __post_init__(self) -> None:
        if (self.color is None) == (self.method is None):
            raise ValueError("give either color, or method with findings")
        for name, value in self.findings.items():
            if isinstance(value, int | float) and not 0 <= value <= 300:
                raise ValueError(f"findings.{name} must be from 0 to 300")

    def events(self, incident: Incident, context: ActionContext) -> Events:
        victim = identify(incident, context, self.tag, self.ribbon)
        color, findings, reasons = self._assess(incident)
        if not self.tag:
            # A re-checked ribbon is already in some area's count, through the ribbon that it claims.
            area, is_new = area_meant(incident, context, self.area), self.ribbon is None
            number, seen = incident.victims.last_number + 1, seen_so_far(incident, context)
            victim.events.append(ev.Ribboned(victim.key, color, number, area, counted=is_new, new=is_new, seen=seen))
            if self.ribbon:
                elsewhere = not _may_be_in(incident, area, self.ribbon)
                victim.recheck = replace(recheck_in(incident, context, area), elsewhere=elsewhere)
        victim.say_whether_back(context, self.back)
        victim.triage(context, color, method=self.method or "", findings=findings, reasons=reasons)
        return victim.events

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


def repeats_a_recheck(incident: Incident, last: Entry | None, ribbon: Color, now: float) -> bool:
    """Whether the last entry, only seconds ago, already re-checked a ribbon of that color to black."""
    if not last or now - incident.stamps[last.id].t > REPEAT_SECONDS:
        return False
    took_one = any(isinstance(event, ev.Claimed) and event.color is ribbon for event in last.events)
    return took_one and any(isinstance(event, ev.Triaged) and event.color is Color.BLACK for event in last.events)


def _may_be_in(incident: Incident, name: str, ribbon: Color) -> bool:
    """False where the tablet's area has no such ribbon and another has, as when nobody changed the area on moving."""
    area = incident.site.area(name)
    return bool(area and area.count(ribbon)) or not incident.site.is_counted_elsewhere(name, ribbon)


def _check_findings(method: Method, findings: dict[str, Finding], methods: list[Method]) -> None:
    """A misspelled finding or value must not pass for one that was not checked."""
    tests = [t for m in methods for q in m.questions.values() for answer in q.answers for t in answer.any + answer.all]
    for name, value in findings.items():
        own = [test for test in tests if test.finding == name]
        if not own:
            raise Refusal(f'{method.title} has no finding "{name}".')
        if not any(test.holds(findings) for test in own):
            raise Refusal(f'The finding {name} cannot be "{str(value).lower()}".')
