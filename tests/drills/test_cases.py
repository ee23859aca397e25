import re
import zlib
from collections import Counter

import pytest
from msgspec.structs import replace

from mci_tablet.drills.cards import deal, set_numbered
from mci_tablet.drills.cases import deck
from mci_tablet.drills.stable_random import StableRandom
from mci_tablet.errors import Problem
from mci_tablet.protocol import methods
from mci_tablet.protocol.terms import Color
from tests.tablets import cached_profile

FLORIDA, SALT = cached_profile("florida"), cached_profile("florida-salt")
# Set numbers that the first release printed, each with a checksum of its cards' rules.
FIRST_RELEASE_SETS = [
    (FLORIDA, "4821-024-172", 3830138858),
    (FLORIDA, "7007-200-342", 134908037),
    (SALT, "1234-100-673", 1575900221),
]


def by_the_book(method, f):
    """The three methods written out again, apart from their data."""
    if method == "salt":
        if f["rate"] == 0:
            return "black"
        if not f["obeys"] or not f["pulse"] or f["distress"] or f["bleeding"]:
            return "red" if f["survivable"] else "gray"
        return "green" if f["minor"] else "yellow"
    if f["walks"]:
        return "green"
    if f["rate"] == 0:
        rescued = method == "jumpstart" and f.get("pulse") and f.get("breathes_after_rescue")
        return "red" if f["breathes_after_airway"] or rescued else "black"
    if method == "start":
        return "red" if f["rate"] > 30 or not f["pulse"] or f.get("refill", 0) > 2 or not f["obeys"] else "yellow"
    if not 15 <= f["rate"] <= 45 or not f["pulse"] or f["avpu"] in ("posturing", "unresponsive"):
        return "red"
    return "green" if f.get("never_walks") and f["avpu"] == "alert" and not f["injured"] else "yellow"


@pytest.mark.parametrize("seed", range(10))
def test_a_deck_takes_every_branch_and_its_colors_are_by_the_book(seed):
    cases = [*deck(FLORIDA, StableRandom(seed)), *deck(SALT, StableRandom(seed))]
    assert [case.color for case in cases] == [by_the_book(case.method, case.findings) for case in cases]
    branches = Counter(method for method, _ in {(case.method, case.rule) for case in cases})
    assert branches == {"start": 7, "jumpstart": 13, "salt": 5}


@pytest.mark.parametrize("seed", range(10))
def test_a_deck_stands_on_both_sides_of_every_limit_where_the_color_turns_on_it(seed):
    seen = {
        (c.method, name, value, c.color)
        for c in deck(FLORIDA, StableRandom(seed))
        for name, value in c.findings.items()
    }
    adult = [("rate", 30, "yellow"), ("rate", 31, "red"), ("refill", 2, "yellow"), ("refill", 3, "red")]
    child = [("rate", 14, "red"), ("rate", 15, "yellow"), ("rate", 45, "yellow"), ("rate", 46, "red")]
    child += [("avpu", "voice", "yellow"), ("avpu", "pain", "yellow"), ("avpu", "posturing", "red")]
    assert seen >= {("start", *each) for each in adult} | {("jumpstart", *each) for each in child}


def test_each_of_salts_four_checks_is_the_only_one_failed_by_somebody():
    well = {"obeys": True, "pulse": True, "distress": False, "bleeding": False}
    failed = [
        [name for name in well if c.findings.get(name, well[name]) != well[name]] for c in deck(SALT, StableRandom(1))
    ]
    assert all([name] in failed for name in well)


def test_a_victims_age_tells_which_method_to_use():
    for case in (case for seed in range(10) for case in deck(FLORIDA, StableRandom(seed))):
        child = "months" in case.who or int(case.who.split()[-1]) <= 8
        assert child == (case.method == "jumpstart")


def test_an_agencys_own_method_is_practiced_with_no_words_written_for_it():
    low = methods.Answer("Low", "low", all=(methods.Condition("blood_pressure", under=90),), color=Color.RED)
    fair = methods.Answer("Fair", "fair", all=(methods.Condition("blood_pressure", least=90),), color=Color.YELLOW)
    own = methods.Method("Own", "all", "bp", (methods.Door("Go"),), {"bp": methods.Question("BP?", (low, fair))})
    cases = deck(replace(FLORIDA, triage=("own",), methods={"own": own}), StableRandom(1))
    assert {(c.signs, c.color) for c in cases} >= {
        (("Blood pressure: 89",), "red"),
        (("Blood pressure: 90",), "yellow"),
    }


def test_a_seed_always_deals_the_same_victims():
    assert deck(FLORIDA, StableRandom(7)) == deck(FLORIDA, StableRandom(7)) != deck(FLORIDA, StableRandom(8))


@pytest.mark.parametrize(("profile", "number", "rules"), FIRST_RELEASE_SETS)
def test_cards_printed_by_the_first_release_still_make_their_key(profile, number, rules):
    cards = set_numbered(profile, number).cards.values()
    assert zlib.crc32("".join(case.rule for case in cards).encode()) == rules


@pytest.mark.parametrize("profile", [FLORIDA, SALT])
def test_a_victims_age_injury_and_signs_belong_together(profile):
    cases = list(deal(profile, 2024, 500).cards.values())
    assert [case.color for case in cases] == [by_the_book(case.method, case.findings) for case in cases]
    injuries = {color: {case.injury for case in cases if case.color is color} for color in Color}
    assert all(re.search("head|chest|torn off|ear|debris|most of the body", words) for words in injuries[Color.BLACK])
    assert all(any(part in words for words in injuries[Color.RED]) for part in ("head", "chest", "bleeding"))
    assert injuries[Color.GREEN] <= injuries[Color.YELLOW] | injuries[Color.RED]
    assert not any(case.injury.startswith("Says") for case in cases if "months" in case.who)
    assert sum(bool(re.search(r", (9|1[0-5])$", case.who)) for case in cases) >= 20
    for color in (Color.GREEN, Color.YELLOW):
        rates = Counter(case.findings["rate"] for case in cases if case.color is color)
        assert max(rates.values()) < rates.total() / 5
    assert all(case.findings["rate"] >= 30 for case in cases if "months" in case.who and case.color is Color.GREEN)


def test_an_exercise_has_a_real_scenes_mix_and_gray_only_under_salt():
    cards = deal(FLORIDA, 1000, 40).cards.values()
    assert Counter(case.color for case in cards) == {"red": 10, "yellow": 12, "green": 14, "black": 4}
    assert sum(case.method == "start" for case in cards) >= 30
    assert {case.color for case in deal(SALT, 1000, 5).cards.values()} == set(Color) - {Color.UNKNOWN}


def test_a_set_number_that_is_mistyped_or_from_another_method_is_refused():
    number = deal(FLORIDA, 4821, 24).number
    for profile, keyed in [(SALT, number), (FLORIDA, number.replace("4821", "4812"))]:
        with pytest.raises(Problem, match="does not check out"):
            set_numbered(profile, keyed)
    with pytest.raises(Problem, match="10 digits"):
        set_numbered(FLORIDA, "4821")
