"""Normalizes text for comparing, so that case, accents and punctuation make no difference."""

import re
import unicodedata

# Letters that Unicode does not take apart into a plain one and a mark.
_PLAIN = str.maketrans(
    {"ł": "l", "ø": "o", "đ": "d", "ð": "d", "ħ": "h", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th"}
    | dict.fromkeys("'’ʼʻ", "")
)


def words(text: str) -> str:
    """Lower-case words with one space between them: "Łukasz O'Brien-Żak" is "lukasz obrien zak"."""
    if not text.isascii():
        text = "".join(char for char in unicodedata.normalize("NFKD", text) if unicodedata.category(char)[0] != "M")
    return " ".join(re.findall(r"[^\W_]+", text.casefold().translate(_PLAIN)))
