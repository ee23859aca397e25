"""The network addresses that a tablet listens on and connects to."""

import errno
import ipaddress
import os
import re
import socket
from collections.abc import Iterable

import psutil
from msgspec import Struct

from mci_tablet.errors import Problem

PORT = 7447
_LOOPBACK, _ANY = "127.0.0.1", "0.0.0.0"
_WINDOWS_PORT_TAKEN = (10013, 10048)  # The first is what Windows says of a port that is reserved or held exclusively.
_ADDRESS = re.compile(r"(?P<host>\[[0-9A-Fa-f:.]+\]|[A-Za-z0-9][A-Za-z0-9.-]{0,252})(?::(?P<port>[0-9]{1,5}))?")


class Endpoints(Struct, frozen=True):
    """With no `listen`, a tablet listens on every network it is on: at the usual port, or any if that is taken."""

    listen: tuple[str, ...] = ()
    connect: tuple[str, ...] = ()
    discovery: bool = True


def read_address(text: str) -> str:
    """HOST or HOST:PORT, as HOST:PORT."""
    found = _ADDRESS.fullmatch(text.strip())
    if not found or not _is_host(found["host"]) or int(found["port"] or PORT) > 65535:
        raise Problem(f'"{text[:60]}" is not an address. It should be like 192.168.1.20 or 192.168.1.20:{PORT}.')
    return f"{found['host']}:{int(found['port'] or PORT)}"


def app_endpoints(called: Iterable[str], before: Endpoints | None = None) -> Endpoints:
    """The app's endpoints. With MCI_TABLET_LINK=loopback, for tests and practice, nothing leaves this computer."""
    if os.environ.get("MCI_TABLET_LINK") != "loopback":
        return Endpoints(connect=tuple(called))
    listen = before.listen if before else (f"{_LOOPBACK}:{_free_port(_LOOPBACK, 0)}",)
    return Endpoints(listen, tuple(address for address in called if host_of(address) == _LOOPBACK), discovery=False)


def callable_addresses(addresses: tuple[str, ...]) -> list[str]:
    """Those that another tablet could call, without the default port. Loopback counts only on another port."""
    outward = [address for address in addresses if host_of(address) != _LOOPBACK]
    return [address.removesuffix(f":{PORT}") for address in outward or addresses if address != f"{_LOOPBACK}:{PORT}"]


def host_of(address: str) -> str:
    return address.rpartition(":")[0].strip("[]")


def own_hosts() -> tuple[str, ...]:
    """This computer's IPv4 address on each network that it is on."""
    up = {name for name, state in psutil.net_if_stats().items() if state.isup}
    found = (own for name, addresses in psutil.net_if_addrs().items() if name in up for own in addresses)
    return tuple(sorted({own.address for own in found if own.family == socket.AF_INET} - {_LOOPBACK}))


def listen_addresses(endpoints: Endpoints, hosts: tuple[str, ...]) -> tuple[str, ...]:
    """Where to listen. With discovery off, a tablet that only calls out listens nowhere."""
    given = endpoints.listen
    if not given and (endpoints.discovery or not endpoints.connect):
        given = (f"{_ANY}:{_free_port(_ANY, PORT)}",)
    addresses: list[str] = []
    for address in given:
        if host_of(address) == _ANY:
            addresses += [address.replace(_ANY, host) for host in (*hosts, _LOOPBACK)]
        else:
            addresses.append(address)
    return tuple(addresses)


def is_taken(address: str) -> bool:
    """Whether another program has the port. Zenoh says why it cannot listen only in words, so this tries for itself."""
    host, port = host_of(address), int(address.rpartition(":")[2])
    try:
        _try_port(host, port)
    except OSError as error:
        return error.errno == errno.EADDRINUSE or getattr(error, "winerror", 0) in _WINDOWS_PORT_TAKEN
    return False


def _free_port(host: str, wanted: int) -> int:
    """The wanted port, or any free one if another program has that."""
    try:
        return _try_port(host, wanted)
    except OSError:
        return _try_port(host, 0)


def _try_port(host: str, port: int) -> int:
    with socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET) as probe:
        # Windows needs to be told not to share a port, and the others not to wait out closed connections.
        probe.setsockopt(socket.SOL_SOCKET, getattr(socket, "SO_EXCLUSIVEADDRUSE", socket.SO_REUSEADDR), 1)
        probe.bind((host, port))
        bound: int = probe.getsockname()[1]
    return bound


def _is_host(host: str) -> bool:
    try:
        ipaddress.ip_address(host.strip("[]"))
    except ValueError:
        return not re.fullmatch(r"[0-9.]+|\[.*", host)  # Anything else is a name.
    return True
