"""An incident's SQLite file: one connection, WAL with full sync, one transaction per action."""

import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Self

from sqlalchemy import Connection, Integer, NullPool, bindparam, cast, create_engine, event, select
from sqlalchemy.exc import DBAPIError

from mci_tablet.errors import Damaged, NotSaved, Problem
from mci_tablet.files import cause, replacing, unused
from mci_tablet.incident.entry import Record
from mci_tablet.store.schema import APPLICATION_ID, UPGRADES, Upgrade, entries, notes

_ADD = entries.insert().prefix_with("OR IGNORE")
_COUNT = notes.update().where(notes.c.key == "entries").values(value=cast(notes.c.value, Integer) + bindparam("added"))
_READ = select(entries.c.writer, entries.c.seq, entries.c.body, entries.c.checksum)


class IncidentFile:
    """Open with `write=False` to leave the file exactly as it is."""

    def __init__(self, path: Path, *, write: bool = True, upgrades: Sequence[Upgrade] = UPGRADES) -> None:
        self.path, self._write = path, write
        _check_header(path)
        with self._faults():
            self._driver, self._connection = _connect(path, write)
        try:
            with self._faults():
                self._bring_up_to_date(upgrades)
        except BaseException:
            self._connection.close()
            raise

    @staticmethod
    def create(path: Path, records: Sequence[Record]) -> None:
        """Write a new file, whole or not at all."""
        with replacing(path) as draft:
            try:
                driver, connection = _connect(draft, write=True)
                with connection:
                    driver.execute("PRAGMA journal_mode = MEMORY")
                    with connection.begin():
                        driver.execute(f"PRAGMA application_id = {APPLICATION_ID}")
                        _upgrade(connection, 0, UPGRADES)
                        _insert(connection, records)
            except (DBAPIError, sqlite3.Error) as error:
                raise NotSaved(f"Cannot write {path}: {_reason(error)}.") from error

    def records(self) -> list[Record]:
        """Every record, in order of arrival. Raises Damaged if any is missing."""
        with self._faults(), self._connection.begin():
            found = [Record(*row) for row in self._connection.execute(_READ.order_by(entries.c.arrival)).all()]
            counted = self._connection.scalar(select(notes.c.value).where(notes.c.key == "entries"))
        if counted != str(len(found)):
            raise Damaged(f"{self.path} is damaged: it should hold {counted} entries, and holds {len(found)}.")
        return found

    def span(self, writer: str, first: int, last: int) -> list[Record]:
        """One writer's records from `first` to `last`, as far as the file has them."""
        query = _READ.where(entries.c.writer == writer, entries.c.seq.between(first, last)).order_by(entries.c.seq)
        with self._faults(), self._connection.begin():
            return [Record(*row) for row in self._connection.execute(query).all()]

    def append(self, records: Sequence[Record]) -> None:
        with self._saving():
            _insert(self._connection, records)

    def note(self, key: str) -> str | None:
        with self._faults(), self._connection.begin():
            value: str | None = self._connection.scalar(select(notes.c.value).where(notes.c.key == key))
        return value

    def keep_note(self, key: str, value: str) -> None:
        with self._saving():
            self._connection.execute(notes.insert().prefix_with("OR REPLACE"), {"key": key, "value": value})

    def copy_to(self, path: Path) -> None:
        """A whole copy. Copying the file itself would miss what is still in the write-ahead log."""
        with replacing(path) as draft:
            try:
                self._driver.execute("VACUUM INTO ?", [str(draft)])
            except sqlite3.Error as error:
                raise NotSaved(f"Cannot write {path}: {_reason(error)}.") from error

    def close(self) -> None:
        if self._write and not self._connection.closed:
            # Leaves one plain file. It fails while another process has it open, which then does the same.
            with suppress(sqlite3.Error):
                self._driver.execute("PRAGMA busy_timeout = 0")
                self._driver.execute("PRAGMA journal_mode = DELETE")
        self._connection.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _bring_up_to_date(self, upgrades: Sequence[Upgrade]) -> None:
        (version,) = self._driver.execute("PRAGMA user_version").fetchone()
        if version > len(upgrades):
            raise Problem(f"{self.path} is from a newer MCI Tablet (format {version}). Upgrade to open it.")
        if version < len(upgrades):
            if self._write:
                self.copy_to(unused(self.path.parent, f"{self.path.stem} format {version}", ".bak"))
            else:
                self._move_to_memory()
            with self._connection.begin():
                _upgrade(self._connection, version, upgrades)
        if self._write:
            self._driver.execute("PRAGMA journal_mode = WAL")
            self._driver.execute("PRAGMA synchronous = FULL")

    def _move_to_memory(self) -> None:
        driver, connection = _connect(None, write=True)
        self._driver.backup(driver)
        self._connection.close()
        self._driver, self._connection = driver, connection

    @contextmanager
    def _saving(self) -> Iterator[None]:
        try:
            with self._connection.begin():
                yield
        except (DBAPIError, sqlite3.Error) as error:
            raise NotSaved(f"Not saved to {self.path}: {_reason(error)}.") from error

    @contextmanager
    def _faults(self) -> Iterator[None]:
        try:
            yield
        except (DBAPIError, sqlite3.Error) as error:
            code = getattr(getattr(error, "orig", error), "sqlite_errorcode", sqlite3.SQLITE_ERROR) & 0xFF
            if code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB, sqlite3.SQLITE_ERROR):
                raise Damaged(f"{self.path} is damaged: {_reason(error)}.") from error
            raise Problem(f"Cannot open {self.path}: {_reason(error)}.") from error


def read_records(path: Path) -> list[Record]:
    with IncidentFile(path, write=False) as file:
        return file.records()


def _check_header(path: Path) -> None:
    """Turn a foreign file away before anything can write to it."""
    try:
        size = path.stat().st_size
    except OSError as error:
        raise Problem(f"Cannot open {path}: {cause(error)}.") from error
    # SQLite reads the header: opening the file here would drop the locks of this process's other connections.
    found = 0
    if size and path.is_file():
        try:
            probe = sqlite3.connect(f"{path.absolute().as_uri()}?immutable=1", uri=True)
            try:
                (found,) = probe.execute("PRAGMA application_id").fetchone()
            finally:
                probe.close()
        except sqlite3.Error as error:
            if error.sqlite_errorcode == sqlite3.SQLITE_CANTOPEN:
                raise Problem(f"Cannot open {path}: {_reason(error)}.") from error
            if error.sqlite_errorcode != sqlite3.SQLITE_NOTADB:
                return  # Damage, or a checkpoint under way: the real connection tells which.
    if found != APPLICATION_ID:
        raise Problem(f"{path} is not an MCI Tablet incident.")


def _connect(path: Path | None, write: bool) -> tuple[sqlite3.Connection, Connection]:
    address = f"{path.absolute().as_uri()}?mode={'rw' if write else 'ro'}" if path else ":memory:"
    # The driver's own transactions leave schema changes outside, so they are begun here instead.
    driver = sqlite3.connect(address, uri=True, isolation_level=None)
    engine = create_engine("sqlite://", creator=lambda: driver, poolclass=NullPool, hide_parameters=True)
    event.listen(engine, "begin", lambda _: driver.execute("BEGIN"))
    return driver, engine.connect()


def _upgrade(connection: Connection, version: int, upgrades: Sequence[Upgrade]) -> None:
    for step in upgrades[version:]:
        step(connection)
    connection.exec_driver_sql(f"PRAGMA user_version = {len(upgrades)}")


def _insert(connection: Connection, records: Sequence[Record]) -> None:
    if records:
        rows = [{"writer": r.writer, "seq": r.seq, "body": r.body, "checksum": r.checksum} for r in records]
        connection.execute(_COUNT, {"added": connection.execute(_ADD, rows).rowcount})


def _reason(error: Exception) -> str:
    return str(getattr(error, "orig", error))
