"""The Find page: who is still missing, who is found and where, and who is matched to nobody."""

from collections.abc import Sequence
from functools import partial

from mci_tablet.importers.people import ListedPerson, PeopleList, already_asked_for, asking_for
from mci_tablet.incident.finding.people import Someone
from mci_tablet.incident.state import Incident
from mci_tablet.reports import finding
from mci_tablet.ui.pages.finding.naming import ask_where_they_walked_in
from mci_tablet.ui.pages.finding.person import ask_for, open_someone, someone_row
from mci_tablet.ui.pages.finding.search import SearchPage
from mci_tablet.ui.pages.importing import ListImport
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, WIDE_GAP, Button, Row, Rows, TextPrompt, caption, column, row

_EMPTY = {
    "Still missing": "Nobody who was asked for is missing.",
    "Found": "Nobody is confirmed as found.",
    "Not matched yet": "Nobody else has a name, a tag or a description.",
}


def _columns(incident: Incident) -> dict[str, Sequence[Someone]]:
    search, to_check = finding.search(incident), incident.matches.walk_ins_to_check()
    others: list[Someone] = [*to_check, *search.not_asked_for, *finding.others_not_asked_for(incident)]
    return dict(zip(_EMPTY, (finding.not_found(incident), search.found, others), strict=True))


def _row(session: Session, who: Someone) -> Row:
    return someone_row(session, who, partial(open_someone, session, who))


class WholeColumnPage(Page):
    holds_entry = False

    def __init__(self, session: Session, title: str) -> None:
        super().__init__(session, title)
        self._title, self._rows = title, Rows(title, _EMPTY[title], height=80, tile=360)
        self.add(self._rows)

    def refresh(self) -> None:
        people = _columns(self.incident)[self._title]
        self.heading.set(f"{self._title}: {len(people):,}")
        self._rows.fill(people, partial(_row, self.session))


class FindPage(Page):
    holds_entry = False

    def __init__(self, session: Session) -> None:
        super().__init__(session, "Find a person")
        self._lists = [Rows(title, text, height=80, portrait_height=72) for title, text in _EMPTY.items()]
        for rows in self._lists:
            rows.offer_all(self.opens(WholeColumnPage, rows.accessibleName()))
        self._captions = [caption(title) for title in _EMPTY]
        for title, sheet, hint in (
            ("Print missing", "missing", "to hand out"),
            ("Print all", "finding", "officers only"),
        ):
            self.tools.append((Button(title, partial(session.pages.show_sheet, sheet), hint, width=180), 0))
        buttons = row(
            Button("Import a list", self._import, "manifest, class list", size=GLOVE),
            Button("Name a walk-in", partial(ask_where_they_walked_in, session), "at a hospital", size=GLOVE),
            Button("Ask for someone", self._ask, "add one name", size=GLOVE),
            Button("Search", lambda: self.push(self._search()), "name, tag or looks", tone="primary", size=GLOVE),
            gap=WIDE_GAP,
        )
        columns = (column(*pair, gap=4) for pair in zip(self._captions, self._lists, strict=True))
        self.add(row(*columns, folds=True), buttons)

    def refresh(self) -> None:
        incident = self.incident
        for rows, label, people in zip(self._lists, self._captions, _columns(incident).values(), strict=True):
            label.set(f"{rows.accessibleName()}: {len(people):,}".upper())
            rows.fill(people, partial(_row, self.session))
        if incident.matches.behind:
            state = "Still comparing names. These lists are not complete yet."
        elif ribbons := finding.plain_ribbons(incident):
            state = f"Not listed: {ribbons:,} with no name, tag or description."
        else:
            state = ""
        self.heading.set("Find a person", state)

    def _search(self) -> SearchPage:
        session = self.session
        return SearchPage(session, "Search", partial(_row, session), add=partial(ask_for, session))

    def _ask(self) -> None:
        add = partial(ask_for, self.session)
        self.push(TextPrompt(self.touch_window, "Who is asked for?", add, capitals="words", needed=True))

    def _import(self) -> None:
        def save(people: tuple[ListedPerson, ...]) -> bool:
            return not people or bool(self.do(asking_for(people)))

        reader = partial(PeopleList, today=self.incident.opened.when.date())
        existing = partial(already_asked_for, self.incident)
        ListImport(self.touch_window, reader, existing, save).start("Which list of people?")
