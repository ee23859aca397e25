import pytest

from mci_tablet.errors import Refusal
from mci_tablet.incident import actions as do
from mci_tablet.incident.hospitals.suggestion import CareNeeds, care_needs, suggest_hospital
from mci_tablet.incident.staging.state import LOADING
from mci_tablet.incident.transport.suggestion import rank_units, suggest_load
from tests.incident.asking import BLACK, GREEN, RED, YELLOW, run


@pytest.fixture
def county(logbook):
    run(
        logbook,
        do.ListHospital("Far", 45, ("helipad",)),
        do.ListHospital("Trauma", 20, ("trauma", "helipad")),
        do.ListHospital("Kids", 2, ("pediatric", "children-only")),
        do.ListHospital("Middle", 10),
        do.ListHospital("Near", 5),
    )
    return logbook


def suggested(logbook, color, *needs, air=False):
    load = [CareNeeds(color, care_needs(logbook.incident, color).needs | set(needs))]
    return suggest_hospital(logbook.incident, load, air)


def test_ground_units_rotate_nearest_first_among_those_within_reach(county):
    run(county, *(do.Depart("M1", (do.LoadItem(color=GREEN),)) for _ in range(4)))
    assert [trip.hospital for trip in county.incident.trips] == ["Near", "Middle", "Trauma", "Near"]


def test_every_red_needs_trauma_only_where_the_injuries_are_trauma(county):
    assert suggested(county, RED).reason.startswith("trauma center")
    county.do(do.SizeUp(injuries="smoke"))
    assert suggested(county, RED).hospital.name == "Near"


@pytest.mark.parametrize("word", [do.SetCapacity("Trauma", 0), do.SetCapacity("Trauma", 9, status="divert")])
def test_a_full_or_diverting_hospital_is_passed_over_and_the_unmet_need_is_named(county, word):
    county.do(word)
    assert (suggested(county, RED).hospital.name, suggested(county, RED).unmet) == ("Near", ("trauma",))


def test_a_known_number_comes_before_rotation_and_after_needs(county):
    county.do(do.SetCapacity("Far", 5, 5))
    assert [suggested(county, color).hospital.name for color in (YELLOW, RED)] == ["Far", "Trauma"]


def test_a_childrens_hospital_is_only_for_a_load_that_all_need_it(county):
    assert suggested(county, YELLOW, "pediatric").hospital.name == "Kids"
    mixed = [CareNeeds(YELLOW, frozenset(needs)) for needs in (["pediatric"], [])]
    assert suggest_hospital(county.incident, mixed, False).hospital.name == "Near"


def test_by_air_it_is_the_farthest_helipad_or_the_nearest_that_meets_a_need(county):
    assert [suggested(county, color, air=True).hospital.name for color in (YELLOW, RED)] == ["Far", "Trauma"]


def test_with_nothing_to_suggest_the_officer_must_name_a_hospital(logbook):
    with pytest.raises(Refusal, match="Name one"):
        logbook.do(do.Depart("M1", ("1",)))


def test_a_suggested_load_is_mixed_with_the_red_first_and_leaves_out_the_contaminated(logbook):
    run(logbook, *(do.Intake(str(n), color=color) for n, color in enumerate([GREEN, YELLOW, RED, RED, BLACK])))
    logbook.do(do.DescribeVictim("2", contaminated=True))
    assert [each.tag for each in suggest_load(logbook.incident)] == ["3", "1", "0"]


@pytest.mark.parametrize(("colors", "unit"), [([RED, GREEN], "als"), ([GREEN], "bls"), ([GREEN] * 6, "bus")])
def test_reds_go_by_als_and_lesser_loads_spare_it(logbook, colors, unit):
    run(logbook, *(do.StageUnit(kind, kind) for kind in ("suppression", "bus", "bls", "als")))
    load = [care_needs(logbook.incident, color) for color in colors]
    assert rank_units(logbook.incident, load)[0].name == unit


def test_a_unit_already_at_the_loading_area_comes_before_those_in_staging(logbook):
    run(
        logbook,
        *(do.StageUnit(name, "als") for name in ("M1", "M2", "M3")),
        do.AssignUnit("M2", LOADING),
        do.AssignUnit("M3", "Triage"),
    )
    assert [unit.name for unit in rank_units(logbook.incident, [])] == ["M2", "M1"]
