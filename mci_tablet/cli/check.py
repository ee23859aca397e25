"""`mci-tablet check`: verify an incident file, and recover a damaged one."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from mci_tablet.errors import Damaged, Problem
from mci_tablet.link.status import entry_count
from mci_tablet.settings import DataFolder
from mci_tablet.store.backups import Backups
from mci_tablet.store.damage import FileReport, examine, plan_recovery
from mci_tablet.store.sealed import Locked


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", type=Path, metavar="FILE", help="an incident or a sealed backup, which is left as it was"
    )
    parser.add_argument(
        "--recover", type=Path, metavar="OUT", help="write what is sound in FILE and its backups to this new file"
    )


def run(args: Namespace) -> int:
    if args.recover and args.recover.exists():
        raise Problem(f"{args.recover} exists already. Name a new file for what is recovered.")
    data_folder = DataFolder()
    settings = data_folder.settings
    try:
        report = examine(args.file, settings.agency_keys)
    except Locked as error:
        raise Problem(f"{args.file} is a sealed copy, and needs its code. Use mci-tablet merge.") from error
    if not report.damage and not args.recover:
        _report_sound(report)
        return 0
    recovery = plan_recovery(report, Backups(data_folder.folder, settings.backup_folder, settings.agency_keys))
    if not recovery.entries:
        raise Damaged(f"{report.damage} {recovery.words}")
    if not args.recover:
        raise Damaged(f"{report.damage} {recovery.words} To save what is sound as a new file, add --recover OUT.")
    recovery.save_as(args.recover, data_folder.profile())
    print(f"{report.damage} {recovery.words} Wrote {args.recover}.".strip())
    return 0


def _report_sound(report: FileReport) -> None:
    print(f"{report.path} is sound: {entry_count(len(report.sound))} verified.")
    if report.wal_is_missing:
        print("It was copied while in use, without the -wal file beside it, so later entries may be missing.")
    if newer := report.from_newer_release:
        print(f"Kept but not shown, as a newer release made them: {entry_count(newer)}.")
