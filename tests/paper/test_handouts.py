"""Slips and spare tags."""

import msgspec
import pytest
import zxingcpp

from mci_tablet.incident import actions as do
from mci_tablet.paper.catalog import sheets_pdf
from mci_tablet.paper.pages import page_picture
from mci_tablet.paper.source import Source
from mci_tablet.settings import Settings
from tests.paper import reading
from tests.paper.incidents import RED, record, source, usual
from tests.tablets import cached_profile


def test_each_trip_has_a_slip_with_the_way_there_and_its_victims():
    data = sheets_pdf(source(usual()), ["slips"]).data
    first, *others = reading.pages(data)
    for words in ("Medic 7", "Harbor Trauma", "ETA 14:29", "1 Harbor Way", "North on 41", "1041 RED Alex Sample M 54"):
        assert words in first
    assert "trauma, trauma alert left leg at 14:12 Naloxone 2 mg at 14:12" in first
    assert (len(others), reading.faults(data)) == (3, [])


def test_a_slip_warns_of_a_victim_who_has_not_had_decon():
    steps = [do.OpenIncident(hazards=("contamination",)), do.SizeUp(agent="Chlorine"), do.Intake("1", RED)]
    logbook = record([*steps, do.Depart("Medic 1", ("1",), "Northside", override="Life at risk")])
    text = reading.text(sheets_pdf(source(logbook), ["slips"]).data)
    assert all(words in text for words in ("Chlorine", "NOT decontaminated", "Life at risk"))


@pytest.mark.parametrize(("paper", "triage", "dpi"), [("letter", "start", 300), ("a4", "salt", 200)])
def test_a_tag_and_its_receipt_scan_as_the_number_on_them(paper, triage, dpi):
    profile = msgspec.structs.replace(cached_profile("florida"), triage=(triage,))
    data = sheets_pdf(Source(profile, Settings(paper=paper)), ["tags"]).data
    codes = zxingcpp.read_barcodes(page_picture(data, 0, dpi / 72))
    text = reading.pages(data)[0]
    assert {code.format for code in codes} == {zxingcpp.BarcodeFormat.Code128}
    assert [text.count(code.text) for code in codes] == [2] * 8
    assert text.count("Injuries") == 4
    assert ("GRAY" in text, reading.faults(data)) == (triage == "salt", [])


def test_cloned_tablets_at_the_same_moment_print_different_tags():
    batches = [reading.text(sheets_pdf(source(), ["tags"]).data).split() for _ in range(3)]
    numbers = {word for batch in batches for word in batch if len(word) == 11 and word[8] == "-"}
    assert len(numbers) == 3 * 24
