"""The protocol that keeps tablets in sync, over any Network: greet, send new entries, request gaps, reply.

Every secret has a channel. A tablet greets on the channels of its incident's codes and of its agency key, and probes
the channel of a code that an officer keyed. Entries travel only under an incident's own codes.
"""

import secrets
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from math import inf
from typing import Protocol

from mci_tablet.errors import Damaged, Problem
from mci_tablet.incident.log.entry import Record
from mci_tablet.link.catch_up import CatchUp
from mci_tablet.link.copies import Copy
from mci_tablet.link.entry_ranges import EntryRanges
from mci_tablet.link.messages import EVERYONE, Body, EntryReply, EntryRequest, Hello, Message, NewEntries, Probe
from mci_tablet.link.peers import Peer, Peers
from mci_tablet.link.replica import Replica
from mci_tablet.link.status import LinkStatus, TabletStatus, group_by_incident, without_restarted
from mci_tablet.logbook import Logbook

HEARTBEAT = 5.0  # Seconds between greetings when nothing happens.
_GREETING_DELAY = 0.02
_RECEIPT_DELAY = 0.25  # One receipt covers all that arrives in this time.
_SAVE_RECEIPTS_EVERY = 15.0
_LARGEST_UNASKED = 32_000  # Bytes. A larger entry is announced, and each tablet fetches it at its own pace.


class Network(Protocol):
    def subscribe(self, me: str, secrets: Collection[str]) -> None: ...

    def send(self, secret: str, to: str, message: Message) -> None:
        """It may be lost, repeated or overtaken."""


class Sync:
    """Keeps one incident in sync with its peers, or with none only looks for others. Runs on the logbook's thread."""

    def __init__(
        self, network: Network, stopwatch: Callable[[], float], agency_key: str, replica: Replica | None
    ) -> None:
        self.me = secrets.token_hex(8)
        self.replica = replica
        self.found: Copy | None = None  # The founding entries of the incident that was sought.
        self._network, self._stopwatch, self._agency_key = network, stopwatch, agency_key
        self._peers = Peers(self.me)
        self._catch_up = CatchUp(replica) if replica else None
        self._sought = self._vest = ""
        self._channels: tuple[str, ...] = ()
        self._number = 0
        self._greet_at, self._receipt_at, self._save_at = 0.0, inf, 0.0
        if replica:
            replica.logbook.listeners.append(self._on_commit)
        self._subscribe()

    def close(self) -> None:
        if self.replica:
            self.replica.logbook.listeners.remove(self._on_commit)
            with suppress(Problem):
                self.replica.save_delivered()

    def seek(self, code: str) -> None:
        """Look for the incident with this code until it is `found`. An empty code stops looking."""
        self._sought, self.found = code, None
        self._subscribe()

    def add_codes(self, codes: Sequence[str]) -> None:
        if self.replica:
            with suppress(Problem):
                self.replica.add_codes(codes)
            self._subscribe()

    def set_agency_key(self, key: str) -> None:
        self._agency_key = key
        self._subscribe()

    def set_presence(self, sender: str, here: bool) -> None:
        """The network reports that a tablet came or went."""
        if here:
            self._greet_soon()
        else:
            self._peers.leave(sender)

    def receive(self, secret: str, message: Message) -> None:
        now = self._stopwatch()
        if secret not in self._channels or not (peer := self._peers.admit(message, now)):
            return
        body = message.body
        if isinstance(body, Probe):
            self._on_greeting(secret, peer, body, now)
        elif isinstance(body, EntryReply) and body.founding and secret == self._sought:
            self._on_found(peer, body)
        elif self.replica and self._catch_up and secret in self.replica.codes:
            if isinstance(body, EntryRequest):
                self._reply(self.replica, secret, peer, body)
            elif peer.hello and self.replica.is_same_incident(peer.hello.incident.ids):
                self._catch_up.take(peer, body, now)
                if any(other is not peer and other.id not in peer.hello.echo for other in self._partners(now)):
                    self._receipt_at = now  # Someone is out of the sender's reach, and will fetch it from here.

    def step(self) -> float:
        """Do one short piece of work, and return the seconds until there is more."""
        now = self._stopwatch()
        if self._catch_up:
            self._catch_up.work(now)
            if asking := self._catch_up.next_request(self._partners(now), now):
                peer, request = asking
                self._send(self._shared_code(peer), peer.id, request)
        if now >= self._greet_at:
            self._greet(self._channels, now)
            self._greet_at = now + HEARTBEAT
        elif now >= self._receipt_at:
            self._greet({self._shared_code(peer) for peer in self._partners(now)}, now)
        if self.replica and now >= self._save_at:
            self._save_at = now + _SAVE_RECEIPTS_EVERY
            with suppress(Problem):  # Without it, a later launch counts too many as undelivered, never too few.
                self.replica.save_delivered()
        return min(self._greet_at - now, self._receipt_at - now, self._catch_up.wait(now) if self._catch_up else inf)

    def status(self) -> LinkStatus:
        now, replica = self._stopwatch(), self.replica
        tablets, strangers = [], []
        for peer in self._peers:
            if peer.hello and replica and replica.is_same_incident(peer.hello.incident.ids):
                tablets.append(_tablet(peer, peer.hello, replica.logbook, now))
            elif peer.hello and peer.present(now):
                strangers.append(peer.hello.incident)
        if not replica or not self._catch_up:
            return LinkStatus(nearby=group_by_incident(strangers))
        behind = max(((peer.holds - replica.held).count for peer in self._partners(now)), default=0)
        unsent = (replica.held - replica.delivered).count
        return LinkStatus(
            without_restarted(tablets), group_by_incident(strangers), unsent, behind, self._catch_up.trouble
        )

    def _partners(self, now: float) -> list[Peer]:
        """The tablets in touch that are on this incident."""
        return [peer for peer in self._peers if peer.present(now) and self._shared_code(peer)]

    def _shared_code(self, peer: Peer) -> str:
        if not peer.hello or not self.replica or not self.replica.is_same_incident(peer.hello.incident.ids):
            return ""
        return min(set(self.replica.codes).intersection(peer.hello.incident.codes), default="")

    def _subscribe(self) -> None:
        codes = self.replica.codes if self.replica else ()
        channels = tuple(dict.fromkeys(secret for secret in (*codes, self._agency_key, self._sought) if secret))
        if channels != self._channels or not channels:
            self._channels = channels
            self._network.subscribe(self.me, channels)
            self._greet_soon()

    def _greet_soon(self) -> None:
        self._greet_at = min(self._greet_at, self._stopwatch() + _GREETING_DELAY)

    def _greet(self, channels: Collection[str], now: float) -> None:
        self._receipt_at = inf
        echo = self._peers.echo(now)
        for secret in channels:
            # Those who hold a code that is only being tried learn nothing of this tablet's own incident.
            if self.replica and (secret in self.replica.codes or secret == self._agency_key):
                self._send(secret, EVERYONE, self._hello(self.replica, secret, echo))
            else:
                self._send(secret, EVERYONE, Probe(echo))

    def _hello(self, replica: Replica, secret: str, echo: dict[str, float]) -> Hello:
        book = replica.logbook
        self._vest = book.vest or self._vest  # An officer who looks at More still wears the vest.
        return Hello(
            echo,
            incident=replica.summary(secret),
            tablet=book.tablet[:200],
            vest=self._vest,
            writer=book.writer,
            time=book.now() + book.incident.clocks_ahead.get(book.writer, 0),
            wall=book.clock.wall().timestamp(),
            holds=replica.held.ranges,
        )

    def _on_greeting(self, secret: str, peer: Peer, greeting: Probe, now: float) -> None:
        was_present = peer.present(now)
        fresh = self._peers.prove(peer, greeting, now)
        wants_to_join = self.replica and secret in self.replica.codes and not isinstance(greeting, Hello)
        if wants_to_join or not (fresh and was_present):
            self._greet_soon()
        if not fresh or not isinstance(greeting, Hello):
            return
        peer.hello, peer.time_lead = greeting, greeting.time - now
        if self.replica and self.replica.is_same_incident(greeting.incident.ids):
            peer.holds = EntryRanges(greeting.holds)
            self.replica.delivered |= peer.holds
            self.add_codes(greeting.incident.codes)
        if secret == self._sought:
            self._send(secret, peer.id, EntryRequest(()))

    def _on_found(self, peer: Peer, reply: EntryReply) -> None:
        if peer.hello:
            with suppress(Damaged):
                found = Copy.of(reply.founding, peer.hello.incident.codes, peer.hello.incident.name)
                self.seek("")
                self.found = found

    def _reply(self, replica: Replica, secret: str, peer: Peer, request: EntryRequest) -> None:
        with suppress(Problem):  # A tablet that cannot read its file stays silent, and another is asked.
            founding = () if set(replica.logbook.incident.ids) <= set(request.ids) else replica.founding()
            records = replica.reply_with(EntryRanges(request.runs)) if replica.is_same_incident(request.ids) else ()
            self._send(secret, peer.id, EntryReply(records, founding))

    def _on_commit(self, records: Sequence[Record], own: bool) -> None:
        if not self.replica:
            return
        now = self._stopwatch()
        self.replica.held |= EntryRanges.of(records)
        self._receipt_at = min(self._receipt_at, now + _RECEIPT_DELAY)
        if own and sum(len(record.body) for record in records) > _LARGEST_UNASKED:
            self._receipt_at = now
        elif own:
            for code in {self._shared_code(peer) for peer in self._partners(now)}:
                self._send(code, EVERYONE, NewEntries(tuple(records)))

    def _send(self, secret: str, to: str, body: Body) -> None:
        self._number += 1
        self._network.send(secret, to, Message(self.me, self._number, self._stopwatch(), body))


def _tablet(peer: Peer, hello: Hello, logbook: Logbook, now: float) -> TabletStatus:
    ahead = peer.time_lead + now - logbook.incident.clocks_ahead.get(hello.writer, 0) - logbook.now()
    return TabletStatus(
        name=hello.tablet,
        vest=hello.vest,
        writer=hello.writer,
        present=peer.present(now),
        silent=now - (peer.proven or 0),
        ahead=ahead,
        reset=hello.wall - hello.time,
    )
