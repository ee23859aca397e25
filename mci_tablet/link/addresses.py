"""Where a tablet listens, and whom it calls."""

import ipaddress
import re
import socket

import psutil
from msgspec import Struct

from mci_tablet.errors import Problem

PORT = 7447
_LOOPBACK, _ANY = "127.0.0.1", "0.0.0.0"
_ADDRESS = re.compile(r"(?P<host>\[[0-9A-Fa-f:.]+\]|[A-Za-z0-9][A-Za-z0-9.-]{0,252})(?::(?P<port>[0-9]{1,5}))?")


class Reach(Struct, frozen=True):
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


def host_of(address: str) -> str:
    return address.rpartition(":")[0].strip("[]")


def own_hosts() -> tuple[str, ...]:
    """This computer's IPv4 address on each network that it is on."""
    up = {name for name, state in psutil.net_if_stats().items() if state.isup}
    found = (own for name, addresses in psutil.net_if_addrs().items() if name in up for own in addresses)
    return tuple(sorted({own.address for own in found if own.family == socket.AF_INET} - {_LOOPBACK}))


def listening(reach: Reach, hosts: tuple[str, ...]) -> tuple[str, ...]:
    """The addresses to listen on. A tablet that is to find nobody and only call out needs none."""
    given = reach.listen or ((f"{_ANY}:{_free_port()}",) if reach.discovery or not reach.connect else ())
    return tuple(
        address.replace(_ANY, host)
        for address in given
        for host in ((*hosts, _LOOPBACK) if host_of(address) == _ANY else (_ANY,))
    )


def _free_port() -> int:
    """The usual port, which an officer need not key, unless another program has it."""
    with socket.socket() as probe:
        # Windows needs to be told not to share a port, and the others not to wait out closed connections.
        probe.setsockopt(socket.SOL_SOCKET, getattr(socket, "SO_EXCLUSIVEADDRUSE", socket.SO_REUSEADDR), 1)
        try:
            probe.bind((_ANY, PORT))
        except OSError:
            probe.bind((_ANY, 0))
        port: int = probe.getsockname()[1]
    return port


def _is_host(host: str) -> bool:
    try:
        ipaddress.ip_address(host.strip("[]"))
    except ValueError:
        return not re.fullmatch(r"[0-9.]+|\[.*", host)  # Anything else is a name.
    return True
