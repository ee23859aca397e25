"""Incidents to print."""

from mci_tablet.incident import actions as do
from mci_tablet.incident.transport.actions import LoadItem
from mci_tablet.paper.source import Source
from mci_tablet.protocol.terms import Color
from mci_tablet.settings import Settings
from tests.tablets import START, cached_profile, tablet, wait

RED, YELLOW, GREEN, BLACK = Color.RED, Color.YELLOW, Color.GREEN, Color.BLACK
SETTINGS = Settings(tablet="Tablet 3", agency="Sample County Fire Rescue")


def source(logbook=None, profile="florida", paper="letter"):
    settings = Settings(tablet=SETTINGS.tablet, agency=SETTINGS.agency, paper=paper)
    incident = logbook.incident if logbook else None
    return Source(incident.profile if incident else cached_profile(profile), settings, incident, START)


def record(steps, logbook=None):
    """Actions in order. A number is a wait of that many minutes."""
    logbook = logbook or tablet()
    for step in steps:
        wait(logbook, step) if isinstance(step, int) else logbook.do(step)
    return logbook


def empty(profile="florida"):
    return record([do.OpenIncident(profile=profile)])


def usual(profile="florida"):
    """A bus crash that opens at 14:05. Reds leave at 14:17, 14:21 and 14:29."""
    harbor = do.ListHospital("Harbor Trauma", 12, ("trauma", "helipad"), 5, "555-0100", "1 Harbor Way", "North on 41")
    people = {
        "1041": (RED, "Alex Sample", 54, "M"),
        "1042": (RED, "Nguyễn Thị Mẫu", 31, "F"),
        "1043": (YELLOW, "Blair Example", 66, "M"),
        "1044": (YELLOW, "Casey Muñoz-Sample", 7, "F"),
        "1045": (YELLOW, "Drew Placeholder", 40, "M"),
        "1046": (GREEN, "Emery Invented", 23, "F"),
        "0047": (GREEN, "Finley Madeup", 19, "M"),
    }
    return record(
        [
            do.OpenIncident(
                "I-75 bus crash", "Mile 131, northbound", profile, drill=True, estimate=30, hospitals=(harbor,)
            ),
            do.ListHospital("Northside", 8),
            do.ListHospital("St. Anne", 15, ("cardiac",)),
            do.ListHospital("Lakeview", 20),
            do.HoldPosition("command", "Chief Robin Sample"),
            do.SizeUp(wind="From the west", needs=("extrication",), places={"command_post": "Overpass"}),
            do.SizeUp(places={"staging_area": "Weigh station", "treatment_area": "Median, south end"}),
            1,
            *(do.HoldPosition(key, f"Lt. {key.title()} Example") for key in ("triage", "treatment", "transport")),
            *(do.HoldPosition(key, "Sam Sample") for key in ("staging", "safety", "red-manager", "police-liaison")),
            do.TickDuty("1", "vest"),
            do.TickDuty("5", "vest"),
            do.RequestUnits(),
            do.FormTeam("triage", members="Engine 4 crew", area="Bus"),
            1,
            do.CountRibbons(RED, 3, area="Bus"),
            do.CountRibbons(YELLOW, 6, area="Bus"),
            do.CountRibbons(GREEN, 14, area="Shoulder"),
            do.CountRibbons(BLACK, 1, area="Bus"),
            do.CountUninjured(4, "Shoulder"),
            *(do.StageUnit(f"Medic {n}", "als", "Sample County", f"Officer Example {n}") for n in (7, 12, 15)),
            do.StageUnit("Engine 4", "suppression", "Sample City"),
            do.StageUnit("Bus 9", "bus"),
            3,
            do.ReportCount(),
            do.Notify("hospitals"),
            do.AssignUnit("Engine 4", "litter bearers"),
            do.SetCapacity("Harbor Trauma", 4, 6, 10),
            do.SetCapacity("Northside", 0, 5, 12),
            do.SetCapacity("St. Anne", 1, 4, 8),
            do.SetCapacity("Lakeview", status="divert"),
            *(do.Intake(tag, color) for tag, (color, *_) in people.items()),
            *(do.DescribeVictim(tag, name, age, sex) for tag, (_, name, age, sex) in people.items()),
            2,
            do.SetTourniquet("1041", "left leg"),
            do.GiveAntidote("1041", "Naloxone", "2 mg"),
            do.DescribeVictim("1041", needs=("trauma",), trauma_alert=True),
            do.DescribeVictim("1043", name="Blaire Example"),
            do.MakeRequest("supplies", "Combine dressings", 2, "Red area"),
            do.MarkArea("Bus", "clear", "Triage team 1"),
            5,
            do.Depart("Medic 7", ("1041", "1043"), "Harbor Trauma"),
            do.PassOn(unit="Medic 7"),
            do.Triage("1045", color=RED),
            4,
            do.Depart("Medic 12", ("1042", "1044"), "Lakeview", override="Life at risk"),
            2,
            do.Divert("Northside", unit="Medic 12"),
            do.SetCapacity("Harbor Trauma", 5),
            do.Depart("Bus 9", ("1046", LoadItem(ribbon=GREEN, count=6)), "St. Anne"),
            do.CountWalkIns("St. Anne", GREEN, 2),
            6,
            do.Arrive(unit="Medic 7"),
            do.Depart("Medic 15", ("1045", "0047", LoadItem(ribbon=RED)), "Harbor Trauma"),
            do.CorrectTrip(unit="Medic 15", remove=("0047",)),
            do.Release("0047", "Left with Jordan Secret"),
            do.AddNote("Driver is Pat Secret, born 1970-01-02"),
            18,
            do.StageUnit("Medic 7"),
            do.HoldPosition("command", "Chief Lee Example"),
        ]
    )


def awkward(words, length):
    """Every text that an officer can type is `words`, repeated up to `length` or the most that its field takes."""
    text = (words * length)[:length].strip()
    name, tag = text[:1000], text[:100]
    return record(
        [
            do.OpenIncident(text, text, injuries=text, estimate=6, hazards=("contamination",)),
            do.SizeUp(wind=text, agent=text, needs=(name,), places={"command_post": text}),
            do.HoldPosition("command", text),
            do.HoldPosition(name, text, "command"),
            do.ListHospital(name, 5, phone=text, address=text, directions=text),
            do.SetCapacity(name, 1, 1, 1, source=text),
            do.StageUnit(name, name, text, text),
            do.FormTeam("triage", name, text, text),
            do.CountRibbons(RED, 2, area=text),
            do.Intake(tag, RED, group=text),
            do.DescribeVictim(tag, text, bag=text, where=text),
            do.SetTourniquet(tag, text),
            do.GiveAntidote(tag, name, text),
            do.MakeRequest("supplies", name, to=text),
            do.CountStock(name, 3),
            do.Depart(name, (tag,), name, override=text),
            do.AddNote(text),
        ]
    )
