"""A whole incident in one encrypted file, to carry between tablets that have no network.

"MCISEAL", a version byte, a count of slots
each slot: the file's own random key, sealed under one join code or the agency key
the codes and records as MessagePack, sealed under the file's key
"""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path

import msgspec
from msgspec import Struct

from mci_tablet.encryption.cipher import KEY_SIZE, OVERHEAD, Cipher, derive_key
from mci_tablet.errors import Damaged, Problem
from mci_tablet.files import MEGABYTE, read_bytes, write_bytes
from mci_tablet.incident.log.entry import Record
from mci_tablet.link.copies import Copy
from mci_tablet.link.messages import Codes

SUFFIX = ".mciseal"
LARGEST_COPY = 200 * MEGABYTE
_MAGIC = b"MCISEAL"
_VERSION = 1
_SLOT_SIZE = KEY_SIZE + OVERHEAD


class Locked(Problem):
    """None of the codes at hand opens a sealed copy."""


class _Contents(Struct, frozen=True):
    codes: Codes
    records: tuple[Record, ...]


def is_sealed(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return file.read(len(_MAGIC)) == _MAGIC
    except OSError:
        return False


def write_sealed(path: Path, records: Sequence[Record], codes: Sequence[str], agency_key: str = "") -> None:
    """Any of the codes will open it, and so will the agency key."""
    key, secrets = os.urandom(KEY_SIZE), [secret for secret in (*codes, agency_key) if secret]
    slots = [derive_key(secret)[0].encrypt(key, _MAGIC) for secret in secrets]
    head = b"".join([_MAGIC, bytes([_VERSION, len(slots)]), *slots])
    sealed = head + Cipher(key).encrypt(msgspec.msgpack.encode(_Contents(tuple(codes), tuple(records))), head)
    if len(sealed) > LARGEST_COPY:
        raise Problem(f"This incident is too large for a sealed copy: the limit is {LARGEST_COPY // MEGABYTE} MB.")
    write_bytes(path, sealed)


def read_sealed(path: Path, secrets: Iterable[str]) -> Copy:
    ciphers = (derive_key(secret)[0] for secret in secrets if secret)
    return open_sealed(read_bytes(path, LARGEST_COPY), ciphers, str(path))


def open_sealed(data: bytes, ciphers: Iterable[Cipher], name: str) -> Copy:
    start = len(_MAGIC) + 2
    if not data.startswith(_MAGIC) or len(data) < start:
        raise Problem(f"{name} is not a sealed copy of an incident.")
    version, count = data[len(_MAGIC) : start]
    if version > _VERSION:
        raise Problem(f"{name} is from a newer MCI Tablet (sealed format {version}). Upgrade to open it.")
    end = start + count * _SLOT_SIZE
    damaged = Damaged(f"{name} was cut short or altered. Save the copy again.")
    if not count or len(data) < end + OVERHEAD:
        raise damaged
    slots = [data[at : at + _SLOT_SIZE] for at in range(start, end, _SLOT_SIZE)]
    key = next((key for cipher in ciphers for slot in slots if (key := cipher.decrypt(slot, _MAGIC))), None)
    if key is None:
        raise Locked(f"{name} is sealed, and needs the join code of its incident.")
    try:
        contents = msgspec.msgpack.decode(Cipher(key).decrypt(data[end:], data[:end]) or b"", type=_Contents)
        return Copy.of(contents.records, contents.codes)
    except (msgspec.DecodeError, UnicodeDecodeError, RecursionError, Damaged) as error:
        raise damaged from error
