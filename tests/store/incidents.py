"""Incident files to test on, and the ways that one gets damaged."""

import shutil
import sqlite3
from contextlib import closing

from mci_tablet.incident import actions as do
from mci_tablet.protocol.terms import Color
from mci_tablet.store.file import IncidentFile
from tests.tablets import tablet


def some_records(victims=60, name="Test"):
    logbook = tablet()
    logbook.do(do.OpenIncident(name=name, estimate=18))
    for number in range(victims):
        logbook.do(do.Intake(f"T{number}", color=Color.RED))
    return logbook.store.records()


def write(path, records, notes=None):
    path.parent.mkdir(parents=True, exist_ok=True)
    IncidentFile.create(path, records, notes)
    return path


def sql(path, statement):
    with closing(sqlite3.connect(path, isolation_level=None)) as connection:
        return connection.execute(statement).fetchall()


def cut(path, keep):
    data = path.read_bytes()
    path.write_bytes(data[: int(len(data) * keep)])


def alter(path, old=b'"T7"', new=b'"T8"'):
    assert old in path.read_bytes()
    path.write_bytes(path.read_bytes().replace(old, new))


def as_killed(file, folder):
    """What a kill would leave of a file in use."""
    shutil.copytree(file.path.parent, folder)
    return folder / file.path.name


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def holding(word, folder):
    """The files under a folder in whose bytes the word stands."""
    return sorted(path for path in folder.rglob("*") if path.is_file() and word in path.read_bytes())


def holds(found, expected):
    """Later releases may add keys."""
    if isinstance(expected, dict):
        return all(holds(found[key], value) for key, value in expected.items())
    if isinstance(expected, list):
        return len(found) == len(expected) and all(map(holds, found, expected))
    return found == expected
