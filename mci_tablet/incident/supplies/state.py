"""Stock at Staging, and what one vest has asked of another."""

from collections.abc import Mapping
from typing import NamedTuple

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.log.ledger import Ledger

OPEN = ("asked", "sent")
_LEFT_STOCK = ("sent", "delivered")


class Request(NamedTuple):
    now: ev.Asked  # The request as it now stands.
    asked: Stamp
    changed: Stamp  # When it got its status.

    @property
    def is_open(self) -> bool:
        return self.now.status in OPEN


class StockLevel(NamedTuple):
    item: str
    on_hand: int
    issued: int
    counted: Stamp | None  # None while the figure still starts from one MCI kit.


class _Shipment(NamedTuple):
    left: Stamp
    number: int


class Supplies:
    def __init__(self) -> None:
        self.stock_ledger = Ledger[ev.Stocked]()
        self.request_ledger = Ledger[ev.Asked]()

    def requests(self, *kinds: str) -> list[Request]:
        """Oldest first."""
        histories = (self.request_ledger.of(id) for id in self.request_ledger.subjects())
        requests = (Request(history[-1].event, history[0].stamp, history[-1].stamp) for history in histories)
        return [request for request in requests if not kinds or request.now.of in kinds]

    def stock(self, kit: Mapping[str, int]) -> list[StockLevel]:
        """Each item's last count, plus what has come in and less what has been sent out since."""
        items = {ev.name_key(item): item for item in kit}
        for key in self.stock_ledger.subjects():
            items.setdefault(key, self.stock_ledger.of(key)[0].event.item)
        sent: dict[str, list[_Shipment]] = {key: [] for key in items}
        for request in self.requests("supplies"):
            if request.now.status in _LEFT_STOCK and (key := ev.name_key(request.now.item)) in sent:
                history = self.request_ledger.of(request.now.request)
                left_at = next(logged.stamp for logged in history if logged.event.status in _LEFT_STOCK)
                sent[key].append(_Shipment(left_at, request.now.count))
        return [self._stock(item, kit.get(item, 0), sent[key]) for key, item in items.items()]

    def _stock(self, item: str, on_hand: int, sent: list[_Shipment]) -> StockLevel:
        counted = None
        for logged in self.stock_ledger.of(ev.name_key(item)):
            if logged.event.added:
                on_hand += logged.event.count
            else:
                on_hand, counted = logged.event.count, logged.stamp
        sent_since_count = sum(each.number for each in sent if not counted or each.left.order > counted.order)
        issued = sum(each.number for each in sent)
        return StockLevel(item, max(0, on_hand - sent_since_count), issued, counted)
