"""A triage method as a graph of questions. The wizard, scripts and flow charts all walk the same graph."""

from collections.abc import Mapping, Sequence
from typing import Annotated

from msgspec import Meta, Struct

from mci_tablet.protocol.terms import Color

Finding = bool | int | float | str
TriageFindings = Mapping[str, Finding]

SORTING_STEP = "Step 1. Sort the crowd, and assess in this order:"


class Condition(Struct, frozen=True, omit_defaults=True):
    """A test of one finding: it is among these values, or within these limits."""

    finding: str
    among: tuple[bool | int | str, ...] = ()
    over: float | None = None
    under: float | None = None
    least: float | None = None
    most: float | None = None

    def holds(self, findings: TriageFindings) -> bool:
        value = findings.get(self.finding)
        if self.among:
            # False equals 0 in Python, but "no" must not pass for a rate of 0.
            return any(value == one and isinstance(value, bool) == isinstance(one, bool) for one in self.among)
        if value is None or isinstance(value, bool | str):
            return False
        return (
            (self.over is None or value > self.over)
            and (self.under is None or value < self.under)
            and (self.least is None or value >= self.least)
            and (self.most is None or value <= self.most)
        )


class Answer(Struct, frozen=True, omit_defaults=True):
    """An answer leads to the `next` question, or ends in a `color`."""

    label: str
    says: str = ""  # How the record words it.
    hint: str = ""  # The rest of the condition. It is on the button and on the printed chart.
    then: str = ""  # What comes next. It is only on the button, as the chart has an arrow.
    formerly: str = ""  # An earlier label, which scripts may still give.
    any: tuple[Condition, ...] = ()
    all: tuple[Condition, ...] = ()
    next: str = ""
    color: Color | None = None

    @property
    def labels(self) -> tuple[str, str]:
        return self.label, self.formerly

    def fits(self, findings: TriageFindings) -> bool:
        if self.any:
            return any(test.holds(findings) for test in self.any)
        return all(test.holds(findings) for test in self.all)


class Question(Struct, frozen=True, omit_defaults=True):
    """One screen of the wizard. If findings fit two answers the later wins, so list the worse one last."""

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
    sorting: tuple[str, ...] = ()  # For a method that first sorts the crowd: the groups, in the order to assess them.

    @property
    def colors(self) -> set[Color]:
        return {answer.color for question in self.questions.values() for answer in question.answers if answer.color}

    def walk(self, findings: TriageFindings, labels: Sequence[str] = ()) -> Walk:
        """Answer each question from the findings, or failing that with the next of the tapped `labels`."""
        tapped, path, question = iter(labels), list[Answer](), self.questions[self.start]
        while True:
            fitting = [answer for answer in question.answers if answer.fits(findings)]
            if not fitting and not any(name in findings for name in question.findings):
                label = question.assumed or next(tapped, "")
                fitting = [answer for answer in question.answers if label and label in answer.labels]
            if not fitting:
                return Walk(tuple(path), question=question)
            path.append(fitting[-1])
            if path[-1].color:
                return Walk(tuple(path), color=path[-1].color)
            question = self.questions[path[-1].next]
