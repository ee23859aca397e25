"""Keeping news of the dead, and of those marked do not disclose, from whoever is looking at the screen."""

from mci_tablet.incident.finding.people import Someone
from mci_tablet.incident.finding.telling import NOT_TO_BE_TOLD, who_tells
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.reports import finding
from mci_tablet.reports.whereabouts import whereabouts
from mci_tablet.ui.pages.common.fields import joined, shortened
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Notice, Row, Tap

LONGEST_LINE = 44  # In letters.


def after_warning(session: Session, who: Someone, show: Tap) -> None:
    if teller := who_tells(session.incident.people, who):
        advice = "Say neither yes nor no. Take the asker's name and phone, and turn the screen away before you go on."
        session.window.push(Notice(session.window, NOT_TO_BE_TOLD, [teller, advice], ("Show me", show)))
    else:
        show()


def seen_row(session: Session, who: Someone, tap: Tap, title: str = "") -> Row:
    """Someone whose place is known. Where that must not be told, the row has neither it nor their color."""
    title, guarded = (
        shortened(title or finding.name_and_tag(who), LONGEST_LINE),
        lambda: after_warning(session, who, tap),
    )
    if who_tells(session.incident.people, who):
        return Row(title, NOT_TO_BE_TOLD, guarded, urgent=True)
    unconfirmed = "name unconfirmed" if isinstance(who, Victim) and who.name_is_unconfirmed else ""
    place = whereabouts(session.incident, who)
    extras = [shortened(each, LONGEST_LINE) for each in (finding.description(who), place.how) if each]
    return Row(title, joined(shortened(place.place, LONGEST_LINE), unconfirmed), guarded, chip=who.color, extras=extras)
