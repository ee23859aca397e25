"""Invented victims. They are worked out from a method's own questions, so no branch or limit can be left out."""

import math
from collections.abc import Iterator, Sequence
from random import Random
from typing import NamedTuple, TypeVar

from mci_tablet.drills.vocabulary import Vocabulary, load_vocabulary
from mci_tablet.protocol.methods import Answer, Condition, Finding, Method
from mci_tablet.protocol.profile import Profile
from mci_tablet.protocol.terms import Color

T = TypeVar("T")
# One way to come to an answer: for each finding, the values to draw from.
Way = dict[str, Sequence[Finding]]
_LONGEST_PATH = 20


class Case(NamedTuple):
    method: str
    findings: dict[str, Finding]
    color: Color
    rule: str  # "START: cannot walk, breathing over 30".
    who: str
    injury: str
    signs: tuple[str, ...]


class StableRandom:
    """Built on `random()` alone, the one part of Python's generator that is the same in every version."""

    def __init__(self, seed: int) -> None:
        self._random = Random(seed).random

    def pick(self, options: Sequence[T]) -> T:
        return options[int(self._random() * len(options))]

    def shuffled(self, things: Sequence[T]) -> list[T]:
        return sorted(things, key=lambda _: self._random())


def deck(profile: Profile, random: StableRandom, vocabulary: Vocabulary | None = None) -> list[Case]:
    """Shuffled victims who between them take every path of the profile's methods, on both sides of every limit."""
    vocabulary = vocabulary or load_vocabulary()
    return random.shuffled(
        [case for key in profile.triage for case in _cover(key, profile.methods[key], random, vocabulary)]
    )


def _cover(key: str, method: Method, random: StableRandom, vocabulary: Vocabulary) -> Iterator[Case]:
    untried = {id(answer): _ways(answer, vocabulary) for q in method.questions.values() for answer in q.answers}
    # Yellows first: a limit teaches nothing on a victim who is red on either side of it.
    for path in sorted(_paths(method, method.start), key=lambda path: (path[-1].color is not Color.YELLOW, len(path))):
        while True:
            findings: dict[str, Finding] = {}
            for answer in path:
                way = (
                    untried[id(answer)].pop() if untried[id(answer)] else random.pick(_ways(answer, vocabulary) or [{}])
                )
                findings = {name: random.pick(values) for name, values in way.items()} | findings
            if case := _describe(key, method, findings, random, vocabulary):
                yield case
            if not any(untried[id(answer)] for answer in path):
                break


def _paths(method: Method, question: str, so_far: tuple[Answer, ...] = ()) -> Iterator[tuple[Answer, ...]]:
    for answer in method.questions[question].answers:
        if answer.color:
            yield (*so_far, answer)
        elif len(so_far) < _LONGEST_PATH:
            yield from _paths(method, answer.next, (*so_far, answer))


def _ways(answer: Answer, vocabulary: Vocabulary) -> list[Way]:
    """Each test in turn is taken to each of its limits."""
    tests = answer.any or answer.all
    probes = [(test.finding, _probes(test, vocabulary)) for test in tests]
    rest: Way = {} if answer.any else {name: values[0] for name, values in probes if values}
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
    limits = [limit for limit in (test.over, test.least, test.under, test.most) if limit]  # Nobody stands at zero.
    near = (range(math.floor(limit) - 1, math.ceil(limit) + 2) for limit in limits)
    inside = ([number for number in numbers if test.holds({test.finding: number})] for numbers in near)
    edges = [min(fits, key=lambda n: abs(n - limit)) for limit, fits in zip(limits, inside, strict=True) if fits]
    ordinary = [number for number in usual or possible if number not in edges]
    return [*([ordinary] if ordinary else []), *((edge,) for edge in edges)]


def _describe(
    key: str, method: Method, findings: dict[str, Finding], random: StableRandom, vocabulary: Vocabulary
) -> Case | None:
    walk = method.walk(findings)
    if not walk.color:
        return None
    asked = dict.fromkeys(name for question in method.questions.values() for name in question.findings)
    for name in asked if findings.get("rate") != 0 else ():
        otherwise = vocabulary.of(name).otherwise
        if name == "avpu" and findings.get("walks"):
            otherwise = "alert"
        if otherwise is not None and method.walk({name: otherwise} | findings) == walk:
            findings = {name: otherwise} | findings
    order = dict.fromkeys((*vocabulary.findings, *asked))
    if findings.get("never_walks"):
        order.pop("walks", None)
    signs = tuple(filter(None, (vocabulary.say(name, findings[name]) for name in order if name in findings)))
    injury = random.pick(vocabulary.light if walk.color is Color.GREEN else vocabulary.heavy)
    rule = f"{method.title}: {', '.join(walk.reasons)}"
    return Case(key, findings, walk.color, rule, _who(method, findings, random, vocabulary), injury, signs)


def _who(method: Method, findings: dict[str, Finding], random: StableRandom, vocabulary: Vocabulary) -> str:
    if findings.get("never_walks"):
        return f"Baby {random.pick(('boy', 'girl'))}, {random.pick(range(3, 10))} months"
    youngest, oldest = vocabulary.ages.get(method.used_for) or random.pick(list(vocabulary.ages.values()))
    age = random.pick(range(youngest, oldest + 1))
    return f"{random.pick(('Boy', 'Girl') if age < 16 else ('Man', 'Woman'))}, {age}"
