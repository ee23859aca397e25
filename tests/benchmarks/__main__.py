"""python -m tests.benchmarks [NAME...]: prints each figure beside its floor from the same run."""

import argparse
import compileall
import importlib
import os
import sys
import tempfile
from pathlib import Path

import mci_tablet

NAMES = (
    "taps",
    "release_1",
    "corrections",
    "launch",
    "memory",
    "scale",
    "store",
    "paper",
    "lists",
    "link",
    "finding",
    "names",
)


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"any of: {', '.join(NAMES)}")
    names = parser.parse_args().names or NAMES
    if unknown := set(names) - set(NAMES):
        parser.error(f"there is no benchmark {', '.join(sorted(unknown))}")
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    os.environ["MCI_TABLET_LINK"] = "loopback"
    compileall.compile_dir(Path(mci_tablet.__file__).parent, quiet=1)  # As an installed copy is.
    sys.setswitchinterval(0.0005)  # As the app does.
    missed = 0
    print("| Figure | Measured | Floor | Target | |\n|---|---|---|---|---|")
    for name in names:
        with tempfile.TemporaryDirectory() as folder:
            os.environ["MCI_TABLET_DATA_DIR"] = str(Path(folder) / "data")
            for figure in importlib.import_module(f"tests.benchmarks.{name}").measure(Path(folder)):
                print(figure, flush=True)
                missed += not figure.met
    return int(missed > 0)


sys.exit(main())
