"""Saving a copy of a past incident to a drive, and bringing a copy or a backup onto this tablet."""

from functools import partial
from pathlib import Path

from mci_tablet.encryption.codes import read_code_or_key
from mci_tablet.errors import DamagedFile, Problem
from mci_tablet.files import make_folder, unused
from mci_tablet.store.damage import FileReport, examine
from mci_tablet.store.file import IncidentFile
from mci_tablet.store.layout import SEALED_SUFFIX, SUFFIX
from mci_tablet.store.library import IncidentSummary, incident_in
from mci_tablet.store.sealed import Locked, seal_file
from mci_tablet.ui.pages.link.codes import CodePrompt
from mci_tablet.ui.services.backup_service import BackupService
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets.file_picker import FilePrompt
from mci_tablet.ui.widgets.jobs import Job, Progress


def ask_where_to_copy(session: Session, incident: Path, summary: IncidentSummary) -> None:
    window, library = session.window, session.service(BackupService).library
    agency_key = session.data_folder.settings.agency_key

    def write(folder: Path, _: Progress) -> Path:
        if agency_key:  # A file's name is not sealed, so it leaves out the incident's.
            path = unused(folder, f"MCI {summary.opened:%Y-%m-%d %H%M}", SEALED_SUFFIX)
            seal_file(incident, path, agency_key)
        else:
            path = unused(folder, summary.name, SUFFIX)
            with IncidentFile(incident, write=False) as file:
                file.copy_to(path)
        library.note_saved_copy(incident_in(incident), path)
        return path

    def saved(path: Path) -> None:
        sealed = "It is sealed, and any tablet with your agency key opens it."
        plain = "With no agency key it is not encrypted, and it holds the victims' details."
        window.show_message(f"Saved as {path}. {sealed if agency_key else plain}", warn=False)

    def picked(folder: Path) -> None:
        window.push(Job(window, "Saving a copy", partial(write, folder), saved))

    window.push(FilePrompt(window, "Save a copy", picked, prefer_drive=True))


def ask_which_to_bring_in(session: Session) -> None:
    picked = partial(_check, session)
    session.window.push(
        FilePrompt(session.window, "Which incident?", picked, (SUFFIX, SEALED_SUFFIX), prefer_drive=True)
    )


def _check(session: Session, path: Path, keyed: str = "") -> None:
    window, secrets = session.window, [keyed] if keyed else session.data_folder.settings.agency_keys

    def check(_: Progress) -> FileReport | None:
        try:
            return examine(path, secrets)
        except Locked:
            return None

    def checked(report: FileReport | None) -> None:
        if report:
            _bring_in(session, report)
            return
        detail = "Enter the agency key that sealed it, or its join code."
        window.push(
            CodePrompt(session, "It is sealed", detail, "Open", read_code_or_key, partial(_check, session, path))
        )
        if keyed:
            window.show_message("That does not open this file. The agency's key may have been another at the time.")

    window.push(Job(window, "Checking the file", check, checked))


def _bring_in(session: Session, report: FileReport) -> None:
    """Merge it into the tablet's own file of that incident, or make one. The drive's file is left as it was."""
    if report.damage:
        session.pages.look_into_file(DamagedFile(report.path, report.fault), report.path)
        return
    try:
        path = session.service(BackupService).library.find(report.ids)
        if not path:
            path = unused(make_folder(session.data_folder.incidents), report.path.stem, SUFFIX)
            IncidentFile.create(path, list(report.sound), report.notes)
        if not session.open(path):
            return
        session.logbook.receive(report.sound)
    except Problem as problem:
        session.window.show_message(str(problem))
        return
    if report.wal_is_missing:
        session.window.show_message("That file was copied while in use, so its latest entries may be missing.")
    else:
        session.window.show_message("The incident is on this tablet now, and the drive can come out.", warn=False)
