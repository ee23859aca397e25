"""The plans on this tablet."""

from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from mci_tablet.errors import Problem
from mci_tablet.files import cause, make_folder, rename, shipped, unused
from mci_tablet.planning.pictures import open_picture
from mci_tablet.planning.plan import SUFFIX, Plan, new_id, read_plan, validated, write_plan
from mci_tablet.settings import DataFolder


class PlanListing(NamedTuple):
    plans: list[Plan]
    problems: list[str]  # Why some files could not be read.


class PlanLibrary:
    def __init__(self, data_folder: DataFolder) -> None:
        self.folder = data_folder.folder / "plans"
        self._read: dict[Path, tuple[tuple[int, ...], Plan]] = {}  # A list on screen asks every few seconds.

    def listing(self) -> PlanListing:
        """Those with no date yet, then the latest first."""
        plans, problems = [], []
        for path in sorted(self.folder.glob(f"*{SUFFIX}")):
            try:
                plans.append(self._load(path))
            except Problem as problem:
                problems.append(str(problem))
        plans.sort(key=lambda plan: (-plan.date.toordinal() if plan.date else -(10**7), plan.name.casefold()))
        return PlanListing(plans, problems)

    def save(self, plan: Plan) -> Plan:
        plan = validated(replace(plan, revised=datetime.now().astimezone()))
        self._write(plan)
        return plan

    def add_sample(self) -> Plan:
        return self.save(replace(read_plan(shipped("resources") / "plans" / f"sample-parade{SUFFIX}"), id=new_id()))

    def import_file(self, path: Path) -> str:
        """Add another tablet's file, and say what became of it. No revision is ever lost."""
        plan = read_plan(path)
        for map in plan.maps:
            if map.picture and not open_picture(map.picture):
                raise Problem(f'{path} cannot be used: the picture of the map "{map.name}" is damaged.')
        ours = next((one for one in self.listing().plans if one.id == plan.id), None)
        if ours == plan:
            return f"{plan.name} is on this tablet already."
        if ours and ours.revised and (not plan.revised or plan.revised < ours.revised):
            plan = replace(plan, id=new_id(), name=f"{plan.name[:100]} (older copy)")
            said = "This tablet has a later revision, so the file was added beside it."
        elif self._path(plan).exists():
            self.remove(ours or plan)
            said = f"{plan.name} is up to date. The earlier revision is kept in {self.folder / 'removed'}."
        else:
            said = f"{plan.name} was added."
        self._write(plan)
        return said

    def remove(self, plan: Plan) -> None:
        """Moves the file to the removed/ folder, from which it can be put back."""
        self._move(self._path(plan), unused(make_folder(self.folder / "removed"), plan.name, SUFFIX))

    def _load(self, path: Path) -> Plan:
        """Reads a plan. A file copied in by hand is renamed to the plan's id, or each edit would leave a copy."""
        try:
            status = path.stat()
        except OSError as error:
            raise Problem(f"Cannot read {path}: {cause(error)}.") from error
        mark = (status.st_ino, status.st_mtime_ns, status.st_size)
        if path not in self._read or self._read[path][0] != mark:
            self._read[path] = mark, read_plan(path)
        plan = self._read[path][1]
        if path != self._path(plan):
            plan = replace(plan, id=new_id()) if self._path(plan).exists() else plan
            self._write(plan)
            self._move(path, unused(make_folder(self.folder / "removed"), path.stem, SUFFIX))
        return plan

    def _path(self, plan: Plan) -> Path:
        return self.folder / f"{plan.id}{SUFFIX}"

    def _write(self, plan: Plan) -> None:
        make_folder(self.folder)
        self._read.pop(self._path(plan), None)
        write_plan(self._path(plan), plan)

    @staticmethod
    def _move(path: Path, to: Path) -> None:
        try:
            rename(path, to)
        except OSError as error:
            raise Problem(f"Cannot move {path}: {cause(error)}.") from error
