"""Staying awake, and the battery. The battery is psutil's reading, made up."""

import ctypes
import sys
from types import SimpleNamespace

import psutil
import pytest

from mci_tablet.incident import actions as do
from mci_tablet.ui.services import power


@pytest.fixture
def drain(on_scene, monkeypatch):
    def to(percent, seconds=psutil.POWER_TIME_UNKNOWN, plugged=False):
        reading = SimpleNamespace(percent=percent, secsleft=seconds, power_plugged=plugged)
        monkeypatch.setattr(psutil, "sensors_battery", lambda: reading if percent else None)
        on_scene.window.hide_message()
        on_scene.session.service(power.PowerService).check_battery()
        on_scene.settle()
        return on_scene.said

    return to


def test_the_top_bar_shows_the_battery_on_every_screen_and_nothing_without_one(on_scene, drain):
    on_scene.session.do(do.SizeUp(name="Van and pickup"))
    assert drain(82) == ""
    assert "0 min · battery 82%" in on_scene.text()
    on_scene.session.link_status = "3 of 4 tablets · 12 unsent"
    assert on_scene.faults_on_every_screen() == []
    on_scene.resize(1024, 768)
    assert "12 unsent · battery 82%" in on_scene.text()
    for nothing in (None, 255):
        drain(nothing)
        assert "battery" not in on_scene.text()


def test_a_low_battery_is_said_twice_and_is_an_alert_that_leads_to_the_sheets(on_scene, drain):
    said = [drain(percent) for percent in (21, 20, 19, 10, 9)]
    assert [bool(each) for each in said] == [False, True, False, True, False]
    on_scene.tab("More")
    on_scene.tap("alert", "Battery 9%")
    assert "All my sheets" in on_scene.text()
    drain(9, plugged=True)
    assert "charging 9%" in on_scene.text()
    assert "battery" not in [alert.kind for alert in on_scene.session.alerts()]


def test_a_worn_battery_is_low_by_its_minutes(drain):
    assert "Battery 45%, about 25 min" in drain(45, seconds=25 * 60)


def test_the_tablet_stays_awake_only_while_an_incident_is_open(officer, monkeypatch):
    asked = []
    monkeypatch.setattr(power, "keep_awake", asked.append)
    officer.tap("11–20")
    assert asked == [True]
    officer.session.do(do.CloseIncident())
    assert asked == [True, False]
    officer.tap("Undo")
    officer.tab("More", "Start screen")
    assert asked == [True, False, True, False]


@pytest.mark.skipif(sys.platform != "win32", reason="asks Windows")
def test_windows_is_asked_to_keep_the_system_and_display_on():
    power.keep_awake(True)
    held = ctypes.windll.kernel32.SetThreadExecutionState(ctypes.c_uint32(0x8000_0000))
    assert held & 0xFFFF_FFFF == 0x8000_0003
