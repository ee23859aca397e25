"""The link while it is on. Making one opens the sockets, and closing it shuts them."""

import threading
import time
from collections import deque
from collections.abc import Callable, Sequence

import msgspec

from mci_tablet.incident.log.entry import Record
from mci_tablet.link.addresses import Reach
from mci_tablet.link.copies import Copy
from mci_tablet.link.status import Status
from mci_tablet.link.stock import Stock
from mci_tablet.link.sync import Sync
from mci_tablet.link.wire import Heard, News, Opened, Presence, Wire
from mci_tablet.logbook import Logbook

_MOST_WAITING = 2000  # Letters. Past this the oldest are dropped, and what they held is fetched as a gap.
_LISTEN_SECONDS = 0.004
_LOOK_AGAIN = 4.0


class Link:
    """Its owner calls `pump` on the logbook's thread: when `wake` is called, from any thread, and when time is up."""

    def __init__(self, reach: Reach, agency_key: str, wake: Callable[[], None]) -> None:
        self.reach = reach
        self.opened: Opened | None = None
        self._agency_key, self._wake = agency_key, wake
        self._news: deque[News] = deque(maxlen=_MOST_WAITING)
        self._woken = threading.Event()
        self._look_at = time.monotonic() + _LOOK_AGAIN
        self._wire = Wire(reach, self._tell)
        self.sync = Sync(self._wire, time.monotonic, agency_key, None)

    def attach(self, logbook: Logbook | None, code: str = "") -> None:
        """Keep this incident in step from now on. Detach a logbook, with None, before closing it."""
        stock = Stock(logbook, code) if logbook else None
        self._detach()
        self.sync = Sync(self._wire, time.monotonic, self._agency_key, stock)
        if logbook:
            logbook.listeners.append(self._on_commit)
        self._rouse()

    def seek(self, code: str) -> None:
        self.sync.seek(code)
        self._rouse()

    def set_agency_key(self, key: str) -> None:
        if key != self._agency_key:
            self._agency_key = key
            self.sync.set_agency_key(key)
            self._rouse()

    def learn(self, copy: Copy) -> None:
        """A copy of this incident was merged, and its codes and receipts hold from now on."""
        if stock := self.sync.stock:
            stock.passed_on |= copy.holds
            self.sync.adopt(copy.codes)
            self._rouse()

    def set_reach(self, reach: Reach) -> None:
        self.reach = reach
        self._wire.reopen(reach)

    def pump(self) -> float:
        """Do a few milliseconds of work, and return the seconds until there is more."""
        self._woken.clear()
        now = time.monotonic()
        while self._news and time.monotonic() < now + _LISTEN_SECONDS:
            match self._news.popleft():
                case Heard(secret, letter):
                    self.sync.hear(secret, letter)
                case Presence(sender, here):
                    self.sync.notice(sender, here)
                case Opened() as opened:
                    self.opened = opened
        if now >= self._look_at:
            self._look_at = now + _LOOK_AGAIN
            self._wire.follow_networks()
        wait = self.sync.step()
        return 0.0 if self._news else wait

    def status(self) -> Status:
        status = self.sync.status()
        return msgspec.structs.replace(status, trouble=status.trouble or (self.opened.trouble if self.opened else ""))

    def close(self, wait: bool = True) -> None:
        self._wake = lambda: None
        self._detach()
        self._wire.close(wait)

    def _detach(self) -> None:
        if self.sync.stock:
            self.sync.stock.logbook.listeners.remove(self._on_commit)
        self.sync.close()

    def _on_commit(self, records: Sequence[Record], own: bool) -> None:
        self._rouse()

    def _tell(self, news: News) -> None:
        self._news.append(news)
        self._rouse()

    def _rouse(self) -> None:
        if not self._woken.is_set():
            self._woken.set()
            self._wake()
