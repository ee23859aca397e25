"""Emergency traffic, and the roll call that follows it."""

from functools import partial

from mci_tablet.incident import actions as do
from mci_tablet.incident.choices import EMERGENCIES, RESPONDER_DOWN
from mci_tablet.protocol.terms import Color
from mci_tablet.reports import radio
from mci_tablet.ui.pages.common.fields import ColorPrompt, ribbon_colors, tick_row
from mci_tablet.ui.shell.page import ListPage, Page
from mci_tablet.ui.shell.session import Session
from mci_tablet.ui.widgets import (
    BUTTON,
    GLOVE,
    WIDE_GAP,
    Button,
    Reader,
    Row,
    Rows,
    Switcher,
    TextPrompt,
    choose,
    column,
    row,
)


class EmergencyPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "Emergency traffic")
        self._kinds, self._words = Rows("What is it?", height=GLOVE, tile=280), Reader("Words to read", font_size=30)
        self._evacuate = Button("Evacuate", self._order_evacuation, size=GLOVE)
        roll = Button("Roll call (PAR)", self._call_roll, tone="primary", size=GLOVE)
        self._add_victim = Button("Add the victim", self._ask_color, "as a responder", tone="warn", size=GLOVE)
        all_clear = Button("All clear", self._all_clear, size=GLOVE)
        buttons = row(self._add_victim, all_clear, self._evacuate, roll, gap=WIDE_GAP)
        self._quiet_roll = Button("Roll call (PAR)", session.pages.open_roll_call, "with no emergency", width=210)
        self.tools.append((self._quiet_roll, 0))
        self._called, self._switcher = column(self._words, buttons), Switcher()
        self.add(self._switcher)
        other = Row("Other…", tap=lambda: self.push(TextPrompt(self.touch_window, "What is it?", self._call)))
        self._kinds.fill([*(Row(kind, tap=partial(self._call, kind), tone="plain") for kind in EMERGENCIES), other])

    def refresh(self) -> None:
        logged = self.incident.command.emergency
        self._switcher.put(self._called if logged else self._kinds)
        self.heading.set("Emergency traffic", f"Called {logged.stamp.time}" if logged else "What is it?")
        self._quiet_roll.setVisible(not logged)
        if logged:
            event = logged.event
            self._add_victim.setVisible(event.kind == RESPONDER_DOWN)
            self._words.fill(radio.emergency_call(self.incident, event))
            if event.evacuate:
                self._evacuate.set("Signal vehicle", event.vehicle or "not named")
            else:
                self._evacuate.set("Evacuate", "")

    def _call(self, kind: str) -> None:
        self.do(do.CallEmergency(kind or "not stated"))

    def _ask_color(self) -> None:
        def picked(color: Color) -> None:
            if self.do(do.AddResponder(color)):
                self.leave()

        self.push(ColorPrompt(self.touch_window, "What color is the responder?", ribbon_colors(self.session), picked))

    def _order_evacuation(self) -> None:
        if not (logged := self.incident.command.emergency):
            return
        order = partial(do.CallEmergency, logged.event.kind, True)
        if logged.event.evacuate:
            units = [unit.name for unit in self.incident.units if unit.on_scene]
            choose(self.touch_window, "Which vehicle sounds the signal?", units, lambda unit: self.do(order(unit)))
        else:
            self.do(order())

    def _call_roll(self) -> None:
        if self.do(do.CallRoll()):
            self.push(RollCallPage(self.session))

    def _all_clear(self) -> None:
        if self.do(do.AllClear()):
            self.leave()


class RollCallPage(ListPage):
    def __init__(self, session: Session) -> None:
        empty = "Start a roll call, then tick each unit as it answers."
        super().__init__(session, "Roll call (PAR)", empty, tile=280, height=BUTTON)
        self.offer(("Start a roll call", self.does(do.CallRoll())))

    def rows(self) -> list[Row]:
        if not (roll := self.incident.command.roll_call):
            return []
        answered = len(roll.answers) - len(roll.missing)
        self.heading.set(f"Roll call of {roll.started.time}", f"{answered} of {len(roll.answers)} accounted for")
        rows = [
            tick_row(self.session, u, at, partial(do.AnswerRoll, u), "No answer yet") for u, at in roll.answers.items()
        ]
        return [each._replace(urgent=not each.tick) for each in rows]
