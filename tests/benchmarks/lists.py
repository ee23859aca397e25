"""Importing a national list, launching with it in the settings, and exporting."""

import csv
import json
import os
import subprocess
import sys
from functools import partial

import openpyxl

from mci_tablet.exporters.formats import export
from mci_tablet.settings import DataFolder
from tests.benchmarks.figures import Figure, scaling, seconds
from tests.benchmarks.incidents import busy_logbook

HEADINGS = ["NAME", "ADDRESS", "CITY", "STATE", "TELEPHONE", "TYPE", "STATUS", "COUNTY", "TRAUMA", "HELIPAD"]


def national_list():
    """8,000 rows in HIFLD's 34 columns. Some hospitals share a name."""
    yield [*HEADINGS, *(f"UNUSED_{n}" for n in range(24))]
    for n in range(8000):
        place = [f"{n} MAIN ST", f"TOWN {n % 3000}", f"S{n % 50}", f"(555) 555-{n:04}"]
        kind = "PSYCHIATRIC" if n % 10 == 9 else "GENERAL ACUTE CARE"
        services = ["LEVEL II" if n % 8 == 0 else "NOT AVAILABLE", "YN"[n % 2]]
        unused = [n * 1.25 + k if k % 2 else f"OTHER DATA {n % 500}" for k in range(24)]
        yield [f"INVENTED HOSPITAL {n % 7500}", *place, kind, "OPEN", f"COUNTY {n % 2000}", *services, *unused]


def measure(folder):
    def command(*args, status=0):
        done = subprocess.run(
            [sys.executable, "-m", "mci_tablet", *map(str, args)],
            env=os.environ | {"MCI_TABLET_DATA_DIR": str(folder / "data")},
            capture_output=True,
            check=False,
        )
        assert done.returncode == status, done.stderr

    with (folder / "list.csv").open("w", newline="") as file:
        csv.writer(file).writerows(national_list())
    book = openpyxl.Workbook()
    for row in national_list():
        book.active.append(row)
    book.save(folder / "list.xlsx")
    (folder / "long.csv").write_text("Hospital,Minutes\n" + "Invented Hospital,12\n" * 1_000_000)
    start = seconds(lambda: command("--version"), runs=3)
    for name, file, status in (
        ("Import 8,000 rows of CSV, whole command", "list.csv", 0),
        ("Import 8,000 rows of xlsx, whole command", "list.xlsx", 0),
        ("Refuse a million rows, whole command", "long.csv", 1),
    ):
        took = seconds(lambda f=folder / file, s=status: command("import", "hospitals", f, status=s), runs=3)
        yield Figure(name, took, "s", start, "mci-tablet --version", most=2)

    saved = folder / "data" / "settings.json"
    launch, floor = seconds(lambda: DataFolder(saved.parent)), seconds(lambda: json.loads(saved.read_bytes()))
    yield Figure("Read the settings with that list in them", launch * 1000, "ms", floor * 1000, "json.loads", most=30)

    small, large = (busy_logbook(victims).incident for victims in (500, 5000))
    for format in ("csv", "xlsx"):
        yield scaling(
            f"Export 5,000 victims as {format}", partial(export, small, format), partial(export, large, format)
        )
