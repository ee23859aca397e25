"""`mci-tablet demo`: show a drill that is under way, or write its packet and pictures."""

import tempfile
from argparse import ArgumentParser, Namespace
from pathlib import Path

from mci_tablet.files import make_folder, write_bytes
from mci_tablet.logbook import read_incident
from mci_tablet.scripting.demo import set_up_demo
from mci_tablet.ui.startup import launch


def arguments(parser: ArgumentParser) -> None:
    about = "open no window: write the packet and a picture of each tab into this folder"
    parser.add_argument("-o", "--output", type=Path, metavar="FOLDER", help=about)


def run(args: Namespace) -> int:
    with tempfile.TemporaryDirectory(prefix="mci-demo-", ignore_cleanup_errors=True) as apart:
        data_folder, file = set_up_demo(Path(apart))
        if launch.has_display() and not args.output:
            return launch.run(data_folder, file)
        launch.application()
        from mci_tablet.paper.packet import packet_pdf
        from mci_tablet.ui.startup.screenshots import picture_tabs

        folder = make_folder(args.output) if args.output else Path(tempfile.mkdtemp(prefix="mci-demo-"))
        write_bytes(folder / "packet.pdf", packet_pdf(read_incident(file), data_folder.settings, names=True).data)
        picture_tabs(data_folder, file, folder)
    print(f"The demo's packet and a picture of each tab are in {folder}")
    return 0
