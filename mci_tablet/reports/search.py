"""Searching everyone in the record by part of a name, a tag or their looks, a sex and a rough age."""

from operator import itemgetter

from mci_tablet.incident.finding.directory import Searchable
from mci_tablet.incident.finding.people import Someone
from mci_tablet.incident.finding.traits import age_fits_sight, by_sight, leeway
from mci_tablet.incident.state import Incident
from mci_tablet.normalize import words

_SHORTEST_SOUND = 4  # In letters. Fewer sound like too many names.
_BEGUN, _INSIDE, _SOUNDS_ALIKE, _NOT_RECORDED = 1, 2, 20, 200  # How far down the list each puts someone.


def find_people(incident: Incident, text: str = "", sex: str = "", age: float | None = None) -> list[Someone]:
    """Those who fit, the best fit first. A sex or an age that was never recorded rules nobody out."""
    parts = words(text).split()
    if text.strip() and not parts:
        return []
    found: list[tuple[float, Searchable]] = [(0, entry) for entry in incident.directory.everyone]
    for part in parts:
        alike = incident.matches.with_word_like(part) if len(part) >= _SHORTEST_SOUND and part.isalpha() else ()
        whole, begun = f" {part} ", f" {part}"
        found = [
            (rank + (0 if whole in known else _BEGUN if begun in known else _INSIDE), entry)
            if part in known
            else (rank + _SOUNDS_ALIKE, entry)
            for rank, entry in found
            if part in (known := entry.text) or entry.who.key in alike
        ]
    if sex:
        found = [(rank + _NOT_RECORDED * (not e.who.sex), e) for rank, e in found if e.who.sex in ("", sex)]
    if age is not None:
        found = _about(age, found)
    found.sort(key=itemgetter(0))
    return [entry.who for _, entry in found]


def _about(age: float, found: list[tuple[float, Searchable]]) -> list[tuple[float, Searchable]]:
    most, kept = leeway(age), []
    for rank, entry in found:
        if entry.who.age is not None:
            if (years_off := abs(entry.who.age - age)) <= most:
                kept.append((rank + years_off / (most + 1), entry))
        elif (child := by_sight(entry.who)) is None:
            kept.append((rank + _NOT_RECORDED, entry))
        elif age_fits_sight(age, child):
            kept.append((rank + 1, entry))
    return kept
