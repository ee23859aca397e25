"""Invented victims: an outline's findings, with an age, an injury and other signs that belong with them."""

from typing import NamedTuple

from mci_tablet.drills.outlines import Outline, outlines
from mci_tablet.drills.stable_random import StableRandom
from mci_tablet.drills.vocabulary import AgeBand, Presentation, Vocabulary, load_vocabulary
from mci_tablet.protocol.methods import Finding, Method
from mci_tablet.protocol.profile import Profile
from mci_tablet.protocol.terms import Color

_NEAREST_RATES = 12  # How many rates to draw from, where none that is usual for the age gives the same answer.


class Case(NamedTuple):
    method: str
    findings: dict[str, Finding]
    color: Color
    rule: str  # "START: cannot walk, breathing over 30".
    who: str
    injury: str
    signs: tuple[str, ...]


def deck(profile: Profile, random: StableRandom) -> list[Case]:
    """A full round of practice: every path of the profile's methods, and both sides of every limit."""
    vocabulary = load_vocabulary()
    return [describe(one, profile, vocabulary, keep_limit=True) for one in outlines(profile, random, vocabulary)]


def describe(outline: Outline, profile: Profile, vocabulary: Vocabulary, *, keep_limit: bool) -> Case:
    """Nothing that is added or changed here alters the path through the method.

    With `keep_limit`, a breathing rate that is just inside one of the method's limits stays there.
    """
    method, random, findings = profile.methods[outline.method], StableRandom(outline.seed), dict(outline.findings)
    walk = method.walk(findings)
    presentation = next(each for each in vocabulary.presentations if each.fits(outline.color, findings))
    band = random.pick(vocabulary.bands_for(method.used_for, findings))
    asked = dict.fromkeys(name for question in method.questions.values() for name in question.findings)
    if findings.get("rate") != 0:
        if "rate" in asked and not (keep_limit and _rate_is_at_a_limit(method, findings)):
            findings |= _rate(method, findings, band, presentation, vocabulary, random)
        for name in asked:
            value = presentation.otherwise.get(name, vocabulary.of(name).otherwise)
            if value is not None and method.walk({name: value} | findings) == walk:
                findings.setdefault(name, value)
    shown = [name for name in dict.fromkeys((*vocabulary.findings, *asked)) if name in findings]
    if findings.get("never_walks") and "walks" in shown:
        shown.remove("walks")
    return Case(
        method=outline.method,
        findings=findings,
        color=outline.color,
        rule=f"{method.title}: {', '.join(walk.reasons)}",
        who=_who(band, random),
        injury=random.pick(vocabulary.injuries_for(presentation, band)),
        signs=tuple(filter(None, (vocabulary.say(name, findings[name]) for name in shown))),
    )


def _rate_is_at_a_limit(method: Method, findings: dict[str, Finding]) -> bool:
    rate = findings.get("rate")
    if not isinstance(rate, int):
        return False
    return any(method.walk(findings | {"rate": near}) != method.walk(findings) for near in (rate - 1, rate + 1))


def _rate(
    method: Method,
    findings: dict[str, Finding],
    band: AgeBand,
    presentation: Presentation,
    vocabulary: Vocabulary,
    random: StableRandom,
) -> dict[str, Finding]:
    """A breathing rate that suits the age and the injury, among those that give the same answers."""
    walk = method.walk(findings)

    def same_answers(least: int, most: int) -> list[int]:
        return [rate for rate in range(least, most + 1) if method.walk(findings | {"rate": rate}) == walk]

    low, high = (rate + presentation.faster for rate in band.rates)
    choices = same_answers(low, high)
    if len(choices) < _NEAREST_RATES / 2:  # So few would all be right at a limit.
        possible = same_answers(*vocabulary.of("rate").possible)
        choices = sorted(possible, key=lambda rate: abs(rate - (low + high) / 2))[:_NEAREST_RATES]
    return {"rate": random.pick(choices)} if choices else {}


def _who(band: AgeBand, random: StableRandom) -> str:
    youngest, oldest = band.ages
    return random.pick(band.words).replace("{}", str(random.pick(range(youngest, oldest + 1))))
