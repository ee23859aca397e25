"""The Export page: the workbook, the roster, the board and the handoff."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from mci_tablet.errors import Problem
from mci_tablet.exporters.formats import Format, export
from mci_tablet.exporters.handoff import handoff_csv
from mci_tablet.files import unused, write_bytes
from mci_tablet.incident import actions as do
from mci_tablet.incident import events as ev
from mci_tablet.incident.privacy import without_names
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import plural, spaced
from mci_tablet.reports.finding import walk_ins_outside_the_tally
from mci_tablet.reports.handoff import HandoffRow, handoff, new_or_changed
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, WIDE_GAP, Button, Label, Menu, Row, row
from mci_tablet.ui.widgets.file_picker import FilePrompt
from mci_tablet.ui.widgets.jobs import Job, Progress

_LONGEST_FOLDER = 60  # Of a longer path, the drive and the end are shown.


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
            big("Handoff", self._ask_whom, "for patient tracking"),
            gap=WIDE_GAP,
            folds=True,
        )
        self.tools.append((self._switch, 0))
        self.add(formats, self._status)

    def refresh(self) -> None:
        self._switch.set(hint="off" if self._names else "ON", tone="plain" if self._names else "current")
        private = sum(victim.private for victim in self.incident.victims.watched)
        holds = "Names and all typed text are left out."
        if self._names:
            holds = "Names are included, and the file is not encrypted."
            holds += f" Marked DO NOT DISCLOSE: {private}." if private else ""
        if walk_ins := len(walk_ins_outside_the_tally(self.incident)):
            holds += f" The roster leaves out {plural(walk_ins, 'named walk-in')}; the handoff does not."
        if self._saved:
            folder = str(self._saved.parent)
            folder = folder if len(folder) <= _LONGEST_FOLDER else f"{folder[:3]}…{folder[4 - _LONGEST_FOLDER :]}"
            self._status.set(f"Saved as {self._saved.name}", f"In {folder}. {holds}", "picked")
        else:
            self._status.set("Tap a format, then pick a folder or a drive.", holds, "card")

    def _flip(self) -> None:
        self._names, self._saved = not self._names, None
        self.refresh()

    def _ask(self, format: Format) -> None:
        self._ask_where(partial(self._export, format))

    def _ask_where(self, save: Callable[[Path], None]) -> None:
        start = self._saved.parent if self._saved else None
        self.push(FilePrompt(self.touch_window, "Where should it go?", save, start=start))

    def _ask_whom(self) -> None:
        everyone, changed = (partial(self._ask_where, partial(self._hand_over, only)) for only in (False, True))
        if not (last := self.incident.ledger(ev.HandedOver).latest()):
            everyone()
            return
        walk_ins = len(walk_ins_outside_the_tally(self.incident))
        whom = plural(len(self.incident.victims), "victim") + (
            f" and {plural(walk_ins, 'walk-in')}" if walk_ins else ""
        )
        rows = [
            Row("Only the new or changed", f"since the handoff at {last.stamp.time}", changed),
            Row("Everyone", whom, everyone),
        ]
        self.push(Menu(self.touch_window, "Hand over whom?", rows))

    def _file_name(self, kind: str = "") -> str:
        drill, names = "DRILL" if self.incident.drill else "", "" if self._names else "no names"
        return spaced(drill, self.incident.name[:40], kind, names)

    def _hand_over(self, only_changed: bool, folder: Path) -> None:
        entries, names = list(self.incident.entries.values()), self._names
        name = self._file_name("handoff changes" if only_changed else "handoff")

        def work(progress: Progress) -> tuple[Path, list[HandoffRow]]:
            incident = Incident(entries)
            rows = handoff(incident if names else without_names(incident))
            if only_changed:
                rows = new_or_changed(incident, rows)
            if not rows:
                why = "is new or changed since the last handoff" if only_changed else "is counted yet"
                raise Problem(f"Nobody {why}. No file was written.")
            progress(1)  # The last chance to cancel.
            write_bytes(path := unused(folder, name, ".csv"), handoff_csv(rows))
            return path, rows

        def done(result: tuple[Path, list[HandoffRow]]) -> None:
            path, rows = result
            self.do(do.RecordHandoff({row.key: row.checksum for row in rows}))
            self._done(path)

        self.push(Job(self.touch_window, "Exporting", work, done))

    def _export(self, format: Format, folder: Path) -> None:
        entries, names = list(self.incident.entries.values()), self._names
        rows = len(entries) + 2 * len(self.incident.victims)  # About as many as the workbook has.
        name = self._file_name()

        def work(progress: Progress) -> Path:
            data = export(Incident(entries), format, names, lambda written: progress(0.9 * written / rows))
            progress(1)  # The last chance to cancel.
            write_bytes(path := unused(folder, name, f".{format}"), data)
            return path

        self.push(Job(self.touch_window, "Exporting", work, self._done))

    def _done(self, path: Path) -> None:
        self._saved = path
        self.session.changed.emit()
