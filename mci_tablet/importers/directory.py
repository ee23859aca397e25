"""Putting what a list says into the directory, so that nothing is doubled and no two become one."""

import re
from collections import Counter, defaultdict, deque
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from msgspec.structs import replace

from mci_tablet.errors import Problem
from mci_tablet.importers.table import Remark, Row
from mci_tablet.incident.events import name_key
from mci_tablet.normalize import words
from mci_tablet.settings import LONGEST_NAME, ListedHospital, ListedUnit

Listed = TypeVar("Listed", ListedHospital, ListedUnit)


@dataclass
class Preview(Generic[Listed]):
    """What an import would do. Nothing is saved until the caller saves `directory`."""

    rows: list[Listed] = field(default_factory=list)  # As the file has them.
    skipped: list[Remark] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    directory: tuple[Listed, ...] = ()
    added: int = 0
    updated: int = 0

    @property
    def summary(self) -> str:
        same = len(self.rows) - self.added - self.updated
        return f"{self.added:,} new, {self.updated:,} updated, {same:,} unchanged, {len(self.skipped):,} left out"

    def take(self, rows: Iterable[Row], read: Callable[[Row], Listed], identity: Callable[[Listed], Hashable]) -> None:
        """Read each row, or say why not. A row with the `identity` of an earlier one repeats it."""
        seen: dict[Hashable, int] = {}
        for row in rows:
            try:
                if row.fault:
                    raise Problem(row.fault)
                listed = read(row)
                if (first := seen.setdefault(identity(listed), row.number)) != row.number:
                    raise Problem(f"it repeats row {first}")
                self.rows.append(listed)
            except Problem as problem:
                self.skipped.append(Remark(row.number, row.cells["name"][:LONGEST_NAME], str(problem)))

    def merge(
        self,
        old: Sequence[Listed],
        pairs: dict[int, int],
        update: Callable[[Listed, Listed], Listed],
        labels: Callable[[Listed], Sequence[str]],
    ) -> None:
        """Update the old entry that each row is paired with, and add the other rows."""
        merged = list(old)
        for new, listed in enumerate(self.rows):
            if new in pairs:
                merged[pairs[new]] = update(old[pairs[new]], listed)
                self.updated += merged[pairs[new]] != old[pairs[new]]
            else:
                merged.append(listed)
                self.added += 1
        self.directory = tuple(told_apart(merged, labels))
        self.rows = told_apart(self.rows, labels)


def listed_key(listed: ListedHospital | ListedUnit) -> str:
    """The name that a list gives it, as lists vary: "St. Mary's" is "ST MARYS"."""
    return name_key(listed.listed_as or listed.name).replace(".", "").replace("'", "").replace("’", "")


def pair_up(
    old: Sequence[Listed], new: Sequence[Listed], keys: Iterable[Callable[[Listed], Hashable]]
) -> dict[int, int]:
    """For each new entry, the old one that it is, going by each key in turn. A key of None matches nothing."""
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
    """Also pair those that are left alone under a name on both sides, unless something tells them apart."""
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
    """Under another name, and still known to the next import."""
    original = listed.listed_as or listed.name
    field = "unit" if isinstance(listed, ListedUnit) else "name"
    return replace(listed, listed_as="" if name == original else original, **{field: name})


def told_apart(entries: Sequence[Listed], labels: Callable[[Listed], Sequence[str]]) -> list[Listed]:
    """An incident knows them by name, so each of a shared name gets the first label that differs, else a number."""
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
            name = _labelled(entries[at].name, label)
            while not label or name_key(name) in taken:
                number += 1
                name = _labelled(entries[at].name, label := str(number))
            taken.add(name_key(name))
            result[at] = renamed(entries[at], name)
    return result


def _labelled(name: str, label: str) -> str:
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
    """Those in which every word of `text` begins a word, the chosen ones first and then by name."""
    parts = [f" {part}" for part in words(text).split()]

    def fits(listed: Listed) -> bool:
        place = f"{listed.county} county {listed.state}" if isinstance(listed, ListedHospital) else ""
        known = f" {words(f'{listed.name} {listed.summary} {place}')}"
        return all(part in known for part in parts)

    def order(listed: Listed) -> tuple[bool, str]:
        return not getattr(listed, "chosen", True), re.sub(r"\d+", lambda n: n[0].zfill(6), listed.name.casefold())

    return sorted(filter(fits, directory) if parts else directory, key=order)
