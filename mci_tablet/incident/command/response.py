"""The level's response plan against what has been asked for and has come, and whom the level says to tell."""

from typing import NamedTuple

from mci_tablet.incident.command import ticks
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.state import Incident
from mci_tablet.protocol.profile import Level, Profile
from mci_tablet.protocol.terms import Color


class PlanLine(NamedTuple):
    kind: str
    title: str
    due: int
    requested: int
    arrived: int

    @property
    def to_ask(self) -> int:
        return max(0, self.due - max(self.requested, self.arrived))


class Notification(NamedTuple):
    key: str
    title: str
    required: bool
    told: Stamp | None
    by: str = ""  # Who makes the call, where the procedure says.


def level_name(incident: Incident) -> str:
    level = incident.command.level
    return f"Level {incident.profile.levels[level].label}" if level else "No level"


def plan(incident: Incident, level: int | None = None) -> list[PlanLine]:
    """For the declared level, unless another is given. Kinds that came unasked follow those that are due."""
    profile, command, arrived = incident.profile, incident.command, incident.units.arrived
    due = profile.due(level or command.level)
    kinds = dict.fromkeys([*due, *(kind for kind in profile.kinds if command.requested(kind)), *sorted(arrived)])
    return [PlanLine(k, profile.kind_title(k), due.get(k, 0), command.requested(k), arrived[k]) for k in kinds]


def has_more_to_ask(incident: Incident) -> bool:
    """Whether any line of the `plan` has units to ask for."""
    command, arrived = incident.command, incident.units.arrived
    due = incident.profile.due(command.level)
    return any(count > max(command.requested(kind), arrived[kind]) for kind, count in due.items())


def teams_spelled_out(profile: Profile, level: int | None) -> list[str]:
    """Such as "5 × MCI task force: 2 ALS transport, 2 BLS transport, 1 Suppression each"."""
    lines = []
    for key, count in (profile.levels[level].plan if level in profile.levels else {}).items():
        if count and (team := profile.teams.get(key)):
            units = ", ".join(f"{each} {profile.kind_title(kind)}" for kind, each in team.units.items())
            lines.append(f"{count} × {team.title}: {units}{' each' if count > 1 else ''}")
    return lines


def hospitals_to_tell(level: Level) -> str:
    if level.area:
        return level.area[0].upper() + level.area[1:]
    centers = f"{level.trauma_centers} trauma center{'' if level.trauma_centers == 1 else 's'}"
    return f"The {level.hospitals} nearest hospitals and {centers}"


def notices(incident: Incident) -> list[Notification]:
    """Those the level requires, then everyone else who may need telling."""
    profile, command = incident.profile, incident.command
    level = profile.levels.get(command.level or 0)
    titles, required = _party_titles(profile, level), _required_parties(incident, level)
    callers = level.notified_by if level else {}
    # Teams that only other levels call on are left off, unless they have been told.
    considered = {key for each in profile.levels.values() for key in each.consider}
    left_off = considered.difference(level.consider if level else ())
    keys = dict.fromkeys(
        [*required, *(key for key in titles if key not in left_off or command.ticked(ticks.notified(key)))]
    )
    return [
        Notification(key, titles[key], key in required, command.first_ticked(ticks.notified(key)), callers.get(key, ""))
        for key in keys
        if key in titles
    ]


def unnotified(incident: Incident) -> dict[str, str]:
    """The titles, by key, of the required `notices` that have not been made."""
    profile, command = incident.profile, incident.command
    level = profile.levels.get(command.level or 0)
    titles, required = _party_titles(profile, level), _required_parties(incident, level)
    return {key: titles[key] for key in required if key in titles and not command.ticked(ticks.notified(key))}


def _party_titles(profile: Profile, level: Level | None) -> dict[str, str]:
    return {"hospitals": hospitals_to_tell(level) if level else "Nearest hospitals", **profile.parties}


def _required_parties(incident: Incident, level: Level | None) -> list[str]:
    required = ["hospitals", *level.notify] if level else []
    return [*required, ticks.EXAMINER] if incident.tally[Color.BLACK].total else required


def reserve_short(incident: Incident) -> str:
    """How the units in Staging fall short of the reserve, or nothing when they do not."""
    reserve = incident.profile.reserve
    als, bls = len(incident.units.staged("als")), len(incident.units.staged("bls"))
    needs = ((als + bls, reserve.transport, "transport units"), (als, reserve.als, "ALS"), (bls, reserve.bls, "BLS"))
    return ", ".join(f"{have} of {need} {what}" for have, need, what in needs if have < need)
