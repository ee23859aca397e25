"""Which entries a tablet has: for each writer, runs of sequence numbers. Gaps are what lies between the runs."""

from collections.abc import Iterable, Iterator
from typing import Protocol, Self

Run = tuple[int, int]  # First and last.
Runs = dict[str, tuple[Run, ...]]


class Numbered(Protocol):
    @property
    def writer(self) -> str: ...

    @property
    def seq(self) -> int: ...


class Holdings:
    """A set of entries that never changes, so that another thread may send it."""

    def __init__(self, runs: Runs | None = None) -> None:
        self.runs: Runs = {}
        for writer, given in (runs or {}).items():
            if tidy := _tidy(given):
                self.runs[writer] = tidy

    @classmethod
    def of(cls, entries: Iterable[Numbered]) -> Self:
        singles: dict[str, list[Run]] = {}
        for entry in entries:
            singles.setdefault(entry.writer, []).append((entry.seq, entry.seq))
        return cls({writer: tuple(runs) for writer, runs in singles.items()})

    def __or__(self, other: "Holdings") -> "Holdings":
        both = Holdings()
        both.runs = self.runs | {
            writer: _tidy(self.runs.get(writer, ()) + runs)
            for writer, runs in other.runs.items()
            if runs != self.runs.get(writer)
        }
        return both

    def __sub__(self, other: "Holdings") -> "Holdings":
        return Holdings(
            {
                writer: tuple(_without(runs, other.runs.get(writer, ())))
                for writer, runs in self.runs.items()
                if runs != other.runs.get(writer)
            }
        )

    def __and__(self, other: "Holdings") -> "Holdings":
        return self - (self - other)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Holdings) and self.runs == other.runs

    def __bool__(self) -> bool:
        return bool(self.runs)

    def __iter__(self) -> Iterator[tuple[str, int, int]]:
        return ((writer, first, last) for writer, runs in self.runs.items() for first, last in runs)

    @property
    def count(self) -> int:
        return sum(last - first + 1 for _, first, last in self)

    def first(self, most: int) -> "Holdings":
        """No more than `most` of these entries."""
        some: Runs = {}
        for writer, first, last in self:
            if most <= 0:
                break
            some[writer] = (*some.get(writer, ()), (first, min(last, first + most - 1)))
            most -= last - first + 1
        return Holdings(some)


def _tidy(runs: Iterable[Run]) -> tuple[Run, ...]:
    """In order, with those that touch made one."""
    tidy: list[Run] = []
    for first, last in sorted(runs):
        if tidy and first <= tidy[-1][1] + 1:
            tidy[-1] = (tidy[-1][0], max(last, tidy[-1][1]))
        elif first <= last:
            tidy.append((first, last))
    return tuple(tidy)


def _without(runs: tuple[Run, ...], cuts: tuple[Run, ...]) -> Iterator[Run]:
    index = 0
    for first, last in runs:
        while index < len(cuts) and cuts[index][0] <= last:
            cut_first, cut_last = cuts[index]
            if first < cut_first:
                yield first, cut_first - 1
            first = max(first, cut_last + 1)
            if cut_last > last:
                break  # It may cut the next run too.
            index += 1
        if first <= last:
            yield first, last
