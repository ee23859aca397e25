"""The Zenoh session: finding tablets, and carrying sealed letters. Nothing here waits on the caller's thread."""

import json
import logging
from collections.abc import Callable, Collection
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from typing import Any

import zenoh
from msgspec import Struct

from mci_tablet.link.addresses import Reach, host_of, listening, own_hosts
from mci_tablet.link.messages import EVERYONE, LARGEST_MESSAGE, Answer, Letter, open_letter, seal_letter, topic
from mci_tablet.link.seal import Seal, stretch

LEASE = 8  # Seconds of silence after which Zenoh gives a connection up, and calls again.
_PRESENCE = "here"
_log = logging.getLogger(__name__)


class Heard(Struct, frozen=True):
    secret: str
    letter: Letter


class Presence(Struct, frozen=True):
    """Zenoh's word that a tablet came or went. Anyone could forge it, so it is only a hint."""

    sender: str
    here: bool


class Opened(Struct, frozen=True):
    addresses: tuple[str, ...] = ()
    trouble: str = ""


News = Heard | Presence | Opened


class Wire:
    """`tell` is called on other threads."""

    def __init__(self, reach: Reach, tell: Callable[[News], None]) -> None:
        self._reach, self._tell = reach, tell
        # Answers wait for a slow tablet on a thread of their own, so that new entries never do.
        self._quick = ThreadPoolExecutor(1, "link")
        self._bulk = ThreadPoolExecutor(1, "link-answers")
        self._session: zenoh.Session | None = None
        self._hosts: tuple[str, ...] = ()
        self._me = ""
        self._rooms: dict[str, tuple[Seal, str]] = {}
        self._subscribers: dict[tuple[str, str], zenoh.Subscriber[Any]] = {}
        self._token: zenoh.LivelinessToken | None = None
        self._later(self._quick, self._open)

    def tune(self, me: str, secrets: Collection[str]) -> None:
        """Listen as `me` in the rooms of these secrets, and no others."""
        self._later(self._quick, self._tune, me, tuple(secrets))

    def send(self, secret: str, to: str, letter: Letter) -> None:
        self._later(self._bulk if isinstance(letter.body, Answer) else self._quick, self._put, secret, to, letter)

    def reopen(self, reach: Reach) -> None:
        self._reach = reach
        self._later(self._quick, self._open)

    def follow_networks(self) -> None:
        """Zenoh knows only the networks that were up when it started, and Wi-Fi often comes later."""
        self._later(self._quick, self._open_if_moved)

    def close(self, wait: bool) -> None:
        self._bulk.shutdown(wait=False, cancel_futures=True)
        self._later(self._quick, self._hang_up)
        self._quick.shutdown(wait=wait)

    def _later(self, thread: ThreadPoolExecutor, work: Callable[..., None], *arguments: object) -> None:
        thread.submit(work, *arguments).add_done_callback(_report)

    def _open_if_moved(self) -> None:
        if self._session is None or own_hosts() != self._hosts:
            self._open()

    def _open(self) -> None:
        self._hang_up()
        self._hosts, reach = own_hosts(), self._reach
        listen = listening(reach, self._hosts)
        try:
            self._session = session = zenoh.open(_config(reach, listen))
        except zenoh.ZError as error:
            self._tell(Opened(trouble=_reason(error, listen)))
            return
        session.liveliness().declare_subscriber(topic(_PRESENCE, "*"), _direct(self._on_presence), history=True)
        if self._me:
            self._tune(self._me, tuple(self._rooms))
        self._tell(Opened(listen))

    def _hang_up(self) -> None:
        session, self._session = self._session, None
        if session is not None:
            with suppress(zenoh.ZError):
                session.close()  # type: ignore[no-untyped-call]
        self._subscribers, self._token = {}, None

    def _tune(self, me: str, secrets: tuple[str, ...]) -> None:
        self._rooms = {secret: self._rooms.get(secret) or stretch(secret) for secret in secrets}
        renamed, self._me = me != self._me, me
        if self._session is None:
            return
        wanted = {(secret, to) for secret in secrets for to in (EVERYONE, me)}
        for secret, to in self._subscribers.keys() - wanted:
            self._subscribers.pop((secret, to)).undeclare()  # type: ignore[no-untyped-call]
        for secret, to in wanted - self._subscribers.keys():
            self._subscribers[secret, to] = self._subscribe(self._session, secret, to)
        if renamed or self._token is None:
            if self._token is not None:
                self._token.undeclare()  # type: ignore[no-untyped-call]
            self._token = self._session.liveliness().declare_token(topic(_PRESENCE, me))

    def _subscribe(self, session: zenoh.Session, secret: str, to: str) -> "zenoh.Subscriber[Any]":
        seal, room = self._rooms[secret]
        name = topic(room, to)

        def hear(sample: zenoh.Sample) -> None:
            if letter := open_letter(sample.payload.to_bytes(), seal, name):
                self._tell(Heard(secret, letter))

        return session.declare_subscriber(name, _direct(hear), allowed_origin=zenoh.Locality.REMOTE)

    def _on_presence(self, sample: zenoh.Sample) -> None:
        self._tell(Presence(str(sample.key_expr).rpartition("/")[2], sample.kind == zenoh.SampleKind.PUT))

    def _put(self, secret: str, to: str, letter: Letter) -> None:
        session, tuned = self._session, self._rooms.get(secret)
        if session is None or tuned is None:
            return
        seal, room = tuned
        name, bulk = topic(room, to), isinstance(letter.body, Answer)
        # Whatever is dropped or cut off shows as a gap, and is asked for again.
        with suppress(zenoh.ZError):
            session.put(
                name,
                seal_letter(letter, seal, name),
                congestion_control=zenoh.CongestionControl.BLOCK if bulk else zenoh.CongestionControl.DROP,
                priority=zenoh.Priority.DATA_LOW if bulk else zenoh.Priority.DATA_HIGH,
            )


def _direct(callback: Callable[[zenoh.Sample], None]) -> "zenoh.handlers.Callback[zenoh.Sample]":
    """Otherwise Zenoh starts a Python thread for each subscriber, behind a queue with no limit."""
    return zenoh.handlers.Callback(callback, indirect=False)


def _config(reach: Reach, listen: tuple[str, ...]) -> zenoh.Config:
    # Named outright, because Zenoh reads the list of networks once in the life of a process.
    interfaces = ",".join(dict.fromkeys(host for host in map(host_of, listen) if not host.startswith("127.")))
    multicast = {"enabled": True, "interface": interfaces} if reach.discovery and interfaces else {"enabled": False}
    settings = {
        "mode": "peer",
        "listen": {"endpoints": [f"tcp/{address}" for address in listen], "exit_on_failure": bool(reach.listen)},
        "connect": {
            "endpoints": [f"tcp/{address}" for address in reach.connect],
            "retry": {"period_init_ms": 250, "period_max_ms": 2000, "period_increase_factor": 2},
        },
        "open": {"return_conditions": {"connect_scouted": False, "declares": False}},
        "scouting": {"delay": 0, "multicast": multicast, "gossip": {"enabled": reach.discovery}},
        "transport": {
            "shared_memory": {"enabled": False},
            "unicast": {"max_sessions": 100, "open_timeout": 4000},
            "link": {
                "protocols": ["tcp"],
                "rx": {"max_message_size": LARGEST_MESSAGE + 1000},
                "tx": {"lease": LEASE * 1000},
            },
        },
    }
    return zenoh.Config.from_json5(json.dumps(settings))


def _reason(error: zenoh.ZError, listen: tuple[str, ...]) -> str:
    in_use = "in use" in str(error) or "os error 10048" in str(error)
    cause = "another program is using it" if in_use else "this computer has no such address, or may not use it"
    return f"Cannot listen on {', '.join(listen)}: {cause}."


def _report(done: Future[None]) -> None:
    if not done.cancelled() and (error := done.exception()):
        _log.error("The link failed", exc_info=error)
