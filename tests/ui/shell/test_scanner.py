"""Real key events, at a scanner's speed and at a typist's."""

import re

import pytest

from mci_tablet.incident import actions as do
from mci_tablet.protocol.terms import Color, Place, Vest
from mci_tablet.ui.shell.page import victim_in_view
from mci_tablet.ui.widgets import Button, Field
from tests.barcodes import barcode
from tests.ui.officer import PAGES
from tests.ui.scanning import press, scan, typed

FRAMINGS = [
    ("", "\r"),
    ("", "\t"),
    ("\r", ""),
    ("\r", "\r\n"),
    ("", ""),
    *((p, "\r") for p in ("]A0", "]C0", "]C1", "]Q1")),
]


@pytest.fixture
def medic(on_scene):
    """With 0042 and 0043 in Treatment, and a ribbon at the site."""
    on_scene.session.do(do.CountRibbons(Color.YELLOW, 1))
    for tag in ("0042", "0043"):
        on_scene.session.do(do.Intake(tag, color=Color.RED))
    return on_scene


def on_screen(officer):
    return victim_in_view(officer.session)


def test_a_scan_opens_the_victim_from_every_page_that_has_no_other_use_for_it(medic):
    entries = len(medic.incident.entries)
    others = [vest for vest in Vest if vest not in (Vest.TREATMENT, Vest.TRANSPORT)]
    for tab, page in [(tab, page) for tab, page in PAGES if tab in (*others, "more") and page != "Timeline"]:
        medic.go(tab, page)
        medic.settle()
        scan(medic, "0042")
        assert on_screen(medic) == "0042", (tab, page)
        medic.tap("Back")
    assert len(medic.incident.entries) == entries


@pytest.mark.parametrize(("before", "after"), FRAMINGS, ids=repr)
def test_whatever_frames_a_scan_it_presses_no_button(medic, before, after):
    medic.tab("Triage", "Count")
    next(button for button in medic.visible(Button) if button.tone == "red").setFocus()
    entries = len(medic.incident.entries)
    medic.session.do(do.Intake("AB 12"))  # A space would press the button that has the focus.
    scan(medic, "AB 12", before, after)
    assert (on_screen(medic), len(medic.incident.entries)) == ("AB 12", entries + 1)


def test_a_scan_and_one_tap_take_a_victim_in_and_a_second_scan_adds_nothing(medic):
    medic.tab("Treatment")
    scan(medic, "0077")
    medic.tap("YELLOW")
    victim, entries = medic.incident.victims.find("0077"), len(medic.incident.entries)
    scan(medic, "0077")
    assert (victim.place, victim.color) == (Place.TREATMENT, Color.YELLOW)
    assert (len(medic.incident.victims), len(medic.incident.entries)) == (3, entries)


def test_scans_at_transport_make_the_load_and_a_second_scan_leaves_it_as_it_is(medic):
    medic.session.do(do.StageUnit("Medic 7", "als"))
    medic.session.do(do.ListHospital("Harbor", 10))
    medic.tab("Transport")
    press(medic, "0043\r0043\r", apart=4)
    medic.tap("Depart")
    assert [passenger.victim.tag for trip in medic.incident.trips for passenger in trip.passengers] == ["0043"]


def test_a_tag_from_another_incident_is_new_here(medic):
    medic.session.start(do.OpenIncident(name="Next"), do.CountRibbons(Color.GREEN, 1))
    medic.tab("Treatment")
    scan(medic, "0042")
    medic.tap("GREEN")
    assert [(victim.tag, victim.color) for victim in medic.incident.victims] == [("0042", Color.GREEN)]


@pytest.mark.parametrize("apart", [1, 35])
def test_a_scan_neither_lands_in_a_name_nor_confirms_it(medic, apart):
    medic.tab("More", "Settings")
    medic.tap("Agency name")
    typed(medic, "Sample")
    scan(medic, "0042", "\r", "\r", apart)
    assert (on_screen(medic), medic.session.data_folder.settings.agency) == ("0042", "")
    medic.tap("Back")
    assert [field.text() for field in medic.visible(Field)] == ["Sample"]


def test_a_typist_loses_no_key_even_when_fingers_roll(officer):
    officer.tap("Settings", "Agency name")
    typed(officer, "Of x\b")
    press(officer, "the", apart=25)
    typed(officer, " Bay\r")
    assert officer.session.data_folder.settings.agency == "Of the Bay"


def test_a_scan_on_the_start_screen_starts_nothing(officer):
    officer.find("5–10")[0].setFocus()
    scan(officer, "00 42")
    assert not officer.session.has_incident
    assert "no incident is open" in officer.text()


def test_a_barcode_that_is_no_tag_is_said_to_be_none(medic):
    scan(medic, "https://example.com/flyer")
    assert "not a triage tag" in medic.text()


@pytest.mark.parametrize("controls", [r"\g<0>", "\r", ""], ids=["kept", "as Enter", "dropped"])
def test_a_license_shows_whose_record_it_would_fill_and_only_name_age_and_sex_are_kept(medic, controls):
    scan(medic, "0042")
    scan(medic, re.sub(r"[\x00-\x1f]", controls, barcode()))
    assert "Alex Q Sample" in medic.text()
    assert medic.incident.victims.find("0042").name == ""
    medic.tap("Fill in 0042")
    (event,) = medic.incident.entries[medic.incident.timeline[-1].id].events
    assert event.details.pop("age") >= 45
    assert (event.victim, event.details) == ("0042", {"name": "Alex Q Sample", "name_from": "card", "sex": "F"})


def test_a_license_scanned_in_place_of_keying_a_name_goes_to_that_victim(medic):
    scan(medic, "0043")
    medic.tap("Name")
    scan(medic, barcode())
    medic.tap("Fill in 0043")
    assert (on_screen(medic), medic.incident.victims.find("0043").name) == ("0043", "Alex Q Sample")


def test_at_treatment_the_next_scan_takes_a_victim_in_though_a_card_is_open(medic):
    medic.tab("Treatment")
    scan(medic, "0042")
    scan(medic, "0077")
    medic.tap("YELLOW")
    assert medic.incident.victims.find("0077").place is Place.TREATMENT


def test_with_nobody_on_screen_a_license_waits_for_a_tag_and_warns_of_someone_else(medic):
    medic.session.do(do.DescribeVictim("0043", "Robin Example", 9, "M"))
    scan(medic, barcode())
    medic.tap("Fill in")
    assert "Nobody yet" in medic.text()
    assert medic.faults_on_every_screen() == []
    scan(medic, "0043")
    assert "someone else? | Replaces Robin Example" in medic.text()
    assert medic.faults_on_every_screen() == []
    medic.tap("0042", "Fill in 0042")
    assert [victim.name for victim in medic.incident.victims if victim.tag] == ["Alex Q Sample", "Robin Example"]


def test_a_stall_after_the_first_key_still_gives_the_whole_tag(medic):
    medic.tab("More", "Settings")
    medic.tap("Agency name")
    press(medic, "0", apart=4)
    press(medic, "042\r", apart=4, after=80)
    assert on_screen(medic) == "0042"
    medic.tap("Back")
    assert [field.text() for field in medic.visible(Field)] == [""]


def test_the_tail_of_a_broken_scan_is_not_taken_for_a_new_tag(medic):
    medic.tab("Treatment")
    press(medic, "0", apart=4)
    press(medic, "042\r", apart=4, after=1500)
    assert ("Scan it again" in medic.said, medic.visible(Field)) == (True, [])


@pytest.mark.parametrize("alt", ["\n\x1e\r", barcode()], ids=["control characters", "every character"])
def test_a_license_is_read_in_alt_keypad_mode(medic, alt):
    press(medic, barcode(), apart=12, alt=alt)
    assert "Alex Q Sample" in medic.text()


def test_a_typists_alt_code_gives_its_letter_once(officer):
    officer.tap("Settings", "Agency name")
    press(officer, "Peña\r", apart=110, alt="ñ")
    assert officer.session.data_folder.settings.agency == "Peña"


def test_a_link_offers_the_id_at_its_end(medic):
    medic.tab("Treatment")
    scan(medic, "https://example.com/t/0077")
    medic.tap("Use 0077", "YELLOW")
    assert medic.incident.victims.find("0077").place is Place.TREATMENT


def test_keys_too_slow_for_a_scan_are_not_dropped_in_silence(medic):
    press(medic, "42\r", apart=45)
    assert "Scan it again" in medic.said
