"""Whether one of the profile's timers has run out: for a reassessment, a waiting red, or a silent hospital."""

from mci_tablet.incident.hospitals.state import Hospital
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color, Place


def reassess_after(incident: Incident, color: Color) -> int | None:
    """In minutes. The expectant and the untriaged are looked at as often as a red."""
    timers = incident.profile.timers
    if color is Color.YELLOW:
        return timers.reassess_yellow
    if color is Color.GREEN:
        return timers.reassess_green
    return None if color is Color.BLACK else timers.reassess_red


def reassessment_due(incident: Incident, victim: Victim, now: float) -> bool:
    minutes = reassess_after(incident, victim.color)
    return victim.place is Place.TREATMENT and minutes is not None and victim.assessed.minutes_until(now) >= minutes


def waited_too_long(incident: Incident, victim: Victim, now: float) -> bool:
    return victim.color is Color.RED and victim.since.minutes_until(now) >= incident.profile.timers.red_waiting


def is_silent(incident: Incident, hospital: Hospital, now: float) -> bool:
    return _unheard_for(incident.profile.timers.hospital_silent, hospital, now)


def silent_hospitals(incident: Incident, now: float) -> list[Hospital]:
    minutes = incident.profile.timers.hospital_silent
    return [hospital for hospital in incident.hospitals if _unheard_for(minutes, hospital, now)]


def _unheard_for(minutes: int, hospital: Hospital, now: float) -> bool:
    return hospital.heard is not None and hospital.heard.minutes_until(now) >= minutes
