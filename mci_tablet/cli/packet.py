"""`mci-tablet packet`: write an incident's packet as a PDF."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from mci_tablet.cli.sheets import pdf_arguments, save, settings
from mci_tablet.logbook import read_incident
from mci_tablet.paper.packet import packet_pdf
from mci_tablet.settings import DataFolder


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="an incident")
    pdf_arguments(parser)
    parser.add_argument("--no-names", action="store_true", help="leave out people's names and free notes")


def run(args: Namespace) -> int:
    return save(packet_pdf(read_incident(args.file), settings(DataFolder(), args), names=not args.no_names), args)
