"""Picking a file or a folder by touch, in place of the system's small dialog."""

from collections.abc import Callable, Sequence
from functools import partial
from os.path import isdir, isfile
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QStandardPaths

from mci_tablet.drives import mounted_drives
from mci_tablet.files import cause
from mci_tablet.ui.widgets.controls import Button
from mci_tablet.ui.widgets.jobs import Job, Progress
from mci_tablet.ui.widgets.layout import column, row
from mci_tablet.ui.widgets.lists import Row, Rows
from mci_tablet.ui.widgets.panels import Panel, TouchWindow
from mci_tablet.ui.widgets.prompts import TextPrompt
from mci_tablet.ui.widgets.slow_list import SlowList
from mci_tablet.ui.widgets.theme import GLOVE

LOOK_AGAIN_MS = 2000  # So that a drive shows soon after it is plugged in.


class StartingFolder(NamedTuple):
    name: str
    folder: Path
    is_network: bool = False
    is_extra_drive: bool = False  # Any but the one that holds the user's home folder.


class _FolderItem(NamedTuple):
    path: Path
    is_folder: bool = False
    error: str = ""  # Why the folder at `path` cannot be read.


def places() -> list[StartingFolder]:
    """The user's usual folders, then the drives. Call it off the window's thread, since a drive can be slow."""
    where = QStandardPaths.StandardLocation
    usual = {"Documents": where.DocumentsLocation, "Downloads": where.DownloadLocation, "Home": where.HomeLocation}
    folders = {name: Path(QStandardPaths.writableLocation(location)) for name, location in usual.items()}
    drives = mounted_drives()
    shares = {drive.root.anchor for drive in drives if drive.is_network and drive.root.drive}
    found = []
    for name, folder in folders.items():
        is_network = folder.anchor in shares or folder.drive.startswith("\\\\")  # IT may redirect these folders.
        if is_network or folder.is_dir():
            found.append(StartingFolder(name, folder, is_network))
    for label, root, is_network in drives:
        found.append(StartingFolder(f"Drive {label}", root, is_network, not folders["Home"].is_relative_to(root)))
    return found


class FilePrompt(Panel):
    """Picks a file that ends in one of `suffixes`, or with none a folder.

    It opens at `start` if that can be read, or with `prefer_drive` on the last drive, or else in Documents.
    """

    def __init__(
        self,
        window: TouchWindow,
        title: str,
        done: Callable[[Path], object],
        suffixes: Sequence[str] = (),
        *,
        start: Path | None = None,
        prefer_drive: bool = False,
        verb: str = "Save here",
    ) -> None:
        super().__init__(window, title)
        self._title, self._done, self._suffixes = title, done, tuple(suffix.lower() for suffix in suffixes)
        self._prefer_drive, self._start = prefer_drive, start
        self.folder: Path | None = None  # Until the places are known.
        self._place_rows, self._item_rows = Rows("Places"), Rows("Files and folders")
        self.tools += [Button("Up", self._go_up, "one folder"), Button("Type it", self._ask_for_path)]
        listing = column(self._item_rows)
        if not suffixes:
            listing.add(Button(verb, self._pick_folder, tone="primary", size=GLOVE, font_size=30))
        self.add(row(self._place_rows, (listing, 3)))
        self._places = SlowList[StartingFolder](self, self.refresh, every_ms=LOOK_AGAIN_MS)
        self._items = SlowList[_FolderItem](self, self.refresh, every_ms=LOOK_AGAIN_MS)
        self._places.load(places)
        if start:
            self._open(start)

    def go(self, folder: Path) -> None:
        self._open(folder)
        self.refresh()
        self._item_rows.reveal(0)

    def refresh(self) -> None:
        if self.folder == self._start and any(item.error for item in self._items):  # Its drive was taken out since.
            self.folder = self._start = None
        if not self.folder and self._places.is_loaded:
            self._open(self._first_folder())
        self.heading.set(self._title, str(self.folder or ""))
        self._place_rows.fill(list(map(self._place_row, self._places)))
        self._item_rows.empty = self._why_empty()
        self._item_rows.fill([self._item_row(item) for item in self._items if not item.error])

    def _open(self, folder: Path) -> None:
        self.folder = folder
        self._items.load(partial(_list_folder, folder, self._suffixes))

    def _first_folder(self) -> Path:
        local = [place for place in self._places if not place.is_network]
        drives = [place for place in local if place.is_extra_drive]
        if self._prefer_drive and drives:
            return drives[-1].folder
        return local[0].folder if local else Path.cwd()

    def _place_row(self, place: StartingFolder) -> Row:
        return Row(place.name, tap=partial(self.go, place.folder), tone="picked" if place.folder == self.folder else "")

    def _item_row(self, item: _FolderItem) -> Row:
        if item.is_folder:
            return Row(item.path.name, tap=partial(self.go, item.path), note="folder")
        return Row(item.path.name, tap=partial(self._answer, item.path))

    def _why_empty(self) -> str:
        if not self._items.is_loaded:
            return "Waiting for the drive…"
        if error := next((item.error for item in self._items), ""):
            return f"This folder cannot be read: {error}."
        return f"There is no {' or '.join(self._suffixes)} file here." if self._suffixes else "There is no folder here."

    def _go_up(self) -> None:
        if self.folder:
            self.go(self.folder.parent)

    def _pick_folder(self) -> None:
        if self.folder:
            self._answer(self.folder)

    def _ask_for_path(self) -> None:
        self.push(TextPrompt(self.touch_window, "Where is it?", self._typed, str(self.folder or ""), capitals="none"))

    def _typed(self, text: str) -> None:
        def look(_: Progress) -> tuple[bool, bool]:
            return isdir(text), isfile(text)  # noqa: PTH112, PTH113

        def found(kinds: tuple[bool, bool]) -> None:
            is_folder, is_file = kinds
            if is_folder:
                self.go(Path(text))
            elif is_file and self._suffixes:
                self._answer(Path(text))
            else:
                self.show_message(f"There is no such {'file or ' if self._suffixes else ''}folder: {text}")

        self.push(Job(self.touch_window, "Looking for it", look, found))

    def _answer(self, path: Path) -> None:
        self.leave()
        self._done(path)


def _list_folder(folder: Path, suffixes: tuple[str, ...]) -> list[_FolderItem]:
    """The files that can be picked, and then the folders."""
    try:
        shown = (path for path in folder.iterdir() if not path.name.startswith("."))
        paths = sorted(shown, key=lambda path: path.name.casefold())
    except OSError as error:
        return [_FolderItem(folder, error=cause(error))]
    # Unlike Path's, these tests pass over an item that may not be read, as in the root of a Windows drive.
    files = [_FolderItem(path) for path in paths if path.name.lower().endswith(suffixes) and isfile(path)]  # noqa: PTH113
    return files + [_FolderItem(path, is_folder=True) for path in paths if isdir(path)]  # noqa: PTH112
