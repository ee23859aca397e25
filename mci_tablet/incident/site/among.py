"""Areas that were first counted after a total for the whole scene, and that an officer says are among its people."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import dropwhile
from typing import Any

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.log.ledger import Logged
from mci_tablet.incident.site.state import Site
from mci_tablet.incident.site.totals import entered_by
from mci_tablet.protocol.terms import Color

AMONG = "among"


def among_key(area: str) -> str:
    """The doubt that asks it."""
    return f"among/{ev.name_key(area)}"


def counts_heads(event: ev.Event) -> bool:
    return isinstance(event, ev.RibbonsCounted) or (isinstance(event, ev.Ribboned) and event.new)


def counts_in(site: Site, name: str) -> Iterator[Logged[ev.RibbonsCounted | ev.Ribboned]]:
    """An area's counts, in order. Its first ones are left out if as many ribbons have been taken off again."""
    history: Sequence[Logged[Any]] = site.ledger.of(ev.name_key(name))
    taken_off = area.taken_off if (area := site.area(name)) else Counter()

    def is_taken_off(logged: Logged[Any]) -> bool:
        if not taken_off or not (entered := entered_by(logged.event)):
            return False
        taken_off.subtract(entered)
        return min(taken_off.values()) >= 0

    return dropwhile(is_taken_off, (logged for logged in history if counts_heads(logged.event)))


def counts_among(
    site: Site, answers: Mapping[str, str], total: Stamp, following: Stamp | None
) -> Iterator[tuple[Stamp, str]]:
    """Each count that is among this total's people, with its area. `following` is the next total."""
    for area in site.ledger.subjects() if AMONG in answers.values() else ():
        if answers.get(among_key(area)) != AMONG:
            continue
        counts = list(counts_in(site, area))
        if not counts or counts[0].stamp.order < total.order or (following and following.order < counts[0].stamp.order):
            continue
        highest = Counter[Color]()
        for logged in counts:
            if isinstance(event := logged.event, ev.RibbonsCounted) and event.total:
                if event.count < highest[event.color]:
                    break  # Someone's color has changed since, which the scene's total could not know.
                highest[event.color] = event.count
            yield logged.stamp, area
