"""The people who are not in the tally, and what officers have said about who they are."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from msgspec import UNSET
from msgspec.structs import asdict

from mci_tablet.incident.finding.events import Listing, MatchAnswered, PersonChanged, PersonEvent, PersonListed
from mci_tablet.incident.log.entry import Stamp
from mci_tablet.incident.log.ledger import Ledger, Logged
from mci_tablet.incident.log.sorted_index import SortedIndex
from mci_tablet.incident.text import sex_and_age
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Color


@dataclass(slots=True, eq=False)
class Person:
    """Someone asked for, a named walk-in, or someone uninjured who gave a name."""

    key: str
    listing: Listing
    first: Stamp
    number: int  # Their place in that entry, since a whole list comes in as one.
    name: str = ""
    age: float | None = None
    sex: str = ""
    looks: str = ""
    asker: str = ""
    phone: str = ""
    place: str = ""
    color: Color | None = None
    private: bool = False
    elsewhere: str = ""  # How someone asked for was accounted for, away from this incident.
    removed: bool = False
    answers: Sequence[Logged[MatchAnswered]] = ()  # Those that no later answer has replaced.

    @property
    def keys(self) -> tuple[str, ...]:
        return (self.key,)

    @property
    def label(self) -> str:
        return self.name or "Someone with no name"

    @property
    def age_sex(self) -> str:
        return sex_and_age(self.sex, self.age)

    @property
    def confirmed_as(self) -> list[str]:
        """The keys of those whom an officer has said this person is, and no other has said that they are not."""
        denied = {answer.event.other for answer in self.answers if not answer.event.same}
        return list(dict.fromkeys(answer.event.other for answer in self.answers if answer.event.other not in denied))


Someone = Victim | Person


def in_order_listed(someone: Someone) -> tuple[object, ...]:
    return someone.first.order, someone.number, someone.key


class People:
    def __init__(self) -> None:
        self.ledger = Ledger[PersonEvent]()
        self._people = {listing: SortedIndex[Person]() for listing in Listing}
        self._answered_about: dict[str, set[str]] = defaultdict(set)

    def get(self, key: str) -> Person | None:
        return next(filter(None, (people.get(key) for people in self._people.values())), None)

    def listed(self, listing: Listing) -> Sequence[Person]:
        return self._people[listing].by(in_order_listed)

    def answered_about(self, key: str) -> Collection[str]:
        """The keys of the people who have been said to be, or not to be, the one with this key."""
        return self._answered_about.get(key, ())

    def said_to_be(self, someone: Someone) -> list[Person]:
        """Those asked for, and the walk-ins, who were confirmed to be this one and nobody else."""
        answered = filter(None, (self.get(key) for own in someone.keys for key in self.answered_about(own)))
        same = (each for each in answered if each.confirmed_as and set(each.confirmed_as) <= set(someone.keys))
        return sorted(same, key=in_order_listed)

    def asked_for_as(self, someone: Someone) -> list[Person]:
        """Those asked for who were confirmed to be this one, or the walk-in that this one turned out to be."""
        records = filter(None, (someone, self.walk_in_of(someone)))
        return [each for record in records for each in self.said_to_be(record) if each.listing is Listing.ASKED_FOR]

    def walk_in_of(self, someone: Someone) -> Person | None:
        """The walk-in that a released victim, or someone uninjured, turned out to be."""
        return next((each for each in self.said_to_be(someone)[::-1] if each.listing is Listing.WALK_IN), None)

    def update(self) -> set[str]:
        """Returns the keys of the people who changed, and of all whom their answers are or were about."""
        changed = set(self.ledger.take_changed())
        for key in list(changed):
            if old := self.get(key):
                self._people[old.listing].put(key, None)
                for answer in old.answers:
                    self._answered_about[answer.event.other].discard(key)
                    changed.add(answer.event.other)
            if (person := _fold(self.ledger.of(key))) and not person.removed:
                self._people[person.listing].put(key, person)
                for answer in person.answers:
                    self._answered_about[answer.event.other].add(key)
                    changed.add(answer.event.other)
        return changed


def _fold(history: Sequence[Logged[PersonEvent]]) -> Person | None:
    listed = next((logged for logged in history if isinstance(logged.event, PersonListed)), None)
    if not listed:
        return None
    facts = asdict(listed.event)
    person = Person(facts.pop("person"), first=listed.stamp, number=listed.n, **facts)
    answers = []
    for logged in history:
        if isinstance(event := logged.event, PersonChanged):
            for field, value in asdict(event).items():
                if field != "person" and value is not UNSET:
                    setattr(person, field, value)
        elif isinstance(event, MatchAnswered):
            answers.append(Logged(logged.stamp, logged.n, event))
    replaced = {id for answer in answers for id in answer.event.replaces}
    person.answers = [answer for answer in answers if answer.stamp.id not in replaced]
    return person
