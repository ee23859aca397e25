"""Reading profiles, methods and sheets from their TOML files."""

import tomllib
from pathlib import Path
from typing import Any

import msgspec

from mci_tablet.errors import Problem, explain
from mci_tablet.files import MEGABYTE, read_text, shipped
from mci_tablet.protocol.profile import Profile

DEFAULT = "florida"


def profile_names(own: Path | None = None) -> list[str]:
    """The shipped profiles, and those in an agency's `own` folder."""
    return list(_files(own))


def load_profile(name: str = DEFAULT, own: Path | None = None) -> Profile:
    files = _files(own)
    if name not in files:
        raise Problem(f'There is no profile "{name}". Choose from: {", ".join(files)}.')
    try:
        return msgspec.convert({**_resolve(name, files), "name": name}, Profile, str_keys=True)
    except msgspec.ValidationError as error:
        raise Problem(f"{files[name]}: {explain(error)}") from error


def _files(own: Path | None) -> dict[str, Path]:
    folders = [shipped("resources") / "profiles", *([own] if own else [])]
    return {path.stem: path for folder in folders for path in sorted(folder.glob("*.toml"))}


def _resolve(name: str, files: dict[str, Path]) -> dict[str, Any]:
    data = _read(files[name])
    if base := data.pop("based_on", None):
        return _overlay(_resolve(base, files), data)
    sheets = {path.stem: _read(path) for path in sorted(shipped("forms").glob("*.toml"))}
    methods = {path.stem: _read(path) for path in sorted((shipped("resources") / "methods").glob("*.toml"))}
    return _overlay({"sheets": sheets, "methods": methods}, data)


def _overlay(base: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    merged = dict(base)
    for key, value in changes.items():
        both_tables = isinstance(value, dict) and isinstance(base.get(key), dict)
        merged[key] = _overlay(base[key], value) if both_tables else value
    return merged


def _read(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(read_text(path, MEGABYTE))
    except tomllib.TOMLDecodeError as error:
        raise Problem(f"{path}: {error}") from error
