"""The words and ranges that invented victims are made of."""

import msgspec
from msgspec import Struct

from mci_tablet.errors import Problem, explain
from mci_tablet.files import MEGABYTE, read_text, shipped
from mci_tablet.protocol.methods import Condition, Finding, TriageFindings
from mci_tablet.protocol.terms import Color


class FindingWords(Struct, frozen=True, forbid_unknown_fields=True):
    words: dict[str, str] = {}
    usual: tuple[int, int] = (1, 0)
    possible: tuple[int, int] = (1, 300)
    otherwise: Finding | None = None


class AgeBand(Struct, frozen=True, forbid_unknown_fields=True):
    words: tuple[str, ...]
    ages: tuple[int, int]
    rates: tuple[int, int]  # Breaths a minute, when frightened but not badly hurt.
    used_for: str  # As a method says it.
    share: int = 1
    infant: bool = False
    unless: tuple[Condition, ...] = ()


class Presentation(Struct, frozen=True, forbid_unknown_fields=True):
    """What is mainly wrong with a victim, such as shock. It ties their findings to the injuries that can cause them."""

    name: str
    colors: tuple[Color, ...] = ()
    any: tuple[Condition, ...] = ()
    faster: int = 0  # Breaths a minute above what is usual for the age.
    otherwise: dict[str, Finding] = {}

    def fits(self, color: Color, findings: TriageFindings) -> bool:
        if self.colors and color not in self.colors:
            return False
        return not self.any or any(condition.holds(findings) for condition in self.any)


class Injury(Struct, frozen=True, forbid_unknown_fields=True):
    words: str
    causes: tuple[str, ...]  # Names of presentations.
    infants: bool = True


class Vocabulary(Struct, frozen=True, forbid_unknown_fields=True):
    injuries: tuple[Injury, ...]
    presentations: tuple[Presentation, ...]
    bands: tuple[AgeBand, ...]
    findings: dict[str, FindingWords]

    def bands_for(self, used_for: str, findings: TriageFindings) -> list[AgeBand]:
        """Those to draw from, each as many times as its share. A method for any age draws from all."""
        bands = [band for band in self.bands if band.infant == bool(findings.get("never_walks"))]
        bands = [band for band in bands if band.used_for == used_for] or bands
        fitting = [band for band in bands if not any(condition.holds(findings) for condition in band.unless)]
        return [band for band in fitting for _ in range(band.share)]

    def injuries_for(self, presentation: Presentation, band: AgeBand) -> list[str]:
        fitting = (injury for injury in self.injuries if presentation.name in injury.causes)
        return [injury.words for injury in fitting if injury.infants or not band.infant]

    def of(self, finding: str) -> FindingWords:
        return self.findings.get(finding) or FindingWords()

    def say(self, finding: str, value: Finding) -> str:
        """A finding of an agency's own method has no words here, and is shown by its name."""
        words, key = self.of(finding).words, str(value).lower()
        plain = {"true": "yes", "false": "no"}.get(key, key)
        by_name = f"{finding.replace('_', ' ').capitalize()}: {{}}"
        return words.get(key, words.get("number", by_name)).replace("{}", plain)


def load_vocabulary() -> Vocabulary:
    path = shipped("resources") / "drills" / "victims.toml"
    try:
        return msgspec.toml.decode(read_text(path, MEGABYTE), type=Vocabulary)
    except msgspec.DecodeError as error:
        raise Problem(f"{path} cannot be used: {explain(error)}.") from error
