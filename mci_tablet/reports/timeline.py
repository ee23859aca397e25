"""The timeline's entries, narrowed to those about a tag, a color, a unit or a hospital, or to one kind."""

from collections.abc import Iterable

from mci_tablet.incident.events import name_key
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.state import Incident
from mci_tablet.incident.transport.state import Trip
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color, Place

# Each kind of entry, with the actions that make it.
ENTRY_KINDS = {
    "Notes": {"note"},
    "Counts": {"ribbons", "area-count", "report"},
    "Departures": {"depart", "divert", "change-unit", "cancel-trip", "correct-trip"},
    "Hospital beds": {"capacity", "walk-ins"},
    "Positions": {"position"},
    "Level and requests": {"level", "request", "notify"},
    "Emergency traffic": {"emergency", "all-clear", "roll-call", "answer"},
    "Taken back": {"undo", "strike", "withdraw"},
}


def newest_first(
    incident: Incident, *, tag: str = "", color: str = "", unit: str = "", hospital: str = "", kind: str = ""
) -> list[Stamp]:
    """The entries that fit all that is given. `tag` may be part of one, and `color` is the victim's color now."""
    victims, trips, stamps = incident.victims, incident.trips, incident.timeline
    wanted: list[set[str]] = []
    if tag:
        found = victims.may_mean(tag) or victims.matching(tag)
        their_trips = filter(None, (trips.get(id) for victim in found for id in victim.boarded))
        wanted.append(_about_victims(found) | _about_trips(incident, their_trips))
    if color:
        wanted.append(_about_victims(victim for place in Place for victim in victims.at(Color(color), place)))
    if unit:
        own = {logged.stamp.id for logged in incident.units.ledger.of(name_key(unit))}
        wanted.append(own | _about_trips(incident, trips.by_unit(name_key(unit))))
    if hospital:
        own = {logged.stamp.id for logged in incident.hospitals.ledger.of(name_key(hospital))}
        wanted.append(own | _about_trips(incident, trips.ever_bound_for(name_key(hospital))))
    for ids in wanted:
        stamps = [stamp for stamp in stamps if stamp.id in ids]
    if kind:
        stamps = [stamp for stamp in stamps if incident.entries[stamp.id].action in ENTRY_KINDS[kind]]
    return stamps[::-1]


def _about_victims(victims: Iterable[Victim]) -> set[str]:
    ids = set()
    for victim in victims:
        ids.add(victim.first.id)
        for logged in victim.history:
            ids.add(logged.stamp.id)
    return ids


def _about_trips(incident: Incident, trips: Iterable[Trip]) -> set[str]:
    return {logged.stamp.id for trip in trips for logged in incident.trips.ledger.of(trip.id)}
