"""Handing a PDF to the system's printers. All of it may block, so it runs on another thread."""

import shutil
import subprocess
from dataclasses import dataclass

from PySide6.QtCore import QMarginsF, QRectF
from PySide6.QtGui import QPageSize, QPainter
from PySide6.QtPrintSupport import QPrinter, QPrinterInfo

from mci_tablet.errors import Problem
from mci_tablet.paper.document import Pdf
from mci_tablet.paper.pages import arranged, page_size
from mci_tablet.ui.pages.printing.viewer import page_image
from mci_tablet.ui.widgets.jobs import Progress

DPI = 300
_INSTEAD = "Nothing was printed. Check the printer, or save the PDF instead."


@dataclass(frozen=True)
class PrintJob:
    printer: str
    copies: int = 1
    two_sided: bool = False
    page: int | None = None  # Only this one.


def find_printers() -> list[str]:
    """The system's default first."""
    default = QPrinterInfo.defaultPrinterName()
    return sorted(QPrinterInfo.availablePrinterNames(), key=lambda name: (name != default, name.casefold()))


def send(pdf: Pdf, job: PrintJob, progress: Progress) -> None:
    """CUPS takes the PDF as it is, in one piece. Windows cannot, so there each page is painted through Qt."""
    data, pages = pdf.data, [job.page] if job.page is not None else list[int | None](range(pdf.pages))
    if job.two_sided and job.page is None:
        pages = pdf.two_sided()
    if len(pages) != pdf.pages:
        data = arranged(data, pages)
    progress(0)
    if lp := shutil.which("lp"):
        _send_to_cups(lp, data, pdf.title, job)
    else:
        _paint(data, len(pages), pdf.title, job, progress)


def _is_a4(data: bytes) -> bool:
    return min(page_size(data, 0)) < 600


def _send_to_cups(lp: str, data: bytes, title: str, job: PrintJob) -> None:
    options = [
        f"media={'A4' if _is_a4(data) else 'Letter'}",
        f"sides={'two-sided-long-edge' if job.two_sided else 'one-sided'}",
        "collate=true",
        "print-scaling=none",  # Shrunk to fit, rows would be under 9 mm.
    ]
    name = "".join(filter(str.isprintable, title))[:60]
    command = [lp, "-d", job.printer, "-n", str(job.copies), "-t", name, "-o", " ".join(options)]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=60, check=False)
    except (OSError, subprocess.TimeoutExpired) as error:
        raise Problem(f"The print service does not answer. {_INSTEAD}") from error
    if done.returncode:
        why = done.stderr.decode(errors="replace").strip().removeprefix(f"{lp}: ").removeprefix("lp: ").rstrip(".")
        raise Problem(f"{job.printer} did not take the job: {why}. {_INSTEAD}")


def _paint(data: bytes, pages: int, title: str, job: PrintJob, progress: Progress) -> None:
    known = QPrinterInfo.printerInfo(job.printer)
    if known.isNull():
        raise Problem(f"{job.printer} is no longer there. {_INSTEAD}")
    printer = QPrinter(known, QPrinter.PrinterMode.HighResolution)
    printer.setDocName(title)
    printer.setPageSize(QPageSize(QPageSize.PageSizeId.A4 if _is_a4(data) else QPageSize.PageSizeId.Letter))
    printer.setFullPage(True)
    printer.setPageMargins(QMarginsF())
    printer.setDuplex(QPrinter.DuplexMode.DuplexLongSide if job.two_sided else QPrinter.DuplexMode.DuplexNone)
    printer.setCollateCopies(True)
    repeats = 1 if printer.supportsMultipleCopies() else job.copies
    printer.setCopyCount(job.copies // repeats)
    painter = QPainter()
    if not painter.begin(printer):
        raise Problem(f"{job.printer} did not take the job. {_INSTEAD}")
    try:
        painter.setRenderHint(QPainter.RenderHint.LosslessImageRendering)
        for done, page in enumerate([*range(pages)] * repeats):
            progress(done / (pages * repeats))
            if done and not printer.newPage():
                raise Problem(f"{job.printer} stopped part way. Check the printer, or save the PDF instead.")
            image = page_image(data, page, DPI / 72, upright=True)  # Over 20 MB, so one at a time.
            scale = printer.resolution() / DPI
            painter.drawImage(QRectF(0, 0, image.width() * scale, image.height() * scale), image)
    except Exception:
        printer.abort()
        raise
    finally:
        painter.end()
    if printer.printerState() is QPrinter.PrinterState.Error:
        raise Problem(f"{job.printer} reported a fault. Check what came out, or save the PDF instead.")
