import pytest

from mci_tablet.encryption.codes import new_code
from mci_tablet.errors import Refusal
from mci_tablet.incident import actions as do
from mci_tablet.link.copies import DifferentIncident, take_founding
from mci_tablet.link.messages import Hello
from mci_tablet.link.sync import HEARTBEAT
from mci_tablet.protocol.terms import Color
from tests.link.simulated_network import new_incident


def find(network, tablet, code):
    tablet.sync.seek(code)
    network.run(0.5)
    return tablet.sync.found


def unite(network, tablet, code):
    found = find(network, tablet, code)
    take_founding(tablet.logbook, found, unite=True)
    tablet.sync.add_codes(found.codes)


def tags(tablet):
    return sorted(victim["tag"] for victim in tablet.board["victims"])


def test_a_tablet_with_nothing_joins_by_the_code(network):
    (command,) = network.crew("command")
    command.do(do.SizeUp(name="Ferry"))
    command.do(do.Intake("1", color=Color.RED))
    helper = network.tablet("helper")
    found = find(network, helper, command.code)
    assert found.name == "Ferry"
    found.save_as(helper.path)
    helper.launch()
    network.run(1)
    assert helper.board == command.board
    assert helper.status.unsent == 0


def test_a_wrong_code_finds_nothing(network):
    network.crew("command")
    assert find(network, network.tablet("helper"), new_code()) is None


def test_tablets_of_one_agency_see_each_others_open_incidents_and_no_others(network):
    crash = new_incident("Crash")
    first = network.tablet("a", crash, agency_key="OURS")
    network.tablet("b", crash, first.code, agency_key="OURS")
    network.tablet("c", new_incident("Exercise", drill=True), agency_key="OURS")
    network.tablet("d", new_incident("Over"), agency_key="OURS").do(do.CloseIncident())
    network.tablet("e", new_incident("Next county"), agency_key="THEIRS")
    fresh = network.tablet("fresh", agency_key="OURS")
    network.run(1)
    seen = [(item.incident.name, item.incident.drill, item.tablets) for item in fresh.status.nearby]
    assert seen == [("Crash", False, 2), ("Exercise", True, 1)]
    assert find(network, fresh, fresh.status.nearby[0].incident.codes[0]).name == "Crash"


def test_separate_incidents_never_mix_even_under_one_code_and_one_agency_key(network):
    real = network.tablet("real", new_incident("Crash"), agency_key="OURS")
    drill = network.tablet("drill", new_incident("Exercise", drill=True), real.code, agency_key="OURS")
    network.run(1)
    real.do(do.Intake("1", color=Color.RED))
    drill.do(do.Intake("2", color=Color.RED))
    network.run(2 * HEARTBEAT)
    assert (tags(real), tags(drill)) == (["1"], ["2"])
    assert real.status.tablets == ()
    assert real.status.unsent == 2


def test_copies_of_one_file_that_each_made_a_code_find_each_other_by_the_agency_key(network):
    records = new_incident()
    one, other = network.tablet("one", records, agency_key="OURS"), network.tablet("other", records, agency_key="OURS")
    helper = network.tablet("helper", records, other.code)
    assert one.code != other.code
    one.do(do.Intake("1", color=Color.RED))
    network.run(1)
    assert tags(other) == tags(helper) == ["1"]
    other.leave()
    helper.launch()
    helper.do(do.Intake("2", color=Color.RED))
    network.run(1)
    assert tags(one) == ["1", "2"]


def test_copies_that_each_made_a_code_meet_when_one_is_given_the_others(network):
    records = new_incident()
    one, other = network.tablet("one", records), network.tablet("other", records)
    one.do(do.Intake("1", color=Color.RED))
    other.do(do.Intake("2", color=Color.RED))
    assert find(network, one, other.code).is_of(one.incident)
    network.run(1)
    assert tags(one) == tags(other) == ["1", "2"]


def test_trying_a_code_tells_its_holders_nothing_of_this_tablets_incident(network):
    (ours,), (theirs,) = network.crew("ours"), network.crew("theirs", name="Other")
    assert find(network, ours, theirs.code)
    assert not [
        1
        for by, secret, *_, message in network.recording
        if (by, secret, type(message.body)) == (ours, theirs.code, Hello)
    ]
    assert theirs.status.nearby == ()


def test_a_tablet_given_another_incidents_code_does_not_give_its_own_away(network):
    (ours,), (theirs,) = network.crew("ours"), network.crew("theirs", name="Other")
    ours.launch(theirs.code)
    network.run(1)
    assert [item.incident.codes for item in theirs.status.nearby] == [(theirs.code,)]


def test_when_two_incidents_are_made_one_every_tablet_of_both_follows(network):
    north, south = network.crew("n1", "n2", name="North"), network.crew("s1", "s2", "s3", name="South")
    everyone = north + south
    for number, tablet in enumerate(everyone):
        tablet.do(do.Intake(str(number), color=Color.RED))
    network.in_reach = lambda one, other: south[2] not in (one, other)
    unite(network, north[0], south[0].code)
    network.run(2)
    north[0].leave()
    south[0].leave()
    network.in_reach = lambda one, other: True
    network.run(4 * HEARTBEAT)
    assert tags(south[2]) == ["0", "1", "2", "3", "4"]
    assert south[2].board == south[1].board == north[1].board
    assert len(north[1].status.present) == 2


def test_three_incidents_made_one_in_two_places_end_as_one(network):
    a, b, c, d = network.crew("a", name="A") + network.crew("b", name="B") + network.crew("c", "d", name="C")
    for tablet in (a, b, c, d):
        tablet.do(do.Intake(tablet.name, color=Color.RED))
    network.in_reach = lambda one, other: {one, other} in ({a, b}, {b, c})
    unite(network, a, b.code)
    unite(network, c, b.code)
    network.run(2)
    network.in_reach = lambda one, other: {one, other} == {a, d}
    network.run(3 * HEARTBEAT)
    assert tags(d) == tags(a) == ["A", "B", "C", "D"]


def test_a_different_incident_is_taken_in_only_on_the_officers_word(network):
    (ours,), (theirs,) = network.crew("ours"), network.crew("theirs")
    with pytest.raises(DifferentIncident):
        take_founding(ours.logbook, find(network, ours, theirs.code), unite=False)
    network.run(HEARTBEAT)
    assert len(ours.incident.entries) == len(theirs.incident.entries) == 1


def test_a_drill_cannot_be_made_one_with_a_real_incident(network):
    (real,), (drill,) = network.crew("real"), network.crew("drill", drill=True)
    with pytest.raises(Refusal, match="drill"):
        unite(network, real, drill.code)
    assert len(real.incident.entries) == 1
