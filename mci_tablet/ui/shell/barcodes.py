"""Sends a barcode, from a scanner or from the camera, to the page that it is for."""

from functools import partial

from mci_tablet.clock import SystemClock
from mci_tablet.errors import Problem
from mci_tablet.scanning.licenses import Holder
from mci_tablet.scanning.scans import LinkedTag, Scan, read_scan
from mci_tablet.ui.shell.main_window import MainWindow
from mci_tablet.ui.widgets import Notice


def use_barcode(window: MainWindow, text: str) -> None:
    try:
        scan = read_scan(text, SystemClock().wall().date())
    except Problem as problem:
        window.show_message(str(problem))
    else:
        use_scan(window, scan)


def use_scan(window: MainWindow, scan: Scan) -> None:
    session = window.session
    if isinstance(scan, Holder):
        session.pages.offer_license(scan)
    elif not isinstance(scan, LinkedTag):
        window.scanned(scan)
    elif session.has_incident and session.incident.victims.find(scan.tag):
        window.scanned(scan.tag)
    else:
        lines = [f"This barcode holds a link: {scan.link[:200]}", "Use the id at its end if the tag shows the same."]
        use = f"Use {scan.tag}", partial(window.scanned, scan.tag)
        window.push(Notice(window, f"Is the tag {scan.tag}?", lines, use))
