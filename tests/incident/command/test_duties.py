"""Signs, and the duties that they prove or only bear on."""

import json
from pathlib import Path

import pytest
from msgspec.structs import replace

from mci_tablet.incident import actions as do
from mci_tablet.incident.command import duties, signs
from mci_tablet.logbook import Logbook
from mci_tablet.protocol.sheets import SIGNS
from mci_tablet.protocol.terms import Vest
from tests.incident.asking import GREEN, RED
from tests.tablets import cached_profile, tablet

IN, LEAVE = do.Intake("1"), do.Depart("M1", ("1",), "Harbor")

HAZMAT, HOSTILE = do.SizeUp(hazards=("contamination",)), do.SizeUp(hazards=("hostile",))
KIT = list(cached_profile("florida").kit)
FIRST_RELEASE = json.loads((Path(__file__).parents[2] / "samples" / "duties-1.json").read_text("utf-8"))

# For each sign: near misses, none of which may show it, and then the action that does.
SHOWN_BY = {
    "place:morgue": [do.SizeUp(places={"morgue": " ", "hot_zone": "Pier"}), do.SizeUp(places={"morgue": "Shed"})],
    "position:triage": [do.HoldPosition("triage-aide", "Pat Example"), do.HoldPosition("triage", "Alex Sample")],
    "notified:hospitals": [do.Notify("law-enforcement"), do.Notify("hospitals", done=False), do.Notify("hospitals")],
    "size-up": [do.SizeUp(name="Pier"), do.SizeUp(wind="NE")],
    "estimate": [do.SetLevel(None), do.SizeUp(estimate=None), do.SetLevel(1)],
    "injuries": [do.SizeUp(estimate=9), do.SizeUp(injuries="trauma")],
    "hostile-level": [do.SetLevel(2), do.SetLevel(3), HOSTILE, do.SetLevel(1), do.SetLevel(2)],
    "liaison": [do.HoldPosition("triage", "Alex Sample"), do.HoldPosition("police-liaison", "Pat Example")],
    "plan-requested": [do.SetLevel(1), do.RequestUnits("als", 4), do.RequestUnits()],
    "dispatch-told": [do.ReportCount(), IN, do.ReportCount()],
    "ribbons": [do.MarkArea("Bus"), do.Triage(color=RED)],
    "triage-team": [do.FormTeam("litter"), do.FormTeam("triage")],
    "litter-team": [do.FormTeam("triage"), do.FormTeam("litter")],
    "rescue-task-force": [do.FormTeam("triage"), do.FormTeam("rtf")],
    "room-count": [do.CountRibbons(RED, 1, area="Bus"), do.CountArea("Room 1", do.Totals(red=1))],
    "areas-clear": [do.MarkArea("Bus"), do.MarkArea("Lot", "clear"), do.MarkArea("Bus", "clear")],
    "swept": [
        IN,
        do.MarkArea("Bus", "clear"),
        do.MarkArea("Lot"),
        do.Triage("1", color=RED),
        do.MarkArea("Lot", "clear"),
    ],
    "intake": [do.Triage("1", color=RED), IN],
    "ready": [IN, do.DescribeVictim("1", ready=False), do.DescribeVictim("1", ready=True)],
    "supplies-asked": [do.MakeRequest("units", "als"), do.MakeRequest("supplies", "Splints")],
    "stock": [do.MakeRequest("supplies", "Splints"), do.CountStock("Splints", 3)],
    "all-stock": [
        *(do.CountStock(item, 3) for item in KIT[1:]),
        do.CountStock(KIT[0], 3, added=True),
        do.CountStock(KIT[0], 3),
    ],
    "trailer-asked": [do.MakeRequest("supplies", "Splints"), do.MakeRequest("trailer", "MCI trailer")],
    "units-asked": [
        do.MakeRequest("units", "suppression"),
        do.MakeRequest("units", "Litter bearers"),
        do.MakeRequest("units", "als"),
    ],
    "departure": [IN, do.StageUnit("M1"), do.AssignUnit("M1", "loading area"), LEAVE],
    "receipts": [LEAVE, do.CollectReceipt("ambulance", unit="M1"), do.CollectReceipt(unit="M1")],
    "capacity": [do.SetCapacity("Harbor", status="open"), do.SetCapacity("Harbor", 0)],
    "all-capacities": [
        do.ListHospital("Bay"),
        do.SetCapacity("Harbor", 1, 2, 3),
        do.SetCapacity("Bay", 1),
        do.SetCapacity("Bay", status="divert"),
    ],
    "calls-passed": [LEAVE, do.Depart("M2", ("2",), "Harbor"), do.PassOn(unit="M2"), do.PassOn(unit="M1")],
    "hospitals-warned": [LEAVE, do.Notify("hospitals"), HAZMAT, do.PassOn(unit="M1"), do.Notify("hospitals")],
    "exposure-passed": [LEAVE, do.PassOn(unit="M1"), HAZMAT, do.PassOn(unit="M1")],
    "unit-logged": [LEAVE, do.StageUnit("M2")],
    "decon": [IN, do.DescribeVictim("1", contaminated=True), do.Decon("1")],
    "antidote": [IN, do.Decon("1"), do.GiveAntidote("1", "Atropine")],
    "clothing": [IN, do.DescribeVictim("1", bag=""), do.DescribeVictim("1", bag="7")],
    "reported": [do.Notify("hospitals"), do.ReportCount()],
    "unit-sent": [do.StageUnit("M1"), do.AssignUnit("M1", "Treatment"), do.AssignUnit("M1", "loading area")],
    "reserve-met": [do.StageUnit("M1", "als"), do.StageUnit("E1", "suppression"), do.StageUnit("M2", "bls")],
    "trauma-reported": [IN, do.DescribeVictim("1", trauma_alert=True), do.ReportTrauma("1")],
    "documents": [do.TickClosing("hot-wash"), do.TickClosing("documents")],
    "demobilization": [do.TickClosing("documents"), do.TickClosing("demobilization")],
    "roll-call": [do.StageUnit("E1"), do.StageUnit("E2"), do.CallRoll(), do.AnswerRoll("E1"), do.AnswerRoll("E2")],
}
# What comes later and leaves a sign no longer true.
ENDED_BY = {
    "place:morgue": do.SizeUp(places={"morgue": ""}),
    "position:triage": do.HoldPosition("triage"),
    "plan-requested": do.SetLevel(2),
    "dispatch-told": do.Intake("2", RED),
    "swept": do.Intake("2"),
    "trailer-asked": do.UpdateRequest("cancelled", "MCI trailer"),
    "receipts": do.Depart("M2", ("2",), "Harbor"),
    "all-capacities": do.ListHospital("Northside"),
    "calls-passed": do.Depart("M3", ("3",), "Harbor"),
    "exposure-passed": do.SizeUp(hazards=()),
    "reserve-met": do.AssignUnit("M1", "loading area"),
    "roll-call": do.CallRoll(),
}


def played(actions, profile="florida", first_release=False):
    logbook = Logbook(profiles=as_first_stored) if first_release else tablet()
    for action in (do.OpenIncident(profile=profile), *actions):
        logbook.do(action)
    return logbook


def as_first_stored(name):
    """The profile with the duties and signs that the first release gave it."""
    profile = cached_profile(name)
    sheets = dict(profile.sheets)
    for number, old in FIRST_RELEASE[name].items():
        kept = (duty for duty in sheets[number].duties if duty.key in old)
        then = (replace(duty, done_when=tuple(old[duty.key].split()), evidence=()) for duty in kept)
        sheets[number] = replace(sheets[number], duties=tuple(then))
    return replace(profile, sheets=sheets, edition=1)


def status(logbook, sheet, key):
    return next(each for each in duties.progress(logbook.incident, sheet) if each.duty.key == key)


@pytest.mark.parametrize("name", SIGNS)
def test_a_sign_shows_from_the_entry_that_makes_it_true_until_that_is_undone(name):
    (sign,) = (each for each in SHOWN_BY if each == name or (name.endswith(":") and each.startswith(name)))
    logbook = played([])
    for action in SHOWN_BY[sign]:
        assert signs.shown(logbook.incident, sign) is None
        entry = logbook.do(action)
    assert signs.shown(logbook.incident, sign).id == entry.id
    assert signs.in_words(logbook.incident, sign).endswith(" 14:05")
    logbook.undo()
    assert signs.shown(logbook.incident, sign) is None


@pytest.mark.parametrize("sign", ENDED_BY)
def test_a_sign_goes_when_the_record_stops_proving_it(sign):
    assert signs.shown(played([*SHOWN_BY[sign], ENDED_BY[sign]]).incident, sign) is None


def test_the_level_that_an_unknown_count_opens_at_is_no_estimate():
    logbook = tablet()
    logbook.do(do.OpenIncident(hazards=("hostile",), injuries="gunshot wounds"))
    assert (bool(status(logbook, "1", "unknown-count").done), status(logbook, "1", "estimate").done) == (True, None)


ONE_GREEN_LEAVES = [do.CountRibbons(RED, 3), do.Intake("1", GREEN), LEAVE]
ONE_BAG = [
    do.SizeUp(hazards=("contamination", "hostile")),
    do.CountRibbons(RED, 8),
    IN,
    do.DescribeVictim("1", bag="7"),
    do.Decon("1"),
]
# Records that bear on these duties, and prove none of them.
UNPROVED = {
    "5/priority 5/loads 5/hospital 4/tags 4/log": ONE_GREEN_LEAVES,
    "1/unknown-count 9/level": [HOSTILE, do.SetLevel(1), do.SizeUp(places={"staging_area": "Lot"})],
    "4/decon 8/clothing 9/contaminated": ONE_BAG,
    "1/liaisons": [do.HoldPosition("police-liaison", "Pat Example")],
    "3/doors 3/ribbons": [do.CountArea("Northbound", do.Totals(red=1))],
    "7/log": [do.StageUnit("M1")],
    "3/walking first/walking": [do.SizeUp(places={"gathering_area": "Verge"})],
    "6/treatment 2/supplies": [do.MakeRequest("supplies", "Splints")],
    "6/inventory": [do.CountStock("Splints", 3)],
    "5A/capacity": [do.ListHospital("Bay"), do.SetCapacity("Harbor", 1, 2, 3)],
}


@pytest.mark.parametrize("first_release", [False, True])
@pytest.mark.parametrize("names", UNPROVED)
def test_a_record_that_falls_short_is_shown_as_evidence_beside_an_empty_box(names, first_release):
    logbook = played(UNPROVED[names], first_release=first_release)
    for name in names.split():
        row = status(logbook, *name.split("/"))
        assert (name, row.done, duties.evidence(logbook.incident, row)[:7]) == (name, None, "So far:")


@pytest.mark.parametrize("first_release", [False, True])
def test_calls_made_before_contamination_was_known_warned_nobody(first_release):
    logbook = played([LEAVE, do.PassOn(unit="M1"), HAZMAT], first_release=first_release)
    assert [status(logbook, "5A", "exposure").done, status(logbook, "8", "hospitals").done] == [None, None]
    logbook.do(do.PassOn(unit="M1"))
    assert status(logbook, "8", "hospitals").who == "from the record"  # That order allows it through Medical Control.
    assert not status(logbook, "5A", "exposure").done
    logbook.do(do.Notify("hospitals"))
    assert status(logbook, "5A", "exposure").who == "from the record"


@pytest.mark.parametrize("name", FIRST_RELEASE)
def test_a_stored_duty_ticks_itself_on_no_less_than_it_would_today(name):
    today, stored = (played([], name, first_release).incident for first_release in (False, True))
    for sheet in FIRST_RELEASE[name]:
        needed = {row.duty.key: row.duty.done_when for row in duties.progress(today, sheet, every=True)}
        ticking = [row.duty for row in duties.progress(stored, sheet, every=True) if row.duty.done_when]
        assert [
            (sheet, duty.key) for duty in ticking if not needed[duty.key] or {*needed[duty.key]} - {*duty.done_when}
        ] == []


def test_an_officers_word_outranks_the_record(logbook):
    logbook.do(do.HoldPosition("triage-aide", "Pat Example"))
    assert status(logbook, "3", "aide").who == "from the record"
    logbook.do(do.TickDuty("3", "aide", done=False))
    assert status(logbook, "3", "aide").done is None
    logbook.vest = Vest.TRIAGE
    logbook.do(do.TickDuty("3", "aide"))
    row = status(logbook, "3", "aide")
    assert (row.who, row.done.time, duties.evidence(logbook.incident, row)) == ("Triage", "14:05", "")


def test_a_hazard_gives_every_vest_its_sheet(logbook):
    logbook.do(HOSTILE)
    assert duties.sheets_for(logbook.incident, Vest.STAGING) == ["7", "9"]
