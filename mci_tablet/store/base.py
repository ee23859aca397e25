"""The interface between the logbook and its storage, and a store that lives in memory."""

from collections.abc import Iterable, Sequence
from typing import Protocol

from mci_tablet.incident.log.entry import Record


class Store(Protocol):
    def records(self) -> list[Record]: ...

    def append(self, records: Sequence[Record]) -> None:
        """Keep all of them or none. Raises NotSaved."""

    def close(self) -> None: ...


class MemoryStore:
    """Holds entries until they are written in one go, or just looked at."""

    def __init__(self, records: Iterable[Record] = ()) -> None:
        self._earlier = list(records)
        self.added: list[Record] = []

    def records(self) -> list[Record]:
        return self._earlier + self.added

    def append(self, records: Sequence[Record]) -> None:
        self.added += records

    def close(self) -> None:
        """Nothing is held open."""
