"""The board: an incident's present state as plain data. Its keys are public."""

from typing import Any

from mci_tablet.incident.alerts import alerts
from mci_tablet.incident.command import response
from mci_tablet.incident.doubts.pending import doubts
from mci_tablet.incident.finding.events import Listing
from mci_tablet.incident.finding.matches import Match
from mci_tablet.incident.finding.people import Person
from mci_tablet.incident.finding.telling import who_tells
from mci_tablet.incident.hospitals.state import Hospital
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.state import Incident
from mci_tablet.incident.transport.state import Trip
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import HOSPITAL_COLORS
from mci_tablet.reports.whereabouts import hospital_of

Data = dict[str, Any]


def board(incident: Incident) -> Data:
    command = incident.command
    level = incident.profile.levels.get(command.level or 0)
    counted = level if level and not level.area else None
    plan = {line.kind: {"due": line.due, "arrived": line.arrived} for line in response.plan(incident)}
    return {
        "incident": {
            "name": incident.name,
            "location": command.text("location"),
            "profile": incident.profile.name,
            "drill": incident.drill,
            "closed": bool(command.closed),
            "level": command.level,
            "id": incident.id,
            "opened": _time(incident.opened),
            "hazards": list(command.hazards),
            "number": command.text("number") or None,
        },
        "response": {kind: {"due": 0, "arrived": 0} for kind in ("als", "bls", "suppression")} | plan,
        "notify": {
            "hospitals": counted.hospitals if counted else None,
            "trauma_centers": counted.trauma_centers if counted else None,
        },
        "tally": {color: {**count._asdict(), "total": count.total} for color, count in incident.tally.items()},
        "uninjured": incident.uninjured,
        "victims": [_victim(incident, victim) for victim in incident.victims],
        "asked_for": [_person(incident, person) for person in incident.people.listed(Listing.ASKED_FOR)],
        "named_walk_ins": [_person(incident, person) for person in incident.people.listed(Listing.WALK_IN)],
        "named_uninjured": [_person(incident, person) for person in incident.people.listed(Listing.UNINJURED)],
        "hospitals": [_hospital(hospital) for hospital in incident.hospitals],
        "trips": [_trip(trip) for trip in incident.trips],
        "units": [{"unit": unit.logged_as, "type": unit.type, "status": unit.status} for unit in incident.units],
        "doubts": [
            {"key": doubt.key, "question": doubt.question, "answers": [option.key for option in doubt.options]}
            for doubt in doubts(incident)
        ],
        "alerts": [{"kind": alert.kind, "text": alert.text} for alert in alerts(incident, incident.last_time)],
    }


def _time(stamp: Stamp | None) -> str | None:
    return stamp.when.isoformat(timespec="seconds") if stamp else None


def _victim(incident: Incident, victim: Victim) -> Data:
    trip = incident.trips.get(victim.trip)
    return {
        "tag": victim.tag,
        "color": victim.color,
        "first_color": victim.first_color,
        "place": victim.place,
        "unit": trip.unit if trip else None,
        "hospital": trip.hospital if trip else None,
        "name": victim.name or None,
        "age": victim.age,
        "sex": victim.sex or None,
        "needs": list(victim.needs),
        "private": victim.private,
        "child": incident.is_child(victim),
        "responder": victim.responder,
        "injuries": victim.injuries or None,
        "with": next((other.tag for other in incident.victims.companions(victim)), None) if victim.goes_with else None,
        "id": victim.key,
        "looks": victim.looks or None,
        "name_from": victim.name_from or None,
    }


def _person(incident: Incident, person: Person) -> Data:
    known = {"name": person.name or None, "age": person.age, "sex": person.sex or None, "looks": person.looks or None}
    known["id"] = person.key
    if person.listing is Listing.UNINJURED:
        return known | {"area": person.place or None, "private": person.private}
    outcome = incident.matches.outcome(person)
    matches = [Match(outcome.found, "confirmed")] if outcome.found else outcome.suggested
    shown = {"matches": [_match(incident, match, bool(outcome.found)) for match in matches]}
    if person.listing is Listing.WALK_IN:
        return known | {"hospital": person.place, "private": person.private} | shown
    return known | {"asker": person.asker or None, "phone": person.phone or None, "status": outcome.standing} | shown


def _match(incident: Incident, match: Match, confirmed: bool) -> Data:
    who = match.who
    return {
        "tag": who.tag if isinstance(who, Victim) else None,
        "name": who.name or None,
        "hospital": hospital_of(incident, who) or None,
        "id": who.key,
        "reason": match.reason,
        "confirmed": confirmed,
        "not_to_be_told": bool(who_tells(incident.people, who)),
    }


def _hospital(hospital: Hospital) -> Data:
    return {
        "name": hospital.name,
        "status": "divert" if hospital.on_divert else "open",
        "capable": {color: hospital.can_take(color) for color in HOSPITAL_COLORS},
        "sent": {color: hospital.sent[color] for color in HOSPITAL_COLORS},
        "left": {color: hospital.left(color) for color in HOSPITAL_COLORS},
        "walk_ins": {color: hospital.walk_ins[color] for color in HOSPITAL_COLORS},
    }


def _trip(trip: Trip) -> Data:
    return {
        "unit": trip.unit,
        "hospital": trip.hospital,
        "departed": _time(trip.departed),
        "arrived": _time(trip.arrived),
        "victims": [passenger.victim.tag for passenger in trip.passengers],
        "override": trip.leg.override or None,
        "id": trip.id,
    }
