"""A file that would not open: what is wrong with it, and the ways to go on. The original is always kept."""

import os
from contextlib import suppress
from functools import partial
from pathlib import Path

from mci_tablet.errors import Damaged, Problem
from mci_tablet.files import make_folder, unused
from mci_tablet.incident.actions import Note
from mci_tablet.store.backups import Backup
from mci_tablet.store.damage import Findings, Recovery, examine, plan_recovery
from mci_tablet.store.layout import SUFFIX
from mci_tablet.ui.desk import Desk
from mci_tablet.ui.keeping.keeper import keeper_of
from mci_tablet.ui.touch import Notice, Tap
from mci_tablet.ui.touch.jobs import Job


def look_into(desk: Desk, problem: Problem, path: Path) -> None:
    backups = keeper_of(desk).backups
    if not isinstance(problem, Damaged):
        text = [str(problem), "Nothing was changed."]
        actions: list[tuple[str, Tap]] = [("Try again", partial(desk.open, path))]
        if not os.access(path, os.R_OK):
            text.append("If it is on a card or a USB drive, put that in and try again.")
            for backup in backups.of(path, ())[:1]:
                text.append(_about(backup))
                actions.insert(0, ("Last backup", lambda: _recover(desk, plan_recovery(Findings(path), backups))))
        desk.stage.push(Notice(desk.stage, "Cannot open that incident", text, *actions))
        return

    def plan(_progress: object) -> Recovery:
        findings = examine(path)
        findings.damage = findings.damage or str(problem)
        return plan_recovery(findings, backups)

    desk.stage.push(Job(desk.stage, "Checking a damaged file", plan, partial(_offer, desk)))


def _offer(desk: Desk, recovery: Recovery) -> None:
    findings, backup = recovery.findings, recovery.last_backup
    text = [findings.damage.replace(str(findings.path), f"“{findings.path.name}”"), recovery.words]
    actions: list[tuple[str, Tap]] = [("Recover", partial(_recover, desk, recovery))] if recovery.entries else []
    if backup:
        text.append(_about(backup))
        actions.insert(0, ("Last backup only", partial(_restore, desk, recovery)))
    if actions:
        text.append("The damaged file is kept as it is. Other tablets on the incident can fill in what was lost.")
    title = "This incident's file is damaged" if actions else "That file cannot be used"
    desk.stage.push(Notice(desk.stage, title, text, *actions))


def _about(backup: Backup) -> str:
    return f"The last backup is from {backup.made:%b %d at %H:%M}. Entries in it: {backup.entries:,}."


def _restore(desk: Desk, recovery: Recovery) -> None:
    assert recovery.last_backup
    try:
        backup = examine(recovery.last_backup.path)
    except Problem as problem:
        desk.stage.say(str(problem))
        return
    expected = recovery.findings.expected
    expected = None if expected is None else max(expected, len(recovery.entries))
    _recover(desk, Recovery(Findings(recovery.findings.path, expected=expected), backup.sound, backup.notes, None))


def _recover(desk: Desk, recovery: Recovery) -> None:
    keeper, original = keeper_of(desk), recovery.findings.path
    try:
        path = unused(make_folder(desk.home.incidents), f"{original.stem} recovered", SUFFIX)
        recovery.save_as(path, desk.profile())
    except Problem as problem:
        _offer(desk, recovery)
        desk.stage.say(str(problem))
        return
    if original.absolute().parent == desk.home.incidents.absolute():
        keeper.wait()
        with suppress(Problem):
            keeper.shelf.move(original, keeper.shelf.archive)
    if not desk.open(path):
        return
    if recovery.lost == 0:
        desk.stage.say("Recovered. Nothing was lost.", warn=False)
        return
    # In the timeline and so in the packet: whoever reads the record later must know that it has a gap.
    with suppress(Problem):
        desk.logbook.do(Note(f"Recovered from a damaged file. {recovery.words}"))
    desk.stage.say("Recovered, but entries may be missing. Check the counts against the tags and the paper.")
