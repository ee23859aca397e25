"""The mistakes that an officer can make in a story, each with the correction that the screen offers for it."""

import re
from datetime import timedelta
from typing import NamedTuple

import msgspec
from msgspec.structs import replace

from mci_tablet.errors import Refusal
from mci_tablet.incident import actions as do
from mci_tablet.protocol.terms import Place
from tests.incident.stories import AREAS, HOSPITALS, LIVING, TEAMS, UNITS, Tablets
from tests.tablets import START, meet, tablet

END = 100  # A minute after the story is over.
STRAY = "999"  # A tag that nobody wears.


class Slip(NamedTuple):
    changed: dict  # By minute: what was entered in place of the truth, or at a half minute, on top of it.
    correction: do.Action
    corrected_at: float = END
    unaware: bool = False  # It was made on one more tablet, which was out of contact from then on.
    only_if_over: bool = False  # A later total may have put that area right, and then nobody corrects it.


def _names(action, text):
    return f'"{text}"' in msgspec.json.encode(action).decode()


def _with_tag(action, tag, other):
    text = re.sub(f'"{tag}"', f'"{other}"', msgspec.json.encode(action).decode())
    return msgspec.json.decode(text, type=type(action))


class Slips:
    """Each public method gives a slip at this minute, or None if the story has no room for it there."""

    def __init__(self, chance, steps, minute):
        self._pick, self._steps, self._minute, self._action = chance.choice, steps, minute, steps[minute]
        self._before = minute - 0.5
        self._later = {n: action for n, action in steps.items() if n > minute}
        so_far = Tablets(1)
        for n, action in steps.items():
            if n < minute:
                so_far.enter(n, action)
        self._victims = so_far.incident.victims
        self._open_trips = [
            f"@{n}" for n, id in so_far.ids.items() if (t := so_far.incident.trips.get(id)) and t.on_its_way
        ]

    def _waiting(self, but=None):
        tags = [each.tag for each in self._victims if each.place is Place.TREATMENT and each.tag != but]
        return self._pick(tags) if tags else None

    def _never_leaves(self):
        """Someone who stays in Treatment, so that their card still offers "they never left" at the end."""
        tag, leavings = self._waiting(), (do.Depart, do.Release, do.JoinVictims)
        steps = [self._action, *self._later.values()]
        return None if any(isinstance(each, leavings) and _names(each, tag) for each in steps) else tag

    def _extra(self, action, correction=None):
        return Slip({self._before: action}, correction or do.Strike(f"@{self._before}"))

    def _departure(self, *victims):
        unit = self._pick(list(UNITS))
        return do.Depart(unit, victims, self._pick(HOSPITALS), type=UNITS[unit], override="Life at risk")

    def _about(self, tag):
        color = self._pick(LIVING)
        care = [do.GiveAntidote(tag, "Atropine"), do.DescribeVictim(tag, name="Wrong Name", age=99), do.Decon(tag)]
        return self._pick([do.Triage(tag, color=color), do.RecordDeath(tag), do.Release(tag), self._pick(care)])

    def struck_count(self):
        color, area = self._pick(LIVING), self._pick(AREAS)
        totals = do.Totals(*(self._pick(range(6)) for _ in LIVING))
        wrong = [do.CountRibbons(color, 2, area=area), do.Triage(color=color, area=area)]
        wrong += [
            do.CountArea(self._pick([*AREAS, *TEAMS, ""]), totals),
            do.Triage(None, self._pick(LIVING), color, area=area),
        ]
        return self._extra(self._pick(wrong))

    def struck_from_a_card(self):
        ribbons = [
            action.tag
            for n, action in self._later.items()
            if isinstance(action, do.Triage) and "@" in (action.tag or "")
        ]
        ribbons = [key for key in ribbons if int(re.search(r"@(\d+)", key)[1]) < self._minute]
        tag = self._pick([self._waiting(), *ribbons[:1]])
        return tag and self._extra(self._about(tag))

    def struck_intake(self):
        return self._extra(do.Intake(self._pick([STRAY, None]), self._pick(LIVING)))

    def struck_departure(self):
        return self._extra(self._departure(self._waiting() or STRAY, do.LoadItem(ribbon=self._pick(LIVING))))

    def struck_beds_or_unit(self):
        unit, hospital = self._pick(list(UNITS)), self._pick(HOSPITALS)
        wrong = [do.StageUnit(unit, UNITS[unit]), do.AssignUnit(unit, "Rehab"), do.CountWalkIns(hospital, LIVING[0])]
        return self._extra(self._pick([*wrong, do.SetCapacity(hospital, 9, 9, 9, more=True)]))

    def struck_on_the_way(self):
        if not self._open_trips:
            return None
        trip, hospital = self._pick(self._open_trips), self._pick(HOSPITALS)
        wrong = [do.Arrive(trip=trip), do.Divert(hospital, trip=trip), do.CancelTrip(trip=trip)]
        is_over = not any(_names(each, trip) for each in (self._action, *self._later.values()))
        return self._extra(self._pick([*wrong, do.ChangeUnit("Spare 8", trip=trip)])) if is_over else None

    def one_ribbon_too_many(self):
        color, area = self._pick(LIVING), self._pick(AREAS)
        slip = self._extra(do.CountRibbons(color, 1, area=area), do.TakeOffRibbon(color, area))
        return slip._replace(only_if_over=True)

    def assessed_as_one_more(self):
        action = self._action
        if not isinstance(action, do.Triage) or action.tag or not action.ribbon:
            return None
        correction = do.AlreadyCounted(f"u:@{self._minute}.00001", action.ribbon)
        # The screen offers it until the next one is assessed, and while there is a ribbon left that they could be.
        ends = (do.Triage, do.Intake, do.Depart)
        last = next((n for n, each in self._later.items() if isinstance(each, ends)), END + 0.5)
        return Slip({self._minute: replace(action, ribbon=None)}, correction, last - 0.5)

    def entered_in_error(self):
        color = self._pick(LIVING)
        if self._pick([True, False]):
            return self._extra(do.Intake(STRAY, self._pick([color, None]), color), do.Withdraw(STRAY))
        return self._extra(do.Triage(color=color, area=self._pick(AREAS)), do.Withdraw(f"u:@{self._before}.00001"))

    def _new_tag(self):
        is_new = isinstance(self._action, do.Intake) and not self._victims.find(self._action.tag)
        joined = any(
            isinstance(each, do.JoinVictims) and _names(each, getattr(self._action, "tag", ""))
            for each in self._later.values()
        )
        return self._action.tag if is_new and not joined else None

    def wrong_tag(self):
        if not (tag := self._new_tag()):
            return None
        steps = {self._minute: self._action, **self._later}
        return Slip({n: _with_tag(action, tag, STRAY) for n, action in steps.items()}, do.Retag(STRAY, tag))

    def wrong_tag_at_transport(self):
        """One victim becomes two records, and claims a second ribbon."""
        tag = self._action.victims[0].tag if isinstance(self._action, do.Depart) else None
        if not tag or any(_names(each, tag) for each in self._later.values()):
            return None
        return Slip({self._minute: _with_tag(self._action, tag, STRAY)}, do.JoinVictims((tag, STRAY)))

    def joined_only_at_the_end(self):
        joins = [n for n, each in self._steps.items() if isinstance(each, do.JoinVictims)]
        minute = self._pick(joins or [None])
        return minute and Slip({minute: do.AddNote("Nobody notices")}, self._steps[minute])

    def joined_by_mistake(self):
        one = self._pick([each.tag for each in self._victims if each.tag] or [None])
        other = self._waiting(but=one)
        steps = [each for each in self._steps.values() if isinstance(each, do.JoinVictims)]
        if not other or any(_names(each, tag) for each in steps for tag in (one, other)):
            return None
        return self._extra(
            do.JoinVictims(self._pick([(one, other), (other, one)])), self._pick([do.SplitVictims(one), None])
        )

    def on_the_wrong_card(self):
        action = self._action
        tag = getattr(action, "tag", None)
        is_on_a_card = tag and tag.isdecimal() and not isinstance(action, do.Intake) and getattr(action, "on", True)
        if not is_on_a_card or not (other := self._waiting(but=tag)):
            return None
        return Slip({self._minute: _with_tag(action, tag, other)}, do.Reassign(f"@{self._minute}", other, tag))

    def never_left(self):
        if not (tag := self._never_leaves()):
            return None
        return self._extra(self._pick([do.Release(tag), self._departure(tag)]), do.MoveBack(tag, "treatment"))

    def never_moved(self):
        color = self._pick([each.color for each in self._victims if each.is_plain] or [None])
        wrong = do.Intake(ribbon=color)
        return color and self._extra(wrong, do.MoveBack(f"u:@{self._before}.00001", "site"))

    def sent_on_two_units(self):
        """Another tablet logs them on the wrong unit, and never hears of the right one."""
        tag = self._action.victims[0].tag if isinstance(self._action, do.Depart) else None
        if not tag or any(_names(each, tag) or _names(each, f"@{self._minute}") for each in self._later.values()):
            return None
        return self._extra(self._departure(tag), do.ResolveTrip(tag, f"@{self._minute}"))._replace(unaware=True)

    def described_as_two_people(self):
        if not isinstance(action := self._action, do.DescribeVictim) or not isinstance(action.name, str):
            return None
        known = action.tag.isdecimal() and self._victims.find(action.tag)
        if not known or known.name or any(_names(each, action.name) for each in self._later.values()):
            return None
        wrong, correction = do.DescribeVictim(action.tag, name="Wrong Name"), do.ResolveIdentity(action.tag, 1, False)
        return self._extra(wrong, correction)._replace(unaware=True)

    def trip_that_never_was(self):
        color = self._pick([each.color for each in self._victims if each.is_plain] or [None])
        victims = filter(None, [self._waiting(), color and do.LoadItem(ribbon=color)])
        wrong = self._departure(*victims)
        return self._extra(wrong, do.CancelTrip(trip=f"@{self._before}")) if wrong.victims else None

    def trip_logged_wrong(self):
        action, trip = self._action, f"@{self._minute}"
        if not isinstance(action, do.Depart):
            return None
        since = {type(each) for each in self._later.values() if _names(each, trip)}
        right = do.CorrectTrip(trip=trip, override="Life at risk")
        slips = [(replace(action, unit="Typo 9", type="bls"), replace(right, new_unit=action.unit, type=action.type))]
        if not since & {do.Divert, do.ChangeUnit}:
            slips.append((replace(action, hospital="Typo General"), replace(right, hospital=action.hospital)))
        if do.ChangeUnit not in since and (tag := self._waiting()) and not _names(action, tag):
            slips.append((replace(action, victims=(*action.victims, tag)), replace(right, remove=(tag,))))
        if len(action.victims) > 1:
            slips.append((replace(action, victims=action.victims[:1]), replace(right, add=action.victims[1:])))
        wrong, correction = self._pick(slips)
        return Slip({self._minute: wrong}, correction)

    def diverted_to_the_wrong_hospital(self):
        action = self._action
        if not isinstance(action, do.Divert) or any(_names(each, action.trip) for each in self._later.values()):
            return None
        wrong = replace(action, hospital="Typo General")
        return Slip({self._minute: wrong}, do.CorrectTrip(hospital=action.hospital, trip=action.trip))


KINDS = [name for name in vars(Slips) if not name.startswith("_")]


def _can_take_off(told, truth, take_off):
    areas = (each.incident.site.area(take_off.area) for each in (told, truth))
    shown, really = (area.count(take_off.color) if area else 0 for area in areas)
    return shown > really and not told.logbooks[0].would_refuse(take_off)


def told_with(slip, story):
    """The story with the slip in it, and its correction. None if the slip is refused, or stops a later entry."""
    steps, told = story.steps, Tablets(len(story.tablets.logbooks))
    try:
        for minute, action in sorted((steps | slip.changed).items()):
            if slip.unaware and minute in slip.changed:
                apart = tablet(told.logbooks[0], "Z")
                apart.clock.at = START + timedelta(minutes=minute)
                apart.do(action)
            elif minute < slip.corrected_at:
                told.enter(minute, action)
    except Refusal:
        return None
    if slip.unaware:
        meet(*told.logbooks, apart)
    if not slip.only_if_over or _can_take_off(told, story.tablets, slip.correction):
        told.enter(slip.corrected_at, slip.correction)
    for minute, action in steps.items():
        if minute > slip.corrected_at:
            told.enter(minute, action)
    return told
