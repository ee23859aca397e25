"""Rows from an xlsx workbook.

Only cell values are read, straight from the XML: openpyxl takes several seconds over a national list, and gives up
on a workbook whose styles it dislikes.
"""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Container, Iterator
from contextlib import contextmanager
from itertools import product
from string import ascii_uppercase
from xml.etree.ElementTree import Element, ParseError, TreeBuilder, XMLParser, fromstring

from mci_tablet.errors import Problem
from mci_tablet.files import MEGABYTE

LARGEST_UNPACKED = 200 * MEGABYTE
_CHUNK = 16_384
_COLUMNS = {a + b: at for at, (a, b) in enumerate(product(["", *"ABCDEF"], ascii_uppercase))}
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

    def rows(self, title: str, columns: Container[int] = range(len(_COLUMNS))) -> Iterator[tuple[int, list[str]]]:
        """Each row with its number. Cells outside `columns` are left empty."""
        number = 0
        with _reading():
            while self._shared:
                self._strings += map(_text, self._each(self._shared.pop(), "*", "}si"))
            for row in self._each(self.sheets[title], "*/{*}sheetData", "}row"):
                number = int(row.get("r") or number + 1)
                yield number, self._cells(row, columns)

    def _each(self, part: str, within: str, tag: str) -> Iterator[Element]:
        """Elements are taken off the tree as it grows. iterparse, which stops at every cell, is slower."""
        builder = TreeBuilder()
        top, parser = builder.start("top", {}), XMLParser(target=builder)
        with self._zip.open(part) as file:
            while chunk := file.read(_CHUNK):
                parser.feed(chunk)
                if (parent := top.find(within)) is not None:
                    yield from (each for each in parent[:-1] if each.tag.endswith(tag))  # The last may be unfinished.
                    del parent[:-1]
        parser.close()
        yield from (each for each in top.iterfind(f"{within}/*") if each.tag.endswith(tag))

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
        return _number(value) if kind == "n" else value


def _text(string: Element) -> str:
    """A string's text, plain or in formatted runs, without its phonetic guide."""
    text = ""
    for part in string:
        if part.tag.endswith(("}t", "}r")):
            text += (part.findtext("{*}t") if len(part) else part.text) or ""
    return re.sub(r"_x00[01][0-9A-F]_", " ", text) if "_x" in text else text


def _number(value: str) -> str:
    """A whole number without its decimals, and 0:12 as typed: Excel keeps a time as a fraction of a day."""
    if value.isdigit() or not re.fullmatch(r"\d{1,15}\.\d+(E[-+]?\d\d?)?", value, re.IGNORECASE | re.ASCII):
        return value
    number = float(value)
    if 0 < number < 0.25:
        return "{}:{:02}".format(*divmod(round(number * 24 * 60), 60))
    return str(int(number)) if number.is_integer() else value
