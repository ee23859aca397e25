"""Declare MCI: a plan as the actions that put its people, units, hospitals and maps in place."""

from collections.abc import Callable, Iterator

from msgspec.structs import replace

from mci_tablet.incident.actions import (
    Action,
    AddNote,
    AssignUnit,
    DescribeUnit,
    HoldPosition,
    ListHospital,
    OpenIncident,
    SizeUp,
)
from mci_tablet.incident.command.prepared import FromPlan, PlanStep
from mci_tablet.incident.command.state import FilledPosition
from mci_tablet.incident.events import name_key
from mci_tablet.incident.maps.actions import PlacePin, SetMap
from mci_tablet.incident.maps.state import MOST_MAPS, find_map, maps_of
from mci_tablet.incident.staging.actions import StageUnit
from mci_tablet.incident.state import Incident
from mci_tablet.logbook import Logbook
from mci_tablet.planning.plan import Plan
from mci_tablet.protocol.loading import load_profile
from mci_tablet.protocol.profile import Profile
from mci_tablet.settings import SERVICES


def declaration(plan: Plan, usual: OpenIncident, profiles: Callable[[str], Profile] = load_profile) -> list[Action]:
    """A new incident's first actions, from the tablet's `usual` opening.

    There is no level yet: that comes from the first estimate, which only Command can make.
    """
    opening = replace(
        usual, name=plan.name, location=plan.location, hospitals=() if plan.hospitals else usual.hospitals
    )
    trial = Logbook(profiles=profiles)
    trial.do(opening)
    return [opening, *put_in_place(plan, trial.incident)]


def put_in_place(plan: Plan, incident: Incident) -> list[Action]:
    """What the plan adds to an open incident. Whatever the officers have already entered stands.

    Each map is an entry of its own, so that none is too large to send.
    """
    steps = [*_places(plan, incident), *_hospitals(plan, incident), *_people(plan, incident), *_units(plan, incident)]
    actions: list[Action] = [FromPlan((AddNote(f"Following the plan for {plan.name}"), *steps))]
    shown = maps_of(incident)
    for map in [map for map in plan.maps if not find_map(shown, map.name)][: max(0, MOST_MAPS - len(shown))]:
        pins = (PlacePin(pin.label, pin.x, pin.y, pin.kind, map.name) for pin in map.pins)
        actions.append(FromPlan((SetMap(map.name, map.picture), *pins)))
    return actions


def planned_chart(plan: Plan, profile: Profile) -> list[FilledPosition]:
    """The organization chart that Command would see on declaring an MCI from this plan."""
    trial = Logbook(profiles=lambda _: profile)
    trial.do(OpenIncident())
    if steps := tuple(_people(plan, trial.incident)):
        trial.do(FromPlan(steps))
    return trial.incident.command.chart()


def _places(plan: Plan, incident: Incident) -> Iterator[PlanStep]:
    command = incident.command
    places = {"command_post": plan.command_post, "staging_area": plan.staging_area, "landing_zone": plan.helispot}
    yield SizeUp(places={place: where for place, where in places.items() if where and not command.text(place)})
    if not command.text("name"):
        yield SizeUp(name=plan.name)
    if plan.location and not command.text("location"):
        yield SizeUp(location=plan.location)


def _hospitals(plan: Plan, incident: Incident) -> Iterator[PlanStep]:
    """The plan's travel times are from this event, so they replace the incident's. Its services only fill gaps."""
    for planned in plan.hospitals:
        known = incident.hospitals.get(planned.name)
        sources = {each: known if known and known.offers(each) is not None else planned for each in SERVICES}
        yield ListHospital(
            planned.name,
            minutes=planned.minutes,
            air_minutes=planned.air_minutes,
            has=tuple(each for each, source in sources.items() if source.offers(each)),
            unknown=tuple(each for each, source in sources.items() if source.offers(each) is None),
            unconfirmed=tuple(each for each, source in sources.items() if each in source.unconfirmed),
            trauma_level=planned.trauma_level or None,
            phone=planned.phone or None,
            address=planned.address or None,
            directions=planned.directions or None,
        )


def _people(plan: Plan, incident: Incident) -> Iterator[PlanStep]:
    held = {
        name_key(name)
        for position in incident.command.all_positions()
        if position.person
        for name in (position.key, position.title)
    }
    under = "operations" if "operations" in incident.profile.positions else ""
    positions = [
        *(HoldPosition(position.name, position.person) for position in plan.positions),
        *(HoldPosition(f"{group.name} leader", group.leader, under) for group in plan.groups),
        *(HoldPosition(f"{one.name} representative", one.person) for one in plan.representatives),
    ]
    yield from (
        position for position in positions if position.person.strip() and name_key(position.position) not in held
    )


def _units(plan: Plan, incident: Incident) -> Iterator[PlanStep]:
    """Ambulances are in Staging, ready to load. Carts, bikes and engines keep their posts."""
    for unit in plan.units:
        if incident.units.get(unit.name):
            continue
        if unit.is_ambulance:
            yield StageUnit(unit.name, unit.type, unit.agency, unit.crew)
        else:
            yield DescribeUnit(unit.name, unit.type, unit.agency, unit.crew)
            yield AssignUnit(unit.name, unit.post or unit.group or "its post")
