import pytest

from mci_tablet.incident import actions as do
from mci_tablet.incident.hospitals.calls import calls_to_make, trauma_reported
from mci_tablet.protocol.terms import Color
from mci_tablet.ui.widgets import Grid


@pytest.fixture
def medcomm(in_drill):
    in_drill.tab("Med Comm")
    return in_drill


def test_hash_marks_follow_the_transport_log(medcomm):
    def northside_red():
        (grid,) = medcomm.visible(Grid)
        box, _ = next((t.rect, t) for t in grid.targets() if t.words[2] == "Northside red Sent")
        return grid.grab(box.adjusted(0, 0, 0, -box.height() // 2)).toImage()

    blank = northside_red()
    medcomm.session.do(do.Depart("Medic 12", ("1050",), "Northside"))
    assert northside_red() != blank
    assert medcomm.find("Northside red Sent")[1].words[1] == "1 left"
    medcomm.tap("Undo")
    assert northside_red() == blank


def test_a_second_poll_asks_how_many_more_and_works_out_the_total(medcomm):
    medcomm.tap("Poll hospitals", "Source", "The hospital", "Red 3", "Next hospital", "On divert", "Next hospital")
    medcomm.tap("Red 1", "Next hospital", "Done")
    hospitals = medcomm.incident.hospitals
    harbor = hospitals.get("Harbor Trauma")
    assert (harbor.can_take(Color.RED), harbor.left(Color.RED), harbor.numbers[Color.RED].source) == (
        5,
        3,
        "The hospital",
    )
    assert hospitals.get("Northside").on_divert
    assert not hospitals.get("Lakeview").on_divert
    assert "Poll hospitals" in medcomm.text()


def test_a_hospital_is_added_on_the_spot_with_walk_ins_and_divert(medcomm):
    medcomm.tap("Add hospital")
    medcomm.enter("Mercy")
    medcomm.tap("Burn  Yes", "Helipad  No", "Done", "Mercy", "Walk-ins", "GREEN", "Just 3", "On divert")
    mercy = medcomm.incident.hospitals.get("Mercy")
    assert (mercy.has, mercy.walk_ins, bool(mercy.on_divert)) == (("burn",), {Color.GREEN: 3}, True)
    assert [mercy.offers(service) for service in ("helipad", "trauma")] == [False, None]
    medcomm.tap("On divert")
    assert not medcomm.incident.hospitals.get("Mercy").on_divert


def test_a_number_can_be_made_unknown_again(medcomm):
    medcomm.tap("Northside", "Can take 2", "Unknown")
    assert medcomm.incident.hospitals.get("Northside").can_take(Color.RED) is None


def test_departures_and_trauma_alerts_are_read_out_and_ticked(medcomm):
    medcomm.tap("Tell Medical Control")
    medcomm.session.do(do.DescribeVictim("1050", trauma_alert=True))
    assert "Medic 9 is en route to Harbor Trauma with 3 victims" in medcomm.text()
    medcomm.tap("Called in")
    assert "trauma alert, 1050, red, M 54" in medcomm.text()
    medcomm.tap("Called in")
    assert calls_to_make(medcomm.incident) == []
    assert trauma_reported(medcomm.incident, medcomm.incident.victims.find("1050"))


def test_the_alert_leads_to_a_call_that_is_due_again_worded_as_an_update(medcomm):
    medcomm.tap("Calls", "Called in")
    medcomm.session.do(do.RecordDeath("1055"))
    medcomm.tap("Sheet 5C", "alert", "Call again about Medic 9: a death")
    assert "Update: 1055 has died." in medcomm.text()
    medcomm.tap("Called in")
    assert "call-again" not in [alert.kind for alert in medcomm.session.alerts()]


def test_a_long_worksheet_narrows_to_those_with_room_or_to_one_hospital(medcomm):
    for number in range(15):
        medcomm.session.do(do.SetCapacity(f"General {number}", red=int(number == 12)))
    medcomm.tap("Narrow", "Room for red")
    assert "General 12" in medcomm.text()
    assert not any(name in medcomm.text() for name in ("St. Anne", "Lakeview", "General 0"))
    medcomm.tap("Show all", "Narrow", "General 7")
    assert ("General 7" in medcomm.text(), "Northside" in medcomm.text()) == (True, False)
