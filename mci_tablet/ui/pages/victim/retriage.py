"""Triaging someone again: a color directly, or the wizard."""

from collections.abc import Callable

from mci_tablet.incident.actions import Triage
from mci_tablet.incident.log.entry import Entry
from mci_tablet.protocol.terms import Color
from mci_tablet.ui.pages.common.fields import color_buttons, ribbon_colors
from mci_tablet.ui.pages.triage.wizard import Outcome, Wizard
from mci_tablet.ui.shell.memory import Memo
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import WIDE_GAP, row


def assessed(outcome: Outcome, tag: str | None = None, ribbon: Color | None = None, area: str = "") -> Triage:
    return Triage(tag, ribbon, None, outcome.method, dict(outcome.findings), outcome.answers, area)


class RetriagePage(Page):
    """Of a known `tag`, or of any one `ribbon` of that color."""

    def __init__(
        self,
        session: Session,
        title: str,
        tag: str | None = None,
        ribbon: Color | None = None,
        saved: Callable[[Entry], object] | None = None,
    ) -> None:
        super().__init__(session, title)
        self._saved, area = saved, session.memory[Memo.AREA]
        colors = color_buttons(ribbon_colors(session), lambda color: self._save(Triage(tag, ribbon, color, area=area)))
        self._wizard = Wizard(
            session.incident.profile,
            lambda outcome: self._save(assessed(outcome, tag, ribbon, area)),
            above=row(*colors, gap=WIDE_GAP),
            ask="Or assess",
            own_back=False,
            one_victim=True,
        )
        self.add(self._wizard)

    def back(self) -> None:
        (self._wizard.back if self._wizard.under_way else self.leave)()

    def _save(self, action: Triage) -> None:
        self.leave()
        if (entry := self.do(action)) and self._saved:
            self._saved(entry)
