"""A victim's card, which opens from every list, and the history behind it."""

from collections.abc import Callable
from functools import partial
from typing import get_args

from mci_tablet.incident import actions as do
from mci_tablet.incident.doubts.victims import victim_doubts
from mci_tablet.incident.events import Triaged
from mci_tablet.incident.timers import reassessment_due
from mci_tablet.incident.victims.actions import REFUSED_CARE
from mci_tablet.incident.victims.facts import FACTS, NAME_SOURCES, SEXES, vital_signs
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color, Need, Place
from mci_tablet.reports.care import antidotes as doses_given
from mci_tablet.reports.care import companions, death, tourniquets
from mci_tablet.reports.cells import disclosure
from mci_tablet.reports.whereabouts import whereabouts
from mci_tablet.ui.pages.camera.button import camera_tools
from mci_tablet.ui.pages.command.timeline import entry_row
from mci_tablet.ui.pages.common.doubts import DoubtPage
from mci_tablet.ui.pages.common.fields import (
    TickListPage,
    choice_field,
    joined,
    minutes,
    number_field,
    shortened,
    text_field,
)
from mci_tablet.ui.pages.victim import care, corrections
from mci_tablet.ui.pages.victim.disputes import DisputePage
from mci_tablet.ui.pages.victim.injuries import InjuriesPage
from mci_tablet.ui.pages.victim.looks import VictimLooksPage
from mci_tablet.ui.pages.victim.picking import pick_companion
from mci_tablet.ui.pages.victim.retriage import RetriagePage
from mci_tablet.ui.pages.victim.returning import second_wearer
from mci_tablet.ui.pages.victim.tags import Identified, ask_who
from mci_tablet.ui.shell.memory import Memo
from mci_tablet.ui.shell.page import ListPage, Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, WIDE_GAP, Button, Label, Menu, Row, Rows, Tap, choose, field, row
from mci_tablet.ui.widgets.prompts import Capitals

_ONE_LINE, _TWO_LINES = 26, 40  # The letters of a value that fit on a tile. A tap shows the whole.


def open_tag(session: Session, tag: str = "") -> None:
    """Open a tag's card. One that is new here first says which ribbon it replaces."""

    def met(who: Identified) -> None:
        key = who.tag or who.record or ""
        is_new = not (who.tag and session.incident.victims.find(who.tag))
        if is_new and who.record and who.tag:
            session.do(do.Retag(who.record, who.tag))
        elif is_new and not who.record:
            color = who.color or who.ribbon or Color.UNKNOWN
            if entry := session.do(do.Triage(who.tag, who.ribbon, color, area=session.memory[Memo.AREA])):
                key = next(event.victim for event in entry.events if isinstance(event, Triaged))
        if victim := session.incident.victims.find(key):
            if isinstance(shown := session.window.stack.top, VictimCard):
                shown.leave()
            session.window.push(VictimCard(session, victim.key))

    ask_who(session, "Which victim?", met, tag)


def _question(title: str, detail: str, tap: Tap) -> Row:
    """A tile that records something. It must not be read as a fact, as its neighbors are."""
    return Row(title, detail, tap, tone="quiet")


class VictimCard(Page):
    """A tile for each thing that a crew would write on the tag. A tap on one changes it."""

    holds_entry = False

    def __init__(self, session: Session, key: str) -> None:
        super().__init__(session, "Victim")
        self._key = key
        self._color = Label(detail=" ", font_size=36, bold=True, tone="card", height=GLOVE)
        self._seen = Button("No change", self._with(lambda _, v: self.do(do.RecordVitals(v.key))), size=GLOVE)
        again = Button("Re-triage", self._with(self._retriage), tone="primary", size=GLOVE)
        self._tiles = Rows("Details", "This record was undone, or entered in error.", tile=240, height=68)
        self.tools += [
            *camera_tools(session),
            Button("History", self.opens(HistoryPage, key)),
            Button("Correct", self._with(corrections.correct)),
        ]
        self.add(row((self._color, 2), self._seen, again, gap=WIDE_GAP), self._tiles)

    @property
    def victim(self) -> str:
        found = self.incident.victims.get(self._key)
        return found.key if found else ""

    def refresh(self) -> None:
        victim = self.incident.victims.get(self._key)
        if not victim:
            self._color.set("Not in the count", " ", "card")
            self._tiles.fill([])
            return
        name = "" if victim.name == victim.label else victim.name
        self.heading.set(victim.label, joined(name, disclosure(victim)))
        first = f"first {victim.first_color}" if victim.first_color is not victim.color else ""
        since = death(self.incident, victim) or f"since {victim.since.time}"
        self._color.set(victim.color.upper(), joined(since, first), victim.color)
        due = reassessment_due(self.incident, victim, self.now)
        self._seen.set(hint=f"last seen {minutes(self.session, victim.assessed)} ago", tone="warn" if due else "plain")
        tiles = [*self._who(victim), *self._condition(victim)]
        if keys := [doubt.key for doubt in victim_doubts(self.incident) if doubt.victim == victim.key]:
            tiles.insert(0, Row("In doubt", "answer it", self.opens(DoubtPage, keys), tone="warn"))
        if victim.in_conflict:
            tiles.insert(0, Row("Tablets disagree", "settle it", self.opens(DisputePage, victim.key), tone="warn"))
        if "contamination" in self.incident.command.hazards:
            tiles += [*self._exposure(victim), *self._whereabouts(victim)]
        else:
            tiles += [*self._whereabouts(victim), *self._exposure(victim)]
        tiles += self._added_later(victim)
        most = _ONE_LINE if self.theme.short else _TWO_LINES
        self._tiles.fill(tiles, lambda tile: tile._replace(detail=shortened(tile.detail, most)))

    def _with(self, act: Callable[[Session, Victim], object]) -> Tap:
        """A tap that acts on the victim as they are by then."""

        def tap() -> None:
            if victim := self.incident.victims.get(self._key):
                act(self.session, victim)

        return tap

    def _retriage(self, session: Session, victim: Victim) -> None:
        self.push(RetriagePage(session, f"{victim.label} is {victim.color}. What now?", victim.key))

    def _describe(self, key: str, value: object) -> do.DescribeVictim:
        return do.DescribeVictim(self._key, **{FACTS[key].attribute: value})

    def _tile(self, victim: Victim, key: str, blank: str = "Not known") -> Row:
        """The tile of a declared fact that is a flag, a number or a text."""
        fact, describe = FACTS[key], partial(self._describe, key)
        value = getattr(victim, fact.attribute)
        if fact.type is bool:
            return Row(fact.label, tap=self.does(describe(not value)), tick=bool(value))
        if fact.type is str:
            capitals: Capitals = "words" if key == "name" else "sentence"
            offers = [victim.tag or ""] if key == "bag" else []
            return text_field(
                self.session, fact.label, value, describe, blank=blank, capitals=capitals, suggestions=offers.copy
            )
        return number_field(self.session, fact.label, None if value is None else int(value), describe, fact.limits[1])

    def _who(self, victim: Victim) -> list[Row]:
        sex, save_sex = SEXES.get(victim.sex, ""), lambda word: self.do(self._describe("sex", word))
        pick_sex = partial(
            choose, self.touch_window, "Sex", SEXES.values(), save_sex, sex, other="", unknown="Not known"
        )
        child = self._tile(victim, "child")
        if victim.age is not None:  # An age outranks the mark, so that is what a tap changes.
            is_child = self.incident.is_child(victim)
            detail = "by their age" if is_child else "no, by their age"
            child = Row(child.title, detail, self._tile(victim, "age").tap, tick=is_child)
        return [
            field("Tag", ", ".join(self.incident.victims.tags_of(victim)), self._with(corrections.retag), "None yet"),
            self._tile(victim, "name"),
            self._name_from(victim) if victim.name else self._looks(victim),  # One place, so that no other moves.
            self._tile(victim, "age"),
            field(FACTS["sex"].label, sex, pick_sex),
            child,
        ]

    def _name_from(self, victim: Victim) -> Row:
        rows = [
            Row(title, tap=self.does(self._describe("name_from", source)), tone="picked" * (source == victim.name_from))
            for source, title in NAME_SOURCES.items()
        ]
        source = joined(NAME_SOURCES.get(victim.name_from, "Not known"), "unconfirmed" * victim.name_is_unconfirmed)
        ask = partial(Menu, self.touch_window, "Who gave the name?", rows, detail="Only the victim's word confirms it.")
        return field(FACTS["name_from"].label, source, lambda: self.push(ask()))

    def _condition(self, victim: Victim) -> list[Row]:
        needs = {need: need.title() for need in get_args(Need)}
        pick_needs = self.opens(TickListPage, "Needs", needs, self._needs, partial(self._describe, "needs"))
        vitals = victim.vitals and f"{victim.vitals.stamp.time} {vital_signs(victim.vitals.event.vitals)}"
        return [
            field(FACTS["injuries"].label, victim.injuries, self.opens(InjuriesPage, self._key), "None noted"),
            field("Vital signs", vitals, self._with(care.vitals), "None taken"),
            field("Tourniquet", tourniquets(victim), self._with(care.tourniquet), "None recorded"),
            field(FACTS["needs"].label, ", ".join(victim.needs), pick_needs, "None noted"),
            self._tile(victim, "note", "None"),
            self._tile(victim, "ready"),
            self._tile(victim, "trauma_alert"),
            field(FACTS["with"].label, companions(self.incident, victim), self._with(pick_companion), "Nobody"),
            self._tile(victim, "responder"),
            self._tile(victim, "private"),
        ]

    def _needs(self) -> tuple[str, ...]:
        victim = self.incident.victims.get(self._key)
        return victim.needs if victim else ()

    def _whereabouts(self, victim: Victim) -> list[Row]:
        tiles = [field("Place", whereabouts(self.incident, victim), self._with(corrections.move))]
        living = victim.color is not Color.BLACK
        if living and victim.on_scene:
            tiles.append(
                _question(f"{REFUSED_CARE}?", "tap if they have left", self.does(do.Release(victim.key, REFUSED_CARE)))
            )
            tiles.append(_question("Released?", "tap to say why", self._with(corrections.release)))
        if living and victim.place is not Place.RELEASED:
            tiles.append(_question("Died?", "tap to record it", self.does(do.RecordDeath(victim.key))))
        if victim.place is Place.SITE or victim.trapped:
            tiles += [self._tile(victim, "trapped"), self._tile(victim, "where")]
        if victim.place is Place.TREATMENT and not living:
            tiles.append(self._tile(victim, "morgue"))
        if groups := [team.name for team in self.incident.site.teams("medical")]:
            label = FACTS["group"].label
            tiles.append(choice_field(self.session, label, victim.group, groups, partial(self._describe, "group")))
        return tiles

    def _looks(self, victim: Victim) -> Row:
        return field(FACTS["looks"].label, victim.looks, self.opens(VictimLooksPage, self._key))

    def _added_later(self, victim: Victim) -> list[Row]:
        """Tiles that come with a tag or a name. They go last, so that the others stay where they were."""
        tiles = []
        if self.incident.victims.joined_people(victim):
            tiles.append(_question("Two people?", "tap to split them again", self._with(corrections.split)))
        elif victim.tag:
            tiles.append(_question("Two people?", "tap if both wear this tag", self._with(second_wearer)))
        if victim.tag:
            tiles.append(Row("Second barcode", "such as a wristband", self._with(corrections.add_second_tag)))
        return [*tiles, self._looks(victim)] if victim.name else tiles

    def _exposure(self, victim: Victim) -> list[Row]:
        done = f"{victim.decon.event.degree.title() or 'Done'}, {victim.decon.stamp.time}" if victim.decon else ""
        decon = field("Decon", done, self._with(care.decon), "None recorded")
        if self.incident.contaminated(victim):
            decon = decon._replace(
                detail="Contaminated" if victim.contaminated else "Assumed contaminated", tone="warn"
            )
        antidotes = field("Antidotes", doses_given(victim), self._with(care.antidote), "None recorded")
        return [decon, antidotes, self._tile(victim, "bag", "None")]


class HistoryPage(ListPage):
    def __init__(self, session: Session, key: str) -> None:
        super().__init__(session, "History", "This record was undone.")
        self._key = key

    def rows(self) -> list[Row]:
        victim = self.incident.victims.get(self._key)
        if not victim:
            return []
        self.heading.set(f"History of {victim.label}")
        joins = (logged.stamp for key in victim.keys for logged in self.incident.victims.aliases.ledger.of(key))
        stamps = {stamp.id: stamp for stamp in (victim.first, *(logged.stamp for logged in victim.history), *joins)}
        return [
            entry_row(self.session, s) for s in sorted(stamps.values(), key=lambda stamp: stamp.order, reverse=True)
        ]
