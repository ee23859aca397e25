"""Works out one `Victim` by going through their events in order."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.ledger import Logged
from mci_tablet.incident.site.ribbon import JUST_AFTER, Ribbon, seen_by
from mci_tablet.incident.victims.colors import set_color
from mci_tablet.incident.victims.facts import set_facts
from mci_tablet.incident.victims.joins import keep_all_that_is_known, reasons_against
from mci_tablet.incident.victims.places import join_key, set_place
from mci_tablet.incident.victims.victim import (
    IDENTITY,
    Boarding,
    Identity,
    Tie,
    Uncertainty,
    Victim,
    VictimQuestion,
    plain_ribbon,
    tag_of,
)
from mci_tablet.protocol.terms import URGENCY, Color, Place

CHILDREN_METHOD = "jumpstart"
GIVES_BACK = "gives-back"  # Said of someone who was moved by mistake, and whose claim had taken a described ribbon.


class Dossier(NamedTuple):
    """Everything recorded about one victim."""

    keys: Sequence[str]  # Of all their records, with the one that they are known by first.
    history: Sequence[Logged[Any]]
    ribbon: Ribbon | None = None  # The counted ribbon that they began as.
    notes: Sequence[Logged[Any]] = ()  # Questions and answers about the entries in `history`.
    joins: Sequence[Logged[ev.Aliased]] = ()
    parts: Sequence["Dossier"] = ()  # Each joined record, as it was when it was joined.


def fold(dossier: Dossier) -> Victim | None:
    """None if nothing recorded of them stands."""
    history = _without_withdrawn(dossier.history)
    if not history:
        return None
    key, first, ribbon = dossier.keys[0], history[0].stamp, dossier.ribbon
    answers = {
        note.event.doubt: note.event.answer for note in dossier.notes if isinstance(note.event, ev.VictimAnswered)
    }
    # Noting something about a counted ribbon does not restart its wait.
    victim = plain_ribbon(key, ribbon) if ribbon else Victim(key, first, first, first)
    victim.tag, victim.keys, victim.history = tag_of(key), tuple(dossier.keys), history
    for logged in history:
        _apply(victim, logged)
    _choose_claim(victim, ribbon, answers)
    set_color(victim, dossier.joins, answers)
    set_place(victim, dossier.joins, answers)
    _find_rival_people(victim)
    if dossier.joins:
        _weigh_joins(victim, dossier, answers)
    if dossier.notes:
        _allow_for_unsure_entries(victim, dossier)
    if victim.color is not Color.BLACK:
        victim.died, victim.morgue = None, False
    return None if GIVES_BACK in answers and _is_only_a_claim(victim) else victim


def _is_only_a_claim(victim: Victim) -> bool:
    """Whether the ribbon that they took would say all that their record does, and so can be shown in their place."""
    is_plain_at_site = victim.is_ribbon and not victim.is_described and len(victim.keys) == 1
    return bool(is_plain_at_site and victim.claim and victim.claim.event.color is victim.color)


def _without_withdrawn(history: Sequence[Logged[Any]]) -> Sequence[Logged[Any]]:
    if not (withdrawals := [logged for logged in history if isinstance(logged.event, ev.Withdrawn)]):
        return history
    gone = {(each.event.victim, id) for each in withdrawals for id in (each.stamp.id, *each.event.replaces)}
    return [logged for logged in history if (logged.event.victim, logged.stamp.id) not in gone]


def _choose_claim(victim: Victim, ribbon: Ribbon | None, answers: Mapping[str, str]) -> None:
    """The one ribbon that this victim takes from the site, if any."""
    if ribbon and ribbon.absorbed:
        victim.claim = Logged(ribbon.stamp, 0, ev.Claimed(victim.key, ribbon.color))
    elif victim.claim and victim.claim.event.recounted:
        victim.counted = False
    elif victim.counted:
        victim.claim = None  # Their own ribbon is the one they wore.
    elif victim.claim and _was_known_by_then(victim, victim.claim):
        victim.claim = None
    elif victim.claim and victim.admitted and victim.boarded:
        victim.claim = _treatments_answer(victim, victim.claim)
    if answers and victim.claim:
        answer = answers.get(late_claim_key(victim.claim.stamp.id, victim.key))
        victim.claims_any_ribbon = answer == "counted"
        victim.accepted |= answer == "more"


def _was_known_by_then(victim: Victim, claim: Logged[ev.Claimed]) -> bool:
    """Whether a late entry, or a record that is joined to theirs, had them earlier as "not counted before".

    If the tablet had known that, the claim would have taken nothing.
    """
    if victim.history[0].stamp is claim.stamp:  # As is usual, so nothing came earlier.
        return False
    earlier = [logged for logged in victim.history if logged.stamp.order < claim.stamp.order]
    moves = {logged.stamp.id for logged in earlier if isinstance(logged.event, ev.Admitted | ev.Loaded)}
    return not claim.stamp.release_1 and any(
        (logged.stamp.late and logged.stamp.id in moves) or logged.event.victim != claim.event.victim
        for logged in earlier
        if isinstance(logged.event, ev.Triaged)
    )


def late_claim_key(entry: str, victim: str) -> str:
    return f"{Uncertainty.LATE_CLAIM}/{entry}/{victim}"


def _treatments_answer(victim: Victim, first: Logged[ev.Claimed]) -> Logged[ev.Claimed] | None:
    """If Treatment and Transport each took the tag for new, use Treatment's claim, since it put the tag on."""
    own = [logged for logged in victim.history if logged.event.victim == first.event.victim]
    if not any(logged.stamp is first.stamp and isinstance(logged.event, ev.Loaded) for logged in own):
        return first
    for logged in own:
        if isinstance(logged.event, ev.Unloaded | ev.MovedBack):
            break  # An intake after this knew the tag.
        if isinstance(logged.event, ev.Admitted) and not logged.event.after_leaving:
            intake: list[Logged[Any]] = [each for each in own if each.stamp is logged.stamp]
            if claims := [each for each in intake if isinstance(each.event, ev.Claimed)]:
                return claims[0]
            return None if any(isinstance(each.event, ev.Triaged) for each in intake) else first
    return first


def _weigh_joins(victim: Victim, dossier: Dossier, answers: Mapping[str, str]) -> None:
    parts = [part for part in map(fold, dossier.parts) if part]
    last = max(join.stamp.order for join in dossier.joins)
    since = (logged.event for logged in victim.history if logged.stamp.order > last)
    keep_all_that_is_known(
        victim, parts, {key for event in since if isinstance(event, ev.Described) for key in event.details}
    )
    victim.rival_people = tuple(each for each in victim.rival_people if any(part.rival_people for part in parts))
    for join in dossier.joins:
        joined = next((part for part in parts if join.event.victim in part.keys), None)
        reasons = [
            reason for part in parts if joined and part is not joined for reason in reasons_against(part, joined)
        ]
        if joined and reasons and join_key(join.stamp.id) not in answers:
            keys = (join.event.into, join.event.victim)
            victim.questions += (VictimQuestion(Uncertainty.JOIN, join.stamp, keys, tuple(dict.fromkeys(reasons))),)


def _allow_for_unsure_entries(victim: Victim, dossier: Dossier) -> None:
    """Until an officer says whom such an entry meant, each it could mean is on scene, in their more urgent color."""
    settled = {note.event.entry for note in dossier.notes if isinstance(note.event, ev.Reassigned)}
    unsure = {
        note.event.entry: note
        for note in dossier.notes
        if isinstance(note.event, ev.Unsure) and note.event.entry not in settled
        if not {note.event.victim, *note.event.others} <= set(victim.keys)
    }
    if not unsure:
        return
    colors = [victim.color]
    for entry, note in unsure.items():
        stamp = next((logged.stamp for logged in victim.history if logged.stamp.id == entry), note.stamp)
        victim.questions += (
            VictimQuestion(Uncertainty.WHOSE, stamp, (note.event.victim, *note.event.others), entry=entry),
        )
        seen_since = (logged for logged in victim.history if logged.stamp.order > note.stamp.order)
        if note.event.color and not any(isinstance(logged.event, ev.Triaged) for logged in seen_since):
            colors.append(note.event.color)
    sure = [logged for logged in victim.history if logged.stamp.id not in unsure]
    answers = [note for note in dossier.notes if isinstance(note.event, ev.VictimAnswered)]
    if without := fold(dossier._replace(history=sure, notes=answers)):
        colors.append(without.color)
        if without.on_scene and not victim.on_scene:
            victim.place, victim.rival_trips = without.place, ()
    victim.color = min(colors, key=URGENCY.__getitem__)


def _apply(victim: Victim, logged: Logged[Any]) -> None:
    match event := logged.event:
        case ev.Claimed():
            if not victim.claim and event.record not in victim.keys:
                victim.claim = logged
        case ev.Triaged():
            victim.assessed = logged.stamp
            victim.child |= event.method == CHILDREN_METHOD
        case ev.Died():
            victim.died = logged.stamp
        case ev.Admitted():
            if not victim.admitted:
                victim.admitted = victim.assessed = logged.stamp
            victim.group, victim.trapped = event.group or victim.group, False
        case ev.Described():
            set_facts(victim, event.details)
            victim.accepted |= event.details.get("accepted") is True
        case ev.Loaded():
            if all(boarding.trip != event.trip for boarding in victim.boardings):
                victim.boardings += (Boarding(event.trip, event.color, logged.stamp, event.after),)
                victim.boarded += (event.trip,)
        case ev.Ribboned():
            if event.victim == victim.key or not victim.number:
                victim.number, victim.area = event.number, event.area
            victim.counted |= event.counted
            # A late re-check must not claim the very ribbon that it ties.
            at = logged.stamp.t + (JUST_AFTER if victim.claim else 0)
            victim.tied = Tie(logged.stamp.order, seen_by(logged.stamp, event.seen), at)
        case ev.Unloaded():
            victim.boardings = tuple(boarding for boarding in victim.boardings if boarding.trip != event.trip)
        case ev.Transferred():
            victim.boardings = tuple(
                boarding._replace(after=boarding.after + event.trips) if boarding.trip in event.trips else boarding
                for boarding in victim.boardings
            )
        case ev.Released():
            victim.released = logged
        case ev.MovedBack():
            victim.released = None
            victim.admitted = None if event.place is Place.SITE else victim.admitted or logged.stamp
        case ev.Assessed():
            victim.assessed, victim.vitals = logged.stamp, logged if event.vitals else victim.vitals
        case ev.Tourniquet(on=True):
            victim.tourniquets += (logged,)
        case ev.Tourniquet():
            on_limb = [each for each in victim.tourniquets if each.event.limb == event.limb]
            off = [each for each in on_limb if event.which in ("", each.stamp.id)][-1:]
            victim.tourniquets = tuple(each for each in victim.tourniquets if each not in off)
        case ev.Antidote():
            victim.antidotes += (logged,)
        case ev.Decontaminated():
            victim.decon, victim.contaminated = logged, False


def identifies(event: ev.Event) -> bool:
    return isinstance(event, ev.Described) and any(name in event.details for name in IDENTITY)


def _find_rival_people(victim: Victim) -> None:
    """Two tablets that, unaware of each other, described plainly different people under one tag."""
    history: list[Logged[Any]] = [logged for logged in victim.history if isinstance(logged.event, ev.Described)]
    if len(history) < 2:
        return
    history = [logged for logged in history if identifies(logged.event)]
    replaced = {id for logged in history for id in logged.event.replaces}
    accounts: dict[str, Victim] = {}
    for logged in history:
        if logged.stamp.id not in replaced:
            blank = Victim(victim.key, logged.stamp, logged.stamp, logged.stamp)
            set_facts(accounts.setdefault(logged.stamp.writer, blank), logged.event.details)
    people = [Identity(account.name, account.age, account.sex) for account in accounts.values()]
    victim.rival_people = tuple(one for one in people if any(one.plainly_differs(other) for other in people))
