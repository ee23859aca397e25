"""Which names are offered as one person's."""

import itertools

import pytest

from mci_tablet.incident.finding.likeness import TraitsIndex, likeness
from mci_tablet.incident.finding.looks import features
from mci_tablet.incident.finding.name_words import name_words
from mci_tablet.incident.finding.traits import Traits

ALIKE = [
    ("José Muñoz", "Munoz, Jose", "same name"),
    ("Ava Sample", "SAMPLE AVA", "same name"),
    ("Dr. Leo Testa Jr.", "Leo Testa", "same name"),
    ("Иван Пример", "пример иван", "same name"),
    ("Mary Ann Sample", "Maryann Sample", "same name"),
    ("Mia de la Exampleton", "Mia Delaexampleton", "same name"),
    ("Trauma Alpha 12", "Trauma Alpha 12", "same name"),
    ("Stephen Sample", "Steven Sample", "sounds alike"),
    ("Kathryn Madeup", "Catherine Madeupp", "sounds alike"),
    ("Dana Standin", "Dana Stamdin", "spelled alike"),
    ("William Sample", "Bill Sample", "short form"),
    ("Francisco Ejemplo", "Paco Ejemplo", "short form"),
    ("Ana Ejemplo Muestra", "Ana Ejemplo", "part of the name"),
    ("Robin Example", "R. Example", "initial"),
    ("Ava Sample", "Ava", "one word"),
]
APART = [
    ("Ava Sample", "Owen Sample"),
    ("Ava Sample", "Ava Testa"),
    ("José Garcia Muestra", "María Garcia Muestra"),
    ("Trauma Alpha 12", "Trauma Alpha 13"),
    ("Robin Example", "T. Example"),
    ("Unknown male", "Unknown male"),
    ("Jane Doe", "Jane Doe"),
    ("???", "!!!"),
]


def traits(name, age=None, sex="", looks="", child=None):
    return Traits(name_words(name), age, sex, features(looks), child)


@pytest.mark.parametrize(("one", "other", "reason"), ALIKE)
def test_a_name_is_found_either_way_round_and_the_reason_is_given(one, other, reason):
    assert reason in likeness(traits(one), traits(other)).reason
    assert likeness(traits(one), traits(other)) == likeness(traits(other), traits(one))


@pytest.mark.parametrize(("one", "other"), APART)
def test_relatives_and_stand_in_names_are_not_offered(one, other):
    assert likeness(traits(one, 30), traits(other, 30)) is None


def test_the_index_loses_no_pair_that_comparing_all_would_find():
    names = {name for pair in (*ALIKE, *APART) for name in pair[:2]} | {"Tim Sample", "Kim Sampel", "Ann Mary", "A B"}
    everyone = {name: traits(name, 30, "F", "red top") for name in names}
    index = TraitsIndex()
    for name, each in everyone.items():
        index.put(name, each)
    for one, other in itertools.product(everyone, repeat=2):
        assert other in index.near(everyone[one]) or not likeness(everyone[one], everyone[other]), (one, other)


def test_the_very_name_is_offered_whatever_else_differs_but_a_near_one_is_not():
    asked = traits("Ava Sample", 8, "F")
    assert likeness(asked, traits("Ava Sample", 70, "M")).reason == "same name, but ages 8 and 70, but the sex differs"
    assert likeness(asked, traits("Eva Sampel", 70, "M")) is None


@pytest.mark.parametrize(
    ("unnamed", "offered"),
    [
        ({"sex": "F", "child": True, "looks": "red top"}, True),
        ({"looks": "glasses, red top"}, True),
        ({"looks": "red top"}, False),
        ({"sex": "F", "age": 8}, False),
        ({"sex": "F", "child": False, "looks": "glasses, red top"}, False),
        ({"sex": "F", "age": 8, "looks": "blue top, red shoes, no glasses"}, False),
    ],
    ids=str,
)
def test_someone_unnamed_is_offered_only_on_their_looks(unnamed, offered):
    assert bool(likeness(traits("Ava Sample", 8, "F", "Red hoodie and glasses"), traits("", **unnamed))) is offered
