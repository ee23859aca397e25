"""Whether a tag that was keyed by hand may be a slip. A scanned one needs no checking."""

import re
from collections.abc import Iterator
from string import ascii_uppercase, digits

from mci_tablet.incident.victims.state import Victims, longest_waiting
from mci_tablet.incident.victims.victim import Victim, tag_key
from mci_tablet.protocol.terms import Place

_SHORTEST = 3  # Among tags of one or two characters, nearly all are one slip apart.
_FEWEST_FOR_A_SERIES = 3
_FAR = 1000
_NUMBERED = re.compile(r"(.*?)(\d{1,18})")


def one_slip_away(victims: Victims, tag: str, *, taking_in: bool) -> list[Victim]:
    """Those waiting in Treatment whose tag differs from this new one by one key: wrong, extra, missed or swapped."""
    tag = tag_key(tag)
    if not _SHORTEST <= len(tag) <= 30 or victims.find(tag) or _continues_a_run(victims, tag, taking_in):
        return []
    near = dict.fromkeys(filter(None, (victims.get(victims.key_for(each)) for each in _slips(tag))))
    return sorted((victim for victim in near if victim.place is Place.TREATMENT), key=longest_waiting)


def _slips(tag: str) -> Iterator[str]:
    keys = digits if tag.isdigit() else digits + ascii_uppercase + "-"
    for at in range(len(tag) + 1):
        head, tail = tag[:at], tag[at:]
        yield head + tail[1:]
        yield head + tail[1:2] + tail[:1] + tail[2:]
        for key in keys:
            yield head + key + tail
            yield head + key + tail[1:]


def _continues_a_run(victims: Victims, tag: str, taking_in: bool) -> bool:
    """Treatment uses its tags in order. At Transport, a neighbor who is still waiting is more likely the one meant."""
    if not (numbered := _NUMBERED.fullmatch(tag)):
        return False
    prefix, number = numbered.groups()
    neighbors = (victims.find(f"{prefix}{int(number) + step:0{len(number)}}") for step in (-1, 1))
    found = list(filter(None, neighbors))
    return bool(found) and (taking_in or all(each.place is not Place.TREATMENT for each in found))


def far_from_the_series(victims: Victims, tag: str) -> str:
    """If this new tag is like none of those in use, the last of them to be entered. Otherwise nothing."""
    tag, in_use = tag_key(tag), victims.all_tags()
    if len(in_use) < _FEWEST_FOR_A_SERIES or victims.find(tag) or any(_alike(tag, other) for other in reversed(in_use)):
        return ""
    return in_use[-1]


def _alike(tag: str, other: str) -> bool:
    ours, theirs = _NUMBERED.fullmatch(tag), _NUMBERED.fullmatch(other)
    if not ours or not theirs:
        return not ours and not theirs
    same_width = len(ours[2]) == len(theirs[2]) or max(len(ours[2]), len(theirs[2])) <= _SHORTEST
    return ours[1] == theirs[1] and abs(int(ours[2]) - int(theirs[2])) < (_FAR if same_width else 10)
