"""What the worksheet page shows in few words: who stands out in each color, the units in order, and each hospital."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple

from mci_tablet.incident.hospitals.state import Hospital
from mci_tablet.incident.staging.state import CARRIERS, Unit, UnitStatus
from mci_tablet.incident.state import Incident
from mci_tablet.incident.transport.state import Trip
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color, Place

_FEW = 10  # With more than this of one color on scene, a name says little.
_PLURALS = {"responder": "responders", "trapped": "trapped", "child": "children", "infant": "infants"}


def _notable_first(victim: Victim) -> tuple[bool, float, str]:
    """Responders and the trapped, then everyone by age, so that those who stand out are found without a search."""
    unknown_age = 1 if victim.child else math.inf
    return not (victim.responder or victim.trapped), unknown_age if victim.age is None else victim.age, victim.key


def _kinds(incident: Incident, line: Sequence[Victim]) -> dict[str, int]:
    """Counts those who stand out in a line that is sorted by `_notable_first`."""
    children = _before_age(incident.profile.child_age + 1, line, len(line))
    infants = _before_age(1, line, children)
    marked = _before_age(0, line, infants)
    responders = sum(victim.responder for victim in line[:marked])
    return {
        "responder": responders,
        "trapped": marked - responders,
        "child": children - infants,
        "infant": infants - marked,
    }


def _before_age(age: float, line: Sequence[Victim], at_most: int) -> int:
    """How many come before those of that age. It is usually none, which the first in line shows."""
    place = (True, age, "")
    if not at_most or _notable_first(line[0]) >= place:
        return 0
    return bisect_left(line, place, hi=at_most, key=_notable_first)


def notable_victims(incident: Incident, color: Color) -> str:
    """Of those still on scene: "1 responder, 2 children", or with none such, a name."""
    lines = [incident.victims.in_order(color, place, _notable_first) for place in (Place.SITE, Place.TREATMENT)]
    at_site, in_treatment = (_kinds(incident, line) for line in lines)
    counts = [
        (count, kind, several) for kind, several in _PLURALS.items() if (count := at_site[kind] + in_treatment[kind])
    ]
    if counts:
        return ", ".join(f"{count} {kind if count == 1 else several}" for count, kind, several in counts[:2])
    if incident.tally[color].on_scene > _FEW:
        return ""
    names = [victim.name for line in lines for victim in line if victim.name and not victim.private]
    return f"{len(names)} with names" if len(names) > 1 else "".join(names)


def can_be_sent(unit: Unit) -> bool:
    return unit.on_scene and unit.type in CARRIERS


class UnitLines(NamedTuple):
    free: list[Unit]  # They can be sent.
    out: list[Unit | Trip]
    rest: list[Unit | Trip]  # The other units on scene, and last the trips of units at a hospital.

    @property
    def all(self) -> list[Unit | Trip]:
        return [*self.free, *self.out, *self.rest]


def units_and_trips(incident: Incident) -> UnitLines:
    units, on_scene = incident.units, incident.units.on_scene
    delivered = [unit.trips[-1] for unit in units.with_status(UnitStatus.AT_HOSPITAL)]
    return UnitLines(
        free=[unit for unit in on_scene if unit.type in CARRIERS],
        out=[*units.open_trips, *units.with_status(UnitStatus.HANDED_OVER)],
        rest=[*(unit for unit in on_scene if unit.type not in CARRIERS), *delivered],
    )


def listed_hospitals(incident: Incident) -> list[Hospital]:
    """Without the places that were only typed as a destination, such as a landing zone, which have no beds."""
    return [hospital for hospital in incident.hospitals if hospital.listed]


def shown_hospitals(incident: Incident) -> list[Hospital]:
    """The listed ones, and any other place to which victims have been sent."""
    return [hospital for hospital in incident.hospitals if hospital.listed or hospital.sent.total()]


def hospital_facts(hospital: Hospital) -> str:
    """Such as "Trauma · 12 min"."""
    if hospital.on_divert:
        return "On divert"
    services = [service for service in hospital.has if service != "helipad"]
    service = "children-only" if "children-only" in services else next(iter(services), "")
    doubt = "?" if service in hospital.unconfirmed else ""
    facts = [
        service.replace("-", " ").capitalize() + doubt,
        "" if hospital.minutes is None else f"{hospital.minutes} min",
    ]
    return " · ".join(filter(None, facts)) or ("" if hospital.heard else "Not asked")
