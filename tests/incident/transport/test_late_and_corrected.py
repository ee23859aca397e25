"""A late entry gives the board that it would have given on time. A mistake and its correction leave no mark on it."""

import random
from datetime import timedelta

import pytest
from msgspec.structs import replace

from mci_tablet.errors import Refusal
from mci_tablet.exporters.board import board
from mci_tablet.incident import actions as do
from tests.incident.asking import GREEN, RED, YELLOW, alert, late, run
from tests.tablets import START, meet, tablet, wait

HOSPITALS = ["Harbor", "Northside", "St. Anne"]
UNITS = {"M1": "als", "M2": "als", "B3": "bls", "Air 4": "air"}
COLORS = [RED, YELLOW, GREEN]
TAGS = [str(number) for number in range(36)]
STEPS = 40


def harbor_left(logbook):
    return logbook.incident.hospitals.get("Harbor").left(RED)


def send_red(tag, hospital="Harbor"):
    return do.Depart(f"M{tag}", (do.LoadItem(tag, color=RED),), hospital)


def test_two_more_beds_heard_before_two_were_sent_leaves_none(logbook):
    wait(logbook, 10)
    run(logbook, send_red("1"), send_red("2"))
    late(logbook, 5, do.SetCapacity("Harbor", 2, more=True))
    assert harbor_left(logbook) == 0


def test_a_departure_keyed_late_does_not_use_up_beds_that_were_offered_after_it(logbook):
    wait(logbook, 10)
    logbook.do(do.SetCapacity("Harbor", 2, more=True))
    late(logbook, 5, send_red("1"))
    assert harbor_left(logbook) == 2


def test_a_departure_that_med_comm_had_not_heard_of_does_use_them_up(logbook):
    transport = tablet(logbook, "B")
    transport.do(send_red("1"))
    wait(logbook, 5)
    logbook.do(do.SetCapacity("Harbor", 2, more=True))
    meet(logbook, transport)
    assert harbor_left(logbook) == 1


def test_someone_who_left_as_a_yellow_and_died_since_was_sent_as_a_yellow_with_no_override(logbook):
    logbook.do(do.Intake("1", color=YELLOW))
    wait(logbook, 10)
    run(logbook, do.RecordDeath("1"), do.SetCapacity("Harbor", status="divert"), do.SizeUp(hazards=("contamination",)))
    late(logbook, 5, do.Depart("M1", ("1",), "Harbor"))
    assert logbook.incident.hospitals.get("Harbor").sent == {YELLOW: 1}


def test_a_late_departure_with_no_hospital_gets_the_one_that_was_next_at_the_time(logbook):
    run(logbook, do.ListHospital("Near", 5), do.ListHospital("Far", 9))
    wait(logbook, 10)
    logbook.do(do.SetCapacity("Near", status="divert"))
    late(logbook, 5, do.Depart("M1", ("1",)))
    assert [trip.hospital for trip in logbook.incident.trips] == ["Near"]


def test_a_diversion_keyed_late_is_not_cancelled_by_a_correction_of_the_unit(logbook):
    logbook.do(send_red("1"))
    wait(logbook, 10)
    logbook.do(do.CorrectTrip("M2", unit="M1"))
    late(logbook, 5, do.Divert("Northside", unit="M2"))
    assert [(trip.unit, trip.hospital) for trip in logbook.incident.trips] == [("M2", "Northside")]


def test_an_arrival_keyed_late_that_came_before_a_diversion_is_pointed_out(logbook):
    logbook.do(send_red("1"))
    wait(logbook, 10)
    logbook.do(do.Divert("Northside", unit="M1"))
    late(logbook, 5, do.Arrive(unit="M1"))
    assert alert(logbook, "odd").text == "M1 was diverted after it had arrived at Harbor"


class Story:
    """One incident, on one tablet or on two that are linked and take turns."""

    def __init__(self, tablets):
        first = tablet()
        run(first, do.OpenIncident(name="Story"), *(do.ListHospital(name, 10) for name in HOSPITALS))
        run(first, *(do.Intake(tag, color=COLORS[int(tag) % 3]) for tag in TAGS))
        first.do(do.StageUnit("Engine 5", "suppression"))
        self.logbooks = [first, *(tablet(first, "B") for _ in range(tablets - 1))]
        self.entries = {}  # The id of each step's entry.

    @property
    def incident(self):
        return self.logbooks[0].incident

    def do(self, minute, action, happened=None):
        """A `trip` that is a number stands for the one that began at that step."""
        if isinstance(getattr(action, "trip", None), int):
            action = replace(action, trip=self.entries[action.trip])
        logbook = self.logbooks[minute % len(self.logbooks)]
        logbook.clock.at = START + timedelta(minutes=minute)
        logbook.happened = None if happened is None else START + timedelta(minutes=happened)
        entry = logbook.do(action)
        self.entries[happened or minute] = entry.id
        meet(*self.logbooks)

    def shown(self):
        """The board, without the ids that differ from run to run, or the alerts that run on a timer."""
        whole = board(self.incident)
        parts = {name: [row | {"id": ""} for row in whole[name]] for name in ("victims", "hospitals", "trips", "units")}
        kinds = [alert["kind"] for alert in whole["alerts"] if alert["kind"] in ("over-capacity", "odd", "conflict")]
        visits = [(v.unit.name, v.arrived.time, v.assigned and v.assigned.time) for v in self.incident.units.visits]
        return parts | {"tally": whole["tally"], "response": whole["response"], "alerts": kinds, "visits": visits}


def true_story(seed, tablets):
    """What happened in each minute, and the story that has it all entered on time."""
    chance, story, steps = random.Random(seed), Story(tablets), {}
    while len(steps) < STEPS:
        action = next_action(chance, story)
        try:
            story.do(len(steps) + 1, action)
        except Refusal:
            continue
        steps[len(steps) + 1] = action
    return steps, story


def next_action(chance, story):
    incident, pick = story.incident, chance.choice
    unit, hospital = pick(list(UNITS)), pick(HOSPITALS)
    waiting = [tag for tag in TAGS if incident.victims.find(tag).on_scene]
    load = tuple(chance.sample(waiting, min(len(waiting), chance.randint(1, 2))))
    actions = [
        do.StageUnit(unit, UNITS[unit]),
        pick([do.AssignUnit(unit, "Triage"), do.Demobilize(pick(incident.units.visits).unit.name)]),
        do.SetCapacity(hospital, *(chance.randrange(3) for _ in COLORS), more=chance.random() < 0.7),
        pick([do.CountWalkIns(hospital, pick(COLORS)), do.SetCapacity(hospital, status=pick(["open", "divert"]))]),
        do.Triage(pick(TAGS), color=pick(COLORS)),
        *[do.Depart(unit, load or ("0",), hospital, type=UNITS[unit])] * 3,
    ]
    if incident.units.open_trips:
        step_of = {id: step for step, id in story.entries.items()}
        trip = step_of[pick(incident.units.open_trips).id]
        actions += [
            do.Arrive(trip=trip),
            do.Divert(hospital, trip=trip),
            do.ChangeUnit(unit, hospital=hospital, type=UNITS[unit], trip=trip),
        ]
    return pick(actions)


def needs(action, earlier, step):
    """Whether an action cannot be entered until the earlier step has been."""
    if isinstance(action, do.Demobilize):
        return action.unit in (getattr(earlier, "unit", None), getattr(earlier, "to", None))
    return getattr(action, "trip", None) == step


STORIES = [(seed, 1 + seed % 2) for seed in range(20)]


@pytest.mark.parametrize(("seed", "tablets"), STORIES)
def test_entries_moved_to_the_end_with_their_true_times_give_the_same_board(seed, tablets):
    steps, on_time = true_story(seed, tablets)
    chance, story, put_off = random.Random(seed), Story(tablets), []

    def can_be_entered(step):
        return not any(earlier < step and needs(steps[step], steps[earlier], earlier) for earlier in put_off)

    def enter(minute, action, happened=None):
        # While a report that a hospital has reopened is still on paper, a departure for it needs a reason.
        story.do(
            minute, replace(action, override="Already left") if isinstance(action, do.Depart) else action, happened
        )

    for step, action in steps.items():
        if chance.random() < 0.35 or not can_be_entered(step):
            put_off.append(step)
        else:
            enter(step, action)
    for minute in range(100, 100 + len(put_off)):
        step = chance.choice(list(filter(can_be_entered, put_off)))
        put_off.remove(step)
        enter(minute, steps[step], happened=step)
    expected, got = on_time.shown(), story.shown()
    if any(trip.leg.override for trip in story.incident.trips):
        got |= {"trips": [trip | {"override": None} for trip in got["trips"]], "alerts": expected["alerts"]}
    assert got == expected


def slip_and_correction(chance, steps, step, never_sent):
    """A wrong way to enter this step, and the screen's way to put it right. None if the step has no such slip."""
    action, pick = steps[step], chance.choice
    later = [each for each in steps.values() if getattr(each, "trip", None) == step]
    other = pick([name for name in [*HOSPITALS, "Typo General"] if name != getattr(action, "hospital", "")])
    if isinstance(action, do.Divert) and not any(
        getattr(each, "trip", None) == action.trip and n > step for n, each in steps.items()
    ):
        return replace(action, hospital=other), do.CorrectTrip(hospital=action.hospital, trip=action.trip)
    if not isinstance(action, do.Depart):
        return None
    slips = [(replace(action, unit="Typo 9", type="bls"), do.CorrectTrip(action.unit, type=action.type, trip=step))]
    if not any(isinstance(each, do.ChangeUnit) for each in later):
        extra = replace(action, victims=(*action.victims, never_sent))
        slips.append((extra, do.CorrectTrip(remove=(never_sent,), trip=step)))
        if not any(isinstance(each, do.Divert) for each in later):
            slips.append((replace(action, hospital=other), do.CorrectTrip(hospital=action.hospital, trip=step)))
        if len(action.victims) > 1:
            slips.append(
                (replace(action, victims=action.victims[:1]), do.CorrectTrip(add=action.victims[1:], trip=step))
            )
    return pick(slips)


def entry_in_error(chance, never_sent, step):
    """Something that never happened, and the correction that takes it back. None stands for striking it out."""
    unit, hospital = chance.choice(list(UNITS)), chance.choice(HOSPITALS)
    departure = do.Depart(unit, (never_sent,), hospital, type=UNITS[unit], override="Life at risk")
    return chance.choice(
        [
            (departure, do.CancelTrip(trip=step)),
            (departure, None),
            (do.StageUnit(unit, UNITS[unit]), None),
            (do.AssignUnit(unit, "Rehab"), None),
            (do.CountWalkIns(hospital, RED), None),
            (do.SetCapacity(hospital, 9, 9, 9, more=True), None),
            (do.Triage(chance.choice(TAGS), color=chance.choice(COLORS)), None),
        ]
    )


@pytest.mark.parametrize(("seed", "tablets"), STORIES)
def test_mistakes_corrected_after_other_entries_leave_the_board_of_the_story_without_them(seed, tablets):
    steps, right = true_story(seed, tablets)
    chance, story, corrections = random.Random(seed), Story(tablets), []
    never_sent = [tag for tag in TAGS if right.incident.victims.find(tag).on_scene]
    for step, action in steps.items():
        slip = slip_and_correction(chance, steps, step, never_sent[-1]) if never_sent else None
        if slip and chance.random() < 0.4:
            action = replace(slip[0], override="Life at risk") if isinstance(slip[0], do.Depart) else slip[0]
            corrections.append(slip[1])
            never_sent.pop()
        elif never_sent and (not corrections or chance.random() < 0.2):
            wrong, correction = entry_in_error(chance, never_sent.pop(), -step)
            story.do(step, wrong)
            story.entries[-step] = story.entries[step]
            corrections.append(correction or do.Strike(story.entries[step]))
        story.do(step, action)
    assert corrections
    chance.shuffle(corrections)
    for minute, correction in enumerate(corrections, 100):
        story.do(minute, correction)
    assert story.shown() == right.shown()
