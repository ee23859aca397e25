"""Who has been found, and who may have been. The program only suggests: an officer's answer decides."""

from collections.abc import Iterable, Sequence
from enum import StrEnum
from typing import TYPE_CHECKING, NamedTuple

from mci_tablet.incident.finding.events import Listing
from mci_tablet.incident.finding.people import People, Person, Someone, in_order_listed
from mci_tablet.incident.finding.traits import Likeness, Traits, traits_of
from mci_tablet.incident.log.sorted_index import SortedIndex
from mci_tablet.incident.victims.state import Victims
from mci_tablet.incident.victims.victim import Victim
from mci_tablet.protocol.terms import Place

if TYPE_CHECKING:
    from mci_tablet.incident.finding.pairs import AlikePairs

_DISPUTED = Likeness(2, "tablets gave different answers")
_STEPS_IN_A_TAP = 6
_CLOSE_IN_A_SEARCH = 0.75  # No second word bears a searched one out, so more of its letters must agree.


class Standing(StrEnum):
    """The values are public: the board shows them."""

    POSSIBLE = "possible"
    MISSING = "missing"
    FOUND = "found"
    ELSEWHERE = "elsewhere"


class Match(NamedTuple):
    who: Someone
    reason: str


class Outcome(NamedTuple):
    """How the search for one person stands."""

    person: Person
    found: Someone | None = None
    suggested: Sequence[Match] = ()  # Best first.
    ruled_out: Sequence[Someone] = ()

    @property
    def standing(self) -> Standing:
        if self.found or self.person.elsewhere:
            return Standing.FOUND if self.found else Standing.ELSEWHERE
        return Standing.POSSIBLE if self.suggested else Standing.MISSING

    def reason_for(self, who: Someone) -> str:
        """Empty unless they are suggested."""
        return next((match.reason for match in self.suggested if match.who is who), "")


class Matches:
    """Only what has changed is compared, and only when someone asks.

    While `paced`, a question that would take more than a few steps is answered with what is known so far. The
    window then calls `work` between taps until nothing is `behind`, so that a list of thousands holds up none.
    """

    def __init__(self, people: People, victims: Victims) -> None:
        self.paced = False
        self._people, self._victims = people, victims
        self._pairs: AlikePairs | None = None
        self._candidates_due: set[str] = set()
        self._seekers_due: set[str] = set()
        self._outcomes_due: set[str] = set()
        self._keys: dict[str, Sequence[str]] = {}  # Of each victim who has several, as last seen.
        self._outcomes: dict[str, Outcome] = {}
        self._asked_for = {standing: SortedIndex[Person]() for standing in Standing}
        self._walk_ins_to_check = SortedIndex[Person]()

    def mark(self, keys: Iterable[str]) -> None:
        """These victims and people have changed."""
        self._candidates_due.update(keys)

    @property
    def behind(self) -> int:
        """The steps of work that are waiting."""
        if not (self._pairs or self._people.listed(Listing.ASKED_FOR) or self._people.listed(Listing.WALK_IN)):
            return 0
        return len(self._candidates_due) + len(self._seekers_due) + len(self._outcomes_due)

    def work(self, steps: int | None = None) -> None:
        """Do that many steps of the waiting work, or all of it."""
        while self.behind and steps != 0:
            pairs, steps = self.start(), None if steps is None else steps - 1
            # Candidates go first. On opening an incident there is then no seeker yet to compare them with.
            if self._candidates_due:
                self._update_candidate(pairs, self._candidates_due.pop())
            elif self._seekers_due:
                self._update_seeker(pairs, self._seekers_due.pop())
            else:
                self._update_outcome(self._outcomes_due.pop())

    def outcome(self, person: Person) -> Outcome:
        self._catch_up()
        return self._judge(person)

    def asked_for(self, standing: Standing) -> Sequence[Person]:
        self._catch_up()
        return self._asked_for[standing].by(in_order_listed)

    def to_check(self) -> list[Person]:
        """Those asked for, and then the walk-ins, for whom a suggestion waits."""
        return [*self.asked_for(Standing.POSSIBLE), *self.walk_ins_to_check()]

    def walk_ins_to_check(self) -> Sequence[Person]:
        self._catch_up()
        return self._walk_ins_to_check.by(in_order_listed)

    def traits(self, who: Someone) -> Traits:
        """From the index where it has them, since reading a name takes time."""
        return (self._pairs and self._pairs.candidates.get(who.key)) or traits_of(who)

    def is_sought(self, who: Someone) -> bool:
        """Whether they are like anyone who is asked for, or who walked in."""
        return bool(self._pairs and self._pairs.seekers_of(who.key))

    def may_have_walked_in_as(self, who: Someone) -> list[Person]:
        """The walk-ins who are like this one, or like the name that they were asked for by, and await an answer."""
        self._catch_up()
        if not (self._pairs and could_walk_in(who)) or self._people.walk_in_of(who):
            return []
        keys = set(self._pairs.seekers_of(who.key))
        keys.update(key for asked in self._people.said_to_be(who) for key in self._pairs.candidates_for(asked.key))
        alike = (each for each in map(self._people.get, keys) if each and each.listing is Listing.WALK_IN)
        waiting = (each for each in alike if not (now := self._judge(each)).found and who not in now.ruled_out)
        return sorted(waiting, key=in_order_listed)

    def found(self) -> set[Someone]:
        """Those whom someone asked for has been confirmed to be."""
        return set(self.found_as().values())

    def found_as(self) -> dict[Someone, Someone]:
        """For each one asked for and found, whom they were confirmed to be."""
        found = self.asked_for(Standing.FOUND)
        return {person: who for person in found if (who := self._outcomes[person.key].found)}

    def with_word_like(self, word: str) -> set[str]:
        """The keys of all whose name has a word that could be taken for this one."""
        pairs = self.start()
        self._catch_up()
        indexes = pairs.candidates.names, pairs.seekers.names
        return set().union(*(names.with_word_like(word, _CLOSE_IN_A_SEARCH) for names in indexes))

    def someone(self, key: str) -> Someone | None:
        """Whom a key means by now: records get joined, and a walk-in can turn out to be a released victim."""
        if not (person := self._people.get(key)):
            victim = self._victims.get(key)
            return victim and self._victims.counted(victim.key)
        if person.listing is Listing.WALK_IN and (same := self._confirmed(person)) and len(same) == 1:
            return same[0]
        return person

    def _confirmed(self, person: Person) -> list[Someone]:
        return list(dict.fromkeys(filter(None, map(self.someone, person.confirmed_as))))

    def _catch_up(self) -> None:
        if not self.paced or (self._pairs and self.behind <= _STEPS_IN_A_TAP):
            self.work()

    def start(self) -> "AlikePairs":
        """Until someone is sought or searched for, no name is indexed and no library is loaded."""
        if not self._pairs:
            from mci_tablet.incident.finding.pairs import AlikePairs

            self._pairs = AlikePairs()
        return self._pairs

    def _update_candidate(self, pairs: "AlikePairs", key: str) -> None:
        who = self._people.get(key) or self._victims.counted(key)
        listing = who.listing if isinstance(who, Person) else None
        if listing in (Listing.ASKED_FOR, Listing.WALK_IN) or key in self._outcomes:
            self._seekers_due.add(key)
        keys = {key, *self._keys.pop(key, ()), *(who.keys if who else ())}
        if who and len(who.keys) > 1:
            self._keys[key] = who.keys
        # Whoever was matched with a walk-in is also matched with the victim whom that walk-in turned out to be.
        keys.update([seeker for each in keys for seeker in self._people.answered_about(each)])
        self._outcomes_due.update(pairs.seekers_of(key))
        has_place = who and listing is not Listing.ASKED_FOR
        pairs.put_candidate(key, traits_of(who) if who and has_place and (who.name or who.looks) else None)
        for each in keys:
            self._outcomes_due.update(pairs.seekers_of(each), self._people.answered_about(each))

    def _update_seeker(self, pairs: "AlikePairs", key: str) -> None:
        person = self._people.get(key)
        pairs.put_seeker(key, traits_of(person) if person else None)
        self._update_outcome(key)

    def _update_outcome(self, key: str) -> None:
        self._outcomes_due.discard(key)
        if old := self._outcomes.pop(key, None):
            self._asked_for[old.standing].put(key, None)
            self._walk_ins_to_check.put(key, None)
        if not (person := self._people.get(key)):
            return
        outcome = self._outcomes[key] = self._judge(person)
        if person.listing is Listing.ASKED_FOR:
            self._asked_for[outcome.standing].put(key, person)
        elif outcome.suggested:
            self._walk_ins_to_check.put(key, person)

    def _judge(self, person: Person) -> Outcome:
        said: dict[bool, list[Someone]] = {True: [], False: []}
        for answer in person.answers:
            if (who := self.someone(answer.event.other)) and who not in said[answer.event.same]:
                said[answer.event.same].append(who)
        confirmed, ruled_out = said[True], [who for who in said[False] if who not in said[True]]
        if len(confirmed) == 1 and confirmed[0] not in said[False]:
            return Outcome(person, confirmed[0], ruled_out=ruled_out)
        alike = dict.fromkeys(confirmed, _DISPUTED)
        candidates = self._pairs.candidates_for(person.key) if self._pairs else {}
        for key, likeness in candidates.items():
            who = self.someone(key)
            if who and who not in ruled_out and (person.listing is Listing.ASKED_FOR or could_walk_in(who)):
                alike[who] = max(likeness, alike.get(who, likeness))
        best_first = sorted(alike, key=lambda who: (-alike[who].score, in_order_listed(who)))
        suggested = [] if person.elsewhere else [Match(who, alike[who].reason) for who in best_first]
        return Outcome(person, None, suggested, ruled_out)


def could_walk_in(who: Someone) -> bool:
    """Whether they left us free to take themselves to a hospital."""
    return who.place is Place.RELEASED if isinstance(who, Victim) else who.listing is Listing.UNINJURED
