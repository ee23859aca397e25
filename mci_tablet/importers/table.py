"""A file as a table: the heading row found, and each column known by what it means."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from mci_tablet.errors import Problem
from mci_tablet.files import MEGABYTE, read_bytes
from mci_tablet.importers.text import SEPARATORS, split_lines, text_rows, to_text
from mci_tablet.importers.xlsx import Workbook
from mci_tablet.normalize import words

LARGEST_FILE = 50 * MEGABYTE
MOST_ROWS = 100_000
_ROWS_ABOVE_HEADINGS = 50
_ROWS_OF_A_SHEET = 2**20 + 1  # Excel may save every empty row of a formatted sheet.
_EMPTY = {"NOT AVAILABLE", "-999", "N/A", "#N/A", "NA", "NULL", "NAN", "-", "--", "–", "—", "?", "UNKNOWN", "TBD"}
_FOOTNOTE = re.compile(r"(?i)(grand )?totals?\b[\s:\d]*$|(notes?|sources?):|(last )?(updated|revised|printed)\b|#\s")
_INVISIBLE = dict.fromkeys([*range(9), *range(14, 28), 0x7F, 0xAD, 0x200B, 0x200E, 0x200F, 0x2060, 0xFEFF])

Numbered = tuple[int, list[str]]


class Headings(NamedTuple):
    """For each field, patterns for its heading as `words` gives it, likeliest first. "name" must be there."""

    plain: str
    fields: Mapping[str, tuple[str, ...]]

    def columns(self, cells: list[str]) -> dict[str, int]:
        headings = [words(cell[:100]) for cell in cells[:200]]
        found: dict[str, int] = {}
        for name, patterns in self.fields.items():
            fits = (at for pattern in patterns for at, text in enumerate(headings) if re.fullmatch(pattern, text))
            if (column := next((at for at in fits if at not in found.values()), None)) is not None:
                found[name] = column
        return found if "name" in found else {}


class Remark(NamedTuple):
    """Why a row was left out, or what was assumed about it."""

    row: int
    name: str
    reason: str


class Row(NamedTuple):
    number: int
    cells: dict[str, str]  # By field. A column that the file lacks is not here.
    fault: str = ""


@dataclass
class Table:
    rows: list[Row] = field(default_factory=list)
    fields: frozenset[str] = frozenset()
    notes: list[str] = field(default_factory=list)  # What was assumed about the whole file.
    unused: list[str] = field(default_factory=list)  # Headings that mean nothing here.

    @property
    def all_notes(self) -> list[str]:
        more = f" and {len(self.unused) - 5} more" if len(self.unused) > 5 else ""
        return [*self.notes, *[f"Columns not used: {', '.join(self.unused[:5])}{more}."] * bool(self.unused)]


def read_table(path: Path, headings: Headings) -> Table:
    data = read_bytes(path, LARGEST_FILE)
    try:
        if data.startswith(b"\xd0\xcf\x11\xe0"):
            raise Problem("it is an old xls workbook, or has a password. Save it as xlsx or CSV, with no password")
        return _from_workbook(data, headings) if data.startswith(b"PK\3\4") else _from_text(data, headings)
    except Problem as problem:
        raise Problem(f"Cannot import {path}: {problem}.") from problem


def _from_text(data: bytes, headings: Headings) -> Table:
    text, code_page = to_text(data)
    if max(text.count("\n"), text.count("\r")) > _ROWS_OF_A_SHEET:
        _limit(_ROWS_OF_A_SHEET)
    lines = split_lines(text)
    if max(map(len, lines)) > MEGABYTE:
        raise Problem("it has a line of over a million characters, so it is no list")
    _limit(sum(1 for line in lines if line.strip(f'{SEPARATORS} "')))
    top = list(islice(filter(str.strip, lines), _ROWS_ABOVE_HEADINGS))

    def fit(separator: str) -> tuple[int, int]:
        rows = (line.split(separator) for line in top)
        return max(((len(found), len(row)) for row in rows if (found := headings.columns(row))), default=(0, 0))

    table = _table(text_rows(lines, max(SEPARATORS, key=fit)), headings, ragged=False)
    if code_page:
        table.notes.append(f"The file is not UTF-8, and was read as {code_page}. Check the accents in its names.")
    return table


def _from_workbook(data: bytes, headings: Headings) -> Table:
    book = Workbook(data)
    for title in book.sheets:
        _limit(book.count_rows(title))
    tops = {title: _top(book.rows(title)) for title in book.sheets}
    columns = {title: set(_heading_row(top, headings)[1].values()) for title, top in tops.items()}
    title = max(columns, key=lambda title: len(columns[title]), default="")
    top = tops.get(title, [])
    rest = (row for row in book.rows(title, columns[title]) if row[0] > top[-1][0]) if top else ()
    table = _table(chain(top, rest), headings, ragged=True)
    if len(tops) > 1:
        table.notes.append(f'Only the sheet "{title}" was read.')
    return table


def _limit(rows: int, above: int = _ROWS_ABOVE_HEADINGS) -> None:
    if rows > MOST_ROWS + above:
        raise Problem(f"it has more than {MOST_ROWS:,} rows")


def _top(rows: Iterable[Numbered]) -> list[Numbered]:
    return list(islice((row for row in rows if "".join(row[1]).strip()), _ROWS_ABOVE_HEADINGS))


def _heading_row(top: list[Numbered], headings: Headings) -> tuple[int, dict[str, int]]:
    """Which of the first rows names the most fields, and their columns."""
    candidates = ((at, headings.columns(cells)) for at, (_, cells) in enumerate(top))
    return max(candidates, key=lambda candidate: len(candidate[1]), default=(0, {}))


def _table(rows: Iterable[Numbered], headings: Headings, ragged: bool) -> Table:
    rows = iter(rows)
    top = _top(rows)
    at, columns = _heading_row(top, headings)
    if not columns:
        found = f'row {top[0][0]} begins "{_clean(", ".join(top[0][1]))[:60]}"' if top else "it is empty"
        raise Problem(f"no row has the headings, and {found}. The plain headings are {headings.plain}")
    titles = top[at][1]
    name_title = _clean(titles[columns["name"]])
    table = Table(fields=frozenset(columns))
    for number, cells in chain(top[at + 1 :], (row for row in rows if any(row[1]))):
        values = {name: _clean(cells[column]) if column < len(cells) else "" for name, column in columns.items()}
        if not any(values.values()) or values["name"] == name_title:  # The headings come again on each page.
            continue
        fault = ""
        if not any(map(str.isalnum, values["name"])):
            fault = "it has no name"
        elif _FOOTNOTE.match(values["name"]):
            fault = "it looks like a note or a total"
        elif not ragged and "".join(cells[len(titles) :]).strip():
            fault = "it has more cells than there are headings. Put quotation marks around a cell with a comma in it"
        table.rows.append(Row(number, values, fault))
    _limit(len(table.rows), above=0)
    table.unused = [
        text[:40] for at, title in enumerate(titles) if at not in columns.values() and (text := _clean(title))
    ]
    return table


def _clean(cell: str) -> str:
    if not (cell.isascii() and cell.isprintable()):
        cell = unicodedata.normalize("NFC", cell.translate(_INVISIBLE))
    cell = " ".join(cell.split())
    if cell.startswith('="') and cell.endswith('"'):  # How a CSV keeps its leading zeros in Excel.
        cell = cell[2:-1].strip()
    return "" if cell.upper() in _EMPTY else cell
