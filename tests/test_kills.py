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


def run_until_killed(folder, seed, seconds):
    """The entries that the screen had shown. With no `seconds`, the app makes one more and closes."""
    command = [sys.executable, "-m", "tests.busy_app", str(seed), "20000" if seconds else "1"]
    env = os.environ | {"MCI_TABLET_DATA_DIR": str(folder), "TMPDIR": str(folder.parent)}
    with subprocess.Popen(command, cwd=Path(__file__).parents[1], env=env, stdout=subprocess.PIPE, text=True) as app:
        patience = threading.Timer(90, app.kill)
        patience.start()
        lines = [app.stdout.readline()]
        if seconds:
            time.sleep(seconds)
            app.kill()
        lines += app.stdout.readlines()
        patience.cancel()
    assert lines[0], "the app did not come up"
    return [line.split() for line in lines if line.endswith("\n")]


def test_every_action_that_the_screen_had_shown_outlives_a_kill(tmp_path):
    chance, total = random.Random(8), 0
    for first in range(0, KILLS, KILLS_AN_INCIDENT):
        folder, shown = tmp_path / str(first), set()
        kills = [chance.uniform(0.001, 0.8) for _ in range(min(KILLS_AN_INCIDENT, KILLS - first))]
        for number, seconds in enumerate([*kills, 0], first):
            lines = run_until_killed(folder, number, seconds)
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
