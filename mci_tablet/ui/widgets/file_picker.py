"""Picking a file or a folder by touch, in place of the system's small dialog."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QStandardPaths, QStorageInfo

from mci_tablet.files import cause
from mci_tablet.ui.widgets.controls import Button
from mci_tablet.ui.widgets.layout import column, row
from mci_tablet.ui.widgets.lists import Row, Rows
from mci_tablet.ui.widgets.panels import Panel, TouchWindow
from mci_tablet.ui.widgets.prompts import TextPrompt
from mci_tablet.ui.widgets.theme import GLOVE

_MOUNTS = ("/media/", "/run/media/", "/mnt/", "/Volumes/")


def places() -> list[tuple[str, Path]]:
    """The user's usual folders, then the drives."""
    where = QStandardPaths.StandardLocation
    usual = {"Documents": where.DocumentsLocation, "Downloads": where.DownloadLocation, "Home": where.HomeLocation}
    found = [(name, Path(QStandardPaths.writableLocation(location))) for name, location in usual.items()]
    for volume in QStorageInfo.mountedVolumes():
        root = volume.rootPath()
        if volume.isReady() and (root[1:2] == ":" or root.startswith(_MOUNTS)):
            found.append((f"Drive {volume.name() or Path(root).name or root}", Path(root)))
    return [(name, path) for name, path in found if path.is_dir()]


class FilePrompt(Panel):
    """Picks a file that ends in one of `suffixes`, or with none a folder."""

    def __init__(
        self,
        window: TouchWindow,
        title: str,
        done: Callable[[Path], object],
        suffixes: Sequence[str] = (),
        *,
        start: Path | None = None,
        verb: str = "Save here",
    ) -> None:
        super().__init__(window, title)
        self._title, self._done, self._suffixes = title, done, tuple(suffix.lower() for suffix in suffixes)
        self.folder = start or next((path for _, path in places()), Path.cwd())
        self._places, self._entries = Rows("Places"), Rows("Files and folders")
        self.tools += [
            Button("Up", lambda: self.go(self.folder.parent), "one folder"),
            Button("Type it", self._font_size),
        ]
        listing = column(self._entries)
        if not suffixes:
            listing.add(Button(verb, lambda: self._answer(self.folder), tone="primary", size=GLOVE, font_size=30))
        self.add(row(self._places, (listing, 3)))

    def go(self, folder: Path) -> None:
        self.folder = folder
        self.refresh()
        self._entries.reveal(0)

    def refresh(self) -> None:
        """Looks again each time, so that a drive plugged in meanwhile shows."""
        self.heading.set(self._title, str(self.folder))
        self._places.fill(
            [Row(name, tap=partial(self.go, p), tone="picked" if p == self.folder else "") for name, p in places()]
        )
        kinds = f"no {' or '.join(self._suffixes)} file" if self._suffixes else "no folder"
        self._entries.empty = f"There is {kinds} here."
        try:
            paths = sorted((p for p in self.folder.iterdir() if p.name[0] != "."), key=lambda p: p.name.casefold())
            files = [path for path in paths if path.name.lower().endswith(self._suffixes) and path.is_file()]
            folders = [path for path in paths if path.is_dir()]
        except OSError as error:
            self._entries.empty, files, folders = f"This folder cannot be read: {cause(error)}.", [], []
        rows = [Row(path.name, tap=partial(self._answer, path)) for path in files]
        self._entries.fill(rows + [Row(path.name, tap=partial(self.go, path), note="folder") for path in folders])

    def _font_size(self) -> None:
        self.push(TextPrompt(self.touch_window, "Where is it?", self._typed, str(self.folder), capitals="none"))

    def _typed(self, text: str) -> None:
        path = Path(text)
        try:
            is_folder, is_file = path.is_dir(), path.is_file()
        except OSError:
            is_folder = is_file = False
        if is_folder:
            self.go(path)
        elif is_file and self._suffixes:
            self._answer(path)
        else:
            self.show_message(f"There is no such {'file or ' if self._suffixes else ''}folder: {text}")

    def _answer(self, path: Path) -> None:
        self.leave()
        self._done(path)
