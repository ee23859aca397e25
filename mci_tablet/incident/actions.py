"""Every action that an officer or a script can take, gathered from the subjects' folders."""

from mci_tablet.incident.action import Action
from mci_tablet.incident.command.actions import (
    Acknowledge,
    AddNote,
    AddResponder,
    AllClear,
    AnswerRoll,
    CallEmergency,
    CallRoll,
    CloseIncident,
    HoldPosition,
    Notify,
    OpenIncident,
    ReopenIncident,
    ReportCount,
    RequestUnits,
    SetLevel,
    SizeUp,
    TickClosing,
    TickDuty,
)
from mci_tablet.incident.command.prepared import FromPlan, KeyCard, SetAnswerKey
from mci_tablet.incident.doubts.pending import SettleDoubt
from mci_tablet.incident.finding.actions import AnswerMatch, AskFor, AskForAll, ChangePerson, NameUninjured
from mci_tablet.incident.from_paper.actions import KeyTransportRow, KeyTreatmentRow
from mci_tablet.incident.handoff.actions import AddSecondTag, RecordHandoff
from mci_tablet.incident.hospitals.actions import CountWalkIns, ListHospital, ReportTrauma, SetCapacity
from mci_tablet.incident.log.actions import CorrectClock, Strike, Undo, Unite
from mci_tablet.incident.maps.actions import PlacePin, RemoveMap, RemovePin, SetMap
from mci_tablet.incident.site.actions import CountUninjured, FormTeam, MarkArea
from mci_tablet.incident.site.counts import (
    AcceptUncounted,
    AlreadyCounted,
    CountArea,
    CountRibbons,
    TakeOffRibbon,
    Totals,
)
from mci_tablet.incident.site.triage import Triage
from mci_tablet.incident.staging.actions import AssignUnit, Demobilize, DescribeUnit, StageUnit
from mci_tablet.incident.supplies.actions import CountStock, MakeRequest, UpdateRequest
from mci_tablet.incident.transport.actions import (
    Arrive,
    CancelTrip,
    ChangeUnit,
    CollectReceipt,
    CorrectTrip,
    Depart,
    Divert,
    PassOn,
)
from mci_tablet.incident.transport.boarding import LoadItem
from mci_tablet.incident.victims.actions import (
    Decon,
    DescribeVictim,
    GiveAntidote,
    Intake,
    RecordDeath,
    RecordVitals,
    Release,
    SecondWearer,
    SetTourniquet,
)
from mci_tablet.incident.victims.corrections import (
    JoinVictims,
    MoveBack,
    Reassign,
    ResolveIdentity,
    ResolveTrip,
    Retag,
    SplitVictims,
    Withdraw,
)

__all__ = [
    "AcceptUncounted",
    "Acknowledge",
    "Action",
    "AddNote",
    "AddResponder",
    "AddSecondTag",
    "AllClear",
    "AlreadyCounted",
    "AnswerMatch",
    "AnswerRoll",
    "Arrive",
    "AskFor",
    "AskForAll",
    "AssignUnit",
    "CallEmergency",
    "CallRoll",
    "CancelTrip",
    "ChangePerson",
    "ChangeUnit",
    "CloseIncident",
    "CollectReceipt",
    "CorrectClock",
    "CorrectTrip",
    "CountArea",
    "CountRibbons",
    "CountStock",
    "CountUninjured",
    "CountWalkIns",
    "Decon",
    "Demobilize",
    "Depart",
    "DescribeUnit",
    "DescribeVictim",
    "Divert",
    "FormTeam",
    "FromPlan",
    "GiveAntidote",
    "HoldPosition",
    "Intake",
    "JoinVictims",
    "KeyCard",
    "KeyTransportRow",
    "KeyTreatmentRow",
    "ListHospital",
    "LoadItem",
    "MakeRequest",
    "MarkArea",
    "MoveBack",
    "NameUninjured",
    "Notify",
    "OpenIncident",
    "PassOn",
    "PlacePin",
    "Reassign",
    "RecordDeath",
    "RecordHandoff",
    "RecordVitals",
    "Release",
    "RemoveMap",
    "RemovePin",
    "ReopenIncident",
    "ReportCount",
    "ReportTrauma",
    "RequestUnits",
    "ResolveIdentity",
    "ResolveTrip",
    "Retag",
    "SecondWearer",
    "SetAnswerKey",
    "SetCapacity",
    "SetLevel",
    "SetMap",
    "SetTourniquet",
    "SettleDoubt",
    "SizeUp",
    "SplitVictims",
    "StageUnit",
    "Strike",
    "TakeOffRibbon",
    "TickClosing",
    "TickDuty",
    "Totals",
    "Triage",
    "Undo",
    "Unite",
    "UpdateRequest",
    "Withdraw",
    "verbs",
]


def verbs(base: type[Action] = Action) -> dict[str, type[Action]]:
    """Every action by its name in a script. Those that only serve as bases keep their class's name as a tag."""
    found = {kind.verb(): kind for kind in base.__subclasses__() if kind.verb().islower()}
    for kind in base.__subclasses__():
        found |= verbs(kind)
    return found
