import pytest
from PySide6.QtCore import QTimer

from mci_tablet.protocol.terms import Color
from mci_tablet.ui.pages.triage.wizard import Wizard


@pytest.fixture
def triage(on_scene):
    on_scene.tab("Triage")
    return on_scene


def test_back_returns_a_question_at_a_time_and_saves_nothing(triage):
    triage.tap("Adult", "30 or fewer", "Back")
    assert "Breaths a minute?" in triage.text()
    triage.tap("Back")
    assert "Next victim" in triage.text()
    assert len(triage.incident.victims) == 0


def test_the_breath_timer_turns_the_answers_into_counts(triage):
    triage.tap("Adult", "Count breaths")
    assert "None | open the airway next | 1 to 5 | but breathing\ncheck the pulse next | 6 or more" in triage.text()
    (clock,) = triage.visible(Wizard)[0].findChildren(QTimer)
    for _ in range(10):
        clock.timeout.emit()
    assert "Stop counting" in triage.text()
    triage.tap("6 or more")
    assert triage.incident.tally[Color.RED].total == 1


def test_the_record_shows_whether_a_color_was_assessed_or_set(triage):
    triage.tap("Adult", "Over 30", "Set a color", "BLACK")
    triage.tab("Command", "Timeline")
    assert "red by START (cannot walk, breathing over 30)" in triage.text()
    assert "marked black" in triage.text()


def test_the_last_victim_gets_a_tag_and_a_tourniquet_and_stays_one(triage):
    triage.tap("Adult", "Over 30", "Tourniquet", "Add tag")
    triage.enter("007")
    (victim,) = triage.incident.victims
    assert (victim.tag, victim.color, len(victim.tourniquets)) == ("007", Color.RED, 1)


def test_a_ribbon_is_rechecked_without_adding_a_victim(triage):
    triage.tap("Count", "YELLOW", "YELLOW", "Assess", "Re-check a ribbon", "YELLOW", "Adult", "Over 30")
    assert [triage.incident.tally[color].total for color in (Color.RED, Color.YELLOW)] == [1, 1]
    assert "Tie a RED ribbon" in triage.text()


def test_areas_teams_the_trapped_the_uninjured_and_the_dead_are_recorded(triage):
    triage.tap("Adult", "Over 30", "Trapped", "Set a color", "BLACK", "Site")
    triage.tap("Teams", "New rescue task force", "New rescue task force", "New litter team", "Back", "Add an area")
    triage.enter("Gym")
    triage.tap("Gym", "Team", "RTF 2", "Swept and clear", "Uninjured")
    triage.enter(12)
    triage.tap("Back", "Black victims", "Medical examiner told", "Black ribbon", "Lies at")
    triage.type("By the stairs")
    triage.tap("Back")
    assert "By the stairs" in triage.text()
    triage.tap("Back", "Trapped")
    assert "Red ribbon" in triage.text()
    site = triage.incident.site
    assert [team.name for team in site.teams()] == ["RTF 1", "RTF 2", "Litter team 1"]
    assert [(area.name, area.status, area.team) for area in site.areas] == [("Gym", "clear", "RTF 2")]
    assert (site.uninjured, len(triage.incident.victims)) == (12, 2)
    assert triage.incident.command.ticked("notify/medical-examiner")
    triage.tap("Back", "Report the count")
    assert "2 victims: 1 red, 1 black" in triage.text()


def test_the_victim_list_shows_everyone_in_the_tally(in_drill):
    in_drill.tab("Triage", "Victims")
    rows = in_drill.find("Red ribbon")[0]
    assert set(rows.items) == set(in_drill.incident.victims)
    in_drill.tap("In treatment")
    assert len(rows.items) == 12


def test_rechecking_a_ribbon_with_a_tourniquet_adds_nobody(triage):
    triage.tap("Set a color", "YELLOW", "Tourniquet", "Re-check a ribbon", "YELLOW", "Yellow ribbon", "RED")
    (victim,) = triage.incident.victims
    assert (victim.color, len(victim.tourniquets)) == (Color.RED, 1)


def test_someone_with_no_tag_and_no_ribbon_gets_their_card(triage):
    triage.tap("Victims", "Key a tag", "No tag", "Not counted before", "GREEN")
    assert "Re-triage" in triage.text()
