"""Merges imported hospitals or units into the tablet's directory, and edits and searches that directory."""

import re
from collections import Counter, defaultdict, deque
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

from msgspec.structs import replace

from mci_tablet.errors import Problem
from mci_tablet.importers.preview import ImportPreview, Remark
from mci_tablet.incident.events import name_key
from mci_tablet.normalize import words
from mci_tablet.settings import LONGEST_NAME, ListedHospital, ListedUnit

Listed = TypeVar("Listed", ListedHospital, ListedUnit)


def drop_repeats(preview: ImportPreview[Listed], identity: Callable[[Listed], Hashable]) -> None:
    """Leave out each row that has the `identity` of an earlier one. A doubtful row never displaces a clear one."""
    first_rows: dict[Hashable, int] = {}
    kept = []
    for candidate in preview.candidates:
        first = first_rows.setdefault((identity(candidate.item), candidate.taken), candidate.row)
        if first == candidate.row:
            kept.append(candidate)
        else:
            preview.unusable.append(Remark(candidate.row, candidate.item.name, f"it repeats row {first}"))
    preview.candidates = kept


def merge_into(
    directory: Sequence[Listed],
    preview: ImportPreview[Listed],
    *,
    pairs: dict[int, int],
    update: Callable[[Listed, Listed], Listed],
    describe: Callable[[Listed, Listed], str],
    labels: Callable[[Listed], Sequence[str]],
) -> None:
    """Update the entry that each candidate is paired with, add the other candidates, and fill in the preview."""
    merged = list(directory)
    for index, candidate in enumerate(preview.candidates):
        if index in pairs:
            before = directory[pairs[index]]
            after = update(before, candidate.item)
            candidate.change = describe(before, after)
            if candidate.taken:
                merged[pairs[index]] = after
                preview.updated += after != before
        elif candidate.taken:
            merged.append(candidate.item)
            preview.added += 1
    preview.result = tuple(with_unique_names(merged, labels))
    for candidate, item in zip(preview.taken, with_unique_names(preview.rows, labels), strict=True):
        candidate.item = item


def listed_key(listed: ListedHospital | ListedUnit) -> str:
    """The entry's name in its list, in a form to compare: "St. Mary's" is "ST MARYS"."""
    return name_key(listed.listed_as or listed.name).replace(".", "").replace("'", "").replace("’", "")


def pair_up(
    old: Sequence[Listed], new: Sequence[Listed], keys: Iterable[Callable[[Listed], Hashable]]
) -> dict[int, int]:
    """Map each new entry's index to that of the same old entry, trying each key in turn. None matches nothing."""
    pairs: dict[int, int] = {}
    for key in keys:
        if len(pairs) in (len(old), len(new)):
            break
        waiting, taken = defaultdict[Hashable, deque[int]](deque), set(pairs.values())
        for at, listed in enumerate(old):
            if at not in taken and (value := key(listed)) is not None:
                waiting[value].append(at)
        for at, listed in enumerate(new):
            if at not in pairs and (queue := waiting.get(key(listed))):
                pairs[at] = queue.popleft()
    return pairs


def pair_namesakes(
    old: Sequence[Listed], new: Sequence[Listed], pairs: dict[int, int], may_be: Callable[[Listed, Listed], bool]
) -> None:
    """Add to `pairs` each old and new entry that are the only unpaired ones of their name, if `may_be` agrees."""
    taken = set(pairs.values())
    olds, news = defaultdict[str, list[int]](list), defaultdict[str, list[int]](list)
    for at in (at for at in range(len(old)) if at not in taken):
        olds[listed_key(old[at])].append(at)
    for at in (at for at in range(len(new)) if at not in pairs):
        news[listed_key(new[at])].append(at)
    for key, (at, *others) in news.items():
        if not others and len(olds[key]) == 1 and may_be(old[olds[key][0]], new[at]):
            pairs[at] = olds[key][0]


def renamed(listed: Listed, name: str) -> Listed:
    """The entry under another name. It keeps its name in the list, so that the next import finds it."""
    original = listed.listed_as or listed.name
    field = "unit" if isinstance(listed, ListedUnit) else "name"
    return replace(listed, listed_as="" if name == original else original, **{field: name})


def with_unique_names(entries: Sequence[Listed], labels: Callable[[Listed], Sequence[str]]) -> list[Listed]:
    """Names must be unique, so namesakes each get the first of their `labels` that differs, or else a number."""
    groups = defaultdict[str, list[int]](list)
    for at, listed in enumerate(entries):
        groups[name_key(listed.name)].append(at)
    result, taken = list(entries), set(groups)
    for group in (group for group in groups.values() if len(group) > 1):
        options = [labels(entries[at]) for at in group]
        counts = [Counter(map(name_key, column)) for column in zip(*options, strict=True)]
        number = 0
        for at, own in zip(group, options, strict=True):
            label = next((text for text, count in zip(own, counts, strict=True) if count[name_key(text)] == 1), "")
            name = _labeled(entries[at].name, label)
            while not label or name_key(name) in taken:
                number += 1
                name = _labeled(entries[at].name, label := str(number))
            taken.add(name_key(name))
            result[at] = renamed(entries[at], name)
    return result


def _labeled(name: str, label: str) -> str:
    label = f" ({label[:40]})"
    return name[: LONGEST_NAME - len(label)] + label


def put(directory: Sequence[Listed], before: Listed | None, after: Listed) -> tuple[Listed, ...]:
    """The directory with one entry added or changed by hand."""
    if any(name_key(listed.name) == name_key(after.name) and listed != before for listed in directory):
        raise Problem(f"{after.name} is already listed. Give this one another name.")
    changed = [after if listed == before else listed for listed in directory]
    if after not in changed:
        changed.append(after)
    return tuple(changed)


def search(directory: Sequence[Listed], text: str = "") -> list[Listed]:
    """The entries that have a word starting with each word of `text`: chosen ones first, then by name."""
    parts = [f" {part}" for part in words(text).split()]

    def fits(listed: Listed) -> bool:
        place = f"{listed.county} county {listed.state}" if isinstance(listed, ListedHospital) else ""
        known = f" {words(f'{listed.name} {listed.summary} {place}')}"
        return all(part in known for part in parts)

    def order(listed: Listed) -> tuple[bool, str]:
        not_chosen = isinstance(listed, ListedHospital) and not listed.chosen
        padded = re.sub(r"\d+", lambda number: number[0].zfill(6), listed.name.casefold())  # Medic 9 before Medic 10.
        return not_chosen, padded

    return sorted(filter(fits, directory) if parts else directory, key=order)
