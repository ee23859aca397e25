"""Requests the entries that this tablet lacks from the tablets that have them, one reply at a time."""

from collections.abc import Sequence
from contextlib import suppress
from math import inf

from mci_tablet.errors import Damaged, NotSaved, Refusal
from mci_tablet.link.backlog import Backlog
from mci_tablet.link.entry_ranges import EntryRanges
from mci_tablet.link.messages import EntryReply, EntryRequest, NewEntries
from mci_tablet.link.peers import Peer
from mci_tablet.link.replica import REPLY_ENTRIES, Replica

REPLY_TIMEOUT = 6.0  # Seconds to wait for a reply before asking another tablet.
_RETRY_REFUSED = 60.0


class CatchUp:
    def __init__(self, replica: Replica) -> None:
        self._replica = replica
        self.backlog = Backlog(replica.logbook)
        self.trouble = ""
        self._coming = EntryRanges()  # What is in the backlog.
        self._refused = EntryRanges()
        self._refused_until = 0.0
        self._asked: Peer | None = None
        self._paused_until = 0.0

    def take(self, peer: Peer, entries: NewEntries, now: float) -> None:
        if now < self._paused_until:
            return
        if isinstance(entries, EntryReply):
            if peer is self._asked:
                self._asked = None
                if entries.records:
                    peer.rest_until = now
            if entries.founding:
                self._refused = EntryRanges()  # They may belong to an incident that was just united with this.
                try:
                    with suppress(Damaged, Refusal):
                        self._replica.logbook.receive(entries.founding)
                except NotSaved as error:
                    self._pause(error, now)
                    return
        came = EntryRanges.of(entries.records)
        self._coming |= came
        self._replica.delivered |= came
        self.backlog.add(entries.records, first=not isinstance(entries, EntryReply))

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
            self._refused |= EntryRanges.of(refused)
            self._refused_until = now + _RETRY_REFUSED
        if not self.backlog:
            self._coming = EntryRanges()

    def next_request(self, peers: Sequence[Peer], now: float) -> tuple[Peer, EntryRequest] | None:
        """Whom to ask for what, unless a reply is awaited or the backlog is long enough."""
        awaited = self._asked and self._asked.present(now) and now < self._asked.rest_until
        if awaited or len(self.backlog) > REPLY_ENTRIES or now < self._paused_until:
            return None
        if now >= self._refused_until:
            self._refused = EntryRanges()
        # Whoever was asked longest ago comes first, so that no one tablet does all the work or holds it up.
        for peer in sorted(peers, key=lambda peer: peer.rest_until):
            if now >= peer.rest_until and (gaps := peer.holds - self._replica.held - self._coming - self._refused):
                self._asked, peer.rest_until = peer, now + REPLY_TIMEOUT
                return peer, EntryRequest(tuple(self._replica.logbook.incident.ids), gaps.first(REPLY_ENTRIES).ranges)
        return None

    def wait(self, now: float) -> float:
        """The seconds until there is something to do, if no message comes meanwhile."""
        deadlines = (self._paused_until, self._asked.rest_until if self._asked else now)
        return 0.0 if self.backlog else min((at - now for at in deadlines if at > now), default=inf)

    def _pause(self, error: NotSaved, now: float) -> None:
        self.trouble = f"Other tablets' entries cannot be kept here. {error} They will be fetched again."
        self.backlog.clear()
        self._coming, self._paused_until = EntryRanges(), now + REPLY_TIMEOUT
