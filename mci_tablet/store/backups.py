"""Backups of incidents on the tablet and its second drive: made, verified, thinned by age, and found again."""

import os
import re
import shutil
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from datetime import datetime, timedelta
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

from mci_tablet.errors import Damaged, Problem
from mci_tablet.files import MEGABYTE, cause, delete, make_folder, rename, safe_name
from mci_tablet.store.layout import SEALED_SUFFIX, SUFFIX, wal_of

# Up to each age, one backup is kept from each period.
THINNING = (
    (timedelta(minutes=3), timedelta(minutes=1)),
    (timedelta(hours=1), timedelta(minutes=15)),
    (timedelta(days=1), timedelta(hours=6)),
    (timedelta(days=7), timedelta(days=1)),
    (timedelta.max, timedelta(days=3650)),
)
ROOM_TO_SPARE = 20 * MEGABYTE  # A backup never takes the room that the next entries need.
_TIME = "%Y-%m-%d %H%M%S%z"
_NAME = re.compile(r"(\d{4}-\d\d-\d\d \d{6}[+-]\d{4}), (\d+) entries")


class Backup(NamedTuple):
    """They sort by entries before time, since a clock can be wrong and an incident only grows."""

    entries: int
    made: datetime
    path: Path

    @property
    def is_sealed(self) -> bool:
        return self.path.suffix == SEALED_SUFFIX


class Backups:
    """A folder for each incident, on the tablet and also on a card that may be absent.

    With `agency_keys`, those on the card are sealed under the first. Those on the tablet never need a key.
    """

    def __init__(self, data_folder: Path, card: str = "", agency_keys: Sequence[str] = ()) -> None:
        self.own = data_folder / "backups"
        self.card = backups_on(Path(card)) if card else None
        self.agency_keys = agency_keys
        self._roots = [root for root in (self.own, self.card) if root]

    @property
    def absent_card(self) -> Path | None:
        """The second backup folder, if one is set and is not there."""
        return self.card.parents[1] if self.card and not os.access(self.card.parents[1], os.F_OK) else None

    def make(self, path: Path, incident: str, now: datetime) -> dict[Path, Problem]:
        """Back up a file, in use or not, from any thread. Returns what went wrong in each place where something did."""
        troubles = {}
        for root in self._roots:
            try:
                self._make_in(root, path, incident, now)
            except OSError as error:
                troubles[root] = Problem(f"Cannot back up to {root}: {cause(error)}.")
            except Problem as problem:
                troubles[root] = problem
        return troubles

    def of(self, path: Path, ids: Collection[str]) -> list[Backup]:
        """An incident's backups, fullest first. Only if it has no id left does the file's name decide."""
        folders = self.folders(ids or self.ids_by_name(path))
        return sorted((backup for folder in folders for backup in backups_in(folder)), reverse=True)

    def ids_by_name(self, path: Path) -> set[str]:
        """The incident that was last backed up from a file of this name, if any was."""
        folders = [folder for root in self._roots for folder in _inside(root)]
        named = [folder for folder in folders if folder.name.rpartition(" ")[0] == safe_name(path.stem)]
        latest = max((each for folder in named for each in backups_in(folder)), key=attrgetter("made"), default=None)
        return {_id(latest.path.parent)} if latest else set()

    def folders(self, ids: Collection[str], other_roots: Iterable[Path] = ()) -> list[Path]:
        """Those that hold an incident's backups."""
        wanted, roots = {_as_name(id) for id in ids}, dict.fromkeys((*self._roots, *other_roots))
        return [folder for root in roots for folder in _inside(root) if _id(folder) in wanted]

    def plain_on_card(self) -> list[Backup]:
        return [backup for backup in self._on_card() if not backup.is_sealed]

    def seal_plain_on_card(self) -> None:
        """Replace with sealed ones the backups that were made with no key. One that is damaged stays as it is."""
        for backup in self.plain_on_card():
            with suppress(Damaged):
                _seal(backup.path, backup.path.parent, backup.made, self.agency_keys[0])
                delete(backup.path)

    def _make_in(self, root: Path, path: Path, incident: str, now: datetime) -> None:
        if root == self.card and self.absent_card:
            raise Problem(f"The backup folder {self.absent_card} is not there.")
        folder = make_folder(make_folder(root) / f"{safe_name(path.stem)} {_as_name(incident)}")
        size = sum(part.stat().st_size for part in (path, wal_of(path)) if part.exists())
        if shutil.disk_usage(folder).free < size + ROOM_TO_SPARE:
            raise Problem(f"There is no room for a backup in {root}.")
        try:
            if root == self.card and self.agency_keys:
                self._drop_plain(incident, up_to=_seal(path, folder, now, self.agency_keys[0]))
                self._add_current_key()
            else:
                _copy(path, folder, now)
        finally:
            for draft in folder.glob("*.part"):  # A kill may have left others.
                delete(draft)
        _thin(root, now)

    def _drop_plain(self, incident: str, up_to: int) -> None:
        """The plain backups on the card that a sealed one of the same incident has made needless."""
        for backup in self.plain_on_card():
            if _id(backup.path.parent) == _as_name(incident) and backup.entries <= up_to:
                delete(backup.path)

    def _add_current_key(self) -> None:
        """Let a tablet that has only the current key open the card's backups from before the key was changed."""
        from mci_tablet.store.sealed import read_sealed, secret_that_opens, write_sealed

        current, *earlier = self.agency_keys
        if not earlier:
            return
        for backup in self._on_card():
            key = secret_that_opens(backup.path, self.agency_keys) if backup.is_sealed else None
            if key and key != current:
                with suppress(Problem):
                    contents = read_sealed(backup.path, [key])
                    write_sealed(backup.path, contents.records, contents.codes, current, key)

    def _on_card(self) -> list[Backup]:
        return [backup for folder in _inside(self.card) for backup in backups_in(folder)] if self.card else []


def backups_on(drive: Path) -> Path:
    return drive / "MCI Tablet" / "backups"


def backups_in(folder: Path) -> list[Backup]:
    found = []
    for path in _inside(folder):
        if path.suffix in (SUFFIX, SEALED_SUFFIX) and (name := _NAME.fullmatch(path.stem)):
            with suppress(ValueError):
                found.append(Backup(int(name[2]), datetime.strptime(name[1], _TIME), path))  # noqa: DTZ007
    return found


def worth_keeping(backups: Iterable[Backup], now: datetime) -> set[Backup]:
    """The fullest of each period, and so always the fullest of all."""
    kept = {}
    for backup in sorted(backups):
        period = next(period for age, period in THINNING if abs(now - backup.made) <= age)
        kept[period, backup.made.timestamp() // period.total_seconds()] = backup
    return set(kept.values())


def _copy(path: Path, folder: Path, now: datetime) -> None:
    from mci_tablet.store.file import IncidentFile

    draft = folder / "unverified.part"
    with IncidentFile(path, write=False) as file:
        file.copy_to(draft)
    with IncidentFile(draft, write=False) as copy:
        entries = copy.verify()  # Or a damaged copy could crowd out the sound ones.
    rename(draft, folder / _file_name(now, entries, SUFFIX))


def _seal(path: Path, folder: Path, now: datetime, agency_key: str) -> int:
    """Nothing plain is written on the way. Returns the number of entries."""
    from mci_tablet.store.sealed import read_sealed, seal_file

    draft = folder / f"{os.urandom(6).hex()}.part"
    seal_file(path, draft, agency_key)
    entries = len(read_sealed(draft, [agency_key]).records)
    rename(draft, folder / _file_name(now, entries, SEALED_SUFFIX))
    return entries


def _file_name(made: datetime, entries: int, suffix: str) -> str:
    return f"{made:{_TIME}}, {entries} entries{suffix}"


def _thin(root: Path, now: datetime) -> None:
    for folder in _inside(root):
        backups = backups_in(folder)
        for backup in set(backups) - worth_keeping(backups, now):
            with suppress(OSError):  # Windows keeps a file that is being read. The next round gets it.
                backup.path.unlink()


def _inside(folder: Path) -> list[Path]:
    try:
        return list(folder.iterdir())
    except OSError:
        return []


def _id(folder: Path) -> str:
    return folder.name.rpartition(" ")[2]


def _as_name(incident: str) -> str:
    return re.sub(r"\W", "_", incident)[:32]
