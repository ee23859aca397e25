import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mci_tablet.encryption.codes import ALPHABET, is_code, new_agency_key, new_code, read_agency_key, read_code
from mci_tablet.errors import Problem
from mci_tablet.link.addresses import read_address
from tests.link.samples import CODE


def test_a_code_has_at_least_sixty_random_bits():
    codes = [new_code().replace("-", "") for _ in range(2000)]
    assert len(set(codes)) == 2000
    drawn = list(zip(*codes, strict=True))[:-2]
    assert sum(math.log2(len(set(place))) for place in drawn) >= 60


def test_a_code_reads_whatever_its_case_spacing_or_lookalike_letters():
    assert read_code(CODE.lower().replace("-", " ").replace("0", "o").replace("1", "l") + "\r\n") == CODE


def test_a_slip_of_one_key_is_caught_nearly_always():
    slips = [CODE[:at] + key + CODE[at + 1 :] for at in range(17) for key in ALPHABET if CODE[at] not in (key, "-")]
    assert sum(map(is_code, slips)) <= len(slips) / 200


def test_an_agency_key_is_no_join_code_and_the_message_does_not_repeat_it():
    key = new_agency_key()
    assert read_agency_key(key.lower()) == key
    with pytest.raises(Problem, match="should have 15") as refusal:
        read_code(key)
    assert key[:5] not in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "address"),
    [("192.0.2.7", "192.0.2.7:7447"), (" van-2.local:80 ", "van-2.local:80"), ("[::1]:7000", "[::1]:7000")],
)
def test_an_address_gets_the_usual_port_unless_it_names_one(text, address):
    assert read_address(text) == address


@pytest.mark.parametrize("text", ["", "192.0.2", "192.0.2.300", "a:99999", "udp/a:1", "a:1#iface=x", "[zz]", "a:"])
def test_what_is_no_address_is_refused(text):
    with pytest.raises(Problem, match="not an address"):
        read_address(text)


@given(st.text() | st.text(ALPHABET + "-.:[]", max_size=30))
def test_any_text_is_read_or_refused(text):
    for read in (read_code, read_agency_key, read_address):
        try:
            found = read(text)
        except Problem:
            continue
        assert read(found) == found
