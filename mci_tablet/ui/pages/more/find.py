"""Find a person, and see where they went."""

from functools import partial

from mci_tablet.incident.victims.victim import Victim
from mci_tablet.reports.cells import disclosure
from mci_tablet.reports.search import find_people
from mci_tablet.reports.whereabouts import whereabouts
from mci_tablet.ui.pages.camera.button import camera_tools
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import KEY, Button, Field, Letters, NumberPrompt, Row, Rows, column, row

_SEXES = {"F": "Female", "M": "Male"}


class FindPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "Find a person")
        self._sex = ""
        self._age: int | None = None
        self._field = Field("Name or tag", prompt="Part of a name or tag", most=80)
        self._field.textChanged.connect(self._search)
        self._sexes = {sex: Button(title, partial(self._flip, sex), size=KEY) for sex, title in _SEXES.items()}
        self._about = Button("", self._ask_age, size=KEY)
        self._found = Rows("People found", height=124)
        asking = column(self._field, row(*self._sexes.values(), self._about), Letters(self._field, lambda _: False))
        self.tools += camera_tools(session)
        self.add(row((asking, 2), (self._found, 1), folds=True))

    def refresh(self) -> None:
        for sex, button in self._sexes.items():
            button.set(tone="current" if sex == self._sex else "plain")
        if self._age is None:
            self._about.set("Rough age", tone="plain")
        else:
            self._about.set(f"About {self._age}", tone="current")
        found = find_people(self.incident, self._field.text(), self._sex, self._age)
        nameless = sum(not victim.name for victim in self.incident.victims)
        self.heading.set("Find a person", f"{len(found)} found. The incident has {nameless} with no name recorded.")
        self._found.empty = "Nobody recorded fits. Try fewer letters, or only a sex and a rough age."
        self._found.fill(found, self._row)

    def _row(self, victim: Victim) -> Row:
        who = " · ".join(filter(None, (disclosure(victim), victim.name, victim.age_sex, victim.label)))
        card = partial(self.session.pages.open_victim, victim.key)
        tone = "warn" if victim.private else ""
        return Row(who, str(whereabouts(self.incident, victim)), card, tone=tone, chip=victim.color)

    def _search(self) -> None:
        self.refresh()
        self._found.reveal(0)

    def _flip(self, sex: str) -> None:
        self._sex = "" if sex == self._sex else sex
        self._search()

    def _ask_age(self) -> None:
        def keyed(age: int | None) -> None:
            self._age = age
            self._search()

        ages = (5, 15, 25, 40, 55, 75)
        self.push(
            NumberPrompt(self.touch_window, "About how old?", keyed, self._age, most=130, quick=ages, unknown="Any age")
        )
