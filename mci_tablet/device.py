"""An id for this tablet that survives restarts, and differs on a tablet cloned from its disk.

Nothing on a disk can tell a clone from its original, so the id is a hash of what the hardware says of itself. The hash
is keyed with a random salt, so neither the salt nor the id can be traced to a serial number.
"""

import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from hashlib import blake2b
from pathlib import Path

from mci_tablet.errors import Problem
from mci_tablet.files import make_folder, read_bytes, write_bytes

_SALT_FILE, _SALT_SIZE = "device.salt", 16
_SYSTEM_INFORMATION = 1  # The type of the SMBIOS structure that describes the computer as a whole.
_BLANK_UUIDS = (b"", bytes(16), b"\xff" * 16)


def device_id(data_folder: Path) -> str:
    """Each data folder on one computer counts as a tablet of its own."""
    identity = hardware_identity() + b"\0" + os.fsencode(data_folder.resolve())
    return blake2b(identity, key=_salt(data_folder), digest_size=6).hexdigest()


def hardware_identity() -> bytes:
    """The firmware's UUID and serial number where they can be read, or else a network adapter's address."""
    if found := system_information(_firmware_table()) or _built_in_addresses():
        return found
    import uuid

    # With no adapter either, this is random. Each launch is then a new tablet, which can only count too many.
    return uuid.getnode().to_bytes(6)


def system_information(table: bytes) -> bytes:
    """The UUID, maker, model and serial number in an SMBIOS table. Nothing if the UUID was left blank.

    Each structure is a type, a length, fields, and then strings that end in two zero bytes.
    """
    start = 0
    while start + 4 <= len(table):
        kind, length = table[start], table[start + 1]
        end = table.find(b"\0\0", start + length)
        if length < 4 or end < 0:
            break
        if kind == _SYSTEM_INFORMATION:
            uuid = table[start : start + length][8:24]
            return b"" if uuid in _BLANK_UUIDS else uuid + table[start + length : end]
        start = end + 2
    return b""


def _firmware_table() -> bytes:
    """Windows gives the SMBIOS table to any user. Linux gives it only to root."""
    table = b""
    if sys.platform == "win32":
        import ctypes

        read, provider = ctypes.windll.kernel32.GetSystemFirmwareTable, int.from_bytes(b"RSMB")
        buffer = ctypes.create_string_buffer(read(provider, 0, None, 0))
        read(provider, 0, buffer, len(buffer))
        table = buffer.raw[8:]  # After Windows' own header.
    return table


def _built_in_addresses() -> bytes:
    """On Linux, the factory addresses of the network adapters that cannot be unplugged."""
    return b"".join(sorted(_linux_addresses())) if sys.platform == "linux" else b""


def _linux_addresses() -> Iterator[bytes]:
    for device in Path("/sys/class/net").glob("*/device"):
        with suppress(OSError):
            is_factory_address = (device.parent / "addr_assign_type").read_bytes().strip() == b"0"
            if is_factory_address and "/usb" not in str(device.resolve()):
                yield (device.parent / "address").read_bytes()


def _salt(data_folder: Path) -> bytes:
    with suppress(Problem):
        if len(salt := read_bytes(data_folder / _SALT_FILE, _SALT_SIZE)) == _SALT_SIZE:
            return salt
    salt = os.urandom(_SALT_SIZE)
    with suppress(Problem):  # A full drive must not stop an incident. The next launch then counts as a new tablet.
        write_bytes(make_folder(data_folder) / _SALT_FILE, salt)
    return salt
