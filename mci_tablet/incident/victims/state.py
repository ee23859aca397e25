"""Everyone, counted once: records, plain ribbons, and the claims that turn one into the other."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.entry import Order, Stamp
from mci_tablet.incident.log.ledger import Ledger, rank
from mci_tablet.incident.log.sorted_index import SortedIndex
from mci_tablet.incident.site.state import Ribbon
from mci_tablet.incident.victims.claims import Claim, Claimable, Matching
from mci_tablet.incident.victims.victim import RETIRED, Victim, fold, plain_ribbon, tag_key, tag_of
from mci_tablet.protocol.terms import Color, Place

LIVING = (Color.RED, Color.YELLOW, Color.GREEN, Color.GRAY, Color.UNKNOWN)


class ColorTally(NamedTuple):
    site: int = 0
    treatment: int = 0
    released: int = 0
    transported: int = 0

    @property
    def on_scene(self) -> int:
        return self.site + self.treatment

    @property
    def total(self) -> int:
        return sum(self)


def arrival(victim: Victim) -> tuple[object, ...]:
    return victim.first.order, victim.number, victim.key


def longest_waiting(victim: Victim) -> tuple[float, int, str]:
    return victim.since.t, victim.number, victim.key


def longest_unseen(victim: Victim) -> tuple[float, str]:
    return victim.assessed.t, victim.key


class Victims:
    def __init__(self) -> None:
        self.ledger = Ledger[ev.VictimEvent]()
        self.aliases = Ledger[ev.Aliased | ev.Claimed]()
        self.last_claims: ev.VersionVector = {}
        self.last_number = 0
        self._records: dict[str, Victim] = {}  # Under each of their keys.
        self._ribbons: dict[str, Ribbon] = {}
        self._into: dict[str, str] = {}
        self._from: dict[str, set[str]] = defaultdict(set)
        self._retired: set[str] = set()
        self._matchings = {color: Matching() for color in Color}
        self._everyone: dict[str, Victim] = {}  # Claimed ribbons included.
        self._at = {(color, place): SortedIndex[Victim]() for color in Color for place in Place}
        self.tally = dict.fromkeys(Color, ColorTally())
        self._watched: dict[str, Victim] = {}
        self._rechecked: set[str] = set()  # Ribbons that claim another ribbon.
        self._circular: set[str] = set()

    def __len__(self) -> int:
        return sum(map(len, self._at.values()))

    def __iter__(self) -> Iterator[Victim]:
        """In the order that they were first seen."""
        return iter(sorted(chain.from_iterable(victims.all for victims in self._at.values()), key=arrival))

    def at(self, color: Color, place: Place) -> Collection[Victim]:
        return self._at[color, place].all

    def in_order(self, color: Color, place: Place, order: Callable[[Victim], object]) -> Sequence[Victim]:
        return self._at[color, place].by(order)

    def on_scene(self, *colors: Color) -> list[Victim]:
        return [
            v for color in colors or Color for place in (Place.SITE, Place.TREATMENT) for v in self.at(color, place)
        ]

    @property
    def watched(self) -> list[Victim]:
        """The few that need an eye kept on them: trapped, with a tourniquet, in conflict and the like."""
        return sorted(self._watched.values(), key=arrival)

    @property
    def marked_ribbons(self) -> list[Victim]:
        """Those that are claimed only by picking them."""
        return [victim for victim in self.watched if victim.is_ribbon and victim.must_be_picked]

    def companions(self, victim: Victim) -> list[Victim]:
        """Those whom this victim is to be kept with, whichever of the two it was said of."""
        named = self.get(victim.goes_with)
        naming = [other for other in self.watched if other.goes_with and self.get(other.goes_with) is victim]
        return [other for other in dict.fromkeys([named, *naming]) if other and other is not victim]

    def uncounted(self, color: Color) -> list[Victim]:
        """Those who wore a ribbon that Triage has not counted, and has not accepted as one more."""
        victims = (self._everyone[key] for key in self._matchings[color].unmatched)
        return [victim for victim in victims if not victim.accepted]

    def claimable(self, color: Color) -> int:
        return self._matchings[color].free

    def spare_claims(self, victim: Victim) -> list[Color]:
        """Ribbons that other tablets also claimed for this tag. A tag keeps one, so these are still at the site."""
        claims = [(f.stamp, f.event) for f in victim.history if isinstance(f.event, ev.Claimed) and f != victim.claim]
        return [c.color for at, c in claims if not c.record and self._matchings[c.color].has_free(at.writer, at.seq)]

    def ribbon_times(self) -> dict[str, Stamp]:
        """For each victim who claimed a counted ribbon, when that ribbon was counted."""
        held = (pair for matching in self._matchings.values() for pair in matching.holders.items())
        return {claim.victim: self._everyone[ribbon].first for ribbon, claim in held}

    def counted_as(self, key: str) -> Ribbon | None:
        """The ribbon of an area's count that a record began as."""
        return self._ribbons.get(key)

    def get(self, key: str) -> Victim | None:
        return self._records.get(key) or self._everyone.get(key)

    def as_of(self, victim: Victim, order: Order) -> Victim | None:
        """The victim as they were before that place in the order, or None if nothing was recorded of them yet."""
        if not victim.history or victim.history[-1].stamp.order < order:
            return victim
        earlier = [logged for logged in victim.history if logged.stamp.order < order]
        ribbon = next((self._ribbons[key] for key in victim.keys if key in self._ribbons), None)
        return fold(victim.key, victim.keys, earlier, ribbon)

    def find(self, name: str) -> Victim | None:
        """By tag, by key, or as "ribbon 17"."""
        if name != tag_key(name) and (victim := self.get(name)):
            return victim
        if victim := self.get(self.key_for(name)):
            return victim
        if asked := re.fullmatch(r"RIBBON +(\d{1,9})", tag_key(name)):
            return next((victim for victim in self if victim.number == int(asked[1])), None)
        return None

    def key_for(self, tag: str) -> str:
        key = tag_key(tag)
        # Two tablets can each correct the other's tag. The one that the victim is known by must still find them.
        while key in self._retired and key not in self._everyone:
            key += RETIRED
        return key

    def tags_of(self, victim: Victim) -> list[str]:
        """Every tag that finds this victim."""
        return [key.partition(RETIRED)[0] for key in victim.keys if key[:2] != "u:" and key not in self._retired]

    def joined(self, victim: Victim) -> list[str]:
        """The records that were made one with this victim, and can be split off again."""
        return [key for key in victim.keys if key in self._into and key not in self._retired]

    def matching(self, part: str) -> list[Victim]:
        """Those whose tag contains `part`."""
        part = tag_key(part)
        keys = sorted(key for key in self._records if part in key and key[:2] != "u:" and key not in self._retired)
        return list(dict.fromkeys(self._records[key] for key in keys))

    def update(self, ribbons: Mapping[str, Ribbon | None]) -> set[str]:
        """Refold whoever changed, and return the trips that they are or were on."""
        recounted = {key for key, ribbon in ribbons.items() if ribbon != self._ribbons.get(key)}
        for key in recounted:
            if ribbon := ribbons[key]:
                self._ribbons[key] = ribbon
            else:
                del self._ribbons[key]
        changed = self._relink().union(self.ledger.take_changed(), recounted & self._records.keys())
        touched, trips = self._refold(changed)
        touched |= recounted
        for key in touched:
            self._replace(key, self._current(key))
        for matching in self._matchings.values():
            touched |= matching.update()
        circular = self._find_circles()
        touched |= circular ^ self._circular
        self._circular = circular
        for key in touched:
            if victim := self._everyone.get(key):
                self._show(victim, key in circular or key not in self._matchings[victim.color].holders)
        self.tally = {color: ColorTally(*(len(self._at[color, place]) for place in Place)) for color in Color}
        return trips

    def _find_circles(self) -> set[str]:
        """Ribbons re-checked on tablets apart can claim each other. They all stay in sight, or nobody would."""
        claims = {key: self._matchings[self._everyone[key].color].holders.get(key) for key in self._rechecked}
        holders = {key: claim.victim for key, claim in claims.items() if claim}
        circular: set[str] = set()
        while holders:
            start, holder = holders.popitem()
            chain = [start]
            while holder in holders:
                chain.append(holder)
                holder = holders.pop(holder)
            if holder == start:
                circular.update(chain)
        return circular

    def _relink(self) -> set[str]:
        """Bring the aliases up to date, and return the keys at both ends of each that changed."""
        ends: set[str] = set()
        for key in self.aliases.take_changed():
            into, wrong_tag = "", False
            for logged in self.aliases.of(key):
                if isinstance(logged.event, ev.Aliased):
                    into, wrong_tag = logged.event.into, logged.event.wrong_tag
                elif not into:  # Of two tags put on one ribbon, the later takes the next ribbon.
                    into = logged.event.victim
            if old := self._into.pop(key, None):
                self._from[old].discard(key)
                ends.add(old)
            if into:
                self._into[key] = into
                self._from[into].add(key)
            (self._retired.add if wrong_tag else self._retired.discard)(key)
            ends.add(key)
        return ends

    def _refold(self, changed: set[str]) -> tuple[set[str], set[str]]:
        touched: set[str] = set()
        trips: set[str] = set()
        for start in changed:
            if start in touched:
                continue
            keys = self._family(start)
            history = list(self.ledger.of(start))
            if len(keys) > 1:
                history = sorted((logged for key in keys for logged in self.ledger.of(key)), key=rank)
            ribbon = next((self._ribbons[key] for key in keys if key in self._ribbons), None)
            victim = fold(keys[0], keys, history, ribbon)
            for key in keys:
                if old := self._records.pop(key, None):
                    trips.update(old.boarded)
                if victim:
                    trips.update(victim.boarded)
                    self._records[key] = victim
            touched.update(keys)
        return touched, trips

    def _family(self, key: str) -> list[str]:
        """All the keys of one victim, with the one they are known by first."""
        if key not in self._into and key not in self._from:
            return [key]
        path = [key]
        while (into := self._into.get(path[-1])) and into not in path:
            path.append(into)
        # Two tablets can each make the other's key the alias.
        circle = path[path.index(into) :] if into else path[-1:]
        family = [min(circle, key=lambda each: (each in self._retired, not tag_of(each), each))]
        for member in family:
            if member in self._from:
                family += sorted(self._from[member].difference(family))
        return family

    def _current(self, key: str) -> Victim | None:
        if record := self._records.get(key):
            return record if record.key == key else None
        ribbon = self._ribbons.get(key)
        return plain_ribbon(key, ribbon) if ribbon and ribbon.plain else None

    def _replace(self, key: str, victim: Victim | None) -> None:
        claims: dict[Color, Claim | None] = {}
        ribbons: dict[Color, Claimable | None] = {}
        if old := self._everyone.pop(key, None):
            self._show(old, False)
            self._rechecked.discard(key)
            ribbons[old.color] = None
            if old.claim:
                claims[old.claim.event.color] = None
        if victim:
            self._everyone[key] = victim
            self.last_number = max(self.last_number, victim.number)
            if victim.claim:
                claims[victim.claim.event.color] = Claim(victim.claim.stamp.order, key)
            if victim.tied and victim.is_ribbon and not victim.must_be_picked:
                ribbons[victim.color] = Claimable(victim.tied[0].order, victim.number, key, victim.tied[1])
                if victim.claim:
                    self._rechecked.add(key)
        for color, claim in claims.items():
            self._matchings[color].set_claim(key, claim)
        for color, ribbon in ribbons.items():
            self._matchings[color].set_ribbon(key, ribbon)

    def _show(self, victim: Victim, shown: bool) -> None:
        self._at[victim.color, victim.place].put(victim.key, victim if shown else None)
        if not shown:
            self._watched.pop(victim.key, None)
            return
        picked = victim.is_ribbon and victim.must_be_picked
        flagged = victim.trapped or victim.tourniquets or victim.trauma_alert or victim.returned or victim.goes_with
        if picked or flagged or victim.in_conflict or victim.oddly_released:
            self._watched[victim.key] = victim
