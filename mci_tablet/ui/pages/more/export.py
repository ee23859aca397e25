"""Export the roster and the logs."""

from functools import partial
from pathlib import Path

from mci_tablet.exporters.formats import Format, export
from mci_tablet.files import unused, write_bytes
from mci_tablet.incident.state import Incident
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, WIDE_GAP, Button, Label, row
from mci_tablet.ui.widgets.file_picker import FilePrompt
from mci_tablet.ui.widgets.jobs import Job, Progress


class ExportsPage(Page):
    holds_entry = False

    def __init__(self, session: Session) -> None:
        super().__init__(session, "Export", WIDE_GAP)
        self._names = True
        self._saved: Path | None = None
        self._switch = Button("No names", self._flip, width=240)
        self._status = Label(tone="card", bold=True, font_size=28, height=150)
        big = partial(Button, size=GLOVE, font_size=30, grows=True)
        formats = row(
            big("Excel workbook", partial(self._ask, "xlsx"), "roster, logs and timeline", tone="primary"),
            big("Roster as CSV", partial(self._ask, "csv"), "for patient care reports"),
            big("Board as JSON", partial(self._ask, "json"), "for other programs"),
            gap=WIDE_GAP,
            folds=True,
        )
        self.tools.append((self._switch, 0))
        self.add(formats, self._status)

    def refresh(self) -> None:
        self._switch.set(hint="off" if self._names else "ON", tone="plain" if self._names else "current")
        private = sum(victim.private for victim in self.incident.victims)
        holds = "Names and free notes are left out."
        if self._names:
            holds = "Names are included, and the file is not encrypted."
            holds += f" Marked DO NOT DISCLOSE: {private}." if private else ""
        saved = f"Saved as {self._saved}" if self._saved else "Tap a format, then pick a folder or a drive."
        self._status.set(saved, holds, "picked" if self._saved else "card")

    def _flip(self) -> None:
        self._names, self._saved = not self._names, None
        self.refresh()

    def _ask(self, format: Format) -> None:
        start = self._saved.parent if self._saved else None
        self.push(FilePrompt(self.touch_window, "Where should it go?", partial(self._export, format), start=start))

    def _export(self, format: Format, folder: Path) -> None:
        entries, names = list(self.incident.entries.values()), self._names
        rows = len(entries) + 2 * len(self.incident.victims)  # About as many as the workbook has.
        name = f"{'DRILL ' * self.incident.drill}{self.incident.name[:40]}{'' if names else ' no names'}"

        def work(progress: Progress) -> Path:
            data = export(Incident(entries), format, names, lambda written: progress(0.9 * written / rows))
            progress(1)  # The last chance to cancel.
            write_bytes(path := unused(folder, name, f".{format}"), data)
            return path

        self.push(Job(self.touch_window, "Exporting", work, self._done))

    def _done(self, path: Path) -> None:
        self._saved = path
        self.session.changed.emit()
