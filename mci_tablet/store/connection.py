"""Connecting to an incident's file, and putting SQLite's faults into plain words."""

import os
import shutil
import sqlite3
from contextlib import closing, suppress
from pathlib import Path
from typing import Literal

from sqlalchemy import Connection, NullPool, create_engine, event
from sqlalchemy.exc import DBAPIError

from mci_tablet.errors import Damaged, Problem
from mci_tablet.files import cause
from mci_tablet.store.layout import APPLICATION_ID, PAGE, Header, log_of

# The driver raises UnicodeDecodeError when a damaged table's name is in SQLite's message.
FAULTS = (DBAPIError, sqlite3.Error, UnicodeDecodeError)
Mode = Literal["mode=rw", "mode=ro", "immutable=1"]

_FULL = "the drive is full"
_SURROUNDINGS = {
    sqlite3.SQLITE_FULL: _FULL,
    sqlite3.SQLITE_READONLY: "the drive or the file is read-only",
    sqlite3.SQLITE_IOERR: "the drive failed, or was taken out",
    sqlite3.SQLITE_CANTOPEN: "the drive is read-only or gone, or permission is denied",
    sqlite3.SQLITE_PERM: "permission is denied",
    sqlite3.SQLITE_BUSY: "another program holds it open",
    sqlite3.SQLITE_LOCKED: "another program holds it open",
}


def connect(path: Path | None, mode: Mode = "mode=rw") -> tuple[sqlite3.Connection, Connection]:
    """One connection, as the driver and as SQLAlchemy. With no path, to memory."""
    # The driver's own transactions leave schema changes outside, so they are begun here instead.
    driver = sqlite3.connect(_address(path, mode) if path else ":memory:", uri=True, isolation_level=None)
    if path and mode != "immutable=1" and _lacks_room_to_share(driver, path):
        driver.close()
        driver = sqlite3.connect(_address(path, "mode=rw"), uri=True, isolation_level=None)
        driver.execute("PRAGMA locking_mode = EXCLUSIVE")
    engine = create_engine("sqlite://", creator=lambda: driver, poolclass=NullPool, hide_parameters=True)
    event.listen(engine, "begin", lambda _: driver.execute("BEGIN"))
    return driver, engine.connect()


def check_header(path: Path) -> bool:
    """Turn a foreign or cut file away before anything can write to it. True if it was parted from its log."""
    try:
        size = path.stat().st_size
        if not path.is_file():
            raise Problem(f"{path} is not a file. Choose an incident.")
        if not size:
            raise Damaged(f"{path} is empty, so it is not an MCI Tablet incident.")
        if log_of(path).exists():
            _check_header_in_use(path)
            return False
        with path.open("rb") as file:
            header = Header.of(file.read(100))
    except OSError as error:
        raise Problem(f"Cannot open {path}: {cause(error)}.") from error
    if not header.ours:
        raise _foreign(path)
    if size < header.size:
        raise Damaged(f"{path} is damaged: it was cut short, to {size:,} of its {header.size:,} bytes.")
    return header.logging


def why_no_log(path: Path) -> str:
    """Empty if the folder takes new files. SQLite would find out only after marking the file as having a log."""
    probe = path.with_name(f".{os.urandom(6).hex()}.part")
    try:
        probe.touch(mode=0o600)
        probe.unlink()
    except OSError as error:
        return cause(error)
    return ""


def is_damage(error: Exception) -> bool:
    return _code(error) not in _SURROUNDINGS


def reason(error: Exception, path: Path) -> str:
    """Never SQLite's own message, which may quote an entry."""
    if _code(error) in (sqlite3.SQLITE_IOERR, sqlite3.SQLITE_CANTOPEN):
        with suppress(OSError):
            if shutil.disk_usage(path.parent).free < 8 * PAGE:
                return _FULL
    return _SURROUNDINGS.get(_code(error), "part of the file cannot be read")


def _lacks_room_to_share(driver: sqlite3.Connection, path: Path) -> bool:
    """Even reading a log takes an index on the drive, unless one connection has the file to itself."""
    try:
        driver.execute("PRAGMA user_version")
    except FAULTS as error:
        return reason(error, path) == _FULL
    return False


def _check_header_in_use(path: Path) -> None:
    """SQLite reads it: closing a handle of our own would drop the locks of this process's other connections."""
    try:
        with closing(sqlite3.connect(_address(path, "immutable=1"), uri=True)) as probe:
            (found,) = probe.execute("PRAGMA application_id").fetchone()
    except FAULTS as error:
        if _code(error) != sqlite3.SQLITE_NOTADB:
            return  # Damage, or a checkpoint under way: the real connection tells which.
        found = 0
    if found != APPLICATION_ID:
        raise _foreign(path)


def _foreign(path: Path) -> Damaged:
    return Damaged(f"{path} is not an MCI Tablet incident.")


def _address(path: Path, mode: Mode) -> str:
    address = path.absolute().as_uri()
    if not address.startswith("file:///"):  # A Windows share: SQLite wants its server as part of the path.
        address = address.replace("file://", "file:////", 1)
    return f"{address}?{mode}"


def _code(error: Exception) -> int:
    return int(getattr(getattr(error, "orig", error), "sqlite_errorcode", sqlite3.SQLITE_ERROR)) & 0xFF
