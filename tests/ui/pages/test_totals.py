"""Totals, and the questions that they raise, by taps."""

import pytest

from mci_tablet.incident import actions as do
from mci_tablet.incident.doubts.pending import doubts
from tests.incident.asking import BLACK, GREEN, RED, YELLOW


@pytest.fixture
def count(on_scene):
    on_scene.tab("Triage", "Count")
    return on_scene


def at_site(officer):
    return [officer.incident.tally[color].site for color in (RED, YELLOW, GREEN, BLACK)]


def test_the_page_says_what_a_total_will_change_before_it_is_saved(on_scene):
    on_scene.tap("Count", "Red 3", "Yellow 4", "Green 6", "Black 1")
    assert "Adds 3 red, 4 yellow, 6 green, 1 black | 14 in all, was 0" in on_scene.text()
    assert at_site(on_scene) == [0, 0, 0, 0]
    on_scene.tap("Save", "Count", "Red 4", "Yellow 3")
    assert "1 yellow becomes red | Still 14 in all" in on_scene.text()
    assert on_scene.faults_on_every_screen() == []
    on_scene.tap("Save")
    assert (at_site(on_scene), on_scene.incident.site.areas) == ([4, 3, 6, 1], [])


def test_a_rooms_totals_replace_its_last_ones(count):
    count.tap("Totals", "A team or room", "Another area")
    count.enter("Room 101")
    count.tap("Red 3", "Yellow 2", "Save", "Totals", "A team or room", "Room 101", "Red 5", "Save")
    assert at_site(count) == [5, 2, 0, 0]


def test_a_second_team_has_a_name_ready_that_does_not_replace_the_first(count):
    count.tap("Totals", "A team or room", "Team A", "Red 3", "Save")
    count.tap("Totals", "A team or room", "Team B", "Red 2", "Save")
    assert at_site(count) == [5, 0, 0, 0]


def test_a_color_that_is_not_tapped_keeps_what_was_counted_meanwhile(count):
    count.session.do(do.CountArea("Gym", do.Totals(red=2)))
    count.tap("Totals", "A team or room", "Gym")
    count.session.do(do.CountArea("Gym", do.Totals(red=5)))
    count.tap("Yellow 3", "Save")
    assert at_site(count) == [5, 3, 0, 0]


def test_totals_ask_whether_those_who_came_in_uncounted_are_among_them(count):
    count.session.do(do.Intake("1", RED))
    count.tap("came in uncounted", "Key a team's totals", "Team A", "Red 3", "Save")
    assert "already been moved?" in count.text()
    count.tap("1", "OK")
    assert count.incident.tally[RED][:2] == (2, 1)
    assert "uncounted" not in count.text()


def test_a_teams_count_after_the_whole_scenes_asks_once_and_the_answer_can_be_undone(on_scene):
    on_scene.tap("Count", "Red 2", "Yellow 3", "Save", "Count", "A team or room", "Team A", "Red 2")
    assert "a question will follow" in on_scene.text()
    on_scene.tap("Save")
    assert "among the total for the whole scene, or more?" in on_scene.text()
    assert on_scene.faults_on_every_screen() == []
    on_scene.tap("Among them")
    assert (at_site(on_scene), doubts(on_scene.incident)) == ([2, 3, 0, 0], [])
    on_scene.tap("Undo")
    assert (at_site(on_scene), len(doubts(on_scene.incident))) == ([4, 3, 0, 0], 1)


def test_a_question_that_is_passed_over_stays_under_the_alerts(count):
    count.tap("RED", "RED", "Totals", "Red 1", "Save", "Not known")
    assert at_site(count) == [2, 0, 0, 0]
    count.tap("alerts", "The total has fewer reds", "The lower number is right")
    assert at_site(count) == [1, 0, 0, 0]


def test_count_takes_one_off_but_never_someone_who_was_assessed(count):
    count.tap("RED", "RED", "One red fewer", "Assess", "Adult", "Over 30", "Count", "One red fewer", "One red fewer")
    assert at_site(count) == [1, 0, 0, 0]
    assert "Pick who" in count.said


def test_one_tap_says_that_someone_assessed_was_already_counted(count):
    count.tap("RED", "YELLOW", "Assess", "Adult", "Over 30")
    assert at_site(count) == [2, 1, 0, 0]
    assert count.faults_on_every_screen() == []
    count.tap("Was red")
    assert at_site(count) == [1, 1, 0, 0]
    count.tap("Was yellow")
    assert at_site(count) == [2, 0, 0, 0]
    count.tap("Was yellow")
    assert at_site(count) == [2, 1, 0, 0]


@pytest.mark.parametrize(("answer", "reds"), [("No, the same one", 2), ("Yes, a second death", 1)])
def test_a_recheck_to_black_says_what_it_did_and_a_second_is_questioned(count, answer, reds):
    count.tap("RED", "RED", "RED", "Assess", "Re-check a ribbon", "RED", "BLACK")
    assert count.said == "1 red becomes black. 2 red at the site. Still 3 in all."
    count.tap("Re-check a ribbon", "RED", "BLACK", answer)
    assert at_site(count) == [reds, 0, 0, 3 - reds]


def test_one_fewer_after_a_total_for_the_whole_scene_asks_whether_that_total_stands(count):
    count.session.do(do.CountRibbons(RED, 2))
    count.session.do(do.CountRibbons(GREEN, 1))
    count.tap("Totals", "Red 2", "Green 3", "Save", "One red fewer")
    assert "Are there fewer in all?" in count.text()
    assert at_site(count) == [2, 0, 3, 0]
    assert count.faults_on_every_screen() == []
    count.tap("Yes, 4 in all")
    assert (at_site(count), doubts(count.incident)) == ([1, 0, 3, 0], [])
