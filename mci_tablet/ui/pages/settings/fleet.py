"""Saving this tablet's settings for the rest of the fleet, and loading them."""

from functools import partial
from pathlib import Path

from mci_tablet.files import unused
from mci_tablet.fleet import SUFFIX, Fleet, load_fleet, read_fleet, save_fleet
from mci_tablet.ui.pages.settings.base import SettingsEditor
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, WIDE_GAP, Button, Notice, Reader, row
from mci_tablet.ui.widgets.file_picker import FilePrompt
from mci_tablet.ui.widgets.jobs import Job


class FleetPage(SettingsEditor):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "Fleet file")
        self._saved = ""
        self._about = Reader("About the fleet file", font_size=26)
        save = Button("Save a fleet file", self._ask_folder, "from this tablet", tone="primary", size=GLOVE)
        load = Button("Load a fleet file", self._ask_file, "onto this tablet", size=GLOVE)
        self.add(self._about, row(load, save, gap=WIDE_GAP))

    def refresh(self) -> None:
        about = [
            "Set up one tablet, save its fleet file to a drive, and load that on each of the others.",
            "The file holds every setting and your own profiles. Each tablet keeps its own name and usual vest.",
        ]
        if self.settings.agency_key:
            about.append("It also holds the agency key and the earlier ones. Keep it as you would a password.")
        self._about.fill([*about, "", self._saved])

    def _ask_folder(self) -> None:
        self.push(FilePrompt(self.touch_window, "Where should it go?", self._save))

    def _save(self, folder: Path) -> None:
        def save() -> None:
            save_fleet(self.session.data_folder, path := unused(folder, self.settings.agency or "Fleet", SUFFIX))
            self._saved = f"Saved as {path}"

        self.attempt(save)

    def _ask_file(self) -> None:
        self.push(FilePrompt(self.touch_window, "Which fleet file?", self._read, [SUFFIX]))

    def _read(self, path: Path) -> None:
        self.push(Job(self.touch_window, "Reading the fleet file", lambda _: read_fleet(path), self._preview))

    def _preview(self, fleet: Fleet) -> None:
        new, old = fleet.settings, self.settings
        lines = [
            f"Agency: {new.agency or 'no name'}",
            f"Profile: {new.profile}, in place of {old.profile}",
            f"Hospitals: {len(new.hospitals):,}, in place of {len(old.hospitals):,}",
            f"Units: {len(new.units):,}, in place of {len(old.units):,}",
            f"Agency key: {'the file’s' if new.agency_key not in ('', old.agency_key) else 'no change'}",
            "This tablet keeps its name, its usual vest and its incidents.",
        ]
        self.push(Notice(self.touch_window, "Load these settings?", lines, ("Load them", partial(self._load, fleet))))

    def _load(self, fleet: Fleet) -> None:
        if self.attempt(partial(load_fleet, self.session.data_folder, fleet)):
            self.leave()
            self.show_message("The fleet's settings are loaded.", warn=False)
