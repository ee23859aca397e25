"""Victims, unit, hospital, depart: on one screen, with the unit and hospital already suggested."""

from collections import Counter
from collections.abc import Callable
from datetime import timedelta
from functools import partial
from itertools import islice

from PySide6.QtCore import QTimer

from mci_tablet.incident import actions as do
from mci_tablet.incident.hospitals.suggestion import CareNeeds, HospitalChoice, rank_hospitals
from mci_tablet.incident.staging.state import Unit, UnitStatus
from mci_tablet.incident.text import by_color
from mci_tablet.incident.transport.load import PendingLoad
from mci_tablet.incident.transport.suggestion import priority, rank_units, suggest_load
from mci_tablet.incident.victims.state import LIVING
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import HOSPITAL_COLORS, Color, Place
from mci_tablet.ui.pages.common.fields import joined, living_colors, minutes
from mci_tablet.ui.pages.transport import choices
from mci_tablet.ui.pages.victim.rows import victim_row
from mci_tablet.ui.pages.victim.tags import ask_which, known_at_site
from mci_tablet.ui.shell.memory import Memo
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import (
    GLOVE,
    KEY,
    LEFT,
    WIDE_GAP,
    Button,
    NumberPrompt,
    Row,
    Rows,
    Tap,
    TextPrompt,
    caption,
    column,
    row,
)
from mci_tablet.ui.widgets.drawing import width_of
from mci_tablet.ui.widgets.theme import SMALLEST

_FEW = 3
_KEEP_MS = 150  # A half-made load is written down just after the tap, so that the tap does not wait for it.


class LoadPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._load = PendingLoad(session.incident)
        self._load.take_up(session.memory[Memo.LOAD], session.logbook.tablet)
        self._keep = QTimer(self, singleShot=True, interval=_KEEP_MS)
        self._keep.timeout.connect(lambda: session.memory.update({Memo.LOAD: self._load.to_keep()}))
        self._kept: object = None
        self._scanned: list[str] = []  # Shown first, wherever they would stand in the list.
        self._unfolded: set[Color] = set()
        self._unit, self._hospital = "", ""
        empty = "Nobody is waiting in Treatment. Ribbons can be loaded from the site."
        self._victims = Rows("Victims", empty, height=KEY, tile=370, lines=4)
        self._victims.grows = True
        self._units = Rows("Units", 'No unit is in Staging. Tap "Other vehicle".', height=KEY)
        self._hospitals = Rows("Hospitals", 'No hospital is listed. Tap "Other hospital".', height=KEY)
        key = partial(Button, tone="row", size=KEY)
        self._ribbons = {c: key("", partial(self._add_ribbon, c), tone=c) for c in living_colors(session)}
        untagged = key("Busload", partial(choices.pick_untagged, session, self._add), "no tags", font_size=20, width=86)
        vehicle = key("Other vehicle", partial(choices.pick_vehicle, session, self._pick_unit))
        victims = column(
            caption("1 Victims, and ribbons at the site"),
            self._victims,
            row(*self._ribbons.values(), untagged, gap=6),
            gap=8,
        )
        units = column(caption("2 Unit"), self._units, vehicle, gap=8)
        hospitals = column(caption("3 Hospital"), self._hospitals, key("Other hospital", self._type_hospital), gap=8)
        self._summary = Button("", self._take_suggestion, tone="card", size=GLOVE, align=LEFT)
        tag = Button("Key a tag", partial(self.scanned, ""), "or scan it", size=GLOVE, font_size=22)
        depart = Button("Depart", self._depart, tone="primary", size=GLOVE, font_size=44)
        lists = row((victims, 5), (row((units, 3), (hospitals, 4)), 8), folds=True)
        self.add(lists, row((tag, 2), (self._summary, 7), (depart, 4), gap=WIDE_GAP))

    def scanned(self, tag: str) -> bool:
        choices.pick_tag(self.session, self._add, tag)
        return True

    def refresh(self) -> None:
        incident, load = self.incident, self._load
        writer = self.session.logbook.writer
        load.take_in_the_known()
        if gone := [victim for victim in load.drop_the_departed() if victim.boardings[-1].stamp.writer != writer]:
            self.show_message(f"{gone[0].label} has left on another unit, and is off this load.")
        riders = load.riders()
        self._show_victims()
        units = rank_units(incident, riders)
        names = [unit.name for unit in units]
        self._unit = load.unit or load.hold("unit", next(iter(names), ""), names)
        unit = incident.units.get(self._unit)
        air = (unit.type if unit else load.unit_type) == "air"
        listed: list[Unit | str] = [self._unit, *units] if self._unit and unit not in units else [*units]
        self._units.fill(listed, self._unit_row)
        ranked = rank_hospitals(incident, riders, air)
        best = next((choice for choice in ranked if not choice.barred), None)
        names = [choice.hospital.name for choice in ranked]
        self._hospital = load.hospital or load.hold("hospital", best.hospital.name if best else "", names)
        chosen = next((choice for choice in ranked if choice.hospital is incident.hospitals.get(self._hospital)), None)
        typed = [self._hospital] if self._hospital and not chosen else []
        self._hospitals.fill([*typed, *ranked], partial(self._hospital_row, best, riders))
        self._summarize(riders, chosen, air)
        if self._kept != (state := (load.aboard(), load.unit, load.hospital)):
            self._kept = state
            self._keep.start()

    def _show_victims(self) -> None:
        """The first few of each color, so that a mixed load needs no paging through every red."""
        victims, aboard = self.incident.victims, self._load.victims
        first = [victim for victim in aboard if victim.key in self._scanned]
        listed: list[Victim | Row] = []
        for color in LIVING:
            waiting = victims.in_order(color, Place.TREATMENT, priority)
            count = len(waiting) - sum(victim.color is color and victim.place is Place.TREATMENT for victim in first)
            few = count if color in self._unfolded or count <= _FEW + 1 else _FEW
            listed += islice((victim for victim in waiting if victim not in first), few)
            if few < count:
                unfold = self._then(partial(self._unfolded.add, color))
                listed.append(Row(f"{count - few} more {color}", tap=unfold, tone="quiet", chip=color))
        # Whoever is on the load stays in sight, wherever other entries have moved them.
        first += [victim for victim in aboard if victim not in first and victim not in listed]
        self._victims.fill([*self._load.others, *first, *listed], partial(self._victim_row, aboard))
        for color, button in self._ribbons.items():
            taken = self._load.ribbons(color) + sum(v.color is color and v.place is Place.SITE for v in aboard)
            button.set(f"{color.letter} {max(0, self.incident.tally[color].site - taken)}")

    def _victim_row(self, aboard: list[Victim], item: Victim | do.LoadItem | Row) -> Row:
        if isinstance(item, Row):
            return item
        if isinstance(item, Victim):
            made, flip = victim_row(self.session, item), self._then(partial(self._load.flip, item))
            return made._replace(tap=flip, tone="picked" if item in aboard else made.tone)
        count, chip = self._load.others[item], item.color or item.ribbon or Color.UNKNOWN
        title = item.tag or f"{count} without a tag"
        if count > _FEW:
            return Row(title, "Tap to change the number", partial(self._recount, item), tone="picked", chip=chip)
        tap = self._then(partial(self._load.set_count, item, count - 1))
        return Row(title, "Tap to take one off", tap, tone="picked", chip=chip)

    def _recount(self, aboard: do.LoadItem) -> None:
        def keyed(count: int | None) -> None:
            self._load.set_count(aboard, count or 0)
            self.refresh()

        self.push(
            NumberPrompt(self.touch_window, "How many?", keyed, self._load.others[aboard], most=999, unknown="None")
        )

    def _add_ribbon(self, color: Color) -> None:
        aboard, free = self._load.victims, self.incident.victims.claimable(color) - self._load.ribbons(color)
        known = [victim for victim in known_at_site(self.session, color) if victim not in aboard]
        another = partial(self._add, do.LoadItem(ribbon=color))
        ask_which(self.session, color, known, lambda victim: self._add(do.LoadItem(victim.key)), another, free)

    def _unit_row(self, unit: Unit | str) -> Row:
        if isinstance(unit, str):
            return Row(unit, "Not from Staging", partial(self._pick_unit, "", ""), tone="picked")
        kind = self.incident.profile.kind_title(unit.type).removesuffix(" transport")
        where = f"staged {minutes(self.session, unit.since)}" if unit.status is UnitStatus.STAGED else "at loading"
        picked = unit.name == self._unit
        if picked and not self._load.unit and unit.status is UnitStatus.STAGED:
            where = f"next up, {minutes(self.session, unit.since)}"
        detail = joined(kind, where)
        return Row(unit.name, detail, partial(self._pick_unit, unit.name, unit.type), tone="picked" if picked else "")

    def _hospital_row(self, best: HospitalChoice | None, riders: list[CareNeeds], choice: HospitalChoice | str) -> Row:
        if isinstance(choice, str):
            return Row(choice, "Not listed yet", partial(self._pick_hospital, ""), tone="picked")
        hospital, colors = choice.hospital, {each.color for each in riders} or set(HOSPITAL_COLORS)
        left = [
            f"{c.letter} {hospital.left(c)}" for c in HOSPITAL_COLORS if c in colors and hospital.left(c) is not None
        ]
        facts = joined(
            hospital.minutes and f"{hospital.minutes} min", f"{', '.join(left)} left" if left else "not asked"
        )
        detail = choice.warning or (self._why(choice) if choice is best and riders else facts)
        tone = "picked" if hospital is self.incident.hospitals.get(self._hospital) else ""
        return Row(
            hospital.name, detail, partial(self._pick_hospital, hospital.name), tone=tone, urgent=bool(choice.warning)
        )

    def _why(self, choice: HospitalChoice) -> str:
        """In a narrow list the reason needs the whole line."""
        words = f"Suggested: {choice.reason}"
        fits = width_of(words, self.theme.font_size(SMALLEST)) <= self._hospitals.width() - self.theme.font_size(24)
        return words if fits else choice.reason.capitalize()

    def _summarize(self, riders: list[CareNeeds], chosen: HospitalChoice | None, air: bool) -> None:
        if not riders:
            suggested = suggest_load(self.incident)
            names = ", ".join(f"{victim.color} {victim.label}" for victim in suggested)
            title, hint = ("Take the suggested load", f"Most urgent of each color: {names}")
            self._summary.set(*((title, hint, "plain") if suggested else ("Pick who goes", "Then tap Depart.", "card")))
            return
        travel = chosen and (chosen.hospital.air_minutes if air else chosen.hospital.minutes)
        eta = travel and f"arrives about {self.session.logbook.time_of_day() + timedelta(minutes=travel):%H:%M}"
        hint = joined(by_color(Counter(each.color for each in riders)), eta)
        caution = chosen.warning if chosen else ""
        if chosen and chosen.unmet and not caution:
            caution = f"No {' or '.join(chosen.unmet)} care there: ask {self.incident.profile.medical_control}"
        hint += f"\n{caution}" if caution else ""
        title = f"{self._unit or 'Which unit'} to {self._hospital or 'which hospital'}"
        self._summary.set(title if self._unit and self._hospital else f"{title}?", hint, "warn" if caution else "card")

    def _then(self, change: Callable[[], object]) -> Tap:
        """A tap that changes the load, and shows it."""

        def tap() -> None:
            change()
            self.refresh()

        return tap

    def _add(self, aboard: do.LoadItem, count: int = 1) -> None:
        if known := self.incident.victims.find(aboard.tag) if aboard.tag else None:
            self._load.add(known)
            self._scanned.append(known.key)
        else:
            self._load.add_new(aboard, count)
        self.refresh()
        self._victims.reveal(0)
        if not self.isVisible():
            self.show_message(f"{known.label if known else aboard.tag or 'One more'} is on the load.", warn=False)

    def _take_suggestion(self) -> None:
        for victim in [] if self._load.riders() else suggest_load(self.incident):
            self._add(do.LoadItem(victim.key))

    def _pick_unit(self, name: str, kind: str) -> None:
        self._load.unit, self._load.unit_type = name, kind
        self.refresh()

    def _pick_hospital(self, name: str) -> None:
        self._load.hospital = name
        self.refresh()

    def _type_hospital(self) -> None:
        names = [
            *(h.name for h in self.incident.hospitals),
            *(h.name for h in self.session.data_folder.settings.hospitals),
        ]
        self.push(TextPrompt(self.touch_window, "Hospital", self._pick_hospital, suggestions=names, capitals="words"))

    def _depart(self) -> None:
        load = self._load
        if not load.aboard():
            self.show_message("Nobody is on this load yet. Tap or scan who goes.")
        elif not self._unit:
            choices.pick_vehicle(self.session, self._pick_unit)
        elif not self._hospital:
            self._type_hospital()
        else:
            departure = do.Depart(self._unit, load.aboard(), self._hospital, type=load.unit_type or None)
            choices.send(self.session, departure, self._clear)

    def _clear(self) -> None:
        self._load, self._scanned, self._unfolded = PendingLoad(self.incident), [], set()
        self.refresh()
        self._victims.reveal(0)
