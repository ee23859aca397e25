"""What the worksheet page shows in few words: who stands out in each color, the units in order, and each hospital."""

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence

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


def _kinds(incident: Incident, line: Sequence[Victim]) -> Counter[str]:
    """Counts those who stand out in a line that is sorted by `_notable_first`."""
    marked, infants, children = (
        bisect_left(line, (True, age, ""), key=_notable_first) for age in (0.0, 1.0, incident.profile.child_age + 1)
    )
    kinds = Counter("responder" if victim.responder else "trapped" for victim in line[:marked])
    return kinds + Counter(infant=infants - marked, child=children - infants)


def notable_victims(incident: Incident, color: Color) -> str:
    """Of those still on scene: "1 responder, 2 children", or with none such, a name."""
    lines = [incident.victims.in_order(color, place, _notable_first) for place in (Place.SITE, Place.TREATMENT)]
    kinds = sum((_kinds(incident, line) for line in lines), Counter[str]())
    if kinds:
        counts = [(kinds[kind], kind, several) for kind, several in _PLURALS.items() if kinds[kind]]
        return ", ".join(f"{count} {kind if count == 1 else several}" for count, kind, several in counts[:2])
    if incident.tally[color].on_scene > _FEW:
        return ""
    names = [victim.name for line in lines for victim in line if victim.name and not victim.private]
    return f"{len(names)} with names" if len(names) > 1 else "".join(names)


def can_be_sent(unit: Unit) -> bool:
    return unit.on_scene and unit.type in CARRIERS


def units_and_trips(incident: Incident) -> list[Unit | Trip]:
    """Units that can be sent, those out, the other units on scene, and last the trips of units at a hospital."""
    on_scene = sorted((unit for unit in incident.units if unit.on_scene), key=lambda unit: unit.since.order)
    delivered = [unit.trips[-1] for unit in incident.units if unit.status is UnitStatus.AT_HOSPITAL]
    return [
        *filter(can_be_sent, on_scene),
        *incident.units.open_trips,
        *(unit for unit in incident.units if unit.status is UnitStatus.HANDED_OVER),
        *(unit for unit in on_scene if not can_be_sent(unit)),
        *delivered,
    ]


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
