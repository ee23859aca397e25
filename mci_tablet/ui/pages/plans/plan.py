"""One plan: its parts, and what can be done with it."""

from collections.abc import Callable
from pathlib import Path

from mci_tablet.errors import Problem
from mci_tablet.files import cause, unused
from mci_tablet.incident.text import plural
from mci_tablet.planning.declare import declaration, put_in_place
from mci_tablet.planning.editor import PlanEditor
from mci_tablet.planning.plan import SUFFIX, Plan, write_plan
from mci_tablet.ui.pages.plans.base import EditPage, attempt, shortened, start_drill
from mci_tablet.ui.pages.plans.lists import EventPage, PartPage
from mci_tablet.ui.pages.plans.maps import MapPage
from mci_tablet.ui.pages.plans.parts import PARTS, PlanPart
from mci_tablet.ui.shell.navigation import VestPage
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import BUTTON, GLOVE, WIDE_GAP, Button, Menu, Row, Rows, row
from mci_tablet.ui.widgets.file_picker import FilePrompt


class PlanPage(EditPage):
    def __init__(self, session: Session, editor: PlanEditor, removed: Callable[[Plan], None]) -> None:
        super().__init__(session, editor)
        self._removed = removed
        self._parts = Rows("Parts of the plan", height=BUTTON, tile=252)
        self._declare = Button("Declare MCI", self._start, tone="primary", size=GLOVE, font_size=34)
        buttons = [
            Button("Print", self._print, "the whole plan", size=GLOVE),
            Button("Copy or send", self._more, "or drill, remove", size=GLOVE),
        ]
        if session.has_incident and not self.incident.command.closed:
            buttons.append(Button("Use here", self._use_here, "in the open incident", size=GLOVE))
        self.add(self._parts, row(*buttons, (self._declare, 2), gap=WIDE_GAP))

    def refresh(self) -> None:
        super().refresh()
        plan = self.plan
        self.heading.set(shortened(plan.name, 40), plan.period)
        gaps = plan.gaps()
        opens = (
            "a new incident; the open one is kept" if self.session.has_incident else "opens an incident from this plan"
        )
        self._declare.set(hint=f"the plan has no {', '.join(gaps)}" if gaps else opens)
        event = Row("Event", "date, times, weather", self.opens(EventPage, self.editor))
        pins = sum(len(map.pins) for map in plan.maps)
        drawn = f"{plural(len(plan.maps), 'map')}, {plural(pins, 'pin')}" if plan.maps else "none yet"
        self._parts.fill([event, *map(self._tile, PARTS), Row("Maps", drawn, self.opens(MapPage, self.editor))])

    def _tile(self, part: PlanPart) -> Row:
        count = len(getattr(self.plan, part.field))
        detail = f"{count} listed" if count else "none yet"
        if part.field == "contingency":
            detail = "staging, helispot, steps"
        return Row(part.title, detail, self.opens(PartPage, self.editor, part))

    def _start(self, drill: bool = False) -> None:
        session = self.session
        try:
            actions = declaration(self.plan, session.opening(drill=drill), session.data_folder.profile)
        except Problem as problem:
            session.window.show_message(str(problem))
            return
        if session.start(*actions):
            session.go(VestPage.WORKSHEET)
            session.window.show_message("The plan is in place. Estimate the victims, and set the level.", warn=False)

    def _use_here(self) -> None:
        if all(self.do(action) for action in put_in_place(self.plan, self.incident)):
            self.show_message("The plan is in place. What had been entered already was kept.", warn=False)

    def _print(self) -> None:
        from mci_tablet.paper.ics.plan import plan_pdf
        from mci_tablet.paper.source import Source
        from mci_tablet.ui.pages.printing.preview import show_pdf

        plan, source = self.plan, Source(self.profile, self.session.data_folder.settings)
        show_pdf(self.session, "Incident action plan", lambda progress: plan_pdf(plan, source, None, progress), 28)

    def _more(self) -> None:
        def ask_where() -> None:
            self.push(FilePrompt(self.touch_window, "Save the plan in", self._send))

        rows = [
            Row("Copy for next time", "all but the date, weather and approval", self._copy),
            Row("Send as a file", "to a folder or USB, for other tablets", ask_where),
            Row(
                "Run as a drill",
                "declares an MCI marked DRILL",
                lambda: start_drill(self.session, lambda: self._start(True)),
            ),
            Row("Remove this plan", "it can be put back", self._remove),
        ]
        self.push(Menu(self.touch_window, "Copy or send", rows, tile=420))

    def _copy(self) -> None:
        def copy() -> None:
            editor = PlanEditor(self.editor.library, self.editor.library.save(self.plan.next_year()))
            self.leave()
            self.push(PlanPage(self.session, editor, self._removed))

        if attempt(self.session, copy):
            self.show_message("This is the copy. Give it its date and weather under Event.", warn=False)

    def _send(self, folder: Path) -> None:
        try:
            write_plan(path := unused(folder, self.plan.name, SUFFIX), self.plan)
        except Problem as problem:
            self.show_message(str(problem))
        except OSError as error:
            self.show_message(f"Cannot write in {folder}: {cause(error)}. Nothing was saved.")
        else:
            self.show_message(f"Saved as {path}. On the other tablet: Planned events, From a file.", warn=False)

    def _remove(self) -> None:
        if attempt(self.session, lambda: self.editor.library.remove(self.plan)):
            self._removed(self.plan)
            self.leave()
