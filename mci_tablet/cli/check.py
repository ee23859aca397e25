"""mci-tablet check"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from mci_tablet.errors import Damaged, Problem
from mci_tablet.link.sealed_copy import is_sealed
from mci_tablet.link.status import entries
from mci_tablet.settings import DataFolder
from mci_tablet.store.backups import Backups
from mci_tablet.store.damage import Findings, examine, plan_recovery


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="an incident, which is left as it was")
    parser.add_argument(
        "--recover", type=Path, metavar="OUT", help="write what is sound in FILE and its backups to this new file"
    )


def run(args: Namespace) -> int:
    if args.recover and args.recover.exists():
        raise Problem(f"{args.recover} exists already. Name a new file for what is recovered.")
    findings = examine(args.file)
    if not findings.damage and not args.recover:
        _report_sound(findings)
        return 0
    if findings.damage and is_sealed(args.file):
        raise Problem(f"{args.file} is a sealed copy, which is checked when it is opened. Use mci-tablet merge.")
    data_folder = DataFolder()
    recovery = plan_recovery(findings, Backups(data_folder.folder, data_folder.settings.backup_folder))
    if not recovery.entries:
        raise Damaged(f"{findings.damage} {recovery.words}")
    if not args.recover:
        raise Damaged(f"{findings.damage} {recovery.words} To save what is sound as a new file, add --recover OUT.")
    recovery.save_as(args.recover, data_folder.profile())
    print(f"{findings.damage} {recovery.words} Wrote {args.recover}.".strip())
    return 0


def _report_sound(findings: Findings) -> None:
    print(f"{findings.path} is sound: {entries(len(findings.sound))} verified.")
    if findings.parted_from_log:
        print("It was copied while in use, without the -wal file beside it, so later entries may be missing.")
    if newer := findings.from_newer_release:
        print(f"Kept but not shown, as a newer release made them: {entries(newer)}.")
