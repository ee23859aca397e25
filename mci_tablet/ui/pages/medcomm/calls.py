"""The calls that Med Comm has to make, as words to read, each ticked when it is passed on."""

from functools import partial
from itertools import islice

from mci_tablet.incident.alerts import Alert, AlertKind
from mci_tablet.incident.hospitals.calls import first_outdated
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.reports import radio
from mci_tablet.reports.radio import CallSubject, RadioCall
from mci_tablet.ui.shell.page import Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import GLOVE, Button, Reader, Row, Rows, column, row


class CallsPage(Page):
    holds_entry = False

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._picked = ""  # The key of the call to keep in view.
        self._current: RadioCall | None = None
        self._list, self._words = Rows("Calls", "No unit has left yet."), Reader("Words to read", font_size=28)
        self._done = Button("Called in", self._tick, tone="primary", size=GLOVE, font_size=30)
        self.add(row((self._list, 2), (column(self._words, self._done), 3), gap=24, folds=True))

    def refresh(self) -> None:
        subjects, shown = radio.call_subjects(self.incident), self._current and self._current.key
        picked = (subject for subject in subjects if radio.call_key(subject) == self._picked)
        subject = (next(picked, None) if self._picked else None) or next(iter(subjects), None)
        call = self._current = radio.call_about(self.incident, subject) if subject else None
        passed_on = call.status.passed_on if call else None
        if call and not passed_on:
            self._picked = call.key  # The words stay while they are being read, whatever else comes due.
        self._list.fill(subjects, self._row)
        if subject and call and call.key != shown:
            self._list.reveal(subjects.index(subject))
        self._words.fill(call.words if call else [])
        if call and passed_on:
            self._done.set("Not called in after all", f"{call.title}, ticked {passed_on.time}", "plain")
        else:
            self._done.set("Called in", call.title if call else "", "primary")

    def opened_for(self, alert: Alert) -> None:
        """Shows the call that the alert named, so that no other is read out or ticked in its place."""
        subjects = radio.call_subjects(self.incident)
        if alert.kind is AlertKind.TRAUMA_ALERT:
            named: list[CallSubject] = [each for each in subjects if isinstance(each, Victim)]
        else:
            due_again = (each for each in subjects if radio.call_about(self.incident, each).status.change)
            named = [trip] if (trip := first_outdated(self.incident)) else list(islice(due_again, 1))
        if named:
            self._current = None
            self._pick(radio.call_key(named[0]))

    def _row(self, subject: CallSubject) -> Row:
        call = radio.call_about(self.incident, subject)
        done = bool(call.status.passed_on)
        tone = "picked" if self._current and call.key == self._current.key else ""
        return Row(call.title, call.status_words, partial(self._pick, call.key), tone=tone, tick=done, urgent=not done)

    def _pick(self, key: str) -> None:
        self._picked = key
        self.refresh()

    def _tick(self) -> None:
        if self._current:
            self._picked = ""
            self.do(self._current.tick)
