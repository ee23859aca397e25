"""Reading profiles, methods and sheets from their TOML files."""

import re
import tomllib
from functools import cache
from pathlib import Path

import msgspec

from mci_tablet.errors import Problem
from mci_tablet.files import MEGABYTE, read_text, shipped
from mci_tablet.protocol.checks import check_keys, check_profile, locate_error
from mci_tablet.protocol.first_edition import EDITION
from mci_tablet.protocol.overlay import KeyPath, ProfileMistake, TomlTable, overlay
from mci_tablet.protocol.placeholders import fill_placeholders
from mci_tablet.protocol.profile import DEFAULT_ANTIDOTES, DEFAULT_CALL_SIGNS, Profile
from mci_tablet.protocol.sheets import KIT_ORDER

DEFAULT = "florida"
_MOST_KEY_PARTS = 16
_KEY_PART = r"""(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')"""
_LONG_KEY = re.compile(rf"(?<![\w\\-])(?:{_KEY_PART}[ \t]*+\.[ \t]*+){{{_MOST_KEY_PARTS}}}")
_OPTIONAL_IN_A_DUTY = ("detail", "section", "done_when", "evidence", "hazard")


def profile_names(own: Path | None = None) -> list[str]:
    """The shipped profiles, the default first, and then those in an agency's `own` folder."""
    return list(_files(own))


def load_profile(name: str = DEFAULT, own: Path | None = None) -> Profile:
    """Raises a Problem that names the file and the place of the first mistake."""
    files = _files(own)
    if name not in files:
        raise Problem(f'There is no profile "{name}". Choose from: {", ".join(files)}.')
    # An agency's file is read each time, as it may have been edited while the program runs.
    return _load_shipped(name) if files[name] == _files(None).get(name) else _load(name, files)


@cache
def _load_shipped(name: str) -> Profile:
    return _load(name, _files(None))


def _load(name: str, files: dict[str, Path]) -> Profile:
    data: TomlTable = {
        "sheets": {number: _read(shipped("forms") / f"{number}.toml") for number in KIT_ORDER},
        "methods": {key: _read(path) for key, path in toml_files(shipped("resources") / "methods").items()},
        "antidotes": DEFAULT_ANTIDOTES,
        "call_signs": DEFAULT_CALL_SIGNS,
    }
    profile: Profile | None = None
    # Each file is checked as it is merged in, so that an error names the file that caused it.
    for path, changes in _inheritance_chain(files[name], files):
        try:
            data = overlay(data, changes)
            profile = _build({**data, "name": name, "edition": EDITION}, parent=profile)
        except ProfileMistake as mistake:
            raise Problem(f"{path}: {_dotted(mistake.where)}{mistake}") from mistake
        except RecursionError as error:
            raise Problem(f"{path}: nested too deeply") from error
    assert profile
    return profile


def toml_files(folder: Path) -> dict[str, Path]:
    """Notepad adds .txt to a name unless told not to, so that is forgiven."""
    found = [(re.fullmatch(r"(?i)([^.~].*?)\.toml(\.txt)?", path.name), path) for path in sorted(folder.glob("*"))]
    return {match[1]: path for match, path in found if match}


def _files(own: Path | None) -> dict[str, Path]:
    ours = toml_files(shipped("resources") / "profiles")
    return {DEFAULT: ours[DEFAULT], **ours, **(toml_files(own) if own else {})}


def _inheritance_chain(path: Path, files: dict[str, Path]) -> list[tuple[Path, TomlTable]]:
    """A profile's files, each with its contents: the base profile first, and its own last."""
    shipped_files, chain = _files(None), dict[Path, TomlTable]()
    while True:
        chain[path] = {"title": path.name.partition(".")[0], **_read(path)}
        if "based_on" not in chain[path]:
            if "levels" not in chain[path] and path != shipped_files[DEFAULT]:
                raise Problem(f'{path}: based_on is missing. Start the file with: based_on = "{DEFAULT}"')
            return list(reversed(chain.items()))
        base = chain[path].pop("based_on")
        if not isinstance(base, str) or base not in files:
            raise Problem(f'{path}: based_on: there is no profile "{base}". Choose from: {", ".join(files)}')
        # An agency's file may take a shipped profile's name and build on it. Shipped ones build on each other.
        wants_shipped = files[base] == path or path in shipped_files.values()
        parent = shipped_files[base] if base in shipped_files and wants_shipped else files[base]
        if parent in chain:
            circle = " → ".join(one.stem for one in [*chain, parent])
            raise Problem(f"{path}: based_on: these rest on each other in a circle: {circle}")
        path = parent


def _build(data: TomlTable, parent: Profile | None) -> Profile:
    if isinstance(sheets := data.get("sheets"), dict):
        data["sheets"] = {number: _entries_as_lists(sheet, ("sheets", number)) for number, sheet in sheets.items()}
    check_keys(data, Profile)
    try:
        profile = msgspec.convert(data, Profile, str_keys=True)
    except msgspec.ValidationError as error:
        raise locate_error(data, Profile, error) from error
    check_profile(profile, parent)
    return fill_placeholders(profile)


def _entries_as_lists(sheet: object, where: KeyPath) -> object:
    """Files hold duties and columns by key, so that a profile can change one. The program holds them in a list."""
    if not isinstance(sheet, dict):
        return sheet
    listed = dict(sheet)
    for field in sheet.keys() & {"duties", "columns"}:
        if not isinstance(sheet[field], dict):
            raise ProfileMistake(
                (*where, field), f"write each one as a table of its own: [{'.'.join(where)}.{field}.NAME]"
            )
        for key, entry in sheet[field].items():
            if not isinstance(entry, dict):
                raise ProfileMistake(
                    (*where, field, key), "expected a table" if entry else "there is no such entry to remove"
                )
        listed[field] = [{**_without_false(entry), "key": key} for key, entry in sheet[field].items()]
    return listed


def _without_false(entry: TomlTable) -> TomlTable:
    """`hazard = false` must still load after the duty that it changes has lost its hazard."""
    return {name: value for name, value in entry.items() if value is not False or name not in _OPTIONAL_IN_A_DUTY}


def _dotted(where: KeyPath) -> str:
    return f"{'.'.join(where)}: " if where else ""


def _read(path: Path) -> TomlTable:
    text = read_text(path, MEGABYTE).replace("\xa0", " ")  # Text pasted from a web page has no-break spaces.
    if key := _LONG_KEY.search(text):  # tomllib's time and memory grow with the square of a key's parts.
        number = text.count("\n", 0, key.start()) + 1
        raise Problem(f"{path}: line {number} has a key of more than {_MOST_KEY_PARTS} dotted parts")
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        line = re.search(r"at line (\d+)", str(error))
        culprit = text.split("\n")[int(line[1]) - 1] if line else ""
        if re.search("[“”‘’]", culprit):
            raise Problem(f'{path}: {error}. Use straight quotes ("), not curly ones.') from error
        raise Problem(f"{path}: {error}") from error
