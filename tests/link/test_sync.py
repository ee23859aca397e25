import msgspec

from mci_tablet.errors import Cause, NotSaved
from mci_tablet.incident import actions as do
from mci_tablet.incident.log.entry import Record, checksum, unpack
from mci_tablet.link.messages import EVERYONE, EntryReply, EntryRequest, Hello, Message, NewEntries
from mci_tablet.link.metadata import codes_of
from mci_tablet.link.peers import PEER_TIMEOUT
from mci_tablet.link.sync import HEARTBEAT
from mci_tablet.protocol.terms import Color
from tests.link.simulated_network import new_incident


def reds(tablet):
    return tablet.incident.tally[Color.RED].total


def red(tablet, count=1):
    for _ in range(count):
        tablet.do(do.CountRibbons(Color.RED, 1))


def sent(network, kind):
    return [(sender, message) for sender, *_, message in network.recording if type(message.body) is kind]


def test_a_new_entry_goes_out_at_once_and_nobody_has_to_ask(network):
    triage, transport, command = network.crew("triage", "transport", "command")
    red(triage)
    network.run(0.01)
    assert reds(transport) == reds(command) == 1
    network.run(10)
    assert not sent(network, EntryRequest)


def test_an_entry_counts_as_not_passed_on_until_another_tablet_has_saved_it(network):
    triage, _ = network.crew("triage", "transport")
    network.in_reach = lambda one, other: False
    red(triage, 3)
    network.run(2)
    assert triage.status.unsent == 3
    network.in_reach = lambda one, other: True
    network.run(HEARTBEAT + 1)
    assert triage.status.unsent == 0


def test_the_count_of_entries_not_passed_on_outlasts_a_relaunch(network):
    triage, transport = network.crew("triage", "transport")
    red(triage, 2)
    network.run(1)
    transport.leave()
    red(triage)
    triage.launch()
    assert triage.status.unsent == 1


def test_a_gap_is_filled_though_later_entries_came(network):
    triage, transport = network.crew("triage", "transport")
    network.loss = 1
    red(triage)
    network.loss = 0
    red(triage)
    network.run(0.01)
    assert reds(transport) == 1
    network.run(1)
    assert reds(transport) == 2
    assert [message.body.runs for _, message in sent(network, EntryRequest)] == [{triage.logbook.writer: ((1, 1),)}]


def test_losing_the_first_tablet_loses_nothing_that_it_had_passed_on(network):
    command, triage, away = network.crew("command", "triage", "away")
    network.in_reach = lambda one, other: away not in (one, other)
    red(command, 4)
    network.run(1)
    command.leave()
    network.in_reach = lambda one, other: True
    network.run(HEARTBEAT + 1)
    assert reds(away) == 4
    assert away.board == triage.board


def test_two_tablets_out_of_each_others_reach_stay_in_step_through_a_third(network):
    network.in_reach = lambda one, other: "middle" in (one.name, other.name)
    left, _, right = network.crew("left", "middle", "right")
    red(left)
    network.run(0.05)
    assert reds(right) == 1


def test_a_long_absence_is_made_up_in_many_short_steps(network):
    busy, away = network.crew("busy", "away")
    network.loss = 1
    red(busy, 1200)
    network.loss, slices, behind = 0, [], set()
    away.logbook.listeners.append(lambda records, own: (slices.append(len(records)), behind.add(away.status.behind)))
    network.run(2)
    assert reds(away) == 1200
    assert len(slices) > 3
    assert max(behind) > 1000
    assert away.status.behind == 0


def test_a_tablet_that_does_not_answer_is_passed_over_for_one_that_does(network):
    deaf, willing, away = network.crew("deaf", "willing", "away")
    network.in_reach = lambda one, other: away not in (one, other)
    red(deaf)
    network.run(1)
    network.in_reach = lambda one, other: (one, other) != (away, deaf)
    network.run(2 * HEARTBEAT + 3)
    assert reds(away) == 1
    assert [sender for sender, _ in sent(network, EntryReply)] == [willing]


def large_record(logbook, size):
    """An entry from a newer release, which a tablet keeps and passes on without reading it."""
    fields = msgspec.json.decode(logbook.store.records()[0].body)
    body = msgspec.json.encode(fields | {"writer": f"w{size}", "events": [{"is": "picture", "data": "x" * size}]})
    return Record(f"w{size}", 1, body, checksum(body))


def test_large_entries_travel_one_to_an_answer(network):
    planner, other = network.crew("planner", "other")
    planner.logbook.receive([large_record(planner.logbook, 1_500_000 + n) for n in range(3)])
    network.run(1)
    assert other.incident.entries.keys() == planner.incident.entries.keys()
    assert [len(message.body.records) for _, message in sent(network, EntryReply)] == [1, 1, 1]


def test_an_altered_entry_is_turned_away_and_does_not_hold_up_the_rest(network):
    one, other = network.crew("one", "other")
    network.loss = 1
    red(one, 3)
    records = one.logbook.store.records()[1:]
    records[1] = msgspec.structs.replace(records[1], body=records[1].body.replace(b"red", b"green"))
    other.sync.receive(one.code, Message(one.me, 10_000, network.now, NewEntries(tuple(records))))
    network.run(0.1)
    assert reds(other) == 2
    assert other.incident.tally[Color.GREEN].total == 0


def test_a_full_disk_is_reported_sends_no_receipt_and_is_made_up_later(network, monkeypatch):
    one, full = network.crew("one", "full")

    def refuse(records):
        raise NotSaved("The drive is full.", Cause.FULL)

    with monkeypatch.context() as patch:
        patch.setattr(full.logbook.store, "append", refuse)
        red(one)
        network.run(3)
        assert "The drive is full" in full.status.trouble
        assert one.status.unsent == 1
    network.run(2 * HEARTBEAT + 1)
    assert (reds(full), full.status.trouble, one.status.unsent) == (1, "", 0)


def test_undo_takes_back_only_this_tablets_own_entry(network):
    one, other = network.crew("one", "other")
    red(one)
    other.do(do.CountRibbons(Color.YELLOW, 1))
    network.run(1)
    one.logbook.undo()
    network.run(1)
    assert (reds(other), other.incident.tally[Color.YELLOW].total) == (0, 1)
    assert one.logbook.undoable is None


def test_each_tablet_is_listed_with_its_vest_and_when_it_was_last_heard(network):
    command, triage = network.crew("command", "triage")
    triage.logbook.vest = "triage"
    network.run(HEARTBEAT)
    assert [(t.name, t.vest, t.present) for t in command.status.tablets] == [("triage", "triage", True)]
    triage.leave()
    network.run(60)
    (gone,) = command.status.tablets
    assert not gone.present
    assert 60 <= gone.silent <= 60 + HEARTBEAT


def test_a_restarted_tablet_is_listed_once(network):
    command, triage = network.crew("command", "triage")
    triage.launch()
    network.run(PEER_TIMEOUT + 1)
    assert [(tablet.name, tablet.present) for tablet in command.status.tablets] == [("triage", True)]


def test_a_forged_goodbye_hides_a_tablet_only_until_its_next_hello(network):
    command, triage = network.crew("command", "triage")
    command.sync.set_presence(triage.me, here=False)
    assert not command.status.present
    network.run(HEARTBEAT)
    assert command.status.present


def test_two_tablets_that_gave_each_other_up_come_back_into_step(network):
    command, triage = network.crew("command", "triage")
    command.sync.set_presence(triage.me, here=False)
    triage.sync.set_presence(command.me, here=False)
    red(triage)
    network.run(HEARTBEAT + 1)
    assert command.status.present
    assert triage.status.present
    assert reds(command) == 1


def test_idle_tablets_say_one_hello_a_beat(network):
    network.crew("a", "b", "c")
    network.recording.clear()
    network.run(4 * HEARTBEAT)
    assert len(network.recording) == len(sent(network, Hello)) == 3 * 4


def test_a_recording_played_to_a_later_launch_shows_no_tablet_and_no_incident(network):
    records = new_incident()
    one = network.tablet("one", records, agency_key="KEY")
    other = network.tablet("other", records, one.code, agency_key="KEY")
    network.run(HEARTBEAT)
    other.leave()
    one.launch()
    fresh = network.tablet("fresh", agency_key="KEY")
    network.in_reach = lambda one, other: False
    for _, secret, to, sealed, _ in list(network.recording):
        one.receive(secret, to, sealed)
        fresh.receive(secret, to, sealed)
    network.run(1)
    assert one.status.tablets == fresh.status.nearby == ()


def test_a_repeated_request_is_answered_once(network):
    one, other = network.crew("one", "other")
    other.send(one.code, one.me, message := Message(other.me, 10_000, network.now, EntryRequest(())))
    other.send(one.code, one.me, message)
    network.run(0.1)
    assert len(sent(network, EntryReply)) == 1


def test_the_agency_key_alone_carries_no_entries(network):
    one = network.tablet("one", new_incident(), agency_key="KEY")
    other = network.tablet("other", agency_key="KEY")
    network.run(1)
    other.send("KEY", EVERYONE, Message(other.me, 10_000, network.now, EntryRequest(())))
    red(one)
    network.run(1)
    assert not sent(network, EntryReply) + sent(network, NewEntries)


def test_a_code_given_by_hand_is_kept_only_once_it_has_proved_right(network):
    records = new_incident()
    one = network.tablet("one", records)
    network.loss = 1
    other = network.tablet("other", records, one.code)
    network.run(1)
    assert codes_of(other.logbook.store) == ()
    network.loss = 0
    network.run(HEARTBEAT + 1)
    assert codes_of(other.logbook.store) == (one.code,)


def test_no_entry_holds_a_code(network):
    one, other = network.crew("one", "other")
    red(one)
    network.run(1)
    assert one.code not in repr([unpack(record) for record in other.logbook.store.records()])
