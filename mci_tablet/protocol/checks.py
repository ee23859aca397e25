"""The checks that a profile must pass before an incident may start on it.

Stored profiles are read leniently, as a newer release may have written them. All strictness is here.
"""

import re
from collections.abc import Collection
from itertools import pairwise
from typing import Annotated, Any, get_args, get_origin

import msgspec

from mci_tablet.errors import explain
from mci_tablet.protocol.methods import Method
from mci_tablet.protocol.overlay import KeyPath, ProfileMistake
from mci_tablet.protocol.profile import DEFAULT_CALL_SIGNS, OrganizationChart, Profile
from mci_tablet.protocol.sheets import LOG_COLUMNS, SIGNS, WORKSHEETS, Sheet
from mci_tablet.protocol.terms import SCENE_PLACES, Color

NEEDED_KINDS = ("als", "bls", "air", "other")


def check_known(key: str, keys: Collection[str], noun: str, where: KeyPath) -> None:
    if key not in keys:
        from difflib import get_close_matches

        near = get_close_matches(key.lower(), keys, 1)
        advice = f'Did you mean "{near[0]}"?' if near else f"Choose from: {', '.join(keys)}"
        raise ProfileMistake(where, f'unknown {noun} "{key}". {advice}')


def check_keys(data: object, shape: Any, where: KeyPath = ()) -> None:
    """Refuse keys that `shape` lacks, since a typo would otherwise be a setting that silently does nothing."""
    while get_origin(shape) is Annotated:
        shape = get_args(shape)[0]
    if isinstance(data, dict) and get_origin(shape) is dict:
        for key, value in data.items():
            check_keys(value, get_args(shape)[1], (*where, key))
    elif isinstance(data, dict) and hasattr(shape, "__struct_fields__"):
        for key, value in data.items():
            check_known(key, shape.__struct_fields__, "key", (*where, key))
            if isinstance(value, dict | list):
                check_keys(value, shape.__annotations__[key], (*where, key))
    elif isinstance(data, list) and get_origin(shape) is tuple:
        for number, item in enumerate(data, 1):
            check_keys(item, get_args(shape)[0], (*where, _label(item, number)))


def locate_error(data: object, shape: Any, error: msgspec.ValidationError, where: KeyPath = ()) -> ProfileMistake:
    """Follow a failed conversion down to the value at fault: msgspec leaves a table's keys out of its errors."""
    while get_origin(shape) is Annotated:
        shape = get_args(shape)[0]
    parts: list[tuple[str, object, Any]] = []
    if isinstance(data, dict) and get_origin(shape) is dict:
        keys, values = get_args(shape)
        if keys is int and (bad := next((key for key in data if not re.fullmatch("[1-9][0-9]?", key)), None)):
            return ProfileMistake((*where, bad), "expected a number from 1 to 99")
        parts = [(key, value, values) for key, value in data.items()]
    elif isinstance(data, dict) and hasattr(shape, "__struct_fields__"):
        parts = [(key, value, shape.__annotations__[key]) for key, value in data.items()]
    elif isinstance(data, list) and get_origin(shape) is tuple:
        parts = [(_label(item, number), item, get_args(shape)[0]) for number, item in enumerate(data, 1)]
    for key, value, inner in parts:
        try:
            msgspec.convert(value, inner, str_keys=True)
        except msgspec.ValidationError as deeper:
            return locate_error(value, inner, deeper, (*where, key))
    return ProfileMistake(where, "there is no such entry to remove" if data is False else explain(error))


def _label(item: object, number: int) -> str:
    return str(item.get("key", number) if isinstance(item, dict) else number)


def check_profile(profile: Profile, parent: Profile | None) -> None:
    """`parent` is the profile that this one is based on, which has passed these checks."""
    for kind in NEEDED_KINDS:
        if kind not in profile.kinds:
            raise ProfileMistake(("kinds", kind), "the rules need this kind, so it cannot be removed")
    for number in LOG_COLUMNS:
        if number not in profile.sheets:
            raise ProfileMistake(("sheets", number), "a tab shows this log, so it cannot be removed")
    for key, team in profile.teams.items():
        if key in profile.kinds:
            raise ProfileMistake(("teams", key), "a kind of unit has this name already")
        for kind in team.units:
            check_known(kind, profile.kinds, "kind of unit", ("teams", key, "units", kind))
    for word, kind in profile.call_signs.items():
        if kind != DEFAULT_CALL_SIGNS.get(word):  # Removing a kind must not oblige an agency to remove our word for it.
            check_known(kind, profile.kinds, "kind of unit", ("call_signs", word))
    _check_levels(profile, parent)
    _check_positions(profile)
    for name in profile.triage:
        check_known(name, profile.methods, "triage method", ("triage",))
    for name, method in profile.methods.items():
        _check_method(method, ("methods", name))
    for number, sheet in profile.sheets.items():
        _check_sheet(profile, parent, number, sheet)
    for key, chart in profile.charts.items():
        _check_chart(chart, ("charts", key))


def _check_levels(profile: Profile, parent: Profile | None) -> None:
    if not profile.levels or list(profile.levels) != list(range(1, len(profile.levels) + 1)):
        raise ProfileMistake(("levels",), "levels must be numbered 1, 2, 3… in order, with none left out")
    for number, level in profile.levels.items():
        where = ("levels", str(number))
        if level.most is not None and level.most < level.least:
            raise ProfileMistake(where, f"most ({level.most}) is below least ({level.least})")
        for key in level.plan:
            check_known(key, [*profile.kinds, *profile.teams], "kind of unit or team", (*where, "plan", key))
        for field, parties in (("notify", level.notify), ("consider", level.consider)):
            for party in parties:
                check_known(party, profile.parties, "party", (*where, field))
        inherited = parent.levels[number].notified_by if parent and number in parent.levels else {}
        for party in level.notified_by:
            check_known(party, ["hospitals", *profile.parties, *inherited], "party", (*where, "notified_by", party))
    for (number, lower), (_, upper) in pairwise(profile.levels.items()):
        if lower.most != upper.least - 1:
            raise ProfileMistake(
                ("levels", str(number), "most"),
                f"expected {upper.least - 1}, as the next level starts at {upper.least}",
            )
    if profile.levels[len(profile.levels)].most is not None:
        raise ProfileMistake(
            ("levels", str(len(profile.levels)), "most"), "the top level has no upper limit: write false"
        )
    check_known(str(profile.hostile_level), [str(number) for number in profile.levels], "level", ("hostile_level",))


def _check_positions(profile: Profile) -> None:
    for key, position in profile.positions.items():
        if position.reports_to:
            check_known(position.reports_to, profile.positions, "position", ("positions", key, "reports_to"))
    for key in profile.positions:
        chain = [key]
        while (above := profile.positions[chain[-1]].reports_to) and above not in chain:
            chain.append(above)
        if above == key:
            raise ProfileMistake(
                ("positions", key, "reports_to"), f"these report in a circle: {' → '.join([*chain, key])}"
            )


def _check_method(method: Method, where: KeyPath) -> None:
    check_known(method.start, method.questions, "question", (*where, "start"))
    for key, question in method.questions.items():
        here = (*where, "questions", key)
        labels = [answer.label for answer in question.answers]
        if len(set(labels)) < len(labels):
            raise ProfileMistake((*here, "answers"), "two answers have the same label")
        if question.assumed:
            check_known(question.assumed, labels, "answer", (*here, "assumed"))
        for number, answer in enumerate(question.answers, 1):
            at = (*here, "answers", str(number))
            if bool(answer.next) == bool(answer.color) or answer.color is Color.UNKNOWN:
                raise ProfileMistake(at, "an answer needs either the next question or a triage color")
            if bool(answer.any) == bool(answer.all):
                raise ProfileMistake(at, 'an answer needs its findings, under either "any" or "all"')
            if answer.next:
                check_known(answer.next, method.questions, "question", (*at, "next"))
    reached: set[str] = set()

    def follow(path: list[str]) -> None:
        for answer in method.questions[path[-1]].answers:
            if answer.next in path:
                loop = " → ".join([*path[path.index(answer.next) :], answer.next])
                raise ProfileMistake((*where, "questions", path[-1], "answers"), f"these questions loop: {loop}")
            if answer.next and answer.next not in reached:
                follow([*path, answer.next])
        reached.add(path[-1])

    follow([method.start])
    for key in method.questions:
        if key not in reached:
            raise ProfileMistake((*where, "questions", key), "no answer leads to this question")


def _check_sheet(profile: Profile, parent: Profile | None, number: str, sheet: Sheet) -> None:
    where = ("sheets", number)
    if sheet.kind == "worksheet":
        check_known(number, WORKSHEETS, "worksheet", where)
    if (sheet.kind == "log") != bool(sheet.columns):
        raise ProfileMistake((*where, "columns"), "a log needs columns, and only a log has them")
    if (sheet.kind == "fog") != bool(sheet.duties):
        raise ProfileMistake((*where, "duties"), "a FOG needs duties, and only a FOG has them")
    if number in LOG_COLUMNS:
        for column in sheet.columns:
            check_known(column.key, LOG_COLUMNS[number], "column", (*where, "columns", column.key))
    # Evidence that names a position or party which this file removes is never shown, and is no mistake.
    inherited = parent.sheets[number].duties if parent and number in parent.sheets else ()
    inherited_evidence = {sign for duty in inherited for sign in duty.evidence}
    for duty in sheet.duties:
        for sign in duty.done_when:
            _check_sign(profile, sign, (*where, "duties", duty.key, "done_when"))
        for sign in duty.evidence:
            if sign not in inherited_evidence:
                _check_sign(profile, sign, (*where, "duties", duty.key, "evidence"))


def _check_sign(profile: Profile, sign: str, where: KeyPath) -> None:
    name, colon, key = sign.partition(":")
    check_known(name + colon, SIGNS, "sign", where)
    if colon:
        keys: dict[str, Collection[str]] = {
            "place": SCENE_PLACES,
            "position": profile.positions,
            "notified": profile.parties,
        }
        check_known(key, keys[name], "party" if name == "notified" else name, where)


def _check_chart(chart: OrganizationChart, where: KeyPath) -> None:
    above: list[str] = []
    for title, boss in chart.boxes.items():
        if boss and boss not in above:
            raise ProfileMistake((*where, "boxes", title), f'"{boss}" must be listed before those who report to it')
        above.append(title)
