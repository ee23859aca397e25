import json
import re
from datetime import date
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mci_tablet.errors import Problem
from mci_tablet.scanning.licenses import Holder
from mci_tablet.scanning.scans import LinkedTag, read_scan
from tests.barcodes import LAYOUTS, barcode

TODAY = date(2026, 3, 14)
SCANNERS = {
    "keeps all": lambda text: text,
    "types Enter for each": lambda text: re.sub(r"[\x00-\x1f]", "\r", text),
    "drops all": lambda text: re.sub(r"[\x00-\x1f]", "", text),
    "drops line feeds": lambda text: text.replace("\n", ""),
    "types spaces": lambda text: re.sub(r"[\x00-\x1f]", " ", text),
    "has a prefix and caps lock": lambda text: "]L2" + text.swapcase(),
}
# Each hides an element's id: DAM, DAV, DAN, DAD, DDE, DAC, DCO, DAI, DAG, DDI, DAR, DAY, DAB, DCA.
NAMES = [
    ("DAVID", "DANIEL", "ADAMS"),
    ("LINDA", "AMANDA", "MADDEN"),
    ("JOHN", "ADAM", "JORDAN"),
    ("RHONDA", "CARIDAD", "BALDACCI"),
    ("AMANDA", "", "TRINIDAD"),
    ("SOLEDAD", "DAISY", "DACOSTA"),
    ("DAGMAR", "ADAIR", "WOODCOCK"),
    ("EDDIE", "DARYL", "HADDAD"),
    ("MARY-JO", "DAY", "O'DABNEY"),
    ("JOSÉ", "BRENDA", "DE LA REDCAY"),
]


@pytest.mark.parametrize("text", ["0042", "0042\r", "\r0042", "0042\t", "]A00042", "]C00042", "]C10042", "]Q10042\r\n"])
def test_a_tag_loses_its_prefix_and_keeps_its_zeros(text):
    assert read_scan(text, TODAY) == "0042"


@pytest.mark.parametrize(
    "text",
    [
        "",
        "]C0\r",
        "https://example.com/a",
        "https://example1.com",
        "7" * 200,
        "DBB1980\nDBC2",
        "@\n\x1e\rANSI 636000100102DL",
    ],
)
def test_what_is_neither_tag_nor_whole_license_is_refused(text):
    with pytest.raises(Problem):
        read_scan(text, TODAY)


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("scanner", SCANNERS)
def test_a_license_gives_name_age_and_sex_through_any_scanner(layout, scanner):
    for names in [("ALEX", "Q", "SAMPLE"), *NAMES]:
        expected = Holder(" ".join(filter(None, names)).title(), 45, "F")
        assert read_scan(SCANNERS[scanner](barcode(layout, *names)), TODAY) == expected


ODD_LICENSES = json.loads((Path(__file__).parent / "licenses.json").read_text("utf-8"))


@pytest.mark.parametrize("case", ODD_LICENSES, ids=lambda case: case["what"])
def test_a_license_that_departs_from_the_standard_is_read(case):
    assert read_scan(case["scan"], date(2026, 12, 21)) == Holder(case["name"], case["age"], case["sex"])


@pytest.mark.parametrize(
    "link", ["https://example.com/t/AB-42", "HTTP://EXAMPLE.COM/AB-42/", "www.example.com?id=AB-42"]
)
def test_a_link_gives_the_id_at_its_end(link):
    assert read_scan(f"]Q1{link}\r", TODAY) == LinkedTag("AB-42", link)


def test_age_turns_on_the_birthday():
    assert read_scan(barcode(), date(2026, 3, 15)).age == 46


@pytest.mark.parametrize(
    ("old", "new", "holder"),
    [
        ("DBC2", "DBC1", Holder("Alex Q Sample", 45, "M")),
        ("DBC2", "DBC9", Holder("Alex Q Sample", 45, "")),
        ("DBB03151980", "DBB02301980", Holder("Alex Q Sample", None, "F")),
        ("DBB03151980", "DBB03152030", Holder("Alex Q Sample", None, "F")),
        ("DCS", "D\xd4CS", Holder("Alex Q Sample", 45, "F")),
        ("DADQ", "DADNONE", Holder("Alex Sample", 45, "F")),
        ("DCAD", "DCUJR\nDCAD", Holder("Alex Q Sample Jr", 45, "F")),
    ],
)
def test_a_license_says_only_what_it_holds(old, new, holder):
    assert read_scan(barcode().replace(old, new), TODAY) == holder


pieces = st.sampled_from(["DAA", "DAC", "DAD", "DCS", "DBB", "DBC", "DCU", "\n", ",", "19", "0315", "A"]) | st.text()
any_scan = st.one_of(
    st.text(),
    st.lists(pieces, max_size=30).map(lambda parts: "ANSI 63600009" + "".join(parts)),
    st.builds(
        lambda layout, scanner, at, cut, patch: (text := scanner(barcode(layout)))[:at] + patch + text[at + cut :],
        st.sampled_from(list(LAYOUTS)),
        st.sampled_from(list(SCANNERS.values())),
        st.integers(0, 300),
        st.integers(0, 300),
        pieces,
    ),
)


@settings(max_examples=500)
@given(any_scan)
def test_any_scan_gives_a_tag_a_holder_or_a_problem(text):
    try:
        scan = read_scan(text, TODAY)
    except Problem:
        return
    if isinstance(scan, Holder):
        assert not re.search(r"[0-9]{2}|[\x00-\x1f]", scan.name)
        assert scan.age is None or 0 <= scan.age <= 130
    elif isinstance(scan, str):
        assert scan == scan.strip() != ""
