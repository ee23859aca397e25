"""Laying one TOML table over another, so that a profile states only what differs."""

from typing import Any

Table = dict[str, Any]
Where = tuple[str, ...]  # The keys that lead to a value.


class Mistake(Exception):
    """Something wrong at one place in a profile. The loader adds the file."""

    def __init__(self, where: Where, what: str) -> None:
        super().__init__(what)
        self.where = where


def overlay(base: Table, changes: Table, where: Where = ()) -> Table:
    """Tables merge key by key. `false` removes a key, `replace = true` starts afresh, and `after` places an entry."""
    afresh = changes.get("replace", False)
    if not isinstance(afresh, bool):
        raise Mistake((*where, "replace"), "expected true or false")
    merged = {} if afresh else dict(base)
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


def _moved(table: Table, key: str, after: object, where: Where) -> Table:
    keys = [other for other in table if other != key]
    if after != "" and after not in keys:
        raise Mistake(where, f'there is no "{after}" to follow. Choose from: {", ".join(keys)}')
    keys.insert(keys.index(str(after)) + 1 if after else 0, key)
    return {other: table[other] for other in keys}
