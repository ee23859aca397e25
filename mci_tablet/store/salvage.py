"""Reading a damaged file without SQLite, which gives up at the first bad page.

Each entry is found by its first bytes and proved by its checksum, so neither the header nor the tree of pages need
have survived. The layout of rows and of the log is at https://www.sqlite.org/fileformat.html
"""

import re
import sqlite3
import struct
from collections.abc import Iterator
from contextlib import closing, suppress
from itertools import takewhile
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

import msgspec

from mci_tablet.errors import Damaged
from mci_tablet.files import MEGABYTE, read_bytes
from mci_tablet.incident.log.entry import Record, unpack
from mci_tablet.store.layout import PAGE, Header, wal_of

LARGEST_FILE = 500 * MEGABYTE

_BODY = re.compile(rb'\{"incident":"')
# A row's header: its length, then the types of arrival, writer, seq, body and checksum.
_ROW = re.compile(rb"[\x06-\x0a]\x00[\x0d-\x7f][\x01-\x06\x09]([\x80-\xff]{0,3}[\x00-\x7f])\x1c")
_BEFORE_BODY = 80
_CHECKSUM = 8
_MOST_IN_PAGE = PAGE - 35
_LEAST_IN_PAGE = (PAGE - 12) * 32 // 255 - 23
_LOG_HEADER, _FRAME_HEADER = 32, 24
_BIG_ENDIAN_LOG = 0x377F0683  # The log's first four bytes say in which byte order its checksums are worked out.


class Salvage(NamedTuple):
    header: Header
    records: list[Record]  # The sound ones.
    notes: dict[str, str]


class _EntryId(msgspec.Struct):
    writer: str
    seq: int


class _WalFrame(NamedTuple):
    """One page in the write-ahead log."""

    offset: int  # Where the page belongs in the file.
    page: bytes
    ends_commit: bool
    is_intact: bool


def salvage(path: Path) -> Salvage:
    """The file must not be open in this process."""
    stored = read_bytes(path, LARGEST_FILE)
    frames = list(_frames(read_bytes(wal_of(path), LARGEST_FILE))) if wal_of(path).exists() else []
    intact = list(takewhile(attrgetter("is_intact"), frames))
    images = [_replay(stored, intact)]
    if len(intact) < len(frames):
        # A torn frame would overwrite sound entries, and later frames may hold new ones, so both states are searched.
        images.append(_replay(stored, frames))
    header = Header.of(images[0])
    notes: dict[str, str] = {}
    records = dict.fromkeys(record for image in images for record in _records(image))
    for image in images:
        notes |= _notes(image, Header.of(image))
    return Salvage(header, list(records), notes)


def _frames(log: bytes) -> Iterator[_WalFrame]:
    salt, previous = log[16:24], log[24:32]
    byte_order = ">" if int.from_bytes(log[:4]) == _BIG_ENDIAN_LOG else "<"
    for at in range(_LOG_HEADER, len(log) - _FRAME_HEADER - PAGE + 1, _FRAME_HEADER + PAGE):
        number, pages_after_commit, frame_salt, checksum = struct.unpack_from(">II8s8s", log, at)
        page = log[at + _FRAME_HEADER : at + _FRAME_HEADER + PAGE]
        # A frame with another salt is left from before the log last started over.
        if frame_salt == salt and 0 < number * PAGE <= LARGEST_FILE:
            is_intact = checksum == _frame_checksum(log[at : at + 8] + page, previous, byte_order)
            yield _WalFrame((number - 1) * PAGE, page, bool(pages_after_commit), is_intact)
            previous = checksum


def _frame_checksum(data: bytes, previous: bytes, byte_order: str) -> bytes:
    """Each continues from the one before: https://www.sqlite.org/fileformat.html#checksum_algorithm"""
    first, second = struct.unpack(">II", previous)
    for even, odd in struct.iter_unpack(f"{byte_order}II", data):
        first = (first + even + second) & 0xFFFFFFFF
        second = (second + odd + first) & 0xFFFFFFFF
    return struct.pack(">II", first, second)


def _replay(stored: bytes, frames: list[_WalFrame]) -> bytearray:
    """The file with the committed pages among `frames` laid over it."""
    image, pending = bytearray(stored), []
    for frame in frames:
        pending.append(frame)
        if frame.ends_commit:
            for offset, page, *_ in pending:
                image.extend(bytes(max(0, offset - len(image))))
                image[offset : offset + PAGE] = page
            pending.clear()
    return image


def _records(image: bytearray) -> Iterator[Record]:
    for body in _BODY.finditer(image):
        for row in _ROW.finditer(image, max(0, body.start() - _BEFORE_BODY), body.start()):
            before, length = body.start() - row.start(), (_varint(row[1]) - 12) // 2
            payload = _payload(image, row.start(), before + length + _CHECKSUM)
            with suppress(Damaged, ValueError, RecursionError, msgspec.DecodeError):
                text = payload[before:-_CHECKSUM]
                name = msgspec.json.decode(text, type=_EntryId)
                record = Record(name.writer, name.seq, text, payload[-_CHECKSUM:])
                unpack(record)
                yield record


def _payload(image: bytearray, start: int, size: int) -> bytes:
    """A row's bytes. What does not fit its page continues in a chain of overflow pages."""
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
    """Notes lie near the start of the file, so SQLite can often read them once the header gives the true size."""
    if not header.is_incident:
        return {}
    image.extend(bytes(-len(image) % PAGE))
    image[18:20], image[28:32] = b"\1\1", (len(image) // PAGE).to_bytes(4)
    with suppress(sqlite3.Error, UnicodeDecodeError), closing(sqlite3.connect(":memory:")) as memory:
        memory.deserialize(image)
        rows = memory.execute("SELECT key, value FROM notes")
        return {key: value for key, value in rows if isinstance(key, str) and isinstance(value, str)}
    return {}
