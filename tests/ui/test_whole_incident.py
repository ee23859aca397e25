"""The main job, by taps alone: from importing hospitals to reading the packet."""

import re

import pytest

from tests.paper import reading

LEE = [
    "CAPE CORAL HOSPITAL",
    "GULF COAST MEDICAL CENTER LEE MEMORIAL H",
    "HEALTHPARK MEDICAL CENTER",
    "LEE MEMORIAL HOSPITAL",
    "LEHIGH REGIONAL MEDICAL CENTER",
]


@pytest.fixture(params=["public", "invented"])
def county(request, tmp_path):
    """A HIFLD list with Lee County's five hospitals, and what the county is called in it."""
    if request.param == "public":
        return request.getfixturevalue("shared") / "hospitals" / "hifld-florida.csv"
    rows = [f"{name},1 MAIN ST,FL,GENERAL ACUTE CARE,OPEN,LEE,{'LEVEL II' * name.startswith('LEE ')},Y" for name in LEE]
    rows.append("ELSEWHERE GENERAL,2 MAIN ST,FL,GENERAL ACUTE CARE,OPEN,OTHER,,N")
    (tmp_path / "list.csv").write_text("\n".join(["NAME,ADDRESS,STATE,TYPE,STATUS,COUNTY,TRAUMA,HELIPAD", *rows]))
    return tmp_path / "list.csv"


def test_an_incident_runs_from_the_import_to_the_packet(officer, county, tmp_path):
    officer.tap("Settings", "Hospitals", "Import a list")
    officer.pick(county)
    officer.tap("LEE")
    officer.wait_for_jobs()
    officer.tap("Import 5 hospitals")
    officer.wait_for_jobs()
    officer.tap("Back", "Back", "5–10", "Size-up", "Name")
    officer.enter("Dock fire")
    assert sorted(hospital.name.upper() for hospital in officer.incident.hospitals) == LEE
    names = {hospital.name.upper().split()[0]: hospital.name for hospital in officer.incident.hospitals}

    officer.tab("Triage")
    officer.tap("Walks", "Adult", "Over 30", "Adult", "30 or fewer", "Pulse", "Follows")
    officer.tap("Child", "None", "Still none", "Pulse", "Breathes", "Infant", "15 to 45", "Pulse", "Alert", "Injured")
    officer.tab("Treatment")
    for tag, ribbon in (("0101", "RED"), ("0102", "YELLOW"), ("0103", "Red child"), ("0104", "Yellow child")):
        officer.tap("Victim in")
        officer.key(tag)
        officer.tap(ribbon)
    officer.tap("0101", "Name")
    officer.enter("Ána Sample")
    officer.tap("Age")
    officer.enter(54)
    officer.tap("Sex", "Female", "Back")

    officer.tab("Med Comm")
    for hospital, numbers in (("LEE", (1, 4, 6)), ("CAPE", (7, 9, 13))):
        red, yellow, green = numbers
        officer.tap(f"{names[hospital]} red Can take", f"Red {red}", f"Yellow {yellow}", "Green more")
        officer.enter(green)
        officer.tap("Save")
    officer.tab("Staging")
    officer.tap("Unit in", "Medic", "4", "In, and another", "7", "In")
    officer.tab("Transport")
    officer.tap("0101", "0102", "Depart", "0103", "0104", "G 1", "Depart")

    officer.tab("More", "Incident packet")
    officer.tap("Make the packet")
    officer.wait_for_jobs()
    officer.tap("Save")
    (folder := tmp_path / "usb").mkdir()
    officer.pick(folder)
    officer.tap("Save here")
    officer.wait_for_jobs()

    (packet,) = folder.iterdir()
    pages = [" ".join(page.split()) for page in reading.pages(packet.read_bytes())]
    assert "Dock fire" in pages[0]
    log = next(page for page in pages if "Hospital Transport Log" in page and "0101" in page)
    assert f"{names['LEE']} Medic 4 RED F 54 0101 Ána Sample" in log
    assert f"{names['CAPE']} Medic 7 RED child 0103" in log
    assert f"{names['CAPE']} Medic 7 GREEN" in log
    beds = "7 1 sent, 6 left 9 1 sent, 8 left 13 1 sent, 12 left"
    assert re.search(f"{names['CAPE']} .{{,80}} {beds}", " ".join(pages))
    assert "JumpSTART" in " ".join(pages)
    assert sum(count.total for count in officer.incident.tally.values()) == 5
