"""An incident's SQLite file: one connection, WAL with full sync, one transaction per action."""

import os
import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Self

from sqlalchemy import Connection, func, select

from mci_tablet.errors import Cause, DamagedFile, FileProblem, NotSaved, Problem
from mci_tablet.files import delete, replacing, unused, why_not_writable
from mci_tablet.incident.log.entry import Record, checksum
from mci_tablet.store.connection import SQLITE_ERRORS, OpenMode, check_header, connect, sqlite_cause
from mci_tablet.store.layout import APPLICATION_ID, COUNT, PAGE, wal_of
from mci_tablet.store.schema import UPGRADES, Upgrade, entries, notes

# These two run at every tap, and go straight to the driver. SQLAlchemy would add a third to the time of a commit.
_ADD = "INSERT OR IGNORE INTO entries (writer, seq, body, checksum) VALUES (?, ?, ?, ?)"
_COUNT = "UPDATE notes SET value = CAST(value AS INTEGER) + ? WHERE key = ?"
_NOTE = notes.insert().prefix_with("OR REPLACE")
_READ = select(entries.c.writer, entries.c.seq, entries.c.body, entries.c.checksum)


class IncidentFile:
    """Opening writes nothing, except to upgrade an old format. With `write=False`, the upgrade is done in memory."""

    def __init__(self, path: Path, *, write: bool = True, upgrades: Sequence[Upgrade] = UPGRADES) -> None:
        self.path, self._write, self._wal_started = path, write, False
        self.wal_is_missing = check_header(path)  # Copied while in use, so its latest entries may be elsewhere.
        mode: OpenMode = "mode=rw" if write else "mode=ro"
        if self.wal_is_missing and (not write or why_not_writable(path.parent)):
            mode = "immutable=1"  # Or SQLite would have to make a new log just to read it.
        with self._reading():
            self._driver, self._connection = connect(path, mode)
        try:
            with self._reading():
                self._check_and_upgrade(upgrades)
                self._last_notes = self._read_notes()
        except BaseException:
            self._connection.close()
            raise

    @staticmethod
    def create(path: Path, records: Sequence[Record], initial_notes: Mapping[str, str] | None = None) -> None:
        """Write a new file, whole or not at all. Raises NotSaved."""
        with _drafting(path) as draft:
            driver, connection = connect(draft)
            with connection:
                driver.execute(f"PRAGMA page_size = {PAGE}")
                driver.execute("PRAGMA journal_mode = MEMORY")
                with connection.begin():
                    driver.execute(f"PRAGMA application_id = {APPLICATION_ID}")
                    _upgrade(connection, 0, UPGRADES)
                    _insert(driver, records)
                    for key, value in (initial_notes or {}).items():
                        connection.execute(_NOTE, {"key": key, "value": value})
            delete(wal_of(path))  # SQLite would lay an earlier file's log over this one.

    def records(self) -> list[Record]:
        """Every record, in order of arrival. Raises Damaged if any is missing."""
        with self._reading(), self._connection.begin():
            found = [Record(*row) for row in self._connection.execute(_READ.order_by(entries.c.arrival)).all()]
            self._check_count(len(found))
        return found

    def first(self) -> Record | None:
        with self._reading(), self._connection.begin():
            row = self._connection.execute(_READ.order_by(entries.c.arrival).limit(1)).first()
        return Record(*row) if row else None

    def span(self, writer: str, first: int, last: int) -> list[Record]:
        """One writer's records from `first` to `last`, as far as the file has them."""
        query = _READ.where(entries.c.writer == writer, entries.c.seq.between(first, last)).order_by(entries.c.seq)
        with self._reading(), self._connection.begin():
            return [Record(*row) for row in self._connection.execute(query).all()]

    def append(self, records: Sequence[Record]) -> None:
        with self._saving(), self._driver:  # Commits, or else rolls back.
            self._driver.execute("BEGIN")
            _insert(self._driver, records)

    def note(self, key: str) -> str | None:
        """A note's value. If the drive has failed, the value that was last read."""
        with suppress(*SQLITE_ERRORS):
            self._last_notes = self._read_notes()
        return self._last_notes.get(key)

    def notes(self) -> dict[str, str]:
        """The notes to copy into a new file of this incident."""
        self.note(COUNT)
        return {key: value for key, value in self._last_notes.items() if key != COUNT}

    def save_note(self, key: str, value: str) -> None:
        with self._saving(), self._connection.begin():
            self._connection.execute(_NOTE, {"key": key, "value": value})
        self._last_notes[key] = value

    def verify(self) -> int:
        """Check the file's structure and every checksum, and return the number of entries. Raises Damaged.

        It goes row by row, and the driver lets other threads run at each, so it does not hold up a tap.
        """
        with self._reading(), self._connection.begin():
            self._check_structure("integrity_check")
            count = 0
            for count, (body, given) in enumerate(self._driver.execute("SELECT body, checksum FROM entries"), 1):
                if not isinstance(body, bytes) or checksum(body) != given:
                    raise DamagedFile(self.path, f"is damaged: entry {count} was altered.")
            self._check_count(count)
        return count

    def copy_to(self, path: Path) -> None:
        """A whole copy. Copying the file itself would miss what is still in the write-ahead log."""
        with _drafting(path) as draft:
            self._driver.execute("VACUUM INTO ?", [str(draft)])

    def switch_to(self, path: Path) -> None:
        """Switch to the file at `path`, so that the logbook and the link can keep this object."""
        other = IncidentFile(path)
        self.close()
        self.path, self._write, self._wal_started = other.path, other._write, other._wal_started
        self._driver, self._connection = other._driver, other._connection
        self.wal_is_missing, self._last_notes = other.wal_is_missing, other._last_notes

    def close(self) -> None:
        if self._write and not self._connection.closed:
            # Leaves one plain file. It fails while another process has it open, which then does the same.
            with suppress(*SQLITE_ERRORS):
                self._driver.execute("PRAGMA busy_timeout = 0")
                self._driver.execute("PRAGMA journal_mode = MEMORY")
        self._connection.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _check_and_upgrade(self, upgrades: Sequence[Upgrade]) -> None:
        (version,) = self._driver.execute("PRAGMA user_version").fetchone()
        if version > len(upgrades):
            raise Problem(f"{self.path} is from a newer MCI Tablet (format {version}). Upgrade to open it.")
        if version < 1:
            raise DamagedFile(self.path, "is damaged: its format version is missing.")
        if self._write:
            self._check_structure("quick_check")  # Adding to a damaged file could ruin what is sound in it.
        if version < len(upgrades):
            if self._write:
                self.copy_to(unused(self.path.parent, f"{self.path.stem} format {version}", ".bak"))
            else:
                self._move_to_memory()
            with self._connection.begin():
                _upgrade(self._connection, version, upgrades)

    def _move_to_memory(self) -> None:
        driver, connection = connect(None)
        self._driver.backup(driver)
        self._connection.close()
        self._driver, self._connection = driver, connection

    def _start_wal(self) -> None:
        self._driver.execute("PRAGMA synchronous = FULL")
        if self._driver.execute("PRAGMA journal_mode").fetchone() != ("wal",):
            # SQLite would find out only after marking the file as having a log.
            if why := why_not_writable(self.path.parent):
                raise self._not_saved(why)
            # The switch changes one sector. With its journal in memory, a kill leaves nothing to roll back.
            self._driver.execute("PRAGMA journal_mode = MEMORY")
            if self._driver.execute("PRAGMA journal_mode = WAL").fetchone() != ("wal",):
                self._driver.execute("PRAGMA journal_mode = DELETE")
        self._wal_started = True

    def _read_notes(self) -> dict[str, str]:
        with self._connection.begin():
            return {str(key): str(value) for key, value in self._connection.execute(select(notes))}

    def _check_structure(self, check: str) -> None:
        if self._driver.execute(f"PRAGMA {check}(1)").fetchone() != ("ok",):
            raise DamagedFile(self.path, "is damaged: part of the file cannot be read.")

    def _check_count(self, found: int) -> None:
        counted = str(self._connection.scalar(select(notes.c.value).where(notes.c.key == COUNT)))
        last = self._connection.scalar(select(func.max(entries.c.arrival))) or 0
        if not counted.isdecimal():
            raise DamagedFile(self.path, "is damaged: its count of entries is missing.")
        if counted != str(found) or last != found:
            expected = last if counted == str(found) else counted
            raise DamagedFile(self.path, f"is damaged: it should hold {expected} entries, and holds {found}.")

    @contextmanager
    def _saving(self) -> Iterator[None]:
        if not os.access(self.path, os.F_OK):  # Linux would let us go on writing to a file that nobody can open.
            raise self._not_saved(Cause.GONE)
        try:
            if not self._wal_started:
                self._start_wal()
            yield
        except SQLITE_ERRORS as error:
            raise self._not_saved(sqlite_cause(error, self.path)) from error

    def _not_saved(self, cause: Cause | str) -> NotSaved:
        return NotSaved(f"Not saved to {self.path}: {cause}.", cause)

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except SQLITE_ERRORS as error:
            cause = sqlite_cause(error, self.path)
            if cause is Cause.CORRUPT:
                raise DamagedFile(self.path, f"is damaged: {cause}.") from error
            raise FileProblem(f"Cannot open {self.path}: {cause}.", cause) from error


def read_records(path: Path) -> list[Record]:
    with IncidentFile(path, write=False) as file:
        return file.records()


@contextmanager
def _drafting(path: Path) -> Iterator[Path]:
    try:
        with replacing(path) as draft:
            yield draft
    except SQLITE_ERRORS as error:
        cause = sqlite_cause(error, path)
        raise NotSaved(f"Cannot write {path}: {cause}. Nothing was changed.", cause) from error
    except FileProblem as problem:
        raise NotSaved(str(problem), problem.cause) from problem


def _upgrade(connection: Connection, version: int, upgrades: Sequence[Upgrade]) -> None:
    for step in upgrades[version:]:
        step(connection)
    connection.exec_driver_sql(f"PRAGMA user_version = {len(upgrades)}")


def _insert(driver: sqlite3.Connection, records: Sequence[Record]) -> None:
    if records:
        added = driver.executemany(_ADD, [(r.writer, r.seq, r.body, r.checksum) for r in records]).rowcount
        driver.execute(_COUNT, (added, COUNT))
