"""Invented lists in the shapes and words of real agencies' files."""

from pathlib import Path

import pytest
from msgspec.structs import replace

from mci_tablet.importers.hospital_merging import updated
from mci_tablet.importers.hospitals import HospitalList
from mci_tablet.importers.preview import ImportChoices
from mci_tablet.importers.units import UnitList
from mci_tablet.protocol.loading import load_profile

LISTS = Path(__file__).parent / "lists"
KINDS = load_profile().kinds


def hospitals(name, **choices):
    return HospitalList(LISTS / name).preview((), ImportChoices(**choices))


@pytest.fixture
def file(tmp_path):
    def write(text):
        (tmp_path / "list.csv").write_text(text, encoding="utf-8")
        return tmp_path / "list.csv"

    return write


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        (
            "hospitals-service-columns.csv",
            {"Sampleton Childrens Medical Center": ("burn", "pediatric"), "Harbor Hospital Center": ("trauma", "burn")},
        ),
        ("hospitals-with-homes.csv", {"Harbor General": ()}),
        ("hospitals-prefixed-headings.csv", {"Harbor General": ()}),
        ("hospitals-coded-headings.csv", {"HARBOR GENERAL": ("trauma",)}),
        ("hospitals-level-0.csv", {"Eastside": (), "Harbor Trauma": ("trauma",)}),
    ],
)
def test_only_emergency_departments_come_in_with_their_own_services(name, expected):
    assert {hospital.name: hospital.has for hospital in hospitals(name).result} == expected


def test_a_state_is_found_by_its_code_and_prefixed_headings_are_read():
    (harbor,) = hospitals("hospitals-prefixed-headings.csv", state="NY", county="Sample").rows
    assert (harbor.name, harbor.city, harbor.phone) == ("Harbor General", "Sampleton", "5550101")


def test_clock_times_that_may_be_minutes_and_seconds_are_named_and_never_guessed():
    preview = hospitals("hospitals-clock-times.xlsx")
    assert [(hospital.name, hospital.minutes) for hospital in preview.rows] == [("Harbor Trauma", 12)]
    assert ['"8:30"' in preview.all_notes[0], '"12:00"' in preview.all_notes[1]] == [True, True]
    taken = hospitals("hospitals-clock-times.xlsx", take_doubtful=True).rows
    assert [(h.name, h.minutes) for h in taken] == [("Harbor Trauma", 12), ("Northside", None), ("St. Anne", None)]


def test_the_users_word_on_a_type_or_a_row_overrules_the_readers():
    preview = hospitals("hospitals-with-homes.csv", types={"child health center": "unclear"}, rows={4: True, 2: False})
    assert [hospital.name for hospital in preview.result] == ["Elm Street Child Clinic"]
    assert [word.meaning for word in preview.type_words] == ["emergency", "no-emergency", "unclear"]


@pytest.mark.parametrize(
    ("heading", "cell", "outcome"),
    [
        ("Description", "Primary Care Hospital - Critical Access Hospital", "taken"),
        ("Description", "School Based Hospital Extension Clinic", "left out"),
        ("Description", "Diagnostic and Treatment Center", "left out"),
        ("LICENSE_CATEGORY_DESC", "Acute Psychiatric Hospital", "left out"),
        ("FacilityType", "Freestanding Emergency Department", "taken"),
        ("Type", "Long Term Acute Care", "left out"),
        ("Type", "General hospital with rehabilitation", "doubtful"),
        ("Type", "Annex", "doubtful"),
        ("ER_SERVICE_LEVEL_DESC", "Emergency - Basic", "taken"),
        ("ER_SERVICE_LEVEL_DESC", "Emergency - Standby", "doubtful"),
        ("ER_SERVICE_LEVEL_DESC", "Not Applicable", "left out"),
        ("ADULT_MEDICAL", "", "doubtful"),
        ("FACILITY_STATUS_DESC", "Suspense", "doubtful"),
        ("Status", "Closed 2021", "left out"),
    ],
)
def test_a_row_that_may_be_no_emergency_department_waits_for_the_user(file, heading, cell, outcome):
    preview = HospitalList(file(f"FACILITY_NAME,{heading}\nLakeside,{cell}\n")).preview(())
    assert outcome == ("taken" if preview.rows else "doubtful" if preview.candidates else "left out")


@pytest.mark.parametrize(
    ("heading", "cell", "has"),
    [
        ("Trauma Designation", "III", ("trauma",)),
        ("Trauma Level", "Non-Designated", ()),
        ("Trauma Level", "Level II (pending)", ()),
        ("Trauma", "Pediatric Level I", ("pediatric",)),
        ("Trauma", '"Level I, Level II Pediatric"', ("trauma", "pediatric")),
        ("TRAUMA_PED_CTR", "LEVEL II", ("pediatric",)),
        ("ADULT_MINOR_TRAUMA", "Y", ()),
        ("STEMI Receiving Center", "Y", ("cardiac",)),
        ("Capabilities", "Trauma II; STEMI; no helipad", ("trauma", "cardiac")),
    ],
)
def test_services_are_read_as_lists_word_them(file, heading, cell, has):
    (hospital,) = HospitalList(file(f"Name,County,{heading}\nLakeside,Sample,{cell}\n")).preview(()).rows
    assert hospital.has == has


def test_acute_care_is_no_proof_of_an_emergency_department_and_an_address_loses_its_coordinates(file):
    text = 'FACILITY,ACUTE_CARE,Location 1\nSample Cancer Alliance,Y,\nHarbor,Y,"1 Bay St\n(40.73, -73.87)"\n'
    assert [(h.name, h.address) for h in HospitalList(file(text)).preview(()).rows] == [("Harbor", "1 Bay St")]


def test_air_trucks_are_no_helicopters_and_an_ambulance_transports():
    units = UnitList(LISTS / "units-by-word.csv", KINDS).preview(()).rows
    assert {unit.name: unit.type for unit in units} == {"LA7": "other", "MA3": "other", "A12": "bls", "H1": "air"}


@pytest.mark.parametrize(
    ("kind", "type_words"),
    [
        ("air", "Air Ambulance, AIR_EMS, HELO_RESCUE, Medevac"),
        ("als", "ALS_AMB, Paramedic Ambulance, ALS Rescue"),
        ("bls", "BLS_AMB, Aid Car"),
        ("suppression", "ENGINE_WUI, Paramedic Engine, LADDER_TILLER"),
        ("ems-supervisor", "EMS_SUPV, Paramedic Supervisor"),
        ("bus", "MAB, Ambulance Bus"),
        ("other", "AIR_LIGHT, AIR_TANKER, Air Supply, EMS_NOTRANS, ALS Non-Transport, Medic Bike, Heavy Rescue"),
        ("unclear", "Air Unit, Rescue, Police Helicopter"),
    ],
)
def test_unit_types_are_read_as_rosters_word_them(file, kind, type_words):
    rows = "".join(f"U{number},{word}\n" for number, word in enumerate(type_words.split(", ")))
    preview = UnitList(file(f"Unit,Apparatus Type\n{rows}"), KINDS).preview(())
    assert {word.text: word.meaning for word in preview.type_words} == dict.fromkeys(type_words.split(", "), kind)
    assert {unit.type for unit in preview.rows} == (set() if kind == "unclear" else {kind})


def test_a_level_column_grades_an_ambulance_and_a_retired_unit_waits(file):
    text = "Unit,Type,Level,Status\nA1,Ambulance,ALS,\nE1,Engine,ALS,Active\nA2,Ambulance,BLS,Retired\n"
    preview = UnitList(file(text), KINDS).preview(())
    assert [(each.item.type, each.taken) for each in preview.candidates] == [
        ("als", True),
        ("suppression", True),
        ("bls", False),
    ]


@pytest.mark.parametrize(
    ("cell", "level", "trauma"),
    [
        ("Level II", "II", True),
        ("Level 3", "III", True),
        ("1", "", True),
        ("Level IV", "IV", None),
        ("5", "V", None),
        ("LEVEL IV; LEVEL II PEDIATRIC", "IV", None),
        ("Level IV pending", "", None),
    ],
)
def test_a_trauma_level_is_kept_and_one_below_three_makes_no_trauma_center(file, cell, level, trauma):
    (row,) = HospitalList(file(f"Hospital,Minutes,Trauma\nRural,9,{cell}\n")).preview((), ImportChoices()).candidates
    assert (row.item.trauma_level, row.item.offers("trauma")) == (level, trauma)
    assert (f"Level {level}" in row.item.summary) is bool(level)


def test_an_agency_that_sends_reds_to_a_level_four_is_not_overruled_by_the_same_list(file):
    reader = HospitalList(file("Hospital,Minutes,Services\nRural,9,Trauma IV\n"))
    (rural,) = reader.preview((), ImportChoices()).rows
    assert rural.offers("trauma") is None
    vouched = rural.with_service("trauma", True, confirmed=True)
    assert updated(vouched, rural, covered={"trauma"}).has == ("trauma",)
    downgraded = updated(replace(vouched, trauma_level="II"), rural, covered={"trauma"})
    assert (downgraded.has, downgraded.trauma_level) == ((), "IV")


def test_a_chief_is_a_shift_supervisor(file):
    (chief,) = UnitList(file("Unit,Type\nBattalion 1,Chief\n"), KINDS).preview((), ImportChoices()).rows
    assert chief.type == "shift-supervisor"
