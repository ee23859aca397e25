import pytest

from mci_tablet.incident import actions as do
from mci_tablet.protocol.terms import Color
from mci_tablet.reports.search import find_people
from mci_tablet.reports.whereabouts import whereabouts

PEOPLE = {
    "0101": ("José de la Muñoz", 40, "M"),
    "0102": ("Łukasz O'Sample-Żak", 8, "M"),
    "0103": ("Đặng Thị Ánh", 46, "F"),
    "0204": ("Ann Sample", 70, "F"),
    "0205": ("", None, ""),
    "1020": ("Иван Пример", None, "M"),
}


@pytest.fixture
def incident(logbook):
    logbook.do(do.CountRibbons(Color.GREEN, 5))
    for tag, (name, age, sex) in PEOPLE.items():
        logbook.do(do.Intake(tag, color=Color.YELLOW))
        logbook.do(do.DescribeVictim(tag, name=name, age=age, sex=sex))
    return logbook.incident


@pytest.mark.parametrize(
    ("asked", "tags"),
    [
        ({"text": "munoz jose"}, ["0101"]),
        ({"text": "DELAMUÑ"}, ["0101"]),
        ({"text": "lukasz osample"}, ["0102"]),
        ({"text": "dang"}, ["0103"]),
        ({"text": "иван"}, ["1020"]),
        ({"text": "sample"}, ["0204", "0102"]),
        ({"text": "020"}, ["0204", "0205", "1020"]),
        ({"text": "nobody"}, []),
        ({"sex": "F", "age": 40}, ["0103", "0205"]),
        ({"sex": "M", "age": 10}, ["0102", "1020", "0205"]),
        ({}, list(PEOPLE)),
    ],
)
def test_a_search_finds_the_best_fit_first_and_rules_out_only_what_is_known(incident, asked, tags):
    assert [victim.tag for victim in find_people(incident, **asked)] == tags


def test_a_second_tag_still_finds_its_victim(logbook, incident):
    logbook.do(do.Intake("0999"))
    logbook.do(do.JoinVictims(("0204", "0999")))
    assert [victim.name for victim in find_people(incident, "999")] == ["Ann Sample"]


def test_a_person_is_where_they_last_went(logbook, incident):
    logbook.do(do.Depart("Medic 7", ("0101",), "Harbor"))
    logbook.do(do.Divert(unit="Medic 7", hospital="Lakeview"))
    logbook.do(do.Release("0102", "Left with family"))
    assert [str(whereabouts(incident, victim)) for victim in find_people(incident, "010")] == [
        "Sent to Lakeview, by Medic 7 at 14:05",
        "Released 14:05, Left with family",
        "In Treatment, since 14:05",
    ]
