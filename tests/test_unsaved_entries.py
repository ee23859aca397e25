"""An entry that failed to save means, when it is saved at last, what it meant when it was made."""

import pytest

from mci_tablet.errors import Cause, NotSaved
from mci_tablet.incident import actions as do
from mci_tablet.logbook import EntryNotSaved
from mci_tablet.protocol.terms import Color
from mci_tablet.store.base import MemoryStore
from tests.tablets import START, meet, tablet, wait


class FullStore(MemoryStore):
    def append(self, records):
        raise NotSaved("The drive is full.", Cause.FULL)


def fail(logbook, action):
    working, logbook.store = logbook.store, FullStore()
    with pytest.raises(EntryNotSaved) as failure:
        logbook.do(action)
    logbook.store = working
    return failure.value


def test_an_undo_keeps_its_target(logbook):
    logbook.do(do.Intake("MISTAKE", color=Color.GREEN))
    failed = fail(logbook, do.Undo())
    logbook.do(do.Intake("RED", color=Color.RED))
    logbook.save_again(failed)
    assert [victim.tag for victim in logbook.incident.victims] == ["RED"]


def test_a_cancellation_keeps_its_trip(logbook):
    first = logbook.do(do.Depart("Medic 1", ("1",), "General"))
    failed = fail(logbook, do.CancelTrip(unit="Medic 1"))
    second = logbook.do(do.Depart("Medic 1", ("2",), "General"))
    assert [event.trip for event in logbook.save_again(failed).events if hasattr(event, "trip")] == [first.id]
    assert len(logbook.incident.trips.get(second.id).passengers) == 1


def test_a_departure_keeps_its_suggested_hospital_its_time_and_its_vest(logbook):
    logbook.do(do.ListHospital("General", 5))
    logbook.vest = "transport"
    failed = fail(logbook, do.Depart("Medic 1", (do.LoadItem("1", color=Color.YELLOW),)))
    wait(logbook, 20)
    logbook.vest = "medcomm"
    logbook.do(do.ListHospital("General", 50))
    logbook.do(do.ListHospital("Mercy", 2))
    entry = logbook.save_again(failed)
    assert (logbook.incident.trips.get(entry.id).hospital, entry.at, entry.vest) == ("General", START, "transport")


def test_a_color_does_not_overrule_one_that_it_had_not_seen(logbook):
    logbook.do(do.Intake("1", color=Color.YELLOW))
    other = tablet(logbook, "B")
    failed = fail(logbook, do.Intake("1", color=Color.BLACK))
    other.do(do.Intake("1", color=Color.RED))
    meet(logbook, other)
    logbook.save_again(failed)
    assert [victim.color for victim in logbook.incident.victims] == [Color.RED]


def test_untagged_victims_of_a_failed_entry_and_of_the_next_stay_apart(logbook):
    load = (do.LoadItem(color=Color.RED),)
    failed = fail(logbook, do.Depart("Medic 1", load, "General"))
    logbook.do(do.Depart("Medic 2", load, "General"))
    logbook.save_again(failed)
    assert tablet(logbook).incident.tally[Color.RED].total == 2
