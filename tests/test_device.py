import shutil
import subprocess
import sys

import pytest

from mci_tablet import device
from mci_tablet.device import device_id, hardware_identity, system_information

UUID = bytes(range(16))
FIRMWARE = bytes([0, 6, 0, 0, 1, 2]) + b"Maker\0Version 7\0\0"


def system(uuid):
    return bytes([1, 24, 1, 0, 1, 2, 0, 3]) + uuid + b"Maker\0Model\0SERIAL-1\0\0"


def test_a_tablet_is_the_same_one_in_its_next_launch(data_folder):
    code = "import sys, pathlib, mci_tablet.device as d; print(d.device_id(pathlib.Path(sys.argv[1])))"
    first = device_id(data_folder)
    assert subprocess.check_output([sys.executable, "-c", code, data_folder], text=True).strip() == first


def test_the_same_disk_in_other_hardware_is_another_tablet(data_folder, monkeypatch):
    original = device_id(data_folder)
    monkeypatch.setattr(device, "hardware_identity", lambda: b"another serial number")
    assert device_id(data_folder) != original


def test_a_copied_data_folder_is_another_tablet(data_folder, tmp_path):
    assert device_id(data_folder) != device_id(shutil.copytree(data_folder, tmp_path / "copy"))


def test_nothing_stored_can_be_traced_to_the_hardware(data_folder):
    first = device_id(data_folder)
    (salt,) = data_folder.iterdir()
    assert hardware_identity() not in salt.read_bytes()
    salt.unlink()
    assert device_id(data_folder) != first


def test_a_data_folder_that_cannot_be_written_still_gives_an_id(tmp_path):
    (tmp_path / "file").touch()
    assert len(device_id(tmp_path / "file" / "data")) == 12


def test_a_firmware_update_does_not_change_the_hardware():
    updated = FIRMWARE.replace(b"Version 7", b"Version 8.1")
    found = system_information(FIRMWARE + system(UUID))
    assert found == system_information(updated + system(UUID)) == UUID + b"Maker\0Model\0SERIAL-1"


@pytest.mark.parametrize("table", [b"", FIRMWARE, bytes(40), system(UUID)[:20], system(bytes(16))])
def test_a_blank_or_broken_firmware_table_is_not_taken_for_an_identity(table):
    assert system_information(table) == b""
