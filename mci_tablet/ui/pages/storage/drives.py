"""The places besides the tablet's own folder where an incident can be kept."""

import os
import shutil
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from mci_tablet.files import MEGABYTE
from mci_tablet.store.relocation import incidents_on
from mci_tablet.ui.widgets.file_picker import places


class Room(NamedTuple):
    name: str
    folder: Path
    free: int

    @property
    def words(self) -> str:
        megabytes = self.free // MEGABYTE
        return f"{megabytes // 1000:,} GB free" if megabytes >= 2000 else f"{megabytes:,} MB free"


def other_folders(card: str) -> list[Path]:
    return list(dict.fromkeys(incidents_on(root) for _, root in _roots(card)))


def with_room(card: str, besides: Path) -> list[Room]:
    """One place on each drive that can be written."""
    found: dict[int, Room] = {}
    for name, root in _roots(card):
        with suppress(OSError):
            room = Room(name, incidents_on(root), shutil.disk_usage(root).free)
            if room.free > MEGABYTE and os.access(root, os.W_OK) and room.folder != besides:
                found.setdefault(root.stat().st_dev, room)
    return list(found.values())


def _roots(card: str) -> list[tuple[str, Path]]:
    return [*([("Backup folder", Path(card))] if card else []), *places()]
