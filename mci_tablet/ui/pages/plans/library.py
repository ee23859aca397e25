"""The Planned events page: the list of this tablet's plans."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from mci_tablet.planning.editor import PlanEditor
from mci_tablet.planning.library import PlanLibrary
from mci_tablet.planning.plan import SUFFIX, Plan
from mci_tablet.ui.pages.plans.base import attempt, shortened
from mci_tablet.ui.pages.plans.plan import PlanPage
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import BUTTON, GLOVE, WIDE_GAP, Button, Notice, Row, Rows, TextPrompt, row
from mci_tablet.ui.widgets.file_picker import FilePrompt

_EMPTY = "No plans yet. Start one, take one from another tablet's file, or look at the sample."


class PlansPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "Planned events")
        self._library = PlanLibrary(session.data_folder)
        self._removed: Plan | None = None
        self._rows = Rows("Plans", _EMPTY, height=BUTTON)
        buttons = (
            Button("Sample plan", partial(self._open, self._library.add_sample), "an invented parade", size=GLOVE),
            Button("From a file", self._ask_file, "folder or USB", size=GLOVE),
            Button("New plan", self._ask_name, tone="primary", size=GLOVE, font_size=30),
        )
        self.add(self._rows, row(*buttons, gap=WIDE_GAP))

    def refresh(self) -> None:
        plans, problems = self._library.listing()
        rows = [self._row(plan) for plan in plans]
        if removed := self._removed:
            rows.insert(
                0, Row(f"Removed: {shortened(removed.name, 40)}", "Tap to put it back", self._put_back, tone="warn")
            )
        for problem_text in problems:
            rows.append(
                Row("A plan cannot be read", "Tap for the reason", partial(self._tell, problem_text), tone="warn")
            )
        self._rows.fill(rows)

    def _row(self, plan: Plan) -> Row:
        detail = " · ".join(filter(None, (plan.period or "No date yet", shortened(plan.location, 40))))
        return Row(shortened(plan.name, 50), detail, partial(self._open, lambda: plan))

    def _tell(self, problem_text: str) -> None:
        self.push(Notice(self.touch_window, "A plan cannot be read", [problem_text, "The file was left as it is."]))

    def _open(self, get: Callable[[], Plan]) -> None:
        attempt(
            self.session, lambda: self.push(PlanPage(self.session, PlanEditor(self._library, get()), self._was_removed))
        )

    def _ask_name(self) -> None:
        def named(name: str) -> None:
            if name:
                self._open(lambda: self._library.save(Plan(name=name)))

        self.push(TextPrompt(self.touch_window, "What is the event called?", named, capitals="words", most=120))

    def _ask_file(self) -> None:
        self.push(FilePrompt(self.touch_window, "Which plan?", self._import_file, [SUFFIX]))

    def _import_file(self, path: Path) -> None:
        said = []
        if attempt(self.session, lambda: said.append(self._library.import_file(path))):
            self.show_message(said[0], warn=False)

    def _was_removed(self, plan: Plan) -> None:
        self._removed = plan

    def _put_back(self) -> None:
        if self._removed and attempt(self.session, partial(self._library.save, self._removed)):
            self._removed = None
            self.refresh()
