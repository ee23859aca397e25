"""The join codes and delivery receipts of an incident. They are notes in its file, so no export can hold them."""

from collections.abc import Iterable

import msgspec

from mci_tablet.encryption.codes import is_code, new_code
from mci_tablet.errors import Problem
from mci_tablet.link.entry_ranges import EntryRanges
from mci_tablet.link.messages import MOST_CODES, EncodedRanges
from mci_tablet.logbook import Logbook
from mci_tablet.store.file import IncidentFile
from mci_tablet.store.layout import JOIN_CODES

_DELIVERED = "passed-on"


def file_of(logbook: Logbook) -> IncidentFile:
    if not isinstance(logbook.store, IncidentFile):
        raise Problem("This incident is not saved in a file, so it cannot be shared.")
    return logbook.store


def initial_notes(codes: Iterable[str], delivered: EntryRanges) -> dict[str, str]:
    return {JOIN_CODES: " ".join(codes), _DELIVERED: msgspec.json.encode(delivered.ranges).decode()}


def codes_of(file: IncidentFile) -> tuple[str, ...]:
    """An incident has several once copies or crews that each made a code have met. Any of them lets a tablet in."""
    return with_codes((), (file.note(JOIN_CODES) or "").split())


def with_codes(known: tuple[str, ...], more: Iterable[str]) -> tuple[str, ...]:
    new = dict.fromkeys(code for code in more if code not in known and is_code(code))
    return (*known, *new)[:MOST_CODES]


def save_codes(file: IncidentFile, more: Iterable[str]) -> tuple[str, ...]:
    known = codes_of(file)
    if (codes := with_codes(known, more)) != known:
        file.save_note(JOIN_CODES, " ".join(codes))
    return codes


def codes_or_new(file: IncidentFile) -> tuple[str, ...]:
    """The first code is made when it is first needed."""
    return codes_of(file) or save_codes(file, [new_code()])


def delivered(file: IncidentFile) -> EntryRanges:
    """The entries that another tablet is known to have."""
    try:
        return EntryRanges(msgspec.json.decode(file.note(_DELIVERED) or "{}", type=EncodedRanges))
    except msgspec.DecodeError:
        return EntryRanges()


def save_delivered(file: IncidentFile, more: EntryRanges) -> None:
    known = delivered(file)
    if more - known:
        file.save_note(_DELIVERED, msgspec.json.encode((known | more).ranges).decode())
