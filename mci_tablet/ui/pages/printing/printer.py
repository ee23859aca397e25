"""Choosing the printer, copies and sides by touch, in place of the system's small dialog."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from mci_tablet.incident.text import plural
from mci_tablet.paper.document import Pdf
from mci_tablet.ui.pages.printing.spool import PrintJob, send
from mci_tablet.ui.shell.memory import Memo
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import BUTTON, CENTER, GLOVE, WIDE_GAP, Button, Label, Row, Rows, column, row
from mci_tablet.ui.widgets.jobs import Job

MOST_COPIES = 99


class PrinterPage(Page):
    def __init__(
        self, session: Session, pdf: Pdf, page: int, printers: Sequence[str], sent: Callable[[str], None]
    ) -> None:
        super().__init__(session, "Print")
        self._pdf, self._printers, self._sent = pdf, printers, sent
        last = session.memory[Memo.PRINTER]
        self.job = PrintJob(last if last in printers else printers[0], two_sided=pdf.pages > 1 and not pdf.single_use)
        self._list = Rows("Printers", height=BUTTON)
        self._copies = Label(font_size=30, bold=True, align=CENTER, height=BUTTON)
        self._choices = {
            ("two_sided", False): Button("One side"),
            ("two_sided", True): Button("Both sides"),
            ("page", None): Button("All pages"),
            ("page", page): Button(f"Only page {page + 1}"),
        }
        for (field, value), button in self._choices.items():
            button.tap = partial(self._change, **{field: value})
        fewer = Button("One fewer", lambda: self._change(copies=max(1, self.job.copies - 1)), repeats=True)
        more = Button("One more", lambda: self._change(copies=min(MOST_COPIES, self.job.copies + 1)), repeats=True)
        self._print = Button("Print now", self._send, tone="primary", size=GLOVE, font_size=30)
        buttons = list(self._choices.values())
        options = column(row(fewer, self._copies, more), row(*buttons[:2]), row(*buttons[2:]), None, self._print)
        self.add(row((self._list, 2), (options, 3), gap=WIDE_GAP, folds=True))

    def refresh(self) -> None:
        job = self.job
        self._list.fill(
            [
                Row(name, tap=partial(self._change, printer=name), tone="picked" if name == job.printer else "")
                for name in self._printers
            ]
        )
        self._copies.set("1 copy" if job.copies == 1 else f"{job.copies} copies")
        for (field, value), button in self._choices.items():
            button.set(tone="picked" if getattr(job, field) == value else "plain")
        sides = len(self._pdf.two_sided()) // 2 if job.two_sided else self._pdf.pages
        self._print.set(hint=f"{plural(job.copies * (sides if job.page is None else 1), 'sheet')} of paper")

    def _change(self, **changes: Any) -> None:
        job = replace(self.job, **changes)
        if self._pdf.single_use and (job.copies > 1 or job.two_sided):
            self.show_message("Tags print once, on one side, so that no two victims get the same number.")
            return
        self.job = job
        self.refresh()

    def _send(self) -> None:
        def done(_: None) -> None:
            self.session.memory[Memo.PRINTER] = self.job.printer
            self.leave()
            self._sent(f"Sent to {self.job.printer}.")

        self.push(Job(self.touch_window, f"Printing on {self.job.printer}", partial(send, self._pdf, self.job), done))
