from datetime import datetime, timedelta

import msgspec
import pytest

from mci_tablet.clock import SetClock
from mci_tablet.errors import Cause, Damaged, NotSaved, Refusal
from mci_tablet.incident import actions as do
from mci_tablet.incident.log.entry import Record, checksum
from mci_tablet.logbook import Logbook
from mci_tablet.protocol.terms import Place
from mci_tablet.store.base import MemoryStore
from tests.incident.asking import RED, YELLOW, alert, late, run, total, victim
from tests.tablets import START, cached_profile, meet, tablet, wait


class ResettableClock(SetClock):
    reset = 0

    def set_forward(self, minutes):
        self.at += timedelta(minutes=minutes)
        self.reset += 60 * minutes

    def jumped(self):
        return self.reset


def actions(logbook):
    return [logbook.incident.entries[stamp.id].action for stamp in logbook.incident.timeline]


def red_has_waited(logbook):
    return victim(logbook, "1").since.minutes_until(logbook.now())


def test_an_incident_is_opened_first_and_once(logbook):
    with pytest.raises(Refusal, match="Open an incident first"):
        tablet().do(do.Intake("1"))
    with pytest.raises(Refusal, match="already open"):
        logbook.do(do.OpenIncident())


def test_a_tap_gets_the_same_checks_as_a_script_line(logbook):
    logbook.do(do.Intake("1"))
    with pytest.raises(Refusal, match="Age: expected a whole number of at most 130"):
        logbook.do(do.DescribeVictim("1", age=400))
    assert actions(logbook) == ["open", "intake"]


def test_nothing_is_shown_or_told_unless_it_was_saved(logbook):
    class Full(MemoryStore):
        def append(self, records):
            raise NotSaved("The drive is full.", Cause.FULL)

    heard, working = [], logbook.store
    logbook.listeners.append(lambda records, own: heard.append((records[0].seq, own, total(logbook))))
    logbook.store = Full()
    with pytest.raises(NotSaved):
        logbook.do(do.Intake("1"))
    logbook.store = working
    logbook.do(do.Intake("2"))
    assert heard == [(3, True, 1)]


def test_undo_goes_back_one_action_at_a_time_and_deletes_nothing(logbook):
    run(logbook, do.Intake("1"), do.Intake("2"), do.Undo())
    assert [each.tag for each in logbook.incident.victims] == ["1"]
    logbook.undo()
    with pytest.raises(Refusal, match="nothing to undo"):
        logbook.undo()
    assert (total(logbook), len(logbook.store.records())) == (0, 5)


def test_undo_covers_only_this_launchs_own_actions(logbook):
    logbook.do(do.Intake("1"))
    other = tablet(logbook, "B")
    assert other.undoable is None
    other.do(do.Intake("2"))
    meet(logbook, other)
    logbook.undo()
    assert [each.tag for each in logbook.incident.victims] == ["2"]


def test_striking_an_entry_leaves_later_ones_standing_and_can_itself_be_undone(logbook):
    first = logbook.do(do.Intake("1", color=RED))
    run(logbook, do.DescribeVictim("1", age=7), do.Strike(first.id))
    assert (victim(logbook, "1").place, victim(logbook, "1").age) == (Place.SITE, 7)
    logbook.undo()
    assert victim(logbook, "1").place is Place.TREATMENT


def test_the_opening_cannot_be_struck(logbook):
    with pytest.raises(Refusal, match="cannot be taken back"):
        logbook.do(do.Strike(logbook.incident.opened.id))


def test_a_late_entry_takes_its_true_place_and_does_not_outrank_what_came_after(logbook):
    wait(logbook, 10)
    logbook.do(do.Intake("1", color=YELLOW))
    stamp = logbook.incident.stamps[late(logbook, 6, do.Triage("1", color=RED)).id]
    assert (actions(logbook), stamp.time, stamp.late) == (["open", "triage", "intake"], "14:09", True)
    assert (victim(logbook, "1").color, victim(logbook, "1").first_color) == (YELLOW, RED)


def test_a_correction_is_never_back_dated(logbook):
    logbook.do(do.Intake("1"))
    assert late(logbook, 6, do.MoveBack("1", "site")).happened is None


def test_a_late_entry_cannot_be_in_the_future(logbook):
    with pytest.raises(Refusal, match="has not come yet"):
        late(logbook, -5, do.Intake("1"))


def rewritten(record, change):
    fields = msgspec.json.decode(record.body)
    change(fields["events"])
    body = msgspec.json.encode(fields)
    return Record(record.writer, record.seq, body, checksum(body))


def test_an_event_from_a_newer_release_is_kept_passed_on_and_reported(logbook):
    newer = tablet(logbook, "B")
    newer.do(do.Intake("1"))
    record = rewritten(newer.store.records()[-1], lambda events: events.append({"is": "scanned-by-drone", "x": 1}))
    logbook.receive([record])
    assert (logbook.store.records()[-1], total(logbook)) == (record, 1)
    assert alert(tablet(logbook), "newer-release").text.startswith("1 event from a newer release")


def test_an_event_with_an_impossible_count_is_reported_and_not_applied(logbook):
    other = tablet(logbook, "B")
    other.do(do.CountRibbons(RED, 1))
    logbook.receive([rewritten(other.store.records()[-1], lambda events: events[0].update(count=200_000))])
    assert (total(logbook), bool(alert(logbook, "newer-release"))) == (0, True)


def test_entries_are_received_once_and_all_or_none(logbook):
    other = tablet(logbook, "B")
    run(other, do.Intake("1"), do.Intake("2"))
    *good, last = other.store.records()
    with pytest.raises(Damaged, match="checksum"):
        logbook.receive([*good, msgspec.structs.replace(last, body=last.body.replace(b'"2"', b'"3"'))])
    assert [logbook.receive([*good, last]) for _ in range(2)] == [2, 0]


def test_another_incidents_entries_never_mix_in_by_themselves(logbook):
    other = tablet(name="B")
    other.do(do.OpenIncident())
    with pytest.raises(Refusal, match="different incident"):
        logbook.receive(other.store.records())


@pytest.mark.parametrize("minutes", [-180, 180])
def test_resetting_the_clock_disturbs_no_order_or_timer_even_after_a_new_launch(minutes):
    logbook = Logbook(tablet="A", clock=ResettableClock(START), profiles=cached_profile)
    run(logbook, do.OpenIncident(), do.Intake("1", color=RED))
    logbook.clock.set_forward(minutes)
    wait(logbook, 4)
    logbook.do(do.AddNote("Clock set"))
    assert actions(logbook) == ["open", "intake", "note"]
    assert red_has_waited(logbook) == red_has_waited(tablet(logbook, "A")) == 4


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("2026-03-14T23:58:00-04:00", "2026-03-15T00:02:00-04:00"),
        ("2026-03-08T01:58:00-05:00", "2026-03-08T03:02:00-04:00"),
        ("2026-11-01T01:58:00-04:00", "2026-11-01T01:02:00-05:00"),
        ("1969-12-31T19:00:00-05:00", "1969-12-31T19:04:00-05:00"),
    ],
    ids=["midnight", "daylight time begins", "daylight time ends", "dead clock battery"],
)
def test_the_calendar_disturbs_no_order_or_timer(before, after):
    logbook = tablet()
    logbook.clock.at = datetime.fromisoformat(before)
    run(logbook, do.OpenIncident(), do.Intake("1", color=RED))
    logbook.clock.at = datetime.fromisoformat(after)
    logbook.do(do.AddNote("Later"))
    assert [stamp.time[-5:] for stamp in logbook.incident.timeline] == [before[11:16], before[11:16], after[11:16]]
    assert red_has_waited(logbook) == 4


def test_a_slow_clock_cannot_put_an_effect_before_its_cause(logbook):
    logbook.do(do.SetLevel(3))
    other = tablet(logbook, "B")
    wait(other, -600)
    other.do(do.SetLevel(1))
    meet(logbook, other)
    assert logbook.incident.command.level == 1


def test_correcting_another_tablets_clock_corrects_its_times_and_timers(logbook):
    other = tablet(logbook, "B")
    wait(other, -45)
    other.do(do.Intake("1", color=RED))
    meet(logbook, other)
    logbook.do(do.CorrectClock(other.writer, -45 * 60))
    meet(logbook, other)
    assert (victim(logbook, "1").since.time, red_has_waited(logbook), red_has_waited(other)) == ("14:05", 0, 0)


def test_once_its_clock_is_corrected_a_tablet_shows_the_time_that_its_entries_do(logbook):
    logbook.do(do.CorrectClock(logbook.writer, 600))
    entry = logbook.do(do.AddNote("Now"))
    assert logbook.time_of_day() == logbook.incident.stamps[entry.id].when != logbook.clock.wall()
