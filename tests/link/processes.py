"""Real `mci-tablet link` processes, and what tests do around them."""

import socket
import subprocess
import sys
import time
from contextlib import ExitStack

from mci_tablet.errors import Problem
from mci_tablet.exporters.board import board
from mci_tablet.logbook import Logbook, read_incident
from mci_tablet.store.file import IncidentFile
from tests.link.simulated_network import new_incident


class Processes(ExitStack):
    def link(self, path, *args, host=None):
        """On loopback with discovery off, unless it runs on a host of a Scene."""
        command = [sys.executable, "-m", "mci_tablet", "link", path, "--seconds", "100", *args]
        command = [*host.enter, *command] if host else [*command, "--no-discovery"]
        process = subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
        self.enter_context(process)
        self.callback(process.kill)
        return process


def code_of(process):
    line = process.stdout.readline()
    assert line.startswith("code: "), process.stderr.read()
    return line.split()[1]


def free_address():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return f"127.0.0.1:{probe.getsockname()[1]}"


def new_file(path, **about):
    IncidentFile.create(path, new_incident(**about))
    return path


def enter(path, *actions):
    """Work on a file as another launch would."""
    with Logbook.open(path) as logbook:
        return [logbook.do(action).id for action in actions]


def tags_in(path):
    try:
        return sorted(victim["tag"] for victim in board(read_incident(path))["victims"])
    except Problem:
        return None


def until(condition, seconds=40):
    end = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < end, "it did not come about in time"
        time.sleep(0.1)
