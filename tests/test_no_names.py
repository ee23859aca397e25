"""A marked word goes into every text field of every action that is not declared safe. "No names" must show none."""

import io
import random
import zipfile
from contextlib import suppress
from typing import get_args

import msgspec
import pytest
from msgspec import inspect

from mci_tablet.errors import Refusal
from mci_tablet.exporters.formats import Format, export
from mci_tablet.incident import actions as do
from mci_tablet.incident import events as ev
from mci_tablet.incident.privacy import SAFE, without_names
from mci_tablet.paper.packet import packet_pdf
from mci_tablet.protocol.terms import Color
from tests.chance import act, makers
from tests.paper import reading
from tests.paper.incidents import SETTINGS, record, usual
from tests.tablets import tablet

MARK = "zqmark"
# What an officer may rely on being kept: by field, and by action and field.
KEPT = {
    *("tag", "tags", "new", "record", "with", "victims", "add", "remove", "cards"),
    *("unit", "new_unit", "agency", "hospital", "area", "team"),
    *("open.name", "open.location", "open.number", "size-up.name", "size-up.location", "size-up.number"),
    *("hospital.name", "team.name", "unite.incident", "change-unit.to", "reassign.to"),
}


def marked_values(kind, mark):
    """A value of this type that holds the mark, if it can hold text."""
    match kind:
        case inspect.StrType():
            yield mark
        case inspect.UnionType():
            yield from (value for option in kind.types for value in marked_values(option, mark))
        case inspect.VarTupleType():
            yield from ((value,) for value in marked_values(kind.item_type, mark))
        case inspect.DictType():
            yield from ({"command_post": value} for value in marked_values(kind.value_type, mark))


def text_fields():
    for verb, action in do.verbs().items():
        for field in inspect.type_info(action).fields:
            name = f"{verb}.{field.encode_name}"
            if field.encode_name not in KEPT and name not in KEPT:
                yield from ((name, action, field.name, value) for value in marked_values(field.type, f"{MARK} {name}"))


def marked_incident():
    """A busy drill with the mark in every field that takes it, and those fields' names."""
    chance, logbook = random.Random(1), tablet()
    logbook.do(do.OpenIncident(drill=True, estimate=18, injuries=MARK))
    for _ in range(40):
        act(chance, logbook)
    taken = set()
    for name, kind, field, value in text_fields():
        examples = (make() for _ in range(25) for _, make in makers(chance, logbook.incident))
        for action in (each for each in examples if type(each) is kind):
            with suppress(Refusal, ValueError):
                logbook.do(msgspec.structs.replace(action, **{field: value}))
                taken.add(name)
                break
    # The mark as a name, wherever a victim without a tag is spoken of by it.
    logbook.do(do.Triage(color=Color.RED))
    untagged = max(logbook.incident.victims, key=lambda victim: victim.first.order).key
    record([do.DescribeVictim(untagged, name=MARK, trauma_alert=True), do.ReportTrauma(untagged)], logbook)
    record([do.Release(untagged), do.SetAnswerKey((do.KeyCard("1", Color.RED, MARK),))], logbook)
    with suppress(Refusal):
        logbook.do(do.Acknowledge())
    return logbook.incident, taken


@pytest.fixture(scope="module")
def marked():
    return marked_incident()


def output(incident, form, names):
    if form == "packet":
        data = packet_pdf(incident, SETTINGS, names=names).data
        return f"{reading.text(data)} {reading.bookmarks(data)} {reading.metadata(data)}".lower()
    data = export(incident, form, names)
    if form == "xlsx":
        with zipfile.ZipFile(io.BytesIO(data)) as parts:
            data = b"".join(map(parts.read, parts.namelist()))
    return data.decode().lower()


def test_the_mark_reaches_the_fields_that_once_leaked(marked):
    _, taken = marked
    assert taken >= {"details.bag", "assign.to", "emergency.kind", "size-up.needs", "pin.label", "details.name"}


@pytest.mark.parametrize("form", ["packet", *get_args(Format)])
def test_no_output_without_names_holds_the_mark(marked, form):
    incident, _ = marked
    assert MARK in output(incident, form, names=True)
    assert MARK not in output(incident, form, names=False)


def test_the_copy_holds_the_mark_nowhere_and_has_the_same_count(marked):
    incident, _ = marked
    clean = without_names(incident)
    assert MARK not in repr(list(clean.entries.values())).lower()
    assert clean.tally == incident.tally
    assert [(one.name, one.sent) for one in clean.hospitals] == [(one.name, one.sent) for one in incident.hospitals]
    assert [(one.name, one.status) for one in clean.units] == [(one.name, one.status) for one in incident.units]


def test_a_field_that_is_not_declared_safe_is_withheld(logbook, monkeypatch):
    logbook.do(do.StageUnit("Medic 1", agency="Sample County"))
    monkeypatch.delitem(SAFE, ev.UnitDescribed)
    assert without_names(logbook.incident).units.get("Medic 1").agency.startswith("withheld")


def test_words_that_were_picked_from_a_list_are_kept():
    text = output(usual().incident, "packet", names=False)
    for words in ("from the west", "left leg", "life at risk", "litter bearers", "combine dressings"):
        assert words in text
