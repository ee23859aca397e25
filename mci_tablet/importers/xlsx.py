"""Reads the rows of an xlsx workbook.

Only cell values are read, straight from the XML: openpyxl takes several seconds over a national list, and gives up
on a workbook whose styles it dislikes.
"""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Container, Iterable, Iterator
from contextlib import contextmanager, suppress
from datetime import date, timedelta
from functools import partial
from itertools import product
from string import ascii_uppercase
from xml.etree.ElementTree import Element, ParseError, TreeBuilder, XMLParser, fromstring

from mci_tablet.errors import Problem
from mci_tablet.files import MEGABYTE

LARGEST_UNPACKED = 200 * MEGABYTE
_CHUNK = 16_384
_LARGEST_STYLES = 5 * MEGABYTE
_DATE_FORMATS = {"14", "15", "16", "17", "22"}  # The ids of Excel's built-in formats.
_TIME_FORMATS = {"18", "19", "20", "21", "45", "46", "47"}
_ROW_START = re.compile(rb"<(?:\w+:)?row[ />]")
_LAST_ROW_START = re.compile(rb".*(?=%s)" % _ROW_START.pattern, re.DOTALL)
_COLUMNS = {a + b: at for at, (a, b) in enumerate(product(["", *"ABCDEF"], ascii_uppercase))}
_FAULTS = (
    zipfile.BadZipFile,
    zlib.error,
    ParseError,
    LookupError,
    ValueError,
    OverflowError,
    EOFError,
    RuntimeError,
    OSError,
)


@contextmanager
def _reading() -> Iterator[None]:
    try:
        yield
    except _FAULTS as error:
        raise Problem("it is not an xlsx workbook, or it is damaged. Save it again as xlsx or CSV") from error


class Workbook:
    def __init__(self, data: bytes) -> None:
        with _reading():
            self._zip = zipfile.ZipFile(io.BytesIO(data))
            if sum(part.file_size for part in self._zip.infolist()) > LARGEST_UNPACKED:
                raise Problem(f"it unpacks to more than {LARGEST_UNPACKED // MEGABYTE} MB")
            links = list(fromstring(self._zip.read("xl/_rels/workbook.xml.rels")))
            parts = {link.get("Id"): posixpath.join("/xl", link.get("Target", "")).lstrip("/") for link in links}
            self._shared = [parts[link.get("Id")] for link in links if link.get("Type", "").endswith("sharedStrings")]
            self._strings: list[str] = []
            book = fromstring(self._zip.read("xl/workbook.xml"))
            from_1904 = any(each.get("date1904") in ("1", "true") for each in book.iterfind("{*}workbookPr"))
            self._day_zero = date(1904, 1, 1) if from_1904 else date(1899, 12, 30)
            self._date_styles: set[str] = set()
            self._time_styles: set[str] = set()
            with suppress(*_FAULTS):  # Without styles, the cells can still be read.
                self._read_styles()
            self.sheets = {  # The part that holds each visible sheet, by its title.
                sheet.get("name", ""): parts[next((v for k, v in sheet.items() if k.endswith("}id")), None)]
                for sheet in book.iterfind(".//{*}sheet")
                if sheet.get("state", "visible") == "visible"
            }

    def count_rows(self, title: str) -> int:
        """How many rows hold a value, without parsing them. Formatting alone can fill a million."""
        with _reading():
            return sum(_has_value(row) for block in self._blocks(title) for row in block.split(b"row>"))

    def rows(self, title: str, columns: Container[int] | None = None) -> Iterator[tuple[int, list[str]]]:
        """Each row with its number. Cells outside `columns` are left empty."""
        columns = range(len(_COLUMNS)) if columns is None else columns
        number = 0
        with _reading():
            while self._shared:
                self._strings += map(_text, _elements(self._chunks(self._shared.pop()), "*", "}si"))
            for row in _elements(self._blocks(title), "*/{*}sheetData", "}row"):
                number = int(row.get("r") or number + 1)
                yield number, self._cells(row, columns)

    def _read_styles(self) -> None:
        """Note which cell styles show a number as a date, and which as a time."""
        if self._zip.getinfo("xl/styles.xml").file_size > _LARGEST_STYLES:
            return
        styles = fromstring(self._zip.read("xl/styles.xml"))
        codes = {each.get("numFmtId"): each.get("formatCode", "") for each in styles.iterfind("{*}numFmts/*")}
        for index, style in enumerate(styles.iterfind("{*}cellXfs/*")):
            format_id = style.get("numFmtId")
            code = re.sub(r'"[^"]*"|\\.|\[[^]hms][^]]*]', "", codes.get(format_id, "").lower())  # Without its literals.
            if format_id in _DATE_FORMATS or "yy" in code:
                self._date_styles.add(str(index))
            elif format_id in _TIME_FORMATS or re.search("[hm]]?:", code):
                self._time_styles.add(str(index))

    def _chunks(self, part: str) -> Iterator[bytes]:
        with self._zip.open(part) as file:
            yield from iter(partial(file.read, _CHUNK), b"")

    def _blocks(self, title: str) -> Iterator[bytes]:
        """A sheet's XML, cut between rows. Blocks of empty rows are dropped, since parsing a million takes seconds."""
        pending = bytearray()
        for chunk in self._chunks(self.sheets[title]):
            if before_last_row := _LAST_ROW_START.match(chunk):
                block, pending = bytes(pending + before_last_row[0]), bytearray(chunk[before_last_row.end() :])
                if _has_value(block) or not _ROW_START.match(block):
                    yield block
            else:
                pending += chunk
                if len(pending) > 10 * MEGABYTE:
                    raise Problem("it has a row of over 10 MB, so it is no list")
        yield bytes(pending)

    def _cells(self, row: Element, columns: Container[int]) -> list[str]:
        cells: list[str] = []
        column = -1
        for cell in row:
            place = cell.get("r")
            column = _COLUMNS.get(place.rstrip("0123456789"), -1) if place else column + 1
            if column in columns:
                cells += [""] * (column - len(cells))
                cells.append(self._value(cell))
        return cells

    def _value(self, cell: Element) -> str:
        kind = cell.get("t", "n")
        if kind == "inlineStr":
            return _text(cell[-1]) if len(cell) else ""
        value = cell.findtext(f"{cell.tag[:-1]}v") or ""
        if kind == "s" and value:
            return self._strings[int(value)]
        if kind == "b":
            return "TRUE" if value == "1" else "FALSE"
        if kind != "n" or not value:
            return value
        if (style := cell.get("s")) in self._time_styles:
            return _clock(float(value))
        if style in self._date_styles and 1 <= float(value) < 100_000:
            return (self._day_zero + timedelta(float(value))).isoformat()
        return _number(value)


def _has_value(xml: bytes) -> bool:
    return b"v>" in xml or b"is>" in xml


def _elements(chunks: Iterable[bytes], within: str, tag: str) -> Iterator[Element]:
    """The children of `within` with this tag, taken off the tree as it grows. This is quicker than iterparse."""
    builder = TreeBuilder()
    top, parser = builder.start("top", {}), XMLParser(target=builder)
    for chunk in chunks:
        parser.feed(chunk)
        if (parent := top.find(within)) is not None:
            yield from (each for each in parent[:-1] if each.tag.endswith(tag))  # The last may be unfinished.
            del parent[:-1]
    parser.close()
    yield from (each for each in top.iterfind(f"{within}/*") if each.tag.endswith(tag))


def _text(string: Element) -> str:
    """A string's text, plain or in formatted runs, without its phonetic guide."""
    text = ""
    for part in string:
        if part.tag.endswith(("}t", "}r")):
            text += (part.findtext("{*}t") if len(part) else part.text) or ""
    return re.sub(r"_x00[01][0-9A-F]_", " ", text) if "_x" in text else text


def _clock(days: float) -> str:
    """A time as it was typed, such as 0:12. Excel keeps it as a fraction of a day."""
    hours, minutes = divmod(round(days * 24 * 60), 60)
    return f"{hours}:{minutes:02}"


def _number(value: str) -> str:
    """A whole number without its decimals. One under 1 is taken for a time whose style was lost."""
    if value.isdigit() or not re.fullmatch(r"\d{1,15}\.\d+(E[-+]?\d\d?)?", value, re.IGNORECASE | re.ASCII):
        return value
    number = float(value)
    if 0 < number < 1:
        return _clock(number)
    return str(int(number)) if number.is_integer() else value
