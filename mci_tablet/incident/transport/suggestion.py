"""Suggests who goes on the next load, and which unit takes them."""

from collections import Counter
from collections.abc import Iterable
from itertools import islice

from mci_tablet.incident.hospitals.suggestion import CareNeeds
from mci_tablet.incident.staging.state import Unit
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import HOSPITAL_COLORS, URGENCY, Color, Place


def priority(victim: Victim) -> tuple[object, ...]:
    """Most urgent first, then those ready to go, then whoever has waited longest."""
    return URGENCY[victim.color], not victim.ready, victim.since.t, victim.key


def suggest_load(incident: Incident) -> list[Victim]:
    """The most urgent victim in Treatment, with the first of each lesser color, or else one more of the same."""
    queues, clean = [], (False,) if incident.contaminated(None) else (False, None)
    for color in HOSPITAL_COLORS:
        line = incident.victims.in_order(color, Place.TREATMENT, priority)
        if queue := list(islice((v for v in line if not v.trapped and v.contaminated in clean), 3)):
            queues.append(queue)
    if len(queues) == 1:
        return queues[0][: 3 if queues[0][0].color is Color.GREEN else 2]
    return [queue[0] for queue in queues]


def rank_units(incident: Incident, load: Iterable[CareNeeds]) -> list[Unit]:
    """Units that can carry this load: those at the loading area, then those in Staging.

    Within each, reds go by ALS or air, and lesser loads spare the ALS units.
    """
    colors = Counter(each.color for each in load)
    order = ["als", "air", "bls", "bus"]
    if colors.total() > 3 and not colors[Color.RED]:
        order = ["bus", "bls", "als", "air"]
    elif colors and set(colors) == {Color.GREEN}:
        order = ["bls", "als", "bus", "air"]
    elif colors and not colors[Color.RED]:
        order = ["als", "bls", "air", "bus"]
    order += ["police", "private", "other"]
    queues = incident.units.loading(*order), incident.units.staged(*order)
    return [unit for queue in queues for unit in sorted(queue, key=lambda unit: order.index(unit.type))]
