"""Making a PDF in the background, looking through it, and saving it."""

from collections.abc import Callable
from datetime import datetime
from functools import partial
from pathlib import Path

from mci_tablet.errors import Problem
from mci_tablet.files import cause, unused, write_bytes
from mci_tablet.paper.document import PageProgress, Pdf
from mci_tablet.ui.pages.printing.printer import PrinterPage
from mci_tablet.ui.pages.printing.spool import find_printers
from mci_tablet.ui.pages.printing.viewer import PageView
from mci_tablet.ui.shell.memory import Memo
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, WIDE_GAP, Button, Menu, NumberPrompt, Row, column, jobs, row
from mci_tablet.ui.widgets.file_picker import FilePrompt


def show_pdf(session: Session, title: str, make: Callable[[PageProgress], Pdf], pages: int = 10) -> None:
    """`make` runs on another thread, so it must not read the live incident. About that many `pages` are expected."""

    def work(progress: jobs.Progress) -> Pdf:
        return make(lambda page, _: progress(page / max(pages + 1, page + 1)))

    def done(pdf: Pdf) -> None:
        session.window.push(PdfPreview(session, title, pdf))
        if pdf.warnings:
            session.window.show_message(" ".join(pdf.warnings))

    session.window.push(jobs.Job(session.window, f"Making: {title}", work, done))


class PdfPreview(Page):
    def __init__(self, session: Session, title: str, pdf: Pdf) -> None:
        super().__init__(session, title)
        self.pdf, self._title = pdf, title
        self.holds_entry = pdf.single_use  # Any other can be made again.
        self.view = view = PageView(pdf, self.refresh)
        self._where = Button("", self._jump, "go to…", tone="quiet", width=120)
        self._zoom = Button("", view.next_zoom, width=120)
        back = Button("Previous", lambda: view.turn(-1), "←", repeats=True)
        onward = Button("Next", lambda: view.turn(1), "→", repeats=True)
        save = Button("Save", self._ask_where, "folder or USB", size=GLOVE, font_size=30)
        printing = Button("Print", self._find_printers, "pick a printer", tone="primary", size=GLOVE, font_size=30)
        controls = column(
            *(row(*pair, gap=WIDE_GAP) for pair in ((back, onward), (self._where, self._zoom), (save, printing)))
        )
        self.add(row((view, 5), (controls, 3), gap=WIDE_GAP, folds=True))

    def refresh(self) -> None:
        page = self.view.page
        sheet = next(name for name, first in reversed(self.pdf.contents) if first <= page)
        once = "Each number is printed once. For more, make a new batch."
        self.heading.set(self._title, once if self.pdf.single_use else sheet)
        self._where.set(f"Page {page + 1} of {self.pdf.pages}")
        self._zoom.set("Whole page" if self.view.closest else "Zoom in")

    def _jump(self) -> None:
        def keyed(number: int | None) -> None:
            self.view.show_page((number or 1) - 1)

        by_number = partial(
            NumberPrompt, self.touch_window, "Which page?", keyed, least=1, most=self.pdf.pages, unknown=""
        )
        if len(self.pdf.contents) == 1:
            self.push(by_number())
            return
        rows = [
            Row(name, f"page {first + 1}", partial(self.view.show_page, first)) for name, first in self.pdf.contents
        ]
        self.push(
            Menu(self.touch_window, "Go to", [Row("Key a page number", tap=lambda: self.push(by_number())), *rows])
        )

    def _find_printers(self) -> None:
        def found(printers: list[str]) -> None:
            if printers:
                self.push(PrinterPage(self.session, self.pdf, self.view.page, printers, self._sent))
            else:
                self.show_message("This tablet has no printer set up. Tap Save, and print the file somewhere else.")

        self.push(jobs.Job(self.touch_window, "Looking for printers", lambda _: find_printers(), found))

    def _ask_where(self) -> None:
        last = self.session.memory[Memo.PDF_FOLDER]
        self.push(FilePrompt(self.touch_window, "Save the PDF in", self._save, start=Path(last) if last else None))

    def _save(self, folder: Path) -> None:
        pdf = self.pdf

        def work(progress: jobs.Progress) -> Path:
            try:
                path = unused(folder, f"{datetime.now().astimezone():%Y-%m-%d %H%M} {pdf.title}", ".pdf")
            except OSError as error:
                raise Problem(f"Cannot write in {folder}: {cause(error)}. Nothing was saved.") from error
            progress(0.5)
            write_bytes(path, pdf.data)
            return path

        def saved(path: Path) -> None:
            self.session.memory[Memo.PDF_FOLDER] = str(folder)
            self._sent(f"Saved as {path}")

        self.push(jobs.Job(self.touch_window, "Saving", work, saved))

    def _sent(self, message: str) -> None:
        if self.pdf.single_use:
            self.leave()
        self.show_message(message, warn=False)
