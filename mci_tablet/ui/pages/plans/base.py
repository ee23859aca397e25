"""What every page of the plan editor has: the plan, Undo, and fields that a tap changes."""

import calendar
import datetime as dt
import re
from collections.abc import Callable
from functools import partial
from textwrap import shorten
from typing import Any

from msgspec.structs import asdict

from mci_tablet.errors import Problem
from mci_tablet.planning.editor import PlanEditor
from mci_tablet.planning.plan import Plan, PlanUnit, max_length
from mci_tablet.planning.sections import SECTION_TITLES
from mci_tablet.ui.pages.plans.parts import PlanField
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Button, Menu, Notice, NumberPrompt, Row, Tap, TextPrompt, choose, field

SaveField = Callable[..., object]  # Takes the changed field by its name.
_ANSWERS = {True: "Yes", False: "No", None: ""}
_NEXT_ANSWER = {None: True, True: False, False: None}  # Each tap gives the next.


def shortened(text: str, most: int) -> str:
    """For a tile. The whole text is a tap away."""
    short = shorten(text, most, placeholder="…")
    return re.sub(r"[ ·.,]+…$", "…", short) if short != "…" else f"{text[: most - 1]}…"


def attempt(session: Session, work: Callable[[], object]) -> bool:
    """Do something that writes a file, or say why not."""
    try:
        work()
    except Problem as problem:
        session.window.show_message(str(problem))
        return False
    session.window.hide_message()
    session.window.refresh()
    return True


def start_drill(session: Session, start: Tap) -> None:
    """Start a drill. If a real incident is open, ask before putting it away."""
    if session.has_incident and not (session.incident.drill or session.incident.command.closed):
        warning = f"{session.incident.name} is a real incident, and it is not closed. It stays under Past incidents."
        session.window.push(
            Notice(session.window, "Leave a real incident?", [warning], ("Leave it for the drill", start))
        )
    else:
        start()


class UndoEdit(Button):
    def __init__(self, session: Session, editor: PlanEditor) -> None:
        super().__init__("Undo edit", self._undo, width=190)
        self._session, self._editor = session, editor

    def refresh(self) -> None:
        self.set(hint=shortened(self._editor.undoable, 24) or "all is saved")

    def _undo(self) -> None:
        if self._editor.undoable:
            attempt(self._session, self._editor.undo)
        else:
            self._session.window.show_message("There is no edit to take back.")


class EditPage(Page):
    def __init__(self, session: Session, editor: PlanEditor, title: str = "") -> None:
        super().__init__(session, title)
        self.editor, self.profile = editor, session.profile()
        self._undo = UndoEdit(session, editor)
        self.tools.append((self._undo, 0))

    @property
    def plan(self) -> Plan:
        return self.editor.plan

    def refresh(self) -> None:
        self._undo.refresh()

    def plan_tile(self, ask: PlanField) -> Row:
        def save(**fields: Any) -> None:
            attempt(self.session, lambda: self.editor.change(ask.label.lower(), **fields))

        return self.tile(ask, self.plan, save)

    def tile(self, ask: PlanField, owner: Any, save: SaveField) -> Row:
        if ask.kind == "service":
            answer = owner.offers(ask.field)
            changed = owner.with_service(ask.field, _NEXT_ANSWER[answer])
            return field(ask.label, _ANSWERS[answer], lambda: save(**asdict(changed)), "Not known")
        value = getattr(owner, ask.field)
        if isinstance(owner, PlanUnit) and ask.field in owner.implied:
            why = f"A unit of type {self.profile.kind_title(owner.type)} always has that. Change its type first."
            return field(ask.label, _ANSWERS[True], lambda: self.show_message(why))
        if ask.kind == "flag":
            return field(ask.label, _ANSWERS[value], lambda: save(**{ask.field: _NEXT_ANSWER[value]}), "Not known")
        tap = partial(self.ask, ask, owner, save)
        return field(ask.label, shortened(self.words(ask, value), 60), tap, "Tap to add")

    def words(self, ask: PlanField, value: Any) -> str:
        if value is None:
            return ""
        if ask.kind == "section":
            return SECTION_TITLES[value]
        if ask.kind == "date":
            return f"{value:%A} {value}"
        if ask.kind == "time":
            return f"{value:%H:%M}"
        return self.profile.kind_title(value) if ask.kind == "type" else str(value)

    def ask(self, ask: PlanField, owner: Any, save: SaveField) -> None:
        def done(new: object) -> None:
            save(**{ask.field: new})

        window, plan, value = self.touch_window, self.plan, getattr(owner, ask.field)
        typing = partial(TextPrompt, window, ask.label, done, value, most=max_length(owner, ask.field))
        match ask.kind:
            case "minutes":
                self.push(NumberPrompt(window, ask.label, done, value, most=600, quick=(5, 10, 15, 20, 25, 30)))
            case "count":
                self.push(NumberPrompt(window, ask.label, done, value, most=600, quick=range(1, 7)))
            case "section":
                sections = [Row(title, tap=partial(done, key)) for key, title in SECTION_TITLES.items()]
                self.push(Menu(window, ask.label, [*sections, Row("By its title", tap=partial(done, None))]))
            case "date":
                self._ask_month(done)
            case "time":
                detail = "24-hour, such as 1400."
                keyed = partial(self._time_keyed, done)
                self.push(NumberPrompt(window, ask.label, keyed, most=2400, unknown="Not set", detail=detail))
            case "type":
                kinds = [Row(title, tap=partial(done, kind)) for kind, title in self.profile.kinds.items()]
                self.push(Menu(window, ask.label, kinds, tile=240))
            case "group":
                groups = [Row(group.name, tap=partial(done, group.name)) for group in plan.groups]
                none = Row("No group", "" if groups else "add them under Groups", partial(done, ""))
                self.push(Menu(window, ask.label, [*groups, none]))
            case "channel":
                choose(window, ask.label, (one.name for one in plan.channels), done, value, capitals="words")
            case "person":
                self.push(typing(suggestions=plan.people(), capitals="words"))
            case _:
                offers = [*ask.usual, *(getattr(unit, ask.field) for unit in plan.units if ask.field == "agency")]
                offers += (one.name for one in (*plan.egress, *plan.stations) if ask.field == "post")
                self.push(typing(suggestions=offers, capitals=ask.capitals))

    def _time_keyed(self, done: Callable[[dt.time | None], object], number: int | None) -> None:
        if number is not None and number % 100 > 59:
            self.show_message(f"{number:04} is not a time. Key hours and minutes, such as 1430.")
        else:
            done(None if number is None else dt.time(number // 100 % 24, number % 100))

    def _ask_month(self, done: Callable[[dt.date | None], object]) -> None:
        def ask_day(first: dt.date) -> None:
            days = [first.replace(day=n + 1) for n in range(calendar.monthrange(first.year, first.month)[1])]
            rows = [Row(str(day.day), f"{day:%a}", partial(done, day)) for day in days]
            self.push(Menu(self.touch_window, f"{first:%B %Y}", rows, tile=105))

        today = dt.datetime.now().astimezone()
        months = (dt.date(today.year + n // 12, n % 12 + 1, 1) for n in range(today.month - 1, today.month + 18))
        rows = [Row(f"{first:%B %Y}", tap=partial(ask_day, first)) for first in months]
        self.push(
            Menu(self.touch_window, "Which month?", [*rows, Row("No date yet", tap=partial(done, None))], tile=230)
        )
