"""`mci-tablet sheets`: write sheets and logs as a PDF, blank or filled."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

import msgspec

from mci_tablet.errors import Problem
from mci_tablet.files import write_bytes
from mci_tablet.logbook import read_incident
from mci_tablet.paper.catalog import kit_pdf, sheet_numbers, sheets_pdf
from mci_tablet.paper.document import Pdf
from mci_tablet.paper.ics.plan import plan_pdf
from mci_tablet.paper.source import Source
from mci_tablet.planning.plan import SUFFIX, read_plan
from mci_tablet.settings import DataFolder, Settings


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", type=Path, nargs="?", metavar="FILE", help="the incident, or event plan, to fill them from"
    )
    pdf_arguments(parser)
    only = "such as 1,5B,ICS-201; also first, worksheet, briefing, org, flow, site, plan, methods, maps, slips, tags"
    parser.add_argument("--only", metavar="NUMBERS", help=f"{only} (default: the MCI kit)")
    parser.add_argument("--profile", metavar="NAME", help="for blank sheets (default: this tablet's)")


def run(args: Namespace) -> int:
    data_folder = DataFolder()
    if args.file and args.file.suffix.lower() == SUFFIX:
        source = Source(data_folder.profile(args.profile or ""), settings(data_folder, args))
        return save(plan_pdf(read_plan(args.file), source, args.only), args)
    incident = read_incident(args.file) if args.file else None
    if incident and args.profile not in (None, incident.profile.name):
        raise Problem(f'{args.file} prints with its own profile, "{incident.profile.name}". Leave out --profile.')
    profile = incident.profile if incident else data_folder.profile(args.profile or "")
    source = Source(profile, settings(data_folder, args), incident)
    if args.only is None:
        return save(kit_pdf(source), args)
    return save(sheets_pdf(source, sheet_numbers(profile, args.only.strip(", ").split(","))), args)


def pdf_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="OUT.pdf", help="the PDF to write")
    parser.add_argument("--paper", type=str.lower, choices=("letter", "a4"), help="default: this tablet's")


def settings(data_folder: DataFolder, args: Namespace) -> Settings:
    return msgspec.structs.replace(data_folder.settings, paper=args.paper or data_folder.settings.paper)


def save(pdf: Pdf, args: Namespace) -> int:
    if args.output.suffix.lower() == ".mci" or (args.file and args.output.resolve() == args.file.resolve()):
        raise Problem(f"{args.output} is an incident's name. Give the PDF another, so that no record is lost.")
    write_bytes(args.output, pdf.data)
    for warning in pdf.warnings:
        print(f"Warning: {warning}", file=sys.stderr)
    return 0
