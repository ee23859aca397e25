"""The packet, and the figures in it."""

import re
from pathlib import Path

import pytest

from mci_tablet.incident import actions as do
from mci_tablet.incident import timeline
from mci_tablet.incident.log.entry import unpack
from mci_tablet.incident.state import Incident
from mci_tablet.incident.transport.actions import LoadItem
from mci_tablet.paper.catalog import sheets_pdf
from mci_tablet.paper.packet import packet_pdf
from mci_tablet.protocol.terms import Color
from mci_tablet.reports.figures import Figures
from mci_tablet.scripting.script import play, read_script
from tests.benchmarks.incidents import busy_logbook
from tests.chance import busy_day
from tests.paper import reading
from tests.paper.incidents import RED, SETTINGS, YELLOW, empty, record, source, usual
from tests.tablets import cached_profile, meet, tablet

SCRIPTS = [
    path
    for path in sorted((Path(__file__).parents[1] / "scenarios").glob("*.jsonl"))
    if len(path.suffixes) == 1 and "two-" not in path.name
]


@pytest.fixture(scope="module")
def packet():
    return packet_pdf(usual().incident, SETTINGS).data


def assert_sound(incident):
    figures = Figures(incident)
    for color, count in incident.tally.items():
        assert [0, *(count for _, count in figures.on_scene(color))][-1] == count.on_scene
    assert reading.faults(packet_pdf(incident, SETTINGS).data) == []


def test_the_summary_is_one_page_with_the_count_and_room_to_sign(packet):
    summary, contents, *_ = reading.pages(packet)
    for words in ("Page 1 of 1", "Victims 24", "First red away 12 min at 14:17", "Last red away 24 min", "Signature"):
        assert words in summary
    assert "Still open: 9 living victims on scene; 1 dead, not yet reported to the medical examiner;" in summary
    assert "Contents" in contents


def test_the_contents_and_bookmarks_lead_to_the_right_pages(packet):
    pages, marks = reading.pages(packet), reading.bookmarks(packet)
    assert {"Charts", "Log 5B: Hospital Transport Log", "Victim Roster", "Timeline"} <= dict(marks).keys()
    for name, page in marks[2:]:
        label, _, title = name.rpartition(": ")
        assert title in pages[page]
        assert " ".join(filter(None, [title, label, str(page + 1)])) in pages[1]


def test_every_page_says_when_and_where_it_was_made(packet):
    pages = reading.pages(packet)
    for number, page in enumerate(pages, 1):
        assert re.search(r"Made \d{4}-\d\d-\d\d \d\d:\d\d on tablet Tablet 3", page)
        assert f"{number} / {len(pages)}" in page
    assert reading.faults(packet) == []


def test_the_analysis_works_out_its_figures(packet):
    text = reading.text(packet)
    assert "RED 4 18 min 22 min 0 YELLOW 2 12 min 14 min 3" in text  # Reds waited 10, 14, 22 and 22 minutes.
    assert "Re-triages: 1" in text
    assert "14:21 Medic 12 to Lakeview hospital on divert Life at risk" in text
    assert "Medic 7 1 2 10 min 12 min 30 min" in text
    assert "St. Anne 0 of 1 0 of 4 9 of 8 OVER" in text


def test_the_last_red_is_not_away_while_a_red_is_on_scene():
    logbook = record([do.OpenIncident(), do.CountRibbons(RED, 2), 9, do.Intake("1", RED), do.Depart("M1", ("1",), "H")])
    figures = Figures(logbook.incident)
    assert (figures.first_red.time, figures.last_red, figures.waits(RED)) == ("14:14", None, [540])


def test_the_chart_follows_a_victim_from_ribbon_to_tag_to_another_color():
    steps = [do.OpenIncident(), do.CountRibbons(YELLOW, 2), 5, do.Intake("1", YELLOW), 5, do.Triage("1", color=RED), 5]
    figures = Figures(record([*steps, do.Depart("M1", ("1",), "H")]).incident)
    series = {c: [((t - figures.opened) / 60, n) for t, n in figures.on_scene(c)] for c in (RED, YELLOW)}
    assert series == {YELLOW: [(0, 2), (10, 1)], RED: [(10, 1), (15, 0)]}


def charted(steps):
    figures = Figures(record([do.OpenIncident(), *steps]).incident)
    return [[((t - figures.opened) / 60, n) for t, n in figures.on_scene(color)] for color in (RED, YELLOW)]


def totals(red, yellow):
    return [do.CountRibbons(RED, total=red, area="Bus"), do.CountRibbons(YELLOW, total=yellow, area="Bus")]


@pytest.mark.parametrize(
    "first", [totals(3, 4), [do.CountRibbons(RED, 3, area="Bus"), do.CountRibbons(YELLOW, 4, area="Bus")]]
)
def test_the_chart_shows_an_areas_count_until_a_total_replaces_it(first):
    assert charted([*first, 5, *totals(4, 3)]) == [[(0, 3), (5, 4)], [(0, 4), (5, 3)]]


def test_the_chart_shows_each_total_for_the_whole_scene_until_the_next():
    first, second = (do.CountArea("", do.Totals(red, yellow)) for red, yellow in ((3, 4), (4, 3)))
    assert charted([first, 5, second]) == [[(0, 3), (5, 4)], [(0, 4), (5, 3)]]


def test_the_chart_does_not_double_someone_who_claimed_a_ribbon_that_a_total_then_took_away():
    reds, _ = charted([*totals(2, 0), 2, do.Intake("1", RED), do.Intake("2", RED), 3, *totals(1, 0)])
    assert {count for _, count in reds} == {2}


def test_trauma_that_nobody_entered_is_printed_as_assumed():
    logbook = empty()
    assert reading.text(packet_pdf(logbook.incident, SETTINGS).data).count("trauma (assumed)") == 2
    logbook.do(do.SizeUp(injuries="trauma"))
    assert "assumed" not in reading.text(packet_pdf(logbook.incident, SETTINGS).data)


def test_the_first_page_names_the_trapped_the_untagged_who_left_and_the_crews_who_have_not_answered():
    steps = [do.StageUnit("Engine 2"), do.Triage("9", color=RED), do.DescribeVictim("9", trapped=True)]
    steps += [do.CountRibbons(YELLOW, 1), do.Depart("Medic 1", (LoadItem(ribbon=YELLOW),), "Harbor"), do.CallRoll()]
    first = reading.pages(packet_pdf(record(steps, empty()).incident, SETTINGS).data)[0]
    assert all(words in first for words in ("Still trapped: 1", "Left with no tag: 1", "no answer from Engine 2"))


def test_the_chart_ends_on_the_color_that_stands_when_tablets_disagree():
    one = record([do.OpenIncident(), do.Intake("1", YELLOW)])
    other = record([2, do.Triage("1", color=Color.BLACK)], tablet(one, "B"))
    meet(record([1, do.Triage("1", color=RED)], one), other)
    assert Figures(one.incident).on_scene(RED)[-1][1] == 1


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda path: path.stem)
def test_every_scenario_prints_and_its_chart_ends_at_the_tally(script):
    assert_sound(Incident(map(unpack, play(read_script(script), (), profiles=cached_profile).records)))


@pytest.mark.parametrize("seed", range(4))
def test_a_day_of_random_actions_on_two_tablets_prints_and_its_chart_ends_at_the_tally(seed):
    *_, (tablets, _) = busy_day(seed, tablets=2, steps=200)
    assert_sound(tablets[0].incident)


def test_no_names_leaves_out_names_and_notes_everywhere(packet):
    words = ["Alex", "Nguyễn", "Blair", "Madeup", "Secret", "1970", "Robin", "Example"]
    assert all(word in reading.text(packet) for word in words)
    clean = packet_pdf(usual().incident, SETTINGS, names=False).data
    text = reading.text(clean) + str(reading.bookmarks(clean)) + str(reading.metadata(clean))
    assert [word for word in words if word in text] == []
    assert "Harbor Trauma Medic 7 RED M 54 1041 14:17" in text


def test_an_empty_incident_has_a_packet():
    data = packet_pdf(empty().incident, SETTINGS).data
    assert "Victims 0" in reading.pages(data)[0]
    assert reading.faults(data) == []


def test_a_thousand_victims_are_all_in_the_roster_and_the_summary_is_still_one_page():
    incident = busy_logbook(1000).incident
    pdf = packet_pdf(incident, SETTINGS)
    first = dict(pdf.contents)
    roster = reading.sheet(pdf, "Victim Roster")
    assert len(re.findall("RED|YELLOW|GREEN|BLACK", roster)) == len(incident.victims) == 1000
    assert (first["Contents"], reading.faults(pdf.data)) == (1, [])


def test_the_packet_of_a_small_incident_is_small_and_leaves_no_entry_out():
    (script,) = (path for path in SCRIPTS if path.stem == "bus-crash")
    incident = Incident(map(unpack, play(read_script(script), (), profiles=cached_profile).records))
    pdf = packet_pdf(incident, SETTINGS)
    text = reading.text(pdf.data)
    assert pdf.pages <= 16
    assert [entry for entry in incident.entries.values() if timeline.sentence(incident, entry) not in text] == []
    sheets = {sheet.title for sheet in incident.profile.sheets.values() if not sheet.hazard}
    roster = reading.sheet(pdf, "Victim Roster")
    assert len(re.findall("RED|YELLOW|GREEN|BLACK", roster)) == len(incident.victims) == 18
    assert re.findall(r"(?i)ribbon \d+\b(?!:)", reading.sheet(pdf, "Timeline")) == []  # The roster has no such numbers.
    assert sheets <= {name.rpartition(": ")[2] for name, _ in pdf.contents}


def field_case():
    return record(
        [
            do.OpenIncident(),
            *(do.Intake(tag, color) for tag, color in (("1", RED), ("2", YELLOW), ("3", YELLOW), ("4", Color.GREEN))),
            do.DescribeVictim("1", injuries="Chest: gunshot", note="Diabetic"),
            do.DescribeVictim("2", responder=True),
            do.DescribeVictim("3", child=True, goes_with="2"),
            do.Release("4", "Refused care"),
            do.Depart("Medic 1", ("1", "2", "3"), "Harbor"),
            6,
            do.RecordDeath("1"),
        ]
    )


def test_what_a_crew_would_write_on_a_tag_is_on_the_first_page_the_roster_and_the_slip():
    logbook = field_case()
    pdf = packet_pdf(logbook.incident, SETTINGS)
    first, roster = reading.pages(pdf.data)[0], reading.sheet(pdf, "Victim Roster")
    slip = reading.text(sheets_pdf(source(logbook), ["slips"]).data)
    for words in ("Chest: gunshot", "Note: Diabetic", "Responder", "Child", "Goes with 2", "Died on the way, 14:11"):
        assert [words in text for text in (first, roster, slip)] == [True] * 3, words
    assert ["Refused care" in text for text in (first, roster)] == [True] * 2


def test_the_first_page_explains_a_death_on_the_way():
    first = reading.pages(packet_pdf(field_case().incident, SETTINGS).data)[0]
    assert "RED 0 0 0 0 0" in first
    assert "Harbor 1 2 3" in first
    assert "1 left as red and died on the way, so the tally has them as black." in first


def test_the_first_page_stays_one_page_however_many_are_of_note():
    steps = [do.OpenIncident()]
    for n in range(30):
        steps += [do.Intake(f"T{n}", RED), do.DescribeVictim(f"T{n}", injuries="Burns " * 80, responder=n == 29)]
        steps += [do.Depart(f"Medic {n}", (f"T{n}",), f"Hospital {n}"), do.RecordDeath(f"T{n}")]
    pdf = packet_pdf(record(steps).incident, SETTINGS)
    first = reading.pages(pdf.data)[0]
    assert all(words in first for words in ("of 30, and all are in the roster", "T29", "see Worksheet 5C", "Signature"))
    assert (dict(pdf.contents)["Contents"], reading.faults(pdf.data)) == (1, [])


def test_a_medical_group_is_named_only_where_there_are_two():
    logbook = record([do.OpenIncident(), do.FormTeam("medical", "Medical 1"), do.Intake("1", RED, group="Medical 1")])
    assert "Medical 1" not in reading.sheet(packet_pdf(logbook.incident, SETTINGS), "Treatment Log")
    logbook.do(do.FormTeam("medical", "Medical 2"))
    assert "Medical 1" in reading.sheet(packet_pdf(logbook.incident, SETTINGS), "Treatment Log")
