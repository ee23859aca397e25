"""One officer, one tablet and a radio: a crash with 14 victims, each thing heard within the taps that it may take."""

import re
from contextlib import contextmanager

from mci_tablet.paper.packet import packet_pdf
from mci_tablet.protocol.terms import Color
from mci_tablet.settings import ListedHospital
from tests.paper import reading

HOSPITALS = (
    ListedHospital("Harbor Trauma", 12, has=("trauma", "helipad")),
    ListedHospital("Northside", 8),
    ListedHospital("County Children's", 25, has=("children-only", "pediatric", "trauma", "helipad")),
)


def on_worksheet(officer):
    return "VICTIMS STILL ON SCENE" in officer.text()


def totals(officer):
    return [officer.incident.tally[color].total for color in (Color.RED, Color.YELLOW, Color.GREEN, Color.BLACK)]


def test_the_whole_incident_is_run_from_the_worksheet_within_each_lines_taps(officer):
    @contextmanager
    def within(most):
        before = officer.taps
        yield
        assert on_worksheet(officer), officer.text()
        assert officer.taps - before <= most
        assert not officer.find("Undo")[0].clipped, officer.find("Undo")[0].hint

    def tap(*each):
        """Only what is in view, since turning a list's page would be one more tap."""
        for words in each:
            in_view = [pair for pair in officer.targets() if pair[1].words[0].startswith(words)]
            assert in_view, f"Nothing in view says {words!r}: {officer.text()}"
            officer.touch(*min(in_view, key=lambda pair: pair[1].words[0] != words))

    officer.session.data_folder.change(hospitals=HOSPITALS)
    officer.tap("11–20", "Who has Command?")
    officer.type("Lt. Sample")

    with within(6):  # "3 red, 4 yellow, 6 green, 1 black"
        tap("Count", "Red 3", "Yellow 4", "Green 6", "Black 1", "Save")
    with within(4):  # "Make that 4 red, 3 yellow"
        tap("Count", "Red 4", "Yellow 3", "Save")
    assert totals(officer) == [4, 3, 6, 1]
    with within(20):  # Medic 7, Medic 21, Rescue 63, Engine 41 and a helicopter arrive.
        more = "In, and another"
        tap("Unit in", "Medic", "7", more, "2", "1", more, "Rescue", "6", "3", more, "Engine", "4", "1", more)
        tap("Air", "1", "In")
    with within(14):  # Three hospitals' beds, in three colors each.
        tap("Hospital beds", "Red 3", "Yellow 5", "Green 10", "Next hospital")
        tap("Red 2", "Yellow 3", "Green 15", "Next hospital", "Red 2", "Yellow 2", "Green 5", "Save")
    with within(7):  # JumpSTART on a child who is one of the reds: breathing over 45.
        tap("RED", "Assess one", "Child", "Over 45", "Back")
    assert totals(officer) == [4, 3, 6, 1]
    with within(14):  # "Medic 7 to Harbor Trauma with red tag 100231 and two greens"
        tap("Medic 7", "Key a tag", *"100231", "RED", "+ Green", "+ Green", "Harbor Trauma", "Depart")
    with within(4):  # "The helicopter has the red child, to County Children's"
        tap("Air 1", "Red child", "County Children's", "Depart")
    with within(4):  # "Medic 21 to Harbor Trauma with a red"
        tap("Medic 21", "+ Red", "Harbor Trauma", "Depart")
    with within(3):  # Medic 7 was misheard, and went to Northside.
        tap("Medic 7 to Harbor Trauma", "Wrong hospital", "Northside")
    with within(3):  # "Medic 21's red has arrested; diverting to Northside"
        tap("Medic 21 to Harbor Trauma", "Divert", "Northside")
    with within(3):  # "Pronounced dead"
        tap("Medic 21 to Northside", "Died", "Red")
    assert totals(officer) == [3, 3, 6, 2]
    with within(6):  # Two greens refuse care.
        tap("GREEN", "Refused care", "Refused care", "Back")
    with within(7):  # A green mother is to go with a yellow baby.
        tap("GREEN", "Green ribbon", "Goes with", "A yellow infant", "Back", "Back")
    with within(4):  # A firefighter is hurt, yellow.
        tap("YELLOW", "Add a responder", "Back")
    assert totals(officer) == [3, 4, 6, 2]
    with within(3):  # A chief arrives, is briefed, and takes Command. The name is typed.
        tap("Positions", "Transfer command")
        assert "15 victims: 3 red, 4 yellow, 6 green, 2 black" in officer.text()
        tap("Hand over")
        officer.type("Chief Example")
    with within(2):  # Dispatch wants the count.
        tap("Read out status")
        assert "15 victims: 3 red, 4 yellow, 6 green, 2 black" in officer.text()
        tap("Communication Center has heard it")

    packet = packet_pdf(officer.incident, officer.session.data_folder.settings)
    summary, log, roster = (
        reading.sheet(packet, title) for title in ("Incident Summary", "Hospital Transport Log", "Victim Roster")
    )
    assert "RED 1 0 0 2 3 YELLOW 4 0 0 0 4 GREEN 2 0 2 2 6 BLACK 1 0 0 1 2 All 8 0 2 5 15" in summary
    assert "Northside 2 2 4 County Children's 1 1" in summary
    assert "1 left as red and died on the way" in summary
    assert "Medic 7 RED 100231" in log
    assert log.count("Medic 7 GREEN") == 2
    assert "County Children's Air 1 RED child No tag" in log
    assert "Medic 21 RED died" in log
    assert "100231 RED Sent to Northside, by Medic 7" in roster
    assert "No tag RED Child Sent to County Children's, by Air 1" in roster
    assert re.search(r"BLACK first red Died on the way, \S+ Sent to Northside, by Medic 21", roster)
    assert roster.count("GREEN Refused care Released") == 2
    assert "GREEN Goes with Yellow infant At the site" in roster
    assert "YELLOW Responder At the site" in roster
    assert re.search(r"Command Lt\. Sample \S+ \S+ Command Chief Example", reading.text(packet.data))
