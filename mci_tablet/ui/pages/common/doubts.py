"""The questions that the count depends on, one after another. One tap answers each."""

from collections.abc import Collection
from functools import partial

from mci_tablet.incident.actions import Action, SettleDoubt
from mci_tablet.incident.doubts.doubt import Doubt
from mci_tablet.incident.doubts.pending import doubts
from mci_tablet.incident.state import Incident
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import BUTTON, GLOVE, Button, Label, Row, Rows


def doubt_keys(incident: Incident) -> set[str]:
    return {doubt.key for doubt in doubts(incident)}


def ask_new_doubts(session: Session, known: Collection[str]) -> None:
    """Asks at once whatever an entry has left open. `known` holds the keys of the doubts that were open before it."""
    if new := doubt_keys(session.incident).difference(known):
        session.window.push(DoubtPage(session, new))


def do_and_ask(session: Session, action: Action) -> None:
    known = doubt_keys(session.incident)
    if session.do(action):
        ask_new_doubts(session, known)


class DoubtPage(Page):
    """With `only`, just those doubts. One that is passed over stays open, under the alerts."""

    def __init__(self, session: Session, only: Collection[str] | None = None) -> None:
        super().__init__(session, "A question")
        self._only, self._passed_over, self._key = only, set[str](), ""
        self._question = Label(font_size=34, bold=True, height=BUTTON)
        self._background = Label(font_size=24, height=BUTTON, soft=True)
        self._answers = Rows("Answers", height=GLOVE, tile=480)
        self.tools.append((Button("Not known", self._pass_over, "ask me later", size=BUTTON, width=190), 0))
        self.add(self._question, self._background, self._answers)

    def _waiting(self) -> list[Doubt]:
        asked = (doubt for doubt in doubts(self.incident) if self._only is None or doubt.key in self._only)
        return [doubt for doubt in asked if doubt.key not in self._passed_over]

    def refresh(self) -> None:
        waiting = self._waiting()
        # Another tablet's entry must not put a different question under the finger.
        doubt = next((each for each in waiting if each.key == self._key), None)
        if not doubt and not self._key and waiting:
            doubt = waiting[0]
        self.heading.set("The count depends on this", f"{len(waiting)} questions" if len(waiting) > 1 else "")
        if not doubt:
            self._show("That is no longer in doubt.", "", [Row("Next question" if waiting else "Done", "", self._next)])
            return
        self._key = doubt.key
        unchanged = f"the count stays at {len(self.incident.victims)}"
        choices = [Row(each.label, each.effect or unchanged, partial(self._answer, each.key)) for each in doubt.options]
        if doubt.color:
            pick = partial(self.session.pages.open_color, doubt.color)
            choices.append(Row(f"Pick the {doubt.color}", "re-triage them, or take them off", pick))
        self._show(doubt.question, doubt.background, choices)

    def _show(self, question: str, background: str, choices: list[Row]) -> None:
        self._question.set(question)
        self._background.set(background)
        self._answers.fill(choices, lambda choice: choice._replace(tone="plain"))

    def _answer(self, answer: str) -> None:
        before = doubt_keys(self.incident)
        if self.do(SettleDoubt(answer, self._key)):
            if self._only is not None:  # One answer can lead to another question.
                self._only = {*self._only, *(doubt_keys(self.incident) - before)}
            self._next()

    def _pass_over(self) -> None:
        self._passed_over.add(self._key)
        self._next()

    def _next(self) -> None:
        self._key = ""
        if self._waiting():
            self.refresh()
        else:
            self.leave()
