"""Two descriptions side by side, for an officer to say whether they are of one person."""

from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident.finding.events import Listing
from mci_tablet.incident.finding.matches import Outcome
from mci_tablet.incident.finding.people import Person, Someone
from mci_tablet.incident.finding.telling import NOT_TO_BE_TOLD, who_tells
from mci_tablet.incident.text import capitalized
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.reports import finding
from mci_tablet.reports.whereabouts import whereabouts
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, KEY, WIDE_GAP, Button, Label, Reader, caption, column, row


class MatchPage(Page):
    holds_entry = False

    def __init__(self, session: Session, person: Person, other: Someone) -> None:
        super().__init__(session, "Are these one person?")
        self._person, self._other = person.key, other.key
        self._sought, self._seen = Reader("Sought", font_size=26), Reader("Seen", font_size=26)
        self._why = Label(tone="card", height=KEY)
        if isinstance(other, Victim):
            self.tools.append((Button("Their card", partial(session.pages.open_victim, other.key), width=190), 0))
        sides = (
            column(caption("Asked for" if person.listing is Listing.ASKED_FOR else "Walk-in"), self._sought, gap=4),
            column(caption("In our record"), self._seen, gap=4),
        )
        answers = row(
            Button("Rule out", partial(self._answer, False), "they are two people", size=GLOVE),
            Button("Confirm", partial(self._answer, True), "they are one person", tone="primary", size=GLOVE),
            gap=WIDE_GAP,
        )
        self.add(self._why, row(*sides, gap=WIDE_GAP, folds=True), answers)

    def refresh(self) -> None:
        incident = self.incident
        person, other = incident.people.get(self._person), incident.matches.someone(self._other)
        if not (person and other):
            self._why.set("One of the two is no longer in the record.", tone="warn")
            return
        teller = who_tells(incident.people, other)
        self.heading.set("Are these one person?", f"{NOT_TO_BE_TOLD}. {teller}" if teller else "")
        self._why.set(_standing(incident.matches.outcome(person), other), tone="warn" if teller else "card")
        asked = person.listing is Listing.ASKED_FOR
        last = finding.contact(person) if asked else str(whereabouts(incident, person))
        self._sought.fill(_lines(person.label, finding.description(person), last))
        taken = [each for each in incident.people.said_to_be(other) if each is not person and asked]
        self._seen.fill(
            _lines(
                finding.name_and_tag(other),
                finding.description(other),
                finding.doubt_about_name(other),
                str(whereabouts(incident, other)),
                *(f"Already confirmed as {each.label}. {finding.contact(each)}" for each in taken),
            )
        )

    def _answer(self, same: bool) -> None:
        self.finish(self.does(do.AnswerMatch(self._person, self._other, same)))


def _lines(*lines: str) -> list[str]:
    return [capitalized(line) for line in lines if line]


def _standing(outcome: Outcome, other: Someone) -> str:
    if other is outcome.found:
        return "An officer has confirmed this."
    if other in outcome.ruled_out:
        return "An officer has ruled this out."
    reason = outcome.reason_for(other)
    return f"Why: {reason}." if reason else "The program did not suggest this."
