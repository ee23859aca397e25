"""The parts of a plan, and how each of their fields is asked for."""

from collections.abc import Callable
from typing import Literal, NamedTuple

from mci_tablet.planning import plan as model
from mci_tablet.ui.widgets.prompts import Capitals

FieldKind = Literal[
    "text", "person", "minutes", "count", "section", "flag", "service", "date", "time", "type", "group", "channel"
]


class PlanField(NamedTuple):
    field: str  # For a service, its name.
    label: str
    kind: FieldKind = "text"
    capitals: Capitals = "sentence"
    usual: tuple[str, ...] = ()


class PlanPart(NamedTuple):
    """One of the plan's lists. With no `row`, a list of sentences."""

    field: str
    title: str
    one: str
    row: Callable[[str], model.PlanRow] | None = None
    fields: tuple[PlanField, ...] = ()


def _name(label: str = "Name") -> PlanField:
    return PlanField("name", label, capitals="words")


_LOCATION = PlanField("location", "Location", capitals="words")
_PARAMEDICS = PlanField("paramedics", "Paramedics", "flag")
_PHONE = PlanField("phone", "Phone")
_CONTACT = PlanField("contact", "Phone or radio")
_SERVICES = {
    "helipad": "Helipad",
    "burn": "Burn center",
    "trauma": "Trauma center",
    "pediatric": "Pediatric",
    "cardiac": "Cardiac",
    "children-only": "Children only",
}

EVENT = (
    _name(),
    _LOCATION,
    PlanField("date", "Date", "date"),
    PlanField("start", "Starts", "time"),
    PlanField("end", "Ends", "time"),
    PlanField("weather", "Weather"),
    PlanField("situation", "Situation"),
    PlanField("prepared_by", "Prepared by", "person"),
    PlanField("approved_by", "Approved by", "person"),
)
PLACES = (
    PlanField("staging_area", "Staging area"),
    PlanField("helispot", "Helispot"),
    PlanField("command_post", "Command post"),
)
PARTS = (
    PlanPart("objectives", "Objectives", "objective"),
    PlanPart("safety", "Safety message", "safety point"),
    PlanPart(
        "positions",
        "Positions",
        "position",
        model.PlanPosition,
        (
            _name("Position"),
            PlanField("person", "Held by", "person"),
            _CONTACT,
            PlanField("section", "ICS section", "section"),
        ),
    ),
    PlanPart(
        "groups",
        "Groups",
        "group",
        model.PlanGroup,
        (
            _name(),
            PlanField("leader", "Leader", "person"),
            PlanField("channel", "Radio channel", "channel"),
            PlanField("work", "Work"),
            _CONTACT._replace(label="Leader's phone"),
        ),
    ),
    PlanPart(
        "units",
        "Ambulances and crews",
        "unit",
        model.PlanUnit,
        (
            _name("Unit"),
            PlanField("type", "Type", "type"),
            PlanField("group", "Group", "group"),
            PlanField("crew", "Crew", capitals="words"),
            PlanField("persons", "Persons", "count"),
            _CONTACT,
            PlanField("post", "Post", capitals="words"),
            PlanField("agency", "Agency", capitals="words"),
            PlanField("stretcher", "Stretcher", "flag"),
            _PARAMEDICS,
        ),
    ),
    PlanPart(
        "representatives",
        "Agency representatives",
        "agency",
        model.Representative,
        (_name("Agency"), PlanField("person", "Representative", "person"), _PHONE),
    ),
    PlanPart(
        "channels",
        "Radio channels",
        "channel",
        model.RadioChannel,
        (
            _name("Channel"),
            PlanField("function", "Function", usual=("Command", "Tactical", "Dispatch", "Air to ground")),
            PlanField("users", "Assigned to"),
            PlanField("frequency", "Frequency or zone"),
            PlanField("remarks", "Remarks"),
            PlanField("receive", "Receive frequency"),
            PlanField("receive_tone", "Receive tone or NAC"),
            PlanField("transmit", "Transmit frequency"),
            PlanField("transmit_tone", "Transmit tone or NAC"),
            PlanField("mode", "Mode", usual=("Analog", "Digital", "Mixed")),
        ),
    ),
    PlanPart("stations", "Aid stations", "aid station", model.AidStation, (_name(), _LOCATION, _CONTACT, _PARAMEDICS)),
    PlanPart("egress", "Egress points", "egress point", model.EgressPoint, (_name(), _LOCATION)),
    PlanPart(
        "hospitals",
        "Hospitals",
        "hospital",
        model.PlanHospital,
        (
            _name(),
            PlanField("minutes", "Minutes by ground", "minutes"),
            PlanField("air_minutes", "Minutes by air", "minutes"),
            _PHONE,
            PlanField("address", "Address", capitals="words"),
            PlanField("directions", "Directions"),
            *(PlanField(service, label, "service") for service, label in _SERVICES.items()),
            PlanField("trauma_level", "Trauma level", usual=("I", "II", "III", "IV")),
        ),
    ),
    PlanPart("procedures", "Medical procedures", "procedure"),
    PlanPart("contingency", "MCI contingency", "step"),
)
