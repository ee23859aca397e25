"""Where a victim is. They move forward, from the site to a hospital, unless they are seen on scene again."""

from collections.abc import Mapping, Sequence
from datetime import timedelta

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.log.ledger import Logged
from mci_tablet.incident.victims.victim import Uncertainty, Victim, VictimQuestion
from mci_tablet.protocol.terms import Color, Place

CLOCK_SLACK = timedelta(minutes=5)  # Two tablets' clocks may be this far apart.
BACK, GONE = "back", "gone"  # The answers to whether someone who had left is on scene again.

_ON_SCENE_ONLY = (ev.Admitted, ev.Triaged, ev.Assessed, ev.Tourniquet, ev.Antidote, ev.Decontaminated)


def return_key(entry: str) -> str:
    return f"{Uncertainty.RETURN}/{entry}"


def join_key(entry: str) -> str:
    return f"{Uncertainty.JOIN}/{entry}"


def set_place(victim: Victim, joins: Sequence[Logged[ev.Aliased]], answers: Mapping[str, str]) -> None:
    left = _follow_comings_and_goings(victim, joins, answers) if victim.boardings or victim.released else None
    if victim.returned and victim.released and victim.released.stamp.order < victim.returned.order:
        victim.released = None
    if not left:
        victim.place = Place.TREATMENT if victim.admitted else Place.SITE
    elif boardings := victim.boardings_since_return:
        victim.place = Place.TRANSPORTED
        victim.rival_trips = tuple(
            one.trip
            for one in boardings
            if any(
                one is not other and one.trip not in other.after and other.trip not in one.after for other in boardings
            )
        )
    else:
        victim.place = Place.RELEASED


def _follow_comings_and_goings(
    victim: Victim, joins: Sequence[Logged[ev.Aliased]], answers: Mapping[str, str]
) -> Logged[ev.VictimEvent] | None:
    """Sets `returned` and the open question, if any, and gives the event by which they left if they are still away."""
    departures = {boarding.stamp.id for boarding in victim.boardings}
    left: Logged[ev.VictimEvent] | None = None
    question, never_aboard = None, set[str]()
    for logged in victim.history:
        stamp, event = logged.stamp, logged.event
        if isinstance(event, ev.Loaded) and (
            event.changed_from in never_aboard or _had_come_back_from(victim, event.changed_from)
        ):
            # A late entry has shown that they were back on scene before the others changed units.
            victim.boardings = tuple(each for each in victim.boardings if each.trip != event.trip)
            never_aboard.add(event.trip)
            continue
        if (isinstance(event, ev.Loaded) and stamp.id in departures) or logged is victim.released:
            left, question = logged, None
            continue
        if not left and isinstance(event, ev.Admitted):
            question = None  # Taking them in answers it.
        if not left or stamp.id == left.stamp.id:
            continue
        join = next((join for join in joins if join.stamp.order > stamp.order), None)
        if join and event.victim != left.event.victim:
            is_back = seen_on_scene(event) and answers.get(join_key(join.stamp.id)) != GONE
            if is_back and _leaves_later(victim, logged):
                continue
        elif answer := answers.get(return_key(stamp.id)):
            is_back = answer == BACK and isinstance(event, ev.Admitted | ev.Triaged)
        elif isinstance(event, ev.Admitted):
            is_back = _knew_they_had_left(stamp, event, left.stamp)
            if not is_back and stamp.when > left.stamp.when and _left_by_a_correction(stamp, event, left):
                # A correction must not hide someone who was seen since.
                left, victim.returned, question = None, stamp, VictimQuestion(Uncertainty.RETURN, stamp)
                continue
            if not is_back and stamp.when - left.stamp.when > CLOCK_SLACK:
                question = VictimQuestion(Uncertainty.RETURN, stamp)
        else:
            is_back = _is_released_and_worse(victim, event, left)
            question = VictimQuestion(Uncertainty.RETURN, stamp) if is_back else question
        if is_back:
            left, victim.returned = None, stamp
            victim.return_confirmed = bool(join) or return_key(stamp.id) in answers
        if is_back and isinstance(event, ev.Admitted):
            question = None
    if question:
        victim.questions += (question,)
    return left


def seen_on_scene(event: ev.Event) -> bool:
    return isinstance(event, _ON_SCENE_ONLY) or (isinstance(event, ev.Ribboned) and event.new)


def _leaves_later(victim: Victim, logged: Logged[ev.VictimEvent]) -> bool:
    """Whether that same record left in the same entry, as when a color is set on loading."""
    return any(boarding.stamp.id == logged.stamp.id for boarding in victim.boardings)


def _knew_they_had_left(stamp: Stamp, event: ev.Admitted, left: Stamp) -> bool:
    if stamp.late or left.late:  # Paper gives whole minutes, and nobody is back in the minute that they leave.
        return stamp.when > left.when and (event.after_leaving or left.late)
    return event.after_leaving


def _had_come_back_from(victim: Victim, trip: str) -> bool:
    back = victim.returned
    return any(back and each.trip == trip and each.stamp.order < back.order for each in victim.boardings)


def _left_by_a_correction(stamp: Stamp, event: ev.Admitted, left: Logged[ev.VictimEvent]) -> bool:
    """Whether the tablet that took them in held the entry by which they left, and it did not say so then."""
    was_added_later = isinstance(left.event, ev.Loaded) and bool(left.event.left)
    return was_added_later or (event.seen is not None and stamp.had_seen(left.stamp, event.seen))


def _is_released_and_worse(victim: Victim, event: ev.Event, left: Logged[ev.VictimEvent]) -> bool:
    """Someone who is re-triaged to red or yellow after their release must be in front of an officer."""
    is_urgent = isinstance(event, ev.Triaged) and event.color in (Color.RED, Color.YELLOW)
    return is_urgent and isinstance(left.event, ev.Released) and not victim.boardings_since_return
