from mci_tablet.incident import actions as do
from mci_tablet.incident.command import duties, response
from mci_tablet.incident.command.dispatch import dispatch_is_behind
from mci_tablet.protocol.terms import Color
from mci_tablet.ui.widgets import Rows
from tests.ui.scanning import scan


def test_the_size_up_is_entered_and_its_duties_tick_themselves(on_scene):
    on_scene.tap("Size-up", "Place")
    on_scene.enter("Pier 9")
    on_scene.tap("Wind", "From the west", "Kind of injuries", "burns", "Hazards", "Contamination", "Done")
    on_scene.tap("Special needs", "Hazmat", "Extrication", "Done", "Staging area")
    on_scene.enter("Lot B")
    on_scene.tap("Zones", "Hot zone")
    on_scene.type("The warehouse")
    on_scene.tap("Exposure to", "Chlorine", "Back", "Duties")
    command = on_scene.incident.command
    fields = ("location", "wind", "injuries", "staging_area", "hot_zone", "agent")
    assert [command.text(name) for name in fields] == [
        "Pier 9",
        "From the west",
        "burns",
        "Lot B",
        "The warehouse",
        "Chlorine",
    ]
    assert (command.hazards, command.words("needs")) == (("contamination",), ("Hazmat", "Extrication"))
    assert "from the record" in on_scene.find("Name a staging area")[1].words[1]
    assert "FOG 8" in on_scene.text()


def test_a_tick_records_who_and_when_and_can_be_taken_off(on_scene):
    on_scene.session.do(do.HoldPosition("command", "Capt. Example"))
    on_scene.tap("Duties", "Take a safe, fixed, visible post")
    (ticked,) = [each for each in duties.progress(on_scene.incident, "first") if each.done and not each.by_itself]
    assert f"{ticked.done.time} · Capt. Example" in on_scene.text()
    on_scene.tap("Take a safe, fixed, visible post")
    assert "Capt. Example" not in on_scene.text()


def test_an_upgrade_shows_what_more_to_ask_for_with_teams_spelled_out(in_drill):
    in_drill.tap("All", "Change level")
    assert "Ask for 12 ALS transport, 19 BLS transport" in in_drill.text()
    in_drill.tap("Level 4", "Request the rest")
    assert "5 × MCI task force: 2 ALS transport, 2 BLS transport, 1 Suppression each" in in_drill.text()
    in_drill.tap("Requested")
    assert not any(line.to_ask for line in response.plan(in_drill.incident))
    in_drill.tap("Metropolitan Medical", "Change level", "Level 3")
    assert in_drill.incident.command.ticked("notify/mmrs")
    assert in_drill.incident.command.level == 3


def test_a_position_is_filled_handed_over_and_grows_the_chart(on_scene):
    on_scene.tap("Worksheet", "Positions", "Safety officer")
    on_scene.type("Lt. Sample")
    on_scene.tap("Safety officer", "Hand over")
    on_scene.type("Lt. Example")
    assert "Lt. Example · from Lt. Sample" in on_scene.text()
    on_scene.tap("Another position")
    on_scene.type("Boat group")
    on_scene.tap("Medical")
    on_scene.type("FF Specimen")
    chart = {seat.title: seat.reports_to for seat in on_scene.incident.command.chart()}
    assert (chart["Safety officer"], chart["Boat group"]) == ("command", "medical")


def test_the_status_report_remembers_what_dispatch_was_told(in_drill):
    in_drill.tap("Read out status")
    assert "40 victims: 7 red, 14 yellow, 17 green, 2 black" in in_drill.text()
    in_drill.tap("Communication Center has heard it")
    assert not dispatch_is_behind(in_drill.incident)
    in_drill.tap("Read out status")
    assert "Last told" in in_drill.text()


def test_emergency_traffic_shows_on_every_tab_and_leads_to_a_roll_call(in_drill):
    in_drill.tap("Emergency traffic", "Collapse", "Evacuate", "Signal vehicle", "Engine 5")
    assert "Engine 5 sounds the signal" in in_drill.text()
    assert "1 s on, 1 s off, for 30 s" in in_drill.text()
    in_drill.tap("Roll call (PAR)", "Engine 1")
    assert "Engine 1" not in in_drill.incident.command.roll_call.missing
    assert "Engine 5" in in_drill.incident.command.roll_call.missing
    in_drill.tab("Supply", "EVACUATE: Collapse")
    in_drill.tap("All clear")
    assert "EVACUATE" not in in_drill.text()


def test_a_note_joins_the_timeline_and_an_old_entry_can_be_struck(in_drill):
    in_drill.tap("Timeline", "Add a note")
    in_drill.enter("Road shut.")
    assert "Note: Road shut." in in_drill.text()
    in_drill.tap("Medic 4 arrived", "Strike this entry out")
    assert in_drill.incident.units.get("Medic 4").status == "transporting"


def test_a_required_notification_is_an_alert_until_each_is_ticked(on_scene):
    required = [notice.title for notice in response.notices(on_scene.incident) if notice.required]
    on_scene.tap("alert", f"{len(required)} required notification", *required, "Done")
    assert on_scene.session.alerts() == []


def test_duties_open_at_the_first_one_left_to_do(on_scene):
    on_scene.resize(1024, 768)
    on_scene.go("command", "Duties")
    on_scene.tap("FOG 1")
    statuses = duties.progress(on_scene.incident, "1")
    for each in statuses[:4]:
        on_scene.session.do(do.TickDuty("1", each.duty.key))
    on_scene.tap("Timeline", "Duties")
    (rows,) = on_scene.visible(Rows)
    first_left = next(each for each in statuses[4:] if not each.done)
    assert rows.targets()[0].words[0] == first_left.duty.order


def test_the_timeline_narrows_by_tag_color_unit_hospital_and_kind(on_scene):
    def listed():
        (rows,) = on_scene.visible(Rows)
        return [on_scene.incident.entries[stamp.id].action for stamp in rows.items]

    for action in (
        do.Intake("101", color=Color.RED),
        do.Intake("202", color=Color.GREEN),
        do.StageUnit("Medic 4", "als"),
        do.SetCapacity("Harbor", 2),
        do.Depart("Medic 4", ("101",), "Harbor"),
        do.Arrive(unit="Medic 4"),
        do.AddNote("Road shut."),
    ):
        assert on_scene.session.do(action)
    on_scene.tap("Timeline", "Only green")
    assert listed() == ["intake"]
    on_scene.tap("Show all", "By unit", "Medic 4")
    assert listed() == ["arrive", "depart", "unit"]
    on_scene.tap("Show all", "By hospital", "Harbor")
    assert listed() == ["arrive", "depart", "capacity"]
    on_scene.tap("Show all", "By kind", "Notes")
    assert listed() == ["note"]
    on_scene.tap("Show all")
    scan(on_scene, "101")
    assert listed() == ["arrive", "depart", "intake"]
    on_scene.session.do(do.RecordVitals("101", pulse=90))
    assert listed()[0] == "vitals"


def test_closing_lists_who_is_unaccounted_for_and_can_be_reopened(in_drill):
    in_drill.tap("Timeline", "Close incident")
    assert (
        "28 living victims on scene · 2 dead, not yet reported to the medical examiner" in in_drill.text()
    )  # 30 victims, an area and two units on the road.
    in_drill.tap("Hold the hot wash", "Demobilize units", "Engine 5", "Back", "Close it")
    assert in_drill.incident.command.closed
    assert in_drill.incident.command.ticked("closing/hot-wash")
    assert in_drill.incident.units.get("Engine 5").status == "demobilized"
    in_drill.tap("Reopen")
    assert not in_drill.incident.command.closed
