"""Triage practice, on the same wizard that a real victim gets."""

from collections.abc import Callable
from functools import partial

from mci_tablet.drills.practice import Attempt, Round
from mci_tablet.drills.scores import Verdict
from mci_tablet.protocol.profile import Profile
from mci_tablet.ui.pages.drills.score_tiles import ScoreTiles
from mci_tablet.ui.pages.triage.wizard import Wizard, WizardResult
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import (
    BUTTON,
    CENTER,
    GLOVE,
    WIDE_GAP,
    Button,
    Label,
    Notice,
    Row,
    Rows,
    Switcher,
    column,
    row,
)


class PracticePage(Page):
    def __init__(self, session: Session, profile: Profile, dealt: Round, again: Callable[[], None]) -> None:
        super().__init__(session)
        self.round, self._again, self._profile = dealt, again, profile
        self._since, self._case = 0.0, dealt.cases[0]
        self._signs = Label(font_size=24, bold=True, tone="picked", height=104, grows=True)
        self._wizard = Wizard(profile, self._answered, ask="Triage them", one_victim=True)
        self._verdict = Label(detail=" ", font_size=40, bold=True, tone="card", height=100)
        self._color = Label(font_size=34, bold=True, height=BUTTON, align=CENTER)
        self._rule = Label(detail=" ", font_size=30, bold=True, tone="card", height=100, grows=True)
        self._next = Button("", self._go_on, tone="primary", size=GLOVE, font_size=34)
        self._told = column(row((self._verdict, 3), (self._color, 2)), self._rule, self._next)
        self._switcher = Switcher()
        self.add(row((self._signs, 2), (self._switcher, 5), gap=WIDE_GAP, folds=True))
        self._go_on()

    def refresh(self) -> None:
        between = " " if self.theme.portrait else "\n\n"
        self._signs.set(between.join(f"{sign}." for sign in self._case.signs))

    def back(self) -> None:
        """A round that is cut short still gets its result."""
        self.leave()
        if self.round.attempts:
            self.push(ResultPage(self.session, self.round, self._again))

    def _go_on(self) -> None:
        if not (case := self.round.case):
            self.back()
            return
        self._case = case
        where = f"Victim {len(self.round.attempts) + 1} of {len(self.round.cases)} · DRILL: nothing is recorded"
        self.heading.set(f"{case.who}. {case.injury}", where)
        self.refresh()
        self._switcher.put(self._wizard)
        self._since = self.touch_window.tap_filter.ticks()

    def _answered(self, outcome: WizardResult) -> None:
        attempt = self.round.answer(outcome.color, self.touch_window.tap_filter.ticks() - self._since)
        case, right = attempt.case, attempt.verdict is Verdict.RIGHT
        said = f"in {attempt.seconds:.0f} s" if right else f"{attempt.verdict}: you gave {outcome.color.upper()}"
        self._verdict.set("Right" if right else "Wrong", said, "picked" if right else "warn")
        self._color.set(f"This is {case.color.upper()}", tone=case.color)
        yours = f"{self._profile.methods[outcome.method].title}: {', '.join(outcome.reasons)}"
        self._rule.set(case.rule, "" if yours == case.rule else f"You answered {yours}")
        self._next.set("Next victim" if self.round.case else "See the result")
        self._switcher.put(self._told)


class ResultPage(Page):
    def __init__(self, session: Session, played: Round, again: Callable[[], None]) -> None:
        super().__init__(session, "Result")
        self._again = again
        figures = ScoreTiles(4)
        pace = (f"{played.seconds_each:.1f}", "Seconds\na victim")
        figures.show_score(played.score, (Verdict.RIGHT, Verdict.OVER, Verdict.UNDER), pace)
        mistakes = Rows("Mistakes", "No mistakes.")
        mistakes.fill(played.mistakes, self._row)
        self.add(figures, mistakes, Button("Another round", self._another, tone="primary", size=GLOVE, font_size=30))

    def _row(self, attempt: Attempt) -> Row:
        case = attempt.case
        title = f"{case.who}: {case.color}, and you gave {attempt.given}"
        return Row(title, case.rule, partial(self._explain, attempt), attempt.verdict, chip=case.color)

    def _explain(self, attempt: Attempt) -> None:
        case = attempt.case
        lines = [f"{case.injury}.", *(f"{sign}." for sign in case.signs), f"{case.color.upper()} by {case.rule}."]
        self.push(Notice(self.touch_window, case.who, lines))

    def _another(self) -> None:
        self.leave()
        self._again()
