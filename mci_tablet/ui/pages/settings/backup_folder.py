"""The setting for the second backup folder, and whether the backups there are sealed."""

from functools import partial
from pathlib import Path

from mci_tablet.errors import Problem
from mci_tablet.files import cause, why_not_writable
from mci_tablet.incident.text import plural
from mci_tablet.ui.pages.settings.base import SettingsEditor
from mci_tablet.ui.services.backup_service import BackupService
from mci_tablet.ui.widgets import Notice, Row, Tap, field
from mci_tablet.ui.widgets.file_picker import FilePrompt
from mci_tablet.ui.widgets.jobs import Job, Progress

_TITLE = "Second backup folder"


def backup_folder_field(page: SettingsEditor) -> Row:
    folder = page.settings.backup_folder
    if not folder:
        return field(_TITLE, "", partial(_pick, page), "None")
    state = "Sealed" if page.settings.agency_key else "Plain"
    return field(_TITLE, f"{state}, in {Path(folder).name or folder}", partial(_look_at_card, page))


def _look_at_card(page: SettingsEditor) -> None:
    backups = page.session.service(BackupService).backups
    if page.settings.agency_key:
        page.push(Job(page.touch_window, _TITLE, lambda _: len(backups.plain_on_card()), partial(_explain, page)))
    else:
        _explain(page, 0)


def _explain(page: SettingsEditor, plain: int) -> None:
    text = [f"Backups of the open incident also go to {page.settings.backup_folder}."]
    choices: list[tuple[str, Tap]] = [("Stop", partial(page.change, backup_folder=""))]
    if page.settings.agency_key:
        text.append("They are sealed. Any tablet with your agency key restores them: Past incidents, From a drive.")
    else:
        text.append("They are plain: whoever finds the drive can read the victims' names. So is Save a copy.")
        text.append("With an agency key, both are sealed.")
        choices.append(("Agency key", page.session.pages.open_agency_key))
    if plain:
        text.append(f"Still plain, from before there was a key: {plural(plain, 'backup')}.")
        choices.append(("Seal those too", partial(_seal_plain, page)))
    page.push(Notice(page.touch_window, _TITLE, text, *choices, ("Another folder", partial(_pick, page))))


def _seal_plain(page: SettingsEditor) -> None:
    service = page.session.service(BackupService)
    service.wait()
    backups = service.backups

    def seal(_: Progress) -> int:
        try:
            backups.seal_plain_on_card()
        except OSError as error:
            raise Problem(f"Cannot seal the backups in {backups.card}: {cause(error)}.") from error
        return len(backups.plain_on_card())

    page.push(Job(page.touch_window, "Sealing the backups", seal, partial(_explain, page)))


def _pick(page: SettingsEditor) -> None:
    def picked(folder: Path) -> None:
        if why := why_not_writable(folder):
            page.show_message(f"Cannot write in {folder}: {why}.")
        else:
            page.change(backup_folder=str(folder.absolute()))

    page.push(FilePrompt(page.touch_window, "Where should backups also go?", picked, verb="Use this folder"))
