"""Actions that load what was prepared beforehand: a planned event's plan, and a drill's answer key."""

from typing import Annotated, ClassVar

from msgspec import Meta, Struct

from mci_tablet.errors import Refusal
from mci_tablet.incident import events as ev
from mci_tablet.incident.action import Action, ActionContext, Events, FreeText, Tag
from mci_tablet.incident.command.actions import AddNote, HoldPosition, SizeUp
from mci_tablet.incident.hospitals.actions import ListHospital
from mci_tablet.incident.maps.actions import PlacePin, SetMap
from mci_tablet.incident.staging.actions import AssignUnit, DescribeUnit, StageUnit
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.victim import tag_key
from mci_tablet.protocol.terms import Color

PlanStep = AddNote | SizeUp | ListHospital | HoldPosition | StageUnit | DescribeUnit | AssignUnit | SetMap | PlacePin


class FromPlan(Action, frozen=True, tag="from-plan"):
    """Part of a plan, as one entry. Like the opening, it is out of reach of a stray Undo."""

    can_be_undone: ClassVar[bool] = False

    steps: Annotated[tuple[PlanStep, ...], Meta(min_length=1, max_length=2000)]

    def events(self, incident: Incident, context: ActionContext) -> Events:
        return [event for step in self.steps for event in step.events(incident, context)]


class KeyCard(Struct, frozen=True, forbid_unknown_fields=True):
    tag: Tag
    color: Color
    why: FreeText = ""


class SetAnswerKey(Action, frozen=True, tag="answer-key"):
    """The key that this drill is scored against. It replaces any earlier one."""

    can_be_undone: ClassVar[bool] = False

    cards: Annotated[tuple[KeyCard, ...], Meta(min_length=1, max_length=1000)]
    number: FreeText = ""

    def events(self, incident: Incident, context: ActionContext) -> Events:
        if not incident.drill:
            raise Refusal("Only a drill can have an answer key, and this is a real incident.")
        if any(card.color is Color.UNKNOWN for card in self.cards):
            raise Refusal("An answer key needs a triage color for every card.")
        cards = {tag_key(card.tag): (card.color, card.why) for card in self.cards}
        if len(cards) < len(self.cards):
            raise Refusal("Two cards in this answer key have the same tag.")
        yield ev.KeySet(cards, self.number)
