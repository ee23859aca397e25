"""A row of Log 4A or Log 5B as one entry, so that one Undo takes back the whole row."""

from collections.abc import Iterable

from mci_tablet.errors import Refusal
from mci_tablet.incident import events as ev
from mci_tablet.incident.action import Action, ActionContext, Events, FreeText, Name, PositiveCount, Tag
from mci_tablet.incident.state import Incident
from mci_tablet.incident.transport import boarding
from mci_tablet.incident.transport.actions import ALREADY_LEFT, SECOND_TRANSFER, Depart
from mci_tablet.incident.transport.boarding import EarlierTrip, LoadItem
from mci_tablet.incident.victims.actions import Intake
from mci_tablet.incident.victims.facts import FACTS
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color


def missing_facts(victim: Victim | None, name: str, age: int | None, sex: str) -> dict[str, object]:
    """What the paper has and the tablet lacks. Paper never overwrites what the tablet knows."""
    on_paper = {"name": name.strip(), "age": age, "sex": FACTS["sex"].clean(sex)}
    given = {key: value for key, value in on_paper.items() if value != FACTS[key].unknown}
    return {key: value for key, value in given.items() if not victim or getattr(victim, key) == FACTS[key].unknown}


class _VictimRow(Action, frozen=True, kw_only=True):
    tag: Tag | None = None
    color: Color | None = None
    name: FreeText = ""
    age: int | None = None
    sex: str = ""

    def __post_init__(self) -> None:
        least, most = FACTS["age"].limits
        if self.age is not None and not least <= self.age <= most:
            raise ValueError(f"age must be from {least} to {most}")
        FACTS["sex"].clean(self.sex)

    def _descriptions(self, incident: Incident, keys: Iterable[str]) -> Events:
        for key in keys:
            if facts := missing_facts(incident.victims.get(key), self.name, self.age, self.sex):
                yield ev.Described(key, facts)


class KeyTreatmentRow(_VictimRow, frozen=True, tag="row-4a"):
    def events(self, incident: Incident, context: ActionContext) -> Events:
        known = incident.victims.find(self.tag) if self.tag else None
        then = incident.victims.as_of(known, context.order) if known else None
        new_color = self.color if known and (not then or then.color is not self.color) else None
        events = list(Intake(self.tag, ribbon=self.color, color=new_color).events(incident, context))
        return [*self._descriptions(incident, _keys(events, ev.Admitted)), *events]


class KeyTransportRow(_VictimRow, frozen=True, tag="row-5b"):
    """The unit has left, so whatever spoke against that needs no further reason."""

    unit: Name
    hospital: Name
    trip: str | None = None  # The one that an earlier row began.
    count: PositiveCount = 1
    earlier_trip: EarlierTrip | None = None
    ribbon: Color | None = None  # The one that a new tag replaced. The log has only their color on leaving.

    def __post_init__(self) -> None:
        super().__post_init__()
        boarding.check_size([LoadItem(self.tag, count=self.count)])

    def events(self, incident: Incident, context: ActionContext) -> Events:
        # A tag's color is set, so that it stands if Log 4A is keyed later with an earlier one.
        item = (
            LoadItem(self.tag, self.ribbon, self.color) if self.tag else LoadItem(ribbon=self.color, count=self.count)
        )
        load = boarding.identify_load(incident, context, [item])
        if not self.trip:
            reason = SECOND_TRANSFER if boarding.current_trip(incident, load[0].known) else ALREADY_LEFT
            departure = Depart(self.unit, (item,), self.hospital, override=reason, earlier_trip=self.earlier_trip)
            events = list(departure.events(incident, context))
        elif incident.trips.get(self.trip):
            events = list(boarding.board(incident, context, load, self.trip, earlier_trip=self.earlier_trip))
        else:
            raise Refusal("That trip is not in the log.")
        return [*events, *self._descriptions(incident, _keys(events, ev.Loaded))]


def _keys(events: Iterable[ev.Event], kind: type[ev.VictimEvent]) -> list[str]:
    return [event.victim for event in events if isinstance(event, kind)]
