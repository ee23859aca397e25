"""Scans with stalls in them, on a clock that ticks as Windows' does."""

from datetime import date

import pytest

from mci_tablet.errors import Problem
from mci_tablet.scanning.keystrokes import Keystroke, ScanAssembler, TypedKeys, WholeScan
from mci_tablet.scanning.licenses import Holder
from mci_tablet.scanning.scans import read_scan
from tests.barcodes import barcode

TICK = 15.625
ALEX = Holder("Alex Q Sample", 46, "F")


def heard(*parts, apart=4, in_field=False, start=1000):
    """What comes of texts sent at a scanner's pace, with a pause of so many milliseconds at each number."""
    assembler, outcomes, ms = ScanAssembler(), [], start
    for part in parts:
        if not isinstance(part, str):
            ms += part
            continue
        for character in part:
            ms += apart
            outcomes += assembler.add(Keystroke(character, ms // TICK * TICK, None), in_field=in_field)
    return outcomes + assembler.finish()


def scans(*parts, **options):
    found = []
    for outcome in heard(*parts, **options):
        try:
            if isinstance(outcome, WholeScan):
                found.append(read_scan(outcome.text, date(2026, 12, 21)))
        except Problem:
            pass
    return found


@pytest.mark.parametrize("in_field", [False, True])
@pytest.mark.parametrize("tag", ["1058", "7K3MQ9TB-01"])
def test_a_short_stall_anywhere_in_a_tag_gives_the_whole_tag(tag, in_field):
    for at in range(1, len(tag) + 1):
        for stall in (80, 250):
            assert scans(tag[:at], stall, f"{tag[at:]}\r", in_field=in_field) == [tag], (at, stall)


@pytest.mark.parametrize("stall", [400, 900, 2500])
def test_a_long_stall_gives_the_whole_tag_or_none_and_the_next_scan_works(stall):
    tag = "10023145"
    for at in range(1, len(tag)):
        found = scans("0042\r", 5000, tag[:at], stall, f"{tag[at:]}\r", 4500, f"{tag}\r")
        assert found in (["0042", tag], ["0042", tag, tag]), at


@pytest.mark.parametrize("stall", [80, 400, 1500, 3000])
@pytest.mark.parametrize("line_feed", ["\n", "\r"])
def test_a_stall_anywhere_in_a_license_makes_no_tag_and_no_shortened_name(stall, line_feed):
    text = barcode().replace("\n", line_feed)
    for at in range(1, len(text), 3):
        found = scans(text[:at], stall, text[at:])
        assert set(found) <= {ALEX}, at
        assert found == [ALEX] or stall > 2000 or (stall > 300 and at < 4), at


@pytest.mark.parametrize(("text", "apart"), [("7\r", 10), ("42\r", 12), ("0042\r", 40), ("0042", 40)])
def test_a_scan_is_one_wherever_the_clock_ticks(text, apart):
    assert all(scans(text, apart=apart, start=1000 + phase) == [text.strip()] for phase in range(16))


def test_a_scanner_with_no_enter_is_believed_again_when_it_sends_the_same_twice():
    assert scans("0042", 1500, "0043") == ["0042", "0043"]
    assert scans("0042\r", 9000, "0043", 1500, "0043", 1500, "0044") == ["0042", "0043", "0044"]


def test_stored_tags_sent_at_once_are_each_a_scan_but_a_barcode_of_several_lines_is_none():
    assert scans("0042\r0043\r") == ["0042", "0043"]
    assert scans("BEGIN:VCARD\rN:Sample\rEND:VCARD\r") == []


def test_a_typists_quick_word_in_a_sentence_is_typing():
    outcomes = heard("B", 150, "a", 150, "y", 150, " ", 150, "there", 200, "\r", apart=30, in_field=True)
    assert all(isinstance(outcome, TypedKeys) for outcome in outcomes)
    assert "".join(key.text for outcome in outcomes for key in outcome.keys) == "Bay there\r"
