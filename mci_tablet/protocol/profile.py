"""An agency's protocol. Each incident stores a copy, so a field added here needs a default."""

from collections import Counter
from collections.abc import Mapping
from functools import cached_property
from typing import Annotated

from msgspec import Meta, Struct, field

from mci_tablet.protocol.methods import Method
from mci_tablet.protocol.sheets import Sheet
from mci_tablet.protocol.terms import Color, Vest

Quantity = Annotated[int, Meta(ge=0, le=100_000)]
TimerMinutes = Annotated[int, Meta(ge=1, le=1440)]

# These defaults are in code, not in florida.toml, so that a stored profile which lacks them gets them too.
DEFAULT_ANTIDOTES = {
    "DuoDote": ("1 injector", "2 injectors", "3 injectors"),
    "Mark 1": ("1 kit", "2 kits", "3 kits"),
    "CANA (diazepam)": ("1 injector", "2 injectors", "3 injectors"),
    "Atropine": ("0.5 mg", "1 mg", "2 mg", "4 mg", "6 mg"),
    "Pralidoxime": ("600 mg", "1200 mg", "1800 mg", "1 g", "2 g"),
    "Hydroxocobalamin": ("2.5 g", "5 g"),
    "Naloxone": ("0.4 mg", "2 mg", "4 mg"),
}
DEFAULT_PLAN_NOTES = (
    "This program counts units on scene or en route toward the plan, but not those of a separate fire assignment.",
)
DEFAULT_CALL_SIGNS = {
    "Medic": "als",
    "Rescue": "als",
    "Ambulance": "bls",
    "Engine": "suppression",
    "Air": "air",
    "Bus": "bus",
    "Battalion": "shift-supervisor",
}


class Level(Struct, frozen=True):
    label: str
    least: Quantity
    most: Quantity | None = None
    plan: dict[str, Quantity] = {}  # By kind of unit, or by team.
    hospitals: Quantity | None = None
    trauma_centers: Quantity | None = None
    area: str = ""  # Which hospitals are notified, in words, in place of the two numbers.
    notify: tuple[str, ...] = ()  # Keys of `Profile.parties`.
    consider: tuple[str, ...] = ()  # Parties that may be notified as well.
    consider_when: str = "In an ongoing, long-term MCI"
    notified_by: dict[str, str] = {}  # Who makes the call, by party or "hospitals".

    @property
    def span(self) -> str:
        return f"{self.least}–{self.most}" if self.most is not None else f"Over {self.least - 1}"


class Team(Struct, frozen=True):
    """A strike team or task force."""

    title: str
    units: dict[str, Quantity]


class StagingReserve(Struct, frozen=True):
    transport: Quantity = 0  # ALS and BLS together.
    als: Quantity = 0
    bls: Quantity = 0

    @property
    def words(self) -> str:
        """As a duty says it: "2 transport units", "1 ALS and 1 BLS"."""
        transport = "transport unit" if self.transport == 1 else "transport units"
        counts = ((self.transport, transport), (self.als, "ALS"), (self.bls, "BLS"))
        return " and ".join(f"{count} {kind}" for count, kind in counts if count) or "no units"


class Timers(Struct, frozen=True):
    red_waiting: TimerMinutes = 10
    reassess_red: TimerMinutes = 5
    reassess_yellow: TimerMinutes = 15
    reassess_green: TimerMinutes = 30
    hospital_silent: TimerMinutes = 20
    tourniquet: TimerMinutes = 60
    ground_reach: TimerMinutes = 30  # Hospitals within this drive share the rotation.
    ground_too_far: TimerMinutes = 60  # A longer drive is too far for a red.


class Position(Struct, frozen=True, omit_defaults=True):
    title: str
    reports_to: str = ""
    vest: Vest | None = None
    core: bool = False  # On the chart even while nobody holds it.
    liaison: bool = False


class OrganizationChart(Struct, frozen=True, omit_defaults=True):
    """One of the command structures that a procedure describes, for the blank kit."""

    title: str
    boxes: Annotated[dict[str, str], Meta(min_length=1, max_length=40)]  # Each title, and the one that it reports to.
    note: str = ""


class PatientFlow(Struct, frozen=True):
    """The words of the patient flow chart. The defaults hold only what no procedure contradicts."""

    note: str = ""
    site: str = "Triage, with ribbons."
    black: str = "Left where they are found"
    decon: str = "Victims take off their clothing, and it is bagged. Gross decon is the minimum."
    direct: str = ""  # Beside an arrow that passes Treatment by. With no words there is no arrow.
    treatment: str = "Secondary triage, with tags."
    morgue: str = ""  # With no words there is no box.
    loading: str = "Load by priority."
    call: str = ""
    hospitals: str = ""


class Profile(Struct, frozen=True, dict=True):
    name: str
    title: str
    dispatch: str
    medical_control: str
    tag: str
    evacuation: str
    triage: Annotated[tuple[str, ...], Meta(min_length=1, max_length=2)]  # Keys of `methods`.
    levels: dict[int, Level]
    kinds: dict[str, str]
    teams: dict[str, Team] = {}
    parties: dict[str, str] = {}
    positions: dict[str, Position] = {}
    kit: dict[str, Quantity] = {}
    receipts: bool = False
    hostile_level: int = 2
    reserve: StagingReserve = field(default_factory=StagingReserve)
    timers: Timers = field(default_factory=Timers)
    sheets: dict[str, Sheet] = {}  # By number, in the order of the paper kit.
    methods: dict[str, Method] = {}
    antidotes: dict[str, tuple[str, ...]] = field(default_factory=DEFAULT_ANTIDOTES.copy)  # Drug: doses to pick from.
    call_signs: dict[str, str] = field(default_factory=DEFAULT_CALL_SIGNS.copy)  # Read it through `call_sign_kinds`.
    child_age: Annotated[int, Meta(ge=0, le=25)] = 15  # The oldest child, when a hospital is chosen. Not for triage.
    plan_notes: tuple[str, ...] = DEFAULT_PLAN_NOTES  # Printed under the response plan.
    charts: dict[str, OrganizationChart] = {}
    flow: PatientFlow = field(default_factory=PatientFlow)
    edition: int = 1  # Set by the loader. See `first_edition.py`.

    def level_for(self, victims: int) -> int | None:
        return max((number for number, level in self.levels.items() if victims >= level.least), default=None)

    def due(self, level: int | None) -> Mapping[str, int]:
        """A level's plan in single units, with its teams spelled out."""
        return self._due.get(level, {})

    @cached_property
    def _due(self) -> dict[int | None, dict[str, int]]:
        return {number: self._in_units(level) for number, level in self.levels.items()}

    def _in_units(self, level: Level) -> dict[str, int]:
        units = Counter[str]()
        for key, count in level.plan.items():
            for kind, each in (self.teams[key].units if key in self.teams else {key: 1}).items():
                units[kind] += count * each
        return {kind: units[kind] for kind in self.kinds if units[kind]}

    def kind_title(self, kind: str) -> str:
        return self.kinds.get(kind, kind)

    def short_kind_title(self, kind: str) -> str:
        """For a narrow row: "ALS" in place of "ALS transport"."""
        return self.kind_title(kind).removesuffix(" transport")

    @property
    def call_sign_kinds(self) -> dict[str, str]:
        """The first words of call signs, each with its kind of unit: "other" if the agency has removed that kind."""
        return {word: kind if kind in self.kinds else "other" for word, kind in self.call_signs.items()}

    @property
    def living_colors(self) -> list[Color]:
        return [Color.RED, Color.YELLOW, Color.GREEN, *([Color.GRAY] if self.uses_gray else [])]

    @cached_property
    def uses_gray(self) -> bool:
        return any(Color.GRAY in self.methods[name].colors for name in self.triage)
