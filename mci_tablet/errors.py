"""Faults that are not bugs. Each carries one plain message, fit to show an officer."""

import re


class Problem(Exception):
    """Input or surroundings that the program cannot use."""


class Refusal(Problem):
    """A well-formed action that a rule turns down."""


class NeedsOverride(Refusal):
    """A departure that may go ahead once the officer gives a reason."""


class NotSaved(Problem):
    """The disk did not take an entry."""


class Damaged(Problem):
    """An incident file whose contents cannot be trusted."""


_PLAIN = {
    "`int`": "a whole number",
    "`float`": "a number",
    "`str`": "text",
    "`bool`": "true or false",
    "`array`": "a list",
    "`object`": "an object",
    "Object missing required field": "missing",
    "Object contains unknown field": "unknown field",
    "Invalid enum value": "unknown value",
    "Invalid value": "unknown value",
    "Expected": "expected",
    " of length <=": " of length at most",
    " of length >=": " of length at least",
    " <=": " of at most",
    " >=": " of at least",
}


def explain(error: Exception) -> str:
    """Reword a msgspec error: "Expected `int` <= 130 - at `$.age`" becomes "age: expected a whole number of…"."""
    text, _, place = str(error).partition(" - at `$")
    text = re.sub(r"`(\w+)(?: \| \w+)+`", r"`\1`", text)
    text = re.sub(r"`str` matching regex .*", "text that is not blank", text)
    for theirs, ours in _PLAIN.items():
        text = text.replace(theirs, ours)
    place = place.strip(".`")
    return f"{place}: {text}".replace("`", '"') if place else text.replace("`", '"')
