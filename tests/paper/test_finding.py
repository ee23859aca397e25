"""The sheet of the missing and the found."""

import pytest

from mci_tablet.incident import actions as do
from mci_tablet.paper.catalog import sheets_pdf
from mci_tablet.paper.packet import packet_pdf
from mci_tablet.protocol.terms import Color
from tests.paper import reading
from tests.paper.incidents import SETTINGS, empty, record, source

TITLE = "Missing and Found"


@pytest.fixture(scope="module")
def searched():
    people = {"1": "Ava Sample", "2": "Leo Testa", "3": "Pat Example", "4": "Sam Madeup"}
    steps = [do.CountRibbons(Color.GREEN, 2)]
    for tag, name in people.items():
        steps += [do.Intake(tag, color=Color.RED), do.DescribeVictim(tag, name, name_from="card")]
    steps += [do.Depart("Medic 1", ("1",), "Northside"), do.Depart("Medic 2", ("2",), "Harbor"), do.RecordDeath("2")]
    steps += [do.AskFor(name, asker="Rita", phone="555-0199") for name in ("Ava Sample", "Leo Testa", "Pat Example")]
    steps += [do.AnswerMatch("Ava Sample"), do.AnswerMatch("Leo Testa"), do.NameUninjured("Kim Fiction")]
    return record(steps, empty())


def test_the_sheet_says_who_is_missing_who_is_where_and_whom_nobody_has_asked_for(searched):
    data = sheets_pdf(source(searched), ["finding"]).data
    missing, rest = reading.text(data).split("Found: 2")
    found, unasked = rest.split("Not matched to anyone asked for")
    assert "Pat Example Rita 555-0199" in missing
    assert "In Treatment" not in missing  # A suggestion is not news.
    assert "Sent to Northside" in found
    assert "name unconfirmed, from a card" in found
    for words in ("Sam Madeup", "Kim Fiction", "Pat Example", "2 more victims"):
        assert words in unasked
    assert "Ava" not in unasked
    assert reading.faults(data) == []


def test_the_sheet_does_not_say_where_the_dead_are(searched):
    text = reading.text(sheets_pdf(source(searched), ["finding"]).data)
    assert "NOT TO BE TOLD HERE" in text
    assert "Harbor" not in text


def test_every_page_of_the_full_sheet_says_that_it_is_not_for_families():
    logbook = record([do.AskForAll(tuple(do.AskFor(f"Someone Number{n}") for n in range(60)))], empty())
    data = sheets_pdf(source(logbook), ["finding"]).data
    assert reading.text(data).count("Not for Families") >= len(reading.pages(data)) > 1


def test_the_sheet_to_hand_out_gives_no_news_even_by_leaving_a_name_off(searched):
    data = sheets_pdf(source(searched), ["missing"]).data
    text = reading.text(data)
    assert "Leo Testa Pat Example" in text  # One has died, and one is missing.
    for words in ("Ava", "Madeup", "555", "tag", "TOLD", "examiner", "lead"):
        assert words not in text
    assert reading.faults(data) == []


@pytest.mark.parametrize("sheet", ["4A", "5B", "slips"])
def test_a_dead_victims_unconfirmed_name_is_marked_wherever_it_is_printed(sheet):
    steps = [do.Intake("1", color=Color.RED), do.DescribeVictim("1", "Leo Testa")]
    steps += [do.Depart("Medic 2", ("1",), "Harbor"), do.RecordDeath("1"), do.Triage(color=Color.BLACK)]
    logbook = record(steps, empty())
    logbook.do(do.DescribeVictim(list(logbook.incident.victims)[-1].key, "Pat Testa"))
    text = reading.text(sheets_pdf(source(logbook), [sheet]).data)
    assert text.count("Testa") == text.count("name unconfirmed") > 0


@pytest.mark.parametrize("sheet", ["finding", "missing"])
def test_the_blank_sheet_is_one_page(sheet):
    assert len(reading.pages(sheets_pdf(source(), [sheet]).data)) == 1


def test_the_packet_has_the_sheet_only_if_there_is_someone_to_name(searched):
    def packet(logbook, names=True):
        return reading.text(packet_pdf(logbook.incident, SETTINGS, names=names).data)

    named, nameless = packet(searched), packet(searched, names=False)
    assert [TITLE in text for text in (named, nameless, packet(empty()))] == [True, False, False]
    assert ["1 asked for and not found" in text for text in (named, nameless)] == [True, True]
