"""Reading a damaged file without SQLite, which gives up at the first bad page.

Each entry is found by its first bytes and proved by its checksum, so neither the header nor the tree of pages need
have survived. The layout of rows and of the log is at https://www.sqlite.org/fileformat.html
"""

import re
import sqlite3
from collections.abc import Iterator
from contextlib import closing, suppress
from pathlib import Path
from typing import NamedTuple

import msgspec

from mci_tablet.errors import Damaged
from mci_tablet.files import MEGABYTE, read_bytes
from mci_tablet.incident.log.entry import Record, unpack
from mci_tablet.store.layout import PAGE, Header, log_of

LARGEST_FILE = 500 * MEGABYTE

_BODY = re.compile(rb'\{"incident":"')
# A row's header: its length, then the types of arrival, writer, seq, body and checksum.
_ROW = re.compile(rb"[\x06-\x0a]\x00[\x0d-\x7f][\x01-\x06\x09]([\x80-\xff]{0,3}[\x00-\x7f])\x1c")
_BEFORE_BODY = 80
_CHECKSUM = 8
_MOST_IN_PAGE = PAGE - 35
_LEAST_IN_PAGE = (PAGE - 12) * 32 // 255 - 23
_LOG_HEADER, _FRAME_HEADER = 32, 24


class Salvage(NamedTuple):
    header: Header
    records: list[Record]  # The sound ones.
    notes: dict[str, str]


class _Name(msgspec.Struct):
    writer: str
    seq: int


def salvage(path: Path) -> Salvage:
    """The file must not be open in this process."""
    image = bytearray(read_bytes(path, LARGEST_FILE))
    if log_of(path).exists():
        _replay(read_bytes(log_of(path), LARGEST_FILE), image)
    header = Header.of(image)
    return Salvage(header, list(dict.fromkeys(_records(image))), _notes(image, header))


def _replay(log: bytes, image: bytearray) -> None:
    """Lay the log's committed pages over the file's."""
    pending: dict[int, bytes] = {}
    for at in range(_LOG_HEADER, len(log) - _FRAME_HEADER - PAGE + 1, _FRAME_HEADER + PAGE):
        start = (int.from_bytes(log[at : at + 4]) - 1) * PAGE
        if log[at + 8 : at + 16] != log[16:24] or not 0 <= start < LARGEST_FILE:
            continue  # Left from before the log last started over.
        pending[start] = log[at + _FRAME_HEADER : at + _FRAME_HEADER + PAGE]
        if any(log[at + 4 : at + 8]):
            for start, page in pending.items():
                image.extend(bytes(max(0, start - len(image))))
                image[start : start + PAGE] = page
            pending.clear()


def _records(image: bytearray) -> Iterator[Record]:
    for body in _BODY.finditer(image):
        for row in _ROW.finditer(image, max(0, body.start() - _BEFORE_BODY), body.start()):
            before, length = body.start() - row.start(), (_varint(row[1]) - 12) // 2
            payload = _payload(image, row.start(), before + length + _CHECKSUM)
            with suppress(Damaged, ValueError, RecursionError, msgspec.DecodeError):
                text = payload[before:-_CHECKSUM]
                name = msgspec.json.decode(text, type=_Name)
                record = Record(name.writer, name.seq, text, payload[-_CHECKSUM:])
                unpack(record)
                yield record


def _payload(image: bytearray, start: int, size: int) -> bytes:
    """A row. What does not fit its page runs on through a chain of others."""
    here = size
    if size > _MOST_IN_PAGE:
        here = _LEAST_IN_PAGE + (size - _LEAST_IN_PAGE) % (PAGE - 4)
        here = here if here <= _MOST_IN_PAGE else _LEAST_IN_PAGE
    payload, pointer, seen = image[start : start + here], start + here, set()
    while len(payload) < size and (page := int.from_bytes(image[pointer : pointer + 4])) and page not in seen:
        seen.add(page)
        pointer = (page - 1) * PAGE
        payload += image[pointer + 4 : pointer + PAGE]
    return bytes(payload[:size])


def _varint(data: bytes) -> int:
    return sum((byte & 0x7F) << 7 * place for place, byte in enumerate(reversed(data)))


def _notes(image: bytearray, header: Header) -> dict[str, str]:
    """They lie near the start, so SQLite can often read them once the header owns up to what is left."""
    if not header.ours:
        return {}
    image.extend(bytes(-len(image) % PAGE))
    image[18:20], image[28:32] = b"\1\1", (len(image) // PAGE).to_bytes(4)
    with suppress(sqlite3.Error, UnicodeDecodeError), closing(sqlite3.connect(":memory:")) as memory:
        memory.deserialize(image)
        rows = memory.execute("SELECT key, value FROM notes")
        return {key: value for key, value in rows if isinstance(key, str) and isinstance(value, str)}
    return {}
