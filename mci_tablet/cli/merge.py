"""`mci-tablet merge`: add the entries of another copy to an incident."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from mci_tablet.encryption.codes import read_code_or_key
from mci_tablet.errors import Problem
from mci_tablet.link.copies import Copy, DifferentIncident, merge
from mci_tablet.link.metadata import codes_of
from mci_tablet.link.status import entry_count
from mci_tablet.logbook import Logbook
from mci_tablet.settings import DataFolder
from mci_tablet.store.file import IncidentFile
from mci_tablet.store.sealed import Locked


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="the incident to add to")
    parser.add_argument("other", type=Path, metavar="OTHER", help="a plain or sealed copy, which is left as it was")
    parser.add_argument("--code", help="a join code or an earlier agency key, for a sealed copy that stays shut")
    parser.add_argument(
        "--join", action="store_true", help="make two different incidents one, for good; or make FILE, if there is none"
    )


def run(args: Namespace) -> int:
    settings, given = DataFolder().settings, [read_code_or_key(args.code)] if args.code is not None else []
    if args.join and not args.file.exists():
        copy = _read(args.other, given or [*settings.agency_keys])
        copy.save_as(args.file)
        print(f"Made {args.file} with {entry_count(copy.holds.count)}.")
        return 0
    with IncidentFile(args.file, write=False) as file:
        known = codes_of(file)
    copy = _read(args.other, given or [*known, *settings.agency_keys])
    with Logbook.open(args.file, tablet=settings.tablet) as logbook:
        try:
            added = merge(logbook, copy, unite=args.join)
        except DifferentIncident as error:
            raise Problem(
                f"{args.other} is a different incident from {args.file}. To make the two one, add --join."
            ) from error
    print(f"Added {entry_count(added)} to {args.file}.")
    return 0


def _read(path: Path, secrets: list[str]) -> Copy:
    try:
        return Copy.of_file(path, secrets)
    except Locked as error:
        raise Problem(f"{error} Give the right one with --code.") from error
