"""mci-tablet import"""

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

from mci_tablet.errors import Problem
from mci_tablet.importers.directory import Preview
from mci_tablet.importers.hospitals import HospitalList
from mci_tablet.importers.units import preview_units
from mci_tablet.settings import DataFolder, ListedHospital, ListedUnit


def arguments(parser: ArgumentParser) -> None:
    parser.add_argument("kind", choices=("hospitals", "units"), help="which directory to fill")
    parser.add_argument("file", type=Path, metavar="FILE", help="CSV, TSV or xlsx: your own list, or HIFLD's or CMS's")
    parser.add_argument("--state", default="", metavar="ST", help="only the hospitals of this state")
    parser.add_argument("--county", default="", metavar="NAME", help="only the hospitals of this county")
    parser.add_argument("--dry-run", action="store_true", help="show what would be imported, and save nothing")
    parser.add_argument("--json", action="store_true", help="print the rows and those left out as JSON")


def run(args: Namespace) -> int:
    data_folder = DataFolder()
    preview: Preview[Any]
    if args.kind == "hospitals":
        preview = HospitalList(args.file).preview(data_folder.settings.hospitals, args.state, args.county)
    elif args.state or args.county:
        raise Problem("--state and --county choose among hospitals, not units.")
    else:
        preview = preview_units(args.file, data_folder.settings.units, data_folder.profile().kinds)
    if preview.rows and not args.dry_run:
        data_folder.change(**{args.kind: preview.directory})
    if args.json:
        skipped = [remark._asdict() for remark in preview.skipped]
        rows = [_fields(listed) for listed in preview.rows]
        print(json.dumps({"rows": rows, "skipped": skipped, "notes": preview.notes}, ensure_ascii=False))
    if not preview.rows:
        why = "".join(f" Row {remark.row}: {remark.reason}." for remark in preview.skipped[:3])
        raise Problem(f"{args.file} has no {args.kind} that can be imported.{why}")
    if not args.json:
        lines = [f"{listed.name}: {listed.summary}".rstrip(": ") for listed in preview.rows]
        lines += (f"Left out, row {row}{f' ({name})' if name else ''}: {why}." for row, name, why in preview.skipped)
        saved = "Nothing was saved" if args.dry_run else "Saved"
        print(*lines, *preview.notes, f"{saved}: {preview.summary}.", sep="\n")
    return 0


def _fields(listed: ListedHospital | ListedUnit) -> dict[str, object]:
    """Those of a script's `hospital` or `unit` action."""
    if isinstance(listed, ListedUnit):
        return {"unit": listed.unit, "type": listed.type, "agency": listed.agency}
    fields = {name: getattr(listed, name) for name in ("name", "minutes", "has", "air_minutes", "phone", "directions")}
    return fields | {"address": listed.full_address}
