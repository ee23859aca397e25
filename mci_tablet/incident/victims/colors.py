"""A victim's color, where several entries and several tablets have each given one."""

from collections.abc import Mapping, Sequence
from copy import copy
from typing import Any

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.ledger import Logged
from mci_tablet.incident.victims.victim import Uncertainty, Victim, VictimQuestion
from mci_tablet.protocol.terms import URGENCY, Color

RETRIAGED = "retriaged"  # The answer that the later, less urgent color is the true one.

COLORED = (ev.Triaged, ev.Claimed, ev.Ribboned)


def gives_color(event: ev.Event) -> bool:
    return isinstance(event, COLORED) and not (isinstance(event, ev.Claimed) and event.recounted)


def color_key(join: str) -> str:
    return f"{Uncertainty.COLOR}/{join}"


def set_color(victim: Victim, joins: Sequence[Logged[ev.Aliased]], answers: Mapping[str, str]) -> None:
    """A re-triage made before a join replaces the other record's color only on an officer's word."""
    unasked = [join for join in joins if color_key(join.stamp.id) not in answers]
    apart = [join for join in joins if answers.get(color_key(join.stamp.id)) != RETRIAGED]
    blank = copy(victim) if unasked else victim
    _follow_colors(victim, joins, apart)
    asked_about = None
    for join in unasked:
        apart.remove(join)
        _follow_colors(as_one := copy(blank), joins, apart)
        victim.rival_colors = as_one.rival_colors
        if as_one.color is not victim.color:
            victim.retriaged_to, asked_about = as_one.color, asked_about or join
    if asked_about:
        victim.questions += (VictimQuestion(Uncertainty.COLOR, asked_about.stamp),)


def _follow_colors(victim: Victim, joins: Sequence[Logged[ev.Aliased]], apart: Sequence[Logged[ev.Aliased]]) -> None:
    """Of the colors that nobody has replaced, the living and most urgent stands.

    A re-triage from before one of the joins replaces the other record's color too, but for the joins in `apart`.
    """
    standing: list[Logged[Any]] = []
    colored: set[str] = set()
    picked_late: set[str] = set()  # Ribbons that a late entry put this tag on.
    outdated_ribbons: set[Color] = set()
    passed_over: list[Logged[Any]] = []  # The other record's colors, at a re-triage from before a join.
    history: Sequence[Logged[Any]] = victim.history
    for logged in history:
        event = logged.event
        if isinstance(event, ev.Claimed) and event.recounted and colored:
            victim.first_color = event.color  # They were counted in that color before they were assessed.
        if not gives_color(event) or (isinstance(event, ev.Ribboned) and event.victim in colored):
            continue
        if isinstance(event, ev.Claimed) and event.record in colored:
            colored.add(event.victim)
            if logged.stamp.late:
                picked_late.add(event.record)
            continue
        colored.add(event.victim)
        if victim.first_color is Color.UNKNOWN:
            victim.first_color = event.color
        if isinstance(event, ev.Triaged):
            replaced = [old for old in standing if _replaces(logged, old, joins, picked_late)]
            if any(old.stamp is not logged.stamp for old in replaced):  # A re-triage.
                for old in (old for old in standing if _were_apart(logged, old, joins)):
                    (passed_over if _were_apart(logged, old, apart) else replaced).append(old)
            outdated_ribbons.update(old.event.color for old in replaced if isinstance(old.event, ev.Claimed))
            standing = [old for old in standing if old not in replaced]
        standing.append(logged)
        if len(standing) == 1:
            victim.rival_colors = ()
            if event.color is not victim.color:
                victim.color, victim.since = event.color, logged.stamp
            continue
        # A second tablet that saw only the same old ribbon does not disagree with what was found under it.
        said = [
            f
            for f in standing
            if f in passed_over or not (isinstance(f.event, ev.Claimed) and f.event.color in outdated_ribbons)
        ]
        colors = sorted({f.event.color for f in said}, key=URGENCY.__getitem__)
        if colors[0] is not victim.color:
            victim.color, victim.since = colors[0], logged.stamp
        colors = [color for color in colors if color is not Color.UNKNOWN]
        disputed = len(colors) > 1 and len({f.stamp.writer for f in said}) > 1
        victim.rival_colors = tuple(colors) if disputed else ()
    if victim.first_color is Color.UNKNOWN and not colored and victim.boardings:  # What gave them a color was struck.
        victim.color = victim.first_color = victim.boardings[0].color


def _replaces(
    new: Logged[ev.Triaged], old: Logged[Any], joins: Sequence[Logged[ev.Aliased]], picked_late: set[str]
) -> bool:
    """An entry names the colors that it replaces. It cannot have named one that was entered late or moved here."""
    is_named = old.stamp.id in new.event.replaces
    if new.event.reassigned or (isinstance(old.event, ev.Triaged) and old.event.reassigned):
        return True
    if old.event.victim == new.event.victim:
        return is_named or old.stamp.late or old.stamp.writer == new.stamp.writer or isinstance(old.event, ev.Ribboned)
    # Another record of this victim: a ribbon that was picked, a wrong tag, or one that was joined.
    if old.stamp.id == new.stamp.id:
        return is_named or isinstance(old.event, ev.Ribboned)
    could_not_name_it = old.stamp.late or old.event.victim in picked_late
    return (is_named and not new.stamp.late) or ((is_named or could_not_name_it) and not _were_apart(new, old, joins))


def _were_apart(new: Logged[Any], old: Logged[Any], joins: Sequence[Logged[ev.Aliased]]) -> bool:
    """Whether they are about two records that were joined only after the new one."""
    records = {old.event.victim, new.event.victim}
    return len(records) > 1 and any(
        join.event.victim in records and join.stamp.order > new.stamp.order for join in joins
    )
