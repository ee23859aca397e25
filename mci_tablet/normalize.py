"""Normalizes text for comparing, so that case, accents and punctuation make no difference."""

import re
import unicodedata

# Letters that Unicode does not take apart into a plain one and a mark.
_PLAIN = str.maketrans(
    {"ł": "l", "ø": "o", "đ": "d", "ð": "d", "ħ": "h", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th"}
    | dict.fromkeys("'’ʼʻ", "")
)
_WORD = re.compile(r"[^\W_]+")


def words(text: str) -> str:
    """Lower-case words with one space between them: "Łukasz O'Brien-Żak" is "lukasz obrien zak"."""
    if text.isascii():
        return " ".join(_WORD.findall(text.lower().replace("'", "")))
    text = "".join(char for char in unicodedata.normalize("NFKD", text) if unicodedata.category(char)[0] != "M")
    return " ".join(_WORD.findall(text.casefold().translate(_PLAIN)))
