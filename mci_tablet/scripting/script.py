"""Reads a script (JSON Lines, one action a line) and plays it into an incident."""

import difflib
from collections.abc import Callable, Iterable, Iterator
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

import msgspec

from mci_tablet.clock import SetClock
from mci_tablet.errors import Problem, explain
from mci_tablet.files import MEGABYTE, read_text
from mci_tablet.incident.action import Name
from mci_tablet.incident.actions import Action, FromPlan, SetMap, verbs
from mci_tablet.incident.log.entry import Moment, Record
from mci_tablet.incident.maps.picture import check_picture
from mci_tablet.logbook import Logbook, loading
from mci_tablet.protocol.loading import load_profile
from mci_tablet.protocol.profile import Profile
from mci_tablet.protocol.terms import Vest
from mci_tablet.store.base import MemoryStore

MOST_BYTES = 50 * MEGABYTE
MOST_VICTIMS = 100_000
_EXAMPLE_TIME = "2026-03-14T14:05:00-04:00"


class _LineContext(msgspec.Struct):
    """What a line may say besides its action."""

    at: Moment | None = None
    happened: Moment | None = None
    vest: Vest | None = None
    tablet: Name | None = None


class ScriptLine(NamedTuple):
    number: int
    action: Action
    at: datetime | None = None
    happened: datetime | None = None
    vest: Vest | None = None
    tablet: Name | None = None


class PlayResult(NamedTuple):
    records: list[Record]
    refusals: list[str]


def read_script(path: Path) -> list[ScriptLine]:
    text = read_text(path, MOST_BYTES)
    try:
        return list(parse(text))
    except Problem as problem:
        raise Problem(f"{path}, {problem} Nothing was written.") from problem


def parse(text: str) -> Iterator[ScriptLine]:
    """Raises Problem at the first line that is not a well-formed action."""
    known = verbs()
    for number, raw in enumerate(text.split("\n"), 1):
        # Files that were joined end to end can have a byte-order mark on any line.
        if not (line := raw.lstrip("\ufeff").strip()):
            continue
        try:
            fields = msgspec.json.decode(line, type=dict[str, Any])
            context = _take_context(fields)
            action = msgspec.convert(fields, _action_type(fields.get("do"), known))
        except (msgspec.DecodeError, ValueError, RecursionError) as error:
            raise Problem(f"line {number}: {_fault(error)}.") from error
        yield ScriptLine(number, action, context.at, context.happened, context.vest, context.tablet)


def _take_context(fields: dict[str, Any]) -> _LineContext:
    """Remove from `fields` those that are not the action's, and check them."""
    at, happened = _time(fields.pop("at", None), "at"), _time(fields.pop("happened", None), "happened")
    others = {name: fields.pop(name, None) for name in ("vest", "tablet")}
    return msgspec.convert({"at": at, "happened": happened, **others}, _LineContext)


def _time(value: object, field: str) -> datetime | None:
    if value is None:
        return None
    try:
        moment: datetime = msgspec.convert(value, Moment)
    except msgspec.ValidationError as error:
        expected = f'a time with its UTC offset, such as "{_EXAMPLE_TIME}"'
        raise msgspec.ValidationError(f"{field}: expected {expected}") from error
    if not 1971 <= moment.year < 2999:
        raise msgspec.ValidationError("the year must be from 1971 to 2998")
    return moment


def _action_type(verb: object, known: dict[str, type[Action]]) -> type[Action]:
    if not isinstance(verb, str):
        raise msgspec.ValidationError('"do" must name an action')
    if verb not in known:
        hint = "".join(f' (is "{near}" meant?)' for near in difflib.get_close_matches(verb[:40].lower(), known, 1))
        raise msgspec.ValidationError(f'there is no action "{verb[:40]}"{hint}')
    return known[verb]


def _fault(error: Exception) -> str:
    if not isinstance(error, msgspec.ValidationError):
        cause = "nested too deeply" if isinstance(error, RecursionError) else str(error).split(": ", 1)[-1].lower()
        return f"this is not one whole JSON object ({cause[:100]})"
    return explain(error)[:300]


def _check_pictures(action: Action) -> None:
    """The app makes a map's picture itself, but a script's can be anything."""
    steps = action.steps if isinstance(action, FromPlan) else (action,)
    for step in steps:
        if isinstance(step, SetMap) and step.picture:
            check_picture(step.picture)


@loading()
def play(
    lines: Iterable[ScriptLine],
    earlier: Iterable[Record] = (),
    *,
    tablet: str = "script",
    profiles: Callable[[str], Profile] = load_profile,
) -> PlayResult:
    """Run a script on top of an incident's `earlier` records, and return the new ones. Nothing is written."""
    store, clock = MemoryStore(earlier), SetClock(datetime.now().astimezone())
    logbook, refusals = Logbook(store, tablet=tablet, clock=clock, profiles=profiles), []
    logbook.tags_are_keyed = True
    if logbook.incident.timeline:
        clock.at = logbook.incident.entries[logbook.incident.timeline[-1].id].at
    for line in lines:
        if not logbook.incident.is_open and not line.action.opens:
            raise Problem(f'A new incident must start with "open", and line {line.number} does not.')
        clock.at = line.at or clock.at
        logbook.tablet = line.tablet or tablet
        logbook.happened, logbook.vest = line.happened, line.vest or ""
        try:
            _check_pictures(line.action)
            logbook.do(line.action)
        except Problem as problem:
            if not logbook.incident.is_open:
                raise Problem(f"line {line.number}: the incident could not be opened. {problem}") from problem
            refusals.append(f"line {line.number}: {problem}")
        if len(logbook.incident.victims) > MOST_VICTIMS:
            raise Problem(f"line {line.number}: a script can make at most {MOST_VICTIMS:,} victims.")
    if not logbook.incident.is_open:
        raise Problem('The script is empty. A new incident must start with "open".')
    return PlayResult(store.added, refusals)
