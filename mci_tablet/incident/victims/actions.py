"""Treatment's actions: victims in, what is known of them, and the care they get."""

from typing import Annotated, Any, Literal

from msgspec import UNSET, Meta, UnsetType
from msgspec.structs import asdict

from mci_tablet.errors import Refusal
from mci_tablet.incident import events as ev
from mci_tablet.incident.action import Action, ActionContext, Events, FreeText, Name, Tag, tidy
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.reference import identify, known_victim
from mci_tablet.protocol.terms import Color, Need

RELEASE_REASONS = ("Refused care", "Treated and released", "Left with family", "Left on their own")
Age = Annotated[int, Meta(ge=0, le=130)] | Annotated[float, Meta(ge=0, le=130)]
_SEXES = {"m": "M", "male": "M", "f": "F", "female": "F", "x": "X", "other": "X", "u": "", "unknown": "", "": ""}


class Intake(Action, frozen=True, tag="intake"):
    tag: Tag | None = None
    ribbon: Color | None = None
    color: Color | None = None
    record: Tag | None = None  # The very ribbon, when the officer picks it.
    group: FreeText = ""

    def events(self, incident: Incident, context: ActionContext) -> Events:
        seen = identify(incident, context, self.tag, self.ribbon, self.record)
        if self.color:
            seen.triage(context, self.color)
        if seen.known and seen.known.trapped:
            seen.describe(context, {"trapped": False})
        gone = seen.known is not None and not seen.known.on_scene
        return [*seen.events, ev.Admitted(seen.key, tidy(self.group), gone)]


class DescribeVictim(Action, frozen=True, tag="details"):
    """A field left out stays as it was. Null makes it unknown again."""

    tag: Tag
    name: FreeText | UnsetType | None = UNSET
    age: Age | UnsetType | None = UNSET
    sex: str | UnsetType | None = UNSET
    needs: tuple[Need, ...] | UnsetType = UNSET
    contaminated: bool | UnsetType | None = UNSET
    trapped: bool | UnsetType = UNSET
    ready: bool | UnsetType = UNSET
    trauma_alert: bool | UnsetType = UNSET
    private: bool | UnsetType = UNSET
    morgue: bool | UnsetType = UNSET
    where: FreeText | UnsetType = UNSET
    bag: FreeText | UnsetType = UNSET
    group: FreeText | UnsetType = UNSET

    def __post_init__(self) -> None:
        if isinstance(self.sex, str) and self.sex.strip().casefold() not in _SEXES:
            raise ValueError("sex must be M, F, X or null")

    def events(self, incident: Incident, context: ActionContext) -> Events:
        seen = known_victim(incident, context, self.tag)
        details: dict[str, Any] = {name: value for name, value in asdict(self).items() if value is not UNSET}
        del details["tag"]
        if "name" in details:
            details["name"] = (details["name"] or "").strip()
        if "sex" in details:
            details["sex"] = _SEXES[(details["sex"] or "").strip().casefold()]
        seen.describe(context, details)
        return seen.events


class RecordVitals(Action, frozen=True, tag="vitals"):
    """A reassessment, with whichever vital signs were taken."""

    tag: Tag
    pulse: Annotated[int, Meta(ge=0, le=300)] | None = None
    rate: Annotated[int, Meta(ge=0, le=120)] | None = None
    systolic: Annotated[int, Meta(ge=0, le=350)] | None = None
    diastolic: Annotated[int, Meta(ge=0, le=250)] | None = None
    spo2: Annotated[int, Meta(ge=0, le=100)] | None = None
    gcs: Annotated[int, Meta(ge=3, le=15)] | None = None

    def events(self, incident: Incident, context: ActionContext) -> Events:
        seen = known_victim(incident, context, self.tag)
        return [*seen.events, ev.Assessed(seen.key, {k: v for k, v in asdict(self).items() if isinstance(v, int)})]


class SetTourniquet(Action, frozen=True, tag="tourniquet"):
    tag: Tag
    limb: FreeText = ""
    on: bool = True

    def events(self, incident: Incident, context: ActionContext) -> Events:
        seen = known_victim(incident, context, self.tag)
        if not self.on and seen.known and all(logged.event.limb != self.limb for logged in seen.known.tourniquets):
            raise Refusal(f"{seen.known.label} has no such tourniquet.")
        return [*seen.events, ev.Tourniquet(seen.key, self.limb, self.on)]


class GiveAntidote(Action, frozen=True, tag="antidote"):
    tag: Tag
    drug: Name
    amount: FreeText = ""

    def events(self, incident: Incident, context: ActionContext) -> Events:
        seen = known_victim(incident, context, self.tag)
        return [*seen.events, ev.Antidote(seen.key, tidy(self.drug), tidy(self.amount))]


class Decon(Action, frozen=True, tag="decon"):
    tag: Tag
    degree: Literal["gross", "technical"] = "gross"

    def events(self, incident: Incident, context: ActionContext) -> Events:
        seen = known_victim(incident, context, self.tag)
        return [*seen.events, ev.Decontaminated(seen.key, self.degree)]


class Release(Action, frozen=True, tag="release"):
    tag: Tag
    reason: FreeText = ""

    def events(self, incident: Incident, context: ActionContext) -> Events:
        seen = known_victim(incident, context, self.tag)
        return [*seen.events, ev.Released(seen.key, self.reason)]
