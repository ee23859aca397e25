import pytest

from mci_tablet.errors import Refusal
from mci_tablet.incident import actions as do
from mci_tablet.incident.command import response
from mci_tablet.protocol.terms import Vest
from mci_tablet.reports import radio
from tests.incident.asking import BLACK, GREEN, RED, run, total
from tests.tablets import meet, tablet, wait


def opened(**fields):
    logbook = tablet()
    logbook.do(do.OpenIncident(**fields))
    return logbook


@pytest.mark.parametrize(
    ("estimate", "level"),
    [(None, None), (4, None), (5, 1), (10, 1), (11, 2), (20, 2), (21, 3), (100, 3), (101, 4), (1000, 4), (1001, 5)],
)
def test_the_level_comes_from_the_first_estimate(estimate, level):
    assert opened(estimate=estimate).incident.command.level == level


def test_a_hostile_event_with_an_unknown_count_opens_at_level_2():
    assert opened(hazards=("hostile",)).incident.command.level == 2


def test_only_command_changes_the_level(logbook):
    run(logbook, do.CountRibbons(GREEN, 50), do.SizeUp(estimate=200))
    assert logbook.incident.command.level == 2
    logbook.do(do.SetLevel(1))
    assert logbook.incident.command.level == 1
    with pytest.raises(Refusal, match='no level "6"'):
        logbook.do(do.SetLevel(6))


def test_an_upgrade_shows_only_what_more_to_ask_for():
    logbook = opened(level=4)
    run(logbook, do.RequestUnits(), do.SetLevel(5))
    lines = {line.kind: (line.due, line.to_ask) for line in response.plan(logbook.incident)}
    assert [lines[kind] for kind in ("als", "bls", "suppression")] == [(40, 20), (40, 20), (20, 10)]


def test_the_medical_examiner_is_due_a_call_once_someone_is_black(logbook):
    def due():
        return {notice.key for notice in response.notices(logbook.incident) if notice.required and not notice.told}

    before = due()
    run(logbook, do.CountRibbons(BLACK, 1), do.Notify("hospitals"))
    assert due() ^ before == {"medical-examiner", "hospitals"}


def test_a_position_keeps_its_hand_overs_and_signs_its_vests_entries(logbook):
    run(logbook, do.HoldPosition("command", "Alex Sample"), do.HoldPosition("Command", "Pat Example"))
    logbook.vest = Vest.COMMAND
    assert logbook.do(do.HoldPosition("Dog handler", "Sam Madeup")).by == "Pat Example"
    chart = {seat.title: seat for seat in logbook.incident.command.chart()}
    assert (len(chart["Command"].held), chart["Dog handler"].reports_to) == (2, "command")


def test_a_roll_call_is_of_the_units_and_teams_on_scene(logbook):
    run(
        logbook,
        do.StageUnit("E1"),
        do.Depart("M1", ("1",), "Harbor"),
        do.FormTeam("rtf"),
        do.CallRoll(),
        do.AnswerRoll("e1"),
    )
    assert logbook.incident.command.roll_call.missing == ["RTF 1"]
    with pytest.raises(Refusal, match="M1 is not on a roll call"):
        logbook.do(do.AnswerRoll("M1"))


def test_the_status_report_is_worded_for_the_radio(logbook):
    run(logbook, do.SizeUp(location="Pier 4", places={"staging_area": "Lot B"}), do.CountRibbons(RED, 2))
    assert radio.status_report(logbook.incident)[1:] == [
        "Level 2 MCI at Pier 4. 2 victims: 2 red.",
        "0 transported. Still on scene: 2 red.",
        "All units to Staging at Lot B.",
    ]


def test_a_closed_incident_still_takes_entries_and_can_be_reopened(logbook):
    run(logbook, do.CloseIncident(), do.TickClosing("hot-wash"))
    assert logbook.incident.command.closed
    logbook.do(do.ReopenIncident())
    assert not logbook.incident.command.closed


def test_incidents_made_one_take_the_earlier_name_and_lose_nothing(logbook):
    other = tablet(name="B")
    wait(other, 1)
    run(
        other,
        do.OpenIncident("Later", "Pier 4", estimate=30, hazards=("hostile",)),
        do.Intake("1"),
        do.Unite(logbook.incident.id),
    )
    meet(logbook, other)
    for command in (logbook.incident.command, other.incident.command):
        assert (command.name, command.text("location"), command.level) == ("Test", "Pier 4", 3)
    assert (logbook.incident.command.hazards, total(logbook)) == (("hostile",), 1)
