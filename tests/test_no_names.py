"""A marked word goes into every text field of every action that is not declared safe. "No names" must show none."""

import io
import zipfile
from typing import get_args

import pytest

from mci_tablet.exporters.formats import Format, export
from mci_tablet.incident import actions as do
from mci_tablet.incident import events as ev
from mci_tablet.incident.privacy import SAFE, without_names
from mci_tablet.paper.packet import packet_pdf
from tests.marked import MARK, marked
from tests.paper import reading
from tests.paper.incidents import SETTINGS, usual


def output(incident, form, names):
    if form == "packet":
        data = packet_pdf(incident, SETTINGS, names=names).data
        return f"{reading.text(data)} {reading.bookmarks(data)} {reading.metadata(data)}".lower()
    data = export(incident, form, names)
    if form == "xlsx":
        with zipfile.ZipFile(io.BytesIO(data)) as parts:
            data = b"".join(map(parts.read, parts.namelist()))
    return data.decode().lower()


def test_the_mark_is_tried_in_every_field_and_taken_by_those_that_once_leaked():
    _, taken, untried = marked()
    assert untried == set(), "tests/chance.py makes no action with these fields that the rules would take"
    assert taken >= {"details.bag", "assign.to", "emergency.kind", "size-up.needs", "pin.label", "details.name"}


@pytest.mark.parametrize("form", ["packet", *get_args(Format)])
def test_no_output_without_names_holds_the_mark(form):
    incident = marked().logbook.incident
    assert MARK in output(incident, form, names=True)
    assert MARK not in output(incident, form, names=False)


def test_the_copy_holds_the_mark_nowhere_and_has_the_same_count():
    incident = marked().logbook.incident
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
