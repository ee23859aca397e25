"""`mci-tablet import`: read a list of hospitals or units into the tablet's directory, or of people into an incident."""

import json
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from dataclasses import replace
from pathlib import Path
from typing import Any

from msgspec.structs import asdict

from mci_tablet.errors import Problem
from mci_tablet.importers.hospitals import HospitalList
from mci_tablet.importers.people import ListedPerson, PeopleList, already_asked_for, asking_for
from mci_tablet.importers.preview import ImportChoices, ImportPreview, ListReader
from mci_tablet.importers.units import UnitList
from mci_tablet.incident.state import Incident
from mci_tablet.logbook import Logbook, read_incident
from mci_tablet.normalize import words
from mci_tablet.settings import DataFolder, ListedHospital, ListedUnit


def arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("kind", choices=("hospitals", "units", "people"), help="what the list holds")
    add("file", type=Path, metavar="LIST", help="CSV, TSV or xlsx: your own list, or a public one")
    add("--into", type=Path, metavar="FILE", help="the incident in which these people are asked for")
    add("--state", default="", metavar="ST", help="only the hospitals of this state")
    add("--county", default="", metavar="NAME", help="only the hospitals of this county")
    add("--include-doubtful", action="store_true", help="also take the rows that are left out as unclear")
    pairs: dict[str, Any] = {"action": "append", "default": [], "type": _pair}
    add("--column", metavar="HEADING=FIELD", help="say what a column holds, by its heading or number", **pairs)
    add("--type", metavar="WORD=MEANING", help="say what a word in the type column means", **pairs)
    add("--no-headings", action="store_true", help="the first row is not headings")
    add("--dry-run", action="store_true", help="show what would be imported, and save nothing")
    add("--json", action="store_true", help="print the rows and those left out as JSON")


def run(args: Namespace) -> int:
    if (args.state or args.county) and args.kind != "hospitals":
        raise Problem(f"--state and --county choose among hospitals, not {args.kind}.")
    if args.kind == "people":
        return _import_people(args)
    if args.into:
        raise Problem(f"--into is for people. A list of {args.kind} goes into this tablet's directory.")
    data_folder = DataFolder()
    reader: ListReader[Any]
    reader = HospitalList(args.file) if args.kind == "hospitals" else UnitList(args.file, data_folder.profile().kinds)
    preview = reader.preview(getattr(data_folder.settings, args.kind), _choices(args, reader))
    if preview.rows and not args.dry_run:
        data_folder.change(**{args.kind: preview.result})
    _report(preview, args)
    return 0


def _import_people(args: Namespace) -> int:
    def preview_for(incident: Incident) -> ImportPreview[ListedPerson]:
        reader = PeopleList(args.file, incident.opened.when.date())
        return reader.preview(already_asked_for(incident), _choices(args, reader))

    if not args.into:
        raise Problem("Name the incident that these people are asked for in, with --into FILE.")
    if args.dry_run:
        preview = preview_for(read_incident(args.into))
    else:
        with Logbook.open(args.into, tablet=DataFolder().settings.tablet) as logbook:
            preview = preview_for(logbook.incident)
            if preview.result:
                logbook.do(asking_for(preview.result))
    _report(preview, args)
    return 0


def _pair(text: str) -> tuple[str, str]:
    left, equals, right = text.rpartition("=")
    if not equals:
        raise ArgumentTypeError(f'"{text}" has no = in it')
    return left.strip(), right.strip().lower()


def _choices(args: Namespace, reader: ListReader[Any]) -> ImportChoices:
    choices = reader.first_choices()
    if args.no_headings:
        choices = replace(choices, has_headings=False)
    elif not all(heading.isdecimal() for heading, _ in args.column):
        choices = replace(choices, has_headings=True)
    file_columns = reader.columns(choices)
    known = {words(column.heading): at for at, column in enumerate(file_columns)}
    known |= {str(at + 1): at for at in range(len(file_columns))}
    columns = dict(choices.columns)
    for heading, field in args.column:
        if words(heading) not in known:
            raise Problem(f'{args.file} has no column "{heading}".')
        if field and field not in reader.headings.fields:
            raise Problem(f'There is no field "{field}". Choose from: {", ".join(reader.headings.fields)}.')
        columns[known[words(heading)]] = field
    choices = replace(
        choices, columns=columns, take_doubtful=args.include_doubtful, state=args.state, county=args.county
    )
    for word, meaning in args.type:
        if meaning not in reader.meanings:
            raise Problem(f'A type cannot mean "{meaning}". Choose from: {", ".join(reader.meanings)}.')
        if not any(words(row.cells.get("type", "")) == words(word) for row in reader.table(choices).rows):
            raise Problem(f'{args.file} has no row of the type "{word}".')
    return replace(choices, types={words(word): meaning for word, meaning in args.type})


def _report(preview: ImportPreview[Any], args: Namespace) -> None:
    """Print the preview. Raises Problem if no row can be used."""
    if args.json:
        report = {
            "rows": [_action_fields(item) for item in preview.rows],
            "skipped": [remark._asdict() for remark in preview.skipped],
            "notes": preview.all_notes,
        }
        print(json.dumps(report, ensure_ascii=False))
    has_doubtful = any(not candidate.taken for candidate in preview.candidates)
    hint = ["To take the unclear rows too, add --include-doubtful."] if has_doubtful else []
    if not preview.rows:
        reasons = (f"Row {remark.row}: {remark.reason}." for remark in preview.skipped[:3])
        raise Problem(" ".join([f"{args.file} has no {args.kind} that can be imported.", *reasons, *hint]))
    if not args.json:
        lines = [f"{item.name}: {item.summary}".rstrip(": ") for item in preview.rows]
        for row, name, reason in sorted(preview.unusable):
            lines.append(f"Left out, row {row}{f' ({name})' if name else ''}: {reason}.")
        saved = "Nothing was saved" if args.dry_run else "Saved"
        print(*lines, *preview.all_notes, *hint, f"{saved}: {preview.summary}.", sep="\n")


def _action_fields(listed: ListedHospital | ListedUnit | ListedPerson) -> dict[str, object]:
    """The fields of a script's `hospital`, `unit` or `asked-for` action."""
    if isinstance(listed, ListedPerson):
        return asdict(listed) | {"sex": listed.sex or None}
    if isinstance(listed, ListedUnit):
        return {"unit": listed.unit, "type": listed.type, "agency": listed.agency}
    same = ("name", "minutes", "has", "unknown", "unconfirmed", "air_minutes", "phone", "directions")
    fields = {name: getattr(listed, name) for name in same}
    return fields | {"address": listed.full_address, "trauma_level": listed.trauma_level or None}
