"""The demo: a drill in mid-course, with invented people, played so that it ends now."""

from datetime import datetime, timedelta
from pathlib import Path

from mci_tablet.errors import Problem
from mci_tablet.files import make_folder, shipped
from mci_tablet.incident.log.entry import Record
from mci_tablet.scripting.script import play, read_script
from mci_tablet.settings import DataFolder, ListedUnit
from mci_tablet.store.file import IncidentFile

_UNITS = (
    *(ListedUnit(f"Medic {n}", "als", "Sample EMS") for n in (16, 18, 21)),
    ListedUnit("BLS 6", "bls", "Sample EMS"),
    ListedUnit("Engine 11", "suppression", "Sample Fire"),
    ListedUnit("MCI Trailer 1", "supply-trailer", "Sample EMS"),
)


def demo_records() -> list[Record]:
    lines, now = read_script(shipped("resources") / "demo.jsonl"), datetime.now().astimezone()
    shift = now - timedelta(minutes=1) - max(line.at for line in lines if line.at)
    lines = [line._replace(at=line.at and (line.at + shift).astimezone()) for line in lines]
    played = play(lines, tablet="Demo")
    if played.refusals:
        raise Problem(f"The demo's script does not fit the shipped profile, at {played.refusals[0]}")
    return played.records


def set_up_demo(folder: Path) -> tuple[DataFolder, Path]:
    """A tablet of its own in `folder`, with the drill on it."""
    data_folder = DataFolder(folder)
    data_folder.change(tablet="Demo", agency="Sample County Fire Rescue", units=_UNITS)
    file = make_folder(data_folder.incidents) / "Demo.mci"
    IncidentFile.create(file, demo_records())
    return data_folder, file
