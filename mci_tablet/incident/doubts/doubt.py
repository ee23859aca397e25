"""`Doubt`: a question for an officer, with its answers. While one is open, the count errs toward one too many."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from mci_tablet.incident.action import ActionContext
from mci_tablet.incident.events import Event
from mci_tablet.protocol.terms import Color


class Option(NamedTuple):
    """One answer to a doubt."""

    key: str  # What a script gives as its `answer`.
    label: str
    effect: str  # What choosing it does to the count, if anything.
    events: Callable[[ActionContext], Iterable[Event]]


class Doubt(NamedTuple):
    key: str
    question: str
    background: str  # What the record shows, and what is counted meanwhile.
    options: tuple[Option, ...]
    victim: str = ""  # The key of the victim that it is about, if it is about one.
    color: Color | None = None  # It can also be settled by picking a victim of this color, and correcting them.
