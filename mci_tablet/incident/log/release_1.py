"""Compatibility with the first release: reading its entries, and warning the tablets that still run it."""

from collections.abc import Sequence

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.ledger import Logged

RULES = 2  # The version of the counting rules. An entry that names none is from the first release.


def with_rechecks(events: Sequence[ev.Event]) -> Sequence[ev.Event]:
    """The first release stored no `Rechecked`, so it is read from the entry's other events."""
    if len(events) < 2 or not isinstance(triaged := events[-1], ev.Triaged):
        return events
    first, ribboned = events[0], events[-2]
    if not isinstance(ribboned, ev.Ribboned) or ribboned.new:
        return events
    was = first.color if isinstance(first, ev.Claimed) else ribboned.color
    return events if was is triaged.color else (*events, ev.Rechecked(ribboned.area, was, triaged.color))


def with_marker(events: tuple[ev.Event, ...], markers: Sequence[Logged[ev.RulesUsed]]) -> tuple[ev.Event, ...]:
    """Sees that one `RulesUsed` always stands, even when this entry strikes out the one that held it."""
    struck = {event.entry for event in events if isinstance(event, ev.Struck)}
    if any(marker.stamp.id not in struck for marker in markers):
        return events
    return (*events, ev.RulesUsed(RULES))
