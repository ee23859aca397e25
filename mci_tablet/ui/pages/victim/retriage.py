"""Triaging someone again: a color directly, or the wizard."""

from collections.abc import Callable
from functools import partial

from mci_tablet.incident.actions import Triage
from mci_tablet.incident.log.entry import Entry
from mci_tablet.incident.site.triage import repeats_a_recheck
from mci_tablet.protocol.terms import Color
from mci_tablet.reports.count_change import count_change, totals_now
from mci_tablet.ui.pages.common.doubts import ask_new_doubts, doubt_keys
from mci_tablet.ui.pages.common.fields import color_buttons, ribbon_colors
from mci_tablet.ui.pages.triage.wizard import Wizard, WizardResult
from mci_tablet.ui.shell.memory import Memo
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import WIDE_GAP, Notice, row


def assessed(outcome: WizardResult, tag: str | None = None, ribbon: Color | None = None, area: str = "") -> Triage:
    return Triage(
        tag, ribbon, method=outcome.method, findings=dict(outcome.findings), answers=outcome.answers, area=area
    )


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
        colors = color_buttons(
            ribbon_colors(session), lambda color: self._found(Triage(tag, ribbon, color, area=area), color)
        )
        self._wizard = Wizard(
            session.incident.profile,
            lambda outcome: self._found(assessed(outcome, tag, ribbon, area), outcome.color),
            above=row(*colors, gap=WIDE_GAP),
            ask="Or assess",
            own_back=False,
            one_victim=True,
        )
        self.add(self._wizard)

    def back(self) -> None:
        if self._wizard.under_way:
            self._wizard.back()
        else:
            self.leave()

    def _found(self, action: Triage, color: Color) -> None:
        """A second tap for one death would take a living victim off the site, so it is questioned."""
        session, ribbon = self.session, action.ribbon
        save, last = partial(_save, session, action, color, self._saved), session.logbook.undoable
        self.leave()
        if ribbon and color is Color.BLACK and repeats_a_recheck(session.incident, last, ribbon, session.logbook.now()):
            lines = [f"One {ribbon} was re-checked to black seconds ago, and that is saved."]
            answers = ("Yes, a second death", save), ("No, the same one", lambda: None)
            session.window.push(Notice(session.window, f"Is this another {ribbon}?", lines, *answers))
        else:
            save()


def _save(session: Session, action: Triage, color: Color, saved: Callable[[Entry], object] | None) -> None:
    incident = session.incident
    before, doubts = totals_now(incident), doubt_keys(incident)
    if not (entry := session.do(action)):
        return
    if saved:
        saved(entry)
    if action.ribbon and color is Color.BLACK:
        change, in_all = count_change(before, totals_now(incident))
        left = f"{incident.tally[action.ribbon].site} {action.ribbon} at the site"
        session.window.show_message(f"{change}. {left}. {in_all}.", warn=False)
    ask_new_doubts(session, doubts)
