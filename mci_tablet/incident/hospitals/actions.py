"""Med Comm's actions: hospitals, what they can take, and what they must be told."""

from typing import Literal, Self

from msgspec import UNSET, UnsetType
from msgspec.structs import replace

from mci_tablet.errors import Refusal
from mci_tablet.incident import events as ev
from mci_tablet.incident.action import (
    Action,
    ActionContext,
    Count,
    Events,
    FreeText,
    Minutes,
    Name,
    PositiveCount,
    Tag,
    tidy,
)
from mci_tablet.incident.command import ticks
from mci_tablet.incident.finding.actions import Age, described, person_key, require_possible
from mci_tablet.incident.finding.events import Listing
from mci_tablet.incident.hospitals.state import ALL_SERVICES, Hospital
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.reference import require_victim
from mci_tablet.protocol.terms import HOSPITAL_COLORS, Color, Service


def _name(incident: Incident, name: str) -> str:
    hospital = incident.hospitals.get(name)
    return hospital.name if hospital else tidy(name)


class ListHospital(Action, frozen=True, tag="hospital"):
    """Adds a hospital, or changes the fields given."""

    name: Name
    minutes: Minutes | None = None
    has: tuple[Service, ...] | None = None
    air_minutes: Minutes | None = None
    phone: FreeText | None = None
    address: FreeText | None = None
    directions: FreeText | None = None
    listed: bool = True
    unknown: tuple[Service, ...] = ()  # `has` says no to every service that it leaves out, except these.
    unconfirmed: tuple[Service, ...] = ()  # Answers from a public list, which the agency has not checked.
    trauma_level: FreeText | None = None  # Only shown. It is `has` that makes a trauma center.

    @classmethod
    def answering(cls, hospital: Hospital, service: Service, answer: bool | None) -> Self:
        """Says yes, no or unknown of one service, which confirms it. The others stay as they are."""
        answers = {each: answer if each == service else hospital.offers(each) for each in ALL_SERVICES}
        return cls(
            hospital.name,
            has=tuple(each for each in ALL_SERVICES if answers[each]),
            unknown=tuple(each for each in ALL_SERVICES if answers[each] is None),
            unconfirmed=tuple(each for each in ALL_SERVICES if each in hospital.unconfirmed and each != service),
        )

    def events(self, incident: Incident, context: ActionContext) -> Events:
        if not self.listed and (hospital := incident.hospitals.get(self.name)) and hospital.sent:
            raise Refusal(f"{hospital.name} has been sent victims, so it stays on the sheet.")
        yield ev.HospitalListed(
            tidy(self.name),
            minutes=self.minutes,
            air_minutes=self.air_minutes,
            has=self.has,
            phone=self.phone,
            address=self.address,
            directions=self.directions,
            listed=self.listed,
            unknown=None if self.has is None else self.unknown,
            unconfirmed=self.unconfirmed,
            trauma_level=self.trauma_level,
        )


class SetCapacity(Action, frozen=True, tag="capacity"):
    """Each number is the total for the incident, or with `more`, what it can take from now on."""

    hospital: Name
    red: Count | UnsetType | None = UNSET
    yellow: Count | UnsetType | None = UNSET
    green: Count | UnsetType | None = UNSET
    status: Literal["open", "divert"] | None = None
    more: bool = False
    source: FreeText = ""

    def events(self, incident: Incident, context: ActionContext) -> Events:
        name = _name(incident, self.hospital)
        given = zip(HOSPITAL_COLORS, (self.red, self.yellow, self.green), strict=True)
        numbers = {color: number for color, number in given if not isinstance(number, UnsetType)}
        divert = None if self.status is None else self.status == "divert"
        heard = ev.CapacityHeard(name, numbers, divert, tidy(self.source))
        more = {color: number for color, number in numbers.items() if number is not None}
        if not self.more or not more:
            return [heard]
        used = incident.hospitals.used_at(name, context.order, incident.trips)
        totals = numbers | {color: number + used[color] for color, number in more.items()}
        seen = {writer: seq for writer, seq in incident.trips.seen.items() if writer != context.writer}
        return [replace(heard, can_take=totals, more=more, seen=seen)]


class CountWalkIns(Action, frozen=True, tag="walk-ins"):
    """People who got to a hospital by themselves. One who is named or described can be found."""

    hospital: Name
    color: Color
    count: PositiveCount = 1
    name: FreeText | None = None
    age: Age | None = None
    sex: FreeText | None = None
    looks: FreeText | None = None
    tag: Tag | None = None  # Of a victim whom we released.
    counted: bool = False  # They are among the walk-ins that the hospital has already reported.

    def __post_init__(self) -> None:
        described(self)

    def events(self, incident: Incident, context: ActionContext) -> Events:
        hospital, facts = _name(incident, self.hospital), described(self)
        if not self.counted:
            yield ev.WalkedIn(hospital, self.color, self.count)
        if not (self.tag or self.counted or any(value not in ("", None) for value in facts.values())):
            return
        if self.count > 1:
            raise Refusal("A name, an age or a tag is of one walk-in. Enter each of them alone.")
        yield ev.PersonListed(person_key(context), Listing.WALK_IN, place=hospital, color=self.color, **facts)
        if self.tag:
            victim = require_victim(incident, self.tag)
            require_possible(Listing.WALK_IN, victim)
            yield ev.MatchAnswered(person_key(context), victim.key, True)


class ReportTrauma(Action, frozen=True, tag="trauma-reported"):
    tag: Tag
    done: bool = True

    def events(self, incident: Incident, context: ActionContext) -> Events:
        victim = require_victim(incident, self.tag)
        keys = victim.keys[:1] if self.done else victim.keys
        return [
            ev.Ticked(ticks.trauma_reported(key), f"Trauma alert {victim.label} reported", self.done) for key in keys
        ]
