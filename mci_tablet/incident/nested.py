"""Finding every text in an action or an event."""

from collections.abc import Iterator

import msgspec


def texts_in(value: object) -> Iterator[str]:
    """Every text in a value, however deep."""
    match value:
        case str():
            yield value
        case msgspec.Struct():
            yield from texts_in(msgspec.to_builtins(value))
        case dict():
            yield from texts_in([*value, *value.values()])
        case list() | tuple():
            for each in value:
                yield from texts_in(each)
