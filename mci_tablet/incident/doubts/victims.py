"""Doubts about one victim: whether they are back, whether they are two people, and whose an entry was."""

from collections.abc import Iterator
from functools import partial

from mci_tablet.incident import events as ev
from mci_tablet.incident.doubts.doubt import Doubt, Option
from mci_tablet.incident.log.ledger import Logged
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.colors import RETRIAGED, color_key
from mci_tablet.incident.victims.corrections import Withdraw, split_off
from mci_tablet.incident.victims.fold import late_claim_key
from mci_tablet.incident.victims.places import BACK, GONE, join_key, return_key
from mci_tablet.incident.victims.victim import Uncertainty, Victim, VictimQuestion
from mci_tablet.incident.victims.wording import label_of, phrase
from mci_tablet.protocol.terms import Color


def victim_doubts(incident: Incident) -> Iterator[Doubt]:
    for victim in incident.victims.watched:
        for question in victim.questions:
            if question.about is Uncertainty.RETURN:
                yield _return(incident, victim, question)
            elif question.about is Uncertainty.JOIN:
                yield _join(incident, victim, question)
            elif question.about is Uncertainty.COLOR:
                yield _color(victim, question)
        yield from (_whose(incident, victim, questions) for questions in _asked_together(incident, victim))
    for victim in filter(None, map(incident.victims.get, sorted(incident.victims.unmatched()))):
        if victim.claim and not victim.accepted:
            if _was_moved_back(victim):
                yield _still_there(incident, victim, victim.claim)
            elif victim.claim.stamp.late and incident.victims.claimable(victim.claim.event.color):
                yield _late_claim(victim, victim.claim)


def _option(victim: Victim, doubt: str, answer: str, label: str, effect: str) -> Option:
    return Option(answer, label, effect, lambda _: [ev.VictimAnswered(victim.key, doubt, answer, label)])


def _return(incident: Incident, victim: Victim, question: VictimQuestion) -> Doubt:
    key, entry = return_key(question.stamp.id), question.stamp.id
    shown = "on scene" if victim.on_scene else victim.place
    background = f"They were entered at {question.stamp.time}, after they had left. They are shown as {shown} for now."
    if_back = "they are on scene, and their trip stays on the log" if victim.boardings else "they are on scene"
    options = [
        _option(victim, key, BACK, "They are back", if_back),
        _option(victim, key, GONE, "They have left", "that was a late entry"),
    ]
    if victim.tag:
        record = next(logged.event.victim for logged in victim.history if logged.stamp.id == entry)
        second = incident.victims.key_for(incident.victims.second_wearer(victim.tag))
        someone_else = ev.Reassigned(record, entry, second)
        options.append(
            Option("other", "Someone else", "adds a victim who wears the same number", lambda _: [someone_else])
        )
    return Doubt(key, f"Is {victim.label} back on scene?", background, tuple(options), victim.key)


def _join(incident: Incident, victim: Victim, question: VictimQuestion) -> Doubt:
    key, (kept, joined) = join_key(question.stamp.id), question.keys
    names = f"{label_of(incident, kept)} and {label_of(incident, joined)}"
    options = [
        Option("two", "Two people", "splits them again", lambda context: split_off(incident, context, victim, [joined]))
    ]
    if victim.returned and victim.on_scene:
        options.append(_option(victim, key, BACK, "One person, who is on scene", ""))
        options.append(_option(victim, key, GONE, "One person, who has left", "takes them off the scene"))
    else:
        options.append(_option(victim, key, BACK, "One person", ""))
    background = f"They were joined at {question.stamp.time}, but {' and '.join(question.reasons)}."
    return Doubt(key, f"Are {names} one person?", background, tuple(options), victim.key)


def _color(victim: Victim, question: VictimQuestion) -> Doubt:
    key, shown, last = color_key(question.stamp.id), victim.color, victim.last_color
    options = (
        _option(victim, key, RETRIAGED, last.title(), "the later triage stands"),
        _option(victim, key, "keep", shown.title(), "as shown"),
    )
    background = (
        f"One of their two records was {shown}. The other was later re-triaged to {last}. Shown as {shown} for now."
    )
    return Doubt(key, f"Is {victim.label} {last}, or {shown}?", background, options, victim.key)


def _asked_together(incident: Incident, victim: Victim) -> list[list[VictimQuestion]]:
    """The entries of unknown owner, one to a question. But whoever died is also the one who went to the morgue."""
    groups: list[list[VictimQuestion]] = []
    death: list[VictimQuestion] = []
    for question in victim.questions:
        # Each of the two has the question, and it is asked once.
        if question.about is not Uncertainty.WHOSE or question.keys[0] not in victim.keys:
            continue
        events = incident.events_of(question.entry)
        if death and any(isinstance(each, ev.Described) and each.details == {"morgue": True} for each in events):
            death.append(question)
            continue
        groups.append([question])
        if any(isinstance(each, ev.Triaged) and each.color is Color.BLACK for each in events):
            death = groups[-1]
    return groups


def _unnamed(incident: Incident, id: str) -> str:
    """What an entry says, without the tag that it was filed under, which would suggest an answer."""
    if not (entry := incident.entries.get(id)):
        return "an entry"
    if any(isinstance(event, ev.Died) for event in entry.events):
        return "died"
    return ", ".join(dict.fromkeys(filter(None, (phrase(incident, event) for event in entry.events))))


def _whose(incident: Incident, victim: Victim, questions: list[VictimQuestion]) -> Doubt:
    question = questions[0]
    holder, entry = question.keys[0], question.entry
    people = {found.key: found for key in question.keys if (found := incident.victims.get(key))}

    def option(person: Victim) -> Option:
        reassigned = [
            ev.Reassigned(each.keys[0], each.entry, each.keys[0] if person is victim else person.key, each.keys[1:])
            for each in questions
        ]
        return Option(person.tag or person.key, person.label, "the entry is theirs alone", lambda _: reassigned)

    said = ", ".join(_unnamed(incident, each.entry) for each in questions)
    background = f"{question.stamp.time}, while they were joined: {said}. Both are shown on scene for now."
    names = " or ".join(person.label for person in people.values())
    asked = f"Who died: {names}?" if said.startswith("died") else f"Which was it: {names}?"
    return Doubt(
        f"{Uncertainty.WHOSE}/{entry}/{holder}", asked, background, tuple(map(option, people.values())), victim.key
    )


def _was_moved_back(victim: Victim) -> bool:
    return victim.is_ribbon and any(isinstance(logged.event, ev.Unloaded | ev.MovedBack) for logged in victim.history)


def _still_there(incident: Incident, victim: Victim, claim: Logged[ev.Claimed]) -> Doubt:
    """A correction has put them back at the site, where every counted ribbon of their color has been moved since."""
    color, accepted = claim.event.color, ev.Described(victim.key, {"accepted": True})
    options = (
        Option("there", "Yes, still there", "", lambda _: [accepted]),
        Option(
            "moved", "No, moved since", f"one {color} fewer at the site", partial(Withdraw(victim.key).events, incident)
        ),
    )
    background = (
        f"They were moved by mistake at {claim.stamp.time}, but every {color} who was counted has left the site."
    )
    return Doubt(
        f"still-there/{victim.key}", f"Is one more {color} still at the site?", background, options, victim.key
    )


def _late_claim(victim: Victim, claim: Logged[ev.Claimed]) -> Doubt:
    key, color = late_claim_key(claim.stamp.id, victim.key), claim.event.color
    options = (
        _option(victim, key, "counted", "Yes, that count was keyed late", f"one {color} fewer at the site"),
        _option(victim, key, "more", "No, they are another", ""),
    )
    background = (
        f"They wore a {color} ribbon at {claim.stamp.time}, when none had been counted. Both are counted for now."
    )
    return Doubt(key, f"Is {victim.label} one of the {color}s who were counted later?", background, options, victim.key)
