"""Join codes and agency keys as officers see them: groups of five that are easy to read out and to key."""

import secrets
from hashlib import blake2b

from mci_tablet.errors import Problem

# Crockford's base 32, which has no letter that passes for a digit.
ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
CODE_LENGTH = 15  # 65 random bits, and the check.
AGENCY_KEY_LENGTH = 25  # 115 random bits, and the check.
_CHECK_LENGTH = 2
_LOOKALIKES = str.maketrans("OIL", "011", "-–")


def new_code() -> str:
    return _new(CODE_LENGTH)


def new_agency_key() -> str:
    return _new(AGENCY_KEY_LENGTH)


def read_code(text: str) -> str:
    """A keyed or scanned join code in its one spelling. Raises Problem for a slip of the finger."""
    return _read(text, CODE_LENGTH, "a join code")


def read_agency_key(text: str) -> str:
    return _read(text, AGENCY_KEY_LENGTH, "an agency key")


def read_code_or_key(text: str) -> str:
    """Either opens a sealed copy. They differ in length."""
    is_long = len(normalized(text)) > (CODE_LENGTH + AGENCY_KEY_LENGTH) // 2
    return read_agency_key(text) if is_long else read_code(text)


def is_code(text: str) -> bool:
    try:
        return read_code(text) == text
    except Problem:
        return False


def normalized(text: str) -> str:
    """Without what keying may change: case, spaces, dashes and look-alike letters."""
    return "".join(text.upper().split()).translate(_LOOKALIKES)


def _new(length: int) -> str:
    drawn = "".join(secrets.choice(ALPHABET) for _ in range(length - _CHECK_LENGTH))
    return grouped(drawn + _check(drawn))


def _read(text: str, length: int, what: str) -> str:
    # The messages leave the text out, since it is nearly a secret.
    keyed = normalized(text)
    if len(keyed) != length:
        raise Problem(f"That is not {what}: it should have {length} letters and digits, and has {len(keyed)}.")
    drawn, check = keyed[:-_CHECK_LENGTH], keyed[-_CHECK_LENGTH:]
    if not set(keyed) <= set(ALPHABET) or check != _check(drawn):
        raise Problem(f"That is not {what}: a letter or digit is wrong. Check it and key it again.")
    return grouped(keyed)


def _check(drawn: str) -> str:
    return "".join(ALPHABET[byte % 32] for byte in blake2b(drawn.encode(), digest_size=_CHECK_LENGTH).digest())


def grouped(keyed: str) -> str:
    return "-".join(keyed[start : start + 5] for start in range(0, len(keyed), 5))
