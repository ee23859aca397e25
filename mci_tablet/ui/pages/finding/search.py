"""Searching everyone in the record, with the letter keys beside the results."""

from collections.abc import Callable
from functools import partial

from mci_tablet.incident.finding.people import Someone
from mci_tablet.reports.search import find_people, unnamed_who_fit
from mci_tablet.ui.pages.camera.button import camera_tools
from mci_tablet.ui.services.match_service import MatchService
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import KEY, Button, Field, Letters, NumberPrompt, Row, Rows, column, row

_SEXES = {"F": "Female", "M": "Male"}
_NOBODY = "Nobody recorded fits. Try fewer letters, or only a sex and a rough age."


class SearchPage(Page):
    """It lists those whom `only` accepts. With `add`, it offers to ask for the name, sex and age that were keyed."""

    def __init__(
        self,
        session: Session,
        title: str,
        render: Callable[[Someone], Row],
        *,
        add: Callable[[str, str, float | None], object] | None = None,
        only: Callable[[Someone], bool] | None = None,
        sex: str = "",
        age: float | None = None,
    ) -> None:
        super().__init__(session, title)
        self._title, self._render, self._only = title, render, only
        self._sex, self._age = sex if sex in _SEXES else "", age
        self._field = Field("Name or tag", prompt="Part of a name, a tag or looks", most=80)
        self._field.textChanged.connect(self._search)
        self._sexes = {sex: Button(title, partial(self._flip, sex), size=KEY) for sex, title in _SEXES.items()}
        self._about = Button("", self._ask_age, size=KEY)
        self._found = Rows("People found", height=80)
        self._add = Button("Add to those asked for", partial(self._ask_for, add), font_size=22) if add else None
        asking = column(self._field, row(*self._sexes.values(), self._about), Letters(self._field, lambda _: False))
        self.tools += camera_tools(session)
        self.add(row((asking, 2), (column(self._found, *filter(None, [self._add])), 1), folds=True))
        self.incident.matches.start()  # For names that only sound alike.
        session.service(MatchService).wake()

    def refresh(self) -> None:
        for sex, button in self._sexes.items():
            button.set(tone="current" if sex == self._sex else "plain")
        if self._age is None:
            self._about.set("Rough age", tone="plain")
        else:
            self._about.set(f"About {self._age:g}", tone="current")
        self.holds_entry = bool(self._field.text().strip())
        is_asked = bool(self._field.text().strip() or self._sex or self._age is not None or self._only)
        found = find_people(self.incident, self._field.text(), self._sex, self._age) if is_asked else []
        found = list(filter(self._only, found)) if self._only else found
        nameless = len(self.incident.victims) - self.incident.directory.named_victims
        count = f"{len(found):,} fit. " if is_asked else ""
        self.heading.set(self._title, f"{count}The incident has {nameless:,} with no name recorded.")
        if not found:
            self._found.empty = self._why_none() if is_asked else "Key part of a name, or give a sex and a rough age."
        self._found.fill(found, self._render)
        if self._add:
            self._add.set(tone="current" if self._field.text().strip() and not found else "plain")

    def _why_none(self) -> str:
        unnamed = list(filter(self._only, unnamed_who_fit(self.incident, self._sex, self._age)))
        if not unnamed:
            return _NOBODY
        return f"No name or tag fits, but {len(unnamed):,} with no name could be them. Try only a sex and a rough age."

    def _search(self) -> None:
        self.refresh()
        self._found.reveal(0)

    def _ask_for(self, add: Callable[[str, str, float | None], object]) -> None:
        if name := self._field.text().strip():
            self.finish(partial(add, name.title() if name.islower() else name, self._sex, self._age))
        else:
            self.show_message("Key their name first.")

    def _flip(self, sex: str) -> None:
        self._sex = "" if sex == self._sex else sex
        self._search()

    def _ask_age(self) -> None:
        def keyed(age: int | None) -> None:
            self._age = age
            self._search()

        ages, now = (5, 15, 25, 40, 55, 75), None if self._age is None else int(self._age)
        self.push(
            NumberPrompt(self.touch_window, "About how old?", keyed, now, most=130, quick=ages, unknown="Any age")
        )
