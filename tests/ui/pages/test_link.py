"""Real windows, linked over loopback and worked by taps."""

import subprocess
import sys
from datetime import datetime, timedelta

import psutil
import pytest
import zxingcpp
from PIL import Image

from mci_tablet.clock import SetClock
from mci_tablet.encryption.codes import new_agency_key, new_code
from mci_tablet.incident import actions as do
from mci_tablet.protocol.terms import Color
from mci_tablet.settings import DataFolder
from tests.link.windows import code_of, controller, in_step, join, open_link_page, sees, switch_on, until
from tests.ui.scanning import scan


@pytest.fixture
def tablet(launch, tmp_path):
    def start(name, **settings):
        DataFolder(tmp_path / name).change(tablet=name, **settings)
        return launch(tmp_path / name)

    return start


@pytest.fixture
def command(tablet):
    officer = tablet("Battalion 1")
    officer.tap("11–20")
    officer.session.do(do.SizeUp(name="Bus crash"))
    return officer


@pytest.fixture
def pair(command, tablet):
    other = tablet("Rescue 2")
    join(other, command)
    return command, other


def tags(officer):
    return sorted(victim.tag for victim in officer.incident.victims)


def scanned_from(officer, path):
    officer.picture(path)
    with Image.open(path) as picture:
        return zxingcpp.read_barcode(picture).text


def is_open(address):
    return any(f"{each.laddr.ip}:{each.laddr.port}" == address for each in psutil.Process().net_connections())


def test_a_red_tapped_at_triage_appears_at_transport(pair):
    triage, transport = pair
    transport.tab("Transport", "Load")
    assert "RED | 0 of 0" in transport.text()
    triage.tab("Triage", "Assess")
    triage.tap("Set a color", "RED")
    sees(transport, "RED | 1 of 1")
    assert "| R 1 |" in transport.text()  # The ribbon is there to be loaded.
    assert "Undo | nothing yet" in transport.text()


def test_a_vests_alerts_go_to_the_tablet_that_is_wearing_it(pair):
    triage, other = pair
    triage.tab("Triage")
    other.tab("Treatment")
    triage.session.do(do.MakeRequest("supplies", "Oxygen", 2))
    triage.tap("alert")
    assert "Wanted: 2 × Oxygen" in triage.text()
    assert "For Supply" not in triage.text()
    other.tab("Supply")
    sees(triage, "For Supply")


def test_until_it_is_switched_on_the_app_opens_no_socket_and_loads_no_link():
    script = """
import sys, psutil
from PySide6.QtWidgets import QApplication
from mci_tablet.settings import DataFolder
from mci_tablet.ui.startup.app import make_window
from tests.ui.officer import Officer
app, window = QApplication([]), make_window(DataFolder())
window.show()
officer = Officer(window)
officer.tap("11–20")
print([name for name in ("mci_tablet.link", "zenoh", "cryptography") if name in sys.modules])
officer.tap(officer.incident.name, "Show join code")
print(psutil.Process().net_connections())
window.close()
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=120, check=True)
    assert done.stdout.split() == ["[]", "[]"]


def test_one_tap_closes_the_sockets_and_reminds_of_the_radios(pair):
    command, other = pair
    (address,) = controller(command).addresses
    open_link_page(command)
    assert is_open(address)
    command.tap("Switch link off")
    assert "500 ft" in command.window.message.title
    until(command, lambda: not is_open(address))
    sees(other, "alone")


def test_the_frame_counts_tablets_and_unsent_entries_and_a_tap_shows_who_is_where(pair):
    command, other = pair
    other.tab("Staging")
    other.session.do(do.StageUnit("Medic 4"))
    sees(command, "2 tablets")
    open_link_page(command)
    sees(command, "Staging | Rescue 2 | heard just now")
    assert command.faults_on_every_screen() == []
    controller(other).switch_off()
    sees(command, "Rescue 2 · out of touch")
    for _ in range(2):
        command.session.do(do.CountRibbons(Color.RED, 1))
    sees(command, "alone · 2 unsent")
    assert command.faults_on_every_screen() == []
    controller(other).switch_on()
    sees(command, "Every entry is on another tablet too")
    assert other.incident.tally[Color.RED].total == 2


def test_a_tablet_of_the_same_agency_joins_from_the_start_screen_in_one_tap(command, tablet, tmp_path):
    open_link_page(command)
    command.tap("Agency key", "Make a new key")
    assert command.faults_on_every_screen() == []
    command.tap("Show it")
    assert command.faults_on_every_screen() == []
    other = tablet("Rescue 2")
    other.tap("Join another tablet", "Agency key", "Key or scan one")
    scan(other, scanned_from(command, tmp_path / "key.png"))
    command.tap("Back", "Back", "Back")
    other.tap("Back", "Back")
    switch_on(command)
    switch_on(other, calling=command)
    other.tap("Back")
    sees(other, "Join Bus crash")
    assert other.faults_on_every_screen() == []
    other.tap("Join Bus crash")
    in_step(other, command)


def test_replacing_the_agency_key_asks_first(tablet):
    officer = tablet("Rescue 2", agency_key=(key := new_agency_key()))
    officer.tap("Join another tablet", "Agency key", "Make a new key", "Back")
    assert officer.session.data_folder.settings.agency_key == key
    officer.tap("Remove it", "Remove the key")
    assert DataFolder(officer.session.data_folder.folder).settings.agency_key == ""


def test_a_mutual_aid_tablet_scans_the_code_off_the_screen(command, tablet, tmp_path):
    open_link_page(command)
    command.tap("Show join code")
    assert command.faults_on_every_screen() == []
    command.tap("Switch link on")
    until(command, lambda: controller(command).addresses)
    other = tablet("County 9")
    switch_on(other, calling=command)
    scan(other, scanned_from(command, tmp_path / "code.png"))
    in_step(other, command)


def test_a_code_and_an_address_can_be_keyed_in_gloves_and_a_slip_is_mended_in_place(command, tablet):
    switch_on(command)
    other, code = tablet("County 9"), code_of(command).replace("-", "")
    other.tap("Join another tablet")
    assert other.faults_on_every_screen() == []
    other.tap("Key or scan a code", *code[:11], "Join")
    assert "has 11" in other.window.message.title
    assert other.faults_on_every_screen() == []
    other.tap("Delete", "Delete", *code[9:], "Join")
    assert other.faults_on_every_screen() == []
    other.tap("Enter an address", *("Dot" if key == "." else key for key in controller(command).addresses[0]))
    assert other.faults_on_every_screen() == []
    other.tap("Call it")
    in_step(other, command)


def test_two_crews_that_each_started_the_incident_make_the_two_one(pair, tablet):
    command, follower = pair
    second = tablet("County 9")
    second.tap("5–10")
    second.session.do(do.Intake("2", color=Color.YELLOW))
    follower.session.do(do.Intake("1", color=Color.RED))
    switch_on(second, calling=command)
    second.tap("Key or scan a code")
    second.type(code_of(command))
    sees(second, "different incident")
    assert second.faults_on_every_screen() == []
    assert tags(second) == ["2"]
    second.tap("Make the two one")
    in_step(second, command, follower)
    assert tags(follower) == tags(second) == ["1", "2"]


def test_a_drill_is_kept_apart_from_a_real_incident_and_not_lost(command, tablet):
    switch_on(command)
    drill = tablet("Training 1")
    drill.tap("This is a drill", "5–10")
    drill.session.do(do.Intake("D1", color=Color.RED))
    path = drill.session.path
    switch_on(drill, calling=command)
    scan(drill, code_of(command))
    sees(drill, "cannot be made one")
    assert "Make the two one" not in drill.text()
    drill.tap("Keep them apart")
    in_step(drill, command)
    assert tags(command) == []
    assert drill.session.open(path)
    assert tags(drill) == ["D1"]


def test_joining_again_goes_on_in_the_same_file_and_passes_on_what_was_left_in_it(pair):
    command, other = pair
    controller(other).switch_off()
    other.session.do(do.Intake("1", color=Color.RED))
    path = other.session.path
    other.session.show(None, None)
    join(other, command)
    assert (other.session.path, tags(command)) == (path, ["1"])


def test_a_relaunch_is_linked_again_only_on_the_incident_that_was_linked(pair, launch):
    command, other = pair
    other.window.close()
    command.session.do(do.Intake("1", color=Color.RED))
    again = launch(other.session.data_folder.folder)
    in_step(again, command)
    again.session.show(None, None)
    again.window.close()
    assert launch(other.session.data_folder.folder).session.link_status == ""


MOST_SKEW = {
    "two colors": (
        [do.Triage("1", color=Color.RED)],
        [do.Triage("1", color=Color.GREEN)],
        "Is green",
        lambda victims: victims.get("1").color is Color.GREEN,
    ),
    "two units": (
        [do.Depart("Medic 4", ("1",), "Northside")],
        [do.Depart("Medic 9", ("1",), "Lakeview")],
        "Left on Medic 4",
        lambda victims: not victims.get("1").rival_trips and len(victims) == 1,
    ),
    "two people": (
        [do.DescribeVictim("1", name="Alex Sample", age=71, sex="M")],
        [do.DescribeVictim("1", name="Pat Example", age=8, sex="F")],
        "Is Alex",
        lambda victims: len(victims) == 2,
    ),
}


@pytest.mark.parametrize("about", MOST_SKEW)
def test_a_disagreement_shows_on_both_tablets_and_is_settled_from_the_board_in_two_taps(pair, about):
    (command, other), (ours, theirs, reply, holds) = pair, MOST_SKEW[about]
    command.session.do(do.Intake("1", color=Color.YELLOW))
    in_step(command, other)
    controller(other).switch_off()
    for officer, actions in ((command, ours), (other, theirs)):
        assert all(map(officer.session.do, actions))
        officer.tab("Command", "Worksheet")
    controller(other).switch_on()
    for officer in pair:
        sees(officer, "Tablets disagree on")
    command.tap("Tablets disagree on", reply)
    until(other, lambda: "Tablets disagree" not in other.text())
    assert holds(other.incident.victims)


def test_a_clock_that_is_minutes_off_is_an_alert_and_is_settled_from_the_board_in_two_taps(pair):
    command, fast = pair
    fast.session.logbook.clock = SetClock(datetime.now().astimezone() + timedelta(minutes=10))
    entry = fast.session.do(do.AddNote("Written by the fast clock"))
    for officer in pair:
        officer.tab("Command", "Worksheet")
        sees(officer, "Clocks are 10 minutes apart")
    fast.tap("Clocks are")
    assert fast.faults_on_every_screen() == []
    fast.tap("as on Battalion 1")
    until(command, lambda: "Clocks are" not in command.text())
    assert timedelta(minutes=9) < entry.at - command.incident.stamps[entry.id].when < timedelta(minutes=11)


def test_a_sealed_copy_goes_to_a_drive_and_back_with_no_network(command, tablet, tmp_path):
    drive, other = tmp_path / "drive", tablet("County 9")
    drive.mkdir()

    def go_to_drive(officer, button):
        officer.window.hide_message()
        open_link_page(officer)
        officer.tap(button)
        officer.pick(drive)

    def save(officer):
        go_to_drive(officer, "Save to USB")
        officer.tap("Save here")
        sees(officer, "The sealed copy is saved")
        assert officer.faults_on_every_screen() == []
        code = officer.window.stack.top.reader.paragraphs[-1]
        officer.tap("Done", "Back")
        return code, next(drive.glob(f"*{officer.session.data_folder.settings.tablet}.mciseal")).name

    command.session.do(do.Intake("1", color=Color.RED))
    code, name = save(command)
    assert "Bus" not in name
    go_to_drive(other, "Merge from USB")
    other.tap(name)
    sees(other, "Its join code?")
    other.type(new_code())
    sees(other, "does not open this copy")
    other.type(code)
    until(other, lambda: other.session.has_incident)
    other.session.do(do.Intake("2", color=Color.RED))
    _, name = save(other)
    for message in ("Added 1 entry.", "had all of it already"):
        go_to_drive(command, "Merge from USB")
        command.tap(name)
        sees(command, message)
        command.tap("Back")
    assert tags(command) == tags(other) == ["1", "2"]
    assert controller(command).link is controller(other).link is None
