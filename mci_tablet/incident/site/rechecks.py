"""Keeps each ribbon's changes of color in step, so that each starts from the color that the one before it gave."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.copyable import Copyable
from mci_tablet.incident.log.ledger import Ledger, Logged

Recheck = Logged[ev.Rechecked]


class RecheckChains(Copyable):
    """A late re-check, or one that is struck out, changes what the next one of that ribbon started from."""

    def __init__(self) -> None:
        self._by_ribbon = Ledger[ev.Rechecked]()

    def file(self, logged: Recheck, stands: bool) -> list[tuple[Recheck, bool]]:
        """Returns the changes of color to take out of the area's count and to put in."""
        ribbon = logged.event.ribbon
        before = list(_in_step(self._by_ribbon.of(ribbon)))
        self._by_ribbon.file(ribbon, logged, stands)
        after = list(_in_step(self._by_ribbon.of(ribbon)))
        return [(each, False) for each in before if each not in after] + [
            (each, True) for each in after if each not in before
        ]


def _in_step(chain: Sequence[Recheck]) -> Iterator[Recheck]:
    was = chain[0].event.was if chain else None
    for logged in chain:
        if was and was is not logged.event.color:
            yield Logged(logged.stamp, logged.n, replace(logged.event, was=was))
        was = logged.event.color
