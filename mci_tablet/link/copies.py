"""Another tablet's copy of an incident, however it came, and how it is made one with this tablet's."""

from collections.abc import Iterable, Sequence
from datetime import datetime
from pathlib import Path
from typing import Self

from msgspec import Struct

from mci_tablet.errors import Damaged, Refusal
from mci_tablet.incident.actions import Unite
from mci_tablet.incident.events import Opened, United
from mci_tablet.incident.log.entry import Entry, Record, unpack
from mci_tablet.incident.state import Incident
from mci_tablet.link.holdings import Holdings
from mci_tablet.link.notes import codes_of, file_of, first_notes, keep_codes, keep_passed_on
from mci_tablet.logbook import Logbook
from mci_tablet.store.file import IncidentFile

DRILL_AND_REAL = "One is a drill and the other is real, so they cannot be made one."


class DifferentIncident(Refusal):
    """Two incidents become one only when somebody says so."""


def is_founding(entry: Entry) -> bool:
    """Whether it opens an incident or makes two one. A logbook needs these before it takes the rest."""
    return any(isinstance(event, Opened | United) for event in entry.events)


class Copy(Struct, frozen=True):
    name: str
    ids: frozenset[str]
    drill: bool
    opened: datetime
    codes: tuple[str, ...]
    founding: tuple[Record, ...]
    rest: tuple[Record, ...]
    holds: Holdings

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
        about = (name or incident.name, frozenset(incident.ids), incident.drill, incident.opened.when)
        return cls(*about, tuple(codes), tuple(founding), tuple(rest), Holdings.of([*founding, *rest]))

    @classmethod
    def of_file(cls, path: Path) -> Self:
        with IncidentFile(path, write=False) as file:
            records, codes = file.records(), codes_of(file)
        try:
            return cls.of(records, codes)
        except Damaged as error:
            raise Damaged(f"{path} is damaged. {error}") from error

    def is_of(self, incident: Incident) -> bool:
        return not self.ids.isdisjoint(incident.ids)

    def save_as(self, path: Path) -> None:
        """Make it an incident file of this tablet's."""
        IncidentFile.create(path, self.founding + self.rest, first_notes(self.codes, self.holds))


def take_founding(logbook: Logbook, copy: Copy, unite: bool) -> int:
    """Make ready for the rest of `copy`, and return how many entries that added."""
    if not copy.is_of(logbook.incident):
        if not unite:
            raise DifferentIncident("That is a different incident.")
        if copy.drill != logbook.incident.drill:
            raise Refusal(DRILL_AND_REAL)
        logbook.do(Unite(incident=min(copy.ids)))
    added = logbook.receive(copy.founding)
    keep_codes(file_of(logbook), copy.codes)
    keep_passed_on(file_of(logbook), copy.holds)
    return added


def merge(logbook: Logbook, copy: Copy, unite: bool = False) -> int:
    """Add what `copy` has and the logbook lacks, and return how many entries that was."""
    return take_founding(logbook, copy, unite) + logbook.receive(copy.rest)
