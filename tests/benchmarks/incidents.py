"""Seeded incidents of any size, in mid-course: about a fifth at the site, a third in Treatment, the rest gone."""

import random
from datetime import datetime, timedelta

from mci_tablet.clock import SetClock
from mci_tablet.incident import actions as do
from mci_tablet.logbook import Logbook
from mci_tablet.protocol.terms import HOSPITAL_COLORS, Color
from mci_tablet.store.file import IncidentFile

SERVICES = [("trauma", "helipad"), (), ("cardiac",), ("burn", "helipad"), ("pediatric",)]


def total_for_the_scene(incident):
    """It has five more of each color than are counted."""
    return do.CountArea("", do.Totals(**{color: incident.tally[color].total + 5 for color in HOSPITAL_COLORS}))


def busy_logbook(victims, seed=1, people=None, totals=0):
    """A logbook in memory whose last entry is about now. `people` has the facts of each victim who is taken in.

    That many `totals` for the whole scene are given at even intervals.
    """
    chance, clock = random.Random(seed), SetClock(datetime.now().astimezone() - timedelta(hours=2))
    logbook = Logbook(tablet="Bench", clock=clock)
    hospitals = [do.ListHospital(f"Hospital {n + 1}", 5 + 2 * n, SERVICES[n % 5]) for n in range(20)]
    logbook.do(do.OpenIncident(name=f"Drill of {victims}", drill=True, estimate=victims, hospitals=tuple(hospitals)))
    for hospital in hospitals:
        logbook.do(do.SetCapacity(hospital.name, victims // 40, victims // 20, victims // 10))
    units = [f"Medic {n + 1}" for n in range(max(6, min(120, victims // 10)))]
    for n, unit in enumerate(units):
        logbook.do(do.StageUnit(unit, "bls" if n % 3 == 0 else "als"))
    waiting = []
    for n in range(victims):
        clock.at += timedelta(hours=2) / victims
        if totals and n and n % (victims // (totals + 1)) == 0:
            logbook.do(total_for_the_scene(logbook.incident))
        color = chance.choices([Color.RED, Color.YELLOW, Color.GREEN, Color.BLACK], [18, 30, 48, 4])[0]
        area = f"Section {n % 12 + 1}"
        logbook.do(do.Triage(color=color, area=area) if n % 2 else do.CountRibbons(color, 1, area=area))
        if color is Color.BLACK or chance.random() < 0.17:
            continue
        tag = f"{100000 + n}"
        logbook.do(do.Intake(tag, color))
        invented = {"name": f"Invented Person {n}", "age": chance.randint(1, 90), "sex": chance.choice("MF")}
        logbook.do(do.DescribeVictim(tag, **(people[n] if people else invented)))
        if chance.random() < 0.2:
            logbook.do(do.RecordVitals(tag, pulse=chance.randint(60, 140)))
        if chance.random() < 0.6:
            waiting.append(tag)
        if len(waiting) == 3:
            unit = chance.choice(units)
            logbook.do(do.Depart(unit, tuple(waiting), chance.choice(hospitals).name))
            for step in (do.PassOn(unit=unit), do.Arrive(unit=unit), do.StageUnit(unit)):
                logbook.do(step)
            waiting = []
    return logbook


def busy_file(path, victims, seed=1, totals=0):
    IncidentFile.create(path, busy_logbook(victims, seed, totals=totals).store.records())
    return path
