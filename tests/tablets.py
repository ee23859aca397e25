"""Logbooks in memory that stand for tablets."""

import functools
from datetime import datetime, timedelta

from mci_tablet.clock import SetClock
from mci_tablet.logbook import Logbook
from mci_tablet.protocol.loading import load_profile
from mci_tablet.store.base import MemoryStore

START = datetime.fromisoformat("2026-03-14T14:05:00-04:00")
cached_profile = functools.cache(load_profile)


def tablet(copy_of=None, name="A"):
    """A new launch, on nothing or on a copy of another's incident."""
    records = copy_of.store.records() if copy_of else ()
    clock = SetClock(copy_of.clock.wall() if copy_of else START)
    return Logbook(MemoryStore(records), tablet=name, clock=clock, profiles=cached_profile)


def wait(logbook, minutes):
    logbook.clock.at += timedelta(minutes=minutes)


def meet(*logbooks):
    records = {f"{r.writer}.{r.seq}": r for logbook in logbooks for r in logbook.store.records()}
    for logbook in logbooks:
        logbook.receive([record for id, record in records.items() if id not in logbook.incident.entries])
