"""The rows of the handoff, for a patient-tracking system that imports a CSV by matching columns."""

from collections.abc import Iterable
from hashlib import blake2b
from typing import NamedTuple

from mci_tablet.incident import events as ev
from mci_tablet.incident.finding.people import Person, Someone
from mci_tablet.incident.finding.telling import is_private
from mci_tablet.incident.handoff.spelling import as_scanned
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import capitalized
from mci_tablet.incident.transport.boarding import current_trip
from mci_tablet.incident.victims.facts import SEXES
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color
from mci_tablet.reports import care, cells
from mci_tablet.reports.finding import doubt_about_name, name_and_tag, other_names, walk_ins_outside_the_tally
from mci_tablet.reports.whereabouts import hospital_of, whereabouts

HEADINGS = (
    *("First name", "Last name", "Age", "Gender", "Triage color", "Tag", "Injuries and notes"),
    *("Unit", "Hospital", "Do not disclose", "Other tags"),
)
_SUFFIXES = {"jr", "sr", "ii", "iii", "iv"}
_PARTICLES = {"da", "de", "del", "della", "der", "di", "dos", "du", "la", "las", "le", "los", "st", "van", "von"}


class HandoffRow(NamedTuple):
    key: str  # Of the victim or the walk-in.
    values: tuple[str, ...]  # Under HEADINGS.

    @property
    def checksum(self) -> str:
        return blake2b("\0".join(self.values).encode(), digest_size=6).hexdigest()


def handoff(incident: Incident) -> list[HandoffRow]:
    """Everyone in the tally, in the order first seen, and then the walk-ins who can be told apart."""
    victims = (HandoffRow(victim.key, _victim(incident, victim)) for victim in incident.victims)
    return [
        *victims,
        *(HandoffRow(each.key, _walk_in(incident, each)) for each in walk_ins_outside_the_tally(incident)),
    ]


def new_or_changed(incident: Incident, rows: Iterable[HandoffRow]) -> list[HandoffRow]:
    """Against every handoff that this tablet knows of, whichever tablet exported it."""
    exported: dict[str, str] = {}
    for logged in incident.ledger(ev.HandedOver).of():
        exported |= logged.event.rows
    return [row for row in rows if exported.get(row.key) != row.checksum]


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


def _victim(incident: Incident, victim: Victim) -> tuple[str, ...]:
    trip = current_trip(incident, victim)
    notes = [
        *care.findings(victim),
        *care.marks(incident, victim),
        *care.care(incident, victim),
        str(whereabouts(incident, victim)) if victim.released and not victim.on_scene and not trip else "",
    ]
    others = (as_scanned(incident, tag) for tag in incident.victims.tags_of(victim) if tag != victim.tag)
    tag = as_scanned(incident, victim.tag) if victim.tag else ""
    return _values(incident, victim, notes, tag, trip.unit if trip else "", ", ".join(others))


def _walk_in(incident: Incident, person: Person) -> tuple[str, ...]:
    victims = (match.who for match in incident.matches.outcome(person).suggested if isinstance(match.who, Victim))
    doubts = (f"May be the same person as {name_and_tag(victim)}" for victim in victims)
    return _values(incident, person, [str(whereabouts(incident, person)), *doubts])


def _values(
    incident: Incident, who: Someone, notes: list[str], tag: str = "", unit: str = "", other_tags: str = ""
) -> tuple[str, ...]:
    of_name = map(capitalized, (doubt_about_name(who), other_names(incident, who)))
    return (
        *split_name(who.name),
        "" if who.age is None else f"{who.age:g}",
        SEXES.get(who.sex, ""),
        who.color.title() if who.color and who.color is not Color.UNKNOWN else "",
        tag,
        "; ".join(filter(None, ("DRILL" if incident.drill else "", *of_name, *notes))),
        unit,
        hospital_of(incident, who),
        cells.DO_NOT_DISCLOSE if is_private(incident.people, who) else "",
        other_tags,
    )
