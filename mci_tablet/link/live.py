"""Connects a Sync to the real network. Making a Link opens the sockets, and closing it shuts them."""

import threading
import time
from collections import deque
from collections.abc import Callable, Sequence

import msgspec

from mci_tablet.incident.log.entry import Record
from mci_tablet.link.addresses import Endpoints
from mci_tablet.link.copies import Copy
from mci_tablet.link.replica import Replica
from mci_tablet.link.status import LinkStatus
from mci_tablet.link.sync import Sync
from mci_tablet.link.zenoh_network import Listening, NetworkEvent, Presence, Received, ZenohNetwork
from mci_tablet.logbook import Logbook

_MOST_WAITING = 2000  # Messages. Past this the oldest are dropped, and what they held is fetched as a gap.
_LISTEN_SECONDS = 0.004
_CHECK_NETWORKS_EVERY = 4.0


class Link:
    """Its owner calls `pump` on the logbook's thread: when `wake` is called, from any thread, and when time is up."""

    def __init__(self, endpoints: Endpoints, agency_key: str, wake: Callable[[], None]) -> None:
        self.endpoints = endpoints
        self.opened: Listening | None = None
        self._agency_key, self._wake = agency_key, wake
        self._events: deque[NetworkEvent] = deque(maxlen=_MOST_WAITING)
        self._woken = threading.Event()
        self._check_networks_at = time.monotonic() + _CHECK_NETWORKS_EVERY
        self._network = ZenohNetwork(endpoints, self._notify)
        self.sync = Sync(self._network, time.monotonic, agency_key, None)

    def attach(self, logbook: Logbook | None, code: str = "") -> None:
        """Keep this incident in sync from now on. Detach a logbook, with None, before closing it."""
        replica = Replica(logbook, code) if logbook else None
        self._detach()
        self.sync = Sync(self._network, time.monotonic, self._agency_key, replica)
        if logbook:
            logbook.listeners.append(self._on_commit)
        self._request_pump()

    def seek(self, code: str) -> None:
        self.sync.seek(code)
        self._request_pump()

    def set_agency_key(self, key: str) -> None:
        if key != self._agency_key:
            self._agency_key = key
            self.sync.set_agency_key(key)
            self._request_pump()

    def add_merged(self, copy: Copy) -> None:
        """After a merge: accept the copy's codes too, and count its entries as delivered."""
        if replica := self.sync.replica:
            replica.delivered |= copy.holds
            self.sync.add_codes(copy.codes)
            self._request_pump()

    def set_endpoints(self, endpoints: Endpoints) -> None:
        self.endpoints = endpoints
        self._network.reopen(endpoints)

    def pump(self) -> float:
        """Do a few milliseconds of work, and return the seconds until there is more."""
        self._woken.clear()
        now = time.monotonic()
        while self._events and time.monotonic() < now + _LISTEN_SECONDS:
            match self._events.popleft():
                case Received(secret, message):
                    self.sync.receive(secret, message)
                case Presence(sender, here):
                    self.sync.set_presence(sender, here)
                case Listening() as opened:
                    self.opened = opened
        if now >= self._check_networks_at:
            self._check_networks_at = now + _CHECK_NETWORKS_EVERY
            self._network.follow_networks()
        wait = self.sync.step()
        return 0.0 if self._events else wait

    def status(self) -> LinkStatus:
        status = self.sync.status()
        return msgspec.structs.replace(status, trouble=status.trouble or (self.opened.trouble if self.opened else ""))

    def close(self, wait: bool = True) -> None:
        self._wake = lambda: None
        self._detach()
        self._network.close(wait)

    def _detach(self) -> None:
        if self.sync.replica:
            self.sync.replica.logbook.listeners.remove(self._on_commit)
        self.sync.close()

    def _on_commit(self, records: Sequence[Record], own: bool) -> None:
        self._request_pump()

    def _notify(self, event: NetworkEvent) -> None:
        self._events.append(event)
        self._request_pump()

    def _request_pump(self) -> None:
        if not self._woken.is_set():
            self._woken.set()
            self._wake()
