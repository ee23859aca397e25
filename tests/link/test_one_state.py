"""Any order, repeat and delay of entries gives one state."""

import random
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mci_tablet.errors import Refusal
from mci_tablet.exporters.board import board
from mci_tablet.logbook import Logbook
from mci_tablet.store.base import MemoryStore
from tests.chance import busy_day, random_action
from tests.link.simulated_network import SimulatedNetwork


@settings(max_examples=40)
@given(st.integers(0, 2**32))
def test_any_order_repeat_and_delay_of_entries_gives_one_state(seed):
    chance = random.Random(seed)
    *_, (tablets, _) = busy_day(seed, tablets=3, steps=80)
    everything = [record for logbook in tablets for record in logbook.store.records()]
    for logbook in tablets:
        arriving = chance.sample(everything, len(everything))
        while arriving:
            logbook.receive([arriving.pop() for _ in range(min(len(arriving), chance.randint(1, 5)))])
    read_afresh = board(Logbook(MemoryStore(tablets[0].store.records())).incident)
    assert [board(logbook.incident) for logbook in tablets] == [read_afresh] * 3


@pytest.mark.parametrize("seed", range(6))
def test_tablets_on_a_radio_that_loses_repeats_delays_and_splits_end_with_every_entry_and_one_board(tmp_path, seed):
    network, chance = SimulatedNetwork(tmp_path, seed), random.Random(seed)
    try:
        crew, written = network.crew("a", "b", "c", "d"), set()
        network.loss, network.repeats, network.jitter = 0.3, 0.3, 2.0
        for _ in range(8):
            side = chance.sample(crew, chance.randrange(4))
            network.in_reach = lambda one, other, side=side: (one in side) == (other in side)
            for worker in chance.choices(crew, k=10):
                with suppress(Refusal):
                    worker.do(random_action(chance, worker.incident))
                written |= worker.incident.entries.keys()
                network.run(chance.random())
            chance.choice(crew).launch(crew[0].code)
        network.in_reach = lambda one, other: True
        network.run(90)
        assert [set(each.incident.entries) for each in crew] == [written] * 4
        assert [each.board for each in crew] == [crew[0].board] * 4
        assert [each.status.unsent for each in crew] == [0] * 4
    finally:
        network.close()
