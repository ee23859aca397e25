"""`Victims`: every victim counted once, whether a record or only a ribbon, and the tally of them."""

import math
import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from datetime import datetime
from itertools import chain, count, takewhile
from typing import Any, NamedTuple

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.copyable import Copyable
from mci_tablet.incident.log.entry import Order, Stamp
from mci_tablet.incident.log.ledger import Ledger, Logged, rank
from mci_tablet.incident.log.sorted_index import SortedIndex
from mci_tablet.incident.site.ribbon import Ribbon
from mci_tablet.incident.victims.aliases import Aliases
from mci_tablet.incident.victims.circles import left_in_circles
from mci_tablet.incident.victims.claims import Claim, Claimable, Matching
from mci_tablet.incident.victims.fold import Dossier, fold
from mci_tablet.incident.victims.victim import RETIRED, Victim, plain_ribbon, tag_key, tag_of
from mci_tablet.protocol.terms import URGENCY, Color, Place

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


class Victims(Copyable):
    def __init__(self) -> None:
        self.ledger = Ledger[ev.VictimEvent]()
        self.aliases = Aliases()
        self.notes = Ledger[ev.Unsure | ev.Reassigned | ev.VictimAnswered]()  # Under each record that they concern.
        self.last_number = 0
        self._records: dict[str, Victim] = {}  # Under each of their keys.
        self._ribbons: dict[str, Ribbon] = {}
        self._matchings = {color: Matching() for color in Color}
        self._everyone: dict[str, Victim] = {}  # Claimed ribbons included.
        self._at = {(color, place): SortedIndex[Victim]() for color in Color for place in Place}
        self.tally = dict.fromkeys(Color, ColorTally())
        self._watched: dict[str, Victim] = {}
        self._known_at_site: dict[str, Victim] = {}
        self._rechecked: set[str] = set()  # Ribbons that claim another ribbon.
        self._circular: set[str] = set()
        self._changed: set[str] = set()
        self._claimed_from: dict[Color, set[str]] = {}  # Areas. Worked out when asked for.

    def file(self, logged: Logged[Any], stands: bool) -> None:
        """Put a victim's event in, or take it out again."""
        match event := logged.event:
            case ev.Aliased():
                self.aliases.ledger.file(event.victim, logged, stands)
            case ev.Unsure() | ev.Reassigned():
                for key in {event.victim, *event.others}:
                    self.notes.file(key, logged, stands)
            case ev.VictimAnswered():
                self.notes.file(event.victim, logged, stands)
            case ev.Loaded(left=datetime() as left):
                self.ledger.file(event.victim, Logged(logged.stamp.moved_to(left), logged.n, event), stands)
            case _:
                self.ledger.file(event.victim, logged, stands)
                if isinstance(event, ev.Claimed) and event.record:
                    self.aliases.ledger.file(event.record, logged, stands)

    def __len__(self) -> int:
        return sum(map(sum, self.tally.values()))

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

    def known_at_site(self, *colors: Color) -> list[Victim]:
        """Those at the site who can be told from a plain ribbon, by a tag or by anything that is known of them."""
        known = (victim for victim in self._known_at_site.values() if not colors or victim.color in colors)
        return sorted(known, key=lambda victim: (URGENCY[victim.color], longest_waiting(victim)))

    def plain_at_site(self, color: Color) -> int:
        return self.tally[color].site - sum(victim.color is color for victim in self._known_at_site.values())

    def companions(self, victim: Victim) -> list[Victim]:
        """Those whom this victim is to be kept with, whichever of the two it was said of."""
        named = self.get(victim.goes_with)
        naming = [other for other in self.watched if other.goes_with and self.get(other.goes_with) is victim]
        return [other for other in dict.fromkeys([named, *naming]) if other and other is not victim]

    def unmatched(self, *colors: Color) -> frozenset[str]:
        """The keys of those whose claim has found no ribbon."""
        return frozenset().union(*(self._matchings[color].unmatched for color in colors or Color))

    def claims_made(self) -> ev.VersionVector:
        """For each writer, its last entry that holds a standing claim."""
        made: ev.VersionVector = {}
        for matching in self._matchings.values():
            for writer, seq in matching.last_claims().items():
                made[writer] = max(seq, made.get(writer, 0))
        return made

    def claimable(self, color: Color) -> int:
        return self._matchings[color].free

    def spare_claims(self, victim: Victim) -> list[Color]:
        """Ribbons that other tablets also claimed for this tag. A tag keeps one, so these are still at the site."""
        return [
            logged.event.color
            for logged in victim.history
            if isinstance(logged.event, ev.Claimed) and logged != victim.claim and not logged.event.record
            if self._matchings[logged.event.color].has_free(Claim(logged.stamp.order, victim.key))
        ]

    def ribbon_times(self) -> dict[str, Stamp]:
        """For each victim who claimed a counted ribbon, when that ribbon was counted."""
        held = (pair for matching in self._matchings.values() for pair in matching.holders.items())
        return {claim.victim: self._everyone[ribbon].first for ribbon, claim in held}

    def ribbon_taken_by(self, victim: Victim) -> Victim | None:
        holders = self._matchings[victim.claim.event.color].holders if victim.claim else {}
        return next((self._everyone[key] for key, claim in holders.items() if claim.victim == victim.key), None)

    def areas_of(self, victim: Victim) -> list[str]:
        """Where they may lie. A claim by color does not say whose ribbon it took, so a plain one's area may be any."""
        if not victim.is_plain:
            return [victim.lies_in or victim.area]
        if victim.color not in self._claimed_from:
            holders = self._matchings[victim.color].holders
            self._claimed_from[victim.color] = {self._everyone[key].area for key in holders}
        return sorted(
            {ev.name_key(area): area for area in (*sorted(self._claimed_from[victim.color]), victim.area)}.values()
        )

    def counted_as(self, key: str) -> Ribbon | None:
        """The ribbon of an area's count that a record began as."""
        return self._ribbons.get(key)

    def get(self, key: str) -> Victim | None:
        return self._records.get(key) or self._everyone.get(key)

    def counted(self, key: str) -> Victim | None:
        """The victim who is in the tally under this very key, and so not a ribbon that another has claimed."""
        victim = self._everyone.get(key)
        return victim and self._at[victim.color, victim.place].get(key)

    def take_changed(self) -> set[str]:
        """The keys of those who came, changed or went since the last call, but for ribbons with no history."""
        changed, self._changed = self._changed, set()
        return changed

    def as_of(self, victim: Victim, order: Order) -> Victim | None:
        """The victim as they were before that place in the order, or None if nothing was recorded of them yet."""
        if not victim.history or victim.history[-1].stamp.order < order:
            return victim
        return fold(self._dossier(victim.keys, before=order))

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
        while key in self.aliases.retired and key not in self._everyone:
            key += RETIRED
        return key

    def tags_of(self, victim: Victim) -> list[str]:
        """Every tag that finds this victim."""
        return [tag for key in victim.keys if (tag := tag_of(key)) and key not in self.aliases.retired]

    def all_tags(self) -> list[str]:
        """Every tag in use, with those lately changed last."""
        return [victim.tag for victim in self._records.values() if victim.tag]

    def joined(self, victim: Victim) -> list[str]:
        """The records that were made one with this victim, and can be split off again."""
        return [key for key in victim.keys if self.aliases.can_be_split_off(key)]

    def joined_to(self, victim: Victim) -> list[str]:
        """The records that an officer said are this same victim, as against a ribbon that was picked for their tag."""
        return [key for key in victim.keys[1:] if self.aliases.join(key)]

    def joined_people(self, victim: Victim) -> list[str]:
        """Those of `joined_to` that could be someone else, which a second barcode with no entry of its own cannot."""
        return [key for key in self.joined_to(victim) if self.ledger.of(key) or self.counted_as(key)]

    def wearers(self, tag: str) -> list[Victim]:
        """Everyone who wears this number. A second is known as "1042 (2)", and so on."""
        tags = takewhile(lambda each: self.find(each), (_nth_wearer(tag, n) for n in count(1)))
        return list(filter(None, map(self.find, tags)))

    def may_mean(self, tag: str) -> list[Victim]:
        """Whom a keyed or scanned tag may mean. "1042" is any of its wearers, and "1042 (2)" only the second."""
        if not (found := self.find(tag)):
            return []
        is_bare_number = tag_key(tag) == _nth_wearer(tag, 1)
        return list(dict.fromkeys([found, *self.wearers(tag)])) if is_bare_number else [found]

    def second_wearer(self, tag: str) -> str:
        """The tag by which one more person with this number will be known."""
        return next(each for n in count(2) if not self.find(each := _nth_wearer(tag, n)))

    def matching(self, part: str) -> list[Victim]:
        """Those whose tag contains `part`."""
        part = tag_key(part)
        keys = sorted(key for key in self._records if part in key and tag_of(key) and key not in self.aliases.retired)
        return list(dict.fromkeys(self._records[key] for key in keys))

    def update(self, ribbons: Mapping[str, Ribbon | None]) -> set[str]:
        """Refold whoever changed, and return the trips that they are or were on."""
        recounted = {key for key, ribbon in ribbons.items() if ribbon != self._ribbons.get(key)}
        for key in recounted:
            if ribbon := ribbons[key]:
                self._ribbons[key] = ribbon
            else:
                del self._ribbons[key]
        changed = self.aliases.update().union(
            self.ledger.take_changed(), self.notes.take_changed(), recounted & self._records.keys()
        )
        touched, trips = self._refold(changed)
        touched |= recounted
        for key in touched:
            self._replace(key, self._current(key))
        if not touched:
            return trips
        for matching in self._matchings.values():
            touched |= matching.update()
        circular = left_in_circles([self._everyone[key] for key in self._rechecked], self._matchings)
        touched |= circular ^ self._circular
        self._circular, self._claimed_from = circular, {}
        for key in touched:
            if victim := self._everyone.get(key):
                self._show(victim, key in circular or key not in self._matchings[victim.color].holders)
        self.tally = {color: ColorTally(*(len(self._at[color, place]) for place in Place)) for color in Color}
        return trips

    def _refold(self, changed: set[str]) -> tuple[set[str], set[str]]:
        touched: set[str] = set()
        trips: set[str] = set()
        for start in changed:
            if start in touched:
                continue
            keys = self.aliases.family(start)
            victim = fold(self._dossier(keys))
            for key in keys:
                if old := self._records.pop(key, None):
                    trips.update(old.boarded)
                if victim:
                    trips.update(victim.boarded)
                    self._records[key] = victim
            touched.update(keys)
        return touched, trips

    def _dossier(self, keys: Sequence[str], before: Order | None = None, *, joined: bool = True) -> Dossier:
        """With `before`, only what had been recorded by that place in the order."""
        history, notes = list(self.ledger.of(keys[0])), self.notes.of(keys[0])
        ribbon = self._ribbons.get(keys[0])
        joins: list[Logged[ev.Aliased]] = []
        if len(keys) > 1:
            history = sorted((logged for key in keys for logged in self.ledger.of(key)), key=rank)
            notes = sorted((logged for key in keys for logged in self.notes.of(key)), key=rank)
            ribbon = next((self._ribbons[key] for key in keys if key in self._ribbons), None)
            joins = sorted(filter(None, map(self.aliases.join, keys[1:] if joined else ())), key=rank)
        if before:
            history = [logged for logged in history if logged.stamp.order < before]
        parts = [
            self._dossier(self.aliases.branch(key, across_joins=False), joins[-1].stamp.order, joined=False)
            for key in ((keys[0], *(join.event.victim for join in joins)) if joins else ())
        ]
        return Dossier(keys, history, ribbon, notes, joins, parts)

    def _current(self, key: str) -> Victim | None:
        if record := self._records.get(key):
            return record if record.key == key else None
        ribbon = self._ribbons.get(key)
        return plain_ribbon(key, ribbon) if ribbon and not ribbon.absorbed else None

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
                claims[victim.claim.event.color] = _claim_of(victim, victim.claim.stamp)
            if victim.tied and victim.is_ribbon and not victim.must_be_picked:
                tie = victim.tied
                ribbons[victim.color] = Claimable(tie.order, victim.number, key, tie.seen, tie.at, victim.is_described)
                if victim.claim:
                    self._rechecked.add(key)
        for color, claim in claims.items():
            self._matchings[color].set_claim(key, claim)
        for color, ribbon in ribbons.items():
            self._matchings[color].set_ribbon(key, ribbon)

    def _show(self, victim: Victim, shown: bool) -> None:
        self._at[victim.color, victim.place].put(victim.key, victim if shown else None)
        if victim.history:
            self._changed.add(victim.key)
        if not shown:
            self._watched.pop(victim.key, None)
            self._known_at_site.pop(victim.key, None)
        elif victim.history:
            if victim.place is Place.SITE and not victim.is_plain:
                self._known_at_site[victim.key] = victim
            if _needs_watching(victim):
                self._watched[victim.key] = victim


def _nth_wearer(tag: str, n: int) -> str:
    number = re.sub(r" \(\d+\)$", "", tag_key(tag))
    return number if n == 1 else f"{number} ({n})"


def _claim_of(victim: Victim, stamp: Stamp) -> Claim:
    if not stamp.late:
        return Claim(stamp.order, victim.key)
    return Claim(stamp.order, victim.key, math.inf if victim.claims_any_ribbon else stamp.t)


def _needs_watching(victim: Victim) -> bool:
    care = victim.trapped or victim.tourniquets or victim.trauma_alert or victim.goes_with
    marked = victim.responder or victim.private
    return bool(care or marked or victim.returned or victim.questions or victim.in_conflict or victim.oddly_released)
