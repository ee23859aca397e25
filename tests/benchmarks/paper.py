"""The blank kit and the packet, beside bare ReportLab drawing the same text."""

import subprocess
import sys
from functools import partial
from io import BytesIO
from unittest.mock import patch

from reportlab.pdfgen.canvas import Canvas as PdfWriter

from mci_tablet.paper import fonts
from mci_tablet.paper.canvas import Canvas
from mci_tablet.paper.packet import packet_pdf
from mci_tablet.settings import Settings
from tests.benchmarks.figures import Figure, scaling, seconds
from tests.benchmarks.incidents import busy_file, busy_logbook


def command(*args):
    return seconds(lambda: subprocess.run([sys.executable, "-m", "mci_tablet", *map(str, args)], check=True), runs=3)


def bare(lines, pages):
    """The packet's own lines, already wrapped and placed, in one font with no rules or colors."""
    canvas, each = PdfWriter(BytesIO(), pageCompression=1), len(lines) // pages + 1
    for start in range(0, len(lines), each):
        canvas.setFont(fonts.lato(False), 9)
        for line, x, y in lines[start : start + each]:
            canvas.drawString(x, y, line)
        canvas.showPage()
    canvas.save()


def measure(folder):
    out, settings = folder / "out.pdf", Settings()
    yield Figure("Blank kit, whole command", command("sheets", "-o", out), "s", most=1)
    whole = command("packet", busy_file(folder / "1000.mci", 1000), "-o", out)
    yield Figure("Packet of 1,000 victims, whole command", whole, "s", most=3)

    incidents = {victims: busy_logbook(victims).incident for victims in (500, 1000, 5000)}
    with patch.object(Canvas, "write", autospec=True, side_effect=Canvas.write) as written:
        pages = packet_pdf(incidents[1000], settings).pages
    lines = [call.args[1:4] for call in written.call_args_list]
    written.reset_mock()
    draw = {n: partial(packet_pdf, one, settings) for n, one in incidents.items()}
    floor, what = seconds(lambda: bare(lines, pages), runs=3), f"bare ReportLab, the same {len(lines):,} lines"
    yield Figure(
        f"Packet of 1,000 victims, drawing its {pages} pages",
        seconds(draw[1000], runs=3),
        "s",
        floor,
        what,
        most_times=4,
    )
    yield scaling("Packet of 5,000 victims, drawing", draw[500], draw[5000])
