"""What Medical Control was told of a trip, and what has changed since that it must hear."""

from collections.abc import Iterator, Sequence
from enum import StrEnum
from typing import NamedTuple

from mci_tablet.incident import events as ev
from mci_tablet.incident.command.state import Command
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import URGENCY, Color


class ChangeKind(StrEnum):
    """Most pressing first. Each value is worded to follow a unit's name."""

    CONTAMINATION = "contamination"
    DEATH = "a death"
    COLOR = "a new color"
    HOSPITAL = "another hospital"
    ABOARD = "who is aboard"
    ANTIDOTE = "an antidote"
    UNIT = "another unit"
    CORRECTION = "a correction"


class TripChange(NamedTuple):
    kind: ChangeKind
    victim: str = ""  # Their key.
    was: str = ""  # The unit or hospital that was said.


class Exposure(NamedTuple):
    """What the size-up says of contamination."""

    since: Stamp | None = None  # When the scene was found to be contaminated. None if it is not.
    agent: str = ""

    def as_of(self, stamp: Stamp) -> "Exposure":
        return self if self.since and self.since.order < stamp.order else self._replace(since=None)

    def contaminates(self, victim: Victim) -> bool:
        return bool(self.since) if victim.contaminated is None else victim.contaminated


def scene_exposure(command: Command) -> Exposure:
    return Exposure(command.hazard_since("contamination"), command.text("agent"))


def call_record(leg: ev.Departed, victims: Sequence[Victim], exposure: Exposure) -> ev.PassedOn:
    """What a call about this trip says of these victims."""
    return ev.PassedOn(
        leg.trip,
        aboard={victim.key: victim.color for victim in victims},
        unit=leg.unit,
        hospital=leg.hospital,
        agent=exposure.agent,
        contaminated=tuple(victim.key for victim in victims if exposure.contaminates(victim)),
        decontaminated=tuple(victim.key for victim in victims if victim.decon),
        antidotes={victim.key: len(victim.antidotes) for victim in victims if victim.antidotes},
    )


def route_changes(said: ev.PassedOn, leg: ev.Departed) -> Iterator[TripChange]:
    if ev.name_key(said.hospital) != ev.name_key(leg.hospital):
        yield TripChange(ChangeKind.HOSPITAL, was=said.hospital)
    if ev.name_key(said.unit) != ev.name_key(leg.unit):
        yield TripChange(ChangeKind.UNIT, was=said.unit)


def exposure_changes(said: ev.PassedOn, key: str, victim: Victim, exposure: Exposure) -> Iterator[TripChange]:
    """These matter even after the victim is delivered. `key` is the one that the call knew them by."""
    was_exposed = key in said.contaminated or key in said.decontaminated
    newly_contaminated = exposure.contaminates(victim) and key not in said.contaminated
    newly_exposed = victim.decon and not was_exposed
    agent_named = was_exposed and exposure.agent and exposure.agent != said.agent
    if newly_contaminated or newly_exposed or agent_named:
        yield TripChange(ChangeKind.CONTAMINATION)
    if len(victim.antidotes) != said.antidotes.get(key, 0):
        yield TripChange(ChangeKind.ANTIDOTE, victim.key)


def color_changes(said: Color, victim: Victim) -> Iterator[TripChange]:
    """A change for the worse since the call. Someone who has improved is no reason to call again."""
    now = victim.color
    if now is said:
        return
    if now is Color.BLACK:
        yield TripChange(ChangeKind.DEATH, victim.key)
    elif now is Color.GRAY or URGENCY[now] < URGENCY[said]:
        yield TripChange(ChangeKind.COLOR, victim.key)
