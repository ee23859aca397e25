from datetime import timedelta

from mci_tablet.clock import SetClock
from mci_tablet.ui.widgets import Field


def test_turning_the_tablet_keeps_a_half_made_entry_and_a_running_wizard(in_drill):
    in_drill.tab("Triage", "Adult")
    in_drill.tap("Count breaths")
    in_drill.tab("Treatment", "Victim in")
    in_drill.key("20")
    in_drill.resize(800, 1280)
    assert in_drill.visible(Field)[0].text() == "20"
    in_drill.tab("Triage")
    assert "Breaths in 10 seconds?" in in_drill.text()


def test_after_sleep_the_timers_show_the_time_that_passed(in_drill):
    clock = in_drill.session.logbook.clock = SetClock(in_drill.session.logbook.clock.wall())
    in_drill.tab("Treatment")
    waited = int(in_drill.find("1058")[1].words[2].split()[0])
    clock.at += timedelta(minutes=45)  # The steady clock runs on through sleep, so nothing has jumped.
    in_drill.window.refresh()
    assert in_drill.find("1058")[1].words[2] == f"{waited + 45} min"
