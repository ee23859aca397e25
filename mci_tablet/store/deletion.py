"""Deleting an incident for good: finding every copy of it, removing them, and naming whatever remains."""

import os
import re
import shutil
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from mci_tablet.errors import Problem
from mci_tablet.files import cause, delete, read_bytes
from mci_tablet.store.backups import Backups, backups_in, backups_on
from mci_tablet.store.layout import SUFFIX, parts_of, wal_of
from mci_tablet.store.library import IncidentLibrary
from mci_tablet.store.relocation import incidents_on, moved_to
from mci_tablet.store.salvage import LARGEST_FILE

_ENTRY_START = re.compile(rb'\{"incident":"([\w-]{1,64})"')


@dataclass(frozen=True)
class IncidentCopies:
    """Everything of one incident that this tablet knows of."""

    ids: frozenset[str]
    files: list[Path]  # Those that Past incidents lists, such as a recovered file and its damaged original.
    leftovers: list[Path]  # Drafts that a crash left, and copies made before an upgrade.
    backup_folders: list[Path]
    saved: list[Path]  # Those that an officer saved elsewhere. They were meant to outlast it, so they stay.
    out_of_reach: list[Path]  # Places that may hold more.

    @property
    def backups(self) -> int:
        return sum(len(backups_in(folder)) for folder in self.backup_folders)


def find_copies(
    path: Path,
    library: IncidentLibrary,
    backups: Backups,
    drives: Collection[Path] = (),
    in_use: Mapping[Path, Collection[str]] | None = None,
) -> IncidentCopies:
    """Search the tablet and `drives`. `in_use` gives the incident ids of each open file, which must not be read."""
    folders = [library.incidents, library.archive, path.parent, *map(incidents_on, drives)]
    targets = [Path(target) for file in _files_in(folders) if (target := moved_to(file))]

    def ids_in(file: Path) -> set[str]:
        return set((in_use or {}).get(file.absolute()) or _ids_in(file, backups))

    ids_by_file = {file: ids_in(file) for file in _files_in([*folders, *(target.parent for target in targets)])}
    ids = _with_united(ids_by_file.get(path, set()), ids_by_file.values())
    found = [path, *(file for file, its_ids in ids_by_file.items() if its_ids & ids and file != path)]
    stray = [file for file in _files_in(drives) if file.suffix == SUFFIX and file not in found and ids_in(file) & ids]
    noted = [copy for copy in library.saved_copies(ids) if _exists(copy) or not _exists(copy.parent)]
    absent = [Path(target) for file in found if (target := moved_to(file)) and not _exists(Path(target).parent)]
    return IncidentCopies(
        ids=frozenset(ids),
        files=[file for file in found if file.suffix == SUFFIX],
        leftovers=[file for file in found if file.suffix != SUFFIX],
        backup_folders=backups.folders(ids, map(backups_on, drives)),
        saved=[copy for copy in dict.fromkeys(noted + stray) if copy not in found],
        out_of_reach=[*absent, *([backups.card] if backups.card and backups.absent_card else [])],
    )


def delete_file(path: Path, library: IncidentLibrary) -> None:
    """One file of an incident that has others. Raises Problem."""
    failures = list(_delete_each(parts_of(path)))
    library.save_index()
    if failures:
        raise Problem(failures[0])


def delete_copies(copies: IncidentCopies, library: IncidentLibrary) -> list[str]:
    """Delete all that can be, and return a sentence for each thing that remains.

    If a backup cannot be deleted, the incident's own files stay too, so that it is still listed for another try.
    """
    backups = [file for folder in copies.backup_folders for file in folder.rglob("*") if file.is_file()]
    remains = list(_delete_each([*backups, *(part for file in copies.leftovers for part in parts_of(file))]))
    if remains:
        remains += [f"Kept, so that you can try again: {file}" for file in copies.files]
    else:
        for folder in copies.backup_folders:
            shutil.rmtree(folder, ignore_errors=True)
        remains += _delete_each(part for file in copies.files for part in parts_of(file))
    if not remains:
        library.forget_saved_copies(copies.ids)
    library.save_index()
    remains += [f"Out of reach, with whatever it holds of this incident: {place}" for place in copies.out_of_reach]
    return remains + [f"A copy that was saved: {copy}" for copy in copies.saved]


def _delete_each(paths: Iterable[Path]) -> Iterator[str]:
    for path in filter(_exists, paths):
        try:
            delete(path)
        except OSError as error:
            yield f"Cannot delete {path}: {cause(error)}."


def _files_in(folders: Iterable[Path]) -> list[Path]:
    """Every file that could hold entries. A write-ahead log stands for its incident file, even if that is gone."""
    found = []
    for folder in dict.fromkeys(folders):
        with suppress(OSError):
            for path in sorted(folder.iterdir()):
                if path.suffix in (SUFFIX, ".bak", ".part", f"{SUFFIX}-wal") and path.is_file():
                    found.append(path.with_name(path.name.removesuffix("-wal")))
    return list(dict.fromkeys(found))


def _ids_in(path: Path, backups: Backups) -> set[str]:
    """Read from the raw bytes, so that a damaged file is recognized too. One with no entry left goes by its name."""
    ids: set[str] = set()
    for part in (path, wal_of(path)):
        with suppress(Problem):
            ids.update(id.decode() for id in set(_ENTRY_START.findall(read_bytes(part, LARGEST_FILE))))
    return ids or backups.ids_by_name(path)


def _with_united(ids: set[str], others: Collection[set[str]]) -> set[str]:
    """With the ids of every incident that was united with this one, in any file."""
    while more := set[str]().union(*(other for other in others if other & ids)) - ids:
        ids = ids | more
    return ids


def _exists(path: Path) -> bool:
    return os.access(path, os.F_OK)
