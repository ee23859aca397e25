"""The rows of the handoff, for a patient-tracking system that imports a CSV by matching columns."""

from collections.abc import Iterable
from hashlib import blake2b
from typing import NamedTuple

from mci_tablet.incident import events as ev
from mci_tablet.incident.handoff.spelling import as_scanned
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import capitalized
from mci_tablet.incident.transport.boarding import current_trip
from mci_tablet.incident.victims.facts import SEXES
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color
from mci_tablet.reports import care, cells
from mci_tablet.reports.finding import doubt_about_name
from mci_tablet.reports.whereabouts import hospital_of, whereabouts

HEADINGS = (
    *("First name", "Last name", "Age", "Gender", "Triage color", "Tag", "Injuries and notes"),
    *("Unit", "Hospital", "Do not disclose", "Other tags"),
)
_SUFFIXES = {"jr", "sr", "ii", "iii", "iv"}
_PARTICLES = {"da", "de", "del", "della", "der", "di", "dos", "du", "la", "las", "le", "los", "st", "van", "von"}


class HandoffRow(NamedTuple):
    victim: str  # Their key.
    values: tuple[str, ...]  # Under HEADINGS.

    @property
    def checksum(self) -> str:
        return blake2b("\0".join(self.values).encode(), digest_size=6).hexdigest()


def handoff(incident: Incident) -> list[HandoffRow]:
    """Everyone in the tally, in the order first seen."""
    return [HandoffRow(victim.key, _values(incident, victim)) for victim in incident.victims]


def new_or_changed(incident: Incident, rows: Iterable[HandoffRow]) -> list[HandoffRow]:
    """Against every handoff that this tablet knows of, whichever tablet exported it."""
    exported: dict[str, str] = {}
    for logged in incident.ledger(ev.HandedOver).of():
        exported |= logged.event.rows
    return [row for row in rows if exported.get(row.victim) != row.checksum]


def split_name(name: str) -> tuple[str, str]:
    """First and last, from "Ana de la Cruz Jr." or "Cruz, Ana". No word is dropped, and a single one comes first."""
    before, _, after = (part.strip() for part in name.partition(","))
    if after and _plain(after) not in _SUFFIXES:
        return after, before
    words = f"{before} {after}".split()
    last = len(words) - 1
    if last > 1 and _plain(words[last]) in _SUFFIXES:
        last -= 1
    while last > 1 and _plain(words[last - 1]) in _PARTICLES:
        last -= 1
    last = max(last, 1)
    return " ".join(words[:last]), " ".join(words[last:])


def _plain(word: str) -> str:
    return word.casefold().rstrip(".")


def _values(incident: Incident, victim: Victim) -> tuple[str, ...]:
    trip = current_trip(incident, victim)
    notes = [
        "DRILL" if incident.drill else "",
        capitalized(doubt_about_name(victim)) if victim.name_from else "",
        *care.findings(victim),
        *care.marks(incident, victim),
        *care.care(incident, victim),
        str(whereabouts(incident, victim)) if victim.released and not victim.on_scene and not trip else "",
    ]
    others = (tag for tag in incident.victims.tags_of(victim) if tag != victim.tag)
    return (
        *split_name(victim.name),
        "" if victim.age is None else f"{victim.age:g}",
        SEXES.get(victim.sex, ""),
        "" if victim.color is Color.UNKNOWN else victim.color.title(),
        as_scanned(incident, victim.tag) if victim.tag else "",
        "; ".join(filter(None, notes)),
        trip.unit if trip else "",
        hospital_of(incident, victim),
        cells.disclosure(victim),
        ", ".join(as_scanned(incident, tag) for tag in others),
    )
