"""Where a unit goes, who goes on it, and which unit it is. The program suggests, and the officer decides."""

from collections import Counter
from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

from mci_tablet.incident.hospitals import Hospital
from mci_tablet.incident.state import Incident
from mci_tablet.incident.units import Unit
from mci_tablet.incident.victim import Victim
from mci_tablet.protocol.terms import HOSPITAL_COLORS, URGENCY, Color, Place

_MEETS = {"trauma": "trauma center", "burn": "burn center", "pediatric": "pediatric", "cardiac": "cardiac"}


class Rider(NamedTuple):
    color: Color
    needs: frozenset[str]


class Choice(NamedTuple):
    hospital: Hospital
    reason: str
    warning: str  # What speaks against it.
    barred: bool  # Never suggested.
    unmet: tuple[str, ...]


def rider(incident: Incident, color: Color, victim: Victim | None = None) -> Rider:
    needs = set(victim.needs if victim else ())
    trauma_red = color is Color.RED and incident.command.text("injuries").casefold() == "trauma"
    if trauma_red or (victim and victim.trauma_alert):
        needs.add("trauma")
    return Rider(color, frozenset(needs))


def rank_hospitals(incident: Incident, load: Iterable[Rider], air: bool) -> list[Choice]:
    """Every hospital, best first."""
    load = list(load)
    colors = Counter(each.color for each in load if each.color in HOSPITAL_COLORS)
    needs = sorted({need for each in load for need in each.needs})
    children = bool(load) and all("pediatric" in each.needs for each in load)
    reach = incident.profile.timers.ground_reach
    ranked = []
    for hospital in incident.hospitals:
        bar = _bar(hospital, air, children)
        left = {color: hospital.left(color) for color in colors}
        short = [color for color, room in left.items() if room is not None and room < colors[color]]
        met = [need for need in needs if need in hospital.has]
        known = None not in left.values()
        minutes, last = hospital.minutes, hospital.last_by_ground
        if air:
            turn: tuple[object, ...] = (minutes is None, (minutes or 0) * (1 if met else -1))
            way = "nearest by air" if met else "farthest by air"
        else:
            far = minutes is not None and minutes > reach
            turn = (far, last.order if last else (), minutes is None, minutes or 0)
            way = "next in rotation"
        room = "has room" if known and colors and not short else "" if known else "room not known"
        reason = ", ".join(filter(None, [*(_MEETS.get(need, need) for need in met), "" if met else way, room]))
        warning = bar or (f"No room for {' or '.join(short)}" if short else "")
        choice = Choice(hospital, reason, warning, bool(bar), tuple(need for need in needs if need not in met))
        ranked.append(((bool(bar), bool(short), -len(met), not known, turn), choice))
    return [choice for _, choice in sorted(ranked, key=lambda pair: pair[0])]


def suggest_hospital(incident: Incident, load: Iterable[Rider], air: bool) -> Choice | None:
    return next((choice for choice in rank_hospitals(incident, load, air) if not choice.barred), None)


def _bar(hospital: Hospital, air: bool, children: bool) -> str:
    if hospital.on_divert:
        return f"On divert since {hospital.on_divert.time}"
    if air and "helipad" not in hospital.has:
        return "No helipad"
    return "Children only" if "children-only" in hospital.has and not children else ""


def priority(victim: Victim) -> tuple[object, ...]:
    """Most urgent first, then those ready to go, then whoever has waited longest."""
    return URGENCY[victim.color], not victim.ready, victim.since.t, victim.key


def suggest_load(incident: Incident) -> list[Victim]:
    """The most urgent victim in Treatment, with the first of each lesser color, or else one more of the same."""
    queues, clean = [], (False,) if incident.contaminated(None) else (False, None)
    for color in HOSPITAL_COLORS:
        line = incident.victims.lined_up(color, Place.TREATMENT, priority)
        if queue := list(islice((v for v in line if not v.trapped and v.contaminated in clean), 3)):
            queues.append(queue)
    if len(queues) == 1:
        return queues[0][: 3 if queues[0][0].color is Color.GREEN else 2]
    return [queue[0] for queue in queues]


def rank_units(incident: Incident, load: Iterable[Rider]) -> list[Unit]:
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
