"""Finding a victim by part of a name or a tag, a sex and a rough age."""

from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.normalize import words


def find_people(incident: Incident, text: str = "", sex: str = "", age: float | None = None) -> list[Victim]:
    """Those who fit, the best fit first. A sex or an age that was never recorded rules nobody out."""
    parts = words(text).split()
    found: list[tuple[tuple[float, ...], Victim]] = []
    for victim in incident.victims:
        if not (victim.tag or victim.name or victim.sex or victim.age is not None):
            continue  # A bare ribbon would fit every search.
        if sex and victim.sex and victim.sex != sex:
            continue
        years_off = 0 if age is None or victim.age is None else abs(victim.age - age)
        if age is not None and years_off > _leeway(age):
            continue
        known = words(" ".join((victim.name, *incident.victims.tags_of(victim)))).split() if parts else []
        run_together = "".join(known)
        if all(part in run_together for part in parts) and (parts or not text.strip()):
            unrecorded = bool(sex and not victim.sex) + (age is not None and victim.age is None)
            whole = sum(part in known for part in parts)
            begun = sum(any(word.startswith(part) for word in known) for part in parts)
            found.append(((unrecorded, -whole, -begun, years_off), victim))
    return [victim for _, victim in sorted(found, key=lambda pair: pair[0])]


def _leeway(age: float) -> float:
    """How far off a guess may be: a few years for a child, and more for the old."""
    return max(3, age / 4)
