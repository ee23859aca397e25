"""Whether two tablets have each re-checked the same person to black. If so, a living victim's ribbon has gone too."""

from collections.abc import Iterator
from itertools import takewhile

from mci_tablet.incident import events as ev
from mci_tablet.incident.doubts.doubt import Doubt, Option
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import spaced
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color, Place


def death_doubts(incident: Incident) -> Iterator[Doubt]:
    earlier: dict[tuple[str, Color], list[Stamp]] = {}
    dead = incident.victims.in_order(Color.BLACK, Place.SITE, _rechecked_first)
    rechecked = [(victim.claim, victim) for victim in takewhile(_was_rechecked, dead) if victim.claim]
    for claim, victim in sorted(rechecked, key=lambda pair: pair[0].stamp.order):
        if victim.assessed.id != claim.stamp.id or claim.event.color is Color.BLACK:
            continue
        seen = next((each.event.seen for each in victim.history if isinstance(each.event, ev.Ribboned)), {})
        alike = earlier.setdefault((ev.name_key(victim.area), claim.event.color), [])
        unseen = next((other for other in reversed(alike) if not claim.stamp.had_seen(other, seen)), None)
        alike.append(claim.stamp)
        if unseen and not _is_answered(incident, victim, claim.stamp):
            yield _doubt(victim, claim.event.color, unseen, claim.stamp)


def _was_rechecked(victim: Victim) -> bool:
    return bool(victim.claim and victim.tied)


def _rechecked_first(victim: Victim) -> tuple[bool, str]:
    """So that they are found without going through all the dead."""
    return not _was_rechecked(victim), victim.key


def _key(recheck: Stamp) -> str:
    return f"same-death/{recheck.id}"


def _is_answered(incident: Incident, victim: Victim, recheck: Stamp) -> bool:
    notes = incident.victims.notes.of(victim.key)
    return any(isinstance(note.event, ev.VictimAnswered) and note.event.doubt == _key(recheck) for note in notes)


def _doubt(victim: Victim, was: Color, first: Stamp, second: Stamp) -> Doubt:
    two = ev.VictimAnswered(victim.key, _key(second), "two", "A second death")
    options = (
        Option("one", "One person", f"one {was} is still alive at the site", lambda _: [ev.Struck(second.id)]),
        Option("two", "Two people", "both have died", lambda _: [two]),
    )
    question = spaced(f"Did one {was} die", victim.area and f"in {victim.area}") + ", or two?"
    background = (
        f"{first.tablet} re-checked one to black at {first.time}, and {second.tablet} did at {second.time}, "
        f"out of contact. If it was the same person, a living {was} is missing from the count."
    )
    return Doubt(_key(second), question, background, options, victim.key)
