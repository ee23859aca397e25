"""Another tablet's copy of an incident, from a file or the network, and merging it into this tablet's."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from pathlib import Path
from typing import Self

from msgspec import Struct

from mci_tablet.errors import Damaged, DamagedFile, Refusal
from mci_tablet.incident.actions import Unite
from mci_tablet.incident.events import Opened, United
from mci_tablet.incident.log.entry import Entry, Record, unpack
from mci_tablet.incident.state import Incident
from mci_tablet.link.entry_ranges import EntryRanges
from mci_tablet.link.metadata import codes_of, file_of, initial_notes, save_codes, save_delivered, with_codes
from mci_tablet.logbook import Logbook
from mci_tablet.store.file import IncidentFile
from mci_tablet.store.layout import SEALED_SUFFIX
from mci_tablet.store.sealed import is_sealed, read_sealed

DRILL_AND_REAL = "One is a drill and the other is real, so they cannot be made one."


class DifferentIncident(Refusal):
    """Two different incidents are united only when an officer asks for it."""


def is_founding(entry: Entry) -> bool:
    """Whether it opens an incident or unites two. A logbook needs these entries before it accepts the rest."""
    return any(isinstance(event, Opened | United) for event in entry.events)


class Copy(Struct, frozen=True):
    name: str
    ids: frozenset[str]
    drill: bool
    opened: datetime
    codes: tuple[str, ...]
    founding: tuple[Record, ...]
    rest: tuple[Record, ...]
    holds: EntryRanges

    @classmethod
    def of(cls, records: Iterable[Record], codes: Sequence[str], name: str = "") -> Self:
        """Raises Damaged unless every record is sound and belongs to one incident, whose opening is among them."""
        founding: dict[Record, Entry] = {}
        rest: list[Record] = []
        ids: set[str] = set()
        for record in records:
            entry = unpack(record)
            ids.add(entry.incident)
            if is_founding(entry):
                founding[record] = entry
            else:
                rest.append(record)
        incident = Incident(founding.values())
        if not incident.is_open or not ids <= set(incident.ids):
            raise Damaged("Its opening entry is missing.")
        return cls(
            name=name or incident.name,
            ids=frozenset(incident.ids),
            drill=incident.drill,
            opened=incident.opened.when,
            codes=tuple(codes),
            founding=tuple(founding),
            rest=tuple(rest),
            holds=EntryRanges.of([*founding, *rest]),
        )

    @classmethod
    def of_file(cls, path: Path, secrets: Iterable[str] = ()) -> Self:
        """From an incident file, or a sealed copy that one of `secrets` opens. Raises Locked if none does."""
        records: Sequence[Record]
        if is_sealed(path) or path.suffix == SEALED_SUFFIX:
            contents = read_sealed(path, secrets)
            records, codes = contents.records, with_codes((), contents.codes)
        else:
            with IncidentFile(path, write=False) as file:
                records, codes = file.records(), codes_of(file)
        try:
            return cls.of(records, codes)
        except Damaged as error:
            raise DamagedFile(path, f"is damaged. {error}") from error

    def is_of(self, incident: Incident) -> bool:
        return not self.ids.isdisjoint(incident.ids)

    def save_as(self, path: Path) -> None:
        """Write it as a new incident file."""
        IncidentFile.create(path, self.founding + self.rest, initial_notes(self.codes, self.holds))


def take_founding(logbook: Logbook, copy: Copy, unite: bool) -> int:
    """Add the founding entries of `copy`, which must precede the rest. Returns how many were new."""
    if not copy.is_of(logbook.incident):
        if not unite:
            raise DifferentIncident("That is a different incident.")
        if copy.drill != logbook.incident.drill:
            raise Refusal(DRILL_AND_REAL)
        logbook.do(Unite(incident=min(copy.ids)))
    added = logbook.receive(copy.founding)
    save_codes(file_of(logbook), copy.codes)
    save_delivered(file_of(logbook), copy.holds)
    return added


def merge(logbook: Logbook, copy: Copy, unite: bool = False) -> int:
    """Add what `copy` has and the logbook lacks, and return how many entries that was."""
    return take_founding(logbook, copy, unite) + logbook.receive(copy.rest)
