"""Continuing when a drive is full or read-only: in spare room set aside for that, or by moving to another drive."""

import os
import shutil
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from mci_tablet.errors import NotSaved, Problem
from mci_tablet.files import MEGABYTE, make_folder, read_text, replacing, unused
from mci_tablet.incident.log.entry import Record, pack, unpack
from mci_tablet.incident.state import Incident
from mci_tablet.store.file import IncidentFile, read_records
from mci_tablet.store.layout import SUFFIX, marker_of

SPARE_ROOM = 16 * MEGABYTE  # A full write-ahead log, and the entries of some thousands of victims.


class SpareRoom:
    """A file that only takes up room, so that a tablet with one full drive can still go on."""

    def __init__(self, data_folder: Path) -> None:
        self._path = data_folder / "reserve.bin"

    def hold(self) -> None:
        """Set the room aside, if the drive has plenty."""
        with suppress(OSError, Problem):
            if not self._path.exists() and shutil.disk_usage(self._path.parent).free > 4 * SPARE_ROOM:
                with replacing(self._path) as draft:
                    draft.write_bytes(os.urandom(SPARE_ROOM))  # Zeros would take no room on a compressed drive.

    def is_on_drive_of(self, folder: Path) -> bool:
        with suppress(OSError):
            return self._path.stat().st_dev == (folder if folder.exists() else folder.parent).stat().st_dev
        return False

    def release(self) -> None:
        with suppress(OSError):
            self._path.unlink()


def incidents_on(drive: Path) -> Path:
    return drive / "MCI Tablet" / "incidents"


def move(file: IncidentFile, incident: Incident, folder: Path) -> None:
    """Continue in `folder` with every entry and note. The old file stays. On a Problem, nothing has changed."""
    old = file.path
    new = unused(make_folder(folder), old.stem, SUFFIX)
    IncidentFile.create(new, _all_records(file, incident), file.notes())
    file.switch_to(new)
    with suppress(OSError):  # A full drive often has room for a name, if not for the text.
        marker_of(old).touch(mode=0o600)
        marker_of(old).write_text(str(new.absolute()), encoding="utf-8")


def is_behind(path: Path, folders: Iterable[Path]) -> bool:
    """Whether a file of the same incident in one of `folders` has entries that this one lacks."""
    for other in _same_named(path, folders):
        with suppress(Problem):
            here, there = _by_id(read_records(path)).keys(), _by_id(read_records(other)).keys()
            if here & there and there - here:
                return True
    return False


def catch_up(path: Path, folders: Iterable[Path]) -> Path:
    """Before opening: copy in what was entered on another drive, and return the file to continue in.

    That is `path` if it can be written again, and else the other one.
    """
    marked, found = path, False
    for other in _same_named(path, folders):
        with suppress(Problem):
            here, there = _by_id(read_records(path)), _by_id(read_records(other))
            if here.keys().isdisjoint(there):
                continue
            try:
                _add(path, [record for id, record in there.items() if id not in here], other)
            except NotSaved:
                _add(other, [record for id, record in here.items() if id not in there], path)
                path = other
            found = True
    if found and path == marked:
        with suppress(OSError):
            marker_of(path).unlink()
    return path


def missing_entries_warning(path: Path) -> str:
    """After `catch_up`: a warning if later entries are in a place that is out of reach, or else nothing."""
    if not marker_of(path).exists():
        return ""
    where = moved_to(path) or "another drive"
    return f"This incident went on in {where}, which is out of reach. What was entered there is missing here."


def _all_records(file: IncidentFile, incident: Incident) -> list[Record]:
    """The file's own bytes where it still gives them, since memory drops what a newer release added to an entry."""
    records = {id: pack(entry) for id, entry in incident.entries.items()}
    with suppress(Problem):
        for record in file.records():
            records[unpack(record).id] = record
    return list(records.values())


def _same_named(path: Path, folders: Iterable[Path]) -> list[Path]:
    found = [Path(marked)] if (marked := moved_to(path)) else []
    for folder in folders:
        with suppress(OSError):
            found += (other for other in sorted(folder.glob(f"*{SUFFIX}")) if other.stem.startswith(path.stem))
    return [other for other in dict.fromkeys(found) if other != path]


def moved_to(path: Path) -> str:
    """Where the incident was continued, if its marker says."""
    with suppress(Problem):
        return read_text(marker_of(path), 4096)
    return ""


def _by_id(records: Iterable[Record]) -> dict[tuple[str, int], Record]:
    return {(record.writer, record.seq): record for record in records}


def _add(path: Path, records: list[Record], source: Path) -> None:
    if records:
        for record in records:
            unpack(record)  # Damage must not spread.
        with IncidentFile(source, write=False) as other, IncidentFile(path) as file:
            file.append(records)
            for key, value in other.notes().items():
                if file.note(key) is None:
                    file.save_note(key, value)
