"""Triage at the site: the wizard, victim after victim."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QWidget

from mci_tablet.incident import actions as do
from mci_tablet.incident.events import Triaged
from mci_tablet.incident.log.entry import Entry
from mci_tablet.incident.site.counts import others_at_site
from mci_tablet.incident.text import capitalized
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color
from mci_tablet.ui.pages.common.fields import ColorPrompt, joined, ribbon_colors
from mci_tablet.ui.pages.triage.count import change_area
from mci_tablet.ui.pages.triage.wizard import Wizard, WizardResult
from mci_tablet.ui.pages.victim import corrections
from mci_tablet.ui.pages.victim.retriage import RetriagePage, assessed
from mci_tablet.ui.pages.victim.tags import ask_which
from mci_tablet.ui.shell.memory import Memo
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import BUTTON, GLOVE, KEY, Button, Label, Tap, column, row


def _counted_as(victim: Victim) -> Color | None:
    return victim.claim.event.color if victim.claim and victim.claim.event.recounted else None


def _show(widget: QWidget, shown: bool, keep_room: bool) -> None:
    policy = widget.sizePolicy()
    if policy.retainSizeWhenHidden() != keep_room:
        policy.setRetainSizeWhenHidden(keep_room)
        widget.setSizePolicy(policy)
    widget.setVisible(shown)


class AssessPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._last: Entry | None = None
        self._banner = Label(detail=" ", font_size=34, bold=True, tone="card", height=BUTTON)
        mark = partial(Button, font_size=22, width=128)
        self._tag = mark("Add tag", self._on_last(partial(corrections.retag, session)))
        self._tourniquet = mark(
            "Tourniquet", self._on_last(lambda v: v.tourniquets or self.do(do.SetTourniquet(v.key)))
        )
        self._trapped = mark(
            "Trapped", self._on_last(lambda v: self.do(do.DescribeVictim(v.key, trapped=not v.trapped)))
        )
        self._marks = row(self._tag, self._tourniquet, self._trapped)
        # A key for each color, since taking a new red for a counted one would hide the other.
        self._counted_as = {
            color: Button(f"Was {color}", self._on_last(partial(self._already_counted, color)), size=KEY)
            for color in ribbon_colors(session)
        }
        self._counted = row(Label("Already counted?", bold=True, height=KEY), *self._counted_as.values())
        self._recount: Entry | None = None  # By which the last victim was said to be counted already.
        self._area = Button("Change area", partial(change_area, session), size=GLOVE)
        extras = [
            Button("Re-check a ribbon", self._recheck, "adds nobody", size=GLOVE),
            Button("Set a color", self._set_color, "new victim", size=GLOVE),
            self._area,
        ]
        above = column(row((self._banner, 5), (self._marks, 4), folds=True), self._counted)
        self.add(Wizard(session.incident.profile, self._assessed, above=above, extras=extras))

    @property
    def victim(self) -> str:
        result = self._result()
        return result[0].key if result else ""

    def refresh(self) -> None:
        self._area.set(hint=self.session.memory[Memo.AREA] or "none set")
        result = self._result()
        _show(
            self._marks, bool(result), keep_room=self.theme.portrait
        )  # Or the first victim would push the answers down.
        could_be = self._could_have_been(result[0]) if result else []
        _show(self._counted, bool(could_be), keep_room=True)
        if not result:
            self._banner.set("Ready", "The last answer saves the victim, and shows the ribbon to tie.", "card")
            return
        victim, triaged = result
        how = triaged.reasons[-1] if triaged.reasons else "marked by hand"
        saved = joined(victim.tag, "adds nobody" if victim.claim or not victim.counted else "one more victim", how)
        self._banner.set(f"Tie a {victim.color.upper()} ribbon", capitalized(saved), victim.color)
        for color, button in self._counted_as.items():
            _show(button, color in could_be, keep_room=True)
            button.set(tone="current" if color is _counted_as(victim) else "plain")
        for button, on in (
            (self._tag, victim.tag),
            (self._tourniquet, victim.tourniquets),
            (self._trapped, victim.trapped),
        ):
            button.set(tone="current" if on else "plain")

    def _result(self) -> tuple[Victim, Triaged] | None:
        if not self._last or self._last.id in self.incident.struck:
            return None
        triaged = next(event for event in self._last.events if isinstance(event, Triaged))
        victim = self.incident.victims.get(triaged.victim)
        return (victim, triaged) if victim else None

    def _on_last(self, act: Callable[[Victim], object]) -> Tap:
        return lambda: (result := self._result()) and act(result[0])

    def _could_have_been(self, victim: Victim) -> list[Color]:
        if not (victim.counted or _counted_as(victim)):
            return []
        colors = ribbon_colors(self.session)
        return [c for c in colors if c is _counted_as(victim) or others_at_site(self.incident, victim, c) > 0]

    def _already_counted(self, color: Color, victim: Victim) -> None:
        """A second tap on the same color takes it back."""
        before = _counted_as(victim)
        if before and not (self._recount and self.do(do.Strike(self._recount.id))):
            return
        if color is not before:
            self._recount = self.do(do.AlreadyCounted(victim.key, color))

    def _assessed(self, outcome: WizardResult) -> None:
        self._save(assessed(outcome, area=self.session.memory[Memo.AREA]))

    def _save(self, action: do.Triage) -> None:
        self._last = None
        self._saved(self.do(action))

    def _saved(self, entry: Entry | None) -> None:
        self._last = entry
        self.touch_window.refresh()

    def _set_color(self) -> None:
        def picked(color: Color) -> None:
            self._save(do.Triage(color=color, area=self.session.memory[Memo.AREA]))

        self.push(
            ColorPrompt(self.touch_window, "One more victim, of which color?", ribbon_colors(self.session), picked)
        )

    def _recheck(self) -> None:
        session, victims, colors = self.session, self.incident.victims, ribbon_colors(self.session)

        def this_one(victim: Victim) -> None:
            title = f"{victim.label} is {victim.color}. What now?"
            self.push(RetriagePage(session, title, victim.key, saved=self._saved))

        def any_one(color: Color) -> None:
            page = RetriagePage(session, f"The ribbon is {color}. What now?", ribbon=color, saved=self._saved)
            if not victims.claimable(color):
                page.heading.set(page.heading.text, f"No such {color} ribbon is counted, so this adds a victim.")
            self.push(page)

        def picked(color: Color) -> None:
            known = session.incident.victims.known_at_site(color)
            ask_which(session, color, known, this_one, partial(any_one, color), victims.plain_at_site(color))

        hints = {color: f"{self.incident.tally[color].site} at site" for color in colors}
        self.push(ColorPrompt(self.touch_window, "Which ribbon do they wear?", colors, picked, hints))
