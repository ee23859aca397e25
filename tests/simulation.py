"""python -m tests.simulation [RUNS]: holds the count against a true scene, under several habits and slips.

Forty invented people are ribboned, re-checked, tagged and sent off. Five tablets with wrong clocks enter what they meet
or hear, in and out of contact, and meet at the end. Nobody answers a doubt.
"""

import random
import sys
from collections import Counter
from dataclasses import dataclass

from mci_tablet.incident import actions as do
from mci_tablet.incident.doubts.pending import doubts
from mci_tablet.incident.victims.tag_checks import one_slip_away
from mci_tablet.protocol.terms import Color, Place
from tests.tablets import meet, tablet, wait

RED, YELLOW, GREEN, BLACK = COLORS = (Color.RED, Color.YELLOW, Color.GREEN, Color.BLACK)
WORSE_OR_BETTER = {GREEN: [YELLOW], YELLOW: [RED, GREEN], RED: [YELLOW, BLACK]}
TEAMS = ("East", "West")


@dataclass(frozen=True)
class Habit:
    taps: bool = True  # The teams enter each ribbon.
    totals: str = ""  # Who keys totals: "command" for each area, "teams" for their own, or "scene".
    one_area: bool = False  # Both teams work in it.
    restarts: float = 0  # The chance that a tablet is launched again before an entry.
    double_taps: float = 0
    mis_keyed: float = 0  # The chance that one digit of a tag is keyed wrong.
    exact: bool = True  # Whether the record holds enough for the true count.


HABITS = {
    "Taps": Habit(),
    "Radioed totals only": Habit(taps=False, totals="command"),
    "Taps and radioed totals": Habit(totals="command"),
    "Taps and the teams' own totals, with restarts": Habit(totals="teams", restarts=0.1),
    "Two teams in one area, each with its own totals": Habit(totals="teams", one_area=True),
    "Taps, and totals for the whole scene": Habit(totals="scene", exact=False),
    "Only totals for the whole scene": Habit(taps=False, totals="scene", exact=False),
    "One tap in 20 is doubled": Habit(double_taps=0.05, totals="command", exact=False),
    "One tag in 20 is mis-keyed": Habit(mis_keyed=0.05, exact=False),
}


@dataclass
class Person:
    color: Color
    team: str | None  # None for one who walks up to Treatment.
    ribbon: Color | None = None
    place: Place | None = None
    tag: str = ""
    recorded_as: str = ""


class Scene:
    def __init__(self, seed, habit, contact):
        self.chance, self.habit, self.contact = random.Random(seed), habit, contact
        first = tablet(name="Command")
        first.writer = "Command-0"
        first.do(do.OpenIncident(drill=True))
        self.tablets = {"Command": first}
        for name in (*TEAMS, "Treatment", "Transport"):
            self.tablets[name] = self._launch(first, name, 0)
            wait(self.tablets[name], self.chance.uniform(-1, 1))
        self.people, self.tags = [], iter(range(5001, 6000))
        for step in range(self.chance.randint(90, 190)):
            self.step = step
            self._next()
        if not habit.taps:  # Command asks once more at the end.
            for team in TEAMS:
                self._radio(team)
        meet(*self.tablets.values())

    @staticmethod
    def _launch(copy_of, name, number):
        logbook = tablet(copy_of, name)
        logbook.writer, logbook.device = f"{name}-{number}", f"device of {name}"
        return logbook

    def _next(self):
        chance, at = self.chance, self._at
        for logbook in self.tablets.values():
            wait(logbook, 0.3)
        meet(*(logbook for logbook in self.tablets.values() if chance.random() < self.contact))
        moves = [(self._find, [None] * (len(self.people) < 40))] * 4 + [(self._radio, TEAMS * bool(self.habit.totals))]
        moves += [(self._take_in, at(Place.SITE))] * 2 + [(self._recheck, at(Place.SITE))]
        moves += [(self._load, at(Place.TREATMENT) + at(Place.SITE)[:1]), (self._retriage, at(Place.TREATMENT))]
        if possible := [(move, subjects) for move, subjects in moves if subjects]:
            move, subjects = chance.choice(possible)
            move(chance.choice(subjects))

    def _at(self, place):
        return [person for person in self.people if person.place is place and person.color is not BLACK]

    def _enter(self, name, action):
        if self.chance.random() < self.habit.restarts:
            self.tablets[name] = self._launch(self.tablets[name], name, self.step + 1)
        self.tablets[name].do(action)

    def _area(self, team):
        return "Platform" if self.habit.one_area else team

    def _find(self, _):
        if self.chance.random() < 0.1:
            self.people.append(person := Person(GREEN, None))
            self._take_in(person)
            return
        color, team = self.chance.choices(COLORS, (2, 3, 4, 1))[0], self.chance.choice(TEAMS)
        self.people.append(Person(color, team, color, Place.SITE))
        for _ in range(self.habit.taps + (self.chance.random() < self.habit.double_taps)):
            area = self._area(team)
            self._enter(
                team, self.chance.choice([do.CountRibbons(color, 1, area=area), do.Triage(color=color, area=area)])
            )

    def _recheck(self, person):
        was = person.ribbon
        person.color = person.ribbon = self.chance.choice(WORSE_OR_BETTER[person.color])
        if self.habit.taps:
            self._enter(person.team, do.Triage(ribbon=was, color=person.color, area=self._area(person.team)))

    def _radio(self, team):
        if self.habit.totals != "scene":
            self._area_total(team)
            return
        everyone = Counter(person.color for person in self.people)
        self._enter("Command", do.CountArea(totals=do.Totals(**{color: everyone[color] for color in COLORS})))

    def _area_total(self, team):
        own = [person for person in self.people if person.team == team]
        tied = Counter(person.ribbon for person in own)
        moved = Counter(person.ribbon for person in own if person.place is not Place.SITE)
        totals = do.CountArea(self._area(team), do.Totals(**{c: tied[c] for c in COLORS}), do.Totals(**moved))
        self._enter(team if self.habit.totals == "teams" else "Command", totals)

    def _keyed(self, name, tag):
        """The tag as it is recorded, once the officer has seen what the screen says of it."""
        if self.chance.random() >= self.habit.mis_keyed:
            return tag
        at, victims = self.chance.randrange(len(tag)), self.tablets[name].incident.victims
        wrong = f"{tag[:at]}{(int(tag[at]) + self.chance.randint(1, 9)) % 10}{tag[at + 1 :]}"
        offered = [victim.tag for victim in one_slip_away(victims, wrong, taking_in=name == "Treatment")]
        # A tag that the tablet knows shows its wearer, and the officer sees that this is someone else.
        return tag if victims.find(wrong) or tag in offered else wrong

    def _take_in(self, person):
        person.tag, person.place = str(next(self.tags)), Place.TREATMENT
        person.recorded_as = self._keyed("Treatment", person.tag)
        if self.tablets["Treatment"].incident.victims.find(person.recorded_as):  # An earlier slip has taken the number.
            person.recorded_as = self.tablets["Treatment"].incident.victims.second_wearer(person.tag)
        self._enter("Treatment", do.Intake(person.recorded_as, person.ribbon, None if person.ribbon else person.color))

    def _retriage(self, person):
        person.color = self.chance.choice(WORSE_OR_BETTER[person.color])
        self._enter("Treatment", do.Triage(person.recorded_as, color=person.color))

    def _load(self, person):
        item = do.LoadItem(ribbon=person.ribbon)
        if person.tag:
            tag = self._keyed("Transport", person.tag)
            item = do.LoadItem(
                tag, color=None if self.tablets["Transport"].incident.victims.find(tag) else person.color
            )
        person.place = Place.TRANSPORTED
        self._enter("Transport", do.Depart(f"Medic {self.step}", (item,), "General", override="Already left"))

    def verdict(self):
        incident = self.tablets["Command"].incident
        truth = Counter((person.color, person.place) for person in self.people)
        shown = Counter((victim.color, victim.place) for victim in incident.victims)
        spare = [
            sum(shown[color, place] - truth[color, place] for place in (Place.SITE, Place.TREATMENT))
            for color in COLORS
        ]
        at_site = [shown[color, Place.SITE] - truth[color, Place.SITE] for color in COLORS]
        hidden = any(sum(counts[:n]) < 0 for counts in (spare, at_site) for n in (1, 3))
        asked = bool(doubts(incident) or incident.census.uncounted())
        return {"wrong": shown != truth, "hidden": hidden, "asked": asked, "unasked": shown != truth and not asked}


CONTACT = {"always": 1, "sometimes": 0.15, "never": 0}


def trial(habit, contact, seeds):
    counts = Counter()
    for seed in seeds:
        counts.update(Scene(seed, habit, contact).verdict())
    return counts


if __name__ == "__main__":
    runs = int(sys.argv[1]) if len(sys.argv) > 1 else 30
    print("| Habit | Scenes | Board wrong | Wrong, and nothing asked | A living victim hidden |\n|---|---|---|---|---|")
    for name, habit in HABITS.items():
        counts = sum((trial(habit, contact, range(runs)) for contact in CONTACT.values()), Counter())
        print(
            f"| {name} | {runs * len(CONTACT)} | {counts['wrong']} | {counts['unasked']} | {counts['hidden']} |",
            flush=True,
        )
