"""Every way of saving a list gives what the clean file gives, or a message with the row and the cause."""

import codecs
import csv
import io
import zipfile
from contextlib import suppress
from datetime import date, time, timedelta
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mci_tablet.errors import Problem
from mci_tablet.importers.hospitals import HospitalList
from mci_tablet.importers.people import PeopleList
from mci_tablet.importers.units import UnitList
from mci_tablet.settings import DataFolder, ListedHospital

CLEAN = (Path(__file__).parents[1] / "samples" / "hospitals.csv").read_text(encoding="utf-8")
HEADINGS, *ROWS = csv.reader(io.StringIO(CLEAN))
EXPECTED = [
    ListedHospital(
        "Harbor Trauma", 12, None, ("trauma", "burn", "cardiac", "helipad"), "555-0101", "1 Harbor Way, Sampleton"
    ),
    ListedHospital("Clínica Muñoz", 8, None, ("cardiac",), "555-0102", "20 Peña St"),
    ListedHospital("St. Anne's", 25, None, ("pediatric", "helipad"), "555-0103", "300 Chapel Rd"),
]


def facts(hospital):
    return hospital.name, hospital.minutes, hospital.has, hospital.phone, hospital.address


def text(rows, **dialect):
    out = io.StringIO()
    csv.writer(out, **dialect).writerows(rows)
    return out.getvalue()


def xlsx(*sheets):
    book, out = openpyxl.Workbook(), io.BytesIO()
    for number, rows in enumerate(sheets):
        sheet = book.create_sheet() if number else book.active
        for row in rows:
            sheet.append(row)
    book.save(out)
    return out.getvalue()


def with_part(workbook, name, change):
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(workbook)) as old, zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as new:
        for part in old.namelist():
            new.writestr(part, change(old.read(part)) if part == name else old.read(part))
    return out.getvalue()


def flags(yes, no):
    return [HEADINGS, *([{"yes": yes, "no": no}.get(cell, cell) for cell in row] for row in ROWS)]


def timed(write):
    return [HEADINGS, *([row[0], write(int(row[1])), *row[2:]] for row in ROWS)]


TABLE = [HEADINGS, *ROWS]
WORDED = "FACILITY NAME|Drive time (min)|Trauma Center?|burn unit|Peds|STEMI/PCI|Heli-pad|Phone #|Street Address"
FORMS = {
    "utf-8": CLEAN,
    "utf-8 with a mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 big-endian": codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
    "utf-16 with no mark": CLEAN.encode("utf-16-le"),
    "windows-1252": CLEAN.encode("cp1252"),
    "old mac line ends": CLEAN.replace("\n", "\r"),
    "semicolons": text(TABLE, delimiter=";"),
    "a sep line": "sep=;\n" + text(TABLE, delimiter=";"),
    "tabs": text(TABLE, delimiter="\t"),
    "excel unicode text": text(TABLE, delimiter="\t").encode("utf-16"),
    "all quoted": text(TABLE, quoting=csv.QUOTE_ALL),
    "a title": "Hospitals\nSample County, revised in May\n\n" + CLEAN,
    "empty rows": text([[], HEADINGS, [""] * 9, ROWS[0], [], ROWS[1], [" "], ROWS[2], [], []]),
    "headings on each page": text([HEADINGS, ROWS[0], HEADINGS, *ROWS[1:]]),
    "another order": text([row[::-1] for row in TABLE]),
    "other wording": text([WORDED.split("|"), *ROWS]),
    "padding": text([[f" {cell}\xa0" for cell in row] for row in TABLE]),
    "Y and N": text(flags("Y", "N")),
    "X and nothing": text(flags("X", "")),
    "TRUE and FALSE": text(flags("TRUE", "FALSE")),
    "1 and 0": text(flags("1", "0")),
    "ticks and dashes": text(flags("✓", "-")),
    "12 min": text(timed("{} min".format)),
    "12 minutes": text(timed("{} Minutes".format)),
    "12,0": text(timed("{},0".format), delimiter=";"),
    "0:12": text(timed("0:{:02}".format)),
    "xlsx": xlsx(TABLE),
    "xlsx with numbers": xlsx(timed(float)),
    "xlsx with times": xlsx(timed(lambda minutes: time(0, minutes))),
    "xlsx with booleans": xlsx(flags(True, False)),
    "xlsx with a title and margins": xlsx([["Hospitals"], [], *([None, *row] for row in flags("x", None))]),
    "xlsx on a later sheet": xlsx([["Unit", "Type"], ["Medic 7", "ALS"]], TABLE),
    "xlsx with broken styles": with_part(xlsx(TABLE), "xl/styles.xml", lambda _: b"<"),
}


@pytest.fixture
def read(tmp_path):
    def read(data):
        (tmp_path / "list").write_bytes(data.encode() if isinstance(data, str) else data)
        return HospitalList(tmp_path / "list").preview(())

    return read


@pytest.mark.parametrize("form", FORMS)
def test_a_list_reads_the_same_however_it_was_saved(read, form):
    preview = read(FORMS[form])
    assert ([facts(hospital) for hospital in preview.rows], preview.skipped) == (list(map(facts, EXPECTED)), [])
    assert all("trauma" in hospital.lacks for hospital in preview.rows[1:])


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("cp1251", ["Городская больница", "Детская клиника скорой помощи"]),
        ("cp932", ["さくら総合病院", "みなと市民病院 救命救急センター"]),
        ("cp1250", ["Szpital Miejski w Łodzi", "Szpital Świętej Elżbiety w Białymstoku"]),
    ],
)
def test_another_code_page_is_detected_and_the_guess_is_told(read, page, names):
    preview = read("\n".join(["Hospital", *names]).encode(page))
    assert [hospital.name for hospital in preview.rows] == names
    assert page in preview.notes[0]


def test_lines_pasted_together_from_two_encodings_both_keep_their_accents(read):
    preview = read("Hospital\nMuñoz\n".encode() + "Peña\n".encode("cp1252"))
    assert [hospital.name for hospital in preview.rows] == ["Muñoz", "Peña"]


def test_a_long_workbook_is_read_to_its_end(read):
    rows = [["unused", f"Hospital {n}", None, n] for n in range(200)]
    preview = read(xlsx([["Notes", "Hospital", "Burn", "Minutes"], *rows]))
    assert [(hospital.name, hospital.minutes) for hospital in preview.rows] == [(row[1], row[3]) for row in rows]


def test_rows_far_apart_among_formatted_empty_ones_keep_their_numbers(read):
    def spread(_):
        row = b'<row r="%d"><c r="A%d" t="inlineStr"><is><t>%s</t></is></c></row>'
        named = {1: b"Hospital", 2: b"Harbor", 9000: b"#REF!", 15000: b"Lakeview"}
        rows = (row % (n, n, named[n]) if n in named else b'<row r="%d"><c s="0"/></row>' % n for n in range(1, 20000))
        return b'<worksheet xmlns="x"><sheetData>%s</sheetData></worksheet>' % b"".join(rows)

    preview = read(with_part(xlsx([]), "xl/worksheets/sheet1.xml", spread))
    assert [(each.row, each.item.name) for each in preview.candidates] == [(2, "Harbor"), (15000, "Lakeview")]
    assert [remark.row for remark in preview.skipped] == [9000]


def test_a_time_of_a_day_or_more_is_not_read_as_a_minute(read):
    preview = read(xlsx([["Hospital", "Minutes"], ["Harbor", timedelta(hours=25)]]))
    assert (preview.rows, '"25:00"' in preview.skipped[0].reason) == ([], True)


def test_formatted_runs_and_shared_strings_read_as_their_text(read):
    def share(xml):
        return xml.replace(
            b"</Relationships>", b'<Relationship Id="s" Type="x/sharedStrings" Target="s.xml"/></Relationships>'
        )

    def rows(xml):
        cells = b"".join(b'<row><c t="s"><v>%d</v></c></row>' % number for number in (0, 1))
        return b'<worksheet xmlns="x"><sheetData>%s</sheetData></worksheet>' % cells

    book = with_part(with_part(xlsx([]), "xl/_rels/workbook.xml.rels", share), "xl/worksheets/sheet1.xml", rows)
    with zipfile.ZipFile(out := io.BytesIO(book), "a") as parts:
        runs = "<r><t>Harbor </t></r><r><rPr/><t>Trauma</t></r><rPh><t>guide</t></rPh>"
        parts.writestr("xl/s.xml", f'<sst xmlns="x"><si><t>Hospital</t></si><si>{runs}</si></sst>')
    assert [hospital.name for hospital in read(out.getvalue()).rows] == ["Harbor Trauma"]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("Lakeview,soon,yes", 'Minutes is "soon"'),
        ("Lakeview,12 mi,yes", 'Minutes is "12 mi"'),
        ("Lakeview,8:30,yes", "may be hours and minutes, or minutes and seconds"),
        ("#REF!,5,yes", 'only "#REF!"'),
        ("Lakeview,-5,yes", 'Minutes is "-5"'),
        ("Lakeview,9000,yes", "the most is 600"),
        ("Lakeview,5,maybe", 'Trauma is "maybe"'),
        (",5,yes", "no name"),
        ("Lakeview, East,5,yes", "more cells than there are headings"),
        ("NORTHSIDE,8,no", "repeats row 4"),
        ("Total,8,", "a note or a total"),
        ("L" * 200 + ",5,yes", "longer than"),
    ],
)
def test_a_row_that_cannot_be_used_is_left_out_with_its_number_and_cause(read, row, cause):
    preview = read(f"Our list\n\nHospital,Minutes,Trauma\nNorthside,8,no\n{row}\n")
    assert [hospital.name for hospital in preview.rows] == ["Northside"]
    assert [(skipped.row, cause in skipped.reason) for skipped in preview.skipped] == [(5, True)]


def test_a_column_that_was_not_understood_is_named(read):
    assert read("Hospital,Miles\nNorthside,8\n").notes == ["Columns not used: Miles."]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "it is empty"),
        (b"Unit,Agency\nMedic 7,Sampleton\n", "The plain headings are Hospital, Minutes"),
        (b'Hospital,Minutes\n"Northside,8\nLakeview,9\n', "row 2 has a quotation mark"),
        (b"\xd0\xcf\x11\xe0" + bytes(100), "old xls workbook"),
        (b"%PDF-1.7\n\0\1\2 and so on", "not a CSV, TSV or xlsx file"),
        (xlsx(TABLE)[:900], "it is damaged"),
        (b"Hospital\n" + b"H\n" * 100_001, "more than 100,000 rows"),
        (
            with_part(xlsx(TABLE), "xl/worksheets/sheet1.xml", lambda _: b"<row><c><v>1</v></c></row>" * 101_000),
            "more than 100,000 rows",
        ),
    ],
    ids=["empty", "units", "open quote", "xls", "pdf", "cut short", "long csv", "long xlsx"],
)
def test_a_file_that_cannot_be_used_is_refused_with_the_cause(read, data, cause):
    with pytest.raises(Problem, match=cause):
        read(data)


def test_a_file_over_50_mb_is_refused_unread(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(50_000_001)
    with pytest.raises(Problem, match="the limit is 50 MB"):
        HospitalList(tmp_path / "huge.csv")


def spliced(data, at, patch):
    at %= len(data)
    return data[:at] + patch + data[at + len(patch) :]


WORKBOOK = FORMS["xlsx with numbers"]
places, patches = st.integers(0, 9999), st.binary(max_size=6) | st.text('<>"/,;\n 019rtv', max_size=6).map(str.encode)
cells = (
    st.sampled_from(
        [
            *HEADINGS,
            *ROWS[0],
            "Unit",
            "Type",
            "Agency",
            "City",
            "Name",
            "DOB",
            "Age",
            "A/B MR*1JAN20",
            "/",
            "1e+99",
            "９",
            "level",
        ]
    )
    | st.text()
)
any_file = st.one_of(
    st.binary(),
    st.lists(st.lists(cells, max_size=4), max_size=6).map(lambda rows: "\n".join(map(",".join, rows)).encode()),
    st.builds(spliced, st.sampled_from([CLEAN.encode(), FORMS["utf-16"], WORKBOOK]), places, patches),
    st.builds(
        lambda part, at, patch: with_part(WORKBOOK, part, lambda xml: spliced(xml, at, patch)),
        st.sampled_from(["xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/worksheets/sheet1.xml"]),
        places,
        patches,
    ),
)


@settings(max_examples=250)
@given(any_file)
def test_any_file_gives_a_directory_that_can_be_saved_or_a_problem(tmp_path_factory, data):
    folder = tmp_path_factory.getbasetemp() / "any-list"
    folder.mkdir(exist_ok=True)
    (path := folder / "list").write_bytes(data)
    readers = {"hospitals": lambda: HospitalList(path).preview(()), "units": lambda: UnitList(path, {}).preview(())}
    with suppress(Problem):
        assert all(person.name.strip() for person in PeopleList(path, date(2026, 12, 21)).preview(()).rows)
    for kind, reader in readers.items():
        try:
            directory = reader().result
        except Problem:
            continue
        DataFolder(folder).change(**{kind: directory})
        assert getattr(DataFolder(folder).settings, kind) == directory
