"""Transfer of command: the briefing, and the name of whoever takes over."""

from collections.abc import Callable
from functools import partial

from mci_tablet.reports.briefing import briefing
from mci_tablet.ui.pages.command.commander import name_commander
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, Button, row
from mci_tablet.ui.widgets.sections import SectionReader


class TransferPage(Page):
    """`done` is called once Command has changed hands."""

    holds_entry = False

    def __init__(self, session: Session, done: Callable[[], object]) -> None:
        super().__init__(session, "Briefing")
        self._done = done
        self._left, self._right = SectionReader("Briefing"), SectionReader("Briefing, continued")
        button = partial(Button, size=GLOVE, width=140, font_size=22)
        outgoing = partial(name_commander, session, "Who has had Command so far?", "So that the record shows it.")
        incoming = partial(name_commander, session, "Who takes Command?", "A name, or a unit's.", self._handed_over)
        self._outgoing = button("Your name", outgoing, "none is on record", tone="warn")
        printed = button("Print it", session.pages.show_briefing, "one page")
        self.tools += [self._outgoing, printed, button("Hand over", incoming, "once briefed", tone="primary")]
        self.add(row(self._left, self._right, gap=24, folds=True))

    def refresh(self) -> None:
        position = self.incident.command.top_position
        holder = position.person if position else ""
        self.heading.set("Briefing", f"From {holder}" if holder else "")
        self._outgoing.setVisible(not holder)
        parts = briefing(self.incident, self.now)
        self._left.fill(parts[: len(parts) // 2])
        self._right.fill(parts[len(parts) // 2 :])

    def _handed_over(self) -> None:
        self.leave()
        self._done()
