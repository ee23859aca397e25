import datetime as dt

import pytest
from PIL import Image

from mci_tablet.incident import actions as do
from mci_tablet.incident.maps.state import maps_of
from mci_tablet.planning.library import PlanLibrary
from mci_tablet.settings import ListedHospital, ListedUnit
from mci_tablet.ui.pages.plans.parts import PARTS
from tests.paper import reading
from tests.ui.planner import open_sample, pin, plans_of

GROUPS = {
    "Medical carts": range(41, 46),
    "Bike team": range(51, 56),
    "Strike team": (61, 62),
    "Radio": (),
    "Fire": (1, 2),
}


def add_rows(officer, part, rows):
    """Each row is its name, the answer to the question that follows, then (field, value) pairs and flags to tap."""
    (one,) = (each.one for each in PARTS if each.title == part)
    officer.tap(part, f"Add {one}")
    for number, (name, answer, *more) in enumerate(rows):
        if number:
            officer.tap("Add another")
        if "Other…" in officer.text():
            officer.tap("Other…")
        officer.type(name)
        officer.tap(answer) if part == "Ambulances and crews" else officer.type(answer)
        for step in more:
            if isinstance(step, str):
                officer.tap(step)
            else:
                officer.tap(step[0])
                officer.tap(step[1]) if step[0] in ("Group", "Radio channel") else officer.type(step[1])
    officer.tap("Back", "Back")


def add_sentences(officer, part, one, sentences):
    officer.tap(part)
    for sentence in sentences:
        officer.tap(f"Add {one}")
        officer.type(sentence)
    officer.tap("Back")


def fill(officer, *pairs):
    for label, value in pairs:
        officer.tap(label)
        officer.type(value)


def test_a_full_parade_plan_is_entered_printed_and_declared_and_a_victim_goes_to_its_hospital(officer, tmp_path):
    officer.tap("Planned events", "New plan")
    officer.enter("Lantern Parade")
    month = (dt.datetime.now().astimezone().replace(day=1) + dt.timedelta(days=62)).date()
    officer.tap("Event", "Date", f"{month:%B %Y}", "18", "Starts")
    officer.enter(1400)
    officer.tap("Ends")
    officer.enter(2300)
    fill(officer, ("Location", "River Road"), ("Weather", "Clear, high 82"), ("Prepared by", "Lt. Alex Sample"))
    fill(officer, ("Approved by", "Chief Robin Example"), ("Situation", "A crowd of 90,000"))
    officer.tap("Back")
    add_sentences(officer, "Objectives", "objective", [f"Objective number {n}" for n in range(5)])
    add_sentences(officer, "Safety message", "safety point", [f"Safety point {n}" for n in range(4)])
    add_sentences(officer, "Medical procedures", "procedure", [f"Procedure number {n}" for n in range(5)])
    titles = ("Command", "Safety officer", "Public information", "Operations chief", "Logistics chief", "Food unit")
    add_rows(officer, "Positions", [(title, f"Officer Sample {n}") for n, title in enumerate(titles)])
    add_rows(
        officer, "Radio channels", [("Parade 1", "Command", ("Frequency or zone", "Zone E")), ("Parade 2", "Tactical")]
    )
    add_rows(
        officer, "Groups", [(g, f"Leader Example {n}", ("Radio channel", "Parade 2")) for n, g in enumerate(GROUPS)]
    )
    units = [
        (f"Unit {n}", "ALS transport" if 41 <= n <= 43 else "Other", ("Group", group), ("Crew", f"Crew Madeup {n}"))
        for group, numbers in GROUPS.items()
        for n in numbers
    ]
    add_rows(officer, "Ambulances and crews", units)
    add_rows(officer, "Agency representatives", [(f"Agency {n}", f"Rep Invented {n}") for n in range(6)])
    add_rows(officer, "Aid stations", [("Water stop", "By the bridge", "Paramedics")])
    add_rows(officer, "Egress points", [(f"{side} egress", f"{side} gate") for side in ("North", "East", "South")])
    more = (("Minutes by air", 4), ("Phone", "555-0100"), ("Address", "1 Sample Way"), "Helipad")
    hospitals = [(f"Hospital {n}", 5 * n, *more) for n in (2, 3, 4, 5)]
    add_rows(
        officer,
        "Hospitals",
        [
            *hospitals,
            ("Riverside Trauma", 9, "Trauma center", ("Trauma level", "II"), "Burn center", "Burn center", "Helipad"),
        ],
    )
    add_sentences(officer, "MCI contingency", "step", ["Outside units go to Staging"])
    officer.tap("MCI contingency")
    fill(officer, ("Staging area", "Depot lot"), ("Helispot", "Ball field"))
    officer.tap("Back", "Maps")
    Image.new("RGB", (800, 600), "tan").save(tmp_path / "route.png")
    for division in ("North", "Central", "South"):
        officer.tap("Maps", "Add another map")
        officer.type(division)
        officer.tap("Maps", "Choose a picture")
        officer.pick(tmp_path / "route.png")
        for n, kind in enumerate(("Division", "Egress", "Staging", "Helispot", "Closure")):
            pin(officer, 0.1 + n / 6, 0.1 + n / 6, kind)
    officer.tap("Back", "Print")
    officer.wait_for_jobs()

    pdf = officer.window.stack.top.pdf
    text = reading.text(pdf.data)
    assert reading.faults(pdf.data) == []
    assert f"{month:%Y-%m}-18 14:00 to 23:00" in text
    typed = ["Objective number 4", "Safety point 3", "Procedure number 4", "Food unit Officer Sample 5", "Zone E"]
    typed += [
        "Crew Madeup 62",
        "Rep Invented 5",
        "Water stop By the bridge Yes",
        "South gate",
        "Depot lot",
        "Ball field",
    ]
    typed += ["Hospital 5 1 Sample Way 555-0100 4 25 Yes", "Riverside Trauma 9 Level II No Yes", "Clear, high 82"]
    assert [words for words in typed if words not in text] == []

    officer.tap("Back")
    before = officer.taps
    officer.tap("Declare MCI")
    incident = officer.incident
    assert officer.taps == before + 1
    assert (incident.name, incident.command.text("staging_area")) == ("Lantern Parade", "Depot lot")
    assert incident.command.holder("command") == "Officer Sample 0"
    assert (len(list(incident.units)), len(incident.hospitals)) == (14, 5)
    assert [(map.name, len(map.pins), bool(map.picture)) for map in maps_of(incident)][2] == ("South", 5, True)

    officer.session.do(do.Intake("7", color="red"))
    officer.tab("Transport")
    officer.tap("7", "Depart")
    (trip,) = incident.trips
    assert (trip.unit, trip.hospital) == ("Unit 41", "Riverside Trauma")


def test_an_edit_is_on_disk_at_once_and_undo_takes_it_back(officer):
    open_sample(officer)
    officer.tap("Egress points", "East egress", "Remove")
    assert [one.name for one in plans_of(officer)[0].egress] == ["West egress", "South egress"]
    assert "remove East egress" in officer.text()
    officer.tap("Undo edit")
    assert len(plans_of(officer)[0].egress) == 3


def test_undoing_a_new_row_closes_its_page(officer):
    open_sample(officer)
    officer.tap("Egress points", "Add egress point")
    officer.type("River gate")
    officer.tap("Back", "Undo edit")
    assert "Add egress point" in officer.text()
    assert "River gate" not in officer.text()


def test_the_keys_stop_where_a_save_would_refuse_so_no_typing_is_lost(officer):
    open_sample(officer)
    officer.tap("Event")
    fill(officer, ("Prepared by", "x" * 130), ("Weather", "y" * 1500))
    (plan,) = plans_of(officer)
    assert (len(plan.prepared_by), len(plan.weather)) == (120, 1500)


def test_a_second_unit_of_one_name_is_refused_and_said(officer):
    open_sample(officer)
    officer.tap("Ambulances and crews", "Add unit")
    officer.type("medic21")
    assert '"medic21" is there already' in officer.said
    assert len(plans_of(officer)[0].units) == 11


def test_the_tablets_directory_fills_in_a_hospital_and_a_unit(officer):
    listed = ListedHospital("Bayside", 14, has=("burn",), phone="555-0199")
    officer.session.data_folder.change(hospitals=(listed,), units=(ListedUnit("Rescue 9", "als", "Sample City"),))
    open_sample(officer)
    officer.tap("Hospitals", "Add hospital", "Bayside", "Back", "Back", "Ambulances and crews", "Add unit", "Rescue 9")
    (plan,) = plans_of(officer)
    assert (plan.hospitals[-1].minutes, plan.hospitals[-1].has, plan.units[-1].type) == (14, ("burn",), "als")


def test_a_plan_is_copied_for_next_year(officer):
    open_sample(officer)
    officer.tap("Copy or send", "Copy for next time")
    copy, old = plans_of(officer)
    assert (copy.name, copy.date, copy.units) == ("Sample City Founders Parade 2028", None, old.units)
    assert "Founders Parade 2028" in officer.text()


def test_a_plan_passes_to_another_tablet_as_a_file(launch, tmp_path):
    one, other = launch(tmp_path / "one"), launch(tmp_path / "other")
    open_sample(one)
    one.tap("Copy or send", "Send as a file")
    one.pick(tmp_path)
    one.tap("Save here")
    other.tap("Planned events", "From a file")
    other.pick(tmp_path / "Sample City Founders Parade 2027.mciplan")
    assert plans_of(other) == plans_of(one)
    assert "Founders Parade 2027" in other.text()


def test_a_removed_plan_is_put_back_with_a_tap(officer):
    open_sample(officer)
    officer.tap("Copy or send", "Remove this plan")
    assert plans_of(officer) == []
    officer.tap("Removed: Sample City")
    assert len(plans_of(officer)) == 1


def test_a_plan_that_cannot_be_read_is_listed_with_its_reason(officer):
    library = PlanLibrary(officer.session.data_folder)
    library.add_sample()
    (library.folder / "broken.mciplan").write_text("{")
    officer.tap("Planned events")
    assert "Founders Parade" in officer.text()
    officer.tap("A plan cannot be read")
    assert "is damaged" in officer.text()


def test_a_plan_joins_an_incident_that_was_opened_without_it(on_scene):
    on_scene.session.do(do.HoldPosition("command", "First Sample"))
    on_scene.tab("More")
    open_sample(on_scene)
    on_scene.tap("Use here")
    command = on_scene.incident.command
    assert (command.holder("command"), command.level, len(on_scene.incident.hospitals)) == ("First Sample", 2, 5)


def test_a_plan_is_run_as_a_drill(officer):
    open_sample(officer)
    officer.tap("Copy or send", "Run as a drill")
    assert officer.incident.drill


TOURS = [
    ("Event",),
    ("Event", "Date"),
    ("Objectives",),
    ("Objectives", "1. Reach"),
    ("Ambulances and crews",),
    ("Ambulances and crews", "Cart 41"),
    ("Hospitals",),
    ("Hospitals", "Harbor Trauma"),
    ("MCI contingency",),
    ("Copy or send",),
    ("Maps", "Staging"),
    ("Maps", "Maps"),
    (),
]


@pytest.mark.parametrize("taps", TOURS, ids=" > ".join)
def test_every_page_of_a_full_plan_fits_every_screen(on_scene, taps):
    on_scene.tab("More")
    open_sample(on_scene)
    on_scene.tap(*taps)
    assert on_scene.faults_on_every_screen() == []


def test_the_pages_of_an_empty_plan_fit_and_say_what_to_do(officer):
    officer.tap("Planned events")
    assert "No plans yet" in officer.text()
    assert officer.faults_on_every_screen() == []
    officer.tap("New plan")
    officer.type("Fair")
    assert "the plan has no hospitals, ambulances, staging area, helispot" in officer.text()
    assert officer.faults_on_every_screen() == []
    officer.tap("Hospitals")
    assert 'Tap "Add hospital"' in officer.text()
    assert officer.faults_on_every_screen() == []
