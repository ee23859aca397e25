"""A victim as a row of a list: every warning first, then who and where they are."""

from mci_tablet.incident.state import Incident
from mci_tablet.incident.timers import reassessment_due, waited_too_long
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color, Place
from mci_tablet.reports.care import marks
from mci_tablet.reports.finding import doubt_about_dead_name
from mci_tablet.reports.whereabouts import whereabouts
from mci_tablet.ui.pages.common.fields import joined, shortened
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Row, Tap

_LONGEST_PART = 30  # In letters.


def opens_card(session: Session, victim: Victim) -> Tap:
    return lambda: session.pages.open_victim(victim.key)


def _warnings(incident: Incident, victim: Victim, now: float, say_trapped: bool) -> list[str]:
    """All that calls for action on a living victim who is on scene."""
    checks = {
        "tablets disagree": victim.in_conflict,
        "in doubt": bool(victim.questions),
        "trapped": victim.trapped and say_trapped,
        "needs decon": incident.contaminated(victim),
        "reassess now": reassessment_due(incident, victim, now),
    }
    return [words for words, holds in checks.items() if holds]


def _state(victim: Victim) -> list[str]:
    """What Treatment and Transport must know of them, and is never left out of a row."""
    tourniquet = f"tourniquet {victim.tourniquets[0].stamp.time}" if victim.tourniquets else ""
    words = ("ready to go" if victim.ready else "", tourniquet, "trauma alert" if victim.trauma_alert else "")
    return list(filter(None, words))


def _background(victim: Victim) -> list[str]:
    """What a row says if it has room."""
    was = f"was {victim.first_color}" if victim.first_color is not victim.color and not victim.died else ""
    lies_at = victim.where if victim.place is Place.SITE else ""
    words = (lies_at, victim.injuries, ", ".join(victim.needs), was, victim.note)
    name = victim.name if victim.tag and not victim.private else ""
    names = joined(shortened(name, _LONGEST_PART), doubt_about_dead_name(victim) if victim.has_own_label else "")
    return list(filter(None, (names, *(shortened(each, _LONGEST_PART) for each in words))))


def victim_row(session: Session, victim: Victim, *, where: bool = False) -> Row:
    """Opens their card. With `where` it also says where they are."""
    incident, now = session.incident, session.logbook.now()
    waiting = victim.on_scene and victim.color is not Color.BLACK
    place_says_trapped = where and victim.place is Place.SITE
    warnings = _warnings(incident, victim, now, not place_says_trapped) if waiting else []
    place = whereabouts(incident, victim).place if where else ""
    parts = [
        *warnings,
        *(_state(victim) if waiting else ()),
        victim.age_sex,
        *marks(incident, victim, beside_label=True),
        place,
    ]
    return Row(
        victim.label,
        joined(*parts),
        opens_card(session, victim),
        f"{victim.since.minutes_until(now)} min" if waiting else "",
        "warn" if waiting and waited_too_long(incident, victim, now) else "",
        victim.color,
        urgent=bool(warnings) or (waiting and victim.trapped),
        extras=_background(victim),
    )
