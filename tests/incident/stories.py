"""Seeded incidents of real people, told one true entry a minute, so that a story can be entered in several ways.

In an action, "@12" stands for the id of the entry that was made for minute 12.
"""

import random
import re
from collections import Counter
from dataclasses import dataclass
from datetime import timedelta

import msgspec

from mci_tablet.errors import Refusal
from mci_tablet.exporters.board import board
from mci_tablet.incident import actions as do
from mci_tablet.incident.doubts.pending import doubts
from mci_tablet.protocol.terms import Color, Place
from tests.incident.asking import BLACK, GREEN, RED, YELLOW, run
from tests.tablets import START, meet, tablet

HOSPITALS = ["Harbor", "Northside", "St. Anne"]
UNITS = {"M1": "als", "M2": "als", "B3": "bls", "Air 4": "air"}
LIVING = [RED, YELLOW, GREEN]
AREAS, TEAMS = ["Bus", "Lot"], ["Team A", "Team B"]  # Ribbons are entered in an area, and a team radios its totals.
MINUTES = 60
TRIAGE_ACTIONS = (do.CountRibbons, do.CountArea, do.TakeOffRibbon, do.AlreadyCounted)


class Tablets:
    """One tablet, or several that are linked. Triage keeps to the first, and the others take turns."""

    def __init__(self, count):
        first = tablet()
        first.writer = "A"
        run(first, do.OpenIncident(name="Story"), *(do.ListHospital(name, 10) for name in HOSPITALS))
        first.do(do.StageUnit("Engine 5", "suppression"))
        self.logbooks = [first, *(tablet(first, name) for name in "BC"[: count - 1])]
        for logbook in self.logbooks:
            logbook.writer, logbook.tags_are_keyed = logbook.tablet, True
        self.ids = {}  # Of each minute's entry.

    @property
    def incident(self):
        return self.logbooks[0].incident

    def enter(self, minute, action, keyed_at=None):
        """With `keyed_at`, it is a late entry. Raises Refusal if it needs an entry that is still on paper."""
        is_triages = isinstance(action, TRIAGE_ACTIONS) or (isinstance(action, do.Triage) and not action.tag)
        logbook = self.logbooks[0 if is_triages else int(minute) % len(self.logbooks)]
        logbook.clock.at = START + timedelta(minutes=keyed_at or minute)
        logbook.happened = keyed_at and START + timedelta(minutes=minute)
        action = self._with_ids(action)
        if keyed_at and (logbook.would_refuse(action) or "u:" in repr(action)):  # Only a known ribbon can be picked.
            meet(*self.logbooks)
        self.ids[minute] = logbook.do(action).id
        if not keyed_at:  # Sheets are keyed out of contact, for as long as that will do.
            meet(*self.logbooks)

    def _with_ids(self, action):
        def id_of(match):
            if float(match[1]) not in self.ids:
                raise Refusal("That is not entered yet.")
            return self.ids[float(match[1])]

        text = re.sub(r"@(\d+(?:\.5)?)", id_of, msgspec.json.encode(action).decode())
        return msgspec.json.decode(text, type=type(action))

    def shown(self):
        """The board and each card's care, without the ids that differ from one telling to the next."""
        incident, whole = self.incident, board(self.incident)
        cards = [row | _care(incident.victims.get(row["id"])) | {"id": ""} for row in whole["victims"]]
        return {
            "tagged": {card["tag"]: card for card in cards if card["tag"]},
            "untagged": sorted(repr(card | {"first_color": ""}) for card in cards if not card["tag"]),
            "hospitals": whole["hospitals"],
            "trips": [
                trip | {"id": "", "override": "", "victims": Counter(trip["victims"])} for trip in whole["trips"]
            ],
            "units": whole["units"],
            "visits": [(v.unit.name, v.arrived.time, v.assigned and v.assigned.time) for v in incident.units.visits],
            "response": whole["response"],
            "alerts": sorted(a["kind"] for a in whole["alerts"] if _is_about_the_record(a)),
            "doubts": len(whole["doubts"]),
        }


def _is_about_the_record(alert):
    """Timers are left out. So is a diversion or a return that the officer could not be asked about at the time."""
    was_not_asked = "on divert" in alert["text"] or "after they had left" in alert["text"]
    return alert["kind"] in ("over-capacity", "odd", "conflict") and not was_not_asked


def _care(victim):
    given = {"tourniquets": len(victim.tourniquets), "antidotes": len(victim.antidotes), "decon": bool(victim.decon)}
    return given | {
        "trapped": victim.trapped,
        "died": bool(victim.died),
        "vitals": victim.vitals and victim.vitals.event.vitals,
    }


def assert_same_board(told, truth, slip=None):
    """Where the record cannot tell, a doubt is open, nobody is hidden meanwhile, and true answers give the board."""
    meet(*told.logbooks)
    expected = truth.shown()
    if told.shown() == expected:
        return
    for colors in ([RED], [RED, YELLOW], LIVING):
        waiting, really = (len(each.incident.victims.on_scene(*colors)) for each in (told, truth))
        assert waiting >= really, f"someone {colors[-1]} is hidden after {slip}"
    if not _can_be_answered(told, expected, {doubt.question for doubt in doubts(truth.incident)}):
        assert told.shown() == expected, slip


def _can_be_answered(told, expected, open_anyway, depth=3):
    logbook = told.logbooks[0]
    logbook.happened = None
    questions = [
        [do.SettleDoubt(option.key, doubt.key) for option in doubt.options]
        for doubt in doubts(told.incident)
        if doubt.question not in open_anyway
    ]
    questions += [[do.ResolveTrip(victim.key)] for victim in told.incident.victims.watched if victim.rival_trips]
    for answer in questions[0] if questions and depth else ():
        entry = logbook.do(answer)
        if told.shown() == expected or _can_be_answered(told, expected, open_anyway, depth - 1):
            return True
        logbook.do(do.Strike(entry.id))
    return False


@dataclass(eq=False)
class Person:
    color: Color
    area: str = ""
    place: Place = Place.SITE
    tag: str = ""
    record: str = ""  # Of a ribbon that is picked from the list, since something is known of it.
    counted_as: Color | None = None


class Story:
    """`steps` holds what happened in each minute, and `tablets` has it all entered on time and without a slip."""

    def __init__(self, seed, tablets):
        self.chance, self.tablets, self.steps, self.people = random.Random(seed), Tablets(tablets), {}, []
        kinds = [
            *[self._count, self._assess, self._team_total, self._area_total, self._recheck, self._describe_ribbon],
            *[self._intake, self._depart, self._care] * 3,
            *[self._walk_up, self._retriage, self._release, self._come_back, self._join_or_split],
            *[self._units, self._beds, self._on_the_way] * 2,
            *[self._scene_total] * (seed % 3),
        ]
        while len(self.steps) < MINUTES:
            try:
                if action := self.chance.choice(kinds)():
                    self.tablets.enter(self._minute, action)
                    self.steps[self._minute] = action
            except Refusal:
                continue

    @property
    def _minute(self):
        return len(self.steps) + 1

    def _someone(self, *places, holds=lambda person: True):
        fitting = [each for each in self.people if each.place in places and each.color is not BLACK and holds(each)]
        return self.chance.choice(fitting) if fitting else None

    def _find(self, area, count):
        color = self.chance.choice(LIVING)
        self.people += [Person(color, area, counted_as=color) for _ in range(count)]
        return color

    def _totals(self, colors):
        counts = Counter(colors)
        return do.Totals(**{color: counts[color] for color in (*LIVING, BLACK)})

    def _count(self):
        area, count = self.chance.choice(AREAS), self.chance.randint(1, 3)
        return do.CountRibbons(self._find(area, count), count, area=area)

    def _assess(self):
        area = self.chance.choice(AREAS)
        color = self._find(area, 1)
        self.people[-1].record = f"u:@{self._minute}.00001"
        return do.Triage(color=color, area=area)

    def _describe_ribbon(self):
        person = self.people[-1] if self.people else None
        if person and person.record == f"u:@{self._minute - 1}.00001":
            known = self.chance.choice([{"age": 6}, {"trapped": True}, {"name": "Maria Sample"}])
            return do.DescribeVictim(person.record, **known)
        return None

    def _team_total(self):
        team = self.chance.choice(TEAMS)
        self._find(team, self.chance.randint(1, 3))
        return do.CountArea(team, self._totals(each.counted_as for each in self.people if each.area == team))

    def _area_total(self):
        area = self.chance.choice(AREAS)
        return do.CountArea(area, self._totals(each.counted_as for each in self.people if each.area == area))

    def _scene_total(self):
        self._find("", self.chance.randrange(4))  # Whom nothing else has counted.
        return do.CountArea("", self._totals(each.color for each in self.people))

    def _recheck(self):
        if not (person := self._someone(Place.SITE, holds=lambda each: each.area in AREAS)):
            return None
        was, person.color = person.color, self.chance.choice([*LIVING, BLACK])
        person.counted_as = person.color
        if person.record:
            return do.Triage(person.record, color=person.color)
        return do.Triage(ribbon=was, color=person.color, area=person.area)

    def _intake(self):
        if not (person := self._someone(Place.SITE)):
            return None
        ribbon, person.place, person.tag = person.color, Place.TREATMENT, str(100 + self._minute)
        if self.chance.random() < 0.2:
            person.color = self.chance.choice(LIVING)
        color = None if person.color is ribbon else person.color
        return do.Intake(person.tag, None if person.record else ribbon, color, person.record or None)

    def _walk_up(self):
        self.people.append(person := Person(self.chance.choice(LIVING), "", Place.TREATMENT, str(100 + self._minute)))
        return do.Intake(person.tag, color=person.color)

    def _retriage(self):
        if not (person := self._someone(Place.TREATMENT)):
            return None
        was, person.color = person.color, self.chance.choice([*LIVING, *LIVING, BLACK])
        return do.RecordDeath(person.tag) if person.color is BLACK else do.Triage(person.tag, was, person.color)

    def _care(self):
        if not (person := self._someone(Place.TREATMENT)):
            return None
        tag, pick = person.tag, self.chance.choice
        return pick(
            [
                do.DescribeVictim(tag, name=f"Sample {tag}", age=int(tag) % 80),
                do.DescribeVictim(tag, needs=(pick(["burn", "cardiac"]),)),
                do.RecordVitals(tag, pulse=60 + self._minute),
                do.SetTourniquet(tag, on=pick([True, True, False])),
                do.GiveAntidote(tag, "Atropine"),
                do.Decon(tag),
            ]
        )

    def _release(self):
        if not (person := self._someone(Place.TREATMENT, holds=lambda each: each.color is not RED)):
            return None
        person.place = Place.RELEASED
        return do.Release(person.tag)

    def _come_back(self):
        if not (person := self._someone(Place.RELEASED, Place.TRANSPORTED, holds=lambda each: each.tag)):
            return None
        was, person.color, person.place = person.color, self.chance.choice(LIVING), Place.TREATMENT
        return do.Intake(person.tag, was, person.color, back=True)

    def _join_or_split(self):
        """Someone who has lost their tag is given another, and is recognized in the next minute."""
        before = self.steps.get(self._minute - 1)
        if isinstance(before, do.Intake) and not before.ribbon and not before.record:
            twin = self.people[-1]
            if person := self._someone(
                Place.TREATMENT, holds=lambda each: each.color is twin.color and each is not twin and not each.record
            ):
                self.people.remove(twin)
                return do.JoinVictims((person.tag, twin.tag))
        return None

    def _depart(self):
        load = []
        for _ in range(self.chance.randint(1, 2)):
            place = self.chance.choice([Place.SITE, Place.TREATMENT, Place.TREATMENT])
            if person := self._someone(place, holds=lambda each: each.tag or not each.record):
                person.place = Place.TRANSPORTED
                load.append(do.LoadItem(person.tag or None, person.color))
        unit, hospital = self.chance.choice(list(UNITS)), self.chance.choice(HOSPITALS)
        return load and do.Depart(unit, tuple(load), hospital, type=UNITS[unit], override="Life at risk")

    def _units(self):
        unit, present = self.chance.choice(list(UNITS)), self.chance.choice(self.tablets.incident.units.visits).unit
        staged = do.StageUnit(unit, UNITS[unit])
        return self.chance.choice([staged, staged, do.AssignUnit(unit, "Triage"), do.Demobilize(present.name)])

    def _beds(self):
        chance, hospital = self.chance, self.chance.choice(HOSPITALS)
        poll = do.SetCapacity(hospital, *(chance.randrange(3) for _ in LIVING), more=chance.random() < 0.7)
        status = do.SetCapacity(hospital, status=chance.choice(["open", "divert"]))
        return chance.choice([poll, poll, status, do.CountWalkIns(hospital, chance.choice(LIVING))])

    def _on_the_way(self):
        if not (trips := self.tablets.incident.units.open_trips):
            return None
        pick, minute_of = self.chance.choice, {id: minute for minute, id in self.tablets.ids.items()}
        trip, unit, hospital = f"@{minute_of[pick(trips).id]}", pick(list(UNITS)), pick(HOSPITALS)
        change = do.ChangeUnit(unit, hospital=hospital, type=UNITS[unit], trip=trip)
        return pick([do.Arrive(trip=trip), do.Divert(hospital, trip=trip), change])
