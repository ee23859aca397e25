"""The sheets of the kit, blank and filled."""

import re
from datetime import timedelta
from io import BytesIO
from itertools import pairwise

import msgspec
import pytest
from PIL import Image

from mci_tablet.errors import Problem
from mci_tablet.incident import actions as do
from mci_tablet.incident.transport.actions import LoadItem
from mci_tablet.paper.canvas import MM
from mci_tablet.paper.catalog import kit_pdf, printables, sheet_numbers, sheets_pdf
from mci_tablet.paper.pages import page_picture
from mci_tablet.paper.source import Source
from mci_tablet.protocol.loading import profile_names
from mci_tablet.protocol.terms import SCENE_PLACES
from mci_tablet.settings import Settings
from tests.paper import reading
from tests.paper.incidents import GREEN, RED, empty, record, source, usual
from tests.tablets import START, cached_profile


def printed(logbook, *numbers):
    return reading.text(sheets_pdf(source(logbook), numbers).data)


def row_heights(strokes):
    """Between the rules that cross the page, from the top."""
    levels = sorted({round(y, 1) for x, y, x2, y2 in strokes if abs(y - y2) < 0.01 and abs(x2 - x) > 500}, reverse=True)
    return [above - below for above, below in pairwise(levels)]


@pytest.mark.parametrize("filled", [False, True])
@pytest.mark.parametrize(("paper", "size"), [("letter", (612, 792)), ("a4", (595, 842))])
@pytest.mark.parametrize("name", ["florida", "escambia", "lee", "miami-dade"])
def test_the_kit_has_every_duty_and_column_in_order_with_each_sheet_on_a_front(name, paper, size, filled):
    pdf = kit_pdf(source(usual(name) if filled else None, name, paper))
    pages, firsts = reading.pages(pdf.data), dict(reading.bookmarks(pdf.data))
    assert (reading.faults(pdf.data), set(reading.sizes(pdf.data)), len(pages) % 2) == ([], {size}, 0)
    assert all(first % 2 == 0 for first in firsts.values())
    assert all(("DRILL" in page) == filled for page in pages)
    for sheet, first in zip(cached_profile(name).sheets.values(), firsts.values(), strict=False):
        words = [sheet.title, *(w for duty in sheet.duties for w in (duty.order, duty.detail))]
        words = [" ".join(each.split()) for each in (*words, *(column.title for column in sheet.columns))]
        both_sides = pages[first] if sheet.back else " ".join(pages[first : first + 2])
        assert re.search(".*?".join(map(re.escape, words)), both_sides), sheet.label
        if sheet.back:
            assert sheet.back.replace("-", " ") in pages[first + 1].lower()


@pytest.mark.parametrize("paper", ["letter", "a4"])
@pytest.mark.parametrize("name", profile_names())
def test_a_blank_fog_is_one_page_and_its_back(name, paper):
    fogs = {number: sheet for number, sheet in cached_profile(name).sheets.items() if sheet.kind == "fog"}
    pdf = sheets_pdf(source(None, name, paper), list(fogs))
    lengths = [after - first for first, after in pairwise([*pdf.fronts, pdf.pages])]
    for length, sheet in zip(lengths, fogs.values(), strict=True):
        assert length == 2 if sheet.back else length <= (2 if len(sheet.duties) > 17 else 1), sheet.label


@pytest.mark.parametrize("number", ["4A", "5B", "5C", "7A"])
def test_a_blank_log_has_rows_for_a_grease_pencil(number):
    (strokes,) = reading.strokes(sheets_pdf(source(), [number]).data)
    assert min(row_heights(strokes)[-20:]) >= 9 * MM


def test_a_long_log_repeats_its_headings_counts_its_own_pages_and_ends_in_spare_rows():
    logbook = record([do.OpenIncident("Ferry", "Pier 4"), *(do.Intake(f"T{n}", GREEN) for n in range(62))])
    data = sheets_pdf(source(logbook), ["4", "4A"]).data
    _, *log = reading.pages(data)
    assert len(log) == 3
    for number, page in enumerate(log, 1):
        assert all(words in page for words in (f"Page {number} of 3", "2026-03-14", "Ferry / Pier 4", "Tag number"))
    assert re.findall(r"T(\d+) ", " ".join(log)) == [str(n) for n in range(62)]
    assert min(row_heights(reading.strokes(data)[-1])[-5:]) >= 9 * MM


def test_a_tick_says_when_and_by_whom():
    logbook = record([do.OpenIncident(), do.HoldPosition("staging", "Sam Sample"), 7])
    logbook.vest = "staging"
    record([do.TickDuty("7", "visible"), 1, do.StageUnit("Medic 1")], logbook)
    text = printed(logbook, "7")
    assert "can see you 14:12 Sam Sample" in text
    assert "Log 7A So far: first unit logged 14:13" in text
    record([1, do.StageUnit("Medic 2", "als"), do.StageUnit("Medic 3", "als")], logbook)
    assert "14:14 from the record" in printed(logbook, "7")


@pytest.mark.parametrize("sent", [4, 5, 13, 102])
def test_hash_marks_are_drawn_in_fives(sent):
    logbook = record([do.OpenIncident(), do.Depart("Bus 1", (LoadItem(color=GREEN, count=sent),), "Northside")])
    (strokes,) = reading.strokes(sheets_pdf(source(logbook), ["5C"]).data)
    marks = [(abs(x2 - x), abs(y2 - y)) for x, y, x2, y2 in strokes if x > 480 and 6 < abs(y2 - y) < 11 and y < 700]
    assert (sum(across > 0 for across, _ in marks), len(marks)) == (sent // 5, sent)


def test_corrections_keep_what_they_replaced():
    text = printed(usual(), "5B", "5C")
    assert "Blair Example Blaire Example" in text
    assert "Lakeview Northside Diverted 14:23" in text
    assert "0047 Finley Madeup Taken off" in text
    assert "heard 14:23 4 5 3 sent, 2 left" in text


def test_a_struck_entry_stays_on_the_log_and_an_undone_one_does_not():
    logbook = record(
        [do.OpenIncident(), do.Intake("111", RED), do.Undo(), do.Intake("333", RED), do.Retag("333", "444")]
    )
    made = [
        logbook.do(step) for step in (do.Intake("222", RED), do.StageUnit("Medic 9"), do.Depart("M1", ("444",), "H"))
    ]
    record([3, *(do.Strike(entry.id) for entry in made), do.Intake("555", RED), do.Withdraw("555")], logbook)
    text = printed(logbook, "4A", "5B", "7A")
    assert "111" not in text
    for row in ("333 444 RED", "222 14:05 Struck out 14:08", "555 14:08 Entered in error", "Medic 9 14:05 Struck out"):
        assert row in text
    assert "H M1 RED 444 Struck out 14:08" in text


def test_an_entry_made_late_takes_its_true_place():
    logbook = record([do.OpenIncident(), 20, do.Intake("200", RED), 10])
    logbook.happened = START + timedelta(minutes=5)
    logbook.do(do.Intake("100", RED))
    assert "100 RED 14:10 entered late 200 RED 14:25" in printed(logbook, "4A")


@pytest.mark.parametrize("triage", [("start", "jumpstart"), ("salt",), ("jumpstart", "salt")])
def test_a_flow_chart_has_every_question_and_answer_of_its_wizard(triage):
    profile = msgspec.structs.replace(cached_profile("florida"), triage=triage)
    pdf = sheets_pdf(Source(profile, Settings()), ["methods"])
    text, questions = reading.text(pdf.data), [q for name in triage for q in profile.methods[name].questions.values()]
    assert (pdf.pages, reading.faults(pdf.data)) == (1, [])
    assert all(question.ask in text and question.first in text for question in questions)
    for answer in (answer for question in questions for answer in question.answers):
        condition = f"{answer.label} ({answer.hint})" if answer.hint else answer.label
        assert f"{condition} {(answer.color or '').upper()}" in text
    assert ("Posturing" in text) == ("jumpstart" in triage)
    assert ("1. Those who lie still" in text) == ("salt" in triage)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("florida", "3 trauma centers: notified by Medical Control. Emergency Management: notified by the Warning"),
        ("florida", "That is our reading"),
        ("lee", "also gets their bed status. Emergency Management: notified by Lee Control."),
        ("escambia", "Response Team: notified by the Warning Point."),
    ],
)
def test_the_response_plan_says_who_notifies_whom(name, words):
    assert words in reading.text(sheets_pdf(source(None, name), ["plan"]).data)


def test_the_patient_flow_has_a_gray_area_only_where_gray_is_used():
    charts = (sheets_pdf(source(None, name), ["flow"]).data for name in ("florida", "florida-salt"))
    assert [("Expectant" in reading.text(data), reading.faults(data)) for data in charts] == [(False, []), (True, [])]


def test_the_organization_chart_grows_to_hold_every_position():
    positions = cached_profile("florida").positions
    logbook = record((do.HoldPosition(key, f"Holder{n}x") for n, key in enumerate(positions)), empty())
    data = sheets_pdf(source(logbook), ["org"]).data
    chart = reading.text(data).partition("Who held each position")[0]
    assert all(f"Holder{n}x" in chart for n in range(len(positions)))
    assert reading.faults(data) == []


def test_the_agencys_logo_is_on_the_sheet_and_a_bad_one_is_a_warning():
    Image.new("RGB", (40, 40), "#FF00FF").save(logo := BytesIO(), "PNG")
    good, bad = (
        sheets_pdf(Source(cached_profile("florida"), Settings(logo=data)), ["4A"]) for data in (logo.getvalue(), b"x")
    )
    assert page_picture(good.data, 0, 1).getpixel((54, 68)) == (255, 0, 255)
    assert "logo" in bad.warnings[0]


def test_sheets_are_asked_for_as_people_type_them():
    assert sheet_numbers(cached_profile("lee"), ["5b", " FOG 1", "#7A", "Log 4a"]) == ["5B", "1", "7A", "4A"]
    with pytest.raises(Problem, match='no sheet "12"'):
        sheet_numbers(cached_profile("lee"), ["12"])


@pytest.mark.parametrize("name", profile_names())
def test_a_blank_fog_has_no_detail_under_nine_points_and_a_short_one_has_large_type(name):
    profile = cached_profile(name)
    for number, sheet in profile.sheets.items():
        if details := [duty.detail for duty in sheet.duties if len(duty.detail) > 25]:
            sizes = reading.type_sizes(sheets_pdf(source(None, name), [number]).data)
            size = min(size for words, size in sizes if len(words) > 25 and words in " ".join(details))
            assert size >= (12 if len(sheet.duties) <= 10 else 9), sheet.label


def test_the_blank_worksheet_has_every_box_and_column_of_the_filled_one():
    logbook = record([do.SizeUp(places=dict.fromkeys(SCENE_PLACES, "Here"))], usual())
    blank, filled = printed(None, "worksheet"), printed(logbook, "worksheet")
    for words in (*SCENE_PLACES.values(), "Notifications", "Medical examiner", "Walk-ins", "Called in", "In Staging"):
        assert (words in blank, words in filled) == (True, True), words


def test_every_page_has_the_incident_number():
    logbook = record([do.OpenIncident(number="26-004417"), do.Intake("1", RED), do.Depart("M1", ("1",), "H")])
    data = sheets_pdf(source(logbook), list(printables(logbook.incident.profile))).data
    assert [page[:40] for page in reading.pages(data) if "26-004417" not in page] == []


def test_a_log_of_several_days_gives_each_time_its_day():
    logbook = record([do.OpenIncident(), do.Intake("1", RED), 2 * 24 * 60, do.Intake("2", RED)])
    pdf = sheets_pdf(source(logbook), ["4A"])
    assert all(
        words in reading.text(pdf.data) for words in ("2026-03-14 to 2026-03-16", "Mar 14 14:05", "Mar 16 14:05")
    )
    assert reading.faults(pdf.data) == []


def test_what_nobody_has_said_is_not_printed_as_a_number():
    logbook = record([do.OpenIncident(hospitals=(do.ListHospital("Northside"),)), do.CountStock("Triage tags", 0)])
    assert "Northside ? ? ?" in printed(logbook, "worksheet")
    assert all(words in printed(logbook, "6") for words in ("Triage packs 2 not counted", "Triage tags 50 0 14:05"))
