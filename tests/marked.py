"""An incident with a marked word in every text field of every action, but for the fields that are declared safe."""

import functools
import random
from contextlib import suppress
from typing import NamedTuple

from msgspec import inspect
from msgspec.structs import replace

from mci_tablet.errors import Refusal
from mci_tablet.incident import actions as do
from mci_tablet.incident.action import checked
from mci_tablet.logbook import Logbook
from mci_tablet.protocol.terms import Color
from tests.chance import act, makers
from tests.paper.incidents import record
from tests.tablets import meet, tablet

MARK = "zqmark"
# What an officer may rely on being kept: by field, and by action and field.
KEPT = {
    *("tag", "tags", "new", "record", "with", "victims", "add", "remove"),
    *("unit", "new_unit", "agency", "hospital", "area", "team"),
    *("open.name", "open.location", "open.number", "size-up.name", "size-up.location", "size-up.number"),
    *("hospital.name", "team.name", "unite.incident", "change-unit.to", "reassign.to"),
}


class Marked(NamedTuple):
    logbook: Logbook
    taken: set[str]  # The fields that hold the mark, such as "details.bag".
    untried: set[str]  # Those for which no action could be found that the rules would take even without the mark.


def values_with(mark, kind):
    """Values of this type that hold the mark. None if it cannot hold text."""
    match kind:
        case inspect.StrType():
            return [mark]
        case inspect.UnionType():
            return [value for option in kind.types for value in values_with(mark, option)]
        case inspect.VarTupleType():
            return [(value,) for value in values_with(mark, kind.item_type)]
        case inspect.DictType():
            return [{key: value} for value in values_with(mark, kind.value_type) for key in ("command_post", mark)]
    return []


def text_fields():
    for verb, action in do.verbs().items():
        for field in inspect.type_info(action).fields:
            name = f"{verb}.{field.encode_name}"
            if not ({field.encode_name, name} & KEPT or action.opens) and values_with(MARK, field.type):
                yield name, action, field


def sound_examples(chance, logbook, kind):
    """A few actions of this kind that the rules would take. The incident moves on until there are some."""
    if kind is do.ResolveTrip:  # One tablet alone seldom has anyone on two units.
        logbook.do(do.Intake("twice", color=Color.GREEN))
        other = tablet(logbook, "B")
        for each, unit in ((logbook, "Medic 8"), (other, "Medic 9")):
            each.do(do.Depart(unit, ("twice",), "Harbor", decon=True, override="Life at risk"))
        meet(logbook, other)
    for _ in range(200):
        own = [make for _, make in makers(chance, logbook.incident) if type(make()) is kind]
        if found := [each for make in own * 6 if not logbook.would_refuse(each := checked(make()))]:
            return found
        if not own:
            break
        act(chance, logbook)
    return []


@functools.cache
def marked():
    """A field that is neither taken nor untried refuses free text: it holds an id, or one of the program's words."""
    chance, logbook = random.Random(1), tablet()
    hospital = do.ListHospital("Harbor", phone=MARK, address=MARK, directions=MARK)
    logbook.do(do.OpenIncident(drill=True, estimate=18, injuries=MARK, hospitals=(hospital,)))
    for _ in range(40):
        act(chance, logbook)
    taken, untried = set(), set()
    for name, kind, field in text_fields():
        if not (examples := sound_examples(chance, logbook, kind)):
            untried.add(name)
        # Some fields name what an earlier action made, such as a pin.
        earlier = [other for other in sorted(taken) if other.endswith(f".{field.encode_name}")]
        marks = [*(f"{MARK} {each}" for each in (name, *earlier)), MARK]
        tries = ((each, value) for mark in marks for value in values_with(mark, field.type) for each in examples)
        for action, value in tries:
            with suppress(Refusal, ValueError):
                logbook.do(replace(action, **{field.name: value}))
                taken.add(name)
                break
    # The mark as a name, wherever a victim without a tag is spoken of by it.
    logbook.do(do.Triage(color=Color.RED))
    untagged = max(logbook.incident.victims, key=lambda victim: victim.first.order).key
    record([do.DescribeVictim(untagged, name=MARK, trauma_alert=True), do.ReportTrauma(untagged)], logbook)
    record([do.Release(untagged), do.SetAnswerKey((do.KeyCard("1", Color.RED, MARK),))], logbook)
    logbook.do(do.FromPlan((do.AddNote(MARK), do.HoldPosition("Chaplain", MARK))))
    with suppress(Refusal):
        logbook.do(do.Acknowledge())
    return Marked(logbook, taken, untried)
