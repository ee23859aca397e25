"""The load being put together, before it is a departure."""

from collections import Counter
from collections.abc import Collection
from contextlib import suppress

from msgspec import DecodeError, Struct, json

from mci_tablet.incident.actions import LoadItem
from mci_tablet.incident.hospitals.suggestion import CareNeeds, care_needs
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.victim import Victim, tag_key
from mci_tablet.protocol.terms import Color


class _Kept(Struct):
    clock: int  # The incident's, when this was kept.
    known: dict[str, str | None]
    others: list[tuple[LoadItem, int]]
    picked: tuple[str, str, str]


class PendingLoad:
    def __init__(self, incident: Incident) -> None:
        self._incident = incident
        self._known: dict[str, str | None] = {}  # Each with the trip that they were on when picked.
        self.others = Counter[LoadItem]()  # New tags and untagged victims.
        self.unit, self.unit_type, self.hospital = "", "", ""  # Empty while the suggestion stands.
        # What was suggested, and for whom. The crew may have been told, so only a change of load changes it.
        self._suggested: dict[str, tuple[object, str]] = {}

    def to_keep(self) -> str:
        """As text, so that a killed app comes back with it."""
        if not self._known and not self.others:
            return ""
        picked = self.unit, self.unit_type, self.hospital
        return json.encode(_Kept(self._incident.clock, self._known, list(self.others.items()), picked)).decode()

    def take_up(self, text: str, tablet: str) -> None:
        """Not if this tablet has sent a unit since: that was this load, and it must not go twice."""
        with suppress(DecodeError):
            kept = json.decode(text, type=_Kept)
            sent = (
                trip.departed for trip in self._incident.trips.including_cancelled if trip.departed.tablet == tablet
            )
            if all(self._incident.entries[stamp.id].clock <= kept.clock for stamp in sent):
                self._known, self.others = kept.known, Counter(dict(kept.others))
                self.unit, self.unit_type, self.hospital = kept.picked

    @property
    def victims(self) -> list[Victim]:
        return list(dict.fromkeys(filter(None, map(self._incident.victims.get, self._known))))

    def add(self, victim: Victim) -> None:
        if victim not in self.victims:
            self._known[victim.key] = victim.trip

    def add_new(self, aboard: LoadItem, count: int = 1) -> None:
        if aboard.tag:
            self.others = Counter({o: n for o, n in self.others.items() if tag_key(o.tag or "") != tag_key(aboard.tag)})
        self.others[aboard] += count

    def flip(self, victim: Victim) -> None:
        if victim in self.victims:
            self._known = {key: trip for key, trip in self._known.items() if key not in victim.keys}
        else:
            self.add(victim)

    def set_count(self, aboard: LoadItem, count: int) -> None:
        self.others[aboard] = count
        self.others = +self.others  # Drops those at zero.

    def hold(self, what: str, suggestion: str, still_possible: Collection[str]) -> str:
        """The unit or hospital first suggested for this load, or else the new `suggestion`."""
        load = (tuple(self._known), tuple(self.others.items()), self.unit if what == "hospital" else "")
        made_for, held = self._suggested.get(what, (None, ""))
        if made_for != load or held not in still_possible or not (self._known or self.others):
            self._suggested[what] = load, suggestion
        return self._suggested[what][1]

    def take_in_the_known(self) -> None:
        """A tag that was new when it was scanned may since have been entered elsewhere. That record stands."""
        for aboard in list(self.others):
            if aboard.tag and (victim := self._incident.victims.find(aboard.tag)):
                del self.others[aboard]
                self._known.setdefault(victim.key, None)

    def ribbons(self, color: Color) -> int:
        """How many of the site's plain ribbons this load claims."""
        return sum(count for each, count in self.others.items() if each.ribbon is color)

    def drop_the_departed(self) -> list[Victim]:
        """Those who have left on another unit since they were picked."""
        now = {key: self._incident.victims.get(key) for key in self._known}
        gone = [victim for key, victim in now.items() if victim and victim.trip and victim.trip != self._known[key]]
        for victim in dict.fromkeys(gone):
            self.flip(victim)
        return gone

    def riders(self) -> list[CareNeeds]:
        others = (each.color or each.ribbon or Color.UNKNOWN for each in self.others.elements())
        incident = self._incident
        return [
            *(care_needs(incident, v.color, v) for v in self.victims),
            *(care_needs(incident, color) for color in others),
        ]

    def aboard(self) -> tuple[str | LoadItem, ...]:
        others = (LoadItem(each.tag, each.ribbon, each.color, count) for each, count in self.others.items())
        return (*(victim.key for victim in self.victims), *others)
