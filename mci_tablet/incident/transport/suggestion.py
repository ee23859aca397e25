"""Suggests who goes on the next load, and which unit takes them."""

from collections import Counter
from collections.abc import Iterable
from itertools import chain, islice

from mci_tablet.incident.hospitals.suggestion import CareNeeds
from mci_tablet.incident.staging.state import AMBULANCES, Unit
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import HOSPITAL_COLORS, URGENCY, Color, Place

_LOAD_OF_ONE_COLOR = {Color.RED: 2, Color.YELLOW: 2, Color.GREEN: 3}
_MOST_IN_AN_AMBULANCE = 3


def priority(victim: Victim) -> tuple[object, ...]:
    """Most urgent first, then those ready to go, then whoever has waited longest."""
    return URGENCY[victim.color], not victim.ready, victim.since.t, victim.key


def suggest_load(incident: Incident) -> list[Victim]:
    """The first of each color in Treatment who is free to leave. With only one color there, two or three of it."""
    queues = []
    for color in HOSPITAL_COLORS:
        waiting = incident.victims.in_order(color, Place.TREATMENT, priority)
        free = (victim for victim in waiting if not victim.trapped and not incident.contaminated(victim))
        if queue := list(islice(free, _LOAD_OF_ONE_COLOR[color])):
            queues.append(queue)
    return queues[0] if len(queues) == 1 else [queue[0] for queue in queues]


def rank_units(incident: Incident, load: Iterable[CareNeeds]) -> list[Unit]:
    """Units that can carry this load: those at the loading area, then those in Staging, each by its kind."""
    kinds = [*_kinds_for(Counter(each.color for each in load)), "police", "private", "other"]
    loading = sorted(incident.units.loading(*kinds), key=lambda unit: kinds.index(unit.type))
    return [*loading, *chain.from_iterable(map(incident.units.staged, kinds))]


def can_be_suggested(unit: Unit, load: Iterable[CareNeeds]) -> bool:
    """An ambulance, or with no red aboard a bus. Any other vehicle carries victims only if an officer picks it."""
    return unit.type in AMBULANCES or (unit.type == "bus" and all(each.color is not Color.RED for each in load))


def _kinds_for(colors: Counter[Color]) -> list[str]:
    """Best first. Reds go by ALS or air, and lesser loads spare the ALS units."""
    if not colors or colors[Color.RED]:
        return ["als", "air", "bls", "bus"]
    if colors.total() > _MOST_IN_AN_AMBULANCE:
        return ["bus", "bls", "als", "air"]
    if set(colors) == {Color.GREEN}:
        return ["bls", "als", "bus", "air"]
    return ["als", "bls", "air", "bus"]
