"""ICS 202, 205, 206 and 208: a plan's objectives, radio channels, medical plan and safety message."""

from mci_tablet.paper.canvas import STRONG, Style
from mci_tablet.paper.document import Paper
from mci_tablet.paper.ics.blocks import FORMS, begin, listed, numbered, prose, signed, yes_no
from mci_tablet.paper.source import Source
from mci_tablet.paper.table import PENCIL, Styled, TableColumn, TableRow, fields, note, table, tick
from mci_tablet.planning.plan import Plan, PlanHospital
from mci_tablet.planning.sections import holder
from mci_tablet.protocol.terms import Service

_OWN_COLUMNS: tuple[Service, ...] = ("trauma", "burn", "helipad")


def draw_objectives(paper: Paper, source: Source, plan: Plan) -> None:
    begin(paper, "ICS 202", plan)
    signed(paper, "8. Approved by (incident commander)", plan.approved_by)
    numbered(paper, "3. Objectives", plan.objectives, 5)
    numbered(paper, "4. Command emphasis: safety", plan.safety, 3)
    prose(paper, "4. Situational awareness: weather", plan.weather, 1)
    _draw_site_safety_plan(paper, 5)
    whole = paper.bound  # Printed by itself, this form cannot know what it will be stapled to.
    attached = [(f"ICS {number} {FORMS[f'ICS {number}'].title}", whole) for number in (203, 204, 205, 206, 208)]
    attached += [("Maps", whole and bool(plan.maps)), ("MCI appendix", whole), ("Other:", False)]
    rows: list[TableRow] = [
        [cell for title, ticked in attached[n : n + 2] for cell in (tick(ticked), title)] for n in range(0, 8, 2)
    ]
    listed(paper, "6. Included in this plan", [TableColumn(width=1), TableColumn(width=9)] * 2, rows)


def draw_channels(paper: Paper, source: Source, plan: Plan) -> None:
    begin(paper, "ICS 205", plan, landscape=True)
    widths = {
        "Zone, channel or frequency": 2.2,
        "Function": 1.7,
        "Channel or talkgroup": 1.7,
        "Assigned to": 2.3,
        "Receive frequency": 1.4,
        "Receive tone or NAC": 1.3,
        "Transmit frequency": 1.4,
        "Transmit tone or NAC": 1.3,
        "Mode": 1.1,
        "Remarks": 2.6,
    }
    rows: list[TableRow] = [
        [
            *(one.frequency, one.function, Styled(one.name, STRONG), one.users),
            *(one.receive, one.receive_tone, one.transmit, one.transmit_tone, one.mode, one.remarks),
        ]
        for one in plan.channels
    ]
    paper.heading("4. Radio channels")
    table(paper, [TableColumn(*each) for each in widths.items()], rows, height=PENCIL, spare=1 if rows else 7)
    prose(paper, "5. Special instructions", "", 2)


def draw_medical(paper: Paper, source: Source, plan: Plan) -> None:
    begin(paper, "ICS 206", plan)
    signed(paper, "8. Approved by (safety officer)", _safety_officer(source, plan))
    paramedics, contact = TableColumn("Paramedics", 1.25, "center"), TableColumn("Contact", 1.8)
    stations: list[TableRow] = [[one.name, one.location, one.contact, yes_no(one.paramedics)] for one in plan.stations]
    columns = [TableColumn("Name", 2.6), TableColumn("Location", 4.7), contact, paramedics]
    listed(paper, "3. Aid stations", columns, stations, 2)
    units: list[TableRow] = [
        [
            [unit.name, note(unit.agency)],
            source.profile.kind_title(unit.type),
            unit.post,
            unit.contact or plan.channel_of(unit),
            yes_no(unit.has("stretcher")),
            yes_no(unit.has("paramedics")),
        ]
        for unit in plan.units
        if unit.has("stretcher") or unit.has("paramedics")
    ]
    columns = [TableColumn("Unit", 2.2), TableColumn("Service", 1.7), TableColumn("Location", 2.3), contact]
    listed(paper, "4. Transportation", [*columns, TableColumn("Stretcher", 1.1, "center"), paramedics], units, 2)
    draw_egress(paper, plan, "4. Transportation: ambulance egress points")
    draw_hospitals(paper, plan, "5. Hospitals")
    numbered(paper, "6. Special medical emergency procedures", plan.procedures, 2)


def draw_egress(paper: Paper, plan: Plan, title: str) -> None:
    points: list[TableRow] = [[one.name, one.location] for one in plan.egress]
    listed(paper, title, [TableColumn("Name", 3), TableColumn("Location", 7.3)], points, 1)


def draw_hospitals(paper: Paper, plan: Plan, title: str) -> None:
    facts = ("Air, min", "Ground, min", "Trauma center", "Burn center", "Helipad")
    columns = [TableColumn("Name", 2.7), TableColumn("Address", 2.9), TableColumn("Contact", 1.6)]
    columns += (TableColumn(fact, 1.05, "center") for fact in facts)
    listed(paper, title, columns, [_hospital_row(hospital) for hospital in plan.hospitals])
    if any(hospital.offers(service) is None for hospital in plan.hospitals for service in _OWN_COLUMNS):
        paper.text("An empty box means not known.")


def _hospital_row(hospital: PlanHospital) -> TableRow:
    def answer(service: Service) -> str:
        words = yes_no(hospital.offers(service))
        if service == "trauma" and hospital.trauma_level and hospital.offers(service) is not False:
            words = f"Level {hospital.trauma_level}"
        return f"{words} (not checked)" if words and service in hospital.unconfirmed else words

    others = ", ".join(service for service in hospital.has if service not in _OWN_COLUMNS)
    return [
        [Styled(hospital.name, STRONG), note(others)],
        [hospital.address, note(hospital.directions)],
        hospital.phone,
        *("" if minutes is None else str(minutes) for minutes in (hospital.air_minutes, hospital.minutes)),
        *map(answer, _OWN_COLUMNS),
    ]


def draw_safety(paper: Paper, source: Source, plan: Plan) -> None:
    begin(paper, "ICS 208", plan)
    numbered(paper, "3. Safety message", plan.safety, 9, Style(13))
    prose(paper, "Weather", plan.weather, 2)
    prose(paper, "Evacuation signal", source.profile.evacuation)
    prose(paper, "Safety officer", _safety_officer(source, plan), 1)
    _draw_site_safety_plan(paper, 4)


def _draw_site_safety_plan(paper: Paper, block: int) -> None:
    paper.y += 8
    fields(paper, (f"{block}. Site safety plan required? Yes or no", ""), ("If so, the approved plan is kept at", ""))


def _safety_officer(source: Source, plan: Plan) -> str:
    position = holder(plan, source.profile, "safety")
    return position.person if position else ""
