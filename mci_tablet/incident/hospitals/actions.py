"""Med Comm's actions: hospitals, what they can take, and what they must be told."""

from typing import Literal

from msgspec import UNSET, UnsetType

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
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.reference import require_victim
from mci_tablet.protocol.terms import HOSPITAL_COLORS, Color, Service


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

    def events(self, incident: Incident, context: ActionContext) -> Events:
        if not self.listed and (hospital := incident.hospitals.get(self.name)) and hospital.sent:
            raise Refusal(f"{hospital.name} has been sent victims, so it stays on the sheet.")
        travel, reach = (self.minutes, self.air_minutes), (self.phone, self.address, self.directions)
        yield ev.HospitalListed(tidy(self.name), *travel, self.has, *reach, self.listed)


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
        hospital = incident.hospitals.get(self.hospital)
        can_take: dict[Color, int | None] = {}
        for color, number in zip(HOSPITAL_COLORS, (self.red, self.yellow, self.green), strict=True):
            if not isinstance(number, UnsetType):
                used = hospital.used(color) if hospital and self.more else 0
                can_take[color] = None if number is None else number + used
        divert = None if self.status is None else self.status == "divert"
        yield ev.CapacityHeard(hospital.name if hospital else tidy(self.hospital), can_take, divert, tidy(self.source))


class CountWalkIns(Action, frozen=True, tag="walk-ins"):
    hospital: Name
    color: Color
    count: PositiveCount = 1

    def events(self, incident: Incident, context: ActionContext) -> Events:
        hospital = incident.hospitals.get(self.hospital)
        yield ev.WalkedIn(hospital.name if hospital else tidy(self.hospital), self.color, self.count)


class ReportTrauma(Action, frozen=True, tag="trauma-reported"):
    tag: Tag
    done: bool = True

    def events(self, incident: Incident, context: ActionContext) -> Events:
        victim = require_victim(incident, self.tag)
        keys = victim.keys[:1] if self.done else victim.keys
        return [
            ev.Ticked(ticks.trauma_reported(key), f"Trauma alert {victim.label} reported", self.done) for key in keys
        ]
