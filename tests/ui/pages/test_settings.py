from pathlib import Path

import pytest
from PIL import Image

from mci_tablet.protocol.terms import Vest
from mci_tablet.settings import DataFolder, ListedHospital, ListedUnit

SAMPLES = Path(__file__).parents[2] / "samples"
LISTS = Path(__file__).parents[2] / "importers" / "lists"


@pytest.fixture
def admin(officer):
    officer.tap("Settings")
    return officer


def public_list(path, rows):
    lines = ["NAME,ADDRESS,CITY,STATE,TYPE,STATUS,COUNTY,TRAUMA,HELIPAD"]
    for n in range(rows):
        status = "CLOSED" if n == 0 else "OPEN"
        lines.append(f"SAMPLE {n},{n} MAIN ST,TOWN,{('FL', 'GA')[n % 2]},GENERAL,{status},C{n // 8},LEVEL II,Y")
    path.write_text("\n".join(lines))
    return path


def test_each_plain_setting_is_saved_as_it_is_tapped(admin, tmp_path):
    admin.tap("Agency name")
    admin.enter("Sampleton")
    admin.tap("This tablet's name", "Clear")
    admin.enter("T2")
    admin.tap("Paper size", "A4", "Usual vest", "Med Comm", "Theme", "Night", "Second backup folder")
    admin.pick(tmp_path)
    admin.tap("Use this folder")
    saved = DataFolder().settings
    assert (saved.agency, saved.tablet, saved.paper, saved.vest) == ("Sampleton", "T2", "a4", Vest.MEDCOMM)
    assert (saved.theme, admin.window.theme.name, saved.backup_folder) == ("night", "night", str(tmp_path))
    assert admin.faults_on_every_screen() == []


def test_a_logo_is_picked_and_a_file_that_is_no_picture_changes_nothing(admin, tmp_path):
    Image.new("RGB", (80, 40), "navy").save(tmp_path / "logo.jpg")
    (tmp_path / "bad.png").write_text("not a picture")
    admin.tap("Logo")
    assert admin.faults_on_every_screen() == []
    for name in ("logo.jpg", "bad.png"):
        admin.tap("Pick a picture")
        admin.pick(tmp_path / name)
    assert "bad.png is not a PNG" in admin.text()
    assert DataFolder().settings.logo.startswith(b"\x89PNG")
    admin.tap("No logo")
    assert DataFolder().settings.logo == b""


def test_a_county_is_previewed_and_imported_and_the_next_incident_starts_with_it(admin, tmp_path):
    admin.tap("Hospitals")
    assert admin.faults_on_every_screen() == []
    admin.tap("Import a list")
    admin.pick(public_list(tmp_path / "national.csv", 200))
    admin.tap("FL")
    assert admin.faults_on_every_screen() == []
    admin.tap("C0")
    admin.wait_for_jobs()
    assert "Row 2: SAMPLE 0 | It is closed." in admin.text()
    assert (admin.faults_on_every_screen(), DataFolder().settings.hospitals) == ([], ())
    admin.tap("Import 3 hospitals")
    admin.wait_for_jobs()
    assert admin.faults_on_every_screen() == []
    admin.tap("Back", "Back", "11–20")
    assert [hospital.name for hospital in admin.incident.hospitals] == ["SAMPLE 2", "SAMPLE 4", "SAMPLE 6"]


def test_after_a_whole_list_the_agency_searches_for_its_own_and_chooses_them(admin, tmp_path):
    admin.tap("Hospitals", "Import a list")
    admin.pick(public_list(tmp_path / "national.csv", 200))
    admin.tap("The whole list")
    admin.wait_for_jobs()
    admin.tap("Import 199 hospitals")
    admin.wait_for_jobs()
    admin.tap("All of these", "Choose all 199")
    assert DataFolder().starting_hospitals() == ()
    admin.tap("Search")
    admin.type("c24 county ga")
    admin.tap("All of these", "Choose all 4", "SAMPLE 193", "Chosen")
    assert [h.name for h in DataFolder().starting_hospitals()] == ["SAMPLE 195", "SAMPLE 197", "SAMPLE 199"]


def test_a_file_that_cannot_be_imported_gets_a_page_that_says_why(admin, tmp_path):
    (tmp_path / "list.csv").write_bytes(b"%PDF-1.7\n\0\1\2 and so on")
    admin.tap("Hospitals", "Import a list")
    admin.pick(tmp_path / "list.csv")
    assert "Nothing was imported" in admin.text()
    assert "not a CSV, TSV or xlsx file" in admin.window.stack.top.reader.paragraphs[0]


def test_doubtful_rows_come_in_only_when_ticked_and_their_services_wait_to_be_confirmed(admin):
    admin.tap("Hospitals", "Import a list")
    admin.pick(LISTS / "hospitals-service-columns.csv")
    assert "2 as unclear" in admin.text()
    assert admin.faults_on_every_screen() == []
    admin.tap("Lakeside Guest House", "Sampleton Childrens Medical Center", "Import 2 hospitals")
    admin.wait_for_jobs()
    assert [h.name for h in DataFolder().starting_hospitals()] == ["Lakeside Guest House", "Harbor Hospital Center"]
    admin.tap("Harbor Hospital Center")
    assert "Trauma | Yes, unconfirmed" in admin.text()
    assert "From hospitals-service-columns.csv, undated" in admin.text()
    assert admin.faults_on_every_screen() == []
    admin.tap("Burn", "Confirm these services")
    harbor = DataFolder().settings.hospitals[1]
    assert (harbor.has, harbor.lacks, harbor.unconfirmed) == (("trauma",), ("burn",), ())


def test_a_list_in_unknown_words_is_mapped_by_tap(admin, tmp_path):
    (tmp_path / "list.csv").write_text("Indicatif,Genre\nM7,VSAV\nM8,VSAV\nF1,FPT\n")
    admin.tap("Units", "Import a list")
    admin.pick(tmp_path / "list.csv")
    admin.tap("Pick the columns", "Indicatif", "Name", "Genre", "Type")
    assert admin.faults_on_every_screen() == []
    admin.tap("Done")
    admin.wait_for_jobs()
    admin.tap("Types", "VSAV", "ALS transport")
    assert admin.faults_on_every_screen() == []
    admin.tap("Done")
    admin.wait_for_jobs()
    admin.tap("Import 3 units")
    admin.wait_for_jobs()
    assert DataFolder().settings.units == (ListedUnit("M7", "als"), ListedUnit("M8", "als"), ListedUnit("F1"))


def test_the_preview_shows_a_service_that_a_list_takes_away(admin, tmp_path):
    admin.session.data_folder.change(hospitals=(ListedHospital("Harbor", has=("trauma",)),))
    (tmp_path / "list.csv").write_text("Hospital,Trauma\nHarbor,no\n")
    admin.tap("Hospitals", "Import a list")
    admin.pick(tmp_path / "list.csv")
    assert "Harbor | Trauma was yes, and becomes no." in admin.text()


def test_a_hospital_is_added_by_hand_and_its_removal_can_be_put_back(admin):
    admin.tap("Hospitals", "Add a hospital")
    admin.enter("Harbor")
    admin.tap("Helipad", "Trauma", "Minutes by ground")
    admin.enter(12)
    admin.tap("Directions")
    admin.type("Gate 2")
    (harbor,) = expected = DataFolder().starting_hospitals()
    assert (harbor.name, harbor.minutes, harbor.directions) == ("Harbor", 12, "Gate 2")
    assert (harbor.has, harbor.lacks, admin.faults_on_every_screen()) == (("trauma", "helipad"), (), [])
    assert "Burn | Unknown" in admin.text()
    admin.tap("Remove")
    assert DataFolder().settings.hospitals == ()
    admin.tap("Put back")
    assert DataFolder().settings.hospitals == expected


def test_units_are_imported_and_changed(admin):
    admin.tap("Units", "Import a list")
    admin.pick(SAMPLES / "units.csv")
    admin.tap("Import 4 units")
    admin.wait_for_jobs()
    admin.tap("007", "Type", "ALS transport")
    assert DataFolder().settings.units[1] == ListedUnit("007", "als", "Peña Ambulance")
    assert admin.faults_on_every_screen() == []


def test_a_fleet_file_goes_from_one_tablet_to_another(admin, launch, tmp_path):
    admin.session.data_folder.change(agency="Sampleton", units=(ListedUnit("Medic 7"),), agency_key="KEY")
    admin.tap("Fleet file", "Save a fleet file")
    admin.pick(tmp_path)
    admin.tap("Save here")
    assert admin.faults_on_every_screen() == []
    other = launch(tmp_path / "other")
    other.tap("Settings", "Fleet file", "Load a fleet file")
    other.pick(tmp_path / "Sampleton.mcifleet")
    assert "Units: 1, in place of 0" in other.text()
    other.tap("Load them")
    assert DataFolder(tmp_path / "other").settings == DataFolder().settings


def test_a_mistake_in_a_copied_profile_is_shown_with_its_place_and_the_program_still_starts(admin, launch):
    admin.tap("Profile", "Lee", "Copy the chosen one")
    admin.type("Sampleton")
    file = DataFolder().profiles / "sampleton.toml"
    assert DataFolder().settings.profile == "sampleton"
    file.write_text('based_on = "lee"\n[timers]\nred_waiting = "soon"\n', encoding="utf-16")
    admin.tap("Check again")
    assert f"{file}: timers.red_waiting" in admin.window.stack.top.reader.paragraphs[0]
    admin.tap("Back")
    assert admin.faults_on_every_screen() == []
    again = launch()
    again.tap("11–20")
    assert again.incident.profile.name == "florida"


def test_a_profile_from_a_drive_is_added_only_if_it_is_sound(admin, tmp_path):
    admin.tap("Profile", "Add from a file")
    (file := tmp_path / "ours.toml.txt").write_text('based_on = "florida"\n[reserve]\nals = -1\n')
    admin.pick(file)
    assert "ours.toml: reserve.als" in admin.text()
    file.write_text('based_on = "florida"\n[reserve]\nals = 3\n')
    admin.tap("Back", "Add from a file")
    admin.pick(file)
    assert DataFolder().profile().reserve.als == 3


def test_unreadable_settings_are_explained_and_can_be_set_aside(launch, data_folder):
    data_folder.mkdir()
    (data_folder / "settings.json").write_text('{"version": 9}')
    admin = launch()
    admin.tap("Settings", "Theme", "Night")
    assert "newer release" in admin.text()
    admin.tap("Settings cannot be read", "Set it aside", "Theme", "Night")
    assert DataFolder().settings.theme == "night"
    assert (data_folder / "settings set aside.json").read_text() == '{"version": 9}'
