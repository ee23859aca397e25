"""The tablets that have been heard from, and the checks that keep a replayed message from counting."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from math import inf

from mci_tablet.link.entry_ranges import EntryRanges
from mci_tablet.link.messages import Hello, Message, Probe

PEER_TIMEOUT = 16.0  # Seconds after which a tablet is out of touch: three missed hellos.
_MOST_SENDERS = 256
_WINDOW = 1024  # How far out of order a message may come.


@dataclass
class Peer:
    id: str
    heard: float  # Its last message of any kind, which may be a replay.
    sent: float = 0.0
    highest: int = 0
    numbers: int = 0  # Bit N is set once message `highest - N` has come.
    proven: float | None = None  # When it last showed that it hears this tablet.
    left: bool = False
    hello: Hello | None = None
    time_lead: float = 0.0  # Its entries' time, less this tablet's stopwatch.
    holds: EntryRanges = field(default_factory=EntryRanges)
    rest_until: float = 0.0  # It is not asked for entries before then.

    def present(self, now: float) -> bool:
        return self.proven is not None and not self.left and now - self.proven < PEER_TIMEOUT

    def is_new(self, message: Message) -> bool:
        """Note a message's number, and say whether it comes for the first time."""
        if message.number > self.highest:
            step = min(message.number - self.highest, _WINDOW)
            self.numbers = ((self.numbers << step) | 1) % (1 << _WINDOW)
            self.highest, self.sent = message.number, message.sent
            return True
        back = self.highest - message.number
        if back >= _WINDOW or self.numbers & (1 << back):
            return False
        self.numbers |= 1 << back
        return True


class Peers:
    def __init__(self, me: str) -> None:
        self._me = me
        self._peers: dict[str, Peer] = {}

    def __iter__(self) -> Iterator[Peer]:
        return iter(self._peers.values())

    def admit(self, message: Message, now: float) -> Peer | None:
        """The sender, or None for a message that has come before."""
        if message.sender == self._me:
            return None
        if message.sender not in self._peers:
            if len(self._peers) >= _MOST_SENDERS:
                stalest = min(self, key=lambda peer: (peer.present(now), peer.heard))
                del self._peers[stalest.id]
            self._peers[message.sender] = Peer(message.sender, now)
        peer = self._peers[message.sender]
        if not peer.is_new(message):
            return None
        peer.heard = now
        return peer

    def prove(self, peer: Peer, greeting: Probe, now: float) -> bool:
        """Whether the greeting was made just now, which it shows by echoing a recent message of this tablet's."""
        fresh = self._me in greeting.echo and now - greeting.echo[self._me] < PEER_TIMEOUT
        if fresh:
            peer.proven, peer.left = now, False
        return fresh

    def echo(self, now: float) -> dict[str, float]:
        return {peer.id: peer.sent for peer in self if now - peer.heard < PEER_TIMEOUT}

    def leave(self, sender: str) -> None:
        if peer := self._peers.get(sender):
            peer.left, peer.heard = True, -inf  # Its next message is echoed again, so that it can prove itself.
