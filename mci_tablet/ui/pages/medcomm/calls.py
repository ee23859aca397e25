"""What Medical Control must hear, as words to read, ticked when passed on."""

from functools import partial
from typing import NamedTuple

from mci_tablet.incident import actions as do
from mci_tablet.incident.command import ticks
from mci_tablet.incident.hospitals.calls import calls_to_make, trauma_alerts, trauma_reported
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.transport.state import Trip
from mci_tablet.incident.victims.facts import vital_signs
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.reports import radio
from mci_tablet.reports.whereabouts import whereabouts
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, Button, Reader, Row, Rows, column, row

_SITUATION = "medical-control"
Subject = Trip | Victim | str


class _Call(NamedTuple):
    key: str
    title: str
    words: list[str]
    told: Stamp | None
    tick: do.Action


class CallsPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._picked = ""
        self._current: _Call | None = None
        self._list, self._words = Rows("Calls", "No unit has left yet."), Reader("Words to read", font_size=28)
        self._done = Button("Passed on", self._tick, tone="primary", size=GLOVE, font_size=30)
        self.add(row((self._list, 2), (column(self._words, self._done), 3), gap=24, folds=True))

    def refresh(self) -> None:
        incident = self.incident
        own: list[Subject] = [_SITUATION] if _SITUATION in incident.profile.parties else []
        own += trauma_alerts(incident)
        trips = calls_to_make(incident)
        waiting, made = [*(s for s in own if not self._call(s).told), *trips], [s for s in own if self._call(s).told]
        made += [trip for trip in incident.trips.including_cancelled[:-200:-1] if trip.passed_on]
        subjects = [*waiting, *made]
        current = next((s for s in subjects if self._key(s) == self._picked), subjects[0] if subjects else None)
        self._current = self._call(current) if current else None
        self._picked = self._key(current) if current in waiting else self._picked  # The words stay while being read.
        self._list.fill(subjects, self._row)
        self._words.fill(radio.aloud(incident, self._current.words) if self._current else [])
        told = self._current and self._current.told
        self._done.set(*(("Not passed on after all", f"ticked {told.time}") if told else ("Passed on", "")))
        self._done.set(tone="plain" if told else "primary")

    @staticmethod
    def _key(subject: Subject | None) -> str:
        return (
            subject.id if isinstance(subject, Trip) else subject.key if isinstance(subject, Victim) else subject or ""
        )

    def _call(self, subject: Subject) -> _Call:
        incident, key = self.incident, self._key(subject)
        if isinstance(subject, Trip):
            told, title = subject.passed_on, f"{subject.unit} to {subject.hospital}"
            return _Call(key, title, radio.departure_call(incident, subject), told, do.PassOn(not told, trip=key))
        if isinstance(subject, Victim):
            told = trauma_reported(incident, subject)
            facts = ", ".join(filter(None, [subject.color, subject.age_sex, *subject.needs]))
            words = [
                f"To the trauma center: trauma alert, {subject.label}, {facts}.",
                f"{whereabouts(incident, subject)}.",
            ]
            words += [f"{vital_signs(subject.vitals.event.vitals)}."] if subject.vitals else []
            return _Call(key, f"Trauma alert {subject.label}", words, told, do.ReportTrauma(key, not told))
        told = incident.command.ticked(ticks.notified(key))
        words = [f"{incident.profile.medical_control}: {radio.situation(incident)}", "What can each hospital take?"]
        return _Call(key, "The situation", words, told, do.Notify(key, not told))

    def _row(self, subject: Subject) -> Row:
        call = self._call(subject)
        tone = "picked" if self._current and call.key == self._current.key else ""
        detail = f"Passed on {call.told.time}" if call.told else "To pass on"
        return Row(
            call.title, detail, partial(self._pick, call.key), tone=tone, tick=bool(call.told), urgent=not call.told
        )

    def _pick(self, key: str) -> None:
        self._picked = key
        self.refresh()

    def _tick(self) -> None:
        if self._current:
            self._picked = ""
            self.do(self._current.tick)
