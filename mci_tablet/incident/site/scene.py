"""What a total for the whole scene does. It includes everyone, wherever they are, and is a floor under the count."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from mci_tablet.incident import events as ev
from mci_tablet.incident.log.ledger import Logged
from mci_tablet.incident.site.heads import missing_heads, most_urgent_first
from mci_tablet.incident.site.ribbon import JUST_AFTER, Loss, Ribbon, entry_of, untagged_key
from mci_tablet.protocol.terms import Color

ONE_FEWER = "fewer"  # The answer that a ribbon which was taken off leaves one fewer in all.


class CountThen(NamedTuple):
    """The count just before a total was known."""

    shown: Mapping[Color, int]
    plain: Mapping[Color, Sequence[tuple[str, str]]]  # Unclaimed ribbons with no record, oldest first: key and area.
    claims: ev.VersionVector  # The claims made by then.
    uncounted: frozenset[str]  # Those of them that had found no ribbon.


class Among(NamedTuple):
    """The areas that were counted after a total, and said to be among its people."""

    areas: set[str]
    heads: Counter[Color]


@dataclass
class SceneOutcome:
    total: Logged[ev.SceneCounted]
    then: CountThen
    shown: Counter[Color]  # The count once it is applied.
    added: dict[str, Ribbon] = field(default_factory=dict)
    removed: set[str] = field(default_factory=set)
    recolored: dict[str, Color] = field(default_factory=dict)
    among: set[str] = field(default_factory=set)  # The areas that were counted later, and said to be among them.
    covered: Counter[Color] = field(default_factory=Counter)  # Their ribbons that an earlier total's stand for.
    forced: Counter[Color] = field(default_factory=Counter)  # Added beyond its heads, so that no red is hidden.
    losses: Sequence[Loss] = ()  # Taken off since, and so perhaps never among its people.
    made_up: Counter[Color] = field(default_factory=Counter)  # What it adds only because of those.
    correctable: bool = False  # Whether plain ribbons could be taken off to match a lower number.

    @property
    def lower_key(self) -> str:
        return f"scene-lower/{self.total.stamp.id}"

    @property
    def forced_key(self) -> str:
        return f"scene-more/{self.total.stamp.id}"

    @property
    def as_saved(self) -> dict[Color, int]:
        """The total, with each color that it leaves out as the count then stood."""
        return {**+self.shown, **self.total.event.totals}

    @property
    def added_by_color(self) -> Counter[Color]:
        return Counter(ribbon.color for ribbon in self.added.values())

    def gap(self, color: Color) -> int:
        return self.total.event.totals[color] - self.shown[color]

    def add(self, color: Color, count: int) -> None:
        stamp, event = self.total.stamp, self.total.event
        already = self.added_by_color[color]
        for nth in range(already, already + count):
            ribbon = Ribbon(color, "", event.number + len(self.added), stamp, self.then.claims, self.counted_at)
            self.added[untagged_key(stamp.id, f"{color}.{nth}")] = ribbon
        self.shown[color] += count

    @property
    def counted_at(self) -> float:
        return self.total.stamp.t + JUST_AFTER


def loss_key(entry: str) -> str:
    """The doubt whether an entry that took ribbons off leaves fewer in all than a total before it gave."""
    return f"scene-loss/{entry}"


def apply_total(
    total: Logged[ev.SceneCounted],
    then: CountThen,
    earlier: Sequence[SceneOutcome],
    answers: Mapping[str, str],
    among: Among,
    losses: Sequence[Loss],
) -> SceneOutcome:
    """A ribbon that was counted by mistake stood in for one of the total's people, who must not go with it."""
    outcome = _hold_against(total, then, earlier, answers, among)
    if not losses:
        return outcome
    gone, fewer = {loss.ribbon for loss in losses}, Counter(loss.shown_as or loss.color for loss in losses)
    then = then._replace(
        shown={color: max(0, count - fewer[color]) for color, count in then.shown.items()},
        plain={color: [each for each in plain if each[0] not in gone] for color, plain in then.plain.items()},
    )
    without = _hold_against(total, then, earlier, answers, among)
    without.losses, without.made_up = losses, without.added_by_color - outcome.added_by_color
    return without


def _hold_against(
    total: Logged[ev.SceneCounted],
    then: CountThen,
    earlier: Sequence[SceneOutcome],
    answers: Mapping[str, str],
    among: Among,
) -> SceneOutcome:
    outcome = SceneOutcome(total, then, Counter(then.shown), among=among.areas)
    if among.heads and earlier:
        then = outcome.then = _count_once(outcome, among.heads, earlier)
    colors = most_urgent_first(total.event.totals)
    plain = {color: [key for key, _ in then.plain[color]] for color in colors}
    _make_more_urgent(outcome, colors, plain)
    for color in colors:
        if (surplus := -outcome.gap(color)) <= 0:
            continue
        if answers.get(outcome.lower_key) == "correct":
            removable = _correctable(then, color, plain[color])
        else:
            removable = _own_slip(outcome, color, plain[color], earlier)
        outcome.removed.update(removable[-surplus:])
        outcome.shown[color] -= len(removable[-surplus:])
    for color, count in missing_heads({color: outcome.gap(color) for color in colors}).items():
        outcome.add(color, count)
    if answers.get(outcome.forced_key) != "same":
        _show_enough_urgent(outcome)
    left = {color: [key for key in plain[color] if key not in outcome.removed] for color in colors}
    outcome.correctable = any(outcome.gap(color) < 0 and _correctable(then, color, left[color]) for color in colors)
    return outcome


def _count_once(outcome: SceneOutcome, heads: Counter[Color], earlier: Sequence[SceneOutcome]) -> CountThen:
    """Those who are among this total's people may have been added by an earlier one. Returns the count without them."""
    made: dict[str, Color] = {}
    for each in earlier:
        made |= {key: ribbon.color for key, ribbon in each.added.items()}
        made = {key: each.recolored.get(key, color) for key, color in made.items() if key not in each.removed}
    room = Counter(made.values()) - sum((each.covered for each in earlier), Counter[Color]())
    plain, unplaced = outcome.then.plain, 0
    for color in most_urgent_first(Color):
        twice = min(heads[color], room[color])
        # A yellow of the earlier total may since have been counted as a red, but only if this total has a yellow fewer.
        changed = min(unplaced, max(0, -outcome.gap(color) - twice)) if color in outcome.total.event.totals else 0
        of_totals = [key for key, _ in plain[color] if key in made][: min(twice + changed, room[color])]
        of_areas = [key for key, area in plain[color] if ev.name_key(area) in outcome.among]
        of_areas = of_areas[: max(0, twice - len(of_totals))]  # The total's own ribbons have been claimed.
        outcome.removed.update(of_totals, of_areas)
        outcome.covered[color] = len(of_areas)
        outcome.shown[color] -= len(of_totals) + len(of_areas)
        unplaced += heads[color] - max(twice, len(of_totals))
    left = {color: [each for each in plain[color] if each[0] not in outcome.removed] for color in Color}
    return outcome.then._replace(shown=dict(outcome.shown), plain=left)


def _make_more_urgent(outcome: SceneOutcome, colors: list[Color], plain: dict[Color, list[str]]) -> None:
    for n, color in enumerate(colors):
        for lesser in colors[n + 1 :]:
            while outcome.gap(color) > 0 and outcome.gap(lesser) < 0 and plain[lesser]:
                outcome.recolored[plain[lesser].pop()] = color
                outcome.shown.update({lesser: -1, color: 1})


def _own_slip(outcome: SceneOutcome, color: Color, plain: list[str], earlier: Sequence[SceneOutcome]) -> list[str]:
    """The ribbons that this tablet's own totals gave that color, if nothing since could explain a lower number."""
    own = [each for each in earlier if each.total.stamp.same_tablet(outcome.total.stamp)]
    said = [each.total.event.totals[color] for each in own if color in each.total.event.totals]
    if not said or said[-1] != outcome.then.shown[color] or +own[-1].shown != +Counter(outcome.then.shown):
        return []
    made = {each.total.stamp.id for each in own}
    return [key for key in plain if entry_of(key) in made]


def _correctable(then: CountThen, color: Color, plain: list[str]) -> list[str]:
    """Where several areas have that color, only their own totals can say which one was wrong."""
    areas = dict(then.plain[color])
    if len({ev.name_key(area) for area in areas.values() if area}) > 1:
        return [key for key in plain if not areas[key]]
    return sorted(plain, key=lambda key: not areas[key])


def _show_enough_urgent(outcome: SceneOutcome) -> None:
    """Fewer reds, or fewer reds and yellows together, are never shown than the total gives."""
    short = 0
    for color in (Color.RED, Color.YELLOW):
        short += outcome.gap(color) if color in outcome.total.event.totals else 0
        if short > 0:
            outcome.add(color, short)
            outcome.forced[color], short = short, 0
