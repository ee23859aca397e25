"""The preview of an import: every row with a tick, and the notes on what was assumed or left out."""

from dataclasses import replace
from functools import partial
from typing import Generic

from mci_tablet.importers.preview import Candidate, ImportChoices, Imported, ImportPreview, ListReader, Remark
from mci_tablet.ui.widgets import GLOVE, Button, Notice, Panel, Row, Rows, Tap, TouchWindow, caption, column, row


class ImportPreviewPage(Panel, Generic[Imported]):
    def __init__(
        self,
        window: TouchWindow,
        reader: ListReader[Imported],
        preview: ImportPreview[Imported],
        choices: ImportChoices,
        *,
        columns: Tap,
        types: Tap,
        finish: Tap,
    ) -> None:
        super().__init__(window)
        self.choices = choices
        self._reader, self._preview, self._finish = reader, preview, finish
        # Rows that need a look come first. The order then stays, so that no row moves from under a finger.
        self._candidates = sorted(preview.candidates, key=lambda each: (each.taken, not (each.doubt or each.change)))
        self._rows = Rows("Rows", "No row can be used. Check the columns and the types.", height=88, tile=340)
        notes = Rows("Notes", "Nothing was assumed or left out.", height=88)
        remarks: list[Remark | str] = [*preview.notes, *sorted(preview.unusable)]
        notes.fill(remarks, self._note_row)
        self._import = Button("", self._import_ticked, tone="primary", size=GLOVE, font_size=30)
        self.tools.append((Button("Columns", columns, width=170), 0))
        if preview.type_words:
            self.tools.append((Button("Types", types, width=150), 0))
        left = column(caption("Ticked rows come in. Tap one to change it."), self._rows, gap=6)
        right = column(caption("Notes, and rows left out"), notes, gap=6)
        self.add(row((left, 3), (right, 2), folds=True), self._import)

    def refresh(self) -> None:
        count = len(self._preview.taken)
        unclear = sum(1 for each in self._candidates if each.doubt and not each.taken)
        left_out = len(self._preview.unusable) + len(self._candidates) - count
        detail = f"{left_out:,} left out" + (f", {unclear:,} as unclear" if unclear else "")
        self.heading.set("Check the list", detail if left_out else "")
        self._import.set(f"Import {count:,} {self._reader.singular if count == 1 else self._reader.plural}")
        self._rows.fill(self._candidates, self._candidate_row)

    def _candidate_row(self, candidate: Candidate[Imported]) -> Row:
        warning = " ".join(_sentence(text) for text in (candidate.doubt, candidate.change) if text)
        return Row(
            candidate.item.name,
            warning or candidate.item.summary,
            partial(self._toggle, candidate),
            tone="warn" if warning else "",
            tick=candidate.taken,
            extras=[candidate.item.summary] if warning else [],
        )

    def _note_row(self, remark: Remark | str) -> Row:
        if isinstance(remark, str):
            title, text = "Note", remark
        else:
            title, text = f"Row {remark.row}: {remark.name}".rstrip(": "), _sentence(remark.reason)
        return Row(title, text, lambda: self.push(Notice(self.touch_window, title, [text])))

    def _toggle(self, candidate: Candidate[Imported]) -> None:
        taken = not candidate.taken
        for each in self._candidates:
            if each.row == candidate.row:  # One row of a manifest can name several people.
                each.taken = taken
        self.choices = replace(self.choices, rows={**self.choices.rows, candidate.row: taken})
        self.refresh()

    def _import_ticked(self) -> None:
        if self._preview.taken:
            self._finish()
        else:
            self.show_message("No row is ticked. Tap the rows to take, or check the columns and the types.")


def _sentence(text: str) -> str:
    return f"{text[0].upper()}{text[1:]}."
