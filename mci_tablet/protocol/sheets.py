"""One definition per FOG sheet and log, read by the screen and by the paper alike."""

from typing import Annotated, Literal

from msgspec import Meta, Struct

from mci_tablet.protocol.terms import Hazard, Vest

# The files in forms/, in the order of the paper kit.
KIT_ORDER = ("first", "1", "2", "worksheet", "3", "4", "4A", "5", "5A", "5B", "5C", "6", "7", "7A", "8", "9")
WORKSHEETS = ("worksheet", "5C")

# The columns that the record can fill. Any other log is printed blank.
LOG_COLUMNS = {
    "4A": ("tag", "color", "sex", "time_in", "name"),
    "5B": ("hospital", "unit", "color", "age_sex", "tag", "name", "injuries", "time_out"),
    "7A": ("unit", "agency", "officer", "type", "arrived", "assigned"),
}

# Signs: what the record can show of a duty. Those that end in a colon take a key after it.
SIGNS = {
    "place:": "that place on the scene is named",
    "position:": "somebody holds that position",
    "notified:": "that party has been told",
    "size-up": "the wind or the special needs are recorded",
    "estimate": "there is an estimate, or a level other than the one that an unknown count opens at",
    "injuries": "an officer has entered the kind of injuries",
    "hostile-level": "the event is hostile, and has been at the level for an unknown count",
    "liaison": "any liaison is named",
    "plan-requested": "every unit of the response plan is requested or has arrived",
    "dispatch-told": "dispatch has heard the present count",
    "ribbons": "a ribbon is counted",
    "triage-team": "a triage team is formed",
    "litter-team": "a litter team is formed",
    "rescue-task-force": "a rescue task force is formed",
    "room-count": "an area's total is entered",
    "areas-clear": "areas are listed, and all are reported clear",
    "swept": "areas are listed, all are reported clear, and every victim has a color",
    "intake": "a victim is logged into Treatment",
    "ready": "a victim is marked ready to go",
    "supplies-asked": "supplies are requested",
    "stock": "stock is counted",
    "all-stock": "every item of the MCI kit is counted",
    "trailer-asked": "a supply trailer is requested",
    "units-asked": "Transport has asked Staging for ambulances or buses",
    "departure": "a unit has left with victims",
    "receipts": "every departure has its transport receipt",
    "capacity": "a hospital's number is entered",
    "all-capacities": "every listed hospital has given a number for each color, or is on divert",
    "calls-passed": "every departure is passed on to Medical Control, and no update is due",
    "exposure-passed": "as calls-passed, and every one of those calls was made after contamination was known",
    "hospitals-warned": "as exposure-passed, and the hospitals themselves were told after contamination was known",
    "unit-logged": "a unit is logged into Staging",
    "decon": "a victim has been through decon",
    "antidote": "an antidote is recorded",
    "clothing": "a clothing bag is recorded",
    "roll-call": "a roll call is complete",
    "reported": "dispatch has had a report",
    "unit-sent": "a unit is at the loading area, or has left with victims",
    "reserve-met": "Staging holds its reserve",
    "trauma-reported": "every trauma alert is reported",
    "documents": "the paperwork is gathered, under Close incident",
    "demobilization": "the demobilization is planned, under Close incident",
}


class Duty(Struct, frozen=True, omit_defaults=True):
    key: str
    order: str  # Short enough to read at a glance.
    detail: str = ""
    section: str = ""
    done_when: tuple[str, ...] = ()  # Signs that must all show for the duty to tick itself.
    evidence: tuple[str, ...] = ()  # Signs that bear on it without proving it. They are shown beside its empty box.
    hazard: Hazard | None = None  # On screen only in such an incident. Paper always has it.


class LogColumn(Struct, frozen=True, omit_defaults=True):
    key: str
    title: str
    width: Annotated[float, Meta(ge=0.5, le=10)] = 1  # Against the other columns.


class Sheet(Struct, frozen=True, omit_defaults=True):
    """A FOG has duties, and a log has columns."""

    kind: Literal["fog", "log", "worksheet"]
    label: str  # As officers say it: "FOG 5A", "Log 5B".
    title: str
    vest: Vest | None = None
    radio: str = ""
    note: str = ""  # Printed above it: whose sheet it is, where the agency's procedure has none of its own.
    hazard: Hazard | None = None  # Every vest gets this sheet in such an incident.
    duties: tuple[Duty, ...] = ()
    columns: tuple[LogColumn, ...] = ()
    extras: tuple[Literal["levels", "evacuation", "kit"], ...] = ()
    back: Literal["response-plan", "triage-methods"] | None = None
