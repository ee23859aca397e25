"""Writes the starter file for an agency's own profile."""

import json
import re
from collections.abc import Mapping
from pathlib import Path

import msgspec

from mci_tablet.errors import Problem
from mci_tablet.files import make_folder, safe_name, write_bytes
from mci_tablet.protocol.loading import load_profile, profile_names
from mci_tablet.protocol.profile import Profile


def copy_profile(name: str, new_name: str, own_folder: Path) -> Path:
    """Write a file that is based on `name`, and shows its values as comments. The file's stem is the new name."""
    profile = load_profile(name, own_folder)
    stem = safe_name("-".join(re.findall(r"\w+", new_name.lower()))) if re.search(r"\w", new_name) else ""
    if not stem:
        raise Problem("The new profile needs a name with letters or digits.")
    if stem in (taken.lower() for taken in profile_names(own_folder)):
        raise Problem(f'There is a profile "{stem}" already. Choose another name.')
    path = make_folder(own_folder) / f"{stem}.toml"
    # The byte-order mark and the line ends are for Notepad.
    write_bytes(path, "\r\n".join(_lines(profile, new_name.strip())).encode("utf-8-sig"))
    return path


def _toml(value: object) -> str:
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "")


def _key(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else _toml(key)


def _commented_out(values: Mapping[str, object]) -> list[str]:
    return [f"# {_key(key)} = {_toml(value)}" for key, value in values.items() if value not in (None, "", ())]


def _lines(profile: Profile, title: str) -> list[str]:
    words = ("dispatch", "medical_control", "tag", "evacuation", "triage", "hostile_level", "receipts", "child_age")
    lines = [
        "## An agency's own profile. Your medical director must approve it before it is used.",
        "## A line that starts with one # shows a value as it is now. To change it, remove the # and edit the value.",
        "## Under a [heading] that starts with #, remove that # too. To remove an entry, set it to false.",
        "## The whole format is in docs/profiles.md.",
        f"based_on = {_toml(profile.name)}",
        f"title = {_toml(title)}",
        *_commented_out({word: getattr(profile, word) for word in words}),
        "",
        "## Units that Staging holds back. transport counts ALS and BLS together.",
        "[reserve]",
        *_commented_out(msgspec.structs.asdict(profile.reserve)),
        "",
        "## Minutes.",
        "[timers]",
        *_commented_out(msgspec.structs.asdict(profile.timers)),
        "",
        "## The first word of a call sign, and the kind of unit that it means. Each is a key under Unit in.",
        "[call_signs]",
        *_commented_out(profile.call_signs),
        "",
        "## Each antidote that you carry, and the doses to pick from when one is recorded.",
        "[antidotes]",
        *_commented_out(profile.antidotes),
    ]
    for number, level in profile.levels.items():
        values = msgspec.structs.asdict(level)
        tables = {name: values.pop(name) for name in ("plan", "notified_by")}
        lines += ["", f"[levels.{number}]", *_commented_out(values)]
        for name, table in tables.items():
            lines += ["", f"[levels.{number}.{name}]", *_commented_out(table)]
    lines += [
        "",
        "## Duties. To add one, give it a new name, an order, and the duty that it comes after:",
        "##   [sheets.1.duties.drone]",
        '##   after = "size-up"',
        '##   order = "Launch the drone"',
    ]
    for sheet_number, sheet in profile.sheets.items():
        for duty in sheet.duties:
            heading = f"# [sheets.{_key(sheet_number)}.duties.{_key(duty.key)}]"
            lines += ["", heading, *_commented_out({"order": duty.order, "detail": duty.detail})]
    return [*lines, ""]
