"""Small pieces of wording, such as "2 red, 1 green", shared by alerts, the timeline and reports."""

from collections.abc import Mapping

from mci_tablet.protocol.terms import Color


def plural(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def by_color(counts: Mapping[Color, int]) -> str:
    return ", ".join(f"{counts[color]} {color}" for color in Color if counts.get(color))


def now_colors(counts: Mapping[Color, int]) -> str:
    """Such as "1 now red"."""
    return ", ".join(f"{counts[color]} now {color}" for color in Color if counts.get(color))


def spaced(*parts: object) -> str:
    """Those parts that are not empty, with a space between them."""
    return " ".join(str(part) for part in parts if part)


def sex_and_age(sex: str, age: float | None) -> str:
    """Such as "F 34", "M under 1" or "age 9", without whatever is not known."""
    if age is None:
        return sex
    return spaced(sex or "age", "under 1" if age < 1 else f"{age:g}")


def unit_in_words(unit: str) -> str:
    """A unit that is only a number would read as a head count: "7 left"."""
    return f"Unit {unit}" if unit.isdecimal() else unit


def aside(text: str) -> str:
    return f"({text})" if text else ""


def capitalized(text: str) -> str:
    """Unlike `str.capitalize`, this leaves a name or a tag further on as it is."""
    return text[:1].upper() + text[1:]
