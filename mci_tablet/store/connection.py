"""Opens SQLite connections to an incident file, checks its header, and classifies SQLite's errors."""

import shutil
import sqlite3
from contextlib import closing, suppress
from pathlib import Path
from typing import Literal

from sqlalchemy import Connection, NullPool, create_engine, event
from sqlalchemy.exc import DBAPIError

from mci_tablet.errors import Cause, DamagedFile, Problem
from mci_tablet.files import cause
from mci_tablet.store.layout import APPLICATION_ID, PAGE, Header, wal_of

# The driver raises UnicodeDecodeError when a damaged table's name is in SQLite's message.
SQLITE_ERRORS = (DBAPIError, sqlite3.Error, UnicodeDecodeError)
OpenMode = Literal["mode=rw", "mode=ro", "immutable=1"]

# The errors that come from the drive or the system. Any other means that the file itself is damaged.
_CAUSES = {
    sqlite3.SQLITE_FULL: Cause.FULL,
    sqlite3.SQLITE_READONLY: Cause.READ_ONLY,
    sqlite3.SQLITE_IOERR: Cause.DRIVE_FAILED,
    sqlite3.SQLITE_CANTOPEN: Cause.UNREACHABLE,
    sqlite3.SQLITE_PERM: Cause.DENIED,
    sqlite3.SQLITE_BUSY: Cause.IN_USE,
    sqlite3.SQLITE_LOCKED: Cause.IN_USE,
}


def connect(path: Path | None, mode: OpenMode = "mode=rw") -> tuple[sqlite3.Connection, Connection]:
    """One connection, as the driver and as SQLAlchemy. With no path, to memory."""
    # The driver's own transactions leave schema changes outside, so they are begun here instead.
    driver = sqlite3.connect(_uri(path, mode) if path else ":memory:", uri=True, isolation_level=None)
    if path and mode != "immutable=1" and _needs_exclusive_lock(driver, path):
        driver.close()
        driver = sqlite3.connect(_uri(path, "mode=rw"), uri=True, isolation_level=None)
        driver.execute("PRAGMA locking_mode = EXCLUSIVE")
    engine = create_engine("sqlite://", creator=lambda: driver, poolclass=NullPool, hide_parameters=True)
    event.listen(engine, "begin", lambda _: driver.execute("BEGIN"))
    return driver, engine.connect()


def check_header(path: Path) -> bool:
    """Refuse a foreign or truncated file before anything can write to it. True if its write-ahead log is missing."""
    try:
        size = path.stat().st_size
        if not path.is_file():
            raise Problem(f"{path} is not a file. Choose an incident.")
        if not size:
            raise DamagedFile(path, "is empty, so it is not an MCI Tablet incident.")
        if wal_of(path).exists():
            _check_header_in_use(path)
            return False
        with path.open("rb") as file:
            header = Header.of(file.read(100))
    except OSError as error:
        raise Problem(f"Cannot open {path}: {cause(error)}.") from error
    if not header.is_incident:
        raise _foreign(path)
    if size < header.size:
        raise DamagedFile(path, f"is damaged: it was cut short, to {size:,} of its {header.size:,} bytes.")
    return header.uses_wal


def sqlite_cause(error: Exception, path: Path) -> Cause:
    """Why SQLite failed. Its own message is not used, since that may quote an entry."""
    if _code(error) in (sqlite3.SQLITE_IOERR, sqlite3.SQLITE_CANTOPEN):
        with suppress(OSError):
            if shutil.disk_usage(path.parent).free < 8 * PAGE:
                return Cause.FULL
    return _CAUSES.get(_code(error), Cause.CORRUPT)


def _needs_exclusive_lock(driver: sqlite3.Connection, path: Path) -> bool:
    """Even reading a write-ahead log takes an index file, which a full drive refuses. An exclusive lock needs none."""
    try:
        driver.execute("PRAGMA user_version")
    except SQLITE_ERRORS as error:
        return sqlite_cause(error, path) is Cause.FULL
    return False


def _check_header_in_use(path: Path) -> None:
    """SQLite reads it: closing a handle of our own would drop the locks of this process's other connections."""
    try:
        with closing(sqlite3.connect(_uri(path, "immutable=1"), uri=True)) as probe:
            (found,) = probe.execute("PRAGMA application_id").fetchone()
    except SQLITE_ERRORS as error:
        if _code(error) != sqlite3.SQLITE_NOTADB:
            return  # Damage, or a checkpoint under way: the real connection tells which.
        found = 0
    if found != APPLICATION_ID:
        raise _foreign(path)


def _foreign(path: Path) -> DamagedFile:
    return DamagedFile(path, "is not an MCI Tablet incident.")


def _uri(path: Path, mode: OpenMode) -> str:
    address = path.absolute().as_uri()
    if not address.startswith("file:///"):  # A Windows share: SQLite wants its server as part of the path.
        address = address.replace("file://", "file:////", 1)
    return f"{address}?{mode}"


def _code(error: Exception) -> int:
    return int(getattr(getattr(error, "orig", error), "sqlite_errorcode", sqlite3.SQLITE_ERROR)) & 0xFF
