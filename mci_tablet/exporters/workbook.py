"""The roster and the logs as an Excel workbook."""

import io
import re
from collections.abc import Callable, Iterator, Sequence
from datetime import datetime

from openpyxl import Workbook
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from mci_tablet.exporters.roster import Cell, Grid, disclosure, roster, when
from mci_tablet.incident.state import Incident
from mci_tablet.incident.timeline import author, sentence
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import HOSPITAL_COLORS

Rows = Iterator[Sequence[Cell]]
_PERSON = ("Tag", "Name", "Do not disclose", "Age", "Sex")
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_TIME_FORMAT = "yyyy-mm-dd hh:mm"
_WIDEST = 80


def workbook(incident: Incident, progress: Callable[[int], None] = lambda rows: None) -> bytes:
    """`progress` hears how many rows are written, and may raise to stop."""
    book, out = Workbook(), io.BytesIO()
    book.remove(book.worksheets[0])
    book.properties.creator, book.properties.title = "MCI Tablet", _NOT_IN_XML.sub(" ", incident.name)
    written = 0
    for grid in _grids(incident):
        sheet = book.create_sheet(f"{grid.title} (DRILL)" if incident.drill else grid.title)
        widths = [len(heading) + 2 for heading in grid.headings]  # With room for the filter's arrow.
        sheet.append(list(grid.headings))
        for number, row in enumerate(grid.rows, start=2):
            for column, value in enumerate(row):
                widths[column] = max(widths[column], _put(sheet, number, column + 1, value))
            if (written := written + 1) % 200 == 0:
                progress(written)
        _finish(sheet, widths)
    book.save(out)
    return out.getvalue()


def _put(sheet: Worksheet, row: int, column: int, value: Cell) -> int:
    """Write a cell, and return how wide it is."""
    if value is None or value == "":
        return 0
    if isinstance(value, datetime):
        sheet.cell(row, column, value.replace(tzinfo=None, microsecond=0)).number_format = _TIME_FORMAT
        return len(_TIME_FORMAT)
    if isinstance(value, str):
        cell = sheet.cell(row, column, _NOT_IN_XML.sub(" ", value))
        cell.data_type = "s"  # Or "=1+1" would be a formula.
        if not value[0].isalpha():
            cell.quotePrefix = True  # Keeps it text when someone edits it, too.
    else:
        sheet.cell(row, column, value)
    return len(str(value))


def _finish(sheet: Worksheet, widths: list[int]) -> None:
    for column, width in enumerate(widths, start=1):
        sheet.column_dimensions[get_column_letter(column)].width = min(width + 2, _WIDEST)
        heading = sheet.cell(1, column)
        heading.font, heading.fill = Font(bold=True), PatternFill("solid", fgColor="DDE1EA")
    sheet.freeze_panes = "A2"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(widths))}{sheet.max_row}"
    sheet.print_title_rows = "1:1"
    sheet.page_setup.orientation = "landscape"


def _grids(incident: Incident) -> list[Grid]:
    numbers = [f"{color.title()} {what}" for color in HOSPITAL_COLORS for what in ("can take", "sent", "walk-ins")]
    trip = ("Time out", "Unit", "Hospital", "Color", *_PERSON, "Arrived", "Override", "Correction")
    unit = ("Unit", "Type", "Agency", "Officer in charge", "Time arrived", "Time assigned", "Assigned to")
    return [
        roster(incident),
        Grid("Treatment 4A", ("Time in", "Color", *_PERSON), _treatment(incident)),
        Grid("Transport 5B", trip, _transport(incident)),
        Grid(
            "Hospitals 5C",
            ("Hospital", "Status", "Minutes", *numbers, "Others sent", "Last heard"),
            _hospitals(incident),
        ),
        Grid("Staging 7A", unit, _staging(incident)),
        Grid("Timeline", ("Time", "UTC offset", "Entry", "By", "Correction"), _timeline(incident)),
    ]


def _person(victim: Victim) -> tuple[Cell, ...]:
    return victim.tag, victim.name, disclosure(victim), victim.age, victim.sex


def _treatment(incident: Incident) -> Rows:
    admitted = [(victim.admitted, victim) for victim in incident.victims if victim.admitted]
    for stamp, victim in sorted(admitted, key=lambda pair: pair[0].order):
        yield stamp.when, victim.color.value, *_person(victim)


def _transport(incident: Incident) -> Rows:
    for trip in incident.trips.including_cancelled:
        left = trip.departed.when, trip.unit, trip.hospital
        first = trip.legs[0].event
        was = f"first logged as {first.unit} to {first.hospital}" if (first.unit, first.hospital) != left[1:] else ""
        for victim, color in trip.passengers:
            yield *left, color.value, *_person(victim), when(trip.arrived), trip.leg.override, was
        for victim, color in trip.taken_off:
            yield *left, color.value, *_person(victim), None, "", "TAKEN OFF" if trip.passengers else "CANCELLED"


def _hospitals(incident: Incident) -> Rows:
    for h in incident.hospitals:
        numbers = (n for color in HOSPITAL_COLORS for n in (h.can_take(color), h.sent[color], h.walk_ins[color]))
        others = sum(count for color, count in h.sent.items() if color not in HOSPITAL_COLORS)
        yield h.name, "divert" if h.on_divert else "open", h.minutes, *numbers, others, when(h.heard)


def _staging(incident: Incident) -> Rows:
    for visit in incident.units.visits:
        unit, kind = visit.unit, incident.profile.kind_title(visit.unit.type)
        yield unit.name, kind, unit.agency, unit.officer, visit.arrived.when, when(visit.assigned), visit.to


def _timeline(incident: Incident) -> Rows:
    for stamp in incident.timeline:
        mark = "TAKEN BACK" if stamp.id in incident.struck else "entered late" if stamp.late else ""
        yield stamp.when, f"{stamp.when:%z}", sentence(incident, incident.entries[stamp.id]), author(stamp), mark
