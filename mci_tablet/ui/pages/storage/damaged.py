"""The pages for a file that will not open: what is wrong, and how to recover it. The original is always kept."""

import os
from contextlib import suppress
from functools import partial
from pathlib import Path

from mci_tablet.errors import DamagedFile, Problem
from mci_tablet.files import make_folder, unused
from mci_tablet.incident.actions import AddNote
from mci_tablet.store.backups import Backup
from mci_tablet.store.damage import FileReport, Recovery, examine, plan_recovery
from mci_tablet.store.layout import JOIN_CODES, SUFFIX
from mci_tablet.ui.services.backup_service import BackupService
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import Notice, Tap
from mci_tablet.ui.widgets.jobs import Job


def look_into(session: Session, problem: Problem, path: Path) -> None:
    backups = session.service(BackupService).backups
    if not isinstance(problem, DamagedFile):
        text = [str(problem), "Nothing was changed."]
        actions: list[tuple[str, Tap]] = [("Try again", partial(session.open, path))]
        if not os.access(path, os.R_OK):
            text.append("If it is on a card or a USB drive, put that in and try again.")
            for backup in backups.of(path, ())[:1]:
                text.append(_about(backup))
                actions.insert(0, ("Last backup", lambda: _recover(session, plan_recovery(FileReport(path), backups))))
        session.window.push(Notice(session.window, "Cannot open that incident", text, *actions))
        return

    def plan(_progress: object) -> Recovery:
        report = examine(path, backups.agency_keys)
        report.fault = report.fault or problem.fault
        return plan_recovery(report, backups)

    session.window.push(Job(session.window, "Checking a damaged file", plan, partial(_offer, session)))


def _offer(session: Session, recovery: Recovery) -> None:
    report, backup = recovery.report, recovery.last_backup
    text = [f"“{report.path.name}” {report.fault or 'is missing.'}", recovery.words]
    actions: list[tuple[str, Tap]] = [("Recover", partial(_recover, session, recovery))] if recovery.entries else []
    if backup:
        text.append(_about(backup))
        actions.insert(0, ("Last backup only", partial(_restore, session, recovery)))
    if actions:
        text.append("The damaged file is kept as it is.")
        text += [] if recovery.lost == 0 else ["Other tablets on the incident can fill in what was lost."]
    title = "This incident's file is damaged" if actions else "That file cannot be used"
    session.window.push(Notice(session.window, title, text, *actions))


def _about(backup: Backup) -> str:
    return f"The last backup is from {backup.made:%b %d at %H:%M}. Entries in it: {backup.entries:,}."


def _restore(session: Session, recovery: Recovery) -> None:
    assert recovery.last_backup
    codes = tuple(recovery.notes.get(JOIN_CODES, "").split())
    try:
        backup = examine(recovery.last_backup.path, session.data_folder.settings.agency_keys + codes)
    except Problem as problem:
        session.window.show_message(str(problem))
        return
    expected = recovery.report.expected
    expected = None if expected is None else max(expected, len(recovery.entries))
    _recover(session, Recovery(FileReport(recovery.report.path, expected=expected), backup.sound, backup.notes, None))


def _recover(session: Session, recovery: Recovery) -> None:
    backup_service, original = session.service(BackupService), recovery.report.path
    try:
        path = unused(make_folder(session.data_folder.incidents), f"{original.stem} recovered", SUFFIX)
        recovery.save_as(path, session.profile())
    except Problem as problem:
        _offer(session, recovery)
        session.window.show_message(str(problem))
        return
    if original.absolute().parent == session.data_folder.incidents.absolute():
        backup_service.wait()
        with suppress(Problem):
            backup_service.library.move(original, backup_service.library.archive)
    if not session.open(path):
        return
    if recovery.lost == 0:
        session.window.show_message("Recovered. Nothing was lost.", warn=False)
        return
    # In the timeline and so in the packet: whoever reads the record later must know that it has a gap.
    with suppress(Problem):
        session.logbook.do(AddNote(f"Recovered from a damaged file. {recovery.words}"))
    session.window.show_message(
        "Recovered, but entries may be missing. Check the counts against the tags and the paper."
    )
