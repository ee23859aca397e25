"""`mci-tablet seal`: write an encrypted copy of an incident."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from mci_tablet.errors import Problem
from mci_tablet.link.copies import Copy
from mci_tablet.link.metadata import codes_or_new
from mci_tablet.settings import DataFolder
from mci_tablet.store.file import IncidentFile
from mci_tablet.store.layout import SEALED_SUFFIX
from mci_tablet.store.sealed import is_sealed, write_sealed


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="the incident")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="OUT", help=f"such as crash{SEALED_SUFFIX}")


def run(args: Namespace) -> int:
    if args.output.is_file() and not is_sealed(args.output):
        raise Problem(f"{args.output} is there already and is not a sealed copy. Choose another name.")
    copy = Copy.of_file(args.file)
    codes = copy.codes
    if not codes:
        with IncidentFile(args.file) as file:
            codes = codes_or_new(file)
    write_sealed(args.output, copy.founding + copy.rest, codes, DataFolder().settings.agency_key)
    print(f"code: {codes[0]}")
    return 0
