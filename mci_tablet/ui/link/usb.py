"""With no network at all: a sealed copy onto a drive, and off it on another tablet."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from mci_tablet.errors import Problem
from mci_tablet.files import unused
from mci_tablet.link.codes import read_code
from mci_tablet.link.copies import Copy
from mci_tablet.link.notes import codes_of, codes_or_new, file_of
from mci_tablet.link.sealed_copy import SUFFIX, Locked, is_sealed, read_sealed, write_sealed
from mci_tablet.store.file import read_records
from mci_tablet.ui.desk import Desk
from mci_tablet.ui.link.codes import CodePrompt
from mci_tablet.ui.link.joining import take
from mci_tablet.ui.touch import Notice
from mci_tablet.ui.touch.jobs import Job, Progress
from mci_tablet.ui.touch.places import FilePrompt, places


def save_copy(desk: Desk) -> None:
    desk.stage.push(FilePrompt(desk.stage, "Save a sealed copy", partial(_save, desk), start=_drive()))


def merge_copy(desk: Desk) -> None:
    desk.stage.push(FilePrompt(desk.stage, "Which copy?", partial(_read, desk), (SUFFIX, ".mci"), start=_drive()))


def _drive() -> Path | None:
    """The drive that was most likely just plugged in."""
    drives = [path for name, path in places() if name.startswith("Drive ") and path.anchor.upper() != "C:\\"]
    return drives[-1] if drives else None


def _save(desk: Desk, folder: Path) -> None:
    try:
        file = file_of(desk.logbook)
        codes = codes_or_new(file)
    except Problem as problem:
        desk.stage.say(str(problem))
        return
    # The name of the file is not sealed, so it leaves out the incident's.
    name = f"MCI {desk.logbook.clock.wall():%Y-%m-%d %H%M} {desk.home.settings.tablet}"
    agency_key = desk.home.settings.agency_key

    def write(progress: Progress) -> Path:
        records, path = read_records(file.path), unused(folder, name, SUFFIX)
        progress(0.5)
        write_sealed(path, records, codes, agency_key)
        return path

    def saved(path: Path) -> None:
        keys = "the agency key, or with the join code" if agency_key else "the join code"
        text = [str(path), "", "On the other tablet: Other tablets, Merge from USB.", "", f"It opens with {keys}:"]
        desk.stage.push(Notice(desk.stage, "The sealed copy is saved", [*text, codes[0]], ("Done", desk.stage.hush)))

    desk.stage.push(Job(desk.stage, "Sealing a copy", write, saved))


def _read(desk: Desk, path: Path, code: str = "") -> None:
    known: Sequence[str] = codes_of(file_of(desk.logbook)) if desk.path else ()
    secrets = [code] if code else [*known, desk.home.settings.agency_key]

    def read(_: Progress) -> Copy | None:
        try:
            return read_sealed(path, secrets) if is_sealed(path) or path.suffix == SUFFIX else Copy.of_file(path)
        except Locked:
            return None

    def done(copy: Copy | None) -> None:
        if copy:
            take(desk, copy)
            return
        if code:
            desk.stage.say("That code is for another incident, and does not open this copy.")
        detail = "The tablet that saved it shows the code: Other tablets, Show join code."
        desk.stage.push(CodePrompt(desk.stage, "Its join code?", detail, "Open", read_code, partial(_read, desk, path)))

    desk.stage.push(Job(desk.stage, "Reading the copy", read, done))
