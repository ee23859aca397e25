"""An incident's SQLite file: one connection, WAL with full sync, one transaction per action."""

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Self

from sqlalchemy import Connection, Integer, bindparam, cast, func, select

from mci_tablet.errors import Damaged, NotSaved, Problem
from mci_tablet.files import replacing, unused
from mci_tablet.incident.log.entry import Record, checksum
from mci_tablet.store.connection import FAULTS, Mode, check_header, connect, is_damage, reason, why_no_log
from mci_tablet.store.layout import APPLICATION_ID, COUNT, PAGE, log_of
from mci_tablet.store.schema import UPGRADES, Upgrade, entries, notes

_ADD = entries.insert().prefix_with("OR IGNORE")
_NOTE = notes.insert().prefix_with("OR REPLACE")
_COUNT = notes.update().where(notes.c.key == COUNT).values(value=cast(notes.c.value, Integer) + bindparam("added"))
_READ = select(entries.c.writer, entries.c.seq, entries.c.body, entries.c.checksum)


class IncidentFile:
    """Nothing is written until something is added, but for an upgrade. With `write=False`, not even that."""

    def __init__(self, path: Path, *, write: bool = True, upgrades: Sequence[Upgrade] = UPGRADES) -> None:
        self.path, self._write, self._logging = path, write, False
        self.parted_from_log = check_header(path)  # Copied while in use, so its latest entries may be elsewhere.
        mode: Mode = "mode=rw" if write else "mode=ro"
        if self.parted_from_log and (not write or why_no_log(path)):
            mode = "immutable=1"  # Or SQLite would have to make a new log just to read it.
        with self._reading():
            self._driver, self._connection = connect(path, mode)
        try:
            with self._reading():
                self._bring_up_to_date(upgrades)
                self._last_notes = self._read_notes()
        except BaseException:
            self._connection.close()
            raise

    @staticmethod
    def create(path: Path, records: Sequence[Record], kept_notes: Mapping[str, str] | None = None) -> None:
        """Write a new file, whole or not at all. Raises NotSaved."""
        with _drafting(path) as draft:
            driver, connection = connect(draft)
            with connection:
                driver.execute(f"PRAGMA page_size = {PAGE}")
                driver.execute("PRAGMA journal_mode = MEMORY")
                with connection.begin():
                    driver.execute(f"PRAGMA application_id = {APPLICATION_ID}")
                    _upgrade(connection, 0, UPGRADES)
                    _insert(connection, records)
                    for key, value in (kept_notes or {}).items():
                        connection.execute(_NOTE, {"key": key, "value": value})
            log_of(path).unlink(missing_ok=True)  # SQLite would lay an earlier file's log over this one.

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
        with self._saving():
            _insert(self._connection, records)

    def note(self, key: str) -> str | None:
        """If the drive has failed, as it last stood."""
        with suppress(*FAULTS):
            self._last_notes = self._read_notes()
        return self._last_notes.get(key)

    def notes(self) -> dict[str, str]:
        """Those to carry along to a new file of this incident."""
        self.note(COUNT)
        return {key: value for key, value in self._last_notes.items() if key != COUNT}

    def keep_note(self, key: str, value: str) -> None:
        with self._saving():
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
                    raise Damaged(f"{self.path} is damaged: entry {count} was altered.")
            self._check_count(count)
        return count

    def copy_to(self, path: Path) -> None:
        """A whole copy. Copying the file itself would miss what is still in the write-ahead log."""
        with _drafting(path) as draft:
            self._driver.execute("VACUUM INTO ?", [str(draft)])

    def go_on_in(self, path: Path) -> None:
        """From now on be the file at `path`, so that the logbook and the link need not be made again."""
        other = IncidentFile(path)
        self.close()
        vars(self).update(vars(other))

    def close(self) -> None:
        if self._write and not self._connection.closed:
            # Leaves one plain file. It fails while another process has it open, which then does the same.
            with suppress(*FAULTS):
                self._driver.execute("PRAGMA busy_timeout = 0")
                self._driver.execute("PRAGMA journal_mode = MEMORY")
        self._connection.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _bring_up_to_date(self, upgrades: Sequence[Upgrade]) -> None:
        (version,) = self._driver.execute("PRAGMA user_version").fetchone()
        if version > len(upgrades):
            raise Problem(f"{self.path} is from a newer MCI Tablet (format {version}). Upgrade to open it.")
        if version < 1:
            raise Damaged(f"{self.path} is damaged: its format version is missing.")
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

    def _start_logging(self) -> None:
        self._driver.execute("PRAGMA synchronous = FULL")
        if self._driver.execute("PRAGMA journal_mode").fetchone() != ("wal",):
            if why := why_no_log(self.path):
                raise NotSaved(f"Not saved to {self.path}: {why}.")
            # The switch changes one sector. With its journal in memory, a kill leaves nothing to roll back.
            self._driver.execute("PRAGMA journal_mode = MEMORY")
            if self._driver.execute("PRAGMA journal_mode = WAL").fetchone() != ("wal",):
                self._driver.execute("PRAGMA journal_mode = DELETE")
        self._logging = True

    def _read_notes(self) -> dict[str, str]:
        with self._connection.begin():
            return {str(key): str(value) for key, value in self._connection.execute(select(notes))}

    def _check_structure(self, check: str) -> None:
        if self._driver.execute(f"PRAGMA {check}(1)").fetchone() != ("ok",):
            raise Damaged(f"{self.path} is damaged: part of the file cannot be read.")

    def _check_count(self, found: int) -> None:
        counted = str(self._connection.scalar(select(notes.c.value).where(notes.c.key == COUNT)))
        last = self._connection.scalar(select(func.max(entries.c.arrival))) or 0
        if not counted.isdecimal():
            raise Damaged(f"{self.path} is damaged: its count of entries is missing.")
        if counted != str(found) or last != found:
            due = last if counted == str(found) else counted
            raise Damaged(f"{self.path} is damaged: it should hold {due} entries, and holds {found}.")

    @contextmanager
    def _saving(self) -> Iterator[None]:
        if not os.access(self.path, os.F_OK):  # Linux would let us go on writing to a file that nobody can open.
            raise NotSaved(f"Not saved to {self.path}: the file is gone, or its drive was taken out.")
        try:
            if not self._logging:
                self._start_logging()
            with self._connection.begin():
                yield
        except FAULTS as error:
            raise NotSaved(f"Not saved to {self.path}: {reason(error, self.path)}.") from error

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except FAULTS as error:
            if is_damage(error):
                raise Damaged(f"{self.path} is damaged: {reason(error, self.path)}.") from error
            raise Problem(f"Cannot open {self.path}: {reason(error, self.path)}.") from error


def read_records(path: Path) -> list[Record]:
    with IncidentFile(path, write=False) as file:
        return file.records()


@contextmanager
def _drafting(path: Path) -> Iterator[Path]:
    try:
        with replacing(path) as draft:
            yield draft
    except FAULTS as error:
        raise NotSaved(f"Cannot write {path}: {reason(error, path)}. Nothing was changed.") from error
    except Problem as problem:
        raise NotSaved(str(problem)) from problem


def _upgrade(connection: Connection, version: int, upgrades: Sequence[Upgrade]) -> None:
    for step in upgrades[version:]:
        step(connection)
    connection.exec_driver_sql(f"PRAGMA user_version = {len(upgrades)}")


def _insert(connection: Connection, records: Sequence[Record]) -> None:
    if records:
        rows = [{"writer": r.writer, "seq": r.seq, "body": r.body, "checksum": r.checksum} for r in records]
        connection.execute(_COUNT, {"added": connection.execute(_ADD, rows).rowcount})
