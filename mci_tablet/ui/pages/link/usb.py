"""Saving a sealed copy to a drive and merging one from it, for tablets with no network."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from mci_tablet.encryption.codes import read_code_or_key
from mci_tablet.errors import Problem
from mci_tablet.files import unused
from mci_tablet.link.copies import Copy
from mci_tablet.link.metadata import codes_of, codes_or_new, file_of
from mci_tablet.store.file import read_records
from mci_tablet.store.layout import SEALED_SUFFIX, SUFFIX
from mci_tablet.store.sealed import Locked, write_sealed
from mci_tablet.ui.pages.link.codes import CodePrompt
from mci_tablet.ui.pages.link.joining import take
from mci_tablet.ui.services.backup_service import BackupService
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Notice
from mci_tablet.ui.widgets.file_picker import FilePrompt
from mci_tablet.ui.widgets.jobs import Job, Progress


def save_copy(session: Session) -> None:
    session.window.push(FilePrompt(session.window, "Save a sealed copy", partial(_save, session), prefer_drive=True))


def merge_copy(session: Session) -> None:
    session.window.push(
        FilePrompt(session.window, "Which copy?", partial(_read, session), (SEALED_SUFFIX, SUFFIX), prefer_drive=True)
    )


def _save(session: Session, folder: Path) -> None:
    try:
        file = file_of(session.logbook)
        codes = codes_or_new(file)
    except Problem as problem:
        session.window.show_message(str(problem))
        return
    # The name of the file is not sealed, so it leaves out the incident's.
    name = f"MCI {session.logbook.clock.wall():%Y-%m-%d %H%M} {session.data_folder.settings.tablet}"
    agency_key = session.data_folder.settings.agency_key
    library, incident = session.service(BackupService).library, session.incident.id

    def write(progress: Progress) -> Path:
        records, path = read_records(file.path), unused(folder, name, SEALED_SUFFIX)
        progress(0.5)
        write_sealed(path, records, codes, agency_key)
        library.note_saved_copy(incident, path)
        return path

    def saved(path: Path) -> None:
        keys = "the agency key, or with the join code" if agency_key else "the join code"
        text = [str(path), "", "On the other tablet: Other tablets, Merge from USB.", "", f"It opens with {keys}:"]
        session.window.push(
            Notice(session.window, "The sealed copy is saved", [*text, codes[0]], ("Done", session.window.hide_message))
        )

    session.window.push(Job(session.window, "Sealing a copy", write, saved))


def _read(session: Session, path: Path, code: str = "") -> None:
    known: Sequence[str] = codes_of(file_of(session.logbook)) if session.path else ()
    secrets = [code] if code else [*known, *session.data_folder.settings.agency_keys]

    def read(_: Progress) -> Copy | None:
        try:
            return Copy.of_file(path, secrets)
        except Locked:
            return None

    def done(copy: Copy | None) -> None:
        if copy:
            take(session, copy)
            return
        if code:
            session.window.show_message("That code is for another incident, and does not open this copy.")
        detail = "The tablet that saved it shows the code: Other tablets, Show join code."
        again = partial(_read, session, path)
        session.window.push(CodePrompt(session, "Its join code?", detail, "Open", read_code_or_key, again))

    session.window.push(Job(session.window, "Reading the copy", read, done))
