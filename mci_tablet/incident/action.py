"""The base class of actions: checked fields, and a rule that turns them into events or refuses."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Annotated, ClassVar, TypeVar

import msgspec
from msgspec import Meta, Struct

from mci_tablet.errors import Refusal, explain
from mci_tablet.incident.events import Event
from mci_tablet.incident.log.entry import Order
from mci_tablet.incident.site.ribbon import untagged_key
from mci_tablet.incident.state import Incident
from mci_tablet.incident.text import capitalized
from mci_tablet.protocol.profile import Profile

Tag = Annotated[str, Meta(pattern=r"\S", max_length=100)]
Name = Annotated[str, Meta(pattern=r"\S", max_length=1000)]
FreeText = Annotated[str, Meta(max_length=10_000)]
Count = Annotated[int, Meta(ge=0, le=10_000)]
PositiveCount = Annotated[int, Meta(ge=1, le=10_000)]
Minutes = Annotated[int, Meta(ge=0, le=1440)]
Events = Iterable[Event]


@dataclass
class ActionContext:
    """What a rule may know of the entry being written."""

    writer: str
    seq: int
    now: float
    undoable: str  # The id of the entry that Undo would take back, if any.
    profile: Callable[[str], Profile]  # Loads one by its name.
    order: Order  # The place that the entry will take among the others.
    late: bool  # It has a true time of its own, and is judged as of then.
    tablet: str
    device: str
    tags_are_keyed: bool  # As in a script. On screen, a victim may instead have been picked from a list.
    _untagged: int = 0

    @property
    def id(self) -> str:
        return f"{self.writer}.{self.seq}"

    def new_victim(self) -> str:
        self._untagged += 1
        return untagged_key(self.id, f"{self._untagged:05}")


class Action(Struct, frozen=True, tag_field="do", forbid_unknown_fields=True):
    """The tag and fields of each subclass are a script's, and so are public."""

    opens: ClassVar[bool] = False  # Whether it starts an incident.
    can_be_undone: ClassVar[bool] = True
    can_be_late: ClassVar[bool] = True  # A correction must follow what it corrects, so it is never back-dated.

    @classmethod
    def verb(cls) -> str:
        return str(cls.__struct_config__.tag)

    def events(self, incident: Incident, context: ActionContext) -> Events:
        raise NotImplementedError


A = TypeVar("A", bound=Action)


def checked(action: A) -> A:
    """A tap's action gets the same checks as a script's line."""
    try:
        return msgspec.json.decode(msgspec.json.encode(action), type=type(action))
    except msgspec.ValidationError as error:
        raise Refusal(f"Not recorded. {capitalized(explain(error))}.") from error
    except UnicodeError as error:
        raise Refusal("Not recorded. The text holds a broken character.") from error


def tidy(name: str) -> str:
    return " ".join(name.split())


class Correction(Action, frozen=True):
    """An action that puts an earlier entry right."""

    can_be_late: ClassVar[bool] = False
