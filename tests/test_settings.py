import shutil
from pathlib import Path

import pytest

from mci_tablet.errors import Problem
from mci_tablet.settings import DataFolder, ListedHospital, ListedUnit

SAMPLES = Path(__file__).parent / "samples"


def test_the_first_version_of_the_settings_file_still_reads(tmp_path):
    shutil.copy(SAMPLES / "settings-1.json", tmp_path / "settings.json")
    home = DataFolder(tmp_path)
    assert (home.trouble, home.settings.agency, home.settings.vest) == ("", "Sampleton Fire Rescue", "transport")
    assert [hospital.name for hospital in home.starting_hospitals()] == ["Harbor Trauma"]
    assert home.settings.units == (ListedUnit("Medic 7", "als", "Sampleton Fire"),)


def test_a_change_is_there_at_the_next_launch(tmp_path):
    DataFolder(tmp_path / "new").change(theme="night", hospitals=(ListedHospital("Harbor", 12),))
    home = DataFolder(tmp_path / "new")
    assert (home.settings.theme, home.starting_hospitals()) == ("night", (ListedHospital("Harbor", 12),))


def test_a_change_keeps_what_another_process_saved_meanwhile(tmp_path):
    app = DataFolder(tmp_path)
    DataFolder(tmp_path).change(units=(ListedUnit("Medic 7"),))
    app.change(theme="night")
    assert DataFolder(tmp_path).settings.units == (ListedUnit("Medic 7"),)


def test_a_change_that_the_next_launch_could_not_read_is_refused(tmp_path):
    with pytest.raises(Problem, match="minutes"):
        DataFolder(tmp_path).change(hospitals=(ListedHospital("Harbor", -1),))
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b'{"version": 2, "theme": {"by": "hour"}}', "newer release"),
        (b'{"version": 1, "paper": "legal"}', "paper"),
        (b'{"version": 1, "agen', "damaged"),
        (b'{\n"version": 1,\n}', "damaged at line 3"),
        (bytes(64), "damaged"),
    ],
)
def test_a_newer_or_unreadable_file_is_kept_until_it_is_set_aside(tmp_path, data, cause):
    (tmp_path / "settings.json").write_bytes(data)
    home = DataFolder(tmp_path)
    assert cause in home.trouble
    assert home.profile().name == "florida"
    with pytest.raises(Problem, match=cause):
        home.change(theme="night")
    assert home.set_aside().read_bytes() == data
    home.change(theme="night")
    assert DataFolder(tmp_path).settings.theme == "night"
