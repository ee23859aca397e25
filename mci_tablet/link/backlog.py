"""Received entries that wait to be saved. They are saved in short slices, so that no tap waits long behind them."""

import time
from collections import deque
from collections.abc import Sequence

from mci_tablet.errors import Damaged, Refusal
from mci_tablet.incident.log.entry import Record
from mci_tablet.logbook import Logbook

_SLICE_SECONDS = 0.01
_SMALLEST, _LARGEST = 50, 1000


class Backlog:
    def __init__(self, logbook: Logbook) -> None:
        self._logbook = logbook
        self._records: deque[Record] = deque()
        self._size = _SMALLEST

    def __len__(self) -> int:
        return len(self._records)

    def add(self, records: Sequence[Record], first: bool = False) -> None:
        if first:
            self._records.extendleft(reversed(records))
        else:
            self._records.extend(records)

    def clear(self) -> None:
        self._records.clear()

    def work(self) -> list[Record]:
        """Take in one slice, and return the records that the logbook turned down. Raises NotSaved."""
        records = [self._records.popleft() for _ in range(min(self._size, len(self._records)))]
        began = time.perf_counter()
        refused = self._take(records)
        if len(records) == self._size:
            fits = int(self._size * _SLICE_SECONDS / max(time.perf_counter() - began, 1e-6))
            self._size = max(_SMALLEST, min(fits, 2 * self._size, _LARGEST))
        return refused

    def _take(self, records: list[Record]) -> list[Record]:
        """One bad record must not keep the others out, so a slice that fails is tried in halves."""
        try:
            self._logbook.receive(records)
        except (Damaged, Refusal):
            if len(records) <= 1:
                return records
            half = len(records) // 2
            return self._take(records[:half]) + self._take(records[half:])
        return []
