"""Which records are one victim. A join, a corrected tag and a picked ribbon each point one record's key at another."""

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.copyable import Copyable
from mci_tablet.incident.log.ledger import Ledger, Logged
from mci_tablet.incident.victims.victim import tag_of


class Aliases(Copyable):
    def __init__(self) -> None:
        self.ledger = Ledger[ev.Aliased | ev.Claimed]()
        self.retired: set[str] = set()  # Tags that were keyed in error, and are free for their true owners.
        self._into: dict[str, str] = {}
        self._from: dict[str, set[str]] = {}

    def update(self) -> set[str]:
        """Bring the pointers up to date, and return the keys at both ends of each that changed."""
        ends: set[str] = set()
        for key in self.ledger.take_changed():
            into, wrong_tag = "", False
            for logged in self.ledger.of(key):
                if isinstance(logged.event, ev.Aliased):
                    into, wrong_tag = logged.event.into, logged.event.wrong_tag
                elif not into:  # Of two tags put on one ribbon, the later takes the next ribbon.
                    into = logged.event.victim
            if old := self._into.pop(key, None):
                self._from[old].discard(key)
                ends.add(old)
            if into:
                self._into[key] = into
                self._from.setdefault(into, set()).add(key)
            if wrong_tag:
                self.retired.add(key)
            else:
                self.retired.discard(key)
            ends.add(key)
        return ends

    def can_be_split_off(self, key: str) -> bool:
        return key in self._into and key not in self.retired

    def join(self, key: str) -> Logged[ev.Aliased] | None:
        """The "same victim" that this record is under, if it is."""
        logged = self.ledger.latest(key)
        if logged and isinstance(event := logged.event, ev.Aliased) and event.into and not event.wrong_tag:
            return Logged(logged.stamp, logged.n, event)
        return None

    def family(self, key: str) -> list[str]:
        """All the keys of one victim, with the one they are known by first."""
        if key not in self._into and key not in self._from:
            return [key]
        path = [key]
        while (into := self._into.get(path[-1])) and into not in path:
            path.append(into)
        # Two tablets can each make the other's key the alias.
        circle = path[path.index(into) :] if into else path[-1:]
        return self.branch(min(circle, key=lambda each: (each in self.retired, not tag_of(each), each)))

    def branch(self, key: str, *, across_joins: bool = True) -> list[str]:
        """A key, and all that point at it."""
        keys = [key]
        for member in keys:
            others = sorted(self._from.get(member, set()).difference(keys))
            keys += (other for other in others if across_joins or not self.join(other))
        return keys
