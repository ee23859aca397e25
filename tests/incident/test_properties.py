"""What holds after any actions at all, on one tablet or several."""

import dataclasses
import random
from collections import Counter

import pytest

from mci_tablet.exporters.board import board
from mci_tablet.incident import actions as do
from mci_tablet.incident import timeline
from mci_tablet.incident.alerts import alerts
from mci_tablet.incident.command import signs
from mci_tablet.incident.privacy import without_names
from mci_tablet.incident.state import Incident
from mci_tablet.incident.undo_words import undo_words
from mci_tablet.protocol.sheets import SIGNS
from mci_tablet.protocol.terms import Color, Place
from mci_tablet.reports import radio
from tests.chance import NAMES, act, busy_day, makers
from tests.tablets import meet, tablet, wait

DAYS = [(seed, tablets) for seed in range(10) for tablets in (1, 3)]


def whole_state(incident):
    def fields(each, **shown):
        return {field.name: getattr(each, field.name) for field in dataclasses.fields(each)} | shown

    def people(passengers):
        return [(fields(each.victim), each.color) for each in passengers]

    trips = incident.trips.including_cancelled
    return {
        "board": board(incident),
        "timeline": [(stamp, stamp.id in incident.struck) for stamp in incident.timeline],
        "victims": [fields(victim) for victim in incident.victims],
        "watched": [victim.key for victim in incident.victims.watched],
        "ribbon times": incident.victims.ribbon_times(),
        "trips": [fields(t, passengers=people(t.passengers), taken_off=people(t.taken_off)) for t in trips],
        "hospitals": [fields(hospital) for hospital in incident.hospitals],
        "visits": [fields(visit, unit=visit.unit.name) for visit in incident.units.visits],
        "open trips": [trip.id for trip in incident.units.open_trips],
        "calls": [trip.id for trip in incident.trips.to_pass_on],
        "areas": [(area.name, area.status, [area.count(color) for color in Color]) for area in incident.site.areas],
        "signs": [signs.shown(incident, sign) for sign in SIGNS],
    }


def finished(seed, tablets, united=False):
    *_, (logbooks, _) = busy_day(seed, tablets, united=united)
    meet(*logbooks)
    return logbooks


def test_chance_makes_every_kind_of_action(logbook):
    kinds = {make().verb() for _, make in makers(random.Random(1), logbook.incident)}
    assert kinds | {"open"} == set(do.verbs())


@pytest.mark.parametrize(("seed", "tablets"), DAYS)
def test_the_tally_the_victim_list_log_5b_and_the_hash_marks_always_agree(seed, tablets):
    for _, logbook in busy_day(seed, tablets):
        incident = logbook.incident
        victims, rows = list(incident.victims), [(trip, p) for trip in incident.trips for p in trip.passengers]
        tally = {(c, place): getattr(count, place) for c, count in incident.tally.items() for place in Place}
        assert Counter((victim.color, victim.place) for victim in victims) == Counter(tally)
        away = {victim for victim in victims if victim.place is Place.TRANSPORTED}
        assert away <= {p.victim for _, p in rows}
        assert all(p.victim.returned or p.victim.questions for _, p in rows if p.victim not in away)
        assert Counter((t.id, p.victim) for t, p in rows) == Counter((r.trip, v) for v in victims for r in v.boardings)
        marks = {(hospital, color): n for hospital in incident.hospitals for color, n in hospital.sent.items()}
        counted = [(trip, p) for trip, p in rows if p.victim.key not in trip.changed_units | trip.turned_back]
        assert Counter((incident.hospitals.get(trip.hospital), p.color) for trip, p in counted) == Counter(marks)


@pytest.mark.parametrize(("seed", "tablets"), DAYS)
def test_no_record_is_two_victims_and_only_a_claimed_ribbon_is_out_of_sight(seed, tablets):
    for _, logbook in busy_day(seed, tablets):
        victims = logbook.incident.victims
        shown = list(victims)
        keys = [key for victim in shown for key in victim.keys]
        assert len(keys) == len(set(keys))
        assert all(victims.find(victim.key) is victim for victim in shown)
        hidden = {victims.get(key) for key in victims.ledger.subjects()} - {None, *shown}
        assert all(victim.is_ribbon and not victim.must_be_picked for victim in hidden)
        assert len(hidden) <= len(victims.ribbon_times())


@pytest.mark.parametrize(("seed", "tablets"), DAYS)
def test_a_state_built_tap_by_tap_is_the_one_that_a_new_launch_loads(seed, tablets):
    for step, (_, logbook) in enumerate(busy_day(seed, tablets, united=tablets > 1 and seed % 2)):
        if step % 4 == 3:
            assert whole_state(logbook.incident) == whole_state(Incident(logbook.incident.entries.values()))


@pytest.mark.parametrize("seed", range(10))
def test_any_order_repeat_and_delay_of_entries_gives_one_state(seed):
    logbooks, chance = finished(seed, 3, united=seed % 2), random.Random(seed)
    expected = whole_state(logbooks[0].incident)
    assert all(whole_state(logbook.incident) == expected for logbook in logbooks)
    entries, incident = [*logbooks[0].incident.entries.values()] * 2, Incident()
    chance.shuffle(entries)
    while entries:
        incident.apply([entries.pop() for _ in range(min(len(entries), chance.choice([1, 1, 4])))])
    assert whole_state(incident) == expected


@pytest.mark.parametrize(("seed", "tablets"), DAYS[:10])
def test_undo_leaves_the_board_as_it_was_before_the_action(seed, tablets):
    def shown():
        return board(logbook.incident) | {"alerts": alerts(logbook.incident, 0)}

    logbook, chance = finished(seed, tablets)[0], random.Random(seed)
    for _ in range(60):
        before = shown()
        if (entry := act(chance, logbook)) and entry is logbook.undoable:
            logbook.undo()
            assert shown() == before, entry


@pytest.mark.parametrize(("seed", "tablets"), DAYS)
def test_every_entry_has_wording_and_no_name_is_left_in_a_copy_without_names(seed, tablets):
    def everything_said(incident):
        entries = incident.entries.values()
        lines = [words(incident, entry) for entry in entries for words in (timeline.sentence, undo_words)]
        assert all(line.strip() and "None" not in line and "u:" not in line for line in lines)
        calls = [radio.departure_call(incident, trip) for trip in incident.trips.including_cancelled]
        return repr([lines, calls, radio.status_report(incident), whole_state(incident), incident.command.chart()])

    incident = finished(seed, tablets)[0].incident
    clean = without_names(incident)
    assert any(name in everything_said(incident) for name in NAMES)
    assert not any(name in everything_said(clean) for name in NAMES)
    assert clean.tally == incident.tally


@pytest.mark.parametrize("seed", range(20))
def test_officers_apart_who_record_what_they_see_end_with_the_true_tally(seed, logbook):
    tally, truth = honest_day(seed, logbook, rechecking="A")
    assert tally == truth


@pytest.mark.parametrize("seed", range(20))
def test_ribbons_rechecked_on_several_tablets_apart_can_add_a_victim_but_never_hide_one(seed, logbook):
    tally, truth = honest_day(seed, logbook, rechecking="ABC")
    assert tally >= truth


def honest_day(seed, logbook, rechecking):
    """Real people, moved by officers whose tablets have wrong clocks and seldom meet."""
    chance, people = random.Random(seed), []
    logbooks = [logbook, tablet(logbook, "B"), tablet(logbook, "C")]
    for each in logbooks:
        each.writer = f"writer-{each.tablet}"
        wait(each, chance.randint(-30, 30))
    for step in range(80):
        one, color = chance.choice(logbooks), chance.choice([Color.RED, Color.YELLOW])
        lying = [person for person in people if person[1] is Place.SITE]
        moves = ["intake", "depart", "recheck"] if one.tablet in rechecking else ["intake", "depart"]
        job = chance.choice(["count", "triage", "meet"] + (moves if lying else []))
        if job == "meet":
            one.receive(chance.choice(logbooks).store.records())
        elif job in ("count", "triage"):
            one.do(do.CountRibbons(color, 1) if job == "count" else do.Triage(color=color))
            people.append([color, Place.SITE])
        else:
            person = chance.choice(lying)
            action, person[:] = {
                "intake": (do.Intake(str(step), person[0], color), (color, Place.TREATMENT)),
                "depart": (do.Depart("M1", (do.LoadItem(ribbon=person[0]),), "H"), (person[0], Place.TRANSPORTED)),
                "recheck": (do.Triage(ribbon=person[0], color=color), (color, Place.SITE)),
            }[job]
            one.do(action)
    meet(*logbooks)
    return Counter((v.color, v.place) for v in logbook.incident.victims), Counter(map(tuple, people))
