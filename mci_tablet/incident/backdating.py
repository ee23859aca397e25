"""Applies a correction to each earlier count that had that victim in it, since it says that a record was never true."""

from collections.abc import Collection
from typing import NamedTuple

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.ledger import Filed, Logged

_CORRECTING = (ev.Withdrawn, ev.Aliased, ev.Unloaded, ev.MovedBack)


class CorrectionPart(NamedTuple):
    """One event of a correction. Filed in a count that its victim is not in, it would add a victim there."""

    victim: str
    logged: Logged[ev.Event]


def correction_parts(entry: Filed) -> list[CorrectionPart]:
    """Empty for an entry that is no correction."""
    events = entry.events
    if not any(isinstance(each, _CORRECTING) or (isinstance(each, ev.Claimed) and each.recounted) for each in events):
        return []
    first = next(event.victim for event in events if isinstance(event, ev.VictimEvent))
    return [
        CorrectionPart(event.victim if isinstance(event, ev.VictimEvent) else first, Logged(entry.stamp, n, event))
        for n, event in enumerate(events)
        if isinstance(event, ev.VictimEvent | ev.AreaEvent)
    ]


def sort_out(
    parts: list[CorrectionPart], counted: Collection[str]
) -> tuple[list[CorrectionPart], list[CorrectionPart]]:
    """The parts about the victims with those keys, under whatever tags they were later given, and the other parts."""
    keys, theirs, others = set(counted), list[CorrectionPart](), list[CorrectionPart]()
    for part in parts:
        if part.victim in keys:
            theirs.append(part)
        else:
            others.append(part)
        if part.victim in keys and isinstance(event := part.logged.event, ev.Aliased) and event.into:
            keys.add(event.into)
    return theirs, others
