"""A victim's injuries as regions and kinds, and as the one text in which they are stored."""

from dataclasses import dataclass, field

REGIONS = (
    "head",
    "face",
    "neck",
    "chest",
    "abdomen",
    "back",
    "pelvis",
    "right arm",
    "left arm",
    "right leg",
    "left leg",
)
KINDS = (
    "bleeding",
    "fracture",
    "burn",
    "cut",
    "gunshot",
    "stab",
    "blunt",
    "crush",
    "amputation",
    "inhalation",
    "pain",
    "injured",
)
NO_REGION = ""


@dataclass
class Injuries:
    """Reads and writes "head: burn; left leg: fracture, bleeding". Any other words in the text are kept as typed."""

    kinds: dict[str, list[str]] = field(default_factory=dict)  # By region.
    typed: list[str] = field(default_factory=list)

    @classmethod
    def parse(cls, text: str) -> "Injuries":
        injuries = cls()
        for part in filter(None, map(str.strip, text.split(";"))):
            region, _, listed = part.casefold().rpartition(": ")
            kinds = listed.split(", ")
            if region in (*REGIONS, NO_REGION) and all(kind in KINDS for kind in kinds):
                injuries.kinds.setdefault(region, []).extend(kinds)
            else:
                injuries.typed.append(part)
        return injuries

    def at(self, region: str) -> list[str]:
        return self.kinds.get(region, [])

    def toggle(self, region: str, kind: str) -> None:
        kinds = self.at(region)
        self.kinds[region] = [each for each in kinds if each != kind] if kind in kinds else [*kinds, kind]

    def __str__(self) -> str:
        listed = {region: ", ".join(kinds) for region, kinds in self.kinds.items() if kinds}
        parts = [f"{region}: {kinds}" if region else kinds for region, kinds in listed.items()]
        return "; ".join([*parts, *self.typed])
