"""How often a garbled name is found, and how often a wrong person is offered. Seeded, so each run gives the same.

`python -m tests.benchmarks.names` gives the figures for the half of the names that is there to tune on.
"""

from itertools import cycle, islice

from mci_tablet.incident import actions as do
from mci_tablet.incident.finding.events import Listing
from mci_tablet.incident.finding.weak_leads import weak_leads
from mci_tablet.normalize import words
from mci_tablet.protocol.terms import Color
from tests.benchmarks.crowd import WAYS, Crowd
from tests.benchmarks.figures import Figure
from tests.tablets import tablet

BASELINE = "by the exact words of the name"


def trial(crowd, victims, asked):
    """For each one asked for, half of whom are there: how their name was garbled, their tag, and the tags offered.

    Those are the suggestions, the baseline's, and the weak leads.
    """
    logbook, sought, by_words = tablet(), [], {}
    logbook.do(do.OpenIncident(drill=True))
    ways = list(islice(cycle(WAYS), asked // 2))
    for n in range(victims):
        person, name = crowd.garbled(ways[n]) if n < len(ways) else (crowd.person(), None)
        logbook.do(do.Intake(str(n), color=Color.GREEN))
        logbook.do(do.DescribeVictim(str(n), **crowd.as_recorded(person, name)))
        by_words.setdefault(frozenset(words(name or person["name"]).split()), []).append(str(n))
        sought += [(ways[n], str(n), person)] if name else []
    sought += [(None, None, crowd.person()) for _ in ways]
    logbook.do(do.AskForAll(tuple(do.AskFor(**person) for _, _, person in sought)))
    incident = logbook.incident
    for (way, tag, _), person in zip(sought, incident.people.listed(Listing.ASKED_FOR), strict=True):
        offered = [match.who.tag for match in incident.matches.outcome(person).suggested]
        weak = [lead.who.tag for lead in weak_leads(incident, person)]
        yield way, tag, offered, by_words.get(frozenset(words(person.name).split()), []), weak


def share(name, results, holds):
    ours, exact = (100 * sum(holds(each[1], each[n]) for each in results) / len(results) for n in (2, 3))
    return Figure(f"{name} ({len(results):,} asked for)", ours, "%", exact, BASELINE)


def measure(folder, held_out=True):
    crowd = Crowd(held_out)
    large = list(trial(crowd, 5000, 2400))
    small = [result for _ in range(20) for result in trial(crowd, 100, 120)]
    for way in WAYS:
        yield share(f"Found, {way}", [each for each in large + small if each[0] == way], lambda tag, tags: tag in tags)
    for size, results in (("100 victims", small), ("5,000 victims", large)):
        there, absent = [each for each in results if each[1]], [each for each in results if not each[1]]
        yield share(f"Found, among {size}", there, lambda tag, tags: tag in tags)
        with_weak = [(way, tag, offered + weak, exact) for way, tag, offered, exact, weak in there]
        yield share(f"Found, or among the weak leads, among {size}", with_weak, lambda tag, tags: tag in tags)
        yield share(f"Offered first, among {size}", there, lambda tag, tags: tags[:1] == [tag])
        yield share(f"Not there, but someone is offered, among {size}", absent, lambda _, tags: bool(tags))
        only_weak = [(way, tag, weak, exact) for way, tag, _, exact, weak in absent]
        yield share(f"Not there, but has a weak lead, among {size}", only_weak, lambda _, tags: bool(tags))


if __name__ == "__main__":
    print(*measure(None, held_out=False), sep="\n")
