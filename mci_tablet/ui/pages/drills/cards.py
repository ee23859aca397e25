"""Victim cards for an exercise, and the drill's score against their key."""

import secrets
from contextlib import suppress

from mci_tablet.drills.cards import MOST_CARDS, SEEDS, CardSet, deal, set_numbered
from mci_tablet.drills.scores import Score, ScoredCard, Verdict, score_cards, victims_without_card
from mci_tablet.errors import Problem
from mci_tablet.incident.text import plural
from mci_tablet.ui.pages.drills.score_tiles import ScoreTiles
from mci_tablet.ui.pages.plans.base import start_drill
from mci_tablet.ui.shell.memory import Memo
from mci_tablet.ui.shell.navigation import VestPage
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, WIDE_GAP, Button, Label, NumberPrompt, Row, Rows, row

USUAL_COUNT = 24
_STEPS = (
    "1. Print the cards, and give one to each actor. Its barcode is that victim's tag.\n"
    "2. Start the drill here, and work it as a real incident. Other tablets join as usual.\n"
    "3. The packet, and Drills > Score, compare each tag's first color with the key."
)


class CardsPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "Victim cards")
        self._profile = session.profile()
        self.cards = deal(self._profile, secrets.choice(SEEDS), USUAL_COUNT)
        with suppress(Problem):  # Cards are printed days before the exercise, so the last set is kept.
            self.cards = set_numbered(self._profile, session.memory[Memo.CARDS])
        self._about = Label(detail=" ", font_size=34, bold=True, tone="card", height=170, grows=True)
        sets = (
            Button("New set", self._ask_count, "other victims, or more of them"),
            Button("Earlier set", self._ask_number, "key the number on its cards"),
        )
        steps = [
            Button("Print cards", lambda: self._print(key=False), "one for each actor", size=GLOVE),
            Button("Print key", lambda: self._print(key=True), "for the evaluator", size=GLOVE),
            Button(
                "Start the drill",
                lambda: start_drill(session, self._start),
                "scored against this key",
                tone="primary",
                size=GLOVE,
            ),
        ]
        if session.has_incident and self.incident.drill:
            steps.insert(2, Button("Use here", self._use_here, "score the open drill", size=GLOVE))
        self.add(self._about, row(*sets, gap=WIDE_GAP), row(*steps, gap=WIDE_GAP))

    def refresh(self) -> None:
        self._about.set(f"Set {self.cards.number}: {plural(len(self.cards.cards), 'card')}", _STEPS)

    def _take(self, cards: CardSet) -> None:
        self.cards = cards
        self.session.memory[Memo.CARDS] = cards.number
        self.refresh()

    def _ask_count(self) -> None:
        def keyed(count: int | None) -> None:
            self._take(deal(self._profile, secrets.choice(SEEDS), count or USUAL_COUNT))

        quick = (8, 12, 24, 40, 60, 100)
        self.push(
            NumberPrompt(self.touch_window, "How many cards?", keyed, least=1, most=MOST_CARDS, quick=quick, unknown="")
        )

    def _ask_number(self) -> None:
        def keyed(number: int | None) -> None:
            try:
                self._take(set_numbered(self._profile, str(number)))
            except Problem as problem:
                self.show_message(str(problem))

        detail = "The 10 digits at the foot of any card."
        self.push(NumberPrompt(self.touch_window, "Set number?", keyed, most=10**10 - 1, unknown="", detail=detail))

    def _print(self, key: bool) -> None:
        from mci_tablet.paper.drill_cards import cards_pdf, key_pdf
        from mci_tablet.paper.source import Source
        from mci_tablet.ui.pages.printing.preview import show_pdf

        self._take(cards := self.cards)
        make, source = key_pdf if key else cards_pdf, Source(self._profile, self.session.data_folder.settings)
        pages = len(cards.cards) // (20 if key else 4) + 1
        show_pdf(self.session, "Answer key" if key else "Victim cards", lambda told: make(cards, source, told), pages)

    def _start(self) -> None:
        session = self.session
        self._take(self.cards)
        if session.start(session.opening(name=f"Card drill {self.cards.seed}", drill=True), self.cards.key()):
            session.go(VestPage.WORKSHEET)

    def _use_here(self) -> None:
        if self.do(self.cards.key()):
            self._take(self.cards)
            self.leave()
            self.push(ScorePage(self.session))


class ScorePage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._figures = ScoreTiles(len(Verdict))
        self._rows = Rows("Cards given a wrong color", "No card has been given a wrong color.")
        self.add(self._figures, self._rows)

    def refresh(self) -> None:
        scored, extra = score_cards(self.incident), victims_without_card(self.incident)
        self.heading.set("Score", f"{plural(extra, 'victim')} on the board with no card" if extra else "")
        self._figures.show_score(Score(card.verdict for card in scored), list(Verdict))
        # The answers to cards not yet triaged stay hidden, as the drill may still be running.
        self._rows.fill([card for card in scored if card.verdict in (Verdict.UNDER, Verdict.OVER)], _row)


def _row(card: ScoredCard) -> Row:
    title = f"{card.tag}: {card.right}, and was given {card.given}"
    return Row(title, card.rule, note=card.verdict, chip=card.right)
