"""The shipped profiles say what their agencies' procedures say."""

import json
from pathlib import Path

import msgspec
import pytest

from mci_tablet.protocol.loading import load_profile, profile_names
from mci_tablet.protocol.profile import Profile, StagingReserve
from mci_tablet.protocol.sheets import KIT_ORDER, SIGNS
from mci_tablet.protocol.terms import Vest

SHIPPED = ["florida", "escambia", "florida-salt", "lee", "miami-dade"]
FIRST_RELEASE = json.loads((Path(__file__).parents[1] / "samples" / "duties-1.json").read_text("utf-8"))


def test_the_default_profile_is_listed_first():
    assert profile_names() == SHIPPED


@pytest.mark.parametrize("name", SHIPPED)
def test_every_profile_has_the_whole_kit_in_order_and_duties_for_every_vest(name):
    profile = load_profile(name)
    assert tuple(profile.sheets) == KIT_ORDER
    assert {sheet.vest for sheet in profile.sheets.values() if sheet.duties} == {*Vest, None}


@pytest.mark.parametrize("name", SHIPPED)
def test_every_duty_reads_at_a_glance(name):
    duties = [duty for sheet in load_profile(name).sheets.values() for duty in sheet.duties]
    assert [duty for duty in duties if len(duty.order) > 58 or len(duty.detail) > 118] == []
    assert [duty for duty in duties if "{" in duty.order + duty.detail] == []


@pytest.mark.parametrize("name", SHIPPED)
def test_levels_4_and_5_spell_out_their_teams(name):
    profile = load_profile(name)
    assert [profile.due(4)[kind] for kind in ("als", "bls", "suppression")] == [20, 20, 10]
    assert [profile.due(5)[kind] for kind in ("als", "bls", "suppression")] == [40, 40, 20]
    counts = (4, 5, 10, 11, 20, 21, 100, 101, 1000, 1001)
    assert [profile.level_for(count) for count in counts] == [None, 1, 1, 2, 2, 3, 3, 4, 4, 5]


def test_escambia_has_no_shift_supervisors_and_its_own_radio_names():
    profile = load_profile("escambia")
    assert not any("shift-supervisor" in level.plan for level in profile.levels.values())
    assert (profile.levels[3].hospitals, profile.levels[3].trauma_centers) == (4, 2)
    assert profile.sheets["6"].duties[0].order.endswith("radio name is MEDICAL SUPPLY")


def test_lee_names_counties_and_tells_emergency_management_from_level_2():
    levels = load_profile("lee").levels
    assert [level.hospitals for level in levels.values()] == [None, None, None, 10, 20]
    assert "Collier" in levels[3].area
    assert ["emergency-management" in level.notify for level in levels.values()] == [False, True, True, True, True]


def test_miami_dade_has_roman_levels_receipts_and_an_agency_column():
    profile = load_profile("miami-dade")
    assert [level.label for level in profile.levels.values()] == ["I", "II", "III", "IV", "V"]
    assert (profile.receipts, profile.reserve) == (True, StagingReserve(als=1, bls=1))
    assert [column.key for column in profile.sheets["7A"].columns][:3] == ["unit", "agency", "officer"]


def test_an_inherited_duty_speaks_in_the_agencys_words():
    orders = [duty.order for sheet in load_profile("lee").sheets.values() for duty in sheet.duties]
    assert {"Give Lee Control the exact count", "Have Lee Control gather all it can"} <= set(orders)


@pytest.mark.parametrize("name", FIRST_RELEASE)
def test_every_duty_key_and_sign_of_the_first_release_is_still_there(name):
    sheets = load_profile(name).sheets
    for number, old in FIRST_RELEASE[name].items():
        assert {duty.key for duty in sheets[number].duties} >= set(old)
        assert all(sign in SIGNS or sign.partition(":")[0] + ":" in SIGNS for sign in " ".join(old.values()).split())


@pytest.mark.parametrize("name", SHIPPED)
def test_the_orders_on_which_a_life_can_turn_keep_their_meaning(name):
    sheets = load_profile(name).sheets
    eight, nine = ({duty.key: duty for duty in sheets[number].duties} for number in "89")
    assert "No radios" in eight["radios"].order
    assert "be ready to pull back" in eight["pull-back"].order
    assert "take off all clothing" in eight["clothing"].order
    assert "only where it is declared open" in nine["warm-zone"].order
    assert [duty for duty in sheets["3"].duties if duty.key == "unsafe" and duty.hazard] == []
    for number in "1345":
        words = " ".join(duty.order + duty.detail for duty in sheets[number].duties)
        assert "FOG 8" in words
        assert "FOG 9" in words


def test_a_script_may_give_an_answers_earlier_label():
    jumpstart, breathing = load_profile().methods["jumpstart"], {"walks": False, "rate": 20, "pulse": True}
    colors = [jumpstart.walk(breathing, [label]).color for label in ("Voice or pain", "Wrong or none", "")]
    assert colors == ["yellow", "red", None]


def test_a_profile_stored_by_the_first_release_gets_the_later_settings():
    stored = msgspec.to_builtins(load_profile(), str_keys=True)
    del stored["antidotes"], stored["call_signs"], stored["child_age"], stored["timers"]["ground_too_far"]
    profile = msgspec.json.decode(msgspec.json.encode(stored), type=Profile)
    assert "2 injectors" in profile.antidotes["DuoDote"]
    assert (profile.call_sign_kinds["Medic"], profile.child_age, profile.timers.ground_too_far) == ("als", 15, 60)


def test_a_stored_profile_from_a_newer_release_still_opens():
    stored = msgspec.to_builtins(load_profile(), str_keys=True)
    stored["added_later"] = stored["sheets"]["1"]["duties"][0]["added_later"] = 1
    assert msgspec.json.decode(msgspec.json.encode(stored), type=Profile) == load_profile()
