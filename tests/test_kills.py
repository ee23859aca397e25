"""Kills at random moments. For the full run: MCI_TABLET_KILLS=200 pytest tests/test_kills.py -s"""

import os
import random
import subprocess
import sys
import threading
import time
from pathlib import Path

from mci_tablet.store.damage import examine

KILLS = int(os.environ.get("MCI_TABLET_KILLS", "4"))
KILLS_AN_INCIDENT = 20


def run_until_killed(folder, seed, kill):
    """The entries that the screen had shown. Unless it is to be killed, the app takes one step and closes."""
    command = [sys.executable, "-m", "tests.busy_app", str(seed), "20000" if kill else "1"]
    env = os.environ | {"MCI_TABLET_DATA_DIR": str(folder), "TMPDIR": str(folder.parent)}
    with subprocess.Popen(command, cwd=Path(__file__).parents[1], env=env, stdout=subprocess.PIPE, text=True) as app:
        patience = threading.Timer(90, app.kill)
        patience.start()
        lines = [app.stdout.readline()]
        if kill:
            chance = random.Random(f"kill {seed}")  # Counted in steps, so that a slow machine is kept as busy.
            lines += [app.stdout.readline() for _ in range(chance.randrange(50))]
            time.sleep(chance.uniform(0, 0.04))
            assert app.poll() is None, "the app stopped by itself"
            app.kill()
        lines += app.stdout.readlines()
        patience.cancel()
    assert lines[0], "the app did not come up"
    return [line.split() for line in lines if line.endswith("\n")]


def test_every_action_that_the_screen_had_shown_outlives_a_kill(tmp_path):
    total = 0
    for first in range(0, KILLS, KILLS_AN_INCIDENT):
        folder, shown = tmp_path / str(first), set()
        last = min(first + KILLS_AN_INCIDENT, KILLS)
        for number in range(first, last + 1):
            lines = run_until_killed(folder, number, kill=number < last)
            assert int(lines[0][0]) >= len(shown), "the app did not come back where it was"
            shown |= {id for _, id in lines}
            (path,) = (folder / "incidents").glob("*.mci")
            findings = examine(path)
            assert findings.damage == ""
            assert shown <= {entry.id for entry in findings.sound.values()}
            assert len(findings.sound) - int(lines[-1][0]) in (0, 1)  # One may be saved and not yet shown.
        assert not list(path.parent.glob("*.mci-*")), "a closed incident is one file"
        assert {examine(backup).damage for backup in (folder / "backups").rglob("*.mci")} == {""}
        total += len(shown)
    print(f"\n{KILLS} kills; {total} entries shown, and all of them there afterwards")
