import re
from pathlib import Path

import pytest
from msgspec.structs import replace

from mci_tablet.files import shipped
from mci_tablet.incident import actions as do
from mci_tablet.incident.maps.state import Map, Pin
from mci_tablet.paper.catalog import sheets_pdf
from mci_tablet.paper.ics import SHEETS
from mci_tablet.paper.ics.plan import plan_pdf
from mci_tablet.paper.packet import packet_pdf
from mci_tablet.planning import plan as model
from tests.paper import incidents, reading

SAMPLE = shipped("resources") / "plans" / "sample-parade.mciplan"


def printed(logbook, number):
    data = sheets_pdf(incidents.source(logbook), [number]).data
    assert reading.faults(data) == []
    return reading.text(data)


def test_a_plan_prints_as_one_document_in_order_with_its_profiles_appendix():
    data = plan_pdf(model.read_plan(SAMPLE), incidents.source(profile="lee", paper="a4")).data
    marks = reading.bookmarks(data)
    order = list(dict.fromkeys(title.split(":")[0] for title, _ in marks))
    assert order[:10] == ["Cover", *(f"ICS {n}" for n in (201, 202, 203, 204, 205, 206, 208)), "Map", "Appendix"]
    assert "FOG 7" in order
    pages = reading.pages(data)
    first = {title: pages[page] for title, page in marks}
    assert "Ask for units through Lee Control" in first["Appendix: MCI Contingency"]
    assert "Bike 51" in (bikes := first["ICS 204: Assignment List: Bike team"])
    assert "Cart 41" not in bikes
    assert f"ICS 206 Medical Plan {dict(marks)['ICS 206: Medical Plan'] + 1}" in pages[0]
    assert reading.faults(data) == []


def test_the_appendix_has_the_response_plan_the_triage_charts_and_the_plans_own_officers():
    data = plan_pdf(model.read_plan(SAMPLE), incidents.source(profile="lee")).data
    pages = reading.pages(data)
    first = {title: pages[page] for title, page in reading.bookmarks(data)}
    assert "notified by Lee Control" in first["Response Plan"]
    assert "Posturing" in first["Triage Methods"]
    for words in ("Command Chief Robin Example", "Transport Lt. Harper Sample", "Carts leader Lt. Indy Example"):
        assert words in first["Organization Chart"]


@pytest.mark.parametrize(
    ("number", "expected"),
    [
        ("ICS-203", "3. Command staff Command Chief Robin Example, 555-0120"),
        (
            "ICS-203",
            "6. Logistics section Logistics chief Drew Invented, 555-0124 Hydration Sam Invented 7. Operations",
        ),
        ("ICS-204", "Operations chief Lt. Alex Sample 555-0123"),
        ("ICS-204", "G. Placeholder, H. Madeup 2 Event 2 Market lot In all 8"),
        ("ICS-205", "Air 1 Helispot 155.0000 100.0 155.0000 100.0 Analog"),
        ("ICS-206", "8. Approved by (safety officer) Lt. Blair Sample"),
        ("ICS-206", "Founders Park, by the fountain 555-0140 Yes"),
        ("ICS-206", "ALS transport West egress Event 2 Yes Yes"),
        ("ICS-206", "555-0110 3 7 Level I No Yes"),
        ("ICS-206", "555-0111 5 12 No No Yes (not checked)"),
    ],
)
def test_a_plan_fills_the_blocks_of_femas_forms(number, expected):
    plan = model.read_plan(Path(__file__).parents[1] / "samples" / "plan-2.mciplan")
    assert expected in reading.text(plan_pdf(plan, incidents.source(), number).data)


def test_what_nobody_entered_is_never_printed_as_no_or_as_a_total():
    units = (model.PlanUnit("Medic 1", "bls", persons=2), model.PlanUnit("Medic 2", "bls"))
    plan = model.Plan(
        name="Fair", units=units, stations=(model.AidStation("Tent"),), hospitals=(model.PlanHospital("Bay"),)
    )
    text = reading.text(plan_pdf(plan, incidents.source(), "ICS-204,ICS-206").data)
    assert (" No " in text, "In all" in text, "An empty box means not known" in text) == (False, False, True)


@pytest.mark.parametrize(
    ("name", "titles"),
    [
        ("lee", ["Initial", "Reinforced", "Multi-leader", "Multi-group", "Multi-branch"]),
        ("escambia", ["Basic", "Complex"]),
    ],
)
def test_the_blank_kit_has_each_organization_chart_of_its_procedure(name, titles):
    data = sheets_pdf(incidents.source(profile=name), ["org"]).data
    assert re.findall(r"([\w-]+) (?:response|command structure)", reading.text(data)) == titles
    assert reading.faults(data) == []


@pytest.mark.parametrize("paper", ["letter", "a4"])
def test_each_blank_form_is_one_page_and_the_briefing_two(paper):
    for number in SHEETS:
        pdf = sheets_pdf(incidents.source(paper=paper), [number])
        assert (number, pdf.pages, reading.faults(pdf.data)) == (number, 2 if number == "ICS-201" else 1, [])


def test_the_briefing_is_filled_from_the_incidents_record():
    logbook = incidents.record([do.PlacePin("Overturned bus", 1, 1, "hazard")], incidents.usual())
    text = printed(logbook, "ICS-201")
    expected = [
        "DRILL",
        "24 victims: 4 red, 5 yellow, 14 green, 1 black",
        "Staging area: Weigh station",
        "Overturned bus",
    ]
    expected += ["14:17 Medic 7 left for Harbor Trauma", "Command Chief Lee Example", "ALS transport 8 8 3"]
    assert [words for words in expected if words not in text] == []


def test_the_check_in_list_has_each_unit_once_with_its_first_arrival():
    steps = [do.Demobilize("Engine 4"), do.Depart("Car 3", (do.LoadItem(color="green"),), "Northside")]
    text = printed(incidents.record(steps, incidents.usual()), "ICS-211")
    assert text.count("Medic 7") == 1
    assert "Medic 7 ALS transport Sample County Officer Example 7 14:07 Transport to Harbor Trauma 1" in text
    assert "Engine 4 Suppression Sample City 14:07 litter bearers 14:47" in text
    assert "Car 3 Other 14:47" in text


def test_two_agencies_units_of_one_call_sign_each_have_their_own_check_in():
    first, trip = do.StageUnit("Medic 1", "als", "County"), do.Depart("Medic 1", ("1",), "Ball field")
    logbook = incidents.record([do.OpenIncident(), first, trip, 9, do.StageUnit("Medic 1", "bls", "City")])
    text = printed(logbook, "ICS-211")
    assert "ALS transport County 14:05 Transport to Ball field" in text
    assert "BLS transport City 14:14" in text
    assert "Ball field" not in printed(logbook, "ICS-206").partition("5. Hospitals")[2]


def test_each_vest_has_its_own_activity_log_without_undone_entries_or_victims_names():
    logbook = incidents.usual()
    logbook.vest = "staging"
    incidents.record([do.StageUnit("Rescue 2"), do.StageUnit("Rescue 99"), do.Undo()], logbook)
    command, staging = printed(logbook, "ICS-214").split("Activity Log: Staging")
    assert "Name Sam Sample" in staging
    assert "Medic 7 ALS transport Sample County" in staging.partition("7. Activity log")[0]
    assert "14:47 Rescue 2 in Staging" in staging
    assert [words for words in ("Rescue 2", "Rescue 99", "Alex Sample") if words in command] == []
    assert "Rescue 99" not in staging


def test_the_longest_text_in_every_field_stays_on_the_page_and_stays_text():
    def text(length, n=0):
        return (f"{n}<b>Nguyễn & Sample</b> " * 100)[:length].strip()

    name, line = text(120), text(500)
    plan = model.Plan(
        **dict.fromkeys(("name", "prepared_by", "approved_by"), name),
        **dict.fromkeys(("location", "staging_area", "helispot", "command_post"), line),
        **dict.fromkeys(("objectives", "safety", "procedures", "contingency"), (text(2000),)),
        weather=text(2000),
        positions=(model.PlanPosition(name, name),),
        groups=(model.PlanGroup(name, name, name, text(2000)),),
        units=(model.PlanUnit(name, name, name, line, line, name, True),),
        channels=(model.RadioChannel(name, name, name, name, line),),
        hospitals=(model.PlanHospital(name, 600, 600, ("cardiac",), name, line, line),),
        maps=(Map(name, tuple(Pin(text(120, n), "egress", n % 8 / 7, n // 8 / 7) for n in range(60))),),
    )
    data = plan_pdf(model.validated(plan), incidents.source()).data
    assert reading.faults(data) == []
    assert "0<b>Nguyễn & Sample</b>" in reading.pages(data)[0]


def test_an_awkward_incident_prints_every_form():
    source = incidents.source(incidents.awkward("<i>Sample</i> & ", 600))
    assert reading.faults(sheets_pdf(source, list(SHEETS)).data) == []


def test_a_damaged_picture_is_left_off_with_a_warning():
    plan = model.read_plan(SAMPLE)
    pdf = plan_pdf(replace(plan, maps=(replace(plan.maps[0], picture=b"no"),)), incidents.source(), "maps")
    assert "West egress" in reading.text(pdf.data)
    assert "is damaged" in pdf.warnings[0]


def test_an_incidents_map_is_in_its_packet(logbook):
    logbook.do(do.PlacePin("Far gate", 0.5, 0.5, "egress"))
    assert "Egress: Far gate" in reading.text(packet_pdf(logbook.incident, incidents.SETTINGS).data)


@pytest.mark.parametrize(("file", "filled"), [((), False), ((SAMPLE,), True)])
def test_the_command_line_prints_one_form_blank_or_from_a_plan(cli, tmp_path, file, filled):
    assert cli("sheets", *file, "--only", "ICS-206", "-o", tmp_path / "out.pdf").returncode == 0
    text = reading.text((tmp_path / "out.pdf").read_bytes())
    assert ("Medical Plan" in text, "ICS 201" in text, "Harbor Trauma" in text) == (True, False, filled)
