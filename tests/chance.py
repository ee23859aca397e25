"""Seeded random actions of every kind. The pools of names are small, so that actions often meet on one subject."""

import random
from contextlib import suppress
from datetime import timedelta

from mci_tablet.errors import Refusal
from mci_tablet.incident import actions as do
from mci_tablet.incident.doubts.pending import doubts
from mci_tablet.incident.finding.events import Listing
from mci_tablet.protocol.terms import Color
from tests.tablets import meet, tablet, wait

COLORS = [Color.RED, Color.RED, Color.YELLOW, Color.YELLOW, Color.GREEN, Color.BLACK]
AREAS = ["", "Bus", "bus", "Lot"]
UNITS = ["Medic 1", "medic1", "Medic 2", "Air 3", "Patrol 4"]
HOSPITALS = ["Harbor", "Northside", "northside", "St. Anne"]
NAMES = ["Alex Sample", "Pat Example", "Sam Madeup"]  # Also used wherever free text could hold a name.


def makers(chance, incident):
    """For each kind of action, how often it comes up, and a function that makes one."""
    pick = chance.choice

    def maybe(value, odds=0.5):
        return value if chance.random() < odds else None

    def coin():
        return chance.random() < 0.5

    def few():
        return chance.randrange(5)

    def color():
        return pick(COLORS)

    def tag():
        return str(chance.randrange(12))

    def victim(holds=lambda victim: True):
        return pick([each.key for each in incident.victims if holds(each)] or [tag()])

    def trip():
        return {"trip": pick([each.id for each in incident.trips.including_cancelled] or ["none"])}

    def aboard():
        untagged = do.LoadItem(None, maybe(color()), maybe(color(), 0.2), chance.randint(1, 2))
        return pick([victim(), untagged, do.LoadItem(tag(), maybe(color()), maybe(color(), 0.2))])

    def ribbons():
        number = {pick(["count", "total"]): few()}
        return do.CountRibbons(color(), area=pick(AREAS), moved=pick([0, 0, 0, 1]), **number)

    def triage():
        by_method = {"method": "start", "findings": {"walks": coin(), "rate": 40}}
        how = pick([{"color": color()}, {"color": color()}, by_method])
        return do.Triage(pick([None, None, tag(), victim()]), maybe(color()), area=pick(AREAS), **how)

    def details():
        known = {"name": pick(NAMES), "age": pick([4, 60]), "sex": pick("MF"), "where": pick(NAMES), "bag": "7"}
        flags = {name: coin() for name in ("trapped", "ready", "trauma_alert", "contaminated")}
        return do.DescribeVictim(victim(), **dict(chance.sample([*known.items(), *flags.items()], 3)))

    def depart():
        load = tuple(aboard() for _ in range(chance.randint(1, 3)))
        earlier = pick([None, None, "changed-units", "mistake"])
        return do.Depart(
            pick(UNITS), load, maybe(pick(HOSPITALS), 0.8), coin(), maybe(pick(NAMES), 0.8), earlier_trip=earlier
        )

    def correct_trip():
        chosen = trip()
        found = incident.trips.get(chosen["trip"])
        remove = tuple(p.victim.key for p in (found.passengers if found else ()) if coin())
        new = {"new_unit": maybe(pick(UNITS)), "hospital": maybe(pick(HOSPITALS))}
        add = (aboard(),) if coin() else ()
        return do.CorrectTrip(**chosen, **new, add=add, remove=remove, override="Life at risk")

    def settle_trip():
        found = incident.victims.get(key := victim(lambda each: each.rival_trips))
        return do.ResolveTrip(key, pick([None, *(found.rival_trips if found else ())]))

    def settle_doubt():
        if not (pending := doubts(incident)):
            return do.SettleDoubt("keep")
        doubt = pick(pending)
        return do.SettleDoubt(pick(doubt.options).key, doubt.key)

    def reassign():
        found = incident.victims.get(key := victim(lambda each: each.history))
        return do.Reassign(pick(found.history).stamp.id if found and found.history else "none", key, tag())

    def person(*listings):
        return pick([each.key for listing in listings for each in incident.people.listed(listing)] or ["Nobody"])

    def asked_for():
        return do.AskFor(pick(NAMES), maybe(pick([4, 60])), maybe(pick("MF")), maybe("red top, glasses"))

    def answer_match():
        other = pick([None, victim(), person(Listing.WALK_IN, Listing.UNINJURED)])
        return do.AnswerMatch(person(Listing.ASKED_FOR, Listing.WALK_IN), other, coin(), coin(), not other and coin())

    def duty():
        return do.TickDuty("1", pick(incident.profile.sheets["1"].duties).key, coin())

    return [
        (8, ribbons),
        (10, triage),
        (10, lambda: do.Intake(maybe(tag(), 0.8), maybe(color(), 0.7), maybe(color(), 0.2), maybe(victim(), 0.3))),
        (1, lambda: do.Intake(victim(lambda each: not each.on_scene), back=maybe(coin()))),
        (8, details),
        (7, depart),
        (8, do.Undo),
        (3, lambda: do.Strike(pick(incident.timeline).id)),
        (3, lambda: do.JoinVictims((victim(), victim()), pick([None, None, "back", "gone"]))),
        (2, lambda: do.SplitVictims(victim(lambda each: len(each.keys) > 1))),
        (2, lambda: do.Retag(victim(), tag())),
        (2, lambda: do.Withdraw(victim())),
        (2, lambda: do.MoveBack(victim(), pick(["site", "treatment"]))),
        (2, lambda: do.Release(victim(), pick(NAMES))),
        (2, correct_trip),
        (2, lambda: do.CancelTrip(**trip())),
        (2, lambda: do.StageUnit(pick(UNITS), pick(["als", "bls", "air"]), officer=pick(NAMES))),
        (1, settle_trip),
        (1, asked_for),
        (2, answer_match),
        (1, lambda: do.CountWalkIns(pick(HOSPITALS), color(), name=pick(NAMES), counted=coin())),
        (3, settle_doubt),
        (2, lambda: do.CountArea("", do.Totals(maybe(2 * few()), maybe(2 * few()), black=maybe(few())))),
        (1, lambda: do.TakeOffRibbon(color(), pick(AREAS))),
        (1, lambda: do.AlreadyCounted(victim(lambda each: each.counted), maybe(color()))),
        (1, reassign),
        (1, lambda: do.ResolveIdentity(victim(lambda each: each.rival_people), chance.randrange(2), coin())),
        (1, lambda: do.CountArea(pick(AREAS[1:]), do.Totals(few(), few()))),
        (1, lambda: do.SetTourniquet(victim(), on=chance.random() < 0.7)),
        (1, lambda: do.Divert(pick(HOSPITALS), **trip())),
        (1, lambda: do.Arrive(**trip())),
        (0.5, lambda: do.KeyTreatmentRow(tag=maybe(tag()), color=color(), name=pick(NAMES))),
        (0.5, lambda: do.KeyTransportRow(pick(UNITS), pick(HOSPITALS), tag=maybe(tag()), color=color(), age=30)),
        (1, lambda: do.ChangeUnit(pick(UNITS), hospital=maybe(pick(HOSPITALS)), **trip())),
        (1, lambda: do.SetCapacity(pick(HOSPITALS), few(), more=True)),
        (1, lambda: do.StageUnit(pick(UNITS), agency=pick(["City", "County"]))),
        (1, lambda: do.SetCapacity(pick(HOSPITALS), few(), status=maybe("divert", 0.2), source=pick(NAMES))),
        (1, lambda: do.ListHospital(pick(HOSPITALS), 5 * few(), ("helipad",), listed=chance.random() < 0.8)),
        (1, lambda: do.CorrectClock(pick(incident.timeline).writer, pick([0, 600, -600]))),
        *(
            (0.4, make)
            for make in (
                duty,
                do.AcceptUncounted,
                do.Acknowledge,
                do.AllClear,
                do.CallEmergency,
                do.CallRoll,
                do.CloseIncident,
                do.ReopenIncident,
                do.ReportCount,
                do.RequestUnits,
                lambda: do.AnswerRoll(pick(UNITS)),
                lambda: do.MakeRequest(pick(["supplies", "units", "trailer"]), "als"),
                lambda: do.RecordVitals(victim(), maybe(90)),
                lambda: do.AssignUnit(pick(UNITS), "Triage"),
                lambda: do.CollectReceipt(**trip()),
                lambda: do.CountStock("als", few(), coin()),
                lambda: do.CountUninjured(few(), pick(AREAS)),
                lambda: do.CountWalkIns(pick(HOSPITALS), color()),
                lambda: do.Decon(victim()),
                lambda: do.SecondWearer(tag(), maybe(color())),
                lambda: do.AddResponder(color()),
                lambda: do.RecordDeath(victim()),
                lambda: do.Demobilize(pick(UNITS)),
                lambda: do.DescribeUnit(pick(UNITS), separate=coin()),
                lambda: do.UpdateRequest(pick(["sent", "delivered", "cancelled"]), "als"),
                lambda: do.FormTeam(pick(["triage", "rtf"]), members=pick(NAMES), active=chance.random() < 0.8),
                lambda: do.GiveAntidote(victim(), "Atropine", "2 mg"),
                lambda: do.HoldPosition(pick(["command", "triage", "Chaplain"]), pick(NAMES)),
                lambda: do.MarkArea(pick(AREAS[1:]), pick(["searching", "clear"])),
                lambda: do.AddNote(pick(NAMES)),
                lambda: do.Notify("hospitals", coin()),
                lambda: do.PassOn(**trip()),
                lambda: do.ReportTrauma(victim()),
                lambda: do.SetLevel(maybe(chance.randint(1, 5))),
                lambda: do.SizeUp(wind="NE", hazards=pick([(), ("contamination",), ("hostile",)])),
                lambda: do.TickClosing("hot-wash"),
                lambda: do.Unite("another"),
                lambda: do.AddSecondTag(victim(), f"w{tag()}"),
                lambda: do.RecordHandoff({victim(): tag()}),
                lambda: do.AskForAll((asked_for(), asked_for())),
                lambda: do.NameUninjured(pick(NAMES), area=pick(AREAS)),
                lambda: do.ChangePerson(person(*Listing), pick(NAMES), removed=chance.random() < 0.2),
                do.SetMap,
                do.RemoveMap,
                lambda: do.PlacePin("Gate", chance.random(), 0.5),
                lambda: do.RemovePin("Gate"),
                lambda: do.FromPlan((do.AddNote("Plan"), do.StageUnit(pick(UNITS)))),
                lambda: do.SetAnswerKey((do.KeyCard(tag(), color()),)),
            )
        ),
    ]


def random_action(chance, incident):
    weights, make = zip(*makers(chance, incident), strict=True)
    return chance.choices(make, weights)[0]()


def act(chance, logbook, choose=random_action, late=0.08):
    """Do one random action, now and then a back-dated one. Returns its entry, or None if a rule refused it."""
    wait(logbook, chance.choice([0, 0, 1, 3]))
    logbook.vest = chance.choice(["", "command", "triage"])
    if chance.random() < late:
        logbook.happened = logbook.clock.wall() - timedelta(minutes=chance.randrange(20))
    try:
        return logbook.do(choose(chance, logbook.incident))
    except Refusal:
        return None
    finally:
        logbook.happened = None


def busy_day(seed, tablets=1, steps=120, united=False, act=act):
    """Yields the tablets and the one that just changed. They work apart, and now and then hear part of another's.

    With `united`, the last tablet opens an incident of its own, and unites it with the others' halfway through.
    """
    chance, first = random.Random(seed), tablet()
    first.writer = "A"  # A launch's own is random, and breaks ties in the order.
    first.do(do.OpenIncident(name="Chance", drill=True, estimate=18))
    logbooks = [first, *(tablet(first, name) for name in "BCDEFGH"[: tablets - 1])]
    for logbook in logbooks[1:]:
        logbook.writer = logbook.tablet
        wait(logbook, chance.choice([-30, 0, 30]))
    if united:
        second = logbooks[-1] = tablet(name="Z")
        second.writer = "Z"
        second.do(do.OpenIncident(name="The other end", drill=True))
    for step in range(steps):
        logbook = chance.choice(logbooks)
        if united and step == steps // 2:
            second.do(do.Unite(first.incident.id))
            meet(*logbooks)
        if tablets > 1 and chance.random() < 0.15:
            share = chance.choice([0.5, 1, 1])
            with suppress(Refusal):  # Until they are united.
                logbook.receive(r for r in chance.choice(logbooks).store.records() if chance.random() < share)
        else:
            act(chance, logbook)
        yield logbooks, logbook
