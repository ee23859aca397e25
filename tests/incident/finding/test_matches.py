"""Suggestions, and the answers to them, on one tablet and on several."""

import pytest

from mci_tablet.errors import Refusal
from mci_tablet.exporters.board import board
from mci_tablet.incident import actions as do
from mci_tablet.incident.finding.events import Listing
from mci_tablet.incident.finding.matches import Standing
from mci_tablet.incident.finding.weak_leads import weak_leads
from mci_tablet.incident.log.entry import pack
from mci_tablet.incident.oddities import oddities
from mci_tablet.incident.privacy import without_names
from mci_tablet.incident.state import Incident
from mci_tablet.link.messages import LARGEST_MESSAGE
from mci_tablet.protocol.terms import Color
from mci_tablet.reports import finding
from mci_tablet.reports.search import find_people
from mci_tablet.reports.whereabouts import whereabouts
from tests.chance import busy_day
from tests.tablets import meet, tablet, wait

AVA = "Ava Sample"


def take_in(logbook, tag, name=AVA, color=Color.GREEN, **facts):
    logbook.do(do.Intake(tag, color=color))
    logbook.do(do.DescribeVictim(tag, name=name, **facts))


def asked(logbook, n=0):
    return board(logbook.incident)["asked_for"][n]


def tags(logbook, n=0):
    return [match["tag"] for match in asked(logbook, n)["matches"]]


def alerted(logbook):
    return "match" in [alert["kind"] for alert in board(logbook.incident)["alerts"]]


def test_a_match_follows_a_change_on_either_side(logbook):
    take_in(logbook, "1", "Pat Example")
    logbook.do(do.AskFor(AVA))
    assert (asked(logbook)["status"], alerted(logbook)) == ("missing", False)
    logbook.do(do.DescribeVictim("1", name=AVA))
    assert (asked(logbook)["status"], tags(logbook), alerted(logbook)) == ("possible", ["1"], True)
    logbook.do(do.ChangePerson(AVA, name="Lee Absent"))
    assert tags(logbook) == []
    logbook.undo()
    assert tags(logbook) == ["1"]
    logbook.do(do.Withdraw("1"))
    assert (tags(logbook), alerted(logbook)) == ([], False)


def test_age_sex_and_looks_rank_those_of_one_name(logbook):
    take_in(logbook, "1", age=60)
    take_in(logbook, "2")
    take_in(logbook, "3", age=9, sex="F")
    take_in(logbook, "4", age=9, sex="F", looks="red top")
    logbook.do(do.AskFor(AVA, 8, "F", "red jacket"))
    assert tags(logbook) == ["4", "3", "2", "1"]
    assert asked(logbook)["matches"][0]["reason"] == "same name, ages 8 and 9, same sex, red top"


def test_a_match_that_was_ruled_out_does_not_return_under_another_spelling_or_tag(logbook):
    take_in(logbook, "1", "Eva Sample")
    logbook.do(do.AskFor(AVA, 8))
    logbook.do(do.AnswerMatch(AVA, "1", same=False))
    logbook.do(do.Intake("3", color=Color.GREEN))
    for action in (do.DescribeVictim("1", name=AVA), do.Retag("1", "2"), do.JoinVictims(("3", "2"))):
        logbook.do(action)
        assert (tags(logbook), alerted(logbook)) == ([], False)
    take_in(logbook, "1")
    assert tags(logbook) == ["1"]


def test_two_people_of_one_name_stay_two(logbook):
    take_in(logbook, "1")
    logbook.do(do.AskForAll((do.AskFor(AVA), do.AskFor(AVA))))
    with pytest.raises(Refusal, match="2 people have that name"):
        logbook.do(do.AnswerMatch(AVA))
    logbook.do(do.AnswerMatch(asked(logbook)["id"]))
    assert [asked(logbook, n)["status"] for n in (0, 1)] == ["found", "possible"]


def test_whoever_is_found_is_followed_and_is_missing_again_if_the_record_was_wrong(logbook):
    take_in(logbook, "1")
    logbook.do(do.AskFor(AVA))
    logbook.do(do.AnswerMatch(AVA))
    logbook.do(do.Depart("Medic 1", ("1",), "Harbor"))
    logbook.do(do.Divert("Northside", unit="Medic 1"))
    assert (asked(logbook)["matches"][0]["hospital"], alerted(logbook)) == ("Northside", False)
    logbook.do(do.RecordDeath("1"))
    assert asked(logbook)["matches"][0]["not_to_be_told"]
    logbook.do(do.Withdraw("1"))
    assert asked(logbook)["status"] == "missing"


def test_a_name_that_came_only_from_a_match_goes_with_it(logbook):
    take_in(logbook, "1", "", looks="red top, glasses")
    logbook.do(do.AskFor(AVA, looks="red top, glasses"))
    logbook.do(do.AnswerMatch(AVA))
    victim = logbook.incident.victims.find("1")
    assert (victim.name, victim.name_is_unconfirmed) == (AVA, True)
    logbook.do(do.AnswerMatch(AVA, "1", same=False))
    assert logbook.incident.victims.find("1").name == ""


def test_a_released_victim_who_walks_in_is_one_person(logbook):
    take_in(logbook, "1")
    logbook.do(do.Release("1"))
    logbook.do(do.CountWalkIns("Harbor", Color.GREEN, name="Sample, Ava"))
    assert alerted(logbook)
    logbook.do(do.AskFor(AVA))
    assert tags(logbook) == ["1", None]
    (walk_in,) = logbook.incident.people.listed(Listing.WALK_IN)
    logbook.do(do.AnswerMatch(walk_in.key))
    assert [(match["tag"], match["hospital"]) for match in asked(logbook)["matches"]] == [("1", "Harbor")]
    assert whereabouts(logbook.incident, logbook.incident.victims.find("1")).place == "At Harbor"
    assert [who.key for who in find_people(logbook.incident, "ava")] == ["1", asked(logbook)["id"]]
    assert len(logbook.incident.victims) == logbook.incident.hospitals.get("Harbor").used(Color.GREEN) == 1


def test_a_walk_in_is_never_taken_for_a_victim_who_is_still_with_us(logbook):
    take_in(logbook, "1")
    logbook.do(do.CountWalkIns("Harbor", Color.GREEN, name=AVA))
    assert not alerted(logbook)
    with pytest.raises(Refusal, match="has not been released"):
        logbook.do(do.CountWalkIns("Harbor", Color.GREEN, tag="1"))
    logbook.do(do.Release("1"))
    assert alerted(logbook)


def test_one_name_cannot_be_given_to_several_walk_ins(logbook):
    with pytest.raises(Refusal, match="one walk-in"):
        logbook.do(do.CountWalkIns("Harbor", Color.GREEN, 2, name=AVA))


def test_the_longest_list_fits_one_message_of_the_link_and_a_larger_one_is_refused(logbook):
    people = tuple(do.AskFor(f"Someone Number {n}", 30, "F", asker="List manifest.csv") for n in range(10_000))
    assert len(pack(logbook.do(do.AskForAll(people))).body) < LARGEST_MESSAGE / 2
    with pytest.raises(Refusal, match="Split it"):
        logbook.do(do.AskForAll((do.AskFor(AVA, looks="x" * 10_000),) * 400))


def test_each_tablet_can_hold_one_side_of_a_match(logbook):
    other = tablet(logbook, "B")
    take_in(logbook, "1")
    other.do(do.AskFor(AVA))
    assert not alerted(other)
    meet(logbook, other)
    assert tags(logbook) == tags(other) == ["1"]


@pytest.mark.parametrize("theirs", [("1", False), ("2", True)])
def test_tablets_that_answer_differently_are_asked_again(logbook, theirs):
    take_in(logbook, "1")
    take_in(logbook, "2")
    logbook.do(do.AskFor(AVA))
    other = tablet(logbook, "B")
    logbook.do(do.AnswerMatch(AVA, "1"))
    other.do(do.AnswerMatch(AVA, *theirs))
    meet(logbook, other)
    assert asked(logbook)["status"] == "possible"
    assert asked(logbook)["matches"][0]["reason"] == "tablets gave different answers"
    wait(other, 1)
    other.do(do.AnswerMatch(AVA, "1"))
    meet(logbook, other)
    assert (asked(logbook)["status"], tags(logbook)) == ("found", ["1"])


def test_a_new_name_is_unconfirmed_again(logbook):
    take_in(logbook, "1", name_from="victim")
    assert not logbook.incident.victims.find("1").name_is_unconfirmed
    logbook.do(do.DescribeVictim("1", name="Pat Example"))
    assert logbook.incident.victims.find("1").name_is_unconfirmed


def test_two_victims_of_one_name_and_age_are_pointed_out_once(logbook):
    take_in(logbook, "1", age=30)
    take_in(logbook, "2", age=8)
    assert oddities(logbook.incident) == []
    take_in(logbook, "3", "Sample, Ava", Color.BLACK, age=30)
    assert [odd.text for odd in oddities(logbook.incident)] == ["1 and 3 have the same name and age"]
    logbook.do(do.Acknowledge())
    assert oddities(logbook.incident) == []
    assert len(logbook.incident.victims) == 3


def test_without_names_nobody_is_suggested_and_the_found_stay_found(logbook):
    take_in(logbook, "1")
    take_in(logbook, "2", "Pat Example")
    logbook.do(do.AskForAll((do.AskFor(AVA), do.AskFor("Pat Example"))))
    logbook.do(do.AnswerMatch(AVA))
    shown = board(without_names(logbook.incident))["asked_for"]
    assert [(each["name"], each["status"]) for each in shown] == [(None, "found"), (None, "missing")]


@pytest.mark.parametrize("seed", range(6))
def test_what_is_kept_up_step_by_step_is_what_a_fresh_start_finds(seed):
    def standing(incident):
        keys = [[person.key for person in incident.matches.asked_for(each)] for each in Standing]
        listed = [who.key for who in (*find_people(incident), *finding.search(incident).not_asked_for)]
        return keys, [person.key for person in incident.matches.to_check()], listed, board(incident)["asked_for"]

    for step, (_, logbook) in enumerate(busy_day(seed, 2, 240)):
        kept_up = standing(logbook.incident)
        assert step % 8 or kept_up == standing(Incident(logbook.incident.entries.values()))


def test_ruling_out_a_second_match_leaves_the_first_ruled_out(logbook):
    for tag in "123":
        take_in(logbook, tag)
    logbook.do(do.AskFor(AVA))
    for tag in "12":
        logbook.do(do.AnswerMatch(AVA, tag, same=False))
    assert tags(logbook) == ["3"]
    logbook.do(do.AnswerMatch(AVA, "1"))
    assert asked(logbook)["status"] == "found"


def test_a_confirmed_match_keeps_the_name_that_the_victim_gave(logbook):
    take_in(logbook, "1", "Eva Sampel")
    logbook.do(do.AskFor(AVA))
    logbook.do(do.AnswerMatch(AVA, "1"))
    assert logbook.incident.victims.find("1").name == "Eva Sampel"


def test_a_confirmed_match_can_take_the_name_asked_for_and_gives_it_back_if_ruled_out(logbook):
    def names():
        victim = logbook.incident.victims.find("1")
        return victim.name, victim.name_from, logbook.incident.people.get(walk_in).name

    take_in(logbook, "1", "Eva Sampel", name_from="card")
    logbook.do(do.CountWalkIns("Harbor", Color.GREEN, name="Ayva Sampul"))
    walk_in = logbook.incident.people.listed(Listing.WALK_IN)[0].key
    logbook.do(do.AskFor(AVA))
    logbook.do(do.AnswerMatch(AVA, "1", rename=True))
    assert names() == (AVA, "person", "Ayva Sampul")
    logbook.do(do.AnswerMatch(AVA, walk_in, rename=True))
    assert names() == ("Eva Sampel", "card", AVA)
    logbook.do(do.AnswerMatch(AVA, walk_in, same=False))
    assert names() == ("Eva Sampel", "card", "Ayva Sampul")


def test_a_name_from_a_match_that_was_confirmed_twice_still_goes_with_it(logbook):
    take_in(logbook, "1", "Eva Sampel")
    logbook.do(do.AskFor(AVA))
    for answer in ({"rename": True}, {}, {"same": False}):
        logbook.do(do.AnswerMatch(AVA, "1", **answer))
    assert logbook.incident.victims.find("1").name == "Eva Sampel"


def weak(logbook):
    person = logbook.incident.people.listed(Listing.ASKED_FOR)[0]
    return [(lead.who.tag, lead.reason) for lead in weak_leads(logbook.incident, person)]


def test_with_no_suggestion_there_are_weak_leads_and_no_alert(logbook):
    take_in(logbook, "1", "Pat Example", age=11)
    take_in(logbook, "2", "", age=12, sex="F")
    take_in(logbook, "3", "Caitlin Win", age=11)
    take_in(logbook, "4", "Caitlin Win", age=42)
    take_in(logbook, "5", "", age=11, sex="M")
    take_in(logbook, "6", "Lee Madeup", age=11, name_from="victim")
    logbook.do(do.AskFor("Kaitlyn Nguyen", 11, "F"))
    assert weak(logbook) == [
        ("3", "part of the name is alike, the age fits"),
        ("2", "no name to go by, the age fits, same sex"),
        ("1", "another name, the age fits"),
    ]
    assert (asked(logbook)["status"], alerted(logbook)) == ("missing", False)
    logbook.do(do.AnswerMatch("Kaitlyn Nguyen", "3", same=False))
    logbook.do(do.AskFor("Pat Example"))
    assert [tag for tag, _ in weak(logbook)] == ["2"]


def test_a_family_name_with_an_apostrophe_gives_a_weak_lead(logbook):
    take_in(logbook, "1", "Shivon Osample")
    logbook.do(do.AskFor("Siobhan O'Sample"))
    assert [tag for tag, _ in weak(logbook)] == ["1"]


def test_a_search_lists_someone_found_once_by_either_name(logbook):
    take_in(logbook, "1", "Eva Sampel")
    logbook.do(do.AskFor(AVA))
    logbook.do(do.AnswerMatch(AVA, "1"))
    for text in ("samp", "ava", "eva"):
        assert [who.key for who in find_people(logbook.incident, text)] == ["1"]


def test_the_uninjured_are_never_fewer_than_their_names(logbook):
    logbook.do(do.NameUninjured(AVA))
    assert board(logbook.incident)["uninjured"] == 1
    logbook.do(do.CountUninjured(5))
    assert board(logbook.incident)["uninjured"] == 5
