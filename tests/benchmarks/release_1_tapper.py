"""One side of the benchmark `release_1`. For each tab that it reads, it taps there and prints the times.

It is run as a script inside either version, so it uses only what both have, or asks which one it is in.
"""

import json
import os
import sys
from contextlib import closing
from pathlib import Path

from mci_tablet.incident import actions as do
from tests.benchmarks import taps


def main(folder):
    os.environ["MCI_TABLET_DATA_DIR"] = str(folder / "data")
    sys.setswitchinterval(0.0005)  # As the app does.
    taps.ROUNDS = 10
    officer = taps.officer_on(taps.busy_file(folder / "busy.mci", 5000), folder)
    if hasattr(officer, "desk"):  # Release 1.
        officer.desk.do(do.Assign("Medic 1", "Rehab"))
    else:
        officer.session.do(do.AssignUnit("Medic 1", "Rehab"))
        officer.wait_for_warm_up()
    with closing(taps.Bench(officer, folder)) as bench:
        print("ready", flush=True)
        for tab in map(str.strip, sys.stdin):
            bench.work(tab)
            print(json.dumps(bench.ms.pop(tab)), flush=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
