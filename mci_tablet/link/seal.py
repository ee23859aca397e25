"""Encryption and authentication under a join code or an agency key."""

import os

from cryptography.exceptions import InvalidTag
from cryptography.hazmat.primitives.ciphers.aead import AESGCM
from cryptography.hazmat.primitives.kdf.scrypt import Scrypt

from mci_tablet.link.codes import plain

KEY_SIZE = 32
_NONCE_SIZE = 12
OVERHEAD = _NONCE_SIZE + 16
# Tablets that share nothing but the code must reach the same key, so the salt cannot be random.
_SALT = b"MCI Tablet link 1"


class Seal:
    """AES-256-GCM. `place` says where the bytes belong, so that they open nowhere else."""

    def __init__(self, key: bytes) -> None:
        self._cipher = AESGCM(key)

    def close(self, data: bytes, place: bytes) -> bytes:
        nonce = os.urandom(_NONCE_SIZE)
        return nonce + self._cipher.encrypt(nonce, data, place)

    def open(self, sealed: bytes, place: bytes) -> bytes | None:
        """None unless it was closed with this key, for this place, and is unaltered."""
        if len(sealed) < OVERHEAD:
            return None
        try:
            return self._cipher.decrypt(sealed[:_NONCE_SIZE], memoryview(sealed)[_NONCE_SIZE:], place)
        except InvalidTag:
            return None


def stretch(secret: str) -> tuple[Seal, str]:
    """A secret's seal, and the public name of the room where its holders meet. Slow on purpose."""
    material = Scrypt(_SALT, KEY_SIZE + 8, n=2**14, r=8, p=1).derive(plain(secret).encode(errors="replace"))
    return Seal(material[:KEY_SIZE]), material[KEY_SIZE:].hex()
