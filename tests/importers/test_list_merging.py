from datetime import date

import pytest
from msgspec.structs import replace

from mci_tablet.errors import Problem
from mci_tablet.importers.directory import put, renamed
from mci_tablet.importers.hospitals import HospitalList
from mci_tablet.importers.preview import ImportChoices
from mci_tablet.importers.units import UnitList
from mci_tablet.protocol.loading import load_profile
from mci_tablet.settings import ListedHospital, ListedUnit

LEE = ImportChoices(state="FL", county="Lee")
HIFLD = """NAME,ADDRESS,CITY,STATE,TELEPHONE,TYPE,STATUS,COUNTY,TRAUMA,HELIPAD
HARBOR,1 BAY ST,SAMPLETON,FL,NOT AVAILABLE,GENERAL ACUTE CARE,OPEN,ST. ELMO,"LEVEL I, LEVEL PEDIATRIC",Y
KIDS,2 ELM ST,SAMPLETON,FL,-999,CHILDREN,OPEN,ST. ELMO,LEVEL PEDIATRIC,N
QUIET,3 OAK ST,SAMPLETON,FL,555-0103,PSYCHIATRIC,OPEN,ST. ELMO,NOT AVAILABLE,N
GONE,4 ASH ST,SAMPLETON,FL,555-0104,GENERAL ACUTE CARE,CLOSED,ST. ELMO,NOT AVAILABLE,N
MERCY,5 FIR ST,EASTON,FL,555-0105,GENERAL ACUTE CARE,OPEN,EAST,NOT DESIGNATED,N
MERCY,6 YEW ST,WESTON,FL,555-0106,GENERAL ACUTE CARE,OPEN,WEST,NOT AVAILABLE,Y
FARAWAY,7 BOX ST,FARTON,GA,555-0107,GENERAL ACUTE CARE,OPEN,WEST,NOT AVAILABLE,Y
"""


@pytest.fixture
def hospitals(tmp_path):
    def preview(text, directory=(), **place):
        (tmp_path / "list.csv").write_text(text, encoding="utf-8")
        return HospitalList(tmp_path / "list.csv").preview(directory, ImportChoices(**place))

    return preview


@pytest.fixture
def units(tmp_path):
    def preview(text, directory=()):
        (tmp_path / "list.csv").write_text(text, encoding="utf-8")
        return UnitList(tmp_path / "list.csv", load_profile().kinds).preview(directory)

    return preview


def names(listed):
    return [each.name for each in listed]


def test_a_county_gives_its_emergency_departments_and_says_why_not_the_rest(hospitals):
    preview = hospitals(HIFLD, county="Saint Elmo County")
    assert [(h.name, h.has, h.phone) for h in preview.rows] == [
        ("HARBOR", ("trauma", "pediatric", "helipad"), ""),
        ("KIDS", ("trauma", "pediatric", "children-only"), ""),
    ]
    assert [(s.row, s.reason) for s in preview.skipped] == [
        (4, 'its type is "PSYCHIATRIC", which has no emergency department'),
        (5, "it is closed"),
    ]


@pytest.mark.parametrize(
    ("place", "cause"), [({"county": "Eastt"}, "It has EAST"), ({"county": "West"}, "in FL, GA. Give the state")]
)
def test_a_county_that_is_unknown_or_in_two_states_is_not_guessed(hospitals, place, cause):
    with pytest.raises(Problem, match=cause):
        hospitals(HIFLD, **place)


def test_importing_again_updates_and_does_not_duplicate(hospitals):
    first = hospitals("Hospital,Minutes,Burn,Trauma\nSt. Anne's,12,yes,yes\nLakeview,9,,\n")
    again = hospitals("Hospital,Minutes,Burn\nSt Annes,15,\nLakeview,9,\nNorthside,8,\n", first.result)
    assert [(h.minutes, h.has) for h in again.result] == [(15, ("trauma",)), (9, ()), (8, ())]
    assert again.summary == "1 new, 1 updated, 1 unchanged, 0 left out"


def test_what_was_set_by_hand_outlasts_a_public_list(hospitals):
    harbor, kids = hospitals(HIFLD, county="St. Elmo").result
    mine = (replace(renamed(harbor, "Harbor ED"), minutes=7, has=(*harbor.has[:1], "burn", *harbor.has[1:])),)
    mine += (replace(kids, chosen=False, directions="Gate 2"),)
    assert hospitals(HIFLD, mine, county="St. Elmo").result == mine


def dated(day, harbor, gulf):
    rows = f"HARBOR,1 BAY ST,ELMO,FL,{harbor},{day}\nGULF,2 ELM ST,ELMO,FL,{gulf},{day}\n"
    return f"NAME,ADDRESS,COUNTY,STATE,TRAUMA,SOURCEDATE\n{rows}"


OLD = dated("2018-08-15T00:00:00.000Z", "LEVEL II", "NOT AVAILABLE")


def test_a_public_lists_services_are_unconfirmed_and_show_their_age(hospitals):
    preview = hospitals(OLD)
    harbor, gulf = preview.result
    assert (harbor.provenance, harbor.unconfirmed) == ("list.csv, 2018-08-15", ("trauma",))
    assert "trauma Level II (unconfirmed, 2018)" in harbor.summary
    assert (gulf.offers("trauma"), harbor.offers("helipad")) == (None, None)
    assert "mostly from 2018" in preview.notes[0]


@pytest.mark.parametrize(("cell", "answer"), [("NOT AVAILABLE", "unknown"), ("", "unknown"), ("NO", "no")])
def test_a_newer_list_takes_a_service_away_and_says_so_and_an_older_one_does_not_bring_it_back(hospitals, cell, answer):
    newer = hospitals(dated("2023/01/10", cell, "LEVEL II"), hospitals(OLD).result)
    assert [(h.has, h.source_date.year) for h in newer.result] == [((), 2023), (("trauma",), 2023)]
    assert f"Row 2 (HARBOR): trauma was yes, and becomes {answer}." in newer.all_notes
    assert hospitals(OLD, newer.result).result == newer.result


def test_what_the_agency_confirmed_yields_only_to_a_later_no(hospitals):
    mine = (replace(hospitals(OLD).result[0], unconfirmed=(), confirmed_on=date(2020, 1, 1)),)
    for text in (OLD, dated("2019-01-01", "NO", ""), dated("2023-01-01", "", "")):
        assert hospitals(text, mine).result[0] == mine[0]
    assert hospitals(dated("2023-01-01", "NO", ""), mine).result[0].lacks == ("trauma",)


def test_a_hospital_that_the_first_release_took_from_a_public_list_is_unconfirmed_too(hospitals):
    stored = ListedHospital("HARBOR", has=("trauma",), address="1 BAY ST", county="ELMO", state="FL")
    assert stored.unconfirmed == ("trauma",)
    assert hospitals(dated("2023-01-01", "", ""), (stored,)).result[0].has == ()


def test_a_blank_is_a_no_only_in_an_own_list_that_marks_just_the_yeses(hospitals):
    rows = hospitals("Hospital,Trauma,Burn,Helipad\nA,x,yes,\nB,,no,\nC,?,,\n").rows
    answers = [[h.offers(service) for service in ("trauma", "burn", "helipad", "cardiac")] for h in rows]
    assert answers == [[True, True, None, None], [False, False, None, None], [None, None, None, None]]


def test_a_chosen_hospital_that_a_list_calls_closed_is_pointed_out(hospitals):
    preview = hospitals(HIFLD, (ListedHospital("Gone"),), county="St. Elmo")
    assert "Gone stays chosen, though row 5 is left out: it is closed." in preview.notes


def test_importing_again_mends_a_unit_that_was_taken_for_a_helicopter_but_not_one_set_by_hand(units):
    before = (ListedUnit("MA3", "air"), ListedUnit("X1", "als"))
    preview = units("Unit,Type\nMA3,Mobile Air Unit\nX1,Special\n", before)
    assert [unit.type for unit in preview.result] == ["other", "als"]
    assert "Row 2 (MA3): its type was Helicopter, and becomes Other." in preview.all_notes


def test_two_hospitals_of_one_name_stay_two_whether_they_come_together_or_apart(hospitals):
    together = hospitals(HIFLD).result
    apart = hospitals(HIFLD, hospitals(HIFLD, county="East").result, state="FL", county="West").result
    assert names(together)[2:4] == names(apart) == ["MERCY (EASTON)", "MERCY (WESTON)"]
    assert hospitals(HIFLD, apart, county="East").result == apart
    assert hospitals(HIFLD, together).result == together


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Hospital,Address\nMercy,1 Bay St\nMercy,9 Oak St\n", ["Mercy (1 Bay St)", "Mercy (9 Oak St)"]),
        ("Hospital,Minutes\nMercy,5\nMercy,30\nMercy (1),8\n", ["Mercy (2)", "Mercy (3)", "Mercy (1)"]),
    ],
)
def test_namesakes_with_no_city_are_told_apart_and_known_again(hospitals, text, expected):
    directory = hospitals(text).result
    assert names(directory) == expected
    assert hospitals(text, directory).result == directory


def test_namesakes_keep_their_own_details_when_the_list_is_sorted_anew(hospitals):
    first = hospitals("Hospital,Address,Minutes\nMercy,1 Bay St,5\nMercy,9 Oak St,30\n").result
    again = hospitals("Hospital,Address,Minutes\nMercy,9 Oak Street,31\nMercy,1 Bay Street,6\n", first).result
    assert [(h.name, h.minutes) for h in again] == [("Mercy (1 Bay St)", 6), ("Mercy (9 Oak St)", 31)]


def test_a_national_list_chooses_nothing_until_a_county_is_imported(hospitals):
    national = HIFLD + "".join(f"H{n},{n} MAIN ST,TOWN,TX,,GENERAL ACUTE CARE,OPEN,C{n},,N\n" for n in range(100))
    everything = hospitals(national, (ListedHospital("Faraway", 9),)).result
    assert [(h.minutes, h.has) for h in everything if h.chosen] == [(9, ())]
    mine = hospitals(national, everything, county="St. Elmo").result
    assert len(mine) == len(everything)
    assert names(h for h in mine if h.chosen)[1:] == ["HARBOR", "KIDS"]


def test_a_name_given_by_hand_may_not_be_anothers():
    directory = (ListedHospital("Harbor"), ListedHospital("Lakeview"))
    assert names(put(directory, directory[0], ListedHospital("HARBOR"))) == ["HARBOR", "Lakeview"]
    with pytest.raises(Problem, match="already listed"):
        put(directory, None, ListedHospital("lake view"))


def test_lee_county_has_five_hospitals_in_hifld_and_cms_gives_four_of_them(shared):
    hifld = HospitalList(shared / "hospitals" / "hifld-florida.csv").preview((), LEE)
    assert sorted(int(h.address.split()[0]) for h in hifld.rows) == [636, 1500, 2776, 9981, 13681]
    assert all("helipad" in h.has and h.chosen for h in hifld.rows)
    assert names(h for h in hifld.rows if "trauma" in h.has) == ["LEE MEMORIAL HOSPITAL"]
    cms = HospitalList(shared / "hospitals" / "cms-florida.csv").preview(hifld.result, LEE)
    assert (len(cms.rows), len(cms.skipped), cms.added) == (4, 1, 0)
    assert [(h.has, h.source_date.year) for h in cms.result] == [(h.has, 2018) for h in hifld.result]


def test_units_are_read_under_their_usual_headings_and_types(units):
    preview = units(
        "Department;Unit #;Apparatus Type\nA;007;BLS Ambulance\nA;M7;Medic\nA;E1;ALS Engine\nA;H1;helicopter\n"
        "A;C1;EMS Chief\nA;B1;Boat\n"
    )
    assert [(u.unit, u.type) for u in preview.rows] == [
        ("007", "bls"),
        ("M7", "als"),
        ("E1", "suppression"),
        ("H1", "air"),
        ("C1", "ems-chief"),
        ("B1", "other"),
    ]
    assert 'The type "Boat" was read as Other.' in preview.notes


def test_a_unit_is_updated_but_two_agencies_each_keep_their_engine_1(units):
    first = units("Unit,Type,Agency\nEngine 1,Engine,City\nMedic 7,BLS,\n").result
    again = units("Unit,Type,Agency\nEngine 1,Engine,County\nMEDIC7,ALS,City\n", first).result
    assert names(again) == ["Engine 1 (City)", "Medic 7", "Engine 1 (County)"]
    assert again[1] == ListedUnit("Medic 7", "als", "City")
    assert units("Unit,Agency\nEngine 1,City\n", again).result == again
