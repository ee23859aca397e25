"""A sealed copy: a whole incident in one encrypted file, for a backup or a copy that leaves the tablet.

"MCISEAL", a version byte, a count of slots
each slot: the file's own random key, encrypted under one join code or agency key
the codes and records as MessagePack, encrypted under the file's key
"""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path

import msgspec
from msgspec import Struct

from mci_tablet.encryption.cipher import KEY_SIZE, OVERHEAD, Cipher, derive_key
from mci_tablet.errors import DamagedFile, Problem
from mci_tablet.files import MEGABYTE, read_bytes, write_bytes
from mci_tablet.incident.log.entry import Record
from mci_tablet.store.file import IncidentFile
from mci_tablet.store.layout import JOIN_CODES, wal_of

LARGEST_COPY = 200 * MEGABYTE
_MAGIC = b"MCISEAL"
_VERSION = 1
_SLOTS_START = len(_MAGIC) + 2
_SLOT_SIZE = KEY_SIZE + OVERHEAD
_LARGEST_HEAD = _SLOTS_START + 255 * _SLOT_SIZE
_ALTERED = "was cut short or altered. Save the copy again."


class Locked(Problem):
    """None of the codes and keys at hand opens a sealed copy."""


class SealedContents(Struct, frozen=True):
    codes: tuple[str, ...]
    records: tuple[Record, ...]


def is_sealed(path: Path) -> bool:
    """A file with a write-ahead log is not opened: closing it would drop this process's SQLite locks on it."""
    return not os.access(wal_of(path), os.F_OK) and _read_head(path).startswith(_MAGIC)


def secret_that_opens(path: Path, secrets: Iterable[str]) -> str | None:
    """The first that does. Only the start of the file is read."""
    head = _read_head(path)
    return next((secret for secret in secrets if _file_key(head, [secret])), None)


def write_sealed(path: Path, records: Sequence[Record], codes: Sequence[str], *agency_keys: str) -> None:
    """Any one of the codes and keys will open it."""
    key, secrets = os.urandom(KEY_SIZE), [secret for secret in (*codes, *agency_keys) if secret]
    slots = [derive_key(secret).cipher.encrypt(key, _MAGIC) for secret in secrets]
    head = b"".join([_MAGIC, bytes([_VERSION, len(slots)]), *slots])
    sealed = head + Cipher(key).encrypt(msgspec.msgpack.encode(SealedContents(tuple(codes), tuple(records))), head)
    if len(sealed) > LARGEST_COPY:
        raise Problem(f"This incident is too large for a sealed copy: the limit is {LARGEST_COPY // MEGABYTE} MB.")
    write_bytes(path, sealed)


def seal_file(incident: Path, path: Path, agency_key: str) -> None:
    """Write a sealed copy of an incident file, in use or not. Raises DamagedFile rather than seal damage in."""
    with IncidentFile(incident, write=False) as file:
        file.verify()
        write_sealed(path, file.records(), (file.note(JOIN_CODES) or "").split(), agency_key)


def read_sealed(path: Path, secrets: Iterable[str]) -> SealedContents:
    """Raises Locked, DamagedFile or another Problem."""
    return open_sealed(read_bytes(path, LARGEST_COPY), secrets, path)


def open_sealed(data: bytes, secrets: Iterable[str], path: Path) -> SealedContents:
    if not data.startswith(_MAGIC) or len(data) < _SLOTS_START:
        raise Problem(f"{path} is not a sealed copy of an incident.")
    version, count = data[len(_MAGIC) : _SLOTS_START]
    if version > _VERSION:
        raise Problem(f"{path} is from a newer MCI Tablet (sealed format {version}). Upgrade to open it.")
    end = _SLOTS_START + count * _SLOT_SIZE
    if not count or len(data) < end + OVERHEAD:
        raise DamagedFile(path, _ALTERED)
    key = _file_key(data, secrets)
    if key is None:
        raise Locked(f"{path} is sealed, and needs the join code of its incident, or the agency key that sealed it.")
    try:
        return msgspec.msgpack.decode(Cipher(key).decrypt(data[end:], data[:end]) or b"", type=SealedContents)
    except (msgspec.DecodeError, UnicodeDecodeError, RecursionError) as error:
        raise DamagedFile(path, _ALTERED) from error


def _read_head(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(_LARGEST_HEAD)
    except OSError:
        return b""


def _file_key(data: bytes, secrets: Iterable[str]) -> bytes | None:
    count = int.from_bytes(data[_SLOTS_START - 1 : _SLOTS_START])
    slots = [data[_SLOTS_START + n * _SLOT_SIZE : _SLOTS_START + (n + 1) * _SLOT_SIZE] for n in range(count)]
    for secret in filter(None, secrets):
        for slot in slots:
            if key := derive_key(secret).cipher.decrypt(slot, _MAGIC):
                return key
    return None
