import datetime as dt
import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from mci_tablet.errors import Problem
from mci_tablet.incident.actions import OpenIncident
from mci_tablet.logbook import Logbook
from mci_tablet.planning.declare import declaration
from mci_tablet.planning.plan import Plan, read_plan, write_plan
from tests.tablets import cached_profile

SAMPLE = Path(__file__).parents[1] / "samples" / "plan-1.mciplan"
ANY_VALUE = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False) | st.text() | st.just(" "),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(["name", "x", "?"]), inner, max_size=2),
    max_leaves=4,
)


def changed(tmp_path, **fields):
    path = tmp_path / "plan.mciplan"
    path.write_text(json.dumps(json.loads(SAMPLE.read_bytes()) | fields))
    return path


def places_in(value):
    """Every (container, key) in a JSON value."""
    for key, inner in value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ():
        yield value, key
        yield from places_in(inner)


def test_a_version_1_file_still_opens():
    plan = read_plan(SAMPLE)
    assert (plan.prepared_by, plan.period) == ("Lt. Alex Muñoz-Sample", "2027-02-20 14:00 to 23:00")
    assert (plan.units[0].name, plan.hospitals[0].air_minutes, plan.maps[0].pins[1].kind) == ("Medic 21", 3, "helispot")


def test_a_version_1_file_never_said_no_to_a_service():
    plan = read_plan(SAMPLE)
    assert [plan.hospitals[0].offers(service) for service in ("trauma", "burn")] == [True, None]


def test_a_version_2_file_still_opens():
    plan = read_plan(SAMPLE.with_name("plan-2.mciplan"))
    assert (plan.units[0].persons, plan.channels[4].transmit, plan.positions[-1].section) == (
        2,
        "155.0000",
        "logistics",
    )
    assert (plan.hospitals[0].trauma_level, plan.hospitals[0].offers("burn")) == ("I", False)


def test_a_plan_comes_back_from_its_file_unchanged(tmp_path):
    write_plan(tmp_path / "copy", read_plan(SAMPLE))
    assert read_plan(tmp_path / "copy") == read_plan(SAMPLE)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_plan_saved_again_by_notepad_reads_the_same(tmp_path, encoding):
    (tmp_path / "copy").write_text(SAMPLE.read_text("utf-8"), encoding, newline="\r\n")
    assert read_plan(tmp_path / "copy") == read_plan(SAMPLE)


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"version": 3, "tides": []}, "newer release"),
        ({"hospitals": [{"name": "A", "minutes": "ten"}]}, r"hospitals\[0\].minutes: expected a whole number"),
        ({"objetives": []}, 'unknown field "objetives"'),
        ({"objectives": ["x"] * 201}, "at most 200"),
        ({"units": [{"name": "Medic 1"}, {"name": "medic1"}]}, '"medic1" is listed twice'),
        ({"id": "../settings"}, "id: expected 16 hex digits"),
        ({"maps": [{"name": "A", "picture": "AAAA" * 240_000}]}, "at most 700000"),
    ],
)
def test_a_plan_that_cannot_be_used_is_refused_with_the_place(tmp_path, fields, message):
    with pytest.raises(Problem, match=message):
        read_plan(changed(tmp_path, **fields))


@given(st.data())
def test_whatever_is_changed_in_a_file_it_is_refused_or_an_mci_can_be_declared_from_it(tmp_path_factory, data):
    fields, path = json.loads(SAMPLE.read_bytes()), tmp_path_factory.getbasetemp() / "changed.mciplan"
    places = list(places_in(fields))
    owner, key = places[data.draw(st.integers(0, len(places) - 1))]
    owner[key] = data.draw(st.text() | ANY_VALUE)
    path.write_text(json.dumps(fields))
    try:
        plan = read_plan(path)
    except Problem:
        return
    logbook = Logbook(profiles=cached_profile)
    for action in declaration(plan, OpenIncident(), cached_profile):
        logbook.do(action)
    assert len(logbook.incident.hospitals) == len(plan.hospitals)


@given(st.integers(0, SAMPLE.stat().st_size - 3), st.binary(max_size=3))
def test_a_file_cut_short_is_refused(tmp_path_factory, length, noise):
    path = tmp_path_factory.getbasetemp() / "cut.mciplan"
    path.write_bytes(SAMPLE.read_bytes()[:length] + noise.replace(b"}", b""))
    with pytest.raises(Problem, match=r"cut\.mciplan"):
        read_plan(path)


def test_a_period_may_run_past_midnight():
    assert Plan(name="Fireworks", start=dt.time(20), end=dt.time(2)).period == "20:00 to 02:00 next day"


def test_next_years_copy_drops_only_what_held_for_that_day():
    plan = read_plan(SAMPLE)
    copy = plan.next_year()
    assert copy.id != plan.id
    same = replace(plan, id=copy.id, name="Sample City Founders Parade 2028", date=None, weather="", approved_by="")
    assert copy == same
    assert Plan(name="Fair").next_year().name == "Fair (copy)"
