"""Release 1, taken from the git history and run in processes of its own."""

import io
import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

COMMIT = "0eb161c"
ROOT = Path(__file__).parents[1]
RUN_EACH = """
import json, sys
from mci_tablet.cli import main
for command in json.loads(sys.argv[1]):
    main(command)
"""
READ = """
import pathlib, sys, msgspec
from mci_tablet.errors import Problem
from mci_tablet.exchange.fleet import read_fleet
from mci_tablet.planning.plan import read_plan
from mci_tablet.settings import Home
path = pathlib.Path(sys.argv[1])
try:
    found = {}
except Problem as problem:
    found = str(problem)
sys.stdout.buffer.write(msgspec.json.encode(found))
"""


def python_in(folder, *args, **pipes):
    """A process that imports the program and its tests from that folder."""
    options = {"cwd": folder, "env": os.environ | {"PYTHONPATH": str(folder)}, "encoding": "utf-8"}
    return subprocess.Popen([sys.executable, *map(str, args)], stdout=subprocess.PIPE, **pipes, **options)


class Release1:
    def __init__(self, folder):
        self.folder = folder

    def start(self, *args):
        return python_in(self.folder, *args, stderr=subprocess.PIPE)

    def python(self, *args):
        with self.start(*args) as process:
            out, errors = process.communicate(timeout=120)
        assert process.returncode == 0, errors
        return out

    def run(self, *args):
        return self.python("-m", "mci_tablet", *args)

    def board(self, path):
        return json.loads(self.run("export", path))

    def run_each(self, commands):
        """All in one process, which is much quicker. A command may fail, as a script does that ends in a refusal."""
        self.python("-c", RUN_EACH, json.dumps([list(map(str, command)) for command in commands]))

    def boards(self, paths):
        boards = {path: path.with_suffix(".json") for path in paths}
        self.run_each(["export", path, "-o", out] for path, out in boards.items())
        return [json.loads(out.read_bytes()) for out in boards.values()]

    def read(self, expression, path=""):
        """What one of its readers makes of a file, or the words that it refuses the file with."""
        return json.loads(self.python("-c", READ.format(expression), path))


def unpack_release_1(folder):
    """None if the git history is not here."""
    archive = ["git", "-C", ROOT, "archive", "--format=zip", COMMIT, "mci_tablet", "resources", "forms", "tests"]
    if not shutil.which("git") or (done := subprocess.run(archive, capture_output=True, check=False)).returncode:
        return None
    with zipfile.ZipFile(io.BytesIO(done.stdout)) as files:
        files.extractall(folder)
    release = Release1(folder)
    assert release.python("-c", "import mci_tablet; print(mci_tablet.__file__)").startswith(str(folder))
    return release
