"""Keying one paper sheet, row after row. Each row is entered with the time that is written on it."""

from datetime import datetime, timedelta
from functools import partial

from mci_tablet.errors import Refusal
from mci_tablet.incident.from_paper import rows
from mci_tablet.incident.from_paper.rows import PaperRow, RowEntries, RowPlan, RowQuestion
from mci_tablet.incident.from_paper.times import true_time
from mci_tablet.protocol.terms import HOSPITAL_COLORS, Color
from mci_tablet.ui.pages.camera.button import camera_tools
from mci_tablet.ui.pages.common.fields import joined
from mci_tablet.ui.pages.from_paper.columns import LOG_4A, LOG_5B, LOG_7A, SHEETS, Keying, PaperColumn, PaperSheet
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.shell.true_time import ask_true_time
from mci_tablet.ui.widgets import (
    GLOVE,
    KEY,
    WIDE_GAP,
    Button,
    Field,
    Keypad,
    Label,
    Menu,
    Row,
    Rows,
    Switcher,
    TextPrompt,
    column,
    row,
)
from mci_tablet.ui.widgets.prompts import Capitals

_ON_THE_KEYPAD = (Keying.TIME, Keying.NUMBER, Keying.TAG)
_TIME_DIGITS = 4
_DAYS: dict[int | None, str] = {None: "The last 24 hours", 0: "Today", 1: "Yesterday"}
_DAYS.update({days: f"{days} days ago" for days in range(2, 8)})


def open_from_paper(session: Session) -> None:
    def key(sheet: PaperSheet) -> None:
        open_from_paper(session)  # So that Back leads to the next sheet.
        session.window.push(PaperRowsPage(session, sheet))

    sheets = [Row(sheet.title, sheet.about, partial(key, sheet)) for sheet in SHEETS]
    other = Row("Anything else", "set a time, then use any page", partial(ask_true_time, session))
    detail = "In any order. A row that the tablet already has is not counted twice."
    session.window.push(Menu(session.window, "Which sheet?", [*sheets, other], detail=detail))


class PaperRowsPage(Page):
    def __init__(self, session: Session, sheet: PaperSheet) -> None:
        super().__init__(session, f"{sheet.title} from paper")
        self._sheet, self._current = sheet, sheet.columns[0]
        self._values: dict[str, str] = {}
        self._days_ago: int | None = None
        self._rows_done = 0
        self._columns = Rows("This row", height=KEY, tile=200)
        self._last = Label("Key the first row", detail="Tap a box to go to it.", bold=True, tone="card", height=GLOVE)
        self._field = Field("Value", most=100)
        self._field.textChanged.connect(self._keyed)
        self._field.returnPressed.connect(self._next)
        self._keys = column(self._field, Keypad(self._field, ("Next", self._next)))
        self._options = Rows("Choices", height=KEY, tile=200)
        self._input = Switcher()
        self._input.put(self._options)
        self._day = Button("Day", self._ask_day, _DAYS[None], font_size=22)
        self.tools += [Button("Letters", self._type, "type this box", font_size=22), self._day]
        self.tools += camera_tools(session) if any(each.keying is Keying.TAG for each in sheet.columns) else []
        save = Button("Save row", self._save, tone="primary", size=GLOVE, font_size=30)
        this_row = column(self._columns, row((self._last, 5), (save, 3), gap=WIDE_GAP))
        self.add(row((this_row, 3), (self._input, 2), gap=WIDE_GAP, folds=True))
        self._go_to(self._current)

    def scanned(self, tag: str) -> bool:
        """A scan fills the tag column, so that the tag stubs that Transport kept need not be keyed."""
        wanted = next((each for each in self._sheet.columns if each.keying is Keying.TAG), None)
        if wanted:
            self._go_to(wanted)
            self._answer(tag)
        return bool(wanted)

    def refresh(self) -> None:
        self._columns.fill(self._sheet.columns, self._column_row)
        current = self._current
        if current.keying in _ON_THE_KEYPAD:
            return
        options = [self._option_row(value, words) for value, words in current.options(self.session).items()]
        if current.keying is not Keying.PICKED:
            options.insert(0, Row("Type it", tap=self._type, tone="plain"))
        self._options.fill(options)

    def _column_row(self, each: PaperColumn) -> Row:
        value = self._values.get(each.key, "")
        if each.keying is Keying.PICKED and value:
            value = each.options(self.session).get(value, value)
        elif each.keying is Keying.TIME and len(value) == _TIME_DIGITS:
            value = f"{value[:2]}:{value[2:]}"
        tone = "picked" if each is self._current else ""
        return Row(each.title, value or "–", partial(self._tap_column, each), tone=tone, labeled=True)

    def _option_row(self, value: str, words: str) -> Row:
        chip = Color(value) if self._current.key == "color" else None
        return Row(words, tap=partial(self._answer, value), chip=chip)

    def _tap_column(self, each: PaperColumn) -> None:
        self._go_to(each)
        if each.keying is Keying.TYPED:
            self._type()

    def _go_to(self, each: PaperColumn) -> None:
        self._current = each
        on_keypad = each.keying in _ON_THE_KEYPAD
        self._input.put(self._keys if on_keypad else self._options)
        if on_keypad:
            self._field.setPlaceholderText("Such as 1432" if each.keying is Keying.TIME else each.title)
            self._field.setText(self._values.get(each.key, ""))
            self._field.selectAll()
        self.refresh()
        self._options.reveal(0)

    def _keyed(self) -> None:
        key, text = self._current.key, self._field.text().strip()
        if text == self._values.get(key, ""):
            return
        self._values[key] = text
        if self._current.keying is Keying.TIME and len(text) == _TIME_DIGITS:
            self._next()
        else:
            self.refresh()

    def _answer(self, value: str) -> None:
        self._values[self._current.key] = value
        self._next()

    def _next(self) -> None:
        columns = self._sheet.columns
        self._go_to(columns[min(columns.index(self._current) + 1, len(columns) - 1)])

    def _type(self) -> None:
        current = self._current
        if current.keying in (Keying.TIME, Keying.NUMBER, Keying.PICKED):
            self.show_message(f"{current.title} takes no letters.")
            return
        prompt = partial(TextPrompt, self.touch_window, current.title, self._answer, self._values.get(current.key, ""))
        capitals: Capitals = "all" if current.keying is Keying.TAG else "words"
        self.push(prompt(suggestions=current.options(self.session), capitals=capitals, most=100))

    def _ask_day(self) -> None:
        def picked(days_ago: int | None) -> None:
            self._days_ago = days_ago
            self._day.set(hint=_DAYS[days_ago])

        days = [Row(words, tap=partial(picked, days_ago)) for days_ago, words in _DAYS.items()]
        self.push(Menu(self.touch_window, "When were these rows written?", days))

    def _save(self) -> None:
        for each in self._sheet.columns:
            value = self._values.get(each.key, "")
            lacking = each.needed and not value
            if lacking or (value and each.keying in (Keying.TIME, Keying.NUMBER) and not value.isdecimal()):
                self._go_to(each)
                self.show_message(
                    f"{each.title} is {'missing' if lacking else 'not a number'}. The row is not saved yet."
                )
                return
        try:
            plan = self._plan(self._paper_row())
        except Refusal as refusal:
            self.show_message(str(refusal))
        else:
            self._follow(plan)

    def _paper_row(self) -> PaperRow:
        text = {each.key: self._values.get(each.key, "") for sheet in SHEETS for each in sheet.columns}
        at = self._time(text["at"])
        assigned = self._time(text["assigned"]) if text["assigned"] else None
        if assigned and assigned < at and self._days_ago:  # It waited past midnight.
            assigned += timedelta(days=1)
        return PaperRow(
            at=at,
            tag=text["tag"],
            color=Color(text["color"]) if text["color"] not in ("", Color.UNKNOWN) else None,
            name=text["name"],
            age=int(text["age"]) if text["age"] else None,
            sex=text["sex"],
            count=int(text["count"] or 1),
            unit=text["unit"],
            hospital=text["hospital"],
            kind=text["kind"],
            officer=text["officer"],
            agency=text["agency"],
            assigned=assigned,
            task=text["task"],
            beds={color: int(text[color]) for color in HOSPITAL_COLORS if text[color]},
            more=text["meant"] == "more",
        )

    def _time(self, keyed: str) -> datetime:
        return true_time(int(keyed), self.session.logbook.clock.wall(), self.incident.opened.when, self._days_ago)

    def _plan(self, paper_row: PaperRow) -> RowPlan:
        if self._sheet is LOG_4A:
            return rows.treatment_row(self.incident, paper_row)
        if self._sheet is LOG_5B:
            return rows.transport_row(self.incident, paper_row, self.session.logbook.clock.wall())
        if self._sheet is LOG_7A:
            return rows.staging_row(self.incident, paper_row)
        return rows.beds_row(self.incident, paper_row)

    def _follow(self, plan: RowPlan) -> None:
        if isinstance(plan, RowQuestion):
            answers = [
                Row(words, plan.hints.get(words, ""), partial(self._follow_answer, plan, words))
                for words in plan.answers
            ]
            self.push(Menu(self.touch_window, plan.text, answers, detail=plan.detail, tile=500))
        elif all(self._enter(step) for step in plan.steps):
            self._start_next_row(plan)

    def _follow_answer(self, question: RowQuestion, answer: str) -> None:
        self._follow(question.answers[answer]())

    def _enter(self, step: rows.Step) -> bool:
        logbook = self.session.logbook
        before, logbook.happened = logbook.happened, step.at
        try:
            return bool(self.do(step.action))
        finally:
            logbook.happened = before

    def _start_next_row(self, done: RowEntries) -> None:
        self._rows_done += 1
        if done.already:
            added = " The rest is added." if done.steps else ""
            self._last.set("Already on the tablet", f"{done.already}.{added}", "warn")
        else:
            saved = joined(*(self._values.get(key) for key in ("tag", "unit", "hospital")))
            self._last.set(f"Row {self._rows_done} saved", saved, "card")
        columns = self._sheet.columns
        self._values = {each.key: self._values[each.key] for each in columns if each.kept}
        self._go_to(next(each for each in columns if not each.kept))
