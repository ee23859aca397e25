import pytest

from mci_tablet.incident import actions as do
from mci_tablet.incident.command import duties
from mci_tablet.protocol.sheets import SIGNS
from mci_tablet.protocol.terms import Vest
from tests.incident.asking import RED
from tests.tablets import tablet

IN, LEAVE = do.Intake("1"), do.Depart("M1", ("1",), "Harbor")

# For each sign, the actions whose last one makes the record show it.
SHOWN_BY = {
    "place:morgue": [do.SizeUp(places={"morgue": "Shed"})],
    "position:triage": [do.HoldPosition("triage", "Alex Sample")],
    "notified:hospitals": [do.Notify("hospitals")],
    "size-up": [do.SizeUp(name="Pier"), do.SizeUp(wind="NE")],
    "estimate": [do.SetLevel(1)],
    "liaison": [do.HoldPosition("triage", "Alex Sample"), do.HoldPosition("police-liaison", "Pat Example")],
    "plan-requested": [do.SetLevel(1), do.RequestUnits("als", 1), do.RequestUnits()],
    "dispatch-told": [do.ReportCount(), IN, do.ReportCount()],
    "ribbons": [do.MarkArea("Bus"), do.Triage(color=RED)],
    "triage-team": [do.FormTeam("litter"), do.FormTeam("triage")],
    "litter-team": [do.FormTeam("litter")],
    "rescue-task-force": [do.FormTeam("rtf")],
    "room-count": [do.CountRibbons(RED, 1, area="Bus"), do.CountArea("Room 1", do.Totals(red=1))],
    "areas-clear": [do.MarkArea("Bus"), do.MarkArea("Lot", "clear"), do.MarkArea("Bus", "clear")],
    "intake": [IN],
    "ready": [IN, do.DescribeVictim("1", ready=False), do.DescribeVictim("1", ready=True)],
    "supplies-asked": [do.MakeRequest("units", "als"), do.MakeRequest("supplies", "Splints")],
    "stock": [do.CountStock("Splints", 3)],
    "trailer-asked": [do.MakeRequest("trailer", "MCI trailer")],
    "units-asked": [do.MakeRequest("units", "als")],
    "departure": [LEAVE],
    "receipts": [LEAVE, do.CollectReceipt("ambulance", unit="M1"), do.CollectReceipt(unit="M1")],
    "capacity": [do.SetCapacity("Harbor", status="open"), do.SetCapacity("Harbor", 0)],
    "calls-passed": [LEAVE, do.PassOn(unit="M1")],
    "unit-logged": [LEAVE, do.StageUnit("M1")],
    "decon": [IN, do.Decon("1")],
    "antidote": [IN, do.GiveAntidote("1", "Atropine")],
    "clothing": [IN, do.DescribeVictim("1", bag="7")],
    "reported": [do.ReportCount()],
    "unit-sent": [do.StageUnit("M1"), do.AssignUnit("M1", "loading area")],
    "reserve-met": [do.StageUnit("M1", "als"), do.StageUnit("M2", "bls")],
    "trauma-reported": [IN, do.DescribeVictim("1", trauma_alert=True), do.ReportTrauma("1")],
    "documents": [do.TickClosing("hot-wash"), do.TickClosing("documents")],
    "demobilization": [do.TickClosing("demobilization")],
    "roll-call": [do.StageUnit("E1"), do.StageUnit("E2"), do.CallRoll(), do.AnswerRoll("E1"), do.AnswerRoll("E2")],
}


@pytest.mark.parametrize("name", SIGNS)
def test_a_sign_shows_from_the_entry_that_makes_it_true_until_that_is_undone(name):
    (sign,) = (each for each in SHOWN_BY if each == name or (name.endswith(":") and each.startswith(name)))
    logbook = tablet()
    logbook.do(do.OpenIncident())
    for action in SHOWN_BY[sign]:
        assert duties.shown(logbook.incident, sign) is None
        entry = logbook.do(action)
    assert duties.shown(logbook.incident, sign).id == entry.id
    logbook.undo()
    assert duties.shown(logbook.incident, sign) is None


def test_a_duty_ticks_itself_and_an_officers_word_outranks_the_record(logbook):
    def row():
        return next(each for each in duties.progress(logbook.incident, "3") if each.duty.done_when == ("ribbons",))

    logbook.do(do.CountRibbons(RED, 1))
    assert row().who == "from the record"
    logbook.do(do.TickDuty("3", row().duty.key, done=False))
    assert row().done is None
    logbook.vest = Vest.TRIAGE
    logbook.do(do.TickDuty("3", row().duty.key))
    assert (row().who, row().done.time) == ("Triage", "14:05")


def test_a_hazard_gives_every_vest_its_sheet(logbook):
    logbook.do(do.SizeUp(hazards=("hostile",)))
    assert duties.sheets_for(logbook.incident, Vest.STAGING) == ["7", "9"]
