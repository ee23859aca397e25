"""Rows from an xlsx workbook.

Only cell values are read, straight from the XML: openpyxl takes several seconds over a national list, and gives up
on a workbook whose styles it dislikes.
"""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from xml.etree.ElementTree import Element, ParseError, fromstring, iterparse

from mci_tablet.errors import Problem
from mci_tablet.files import MEGABYTE

LARGEST_UNPACKED = 200 * MEGABYTE
_MOST_COLUMNS = 200
_FAULTS = (zipfile.BadZipFile, zlib.error, ParseError, LookupError, ValueError, EOFError, RuntimeError, OSError)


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
            self.sheets = {  # The part that holds each visible sheet, by its title.
                sheet.get("name", ""): parts[next((v for k, v in sheet.items() if k.endswith("}id")), None)]
                for sheet in fromstring(self._zip.read("xl/workbook.xml")).iterfind(".//{*}sheet")
                if sheet.get("state", "visible") == "visible"
            }

    def count_rows(self, title: str) -> int:
        """How many rows hold a value, without parsing them. Formatting alone can fill a million."""
        with _reading():
            xml = self._zip.read(self.sheets[title])
        return sum(b"v>" in row or b"is>" in row for row in xml.split(b"row>"))

    def rows(self, title: str) -> Iterator[tuple[int, list[str]]]:
        number = 0
        with _reading():
            while self._shared:
                self._strings += map(_text, self._each(self._shared.pop(), "}si"))
            for row in self._each(self.sheets[title], "}row"):
                number = int(row.get("r") or number + 1)
                yield number, self._cells(row)

    def _each(self, part: str, tag: str) -> Iterator[Element]:
        with self._zip.open(part) as file:
            for _, element in iterparse(file):
                if element.tag.endswith(tag):
                    yield element
                    element.clear()

    def _cells(self, row: Element) -> list[str]:
        cells: list[str] = []
        namespace = row.tag.removesuffix("row")
        for cell in row:
            column = 0
            for letter in cell.get("r", "").rstrip("0123456789")[:3]:
                column = column * 26 + ord(letter) - 64
            if column > _MOST_COLUMNS:
                break
            cells += [""] * (column - 1 - len(cells))
            kind, value = cell.get("t"), cell.findtext(f"{namespace}v") or ""
            if kind == "inlineStr":
                value = _text(cell[-1]) if len(cell) else ""
            elif kind == "s" and value:
                value = self._strings[int(value)]
            elif kind == "b":
                value = "TRUE" if value == "1" else "FALSE"
            elif kind in (None, "n"):
                value = _number(value)
            cells.append(value)
        return cells


def _text(string: Element) -> str:
    """A string's text, plain or in formatted runs, without its phonetic guide."""
    runs = (part.text if part.tag.endswith("}t") else part.findtext("{*}t") for part in string if part.tag[-1] in "tr")
    return re.sub(r"_x00[01][0-9A-F]_", " ", "".join(run or "" for run in runs))


def _number(value: str) -> str:
    """A whole number without its decimals, and 0:12 as typed: Excel keeps a time as a fraction of a day."""
    if value.isdigit() or not re.fullmatch(r"\d{1,15}\.\d+(E[-+]?\d\d?)?", value, re.IGNORECASE | re.ASCII):
        return value
    number = float(value)
    if 0 < number < 0.25:
        return "{}:{:02}".format(*divmod(round(number * 24 * 60), 60))
    return str(int(number)) if number.is_integer() else value
