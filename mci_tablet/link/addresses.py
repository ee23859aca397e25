"""Where a tablet listens, and whom it calls."""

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


def app_reach(called: Iterable[str], before: Reach | None = None) -> Reach:
    """The app's. With MCI_TABLET_LINK=loopback, for tests and for practice on one computer, nothing leaves it."""
    if os.environ.get("MCI_TABLET_LINK") != "loopback":
        return Reach(connect=tuple(called))
    listen = before.listen if before else (f"{_LOOPBACK}:{_free_port(_LOOPBACK, 0)}",)
    return Reach(listen, tuple(address for address in called if host_of(address) == _LOOPBACK), discovery=False)


def spoken(addresses: tuple[str, ...]) -> list[str]:
    """Those that another tablet could call, as short as they can be keyed. The usual one on loopback is none."""
    outward = [address for address in addresses if host_of(address) != _LOOPBACK]
    return [address.removesuffix(f":{PORT}") for address in outward or addresses if address != f"{_LOOPBACK}:{PORT}"]


def host_of(address: str) -> str:
    return address.rpartition(":")[0].strip("[]")


def own_hosts() -> tuple[str, ...]:
    """This computer's IPv4 address on each network that it is on."""
    up = {name for name, state in psutil.net_if_stats().items() if state.isup}
    found = (own for name, addresses in psutil.net_if_addrs().items() if name in up for own in addresses)
    return tuple(sorted({own.address for own in found if own.family == socket.AF_INET} - {_LOOPBACK}))


def listening(reach: Reach, hosts: tuple[str, ...]) -> tuple[str, ...]:
    """The addresses to listen on. A tablet that is to find nobody and only call out needs none."""
    given = reach.listen or ((f"{_ANY}:{_free_port(_ANY, PORT)}",) if reach.discovery or not reach.connect else ())
    return tuple(
        address.replace(_ANY, host)
        for address in given
        for host in ((*hosts, _LOOPBACK) if host_of(address) == _ANY else (_ANY,))
    )


def _free_port(host: str, wanted: int) -> int:
    """The one wanted, unless another program has it."""
    with socket.socket() as probe:
        # Windows needs to be told not to share a port, and the others not to wait out closed connections.
        probe.setsockopt(socket.SOL_SOCKET, getattr(socket, "SO_EXCLUSIVEADDRUSE", socket.SO_REUSEADDR), 1)
        try:
            probe.bind((host, wanted))
        except OSError:
            probe.bind((host, 0))
        port: int = probe.getsockname()[1]
    return port


def _is_host(host: str) -> bool:
    try:
        ipaddress.ip_address(host.strip("[]"))
    except ValueError:
        return not re.fullmatch(r"[0-9.]+|\[.*", host)  # Anything else is a name.
    return True
