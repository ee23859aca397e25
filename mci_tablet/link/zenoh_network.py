"""The Network, over Zenoh: finds tablets and carries encrypted messages. No call blocks its caller."""

import json
import logging
from collections.abc import Callable, Collection
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from typing import Any

import zenoh
from msgspec import Struct

from mci_tablet.encryption.cipher import DerivedKey, derive_key
from mci_tablet.link.addresses import Endpoints, host_of, is_taken, listen_addresses, own_hosts
from mci_tablet.link.messages import (
    EVERYONE,
    LARGEST_MESSAGE,
    EntryReply,
    Message,
    decrypt_message,
    encrypt_message,
    topic,
)

LEASE = 8  # Seconds of silence after which Zenoh gives a connection up, and calls again.
_PRESENCE = "here"
_log = logging.getLogger(__name__)


class Received(Struct, frozen=True):
    secret: str
    message: Message


class Presence(Struct, frozen=True):
    """Zenoh's report that a tablet came or went. Anyone could forge it, so it is only a hint."""

    sender: str
    here: bool


class Listening(Struct, frozen=True):
    """The result of opening the session: where it listens, or why it cannot."""

    addresses: tuple[str, ...] = ()
    trouble: str = ""


NetworkEvent = Received | Presence | Listening


class ZenohNetwork:
    """`notify` is called on other threads."""

    def __init__(self, endpoints: Endpoints, notify: Callable[[NetworkEvent], None]) -> None:
        self._endpoints, self._notify = endpoints, notify
        # Replies wait for a slow tablet on a thread of their own, so that new entries never do.
        self._quick = ThreadPoolExecutor(1, "link")
        self._bulk = ThreadPoolExecutor(1, "link-replies")
        self._session: zenoh.Session | None = None
        self._hosts: tuple[str, ...] = ()
        self._me = ""
        self._channels: dict[str, DerivedKey] = {}
        self._subscribers: dict[tuple[str, str], zenoh.Subscriber[Any]] = {}
        self._token: zenoh.LivelinessToken | None = None
        self._submit(self._quick, self._open)

    def subscribe(self, me: str, secrets: Collection[str]) -> None:
        """Listen as `me` on the channels of these secrets, and no others."""
        self._submit(self._quick, self._subscribe, me, tuple(secrets))

    def send(self, secret: str, to: str, message: Message) -> None:
        self._submit(
            self._bulk if isinstance(message.body, EntryReply) else self._quick, self._put, secret, to, message
        )

    def reopen(self, endpoints: Endpoints) -> None:
        self._endpoints = endpoints
        self._submit(self._quick, self._open)

    def follow_networks(self) -> None:
        """Zenoh knows only the networks that were up when it started, and Wi-Fi often comes later."""
        self._submit(self._quick, self._open_if_moved)

    def close(self, wait: bool) -> None:
        self._bulk.shutdown(wait=False, cancel_futures=True)
        self._submit(self._quick, self._close_session)
        self._quick.shutdown(wait=wait)

    def _submit(self, thread: ThreadPoolExecutor, work: Callable[..., None], *arguments: object) -> None:
        thread.submit(work, *arguments).add_done_callback(_report)

    def _open_if_moved(self) -> None:
        if self._session is None or own_hosts() != self._hosts:
            self._open()

    def _open(self) -> None:
        self._close_session()
        self._hosts, endpoints = own_hosts(), self._endpoints
        listen = listen_addresses(endpoints, self._hosts)
        try:
            self._session = session = zenoh.open(_config(endpoints, listen))
        except zenoh.ZError:
            self._notify(Listening(trouble=_why_not_listening(listen)))
            return
        session.liveliness().declare_subscriber(topic(_PRESENCE, "*"), _direct(self._on_presence), history=True)
        if self._me:
            self._subscribe(self._me, tuple(self._channels))
        self._notify(Listening(listen))

    def _close_session(self) -> None:
        session, self._session = self._session, None
        if session is not None:
            with suppress(zenoh.ZError):
                session.close()  # type: ignore[no-untyped-call]
        self._subscribers, self._token = {}, None

    def _subscribe(self, me: str, secrets: tuple[str, ...]) -> None:
        self._channels = {secret: self._channels.get(secret) or derive_key(secret) for secret in secrets}
        renamed, self._me = me != self._me, me
        if self._session is None:
            return
        wanted = {(secret, to) for secret in secrets for to in (EVERYONE, me)}
        for secret, to in self._subscribers.keys() - wanted:
            self._subscribers.pop((secret, to)).undeclare()  # type: ignore[no-untyped-call]
        for secret, to in wanted - self._subscribers.keys():
            self._subscribers[secret, to] = self._declare_subscriber(self._session, secret, to)
        if renamed or self._token is None:
            if self._token is not None:
                self._token.undeclare()  # type: ignore[no-untyped-call]
            self._token = self._session.liveliness().declare_token(topic(_PRESENCE, me))

    def _declare_subscriber(self, session: zenoh.Session, secret: str, to: str) -> "zenoh.Subscriber[Any]":
        cipher, channel = self._channels[secret]
        name = topic(channel, to)

        def receive(sample: zenoh.Sample) -> None:
            if message := decrypt_message(sample.payload.to_bytes(), cipher, name):
                self._notify(Received(secret, message))

        return session.declare_subscriber(name, _direct(receive), allowed_origin=zenoh.Locality.REMOTE)

    def _on_presence(self, sample: zenoh.Sample) -> None:
        self._notify(Presence(str(sample.key_expr).rpartition("/")[2], sample.kind == zenoh.SampleKind.PUT))

    def _put(self, secret: str, to: str, message: Message) -> None:
        session, derived = self._session, self._channels.get(secret)
        if session is None or derived is None:
            return
        cipher, channel = derived
        name, bulk = topic(channel, to), isinstance(message.body, EntryReply)
        # Whatever is dropped or cut off shows as a gap, and is asked for again.
        with suppress(zenoh.ZError):
            session.put(
                name,
                encrypt_message(message, cipher, name),
                congestion_control=zenoh.CongestionControl.BLOCK if bulk else zenoh.CongestionControl.DROP,
                priority=zenoh.Priority.DATA_LOW if bulk else zenoh.Priority.DATA_HIGH,
            )


def _direct(callback: Callable[[zenoh.Sample], None]) -> "zenoh.handlers.Callback[zenoh.Sample]":
    """Otherwise Zenoh starts a Python thread for each subscriber, behind a queue with no limit."""
    return zenoh.handlers.Callback(callback, indirect=False)


def _config(endpoints: Endpoints, listen: tuple[str, ...]) -> zenoh.Config:
    # Named outright, because Zenoh reads the list of networks once in the life of a process.
    interfaces = ",".join(dict.fromkeys(host for host in map(host_of, listen) if not host.startswith("127.")))
    multicast = {"enabled": True, "interface": interfaces} if endpoints.discovery and interfaces else {"enabled": False}
    settings = {
        "mode": "peer",
        "listen": {"endpoints": [f"tcp/{address}" for address in listen], "exit_on_failure": bool(endpoints.listen)},
        "connect": {
            "endpoints": [f"tcp/{address}" for address in endpoints.connect],
            "retry": {"period_init_ms": 250, "period_max_ms": 2000, "period_increase_factor": 2},
        },
        "open": {"return_conditions": {"connect_scouted": False, "declares": False}},
        "scouting": {"delay": 0, "multicast": multicast, "gossip": {"enabled": endpoints.discovery}},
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


def _why_not_listening(listen: tuple[str, ...]) -> str:
    if taken := [address for address in listen if is_taken(address)]:
        return f"Cannot listen on {', '.join(taken)}: another program is using it."
    return f"Cannot listen on {', '.join(listen)}: this computer has no such address, or may not use it."


def _report(done: Future[None]) -> None:
    if not done.cancelled() and (error := done.exception()):
        _log.error("The link failed", exc_info=error)
