"""What to enter for one row of a paper log, given all that the tablet already has. Sheets can come in any order."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from functools import partial
from typing import Any, NamedTuple

from mci_tablet.errors import Refusal
from mci_tablet.incident import actions as do
from mci_tablet.incident import events as ev
from mci_tablet.incident.from_paper.actions import missing_facts
from mci_tablet.incident.hospitals.state import Hospital
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.state import Incident
from mci_tablet.incident.transport.boarding import MOST_ABOARD, EarlierTrip
from mci_tablet.incident.transport.trip import Trip
from mci_tablet.incident.victims.facts import FACTS
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color, Place

DEMOBILIZED = "Demobilized"  # Written on Log 7A in place of a task.
_SAME_MOMENT = timedelta(minutes=3)  # A time on paper and one on the tablet this close may be of the same thing.
_SECOND = timedelta(seconds=1)


@dataclass
class PaperRow:
    """The columns of all the sheets. Each sheet fills its own."""

    at: datetime
    tag: str = ""
    color: Color | None = None
    name: str = ""
    age: int | None = None
    sex: str = ""
    count: int = 1
    unit: str = ""
    hospital: str = ""
    kind: str = ""
    officer: str = ""
    agency: str = ""
    assigned: datetime | None = None
    task: str = ""
    beds: Mapping[Color, int] = field(default_factory=dict)
    more: bool = False  # The beds are on top of those that were in use at the time.


class Step(NamedTuple):
    at: datetime
    action: do.Action


class RowEntries(NamedTuple):
    steps: list[Step]
    already: str = ""  # What the tablet had of this row, in words.


class RowQuestion(NamedTuple):
    """Only the officer can tell what the row means."""

    text: str
    detail: str
    answers: dict[str, Callable[[], "RowEntries | RowQuestion"]]
    hints: Mapping[str, str] = {}  # What each answer means, where its words do not say.


RowPlan = RowEntries | RowQuestion


def treatment_row(incident: Incident, row: PaperRow) -> RowPlan:
    return _for_its_wearer(incident, row, partial(_treatment_row, incident))


def _treatment_row(incident: Incident, row: PaperRow) -> RowPlan:
    def admit(tag: str) -> RowEntries:
        action = do.KeyTreatmentRow(tag=tag or None, color=row.color, name=row.name, sex=row.sex)
        return RowEntries([Step(row.at, action)])

    if victim := incident.victims.find(row.tag) if row.tag else None:
        if not (came := _same_stay(victim, row.at)):
            return admit(row.tag)
        words = f"{victim.label} came in at {came.time}"
        if _about(came, row.at):
            return _already(row, victim, words)
        second = incident.victims.second_wearer(row.tag)
        return _same_person(words, partial(_already, row, victim, words), partial(admit, second))
    for other in _untagged(incident, row.color):
        if other.admitted and _about(other.admitted, row.at):
            words = f"a {other.first_color} with no tag came in at {other.admitted.time}"
            return _same_person(words, partial(_already, row, other, words), partial(admit, row.tag))
        if (
            not row.tag
            and not other.admitted
            and (trip := incident.trips.get(other.trip))
            and trip.departed.when > row.at
        ):
            words = f"a {other.first_color} with no tag left on {trip.unit} at {trip.departed.time}"
            return _same_person(words, partial(admit, other.key), partial(admit, ""))
    return admit(row.tag)


def transport_row(incident: Incident, row: PaperRow, now: datetime) -> RowPlan:
    if row.tag and row.count != 1:
        raise Refusal('A tag is one victim. Clear "How many", or the tag.')
    if row.age is not None and row.age > (oldest := FACTS["age"].limits[1]):
        raise Refusal(f"An age is at most {oldest}.")
    if not 1 <= row.count <= MOST_ABOARD:
        raise Refusal(f'"How many" must be from 1 to {MOST_ABOARD}.')
    # Paper has no seconds. Within one minute, victims and units come in before they leave.
    at = min(row.at.replace(second=59), now)
    return _for_its_wearer(incident, row, lambda theirs: _KeyedTransportRow(incident, theirs, at).plan())


def staging_row(incident: Incident, row: PaperRow) -> RowPlan:
    if row.assigned and row.assigned < row.at:
        raise Refusal("It cannot have been assigned before it arrived. The row is not saved yet.")
    arrival = do.StageUnit(row.unit, row.kind or None, row.agency or None, row.officer or None)
    unit = arrival.known_unit(incident)
    visit = next((visit for visit in unit.visits if _about(visit.arrived, row.at)), None) if unit else None
    if not unit or not visit:
        return RowEntries([Step(row.at, arrival), *_assignment(row)])
    lacking = do.DescribeUnit(
        unit.name,
        type=arrival.type if unit.type == "other" != row.kind else None,
        agency=None if unit.agency else arrival.agency,
        officer=None if unit.officer else arrival.officer,
    )
    steps = [] if lacking == do.DescribeUnit(unit.name) else [Step(row.at, lacking)]
    return RowEntries(
        steps + ([] if visit.assigned else _assignment(row)), f"{unit.name} came in at {visit.arrived.time}"
    )


def beds_row(incident: Incident, row: PaperRow) -> RowPlan:
    """Worksheet 5C's hash marks follow from Log 5B."""
    if not row.beds:
        raise Refusal("Key how many it can take of at least one color.")
    hospital = incident.hospitals.get(row.hospital)
    if hospital and _has_beds(incident, hospital, row):
        return RowEntries([], f"{hospital.name} has these numbers")
    numbers: dict[Any, Any] = dict(row.beds)
    return RowEntries([Step(row.at, do.SetCapacity(row.hospital, **numbers, more=row.more))])


def _has_beds(incident: Incident, hospital: Hospital, row: PaperRow) -> bool:
    if not row.more:
        return all(hospital.can_take(color) == number for color, number in row.beds.items())
    return any(
        isinstance(each.event, ev.CapacityHeard) and each.event.more == row.beds and _about(each.stamp, row.at)
        for each in incident.hospitals.ledger.of(ev.name_key(hospital.name))
    )


class _KeyedTransportRow:
    def __init__(self, incident: Incident, row: PaperRow, at: datetime) -> None:
        self._incident, self._row, self._at = incident, row, at
        units = incident.units.with_call_sign(row.unit) or filter(None, [incident.units.get(row.unit)])
        self._units_trips = [trip for unit in units for trip in unit.trips]
        close = [trip for trip in self._units_trips if _about(trip.departed, at)]
        self._trip = min(
            close, key=lambda trip: (not self._goes_there(trip), abs(trip.departed.when - at)), default=None
        )

    def plan(self) -> RowPlan:
        row = self._row
        victim = self._incident.victims.find(row.tag) if row.tag else None
        trips = [self._incident.trips.get(boarding.trip) for boarding in (victim.boardings if victim else ())]
        their_trips = [trip for trip in trips if trip]
        if victim and (same := next((trip for trip in their_trips if self._is_this_trip(trip)), None)):
            return _already(row, victim, f"{victim.label} {self._left(same)}")
        if victim and their_trips and victim.place is Place.TRANSPORTED:
            return self._ask_about_other_trip(victim, min(their_trips, key=lambda t: abs(t.departed.when - self._at)))
        passengers = self._trip.passengers if self._trip else []
        if self._trip and (alike := [v for v, color in passengers if not v.tag and color is row.color]):
            words = f"{len(alike)} {row.color} with no tag {self._left(self._trip)}"
            return _same_person(words, partial(self._among, alike, words), self._from_treatment_or_site)
        return self._from_treatment_or_site()

    def _is_this_trip(self, trip: Trip) -> bool:
        return trip is self._trip or (trip in self._units_trips and self._goes_there(trip))

    def _goes_there(self, trip: Trip) -> bool:
        return any(ev.name_key(each.hospital) == ev.name_key(self._row.hospital) for each in trip.route)

    def _left(self, trip: Trip) -> str:
        return f"left on {trip.unit} for {trip.hospital} at {trip.departed.time}"

    def _among(self, alike: list[Victim], words: str) -> RowEntries:
        """For a row whose trip is already logged: match it to that trip's victims, and add any beyond them."""
        more = self._row.count - len(alike)
        entries = _already(self._row, alike[0], words, self._incident.victims.find(self._row.tag or " "))
        return entries._replace(steps=entries.steps + (self._send("", count=more).steps if more > 0 else []))

    def _from_treatment_or_site(self) -> RowPlan:
        row = self._row
        if row.tag and not self._incident.victims.find(row.tag):
            return self._send_new_tag(row.tag)
        send = partial(self._send, row.tag, count=row.count)
        if not row.tag and row.count <= 1:
            for other in _untagged(self._incident, row.color):
                if other.place is Place.TREATMENT and other.admitted and other.admitted.when <= self._at:
                    words = f"a {other.color} with no tag is in Treatment, since {other.admitted.time}"
                    return _same_person(words, partial(self._send, other.key), send)
        return send()

    def _claim_in_words(self, color: Color) -> str:
        victims = self._incident.victims
        if all(ribbon.first.when > self._at for ribbon in victims.at(color, Place.SITE)):
            return "adds a victim, since none had been counted by then"
        return f"leaves {victims.tally[color].site - 1} {color} at the site"

    def _send_new_tag(self, tag: str) -> RowPlan:
        """Log 5B has their color on leaving. To take a ribbon of that color unasked could hide someone at the site."""
        color, victims = self._row.color, self._incident.victims
        if not color or not victims.claimable(color):
            return self._send(tag, ribbon=color)
        colors = [each for each in dict.fromkeys([color, *Color]) if victims.claimable(each)]
        answers: dict[str, Callable[[], RowPlan]] = {
            each.title(): partial(self._send, tag, ribbon=each) for each in colors
        }
        hints = {each.title(): self._claim_in_words(each) for each in colors}
        return RowQuestion(
            f"{tag} is new. Which ribbon did they wear?",
            f"They left as {color}, but may have been counted as another color.",
            answers | {"Not known": partial(self._send, tag)},
            hints | {"Not known": "may add a victim, until their Log 4A row is keyed"},
        )

    def _send(
        self, tag: str, earlier_trip: EarlierTrip | None = None, count: int = 1, ribbon: Color | None = None
    ) -> RowEntries:
        row, trip = self._row, self._trip
        action = do.KeyTransportRow(
            row.unit,
            row.hospital,
            trip=trip.id if trip else None,
            count=count,
            earlier_trip=earlier_trip,
            ribbon=ribbon,
            tag=tag or None,
            color=row.color,
            name=row.name,
            age=row.age,
            sex=row.sex,
        )
        elsewhere = f"{trip.unit} went to {trip.hospital}" if trip and not self._goes_there(trip) else ""
        return RowEntries([Step(self._at, action)], elsewhere)

    def _ask_about_other_trip(self, victim: Victim, other: Trip) -> RowQuestion:
        def changed_units() -> RowEntries:
            if other.departed.when <= self._at:
                return self._send(victim.key, "changed-units")
            # The other trip is the one that took over, so it is told so as of just before it left.
            onward = do.KeyTransportRow(
                other.unit, other.hospital, other.id, earlier_trip="changed-units", tag=victim.key
            )
            return RowEntries([*self._send(victim.key).steps, Step(other.departed.when - _SECOND, onward)])

        def never_on_it() -> RowEntries:
            take_off = Step(self._at, do.CorrectTrip(trip=other.id, remove=(victim.key,)))
            return RowEntries([take_off, *self._send(victim.key).steps])

        answers: dict[str, Callable[[], RowPlan]] = {
            "Changed units": changed_units,
            "Two separate trips": partial(self._send, victim.key),
            f"Was never on {other.unit}": never_on_it,
            "The tablet is right": partial(RowEntries, [], f"{victim.label} {self._left(other)}"),
            "Someone else": partial(self._send_new_tag, self._incident.victims.second_wearer(self._row.tag)),
        }
        hints = {"Someone else": "who wears the same number"}
        question = f"{victim.label} is on another trip. Which is it?"
        return RowQuestion(question, f"They {self._left(other)}.", answers, hints)


def _for_its_wearer(incident: Incident, row: PaperRow, plan: Callable[[PaperRow], RowPlan]) -> RowPlan:
    """Paper has only the number, so where several people wear it, the officer says whose row this is."""
    wearers = incident.victims.may_mean(row.tag) if row.tag else []
    if len(wearers) < 2:
        return plan(row)
    return RowQuestion(
        f"{len(wearers)} people wear {row.tag}. Whose row is this?",
        "",
        {each.label: partial(plan, replace(row, tag=each.key)) for each in wearers},
        {each.label: _known_of(incident, each) for each in wearers},
    )


def _known_of(incident: Incident, victim: Victim) -> str:
    """What the tablet has of them that a row of either log can be held against."""
    trip = incident.trips.get(victim.trip)
    came = f"came in at {victim.admitted.time}" if victim.admitted else ""
    place = "on scene" if victim.on_scene else victim.place
    left = f"left on {trip.unit} for {trip.hospital} at {trip.departed.time}" if trip else place
    return ", ".join(filter(None, (victim.color.title(), victim.age_sex, came, left)))


def _about(stamp: Stamp, at: datetime) -> bool:
    return abs(stamp.when - at) <= _SAME_MOMENT


def _untagged(incident: Incident, color: Color | None) -> Iterable[Victim]:
    """Those of a color who were taken in or sent away with no tag."""
    places = (Place.TREATMENT, Place.RELEASED, Place.TRANSPORTED)
    found = (victim for place in places for victim in incident.victims.at(color or Color.UNKNOWN, place))
    return sorted((victim for victim in found if not victim.tag), key=lambda victim: (victim.first.order, victim.key))


def _same_stay(victim: Victim, at: datetime) -> Stamp | None:
    """Their intake, unless they left between it and this time, which makes the row a second visit."""
    leavings = [logged.stamp.when for logged in victim.history if isinstance(logged.event, ev.Loaded | ev.Released)]
    for logged in victim.history:
        if isinstance(logged.event, ev.Admitted):
            first, last = sorted((logged.stamp.when, at))
            if not any(first < left < last - _SAME_MOMENT for left in leavings):
                return logged.stamp
    return None


def _already(row: PaperRow, victim: Victim, words: str, wearer: Victim | None = None) -> RowEntries:
    """The row adds only what the tablet lacks of this victim. `wearer` is who the tablet has under the row's tag."""
    steps = []
    facts: dict[str, Any] = missing_facts(victim, row.name, row.age, row.sex)
    if facts:
        steps.append(Step(row.at, do.DescribeVictim(victim.key, **facts)))
    if row.tag and not victim.tag:
        steps.append(
            Step(row.at, do.JoinVictims((wearer.key, victim.key)) if wearer else do.Retag(victim.key, row.tag))
        )
    return RowEntries(steps, words)


def _same_person(words: str, same: Callable[[], RowPlan], another: Callable[[], RowPlan]) -> RowQuestion:
    return RowQuestion(
        "Is this row the same person?", f"On the tablet, {words}.", {"The same": same, "Someone else": another}
    )


def _assignment(row: PaperRow) -> list[Step]:
    if not row.assigned:
        return []
    return [
        Step(row.assigned, do.Demobilize(row.unit) if row.task == DEMOBILIZED else do.AssignUnit(row.unit, row.task))
    ]
