"""What the wizard and the Duties page say of the procedures."""

import pytest

from mci_tablet.incident import actions as do
from mci_tablet.protocol.terms import Color
from tests.ui.screens import SCREENS


def test_a_duty_that_the_record_only_bears_on_shows_that_beside_an_empty_box(on_scene):
    on_scene.session.do(do.Depart("Medic 1", ("1",), "Harbor"))
    on_scene.go("transport", "Duties")
    _, row = on_scene.find("Give each unit its hospital and directions")
    assert "So far: first departure" in row.words[1]
    on_scene.tap("Give each unit its hospital and directions")
    _, row = on_scene.find("Give each unit its hospital and directions")
    assert "So far" not in row.words[1]


def test_salt_begins_by_sorting_the_crowd_at_no_extra_tap(officer):
    officer.session.data_folder.change(profile="florida-salt")
    officer.tap("5–10")
    officer.go("triage", "Assess")
    assert "1. Those who lie still, or have an obvious life threat" in officer.text()
    assert officer.faults_on_every_screen() == []
    officer.tap("any age · SALT")
    assert "As needed: control major bleeding" in officer.text()


def test_the_child_button_says_who_is_a_child_and_posturing_is_red(on_scene):
    on_scene.go("triage", "Assess")
    assert "8 and under, or looks like a child" in on_scene.text()
    on_scene.tap("Child", "15 to 45", "Pulse", "Posturing or none")
    assert on_scene.incident.tally["red"].total == 1


def test_the_longest_duties_have_room_for_their_evidence(in_drill):
    in_drill.go("command", "Duties")
    in_drill.tap("FOG 1")
    for screen in SCREENS:
        in_drill.resize(*screen)
        in_drill.find("Have each involved agency's liaison at the post")
        assert in_drill.faults() == []


def test_the_wizard_says_that_either_no_pulse_or_slow_refill_makes_red(on_scene):
    on_scene.go("triage", "Assess")
    on_scene.tap("Adult", "30 or fewer")
    assert "either one makes red" in on_scene.text()
    assert on_scene.faults_on_every_screen() == []


@pytest.mark.parametrize("profile", ["escambia", "florida-salt", "lee", "miami-dade"])
def test_each_agencys_orders_and_transport_log_fit_the_screen(officer, profile):
    officer.session.data_folder.change(profile=profile)
    officer.tap("5–10")
    officer.session.do(do.Intake("1", Color.RED))
    officer.session.do(do.DescribeVictim("1", injuries="Chest: gunshot"))
    officer.session.do(do.Depart("Medic 1", ("1",), "Harbor"))
    for vest, page in (("triage", "Duties"), ("medcomm", "Duties"), ("transport", "Duties"), ("transport", "Log 5B")):
        officer.go(vest, page)
        assert officer.faults_on_every_screen() == [], (vest, page)
    assert ("Chest: gunshot" in officer.text()) == (profile == "escambia")
