"""Corrects the first release's stored profiles, in which many duties ticked themselves on too little evidence.

An incident keeps its own copy of the profile, so the correction is made as the duty is read.
"""

from msgspec.structs import replace

from mci_tablet.protocol.profile import Profile
from mci_tablet.protocol.sheets import Duty

EDITION = 2  # Of every profile that is loaded from its files.

# By sheet: the duties whose signs were only evidence, in at least one shipped profile.
_NEVER_PROVED = {
    "first": "size-up estimate triage walking",
    "1": "post size-up estimate crews liaisons worksheet records",
    "2": "post worksheet triage treatment transport supplies",
    "3": "walking teams ribbons number-teams doors litters deceased contaminated",
    "4": "area litters supplies tags transport log contaminated decon morgue",
    "5": "aide loading route priority loads hospital log",
    "5A": "situation",
    "6": "treatment",
    "7": "area log transport",
    "8": "approach command size-up zones decon antidotes clothing",
    "9": "approach command size-up safe-area number-teams doors hot-zone warm-zone cold-zone contaminated "
    "warning-point",
}
# By sheet and duty: a sign that was too weak, and the one that takes its place.
_STRONGER = {
    ("1", "unknown-count"): {"estimate": "hostile-level"},
    ("3", "sweep"): {"areas-clear": "swept"},
    ("5", "contact"): {"capacity": "all-capacities"},
    ("5A", "capacity"): {"capacity": "all-capacities"},
    ("5A", "exposure"): {"calls-passed": "hospitals-warned"},
    ("6", "inventory"): {"stock": "all-stock"},
    ("8", "hospitals"): {"calls-passed": "exposure-passed"},
    ("9", "level"): {"estimate": "hostile-level"},
}


def corrected(profile: Profile, sheet: str, duty: Duty) -> Duty:
    """The duty with signs that prove it. One that an agency added itself keeps the signs that the agency chose."""
    if profile.edition >= EDITION:
        return duty
    if duty.key in _NEVER_PROVED.get(sheet, "").split():
        return replace(duty, done_when=(), evidence=duty.done_when)
    if stronger := _STRONGER.get((sheet, duty.key)):
        signs = tuple(stronger.get(sign, sign) for sign in duty.done_when)
        return replace(duty, done_when=signs, evidence=duty.done_when)
    return duty
