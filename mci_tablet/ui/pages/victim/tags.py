"""Keying or scanning a tag, and saying which ribbon it replaces."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from mci_tablet.incident.victims.state import longest_waiting
from mci_tablet.incident.victims.victim import Victim, tag_key
from mci_tablet.protocol.terms import Color, Place
from mci_tablet.reports.whereabouts import whereabouts
from mci_tablet.ui.pages.camera.button import camera_tools
from mci_tablet.ui.pages.common.fields import ColorPrompt, color_buttons, ribbon_colors
from mci_tablet.ui.pages.victim.rows import victim_row
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import (
    GLOVE,
    WIDE_GAP,
    Box,
    Button,
    Field,
    Keypad,
    Label,
    Menu,
    Row,
    Rows,
    Switcher,
    Tap,
    TextPrompt,
    caption,
    column,
    row,
)


class Identified(NamedTuple):
    """Who is in front of the officer: a known tag, or a new one with the ribbon that it replaces."""

    tag: str | None
    ribbon: Color | None = None
    color: Color | None = None  # Of someone not counted before.
    record: str | None = None


def known_at_site(session: Session, color: Color) -> list[Victim]:
    """Those whom a claim by color never takes, so that it would count them twice: the marked, and the tagged."""
    victims = session.incident.victims.in_order(color, Place.SITE, longest_waiting)
    return [victim for victim in victims if not victim.is_ribbon or victim.must_be_picked]


def ask_which(
    session: Session, color: Color, known: Sequence[Victim], picked: Callable[[Victim], object], another: Tap, free: int
) -> None:
    """One of the `known`, or `another`, who takes one of the `free` plain ribbons if there is any."""
    if not known:
        another()
        return
    rows = [victim_row(session, victim, where=True)._replace(tap=partial(picked, victim)) for victim in known]
    detail = f"{free} more at the site" if free > 0 else "Adds a victim: no other is counted at the site"
    rows.insert(0 if free > 0 else len(rows), Row(f"Another {color}", detail, another, chip=color))
    session.window.push(Menu(session.window, f"Which {color}?", rows, tile=500))


class _TagKeys(Page):
    def __init__(self, session: Session, title: str, tag: str, side: Callable[[], Box]) -> None:
        super().__init__(session, title)
        self.field = Field("Tag", tag, prompt="Scan or key the tag", most=100)
        self.matches = Rows("Matching victims", tile=290)
        keys = column(self.field, Keypad(self.field, ("ABC", self._letters)))
        self.add(row((keys, 2), (side(), 3), gap=WIDE_GAP, folds=True))
        self.tools += camera_tools(session)
        self.field.textChanged.connect(self.refresh)

    @property
    def tag(self) -> str:
        return tag_key(self.field.text())

    def _letters(self) -> None:
        self.push(TextPrompt(self.touch_window, "Tag", self.field.setText, self.field.text(), capitals="all", most=100))


class TagPrompt(_TagKeys):
    """Just a tag. With `offer`, those that match what is keyed so far can be tapped."""

    def __init__(self, session: Session, title: str, done: Callable[[str], object], offer: bool = False) -> None:
        ok = Button("OK", lambda: self.scanned(self.tag), tone="primary", size=GLOVE, font_size=40)
        super().__init__(session, title, "", lambda: column(self.matches, ok))
        self._done, self._offer = done, offer
        self.field.returnPressed.connect(ok.click)

    def refresh(self) -> None:
        victims = self.incident.victims.matching(self.tag) if self._offer else []
        self.matches.fill(
            victims, lambda v: victim_row(self.session, v)._replace(tap=partial(self.scanned, v.key), note="")
        )

    def scanned(self, tag: str) -> bool:
        if not tag:
            self.show_message("Scan or key a tag first.")
            return True
        self.leave()
        self._done(tag)
        return True


class IdentifyPage(_TagKeys):
    """Where a tag is first seen, one tap says which ribbon they wore. That keeps anyone from being counted twice."""

    def __init__(
        self, session: Session, title: str, done: Callable[[Identified], object], tag: str = "", verb: str = "Open"
    ) -> None:
        self._title, self._done, self._verb, self._untagged = title, done, verb, False
        self._whole = tag_key(tag)  # Scanned, or entered: not the start of a longer one.
        self._colors = ribbon_colors(session)
        self._ribbons = color_buttons(self._colors, self._wore)
        self._pick = Button("Pick the ribbon", self._pick_record)
        others = row(Button("Not counted before", self._not_counted, "adds a victim"), self._pick)
        self._new = column(caption("Which ribbon did they wear?"), row(*self._ribbons, gap=WIDE_GAP), others)
        self._who = Label(detail=" ", bold=True, font_size=30)
        self._known = Button("", self._answer, tone="primary", size=GLOVE)
        self._old, self._choice = column(self._who, self._known, None), Switcher()
        self._choice.grows = False
        self._choice.put(self._old)
        super().__init__(session, title, tag, lambda: column(self._choice, self.matches))
        self._no_tag = Button("No tag", self._go_untagged)
        self.tools.append(self._no_tag)
        self.field.returnPressed.connect(lambda: self.scanned(self.tag))

    def refresh(self) -> None:
        victims = self.incident.victims
        known = victims.find(self.tag) if self.tag else None
        self._untagged &= not self.tag
        self._no_tag.set(tone="current" if self._untagged else "plain")
        self._choice.put(self._old if known else self._new)
        if known:
            self._who.set(f"{known.label} is {known.color}", whereabouts(self.incident, known).place)
            self._known.set(f"{self._verb}: {known.label}")
        for color, button in zip(self._colors, self._ribbons, strict=True):
            button.set(hint=f"{len(victims.at(color, Place.SITE))} at site")
        marked = [victim for victim in victims.known_at_site() if victim.is_ribbon]
        self._pick.set(hint=f"{len(marked)} trapped or marked" if marked else "if you know which")
        others = [victim for victim in victims.matching(self.tag) if victim is not known] if self.tag else []
        # One who came in without a tag has claimed a ribbon already. A second claim would hide someone at the site.
        untagged = [v for color in Color for v in victims.at(color, Place.TREATMENT) if not v.tag]
        self.matches.fill([*others, *([] if known else [*marked, *untagged])], self._row)

    def scanned(self, tag: str) -> bool:
        """A second tag goes on top of an unanswered one, so that neither is lost."""
        new = tag_key(tag)
        if self.tag and self.tag != new and (self.tag == self._whole or self.tag not in new):
            ask_who(self.session, self._title, self._done, tag, self._verb)
            return True
        self._whole = new
        self.field.setText(tag)
        if self.tag and self.incident.victims.find(tag):
            self._answer()
        return True

    def _row(self, victim: Victim) -> Row:
        made = victim_row(self.session, victim, where=not victim.is_ribbon)
        return made._replace(tap=partial(self._take, victim), note="", tone="")

    def _wore(self, color: Color) -> None:
        """With no plain ribbon of that color left, it is most likely one of those that must be picked."""
        if self._has_tag():
            free = self.incident.victims.claimable(color)
            known = [] if free else [v for v in known_at_site(self.session, color) if not v.tag or self._untagged]
            ask_which(self.session, color, known, self._take, partial(self._answer, ribbon=color), free)

    def _take(self, victim: Victim) -> None:
        if victim.tag:
            self.leave()
            self._done(Identified(victim.key))
        else:
            self._answer(record=victim.key)

    def _go_untagged(self) -> None:
        self.field.clear()
        self._untagged = not self._untagged
        self.refresh()

    def _has_tag(self) -> bool:
        if not self.tag and not self._untagged:
            self.show_message('Scan or key the tag first, or tap "No tag".')
        return bool(self.tag or self._untagged)

    def _not_counted(self) -> None:
        def picked(color: Color) -> None:
            self._answer(color=None if color is Color.UNKNOWN else color)

        if self._has_tag():
            self.push(ColorPrompt(self.touch_window, "What color are they?", [*self._colors, Color.UNKNOWN], picked))

    def _pick_record(self) -> None:
        ribbons = [v for color in Color for v in self.incident.victims.at(color, Place.SITE) if v.is_ribbon]
        ribbons.sort(key=lambda victim: (not victim.must_be_picked, -victim.number))
        if self._has_tag():
            rows = [victim_row(self.session, v, where=True)._replace(tap=partial(self._take, v)) for v in ribbons[:300]]
            self.push(Menu(self.touch_window, "Which ribbon is it?", rows, empty="No ribbon is counted at the site."))

    def _answer(self, ribbon: Color | None = None, color: Color | None = None, record: str | None = None) -> None:
        if self._has_tag():
            self.leave()
            self._done(Identified(self.tag or None, ribbon, color, record))


def ask_who(
    session: Session, title: str, done: Callable[[Identified], object], tag: str = "", verb: str = "Open"
) -> None:
    """A known tag needs no question."""
    if tag and session.incident.victims.find(tag):
        done(Identified(tag))
    else:
        session.window.push(IdentifyPage(session, title, done, tag, verb))
