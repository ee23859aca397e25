"""The Find page: who is still missing, who is found and where, and whom nobody has asked for."""

from collections.abc import Sequence
from functools import partial

from mci_tablet.importers.people import ListedPerson, PeopleList, already_asked_for, asking_for
from mci_tablet.incident.finding.people import Someone
from mci_tablet.reports import finding
from mci_tablet.ui.pages.finding.person import ask_for, open_someone, someone_row
from mci_tablet.ui.pages.finding.search import SearchPage
from mci_tablet.ui.pages.importing import ListImport
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, WIDE_GAP, Button, Row, Rows, TextPrompt, caption, column, row


class FindPage(Page):
    holds_entry = False

    def __init__(self, session: Session) -> None:
        super().__init__(session, "Find a person")
        empty = {
            "Still missing": "Nobody who was asked for is missing.",
            "Found": "Nobody is confirmed as found.",
            "Nobody has asked for": "Nobody else has a name, a tag or a description.",
        }
        self._lists = [Rows(title, text, height=80, portrait_height=72) for title, text in empty.items()]
        self._captions = [caption(title) for title in empty]
        self.tools.append((Button("Print", partial(session.pages.show_sheet, "finding"), width=150), 0))
        buttons = row(
            Button("Import a list", self._import, "manifest, class list", size=GLOVE),
            Button("Ask for someone", self._ask, "add one name", size=GLOVE),
            Button("Search", lambda: self.push(self._search()), "name, tag or looks", tone="primary", size=GLOVE),
            gap=WIDE_GAP,
        )
        columns = (column(*pair, gap=4) for pair in zip(self._captions, self._lists, strict=True))
        self.add(row(*columns, folds=True), buttons)

    def refresh(self) -> None:
        incident, search = self.incident, finding.search(self.incident)
        others: list[Someone] = [*search.not_asked_for, *finding.others_not_asked_for(incident)]
        groups: list[Sequence[Someone]] = [[*search.to_check, *search.missing], search.found, others]
        counts = (len(finding.not_found(incident)), len(search.found), len(others) + search.plain_ribbons)
        for rows, label, people, count in zip(self._lists, self._captions, groups, counts, strict=True):
            label.set(f"{rows.accessibleName()}: {count:,}".upper())
            rows.fill(people, self._row)
        if incident.matches.behind:
            state = "Still comparing names. These lists are not complete yet."
        elif search.plain_ribbons:
            state = f"Not listed: {search.plain_ribbons:,} with no name, tag or description."
        else:
            state = ""
        self.heading.set("Find a person", state)

    def _row(self, who: Someone) -> Row:
        return someone_row(self.session, who, partial(open_someone, self.session, who))

    def _search(self) -> SearchPage:
        session = self.session
        return SearchPage(session, "Search", self._row, add=partial(ask_for, session))

    def _ask(self) -> None:
        add = partial(ask_for, self.session)
        self.push(TextPrompt(self.touch_window, "Who is asked for?", add, capitals="words", needed=True))

    def _import(self) -> None:
        def save(people: tuple[ListedPerson, ...]) -> bool:
            return not people or bool(self.do(asking_for(people)))

        reader = partial(PeopleList, today=self.incident.opened.when.date())
        existing = partial(already_asked_for, self.incident)
        ListImport(self.touch_window, reader, existing, save).start("Which list of people?")
