"""`mci-tablet play`: record a script's actions into an incident."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from mci_tablet.scripting.script import play, read_script
from mci_tablet.settings import DataFolder
from mci_tablet.store.file import IncidentFile, read_records


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("script", type=Path, metavar="SCRIPT", help="JSON Lines, one action a line")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="FILE", help="a new or existing incident")


def run(args: Namespace) -> int:
    lines, exists = read_script(args.script), args.output.exists()
    played = play(lines, read_records(args.output) if exists else (), profiles=DataFolder().profile)
    if exists:
        with IncidentFile(args.output) as file:
            file.append(played.records)
    else:
        IncidentFile.create(args.output, played.records)
    for refusal in played.refusals:
        print(refusal, file=sys.stderr)
    return 1 if played.refusals else 0
