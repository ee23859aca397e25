"""One person who is not in the tally: what is known of them, and who they may be."""

from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident import events as ev
from mci_tablet.incident.finding.events import Listing
from mci_tablet.incident.finding.matches import Outcome, could_walk_in
from mci_tablet.incident.finding.people import Person, Someone
from mci_tablet.incident.finding.telling import NOT_TO_BE_TOLD, who_tells
from mci_tablet.incident.victims.facts import SEXES
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.reports import finding
from mci_tablet.reports.whereabouts import whereabouts
from mci_tablet.ui.pages.common.fields import joined, number_field, shortened, text_field
from mci_tablet.ui.pages.finding.match import MatchPage
from mci_tablet.ui.pages.finding.search import SearchPage
from mci_tablet.ui.pages.finding.telling import LONGEST_LINE, seen_row
from mci_tablet.ui.pages.victim.looks import PersonLooksPage
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, KEY, WIDE_GAP, Button, Row, Rows, Tap, caption, choose, column, field, row

_ELSEWHERE = ("Safe with family", "Was not there", "Found by another agency")
_LONGEST_VALUE = 24  # In letters. A tap shows the whole.


def record_person(session: Session, action: do.Action) -> None:
    """Records someone new, and opens their page for the rest of what is known."""
    if entry := session.do(action):
        listed = next(event for event in entry.events if isinstance(event, ev.PersonListed))
        session.window.push(PersonPage(session, listed.person))


def ask_for(session: Session, name: str, sex: str = "", age: float | None = None) -> None:
    record_person(session, do.AskFor(name, age, sex))


def open_someone(session: Session, who: Someone) -> None:
    if isinstance(who, Victim):
        session.pages.open_victim(who.key)
    else:
        session.window.push(PersonPage(session, who.key))


def someone_row(session: Session, who: Someone, tap: Tap) -> Row:
    """Anyone in the record, with how the search for them stands."""
    if isinstance(who, Victim):
        return seen_row(session, who, tap)
    outcome, name = session.incident.matches.outcome(who), shortened(who.label, LONGEST_LINE)
    if outcome.suggested and who.listing is Listing.WALK_IN:
        return seen_row(session, who, tap)._replace(detail="Walk-in: may be someone who left", tone="warn")
    if outcome.suggested:
        return Row(name, "May be found: check it", tap, tone="warn")
    if who.listing is not Listing.ASKED_FOR:
        return seen_row(session, who, tap)
    if outcome.found:
        return seen_row(session, outcome.found, tap, name)
    extras = [shortened(each, LONGEST_LINE) for each in (finding.description(who), who.asker) if each]
    return Row(name, shortened(who.elsewhere, LONGEST_LINE) or f"Asked for {who.first.time}", tap, extras=extras)


class PersonPage(Page):
    holds_entry = False

    def __init__(self, session: Session, key: str) -> None:
        super().__init__(session)
        self._key = key
        self._tiles = Rows("Details", "This person was taken off the list.", tile=240, height=KEY + 8)
        self.tools.append((Button("Remove", self._remove, "entered in error", width=190), 0))
        done = Button("Done", self.leave, tone="primary", size=GLOVE)
        person = self.incident.people.get(key)
        is_sought = person and person.listing is not Listing.UNINJURED
        self._leads = Rows("Who they may be", height=108) if is_sought else None
        if not self._leads:
            self.add(self._tiles, done)
            return
        sides = (column(caption(each.accessibleName()), each, gap=4) for each in (self._tiles, self._leads))
        pick = Button("Pick someone else", self._pick, "by sex, age or looks", size=GLOVE)
        self.add(row(*sides, folds=True), row(pick, done, gap=WIDE_GAP))

    def refresh(self) -> None:
        if not (person := self.incident.people.get(self._key)):
            for rows in self.findChildren(Rows):
                rows.fill([])
            return
        asked = person.listing is Listing.ASKED_FOR
        where = f"Asked for {person.first.time}" if asked else str(whereabouts(self.incident, person))
        self.heading.set(shortened(person.label, LONGEST_LINE), where)
        tiles = self._details(person)
        self._tiles.fill(tiles, lambda tile: tile._replace(detail=shortened(tile.detail, _LONGEST_VALUE)))
        if self._leads:
            nobody = "Nobody recorded" if asked else "Nobody who left us"
            self._leads.empty = f"{nobody} fits. An alert will say if one does."
            outcome = self.incident.matches.outcome(person)
            leads = [*filter(None, [outcome.found]), *(match.who for match in outcome.suggested), *outcome.ruled_out]
            self._leads.fill(leads, partial(self._lead, outcome))

    def _details(self, person: Person) -> list[Row]:
        session, change = self.session, partial(do.ChangePerson, person.key)
        sex, age = SEXES.get(person.sex, ""), None if person.age is None else int(person.age)
        ask = partial(choose, self.touch_window)
        pick_sex = partial(ask, "Sex", SEXES.values(), lambda word: self.do(change(sex=word)), sex, other="")
        tiles = [
            text_field(session, "Name", person.name, change, capitals="words"),
            number_field(session, "Age", age, lambda years: change(age=years), 130),
            field("Sex", sex, partial(pick_sex, unknown="Not known")),
            field("Looks", person.looks, self.opens(PersonLooksPage, person.key)),
        ]
        if person.listing is not Listing.ASKED_FOR:
            flip = self.does(change(private=not person.private))
            return [*tiles, Row("Do not disclose", tap=flip, tick=person.private)]
        account = partial(ask, "Accounted for how?", _ELSEWHERE, lambda how: self.do(change(elsewhere=how)))
        return [
            *tiles,
            text_field(session, "Who asked", person.asker, lambda text: change(asker=text), capitals="words"),
            text_field(session, "Their phone", person.phone, lambda text: change(phone=text)),
            field("Found elsewhere", person.elsewhere, partial(account, person.elsewhere, unknown="No"), "No"),
        ]

    def _lead(self, outcome: Outcome, who: Someone) -> Row:
        shown = seen_row(self.session, who, self.opens(MatchPage, outcome.person, who))
        if who_tells(self.incident.people, who):
            shown = shown._replace(title=NOT_TO_BE_TOLD, detail="Tap to see who tells it")
        elif reason := outcome.reason_for(who):
            shown = shown._replace(detail=joined(shown.detail, reason), extras=(), tone="warn")
        if who is outcome.found:
            return shown._replace(note="Found", tone="picked")
        return shown._replace(note="Ruled out") if who in outcome.ruled_out else shown

    def _pick(self) -> None:
        if not (person := self.incident.people.get(self._key)):
            return

        def picked(who: Someone) -> None:
            search.leave()
            self.push(MatchPage(self.session, person, who))

        def render(who: Someone) -> Row:
            return seen_row(self.session, who, partial(picked, who))

        only = could_walk_in if person.listing is Listing.WALK_IN else _has_a_place
        title = f"Who is {shortened(person.label, _LONGEST_VALUE)}?"
        search = SearchPage(self.session, title, render, only=only, sex=person.sex, age=person.age)
        self.push(search)

    def _remove(self) -> None:
        self.finish(self.does(do.ChangePerson(self._key, removed=True)))


def _has_a_place(who: Someone) -> bool:
    return isinstance(who, Victim) or who.listing is not Listing.ASKED_FOR
