import pytest

from mci_tablet.errors import Refusal
from mci_tablet.incident import actions as do
from mci_tablet.incident.hospitals.suggestion import CareNeeds, care_needs, caution, rank_hospitals, suggest_hospital
from mci_tablet.incident.staging.state import LOADING
from mci_tablet.incident.transport.suggestion import rank_units, suggest_load
from tests.incident.asking import BLACK, GREEN, RED, YELLOW, alert, run, victim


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


def best_for(logbook, *tags, air=False):
    """The suggested hospital for these victims, and what is said against it."""
    incident = logbook.incident
    victims = [victim(logbook, tag) for tag in tags]
    ranked = rank_hospitals(incident, [care_needs(incident, each.color, each) for each in victims], air)
    return ranked[0].hospital.name, caution(incident, ranked[0], ranked, air)


@pytest.mark.parametrize(
    ("known", "hospital"),
    [({"age": 15}, "Kids"), ({"child": True}, "Kids"), ({"age": 16}, "Near"), ({"age": 16, "child": True}, "Near")],
)
def test_a_child_by_age_or_by_mark_goes_where_there_is_pediatric_care(county, known, hospital):
    run(county, do.Intake("1", color=YELLOW), do.DescribeVictim("1", **known))
    assert best_for(county, "1") == (hospital, "")


def test_a_red_childs_need_for_trauma_comes_before_pediatric_care(county):
    run(county, do.Intake("1", color=RED), do.DescribeVictim("1", age=4))
    assert best_for(county, "1")[0] == "Trauma"


@pytest.mark.parametrize(("parent", "hospital"), [(GREEN, "Kids"), (YELLOW, "Near")])
def test_only_a_green_adult_may_go_with_a_child_to_a_childrens_hospital(county, parent, hospital):
    run(county, do.Intake("1", color=YELLOW), do.DescribeVictim("1", age=1), do.Intake("2", color=parent))
    county.do(do.DescribeVictim("2", age=30, goes_with="1"))
    assert best_for(county, "1", "2")[0] == hospital
    county.do(do.Depart("M1", ("1", "2")))
    assert alert(county, "odd") is None


@pytest.mark.parametrize(
    ("hospitals", "expected"),
    [
        ([(45, "trauma"), (10, "")], ("45", "")),
        ([(45, "trauma burn"), (25, "trauma")], ("25", "No burn care there: ask Medical Control")),
        ([(61, "trauma helipad"), (10, "")], ("10", "Trauma care only by air, at 61: ask Medical Control")),
        ([(90, "trauma"), (80, "trauma"), (70, "")], ("80", "80 min by ground is far for a red")),
        ([(90, ""), (70, "")], ("70", "70 min by ground is far for a red")),
    ],
)
def test_a_red_is_not_sent_too_far_by_ground(logbook, hospitals, expected):
    run(logbook, *(do.ListHospital(str(minutes), minutes, tuple(has.split())) for minutes, has in hospitals))
    burned = any("burn" in has for _, has in hospitals)
    run(logbook, do.Intake("1", color=RED), do.DescribeVictim("1", needs=("burn",) if burned else ()))
    assert best_for(logbook, "1") == expected


def test_a_full_trauma_center_nearby_does_not_rule_out_one_within_the_hour(county):
    run(county, do.ListHospital("Far", has=("trauma",)), do.SetCapacity("Trauma", 0))
    assert suggested(county, RED).hospital.name == "Far"


def test_an_unknown_service_meets_no_need_and_is_never_called_absent(logbook):
    run(logbook, do.Intake("1", color=RED), do.ListHospital("No pad", 5, ()), do.ListHospital("Added by name"))
    assert best_for(logbook, "1", air=True) == ("Added by name", "Helipad not known")
    logbook.do(do.ListHospital("No pad", listed=False))
    assert best_for(logbook, "1") == ("Added by name", "Not known if it has trauma care: ask Medical Control")
    logbook.do(do.ListHospital("Has pad", has=("helipad",), unknown=("trauma",)))
    assert best_for(logbook, "1", air=True) == ("Has pad", "Not known if it has trauma care: ask Medical Control")


def test_a_service_from_a_public_list_is_called_unconfirmed_until_someone_answers_for_it(logbook):
    logbook.do(do.ListHospital("Harbor", 5, ("trauma",), unconfirmed=("trauma",)))
    assert suggested(logbook, RED).reason.startswith("trauma center (unconfirmed)")
    logbook.do(do.ListHospital.answering(logbook.incident.hospitals.get("Harbor"), "trauma", True))
    assert suggested(logbook, RED).reason.startswith("trauma center,")


def test_a_place_that_was_only_typed_is_suggested_only_when_there_is_nothing_else(logbook):
    run(logbook, do.Depart("M1", ("1",), "Ball field"), do.SetCapacity("Harbor", green=0))
    assert suggested(logbook, GREEN).hospital.name == "Harbor"
    logbook.do(do.SetCapacity("Harbor", status="divert"))
    assert suggested(logbook, GREEN).hospital.name == "Ball field"


@pytest.mark.parametrize(("minutes", "hospital"), [(12, "General"), (45, "Near")])
def test_a_child_passes_a_nearer_hospital_for_pediatric_care_only_within_reach(logbook, minutes, hospital):
    run(logbook, do.ListHospital("Near", 5), do.ListHospital("General", minutes, ("pediatric",)))
    run(logbook, do.Intake("1", color=YELLOW), do.DescribeVictim("1", age=6), do.Depart("M1", ("1",)))
    assert [trip.hospital for trip in logbook.incident.trips] == [hospital]


@pytest.mark.parametrize("color", [RED, GREEN])
def test_an_unknown_drive_time_is_never_preferred_to_a_near_hospital_that_would_do(logbook, color):
    run(logbook, do.ListHospital("Somewhere", None, ("trauma",)), do.ListHospital("Near", 14, ("trauma",)))
    run(logbook, do.SetCapacity("Somewhere", 5, 5, 5), do.Depart("M1", (do.LoadItem(color=color),), "Near"))
    assert suggested(logbook, color).hospital.name == "Near"
    logbook.do(do.SetCapacity("Near", status="divert"))
    assert suggested(logbook, color).hospital.name == "Somewhere"


def test_a_trauma_level_is_said_and_alone_meets_no_need(logbook):
    logbook.do(do.ListHospital("Rural", 5, trauma_level="IV"))
    choice = suggested(logbook, RED)
    assert caution(logbook.incident, choice, [choice], False) == "Trauma Level IV only: ask Medical Control"
    logbook.do(do.ListHospital("Rural", has=("trauma",)))
    assert suggested(logbook, RED).reasons[0] == "Level IV trauma center"


def test_a_long_drive_and_too_few_beds_are_said_of_any_load(logbook):
    logbook.do(do.ListHospital("Upstate", 95))
    assert suggested(logbook, GREEN).warning == "95 min by ground is far"
    logbook.do(do.SetCapacity("Upstate", green=4))
    five = [care_needs(logbook.incident, GREEN)] * 5
    assert suggest_hospital(logbook.incident, five, False).warning == "Room for only 4 of 5 green"


def test_one_that_goes_first_for_having_room_is_not_called_next_in_rotation(county):
    county.do(do.SetCapacity("Middle", green=5))
    choice = suggested(county, GREEN)
    assert (choice.hospital.name, choice.reasons) == ("Middle", ("has room",))
    county.do(do.SetCapacity("Near", green=5))
    assert suggested(county, GREEN).reasons == ("next in rotation", "has room")
