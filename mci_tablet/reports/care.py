"""What a crew or a hospital should know of a victim, in words for the slip, the roster and the handoff."""

from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import spaced
from mci_tablet.incident.transport.boarding import current_trip
from mci_tablet.incident.transport.state import Trip
from mci_tablet.incident.victims.actions import REFUSED_CARE
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color, Place


def refusals(incident: Incident) -> int:
    return sum(refused_care(victim) for color in Color for victim in incident.victims.at(color, Place.RELEASED))


def refused_care(victim: Victim) -> bool:
    released = victim.released if victim.place is Place.RELEASED else None
    return released is not None and released.event.reason.casefold() == REFUSED_CARE.casefold()


def antidotes(victim: Victim) -> str:
    return ", ".join(spaced(dose.event.drug, dose.event.amount, "at", dose.stamp.time) for dose in victim.antidotes)


def death(incident: Incident, victim: Victim) -> str:
    """Such as "Died on the way, 14:11". Empty for the living, and for those who were found dead."""
    if victim.color is not Color.BLACK:
        return ""
    if not victim.died and victim.first_color in (Color.BLACK, Color.UNKNOWN):
        return ""
    died, trip = victim.died or victim.since, current_trip(incident, victim)
    if not trip or died.order < victim.boardings[0].stamp.order:
        return f"Died on scene, {died.time}"
    return f"Died {'after arrival' if died_after_arrival(victim, trip) else 'on the way'}, {died.time}"


def died_after_arrival(victim: Victim, trip: Trip) -> bool:
    return trip.arrived is not None and trip.arrived.order < (victim.died or victim.since).order


def companions(incident: Incident, victim: Victim) -> str:
    return ", ".join(other.label for other in incident.victims.companions(victim))


def marks(incident: Incident, victim: Victim, *, beside_label: bool = False) -> list[str]:
    """What sets this victim apart: child, responder, who they go with, refused care, died.

    With `beside_label`, it leaves out what their age shows, or a label such as "Red child" or "Red responder".
    """
    together = companions(incident, victim)
    in_label = beside_label and not victim.has_own_label
    child_is_evident = (beside_label and victim.age is not None) or (in_label and not victim.responder)
    words = (
        "Child" if incident.is_child(victim) and not child_is_evident else "",
        "Responder" if victim.responder and not in_label else "",
        f"Goes with {together}" if together else "",
        REFUSED_CARE if refused_care(victim) else "",
        death(incident, victim),
    )
    return list(filter(None, words))


def findings(victim: Victim) -> list[str]:
    """Their injuries and the note, as they were written."""
    return list(filter(None, (victim.injuries, victim.note and f"Note: {victim.note}")))


def needs(victim: Victim) -> str:
    return ", ".join([*victim.needs, *(["trauma alert"] if victim.trauma_alert else [])])


def tourniquets(victim: Victim) -> str:
    return ", ".join(f"{logged.event.limb} at {logged.stamp.time}".strip() for logged in victim.tourniquets)


def decon(incident: Incident, victim: Victim) -> str:
    if incident.contaminated(victim):
        return "NOT decontaminated"
    return f"{victim.decon.event.words} at {victim.decon.stamp.time}" if victim.decon else ""


def care(incident: Incident, victim: Victim) -> list[str]:
    """What they need and what was done, a line for each."""
    lines = (
        needs(victim),
        f"tourniquet {tourniquets(victim)}" if victim.tourniquets else "",
        antidotes(victim),
        decon(incident, victim),
        f"clothing bag {victim.bag}" if victim.bag else "",
    )
    return list(filter(None, lines))
