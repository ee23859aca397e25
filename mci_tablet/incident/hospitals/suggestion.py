"""Suggests the hospital for a load, by ranking them all. The officer decides."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from mci_tablet.incident.hospitals.state import Hospital
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import HOSPITAL_COLORS, Color

_MEETS = {"trauma": "trauma center", "burn": "burn center", "pediatric": "pediatric", "cardiac": "cardiac"}


class CareNeeds(NamedTuple):
    color: Color
    needs: frozenset[str]


class HospitalChoice(NamedTuple):
    hospital: Hospital
    reason: str
    warning: str  # What speaks against it.
    barred: bool  # Never suggested.
    unmet: tuple[str, ...]


def care_needs(incident: Incident, color: Color, victim: Victim | None = None) -> CareNeeds:
    needs = set(victim.needs if victim else ())
    trauma_red = color is Color.RED and incident.command.text("injuries").casefold() == "trauma"
    if trauma_red or (victim and victim.trauma_alert):
        needs.add("trauma")
    return CareNeeds(color, frozenset(needs))


def rank_hospitals(incident: Incident, load: Iterable[CareNeeds], air: bool) -> list[HospitalChoice]:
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
        choice = HospitalChoice(hospital, reason, warning, bool(bar), tuple(need for need in needs if need not in met))
        ranked.append(((bool(bar), bool(short), -len(met), not known, turn), choice))
    return [choice for _, choice in sorted(ranked, key=lambda pair: pair[0])]


def suggest_hospital(incident: Incident, load: Iterable[CareNeeds], air: bool) -> HospitalChoice | None:
    return next((choice for choice in rank_hospitals(incident, load, air) if not choice.barred), None)


def _bar(hospital: Hospital, air: bool, children: bool) -> str:
    if hospital.on_divert:
        return f"On divert since {hospital.on_divert.time}"
    if air and "helipad" not in hospital.has:
        return "No helipad"
    return "Children only" if "children-only" in hospital.has and not children else ""
