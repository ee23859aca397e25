import socket

import pytest

from mci_tablet.link import addresses
from mci_tablet.link.addresses import is_taken


def test_a_port_is_taken_only_while_another_program_listens_on_it():
    with socket.create_server(("127.0.0.1", 0)) as other:
        address = f"127.0.0.1:{other.getsockname()[1]}"
        assert is_taken(address)
    assert not is_taken(address)


@pytest.mark.parametrize(("winerror", "taken"), [(10013, True), (10048, True), (10049, False)])
def test_windows_has_two_errors_for_a_taken_port(monkeypatch, winerror, taken):
    def refuse(host, port):
        error = OSError()
        error.winerror = winerror
        raise error

    monkeypatch.setattr(addresses, "_try_port", refuse)
    assert is_taken("127.0.0.1:7447") == taken
