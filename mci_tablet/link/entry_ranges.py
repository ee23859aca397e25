"""A set of entry ids, kept as ranges of sequence numbers for each writer. Tablets compare these to find gaps."""

from collections.abc import Iterable, Iterator
from typing import Protocol, Self

SeqRange = tuple[int, int]  # First and last.
RangesByWriter = dict[str, tuple[SeqRange, ...]]


class HasEntryId(Protocol):
    @property
    def writer(self) -> str: ...

    @property
    def seq(self) -> int: ...


class EntryRanges:
    """Immutable, so that another thread may send it."""

    def __init__(self, ranges: RangesByWriter | None = None) -> None:
        self.ranges: RangesByWriter = {}
        for writer, given in (ranges or {}).items():
            if merged := _merged(given):
                self.ranges[writer] = merged

    @classmethod
    def of(cls, entries: Iterable[HasEntryId]) -> Self:
        singles: dict[str, list[SeqRange]] = {}
        for entry in entries:
            singles.setdefault(entry.writer, []).append((entry.seq, entry.seq))
        return cls({writer: tuple(ranges) for writer, ranges in singles.items()})

    def __or__(self, other: "EntryRanges") -> "EntryRanges":
        both = EntryRanges()
        both.ranges = self.ranges | {
            writer: _merged(self.ranges.get(writer, ()) + ranges)
            for writer, ranges in other.ranges.items()
            if ranges != self.ranges.get(writer)
        }
        return both

    def __sub__(self, other: "EntryRanges") -> "EntryRanges":
        return EntryRanges(
            {
                writer: tuple(_without(ranges, other.ranges.get(writer, ())))
                for writer, ranges in self.ranges.items()
                if ranges != other.ranges.get(writer)
            }
        )

    def __and__(self, other: "EntryRanges") -> "EntryRanges":
        return self - (self - other)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, EntryRanges) and self.ranges == other.ranges

    def __bool__(self) -> bool:
        return bool(self.ranges)

    def __iter__(self) -> Iterator[tuple[str, int, int]]:
        return ((writer, first, last) for writer, ranges in self.ranges.items() for first, last in ranges)

    @property
    def count(self) -> int:
        return sum(last - first + 1 for _, first, last in self)

    def first(self, most: int) -> "EntryRanges":
        """No more than `most` of these entries."""
        some: RangesByWriter = {}
        for writer, first, last in self:
            if most <= 0:
                break
            some[writer] = (*some.get(writer, ()), (first, min(last, first + most - 1)))
            most -= last - first + 1
        return EntryRanges(some)


def _merged(ranges: Iterable[SeqRange]) -> tuple[SeqRange, ...]:
    """Sorted, with ranges that touch or overlap joined."""
    merged: list[SeqRange] = []
    for first, last in sorted(ranges):
        if merged and first <= merged[-1][1] + 1:
            merged[-1] = (merged[-1][0], max(last, merged[-1][1]))
        elif first <= last:
            merged.append((first, last))
    return tuple(merged)


def _without(ranges: tuple[SeqRange, ...], cuts: tuple[SeqRange, ...]) -> Iterator[SeqRange]:
    index = 0
    for first, last in ranges:
        while index < len(cuts) and cuts[index][0] <= last:
            cut_first, cut_last = cuts[index]
            if first < cut_first:
                yield first, cut_first - 1
            first = max(first, cut_last + 1)
            if cut_last > last:
                break  # It may cut the next range too.
            index += 1
        if first <= last:
            yield first, last
