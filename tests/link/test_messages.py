import msgspec
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from mci_tablet.incident import actions as do
from mci_tablet.incident.log.entry import Record
from mci_tablet.link.messages import EVERYONE, LARGEST_MESSAGE, Entries, Knock, Letter, open_letter, seal_letter
from mci_tablet.link.roster import Peer, Roster
from mci_tablet.link.seal import stretch
from mci_tablet.protocol.terms import Color
from tests.link.air import quick_seal
from tests.link.samples import CODE

SEAL, SENDER = quick_seal("secret"), "0123456789abcdef"
LETTER = Letter(SENDER, 1, 0.0, Knock({}))
anything = st.recursive(
    st.none() | st.booleans() | st.integers(-(2**63), 2**64 - 1) | st.floats() | st.text() | st.binary(),
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(st.text(max_size=5), inner, max_size=4),
    max_leaves=6,
)


def test_a_letter_opens_only_under_its_own_code_and_for_its_own_addressee():
    (seal, room), (other_seal, other_room) = stretch(CODE), stretch("another")
    sealed = seal_letter(LETTER, seal, "to/one")
    assert open_letter(sealed, stretch(CODE.lower())[0], "to/one") == LETTER
    assert open_letter(sealed, other_seal, "to/one") is None
    assert open_letter(sealed, seal, "to/other") is None
    assert room != other_room


def test_a_letter_with_any_byte_changed_or_cut_is_dropped():
    sealed = seal_letter(LETTER, SEAL, "t")
    for at in range(len(sealed)):
        assert open_letter(sealed[:at], SEAL, "t") is None
        assert open_letter(sealed[:at] + bytes([sealed[at] ^ 1]) + sealed[at + 1 :], SEAL, "t") is None


@pytest.mark.parametrize(("size", "opens"), [(LARGEST_MESSAGE - 200, True), (LARGEST_MESSAGE, False)])
def test_an_oversized_letter_is_dropped(size, opens):
    letter = Letter(SENDER, 1, 0.0, Entries((Record("w", 1, bytes(size), b""),)))
    assert (open_letter(seal_letter(letter, SEAL, "t"), SEAL, "t") is not None) == opens


@given(st.binary() | anything.map(msgspec.msgpack.encode) | st.just(b"\x81\xa1x" + b"\x91" * 100_000))
def test_sealed_nonsense_is_dropped(data):
    assert open_letter(SEAL.close(data, b"t"), SEAL, "t") is None


def places(value, path=()):
    yield path
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield from places(value[key], (*path, key))


@pytest.fixture
def conversation(air):
    """Two tablets, and one real letter of each kind that they exchanged."""
    one, other = air.crew("one", "other")
    one.do(do.CountRibbons(Color.RED, 1))
    air.tablet("joiner").sync.seek(one.code)
    air.loss = 1
    one.do(do.CountRibbons(Color.RED, 1))
    air.loss = 0
    air.run(6)
    return one, other, list({type(letter.body): letter for *_, letter in air.recording}.values())


@settings(max_examples=300, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.data())
def test_a_letter_with_any_field_spoiled_does_no_harm_even_from_a_holder_of_the_code(air, conversation, data):
    one, other, letters = conversation
    assert len(letters) == 5
    before, one.sync._number = other.board, one.sync._number + 1
    fields = msgspec.msgpack.decode(msgspec.msgpack.encode(data.draw(st.sampled_from(letters))))
    fields |= {"sender": one.me, "number": one.sync._number}
    if "echo" in fields["body"]:
        fields["body"]["echo"] = {other.me: air.now}
    *way, last = data.draw(st.sampled_from([path for path in places(fields) if path and path != ("number",)]))
    holder = fields
    for key in way:
        holder = holder[key]
    holder[last] = data.draw(anything)
    sealed = quick_seal(one.code).close(msgspec.msgpack.encode(fields), b"mci/1/room/all")
    other.hear(one.code, EVERYONE, sealed)
    air.run(0.05)
    assert other.status.unsent == 0
    assert other.board == before


@given(st.lists(st.integers(1, 1000)))
def test_each_letter_number_is_new_once_in_whatever_order(numbers):
    peer = Peer(SENDER, 0)
    assert [n for n in numbers if peer.is_new(Letter(SENDER, n, 0.0, Knock({})))] == list(dict.fromkeys(numbers))


def test_a_flood_of_old_senders_does_not_push_out_a_tablet_that_is_there():
    roster = Roster("me")
    real = roster.admit(LETTER, 0)
    assert roster.prove(real, Knock({"me": 0.0}), 0)
    for number in range(1000):
        roster.admit(Letter(f"{number:016x}", 1, 0.0, Knock({})), 1)
    assert real in list(roster)
    assert len(list(roster)) <= 256
