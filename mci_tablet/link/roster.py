"""Who has been heard, and whether it was them just now or a recording."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from math import inf

from mci_tablet.link.holdings import Holdings
from mci_tablet.link.messages import Hello, Knock, Letter

SILENCE = 16.0  # Seconds after which a tablet is out of touch: three missed hellos.
_MOST_SENDERS = 256
_WINDOW = 1024  # How far out of order a letter may come.


@dataclass
class Peer:
    id: str
    heard: float  # Its last letter of any kind, which may be a recording.
    sent: float = 0.0
    highest: int = 0
    numbers: int = 0  # Bit N is set once letter `highest - N` has come.
    proven: float | None = None  # When it last showed that it hears this tablet.
    left: bool = False
    hello: Hello | None = None
    time_lead: float = 0.0  # Its entries' time, less this tablet's stopwatch.
    holds: Holdings = field(default_factory=Holdings)
    rest_until: float = 0.0  # It is not asked for entries before then.

    def present(self, now: float) -> bool:
        return self.proven is not None and not self.left and now - self.proven < SILENCE

    def is_new(self, letter: Letter) -> bool:
        """Note a letter's number, and say whether it comes for the first time."""
        if letter.number > self.highest:
            step = min(letter.number - self.highest, _WINDOW)
            self.numbers = (self.numbers << step | 1) % (1 << _WINDOW)
            self.highest, self.sent = letter.number, letter.sent
            return True
        back = self.highest - letter.number
        if back >= _WINDOW or self.numbers >> back & 1:
            return False
        self.numbers |= 1 << back
        return True


class Roster:
    def __init__(self, me: str) -> None:
        self._me = me
        self._peers: dict[str, Peer] = {}

    def __iter__(self) -> Iterator[Peer]:
        return iter(self._peers.values())

    def admit(self, letter: Letter, now: float) -> Peer | None:
        """The sender, or None for a letter that has come before."""
        if letter.sender == self._me:
            return None
        if letter.sender not in self._peers:
            if len(self._peers) >= _MOST_SENDERS:
                del self._peers[min(self, key=lambda peer: (peer.present(now), peer.heard)).id]
            self._peers[letter.sender] = Peer(letter.sender, now)
        peer = self._peers[letter.sender]
        if not peer.is_new(letter):
            return None
        peer.heard = now
        return peer

    def prove(self, peer: Peer, greeting: Knock, now: float) -> bool:
        """Whether the greeting was made just now, which it shows by echoing a recent letter of this tablet's."""
        fresh = self._me in greeting.echo and now - greeting.echo[self._me] < SILENCE
        if fresh:
            peer.proven, peer.left = now, False
        return fresh

    def echo(self, now: float) -> dict[str, float]:
        return {peer.id: peer.sent for peer in self if now - peer.heard < SILENCE}

    def leave(self, sender: str) -> None:
        if peer := self._peers.get(sender):
            peer.left, peer.heard = True, -inf  # Its next letter is echoed again, so that it can prove itself.
