"""`mci-tablet export`: write an incident's board or roster."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import get_args

from mci_tablet.errors import Problem
from mci_tablet.exporters.formats import Format, export
from mci_tablet.files import cause, is_closed_pipe, write_bytes
from mci_tablet.logbook import read_incident

FORMATS: tuple[Format, ...] = get_args(Format)


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="an incident")
    formats = (
        "json: the board; csv: the roster; xlsx: the roster and logs; handoff: a CSV for a patient-tracking system "
        "(default: by OUT's ending, else json)"
    )
    parser.add_argument("--format", choices=FORMATS, help=formats)
    parser.add_argument("-o", "--output", type=Path, metavar="OUT", help="the file to write (default: standard output)")
    parser.add_argument("--no-names", action="store_true", help="leave out people's names and free notes")


def run(args: Namespace) -> int:
    out: Path | None = args.output
    by_ending: Format = next((name for name in FORMATS if out and out.suffix.lower() == f".{name}"), "json")
    format: Format = args.format or by_ending
    if out and (out.suffix.lower() == ".mci" or out.resolve() == args.file.resolve()):
        raise Problem(f"{out} names an incident, and an export never takes its place. Choose another name.")
    if not out and (not sys.stdout or (format == "xlsx" and sys.stdout.isatty())):
        raise Problem("Name a file to write, with -o.")
    data = export(read_incident(args.file), format, names=not args.no_names)
    if out:
        write_bytes(out, data)
        return 0
    try:
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
    except OSError as error:
        if is_closed_pipe(error):
            raise
        raise Problem(f"Cannot write the export: {cause(error)}.") from error
    return 0
