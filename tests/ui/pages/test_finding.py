"""Finding people, by taps."""

from pathlib import Path

import pytest

from mci_tablet.incident import actions as do
from mci_tablet.incident.finding.events import Listing
from mci_tablet.protocol.terms import Color
from mci_tablet.scanning.licenses import Holder
from mci_tablet.ui.widgets import Rows
from tests.tablets import tablet

CLASS_LIST = Path(__file__).parents[2] / "importers" / "lists" / "people-class-list.csv"


def take_in(officer, tag, color=Color.RED, **facts):
    officer.session.do(do.Intake(tag, color=color))
    officer.session.do(do.DescribeVictim(tag, **facts))


def compared(officer):
    """Leaves the tablet alone until it has compared every name."""
    while officer.incident.matches.behind:
        officer.settle()
    officer.settle()


def names_in(officer, title):
    (rows,) = [each for each in officer.visible(Rows) if each.accessibleName() == title]
    return [target.words[0] for target in rows.targets()]


@pytest.fixture
def finder(on_scene):
    take_in(on_scene, "1042", name="José Muñoz Sample", age=41, sex="M", private=True)
    take_in(on_scene, "1043", name="Robin Example", age=9, sex="F")
    on_scene.session.do(do.Depart("Medic 7", ("1042", "1043"), "Gulf Sample Regional Medical Center"))
    on_scene.tab("More", "Find a person")
    return on_scene


def test_of_a_class_list_one_child_is_at_a_hospital_one_walked_in_and_one_is_not_found(on_scene):
    officer = on_scene
    officer.session.do(do.ListHospital("Harbor Trauma"))
    take_in(officer, "5", name="Sampel, Ava", sex="F")
    officer.session.do(do.Depart("Medic 1", ("5",), "Northside"))
    officer.tab("More", "Find a person")
    officer.tap("Import a list")
    officer.pick(CLASS_LIST)
    officer.tap("Import 3 people")
    officer.wait_for_jobs()
    compared(officer)
    assert "STILL MISSING: 3" in officer.text()
    assert "Mockwell" not in officer.text()
    assert officer.faults_on_every_screen() == []

    officer.tap("Ava Sample", "Details")
    assert "Sent to Northside" in officer.text()
    assert officer.faults_on_every_screen() == []
    officer.tap("Sampel, Ava")
    assert "the name sounds alike, same sex" in officer.text()
    assert "Name unconfirmed" in officer.text()
    assert officer.faults_on_every_screen() == []
    officer.tap("Confirm", "Done")

    officer.go("medcomm", "Sheet 5C")
    officer.tap("Harbor Trauma", "Name a walk-in")
    officer.enter("Leo Tester")
    officer.tap("GREEN", "Done")
    (alert,) = [alert for alert in officer.session.alerts() if alert.kind == "match"]
    officer.session.pages.open_alerts()
    officer.tap(alert.text, "Leo Testa", "Confirm")

    assert names_in(officer, "Found") == ["Ava Sample", "Leo Testa"]
    assert names_in(officer, "Still missing") == ["Mia De La Exampleton"]
    assert "Sent to Northside" in officer.text()
    assert "At Harbor Trauma" in officer.text()
    assert "match" not in [alert.kind for alert in officer.session.alerts()]
    assert officer.faults_on_every_screen() == []
    officer.tab("More", "Close incident")
    assert "1 asked for and not found" in officer.text()
    officer.tap("Mia De La Exampleton")
    assert "Nobody recorded fits" in officer.text()
    officer.tap("Back", "Missing and found")
    assert "FOUND: 2" in officer.text()


def test_a_search_shows_where_they_went_even_by_a_name_that_only_sounds_alike(finder):
    finder.tap("Search")
    compared(finder)
    finder.key("robyn")
    assert "Sent to Gulf Sample Regional Medical Center" in finder.text()
    assert "José" not in finder.text()
    assert finder.faults_on_every_screen() == []


def test_sex_and_rough_age_find_a_person_and_a_tap_opens_their_card(finder):
    finder.tap("Search", "Female", "Rough age")
    finder.enter(7)
    assert "José" not in finder.text()
    finder.tap("Robin Example")
    assert finder.window.stack.top.victim == "1043"


def test_a_search_that_finds_nobody_adds_them_with_who_asked(finder):
    finder.tap("Search", "Female")
    finder.key("lee absent")
    assert "Try fewer letters" in finder.text()
    assert finder.faults_on_every_screen() == []
    finder.tap("Add to those asked for", "Who to call")
    finder.type("Rita Absent")
    finder.tap("Their phone")
    finder.type("555-0199")
    (person,) = finder.incident.people.listed(Listing.ASKED_FOR)
    assert (person.name, person.sex, person.asker, person.phone) == ("Lee Absent", "F", "Rita Absent", "555-0199")
    finder.tap("Accounted for", "Safe with family", "Done")
    assert names_in(finder, "Found") == ["Lee Absent"]


@pytest.mark.parametrize(
    ("facts", "color", "teller"),
    [({"private": True}, Color.RED, "Command decides"), ({}, Color.BLACK, "medical examiner")],
)
def test_a_match_that_must_not_be_told_says_so_before_anything_else(on_scene, facts, color, teller):
    take_in(on_scene, "7", color, name="Dana Standin", **facts)
    on_scene.tab("More", "Find a person")
    on_scene.tap("Ask for someone")
    on_scene.type("Dana Standin")
    compared(on_scene)
    assert "In Treatment" not in on_scene.text()
    on_scene.tap("Not to be told here")
    assert teller in on_scene.text()
    assert "In Treatment" not in on_scene.text()
    on_scene.tap("Show me")
    assert ("DO NOT DISCLOSE" in on_scene.text()) == bool(facts)
    assert "In Treatment" in on_scene.text()
    assert on_scene.faults_on_every_screen() == []
    on_scene.tap("Confirm", "Done")
    assert "Not to be told here" in on_scene.text()
    assert "In Treatment" not in on_scene.text()


def test_a_match_that_is_ruled_out_stays_so_until_it_is_undone(finder):
    finder.tap("Ask for someone")
    finder.type("Robin Example")
    compared(finder)
    finder.tap("Robin Example · tag 1043", "Rule out")
    assert "Ruled out" in finder.text()
    assert "match" not in [alert.kind for alert in finder.session.alerts()]
    finder.tap("Undo")
    assert "match" in [alert.kind for alert in finder.session.alerts()]


def test_an_unnamed_victim_is_described_in_taps_and_found_by_their_looks(on_scene):
    on_scene.session.do(do.Intake("9", color=Color.YELLOW))
    on_scene.session.pages.open_victim("9")
    on_scene.tap("Looks", "Child", "Female", "Red", "Hair", "Blond", "Glasses")
    victim = on_scene.incident.victims.find("9")
    assert (victim.child, victim.sex, victim.looks) == (True, "F", "red top, blond hair, glasses")
    assert on_scene.faults_on_every_screen() == []
    on_scene.session.do(do.AskFor("Ava Sample", 8, "F", "red hoodie and glasses"))
    on_scene.tab("More", "Find a person")
    compared(on_scene)
    on_scene.tap("Ava Sample")
    assert "glasses, red top" in on_scene.text()
    on_scene.tap("Confirm")
    assert on_scene.incident.victims.find("9").name == "Ava Sample"


def test_an_officer_can_pick_someone_whom_the_program_did_not_suggest(finder):
    finder.session.do(do.AskFor("Bobbie Otherwise", 10, "F"))
    compared(finder)
    finder.tap("Bobbie Otherwise", "Pick someone else")
    assert "José" not in finder.text()
    finder.tap("Robin Example", "Confirm", "Done")
    assert names_in(finder, "Found") == ["Bobbie Otherwise"]


def test_a_name_is_unconfirmed_until_the_victim_gives_it(on_scene):
    on_scene.session.do(do.Intake("9", color=Color.YELLOW))
    on_scene.session.pages.open_victim("9")
    on_scene.session.pages.offer_license(Holder("Pat Example", 30, "F"))
    on_scene.tap("Fill in 9")
    assert "Name from | A card · unconfirmed" in on_scene.text()
    on_scene.tap("Name from", "The victim")
    assert "unconfirmed" not in on_scene.text()


def test_a_walk_in_who_was_counted_before_they_were_named_uses_no_second_bed(on_scene):
    on_scene.session.do(do.CountWalkIns("Northside", Color.GREEN, 2))
    on_scene.go("medcomm", "Sheet 5C")
    on_scene.tap("Northside", "Name a walk-in")
    on_scene.type("Dana Standin")
    on_scene.tap("GREEN", "One of those")
    assert on_scene.incident.hospitals.get("Northside").walk_ins[Color.GREEN] == 2
    assert "At Northside, walked in" in on_scene.text()


def test_a_walk_in_whose_name_is_left_blank_is_only_counted(on_scene):
    on_scene.session.do(do.ListHospital("Northside"))
    on_scene.go("medcomm", "Sheet 5C")
    on_scene.tap("Northside", "Name a walk-in", "OK", "GREEN")
    assert on_scene.incident.hospitals.get("Northside").walk_ins[Color.GREEN] == 1


def test_someone_uninjured_is_named_and_found(on_scene):
    on_scene.go("triage", "Site")
    on_scene.tap("Uninjured", "Add a name")
    on_scene.type("Sam Madeup")
    assert on_scene.faults_on_every_screen() == []
    on_scene.tab("More", "Find a person")
    on_scene.tap("Search")
    on_scene.key("mad")
    assert "Sam Madeup | Uninjured" in on_scene.text()


def test_a_long_list_from_a_linked_tablet_is_compared_between_taps(finder):
    other = tablet(finder.session.logbook, "B")
    other.do(do.AskForAll((*(do.AskFor(f"Nobody Number{n}") for n in range(300)), do.AskFor("Robin Exampel"))))
    finder.session.logbook.receive(other.store.records())
    assert finder.incident.matches.behind > 300
    finder.window.fill()
    assert "Still comparing names" in finder.text()
    compared(finder)
    assert "STILL MISSING: 301" in finder.text()
    assert "Robin Exampel | May be found" in finder.text()


@pytest.mark.parametrize(("button", "title"), [("Print all", "Missing and found"), ("Print missing", "Still missing")])
def test_each_sheet_is_printed_from_the_page_and_the_tab_leads_back_to_its_menu(finder, button, title):
    finder.tap(button)
    finder.wait_for_jobs()
    assert title in finder.text()
    finder.tab("More")
    assert "Incident packet" in finder.text()


@pytest.mark.parametrize(("button", "name"), [("Confirm", "Robyn Exampel"), ("Keep our spelling", "Robin Example")])
def test_a_lone_suggestion_is_confirmed_in_two_taps_under_either_spelling(finder, button, name):
    finder.session.do(do.AskFor("Robyn Exampel", 9))
    compared(finder)
    finder.tap("Robyn Exampel")
    assert finder.faults_on_every_screen() == []
    finder.tap(button)
    assert (names_in(finder, "Found"), finder.incident.victims.find("1043").name) == (["Robyn Exampel"], name)
    finder.tap("Search")
    finder.key("exam")
    assert "1 fit" in finder.text()
    assert ("asked for as Robyn Exampel" in finder.text()) == (name == "Robin Example")


def test_a_weak_lead_is_on_the_persons_page(finder):
    finder.session.do(do.AskFor("Robyn Nguyen", 9))
    compared(finder)
    finder.tap("Robyn Nguyen")
    assert "Weak lead" in finder.text()
    assert finder.faults_on_every_screen() == []
    finder.tap("Robin Example")
    assert "part of the name is alike" in finder.text()


def test_confirming_someone_released_keeps_their_walk_in_in_view(finder):
    take_in(finder, "9", Color.GREEN, name="Tyler Standin")
    for action in (do.Release("9"), do.AskFor("Tyler Standin")):
        finder.session.do(action)
    finder.tap("Name a walk-in", "Gulf Sample Regional Medical Center")
    finder.type("Tylor Standen")
    finder.tap("GREEN", "Done")
    compared(finder)
    assert names_in(finder, "Still missing") == ["Tyler Standin"]
    finder.tap("Tyler Standin", "Tyler Standin · tag 9", "Confirm")
    assert "may be at Gulf Sample" in finder.text()
    assert finder.faults_on_every_screen() == []
    finder.tap("Tylor Standen", "Confirm", "Done")
    assert "Tyler Standin | At Gulf Sample" in finder.text()


def test_someone_confirmed_for_one_namesake_says_so_for_the_other(finder):
    finder.session.do(do.AskFor("Robin Example", asker="Rita"))
    finder.session.do(do.AnswerMatch("Robin Example", "1043"))
    finder.session.do(do.AskFor("Robin Example", asker="Owen"))
    compared(finder)
    finder.tap("May be found: check it")
    assert "Already confirmed for Rita" in finder.text()
    assert finder.faults_on_every_screen() == []


def test_someone_asked_for_is_found_uninjured_without_typing(finder):
    finder.session.do(do.AskFor("Lee Absent", 30))
    compared(finder)
    finder.tap("Lee Absent", "Accounted for", "Here, uninjured", "Done")
    assert "Lee Absent | Uninjured" in finder.text()
    assert finder.incident.uninjured == 1


def test_a_long_column_opens_over_the_whole_page(finder):
    finder.session.do(do.AskForAll(tuple(do.AskFor(f"Nobody Number{n}") for n in range(12))))
    compared(finder)
    assert finder.faults_on_every_screen() == []
    finder.tap("See all")
    assert len(names_in(finder, "Still missing")) == 12


def test_a_tag_or_a_name_moves_no_other_tile_of_the_card_and_the_name_is_in_triages_list(on_scene):
    on_scene.session.do(do.Triage(color=Color.RED))
    (victim,) = on_scene.incident.victims
    on_scene.session.pages.open_victim(victim.key)
    on_scene.settle()
    before = names_in(on_scene, "Details")
    on_scene.session.do(do.Retag(victim.key, "9"))
    on_scene.settle()
    assert "Looks" in (after := names_in(on_scene, "Details"))
    assert after == before[: len(after)]
    on_scene.session.do(do.DescribeVictim("9", "Pat Example"))
    on_scene.settle()
    assert names_in(on_scene, "Details") == [title.replace("Looks", "Name from") for title in after]
    on_scene.go("triage", "Victims")
    assert "Pat Example" in on_scene.text()
