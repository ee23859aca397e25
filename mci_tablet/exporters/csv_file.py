"""Rows as a CSV file in which no text can run as a formula."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from datetime import datetime

from mci_tablet.reports.cells import SpreadsheetValue

_FORMULA = re.compile(r"\s*[-=+@＝＋－＠]")
_PLAIN_NUMBER = re.compile(r"0|[1-9][0-9]{0,10}")
_MONTH = r"(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}+"
_NUMBER_OR_DATE = re.compile(rf"(?i)(?=.*\d)([\d .,/:%$()+-]|(?<=\d)e|{_MONTH}|[ap]m?$){{1,40}}|true|false")


def csv_file(headings: Sequence[str], rows: Iterable[Sequence[SpreadsheetValue]], *, for_excel: bool) -> bytes:
    """UTF-8. A file `for_excel` also has the marks that keep Excel from garbling accents and dropping zeros."""
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow(headings)
    writer.writerows((_cell(value, for_excel) for value in row) for row in rows)
    return out.getvalue().encode("utf-8-sig" if for_excel else "utf-8")


def _cell(value: SpreadsheetValue, for_excel: bool) -> str | float | None:
    if isinstance(value, datetime):
        return value.isoformat(timespec="seconds")
    if not isinstance(value, str):
        return value
    text = re.sub(r"[\x00-\x1f]+", " ", value)
    text = re.sub(r";(?=[-=+@])", "; ", text)  # Where Excel splits at semicolons, this would begin a cell.
    if _FORMULA.match(text):
        return f"'{text}"
    excel_would_change_it = _NUMBER_OR_DATE.fullmatch(text) and not _PLAIN_NUMBER.fullmatch(text)
    return f"\t{text}" if for_excel and excel_would_change_it else text
