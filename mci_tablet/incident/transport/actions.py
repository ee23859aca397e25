"""Transport's actions: departures, and what happens to a trip afterwards."""

from collections.abc import Sequence
from typing import Annotated, ClassVar

from msgspec import Meta
from msgspec.structs import replace

from mci_tablet.errors import Objection, Refusal
from mci_tablet.incident import events as ev
from mci_tablet.incident.action import Action, ActionContext, Events, FreeText, Minutes, Name, Tag, tidy
from mci_tablet.incident.command import ticks
from mci_tablet.incident.hospitals.suggestion import care_needs, suggest_hospital
from mci_tablet.incident.staging.state import Unit
from mci_tablet.incident.state import Incident
from mci_tablet.incident.transport import boarding
from mci_tablet.incident.transport.boarding import MOST_ABOARD, EarlierTrip, LoadItem
from mci_tablet.incident.transport.state import Trip
from mci_tablet.incident.transport.told import call_record
from mci_tablet.incident.victims.reference import VictimRef, require_victim
from mci_tablet.incident.victims.victim import Victim

SECOND_TRANSFER, ALREADY_LEFT = "Second transfer", "Already left"
OVERRIDE_REASONS = ("Medical Control's order", "Command's order", "Life at risk", SECOND_TRANSFER, ALREADY_LEFT)


class _Vehicle:
    """The unit that an action names. `kind` counts only for one whose kind is not known yet."""

    def __init__(self, unit: Unit | None, name: str, kind: str | None = None) -> None:
        self.name = unit.logged_as if unit else tidy(name)
        self._kind = (kind or "").strip().casefold()
        self.flies = (unit.type if unit and unit.type != "other" else self._kind) == "air"

    def description(self, trip: str) -> Events:
        """The event that notes its kind. It is made even if the kind is known, since that entry may be struck out."""
        if self._kind:
            yield ev.UnitDescribed(self.name, self._kind, for_trip=trip)


def _leg(incident: Incident, trip: str, vehicle: _Vehicle, hospital_name: str, minutes: int | None) -> ev.Departed:
    """With no `minutes`, the hospital's own travel time is used."""
    hospital = incident.hospitals.get(hospital_name)
    if hospital and minutes is None:
        minutes = hospital.air_minutes if vehicle.flies else hospital.minutes
    return ev.Departed(trip, vehicle.name, hospital.name if hospital else tidy(hospital_name), vehicle.flies, minutes)


def _as_it_was(incident: Incident, context: ActionContext) -> Incident:
    """For a late entry, the incident as it stood at the true time. This reads the whole log, so no tap relies on it."""
    if not context.late:
        return incident
    earlier = (
        stamp.id for stamp in incident.timeline if stamp.order < context.order and stamp.id not in incident.struck
    )
    past = Incident(incident.entries[id] for id in earlier)
    return past if past.is_open and len(past.hospitals) else incident


class Depart(Action, frozen=True, tag="depart"):
    unit: Name
    victims: Annotated[tuple[Tag | LoadItem, ...], Meta(min_length=1, max_length=MOST_ABOARD)]
    hospital: Name | None = None
    decon: bool = False
    override: FreeText | None = None
    type: Name | None = None  # Of a unit that Staging has not logged.
    minutes: Minutes | None = None
    earlier_trip: EarlierTrip | None = None  # Of those who are on another trip already.

    def __post_init__(self) -> None:
        boarding.check_size(self.victims)

    def events(self, incident: Incident, context: ActionContext) -> Events:
        load = boarding.identify_load(incident, context, self.victims)
        vehicle = _Vehicle(incident.units.get(self.unit), self.unit, self.type)
        hospital = self.hospital or self._suggested(_as_it_was(incident, context), load, vehicle)
        leg = _leg(incident, context.id, vehicle, hospital, self.minutes)
        waived = boarding.waive(self._objections(incident, context, load, leg.hospital), self.override)
        yield from vehicle.description(leg.trip)
        yield replace(leg, override=(self.override or "") if waived else "", waived=waived)
        yield from boarding.board(incident, context, load, leg.trip, decon=self.decon, earlier_trip=self.earlier_trip)

    def _suggested(self, incident: Incident, load: Sequence[VictimRef], vehicle: _Vehicle) -> str:
        needs = [care_needs(incident, ref.color, ref.known, child=ref.child) for ref in load]
        if choice := suggest_hospital(incident, needs, vehicle.flies):
            return choice.hospital.name
        raise Refusal("No listed hospital can be suggested for this load. Name one.")

    def _objections(
        self, incident: Incident, context: ActionContext, load: Sequence[VictimRef], hospital: str
    ) -> list[tuple[Objection, str]]:
        answered = {Objection.CONTAMINATED: self.decon, Objection.TRANSPORTED: self.earlier_trip}
        found = [each for each in boarding.objections_to_load(incident, context, load) if not answered.get(each[0])]
        if incident.hospitals.on_divert_at(hospital, context.order):
            found.insert(0, (Objection.DIVERT, f"{hospital} is on divert"))
        return found


class OnTrip(Action, frozen=True, kw_only=True):
    """Acts on the trip with that id, or else on the unit's latest at the time of the entry."""

    unit: Name | None = None
    trip: str | None = None

    def __post_init__(self) -> None:
        if not self.unit and not self.trip:
            raise ValueError('missing "unit"')

    def find(self, incident: Incident, context: ActionContext) -> Trip:
        if self.trip:
            if trip := incident.trips.get(self.trip):
                return trip
            raise Refusal("That trip is not in the log.")
        unit = incident.units.get(self.unit or "")
        if not unit or not unit.trips:
            raise Refusal(f"{tidy(self.unit or '')} has made no trip.")
        return next((trip for trip in reversed(unit.trips) if trip.departed.order < context.order), unit.trips[0])


def _aboard_at(incident: Incident, context: ActionContext, trip: Trip) -> list[Victim]:
    if not context.late:
        return trip.aboard
    victims = (victim for victim, _ in trip.passengers)
    return [v for v in victims if boarding.current_trip(incident, incident.victims.as_of(v, context.order)) is trip]


def _record_aboard(victim: Victim, trip: Trip) -> str:
    """Of records that were joined, the one that was put on this trip. It is that one who goes on, if they are split."""
    events = (logged.event for logged in victim.history)
    return next(event.victim for event in events if isinstance(event, ev.Loaded) and event.trip == trip.id)


def _go_on(
    incident: Incident,
    context: ActionContext,
    trip: Trip,
    leg: ev.Departed,
    victims: Sequence[Victim],
    how: EarlierTrip | None,
) -> Events:
    """A further trip for victims who have already left the scene, so that nothing speaks against their leaving."""
    load = boarding.identify_load(incident, context, [_record_aboard(victim, trip) for victim in victims])
    yield leg
    yield from boarding.board(incident, context, load, leg.trip, earlier_trip=how)


class Divert(OnTrip, frozen=True, tag="divert"):
    """Once a unit has arrived, that arrival stands, and going on elsewhere is a second transfer."""

    hospital: Name

    def events(self, incident: Incident, context: ActionContext) -> Events:
        trip = self.find(incident, context)
        vehicle = _Vehicle(incident.units.of(trip), trip.unit)
        leg = _leg(incident, trip.id, vehicle, self.hospital, None)
        if not trip.arrived or trip.arrived.order > context.order:
            waived = tuple(objection for objection in trip.leg.waived if objection != Objection.DIVERT)
            return [replace(leg, diverted=True, override=trip.leg.override, waived=waived)]
        if not (delivered := _aboard_at(incident, context, trip)):
            raise Refusal(f"{trip.unit} has nobody aboard.")
        second = replace(leg, trip=context.id, override=SECOND_TRANSFER, waived=(Objection.TRANSPORTED,))
        return _go_on(incident, context, trip, second, delivered, None)


class ChangeUnit(OnTrip, frozen=True, tag="change-unit"):
    """A breakdown, an intercept, or a helicopter at a landing zone. The first trip ends for those who change."""

    to: Name
    victims: tuple[Tag, ...] = ()  # All aboard, if none is named.
    hospital: Name | None = None
    type: Name | None = None  # Of a unit that Staging has not logged.

    def events(self, incident: Incident, context: ActionContext) -> Events:
        trip = self.find(incident, context)
        aboard = _aboard_at(incident, context, trip)
        changing = [require_victim(incident, tag) for tag in self.victims] or aboard
        if stranger := next((victim for victim in changing if victim not in aboard), None):
            raise Refusal(f"{stranger.label} is not aboard {trip.unit}.")
        if not changing:
            raise Refusal(f"{trip.unit} has nobody aboard.")
        vehicle = _Vehicle(incident.units.get(self.to), self.to, self.type)
        if ev.name_key(vehicle.name) == ev.name_key(trip.unit):
            raise Refusal(f"They are on {trip.unit} already.")
        bound_for = trip.destination_at(context.order) or trip.route[0]
        leg = _leg(incident, context.id, vehicle, self.hospital or bound_for.hospital, None)
        if leg.hospital == trip.hospital and Objection.DIVERT in trip.leg.waived:
            leg = replace(leg, override=trip.leg.override, waived=(Objection.DIVERT,))
        if not self.victims:
            leg = replace(leg, took_all_from=trip.id)
        yield from vehicle.description(leg.trip)
        yield from _go_on(incident, context, trip, leg, changing, "changed-units")


class Arrive(OnTrip, frozen=True, tag="arrive"):
    arrived: bool = True

    def events(self, incident: Incident, context: ActionContext) -> Events:
        yield ev.Arrived(self.find(incident, context).id, self.arrived)


class CorrectTrip(OnTrip, frozen=True, tag="correct-trip"):
    can_be_late: ClassVar[bool] = False

    new_unit: Name | None = None
    hospital: Name | None = None
    minutes: Minutes | None = None
    add: tuple[Tag | LoadItem, ...] = ()
    remove: tuple[Tag, ...] = ()
    override: FreeText | None = None
    decon: bool = False
    type: Name | None = None  # Of a new unit that Staging has not logged.
    earlier_trip: EarlierTrip | None = None  # Of those added who are on another trip already.

    def __post_init__(self) -> None:
        super().__post_init__()
        boarding.check_size(self.add)

    def events(self, incident: Incident, context: ActionContext) -> Events:
        trip = self.find(incident, context)
        passengers = [passenger.victim for passenger in trip.passengers]
        removed = [require_victim(incident, tag) for tag in self.remove]
        if stranger := next((victim for victim in removed if victim not in passengers), None):
            raise Refusal(f"{stranger.label} is not on that trip.")
        added = [ref for ref in boarding.identify_load(incident, context, self.add) if ref.known not in passengers]
        answered = {Objection.CONTAMINATED: self.decon, Objection.TRANSPORTED: self.earlier_trip}
        objections = [
            each for each in boarding.objections_to_load(incident, context, added) if not answered.get(each[0])
        ]
        waived = boarding.waive(objections, self.override)
        unit = incident.units.get(self.new_unit) if self.new_unit else incident.units.of(trip)
        vehicle = _Vehicle(unit, self.new_unit or trip.unit, self.type)
        yield from vehicle.description(trip.id)
        yield self._corrected(incident, trip, vehicle, waived)
        yield from boarding.take_off(incident, context, removed, trip)
        for event in boarding.board(
            incident, context, added, trip.id, decon=self.decon, earlier_trip=self.earlier_trip
        ):
            yield (
                boarding.as_of_departure(incident, event, trip)
                if isinstance(event, ev.Loaded) and not self.earlier_trip
                else event
            )

    def _corrected(self, incident: Incident, trip: Trip, vehicle: _Vehicle, waived: tuple[str, ...]) -> ev.Departed:
        old = trip.leg
        keeps_minutes = self.minutes is None and not self.hospital and vehicle.flies == old.air
        minutes = old.minutes if keeps_minutes else self.minutes
        new = _leg(incident, trip.id, vehicle, self.hospital or trip.hospital, minutes)
        rerouted = ev.name_key(new.hospital) != ev.name_key(old.hospital)
        still_waived = tuple(each for each in old.waived if not (rerouted and each == Objection.DIVERT))
        override = old.override if still_waived else ""
        if waived:
            override = self.override or ""
        new = replace(new, override=override, waived=tuple(dict.fromkeys(still_waived + waived)))
        named = {"unit": self.new_unit, "air": self.new_unit, "hospital": self.hospital, "minutes": not keeps_minutes}
        corrects = [name for name, given in named.items() if given]
        corrects += [name for name in ("override", "waived") if getattr(new, name) != getattr(old, name)]
        return replace(new, corrects=tuple(corrects))


class CancelTrip(OnTrip, frozen=True, tag="cancel-trip"):
    """Everyone aboard is back where they were."""

    can_be_late: ClassVar[bool] = False

    def events(self, incident: Incident, context: ActionContext) -> Events:
        trip = self.find(incident, context)
        if not trip.passengers:
            raise Refusal("That trip is already cancelled.")
        return boarding.take_off(incident, context, [passenger.victim for passenger in trip.passengers], trip)


class CollectReceipt(OnTrip, frozen=True, tag="receipt"):
    """The piece of the tags that Transport keeps, or the one that comes back from the hospital."""

    which: ticks.Receipt = "transport"
    done: bool = True

    def events(self, incident: Incident, context: ActionContext) -> Events:
        trip = self.find(incident, context)
        yield ev.Ticked(ticks.receipt(trip.id, self.which), f"{self.which.title()} receipt from {trip.unit}", self.done)


class PassOn(OnTrip, frozen=True, tag="passed-on"):
    """Medical Control has heard of the trip as it now stands, and so of any that it took over."""

    can_be_late: ClassVar[bool] = False

    done: bool = True

    def events(self, incident: Incident, context: ActionContext) -> Events:
        trip = self.find(incident, context)
        if not self.done:
            return [ev.PassedOn(trip.id, done=False)]
        covered = [trip, *incident.trips.handed_over_to(trip)]
        return [call_record(each.leg, each.aboard, incident.trips.exposure) for each in covered]
