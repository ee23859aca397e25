"""The triage wizard: one question on each screen, taken from the profile's method. It saves nothing itself."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QWidget

from mci_tablet.protocol.methods import SORTING_STEP, Answer, Door, Finding, Method, Question, Walk
from mci_tablet.protocol.profile import Profile
from mci_tablet.protocol.terms import Color
from mci_tablet.ui.widgets import GLOVE, RIGHT, WIDE_GAP, Button, Label, Switcher, column, row

BLEEDING = "Stop major bleeding first"


class WizardResult(NamedTuple):
    method: str
    findings: dict[str, Finding]
    answers: tuple[str, ...]
    color: Color
    reasons: tuple[str, ...]


def breaths_in(question: Question, answer: Answer) -> str:
    """The answer as a number of breaths during the question's timer, so that nobody has to multiply."""
    counts = [n for n in range(100) if answer.fits(dict.fromkeys(question.findings, n * 60 / question.timer))]
    if not counts or counts == [0]:
        return answer.label
    if counts[-1] == 99:
        return f"{counts[0]} or more"
    return f"{counts[0]} to {counts[-1]}" if len(counts) > 1 else str(counts[0])


def _sorting_step(groups: Sequence[str]) -> Label:
    order = "\n".join(f"{number}. {group}" for number, group in enumerate(groups, 1))
    return Label(SORTING_STEP, order, font_size=24, bold=True, tone="card", height=140, grows=True)


class Wizard(Switcher):
    """The first screen has `above` over its buttons, and `extras` beside the rare ones. `done` gets each result."""

    def __init__(
        self,
        profile: Profile,
        done: Callable[[WizardResult], object],
        *,
        above: QWidget | None = None,
        extras: Sequence[Button] = (),
        ask: str = "Next victim",
        own_back: bool = True,
        one_victim: bool = False,  # There is no crowd to sort.
    ) -> None:
        super().__init__()
        self._methods, self._done = profile.methods, done
        self._method, self._door, self._answers = "", Door(""), list[str]()
        self._seconds_left: int | None = None
        self._clock = QTimer(self, interval=1000)
        self._clock.timeout.connect(self._count_down)
        doors = [(key, door) for key in profile.triage for door in profile.methods[key].doors]
        usual = [self._door_button(*each) for each in doors if not each[1].rare]
        steps = [_sorting_step(groups) for key in profile.triage if (groups := profile.methods[key].sorting)]
        rare = [*(self._door_button(*each) for each in doors if each[1].rare), *extras]
        self.ask = Label(ask, font_size=40, bold=True)
        self._first = column(*([above] if above else []), self._headline(self.ask), gap=WIDE_GAP)
        self._first.add(row(*([] if one_victim else steps), *usual, gap=WIDE_GAP, folds=True))
        if rare:
            self._first.add(row(*rare, gap=WIDE_GAP))
        self._question, self._so_far = (
            Label(font_size=40, bold=True),
            Label(detail=" ", font_size=18, bold=True, soft=True),
        )
        self._timer = Button("Count breaths", self._start_timer, width=230)
        self._buttons = [Button("", size=GLOVE, font_size=44, grows=True) for _ in range(4)]
        self._first_do = Label(font_size=26, bold=True, tone="warn", height=80)
        back = [(Button("Back", self.back, width=150), 0)] if own_back else []
        top = row(*back, self._so_far, (self._timer, 0))
        answers = row(*self._buttons, gap=WIDE_GAP, folds=True)
        self._asking = column(top, self._first_do, self._headline(self._question), answers, gap=WIDE_GAP)
        self.put(self._asking)
        self.restart()

    @property
    def under_way(self) -> bool:
        return bool(self._method)

    def restart(self) -> None:
        self._clock.stop()
        self._method = ""
        self.put(self._first)

    def back(self) -> None:
        if self._answers:
            self._answers.pop()
            self._advance()
        else:
            self.restart()

    @staticmethod
    def _headline(question: Label) -> QWidget:
        return row((question, 2), Label(BLEEDING, bold=True, align=RIGHT))

    def _door_button(self, key: str, door: Door) -> Button:
        color = self._methods[key].walk(door.findings).color
        tap, hint = partial(self._enter, key, door), color.upper() if color else door.hint
        return Button(
            door.label,
            tap,
            hint,
            tone=color or "plain",
            size=GLOVE,
            font_size=0 if door.rare else 44,
            grows=not door.rare,
        )

    def _enter(self, key: str, door: Door) -> None:
        self._method, self._door, self._answers = key, door, []
        self._advance()

    def _answer(self, label: str) -> None:
        self._answers.append(label)
        self._advance()

    def _walk(self, *more: str) -> Walk:
        method: Method = self._methods[self._method]
        return method.walk(self._door.findings, [*self._answers, *more])

    def _advance(self) -> None:
        self._clock.stop()
        self._seconds_left, walk = None, self._walk()
        if walk.color:
            outcome = WizardResult(
                self._method, dict(self._door.findings), tuple(self._answers), walk.color, walk.reasons
            )
            self.restart()
            self._done(outcome)
        else:
            self._show()
            self.put(self._asking)

    def _show(self) -> None:
        walk, method = self._walk(), self._methods[self._method]
        question, timing = walk.question, self._seconds_left is not None
        assert question
        self._so_far.set(f"{method.title} · {method.used_for.upper()}", ", ".join(walk.reasons).capitalize())
        self._first_do.set(question.first)
        self._first_do.setVisible(bool(question.first))
        self._question.set(f"Breaths in {question.timer} seconds?" if timing else question.ask)
        self._timer.setVisible(bool(question.timer))
        if not timing:
            self._timer.set("Count breaths", f"{question.timer}-second timer", "plain")
        elif self._seconds_left:
            self._timer.set(f"Counting: {self._seconds_left}", "tap to start again", "current")
        else:
            self._timer.set("Stop counting", "tap to start again", "warn")
        for n, button in enumerate(self._buttons):
            button.setVisible(n < len(question.answers))
            if n < len(question.answers):
                answer = question.answers[n]
                color = self._walk(answer.label).color
                hint = "\n".join(filter(None, [answer.hint, answer.then, color.upper() if color else ""]))
                button.set(breaths_in(question, answer) if timing else answer.label, hint, color or "plain")
                button.tap = partial(self._answer, answer.label)

    def _start_timer(self) -> None:
        question = self._walk().question
        self._seconds_left = question.timer if question else 0
        self._clock.start()
        self._show()

    def _count_down(self) -> None:
        self._seconds_left = max(0, (self._seconds_left or 0) - 1)
        if not self._seconds_left:
            self._clock.stop()
            QApplication.beep()
        self._show()
