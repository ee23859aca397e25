import msgspec

from mci_tablet.errors import Cause, NotSaved
from mci_tablet.incident import actions as do
from mci_tablet.incident.log.entry import Record, checksum, unpack
from mci_tablet.link.messages import EVERYONE, Answer, Entries, Hello, Letter, Want
from mci_tablet.link.notes import codes_of
from mci_tablet.link.roster import SILENCE
from mci_tablet.link.sync import BEAT
from mci_tablet.protocol.terms import Color
from tests.link.air import new_incident


def reds(tablet):
    return tablet.incident.tally[Color.RED].total


def red(tablet, count=1):
    for _ in range(count):
        tablet.do(do.CountRibbons(Color.RED, 1))


def sent(air, kind):
    return [(sender, letter) for sender, *_, letter in air.recording if type(letter.body) is kind]


def test_a_new_entry_goes_out_at_once_and_nobody_has_to_ask(air):
    triage, transport, command = air.crew("triage", "transport", "command")
    red(triage)
    air.run(0.01)
    assert reds(transport) == reds(command) == 1
    air.run(10)
    assert not sent(air, Want)


def test_an_entry_counts_as_not_passed_on_until_another_tablet_has_saved_it(air):
    triage, _ = air.crew("triage", "transport")
    air.in_reach = lambda one, other: False
    red(triage, 3)
    air.run(2)
    assert triage.status.unsent == 3
    air.in_reach = lambda one, other: True
    air.run(BEAT + 1)
    assert triage.status.unsent == 0


def test_the_count_of_entries_not_passed_on_outlasts_a_relaunch(air):
    triage, transport = air.crew("triage", "transport")
    red(triage, 2)
    air.run(1)
    transport.leave()
    red(triage)
    triage.launch()
    assert triage.status.unsent == 1


def test_a_gap_is_filled_though_later_entries_came(air):
    triage, transport = air.crew("triage", "transport")
    air.loss = 1
    red(triage)
    air.loss = 0
    red(triage)
    air.run(0.01)
    assert reds(transport) == 1
    air.run(1)
    assert reds(transport) == 2
    assert [letter.body.runs for _, letter in sent(air, Want)] == [{triage.logbook.writer: ((1, 1),)}]


def test_losing_the_first_tablet_loses_nothing_that_it_had_passed_on(air):
    command, triage, away = air.crew("command", "triage", "away")
    air.in_reach = lambda one, other: away not in (one, other)
    red(command, 4)
    air.run(1)
    command.leave()
    air.in_reach = lambda one, other: True
    air.run(BEAT + 1)
    assert reds(away) == 4
    assert away.board == triage.board


def test_two_tablets_out_of_each_others_reach_stay_in_step_through_a_third(air):
    air.in_reach = lambda one, other: "middle" in (one.name, other.name)
    left, _, right = air.crew("left", "middle", "right")
    red(left)
    air.run(0.05)
    assert reds(right) == 1


def test_a_long_absence_is_made_up_in_many_short_steps(air):
    busy, away = air.crew("busy", "away")
    air.loss = 1
    red(busy, 1200)
    air.loss, slices, behind = 0, [], set()
    away.logbook.listeners.append(lambda records, own: (slices.append(len(records)), behind.add(away.status.behind)))
    air.run(2)
    assert reds(away) == 1200
    assert len(slices) > 3
    assert max(behind) > 1000
    assert away.status.behind == 0


def test_a_tablet_that_does_not_answer_is_passed_over_for_one_that_does(air):
    deaf, willing, away = air.crew("deaf", "willing", "away")
    air.in_reach = lambda one, other: away not in (one, other)
    red(deaf)
    air.run(1)
    air.in_reach = lambda one, other: (one, other) != (away, deaf)
    air.run(2 * BEAT + 3)
    assert reds(away) == 1
    assert [sender for sender, _ in sent(air, Answer)] == [willing]


def large_record(logbook, size):
    """An entry from a newer release, which a tablet keeps and passes on without reading it."""
    fields = msgspec.json.decode(logbook.store.records()[0].body)
    body = msgspec.json.encode(fields | {"writer": f"w{size}", "events": [{"is": "picture", "data": "x" * size}]})
    return Record(f"w{size}", 1, body, checksum(body))


def test_large_entries_travel_one_to_an_answer(air):
    planner, other = air.crew("planner", "other")
    planner.logbook.receive([large_record(planner.logbook, 1_500_000 + n) for n in range(3)])
    air.run(1)
    assert other.incident.entries.keys() == planner.incident.entries.keys()
    assert [len(letter.body.records) for _, letter in sent(air, Answer)] == [1, 1, 1]


def test_an_altered_entry_is_turned_away_and_does_not_hold_up_the_rest(air):
    one, other = air.crew("one", "other")
    air.loss = 1
    red(one, 3)
    records = one.logbook.store.records()[1:]
    records[1] = msgspec.structs.replace(records[1], body=records[1].body.replace(b"red", b"green"))
    other.sync.hear(one.code, Letter(one.me, 10_000, air.now, Entries(tuple(records))))
    air.run(0.1)
    assert reds(other) == 2
    assert other.incident.tally[Color.GREEN].total == 0


def test_a_full_disk_is_reported_sends_no_receipt_and_is_made_up_later(air, monkeypatch):
    one, full = air.crew("one", "full")

    def refuse(records):
        raise NotSaved("The drive is full.", Cause.FULL)

    with monkeypatch.context() as patch:
        patch.setattr(full.logbook.store, "append", refuse)
        red(one)
        air.run(3)
        assert "The drive is full" in full.status.trouble
        assert one.status.unsent == 1
    air.run(2 * BEAT + 1)
    assert (reds(full), full.status.trouble, one.status.unsent) == (1, "", 0)


def test_undo_takes_back_only_this_tablets_own_entry(air):
    one, other = air.crew("one", "other")
    red(one)
    other.do(do.CountRibbons(Color.YELLOW, 1))
    air.run(1)
    one.logbook.undo()
    air.run(1)
    assert (reds(other), other.incident.tally[Color.YELLOW].total) == (0, 1)
    assert one.logbook.undoable is None


def test_each_tablet_is_listed_with_its_vest_and_when_it_was_last_heard(air):
    command, triage = air.crew("command", "triage")
    triage.logbook.vest = "triage"
    air.run(BEAT)
    assert [(t.name, t.vest, t.present) for t in command.status.tablets] == [("triage", "triage", True)]
    triage.leave()
    air.run(60)
    (gone,) = command.status.tablets
    assert not gone.present
    assert 60 <= gone.silent <= 60 + BEAT


def test_a_restarted_tablet_is_listed_once(air):
    command, triage = air.crew("command", "triage")
    triage.launch()
    air.run(SILENCE + 1)
    assert [(tablet.name, tablet.present) for tablet in command.status.tablets] == [("triage", True)]


def test_a_forged_goodbye_hides_a_tablet_only_until_its_next_hello(air):
    command, triage = air.crew("command", "triage")
    command.sync.notice(triage.me, here=False)
    assert not command.status.present
    air.run(BEAT)
    assert command.status.present


def test_two_tablets_that_gave_each_other_up_come_back_into_step(air):
    command, triage = air.crew("command", "triage")
    command.sync.notice(triage.me, here=False)
    triage.sync.notice(command.me, here=False)
    red(triage)
    air.run(BEAT + 1)
    assert command.status.present
    assert triage.status.present
    assert reds(command) == 1


def test_idle_tablets_say_one_hello_a_beat(air):
    air.crew("a", "b", "c")
    air.recording.clear()
    air.run(4 * BEAT)
    assert len(air.recording) == len(sent(air, Hello)) == 3 * 4


def test_a_recording_played_to_a_later_launch_shows_no_tablet_and_no_incident(air):
    records = new_incident()
    one = air.tablet("one", records, agency_key="KEY")
    other = air.tablet("other", records, one.code, agency_key="KEY")
    air.run(BEAT)
    other.leave()
    one.launch()
    fresh = air.tablet("fresh", agency_key="KEY")
    air.in_reach = lambda one, other: False
    for _, secret, to, sealed, _ in list(air.recording):
        one.hear(secret, to, sealed)
        fresh.hear(secret, to, sealed)
    air.run(1)
    assert one.status.tablets == fresh.status.nearby == ()


def test_a_repeated_request_is_answered_once(air):
    one, other = air.crew("one", "other")
    other.send(one.code, one.me, letter := Letter(other.me, 10_000, air.now, Want(())))
    other.send(one.code, one.me, letter)
    air.run(0.1)
    assert len(sent(air, Answer)) == 1


def test_the_agency_key_alone_carries_no_entries(air):
    one = air.tablet("one", new_incident(), agency_key="KEY")
    other = air.tablet("other", agency_key="KEY")
    air.run(1)
    other.send("KEY", EVERYONE, Letter(other.me, 10_000, air.now, Want(())))
    red(one)
    air.run(1)
    assert not sent(air, Answer) + sent(air, Entries)


def test_a_code_given_by_hand_is_kept_only_once_it_has_proved_right(air):
    records = new_incident()
    one = air.tablet("one", records)
    air.loss = 1
    other = air.tablet("other", records, one.code)
    air.run(1)
    assert codes_of(other.logbook.store) == ()
    air.loss = 0
    air.run(BEAT + 1)
    assert codes_of(other.logbook.store) == (one.code,)


def test_no_entry_holds_a_code(air):
    one, other = air.crew("one", "other")
    red(one)
    air.run(1)
    assert one.code not in repr([unpack(record) for record in other.logbook.store.records()])
