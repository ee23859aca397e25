"""What a stranger would notice: the words that taps write, and the features that two descriptions can share."""

import re

from mci_tablet.normalize import words

SHADES = ("black", "white", "gray", "red", "blue", "green", "yellow", "orange", "pink", "purple", "brown", "blond")
PARTS = ("top", "pants", "dress", "shoes", "hat", "hair")
MARKS = ("glasses", "beard", "bald", "tattoo", "scar", "piercing")

# A parent says "navy hoodie" of what a medic tapped as "blue top".
_SAME_AS = {
    word: usual
    for usual, others in {
        "top": "shirt tshirt tee blouse sweater sweatshirt hoodie jacket coat jersey polo",
        "pants": "jeans trousers shorts leggings slacks sweatpants",
        "dress": "skirt",
        "shoes": "shoe sneakers boots sandals",
        "hat": "cap",
        "gray": "grey silver",
        "blue": "navy",
        "brown": "tan khaki beige",
        "red": "maroon",
        "blond": "blonde",
        "glasses": "eyeglasses",
        "beard": "bearded goatee",
        "tattoo": "tattoos tattooed",
        "scar": "scars",
        "piercing": "piercings pierced",
    }.items()
    for word in others.split()
}


def features(looks: str) -> frozenset[str]:
    """Such as "blue top" and "tattoo". A color belongs to the next thing named, and "no glasses" is no feature."""
    found = set()
    for phrase in re.split(r"[,;.]", looks[:1000]):
        shades, denied = [], False
        for word in (_SAME_AS.get(word, word) for word in words(phrase).split()):
            if word in ("no", "not", "without"):
                denied = True
            elif word in SHADES:
                shades.append(word)
            elif word in PARTS or word in MARKS:
                if not denied:
                    found.update([word] if word in MARKS else [f"{shade} {word}" for shade in shades])
                shades, denied = [], False
    return frozenset(found)


def phrases(looks: str) -> list[str]:
    return [phrase.strip() for phrase in looks.split(",") if phrase.strip()]


def toggled(looks: str, phrase: str) -> str:
    """With that phrase added, or taken off if it is there. What was typed stays."""
    said = phrases(looks)
    return ", ".join([each for each in said if each != phrase] if phrase in said else [*said, phrase])
