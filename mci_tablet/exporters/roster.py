"""The roster: one row a victim, for patient care reports and family reunification."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import NamedTuple

from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color

Cell = str | float | datetime | None

# NEMSIS 3.5 eScene.08, Triage Classification for MCI Patient.
NEMSIS = {Color.RED: 2708001, Color.YELLOW: 2708003, Color.GREEN: 2708005, Color.GRAY: 2708007, Color.BLACK: 2708009}
DO_NOT_DISCLOSE = "DO NOT DISCLOSE"
HEADINGS = (
    *("Tag", "Name", "Do not disclose", "Age", "Sex", "Color", "First color", "NEMSIS eScene.08", "Place", "Unit"),
    *("Hospital", "First seen", "Into Treatment", "Left", "Arrived", "Release reason", "Needs", "Contaminated"),
    *("Other tags", "Ribbon", "Area", "Incident", "Drill"),
)

_FORMULA = re.compile(r"\s*[-=+@＝＋－＠]")
_PLAIN_NUMBER = re.compile(r"0|[1-9][0-9]{0,10}")
_MONTH = r"(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}+"
_NUMBER_OR_DATE = re.compile(rf"(?i)(?=.*\d)([\d .,/:%$()+-]|(?<=\d)e|{_MONTH}|[ap]m?$){{1,40}}|true|false")


class Grid(NamedTuple):
    title: str
    headings: Sequence[str]
    rows: Iterable[Sequence[Cell]]


def when(stamp: Stamp | None) -> datetime | None:
    return stamp.when if stamp else None


def disclosure(victim: Victim) -> str:
    return DO_NOT_DISCLOSE if victim.private else ""


def roster(incident: Incident) -> Grid:
    about = incident.name, "DRILL" if incident.drill else ""
    return Grid("Roster", HEADINGS, ((*_row(incident, victim), *about) for victim in incident.victims))


def _row(incident: Incident, victim: Victim) -> tuple[Cell, ...]:
    trip, released = incident.trips.get(victim.trip), victim.released
    return (
        *(victim.tag, victim.name, disclosure(victim), victim.age, victim.sex),
        *(victim.color.value, victim.first_color.value, NEMSIS.get(victim.first_color), victim.place.value),
        *((trip.unit, trip.hospital) if trip else ("", "")),
        *(when(victim.first), when(victim.admitted)),
        *((when(trip.departed), when(trip.arrived)) if trip else (released.stamp.when if released else None, None)),
        released.event.reason if released else "",
        ", ".join(victim.needs),
        "yes" if incident.contaminated(victim) else "",
        ", ".join(tag for tag in incident.victims.tags_of(victim) if tag != victim.tag),
        *(victim.number or None, victim.area),
    )


def roster_csv(incident: Incident) -> bytes:
    """UTF-8 with its mark, without which Excel garbles accents."""
    grid, out = roster(incident), io.StringIO()
    writer = csv.writer(out)
    writer.writerow(grid.headings)
    writer.writerows(map(_for_csv, row) for row in grid.rows)
    return out.getvalue().encode("utf-8-sig")


def _for_csv(cell: Cell) -> str | float | None:
    """A CSV cannot say "this is text", so text that Excel would run, or turn into a number or a date, is marked."""
    if isinstance(cell, datetime):
        return cell.isoformat(timespec="seconds")
    if not isinstance(cell, str) or not cell:
        return cell
    cell = re.sub(r"[\x00-\x1f]+", " ", cell)
    cell = re.sub(r";(?=[-=+@])", "; ", cell)  # Where Excel splits at semicolons, this would begin a cell.
    if _FORMULA.match(cell):
        return f"'{cell}"
    return f"\t{cell}" if _NUMBER_OR_DATE.fullmatch(cell) and not _PLAIN_NUMBER.fullmatch(cell) else cell
