"""Describing someone in a few taps: child or adult, sex, clothes and marks."""

from functools import partial
from typing import Any

from mci_tablet.incident import actions as do
from mci_tablet.incident.finding.looks import MARKS, PARTS, SHADES, phrases, toggled
from mci_tablet.incident.victims.facts import FACTS, SEXES
from mci_tablet.ui.pages.common.fields import shortened
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, KEY, WIDE_GAP, Button, Label, TextPrompt, row

_GAP = 6
_key = partial(Button, tone="row", size=KEY, font_size=22, grows=True, repeats=True)


class _LooksPage(Page):
    """A tap on a part and a tap on a color write "red top". Each tap is saved, and a second takes it off."""

    holds_entry = False

    def __init__(self, session: Session, key: str, first_row: list[Button]) -> None:
        super().__init__(session, "Looks", _GAP)
        self._key, self._part = key, PARTS[0]
        self._parts = {part: _key(part.title(), partial(self._pick, part)) for part in PARTS}
        self._shades = {shade: _key(shade.title(), partial(self._flip_shade, shade)) for shade in SHADES}
        self._marks = {mark: _key(mark.title(), partial(self._flip, mark)) for mark in MARKS}
        self._summary = Label(tone="card", height=GLOVE)
        shades = list(self._shades.values())
        lines = (first_row, list(self._parts.values()), shades[:6], shades[6:], list(self._marks.values()))
        done = Button("Done", self.leave, tone="primary", size=GLOVE, font_size=34)
        self.tools.append((Button("Type it", self._type, "letter keys", width=170), 0))
        self.add(*(row(*line, gap=_GAP) for line in lines if line), row((self._summary, 2), done, gap=WIDE_GAP))

    def looks(self) -> str:
        raise NotImplementedError

    def save(self, looks: str) -> None:
        raise NotImplementedError

    def refresh(self) -> None:
        said = phrases(self.looks())
        for part, button in self._parts.items():
            button.set(tone="current" if part == self._part else "plain")
        for shade, button in self._shades.items():
            button.set(tone="picked" if f"{shade} {self._part}" in said else "row")
        for mark, button in self._marks.items():
            button.set(tone="picked" if mark in said else "row")
        self._summary.set(shortened(self.looks(), 90) or "Tap what they wear, then its color. Each tap is saved.")

    def _pick(self, part: str) -> None:
        self._part = part
        self.refresh()

    def _flip_shade(self, shade: str) -> None:
        self._flip(f"{shade} {self._part}")

    def _flip(self, phrase: str) -> None:
        self.save(toggled(self.looks(), phrase))

    def _type(self) -> None:
        most = FACTS["looks"].limits[1]
        self.push(TextPrompt(self.touch_window, "Looks", self.save, self.looks(), capitals="none", most=most))


class PersonLooksPage(_LooksPage):
    def __init__(self, session: Session, key: str) -> None:
        super().__init__(session, key, [])

    def looks(self) -> str:
        person = self.incident.people.get(self._key)
        return person.looks if person else ""

    def save(self, looks: str) -> None:
        self.do(do.ChangePerson(self._key, looks=looks))


class VictimLooksPage(_LooksPage):
    def __init__(self, session: Session, key: str) -> None:
        self._ages = {child: _key("Child" if child else "Adult", partial(self._see, child)) for child in (True, False)}
        self._sexes = {sex: _key(SEXES[sex], partial(self._flip_sex, sex)) for sex in "FM"}
        super().__init__(session, key, [*self._ages.values(), *self._sexes.values()])

    def looks(self) -> str:
        victim = self.incident.victims.get(self._key)
        return victim.looks if victim else ""

    def save(self, looks: str) -> None:
        self._describe(looks=looks)

    def refresh(self) -> None:
        super().refresh()
        victim = self.incident.victims.get(self._key)
        self.heading.set("Looks", victim.label if victim else "This record was undone")
        for child, button in self._ages.items():
            button.set(tone="picked" if self._is_child() is child else "plain")
        for sex, button in self._sexes.items():
            button.set(tone="picked" if victim and victim.sex == sex else "plain")

    def _is_child(self) -> bool | None:
        victim = self.incident.victims.get(self._key)
        is_known = victim and (victim.age is not None or victim.child or victim.adult)
        return self.incident.is_child(victim) if victim and is_known else None

    def _see(self, child: bool) -> None:
        if (victim := self.incident.victims.get(self._key)) and victim.age is not None:
            self.show_message(f"Their age is recorded as {victim.age:g}. Change that on their card.")
        elif self._is_child() is child:
            self._describe(child=False, adult=False)
        else:
            self._describe(child=child, adult=not child)

    def _flip_sex(self, sex: str) -> None:
        victim = self.incident.victims.get(self._key)
        self._describe(sex="" if victim and victim.sex == sex else sex)

    def _describe(self, **facts: Any) -> None:
        self.do(do.DescribeVictim(self._key, **facts))
