"""Reads a CSV, TSV or xlsx file as a table: finds the heading row, and gives each row's cells by field."""

import re
import unicodedata
from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain, islice, zip_longest
from pathlib import Path
from typing import NamedTuple

from mci_tablet.errors import Problem
from mci_tablet.files import MEGABYTE, read_bytes
from mci_tablet.importers.headings import Headings
from mci_tablet.importers.text import SEPARATORS, split_lines, text_rows, to_text
from mci_tablet.importers.xlsx import Workbook

LARGEST_FILE = 50 * MEGABYTE
MOST_ROWS = 100_000
_TOP_ROWS = 50  # The heading row is looked for among this many.
_ROWS_OF_A_SHEET = 2**20 + 1  # Excel may save every empty row of a formatted sheet.
_DASHES = {"-", "--", "–", "—"}
_PLACEHOLDERS = {"NOT AVAILABLE", "-999", "N/A", "NA", "NULL", "<NULL>", "NAN", "?", "UNKNOWN", "UNK", "TBD"}
_SPREADSHEET_ERRORS = {"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NULL!", "#NUM!", "#SPILL!", "#ERROR!"}
_ALSO_NAMES = {"Na", "Nan", "Null"}
_NO_VALUE = _PLACEHOLDERS | _SPREADSHEET_ERRORS
_FOOTNOTE = re.compile(
    r"(?i)(grand |sub-?)?totals?\b(\W*$|[^,]*\d)|(notes?|sources?):|(last )?(updated|revised|printed)\b|#\s|page \d"
)
_INVISIBLE = dict.fromkeys([*range(9), *range(14, 28), 0x7F, 0xAD, 0x200B, 0x200E, 0x200F, 0x2060, 0xFEFF])

NumberedCells = tuple[int, list[str]]


class NoNameColumn(Problem):
    """No column is known to hold the names. The user can still pick one."""


class ListRow(NamedTuple):
    number: int
    cells: dict[str, str]  # By field. A field that has no column is not here.
    placeholders: dict[str, str]  # By field, what stood in a cell that has no value, such as "N/A".
    name: str
    fault: str = ""  # Why no kind of list can use the row.
    overflows: bool = False  # It has more cells than there are headings.


class FileColumn(NamedTuple):
    heading: str
    examples: list[str]
    field: str  # Empty if the column is not used.


@dataclass(frozen=True)
class ListTable:
    rows: list[ListRow]
    fields: frozenset[str]


class ListFile:
    """A file, read once, whose columns can then be assigned to fields in any way."""

    def __init__(self, path: Path, headings: Headings) -> None:
        self.path, self.headings = path, headings
        self.source_name = _clean(path.name.encode(errors="replace").decode())[:100]  # Safe to store and to show.
        self.notes: list[str] = []  # What was assumed about the whole file.
        self._is_text = False
        self._last_table: tuple[object, ListTable] | None = None
        data = read_bytes(path, LARGEST_FILE)
        try:
            if data.startswith(b"\xd0\xcf\x11\xe0"):
                raise Problem("it is an old xls workbook, or has a password. Save it as xlsx or CSV, with no password")
            self._read_rows = self._open_workbook(data) if data.startswith(b"PK\3\4") else self._open_text(data)
            self._top = _top_rows(self._read_rows(None))
            if not self._top:
                raise Problem("it is empty")
        except Problem as problem:
            raise self._refusal(problem) from problem
        fits = [headings.fit(cells) for _, cells in self._top]
        self.headings_found = max(fits) > 0
        # With no heading recognized, the first of the fullest rows is the best guess.
        scores = fits if self.headings_found else [sum(map(bool, cells)) for _, cells in self._top]
        self._heading_row = scores.index(max(scores))

    def columns(self, assigned: Mapping[int, str], has_headings: bool = True) -> list[FileColumn]:
        """Every column, with its field. `assigned` holds the user's own choices, by column."""
        titles = self._top[self._heading_row][1] if has_headings else []
        fields = {column: name for name, column in self.headings.columns(titles).items()}
        fields = {column: name for column, name in fields.items() if name not in assigned.values()} | dict(assigned)
        below = (cells for _, cells in self._top_data(has_headings))
        columns = []
        for at, (title, *values) in enumerate(islice(zip_longest(titles, *below, fillvalue=""), 200)):
            examples = list(dict.fromkeys(text[:40] for value in values if (text := _clean(value))))
            columns.append(FileColumn(_clean(title)[:60], examples[:3], fields.get(at, "")))
        return columns

    def table(self, assigned: Mapping[int, str], has_headings: bool = True) -> ListTable:
        """Raises NoNameColumn if neither the headings nor `assigned` say where the names are."""
        columns = {each.field: at for at, each in enumerate(self.columns(assigned, has_headings)) if each.field}
        if not self.headings.has_name(columns):
            number, cells = self._top[0]
            raise NoNameColumn(
                f"Cannot import {self.path}: no row has the headings, and row {number} begins "
                f'"{_clean(", ".join(cells))[:60]}". The plain headings are {self.headings.example}.'
            )
        key = columns, has_headings
        if not self._last_table or self._last_table[0] != key:
            try:
                rows = list(self._rows(columns, has_headings))
                _check_length(len(rows))
            except Problem as problem:
                raise self._refusal(problem) from problem
            self._last_table = key, ListTable(rows, frozenset(columns))
        return self._last_table[1]

    def _refusal(self, problem: Problem) -> Problem:
        return Problem(f"Cannot import {self.path}: {problem}.")

    def _top_data(self, has_headings: bool) -> list[NumberedCells]:
        return self._top[self._heading_row + 1 :] if has_headings else self._top

    def _rows(self, columns: dict[str, int], has_headings: bool) -> Iterator[ListRow]:
        titles = self._top[self._heading_row][1]
        name_columns = {field: columns[field] for field in self.headings.name_fields if field in columns}
        name_titles = " ".join(_clean(titles[at]) for at in name_columns.values() if at < len(titles))
        clean = lru_cache(maxsize=1024)(_clean)  # Most columns repeat a few values.
        last_of_top = self._top[-1][0]
        rest = (row for row in self._read_rows(set(columns.values())) if row[0] > last_of_top and any(row[1]))
        for number, cells in chain(self._top_data(has_headings), rest):
            values = {field: clean(cells[at]) if at < len(cells) else "" for field, at in columns.items()}
            if not any(values.values()):
                continue
            placeholders = {field: text for field, text in values.items() if text.upper() in _NO_VALUE}
            for field, text in placeholders.items():
                if not (field in name_columns and text in _ALSO_NAMES):
                    values[field] = ""
            name = " ".join(values[field] for field in name_columns if values[field])
            if has_headings and name and name == name_titles:  # The headings come again on each page.
                continue
            fault = ""
            if not any(map(str.isalnum, name)):
                stand_in = next((placeholders[field] for field in name_columns if field in placeholders), "")
                fault = f'it has no name, only "{stand_in}"' if stand_in else "it has no name"
            elif _FOOTNOTE.match(name):
                fault = "it looks like a note or a total"
            overflows = self._is_text and bool("".join(cells[len(titles) :]).strip())
            yield ListRow(number, values, placeholders, name, fault, overflows)

    def _open_text(self, data: bytes) -> Callable[[Container[int] | None], Iterator[NumberedCells]]:
        self._is_text = True
        text, code_page = to_text(data)
        if code_page:
            self.notes.append(f"The file is not UTF-8, and was read as {code_page}. Check the accents in its names.")
        if max(text.count("\n"), text.count("\r")) > _ROWS_OF_A_SHEET:
            _check_length(_ROWS_OF_A_SHEET)
        lines = split_lines(text)
        if max(map(len, lines)) > MEGABYTE:
            raise Problem("it has a line of over a million characters, so it is no list")
        _check_length(sum(1 for line in lines if line.strip(f'{SEPARATORS} "')) - _TOP_ROWS)
        top = list(islice(filter(str.strip, lines), _TOP_ROWS))

        def fit(separator: str) -> tuple[int, int]:
            rows = (line.split(separator) for line in top)
            return max(((self.headings.fit(row), len(row)) for row in rows), default=(0, 0))

        separator = max(SEPARATORS, key=fit)
        return lambda _: text_rows(lines, separator)

    def _open_workbook(self, data: bytes) -> Callable[[Container[int] | None], Iterator[NumberedCells]]:
        book = Workbook(data)
        if not book.sheets:
            raise Problem("it is empty")
        for title in book.sheets:
            _check_length(book.count_rows(title) - _TOP_ROWS)

        def fit(title: str) -> int:
            return max((self.headings.fit(cells) for _, cells in _top_rows(book.rows(title))), default=-1)

        best, *others = book.sheets
        if others:
            best = max(book.sheets, key=fit)
            self.notes.append(f'Only the sheet "{best}" was read.')
        return lambda columns: book.rows(best, columns)


def _check_length(rows: int) -> None:
    if rows > MOST_ROWS:
        raise Problem(f"it has more than {MOST_ROWS:,} rows")


def _top_rows(rows: Iterable[NumberedCells]) -> list[NumberedCells]:
    return list(islice((row for row in rows if "".join(row[1]).strip()), _TOP_ROWS))


def _clean(cell: str) -> str:
    if not (cell.isascii() and cell.isprintable()):
        cell = unicodedata.normalize("NFC", cell.translate(_INVISIBLE))
    cell = " ".join(cell.split())
    if cell.startswith('="') and cell.endswith('"'):  # How a CSV keeps its leading zeros in Excel.
        cell = cell[2:-1].strip()
    return "" if cell in _DASHES else cell
