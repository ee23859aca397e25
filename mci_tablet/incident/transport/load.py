"""A load while it is being put together: who is on it, and which unit and hospital are picked or suggested."""

from collections import Counter
from collections.abc import Collection
from typing import NamedTuple

from msgspec import DecodeError, Struct, json
from msgspec.structs import replace

from mci_tablet.incident.hospitals.suggestion import CareNeeds, HospitalChoice, care_needs, caution, rank_hospitals
from mci_tablet.incident.staging.state import Unit
from mci_tablet.incident.state import Incident
from mci_tablet.incident.transport.actions import Depart
from mci_tablet.incident.transport.boarding import LoadItem
from mci_tablet.incident.transport.suggestion import can_be_suggested, rank_units
from mci_tablet.incident.victims.victim import Victim, tag_key
from mci_tablet.protocol.terms import Color, Place


class LoadPlan(NamedTuple):
    """The choices for a load as it now stands."""

    needs: list[CareNeeds]  # One for each victim on it.
    units: list[Unit]  # Those that could take it, best first.
    unit: str  # The one picked, or else suggested. Empty if there is neither.
    hospitals: list[HospitalChoice]  # In the order of Worksheet 5C, so that none moves under a finger.
    suggested: HospitalChoice | None
    hospital: str  # As `unit`.
    minutes: int | None  # To that hospital.
    caution: str  # What speaks against it.


class _SavedLoad(Struct):
    """Its fields are stored in the tablet's session file."""

    clock: int  # The incident's, when this was saved.
    known: dict[str, str | None]
    others: list[tuple[LoadItem, int]]
    picked: tuple[str, str, str]  # The unit, its kind, and the hospital.


class _HeldSuggestion:
    """The crew may have been told what was first suggested, so it stays until the load changes or it is ruled out."""

    def __init__(self) -> None:
        self._load: object = None
        self._name = ""

    def for_load(self, load: object, allowed: Collection[str]) -> str:
        """`allowed` has the best first. `load` is None while nobody is on it, and then nothing is held."""
        if load is None or load != self._load or self._name not in allowed:
            self._load, self._name = load, next(iter(allowed), "")
        return self._name


class PendingLoad:
    """Nothing of it is in the log until its `departure` is recorded.

    A load that was `heard` by radio has been given its unit and hospital by someone else. A suggestion is then only
    marked, and never picked.
    """

    def __init__(self, incident: Incident, unit: str = "", *, heard: bool = False) -> None:
        self._incident, self._heard = incident, heard
        self._trip_when_added: dict[str, str | None] = {}  # For each known victim on the load, by their key.
        self.newcomers = Counter[LoadItem]()  # New tags and untagged victims, of whom the log has no record yet.
        self.unit, self.unit_type, self.hospital = unit, "", ""  # What the officer has picked.
        self._held_unit, self._held_hospital = _HeldSuggestion(), _HeldSuggestion()

    @property
    def is_empty(self) -> bool:
        return not self._trip_when_added and not self.newcomers

    @property
    def victims(self) -> list[Victim]:
        """The known victims on it. Two that have been joined since are there once."""
        found = (self._incident.victims.get(key) for key in self._trip_when_added)
        return list(dict.fromkeys(victim for victim in found if victim))

    def add(self, item: LoadItem, count: int = 1) -> Victim | None:
        """Returns the victim, if the item names one who is known."""
        if item.tag and (victim := self._incident.victims.find(item.tag)):
            if victim not in self.victims:
                self._trip_when_added[victim.key] = victim.trip
            return victim
        if item.tag:  # A new tag that is keyed again replaces what was said of it.
            for earlier in [each for each in self.newcomers if tag_key(each.tag or "") == tag_key(item.tag)]:
                del self.newcomers[earlier]
        self.newcomers[item] += count
        return None

    def remove(self, victim: Victim) -> None:
        for key in victim.keys:
            self._trip_when_added.pop(key, None)

    def toggle(self, victim: Victim) -> None:
        if victim in self.victims:
            self.remove(victim)
        else:
            self._trip_when_added[victim.key] = victim.trip

    def set_count(self, item: LoadItem, count: int) -> None:
        if count:
            self.newcomers[item] = count
        else:
            del self.newcomers[item]

    def mark_child(self, item: LoadItem) -> None:
        """One of the newcomers of that kind."""
        self.set_count(item, self.newcomers[item] - 1)
        self.newcomers[replace(item, child=True)] += 1

    def ribbons_left(self, color: Color) -> int:
        """How many of the site's plain ribbons this load has not claimed."""
        return self._incident.victims.plain_at_site(color) - self._ribbons_claimed(color)

    def left_at_site(self, color: Color) -> int:
        picked = sum(victim.color is color and victim.place is Place.SITE for victim in self.victims)
        return max(0, self._incident.tally[color].site - picked - self._ribbons_claimed(color))

    def _ribbons_claimed(self, color: Color) -> int:
        return sum(count for item, count in self.newcomers.items() if item.ribbon is color)

    def companions_left_behind(self) -> dict[Victim, Victim]:
        """Each living victim on scene who is to be kept with someone on the load, and who that is."""
        aboard = self.victims
        return {
            other: victim
            for victim in aboard
            for other in self._incident.victims.companions(victim)
            if other.on_scene and other.color is not Color.BLACK and other not in aboard
        }

    def catch_up(self) -> list[Victim]:
        """Take in what has been logged meanwhile. Returns those who have left on another unit, and are now off it."""
        victims = self._incident.victims
        for item in list(self.newcomers):
            if item.tag and (victim := victims.find(item.tag)):  # Entered elsewhere since. That record stands.
                del self.newcomers[item]
                self._trip_when_added.setdefault(victim.key, None)
        gone = []
        for key, trip_then in list(self._trip_when_added.items()):
            victim = victims.get(key)
            if victim and victim.trip and victim.trip != trip_then and victim not in gone:
                self.remove(victim)
                gone.append(victim)
        return gone

    def plan(self) -> LoadPlan:
        incident, needs = self._incident, self._needs()
        load = None if self.is_empty else (tuple(self._trip_when_added), tuple(self.newcomers.items()))
        units = rank_units(incident, needs)
        fitting = [each.name for each in units if can_be_suggested(each, needs)]
        unit = self.unit or ("" if self._heard else self._held_unit.for_load(load, fitting))
        air = self._kind_of(unit) == "air"
        ranked = rank_hospitals(incident, needs, air)
        allowed = {choice.hospital.name: choice for choice in ranked if not choice.barred}
        suggestion = self._held_hospital.for_load(load and (load, air), allowed)
        name = self.hospital or ("" if self._heard else suggestion)
        named = incident.hospitals.get(name)
        chosen = next((choice for choice in ranked if choice.hospital is named), None)
        against = caution(incident, chosen, ranked, air) if chosen else ""
        return LoadPlan(
            needs=needs,
            units=units,
            unit=unit,
            hospitals=sorted(ranked, key=lambda choice: choice.hospital.first),
            suggested=allowed.get(suggestion),
            hospital=chosen.hospital.name if chosen else name,
            minutes=(chosen.hospital.air_minutes if air else chosen.hospital.minutes) if chosen else None,
            caution=against or ("No ambulance is in Staging" if units and not unit and not self._heard else ""),
        )

    def departure(self, plan: LoadPlan) -> Depart:
        """The plan must have a unit and a hospital."""
        newcomers = (replace(item, count=count) for item, count in self.newcomers.items())
        victims: tuple[str | LoadItem, ...] = (*(victim.key for victim in self.victims), *newcomers)
        return Depart(plan.unit, victims, plan.hospital, type=self.unit_type or None)

    def _kind_of(self, name: str) -> str:
        unit = self._incident.units.get(name)
        return unit.type if unit and unit.type != "other" else self.unit_type

    def _needs(self) -> list[CareNeeds]:
        known = [care_needs(self._incident, victim.color, victim) for victim in self.victims]
        new = self.newcomers.elements()
        return known + [care_needs(self._incident, item.shown_color, child=item.child) for item in new]

    def saved(self) -> str:
        """As text, so that the load is still there after a restart."""
        if self.is_empty:
            return ""
        picked = self.unit, self.unit_type, self.hospital
        saved = _SavedLoad(self._incident.clock, self._trip_when_added, list(self.newcomers.items()), picked)
        return json.encode(saved).decode()

    def restore(self, text: str, tablet: str) -> None:
        """Not if this tablet has sent a unit since it was saved: that was this load, and it must not go twice."""
        try:
            saved = json.decode(text, type=_SavedLoad)
        except DecodeError:
            return
        departures = (trip.departed for trip in self._incident.trips.including_cancelled)
        if any(stamp.tablet == tablet and self._incident.entries[stamp.id].clock > saved.clock for stamp in departures):
            return
        self._trip_when_added, self.newcomers = saved.known, Counter(dict(saved.others))
        self.unit, self.unit_type, self.hospital = saved.picked
