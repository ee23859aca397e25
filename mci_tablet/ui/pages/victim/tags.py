"""Keying or scanning a tag, and saying which ribbon it replaces."""

from collections.abc import Callable, Sequence
from enum import StrEnum
from functools import partial
from typing import NamedTuple

from mci_tablet.incident.victims.offers import likely_wearers, may_get_a_new_tag, ribbons_to_pick
from mci_tablet.incident.victims.tag_checks import far_from_the_series, one_slip_away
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
    Notice,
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


class Purpose(StrEnum):
    """Why a tag is asked for, as its button says it."""

    OPEN = "Open"
    TAKE_IN = "Take in"
    LOAD = "Load"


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
    """Just a tag. With `offer` it names a known victim, and those that match what is keyed so far can be tapped."""

    def __init__(self, session: Session, title: str, done: Callable[[str], object], offer: bool = False) -> None:
        ok = Button("OK", lambda: self.scanned(self.tag), tone="primary", size=GLOVE, font_size=40)
        super().__init__(session, title, "", lambda: column(self.matches, ok))
        self._done, self._offer = done, offer
        self.field.returnPressed.connect(ok.click)

    def refresh(self) -> None:
        victims = self.incident.victims.matching(self.tag) if self._offer else []
        self.matches.fill(
            victims,
            lambda v: victim_row(self.session, v)._replace(
                tap=partial(self.finish, partial(self._done, v.key)), note=""
            ),
        )

    def scanned(self, tag: str) -> bool:
        if not tag:
            self.show_message("Scan or key a tag first.")
            return True
        self.leave()
        if self._offer:
            ask_which_wearer(self.session, tag, self._done)
        else:
            self._done(tag)
        return True


class IdentifyPage(_TagKeys):
    """Where a tag is first seen, one tap says which ribbon they wore. That keeps anyone from being counted twice."""

    def __init__(
        self,
        session: Session,
        title: str,
        done: Callable[[Identified], object],
        tag: str = "",
        purpose: Purpose = Purpose.OPEN,
    ) -> None:
        self._title, self._done, self._purpose, self._untagged = title, done, purpose, False
        self._whole = tag_key(tag)  # Scanned, or entered: not the start of a longer one.
        self._trusted = tag_key(tag)  # Scanned, or confirmed: it cannot be a slip.
        self._colors = ribbon_colors(session)
        self._ribbons = color_buttons(self._colors, lambda color: self._with_tag(partial(self._wore, color)))
        other = partial(Button, font_size=22)
        self._pick = other("Pick the ribbon", partial(self._with_tag, self._pick_record))
        others = [other("Not counted before", partial(self._with_tag, self._ask_color), "adds a victim"), self._pick]
        if purpose is Purpose.LOAD:  # Treatment's tablet has said which ribbon it was, and may be out of contact.
            others.insert(0, other("From Treatment", partial(self._with_tag, self._ask_color), "tagged there"))
        self._new = column(caption("Which ribbon did they wear?"), row(*self._ribbons, gap=WIDE_GAP), row(*others))
        self._who = Label(detail=" ", bold=True, font_size=30)
        self._known = Button("", self._answer_known, tone="primary", size=GLOVE)
        second = other("Someone else", self._go_to_second_wearer, "who wears the same number")
        self._old, self._choice = column(self._who, self._known, second, None), Switcher()
        self._choice.grows = False
        self._choice.put(self._old)
        super().__init__(session, title, tag, lambda: column(self._choice, self.matches))
        self._no_tag = Button("No tag", self._go_untagged)
        self.tools.append(self._no_tag)
        self.field.returnPressed.connect(lambda: self._entered(self.tag))

    def refresh(self) -> None:
        victims = self.incident.victims
        known = victims.find(self.tag) if self.tag else None
        self._untagged &= not self.tag
        self._no_tag.set(tone="current" if self._untagged else "plain")
        self._choice.put(self._old if known else self._new)
        if known:
            self._show_known(known)
        for color, button in zip(self._colors, self._ribbons, strict=True):
            button.set(hint=f"{self.incident.tally[color].site} at site")
        described = [] if known else may_get_a_new_tag(self.incident)
        self._pick.set(hint=f"{len(described)} described" if described else "if you know which")
        others = [victim for victim in victims.matching(self.tag) if victim is not known] if self.tag else []
        self.matches.fill(list(dict.fromkeys([*self._slips(), *others, *described])), self._row)

    def _show_known(self, known: Victim) -> None:
        if len(wearers := self.incident.victims.may_mean(self.tag)) > 1:
            self._who.set(f"{len(wearers)} people wear {self.tag}", " ")
            self._known.set("Say which")
            return
        is_in = self._purpose is Purpose.TAKE_IN and known.place is Place.TREATMENT
        self._who.set(f"{known.label} is {known.color}", whereabouts(self.incident, known).place)
        self._known.set(f"{Purpose.OPEN if is_in else self._purpose}: {known.label}")

    def _go_to_second_wearer(self) -> None:
        self._whole = self._trusted = self.incident.victims.second_wearer(self.tag)
        self.field.setText(self._trusted)

    def scanned(self, tag: str) -> bool:
        """A second tag goes on top of an unanswered one, so that neither is lost."""
        new = tag_key(tag)
        if self.tag and self.tag != new and (self.tag == self._whole or self.tag not in new):
            ask_who(self.session, self._title, self._done, tag, self._purpose)
        else:
            self._trusted = new
            self._entered(tag)
        return True

    def _entered(self, tag: str) -> None:
        self._whole = tag_key(tag)
        self.field.setText(tag)
        if self.tag and self.incident.victims.find(tag):
            self._answer_known()

    def _row(self, victim: Victim) -> Row:
        made = victim_row(self.session, victim, where=True)
        take = partial(self._take, victim)
        return made._replace(tap=take if victim.tag else partial(self._with_tag, take), note="", tone="")

    def _slips(self) -> list[Victim]:
        if self.tag == self._trusted:
            return []
        return one_slip_away(self.incident.victims, self.tag, taking_in=self._purpose is Purpose.TAKE_IN)

    def _with_tag(self, go_on: Tap) -> None:
        """Goes on once there is a tag, or the officer's word that there is none. A doubtful one is questioned first."""

        def confirmed() -> None:
            self._trusted = self.tag
            go_on()

        if not self.tag and not self._untagged and self._purpose is not Purpose.LOAD:  # Many leave with no tag.
            self.show_message('Scan or key the tag first, or tap "No tag".')
        elif not self.tag or self.tag == self._trusted:
            go_on()
        elif slips := self._slips():
            rows = [*map(self._row, slips[:5]), Row(f"No, {self.tag} is right", "a new tag", confirmed, tone="plain")]
            self.push(Menu(self.touch_window, f"{self.tag} is new. Is it one of these?", rows, tile=400))
        elif in_use := far_from_the_series(self.incident.victims, self.tag):
            lines = [f"It is unlike the tags in use, such as {in_use}. Read it off the tag again."]
            actions = ("Key it again", self.field.clear), (f"{self.tag} is right", confirmed)
            self.push(Notice(self.touch_window, f"Is {self.tag} right?", lines, *actions))
        else:
            go_on()

    def _wore(self, color: Color) -> None:
        known = likely_wearers(self.incident, color, has_tag=bool(self.tag))
        ask_which(self.session, color, known, self._take, partial(self._answer, ribbon=color), 0)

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

    def _ask_color(self) -> None:
        def picked(color: Color) -> None:
            self._answer(color=None if color is Color.UNKNOWN else color)

        self.push(ColorPrompt(self.touch_window, "What color are they?", [*self._colors, Color.UNKNOWN], picked))

    def _pick_record(self) -> None:
        ribbons = ribbons_to_pick(self.incident)
        rows = [victim_row(self.session, v, where=True)._replace(tap=partial(self._take, v)) for v in ribbons[:300]]
        self.push(Menu(self.touch_window, "Which ribbon is it?", rows, empty="No ribbon is counted at the site."))

    def _answer(self, ribbon: Color | None = None, color: Color | None = None, record: str | None = None) -> None:
        self.leave()
        self._done(Identified(self.tag or None, ribbon, color, record))

    def _answer_known(self) -> None:
        self.leave()
        ask_which_wearer(self.session, self.tag, lambda tag: self._done(Identified(tag)))


def ask_which_wearer(session: Session, tag: str, done: Callable[[str], object]) -> None:
    """`done` gets a tag that means one person. It asks only if several wear this one."""
    wearers = session.incident.victims.may_mean(tag)
    if len(wearers) < 2:
        done(tag)
        return
    rows = [victim_row(session, each, where=True)._replace(tap=partial(done, each.key)) for each in wearers]
    session.window.push(
        Menu(session.window, f"{len(wearers)} people wear {tag_key(tag)}. Which is it?", rows, tile=500)
    )


def ask_who(
    session: Session, title: str, done: Callable[[Identified], object], tag: str = "", purpose: Purpose = Purpose.OPEN
) -> None:
    """A known tag needs no question, unless two people wear it."""
    if tag and session.incident.victims.find(tag):
        ask_which_wearer(session, tag, lambda theirs: done(Identified(theirs)))
    else:
        session.window.push(IdentifyPage(session, title, done, tag, purpose))
