"""Reads the rows of a CSV or TSV file, whatever its encoding."""

import codecs
import csv
import re
from collections.abc import Iterator
from contextlib import suppress

from mci_tablet.code_pages import garbled_word
from mci_tablet.errors import Problem
from mci_tablet.files import decode

SEPARATORS = ",;\t|"
_CODE_PAGES = [*(f"cp{n}" for n in (*range(1250, 1259), 874, 932, 949, 950, 850, 437)), "gbk", "mac_roman"]


def to_text(data: bytes) -> tuple[str, str]:
    """The text, and the name of its code page if that had to be guessed."""
    guessed = ""
    try:
        if b"\0" in data[:4] or data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            text = decode(data)
        elif len(re.findall(rb"[\0-\x08]", data[:4096])) > 16:
            text = "\0"
        else:
            text, guessed = _from_single_bytes(data.removeprefix(codecs.BOM_UTF8))
    except UnicodeError:
        text = "\0"
    text = text.rstrip("\0\x1a") if text.strip("\0") else text
    if "\0" in text:
        raise Problem("it is not a CSV, TSV or xlsx file, or it is damaged")
    return text.replace("\ufeff", ""), guessed


def _from_single_bytes(data: bytes) -> tuple[str, str]:
    with suppress(UnicodeDecodeError):
        return data.decode(), ""
    lines = [(line, _as_utf8(line)) for line in data.splitlines(keepends=True)]
    page = _code_page(b"".join(line for line, text in lines if text is None)[:100_000])
    return "".join(text or line.decode(page, "replace") for line, text in lines), "" if page == "cp1252" else page


def _as_utf8(line: bytes) -> str | None:
    """The line as UTF-8, if it has at most one stray byte. Lists get pasted together from several encodings."""

    def as_western(stray: re.Match[str]) -> str:
        return stray[0].encode(errors="surrogateescape").decode("cp1252", "replace")

    text, strays = re.subn("[\udc80-\udcff]", as_western, line.decode(errors="surrogateescape"))
    mostly_utf8 = strays == 1 and len(line) - len(text) > 1
    return text if not strays or mostly_utf8 else None


def _code_page(sample: bytes) -> str:
    """Windows-1252 wherever it fits, since a detector takes a short "Muñoz" for Polish."""
    western = sample.decode("cp1252", errors="replace")
    if not garbled_word(western):
        return "cp1252"
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=_CODE_PAGES).best()
    return best.encoding if best else "cp1252"


def split_lines(text: str) -> list[str]:
    return text.replace("\r\n", "\n").replace("\r", "\n").split("\n")


def text_rows(lines: list[str], separator: str) -> Iterator[tuple[int, list[str]]]:
    """Each row, with its number as a spreadsheet would show it."""
    reader = csv.reader((f"{line}\n" for line in lines), delimiter=separator, skipinitialspace=True)
    number = taken = 0
    try:
        for cells in reader:
            if reader.line_num > taken + 1:  # A stray quotation mark would swallow the rows below it.
                again = (f"{line.rstrip()}\n" for line in lines[taken : reader.line_num])
                list(csv.reader(again, delimiter=separator, skipinitialspace=True, strict=True))
            number, taken = number + 1, reader.line_num
            yield number, cells
    except csv.Error as error:
        raise Problem(f'row {number + 1} has a quotation mark (") that is never closed, or a huge cell') from error
