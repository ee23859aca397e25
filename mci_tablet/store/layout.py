"""An incident file's names and header on disk, for the code that must read it without SQLite."""

from pathlib import Path
from typing import NamedTuple, Self

SUFFIX = ".mci"
SEALED_SUFFIX = ".mciseal"
APPLICATION_ID = int.from_bytes(b"MCIT")
PAGE = 4096
COUNT = "entries"  # The note that counts the entries, so that a lost one shows.
JOIN_CODES = "join-codes"  # The note that holds them, with spaces between.


class Header(NamedTuple):
    """SQLite's first 100 bytes: https://www.sqlite.org/fileformat.html#the_database_header"""

    is_incident: bool
    version: int
    size: int  # What the whole file should come to.
    uses_wal: bool  # Its latest entries are in the write-ahead log.

    @classmethod
    def of(cls, data: bytes | bytearray) -> Self:
        is_incident = data[:16] == b"SQLite format 3\0" and int.from_bytes(data[68:72]) == APPLICATION_ID
        size = int.from_bytes(data[16:18]) * int.from_bytes(data[28:32])
        return cls(is_incident, int.from_bytes(data[60:64]), size, data[18:20] == b"\2\2")


def wal_of(path: Path) -> Path:
    """SQLite's write-ahead log, which holds the latest entries while the file is in use."""
    return path.with_name(f"{path.name}-wal")


def marker_of(path: Path) -> Path:
    """The file that says the incident was moved. It holds the new path, if the drive had room for that."""
    return path.with_name(f"{path.name}-moved")


def parts_of(path: Path) -> list[Path]:
    """The file, and whatever may lie beside it while it is in use or after a crash."""
    return [path, wal_of(path), path.with_name(f"{path.name}-shm"), marker_of(path)]
