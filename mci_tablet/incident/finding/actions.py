"""The actions on people who are not in the tally, and the answer to a suggested match."""

from typing import Annotated, Any

from msgspec import UNSET, Meta, Struct, UnsetType, json
from msgspec.structs import asdict

from mci_tablet.errors import Refusal
from mci_tablet.incident import events as ev
from mci_tablet.incident.action import Action, ActionContext, Correction, Events, FreeText, Name, Tag, tidy
from mci_tablet.incident.finding.events import Listing
from mci_tablet.incident.finding.matches import could_walk_in
from mci_tablet.incident.finding.people import Person, Someone
from mci_tablet.incident.finding.renaming import give_name, take_name_back
from mci_tablet.incident.site.actions import area_meant
from mci_tablet.incident.state import Incident
from mci_tablet.incident.victims.facts import FACTS
from mci_tablet.incident.victims.reference import require_victim
from mci_tablet.normalize import words

MOST_PEOPLE = 10_000
_LARGEST_LIST = 3_000_000  # In bytes. The link carries an entry in one message.
Age = Annotated[int, Meta(ge=0, le=130)] | Annotated[float, Meta(ge=0, le=130)]
_TEXTS = ("name", "looks", "asker", "phone", "elsewhere")


def person_key(context: ActionContext, n: int = 0) -> str:
    return f"p:{context.id}.{n}"


def described(fields: Struct) -> dict[str, Any]:
    """What an action says of a person, as it is stored. Raises ValueError for a sex that makes no sense."""
    given = {field: value for field, value in asdict(fields).items() if value is not UNSET}
    facts: dict[str, Any] = {field: tidy(given[field] or "") for field in _TEXTS if field in given}
    if "sex" in given:
        facts["sex"] = FACTS["sex"].clean(given["sex"] or "")
    return facts | {field: given[field] for field in ("age", "private", "removed") if field in given}


class AskFor(Action, frozen=True, tag="asked-for"):
    """Someone whom a relative or a list says was there."""

    name: Name
    age: Age | None = None
    sex: FreeText | None = None
    looks: FreeText | None = None
    asker: FreeText | None = None
    phone: FreeText | None = None

    def __post_init__(self) -> None:
        described(self)

    def events(self, incident: Incident, context: ActionContext) -> Events:
        yield ev.PersonListed(person_key(context), Listing.ASKED_FOR, **described(self))


class AskForAll(Action, frozen=True, tag="asked-for-list"):
    """A manifest or a class list. It is one entry, so one Undo takes it back."""

    people: Annotated[tuple[AskFor, ...], Meta(min_length=1, max_length=MOST_PEOPLE)]

    def events(self, incident: Incident, context: ActionContext) -> Events:
        events = [
            ev.PersonListed(person_key(context, n), Listing.ASKED_FOR, **described(person))
            for n, person in enumerate(self.people)
        ]
        if len(json.encode(events)) > _LARGEST_LIST:
            raise Refusal("That list holds too much text to send to other tablets. Split it, and import each part.")
        return events


class NameUninjured(Action, frozen=True, tag="uninjured-name"):
    """One of the uninjured, so that they can be found. Their total stays as it was given."""

    name: Name
    age: Age | None = None
    sex: FreeText | None = None
    looks: FreeText | None = None
    area: FreeText = ""

    def __post_init__(self) -> None:
        described(self)

    def events(self, incident: Incident, context: ActionContext) -> Events:
        area = area_meant(incident, context, self.area)
        yield ev.PersonListed(person_key(context), Listing.UNINJURED, place=area, **described(self))


class ChangePerson(Correction, frozen=True, tag="person"):
    """Changes what is known of someone asked for, a walk-in or someone uninjured."""

    person: Name
    name: Name | UnsetType = UNSET
    age: Age | UnsetType | None = UNSET
    sex: FreeText | UnsetType | None = UNSET
    looks: FreeText | UnsetType | None = UNSET
    asker: FreeText | UnsetType | None = UNSET
    phone: FreeText | UnsetType | None = UNSET
    private: bool | UnsetType = UNSET
    elsewhere: FreeText | UnsetType | None = UNSET
    removed: bool | UnsetType = UNSET

    def __post_init__(self) -> None:
        described(self)

    def events(self, incident: Incident, context: ActionContext) -> Events:
        yield ev.PersonChanged(_require_person(incident, self.person).key, **described(self))


class AnswerMatch(Correction, frozen=True, tag="match"):
    """Confirms, or rules out, that someone asked for or a walk-in is the one with that tag or id."""

    person: Name
    tag: Tag | None = None  # Left out: the best suggestion.
    same: bool = True
    rename: bool = False  # The other takes this person's name, even if they have one.
    uninjured: bool = False  # They are here and unhurt, and not yet in the record.

    def events(self, incident: Incident, context: ActionContext) -> Events:
        person = _require_person(incident, self.person)
        if self.uninjured:
            yield self._listed_as_uninjured(person, key := person_key(context))
            other = None
        else:
            other = self._other(incident, person)
            key = other.key
            if self.same:
                require_possible(person.listing, other)
        # Nobody is two people, so a yes also takes the place of any other yes.
        replaced = {
            answer.stamp.id: who
            for answer in person.answers
            if (who := incident.matches.someone(answer.event.other)) is other or (self.same and answer.event.same)
        }
        for who in dict.fromkeys(filter(None, replaced.values())):
            if not (self.same and who is other):
                yield from take_name_back(incident, context, person, who)
        if other and self.same and person.name not in ("", other.name) and (self.rename or not other.name):
            yield from give_name(incident, context, other, person.name, "person")
        yield ev.MatchAnswered(person.key, key, self.same, tuple(replaced))

    def _listed_as_uninjured(self, person: Person, key: str) -> ev.PersonListed:
        if self.tag or not self.same or person.listing is not Listing.ASKED_FOR:
            raise Refusal("Only someone asked for can be found uninjured, and that takes no tag.")
        return ev.PersonListed(key, Listing.UNINJURED, person.name, person.age, person.sex, person.looks)

    def _other(self, incident: Incident, person: Person) -> Someone:
        if self.tag is None:
            if suggested := incident.matches.outcome(person).suggested:
                return suggested[0].who
            raise Refusal(f"Nobody is suggested for {person.label}.")
        key = self.tag if incident.people.get(self.tag) else require_victim(incident, self.tag).key
        if not (other := incident.matches.someone(key)):
            raise Refusal("That victim is no longer in the count.")
        return other


def require_possible(listing: Listing, other: Someone) -> None:
    """Refuses to say that a person of that listing is `other`, where the record rules it out."""
    if listing is Listing.UNINJURED:
        raise Refusal("Only someone asked for, or a walk-in, can be matched.")
    if isinstance(other, Person) and other.listing is Listing.ASKED_FOR:
        raise Refusal(f"{other.label} is also being asked for, and has not been found.")
    if listing is Listing.WALK_IN and not could_walk_in(other):
        raise Refusal(f"{other.label} has not been released, so cannot be a walk-in. Correct their place first.")


def _require_person(incident: Incident, id_or_name: str) -> Person:
    if person := incident.people.get(id_or_name):
        return person
    for listing in Listing:
        named = [each for each in incident.people.listed(listing) if words(each.name) == words(id_or_name)]
        if len(named) > 1:
            raise Refusal(f"{len(named)} people have that name. Give an id from the board.")
        if named:
            return named[0]
    raise Refusal("That person is not on the list.")
