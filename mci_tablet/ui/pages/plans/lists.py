"""The plan editor's pages for the event's details, for one of the plan's lists, and for one row of a list."""

from functools import partial
from typing import Any

from msgspec.structs import replace

from mci_tablet.planning.directory import from_directory
from mci_tablet.planning.editor import PlanEditor
from mci_tablet.planning.plan import LONGEST
from mci_tablet.planning.sections import USUAL_TITLES
from mci_tablet.ui.pages.plans.base import EditPage, attempt, shortened
from mci_tablet.ui.pages.plans.parts import EVENT, PLACES, PlanPart
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import BUTTON, GLOVE, WIDE_GAP, Button, Row, Rows, TextPrompt, choose, column, row


class EventPage(EditPage):
    def __init__(self, session: Session, editor: PlanEditor) -> None:
        super().__init__(session, editor, "Event")
        self._fields = Rows("Event", height=BUTTON + 12, tile=380)
        self.add(self._fields)

    def refresh(self) -> None:
        super().refresh()
        self._fields.fill(EVENT, self.plan_tile)


class PartPage(EditPage):
    def __init__(self, session: Session, editor: PlanEditor, part: PlanPart) -> None:
        super().__init__(session, editor, part.title)
        self._part = part
        self._rows = Rows(part.title, f'None yet. Tap "Add {part.one}".', height=BUTTON, tile=380 if part.row else 0)
        self._places = Rows("Places", height=BUTTON) if part.field == "contingency" else None
        add = Button(f"Add {part.one}", self.ask_new, tone="primary", size=GLOVE, font_size=30)
        listing = column(self._rows, add)
        self.add(row(self._places, (listing, 2), folds=True) if self._places else listing)

    def refresh(self) -> None:
        super().refresh()
        self._rows.fill(list(enumerate(getattr(self.plan, self._part.field))), self._row)
        if self._places:
            self._places.fill(PLACES, self.plan_tile)

    def ask_new(self) -> None:
        part, settings = self._part, self.session.data_folder.settings
        title = f"New {part.one}"
        known = {
            "positions": [
                *(position.title for position in self.profile.positions.values()),
                *(title for titles in USUAL_TITLES.values() for title in titles),
            ],
            "hospitals": [hospital.name for hospital in self.session.data_folder.starting_hospitals()],
            "units": [unit.name for unit in settings.units],
        }
        if not part.row:
            self.push(TextPrompt(self.touch_window, title, self._add, most=LONGEST))
            return
        taken = {one.name for one in getattr(self.plan, part.field)}
        free = (name for name in known.get(part.field, ()) if name not in taken)
        choose(self.touch_window, title, free, self._add, capitals="words")

    def _add(self, text: str) -> None:
        part, index = self._part, len(getattr(self.plan, self._part.field))
        new = from_directory(part.row(text), self.session.data_folder.settings) if part.row else text
        if text and attempt(self.session, lambda: self.editor.put(part.field, index, new)):
            self._rows.reveal(index)
            if part.row:
                self._open(index).ask_next()

    def _open(self, index: int) -> "RowPage":
        self.push(page := RowPage(self.session, self.editor, self._part, index, self))
        return page

    def _row(self, numbered: tuple[int, Any]) -> Row:
        index, one = numbered
        if isinstance(one, str):
            return Row(shortened(f"{index + 1}. {one}", 90), tap=partial(self._open, index))
        facts = []
        for ask in self._part.fields[1:]:
            if ask.kind == "service":
                facts.append(ask.field if ask.field in one.has else "")
            elif ask.kind == "minutes" and (minutes := getattr(one, ask.field)) is not None:
                facts.append(f"{minutes} min{' by air' if 'air' in ask.field else ''}")
            elif ask.kind not in ("flag", "count"):
                facts.append(self.words(ask, getattr(one, ask.field)))
        return Row(shortened(one.name, 34), shortened(" · ".join(filter(None, facts)), 44), partial(self._open, index))


class RowPage(EditPage):
    def __init__(self, session: Session, editor: PlanEditor, part: PlanPart, index: int, listing: PartPage) -> None:
        super().__init__(session, editor)
        self._part, self._index, self._listing = part, index, listing
        self._count = len(self._all)
        self._fields = Rows("Fields", height=BUTTON, tile=300 if part.row else 0)
        buttons = (
            Button("Remove", self._remove, size=GLOVE),
            Button("Move up", self._move_up, "in the list", size=GLOVE),
            Button("Add another", self._another, part.one, tone="primary", size=GLOVE),
        )
        self.add(self._fields, row(*buttons, gap=WIDE_GAP))

    @property
    def _all(self) -> tuple[Any, ...]:
        rows: tuple[Any, ...] = getattr(self.plan, self._part.field)
        return rows

    def refresh(self) -> None:
        super().refresh()
        if len(self._all) != self._count:  # Undo took this row away, or brought another back.
            self.leave()
            return
        one, where = self._all[self._index], f"{self._part.title}: {self._index + 1} of {self._count}"
        if isinstance(one, str):
            self.heading.set(where)
            prompt = partial(TextPrompt, self.touch_window, self._part.title, self._reword, one, most=LONGEST)
            self._fields.fill([Row(shortened(one, 120), "Tap to reword", lambda: self.push(prompt()))])
        else:
            self.heading.set(shortened(one.name, 34), where)
            self._fields.fill([self.tile(ask, one, self._save) for ask in self._part.fields])

    def ask_next(self) -> None:
        """After a new row is named, ask at once for the one other field that it needs."""
        ask, one = self._part.fields[1], self._all[self._index]
        if getattr(one, ask.field) in (None, "", "other"):
            self.ask(ask, one, self._save)

    def _put(self, new: object) -> bool:
        return attempt(self.session, lambda: self.editor.put(self._part.field, self._index, new))

    def _save(self, **fields: Any) -> None:
        self._put(replace(self._all[self._index], **fields))

    def _reword(self, text: str) -> None:
        if self._put(text or None):
            self.leave()

    def _remove(self) -> None:
        self._put(None)

    def _move_up(self) -> None:
        if not self._index:
            self.show_message("It is first already.")
        elif attempt(self.session, lambda: self.editor.move_up(self._part.field, self._index)):
            self.leave()

    def _another(self) -> None:
        self.leave()
        self._listing.ask_new()
