"""The places besides the tablet's data folder where an incident can be kept. Call these off the window's thread."""

import shutil
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from mci_tablet.files import MEGABYTE, why_not_writable
from mci_tablet.store.relocation import incidents_on
from mci_tablet.ui.widgets.file_picker import places


class Refuge(NamedTuple):
    """A folder in which an incident can continue when its own drive fails."""

    name: str
    folder: Path
    free: int

    @property
    def room(self) -> str:
        megabytes = self.free // MEGABYTE
        return f"{megabytes // 1000:,} GB free" if megabytes >= 2000 else f"{megabytes:,} MB free"


def other_drives(card: str) -> list[Path]:
    """The second backup folder, the user's usual folders, and the root of each drive."""
    return list(dict.fromkeys(root for _, root in _roots(card)))


def other_folders(card: str) -> list[Path]:
    """Where an incident may have been moved to. The folders need not exist."""
    return list(map(incidents_on, other_drives(card)))


def find_refuges(card: str, besides: Path) -> list[Refuge]:
    """One on each drive that has room and can be written."""
    by_device: dict[int, Refuge] = {}
    for name, root in _roots(card):
        with suppress(OSError):
            refuge, device = Refuge(name, incidents_on(root), shutil.disk_usage(root).free), root.stat().st_dev
            is_candidate = device not in by_device and refuge.free > MEGABYTE and refuge.folder != besides
            if is_candidate and not why_not_writable(root):
                by_device[device] = refuge
    return list(by_device.values())


def _roots(card: str) -> list[tuple[str, Path]]:
    """No network drive is among them: one that is offline takes many seconds to say so."""
    local = [(place.name, place.folder) for place in places() if not place.is_network]
    return [("Backup folder", Path(card)), *local] if card else local
