"""Where a victim is, in the words that the card, Find, the lists, the logs and the roster all use."""

from operator import not_
from typing import NamedTuple

from mci_tablet.incident.finding.events import Listing
from mci_tablet.incident.finding.matches import could_walk_in
from mci_tablet.incident.finding.people import Person, Someone
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import unit_in_words
from mci_tablet.incident.transport.boarding import current_trip
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Place


class Whereabouts(NamedTuple):
    """Show `place` where there is room for only a few words, and otherwise the whole, as `str` gives it."""

    place: str  # "Sent to Northside"
    how: str = ""  # "by Medic 7 at 14:17"
    group: str = ""  # Their medical group, where there is more than one to tell apart.

    def __str__(self) -> str:
        return ", ".join(filter(None, (self.place, self.group, self.how)))


def whereabouts(incident: Incident, victim: Someone) -> Whereabouts:
    if walk_in := _as_walk_in(incident, victim):
        return Whereabouts(f"At {walk_in.place}", f"walked in, heard {walk_in.first.time}")
    if isinstance(victim, Person):
        return Whereabouts("Uninjured", ", ".join(filter(None, (victim.place, f"seen {victim.first.time}"))))
    if trip := current_trip(incident, victim):
        left = f"by {unit_in_words(trip.unit)} at {trip.departed.time}"
        if trip.arrived:
            return Whereabouts(f"At {trip.hospital}", f"{left}, arrived {trip.arrived.time}")
        return Whereabouts(f"Sent to {trip.hospital}", left)
    if victim.place is Place.TRANSPORTED:
        return Whereabouts("Transported", "hospital not known")  # Their trip's entry has not reached this tablet.
    if victim.place is Place.RELEASED and (released := victim.released):
        return Whereabouts(f"Released {released.stamp.time}", released.event.reason)
    if victim.place is Place.TREATMENT:
        if victim.morgue:
            return Whereabouts("In the temporary morgue")
        group = victim.group if len(incident.site.teams("medical")) > 1 else ""
        return Whereabouts("In Treatment", f"since {victim.admitted.time}" if victim.admitted else "", group)
    site = "Trapped at the site" if victim.trapped else "At the site"
    area = area_of(incident, victim)
    return Whereabouts(f"{site}, {area}" if area else site, victim.where)


def area_of(incident: Incident, victim: Victim) -> str:
    """Such as "Bus", or "Bus or Store" where the record cannot tell."""
    areas = incident.victims.areas_of(victim)
    if len(areas) == 1:
        return areas[0]
    return " or ".join(area or "elsewhere" for area in sorted(areas, key=not_)) if len(areas) == 2 else "area not sure"


def hospital_of(incident: Incident, who: Someone) -> str:
    """The one that they were sent to, or walked in at."""
    if walk_in := _as_walk_in(incident, who):
        return walk_in.place
    trip = current_trip(incident, who) if isinstance(who, Victim) else None
    return trip.hospital if trip else ""


def _as_walk_in(incident: Incident, who: Someone) -> Person | None:
    if isinstance(who, Person) and who.listing is Listing.WALK_IN:
        return who
    return incident.people.walk_in_of(who) if could_walk_in(who) else None


def earlier_trips(incident: Incident, victim: Victim) -> list[str]:
    """Their other trips, such as the first leg of a transfer."""
    present = current_trip(incident, victim)
    trips = (incident.trips.get(boarding.trip) for boarding in victim.boardings)
    return [
        f"{unit_in_words(trip.unit)} to {trip.hospital} at {trip.departed.time}"
        for trip in trips
        if trip and trip is not present
    ]
