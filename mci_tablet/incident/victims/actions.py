"""Treatment's actions: victims in, what is known of them, and the care they get."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, cast

from msgspec import UNSET, UnsetType, defstruct, field

from mci_tablet.errors import Refusal
from mci_tablet.incident import events as ev
from mci_tablet.incident.action import Action, ActionContext, Events, FreeText, Name, Tag, tidy
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.facts import FACTS, VITALS, Fact
from mci_tablet.incident.victims.reference import identify, known_victim, require_victim, seen_so_far
from mci_tablet.protocol.terms import Color

REFUSED_CARE = "Refused care"  # Reports look for this among the stored reasons, so it never changes.
RELEASE_REASONS = (REFUSED_CARE, "Treated and released", "Left with family", "Left on their own")


def _fields_for(facts: Mapping[str, Fact], left_out: object) -> type[Action]:
    """A base class with a `tag`, and a field for each declared fact."""
    optional = [
        (f.attribute, f.checked_type | UnsetType | None, field(default=left_out, name=f.key)) for f in facts.values()
    ]
    return cast(type[Action], defstruct("Fields", [("tag", Tag), *optional], bases=(Action,), frozen=True))


if TYPE_CHECKING:  # A type checker cannot follow fields that are made at run time.

    class _FactFields(Action, frozen=True):
        tag: Tag

    _VitalFields = _FactFields
else:
    _FactFields, _VitalFields = _fields_for(FACTS, UNSET), _fields_for(VITALS, None)


class Intake(Action, frozen=True, tag="intake"):
    tag: Tag | None = None
    ribbon: Color | None = None
    color: Color | None = None
    record: Tag | None = None  # The very ribbon, when the officer picks it.
    group: FreeText = ""
    back: bool | None = None  # Of someone who had left. They are back, unless this is false.

    def events(self, incident: Incident, context: ActionContext) -> Events:
        victim = identify(incident, context, self.tag, self.ribbon, self.record)
        then = victim.known and incident.victims.as_of(victim.known, context.order)
        if self.color:
            victim.triage(context, self.color)
        if then and then.trapped:
            victim.describe(context, {"trapped": False})
        victim.say_whether_back(context, self.back)
        had_left = bool(then and not then.on_scene)
        seen = seen_so_far(incident, context) if then and then.tag and then.on_scene else None
        return [*victim.events, ev.Admitted(victim.key, tidy(self.group), had_left, seen)]


class SecondWearer(Action, frozen=True, tag="second-wearer"):
    """Another person wears a number that is in use. They are taken into Treatment, and known as "1042 (2)"."""

    tag: Tag
    ribbon: Color | None = None
    color: Color | None = None

    def events(self, incident: Incident, context: ActionContext) -> Events:
        require_victim(incident, self.tag)
        return Intake(incident.victims.second_wearer(self.tag), self.ribbon, self.color).events(incident, context)


class DescribeVictim(_FactFields, frozen=True, tag="details"):
    """Sets any of the declared facts. One left out stays as it was, and null makes it unknown again."""

    if TYPE_CHECKING:

        def __init__(self, tag: str, **facts: Any) -> None: ...

    def __post_init__(self) -> None:
        self._given()  # Raises for a value that makes no sense, so that a script stops before it writes.

    def _given(self) -> dict[str, Any]:
        given = {}
        for key, fact in FACTS.items():
            value = getattr(self, fact.attribute)
            if value is None:
                given[key] = fact.unknown
            elif value is not UNSET:
                given[key] = fact.clean(value) if isinstance(value, str) else value
        return given

    def events(self, incident: Incident, context: ActionContext) -> Events:
        victim, facts = known_victim(incident, context, self.tag), self._given()
        if other_tag := facts.get("with"):
            facts["with"] = incident.victims.key_for(other_tag)
            if incident.victims.find(other_tag):
                other = known_victim(incident, context, other_tag)
                if other.key == victim.key:
                    raise Refusal("A victim cannot go with themselves.")
                facts["with"] = other.key
                if other.known and not other.known.goes_with:
                    other.describe(context, {"with": victim.key})
                    yield from other.events
        elif "with" in facts and victim.known:
            for companion in incident.victims.companions(victim.known):
                if incident.victims.get(companion.goes_with) is victim.known:
                    yield ev.Described(companion.key, {"with": ""})
        victim.describe(context, facts)
        yield from victim.events


class RecordVitals(_VitalFields, frozen=True, tag="vitals"):
    """A reassessment, with whichever vital signs were taken."""

    if TYPE_CHECKING:

        def __init__(self, tag: str, **vitals: int | None) -> None: ...

    def events(self, incident: Incident, context: ActionContext) -> Events:
        victim = known_victim(incident, context, self.tag)
        taken = {key: value for key in VITALS if (value := getattr(self, key)) is not None}
        return [*victim.events, ev.Assessed(victim.key, taken)]


class RecordDeath(Action, frozen=True, tag="died"):
    """They died in our care. They count as black, where they are."""

    tag: Tag

    def events(self, incident: Incident, context: ActionContext) -> Events:
        victim = known_victim(incident, context, self.tag)
        victim.triage(context, Color.BLACK)
        return [*victim.events, ev.Died(victim.key)]


class SetTourniquet(Action, frozen=True, tag="tourniquet"):
    tag: Tag
    limb: FreeText = ""
    on: bool = True
    # Of several on one limb, the id of the entry that put on the one to take off. Left out: the latest.
    which: str = ""

    def events(self, incident: Incident, context: ActionContext) -> Events:
        victim = known_victim(incident, context, self.tag)
        if self.on:
            return [*victim.events, ev.Tourniquet(victim.key, self.limb)]
        then = victim.known and incident.victims.as_of(victim.known, context.order)
        worn = [each for each in (then.tourniquets if then else ()) if each.event.limb == self.limb]
        if not (off := [each for each in worn if self.which in ("", each.stamp.id)]):
            raise Refusal(f"{require_victim(incident, self.tag).label} has no such tourniquet.")
        # The event says which one, so that two tablets that both record its removal do not take off a second.
        return [*victim.events, ev.Tourniquet(off[-1].event.victim, self.limb, on=False, which=off[-1].stamp.id)]


class GiveAntidote(Action, frozen=True, tag="antidote"):
    tag: Tag
    drug: Name
    amount: FreeText = ""

    def events(self, incident: Incident, context: ActionContext) -> Events:
        victim = known_victim(incident, context, self.tag)
        return [*victim.events, ev.Antidote(victim.key, tidy(self.drug), tidy(self.amount))]


class Decon(Action, frozen=True, tag="decon"):
    tag: Tag
    degree: Literal["gross", "technical"] = "gross"

    def events(self, incident: Incident, context: ActionContext) -> Events:
        victim = known_victim(incident, context, self.tag)
        return [*victim.events, ev.Decontaminated(victim.key, self.degree)]


class Release(Action, frozen=True, tag="release"):
    tag: Tag
    reason: FreeText = ""

    def events(self, incident: Incident, context: ActionContext) -> Events:
        victim = known_victim(incident, context, self.tag)
        return [*victim.events, ev.Released(victim.key, self.reason)]
