"""Triage at the site: the wizard, victim after victim."""

from collections.abc import Callable
from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident.events import Triaged
from mci_tablet.incident.log.entry import Entry
from mci_tablet.incident.site.counts import others_at_site
from mci_tablet.incident.text import capitalized
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color
from mci_tablet.ui.pages.common.fields import ColorPrompt, joined, ribbon_colors
from mci_tablet.ui.pages.triage.count import change_area
from mci_tablet.ui.pages.triage.wizard import Outcome, Wizard
from mci_tablet.ui.pages.victim import corrections
from mci_tablet.ui.pages.victim.retriage import RetriagePage, assessed
from mci_tablet.ui.pages.victim.tags import ask_which
from mci_tablet.ui.shell.memory import Memo
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import BUTTON, GLOVE, Button, Label, Tap, row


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
        self._counted = mark("Already counted", self._on_last(self._already_counted))
        self._recount: Entry | None = None  # By which the last victim was said to be counted already.
        self._marks = row(self._counted, self._tag, self._tourniquet, self._trapped)
        self._area = Button("Change area", partial(change_area, session), size=GLOVE)
        extras = [
            Button("Re-check a ribbon", self._recheck, "adds nobody", size=GLOVE),
            Button("Set a color", self._set_color, "new victim", size=GLOVE),
            self._area,
        ]
        above = row((self._banner, 4), (self._marks, 5), folds=True)
        self.add(Wizard(session.incident.profile, self._assessed, above=above, extras=extras))

    @property
    def victim(self) -> str:
        result = self._result()
        return result[0].key if result else ""

    def refresh(self) -> None:
        self._area.set(hint=self.session.memory[Memo.AREA] or "none set")
        result = self._result()
        policy = self._marks.sizePolicy()
        policy.setRetainSizeWhenHidden(self.theme.portrait)  # Or the first victim would push the answers down.
        self._marks.setSizePolicy(policy)
        self._marks.setVisible(bool(result))
        if not result:
            self._banner.set("Ready", "The last answer saves the victim, and shows the ribbon to tie.", "card")
            return
        victim, triaged = result
        how = triaged.reasons[-1] if triaged.reasons else "marked by hand"
        saved = joined(victim.tag, "adds nobody" if victim.claim or not victim.counted else "one more victim", how)
        self._banner.set(f"Tie a {victim.color.upper()} ribbon", capitalized(saved), victim.color)
        recounted = victim.claim.event.color if victim.claim and victim.claim.event.recounted else None
        self._counted.setVisible(bool(recounted or (victim.counted and self._could_have_been(victim))))
        self._counted.set(hint=f"as {recounted}" if recounted else "", tone="current" if recounted else "plain")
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
        return [color for color in ribbon_colors(self.session) if others_at_site(self.incident, victim, color) > 0]

    def _already_counted(self, victim: Victim) -> None:
        """One tap takes them to be a ribbon of their own color. A second takes that back, and asks which."""

        def counted_as(color: Color) -> None:
            self._recount = self.do(do.AlreadyCounted(victim.key, color))

        if not victim.claim and victim.color in self._could_have_been(victim):
            counted_as(victim.color)
        elif not victim.claim or (self._recount and self.do(do.Strike(self._recount.id))):
            colors = self._could_have_been(self.incident.victims.get(victim.key) or victim)
            self.push(ColorPrompt(self.touch_window, "Which color were they counted as?", colors, counted_as))

    def _assessed(self, outcome: Outcome) -> None:
        self._save(assessed(outcome, area=self.session.memory[Memo.AREA]))

    def _save(self, action: do.Triage) -> None:
        self._last = None
        self._saved(self.do(action))

    def _saved(self, entry: Entry | None) -> None:
        self._last = entry
        self.refresh()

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
