import pytest

from mci_tablet.incident import actions as do
from mci_tablet.protocol.terms import Color


@pytest.fixture
def finder(on_scene):
    people = {"1042": ("José Muñoz Sample", 41, "M"), "1043": ("Robin Example", 9, "F")}
    for tag, (name, age, sex) in people.items():
        on_scene.session.do(do.Intake(tag, color=Color.RED))
        on_scene.session.do(do.DescribeVictim(tag, name, age, sex, private=tag == "1042"))
    on_scene.session.do(do.Depart("Medic 7", ("1042",), "Gulf Sample Regional Medical Center"))
    on_scene.tab("More", "Find a person")
    return on_scene


def test_part_of_a_name_shows_where_they_went_and_that_it_must_not_be_told(finder):
    finder.key("munoz")
    assert "DO NOT DISCLOSE · José Muñoz Sample" in finder.text()
    assert "Gulf Sample Regional Medical Center, by Medic 7" in finder.text()
    assert "Robin" not in finder.text()
    assert finder.faults_on_every_screen() == []


def test_sex_and_rough_age_find_a_person_and_a_tap_opens_their_card(finder):
    finder.tap("Female", "Rough age")
    finder.enter(7)
    assert "José" not in finder.text()
    finder.tap("Robin Example")
    assert finder.window.stack.top.victim == "1043"


def test_finding_nobody_says_what_to_try(finder):
    finder.key("zz")
    assert "Try fewer letters" in finder.text()
    assert finder.faults_on_every_screen() == []
