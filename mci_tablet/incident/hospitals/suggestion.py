"""Suggests the hospital for a load, by ranking them all. The officer decides."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from mci_tablet.incident.hospitals.state import Hospital
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import spaced
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import HOSPITAL_COLORS, LOW_TRAUMA_LEVELS, Color

_SERVICE_WORDS = {"trauma": "trauma center", "burn": "burn center"}


class CareNeeds(NamedTuple):
    """All that the ranking knows of one victim."""

    color: Color
    needs: frozenset[str]
    child: bool = False
    with_child: bool = False  # They are to be kept with a child.

    @property
    def suits_childrens_hospital(self) -> bool:
        return self.child or "pediatric" in self.needs or (self.with_child and self.color is Color.GREEN)


class HospitalChoice(NamedTuple):
    hospital: Hospital
    reasons: tuple[str, ...]  # What speaks for it, the weightiest first. There is always one.
    warning: str  # What speaks against it.
    barred: bool  # It is never suggested.
    unmet: tuple[str, ...]  # The load's needs that it is not known to meet.

    @property
    def reason(self) -> str:
        return ", ".join(self.reasons)


class _HospitalRank(NamedTuple):
    """Compared field by field. The least is the best."""

    barred: bool
    not_listed: bool
    helipad_unknown: bool
    too_full: bool
    too_far: tuple[object, ...]  # Empty if it is not. Otherwise: whether it meets no red's need, then its minutes.
    red_lacks_trauma: bool
    needs_unmet: int
    child_lacks_pediatric: bool
    nearer_is_known: bool  # Its drive time is unknown, and a hospital within reach would do as well.
    room_unknown: bool
    turn: tuple[object, ...]


def care_needs(incident: Incident, color: Color, victim: Victim | None = None, *, child: bool = False) -> CareNeeds:
    """`child` is a mark that is not in the log yet."""
    needs = set[str](victim.needs if victim else ())
    trauma_red = color is Color.RED and incident.command.text("injuries").casefold() == "trauma"
    if trauma_red or (victim and victim.trauma_alert):
        needs.add("trauma")
    if not victim:
        return CareNeeds(color, frozenset(needs), child)
    with_child = color is Color.GREEN and any(map(incident.is_child, incident.victims.companions(victim)))
    return CareNeeds(color, frozenset(needs), child or incident.is_child(victim), with_child)


def rank_hospitals(incident: Incident, load: Iterable[CareNeeds], air: bool) -> list[HospitalChoice]:
    """Every hospital, best first."""
    ranking = _Ranking(incident, list(load), air)
    return [ranking.choice(hospital) for hospital in sorted(ranking.hospitals, key=ranking.rank)]


def suggest_hospital(incident: Incident, load: Iterable[CareNeeds], air: bool) -> HospitalChoice | None:
    return next((choice for choice in rank_hospitals(incident, load, air) if not choice.barred), None)


def caution(incident: Incident, choice: HospitalChoice, ranked: Sequence[HospitalChoice], air: bool) -> str:
    """What the officer should know before a load leaves for this hospital, if anything."""
    if choice.warning or not choice.unmet:
        return choice.warning
    ask = f"ask {incident.profile.medical_control}"
    if not air:
        for need in choice.unmet:
            able = [each.hospital for each in ranked if need not in each.unmet and not each.barred]
            out_of_reach = all((hospital.minutes or 0) > _longest_drive(incident) for hospital in able)
            by_air = next((hospital for hospital in able if hospital.offers("helipad") is not False), None)
            if by_air and out_of_reach:
                return f"{need.capitalize()} care only by air, at {by_air.name}: {ask}"
    if "trauma" in choice.unmet and choice.hospital.trauma_level in LOW_TRAUMA_LEVELS:
        return f"Trauma Level {choice.hospital.trauma_level} only: {ask}"
    if absent := [need for need in choice.unmet if choice.hospital.offers(need) is False]:
        return f"No {' or '.join(absent)} care there: {ask}"
    return f"Not known if it has {' or '.join(choice.unmet)} care: {ask}"


def _longest_drive(incident: Incident) -> int:
    """In minutes, with a red aboard."""
    return max(incident.profile.timers.ground_too_far, incident.profile.timers.ground_reach)


def _service_in_words(hospital: Hospital, service: str) -> str:
    level = f"Level {hospital.trauma_level}" if service == "trauma" and hospital.trauma_level else ""
    return spaced(level, _SERVICE_WORDS.get(service, service), "(unconfirmed)" * (service in hospital.unconfirmed))


class _Ranking:
    """Judges each hospital for one load."""

    def __init__(self, incident: Incident, load: Sequence[CareNeeds], air: bool) -> None:
        self.hospitals = list(incident.hospitals)
        self._air = air
        self._reach = incident.profile.timers.ground_reach
        self._colors = Counter(each.color for each in load if each.color in HOSPITAL_COLORS)
        self._needs = sorted({need for each in load for need in each.needs})
        self._red_needs = {need for each in load if each.color is Color.RED for need in each.needs}
        self._child_aboard = any(each.child for each in load)
        self._suits_childrens_hospital = bool(load) and all(each.suits_childrens_hospital for each in load)
        self._bars = {hospital: self._bar(hospital) for hospital in self.hospitals}
        self._short = {hospital: self._colors_short(hospital) for hospital in self.hospitals}
        self._unasked = [h for h in self.hospitals if h.listed and not self._bars[h] and not self._room_known(h)]
        self._near = list(filter(self._is_near_and_usable, self.hospitals))
        trauma_in_reach = "trauma" in self._red_needs and any("trauma" in each.has for each in self._near)
        self._far = _longest_drive(incident)
        self._longest_drive = self._reach if trauma_in_reach else self._far

    def rank(self, hospital: Hospital) -> _HospitalRank:
        meets_a_red = not self._red_needs.isdisjoint(hospital.has)
        return _HospitalRank(
            barred=bool(self._bars[hospital]),
            not_listed=not hospital.listed,
            helipad_unknown=self._air and hospital.offers("helipad") is None,
            too_full=bool(self._short[hospital]),
            too_far=(not meets_a_red, hospital.minutes) if self._is_too_far(hospital) else (),
            red_lacks_trauma="trauma" in self._red_needs and "trauma" not in hospital.has,
            needs_unmet=len(self._needs) - len(self._needs_met(hospital)),
            child_lacks_pediatric=self._child_aboard and not self._serves_child(hospital),
            nearer_is_known=self._nearer_is_known(hospital),
            room_unknown=not self._room_known(hospital),
            turn=self._turn_by_air(hospital) if self._air else self._turn_by_ground(hospital),
        )

    def choice(self, hospital: Hospital) -> HospitalChoice:
        unmet = tuple(need for need in self._needs if need not in hospital.has)
        return HospitalChoice(
            hospital, self._reasons(hospital), self._warning(hospital), bool(self._bars[hospital]), unmet
        )

    def _bar(self, hospital: Hospital) -> str:
        """Why it is never suggested for this load, if so."""
        if hospital.on_divert:
            return f"On divert since {hospital.on_divert.time}"
        if self._air and hospital.offers("helipad") is False:
            return "No helipad (unconfirmed)" if "helipad" in hospital.unconfirmed else "No helipad"
        if "children-only" in hospital.has and not self._suits_childrens_hospital:
            return "Children only"
        return ""

    def _colors_short(self, hospital: Hospital) -> list[Color]:
        wanted = self._colors.items()
        return [color for color, count in wanted if (room := hospital.left(color)) is not None and room < count]

    def _room_known(self, hospital: Hospital) -> bool:
        return self._colors.keys() <= hospital.numbers.keys()

    def _needs_met(self, hospital: Hospital) -> list[str]:
        return [need for need in self._needs if need in hospital.has]

    def _in_reach(self, hospital: Hospital) -> bool:
        """One with no travel time is on the agency's list for a reason, so it is not taken to be far."""
        return (hospital.minutes or 0) <= self._reach

    def _is_near_and_usable(self, hospital: Hospital) -> bool:
        near = hospital.minutes is not None and self._in_reach(hospital)
        return near and not self._bars[hospital] and not self._short[hospital]

    def _nearer_is_known(self, hospital: Hospital) -> bool:
        if self._air or hospital.minutes is not None:
            return False
        met = set(self._needs_met(hospital))
        return any(met.issubset(other.has) for other in self._near)

    def _is_too_far(self, hospital: Hospital) -> bool:
        return not self._air and Color.RED in self._colors and (hospital.minutes or 0) > self._longest_drive

    def _serves_child(self, hospital: Hospital) -> bool:
        return "pediatric" in hospital.has and (self._air or self._in_reach(hospital))

    def _turn_by_ground(self, hospital: Hospital) -> tuple[object, ...]:
        """Those in reach, in rotation: never sent a unit (nearest first), then the one whose last left longest ago."""
        last_sent = hospital.last_by_ground.order if hospital.last_by_ground else ()
        return not self._in_reach(hospital), last_sent, hospital.minutes is None, hospital.minutes or 0

    def _turn_by_air(self, hospital: Hospital) -> tuple[object, ...]:
        """The nearest if it meets a need. Otherwise the farthest, which leaves the near ones to the ground units."""
        minutes = hospital.minutes or 0
        return hospital.minutes is None, minutes if self._needs_met(hospital) else -minutes

    def _goes_out_of_turn(self, hospital: Hospital) -> bool:
        """Whether it has room, and so comes before one whose turn it is and whose room is not known."""
        if not (self._colors and self._unasked and self._room_known(hospital)) or self._short[hospital]:
            return False
        return min(map(self._turn_by_ground, self._unasked)) < self._turn_by_ground(hospital)

    def _reasons(self, hospital: Hospital) -> tuple[str, ...]:
        services = self._needs_met(hospital)
        if self._child_aboard and self._serves_child(hospital) and "pediatric" not in services:
            services.append("pediatric")
        words = [_service_in_words(hospital, each) for each in services]
        if not hospital.listed:
            words.append("used earlier")
        elif not words and self._air:
            words.append("by air" if hospital.minutes is None else "farthest by air")
        elif not words and self._is_too_far(hospital):
            words.append("nearest")
        elif not words and not self._goes_out_of_turn(hospital):
            words.append("next in rotation")
        if not self._room_known(hospital):
            words.append("room not known")
        elif self._colors and not self._short[hospital]:
            words.append("has room")
        return tuple(words)

    def _warning(self, hospital: Hospital) -> str:
        if bar := self._bars[hospital]:
            return bar
        if short := self._short[hospital]:
            if full := [color for color in short if (hospital.left(color) or 0) <= 0]:
                return f"No room for {' or '.join(full)}"
            return f"Room for only {hospital.left(short[0])} of {self._colors[short[0]]} {short[0]}"
        if self._is_too_far(hospital):
            return f"{hospital.minutes} min by ground is far for a red"
        if not self._air and self._colors and (hospital.minutes or 0) > self._far:
            return f"{hospital.minutes} min by ground is far"
        return "Helipad not known" if self._air and hospital.offers("helipad") is None else ""
