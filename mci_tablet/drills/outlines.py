"""The findings of invented victims, worked out from a method's own questions so that no branch or limit is left out.

A card set's number is a seed for this module. Cards that are already printed keep their key only while it makes the
same random draws in the same order.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mci_tablet.drills.stable_random import StableRandom
from mci_tablet.drills.vocabulary import Vocabulary
from mci_tablet.protocol.methods import Answer, Condition, Finding, Method
from mci_tablet.protocol.profile import Profile
from mci_tablet.protocol.terms import Color

# One way to come to an answer: for each finding, the values to draw from.
FindingChoices = dict[str, Sequence[Finding]]
_LONGEST_PATH = 20


class Outline(NamedTuple):
    """A victim with only the findings that decide their color."""

    method: str
    findings: dict[str, Finding]
    color: Color
    seed: int  # For their age, injury and other signs.


def outlines(profile: Profile, random: StableRandom, vocabulary: Vocabulary) -> list[Outline]:
    """Shuffled victims who between them take every path of the profile's methods, on both sides of every limit."""
    return random.shuffled(
        [one for key in profile.triage for one in _cover(key, profile.methods[key], random, vocabulary)]
    )


def _cover(key: str, method: Method, random: StableRandom, vocabulary: Vocabulary) -> Iterator[Outline]:
    untried = {id(answer): _ways(answer, vocabulary) for q in method.questions.values() for answer in q.answers}
    # Yellows use up the limits first: a limit teaches nothing on a victim who is red on either side of it.
    for path in sorted(_paths(method, method.start), key=lambda path: (path[-1].color is not Color.YELLOW, len(path))):
        while True:
            findings: dict[str, Finding] = {}
            for answer in path:
                way = (
                    untried[id(answer)].pop() if untried[id(answer)] else random.pick(_ways(answer, vocabulary) or [{}])
                )
                findings = {name: random.pick(values) for name, values in way.items()} | findings
            if color := method.walk(findings).color:
                yield Outline(key, findings, color, _draw_seed(method, findings, random))
            if not any(untried[id(answer)] for answer in path):
                break


def _paths(method: Method, question: str, so_far: tuple[Answer, ...] = ()) -> Iterator[tuple[Answer, ...]]:
    for answer in method.questions[question].answers:
        if answer.color:
            yield (*so_far, answer)
        elif len(so_far) < _LONGEST_PATH:
            yield from _paths(method, answer.next, (*so_far, answer))


def _ways(answer: Answer, vocabulary: Vocabulary) -> list[FindingChoices]:
    """Each test in turn is taken to each of its limits."""
    tests = answer.any or answer.all
    probes = [(test.finding, _probes(test, vocabulary)) for test in tests]
    rest: FindingChoices = {} if answer.any else {name: values[0] for name, values in probes if values}
    ways = [rest | {name: values} for name, each in probes for values in each]
    return [way for number, way in enumerate(ways) if way not in ways[:number]]


def _probes(test: Condition, vocabulary: Vocabulary) -> list[Sequence[Finding]]:
    """Every listed value; or else ordinary numbers, and the last whole number inside each limit."""
    if test.among:
        return [(value,) for value in test.among]
    wording = vocabulary.of(test.finding)
    usual, possible = (
        [number for number in range(least, most + 1) if test.holds({test.finding: number})]
        for least, most in (wording.usual, wording.possible)
    )
    limits = [
        limit for limit in (test.over, test.least, test.under, test.most) if limit
    ]  # A limit of 0 has no other side.
    near = (range(math.floor(limit) - 1, math.ceil(limit) + 2) for limit in limits)
    inside = ([number for number in numbers if test.holds({test.finding: number})] for numbers in near)
    edges = [min(fits, key=lambda n: abs(n - limit)) for limit, fits in zip(limits, inside, strict=True) if fits]
    ordinary = [number for number in usual or possible if number not in edges]
    return [*([ordinary] if ordinary else []), *((edge,) for edge in edges)]


def _draw_seed(method: Method, findings: dict[str, Finding], random: StableRandom) -> int:
    """The number of draws is fixed by the card sets of the first release."""
    draws = 3 if method.used_for in ("adult", "child") or findings.get("never_walks") else 4
    return sum(random.pick(range(10**9)) for _ in range(draws))
