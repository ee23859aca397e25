"""The Drills page, which leads to triage practice, victim cards and replay."""

import secrets
from functools import partial

from mci_tablet.drills.cards import SEEDS
from mci_tablet.drills.practice import Round
from mci_tablet.drills.scores import answer_key
from mci_tablet.ui.pages.drills.cards import CardsPage, ScorePage
from mci_tablet.ui.pages.drills.practice import PracticePage
from mci_tablet.ui.pages.drills.replay import pick_replay
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, WIDE_GAP, Button, NumberPrompt, caption, row

SHORT_ROUND = 10


class DrillsPage(Page):
    holds_entry = False

    def __init__(self, session: Session) -> None:
        super().__init__(session, "Drills")
        self._profile = profile = session.profile()
        methods = " and ".join(profile.methods[key].title for key in profile.triage)
        big = partial(Button, size=GLOVE, font_size=30, grows=True)
        practice = (
            big("Quick round", partial(self._practice, SHORT_ROUND), f"up to {SHORT_ROUND} victims", tone="primary"),
            big("Full round", partial(self._practice, None), "every branch and limit"),
            big("Class round", self._ask_seed, "the same victims on every tablet"),
        )
        exercise = [
            big("Victim cards", self.opens(CardsPage), "print them, and run a drill against their key"),
            big("Replay", lambda: pick_replay(session), "move an incident's board through time"),
        ]
        if session.has_incident and answer_key(self.incident):
            exercise.insert(1, big("Score", self.opens(ScorePage), "this drill against its key"))
        self.add(caption(f"Triage practice: {methods}"), row(*practice, gap=WIDE_GAP, folds=True))
        self.add(caption("Exercise and hot wash"), row(*exercise, gap=WIDE_GAP, folds=True))

    def _practice(self, size: int | None, seed: int | None = None) -> None:
        def again() -> None:
            self._practice(size)

        dealt = Round.dealt(self._profile, secrets.choice(SEEDS) if seed is None else seed, size)
        self.push(PracticePage(self.session, self._profile, dealt, again))

    def _ask_seed(self) -> None:
        detail = "Any number. All who key the same one get the same full round."
        keyed = partial(self._practice, None)
        self.push(NumberPrompt(self.touch_window, "Round number?", keyed, unknown="", detail=detail, quick=range(1, 7)))
