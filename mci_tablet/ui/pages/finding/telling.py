"""Keeping news of the dead, and of those marked do not disclose, from whoever is looking at the screen."""

from functools import partial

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
    incident, guarded = session.incident, partial(after_warning, session, who, tap)
    other_names = "" if title else finding.other_names(incident, who)
    title = shortened(title or finding.name_and_tag(who), LONGEST_LINE)
    if who_tells(incident.people, who):
        return Row(title, NOT_TO_BE_TOLD, guarded, urgent=True)
    unconfirmed = "name unconfirmed" if isinstance(who, Victim) and who.name_is_unconfirmed else ""
    place = whereabouts(incident, who)
    if walk_ins := incident.matches.may_have_walked_in_as(who):
        lead = shortened(f"may be at {walk_ins[0].place}", LONGEST_LINE)
        return Row(title, joined(place.place, lead), guarded, tone="warn", chip=who.color)
    extras = [shortened(each, LONGEST_LINE) for each in (other_names, finding.description(who), place.how) if each]
    return Row(title, joined(shortened(place.place, LONGEST_LINE), unconfirmed), guarded, chip=who.color, extras=extras)
