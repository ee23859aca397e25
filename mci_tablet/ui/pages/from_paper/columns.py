"""The columns of each sheet that can be keyed, in the order that they are asked for."""

from collections.abc import Callable, Mapping
from enum import Enum, auto
from typing import NamedTuple

from mci_tablet.incident import choices
from mci_tablet.incident.from_paper.rows import DEMOBILIZED
from mci_tablet.incident.staging.state import LOADING
from mci_tablet.incident.victims.facts import SEXES
from mci_tablet.protocol.terms import HOSPITAL_COLORS
from mci_tablet.ui.shell.session import Session


class Keying(Enum):
    """How a column's value is put in."""

    TIME = auto()
    NUMBER = auto()
    TAG = auto()
    PICKED = auto()
    PICKED_OR_TYPED = auto()
    TYPED = auto()


class PaperColumn(NamedTuple):
    key: str
    title: str
    keying: Keying
    needed: bool = False
    kept: bool = False  # It stays for the next row, as ditto marks do on paper.
    options: Callable[[Session], Mapping[str, str]] = lambda _: {}  # Each value, with its words.


class PaperSheet(NamedTuple):
    title: str
    about: str
    columns: tuple[PaperColumn, ...]


def _units(session: Session) -> dict[str, str]:
    names = [
        *(unit.name for unit in session.incident.units),
        *(each.unit for each in session.data_folder.settings.units),
    ]
    return {name: name for name in names}


def _hospitals(session: Session) -> dict[str, str]:
    return {hospital.name: hospital.name for hospital in session.incident.hospitals}


def _colors(session: Session) -> dict[str, str]:
    return {color: color.upper() for color in session.incident.colors} | {"unknown": "Not known"}


def _tasks(_: Session) -> dict[str, str]:
    return {task: task for task in (LOADING, *choices.TASKS, DEMOBILIZED)}


_TAG = PaperColumn("tag", "Tag", Keying.TAG)
_COLOR = PaperColumn("color", "Tag color", Keying.PICKED, needed=True, options=_colors)
_SEX = PaperColumn("sex", "Sex", Keying.PICKED, options=lambda _: SEXES | {"": "Not known"})
_NAME = PaperColumn("name", "Name", Keying.TYPED)
_UNIT = PaperColumn("unit", "Unit", Keying.PICKED_OR_TYPED, needed=True, options=_units)
_HOSPITAL = PaperColumn("hospital", "Hospital", Keying.PICKED_OR_TYPED, needed=True, options=_hospitals)

LOG_4A = PaperSheet(
    "Log 4A", "who came into Treatment", (_TAG, _COLOR, PaperColumn("at", "Time in", Keying.TIME, True), _SEX, _NAME)
)
LOG_5B = PaperSheet(
    "Log 5B",
    "who left, and on which unit",
    (
        _HOSPITAL._replace(kept=True),
        _UNIT._replace(kept=True),
        PaperColumn("at", "Time out", Keying.TIME, needed=True, kept=True),
        _TAG,
        _COLOR,
        PaperColumn("age", "Age", Keying.NUMBER),
        _SEX,
        _NAME,
        PaperColumn("count", "How many, if no tag", Keying.NUMBER),
    ),
)
LOG_7A = PaperSheet(
    "Log 7A",
    "units in and out of Staging",
    (
        _UNIT,
        PaperColumn("kind", "Kind", Keying.PICKED, options=lambda session: session.incident.profile.kinds),
        PaperColumn("at", "Time arrived", Keying.TIME, needed=True),
        PaperColumn("assigned", "Time assigned", Keying.TIME),
        PaperColumn("task", "Assigned to", Keying.PICKED_OR_TYPED, options=_tasks),
        PaperColumn("officer", "Officer in charge", Keying.TYPED),
        PaperColumn("agency", "Agency", Keying.TYPED),
    ),
)
_BEDS_MEANT = {"all": "In all", "more": "That many more"}
WORKSHEET_5C = PaperSheet(
    "Worksheet 5C",
    "what each hospital could take",
    (
        _HOSPITAL,
        *(PaperColumn(color, f"Can take {color}", Keying.NUMBER) for color in HOSPITAL_COLORS),
        PaperColumn("at", "Time heard", Keying.TIME, needed=True, kept=True),
        PaperColumn("meant", "In all, or more", Keying.PICKED, needed=True, kept=True, options=lambda _: _BEDS_MEANT),
    ),
)
SHEETS = (LOG_4A, LOG_5B, LOG_7A, WORKSHEET_5C)
