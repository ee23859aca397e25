"""A victim in a few words."""

from mci_tablet.incident.alerts import reassessment_due, waited_too_long
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color
from mci_tablet.reports.whereabouts import whereabouts
from mci_tablet.ui.pages.common.fields import joined, minutes
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Row, Tap


def opens_card(session: Session, victim: Victim) -> Tap:
    return lambda: session.pages.open_victim(victim.key)


def _most_telling(incident: Incident, victim: Victim, now: float) -> tuple[str, bool]:
    """The one thing to know of a victim on scene, and whether it calls for action."""
    for holds, words, urgent in (
        (victim.in_conflict, "tablets disagree", True),
        (victim.trapped, "trapped", True),
        (incident.contaminated(victim), "needs decon", True),
        (victim.tourniquets, f"tourniquet {victim.tourniquets[0].stamp.time}" if victim.tourniquets else "", False),
        (reassessment_due(incident, victim, now), "reassess now", True),
        (victim.ready, "ready to go", False),
        (victim.trauma_alert, "trauma alert", False),
        (victim.needs, ", ".join(victim.needs), False),
        (victim.first_color is not victim.color, f"was {victim.first_color}", False),
    ):
        if holds:
            return words, urgent
    return "", False


def victim_row(session: Session, victim: Victim, *, where: bool = False) -> Row:
    """Opens their card. With `where` it also says where they are."""
    incident, now = session.incident, session.logbook.now()
    waiting = victim.on_scene and victim.color is not Color.BLACK
    words, urgent = _most_telling(incident, victim, now) if waiting else ("", False)
    if victim.ready and waiting and words != "ready to go":
        words = joined("ready", words)
    return Row(
        victim.label,
        joined(victim.age_sex, whereabouts(incident, victim).place if where else "", words),
        opens_card(session, victim),
        minutes(session, victim.since) if waiting else "",
        "warn" if waiting and waited_too_long(incident, victim, now) else "",
        victim.color,
        urgent=urgent,
    )
