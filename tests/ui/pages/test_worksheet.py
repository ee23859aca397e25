import pytest

from mci_tablet.incident import actions as do
from mci_tablet.protocol.terms import Color
from mci_tablet.settings import ListedHospital, ListedUnit
from mci_tablet.ui.shell.top_bar import TallyChip
from tests.ui.officer import SCREENS


def record(officer, *actions):
    for action in actions:
        assert officer.session.do(action), officer.said
    officer.settle()


def column(officer, name):
    return [target.words for widget, target in officer.targets() if widget.accessibleName() == name]


def test_each_color_says_who_stands_out_among_those_still_on_scene(on_scene):
    record(
        on_scene,
        *(do.Intake(tag, color=Color.RED) for tag in "1234"),
        do.DescribeVictim("1", age=40, responder=True),
        do.DescribeVictim("2", child=True),
        do.DescribeVictim("3", age=15),
        do.DescribeVictim("4", age=16, child=True),
        do.Intake("5", color=Color.YELLOW),
        do.DescribeVictim("5", age=0),
        do.Intake("6", color=Color.GREEN),
        do.DescribeVictim("6", name="Maria Sample"),
        do.Intake("7", color=Color.BLACK),
        do.DescribeVictim("7", name="Kit Specimen", private=True),
    )
    said = [words[1] for words in column(on_scene, "Victims still on scene")[:4]]
    assert said == ["1 responder, 2 children", "1 infant", "Maria Sample", ""]
    record(on_scene, do.Depart("Medic 1", ("1", "2"), "Harbor"))
    assert column(on_scene, "Victims still on scene")[0] == ("RED", "1 child", "2 of 4")


def test_units_that_can_be_sent_come_first_then_trips_then_the_rest(on_scene):
    record(
        on_scene,
        do.StageUnit("Engine 1", "suppression"),
        do.StageUnit("Medic 2", "als"),
        do.StageUnit("Medic 3", "als"),
        do.Intake("1", color=Color.RED),
        do.Depart("Medic 2", ("1",), "Harbor"),
    )
    rows = [(words[0], words[2]) for words in column(on_scene, "Units")]
    assert rows == [("Medic 3", "Send"), ("Medic 2 to Harbor", ""), ("Engine 1", "")]


@pytest.mark.parametrize("size", SCREENS)
def test_every_screen_shows_all_the_colors_and_five_hospitals_without_paging(in_drill, size):
    in_drill.resize(*size)
    assert [words[0] for words in column(in_drill, "Victims still on scene")] == [
        "RED",
        "YELLOW",
        "GREEN",
        "BLACK",
        "All",
    ]
    assert len(column(in_drill, "Hospitals: beds left")) == 5


def test_a_number_by_place_opens_those_victims(in_drill):
    in_drill.tap("All", "RED  In treatment")
    assert [words[0] for words in column(in_drill, "Victims")] == ["1050", "1058"]


def test_a_count_chip_in_treatment_opens_those_still_at_the_site(in_drill):
    in_drill.tab("Treatment", "Y 6")
    assert len(column(in_drill, "Victims")) == 6


def test_a_call_sign_takes_its_kind_from_its_word_unless_the_officer_says_otherwise(on_scene):
    on_scene.tap("Unit in", "1", "2", "Ambulance", "In, and another", "Medic", "3", "ALS transport", "BLS transport")
    on_scene.tap("In, and another", "In, and another")
    assert "number first" in on_scene.said
    on_scene.tap("Other name", "Clear")
    on_scene.enter("Lifeflight")
    on_scene.tap("In, and another", "Helicopter", "Done")
    kinds = [(unit.name, unit.type) for unit in on_scene.incident.units.staged()]
    assert kinds == [("Ambulance 12", "bls"), ("Medic 3", "bls"), ("Lifeflight", "air")]


def test_the_keys_narrow_the_agencys_list_and_its_kind_outranks_the_word(on_scene):
    listed = [ListedUnit(f"Rescue {n}", "suppression", "Sample Fire") for n in range(1, 60)]
    on_scene.session.data_folder.change(units=tuple(listed))
    on_scene.tap("Unit in", "4", "2")
    assert [words[0] for words in column(on_scene, "Known units")] == ["Rescue 42"]
    on_scene.tap("Rescue", "In")
    (unit,) = on_scene.incident.units
    assert (unit.name, unit.type, unit.agency) == ("Rescue 42", "suppression", "Sample Fire")


def test_beds_heard_again_are_what_is_left_from_now_and_untapped_colors_stay(in_drill):
    before = in_drill.incident.hospitals.get("Harbor Trauma").left(Color.YELLOW)
    in_drill.tap("Harbor Trauma", "Red 0")
    assert "Room for 0 red" in in_drill.text()
    in_drill.tap("Save")
    assert column(in_drill, "Hospitals: beds left")[0][2].startswith(f"0 R, {before} Y")


def test_what_was_added_on_scene_is_offered_next_time_but_not_a_typed_destination(on_scene):
    record(
        on_scene,
        do.ListHospital("Mercy", minutes=9, has=("burn",)),
        do.StageUnit("Medic 7", "als"),
        do.StageUnit("Police car 1", "police"),
        do.Intake("1", color=Color.RED),
        do.Depart("Medic 7", ("1",), "School field"),
        do.StageUnit("Medic 211", "als"),
        do.Undo(),
    )
    on_scene.tab("More", "Start screen")
    settings = on_scene.session.data_folder.settings
    assert [(h.name, h.has, h.minutes) for h in settings.hospitals] == [("Mercy", ("burn",), None)]
    assert settings.units == (ListedUnit("Medic 7", "als"),)
    on_scene.tap("5–10")
    assert len(on_scene.incident.hospitals) == 0
    on_scene.tap("Mercy", "Unit in", "Medic 7")
    assert on_scene.incident.hospitals.get("Mercy").has == ("burn",)
    assert [unit.name for unit in on_scene.incident.units.staged("als")] == ["Medic 7"]


def test_only_looking_at_an_old_incident_brings_nothing_back_into_the_lists(on_scene):
    record(on_scene, do.ListHospital("Mercy"))
    session, path = on_scene.session, on_scene.session.path
    session.show(None, None)
    session.data_folder.change(hospitals=())
    session.open(path)
    session.show(None, None)
    assert session.data_folder.settings.hospitals == ()


def test_the_demos_invented_hospitals_and_units_are_not_kept(in_drill):
    record(in_drill, do.AddNote("Looked around."))
    in_drill.session.show(None, None)
    settings = in_drill.session.data_folder.settings
    assert (settings.hospitals, settings.units) == ((), ())


def test_the_start_screen_says_when_no_hospital_is_listed_and_leads_to_settings(officer):
    officer.tap("No hospitals are listed")
    assert "Settings" in officer.text()
    officer.session.data_folder.change(hospitals=(ListedHospital("Northside"),))
    officer.tap("Back")
    assert "No hospitals are listed" not in officer.text()


def test_the_first_officer_is_asked_for_a_name_once(on_scene):
    on_scene.tap("Who has Command?", "Back")
    assert "Who has Command?" not in on_scene.text()
    on_scene.tab("More", "Start screen")
    on_scene.tap("5–10", "Who has Command?")
    on_scene.type("Lt. Sample")
    assert on_scene.incident.command.holder("command") == "Lt. Sample"


def test_responder_down_offers_to_add_the_victim_and_one_undo_takes_them_back(on_scene):
    on_scene.tap("Emergency traffic", "Fire")
    assert "Add the victim" not in on_scene.text()
    on_scene.tap("All clear", "Emergency traffic", "Responder down", "Add the victim", "RED")
    assert column(on_scene, "Victims still on scene")[0] == ("RED", "1 responder", "1 of 1")
    on_scene.tap("Undo")
    assert len(on_scene.incident.victims) == 0


def test_refused_care_asks_which_only_when_some_can_be_told_apart(on_scene):
    record(on_scene, do.CountRibbons(Color.GREEN, 3))
    on_scene.tap("GREEN", "Refused care")
    record(on_scene, do.Intake("12", Color.GREEN))
    on_scene.tap("Refused care", "12", "Refused care", "Refused care")
    assert "No green victim is on scene" in on_scene.said
    assert on_scene.incident.tally[Color.GREEN].released == on_scene.incident.tally[Color.GREEN].total == 3


def test_command_changes_hands_after_a_briefing_and_the_record_shows_both_officers(on_scene):
    record(on_scene, do.Intake("101", color=Color.RED), do.StageUnit("Medic 4", "als"), do.SetCapacity("Harbor", 2))
    on_scene.tap("Positions", "Transfer command")
    assert all(words in on_scene.text() for words in ("RED 101", "Medic 4", "Harbor: red 2 left", "NOT YET DONE"))
    on_scene.tap("Your name")
    on_scene.type("Lt. Sample")
    on_scene.tap("Print it")
    on_scene.wait_for_jobs()
    on_scene.tap("Back", "Hand over")
    on_scene.type("Chief Example")
    held = on_scene.incident.command.top_position.held
    assert [logged.event.person for logged in held] == ["Lt. Sample", "Chief Example"]
    assert column(on_scene, "Units")[0][0] == "Medic 4"


def test_a_landing_zone_is_not_asked_for_beds(on_scene):
    record(on_scene, do.Intake("1", color=Color.RED), do.Depart("Medic 7", ("1",), "School field"))
    assert [words[0] for words in column(on_scene, "Hospitals: beds left")] == ["School field", "Add a hospital"]
    on_scene.tap("Hospital beds")
    assert "No hospital is listed" in on_scene.text()
    assert "Save" not in on_scene.text()
    on_scene.tap("Add a hospital")
    on_scene.type("Northside")
    on_scene.tap("Back")
    assert "Northside | 1 of 1" in on_scene.text()


def test_a_color_in_the_top_bar_opens_those_victims_and_one_back_returns_to_the_work(in_drill):
    in_drill.tab("Staging")
    for chip in in_drill.visible(TallyChip)[:2]:
        in_drill.touch(chip, chip.target_at(chip.rect().center()))
    assert "Yellow: 11 on scene, of 14" in in_drill.text()
    in_drill.tap("alerts", "Back")
    assert in_drill.window.frame.tab == "staging"
    assert in_drill.window.stack.top is in_drill.window.stack.base


def test_among_many_any_unit_trip_or_hospital_is_two_taps_away(on_scene):
    for n in range(1, 26):
        on_scene.session.do(do.StageUnit(f"Medic {n}", "als"))
        on_scene.session.do(do.ListHospital(f"Hospital {n}"))
    on_scene.session.do(do.CountRibbons(Color.RED, 2))
    on_scene.session.do(do.Depart("Medic 9", (do.LoadItem(ribbon=Color.RED),), "Hospital 3"))
    on_scene.tap("See all units")
    assert "Medic 8 | ALS · waiting 0 min | Medic 9 | to Hospital 3 | Medic 10" in on_scene.text()
    assert on_scene.faults_on_every_screen() == []
    on_scene.tap("Medic 9", "Arrived", "See all hospitals", "Hospital 25", "Red 2", "Save")
    on_scene.tap("Send a unit", "+ Red", "See all units", "Medic 24", "See all hospitals", "Hospital 25")
    assert on_scene.faults_on_every_screen() == []
    on_scene.tap("Depart")
    trips = [(trip.unit, trip.hospital, bool(trip.arrived)) for trip in on_scene.incident.trips]
    assert trips == [("Medic 9", "Hospital 3", True), ("Medic 24", "Hospital 25", False)]
    assert on_scene.incident.hospitals.get("Hospital 25").left(Color.RED) == 1


def test_a_unit_sent_by_radio_has_its_hospital_suggested_but_not_picked(on_scene):
    for action in (do.ListHospital("Northside"), do.StageUnit("Medic 7", "als"), do.CountRibbons(Color.RED, 1)):
        on_scene.session.do(action)
    on_scene.tap("Medic 7", "+ Red", "Depart")
    assert "Northside | Suggested" in on_scene.text()
    assert on_scene.said == "Tap the hospital that it is going to."
    assert not list(on_scene.incident.trips)


def test_a_divert_warns_of_a_hospital_that_does_not_suit_who_is_aboard(on_scene):
    on_scene.session.do(do.ListHospital("County Children's", 25, ("children-only",)))
    on_scene.session.do(do.Depart("Medic 7", (do.LoadItem(color=Color.RED),), "Northside"))
    on_scene.tap("Medic 7 to Northside", "Divert")
    assert "County Children's | Children only · 25 min" in on_scene.text()


def test_a_tap_on_the_open_tab_closes_what_was_only_read_and_keeps_a_half_made_entry(on_scene):
    on_scene.tap("Read out status")
    on_scene.tab("Command")
    on_scene.tap("Unit in", "Medic", "7")
    on_scene.tab("Command")
    on_scene.tap("In")
    assert on_scene.incident.units.get("Medic 7")


def test_the_call_sign_keys_stay_put_once_a_unit_is_out(on_scene):
    def where_the_keys_are():
        on_scene.tap("Unit in")
        keys = [on_scene.find(words)[0] for words in ("Battalion", "1")]
        places = [key.mapTo(on_scene.window, key.rect().center()) for key in keys]
        on_scene.tap("Back")
        return places

    before = where_the_keys_are()
    on_scene.session.do(do.Depart("Medic 7", (do.LoadItem(color=Color.RED),), "Northside"))
    assert where_the_keys_are() == before


def test_the_units_that_can_be_sent_are_in_view_on_coming_back(on_scene):
    for n in range(1, 9):
        on_scene.session.do(do.StageUnit(f"Engine {n}", "suppression"))
    on_scene.tap("↓", "Unit in", "Medic", "7", "In")
    assert "Medic 7 | ALS" in on_scene.text()


def test_closing_takes_each_arrival_and_the_call_to_the_examiner_in_one_tap(on_scene):
    on_scene.session.do(do.CountRibbons(Color.BLACK, 1))
    on_scene.session.do(do.Depart("Medic 7", (do.LoadItem(color=Color.RED),), "Northside"))
    on_scene.tap("Timeline", "Close incident", "Medic 7 arrived", "Medical examiner told")
    assert "Everyone is accounted for" in on_scene.text()


def test_dispatch_and_the_next_commander_hear_of_a_hurt_responder_a_death_and_a_refusal(on_scene):
    on_scene.session.do(do.CountRibbons(Color.GREEN, 1))
    on_scene.session.do(do.Depart("Medic 7", (do.LoadItem(color=Color.RED),), "Northside"))
    on_scene.tap("Medic 7", "Died", "Red", "GREEN", "Refused care", "Back")
    on_scene.tap("YELLOW", "Add a responder", "Yellow responder", "Name")
    on_scene.type("Pat Example")
    on_scene.tap("Back", "Back", "Read out status")
    assert "The count includes 1 responder." in on_scene.text()
    on_scene.tap("Back", "Positions", "Transfer command")
    for line in ("1 black (1 died after triage)", "1 green (1 refused care)", "Pat Example · Responder"):
        assert line in on_scene.text()


def test_a_hospital_that_was_only_typed_is_on_the_worksheet_with_what_it_was_sent(on_scene):
    record(on_scene, do.Depart("Medic 7", (do.LoadItem(color=Color.RED, count=2),), "Mercy"))
    assert "2 sent. Tap to list it" in on_scene.text()
    assert on_scene.faults_on_every_screen() == []
    on_scene.tap("Mercy", within="Hospitals: beds left")
    assert on_scene.incident.hospitals.get("Mercy").listed
