"""The days that an incident covers, which decide whether a time is shown with its day."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import date, datetime


@dataclass(unsafe_hash=True)
class Calendar:
    """All of an incident's stamps share one, so that the first entry after midnight gives every time its day.

    It takes no part in comparing stamps.
    """

    _entries: Counter[date] = field(default_factory=Counter, compare=False, repr=False)

    def add(self, when: datetime) -> None:
        self._entries[when.date()] += 1

    def remove(self, when: datetime) -> None:
        self._entries -= Counter([when.date()])

    @property
    def dates(self) -> str:
        """Such as "2026-03-14", or "2026-03-14 to 2026-03-16"."""
        first, last = min(self._entries), max(self._entries)
        return str(first) if first == last else f"{first} to {last}"

    def time(self, when: datetime) -> str:
        """Such as "14:05" while the incident has one day, and "Mar 14 14:05" once it has more."""
        clock = f"{when.hour:02}:{when.minute:02}"
        if self._entries.keys() <= {when.date()}:
            return clock
        return f"{when:%b} {when.day} {clock}"
