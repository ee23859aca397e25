"""The words and ranges that invented victims are made of."""

import msgspec
from msgspec import Struct

from mci_tablet.errors import Problem, explain
from mci_tablet.files import MEGABYTE, read_text, shipped
from mci_tablet.protocol.methods import Finding


class Wording(Struct, frozen=True, forbid_unknown_fields=True):
    words: dict[str, str] = {}
    usual: tuple[int, int] = (1, 0)
    possible: tuple[int, int] = (1, 300)
    otherwise: Finding | None = None


class Vocabulary(Struct, frozen=True, forbid_unknown_fields=True):
    light: tuple[str, ...]
    heavy: tuple[str, ...]
    ages: dict[str, tuple[int, int]]
    findings: dict[str, Wording]

    def of(self, finding: str) -> Wording:
        return self.findings.get(finding) or Wording()

    def say(self, finding: str, value: Finding) -> str:
        """A finding of an agency's own method has no words here, and is shown by its name."""
        words, key = self.of(finding).words, str(value).lower()
        plain = {"true": "yes", "false": "no"}.get(key, key)
        return words.get(key, words.get("number", f"{finding.replace('_', ' ').capitalize()}: {{}}")).replace(
            "{}", plain
        )


def load_vocabulary() -> Vocabulary:
    path = shipped("resources") / "drills" / "victims.toml"
    try:
        return msgspec.toml.decode(read_text(path, MEGABYTE), type=Vocabulary)
    except msgspec.DecodeError as error:
        raise Problem(f"{path} cannot be used: {explain(error)}.") from error
