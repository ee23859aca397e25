"""Users' text is printed as typed."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mci_tablet.paper import fonts
from mci_tablet.paper.catalog import sheets_pdf
from mci_tablet.paper.document import Letterhead, make_pdf
from mci_tablet.paper.packet import packet_pdf
from mci_tablet.paper.table import TableColumn, table
from tests.paper import reading
from tests.paper.incidents import SETTINGS, awkward, source


def in_a_cell(text):
    def draw(paper):
        paper.sheet("Test", bare=True)
        table(paper, [TableColumn(), TableColumn(width=2)], [[text, ""]])

    return make_pdf(Letterhead("Test"), draw)


def needs_a_font_for(text):
    fonts.printable(text, missing := set())
    if missing:
        pytest.skip("this machine has no font for that script")


@pytest.mark.parametrize(
    "text", ["<b>Al</b> & <img src='x.png'/>", "=1+1 (a\\b) %s {0}", "Nguyễn Thị Mẫu", "Иван Δείγμα", "O’Sample"]
)
def test_markup_and_accents_stay_text(text):
    pdf = in_a_cell(text)
    assert (reading.text(pdf.data), pdf.warnings) == (text, ())


@pytest.mark.parametrize("text", ["Li 王小明", "김민수", "प्रिया शर्मा", "สมชาย"])
def test_a_script_that_lato_lacks_uses_a_system_font(text):
    needs_a_font_for(text)
    pdf = in_a_cell(text)
    assert (reading.text(pdf.data), pdf.warnings) == (text, ())


def test_arabic_is_joined_and_reads_from_the_right():
    needs_a_font_for("سامي علي")
    last, _, first = fonts.runs("سامي علي", False)
    assert (first.text[::-1], last.text[::-1]) == ("سامي", "علي")
    assert first.width < sum(fonts.measure(letter, False) for letter in "سامي")


def test_a_letter_that_no_font_has_is_a_visible_mark_and_a_warning():
    pdf = in_a_cell("A\U0010fffdB\x07")
    assert reading.text(pdf.data) == "A[U+10FFFD]B[U+0007]"
    assert "[U+10FFFD]" in pdf.warnings[0]


@pytest.mark.parametrize("text", ["W" * 4000, "word " * 3000, "line\n" * 200], ids=["word", "words", "lines"])
def test_a_row_taller_than_a_page_goes_on_overleaf_and_loses_nothing(text):
    pdf = in_a_cell(text)
    assert pdf.pages > 2
    assert "".join(reading.text(pdf.data).split()) == "".join(text.split())
    assert reading.faults(pdf.data) == []


@pytest.mark.parametrize(
    ("words", "length"), [("Wolfeschlegelstein <b>Sample ", 90), ("WM", 300), ("long note ", 1500)]
)
def test_long_text_in_every_field_stays_in_its_cell(words, length):
    logbook = awkward(words, length)
    packet = packet_pdf(logbook.incident, SETTINGS)
    assert reading.faults(packet.data) + reading.faults(sheets_pdf(source(logbook), ["slips"]).data) == []
    assert dict(packet.contents)["Contents"] == 1


@settings(max_examples=25)
@given(st.text(max_size=60))
def test_no_text_is_fatal(text):
    assert in_a_cell(text).pages == 1


def test_the_check_itself_finds_text_out_of_place():
    def draw(paper):
        paper.sheet("Test", bare=True)
        table(paper, [TableColumn(), TableColumn()], [["", ""]])
        paper.canvas.write("across", 290, paper.top + 2)
        paper.canvas.write("off", 600, 300)
        paper.canvas.write("one", 100, 300)
        paper.canvas.write("two", 103, 302)

    found = " ".join(reading.faults(make_pdf(Letterhead("Test"), draw).data))
    assert all(fault in found for fault in ("crosses a rule", "leaves the page", "lies on other text"))
