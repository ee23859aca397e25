"""Picks the corrections that apply to an earlier count. Each says that a record was never true, even back then."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.ledger import EntryEvents, Logged

_CORRECTING = (ev.Withdrawn, ev.Aliased, ev.Unloaded, ev.MovedBack)


class CorrectionPart(NamedTuple):
    """One event of a correction. Filed in a count that its victim is not in, it would add a victim there."""

    victim: str
    logged: Logged[ev.Event]


def is_correction(events: EntryEvents) -> bool:
    for logged in events:
        if isinstance(event := logged.event, _CORRECTING) or (isinstance(event, ev.Claimed) and event.recounted):
            return True
    return isinstance(events[0].event, ev.VictimAnswered) and len(events) == 1


def correction_parts(events: EntryEvents) -> list[CorrectionPart]:
    first = next(each.event.victim for each in events if isinstance(each.event, ev.VictimEvent))
    return [
        CorrectionPart(each.event.victim if isinstance(each.event, ev.VictimEvent) else first, each) for each in events
    ]


def applying(parts: Iterable[CorrectionPart], applies: Callable[[CorrectionPart], bool]) -> dict[str, EntryEvents]:
    """Those parts, with the later ones about any tag that they give their victims, by entry.

    Someone may be joined with a ribbon that was counted later. That ribbon itself stays out.
    """
    new_keys: set[str] = set()
    found: dict[str, EntryEvents] = {}
    for part in parts:
        if applies(part) or (part.victim in new_keys and not isinstance(part.logged.event, ev.Ribboned)):
            id = part.logged.stamp.id
            found[id] = (*found.get(id, ()), part.logged)
            if isinstance(event := part.logged.event, ev.Aliased) and event.into:
                new_keys.add(event.into)
    return found
