"""The Load page: pick the victims, confirm the suggested unit and hospital, and depart."""

from collections import Counter
from collections.abc import Iterable
from datetime import timedelta
from functools import partial

from PySide6.QtCore import QTimer

from mci_tablet.incident import actions as do
from mci_tablet.incident.hospitals.suggestion import HospitalChoice
from mci_tablet.incident.staging.state import Unit, UnitStatus
from mci_tablet.incident.text import by_color, unit_in_words
from mci_tablet.incident.transport.load import LoadPlan, PendingLoad
from mci_tablet.incident.transport.suggestion import suggest_load
from mci_tablet.ui.pages.common.fields import joined, minutes
from mci_tablet.ui.pages.transport import choices
from mci_tablet.ui.pages.transport.load_victims import LoadVictims
from mci_tablet.ui.pages.transport.sending import send
from mci_tablet.ui.shell.memory import Memo
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import BUTTON, GLOVE, KEY, LEFT, WIDE_GAP, Box, Button, Row, Rows, caption, column, row
from mci_tablet.ui.widgets.drawing import width_of
from mci_tablet.ui.widgets.prompts import pick_from_all
from mci_tablet.ui.widgets.theme import SMALLEST

_SAVE_MS = 150  # A half-made load is saved just after the tap, so that the tap does not wait for it.
_FEW_HOSPITALS = 5  # So many fit in one column.


class LoadPage(Page):
    """Transport's own page, or with `heard`, a panel for one departure that was heard by radio, which then closes."""

    def __init__(self, session: Session, unit: str = "", heard: bool = False) -> None:
        super().__init__(session, "Send a unit" if heard else "")
        self._heard = heard
        self._load = PendingLoad(session.incident, unit, heard=heard)
        if not heard:
            self._load.restore(session.memory[Memo.LOAD], session.logbook.tablet)
        self._plan = self._load.plan()
        self._saved: object = None
        self._revealed: object = None
        self._save = QTimer(self, singleShot=True, interval=_SAVE_MS)
        self._save.timeout.connect(lambda: session.memory.update({Memo.LOAD: self._load.saved()}))

        self._victims = LoadVictims(session, self._load, self.refresh, heard=heard)
        self._units = Rows("Units", 'No unit is in Staging. Tap "Other vehicle".', height=KEY)
        no_hospital = 'No hospital is listed. Tap "Other hospital".'
        many = heard and len(self._plan.hospitals) > _FEW_HOSPITALS
        self._hospitals = Rows("Hospitals", no_hospital, height=KEY, tile=240 if many else 0)
        self._hospitals.tallest = BUTTON if heard else 0
        self._units.offer_all(lambda: self._show_all("Which unit?", map(self._unit_row, self._plan.units)))
        self._hospitals.offer_all(
            lambda: self._show_all("Which hospital?", map(self._hospital_row, self._plan.hospitals))
        )
        self._summary = Button("", tone="card", size=GLOVE, align=LEFT)
        tag = Button("Key a tag", partial(self.scanned, ""), "or scan it", size=GLOVE, font_size=22)
        depart = Button("Depart", self._depart, tone="primary", size=GLOVE, font_size=44)
        lists = self._lists_when_heard() if heard else self._lists()
        self.add(lists, row((tag, 2), (self._summary, 7), (depart, 4), gap=WIDE_GAP))

    def _lists(self) -> Box:
        key = partial(Button, tone="row", size=KEY)
        units = column(caption("On which unit?"), self._units, key("Other vehicle", self._ask_unit), gap=8)
        hospitals = column(
            caption("To which hospital?"), self._hospitals, key("Other hospital", self._ask_hospital), gap=8
        )
        return row((self._victims, 6), (row((units, 3), (hospitals, 4)), 8), folds=True)

    def _lists_when_heard(self) -> Box:
        """A panel has a heading, and so less height. A unit that is given needs no list."""
        self.tools += [Button("Other vehicle", self._ask_unit), Button("Other hospital", self._ask_hospital)]
        hospitals = column(caption("To which hospital?"), self._hospitals, gap=4)
        if self._load.unit:
            return row((self._victims, 6), (hospitals, 5), gap=WIDE_GAP, folds=True)
        units = column(caption("On which unit?"), self._units, gap=4)
        return row((self._victims, 6), (row((units, 3), (hospitals, 4)), 8), folds=True)

    def _show_all(self, title: str, rows: Iterable[Row]) -> None:
        pick_from_all(self.touch_window, title, rows)

    def scanned(self, tag: str) -> bool:
        choices.pick_tag(self.session, self._victims.add_item, tag)
        return True

    def refresh(self) -> None:
        load, before = self._load, self._plan
        gone = load.catch_up()
        if sent_elsewhere := [v for v in gone if v.boardings[-1].stamp.writer != self.session.logbook.writer]:
            self.show_message(f"{sent_elsewhere[0].label} has left on another unit, and is off this load.")
        plan = self._plan = load.plan()
        self._tell_of_divert(before, plan)
        if self._heard:
            self.heading.set(f"Send {plan.unit or 'a unit'}")
        self._victims.refresh()
        units: list[Unit | str] = [*plan.units]
        if plan.unit and self.incident.units.get(plan.unit) not in plan.units:
            units.insert(0, plan.unit)
        self._units.fill(units, self._unit_row)
        typed = [plan.hospital] if plan.hospital and not self.incident.hospitals.get(plan.hospital) else []
        hospitals: list[HospitalChoice | str] = [*plan.hospitals, *typed]
        self._hospitals.fill(hospitals, self._hospital_row)
        self._reveal_picked(units, hospitals)
        self._summarize(plan)
        contents = (load.departure(plan).victims, load.unit, load.hospital)
        if not self._heard and contents != self._saved:
            self._saved = contents
            self._save.start()

    def _reveal_picked(self, units: list[Unit | str], hospitals: list[HospitalChoice | str]) -> None:
        """Each time that the load or a choice changes. In between, the lists stay where the officer has put them."""
        plan = self._plan
        if not plan.needs:
            self._revealed = None
            return
        hospital = plan.hospital or (plan.suggested.hospital.name if plan.suggested else "")
        if (shown := (plan.needs, plan.unit, hospital)) == self._revealed:
            return
        self._revealed = shown
        if (unit := self.incident.units.get(plan.unit)) in units:
            self._units.reveal(units.index(unit))
        names = [each if isinstance(each, str) else each.hospital.name for each in hospitals]
        if hospital in names:
            self._hospitals.reveal(names.index(hospital))

    def _tell_of_divert(self, before: LoadPlan, now: LoadPlan) -> None:
        """The crew may already have been given the hospital that was suggested."""
        was = self.incident.hospitals.get(before.hospital)
        if was and was.on_divert and before.needs and now.needs and not self._load.hospital and not self._heard:
            instead = f"Now suggested: {now.hospital}." if now.hospital else "Pick another."
            self.show_message(f"{was.name} has gone on divert. {instead}")

    def _unit_row(self, unit: Unit | str) -> Row:
        if isinstance(unit, str):
            return Row(unit, "Not from Staging", partial(self._pick_unit, "", ""), tone="picked")
        picked = unit is self.incident.units.get(self._plan.unit)
        if unit.status is not UnitStatus.STAGED:
            where = "at loading"
        else:
            where = f"{'next up,' if picked and not self._load.unit else 'staged'} {minutes(self.session, unit.since)}"
        detail = joined(self.incident.profile.short_kind_title(unit.type), where)
        return Row(unit.name, detail, partial(self._pick_unit, unit.name, unit.type), tone="picked" if picked else "")

    def _hospital_row(self, choice: HospitalChoice | str) -> Row:
        if isinstance(choice, str):
            return Row(choice, "Not listed yet", partial(self._pick_hospital, ""), tone="picked")
        plan, hospital = self._plan, choice.hospital
        beds = choices.travel_and_beds(hospital, {each.color for each in plan.needs})
        suggested = choice is plan.suggested and bool(plan.needs)
        if choice.warning:
            detail = joined("Suggested" if suggested and self._heard else "", choice.warning)
        elif suggested:
            detail = self._why(choice)
        else:
            detail = beds
        # The suggestion changes with the load, so none is shown as picked before there is one.
        is_picked = hospital.name == plan.hospital and (plan.needs or self._load.hospital)
        tone = "picked" if is_picked else "plain" if suggested else ""
        tap = partial(self._pick_hospital, hospital.name)
        return Row(
            hospital.name, detail, tap, tone=tone, urgent=bool(choice.warning), extras=() if detail == beds else [beds]
        )

    def _why(self, choice: HospitalChoice) -> str:
        """As much of the reason as fits the list."""
        room = self._hospitals.width() // self._hospitals.across() - self.theme.font_size(32)
        size = self.theme.font_size(SMALLEST)
        whole, main = f"Suggested: {choice.reason}", f"Suggested: {choice.reasons[0]}"
        return next((words for words in (whole, main) if width_of(words, size) <= room), "Suggested")

    def _summarize(self, plan: LoadPlan) -> None:
        if not plan.needs:
            suggested = [] if self._heard else suggest_load(self.incident)
            names = ", ".join(f"{victim.color} {victim.label}" for victim in suggested)
            self._summary.tap = self._take_offer if suggested else None
            if suggested:
                self._summary.set("Take the suggested load", f"Most urgent of each color: {names}", "plain")
            else:
                self._summary.set("Pick who goes", "Then tap Depart.", "card")
            return
        eta = "travel time not known" if plan.hospital and plan.minutes is None else ""
        if plan.minutes:
            arrival = self.session.logbook.time_of_day() + timedelta(minutes=plan.minutes)
            eta = f"arrives about {self.incident.calendar.time(arrival)}"
        left_behind = self._load.companions_left_behind().items()
        apart = next((f"{other.label} goes with {aboard.label}: tap here to add" for other, aboard in left_behind), "")
        lines = [joined(by_color(Counter(each.color for each in plan.needs)), eta), apart or plan.caution]
        title = f"{unit_in_words(plan.unit or 'Which unit')} to {plan.hospital or 'which hospital'}"
        title += "" if plan.unit and plan.hospital else "?"
        self._summary.tap = self._take_offer if apart else None
        self._summary.set(title, "\n".join(filter(None, lines)), "warn" if apart or plan.caution else "card")

    def _take_offer(self) -> None:
        """Add whoever the summary offers: the suggested load, or those who go with someone on it."""
        suggests = self._load.is_empty and not self._heard
        offered = suggest_load(self.incident) if suggests else self._load.companions_left_behind()
        for victim in offered:
            self._victims.add_item(do.LoadItem(victim.key))

    def _ask_unit(self) -> None:
        choices.pick_vehicle(self.session, self._pick_unit)

    def _pick_unit(self, name: str, kind: str) -> None:
        self._load.unit, self._load.unit_type = name, kind
        self.refresh()

    def _ask_hospital(self) -> None:
        choices.type_hospital(self.session, self._pick_hospital)

    def _pick_hospital(self, name: str) -> None:
        self._load.hospital = name
        self.refresh()

    def _depart(self) -> None:
        if not self._plan.needs:
            self.show_message("Nobody is on this load yet. Tap or scan who goes.")
        elif not self._plan.unit:
            self._ask_unit()
        elif self._plan.hospital:
            send(self.session, self._load.departure(self._plan), self._start_afresh)
        elif self._heard and self._plan.hospitals:
            self.show_message("Tap the hospital that it is going to.")
        else:
            self._ask_hospital()

    def _start_afresh(self) -> None:
        if self._heard:
            self.leave()
            return
        self._load = PendingLoad(self.incident)
        self._victims.start_on(self._load)
        self.touch_window.refresh()
