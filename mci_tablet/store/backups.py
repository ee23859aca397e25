"""Backups of incidents on the tablet and its second drive: made, verified, thinned by age, and found again."""

import re
import shutil
from collections.abc import Collection, Iterable
from contextlib import suppress
from datetime import datetime, timedelta
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

from mci_tablet.errors import Problem
from mci_tablet.files import MEGABYTE, cause, delete, make_folder, rename, safe_name
from mci_tablet.store.layout import SUFFIX, log_of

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


class Backups:
    """A folder for each incident, on the tablet and also on a card that may be absent."""

    def __init__(self, data_folder: Path, card: str = "") -> None:
        self.own = data_folder / "backups"
        self.card = Path(card) / "MCI Tablet" / "backups" if card else None
        self._roots = [root for root in (self.own, self.card) if root]

    def make(self, path: Path, incident: str, now: datetime) -> dict[Path, Problem]:
        """Back up a file, in use or not, from any thread. Returns what went wrong in each place where something did."""
        troubles = {}
        for root in self._roots:
            try:
                if root == self.card and not _is_folder(root.parents[1]):
                    raise Problem(f"The backup folder {root.parents[1]} is not there.")
                _copy(path, root, incident, now)
                _thin(root, now)
            except OSError as error:
                troubles[root] = Problem(f"Cannot back up to {root}: {cause(error)}.")
            except Problem as problem:
                troubles[root] = problem
        return troubles

    def of(self, path: Path, ids: Collection[str]) -> list[Backup]:
        """An incident's backups, fullest first. Only if it has no id left does the file's name decide."""
        folders = self._folders(ids)
        if not ids:
            named = [f for f in self._every_folder() if f.name.rpartition(" ")[0] == safe_name(path.stem)]
            latest = max(
                (backup for folder in named for backup in _backups_in(folder)), key=attrgetter("made"), default=None
            )
            folders = self._folders([_id(latest.path.parent)] if latest else [])
        return sorted((backup for folder in folders for backup in _backups_in(folder)), reverse=True)

    def delete(self, ids: Collection[str]) -> None:
        """Raises OSError."""
        for folder in self._folders(ids):
            shutil.rmtree(folder)

    def _folders(self, ids: Collection[str]) -> list[Path]:
        wanted = {_as_name(id) for id in ids}
        return [folder for folder in self._every_folder() if _id(folder) in wanted]

    def _every_folder(self) -> list[Path]:
        return [folder for root in self._roots for folder in _inside(root)]


def worth_keeping(backups: Iterable[Backup], now: datetime) -> set[Backup]:
    """The fullest of each period, and so always the fullest of all."""
    kept = {}
    for backup in sorted(backups):
        period = next(period for age, period in THINNING if abs(now - backup.made) <= age)
        kept[period, backup.made.timestamp() // period.total_seconds()] = backup
    return set(kept.values())


def _copy(path: Path, root: Path, incident: str, now: datetime) -> None:
    from mci_tablet.store.file import IncidentFile

    folder = make_folder(make_folder(root) / f"{safe_name(path.stem)} {_as_name(incident)}")
    size = sum(part.stat().st_size for part in (path, log_of(path)) if part.exists())
    if shutil.disk_usage(folder).free < size + ROOM_TO_SPARE:
        raise Problem(f"There is no room for a backup in {root}.")
    draft = folder / "unverified.part"
    try:
        with IncidentFile(path, write=False) as file:
            file.copy_to(draft)
        with IncidentFile(draft, write=False) as copy:
            entries = copy.verify()  # Or a damaged copy could crowd out the sound ones.
        rename(draft, folder / f"{now:{_TIME}}, {entries} entries{SUFFIX}")
    finally:
        for left in folder.glob("*.part"):  # A kill may have left others.
            delete(left)


def _thin(root: Path, now: datetime) -> None:
    for folder in _inside(root):
        backups = _backups_in(folder)
        for backup in set(backups) - worth_keeping(backups, now):
            with suppress(OSError):  # Windows keeps a file that is being read. The next round gets it.
                backup.path.unlink()


def _backups_in(folder: Path) -> list[Backup]:
    found = []
    for path in _inside(folder):
        if path.suffix == SUFFIX and (name := _NAME.fullmatch(path.stem)):
            with suppress(ValueError):
                found.append(Backup(int(name[2]), datetime.strptime(name[1], _TIME), path))  # noqa: DTZ007
    return found


def _inside(folder: Path) -> list[Path]:
    try:
        return list(folder.iterdir())
    except OSError:
        return []


def _is_folder(path: Path) -> bool:
    with suppress(OSError):
        return path.is_dir()
    return False


def _id(folder: Path) -> str:
    return folder.name.rpartition(" ")[2]


def _as_name(incident: str) -> str:
    return re.sub(r"\W", "_", incident)[:32]
