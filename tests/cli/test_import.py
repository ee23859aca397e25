import json
from datetime import datetime
from pathlib import Path

import msgspec
import pytest

from mci_tablet.cli import main
from mci_tablet.exporters.board import board
from mci_tablet.incident import actions as do
from mci_tablet.logbook import read_incident
from mci_tablet.settings import DataFolder
from mci_tablet.store.file import IncidentFile, read_records
from tests.tablets import tablet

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


@pytest.fixture
def incident_file(tmp_path):
    logbook = tablet()
    logbook.clock.at = datetime.fromisoformat("2026-12-21T14:00:00-05:00")
    logbook.do(do.OpenIncident(drill=True))
    IncidentFile.create(tmp_path / "crash.mci", logbook.store.records())
    return tmp_path / "crash.mci"


def asked_for(path):
    return [(person["name"], person["age"]) for person in board(read_incident(path))["asked_for"]]


@pytest.mark.parametrize(
    ("name", "people"),
    [
        ("class-list", [("Ava Sample", 8), ("Leo Testa", 9), ("Mia De La Exampleton", 5)]),
        ("gradebook", [("Ravi Exampleton", None), ("Lin Sample", None), ("Bo Van Testa", None)]),
        ("tickets", [("Tess Sample", None), ("Hugo Exampleton", None), ("Uma Testa", None)]),
        (
            "flight",
            [
                *((name, None) for name in ("John Sample", "Carl Exampleton", "Edna Exampleton", "Lucy Testa")),
                ("Toby Sample", 0),
            ],
        ),
    ],
)
def test_a_list_of_people_is_asked_for_once_however_often_it_is_imported(incident_file, name, people):
    for _ in range(2):
        assert main(["import", "people", str(LISTS / f"people-{name}.csv"), "--into", str(incident_file)]) == 0
        assert asked_for(incident_file) == people


def test_a_parent_reaches_the_incident_but_no_birth_date_or_teacher(incident_file):
    main(["import", "people", str(LISTS / "people-class-list.csv"), "--into", str(incident_file)])
    stored = b"".join(record.body for record in read_records(incident_file))
    assert [word for word in (b"Ava", b"04/09", b"2018-04", b"Rita", b"Mockwell") if word in stored] == [
        b"Ava",
        b"Rita",
    ]


def test_a_dry_run_of_people_names_the_unclear_and_saves_nothing(cli, incident_file):
    done = cli("import", "people", LISTS / "people-flight.csv", "--into", incident_file, "--dry-run", "--json")
    printed = json.loads(done.stdout)
    assert len(msgspec.convert(printed["rows"], list[do.AskFor])) == 5
    assert any("Lucy Testa" in note for note in printed["notes"])
    assert asked_for(incident_file) == []


@pytest.mark.parametrize(
    ("args", "why"), [(["people"], "with --into FILE"), (["units", "--into", "crash.mci"], "--into is for people")]
)
def test_only_people_go_into_an_incident(args, why, capsys):
    assert main(["import", args[0], str(LISTS / "people-flight.csv"), *args[1:]]) == 1
    assert why in capsys.readouterr().err
