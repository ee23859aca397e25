"""Everyone who can be searched for, kept ready so that a keystroke never reads 5,000 records."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from operator import attrgetter
from typing import Any, NamedTuple

from mci_tablet.incident.finding.name_words import name_words
from mci_tablet.incident.finding.people import People, Someone, in_order_listed
from mci_tablet.incident.log.sorted_index import SortedIndex
from mci_tablet.incident.victims.state import Victims
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.normalize import words

_READ_IN_A_TAP = 100


class Searchable(NamedTuple):
    who: Someone
    text: str  # The words of their name, tags and looks between spaces, and then their name and tags run together.
    # Copied from `who`, since a filter that reaches into thousands of records takes several times as long.
    key: str
    sex: str
    order: tuple[object, ...]


_order = attrgetter("order")


class Directory:
    """While `paced`, the alerts do not wait for it to read a whole incident: the window does that between taps."""

    def __init__(self, people: People, victims: Victims) -> None:
        self.paced = False
        self._people, self._victims = people, victims
        # Not a set, which is searched from end to end for each key once it has held thousands.
        self._stale: dict[str, None] = {}
        self._entries = SortedIndex[Searchable]()
        self._listed_victims = SortedIndex[Victim]()
        self._named: set[str] = set()
        self._by_name_and_age: dict[tuple[object, ...], set[str]] = defaultdict(set)
        self._shared: set[tuple[object, ...]] = set()

    def mark(self, keys: Iterable[str]) -> None:
        """These have changed. They are read again when next needed."""
        self._stale.update(dict.fromkeys(keys))

    @property
    def everyone(self) -> Sequence[Searchable]:
        """In the order listed. A ribbon of which nothing is known is left out, since it would fit every search."""
        self.work()
        return self._entries.by(_order)

    @property
    def victims(self) -> Sequence[Victim]:
        """Those among `everyone` who are in the tally."""
        self.work()
        return self._listed_victims.by(in_order_listed)

    @property
    def named_victims(self) -> int:
        self.work()
        return len(self._named)

    def namesakes(self) -> list[list[Victim]]:
        """Each set of victims who have one name and one age. One of them may have been named from another's card."""
        if self.paced and self.behind > _READ_IN_A_TAP:
            return []
        self.work()
        sets = (filter(None, map(self._victims.get, self._by_name_and_age[each])) for each in self._shared)
        return sorted((sorted(each, key=in_order_listed) for each in sets), key=lambda each: in_order_listed(each[0]))

    @property
    def behind(self) -> int:
        return len(self._stale)

    def work(self, steps: int | None = None) -> None:
        """Read that many of those who have changed, or all of them."""
        if self.paced:  # Asking for an order keeps it up from here on, so that no tap has to sort thousands.
            self._entries.by(_order)
            self._listed_victims.by(in_order_listed)
        for _ in range(min(steps or self.behind, self.behind)):
            key, _ = self._stale.popitem()
            who = self._people.get(key) or self._victims.counted(key)
            old, entry = self._entries.get(key), self._searchable(who) if who else None
            self._entries.put(key, entry)
            self._listed_victims.put(key, who if entry and isinstance(who, Victim) else None)
            if old and who and _name_and_age(old.who) == _name_and_age(who):
                continue
            if old:
                self._file_name(old.who, False)
            if who:
                self._file_name(who, True)

    def _searchable(self, who: Someone) -> Searchable | None:
        tags = self._victims.tags_of(who) if isinstance(who, Victim) else []
        if isinstance(who, Victim) and not (tags or who.name or who.looks or who.known_as):
            return None
        known = words(" ".join((who.name[:300], *tags)))
        text = f" {known} {words(who.looks[:300]) if who.looks else ''} |{known.replace(' ', '')}"
        return Searchable(who, text, who.key, who.sex, in_order_listed(who))

    def _file_name(self, who: Someone, stands: bool) -> None:
        if not isinstance(who, Victim) or not who.name:
            return
        _set_member(self._named, who.key, stands)
        if who.age is None or len(name := name_words(who.name)) < 2:
            return
        both = (*sorted(name), int(who.age))
        keys = self._by_name_and_age[both]
        _set_member(keys, who.key, stands)
        _set_member(self._shared, both, len(keys) > 1)


def _name_and_age(who: Someone) -> tuple[str, float | None]:
    return who.name, who.age


def _set_member(members: set[Any], item: object, is_member: bool) -> None:
    if is_member:
        members.add(item)
    else:
        members.discard(item)
