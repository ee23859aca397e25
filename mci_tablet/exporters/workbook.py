"""Writes the sheets of tables.py as an Excel workbook, in which text stays text."""

import io
import re
from collections.abc import Callable
from datetime import datetime

from openpyxl import Workbook
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from mci_tablet.exporters.tables import workbook_sheets
from mci_tablet.incident.state import Incident
from mci_tablet.reports.cells import SpreadsheetValue

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_TIME_FORMAT = "yyyy-mm-dd hh:mm"
_WIDEST = 80


def workbook(incident: Incident, progress: Callable[[int], None] = lambda rows: None, names: bool = True) -> bytes:
    """`progress` hears how many rows are written, and may raise to stop."""
    book, out = Workbook(), io.BytesIO()
    book.remove(book.worksheets[0])
    book.properties.creator, book.properties.title = "MCI Tablet", _NOT_IN_XML.sub(" ", incident.name)
    written = 0
    for table in workbook_sheets(incident, names):
        sheet = book.create_sheet(f"{table.title} (DRILL)" if incident.drill else table.title)
        widths = [len(heading) + 2 for heading in table.headings]  # With room for the filter's arrow.
        sheet.append(list(table.headings))
        for number, row in enumerate(table.rows, start=2):
            for column, value in enumerate(row):
                widths[column] = max(widths[column], _put(sheet, number, column + 1, value))
            if (written := written + 1) % 200 == 0:
                progress(written)
        _finish(sheet, widths)
    book.save(out)
    return out.getvalue()


def _put(sheet: Worksheet, row: int, column: int, value: SpreadsheetValue) -> int:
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
