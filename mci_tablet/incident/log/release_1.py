"""Compatibility with the first release: reading its entries, and warning the tablets that still run it."""

from collections.abc import Sequence

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.entry import Stamp

RULES = 2  # The version of the counting rules. An entry that names none is from the first release.


def with_rechecks(events: Sequence[ev.Event]) -> Sequence[ev.Event]:
    """The first release stored no `Rechecked`, so it is read from the entry's other events."""
    if len(events) < 2 or not isinstance(triaged := events[-1], ev.Triaged):
        return events
    first, ribboned = events[0], events[-2]
    if not isinstance(ribboned, ev.Ribboned) or ribboned.new:
        return events
    was, ribbon = (first.color, "") if isinstance(first, ev.Claimed) else (ribboned.color, ribboned.victim)
    return events if was is triaged.color else (*events, ev.Rechecked(ribboned.area, was, triaged.color, ribbon=ribbon))


def with_marker(events: tuple[ev.Event, ...], opened: Stamp | None) -> tuple[ev.Event, ...]:
    """Sees that the first release warns for as long as it counts any entry that was made here.

    An opening cannot be struck out, so its `RulesUsed` serves the whole incident. In one that the first release opened,
    every entry needs its own, since any other can be struck out or not yet have arrived.
    """
    return events if opened and not opened.release_1 else (*events, ev.RulesUsed(RULES))
