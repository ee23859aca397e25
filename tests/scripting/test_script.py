import json
import random
from pathlib import Path

import msgspec
import pytest

from mci_tablet.errors import Problem
from mci_tablet.exporters.board import board
from mci_tablet.incident.log.entry import unpack
from mci_tablet.incident.state import Incident
from mci_tablet.incident.timeline import sentence
from mci_tablet.scripting import script
from mci_tablet.scripting.script import parse, play, read_script
from tests.chance import random_action
from tests.tablets import cached_profile

OPEN = '{"at": "2026-03-14T14:05:00-04:00", "do": "open"}\n'
ODD_VALUES = [
    None,
    True,
    0,
    -1,
    2.5,
    10**30,
    "",
    " ",
    "red",
    "1",
    "u:",
    "\0",
    "\ud800",
    "é" * 2000,
    [],
    [[]],
    {},
    {"": 1},
]
ODD_VALUES += ["0001-01-01T00:00:00+23:59", "2998-12-31T23:59:59-23:59", "1971-01-01T00:00:00Z", float("nan")]


def played(text):
    return play(parse(text), profiles=cached_profile)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ('{"do": "close"', "this is not one whole JSON object"),
        ('{"do": "close"} {"do": "close"}', "this is not one whole JSON object (trailing characters"),
        ('{"a": ' + "[" * 100_000, "this is not one whole JSON object (nested too deeply)"),
        ('["close"]', "expected an object, got a list"),
        ('{"tag": "1"}', '"do" must name an action'),
        ('{"do": "Ribbon"}', 'there is no action "Ribbon" (is "ribbons" meant?)'),
        ('{"do": "intake", "tga": "1"}', 'unknown field "tga"'),
        ('{"do": "intake", "tag": 42}', "tag: expected text, got a whole number"),
        ('{"do": "intake", "tag": " "}', "tag: expected text that is not blank"),
        ('{"do": "intake", "ribbon": "purple"}', "ribbon: unknown value 'purple'"),
        ('{"do": "details", "tag": "1", "age": 400}', "age: expected a whole number of at most 130"),
        ('{"do": "ribbons", "color": "red"}', "give either count or total"),
        ('{"do": "depart", "victims": ["1"]}', 'missing "unit"'),
        ('{"do": "depart", "unit": "M1", "victims": [{"count": 1001}]}', "one unit carries at most 1000 victims"),
        ('{"do": "close", "at": "2026-03-14T14:05:00"}', "at: expected a time with its UTC offset"),
        ('{"do": "close", "at": "0001-03-14T14:05:00Z"}', "the year must be from 1971 to 2998"),
    ],
    ids=lambda value: value[:30],
)
def test_a_malformed_line_is_named_with_its_fault(line, message):
    with pytest.raises(Problem) as caught:
        list(parse(f"{OPEN}\n{line}\n"))
    assert str(caught.value).startswith(f"line 3: {message}")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_a_script_reads_the_same_however_an_editor_saved_it(tmp_path, encoding, ending):
    path = tmp_path / "drill.jsonl"
    path.write_bytes(f'{{"do": "open", "name": "Muñoz"}}{ending}{ending} {{"do": "close"}} '.encode(encoding))
    first, second = read_script(path)
    assert (first.action.name, second.number) == ("Muñoz", 3)


def test_scripts_joined_end_to_end_keep_working():
    assert len(list(parse(f'{OPEN}\ufeff{{"do": "close"}}'))) == 2


def test_a_line_without_a_time_has_that_of_the_line_before_even_in_an_earlier_script():
    earlier = played(OPEN).records
    (record,) = play(parse('{"do": "close"}'), earlier).records
    assert unpack(record).at.isoformat() == "2026-03-14T14:05:00-04:00"


def test_a_line_can_name_its_vest_and_its_true_time():
    line = '{"do": "note", "text": "Hi", "vest": "triage", "happened": "2026-03-14T14:01:00-04:00"}'
    late, after = (unpack(record) for record in played(f'{OPEN}{line}\n{{"do": "close"}}').records[1:])
    assert (late.vest, late.happened.minute, after.vest, after.happened) == ("triage", 1, "", None)


def test_a_script_cannot_make_victims_without_end(monkeypatch):
    monkeypatch.setattr(script, "MOST_VICTIMS", 15)
    with pytest.raises(Problem, match="line 3: a script can make at most 15 victims"):
        played(OPEN + '{"do": "ribbons", "color": "red", "count": 10}\n' * 2)


def spoil(chance, value):
    """Put an odd value somewhere inside."""
    if not isinstance(value, dict | list) or not value or chance.random() < 0.1:
        return chance.choice(ODD_VALUES)
    place = chance.choice(list(value) if isinstance(value, dict) else range(len(value)))
    value[place] = spoil(chance, value[place])
    return value


@pytest.mark.parametrize("seed", range(8))
def test_no_script_text_raises_anything_but_a_problem(seed):
    chance, faults = random.Random(seed), []
    start = (Path(__file__).parents[1] / "scenarios" / "police-cars.jsonl").read_text("utf-8")
    incident, lines = Incident(map(unpack, played(start).records)), list(parse(start))
    for _ in range(400):
        fields = msgspec.json.decode(msgspec.json.encode(random_action(chance, incident)))
        text = json.dumps(spoil(chance, fields | {"at": None, "happened": None}))
        cut = chance.randrange(len(text))
        try:
            lines += parse(text if chance.random() < 0.9 else text[:cut] + text[cut + 1 :])
        except Problem as problem:
            faults.append(str(problem))
    incident = Incident(map(unpack, play(lines, profiles=cached_profile).records))
    assert all(fault.startswith("line 1: ") and len(fault) < 400 for fault in faults)
    assert all(sentence(incident, entry) for entry in incident.entries.values())
    assert len(json.loads(json.dumps(board(incident), allow_nan=False))["victims"]) == len(incident.victims)
    assert min(len(faults), len(lines)) > 50
