"""What is odd about a trip that is on its way. It is recorded all the same, and raises an alert."""

from collections.abc import Iterator

from mci_tablet.errors import Objection
from mci_tablet.incident.hospitals.suggestion import care_needs
from mci_tablet.incident.state import Incident
from mci_tablet.incident.transport.trip import Trip
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color

_ADULT_AGE = 18


def trip_oddities(incident: Incident, trip: Trip) -> Iterator[tuple[str, str]]:
    """Each with the key under which it is acknowledged, and its words."""
    hospital, unit = incident.hospitals.get(trip.hospital), incident.units.of(trip)
    if not hospital or not unit:
        return
    if hospital.on_divert and Objection.DIVERT not in trip.leg.waived:
        yield "divert", f"{unit.name} is bound for {hospital.name}, which is on divert"
    if trip.turned_away and len(trip.route) > 1:
        yield "arrived", f"{unit.name} was diverted after it had arrived at {trip.route[-2].hospital}"
    if unit.type == "air" and hospital.offers("helipad") is False:
        yield "helipad", f"{hospital.name} lists no helipad"
    if "children-only" in hospital.has and any(_is_misplaced_adult(incident, victim) for victim in trip.aboard):
        yield "adult", f"{unit.name} is taking an adult to {hospital.name}"


def reds_at_risk(incident: Incident, trip: Trip) -> int:
    """How many have become red on a ground unit that has no ALS crew, or a long way to go."""
    if not trip.worsened or trip.leg.air:
        return 0
    unit, is_far = incident.units.of(trip), (trip.leg.minutes or 0) > incident.profile.timers.ground_reach
    return trip.worsened[Color.RED] if is_far or not unit or unit.type != "als" else 0


def crew_may_not_know(trip: Trip) -> bool:
    """Someone aboard is contaminated, which was not known when the unit left."""
    return trip.contaminated and Objection.CONTAMINATED not in trip.leg.waived


def _is_misplaced_adult(incident: Incident, victim: Victim) -> bool:
    """A green parent who rides with their child is where they should be."""
    return (victim.age or 0) >= _ADULT_AGE and not care_needs(incident, victim.color, victim).with_child
