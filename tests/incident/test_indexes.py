"""What is kept up so that a tap need not search for it is, after any action, what a search would find."""

from collections import Counter, defaultdict

import pytest

from mci_tablet.incident.command import response, signs
from mci_tablet.incident.finding.name_words import name_words
from mci_tablet.incident.staging.state import AMBULANCES, CARRIERS, UnitStatus
from mci_tablet.protocol.terms import HOSPITAL_COLORS
from tests.chance import busy_day


def check_units(incident):
    units = incident.units
    by_wait = sorted(units, key=lambda unit: unit.since.order)
    staged = [unit for unit in by_wait if unit.status is UnitStatus.STAGED]
    assert units.on_scene == [unit for unit in by_wait if unit.on_scene]
    assert units.staged() == staged
    assert units.next_up(*AMBULANCES) is next((unit for unit in staged if unit.type in AMBULANCES), None)
    for kind in CARRIERS:
        assert units.staged(kind) == [unit for unit in staged if unit.type == kind]
    for status in UnitStatus:
        assert units.with_status(status) == [unit for unit in units if unit.status is status]
    arrived = Counter(unit.type for unit in units if unit.status is not UnitStatus.EXPECTED and not unit.separate)
    assert dict(units.arrived) == dict(arrived)


def check_trips(incident):
    trips = incident.trips
    assert trips.first is next(iter(trips), None)
    calls = signs.last_of_all(trip.passed_on for trip in trips if trip.told)
    assert signs.shown(incident, "calls-passed") == (None if trips.to_pass_on else calls)


def check_hospitals(incident):
    over = [each for each in incident.hospitals if any((each.left(color) or 0) < 0 for color in HOSPITAL_COLORS)]
    assert incident.hospitals.over_capacity == over


def check_response(incident):
    assert response.has_more_to_ask(incident) == any(line.to_ask for line in response.plan(incident))
    due = [(notice.key, notice.title) for notice in response.notices(incident) if notice.required and not notice.told]
    assert list(response.unnotified(incident).items()) == due


def check_names(incident):
    named, alike = [victim for victim in incident.victims if victim.name], defaultdict(set)
    for victim in named:
        if victim.age is not None and len(name := name_words(victim.name)) > 1:
            alike[*sorted(name), int(victim.age)].add(victim)
    assert incident.directory.named_victims == len(named)
    namesakes = {frozenset(each) for each in alike.values() if len(each) > 1}
    assert set(map(frozenset, incident.directory.namesakes())) == namesakes


@pytest.mark.parametrize("tablets", [1, 3])
@pytest.mark.parametrize("seed", range(10))
def test_each_index_agrees_with_a_search(seed, tablets):
    for _, logbook in busy_day(seed, tablets):
        for check in (check_units, check_trips, check_hospitals, check_response, check_names):
            check(logbook.incident)
