"""`mci-tablet` and `mci-tablet open`: show the app."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from mci_tablet.settings import DataFolder
from mci_tablet.ui.startup import launch


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="an incident")


def run(args: Namespace) -> int:
    return launch.run(DataFolder(), getattr(args, "file", None))
