import threading
from pathlib import Path

import pytest

from mci_tablet.drives import Drive, mounted_drives
from mci_tablet.ui.services.other_drives import other_folders
from mci_tablet.ui.widgets import file_picker, slow_list
from mci_tablet.ui.widgets.file_picker import FilePrompt


@pytest.fixture
def usb(tmp_path):
    (tmp_path / "usb" / "Reports").mkdir(parents=True)
    return Drive("USB", tmp_path / "usb")


def test_a_drive_that_is_slow_to_answer_holds_up_no_tap(officer, usb, monkeypatch, qtbot):
    answered = threading.Event()
    monkeypatch.setattr(slow_list, "PATIENCE", 0)
    monkeypatch.setattr(file_picker, "mounted_drives", lambda: answered.wait(30) and [usb])
    officer.window.push(FilePrompt(officer.window, "Where?", print, prefer_drive=True))
    officer.settle()
    assert "Waiting for the drive" in officer.text()
    answered.set()
    qtbot.waitUntil(lambda: "Reports" in officer.text(), timeout=30_000)


def test_a_drive_shows_by_itself_once_it_is_plugged_in(officer, usb, monkeypatch, qtbot):
    drives = []
    monkeypatch.setattr(file_picker, "LOOK_AGAIN_MS", 10)
    monkeypatch.setattr(file_picker, "mounted_drives", drives.copy)
    officer.window.push(FilePrompt(officer.window, "Where?", print))
    drives.append(usb)
    qtbot.waitUntil(lambda: "Drive USB" in officer.text(), timeout=30_000)


def test_a_network_drive_is_listed_but_never_looked_at_unasked(officer, usb, monkeypatch, tmp_path):
    share = Drive("S:", tmp_path / "offline", is_network=True)
    monkeypatch.setattr(file_picker, "mounted_drives", lambda: [usb, share])
    officer.window.push(prompt := FilePrompt(officer.window, "Where?", print, prefer_drive=True))
    officer.settle()
    assert prompt.folder == usb.root
    assert not any(folder.is_relative_to(share.root) for folder in other_folders(""))
    officer.tap("Drive S:")
    assert "cannot be read" in officer.text()


@pytest.mark.skipif(not Path.home().drive, reason="only Windows has drive letters")
def test_the_drive_of_the_home_folder_is_among_windows_drives():
    assert Path(Path.home().anchor) in [drive.root for drive in mounted_drives()]


def test_a_remembered_folder_that_is_gone_gives_way_to_a_usual_one(officer, tmp_path):
    officer.window.push(prompt := FilePrompt(officer.window, "Where?", print, start=tmp_path / "taken out"))
    officer.settle()
    assert prompt.folder == file_picker.places()[0].folder
