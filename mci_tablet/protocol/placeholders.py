"""Puts an agency's own words in place of {dispatch} and the like, in duties, the response plan and the patient flow."""

import re

from msgspec.structs import asdict, replace

from mci_tablet.protocol.checks import check_known
from mci_tablet.protocol.overlay import KeyPath
from mci_tablet.protocol.profile import Level, PatientFlow, Profile
from mci_tablet.protocol.sheets import Sheet
from mci_tablet.protocol.terms import PRIORITIES


def fill_placeholders(profile: Profile) -> Profile:
    colors = profile.living_colors
    words = {
        "dispatch": profile.dispatch,
        "medical_control": profile.medical_control,
        "tag": profile.tag,
        "reserve": profile.reserve.words,
        "hostile_level": profile.levels[profile.hostile_level].label,
        "methods": " or ".join(profile.methods[name].title for name in profile.triage),
        "colors": f"{', '.join(colors[:-1])} and {colors[-1]}",
        "priorities": ", ".join(f"{color} {PRIORITIES[color]}" for color in colors),
        "door_count": f"R __  Y __  G __  {'Gray __  ' if profile.uses_gray else ''}B __",
    }
    flow = {key: _fill(text, words, ("flow", key)) for key, text in asdict(profile.flow).items()}
    return replace(
        profile,
        flow=PatientFlow(**flow),
        sheets={number: _fill_sheet(number, sheet, words) for number, sheet in profile.sheets.items()},
        levels={number: _fill_level(number, level, words) for number, level in profile.levels.items()},
    )


def _fill_sheet(number: str, sheet: Sheet, words: dict[str, str]) -> Sheet:
    words, duties = {**words, "radio": sheet.radio}, []
    for duty in sheet.duties:
        where = ("sheets", number, "duties", duty.key)
        order, detail = _fill(duty.order, words, (*where, "order")), _fill(duty.detail, words, (*where, "detail"))
        duties.append(replace(duty, order=order, detail=detail))
    return replace(sheet, duties=tuple(duties))


def _fill_level(number: int, level: Level, words: dict[str, str]) -> Level:
    where = ("levels", str(number), "notified_by")
    callers = {party: _fill(caller, words, (*where, party)) for party, caller in level.notified_by.items()}
    return replace(level, notified_by=callers)


def _fill(text: str, words: dict[str, str], where: KeyPath) -> str:
    for word in re.findall(r"\{(\w*)\}", text):
        check_known(word, words, "word", where)
        text = text.replace(f"{{{word}}}", words[word])
    return text
