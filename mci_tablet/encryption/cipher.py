"""Authenticated encryption under a join code or an agency key.

The library is imported on first use: it takes 7 MiB, and a tablet that works alone may never need it.
"""

import os
from functools import lru_cache
from typing import NamedTuple

from mci_tablet.encryption.codes import normalized

KEY_SIZE = 32
_NONCE_SIZE = 12
OVERHEAD = _NONCE_SIZE + 16
# Tablets that share nothing but the code must reach the same key, so the salt cannot be random.
_SALT = b"MCI Tablet link 1"


class Cipher:
    """AES-256-GCM. `context` is the associated data: bytes decrypt only where they were meant to be used."""

    def __init__(self, key: bytes) -> None:
        from cryptography.hazmat.primitives.ciphers.aead import AESGCM

        self._aes = AESGCM(key)

    def encrypt(self, data: bytes, context: bytes) -> bytes:
        nonce = os.urandom(_NONCE_SIZE)
        return nonce + self._aes.encrypt(nonce, data, context)

    def decrypt(self, encrypted: bytes, context: bytes) -> bytes | None:
        """None unless it was encrypted with this key and context, and is unaltered."""
        from cryptography.exceptions import InvalidTag

        if len(encrypted) < OVERHEAD:
            return None
        try:
            return self._aes.decrypt(encrypted[:_NONCE_SIZE], memoryview(encrypted)[_NONCE_SIZE:], context)
        except InvalidTag:
            return None


class DerivedKey(NamedTuple):
    cipher: Cipher
    channel: str  # The public name under which holders of the secret find each other on the network.


@lru_cache(maxsize=64)
def derive_key(secret: str) -> DerivedKey:
    """The key for a join code or an agency key. It is slow on purpose, to make guessing slow."""
    from cryptography.hazmat.primitives.kdf.scrypt import Scrypt

    material = Scrypt(_SALT, KEY_SIZE + 8, n=2**14, r=8, p=1).derive(normalized(secret).encode(errors="replace"))
    return DerivedKey(Cipher(material[:KEY_SIZE]), material[KEY_SIZE:].hex())
