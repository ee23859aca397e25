import msgspec
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from mci_tablet.encryption.cipher import derive_key
from mci_tablet.incident import actions as do
from mci_tablet.incident.log.entry import Record
from mci_tablet.link.messages import (
    EVERYONE,
    LARGEST_MESSAGE,
    Message,
    NewEntries,
    Probe,
    decrypt_message,
    encrypt_message,
)
from mci_tablet.link.peers import Peer, Peers
from mci_tablet.protocol.terms import Color
from tests.link.samples import CODE
from tests.link.simulated_network import quick_cipher

CIPHER, SENDER = quick_cipher("secret"), "0123456789abcdef"
MESSAGE = Message(SENDER, 1, 0.0, Probe({}))
anything = st.recursive(
    st.none() | st.booleans() | st.integers(-(2**63), 2**64 - 1) | st.floats() | st.text() | st.binary(),
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(st.text(max_size=5), inner, max_size=4),
    max_leaves=6,
)


def test_a_message_opens_only_under_its_own_code_and_for_its_own_addressee():
    (cipher, channel), (other_cipher, other_channel) = derive_key(CODE), derive_key("another")
    sealed = encrypt_message(MESSAGE, cipher, "to/one")
    assert decrypt_message(sealed, derive_key(CODE.lower())[0], "to/one") == MESSAGE
    assert decrypt_message(sealed, other_cipher, "to/one") is None
    assert decrypt_message(sealed, cipher, "to/other") is None
    assert channel != other_channel


def test_a_message_with_any_byte_changed_or_cut_is_dropped():
    sealed = encrypt_message(MESSAGE, CIPHER, "t")
    for at in range(len(sealed)):
        assert decrypt_message(sealed[:at], CIPHER, "t") is None
        assert decrypt_message(sealed[:at] + bytes([sealed[at] ^ 1]) + sealed[at + 1 :], CIPHER, "t") is None


@pytest.mark.parametrize(("size", "opens"), [(LARGEST_MESSAGE - 200, True), (LARGEST_MESSAGE, False)])
def test_an_oversized_message_is_dropped(size, opens):
    message = Message(SENDER, 1, 0.0, NewEntries((Record("w", 1, bytes(size), b""),)))
    assert (decrypt_message(encrypt_message(message, CIPHER, "t"), CIPHER, "t") is not None) == opens


@given(st.binary() | anything.map(msgspec.msgpack.encode) | st.just(b"\x81\xa1x" + b"\x91" * 100_000))
def test_sealed_nonsense_is_dropped(data):
    assert decrypt_message(CIPHER.encrypt(data, b"t"), CIPHER, "t") is None


def places(value, path=()):
    yield path
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield from places(value[key], (*path, key))


@pytest.fixture
def conversation(network):
    """Two tablets, and one real letter of each kind that they exchanged."""
    one, other = network.crew("one", "other")
    one.do(do.CountRibbons(Color.RED, 1))
    network.tablet("joiner").sync.seek(one.code)
    network.loss = 1
    one.do(do.CountRibbons(Color.RED, 1))
    network.loss = 0
    network.run(6)
    return one, other, list({type(message.body): message for *_, message in network.recording}.values())


@settings(max_examples=300, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.data())
def test_a_message_with_any_field_spoiled_does_no_harm_even_from_a_holder_of_the_code(network, conversation, data):
    one, other, messages = conversation
    assert len(messages) == 5
    before, one.sync._number = other.board, one.sync._number + 1
    fields = msgspec.msgpack.decode(msgspec.msgpack.encode(data.draw(st.sampled_from(messages))))
    fields |= {"sender": one.me, "number": one.sync._number}
    if "echo" in fields["body"]:
        fields["body"]["echo"] = {other.me: network.now}
    *way, last = data.draw(st.sampled_from([path for path in places(fields) if path and path != ("number",)]))
    holder = fields
    for key in way:
        holder = holder[key]
    holder[last] = data.draw(anything)
    sealed = quick_cipher(one.code).encrypt(msgspec.msgpack.encode(fields), b"mci/1/room/all")
    other.receive(one.code, EVERYONE, sealed)
    network.run(0.05)
    assert other.status.unsent == 0
    assert other.board == before


@given(st.lists(st.integers(1, 1000)))
def test_each_message_number_is_new_once_in_whatever_order(numbers):
    peer = Peer(SENDER, 0)
    assert [n for n in numbers if peer.is_new(Message(SENDER, n, 0.0, Probe({})))] == list(dict.fromkeys(numbers))


def test_a_flood_of_old_senders_does_not_push_out_a_tablet_that_is_there():
    peers = Peers("me")
    real = peers.admit(MESSAGE, 0)
    assert peers.prove(real, Probe({"me": 0.0}), 0)
    for number in range(1000):
        peers.admit(Message(f"{number:016x}", 1, 0.0, Probe({})), 1)
    assert real in list(peers)
    assert len(list(peers)) <= 256
