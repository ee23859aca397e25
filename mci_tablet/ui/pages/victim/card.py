"""The one victim card, opened from anywhere."""

from collections.abc import Callable
from functools import partial
from typing import Any, get_args

from mci_tablet.incident import actions as do
from mci_tablet.incident.alerts import reassessment_due
from mci_tablet.incident.events import Triaged
from mci_tablet.incident.victims.facts import vital_signs
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color, Need, Place
from mci_tablet.reports import radio
from mci_tablet.reports.whereabouts import whereabouts
from mci_tablet.ui.pages.command.timeline import entry_row
from mci_tablet.ui.pages.common.fields import TickListPage, choice_field, joined, minutes, number_field, text_field
from mci_tablet.ui.pages.victim import care, corrections
from mci_tablet.ui.pages.victim.disputes import DisputePage
from mci_tablet.ui.pages.victim.retriage import RetriagePage
from mci_tablet.ui.pages.victim.tags import Identified, ask_who
from mci_tablet.ui.shell.memory import Memo
from mci_tablet.ui.shell.page import ListPage, Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, WIDE_GAP, Button, Label, Row, Rows, Tap, choose, field, row

_SEXES = {"M": "Male", "F": "Female", "X": "Other"}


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


class VictimCard(Page):
    def __init__(self, session: Session, key: str) -> None:
        super().__init__(session, "Victim")
        self._key = key
        self._color = Label(detail=" ", font_size=36, bold=True, tone="card", height=GLOVE)
        self._seen = Button("No change", self._with(lambda _, v: self.do(do.RecordVitals(v.key))), size=GLOVE)
        again = Button("Re-triage", self._with(self._retriage), tone="primary", size=GLOVE)
        self._tiles = Rows("Details", "This record was undone, or entered in error.", tile=240, height=84)
        self.tools += [
            Button("History", lambda: self.push(HistoryPage(session, self._key))),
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
        self.heading.set(victim.label, joined(victim.name, "DO NOT DISCLOSE" if victim.private else ""))
        first = f"first {victim.first_color}" if victim.first_color is not victim.color else ""
        self._color.set(victim.color.upper(), joined(f"since {victim.since.time}", first), victim.color)
        due = reassessment_due(self.incident, victim, self.now)
        self._seen.set(hint=f"last seen {minutes(self.session, victim.assessed)} ago", tone="warn" if due else "plain")
        dispute = Row("Tablets disagree", "settle it", self.opens(DisputePage, victim.key), tone="warn")
        self._tiles.fill([*([dispute] if victim.in_conflict else []), *self._who(victim), *self._care(victim)])

    def _with(self, act: Callable[[Session, Victim], object]) -> Tap:
        """A tap that acts on the victim as they are by then."""

        def tap() -> None:
            if victim := self.incident.victims.get(self._key):
                act(self.session, victim)

        return tap

    def _retriage(self, session: Session, victim: Victim) -> None:
        self.push(RetriagePage(session, f"{victim.label} is {victim.color}. What now?", victim.key))

    def _says(self, name: str, value: object) -> do.DescribeVictim:
        details: dict[str, Any] = {name: value}
        return do.DescribeVictim(self._key, **details)

    def _flag(self, title: str, victim: Victim, name: str) -> Row:
        on: bool = getattr(victim, name)
        return Row(title, tap=self.does(self._says(name, not on)), tick=on)

    def _who(self, victim: Victim) -> list[Row]:
        session, tags = self.session, ", ".join(self.incident.victims.tags_of(victim))
        sex = _SEXES.get(victim.sex, "")
        pick_sex = partial(
            choose, self.touch_window, "Sex", _SEXES.values(), lambda word: self.do(self._says("sex", word)), sex
        )
        age = None if victim.age is None else int(victim.age)
        needs = {need: need.title() for need in get_args(Need)}
        pick_needs = self.opens(TickListPage, "Needs", needs, self._needs, partial(self._says, "needs"))
        return [
            field("Tag", tags, self._with(corrections.retag), "None yet"),
            text_field(session, "Name", victim.name, partial(self._says, "name"), capitals="words"),
            number_field(session, "Age", age, partial(self._says, "age"), most=130),
            field("Sex", sex, partial(pick_sex, other="", unknown="Not known")),
            field("Place", whereabouts(self.incident, victim).place, self._with(corrections.move)),
            field("Needs", ", ".join(victim.needs), pick_needs, "None noted"),
        ]

    def _needs(self) -> tuple[str, ...]:
        victim = self.incident.victims.get(self._key)
        return victim.needs if victim else ()

    def _care(self, victim: Victim) -> list[Row]:
        session, incident = self.session, self.incident
        vitals = victim.vitals and f"{victim.vitals.stamp.time} {vital_signs(victim.vitals.event.vitals)}"
        tourniquets = ", ".join(f"{logged.event.limb} {logged.stamp.time}".strip() for logged in victim.tourniquets)
        decon = f"{victim.decon.event.degree.title()}, {victim.decon.stamp.time}" if victim.decon else ""
        decon_tile = field("Decon", decon, self._with(care.decon), "Not needed")
        if incident.contaminated(victim):
            decon_tile = decon_tile._replace(detail="Contaminated", tone="warn")
        tiles = [
            field("Vital signs", vitals, self._with(care.vitals), "None taken"),
            field("Tourniquet", tourniquets, self._with(care.tourniquet), "None"),
            self._flag("Ready to go", victim, "ready"),
            self._flag("Trauma alert", victim, "trauma_alert"),
            self._flag("Do not disclose", victim, "private"),
        ]
        if victim.place is Place.SITE or victim.trapped:
            tiles.append(self._flag("Trapped", victim, "trapped"))
            tiles.append(text_field(session, "Lies at", victim.where, partial(self._says, "where")))
        if victim.place is Place.TREATMENT and victim.color is Color.BLACK:
            tiles.append(self._flag("In the morgue", victim, "morgue"))
        if groups := [team.name for team in incident.site.teams("medical")]:
            tiles.append(choice_field(session, "Medical group", victim.group, groups, partial(self._says, "group")))
        bag = text_field(
            session,
            "Clothing bag",
            victim.bag,
            partial(self._says, "bag"),
            blank="None",
            suggestions=lambda: [victim.tag or ""],
        )
        exposure = [decon_tile, field("Antidotes", radio.antidotes(victim), self._with(care.antidote), "None"), bag]
        return exposure + tiles if "contamination" in incident.command.hazards else tiles + exposure


class HistoryPage(ListPage):
    def __init__(self, session: Session, key: str) -> None:
        super().__init__(session, "History", "This record was undone.")
        self._key = key

    def rows(self) -> list[Row]:
        victim = self.incident.victims.get(self._key)
        if not victim:
            return []
        self.heading.set(f"History of {victim.label}")
        joins = (logged.stamp for key in victim.keys for logged in self.incident.victims.aliases.of(key))
        stamps = {stamp.id: stamp for stamp in (victim.first, *(logged.stamp for logged in victim.history), *joins)}
        return [
            entry_row(self.session, s) for s in sorted(stamps.values(), key=lambda stamp: stamp.order, reverse=True)
        ]
