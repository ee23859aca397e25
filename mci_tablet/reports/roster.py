"""The roster: one row for each victim in the tally, for patient care reports and family reunification."""

from collections.abc import Iterator

from mci_tablet.incident.state import Incident
from mci_tablet.incident.transport.boarding import current_trip
from mci_tablet.incident.victims.facts import FACTS, Fact
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color, Place
from mci_tablet.reports import care, cells
from mci_tablet.reports.cells import ReportCell
from mci_tablet.reports.whereabouts import area_of, earlier_trips, whereabouts

# NEMSIS 3.5 eScene.08, Triage Classification for MCI Patient.
NEMSIS = {Color.RED: 2708001, Color.YELLOW: 2708003, Color.GREEN: 2708005, Color.GRAY: 2708007, Color.BLACK: 2708009}
# Other programs read these by name and by position, so a new column goes after them.
_FIXED_HEADINGS = (
    *("Tag", "Name", "Do not disclose", "Age", "Sex", "Color", "First color", "NEMSIS eScene.08", "Place", "Unit"),
    *("Hospital", "First seen", "Into Treatment", "Left", "Arrived", "Release reason", "Needs", "Contaminated"),
    *("Other tags", "Ribbon", "Area", "Incident", "Drill", "Incident number", "Whereabouts", "Died", "Care"),
    "Name unconfirmed",
)
HEADINGS = tuple(dict.fromkeys([*_FIXED_HEADINGS, *(fact.label for fact in FACTS.values())]))


def roster(incident: Incident) -> Iterator[tuple[Victim, dict[str, ReportCell]]]:
    """Each victim in the order first seen, with their cells by heading."""
    about = {
        "Incident": ReportCell(incident.name),
        "Drill": ReportCell("DRILL" if incident.drill else ""),
        "Incident number": ReportCell(incident.command.text("number")),
    }
    for victim in incident.victims:
        declared = {fact.label: _fact(fact, victim) for fact in FACTS.values()}
        yield victim, declared | _who(incident, victim) | _where(incident, victim) | about


def _yes(holds: bool) -> ReportCell:
    """A flag's cell is "yes" or empty. It is never "no", since a flag may be off only because nobody looked."""
    return ReportCell("yes" if holds else "")


def _fact(fact: Fact, victim: Victim) -> ReportCell:
    match value := getattr(victim, fact.attribute):
        case bool():
            return _yes(value)
        case tuple():
            return ReportCell(", ".join(value))
        case int() | float():
            return ReportCell(f"{value:g}", value=value)
    return ReportCell(value or "")


def _who(incident: Incident, victim: Victim) -> dict[str, ReportCell]:
    """Where one of these has the heading of a declared fact, it says more than the stored value does."""
    person = cells.person(incident, victim)
    return {
        "Tag": person["tag"],
        "Name": person["name"],
        "Name unconfirmed": _yes(victim.name_is_unconfirmed),
        "Do not disclose": person["disclosure"],
        "Color": cells.color_now(victim).with_notes("tablets disagree" if victim.in_conflict else ""),
        "First color": cells.color(victim.first_color),
        "NEMSIS eScene.08": ReportCell(value=NEMSIS.get(victim.first_color)),
        "Contaminated": _yes(incident.contaminated(victim)),
        "Child": _yes(incident.is_child(victim)),
        "Goes with": ReportCell(care.companions(incident, victim)),
        "Died": ReportCell(care.death(incident, victim)),
        "Care": ReportCell("; ".join(care.care(incident, victim))),
        "Other tags": ReportCell(", ".join(tag for tag in incident.victims.tags_of(victim) if tag != victim.tag)),
        "Ribbon": ReportCell(value=victim.number or None),
    }


def _where(incident: Incident, victim: Victim) -> dict[str, ReportCell]:
    trip = current_trip(incident, victim)
    released = victim.left if victim.place is Place.RELEASED else None
    left = trip.departed if trip else released
    earlier = (f"Earlier: {words}" for words in earlier_trips(incident, victim))
    return {
        "Place": ReportCell(victim.place.value),
        "Whereabouts": ReportCell(str(whereabouts(incident, victim)), tuple(earlier)),
        "Area": ReportCell(area_of(incident, victim)),
        "Unit": ReportCell(trip.unit if trip else ""),
        "Hospital": ReportCell(trip.hospital if trip else ""),
        "First seen": cells.time(victim.first),
        "Into Treatment": cells.time(victim.admitted),
        "Left": cells.time(left),
        "Arrived": cells.time(trip.arrived if trip else None),
        "Release reason": ReportCell(victim.released.event.reason if victim.released else ""),
    }
