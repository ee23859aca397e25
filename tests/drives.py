"""A small drive of our own, which can really fill up, turn read-only or be taken out."""

import shutil
import subprocess
from contextlib import contextmanager, suppress

import pytest


class Drive:
    def __init__(self, path):
        self.path = path

    def fill(self):
        with suppress(OSError), (self.path / "filler").open("ab", buffering=0) as filler:
            for _ in range(100_000):
                filler.write(bytes(4096))

    def empty(self):
        (self.path / "filler").unlink()

    def make_read_only(self):
        """Nothing on it may be open for writing."""
        subprocess.run(["mount", "-o", "remount,ro", self.path], check=True)

    def refuse_new_files(self):
        """As a folder without write permission does, which root could not feel."""
        subprocess.run(["mount", "-o", "remount,nr_inodes=20", self.path], check=True)
        with suppress(OSError):
            for number in range(20):
                (self.path / str(number)).touch()

    def take_out(self):
        subprocess.run(["umount", "--lazy", self.path], capture_output=True, check=False)


@contextmanager
def small_drive(path, megabytes=2):
    path.mkdir(parents=True, exist_ok=True)
    mount = ["mount", "-t", "tmpfs", "-o", f"size={megabytes}m", "tmpfs", path]
    if not shutil.which("mount") or subprocess.run(mount, capture_output=True, check=False).returncode:
        pytest.skip("mounting a drive takes root on Linux")
    try:
        yield Drive(path)
    finally:
        Drive(path).take_out()
