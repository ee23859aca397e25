"""An incident action plan for an event, and its file. These fields are stored, so a new one needs a default."""

import datetime as dt
import re
import secrets
from pathlib import Path
from typing import Annotated, Literal, TypeVar

import msgspec
from msgspec import Meta, Struct, field
from msgspec.structs import fields, replace

from mci_tablet.errors import Problem, explain
from mci_tablet.files import write_bytes
from mci_tablet.incident.events import name_key
from mci_tablet.incident.log.entry import Moment
from mci_tablet.incident.maps.state import MOST_MAPS, Map
from mci_tablet.incident.staging.state import AMBULANCES
from mci_tablet.protocol.terms import Service
from mci_tablet.settings import SERVICES, ListedName, LongText, ShortText, TravelMinutes, read_versioned

PLAN_VERSION = 2
SUFFIX = ".mciplan"
MOST_ROWS = 200
LONGEST = 2000

T = TypeVar("T")
PlanRows = Annotated[tuple[T, ...], Meta(max_length=MOST_ROWS)]
Paragraph = Annotated[str, Meta(max_length=LONGEST)]
PlanServices = Annotated[tuple[Service, ...], Meta(max_length=len(SERVICES))]
Section = Literal["command", "planning", "logistics", "operations", "finance"]


class PlanRow(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    name: ListedName


class PlanPosition(PlanRow, frozen=True):
    """`name` is a position's title: one of the profile's, or any other."""

    person: ShortText = ""
    contact: ShortText = ""
    section: Section | None = None  # With None, `sections.section_of` goes by the title.


class PlanGroup(PlanRow, frozen=True):
    leader: ShortText = ""
    channel: ShortText = ""
    work: Paragraph = ""
    contact: ShortText = ""  # The leader's.


class PlanUnit(PlanRow, frozen=True):
    """A crew with its vehicle. It is entered once, and printed both under its group and on the medical plan."""

    type: ListedName = "other"
    group: ShortText = ""
    crew: LongText = ""
    post: LongText = ""
    agency: ShortText = ""
    stretcher: bool | None = None  # None, here and below, is not known.
    paramedics: bool | None = None
    persons: Annotated[int, Meta(ge=0, le=600)] | None = None
    contact: ShortText = ""

    @property
    def is_ambulance(self) -> bool:
        return self.type.strip().casefold() in AMBULANCES

    @property
    def implied(self) -> tuple[str, ...]:
        """The flags that go without saying for its type."""
        if self.type.strip().casefold() == "als":
            return "stretcher", "paramedics"
        return ("stretcher",) if self.is_ambulance else ()

    def has(self, flag: Literal["stretcher", "paramedics"]) -> bool | None:
        return True if flag in self.implied else getattr(self, flag)


class Representative(PlanRow, frozen=True):
    """`name` is the agency's."""

    person: ShortText = ""
    phone: ShortText = ""


class RadioChannel(PlanRow, frozen=True):
    function: ShortText = ""
    users: ShortText = ""
    frequency: ShortText = ""  # What a crew turns to: a zone and channel, or one frequency.
    remarks: LongText = ""
    receive: ShortText = ""
    receive_tone: ShortText = ""
    transmit: ShortText = ""
    transmit_tone: ShortText = ""
    mode: ShortText = ""

    @property
    def tuning(self) -> str:
        parts = (self.frequency, self.receive and f"RX {self.receive}", self.transmit and f"TX {self.transmit}")
        return ", ".join(filter(None, parts))


class AidStation(PlanRow, frozen=True):
    location: LongText = ""
    paramedics: bool | None = None
    contact: ShortText = ""


class EgressPoint(PlanRow, frozen=True):
    location: LongText = ""


class PlanHospital(PlanRow, frozen=True):
    """A service that is in neither `has` nor `lacks` is not known."""

    minutes: TravelMinutes | None = None
    air_minutes: TravelMinutes | None = None
    has: PlanServices = ()
    phone: ShortText = ""
    address: LongText = ""
    directions: LongText = ""
    lacks: PlanServices = ()
    unconfirmed: PlanServices = ()  # Answers from a public list, which the agency has not checked.
    trauma_level: ShortText = ""

    def offers(self, service: Service) -> bool | None:
        if service in self.has:
            return True
        return False if service in self.lacks else None

    def with_service(self, service: Service, answer: bool | None) -> "PlanHospital":
        """An answer that someone gives is confirmed."""
        has, lacks, unconfirmed = (
            tuple(each for each in services if each != service) for services in (self.has, self.lacks, self.unconfirmed)
        )
        return replace(
            self,
            has=(*has, service) if answer else has,
            lacks=(*lacks, service) if answer is False else lacks,
            unconfirmed=unconfirmed,
        )


def new_id() -> str:
    return secrets.token_hex(8)


class Plan(Struct, frozen=True, forbid_unknown_fields=True, kw_only=True):
    version: Annotated[int, Meta(ge=1)] = PLAN_VERSION
    id: str = field(default_factory=new_id)  # Also its file's name.
    revised: Moment | None = None
    name: ListedName
    location: LongText = ""
    date: dt.date | None = None
    start: dt.time | None = None
    end: dt.time | None = None  # At or before `start`, it is on the next day.
    prepared_by: ShortText = ""
    approved_by: ShortText = ""
    situation: Paragraph = ""
    weather: Paragraph = ""
    objectives: PlanRows[Paragraph] = ()
    safety: PlanRows[Paragraph] = ()
    positions: PlanRows[PlanPosition] = ()
    groups: PlanRows[PlanGroup] = ()
    units: PlanRows[PlanUnit] = ()
    representatives: PlanRows[Representative] = ()
    channels: PlanRows[RadioChannel] = ()
    stations: PlanRows[AidStation] = ()
    egress: PlanRows[EgressPoint] = ()
    hospitals: PlanRows[PlanHospital] = ()
    procedures: PlanRows[Paragraph] = ()
    command_post: LongText = ""
    staging_area: LongText = ""
    helispot: LongText = ""
    contingency: PlanRows[Paragraph] = ()
    maps: Annotated[tuple[Map, ...], Meta(max_length=MOST_MAPS)] = ()

    def __post_init__(self) -> None:
        if not re.fullmatch("[0-9a-f]{16}", self.id):
            raise ValueError("id: expected 16 hex digits, or leave it out")

    @property
    def period(self) -> str:
        """The operational period: "2027-02-13 14:00 to 23:00"."""
        start, end = ("" if time is None else f"{time:%H:%M}" for time in (self.start, self.end))
        overnight = " next day" if start and end and end <= start else ""
        return " ".join(filter(None, (str(self.date or ""), start, end and f"to {end}{overnight}")))

    def units_of(self, group: PlanGroup | None) -> list[PlanUnit]:
        """With None, the units that are in no group."""
        groups = {name_key(one.name): one for one in self.groups}
        return [unit for unit in self.units if groups.get(name_key(unit.group)) == group]

    def channel_of(self, unit: PlanUnit) -> str:
        """The radio channel of its group."""
        return next((group.channel for group in self.groups if name_key(group.name) == name_key(unit.group)), "")

    def people(self) -> list[str]:
        """Those already named, to pick from instead of typing."""
        names = [self.prepared_by, self.approved_by, *(group.leader for group in self.groups)]
        return list(filter(None, dict.fromkeys([*names, *(position.person for position in self.positions)])))

    def gaps(self) -> list[str]:
        """What an MCI declared from this plan would have to do without."""
        wanted = {
            "hospitals": self.hospitals,
            "ambulances": any(unit.is_ambulance for unit in self.units),
            "staging area": self.staging_area,
            "helispot": self.helispot,
        }
        return [what for what, there in wanted.items() if not there]

    def next_year(self) -> "Plan":
        """A new plan like this one, without what only held for that day."""
        name = self.name.replace(str(self.date.year), str(self.date.year + 1)) if self.date else self.name
        name = name if name != self.name else f"{self.name[:110]} (copy)"
        return replace(self, id=new_id(), name=name, date=None, weather="", approved_by="")


def max_length(owner: Struct, name: str) -> int:
    """The most characters that a text field takes, so that a prompt stops where a save would refuse."""
    (annotation,) = (one.type for one in fields(owner) if one.name == name)
    kind = msgspec.inspect.type_info(annotation)
    return (kind.max_length if isinstance(kind, msgspec.inspect.StrType) else None) or LONGEST


def validated(plan: Plan) -> Plan:
    """The plan as its file would give it back. Raises Problem for one that could not be read again."""
    try:
        plan = msgspec.json.decode(msgspec.json.encode(plan), type=Plan)
    except msgspec.ValidationError as error:
        raise Problem(f"Not saved. {explain(error).capitalize()}.") from error
    except UnicodeError as error:
        raise Problem("Not saved. The text holds a broken character.") from error
    if twice := _named_twice(plan):
        raise Problem(f'Not saved. "{twice}" is there already.')
    return plan


def read_plan(path: Path) -> Plan:
    plan = read_versioned(path, Plan, PLAN_VERSION)
    if twice := _named_twice(plan):
        raise Problem(f'{path} cannot be used: "{twice}" is listed twice.')
    return replace(plan, version=PLAN_VERSION)  # Version 2 only added fields.


def write_plan(path: Path, plan: Plan) -> None:
    write_bytes(path, msgspec.json.format(msgspec.json.encode(plan)) + b"\n")


def _named_twice(plan: Plan) -> str:
    """An incident knows these by name, so it would take two of one name for one."""
    lists = [
        [row.name for row in rows] for rows in (plan.positions, plan.groups, plan.units, plan.hospitals, plan.maps)
    ]
    for names in (*lists, *([pin.label for pin in map.pins] for map in plan.maps)):
        seen = set()
        for name in names:
            if name_key(name) in seen:
                return name
            seen.add(name_key(name))
    return ""
