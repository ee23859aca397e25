"""What a tablet keeps between incidents, and where."""

import os
import platform
from pathlib import Path
from typing import Literal

import msgspec
from msgspec import Struct, field

from mci_tablet.errors import Problem, explain
from mci_tablet.files import MEGABYTE, make_folder, read_bytes, write_bytes
from mci_tablet.protocol.loading import DEFAULT, load_profile
from mci_tablet.protocol.profile import Profile
from mci_tablet.protocol.terms import Service, Vest

SETTINGS_VERSION = 1


class ListedHospital(Struct, frozen=True):
    name: str
    minutes: int | None = None
    air_minutes: int | None = None
    has: tuple[Service, ...] = ()
    phone: str = ""
    address: str = ""
    directions: str = ""


class ListedUnit(Struct, frozen=True):
    unit: str
    type: str = "other"
    agency: str = ""


class Settings(Struct, frozen=True):
    version: int = SETTINGS_VERSION
    tablet: str = field(default_factory=platform.node)
    vest: Vest = Vest.COMMAND
    agency: str = ""
    logo: bytes = b""  # PNG or JPEG.
    profile: str = DEFAULT
    paper: Literal["letter", "a4"] = "letter"
    theme: Literal["sunlight", "night"] = "sunlight"
    agency_key: str = ""
    backup_folder: str = ""
    hospitals: tuple[ListedHospital, ...] = ()
    units: tuple[ListedUnit, ...] = ()


class Home:
    """The tablet's data folder, and the settings in it."""

    def __init__(self, folder: Path | None = None) -> None:
        self.folder = folder or _usual_folder()
        self.incidents = self.folder / "incidents"
        self.profiles = self.folder / "profiles"
        self._file = self.folder / "settings.json"
        self.trouble = ""  # Why the settings are the defaults, when their file could not be read.
        self.settings = Settings()
        if self._file.exists():
            try:
                self.settings = msgspec.json.decode(read_bytes(self._file, 50 * MEGABYTE), type=Settings)
            except (msgspec.DecodeError, Problem) as error:
                self.trouble = f"{self._file} cannot be read: {explain(error)}"

    def change(self, **changes: object) -> None:
        """Save the settings with these fields changed."""
        settings = msgspec.structs.replace(self.settings, **changes)
        make_folder(self.folder)
        write_bytes(self._file, msgspec.json.format(msgspec.json.encode(settings)))
        self.settings = settings

    def profile(self, name: str = "") -> Profile:
        return load_profile(name or self.settings.profile, self.profiles)

    def starting_hospitals(self) -> tuple[ListedHospital, ...]:
        """Those that a new incident starts with."""
        return self.settings.hospitals


def _usual_folder() -> Path:
    if given := os.environ.get("MCI_TABLET_DATA_DIR"):
        return Path(given)
    import platformdirs

    return platformdirs.user_data_path("MCI Tablet", appauthor=False)
