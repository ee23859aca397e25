"""Scripts: JSON Lines, one action a line."""

from collections.abc import Callable, Iterable, Iterator
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

import msgspec

from mci_tablet.clock import SetClock
from mci_tablet.errors import Problem, Refusal, explain
from mci_tablet.files import MEGABYTE, read_text
from mci_tablet.incident.actions import Action, verbs
from mci_tablet.incident.entry import Moment, Record
from mci_tablet.logbook import Logbook
from mci_tablet.protocol.loading import load_profile
from mci_tablet.protocol.profile import Profile
from mci_tablet.protocol.terms import Vest
from mci_tablet.store.base import Draft

MOST_BYTES = 50 * MEGABYTE


class _Setting(msgspec.Struct):
    """What a line may say besides its action."""

    at: Moment | None = None
    happened: Moment | None = None
    vest: Vest | None = None

    def __post_init__(self) -> None:
        if any(moment and not 1971 <= moment.year < 2999 for moment in (self.at, self.happened)):
            raise ValueError("the year must be from 1971 to 2998")


class Line(NamedTuple):
    number: int
    action: Action
    at: datetime | None = None
    happened: datetime | None = None
    vest: Vest | None = None


class Played(NamedTuple):
    records: list[Record]
    refusals: list[str]


def read_script(path: Path) -> list[Line]:
    text = read_text(path, MOST_BYTES)
    try:
        return list(parse(text))
    except Problem as problem:
        raise Problem(f"{path}, {problem} Nothing was written.") from problem


def parse(text: str) -> Iterator[Line]:
    """Raises Problem at the first line that is not a well-formed action."""
    known = verbs()
    for number, line in enumerate(text.split("\n"), 1):
        if not line.strip():
            continue
        try:
            fields = msgspec.json.decode(line.strip(), type=dict[str, Any])
            setting = msgspec.convert({k: fields.pop(k) for k in _Setting.__struct_fields__ if k in fields}, _Setting)
            verb = fields.get("do")
            if not isinstance(verb, str) or verb not in known:
                raise Problem(
                    f'line {number}: there is no action "{verb}".' if verb else f'line {number}: missing "do".'
                )
            action = msgspec.convert(fields, known[verb])
        except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
            raise Problem(f"line {number}: {explain(error)}.") from error
        yield Line(number, action, setting.at, setting.happened, setting.vest)


def play(
    lines: Iterable[Line],
    earlier: Iterable[Record] = (),
    *,
    tablet: str = "script",
    profiles: Callable[[str], Profile] = load_profile,
) -> Played:
    """Run a script on top of an incident's `earlier` records, and return the new ones. Nothing is written."""
    draft, clock = Draft(earlier), SetClock(datetime.now().astimezone())
    logbook, refusals = Logbook(draft, tablet=tablet, clock=clock, profiles=profiles), []
    if logbook.incident.timeline:
        clock.at = logbook.incident.entries[logbook.incident.timeline[-1].id].at
    for line in lines:
        if not logbook.incident.is_open and not line.action.opens:
            raise Problem(f'A new incident must start with "open", and line {line.number} does not.')
        clock.at = line.at or clock.at
        logbook.happened, logbook.vest = line.happened, line.vest or ""
        try:
            logbook.do(line.action)
        except Refusal as refusal:
            if not logbook.incident.is_open:
                raise Problem(f"The incident could not be opened. {refusal}") from refusal
            refusals.append(f"line {line.number}: {refusal}")
    if not logbook.incident.is_open:
        raise Problem('The script is empty. A new incident must start with "open".')
    return Played(draft.added, refusals)
