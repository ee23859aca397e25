"""Real processes in network namespaces that have no route out."""

import time
from contextlib import closing

import pytest

from mci_tablet.exporters.board import board
from mci_tablet.incident.actions import Intake
from mci_tablet.link.zenoh_network import LEASE
from mci_tablet.logbook import read_incident
from mci_tablet.protocol.terms import Color
from tests.link.namespaces import Scene
from tests.link.processes import Processes, code_of, enter, new_file, tags_in, until


@pytest.fixture
def scene():
    with closing(Scene()) as scene:
        yield scene


@pytest.fixture
def processes(scene):
    with Processes() as processes:
        yield processes


def test_tablets_that_are_split_keep_working_and_after_one_is_killed_the_rest_heal_to_one_board(
    tmp_path, scene, processes
):
    hosts, paths = [scene.add_host() for _ in range(4)], [tmp_path / f"{name}.mci" for name in "abcd"]

    def start(number, *args):
        others = [f"--connect={host.address}" for host in hosts if host is not hosts[number]]
        listen = f"--listen={hosts[number].address}"
        return processes.link(paths[number], "--no-discovery", listen, *others, *args, host=hosts[number])

    def tag(number, tag):
        return enter(paths[number], Intake(tag, color=Color.RED))

    new_file(paths[0])
    written = tag(0, "1")
    first = start(0)
    code = code_of(first)
    for number in (1, 2, 3):
        start(number, "--code", code)
    until(lambda: [tags_in(path) for path in paths] == [["1"]] * 4)

    for host in hosts[2:]:
        host.walk_to("far")
    for number in range(4):
        written += tag(number, f"2{number}")
    until(lambda: [tags_in(path) for path in paths] == [["1", "20", "21"]] * 2 + [["1", "22", "23"]] * 2)

    time.sleep(2 * LEASE + 2)  # Until the connections across the split have been given up.
    first.kill()
    first.wait()
    written += tag(0, "3")  # Made on the dead tablet, and on no other.
    for host in hosts[2:]:
        host.walk_to("near")
    until(lambda: [tags_in(path) for path in paths[1:]] == [["1", "20", "21", "22", "23"]] * 3)

    assert code_of(start(0)) == code
    until(lambda: all(set(written) <= read_incident(path).entries.keys() for path in paths))
    assert [board(read_incident(path)) for path in paths] == [board(read_incident(paths[0]))] * 4


def test_tablets_find_each_other_unaided_even_when_wifi_comes_up_after_the_link(tmp_path, scene, processes):
    early, late = scene.add_host(), scene.add_host(plugged=False)
    enter(new_file(tmp_path / "a.mci"), Intake("1", color=Color.RED))
    code = code_of(processes.link(tmp_path / "a.mci", host=early))
    assert code_of(processes.link(tmp_path / "b.mci", "--code", code, host=late)) == code
    late.join_wifi()
    until(lambda: tags_in(tmp_path / "b.mci") == ["1"])
