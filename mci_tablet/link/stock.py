"""One incident as the link sees it: what this tablet holds, what others are known to hold, and its codes."""

from collections.abc import Sequence

from mci_tablet.files import MEGABYTE
from mci_tablet.incident.events import United
from mci_tablet.incident.log.entry import Record
from mci_tablet.link import notes
from mci_tablet.link.holdings import Holdings
from mci_tablet.link.messages import Summary
from mci_tablet.logbook import Logbook

ANSWER_ENTRIES = 500
_ANSWER_BYTES = MEGABYTE // 2


class Stock:
    """`code` is used at once, and kept in the file only after a tablet on this incident has shown it to be right."""

    def __init__(self, logbook: Logbook, code: str = "") -> None:
        self.logbook = logbook
        file = notes.file_of(logbook)
        self._kept_codes = notes.codes_of(file) if code else notes.codes_or_new(file)
        self._unproven = "" if code in self._kept_codes else code
        self.codes = notes.with_codes((code,) if code else (), self._kept_codes)
        self.held = Holdings.of(logbook.incident.entries.values())
        self.passed_on = self._kept_passed_on = notes.passed_on(file)

    def is_kin(self, ids: Sequence[str]) -> bool:
        return not set(ids).isdisjoint(self.logbook.incident.ids)

    def summary(self, secret: str) -> Summary:
        """As told under that secret. A code that may yet prove another incident's is told none of this one's."""
        incident = self.logbook.incident
        codes = (secret,) if secret == self._unproven else self.codes
        ids, started = tuple(sorted(incident.ids)), incident.opened.time
        return Summary(ids, codes, incident.name[:200], started, incident.drill, bool(incident.command.closed))

    def adopt(self, codes: Sequence[str]) -> None:
        """Raises NotSaved, and then the codes last for this launch."""
        self.codes = notes.with_codes(self.codes, codes)
        if self._unproven in codes:
            self._unproven = ""
        if not set(self.codes) & set(codes) <= set(self._kept_codes):
            self._kept_codes = notes.keep_codes(notes.file_of(self.logbook), codes)

    def keep_passed_on(self) -> None:
        if self.passed_on != self._kept_passed_on:
            notes.keep_passed_on(notes.file_of(self.logbook), self.passed_on)
            self._kept_passed_on = self.passed_on

    def founding(self) -> tuple[Record, ...]:
        incident = self.logbook.incident
        stamps = [logged.stamp for logged in incident.command.openings.of()]
        stamps += [logged.stamp for logged in incident.ledger(United).of()]
        return tuple(self._read(Holdings.of(stamps)))

    def some_of(self, wanted: Holdings) -> tuple[Record, ...]:
        """As many as fit one answer, and one at least."""
        records, size = self._read((wanted & self.held).first(ANSWER_ENTRIES)), 0
        for count, record in enumerate(records):
            size += len(record.body)
            if size > _ANSWER_BYTES and count:
                return tuple(records[:count])
        return tuple(records)

    def _read(self, holdings: Holdings) -> list[Record]:
        file = notes.file_of(self.logbook)
        return [record for writer, first, last in holdings for record in file.span(writer, first, last)]
