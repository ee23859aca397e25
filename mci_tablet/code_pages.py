"""Tells text that was saved in Windows-1252 from text in another code page.

Nothing in such a file names its code page. Read as Windows-1252, another page gives words that no Western European
language would spell: Czech "Dvořák" becomes "Dvoøák", and Polish "Łódź" becomes "£ódŸ".
"""

import re

_WORD_WITH_ACCENTS = re.compile(r"(?<![A-Za-z\x80-\uffff])[A-Za-z]*+[^\x00-\x7f][A-Za-z\x80-\uffff]*")
_PUNCTUATION = re.compile(r"[\xa0\xad‘’“”«»–—…•·´°©®™§¿¡×½¼¾±÷²µ€¢]|^[£¥](?![^\W\d])|(?<![^\W\d]{2})[ºª³]$")
_ALPHABETS = (
    set("áéíóúüñ"),  # Spanish
    set("àâçéèêëîïôùûüÿœ"),  # French
    set("äöüßé"),  # German
    set("áâãàçéêíóôõúü"),  # Portuguese
    set("àèéìíòóùïç"),  # Italian, Catalan and Haitian Creole
    set("åäöéü"),  # Swedish and Finnish
    set("åæøé"),  # Danish and Norwegian
    set("šžáéíóú"),  # Names whose letters are the same in the Central European page
)
# Where these letters stand so, they are far likelier to be ě, ć, ń, ő, ę, ř or č in the Central European page.
_MISPLACED = re.compile(
    r"[ìù].|iæ|ñ(?![aeiouáéíóú])|õ(?!e)|ã(?![oes]|$)|ø[aeiu]|^è.|è[aeiouk]|[aeiou]è$|[ci]è$|ê[bcdgk](?!h)|^[ïò]"
)


class OtherCodePage(UnicodeError):
    def __init__(self, line: int) -> None:
        super().__init__(f"line {line} is neither UTF-8 nor Windows-1252")
        self.line = line


def garbled_word(text: str) -> re.Match[str] | None:
    """The first word that shows `text` was not saved in Windows-1252, though it was read as that."""
    checked = set()
    for match in _WORD_WITH_ACCENTS.finditer(text):
        if match[0] not in checked and not all(map(_is_western, _PUNCTUATION.split(match[0]))):
            return match
        checked.add(match[0])
    return None


def _is_western(word: str) -> bool:
    accents = [letter for letter in word.lower() if not letter.isascii()]
    if not accents:
        return True
    if len(accents) == len(word) > 1 or re.search(r"[^\x00-\x7f]{4}|[a-z][ŽŸŒ]", word):
        return False  # Cyrillic, Greek and the like.
    return any(alphabet.issuperset(accents) for alphabet in _ALPHABETS) and not _MISPLACED.search(word.lower())
