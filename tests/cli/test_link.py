import socket
import threading
from contextlib import suppress

import psutil
import pytest

from mci_tablet.cli import main
from mci_tablet.encryption.codes import new_code
from mci_tablet.incident import actions as do
from mci_tablet.protocol.terms import Color
from tests.link.processes import Processes, code_of, enter, free_address, new_file, tags_in, until
from tests.paper.reading import text


@pytest.fixture
def processes():
    with Processes() as processes:
        yield processes


def link(*args):
    return main(["link", *map(str, args), "--no-discovery"])


class Overhearing:
    """Stands between two of the test's own tablets on loopback, and keeps what passes."""

    def __init__(self, target):
        self.heard, self._target = bytearray(), ("127.0.0.1", int(target.rpartition(":")[2]))
        self._server = socket.create_server(("127.0.0.1", 0))
        self._server.settimeout(40)
        self.address = f"127.0.0.1:{self._server.getsockname()[1]}"
        self.thread = threading.Thread(target=self._serve)
        self.thread.start()

    def _serve(self):
        with self._server, self._server.accept()[0] as near, socket.create_connection(self._target) as far:
            back = threading.Thread(target=self._pass, args=(far, near))
            back.start()
            self._pass(near, far)
            back.join()

    def _pass(self, source, sink):
        with suppress(OSError):
            while data := source.recv(65536):
                self.heard += data
                sink.sendall(data)
            sink.shutdown(socket.SHUT_WR)


def test_a_computer_joins_by_code_and_stays_in_step_both_ways_with_nothing_readable_on_the_wire(tmp_path, processes):
    a, b, address = new_file(tmp_path / "a.mci", name="Harbor ferry"), tmp_path / "b.mci", free_address()
    enter(a, do.Intake("1", color=Color.RED), do.DescribeVictim("1", name="Alex Sample"))
    first = processes.link(a, "--listen", address)
    code, wire = code_of(first), Overhearing(address)
    second = processes.link(b, "--code", code.lower(), "--connect", wire.address)
    assert code_of(second) == code
    until(lambda: tags_in(b) == ["1"])
    enter(b, do.Intake("2", color=Color.RED))
    until(lambda: tags_in(a) == ["1", "2"])
    assert {each.laddr.ip for each in psutil.Process(second.pid).net_connections()} == {"127.0.0.1"}
    for process in (second, first):
        process.terminate()
        assert process.communicate(timeout=30) == ("", "")
    wire.thread.join()
    assert len(wire.heard) > 10_000
    assert not [word for word in ("Alex", "Harbor", "florida", "intake", code) if word.encode() in wire.heard]
    if psutil.POSIX:  # Windows has no gentle way to end a process.
        assert first.returncode == second.returncode == 0
        assert sorted(path.name for path in tmp_path.glob("*.mci*")) == ["a.mci", "b.mci"]


def test_garbage_sent_to_the_port_does_no_harm(tmp_path, processes):
    a, address = new_file(tmp_path / "a.mci"), free_address()
    code = code_of(processes.link(a, "--listen", address))
    for garbage in (b"GET / HTTP/1.1\r\n\r\n", b"\xff" * 70_000, bytes(100)):
        with socket.create_connection(("127.0.0.1", int(address.split(":")[1]))) as stranger, suppress(OSError):
            stranger.sendall(garbage)
    processes.link(tmp_path / "b.mci", "--code", code, "--connect", address)
    until(lambda: tags_in(tmp_path / "b.mci") == [])


def test_a_wrong_code_makes_no_file_and_another_incidents_code_mixes_nothing(tmp_path, processes, capsys):
    address, ours = free_address(), new_file(tmp_path / "ours.mci")
    enter(new_file(tmp_path / "theirs.mci"), do.Intake("1", color=Color.RED))
    code = code_of(processes.link(tmp_path / "theirs.mci", "--listen", address))
    assert link(tmp_path / "new.mci", "--code", new_code(), "--connect", address, "--seconds", 0.7) == 1
    assert "No tablet with that code answered" in capsys.readouterr().err
    assert not (tmp_path / "new.mci").exists()
    assert link(ours, "--code", code, "--connect", address, "--seconds", 30) == 1
    assert "different incident" in capsys.readouterr().err
    assert (tags_in(ours), tags_in(tmp_path / "theirs.mci")) == ([], ["1"])
    assert link(ours, "--listen", free_address(), "--seconds", 0) == 0
    assert code not in capsys.readouterr().out


def test_an_incident_keeps_its_code_which_no_export_or_packet_holds(tmp_path, capsys):
    a = new_file(tmp_path / "a.mci")
    assert [link(a, "--listen", free_address(), "--seconds", 0) for _ in range(2)] == [0, 0]
    first, second = capsys.readouterr().out.splitlines()
    assert first == second
    assert main(["export", str(a)]) == main(["packet", str(a), "-o", str(tmp_path / "a.pdf")]) == 0
    shown = capsys.readouterr().out + text((tmp_path / "a.pdf").read_bytes())
    assert shown.count("Bus crash") > 2
    assert first.split()[1] not in shown


@pytest.mark.parametrize(
    ("args", "cause"),
    [
        (["missing.mci"], "no such file"),
        (["a.mci", "--code", "12345"], "not a join code"),
        (["a.mci", "--connect", "nowhere at all"], "not an address"),
        (["no/folder.mci", "--code", "CODE"], "no such folder"),
        (["a.mci", "--listen", "TAKEN"], "another program is using it"),
    ],
)
def test_what_link_cannot_use_gets_one_message(tmp_path, monkeypatch, capsys, args, cause):
    monkeypatch.chdir(tmp_path)
    new_file(tmp_path / "a.mci")
    with socket.create_server(("127.0.0.1", 0)) as taken:
        stand_ins = {"TAKEN": f"127.0.0.1:{taken.getsockname()[1]}", "CODE": new_code()}
        assert link(*(stand_ins.get(arg, arg) for arg in args), "--listen", free_address(), "--seconds", 1) == 1
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert cause in err
