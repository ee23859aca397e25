"""Times carry their day once an incident has more than one."""

from mci_tablet.incident import actions as do
from mci_tablet.incident.state import Incident
from tests.tablets import wait


def test_the_first_entry_after_midnight_gives_every_time_its_day(logbook):
    incident = logbook.incident
    wait(logbook, 9 * 60)
    logbook.do(do.AddNote("Before"))
    assert [stamp.time for stamp in incident.timeline] == ["14:05", "23:05"]
    wait(logbook, 60)
    logbook.do(do.AddNote("After"))
    assert [stamp.time for stamp in incident.timeline] == ["Mar 14 14:05", "Mar 14 23:05", "Mar 15 00:05"]
    assert incident.calendar.dates == "2026-03-14 to 2026-03-15"
    assert Incident(incident.entries.values()).timeline == incident.timeline


def test_a_time_still_to_come_has_its_day_if_that_is_another(logbook):
    opened = logbook.incident.opened.when
    assert logbook.incident.calendar.time(opened.replace(hour=23)) == "23:05"
    assert logbook.incident.calendar.time(opened.replace(day=15, hour=0)) == "Mar 15 00:05"
