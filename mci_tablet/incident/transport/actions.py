"""Transport's actions: departures, and what happens to a trip afterwards."""

from collections.abc import Sequence
from typing import Annotated, ClassVar, Literal

from msgspec import Meta, Struct
from msgspec.structs import replace

from mci_tablet.errors import NeedsOverride, Objection, Refusal
from mci_tablet.incident import events as ev
from mci_tablet.incident.action import Action, ActionContext, Events, FreeText, Minutes, Name, PositiveCount, Tag, tidy
from mci_tablet.incident.command import ticks
from mci_tablet.incident.hospitals.state import Hospital
from mci_tablet.incident.hospitals.suggestion import care_needs, suggest_hospital
from mci_tablet.incident.state import Incident
from mci_tablet.incident.transport.state import Trip
from mci_tablet.incident.victims.reference import VictimRef, identify, require_victim, still_at_site
from mci_tablet.incident.victims.victim import Victim, tag_of
from mci_tablet.protocol.terms import Color

OVERRIDE_REASONS = ("Medical Control's order", "Command's order", "Life at risk", "Second transfer", "Already left")


class LoadItem(Struct, frozen=True, forbid_unknown_fields=True):
    tag: Tag | None = None
    ribbon: Color | None = None
    color: Color | None = None
    count: PositiveCount = 1

    def __post_init__(self) -> None:
        if self.tag and self.count != 1:
            raise ValueError("a tag is one victim, so it takes no count")


def _check_size(victims: Sequence[str | LoadItem]) -> None:
    if sum(1 if isinstance(each, str) else each.count for each in victims) > 1000:
        raise ValueError("one unit carries at most 1000 victims")


def _load(incident: Incident, context: ActionContext, victims: Sequence[str | LoadItem]) -> list[VictimRef]:
    load: dict[str, VictimRef] = {}
    for each in (LoadItem(victim) if isinstance(victim, str) else victim for victim in victims):
        for _ in range(each.count):
            seen = identify(incident, context, each.tag, each.ribbon)
            if each.color:
                seen.triage(context, each.color)
            load.setdefault(seen.key, seen)
    return list(load.values())


def _boarding(load: list[VictimRef], trip: str, decon: bool) -> Events:
    for seen in load:
        yield from seen.events
        if decon and not (seen.known and seen.known.decon and not seen.known.contaminated):
            yield ev.Decontaminated(seen.key)
        yield ev.Loaded(
            seen.key,
            trip,
            seen.color,
            tuple(boarding.trip for boarding in (seen.known.boardings if seen.known else ())),
        )


def _objections(incident: Incident, load: list[VictimRef], hospital: Hospital | None, decon: bool) -> dict[str, str]:
    """The four things that need an override."""
    found = {"divert": f"{hospital.name} is on divert"} if hospital and hospital.on_divert else {}
    for seen in load:
        who = seen.known.label if seen.known else tag_of(seen.key) or "An untagged victim"
        if incident.contaminated(seen.known) and not decon:
            found.setdefault("contaminated", f"{who} has not been through decon")
        if seen.color is Color.BLACK:
            found.setdefault("black", f"{who} is black")
        if seen.known and (trip := incident.trips.get(seen.known.trip)):
            found.setdefault("transported", f"{who} already left on {trip.unit}")
    return found


def _waive(objections: dict[str, str], override: str) -> tuple[str, ...]:
    if objections and not override.strip():
        raise NeedsOverride(
            f"{'. '.join(objections.values())}. This needs an override.", list(map(Objection, objections))
        )
    return tuple(objections)


def _leg(
    incident: Incident, trip: str, unit_name: str, hospital_name: str, minutes: int | None, air: bool = False
) -> ev.Departed:
    unit, hospital = incident.units.get(unit_name), incident.hospitals.get(hospital_name)
    air = unit.type == "air" if unit else air
    if minutes is None and hospital:
        minutes = hospital.air_minutes if air else hospital.minutes
    unit_name, hospital_name = (
        unit.name if unit else tidy(unit_name),
        hospital.name if hospital else tidy(hospital_name),
    )
    return ev.Departed(trip, unit_name, hospital_name, air, minutes)


class Depart(Action, frozen=True, tag="depart"):
    unit: Name
    victims: Annotated[tuple[Tag | LoadItem, ...], Meta(min_length=1, max_length=1000)]
    hospital: Name | None = None
    decon: bool = False
    override: FreeText | None = None
    type: Name | None = None  # Of a unit that Staging has not logged.
    minutes: Minutes | None = None

    def __post_init__(self) -> None:
        _check_size(self.victims)

    def events(self, incident: Incident, context: ActionContext) -> Events:
        load, unit = _load(incident, context, self.victims), incident.units.get(self.unit)
        type = (self.type or "").strip().casefold()
        air = (unit.type if unit else type) == "air"
        name = self.hospital
        if not name:
            choice = suggest_hospital(incident, (care_needs(incident, seen.color, seen.known) for seen in load), air)
            if not choice:
                raise Refusal("No listed hospital can be suggested for this load. Name one.")
            name = choice.hospital.name
        waived = _waive(_objections(incident, load, incident.hospitals.get(name), self.decon), self.override or "")
        if type and not unit:
            yield ev.UnitDescribed(tidy(self.unit), type)
        leg = _leg(incident, context.id, self.unit, name, self.minutes, air)
        yield replace(leg, override=(self.override or "") if waived else "", waived=waived)
        yield from _boarding(load, context.id, self.decon)


class OnTrip(Action, frozen=True, kw_only=True):
    """Acts on the trip with that id, or else on the unit's latest."""

    unit: Name | None = None
    trip: str | None = None

    def __post_init__(self) -> None:
        if not self.unit and not self.trip:
            raise ValueError('missing "unit"')

    def find(self, incident: Incident) -> Trip:
        if self.trip:
            if trip := incident.trips.get(self.trip):
                return trip
            raise Refusal("That trip is not in the log.")
        if (unit := incident.units.get(self.unit or "")) and unit.trips:
            return unit.trips[-1]
        raise Refusal(f"{tidy(self.unit or '')} has made no trip.")


class Divert(OnTrip, frozen=True, tag="divert"):
    hospital: Name

    def events(self, incident: Incident, context: ActionContext) -> Events:
        trip = self.find(incident)
        leg = _leg(incident, trip.id, trip.unit, self.hospital, None)
        waived = tuple(what for what in trip.leg.waived if what != "divert")
        yield replace(leg, diverted=True, override=trip.leg.override, waived=waived)


class Arrive(OnTrip, frozen=True, tag="arrive"):
    arrived: bool = True

    def events(self, incident: Incident, context: ActionContext) -> Events:
        yield ev.Arrived(self.find(incident).id, self.arrived)


def _unload(incident: Incident, context: ActionContext, victims: Sequence[Victim], trip: Trip) -> Events:
    number = incident.victims.last_number
    for victim in victims:
        yield ev.Unloaded(victim.key, trip.id)
        if not victim.tag and not victim.admitted and len(victim.boardings) == 1:
            number += 1
            yield replace(still_at_site(incident, context, victim), number=victim.number or number)


class CorrectTrip(OnTrip, frozen=True, tag="correct-trip"):
    can_be_late: ClassVar[bool] = False

    new_unit: Name | None = None
    hospital: Name | None = None
    minutes: Minutes | None = None
    add: tuple[Tag | LoadItem, ...] = ()
    remove: tuple[Tag, ...] = ()
    override: FreeText | None = None
    decon: bool = False

    def __post_init__(self) -> None:
        super().__post_init__()
        _check_size(self.add)

    def events(self, incident: Incident, context: ActionContext) -> Events:
        trip = self.find(incident)
        aboard = [passenger.victim for passenger in trip.passengers]
        removed = [require_victim(incident, tag) for tag in self.remove]
        if stranger := next((victim for victim in removed if victim not in aboard), None):
            raise Refusal(f"{stranger.label} is not on that trip.")
        load = [seen for seen in _load(incident, context, self.add) if seen.known not in aboard]
        waived = _waive(_objections(incident, load, None, self.decon), self.override or "")
        minutes = trip.leg.minutes if self.minutes is None and not self.hospital else self.minutes
        leg = _leg(incident, trip.id, self.new_unit or trip.unit, self.hospital or trip.hospital, minutes)
        override = self.override if waived else trip.leg.override
        rerouted = ev.name_key(leg.hospital) != ev.name_key(trip.hospital)
        kept = tuple(what for what in trip.leg.waived if not (rerouted and what == "divert"))
        yield replace(leg, override=override or "", waived=tuple(dict.fromkeys(kept + waived)))
        yield from _unload(incident, context, removed, trip)
        yield from _boarding(load, trip.id, self.decon)


class CancelTrip(OnTrip, frozen=True, tag="cancel-trip"):
    """Everyone aboard is back where they were."""

    can_be_late: ClassVar[bool] = False

    def events(self, incident: Incident, context: ActionContext) -> Events:
        trip = self.find(incident)
        if not trip.passengers:
            raise Refusal("That trip is already cancelled.")
        return _unload(incident, context, [passenger.victim for passenger in trip.passengers], trip)


class CollectReceipt(OnTrip, frozen=True, tag="receipt"):
    """The piece of the tags that Transport keeps, or the one that comes back from the hospital."""

    which: Literal["transport", "ambulance"] = "transport"
    done: bool = True

    def events(self, incident: Incident, context: ActionContext) -> Events:
        trip = self.find(incident)
        yield ev.Ticked(ticks.receipt(trip.id, self.which), f"{self.which.title()} receipt from {trip.unit}", self.done)


class PassOn(OnTrip, frozen=True, tag="passed-on"):
    can_be_late: ClassVar[bool] = False

    done: bool = True

    def events(self, incident: Incident, context: ActionContext) -> Events:
        yield ev.PassedOn(self.find(incident).id, self.done)
