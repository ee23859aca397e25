"""The fleet file: one tablet's settings and the agency's own profiles, for the other tablets to load."""

import os
import tempfile
from pathlib import Path
from typing import Any, Literal

import msgspec
from msgspec import Struct

from mci_tablet.errors import Problem
from mci_tablet.files import MEGABYTE, make_folder, read_bytes, read_text, safe_name, unused, write_bytes
from mci_tablet.importers.logo import as_logo
from mci_tablet.protocol.loading import load_profile, toml_files
from mci_tablet.settings import SETTINGS_VERSION, DataFolder, Settings, read_versioned

SUFFIX = ".mcifleet"
MOST_PROFILES = 100
_NOT_SHARED = ("version", "tablet", "vest")


class Fleet(Struct, frozen=True):
    """The contents of a fleet file."""

    format: Literal["mci-tablet fleet"]
    version: int  # The same as SETTINGS_VERSION.
    settings: Settings
    profiles: dict[str, str] = {}  # The text of each TOML file, by name.


def save_fleet(data_folder: DataFolder, path: Path) -> None:
    data_folder.reload()
    if data_folder.trouble:
        raise Problem(data_folder.trouble)
    data_folder.profile()  # A mistake is better found here than on every other tablet.
    fleet = {
        "format": "mci-tablet fleet",
        "version": SETTINGS_VERSION,
        "settings": _shared_settings(data_folder.settings),
        "profiles": _own_profiles(data_folder),
    }
    write_bytes(path, msgspec.json.encode(fleet))


def read_fleet(path: Path) -> Fleet:
    """Read a fleet file, and refuse it if its logo or its chosen profile would not work."""
    fleet = read_versioned(path, Fleet, SETTINGS_VERSION)
    if fleet.settings.logo:
        as_logo(fleet.settings.logo, f"The logo in {path}")
    if len(fleet.profiles) > MOST_PROFILES:
        raise Problem(f"{path} holds more than {MOST_PROFILES} profiles.")
    for name in fleet.profiles:
        if name != safe_name(name):
            raise Problem(f'{path} holds a profile whose name cannot be a file name: "{name[:60]}".')
    try:
        _check_profile(fleet.settings.profile, fleet.profiles)
    except Problem as problem:
        raise Problem(f"The profile in {path} cannot be used: {problem}") from problem
    return fleet


def load_fleet(data_folder: DataFolder, fleet: Fleet) -> None:
    """Replace the settings with the fleet's. This tablet keeps its name and vest, and its key if the fleet has none."""
    data_folder.change()  # Stops here, with nothing changed, if the settings cannot be saved.
    _write_profiles(fleet.profiles, data_folder.profiles)
    changes = _shared_settings(fleet.settings)
    changes["agency_key"] = fleet.settings.agency_key or data_folder.settings.agency_key
    data_folder.change(**changes)


def add_profile(data_folder: DataFolder, path: Path) -> str:
    """Copy a profile into the data folder, unless it has a mistake. Returns its name."""
    name, text = safe_name(path.name.partition(".")[0]), read_text(path, MEGABYTE)
    _check_profile(name, _own_profiles(data_folder) | {name: text})
    _write_profiles({name: text}, data_folder.profiles)
    return name


def _shared_settings(settings: Settings) -> dict[str, Any]:
    return {name: value for name, value in msgspec.structs.asdict(settings).items() if name not in _NOT_SHARED}


def _own_profiles(data_folder: DataFolder) -> dict[str, str]:
    return {name: read_text(path, MEGABYTE) for name, path in toml_files(data_folder.profiles).items()}


def _check_profile(name: str, profiles: dict[str, str]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        _write_profiles(profiles, Path(folder))
        try:
            load_profile(name, Path(folder))
        except Problem as problem:
            raise Problem(str(problem).replace(f"{folder}{os.sep}", "")) from problem


def _write_profiles(profiles: dict[str, str], folder: Path) -> None:
    existing = toml_files(folder)
    for name, text in profiles.items():
        data = text.replace("\n", "\r\n").encode()  # Line ends that every Notepad shows.
        if name in existing and (before := read_bytes(existing[name], MEGABYTE)) != data:
            write_bytes(unused(folder, name, ".toml.old"), before)  # It may hold someone's edits.
        write_bytes(existing.get(name) or make_folder(folder) / f"{name}.toml", data)
