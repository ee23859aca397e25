"""Triage at the site: the wizard, victim after victim."""

from collections.abc import Callable
from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident.entry import Entry
from mci_tablet.incident.events import Triaged
from mci_tablet.incident.victim import Victim
from mci_tablet.protocol.terms import Color
from mci_tablet.ui.desk import Desk, Page
from mci_tablet.ui.fields import ColorPrompt, joined, ribbon_colors
from mci_tablet.ui.touch import BUTTON, GLOVE, Button, Label, Tap, row
from mci_tablet.ui.vests.triage.count import change_area
from mci_tablet.ui.victim import corrections
from mci_tablet.ui.victim.retriage import RetriagePage, assessed
from mci_tablet.ui.victim.tags import ask_which, known_at_site
from mci_tablet.ui.wizard import Outcome, Wizard


class AssessPage(Page):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self._last: Entry | None = None
        self._banner = Label(detail=" ", type=34, bold=True, tone="card", height=BUTTON)
        mark = partial(Button, type=22, width=128)
        self._tag = mark("Add tag", self._on_last(partial(corrections.retag, desk)))
        self._tourniquet = mark("Tourniquet", self._on_last(lambda v: v.tourniquets or self.do(do.Tourniquet(v.key))))
        self._trapped = mark("Trapped", self._on_last(lambda v: self.do(do.Describe(v.key, trapped=not v.trapped))))
        self._marks = row(self._tag, self._tourniquet, self._trapped)
        self._area = Button("Change area", partial(change_area, desk), size=GLOVE)
        extras = [
            Button("Re-check a ribbon", self._recheck, "adds nobody", size=GLOVE),
            Button("Set a color", self._set_color, "new victim", size=GLOVE),
            self._area,
        ]
        above = row((self._banner, 3), (self._marks, 2), folds=True)
        self.add(Wizard(desk.incident.profile, self._assessed, above=above, extras=extras))

    @property
    def victim(self) -> str:
        result = self._result()
        return result[0].key if result else ""

    def refresh(self) -> None:
        self._area.set(hint=self.desk.recall("area") or "none set")
        result = self._result()
        policy = self._marks.sizePolicy()
        policy.setRetainSizeWhenHidden(self.look.portrait)  # Or the first victim would push the answers down.
        self._marks.setSizePolicy(policy)
        self._marks.setVisible(bool(result))
        if not result:
            self._banner.set("Ready", "The last answer saves the victim, and shows the ribbon to tie.", "card")
            return
        victim, triaged = result
        how = triaged.reasons[-1] if triaged.reasons else "set directly"
        self._banner.set(f"Tie a {victim.color.upper()} ribbon", joined(f"Saved as {victim.label}", how), victim.color)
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

    def _assessed(self, outcome: Outcome) -> None:
        self._save(assessed(outcome, area=self.desk.recall("area")))

    def _save(self, action: do.Triage) -> None:
        self._last = None
        self._saved(self.do(action))

    def _saved(self, entry: Entry | None) -> None:
        self._last = entry
        self.refresh()

    def _set_color(self) -> None:
        def picked(color: Color) -> None:
            self._save(do.Triage(color=color, area=self.desk.recall("area")))

        self.push(ColorPrompt(self.stage, "One more victim, of which color?", ribbon_colors(self.desk), picked))

    def _recheck(self) -> None:
        desk, victims, colors = self.desk, self.incident.victims, ribbon_colors(self.desk)

        def this_one(victim: Victim) -> None:
            title = f"{victim.label} is {victim.color}. What now?"
            self.push(RetriagePage(desk, title, victim.key, saved=self._saved))

        def any_one(color: Color) -> None:
            page = RetriagePage(desk, f"The ribbon is {color}. What now?", ribbon=color, saved=self._saved)
            if not victims.claimable(color):
                page.heading.set(page.heading.text, f"No such {color} ribbon is counted, so this adds a victim.")
            self.push(page)

        def picked(color: Color) -> None:
            known = known_at_site(desk, color)
            ask_which(desk, color, known, this_one, partial(any_one, color), victims.claimable(color))

        hints = {color: f"{self.incident.tally[color].site} at site" for color in colors}
        self.push(ColorPrompt(self.stage, "Which ribbon do they wear?", colors, picked, hints))
