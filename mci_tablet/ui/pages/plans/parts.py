"""The parts of a plan, and how each of their fields is asked for."""

from collections.abc import Callable
from typing import Literal, NamedTuple

from mci_tablet.planning import plan as model
from mci_tablet.ui.widgets.prompts import Capitals

Kind = Literal["text", "person", "minutes", "flag", "service", "date", "time", "type", "group", "channel"]


class Ask(NamedTuple):
    field: str  # For a service, its name.
    label: str
    kind: Kind = "text"
    capitals: Capitals = "sentence"
    usual: tuple[str, ...] = ()


class Part(NamedTuple):
    """One of the plan's lists. With no `row`, a list of sentences."""

    field: str
    title: str
    one: str
    row: Callable[[str], model.Row] | None = None
    asks: tuple[Ask, ...] = ()


def _name(label: str = "Name") -> Ask:
    return Ask("name", label, capitals="words")


_LOCATION = Ask("location", "Location", capitals="words")
_PARAMEDICS = Ask("paramedics", "Paramedics", "flag")
_PHONE = Ask("phone", "Phone")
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
    Ask("date", "Date", "date"),
    Ask("start", "Starts", "time"),
    Ask("end", "Ends", "time"),
    Ask("weather", "Weather"),
    Ask("situation", "Situation"),
    Ask("prepared_by", "Prepared by", "person"),
    Ask("approved_by", "Approved by", "person"),
)
PLACES = (Ask("staging_area", "Staging area"), Ask("helispot", "Helispot"), Ask("command_post", "Command post"))
PARTS = (
    Part("objectives", "Objectives", "objective"),
    Part("safety", "Safety message", "safety point"),
    Part("positions", "Positions", "position", model.Position, (_name("Position"), Ask("person", "Held by", "person"))),
    Part(
        "groups",
        "Groups",
        "group",
        model.Group,
        (_name(), Ask("leader", "Leader", "person"), Ask("channel", "Radio channel", "channel"), Ask("work", "Work")),
    ),
    Part(
        "units",
        "Ambulances and crews",
        "unit",
        model.Unit,
        (
            _name("Unit"),
            Ask("type", "Type", "type"),
            Ask("group", "Group", "group"),
            Ask("crew", "Crew", capitals="words"),
            Ask("post", "Post", capitals="words"),
            Ask("agency", "Agency", capitals="words"),
            Ask("stretcher", "Stretcher", "flag"),
            _PARAMEDICS,
        ),
    ),
    Part(
        "representatives",
        "Agency representatives",
        "agency",
        model.Representative,
        (_name("Agency"), Ask("person", "Representative", "person"), _PHONE),
    ),
    Part(
        "channels",
        "Radio channels",
        "channel",
        model.Channel,
        (
            _name("Channel"),
            Ask("function", "Function", usual=("Command", "Tactical", "Dispatch", "Air to ground")),
            Ask("users", "Assigned to"),
            Ask("frequency", "Frequency or zone"),
            Ask("remarks", "Remarks"),
        ),
    ),
    Part("stations", "Aid stations", "aid station", model.Station, (_name(), _LOCATION, _PARAMEDICS)),
    Part("egress", "Egress points", "egress point", model.Egress, (_name(), _LOCATION)),
    Part(
        "hospitals",
        "Hospitals",
        "hospital",
        model.Hospital,
        (
            _name(),
            Ask("minutes", "Minutes by ground", "minutes"),
            Ask("air_minutes", "Minutes by air", "minutes"),
            _PHONE,
            Ask("address", "Address", capitals="words"),
            Ask("directions", "Directions"),
            *(Ask(service, label, "service") for service, label in _SERVICES.items()),
        ),
    ),
    Part("procedures", "Medical procedures", "procedure"),
    Part("contingency", "MCI contingency", "step"),
)
