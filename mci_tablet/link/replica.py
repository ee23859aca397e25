"""This tablet's copy of the linked incident: the entries it holds, those that others have too, and its codes."""

from collections.abc import Sequence

from mci_tablet.files import MEGABYTE
from mci_tablet.incident.events import United
from mci_tablet.incident.log.entry import Record
from mci_tablet.link import metadata
from mci_tablet.link.entry_ranges import EntryRanges
from mci_tablet.link.messages import IncidentInfo
from mci_tablet.logbook import Logbook

REPLY_ENTRIES = 500
_REPLY_BYTES = MEGABYTE // 2


class Replica:
    """`code` is used at once, and saved in the file only after a tablet on this incident has shown it to be right."""

    def __init__(self, logbook: Logbook, code: str = "") -> None:
        self.logbook = logbook
        file = metadata.file_of(logbook)
        self._saved_codes = metadata.codes_of(file) if code else metadata.codes_or_new(file)
        self._unproven = "" if code in self._saved_codes else code
        self.codes = metadata.with_codes((code,) if code else (), self._saved_codes)
        self.held = EntryRanges.of(logbook.incident.entries.values())
        self.delivered = self._saved_delivered = metadata.delivered(file)

    def is_same_incident(self, ids: Sequence[str]) -> bool:
        return not set(ids).isdisjoint(self.logbook.incident.ids)

    def summary(self, secret: str) -> IncidentInfo:
        """What holders of `secret` are told. An unproven code may be another incident's, so it reveals no others."""
        incident = self.logbook.incident
        codes = (secret,) if secret == self._unproven else self.codes
        ids, started = tuple(sorted(incident.ids)), incident.opened.time
        return IncidentInfo(ids, codes, incident.name[:200], started, incident.drill, bool(incident.command.closed))

    def add_codes(self, codes: Sequence[str]) -> None:
        """Raises NotSaved, and then the codes last for this launch."""
        self.codes = metadata.with_codes(self.codes, codes)
        if self._unproven in codes:
            self._unproven = ""
        if any(code in self.codes and code not in self._saved_codes for code in codes):
            self._saved_codes = metadata.save_codes(metadata.file_of(self.logbook), codes)

    def save_delivered(self) -> None:
        if self.delivered != self._saved_delivered:
            metadata.save_delivered(metadata.file_of(self.logbook), self.delivered)
            self._saved_delivered = self.delivered

    def founding(self) -> tuple[Record, ...]:
        incident = self.logbook.incident
        stamps = [logged.stamp for logged in incident.command.openings.of()]
        stamps += [logged.stamp for logged in incident.ledger(United).of()]
        return tuple(self._read(EntryRanges.of(stamps)))

    def reply_with(self, wanted: EntryRanges) -> tuple[Record, ...]:
        """As many as fit one reply, and one at least."""
        records, size = self._read((wanted & self.held).first(REPLY_ENTRIES)), 0
        for count, record in enumerate(records):
            size += len(record.body)
            if size > _REPLY_BYTES and count:
                return tuple(records[:count])
        return tuple(records)

    def _read(self, ranges: EntryRanges) -> list[Record]:
        file = metadata.file_of(self.logbook)
        return [record for writer, first, last in ranges for record in file.span(writer, first, last)]
