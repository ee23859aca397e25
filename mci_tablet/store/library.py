"""Lists the incidents that a tablet keeps, and moves them to and from the archive."""

from collections.abc import Collection, Iterable
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import Self

import msgspec
from msgspec import Struct

from mci_tablet.errors import Damaged, Problem
from mci_tablet.files import MEGABYTE, cause, make_folder, move, read_bytes, unused, write_bytes
from mci_tablet.incident.log.entry import unpack
from mci_tablet.incident.state import Incident
from mci_tablet.store.file import IncidentFile, read_records
from mci_tablet.store.layout import SUFFIX, parts_of, wal_of

Fingerprint = tuple[int, ...]  # Sizes and times, which change whenever the file does.


class IncidentSummary(Struct, frozen=True):
    name: str
    opened: datetime
    drill: bool
    closed: bool
    victims: int

    @classmethod
    def of(cls, incident: Incident) -> Self:
        victims = sum(count.total for count in incident.tally.values())
        return cls(incident.name, incident.opened.when, incident.drill, bool(incident.command.closed), victims)


class ListedIncident(Struct, frozen=True):
    """With neither a summary nor trouble, the file has yet to be read."""

    path: Path
    changed: float
    summary: IncidentSummary | None = None
    trouble: str = ""

    @property
    def name(self) -> str:
        return self.summary.name if self.summary else self.path.stem

    @property
    def is_read(self) -> bool:
        return bool(self.summary or self.trouble)


class IncidentLibrary:
    """Listing opens no incident: summaries come from an index, which is only a cache and may be deleted."""

    def __init__(self, data_folder: Path) -> None:
        self.incidents = data_folder / "incidents"
        self.archive = data_folder / "archive"
        self._index_file = data_folder / "index.json"
        self._copies_file = data_folder / "copies.json"
        self._index: dict[str, tuple[Fingerprint, IncidentSummary]] = {}
        with suppress(Problem, msgspec.DecodeError, ValueError, RecursionError):
            data = read_bytes(self._index_file, 20 * MEGABYTE)
            self._index = msgspec.json.decode(data, type=dict[str, tuple[Fingerprint, IncidentSummary]])

    def listed(self, folders: Iterable[Path]) -> list[ListedIncident]:
        """Newest first."""
        found = []
        for folder in folders:
            with suppress(OSError):
                found += [self._as_indexed(path) for path in folder.glob(f"*{SUFFIX}") if path.is_file()]
        return sorted(found, key=lambda item: -(item.summary.opened.timestamp() if item.summary else item.changed))

    def find(self, ids: Collection[str]) -> Path | None:
        """This tablet's file of an incident, archived or not."""
        paths = (item.path for folder in (self.incidents, self.archive) for item in self.listed([folder]))
        return next((path for path in paths if incident_in(path) in ids), None)

    def read(self, item: ListedIncident) -> ListedIncident:
        """The slow part, for another thread. A file that cannot be used comes back with its trouble."""
        try:
            fingerprint = _fingerprint(item.path)
            incident = Incident(unpack(record) for record in read_records(item.path))
            if not incident.is_open:
                raise Damaged("Its opening entry is missing.")
        except (Problem, OSError) as error:
            return ListedIncident(
                item.path, item.changed, trouble="damaged" if isinstance(error, Damaged) else "cannot be read"
            )
        self._index[str(item.path)] = fingerprint, IncidentSummary.of(incident)
        return ListedIncident(item.path, item.changed, IncidentSummary.of(incident))

    def save_index(self) -> None:
        with suppress(Problem, OSError):
            index = {path: known for path, known in self._index.copy().items() if Path(path).exists()}
            write_bytes(self._index_file, msgspec.json.encode(index))

    def move(self, path: Path, folder: Path) -> Path:
        """Into the archive or back out. The file must be closed."""
        new = unused(make_folder(folder), path.stem, SUFFIX)
        moved: list[tuple[Path, Path]] = []
        try:
            for part, to in zip(parts_of(path), parts_of(new), strict=True):
                if part.exists() or part == path:
                    move(part, to)
                    moved.append((to, part))
        except OSError as error:
            for part, back in moved:
                with suppress(OSError):
                    move(part, back)
            raise Problem(f"Cannot move {path}: {cause(error)}. Nothing was changed.") from error
        if known := self._index.pop(str(path), None):
            self._index[str(new)] = known
            self.save_index()
        return new

    def saved_copies(self, ids: Collection[str]) -> list[Path]:
        """Where an officer saved copies of an incident. They may have been moved or deleted since."""
        return [Path(path) for path, id in self._read_saved_copies().items() if id in ids]

    def note_saved_copy(self, incident: str, path: Path) -> None:
        self._write_saved_copies(self._read_saved_copies() | {str(path.absolute()): incident})

    def forget_saved_copies(self, ids: Collection[str]) -> None:
        if self.saved_copies(ids):
            self._write_saved_copies({path: id for path, id in self._read_saved_copies().items() if id not in ids})

    def _read_saved_copies(self) -> dict[str, str]:
        with suppress(Problem, msgspec.DecodeError, ValueError, RecursionError):
            return msgspec.json.decode(read_bytes(self._copies_file, 20 * MEGABYTE), type=dict[str, str])
        return {}

    def _write_saved_copies(self, incident_by_path: dict[str, str]) -> None:
        with suppress(Problem):
            write_bytes(self._copies_file, msgspec.json.encode(incident_by_path))

    def _as_indexed(self, path: Path) -> ListedIncident:
        fingerprint, summary = self._index.get(str(path), ((), None))
        return ListedIncident(path, path.stat().st_mtime, summary if fingerprint == _fingerprint(path) else None)


def incident_in(path: Path) -> str:
    """The id of the incident in a file, or nothing if it cannot be read."""
    with suppress(Problem), IncidentFile(path, write=False) as file:
        if first := file.first():
            return unpack(first).incident
    return ""


def _fingerprint(path: Path) -> Fingerprint:
    parts = [path.stat(), *([wal_of(path).stat()] if wal_of(path).exists() else [])]
    return tuple(number for part in parts for number in (part.st_size, part.st_mtime_ns))
