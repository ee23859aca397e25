import pytest

from mci_tablet.incident import actions as do
from mci_tablet.incident.staging.state import LOADING
from mci_tablet.protocol.terms import Color, Place
from mci_tablet.ui.pages.transport.load_victims import _in_turns
from mci_tablet.ui.shell.memory import Memo
from tests.tablets import tablet
from tests.ui.scanning import scan


@pytest.fixture
def transport(in_drill):
    in_drill.tab("Transport")
    return in_drill


def last_trip(officer):
    return officer.incident.trips.including_cancelled[-1]


def test_the_suggested_load_unit_and_hospital_leave_in_two_taps_with_their_reason(transport):
    transport.tap("Take the suggested load")
    assert "Suggested: trauma center, has room" in transport.text()
    assert "No cardiac care there: ask Medical Control" in transport.text()
    transport.tap("Depart")
    trip = last_trip(transport)
    assert (trip.unit, trip.hospital) == ("Medic 12", "Harbor Trauma")
    assert trip.colors == {Color.RED: 1, Color.YELLOW: 1, Color.GREEN: 1}


def test_ribbons_and_a_new_tag_leave_straight_from_the_site_without_adding_victims(transport):
    transport.tap("R 1", "Red ribbon", "G 9", "Key a tag", "7", "7", "YELLOW", "77 is right", "Depart")
    assert [(each.victim.tag, each.color) for each in last_trip(transport).passengers] == [
        (None, Color.RED),
        (None, Color.GREEN),
        ("77", Color.YELLOW),
    ]
    assert len(transport.incident.victims) == 40


def test_a_police_car_takes_someone_of_unknown_color_to_an_unlisted_hospital(transport):
    transport.tap("Busload", "Not counted before", "UNKNOWN", "Just 1", "Other vehicle", "Police car", "Other hospital")
    transport.type("County General")
    transport.tap("Depart")
    assert transport.incident.units.get("Police car 1").type == "police"
    assert transport.incident.hospitals.get("County General").sent == {Color.UNKNOWN: 1}


def test_a_helicopter_is_sent_only_where_there_is_a_helipad(transport):
    transport.session.do(do.ListHospital("Northside", has=()))
    transport.tap("1051", "Other vehicle", "Air 1")
    assert transport.find("Northside")[1].words[1].startswith("No helipad")
    transport.tap("Depart")
    assert (last_trip(transport).hospital, last_trip(transport).leg.air) == ("St. Anne", True)


def test_a_hospital_on_divert_needs_a_reason_which_is_one_tap_and_logged(transport):
    transport.tap("1050", "Lakeview", "Depart")
    assert "Lakeview is on divert" in transport.text()
    transport.tap("Back")
    assert transport.incident.victims.find("1050").on_scene
    transport.tap("Depart", "Medical Control's order")
    assert last_trip(transport).leg.override == "Medical Control's order"


def test_a_contaminated_load_goes_once_all_aboard_have_had_decon(transport):
    transport.session.do(do.SizeUp(hazards=("contamination",)))
    transport.tap("1050", "Depart", "All aboard have had decon")
    assert (last_trip(transport).leg.override, bool(transport.incident.victims.find("1050").decon)) == ("", True)


def test_a_row_of_the_log_is_corrected_and_its_trip_cancelled(transport):
    transport.tap("Log 5B", "1055", "Wrong hospital", "Northside", "1053", "Not on this trip", "Add a victim")
    transport.key("1056")
    transport.tap("Load: 1056")
    trip = last_trip(transport)
    assert (trip.hospital, [each.victim.tag for each in trip.passengers]) == ("Northside", ["1055", None, "1056"])
    assert transport.incident.hospitals.get("Northside").sent[Color.RED] == 1
    transport.tap("Cancel trip")
    assert transport.incident.victims.find("1055").place is Place.TREATMENT
    assert not transport.incident.hospitals.get("Northside").sent
    assert len(transport.incident.victims) == 40


def test_a_unit_diverts_arrives_comes_back_and_goes_again(transport):
    transport.tap("En route", "Medic 7  Divert", "Northside", "Medic 7  Next", "Medic 7  Next")
    transport.tap("Load", "1051", "Medic 7", "Depart")
    first, second = transport.incident.units.get("Medic 7").trips
    assert (first.hospital, bool(first.arrived), second.arrived) == ("Northside", True, None)


def test_a_second_transfer_keeps_the_victim_counted_once(transport):
    transport.tap("Log 5B", "1055", "1055", "Send onward", "Depart", "Second transfer")
    assert len(transport.incident.victims.find("1055").boardings) == 2
    assert transport.incident.tally[Color.RED].transported == 4


def test_a_victim_who_left_on_another_tablets_unit_comes_off_the_load(transport):
    transport.tap("1050", "1047")
    other = tablet(transport.session.logbook, "B")
    other.do(do.Depart("Medic 15", ("1050",), "Northside"))
    transport.session.logbook.receive(other.store.records())
    assert "1050 has left on another unit" in transport.said
    transport.tap("Depart")
    assert [each.victim.tag for each in last_trip(transport).passengers] == ["1047"]


def test_mettag_receipts_are_ticked_where_the_profile_has_them(officer):
    officer.session.data_folder.change(profile="miami-dade")
    officer.tap("5–10")
    trip = officer.session.do(do.Depart("R1", ("5",), "Sample General"))
    officer.tab("Transport", "Log 5B")
    officer.tap("R1", "Transport receipt", "Ambulance receipt")
    assert all(officer.incident.command.ticked(f"receipt/{trip.id}/{which}") for which in ("transport", "ambulance"))


def test_staging_sees_the_route_and_the_request_and_its_unit_comes_first(transport):
    transport.tap("Set-up", "Route to loading")
    transport.type("Left at the cones")
    transport.tap("Ask Staging for units", "ALS transport", "Just 1")
    transport.tab("Staging")
    assert "Left at the cones" in transport.text()
    transport.tap("Medic 15", "To the loading area", "1 × ALS transport", "Sent")
    assert "units-asked" not in [alert.kind for alert in transport.session.alerts()]
    transport.tab("Transport", "Load")
    transport.tap("1050", "Depart")
    assert last_trip(transport).unit == "Medic 15"


def test_a_victim_tagged_at_the_site_is_offered_rather_than_counted_again(on_scene):
    on_scene.session.do(do.Triage("501", color=Color.RED))
    on_scene.tab("Transport", "R 1")
    assert "Adds a victim" in on_scene.find("Another red")[1].words[1]
    on_scene.tap("501", "Other vehicle", "Police car", "Other hospital")
    on_scene.type("General")
    on_scene.tap("Depart")
    assert on_scene.incident.tally[Color.RED] == (0, 0, 0, 1)


def test_a_scan_on_an_old_trips_page_asks_before_anyone_is_put_on_it(transport):
    transport.tap("Log 5B", "1055")
    scan(transport, "1050")
    assert transport.incident.victims.find("1050").on_scene
    transport.tap("Onto the next load", "Depart")
    assert [each.victim.tag for each in last_trip(transport).passengers] == ["1050"]


def test_a_suggestion_that_the_crew_may_have_heard_does_not_change_under_the_officer(transport):
    transport.tap("1050")
    assert "Medic 12 to Harbor Trauma" in transport.text()
    transport.session.do(do.AssignUnit("Medic 15", LOADING))
    transport.session.do(do.SetCapacity("Harbor Trauma", red=0))
    assert "No room for red" in transport.find("Medic 12 to Harbor Trauma")[1].words[2]
    transport.tap("Depart")
    assert (last_trip(transport).unit, last_trip(transport).hospital) == ("Medic 12", "Harbor Trauma")


def test_a_victim_on_the_load_stays_in_sight_when_others_become_more_urgent(on_scene):
    for tag in "12345":
        on_scene.session.do(do.Intake(tag, color=Color.RED))
    on_scene.tab("Transport", "3")
    for tag in "45":
        on_scene.session.do(do.DescribeVictim(tag, ready=True))
    assert on_scene.find("3", within="Victims")[1].words[0] == "3"


def test_a_new_tag_on_the_load_keeps_the_color_that_treatment_has_given_it_since(transport):
    transport.tap("Key a tag", "7", "7", "Not counted before", "77 is right", "GREEN")
    transport.session.do(do.Intake("77", color=Color.RED))
    transport.tap("Depart")
    assert last_trip(transport).colors == {Color.RED: 1}


def test_a_busload_keyed_wrong_is_keyed_again(transport):
    transport.tap("Busload", "Green ribbons", "Just 9", "9 without a tag", "6", "OK", "Depart")
    assert last_trip(transport).colors == {Color.GREEN: 6}


def test_a_portrait_screen_has_room_to_pick_a_load(transport):
    transport.resize(800, 1280)
    assert {"1058", "1050", "1047", "1051"} <= set(transport.text().split(" | "))


def test_a_half_made_load_is_there_after_a_restart_unless_it_has_left(transport, launch, qtbot):
    transport.tap("1050", "G 9", "St. Anne")
    qtbot.waitUntil(lambda: "St. Anne" in transport.session.memory[Memo.LOAD])
    transport.window.close()
    again = launch()
    assert "Medic 12 to St. Anne" in again.text()
    kept = again.session.memory[Memo.LOAD]
    again.tap("Depart")
    again.window.close()
    again.session.memory[Memo.LOAD] = kept  # As if killed before it could be rubbed out.
    assert "without a tag" not in launch().text()


def test_the_busload_counts_a_trapped_ribbon_as_at_the_site(in_drill):
    in_drill.tab("Transport", "Busload")
    assert in_drill.find("Red ribbons")[1].words[1] == "1 at the site; pick 1 from the list"
    assert in_drill.find("Green ribbons")[1].words[1] == "9 at the site"


def test_a_trip_changes_units_and_both_are_on_the_log(transport):
    sent = transport.incident.hospitals.get("Harbor Trauma").sent
    transport.tap("En route", "Medic 9", "Changed units", "All 3 aboard", "Medic 15", "Harbor Trauma", "Back")
    assert transport.incident.hospitals.get("Harbor Trauma").sent == sent
    assert transport.find("Medic 9  Hospital")[1].words[1].endswith("on the way")
    assert "Changed to Medic 15" in transport.text()
    transport.tap("Log 5B")
    assert transport.text().count("Changed to Medic 15") == 3


@pytest.mark.parametrize(("answer", "trips"), [("Changed units", 2), ("Was never on Medic 9", 1)])
def test_sending_someone_whose_trip_is_open_asks_which_it_is(transport, answer, trips):
    reds = sum(hospital.sent[Color.RED] for hospital in transport.incident.hospitals)
    scan(transport, "1055")
    transport.tap("Depart", answer)
    assert len(transport.incident.victims.find("1055").boardings) == trips
    assert sum(hospital.sent[Color.RED] for hospital in transport.incident.hospitals) == reds


@pytest.mark.parametrize(("answer", "hospitals"), [("Second transfer", 2), ("Wrong hospital", 1)])
def test_divert_on_a_delivered_victim_keeps_the_arrival(transport, answer, hospitals):
    transport.tap("En route", "Medic 4", "Divert", answer)
    assert "R 2" in transport.find("Northside")[1].words[1]
    transport.tap("Northside")
    trips = transport.incident.units.get("Medic 4").trips
    assert (len(trips), bool(trips[0].arrived), trips[-1].hospital) == (hospitals, True, "Northside")


def test_a_unit_corrected_to_a_helicopter_that_nobody_logged_is_one(transport):
    transport.tap("En route", "Medic 9", "Wrong unit", "Helicopter")
    transport.type("Sky 2")
    assert (transport.incident.units.get("Sky 2").type, last_trip(transport).leg.air) == ("air", True)


def test_en_route_shows_who_is_aboard_as_they_are_now(transport):
    transport.session.do(do.Triage("1053", color=Color.RED))
    transport.tap("En route", "Medic 9", "Died", "1055", "Back")
    assert transport.find("Medic 9")[1].words[1] == "1 red, 1 green, 1 black"


@pytest.mark.parametrize(
    ("answer", "unit"), [(["It is back"], "Medic 9"), (["Another Medic 9", "Not known"], "Medic 9 (no. 2)")]
)
def test_loading_a_call_sign_that_is_still_out_asks_whether_it_is_another_unit(transport, answer, unit):
    transport.tap("1050", "Other vehicle", "Medic 9", "Depart", *answer)
    assert last_trip(transport).unit == unit
    still_open = [victim.tag for trip in transport.incident.units.open_trips for victim in trip.aboard]
    assert ("1055" in still_open) == (unit != "Medic 9")


def test_a_suggestion_that_goes_on_divert_is_dropped_and_the_officer_is_told(transport):
    transport.tap("1050")
    transport.tab("Med Comm", "Harbor Trauma")
    transport.tap("On divert")
    transport.tab("Transport")
    assert "Medic 12 to Northside" in transport.text()
    assert transport.said == "Harbor Trauma has gone on divert. Now suggested: Northside."


def test_loading_one_of_two_who_go_together_offers_the_other(transport):
    transport.session.do(do.DescribeVictim("1047", goes_with="1050"))
    transport.tap("1050")
    assert "1047 goes with 1050" in transport.text()
    transport.tap("Medic 12 to", "Depart")
    assert [each.victim.tag for each in last_trip(transport).passengers] == ["1050", "1047"]


def test_with_a_crowd_waiting_every_color_is_in_view_and_one_tap_narrows_to_it(on_scene):
    for number in range(30):
        on_scene.session.do(do.Intake(f"T{number:02}", color=[Color.RED, Color.YELLOW, Color.GREEN][number // 10]))
    on_scene.go("transport", "Load")
    assert {"T00", "T10", "T20"} <= set(on_scene.text().split(" | "))
    assert on_scene.faults_on_every_screen() == []
    on_scene.tap("Only green")
    assert {"T20", "T21", "T22"} <= set(on_scene.text().split(" | "))


def test_a_second_unit_of_one_call_sign_is_asked_its_agency_on_departing(on_scene):
    for action in (do.Depart("Rescue 7", ("1",), "Mercy"), do.Intake("2", color=Color.RED)):
        on_scene.session.do(action)
    on_scene.tab("Transport")
    on_scene.tap("2", "Other vehicle", "Rescue 7")
    assert "not a listed" not in on_scene.text()
    on_scene.tap("Depart", "Another Rescue 7")
    on_scene.type("County")
    on_scene.tap("En route", "Rescue 7 (no. 1)", "Agency")
    on_scene.type("City")
    assert [unit.name for unit in on_scene.incident.units] == ["Rescue 7 (City)", "Rescue 7 (County)"]


@pytest.mark.parametrize("taps", [("Medic 9", "Out of service", "Back"), ("Medic 9  Divert",)])
def test_a_unit_that_broke_down_is_out_of_service_until_it_is_logged_in(transport, taps):
    transport.session.do(do.ChangeUnit("Medic 15", unit="Medic 9"))
    transport.tap("En route", *taps)
    assert transport.incident.units.get("Medic 9").status == "out-of-service"
    assert "Medic 9" not in transport.text().split(" | ")
    transport.session.do(do.StageUnit("Medic 9"))
    assert transport.incident.units.get("Medic 9").status == "staged"


def test_a_crowded_list_takes_the_colors_in_turns_until_each_runs_out():
    assert _in_turns([["r1", "r2"], ["y1", "y2", "y3", "y4"], ["g1", "g2"], ["u1"]]) == [
        *("r1", "y1", "g1", "u1"),
        *("r2", "y2", "g2"),
        *("y3", "y4"),
    ]


def test_no_hospital_looks_picked_until_there_is_a_load_to_suggest_it_for(transport):
    def picked():
        hospitals, _ = transport.find("Harbor Trauma")
        return [shown.title for _, shown in hospitals._in_view() if shown.tone == "picked"]

    assert picked() == []
    transport.tap("Take the suggested load")
    assert picked() == ["Harbor Trauma"]
