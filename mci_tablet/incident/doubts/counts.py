"""Doubts about totals: where one disagrees with the ribbons, or may count the same people as something else."""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import groupby

from mci_tablet.incident import events as ev
from mci_tablet.incident.doubts.doubt import Doubt, Option
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.log.uniting import WHOLE_SCENE, twin_key
from mci_tablet.incident.site.among import AMONG, among_key, counts_in
from mci_tablet.incident.site.area import Area
from mci_tablet.incident.site.scene import ONE_FEWER, SceneOutcome, loss_key
from mci_tablet.incident.site.totals import AreaQuestion, Mismatch, entered_by
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import by_color
from mci_tablet.protocol.terms import URGENCY, Color

_OptionWords = tuple[str, str, str]  # An option's key, label and effect.


def count_doubts(incident: Incident) -> Iterator[Doubt]:
    yield from _united(incident)
    for area in incident.site.totaled_areas():
        yield from filter(None, (_mismatch(area, question) for question in area.reconciled.questions))
        yield from _ribbons_with_no_area(incident, area)
    if incident.site.scene:
        yield from _whole_scene(incident)
        yield from _new_areas(incident)


def _doubt(
    area: str, key: str, question: str, background: str, *answers: _OptionWords, color: Color | None = None
) -> Doubt:
    def option(answer: str, label: str, effect: str) -> Option:
        return Option(answer, label, effect, lambda _: [ev.AreaAnswered(area, key, answer, f"{question} {label}")])

    return Doubt(key, question, background, tuple(option(*answer) for answer in answers), color=color)


def _spelled(counts: Mapping[Color, int]) -> str:
    """Counts in words. Unlike `by_color`, it includes the colors whose count is zero."""
    return ", ".join(f"{counts[color]} {color}" for color in Color if color in counts)


def _mismatch(area: Area, question: AreaQuestion) -> Doubt | None:
    """None once a later correction or re-check has brought the two accounts together."""
    name, given, colors = area.name or "the ribbons with no area", question.given, question.colors
    shown = {color: area.count(color) for color in given}
    background = f"The total at {question.stamp.time} gave {_spelled(given)}. Shown: {_spelled(shown)}."
    keep = ("keep", "Keep what is shown", "")
    match question.mismatch:
        case Mismatch.MORE_URGENT if any(shown[color] < given[color] for color in colors):
            answers = [
                ("correct", "The total is right", "recolors ribbons of which nothing is known"),
                ("add", "They are more people", "adds those whom the total has over"),
            ]
            lesser = next((color for color in given if shown[color] > given[color]), None)
            asked = f"Are there more {colors[0]}s in {name} than are shown?"
            return _doubt(area.name, question.key, asked, background, *answers, keep, color=lesser)
        case Mismatch.LOWER if any(shown[color] > given[color] for color in colors):
            background += " A total never removes someone who was assessed or described."
            asked = f"Which {colors[0]} in {name} has changed?"
            return _doubt(area.name, question.key, asked, background, keep, color=colors[0])
        case Mismatch.OUTNUMBERED:
            later = ("later", "The later, lower total", "takes off ribbons of which nothing is known")
            asked = f"Two tablets have different totals for {name}. Which is right?"
            return _doubt(area.name, question.key, asked, background, ("keep", "The larger total", ""), later)
        case Mismatch.SAME_CHANGE:
            was, now = colors
            background += f" One {was} was already re-triaged to {now}, and may be from another area."
            is_worse = URGENCY[now] < URGENCY[was]  # Meanwhile, the more urgent reading is shown.
            same = ("same", "Yes, the same one", f"one {now} is a {was} again" if is_worse else "")
            another = ("another", "No, another one", "" if is_worse else f"one more {was} becomes {now}")
            return _doubt(area.name, question.key, f"Was that {was} from {name}?", background, same, another)
    return None


def _ribbons_with_no_area(incident: Incident, area: Area) -> Iterator[Doubt]:
    no_area, unplaced, latest = incident.site.area(""), incident.site.unplaced, area.totaled
    if not (area.name and no_area and latest and unplaced > 0):
        return
    added = Counter(ribbon.color for key, ribbon in area.reconciled.added.items() if not area.is_picked(key))
    key = f"no-area/{latest.id}"
    if not added or area.answer(key) or any(logged.event.answer == "others" for logged in area.answers):
        return
    in_those_colors = Counter({color: no_area.count(color) for color in Color if color in area.totaled_colors})
    if not (available := in_those_colors - incident.site.borrowed - _entered_since(incident, latest)):
        return
    question = f"Are the ribbons with no area the same people as in the totals of {area.name}?"
    background = f"With no area: {by_color(available)}. {area.name} adds {by_color(added)}. Both are counted for now."
    shared = [*(added & available).elements(), *(available - added).elements()][: min(unplaced, added.total())]
    same = ev.AreaAnswered(area.name, key, "same", f"{question} Yes", dict(Counter(shared)))
    doubt = _doubt(area.name, key, question, background, ("others", "No, other people", ""))
    option = Option("same", "Yes, the same people", f"{len(shared)} fewer in all", lambda _: [same])
    yield doubt._replace(options=(option, *doubt.options))


def _entered_since(incident: Incident, total: Stamp) -> Counter[Color]:
    """The ribbons with no area that were entered in sight of a total, and so are other people."""
    since = Counter[Color]()
    for logged in reversed(incident.site.ledger.of("")):
        if logged.stamp.order < total.order:
            break
        event = logged.event
        if isinstance(event, ev.RibbonsCounted | ev.Ribboned) and logged.stamp.had_seen(total, event.seen):
            since.update(entered_by(event))
    return since


def _whole_scene(incident: Incident) -> Iterator[Doubt]:
    superseded: set[Color] = set()
    for outcome in reversed(incident.site.scene):
        if doubt := _scene_total(incident, outcome, superseded):
            yield doubt
        yield from _taken_off_since(incident, outcome)
        superseded.update(outcome.total.event.totals)


def _taken_off_since(incident: Incident, outcome: SceneOutcome) -> Iterator[Doubt]:
    no_area, total = incident.site.area(""), outcome.total
    for stamp, group in groupby(outcome.losses if outcome.made_up else (), key=lambda loss: loss.stamp):
        losses, key = list(group), loss_key(stamp.id)
        if no_area and no_area.answer(key):
            continue
        where = f" in {losses[0].area}" if losses[0].area else ""
        question = f"{by_color(Counter(loss.color for loss in losses))} taken off{where}. Are there fewer in all?"
        background = (
            f"The total for the whole scene at {total.stamp.time} gave {_spelled(total.event.totals)}. "
            "Until you answer, nobody in it is taken off the count."
        )
        shown = len(incident.victims)
        without = shown - min(len(losses), outcome.made_up.total())
        fewer = (ONE_FEWER, f"Yes, {without} in all", "the slip came after that total, or was in it too")
        stands = ("stands", f"No, still {shown}", "that total had someone whom no area has")
        yield _doubt("", key, question, background, fewer, stands)


def _scene_total(incident: Incident, outcome: SceneOutcome, superseded: set[Color]) -> Doubt | None:
    given, no_area = outcome.total.event.totals, incident.site.area("")
    if superseded.issuperset(given) or (no_area and any(map(no_area.answer, (outcome.lower_key, outcome.forced_key)))):
        return None
    counted = {color: outcome.then.shown[color] for color in given}
    background = (
        f"The total at {outcome.total.stamp.time} gave {_spelled(given)}. Counted by then: {_spelled(counted)}."
    )
    over = [c for c in given if c not in superseded and outcome.gap(c) < 0 and incident.tally[c].total > given[c]]
    if outcome.forced.keys() - superseded:
        more = ("more", "More people", "")
        same = ("same", "No more people", "takes them off again: re-triage whoever has changed")
        background += f" {by_color(outcome.forced)} is added for now."
        return _doubt(
            "",
            outcome.forced_key,
            f"Is the {by_color(outcome.forced)} more people, or a change of color?",
            background,
            more,
            same,
        )
    if over:
        correct = ("correct", "The lower number is right", "corrects ribbons of which nothing is known")
        keep = ("keep", "Keep what is shown", "the total missed someone")
        question = f"The total has fewer {over[0]}s than are counted. Which is right?"
        answers = (correct, keep) if outcome.correctable else (keep,)
        doubt = _doubt("", outcome.lower_key, question, f"{background} Nobody is taken off yet.", *answers)
        if outcome.added or outcome.recolored:
            struck = ev.Struck(outcome.total.stamp.id)
            old = Option("old", "The total was old", "takes back all that it changed", lambda _: [struck])
            doubt = doubt._replace(options=(*doubt.options, old))
        return doubt._replace(color=over[0])
    return None


def _new_areas(incident: Incident) -> Iterator[Doubt]:
    """Asks about each area first counted after a total: "five in all", then "Team B has two", is five or seven."""
    site = incident.site
    if not any(outcome.added for outcome in site.scene):
        return
    total = site.scene[-1].total
    for area in site.areas:
        if not (first := next(counts_in(site, area.name), None)) or area.answer(among_key(area.name)):
            continue
        if area.counts and first.stamp.had_seen(total.stamp, first.event.seen):
            question = f"Are those in {area.name} among the total for the whole scene, or more?"
            background = (
                f"Whole scene at {total.stamp.time}: {by_color(site.heard_in_all)}. "
                f"{area.name}: {by_color(area.counts)}. They are counted as more for now."
            )
            answers = (
                (AMONG, "Among them", "they are not counted again"),
                ("more", "More people", ""),
            )
            yield _doubt(area.name, among_key(area.name), question, background, *answers)


def _united(incident: Incident) -> Iterator[Doubt]:
    def doubt(key: str, question: str, background: str) -> Iterator[Doubt]:
        def option(answer: str, label: str, effect: str) -> Option:
            return Option(
                answer, label, effect, lambda _: [ev.TwinAnswered(key, answer == "one", f"{question} {label}")]
            )

        if not incident.ledger(ev.TwinAnswered).latest(key):
            options = (
                option("one", "One and the same", "the larger total stands"),
                option("two", "Two", ""),
            )
            yield Doubt(key, question, background, options)

    for twin in incident.twins:
        name = twin.name or "ribbons with no area"
        background = f"Each of the united incidents had one. The later one's is called {twin.new_name} for now."
        yield from doubt(twin.doubt, f"Is {name} one, or two?", background)
    for origin in incident.census.united_at:
        if not all(incident.census.knew_of_union(outcome.total, origin) for outcome in incident.site.scene):
            background = "A total for the whole scene was given before they were united. Both counts are added for now."
            yield from doubt(
                twin_key(origin, WHOLE_SCENE), "Did the two incidents count one scene, or two?", background
            )
