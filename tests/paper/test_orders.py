"""Each agency's printed kit gives its own orders, whole, and names those that it borrows."""

import msgspec
import pytest

from mci_tablet.incident import actions as do
from mci_tablet.paper.catalog import printables, sheets_pdf
from mci_tablet.paper.source import Source
from mci_tablet.protocol.loading import load_profile, profile_names
from mci_tablet.protocol.profile import Profile
from mci_tablet.protocol.terms import Color, Vest
from mci_tablet.settings import Settings
from tests.paper import reading
from tests.paper.incidents import RED, empty, record, source
from tests.tablets import cached_profile


def blank(name, number):
    return reading.text(sheets_pdf(source(None, name), [number]).data)


@pytest.mark.parametrize(
    ("name", "number", "words"),
    [
        ("florida", "first", "Scene safe: have the rest of your crew start triage"),
        ("florida", "first", "to decon if they need it"),
        ("florida", "plan", "A task force is 5 units of different types"),
        ("florida", "9", "immediate lifesaving care as needed"),
        ("florida", "org", "Triage teams Rescue task force Litter bearers"),
        ("florida", "methods", "or refill over 2 s: either one makes red"),
        ("florida-salt", "3", "G __ Gray __ B __"),
        ("florida-salt", "9", "G __ Gray __ B __"),
        ("florida-salt", "5A", "green minor, gray expectant"),
        ("florida-salt", "2", "red, yellow, green and gray teams"),
        ("lee", "3", "exposed to a hazardous agent or atmosphere"),
        ("lee", "5", "most appropriate facility By the most appropriate means available"),
        ("lee", "5A", "Help Transport choose the most appropriate facility"),
        ("lee", "7", "Keep the tactical worksheet's ambulance resources section"),
        ("lee", "flow", "unless they must be moved to reach a living victim"),
        ("lee", "org", "first unit with suitable communications equipment"),
        ("escambia", "4", "should not be delayed in Treatment"),
        ("escambia", "5", "identity, injuries, mode of transport and destination"),
        ("escambia", "5A", "Report every victim who meets trauma transport criteria"),
        ("escambia", "6", "Every unit must carry an MCI bag"),
        ("escambia", "flow", "distant hospitals, unless needs such as trauma or burns dictate otherwise"),
        ("miami-dade", "8", "check that the METTAG is marked to show that decon was done"),
        ("miami-dade", "flow", "Transport tells MEDCOM"),
    ],
)
def test_an_order_keeps_its_conditions(name, number, words):
    assert words in blank(name, number)


@pytest.mark.parametrize(
    ("number", "words", "owners"),
    [
        ("flow", "Temporary morgue", ["lee"]),
        ("flow", "distant hospitals", ["escambia"]),
        ("flow", "If contaminated, only after decon", ["escambia"]),
        ("flow", "2 or 3 to a unit", ["florida", "escambia", "florida-salt", "lee"]),
        ("flow", "Released", []),
        ("org", "Command and its functional groups", ["miami-dade"]),
        ("5B", "Injuries", ["escambia"]),
        ("5C", "GRAY", ["florida-salt"]),
        ("worksheet", "White vest", ["lee", "miami-dade"]),
    ],
)
def test_one_agencys_rule_is_not_printed_as_anothers(number, words, owners):
    assert [name for name in profile_names() if words in blank(name, number)] == owners


@pytest.mark.parametrize(
    ("name", "numbers"),
    [("escambia", "1 2 3 4 5 5A 6 7 8 9"), ("lee", "4A 5A 6 7A 9"), ("miami-dade", "2 5A 6 8 9")],
)
def test_a_sheet_taken_from_the_state_says_so_above_its_orders(name, numbers):
    for number in numbers.split():
        note = cached_profile(name).sheets[number].note
        assert "the state's" in note.lower()
        assert note in blank(name, number)


def test_no_breath_is_asked_before_slow_breath_and_cannot_be_taken_for_it():
    start, jumpstart = blank("florida", "methods").split("JumpSTART")
    assert "30 or fewer (but breathing)" in start
    assert jumpstart.index("None Open the airway") < jumpstart.index("Under 15 (but breathing) RED")


def test_an_agency_that_chooses_salt_gets_gray_in_its_orders(tmp_path):
    (tmp_path / "ours.toml").write_text('based_on = "florida"\ntriage = ["salt"]')
    text = reading.text(sheets_pdf(Source(load_profile("ours", tmp_path), Settings()), ["3", "5A", "flow"]).data)
    assert all(words in text for words in ("Gray __", "gray expectant", "by SALT"))


@pytest.mark.parametrize("paper", ["letter", "a4"])
@pytest.mark.parametrize("name", ["florida-salt", "escambia", "miami-dade"])
def test_no_column_heading_breaks_inside_a_word(name, paper):
    text = reading.text(sheets_pdf(source(None, name, paper), ["site", "5B", "7A"]).data)
    titles = [column.title for number in ("5B", "7A") for column in cached_profile(name).sheets[number].columns]
    assert [title for title in ("Uninjured", *titles) if title not in text] == []


def test_the_flow_chart_counts_those_for_whom_its_procedure_has_no_step():
    steps = [do.Intake("1", Color.GREEN), do.Release("1"), do.Intake("2", RED), do.Triage("2", color=Color.BLACK)]
    data = sheets_pdf(source(record(steps, empty())), ["flow"]).data
    assert "Released without transport: 1 green. Dead in Treatment: 1 black." in reading.text(data)
    assert reading.faults(data) == []


def test_escambias_transport_log_has_each_victims_injuries():
    steps = [do.Intake("1", RED), do.DescribeVictim("1", injuries="Leg: crush"), do.Depart("M1", ("1",), "Harbor")]
    assert "Leg: crush" in reading.text(sheets_pdf(source(record(steps, empty("escambia"))), ["5B"]).data)


def test_worksheet_5c_is_transports_in_miami_dade_and_med_comm_can_still_print_it():
    assert printables(cached_profile("miami-dade"))["5C"].vests == (Vest.MEDCOMM, Vest.TRANSPORT)


def test_a_profile_stored_with_no_flow_chart_of_its_own_prints_a_plain_one():
    stored = msgspec.to_builtins(load_profile("lee"), str_keys=True)
    del stored["flow"]
    data = sheets_pdf(Source(msgspec.convert(stored, Profile, str_keys=True), Settings()), ["flow"]).data
    assert "Triage, with ribbons." in reading.text(data)
