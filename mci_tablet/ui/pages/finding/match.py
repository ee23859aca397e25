"""Two descriptions side by side, for an officer to say whether they are of one person."""

from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident.finding.events import Listing
from mci_tablet.incident.finding.people import Person, Someone
from mci_tablet.incident.finding.renaming import is_worth_renaming
from mci_tablet.incident.finding.telling import NOT_TO_BE_TOLD, is_private, who_tells
from mci_tablet.incident.finding.weak_leads import weak_leads
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import capitalized, spaced
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.reports import finding
from mci_tablet.reports.cells import DO_NOT_DISCLOSE
from mci_tablet.reports.whereabouts import whereabouts
from mci_tablet.ui.pages.common.fields import shortened
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, KEY, WIDE_GAP, Button, Label, Reader, Tap, caption, column, row

_LONGEST_NAME = 24  # In letters.


class MatchPage(Page):
    holds_entry = False

    def __init__(self, session: Session, person: Person, other: Someone, details: Tap | None = None) -> None:
        super().__init__(session, "Are these one person?")
        self._person, self._other = person.key, other.key
        self._sought, self._seen = Reader("Sought", font_size=26), Reader("Seen", font_size=26)
        self._why = Label(tone="card", height=KEY)
        self._confirm = Button("Confirm", partial(self._answer, True, True), tone="primary", size=GLOVE)
        self._keep = Button("Keep our spelling", partial(self._answer, True), size=GLOVE)
        self._renames = False
        if details:
            self.tools.append((Button("Details", partial(self._leave_for, details), width=150), 0))
        if isinstance(other, Victim):
            self.tools.append((Button("Their card", partial(session.pages.open_victim, other.key), width=190), 0))
        sides = (
            column(caption("Asked for" if person.listing is Listing.ASKED_FOR else "Walk-in"), self._sought, gap=4),
            column(caption("In our record"), self._seen, gap=4),
        )
        answers = row(
            Button("Rule out", partial(self._answer, False), "they are two people", size=GLOVE),
            self._keep,
            self._confirm,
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
        asked = person.listing is Listing.ASKED_FOR
        taken = already_confirmed(incident, person, other)
        why = spaced(taken and f"{taken}.", _standing(incident, person, other))
        self._why.set(why, tone="warn" if teller or taken else "card")
        self._renames = is_worth_renaming(person, other)
        self._confirm.set(
            hint=f"as {shortened(person.name, _LONGEST_NAME)}" if self._renames else "they are one person"
        )
        self._keep.set(hint=f"confirm as {shortened(other.name, _LONGEST_NAME)}")
        self._keep.setVisible(self._renames)
        last = finding.contact(person) if asked else str(whereabouts(incident, person))
        self._sought.fill(_lines(person.label, finding.description(person), last))
        self._seen.fill(
            _lines(
                finding.name_and_tag(other),
                DO_NOT_DISCLOSE if is_private(incident.people, other) else "",
                finding.description(other),
                finding.doubt_about_name(other),
                str(whereabouts(incident, other)),
                *(f"May have walked in at {each.place}" for each in incident.matches.may_have_walked_in_as(other)),
            )
        )

    def _answer(self, same: bool, rename: bool = False) -> None:
        self.finish(self.does(do.AnswerMatch(self._person, self._other, same, rename and self._renames)))

    def _leave_for(self, page: Tap) -> None:
        self.leave()
        page()


def already_confirmed(incident: Incident, person: Person, other: Someone) -> str:
    """Two relatives may ask for one child, but two children may also share a name."""
    taken = [each for each in incident.people.asked_for_as(other) if each is not person]
    if not taken or person.listing is not Listing.ASKED_FOR:
        return ""
    first = taken[0]
    whom = (
        f"for {first.asker}"
        if first.asker and first.asker != person.asker
        else f"as {'another ' * (first.name == person.name)}{first.label}"
    )
    return shortened(f"Already confirmed {whom}", 2 * _LONGEST_NAME)


def _lines(*lines: str) -> list[str]:
    return [capitalized(line) for line in lines if line]


def _standing(incident: Incident, person: Person, other: Someone) -> str:
    outcome = incident.matches.outcome(person)
    if other is outcome.found:
        return "An officer has confirmed this."
    if other in outcome.ruled_out:
        return "An officer has ruled this out."
    if reason := outcome.reason_for(other):
        return f"Why: {reason}."
    weak = (lead.reason for lead in weak_leads(incident, person) if lead.who is other)
    return next((f"Only a weak lead: {reason}." for reason in weak), "The program did not suggest this.")
