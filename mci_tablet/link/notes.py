"""What the link keeps in an incident's file beside the entries, so that no export or packet can hold it."""

from collections.abc import Iterable

import msgspec

from mci_tablet.errors import Problem
from mci_tablet.link.codes import is_code, new_code
from mci_tablet.link.holdings import Holdings
from mci_tablet.link.messages import MOST_CODES, Runs
from mci_tablet.logbook import Logbook
from mci_tablet.store.file import IncidentFile

_CODES = "join-codes"
_PASSED_ON = "passed-on"


def file_of(logbook: Logbook) -> IncidentFile:
    if not isinstance(logbook.store, IncidentFile):
        raise Problem("This incident is not saved in a file, so it cannot be shared.")
    return logbook.store


def first_notes(codes: Iterable[str], passed_on: Holdings) -> dict[str, str]:
    return {_CODES: " ".join(codes), _PASSED_ON: msgspec.json.encode(passed_on.runs).decode()}


def codes_of(file: IncidentFile) -> tuple[str, ...]:
    """An incident has several once copies or crews that each made a code have met. Any of them lets a tablet in."""
    return with_codes((), (file.note(_CODES) or "").split())


def with_codes(known: tuple[str, ...], more: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys((*known, *(code for code in more if code not in known and is_code(code)))))[:MOST_CODES]


def keep_codes(file: IncidentFile, more: Iterable[str]) -> tuple[str, ...]:
    known = codes_of(file)
    if (codes := with_codes(known, more)) != known:
        file.keep_note(_CODES, " ".join(codes))
    return codes


def codes_or_new(file: IncidentFile) -> tuple[str, ...]:
    """The first code is made when it is first needed."""
    return codes_of(file) or keep_codes(file, [new_code()])


def passed_on(file: IncidentFile) -> Holdings:
    """The entries that another tablet is known to have."""
    try:
        return Holdings(msgspec.json.decode(file.note(_PASSED_ON) or "{}", type=Runs))
    except msgspec.DecodeError:
        return Holdings()


def keep_passed_on(file: IncidentFile, more: Holdings) -> None:
    known = passed_on(file)
    if more - known:
        file.keep_note(_PASSED_ON, msgspec.json.encode((known | more).runs).decode())
