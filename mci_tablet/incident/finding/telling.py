"""What must not be told to whoever is asking."""

from mci_tablet.incident.finding.people import People, Someone
from mci_tablet.protocol.terms import Color

NOT_TO_BE_TOLD = "Not to be told here"


def who_tells(people: People, who: Someone) -> str:
    """Who may give news of them, if that is not the officer with the tablet. It does not say why."""
    records = [who, *filter(None, [people.walk_in_of(who)])]
    if any(each.color is Color.BLACK for each in records):
        return "Law enforcement or the medical examiner speaks to the family."
    return "Law enforcement or Command decides who is told." if is_private(people, who) else ""


def is_private(people: People, who: Someone) -> bool:
    """Whether they are marked do not disclose, here or as a walk-in."""
    return who.private or bool((walk_in := people.walk_in_of(who)) and walk_in.private)
