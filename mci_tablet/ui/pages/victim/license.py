"""A scanned driver's license: whose record it would go into, before it does."""

from functools import partial

from msgspec import UNSET

from mci_tablet.incident.actions import DescribeVictim
from mci_tablet.incident.victims.victim import Identity, Victim
from mci_tablet.normalize import words
from mci_tablet.reports.whereabouts import whereabouts
from mci_tablet.scanning.licenses import Holder
from mci_tablet.ui.pages.camera.button import camera_tools
from mci_tablet.ui.pages.victim.tags import ask_which_wearer
from mci_tablet.ui.shell.page import Page, victim_in_view
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, WIDE_GAP, Button, Label, Row, Rows, TextPrompt, caption, column, row


def offer(session: Session, holder: Holder) -> None:
    if not session.has_incident:
        session.window.show_message("A license was scanned, but no incident is open. Nothing was kept.")
        return
    if isinstance(prompt := session.window.stack.top, TextPrompt) and not prompt.field.text():
        prompt.leave()  # The officer tapped Name, and then reached for the scanner.
    page = session.window.stack.top.showing
    key = victim_in_view(session)
    if isinstance(page, LicensePage):
        page.leave()
    session.window.push(LicensePage(session, holder, key))


class LicensePage(Page):
    def __init__(self, session: Session, holder: Holder, key: str) -> None:
        super().__init__(session, "Whose license is this?")
        self._person, self._key = Identity(holder.name, holder.age, holder.sex), key
        card = partial(Label, font_size=30, bold=True, tone="card", height=88, grows=True)
        self.tools += camera_tools(session)
        self._target = card()
        self._fill = Button("", self._record, tone="primary", size=GLOVE, font_size=30)
        self._others = Rows("Victims", "Nobody has a tag yet. Take the victim in, then scan the license again.")
        read = card(holder.name or "No name", f"{Identity('', holder.age, holder.sex)}".strip())
        left = column(caption("All that is kept of it"), read, caption("Goes into"), self._target, self._fill, gap=8)
        self.add(
            row((left, 3), (column(caption("Or scan or pick another"), self._others), 2), gap=WIDE_GAP, folds=True)
        )

    @property
    def victim(self) -> str:
        return self._key

    def scanned(self, tag: str) -> bool:
        ask_which_wearer(self.session, tag, self._pick_tag)
        return True

    def _pick_tag(self, tag: str) -> None:
        if victim := self.incident.victims.find(tag):
            self._pick(victim.key)
        else:
            self.show_message(f"Tag {tag} is not in this incident. Take the victim in, then scan the license again.")

    def refresh(self) -> None:
        if victim := self.incident.victims.get(self._key):
            known = Identity(victim.name, victim.age, victim.sex)
            differs = known.plainly_differs(self._person)
            detail = f"Replaces {known}" if str(known) else whereabouts(self.incident, victim).place
            title = f"{victim.label} · {victim.color}{' · someone else?' if differs else ''}"
            self._target.set(title, detail, "warn" if differs else "picked")
            self._fill.set(f"Fill in {victim.label}")
        else:
            self._target.set("Nobody yet", "Scan their tag, or pick them from the list.", "card")
            self._fill.set("Fill in")
        # The latest to come in, and still without a name, is the likeliest.
        tagged = [each for each in self.incident.victims if each.tag][::-1]
        self._others.fill(sorted(tagged, key=lambda each: bool(each.name)), self._row)

    def _row(self, victim: Victim) -> Row:
        detail = " · ".join(filter(None, (victim.name, victim.age_sex))) or "No name yet"
        tone = "picked" if self._key in victim.keys else ""
        return Row(victim.label, detail, partial(self._pick, victim.key), tone=tone, chip=victim.color)

    def _pick(self, key: str) -> None:
        self._key = key
        self.refresh()

    def _record(self) -> None:
        name, age, sex = self._person
        if not (victim := self.incident.victims.get(self._key)):
            self.show_message("Scan the victim's tag, or pick them from the list.")
            return
        they_gave_it = not victim.name_is_unconfirmed and words(victim.name) == words(name)
        named = {"name": name, "name_from": "victim" if they_gave_it else "card"} if name else {}
        if self.do(DescribeVictim(victim.key, **named, age=UNSET if age is None else age, sex=sex or UNSET)):
            self.leave()
            self.show_message(f"{victim.label} is now {self._person}.", warn=False)
