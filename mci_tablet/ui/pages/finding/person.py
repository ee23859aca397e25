"""One person who is not in the tally: what is known of them, and who they may be."""

from collections.abc import Callable
from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident import events as ev
from mci_tablet.incident.finding.events import Listing
from mci_tablet.incident.finding.matches import Outcome, could_walk_in
from mci_tablet.incident.finding.people import Person, Someone
from mci_tablet.incident.finding.telling import NOT_TO_BE_TOLD, who_tells
from mci_tablet.incident.finding.weak_leads import has_a_place, weak_leads
from mci_tablet.incident.text import capitalized
from mci_tablet.incident.victims.facts import SEXES
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.reports import finding
from mci_tablet.reports.search import unnamed_who_fit
from mci_tablet.reports.whereabouts import whereabouts
from mci_tablet.ui.pages.common.fields import joined, number_field, shortened, text_field
from mci_tablet.ui.pages.finding.match import MatchPage, already_confirmed
from mci_tablet.ui.pages.finding.search import SearchPage
from mci_tablet.ui.pages.finding.telling import LONGEST_LINE, seen_row
from mci_tablet.ui.pages.victim.looks import PersonLooksPage
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, KEY, WIDE_GAP, Button, Row, Rows, Tap, caption, choose, column, field, row

_UNINJURED = "Here, uninjured"
_ELSEWHERE = ("Safe with family", "Was not there", "Found by another agency")
_LONGEST_VALUE = 24  # In letters. A tap shows the whole.


def record_person(session: Session, action: do.Action) -> None:
    """Records someone new, and opens their page for the rest of what is known."""
    entry = session.do(action)
    for event in entry.events if entry else ():
        if isinstance(event, ev.PersonListed):  # A walk-in with no name is only counted.
            session.window.push(PersonPage(session, event.person))


def ask_for(session: Session, name: str, sex: str = "", age: float | None = None) -> None:
    record_person(session, do.AskFor(name, age, sex))


def open_someone(session: Session, who: Someone) -> None:
    """The page of whoever asked for them comes first, since it has the number to call."""
    incident = session.incident
    who = next(iter(incident.people.asked_for_as(who)), who)
    if isinstance(who, Victim):
        session.pages.open_victim(who.key)
        return

    def open_details() -> None:
        session.window.push(PersonPage(session, who.key))

    suggested = incident.matches.outcome(who).suggested
    if len(suggested) == 1 and not who_tells(incident.people, suggested[0].who):
        session.window.push(MatchPage(session, who, suggested[0].who, open_details))
    else:
        open_details()


def someone_row(session: Session, who: Someone, tap: Tap) -> Row:
    """Anyone in the record, with how the search for them stands."""
    if isinstance(who, Victim):
        return seen_row(session, who, tap)
    outcome, name = session.incident.matches.outcome(who), shortened(who.label, LONGEST_LINE)
    if outcome.suggested and who.listing is Listing.WALK_IN:
        return seen_row(session, who, tap)._replace(detail="Walk-in: may be someone who left", tone="warn", extras=())
    if outcome.suggested:
        return Row(name, "May be found: check it", tap, tone="warn", extras=list(filter(None, [who.age_sex])))
    if who.listing is not Listing.ASKED_FOR:
        return seen_row(session, who, tap)
    if outcome.found:
        return seen_row(session, outcome.found, tap, name)
    known = (who.elsewhere, finding.description(who), who.asker, f"asked for {who.first.time}")
    first, *extras = (shortened(each, LONGEST_LINE) for each in known if each)
    return Row(name, capitalized(first), tap, extras=extras)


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
            leads = self._lead_rows(self.incident.matches.outcome(person))
            if not leads:
                self._leads.empty = self._why_no_lead(person)
            self._leads.fill(leads, lambda make: make())

    def _why_no_lead(self, person: Person) -> str:
        """A family must not be told that nobody fits while someone unnamed could be them."""
        asked = person.listing is Listing.ASKED_FOR
        unnamed = [who for who in unnamed_who_fit(self.incident, person.sex, person.age) if asked or could_walk_in(who)]
        if unnamed:
            return f'No lead yet, but {len(unnamed):,} with no name could be them. Tap "Pick someone else".'
        return f"{'Nobody recorded' if asked else 'Nobody who left us'} fits. An alert will say if one does."

    def _lead_rows(self, outcome: Outcome) -> list[Callable[[], Row]]:
        """What makes each row, since only those in view are made."""
        incident, person, found = self.incident, outcome.person, outcome.found
        lead = partial(partial, self._lead, outcome)
        rows: list[Callable[[], Row]] = []
        if found:
            walk_ins = incident.matches.may_have_walked_in_as(found)
            rows += [lead(found), *(partial(self._walk_in, each, found) for each in walk_ins)]
        free_first = sorted(outcome.suggested, key=lambda match: bool(incident.people.asked_for_as(match.who)))
        rows += (lead(who, reason) for who, reason in free_first)
        rows += (lead(who, reason, is_weak=True) for who, reason in weak_leads(incident, person))
        return [*rows, *map(lead, outcome.ruled_out)]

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
        tiles += [
            text_field(session, "Who to call", person.asker, lambda text: change(asker=text), capitals="words"),
            text_field(session, "Their phone", person.phone, lambda text: change(phone=text)),
        ]
        if self.incident.matches.outcome(person).found and not person.elsewhere:
            return tiles
        ways = _ELSEWHERE if person.elsewhere else (_UNINJURED, *_ELSEWHERE)
        take_back = "Still missing" if person.elsewhere else ""
        account = partial(ask, "Accounted for how?", ways, self._account, person.elsewhere, unknown=take_back)
        return [*tiles, field("Accounted for", person.elsewhere, account, "Not yet")]

    def _account(self, how: str) -> None:
        uninjured = do.AnswerMatch(self._key, uninjured=True)
        self.do(uninjured if how == _UNINJURED else do.ChangePerson(self._key, elsewhere=how))

    def _walk_in(self, walk_in: Person, who: Someone) -> Row:
        shown = seen_row(self.session, walk_in, self.opens(MatchPage, walk_in, who))
        return shown._replace(detail=joined(shown.detail, "the same person?"), extras=(), tone="warn")

    def _lead(self, outcome: Outcome, who: Someone, reason: str = "", is_weak: bool = False) -> Row:
        shown = seen_row(self.session, who, self.opens(MatchPage, outcome.person, who))
        if who_tells(self.incident.people, who):
            shown = shown._replace(title=NOT_TO_BE_TOLD, detail="Turn the screen away, then tap")
        elif is_weak:
            shown = shown._replace(detail=capitalized(reason), extras=[finding.description(who), shown.detail])
        elif reason:
            taken = already_confirmed(self.incident, outcome.person, who)
            detail, extras = (taken, [shown.detail]) if taken else (joined(shown.detail, reason), [])
            shown = shown._replace(detail=detail, extras=extras, tone="warn")
        if is_weak:
            return shown._replace(note="Weak lead")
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

        only = could_walk_in if person.listing is Listing.WALK_IN else has_a_place
        title = f"Who is {shortened(person.label, _LONGEST_VALUE)}?"
        search = SearchPage(self.session, title, render, only=only, sex=person.sex, age=person.age)
        self.push(search)

    def _remove(self) -> None:
        self.finish(self.does(do.ChangePerson(self._key, removed=True)))
