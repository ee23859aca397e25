"""Merging one TOML table into another, so that a profile states only what differs."""

from typing import Any

TomlTable = dict[str, Any]
KeyPath = tuple[str, ...]  # The keys that lead to a value.


class ProfileMistake(Exception):
    """Something wrong at one place in a profile. The loader adds the file."""

    def __init__(self, where: KeyPath, what: str) -> None:
        super().__init__(what)
        self.where = where


def overlay(base: TomlTable, changes: TomlTable, where: KeyPath = ()) -> TomlTable:
    """Tables merge key by key. `false` removes a key, `replace = true` starts afresh, and `after` places an entry."""
    replace = changes.get("replace", False)
    if not isinstance(replace, bool):
        raise ProfileMistake((*where, "replace"), "expected true or false")
    merged = {} if replace else dict(base)
    for key, value in changes.items():
        if key == "replace" or (key == "after" and where):
            continue
        if isinstance(value, dict):
            old = merged.get(key)
            merged[key] = overlay(old if isinstance(old, dict) else {}, value, (*where, key))
            if "after" in value:
                merged = _moved(merged, key, value["after"], (*where, key, "after"))
        elif value is False and not isinstance(merged.get(key, False), bool):
            del merged[key]
        else:
            merged[key] = value
    return merged


def _moved(table: TomlTable, key: str, after: object, where: KeyPath) -> TomlTable:
    keys = [other for other in table if other != key]
    if after != "" and after not in keys:
        raise ProfileMistake(where, f'there is no "{after}" to follow. Choose from: {", ".join(keys)}')
    keys.insert(keys.index(str(after)) + 1 if after else 0, key)
    return {other: table[other] for other in keys}
