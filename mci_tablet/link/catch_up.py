"""Filling this tablet's gaps from whichever tablet has the entries, one answer at a time."""

from collections.abc import Sequence
from contextlib import suppress
from math import inf

from mci_tablet.errors import Damaged, NotSaved, Refusal
from mci_tablet.link.backlog import Backlog
from mci_tablet.link.holdings import Holdings
from mci_tablet.link.messages import Answer, Entries, Want
from mci_tablet.link.roster import Peer
from mci_tablet.link.stock import ANSWER_ENTRIES, Stock

PATIENCE = 6.0  # Seconds to wait for an answer before asking another tablet.
_RETRY_REFUSED = 60.0


class CatchUp:
    def __init__(self, stock: Stock) -> None:
        self._stock = stock
        self.backlog = Backlog(stock.logbook)
        self.trouble = ""
        self._coming = Holdings()  # What is in the backlog.
        self._refused = Holdings()
        self._refused_until = 0.0
        self._asked: Peer | None = None
        self._paused_until = 0.0

    def take(self, peer: Peer, entries: Entries, now: float) -> None:
        if now < self._paused_until:
            return
        if isinstance(entries, Answer):
            if peer is self._asked:
                self._asked = None
                if entries.records:
                    peer.rest_until = now
            if entries.founding:
                self._refused = Holdings()  # It may have been of an incident that is now one with this.
                try:
                    with suppress(Damaged, Refusal):
                        self._stock.logbook.receive(entries.founding)
                except NotSaved as error:
                    self._pause(error, now)
                    return
        came = Holdings.of(entries.records)
        self._coming |= came
        self._stock.passed_on |= came
        self.backlog.add(entries.records, first=not isinstance(entries, Answer))

    def work(self, now: float) -> None:
        if not self.backlog:
            return
        try:
            refused = self.backlog.work()
        except NotSaved as error:
            self._pause(error, now)
            return
        self.trouble = ""
        if refused:
            self._refused |= Holdings.of(refused)
            self._refused_until = now + _RETRY_REFUSED
        if not self.backlog:
            self._coming = Holdings()

    def next_want(self, peers: Sequence[Peer], now: float) -> tuple[Peer, Want] | None:
        """Whom to ask for what, unless an answer is awaited or enough is waiting to be taken in."""
        awaited = self._asked and self._asked.present(now) and now < self._asked.rest_until
        if awaited or len(self.backlog) > ANSWER_ENTRIES or now < self._paused_until:
            return None
        if now >= self._refused_until:
            self._refused = Holdings()
        # Whoever was asked longest ago comes first, so that no one tablet does all the work or holds it up.
        for peer in sorted(peers, key=lambda peer: peer.rest_until):
            if now >= peer.rest_until and (gaps := peer.holds - self._stock.held - self._coming - self._refused):
                self._asked, peer.rest_until = peer, now + PATIENCE
                return peer, Want(tuple(self._stock.logbook.incident.ids), gaps.first(ANSWER_ENTRIES).runs)
        return None

    def wait(self, now: float) -> float:
        """The seconds until there is something to do, if nothing is heard meanwhile."""
        deadlines = (self._paused_until, self._asked.rest_until if self._asked else now)
        return 0.0 if self.backlog else min((at - now for at in deadlines if at > now), default=inf)

    def _pause(self, error: NotSaved, now: float) -> None:
        self.trouble = f"Other tablets' entries cannot be kept here. {error} They will be fetched again."
        self.backlog.clear()
        self._coming, self._paused_until = Holdings(), now + PATIENCE
