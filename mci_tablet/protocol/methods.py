"""A triage method as a graph of questions. The wizard, scripts and flow charts all walk the same graph."""

from collections.abc import Mapping, Sequence
from typing import Annotated

from msgspec import Meta, Struct

from mci_tablet.protocol.terms import Color

Finding = bool | int | float | str
Findings = Mapping[str, Finding]


class Test(Struct, frozen=True, omit_defaults=True):
    """One finding, held against values or a range."""

    finding: str
    among: tuple[bool | int | str, ...] = ()
    over: float | None = None
    under: float | None = None
    least: float | None = None
    most: float | None = None

    def holds(self, findings: Findings) -> bool:
        value = findings.get(self.finding)
        if self.among:
            return any(value == one and isinstance(value, bool) == isinstance(one, bool) for one in self.among)
        if value is None or isinstance(value, bool | str):
            return False
        return not (
            (self.over is not None and value <= self.over)
            or (self.under is not None and value >= self.under)
            or (self.least is not None and value < self.least)
            or (self.most is not None and value > self.most)
        )


class Answer(Struct, frozen=True, omit_defaults=True):
    """An answer leads to the `next` question, or ends in a `color`."""

    label: str
    says: str = ""  # How the record words it.
    hint: str = ""
    any: tuple[Test, ...] = ()
    all: tuple[Test, ...] = ()
    next: str = ""
    color: Color | None = None

    def fits(self, findings: Findings) -> bool:
        if self.any:
            return any(test.holds(findings) for test in self.any)
        return all(test.holds(findings) for test in self.all)


class Question(Struct, frozen=True, omit_defaults=True):
    """Where findings fit two answers the later stands, so the worse one is listed later."""

    ask: str
    answers: Annotated[tuple[Answer, ...], Meta(min_length=2, max_length=4)]
    first: str = ""  # What to do before answering.
    timer: Annotated[int, Meta(ge=0, le=60)] = 0  # Seconds over which breaths may be counted.
    assumed: str = ""  # The label of the answer taken, unasked, when no finding says otherwise.

    @property
    def findings(self) -> list[str]:
        return list(dict.fromkeys(test.finding for answer in self.answers for test in answer.any + answer.all))


class Door(Struct, frozen=True, omit_defaults=True):
    """A button that starts the wizard with what the officer sees at a glance."""

    label: str
    hint: str = ""
    findings: dict[str, Finding] = {}
    rare: bool = False


class Walk(Struct, frozen=True):
    """How far findings and answers lead: to a `color`, or to a `question` that is still open."""

    path: tuple[Answer, ...]
    color: Color | None = None
    question: Question | None = None

    @property
    def reasons(self) -> tuple[str, ...]:
        return tuple(answer.says for answer in self.path if answer.says)


class Method(Struct, frozen=True, omit_defaults=True):
    title: str
    used_for: str
    start: str
    doors: Annotated[tuple[Door, ...], Meta(min_length=1, max_length=2)]
    questions: dict[str, Question]
    note: str = ""  # Beside the title of its flow chart.

    @property
    def colors(self) -> set[Color]:
        return {answer.color for question in self.questions.values() for answer in question.answers if answer.color}

    def walk(self, findings: Findings, labels: Sequence[str] = ()) -> Walk:
        """Follow the findings, and where they are silent take the next of the tapped `labels`."""
        tapped, path, question = iter(labels), list[Answer](), self.questions[self.start]
        while True:
            fitting = [answer for answer in question.answers if answer.fits(findings)]
            if not fitting:
                unsaid = not any(name in findings for name in question.findings)
                label = (question.assumed or next(tapped, "")) if unsaid else ""
                fitting = [answer for answer in question.answers if answer.label == label]
            if not fitting:
                return Walk(tuple(path), question=question)
            path.append(fitting[-1])
            if path[-1].color:
                return Walk(tuple(path), color=path[-1].color)
            question = self.questions[path[-1].next]
