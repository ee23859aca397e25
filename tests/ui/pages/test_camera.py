"""The camera's page, with frames fed to its real video sink in place of a camera."""

import subprocess
import sys
import threading
import time

import pytest
from PIL import Image
from PySide6.QtGui import QImage

from mci_tablet.encryption.codes import new_agency_key
from mci_tablet.incident import actions as do
from mci_tablet.protocol.terms import Color, Place
from mci_tablet.scanning.pictures import BarcodeFinder
from mci_tablet.ui.pages.camera.page import CameraPage
from mci_tablet.ui.services import camera
from tests.barcodes import barcode
from tests.frames import frame, printed_tags, symbol

multimedia = pytest.importorskip("PySide6.QtMultimedia", exc_type=ImportError)
FEED = "mci_tablet.ui.pages.camera.feed"


@pytest.fixture
def medic(on_scene, monkeypatch):
    """At Treatment with a camera, and two yellow ribbons at the site."""
    monkeypatch.setattr(camera, "system_has_camera", lambda: True)
    monkeypatch.setattr(f"{FEED}.cameras", list)
    on_scene.session.do(do.CountRibbons(Color.YELLOW, 2))
    on_scene.tab("Treatment")
    return on_scene


def wait_until(officer, is_done):
    for _ in range(3000):
        if is_done():
            return
        time.sleep(0.02)
        officer.settle()
    raise AssertionError(officer.text())


def open_camera(officer):
    officer.tap("Camera")
    page = officer.window.stack.top
    wait_until(officer, lambda: page.feed)
    return page.feed


def show(officer, picture, until=None):
    feed = open_camera(officer)
    image = QImage(picture.tobytes(), *picture.size, QImage.Format.Format_Grayscale8)
    image = image.convertToFormat(QImage.Format.Format_RGB32)

    def is_done():
        if until() if until else feed.has_stopped:
            return True
        feed.sink.setVideoFrame(multimedia.QVideoFrame(image))
        return False

    wait_until(officer, is_done)


def test_a_tag_before_the_camera_goes_the_way_a_scan_does(medic):
    number, tag = next(iter(printed_tags().items()))
    medic.tap("Victim in")
    assert medic.faults_on_every_screen() == []
    show(medic, frame(tag, light=0.4, blur=1))
    medic.tap("YELLOW")
    assert (medic.incident.victims.find(number).place, len(medic.incident.victims)) == (Place.TREATMENT, 2)
    assert medic.window.findChildren(CameraPage) == []


def test_with_two_tags_in_view_the_officer_picks(medic):
    _, second = printed_tags()
    medic.tap("Victim in")
    show(medic, frame(*printed_tags().values(), width=600))
    assert "Which barcode?" in medic.text()
    assert medic.faults_on_every_screen() == []
    medic.tap(second, "YELLOW")
    assert [victim.tag for victim in medic.incident.victims if victim.tag] == [second]


def test_a_link_offers_the_id_at_its_end(medic):
    medic.tap("Victim in")
    show(medic, frame(symbol("https://example.com/t/0077", "QRCode"), width=300))
    medic.tap("Use 0077", "YELLOW")
    assert medic.incident.victims.find("0077").place is Place.TREATMENT


def test_a_license_is_offered_to_the_victim_whose_card_opened_the_camera(medic):
    medic.session.do(do.Intake("0042", ribbon=Color.YELLOW))
    medic.session.pages.open_victim("0042")
    medic.settle()
    assert medic.faults_on_every_screen() == []
    show(medic, frame(symbol(barcode(), "PDF417"), width=900))
    medic.tap("Fill in 0042")
    assert medic.incident.victims.find("0042").name == "Alex Q Sample"


def test_a_log_is_narrowed_by_the_camera(medic):
    for tag in ("0042", "0043"):
        medic.session.do(do.Intake(tag, ribbon=Color.YELLOW))
    medic.go("treatment", "Log 4A")
    medic.tap("By tag")
    show(medic, frame(symbol("0043", "Code39"), width=500))
    assert ("0043" in medic.text(), "0042" in medic.text()) == (True, False)


def test_another_barcode_is_named_as_no_tag_and_the_camera_stops_when_its_tab_is_left(medic):
    medic.tap("Victim in")
    show(medic, frame(symbol("https://example.com/flyer", "QRCode"), width=300), lambda: "not a triage" in medic.text())
    feed = medic.window.stack.top.feed
    assert medic.faults_on_every_screen() == []
    medic.tab("Transport")
    assert feed.has_stopped


def test_an_agency_key_is_read_off_another_tablets_screen(launch, tmp_path, monkeypatch):
    monkeypatch.setattr(camera, "system_has_camera", lambda: True)
    monkeypatch.setattr(f"{FEED}.cameras", list)
    first, second = launch(), launch(tmp_path / "second")
    first.session.data_folder.change(agency_key=(key := new_agency_key()))
    first.tap("Join another tablet", "Agency key", "Show")
    first.picture(tmp_path / "screen.png")
    second.tap("Join another tablet", "Agency key", "Key or scan one")
    assert second.faults_on_every_screen() == []
    with Image.open(tmp_path / "screen.png") as screen:
        show(second, frame(screen.convert("L"), width=900, blur=0.5))
    assert second.session.data_folder.settings.agency_key == key


def test_a_frame_that_is_slow_to_read_holds_up_no_tap(medic, monkeypatch):
    reading, may_end, ended = threading.Event(), threading.Event(), threading.Event()

    def look(finder, picture):
        reading.set()
        may_end.wait(30)
        ended.set()
        return []

    monkeypatch.setattr(BarcodeFinder, "look", look)
    medic.tap("Victim in")
    show(medic, frame(symbol("0043", "Code39")), until=reading.is_set)
    medic.tap("Back", "7", "YELLOW")
    assert (medic.incident.victims.find("7").place, ended.is_set()) == (Place.TREATMENT, False)
    may_end.set()


def test_a_camera_that_does_not_start_says_what_to_do(medic):
    medic.tap("Victim in")
    open_camera(medic)
    assert "The camera did not start" in medic.text()


def test_with_no_camera_there_is_no_button(on_scene):
    on_scene.tab("Treatment")
    on_scene.tap("Victim in")
    assert "Camera" not in on_scene.text()


def test_without_its_libraries_there_is_no_button(medic, monkeypatch):
    monkeypatch.setitem(sys.modules, "zxingcpp", None)
    medic.tap("Victim in")
    assert "Camera" not in medic.text()


def test_libraries_that_do_not_load_are_offered_only_once(medic, monkeypatch):
    monkeypatch.setitem(sys.modules, FEED, None)
    medic.tap("Victim in", "Camera")
    wait_until(medic, lambda: "Key the tag" in medic.said)
    medic.tap("Back", "Victim in")
    assert "Camera" not in medic.text()


def test_the_cameras_libraries_are_not_loaded_until_it_is_opened():
    pages = "mci_tablet.ui.startup.app, mci_tablet.ui.pages.victim.tags"
    code = f"import sys, {pages}; print([name for name in sys.modules if 'Multimedia' in name or 'zxing' in name])"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "[]\n"
