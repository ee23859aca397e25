"""Any order, repeat and delay of entries gives one state."""

import random
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mci_tablet.errors import Refusal
from mci_tablet.exchange.board import board
from mci_tablet.incident import actions as do
from mci_tablet.logbook import Logbook
from mci_tablet.protocol.terms import Color
from mci_tablet.store.base import Draft
from tests.link.air import Air, new_incident
from tests.tablets import tablet, wait

COLORS = [Color.RED, Color.YELLOW, Color.GREEN, Color.BLACK]


def work(logbook, chance):
    """One action, among so few tags, units and rooms that tablets keep treading on each other."""
    tag, color, ribbon = str(chance.randrange(6)), chance.choice(COLORS), chance.choice([None, *COLORS])
    unit, hospital, room = (f"{noun} {chance.randrange(2)}" for noun in ("Medic", "Hospital", "Room"))
    actions = [
        do.CountRibbons(color, chance.randint(1, 3), area=room),
        do.CountRibbons(color, total=chance.randint(0, 4), area=room),
        do.Triage(color=color),
        do.Triage(tag, ribbon, color),
        do.Intake(tag, ribbon, color),
        do.Describe(tag, name=chance.choice(["Alex Sample", "Pat Example"]), age=chance.choice([7, 70])),
        do.Depart(unit, (tag, do.Aboard(ribbon=color)), hospital, override="Ordered"),
        do.Divert(unit=unit, hospital=hospital),
        do.Arrive(unit=unit),
        do.Release(tag),
        do.Same((tag, str(chance.randrange(6)))),
        do.Stage(unit, "als"),
        do.SetCapacity(hospital, chance.randrange(4)),
        do.SetLevel(chance.randint(1, 5)),
        do.CorrectClock(logbook.writer, chance.choice([-300, 600])),
        do.Undo(),
    ]
    with suppress(Refusal):
        logbook.do(chance.choice(actions))


@settings(max_examples=40)
@given(st.integers(0, 2**32))
def test_any_order_repeat_and_delay_of_entries_gives_one_state(seed):
    chance, opening = random.Random(seed), new_incident()
    tablets = [tablet(name=name) for name in "ABC"]
    for number, logbook in enumerate(tablets):
        logbook.writer = f"{chance.getrandbits(48):012x}"
        logbook.receive(opening)
        wait(logbook, 7 * number)
    for _ in range(60):
        logbook, other = chance.sample(tablets, 2)
        wait(logbook, chance.randrange(3))
        work(logbook, chance)
        if chance.random() < 0.4:
            logbook.receive(record for record in other.store.records() if chance.random() < 0.6)
    everything = [record for logbook in tablets for record in logbook.store.records()]
    for logbook in tablets:
        arriving = chance.sample(everything, len(everything))
        while arriving:
            logbook.receive([arriving.pop() for _ in range(min(len(arriving), chance.randint(1, 5)))])
    read_afresh = board(Logbook(Draft(tablets[0].store.records())).incident)
    assert [board(logbook.incident) for logbook in tablets] == [read_afresh] * 3


@pytest.mark.parametrize("seed", range(6))
def test_tablets_on_a_radio_that_loses_repeats_delays_and_splits_end_with_every_entry_and_one_board(tmp_path, seed):
    air, chance = Air(tmp_path, seed), random.Random(seed)
    try:
        crew, written = air.crew("a", "b", "c", "d"), set()
        air.loss, air.repeats, air.jitter = 0.3, 0.3, 2.0
        for _ in range(8):
            side = chance.sample(crew, chance.randrange(4))
            air.in_reach = lambda one, other, side=side: (one in side) == (other in side)
            for worker in chance.choices(crew, k=10):
                work(worker.logbook, chance)
                written |= worker.incident.entries.keys()
                air.run(chance.random())
            chance.choice(crew).launch(crew[0].code)
        air.in_reach = lambda one, other: True
        air.run(90)
        assert [set(each.incident.entries) for each in crew] == [written] * 4
        assert [each.board for each in crew] == [crew[0].board] * 4
        assert [each.status.unsent for each in crew] == [0] * 4
    finally:
        air.close()
