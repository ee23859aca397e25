"""Which calls to Medical Control and the hospitals are still to be made, and which are due again."""

from typing import NamedTuple

from mci_tablet.incident.command import ticks
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import now_colors
from mci_tablet.incident.transport.state import Trip
from mci_tablet.incident.transport.told import ChangeKind
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color

MEDICAL_CONTROL, HOSPITALS = "medical-control", "hospitals"  # The parties who hear of the situation as a whole.


class CallStatus(NamedTuple):
    told: Stamp | None  # When the call was last made.
    change: ChangeKind | None = None  # Why it is due again.

    @property
    def passed_on(self) -> Stamp | None:
        return None if self.change else self.told


def calls_to_make(incident: Incident) -> list[Trip]:
    """The trips that are due a call. A cancelled one is among them only if Medical Control had heard of it."""
    return list(incident.trips.to_pass_on)


def trip_call(incident: Incident, trip: Trip) -> CallStatus:
    """The first call about a trip is an update too, if it took over one that was passed on."""
    if not trip.told and any(earlier.told for earlier in incident.trips.handed_over_to(trip)):
        return CallStatus(None, ChangeKind.UNIT)
    return CallStatus(trip.told, trip.changes[0].kind if trip.changes else None)


def trip_news(trip: Trip) -> str:
    """Why its call cannot wait, or is due again: "1 now red, contamination"."""
    kinds = [change.kind for change in trip.changes]
    if not trip.has_urgent_news:
        return next(iter(kinds), "")
    return ", ".join([now_colors(trip.worsened), *[kind for kind in kinds if kind is not ChangeKind.COLOR][:1]])


def first_outdated(incident: Incident) -> Trip | None:
    """The trip to call again about first."""
    trips = incident.trips.outdated
    return next((trip for trip in trips if trip.worsened and trip.has_urgent_news), next(iter(trips), None))


def situation_call(incident: Incident, party: str) -> CallStatus:
    """It is due again once the scene is found to be contaminated, or the agent is named."""
    told, exposure = incident.command.ticked(ticks.notified(party)), incident.trips.exposure
    if not told or not exposure.since or party not in (MEDICAL_CONTROL, HOSPITALS):
        return CallStatus(told)
    agent = incident.command.size_up.latest("agent")
    news = [exposure.since, *([agent.stamp] if agent and exposure.agent else [])]
    return CallStatus(told, ChangeKind.CONTAMINATION if any(each.order > told.order for each in news) else None)


def trauma_call(incident: Incident, victim: Victim) -> CallStatus:
    """It is due again if, before they are delivered, the victim dies or is sent somewhere other than was said."""
    told = next(filter(None, (incident.command.ticked(ticks.trauma_reported(key)) for key in victim.keys)), None)
    trip = incident.trips.get(victim.trip)
    if not told or (trip and trip.arrived):
        return CallStatus(told)
    if victim.color is Color.BLACK and victim.since.order > told.order:
        return CallStatus(told, ChangeKind.DEATH)
    trips = filter(None, (incident.trips.get(boarding.trip) for boarding in victim.boardings))
    said = [leg.event.hospital for each in trips for leg in each.legs if leg.stamp.order < told.order]
    return CallStatus(told, ChangeKind.HOSPITAL if trip and said and said[-1] != trip.hospital else None)


def trauma_reported(incident: Incident, victim: Victim) -> Stamp | None:
    return trauma_call(incident, victim).passed_on


def trauma_alerts(incident: Incident) -> list[Victim]:
    return [victim for victim in incident.victims.watched if victim.trauma_alert]


def calls_due_again(incident: Incident) -> tuple[int, str]:
    """How many calls no longer hold, and the first of them in words, such as "Medic 1: a death"."""
    calls = [("the situation", situation_call(incident, party)) for party in (MEDICAL_CONTROL, HOSPITALS)]
    calls += [(f"trauma alert {victim.label}", trauma_call(incident, victim)) for victim in trauma_alerts(incident)]
    others, trip = [f"{about}: {call.change}" for about, call in calls if call.change], first_outdated(incident)
    first = f"{trip.unit}: {trip_news(trip)}" if trip else next(iter(others), "")
    return len(incident.trips.outdated) + len(others), first
