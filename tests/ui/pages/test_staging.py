def test_units_come_in_are_described_and_go_out_and_log_7a_shows_it(on_scene):
    on_scene.tab("Staging", "Unit in")
    on_scene.tap("Engine", "3", "In", "Engine 3", "Officer in charge")
    on_scene.type("Lt. Sample")
    on_scene.tap("Assign elsewhere", "Litter bearers", "Unit in", "Engine 3", "Log 7A")
    first, second = on_scene.incident.units.visits
    assert (first.to, second.assigned) == ("Litter bearers", None)
    assert on_scene.text().count("Lt. Sample") == 2
    assert on_scene.incident.units.arrived == {"suppression": 1}


def test_units_stand_by_kind_with_next_up_and_the_reserve_is_watched(in_drill):
    in_drill.tab("Staging")
    rows = in_drill.find("Medic 12")[0]
    assert [(t.words[0], "next up" in t.words[1]) for t in rows.targets()][:3] == [
        ("Medic 12", True),
        ("Medic 15", False),
        ("BLS 3", True),
    ]
    assert "The reserve is met" in in_drill.text()
    in_drill.tap("Medic 12", "To the loading area", "BLS 3", "Demobilize")
    assert "Under the reserve: 1 of 2 transport units" in in_drill.text()


def test_a_unit_on_its_own_fire_assignment_is_left_out_of_the_plan(in_drill):
    in_drill.tab("Staging", "Log 7A")
    in_drill.tap("Engine 8", "Fire assignment")
    assert in_drill.incident.units.arrived["suppression"] == 3


def test_a_unit_logged_in_error_is_struck_from_its_row(in_drill):
    in_drill.tab("Staging", "Log 7A")
    in_drill.tap("Bus 9", "Entries", "Bus 9", "Strike this entry out")
    assert in_drill.incident.units.get("Bus 9") is None


def test_a_call_sign_that_is_out_on_a_trip_asks_whether_it_is_back_or_another_agencys(in_drill):
    in_drill.tab("Staging", "Unit in")
    in_drill.tap("Medic 9", "Another Medic 9", "Other…")
    in_drill.type("Bay City")
    assert [unit.status for unit in in_drill.incident.units.with_call_sign("Medic 9")] == ["transporting", "staged"]
    in_drill.tap("Unit in", "Medic 7", "It is back")
    assert [unit.status for unit in in_drill.incident.units.with_call_sign("Medic 7")] == ["staged"]
    assert [trip.unit for trip in in_drill.incident.units.open_trips] == ["Medic 9"]
