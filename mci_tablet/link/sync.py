"""How tablets stay in step, apart from any network: greet, pass on what is new, ask for gaps, answer.

Every secret has a room. A tablet greets in the rooms of its incident's codes and of its agency key, and knocks
in the room of a code that an officer gave it. Entries travel only under an incident's own codes.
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
from mci_tablet.link.holdings import Holdings
from mci_tablet.link.messages import EVERYONE, Answer, Body, Entries, Hello, Knock, Letter, Want
from mci_tablet.link.roster import Peer, Roster
from mci_tablet.link.status import Status, Tablet, gather, without_ghosts
from mci_tablet.link.stock import Stock
from mci_tablet.logbook import Logbook

BEAT = 5.0  # Seconds between greetings when nothing happens.
_PROMPT = 0.02
_RECEIPT = 0.25  # One receipt covers all that arrives in this time.
_KEEP_RECEIPTS = 15.0
_LARGEST_UNASKED = 32_000  # Bytes. A larger entry is announced, and each tablet fetches it at its own pace.


class Air(Protocol):
    def tune(self, me: str, secrets: Collection[str]) -> None: ...

    def send(self, secret: str, to: str, letter: Letter) -> None:
        """It may be lost, repeated or overtaken."""


class Sync:
    """One spell on the air, with one incident or with none. It runs on the logbook's thread."""

    def __init__(self, air: Air, stopwatch: Callable[[], float], agency_key: str, stock: Stock | None) -> None:
        self.me = secrets.token_hex(8)
        self.stock = stock
        self.found: Copy | None = None  # The founding entries of the incident that was sought.
        self._air, self._stopwatch, self._agency_key = air, stopwatch, agency_key
        self._roster = Roster(self.me)
        self._catch_up = CatchUp(stock) if stock else None
        self._sought = self._vest = ""
        self._rooms: tuple[str, ...] = ()
        self._number = 0
        self._greet_at, self._receipt_at, self._keep_at = 0.0, inf, 0.0
        if stock:
            stock.logbook.listeners.append(self._on_commit)
        self._tune()

    def close(self) -> None:
        if self.stock:
            self.stock.logbook.listeners.remove(self._on_commit)
            with suppress(Problem):
                self.stock.keep_passed_on()

    def seek(self, code: str) -> None:
        """Look for the incident with this code until it is `found`. An empty code stops looking."""
        self._sought, self.found = code, None
        self._tune()

    def adopt(self, codes: Sequence[str]) -> None:
        if self.stock:
            with suppress(Problem):
                self.stock.adopt(codes)
            self._tune()

    def set_agency_key(self, key: str) -> None:
        self._agency_key = key
        self._tune()

    def notice(self, sender: str, here: bool) -> None:
        """The network's own word that a tablet came or went."""
        if here:
            self._greet_soon()
        else:
            self._roster.leave(sender)

    def hear(self, secret: str, letter: Letter) -> None:
        now = self._stopwatch()
        if secret not in self._rooms or not (peer := self._roster.admit(letter, now)):
            return
        body = letter.body
        if isinstance(body, Knock):
            self._on_greeting(secret, peer, body, now)
        elif isinstance(body, Answer) and body.founding and secret == self._sought:
            self._on_found(peer, body)
        elif self.stock and self._catch_up and secret in self.stock.codes:
            if isinstance(body, Want):
                self._answer(self.stock, secret, peer, body)
            elif peer.hello and self.stock.is_kin(peer.hello.incident.ids):
                self._catch_up.take(peer, body, now)
                if any(other is not peer and other.id not in peer.hello.echo for other in self._kin(now)):
                    self._receipt_at = now  # Someone is out of the sender's reach, and will fetch it from here.

    def step(self) -> float:
        """Do one short piece of work, and return the seconds until there is more."""
        now = self._stopwatch()
        if self._catch_up:
            self._catch_up.work(now)
            if asking := self._catch_up.next_want(self._kin(now), now):
                self._send(self._shared_code(asking[0]), asking[0].id, asking[1])
        if now >= self._greet_at:
            self._greet(self._rooms, now)
            self._greet_at = now + BEAT
        elif now >= self._receipt_at:
            self._greet({self._shared_code(peer) for peer in self._kin(now)}, now)
        if self.stock and now >= self._keep_at:
            self._keep_at = now + _KEEP_RECEIPTS
            with suppress(Problem):  # Without it, a later launch counts too many as not passed on, never too few.
                self.stock.keep_passed_on()
        return min(self._greet_at - now, self._receipt_at - now, self._catch_up.wait(now) if self._catch_up else inf)

    def status(self) -> Status:
        now, stock = self._stopwatch(), self.stock
        tablets, strangers = [], []
        for peer in self._roster:
            if peer.hello and stock and stock.is_kin(peer.hello.incident.ids):
                tablets.append(_tablet(peer, peer.hello, stock.logbook, now))
            elif peer.hello and peer.present(now):
                strangers.append(peer.hello.incident)
        if not stock or not self._catch_up:
            return Status(nearby=gather(strangers))
        behind = max(((peer.holds - stock.held).count for peer in self._kin(now)), default=0)
        unsent = (stock.held - stock.passed_on).count
        return Status(without_ghosts(tablets), gather(strangers), unsent, behind, self._catch_up.trouble)

    def _kin(self, now: float) -> list[Peer]:
        """The tablets in touch that are on this incident."""
        return [peer for peer in self._roster if peer.present(now) and self._shared_code(peer)]

    def _shared_code(self, peer: Peer) -> str:
        if not peer.hello or not self.stock or not self.stock.is_kin(peer.hello.incident.ids):
            return ""
        return min(set(self.stock.codes).intersection(peer.hello.incident.codes), default="")

    def _tune(self) -> None:
        codes = self.stock.codes if self.stock else ()
        rooms = tuple(dict.fromkeys(secret for secret in (*codes, self._agency_key, self._sought) if secret))
        if rooms != self._rooms or not rooms:
            self._rooms = rooms
            self._air.tune(self.me, rooms)
            self._greet_soon()

    def _greet_soon(self) -> None:
        self._greet_at = min(self._greet_at, self._stopwatch() + _PROMPT)

    def _greet(self, rooms: Collection[str], now: float) -> None:
        self._receipt_at = inf
        echo = self._roster.echo(now)
        for secret in rooms:
            # Those who hold a code that is only being tried learn nothing of this tablet's own incident.
            if self.stock and (secret in self.stock.codes or secret == self._agency_key):
                self._send(secret, EVERYONE, self._hello(self.stock, secret, echo))
            else:
                self._send(secret, EVERYONE, Knock(echo))

    def _hello(self, stock: Stock, secret: str, echo: dict[str, float]) -> Hello:
        book = stock.logbook
        self._vest = book.vest or self._vest  # An officer who looks at More still wears the vest.
        times = book.now() + book.incident.clocks_ahead.get(book.writer, 0), book.clock.wall().timestamp()
        return Hello(echo, stock.summary(secret), book.tablet[:200], self._vest, book.writer, *times, stock.held.runs)

    def _on_greeting(self, secret: str, peer: Peer, greeting: Knock, now: float) -> None:
        was_present = peer.present(now)
        fresh = self._roster.prove(peer, greeting, now)
        at_the_door = self.stock and secret in self.stock.codes and not isinstance(greeting, Hello)
        if at_the_door or not (fresh and was_present):
            self._greet_soon()
        if not fresh or not isinstance(greeting, Hello):
            return
        peer.hello, peer.time_lead = greeting, greeting.time - now
        if self.stock and self.stock.is_kin(greeting.incident.ids):
            peer.holds = Holdings(greeting.holds)
            self.stock.passed_on |= peer.holds
            self.adopt(greeting.incident.codes)
        if secret == self._sought:
            self._send(secret, peer.id, Want(()))

    def _on_found(self, peer: Peer, answer: Answer) -> None:
        if peer.hello:
            with suppress(Damaged):
                found = Copy.of(answer.founding, peer.hello.incident.codes, peer.hello.incident.name)
                self.seek("")
                self.found = found

    def _answer(self, stock: Stock, secret: str, peer: Peer, want: Want) -> None:
        with suppress(Problem):  # A tablet that cannot read its file stays silent, and another is asked.
            founding = () if set(stock.logbook.incident.ids) <= set(want.ids) else stock.founding()
            records = stock.some_of(Holdings(want.runs)) if stock.is_kin(want.ids) else ()
            self._send(secret, peer.id, Answer(records, founding))

    def _on_commit(self, records: Sequence[Record], own: bool) -> None:
        if not self.stock:
            return
        now = self._stopwatch()
        self.stock.held |= Holdings.of(records)
        self._receipt_at = min(self._receipt_at, now + _RECEIPT)
        if own and sum(len(record.body) for record in records) > _LARGEST_UNASKED:
            self._receipt_at = now
        elif own:
            for code in {self._shared_code(peer) for peer in self._kin(now)}:
                self._send(code, EVERYONE, Entries(tuple(records)))

    def _send(self, secret: str, to: str, body: Body) -> None:
        self._number += 1
        self._air.send(secret, to, Letter(self.me, self._number, self._stopwatch(), body))


def _tablet(peer: Peer, hello: Hello, logbook: Logbook, now: float) -> Tablet:
    ahead = peer.time_lead + now - logbook.incident.clocks_ahead.get(hello.writer, 0) - logbook.now()
    silent = now - (peer.proven or 0)
    return Tablet(hello.tablet, hello.vest, hello.writer, peer.present(now), silent, ahead, hello.wall - hello.time)
