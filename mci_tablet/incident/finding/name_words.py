"""The words of a name that can tell people apart."""

from mci_tablet.normalize import words

_TITLES = {"mr", "mrs", "ms", "miss", "dr", "jr", "sr", "ii", "iii", "iv"}
_PARTICLES = {"da", "de", "del", "der", "di", "dos", "du", "la", "las", "los", "st", "van", "von", "y"}
_NO_NAME = {"unknown", "unk", "unidentified", "none", "male", "female", "adult", "child", "boy", "girl", "baby"}
_STAND_INS = (["doe", "john"], ["doe", "jane"])
_MOST_WORDS, _LONGEST_WORD = 6, 40


def name_words(name: str) -> tuple[str, ...]:
    """With the given name first where a comma shows it. "Unknown male" and "Jane Doe" have none."""
    family, _, given = name[:300].partition(",")
    said = [word[:_LONGEST_WORD] for word in words(f"{given} {family}").split() if word not in _TITLES]
    if _NO_NAME.issuperset(said) or sorted(said) in _STAND_INS:
        return ()
    return tuple(said[:_MOST_WORDS])


def main_words(name: tuple[str, ...]) -> tuple[str, ...]:
    """Without "de la" and the like, unless too little would be left: Van is also a given name."""
    main = tuple(word for word in name if word not in _PARTICLES)
    return main if len(main) >= 2 else name
