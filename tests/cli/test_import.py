import json
from pathlib import Path

import msgspec
import pytest

from mci_tablet.incident import actions as do
from mci_tablet.settings import DataFolder

SAMPLES = Path(__file__).parents[1] / "samples"
LISTS = Path(__file__).parents[1] / "importers" / "lists"


def test_an_import_fills_the_directory_once_however_often_it_is_run(cli):
    first, again = (cli("import", "hospitals", SAMPLES / "hospitals.csv").stdout for _ in range(2))
    assert "Clínica Muñoz: 8 min · cardiac" in first
    assert ("Saved: 3 new" in first, "Saved: 0 new, 0 updated, 3 unchanged" in again) == (True, True)
    assert [hospital.minutes for hospital in DataFolder().starting_hospitals()] == [12, 8, 25]


@pytest.mark.parametrize(("kind", "action", "count"), [("hospitals", do.ListHospital, 3), ("units", do.StageUnit, 4)])
def test_a_dry_run_prints_rows_that_are_actions_and_saves_nothing(cli, data_folder, kind, action, count):
    printed = json.loads(cli("import", kind, SAMPLES / f"{kind}.csv", "--dry-run", "--json").stdout)
    assert (len(msgspec.convert(printed["rows"], list[action])), printed["skipped"]) == (count, [])
    assert not data_folder.exists()


def test_lee_county_imports_from_the_public_list(cli, shared):
    done = cli("import", "hospitals", shared / "hospitals" / "hifld-florida.csv", "--county", "lee", "--json")
    assert len(json.loads(done.stdout)["skipped"]) == 2
    assert len(DataFolder().starting_hospitals()) == 5


def test_a_doubtful_row_is_left_out_and_named_until_an_option_takes_it(cli):
    def run(*options):
        done = cli("import", "hospitals", LISTS / "hospitals-service-columns.csv", "--json", *options)
        return json.loads(done.stdout)

    first = run()
    assert (len(first["rows"]), sum("Lakeside Guest House" in note for note in first["notes"])) == (2, 1)
    assert len(DataFolder().starting_hospitals()) == 2
    assert len(run("--include-doubtful")["rows"]) == len(DataFolder().starting_hospitals()) == 4


def test_any_column_and_type_word_can_be_named_and_a_wrong_name_is_refused(cli, tmp_path):
    (file := tmp_path / "list.csv").write_text("Indicatif,Genre\nM7,VSAV\n")
    columns = "--column", "Indicatif=name", "--column", "2=type"
    assert cli("import", "units", file, *columns, "--type", "vsav=als").returncode == 0
    assert [(unit.name, unit.type) for unit in DataFolder().settings.units] == [("M7", "als")]
    assert 'no column "Nom"' in cli("import", "units", file, "--column", "Nom=name").stderr
    assert "Choose from: other, als" in cli("import", "units", file, *columns, "--type", "VSAV=van").stderr


def test_a_list_with_no_usable_row_fails_and_names_the_row(cli, data_folder, tmp_path):
    (tmp_path / "list.csv").write_text("Hospital,Minutes\nHarbor,far\n")
    done = cli("import", "hospitals", tmp_path / "list.csv")
    assert (done.returncode, 'Row 2: Minutes is "far"' in done.stderr, data_folder.exists()) == (1, True, False)
