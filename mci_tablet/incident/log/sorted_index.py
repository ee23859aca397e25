"""`SortedIndex`: items by key, kept sorted as they change, so that a tap never has to sort a long list."""

from bisect import bisect_left
from collections.abc import Callable, Collection, Sequence
from typing import Any, Generic, TypeVar

from mci_tablet.incident.log.copyable import Copyable

T = TypeVar("T")


class SortedIndex(Copyable, Generic[T]):
    def __init__(self) -> None:
        self._items: dict[str, T] = {}
        self._orders: dict[Callable[[T], Any], list[T]] = {}
        self._places: dict[Callable[[T], Any], list[Any]] = {}  # Beside each order, so that a search calls nothing.

    def __len__(self) -> int:
        return len(self._items)

    @property
    def all(self) -> Collection[T]:
        return self._items.values()

    def get(self, key: str) -> T | None:
        return self._items.get(key)

    def put(self, key: str, item: T | None) -> None:
        """None takes the key's item out. An item does not change while it is in."""
        if (old := self._items.pop(key, None)) is not None:
            for order, items in self._orders.items():
                places = self._places[order]
                n = bisect_left(places, order(old))
                del items[n], places[n]
        if item is not None:
            self._items[key] = item
            for order, items in self._orders.items():
                places, place = self._places[order], order(item)
                places.insert(n := bisect_left(places, place), place)
                items.insert(n, item)

    def by(self, order: Callable[[T], Any]) -> Sequence[T]:
        """`order` is a named function that gives no two items the same place. Copy the result to keep it."""
        if order not in self._orders:
            self._orders[order] = sorted(self._items.values(), key=order)
            self._places[order] = list(map(order, self._orders[order]))
        return self._orders[order]
