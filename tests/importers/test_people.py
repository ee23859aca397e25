from datetime import date, datetime
from pathlib import Path

import openpyxl
import pytest

from mci_tablet.importers.people import ListedPerson, PeopleList
from mci_tablet.importers.preview import ImportChoices

LISTS = Path(__file__).parent / "lists"
TODAY = date(2026, 12, 21)


def preview_of(path, existing=()):
    reader = PeopleList(path, TODAY)
    return reader.preview(existing, reader.first_choices())


def people(preview):
    known = ((person.name, person.age, person.sex) for person in preview.result)
    return [" ".join(str(part) for part in parts if part not in (None, "")) for parts in known]


@pytest.fixture
def read(tmp_path):
    def read(text, existing=()):
        (tmp_path / "list.csv").write_text(text, encoding="utf-8")
        return preview_of(tmp_path / "list.csv", existing)

    return read


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("class-list", ["Ava Sample 8 F", "Leo Testa 9 M", "Mia De La Exampleton 5 F"]),
        ("gradebook", ["Ravi Exampleton", "Lin Sample", "Bo Van Testa"]),
        ("tickets", ["Tess Sample", "Hugo Exampleton", "Uma Testa"]),
        ("flight", ["John Sample M", "Carl Exampleton M", "Edna Exampleton F", "Lucy Testa F", "Toby Sample 0 M"]),
    ],
)
def test_a_list_gives_those_who_may_be_missing_and_nobody_else(name, expected):
    assert people(preview_of(LISTS / f"people-{name}.csv")) == expected


def test_a_cancelled_ticket_is_shown_and_can_be_taken():
    reader = PeopleList(LISTS / "people-tickets.csv", TODAY)
    assert [(each.item.name, each.taken) for each in reader.preview(()).candidates][-1] == ("Ned Standin", False)
    assert reader.preview((), ImportChoices(rows={5: True})).result[-1].name == "Ned Standin"


def test_no_birth_date_is_kept_but_a_parent_and_a_middle_name_are():
    ava = preview_of(LISTS / "people-class-list.csv").result[0]
    assert ava == ListedPerson("Ava Sample", 8, "F", asker="Sample, Rita (for Ava Marie Sample)")


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Guardian Name,Guardian Phone", "Rita Sample,555-0199"),
        ("Parent/Guardian 1,Parent/Guardian 1 Cell", "Rita Sample,555-0199"),
        ("Emergency Contact Phone Number,Emergency Contact", "555-0199,Rita Sample"),
        ("Parent First Name,Parent Last Name,Parent Email,Contact Phone", "Rita,Sample,r@example.org,555-0199"),
        ("Teacher,Mother's Name,Mother's Mobile", "Dana Mockwell,Rita Sample,555-0199"),
    ],
)
def test_a_guardian_is_who_to_call_and_is_never_missing(read, headings, cells):
    first = read(text := f"{headings},Name\n{cells},Ava Sample\n")
    assert first.result == (ListedPerson("Ava Sample", asker="Rita Sample", phone="555-0199"),)
    assert read(text, first.result).result == ()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Name\nMaría García López", ["María García López"]),
        ('Name\n"McSample, J. Robert"', ["J. Robert McSample"]),
        ('Name\n"Testa, Jr., Leo"', ["Leo Testa"]),
        ('Name\n"Leo Testa, Jr."', ["Leo Testa"]),
        ("Guest\nMrs. Edna Testa", ["Edna Testa F"]),
        ("Name\nSAMPLE/WILLIAMS", ["Williams Sample"]),
        ("Name,Surname\nMary Ann,Testa", ["Mary Ann Testa"]),
        ("First,Last\nLi,Na", ["Li Na"]),
        ("Parent Name,Student Name,Grade\nRita Sample,Ava Sample,3", ["Ava Sample"]),
        ("Ava Sample\nLeo Testa", ["Ava Sample", "Leo Testa"]),
        ("Name,Age\nAva Sample,18 mo\nLeo Testa,7 yrs\nTotal: 2,", ["Ava Sample 1", "Leo Testa 7"]),
        ("Name,DOB\nAva Sample,25/12/2018\nLeo Testa,01/12/17", ["Ava Sample 7", "Leo Testa 9"]),
        ('Name,Birthday\nAva Sample,"Dec 22, 2018"\nLeo Testa,3/4/45', ["Ava Sample 7", "Leo Testa 81"]),
    ],
)
def test_names_and_ages_are_read_as_lists_write_them(read, text, expected):
    assert people(read(text)) == expected


@pytest.mark.parametrize("row", ["Ava,", "Ava Sample,3rd", "Ava & Leo Sample,", "Sample, Ava,8", "Guest 2,"])
def test_an_unclear_row_that_may_be_a_person_is_added_and_named(read, row):
    preview = read(f"Name,Age\n{row}\n")
    assert [person.age for person in preview.result] == [None]
    assert "Row 2" in preview.all_notes[-1]


def test_a_workbooks_dates_give_ages(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Student", "Date of birth"])
    book.active.append(["Ava Sample", datetime.fromisoformat("2018-04-09")])
    book.save(tmp_path / "list.xlsx")
    assert people(preview_of(tmp_path / "list.xlsx")) == ["Ava Sample 8"]


def test_two_of_one_name_stay_two_and_importing_again_adds_only_the_new(read):
    text = 'Name\n"Testa, Leo"\n"Testa Jr., Leo"\nAva Sample\nAva Sample\n'
    first = read(text)
    assert people(first) == ["Leo Testa", "Leo Testa Jr.", "Ava Sample", "Ava Sample"]
    assert people(read(f"{text}Mia Testa\n", first.result)) == ["Mia Testa"]


def test_a_name_that_a_relative_asked_for_is_not_taken_to_be_the_same_person(read):
    preview = read("Name\nAva Sample\n", [ListedPerson("Ava Sample", asker="Rita")])
    assert (people(preview), "already asked for" in preview.all_notes[0]) == (["Ava Sample"], True)
