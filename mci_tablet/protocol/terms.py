"""Terms that no profile can change: triage colors, vests, hazards, hospital services and places."""

from enum import StrEnum
from typing import Literal


class Color(StrEnum):
    """Triage colors, most urgent first."""

    RED = "red"
    YELLOW = "yellow"
    GREEN = "green"
    GRAY = "gray"
    BLACK = "black"
    UNKNOWN = "unknown"

    @property
    def letter(self) -> str:
        return {Color.GRAY: "Gy", Color.UNKNOWN: "?"}.get(self, self[0].upper())


URGENCY = {color: rank for rank, color in enumerate(Color)}
HOSPITAL_COLORS = (Color.RED, Color.YELLOW, Color.GREEN)


class Place(StrEnum):
    """Where a victim is, in the only order that they move."""

    SITE = "site"
    TREATMENT = "treatment"
    RELEASED = "released"
    TRANSPORTED = "transported"


class Vest(StrEnum):
    COMMAND = "command"
    MEDICAL = "medical"
    TRIAGE = "triage"
    TREATMENT = "treatment"
    TRANSPORT = "transport"
    MEDCOMM = "medcomm"
    SUPPLY = "supply"
    STAGING = "staging"

    @property
    def label(self) -> str:
        return "Med Comm" if self is Vest.MEDCOMM else self.title()


Hazard = Literal["contamination", "hostile"]
Need = Literal["trauma", "burn", "pediatric", "cardiac"]
Service = Literal["trauma", "burn", "pediatric", "cardiac", "helipad", "children-only"]

# Places on the scene that the procedures have an officer name.
SCENE_PLACES = {
    "command_post": "Command post",
    "staging_area": "Staging area",
    "medical_post": "Medical post",
    "gathering_area": "Walking wounded",
    "treatment_area": "Treatment area",
    "morgue": "Temporary morgue",
    "loading_area": "Loading area",
    "loading_route": "Route to loading",
    "landing_zone": "Landing zone",
    "decon_area": "Decon area",
    "hot_zone": "Hot zone",
    "warm_zone": "Warm zone",
    "cold_zone": "Cold zone",
}

PRIORITIES = {Color.RED: "immediate", Color.YELLOW: "delayed", Color.GREEN: "minor", Color.GRAY: "expectant"}


TRAUMA_LEVELS = ("I", "II", "III", "IV", "V")
# These stabilize and transfer. They count as trauma centers only where an agency says so.
LOW_TRAUMA_LEVELS = TRAUMA_LEVELS[3:]


def services_with_level(has: tuple[str, ...], trauma_level: str) -> dict[str, str]:
    """Each service in words, such as "trauma Level II". A level shows even where it makes no trauma center."""
    named = {service: service for service in has}
    if trauma_level:
        named["trauma"] = f"trauma Level {trauma_level}{'' if 'trauma' in has else ' only'}"
    return named
