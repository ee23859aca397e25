"""`Copyable`: state that is copied in milliseconds, where working it out again from the log would take a second."""

from typing import Any, Self


class Copyable:
    """A copy has containers of its own, and shares the events, victims and ribbons in them, which never change.

    Each attribute is a value that never changes, a container of such values, or a dict of such containers.
    """

    def copy(self) -> Self:
        twin = object.__new__(type(self))
        for name, value in vars(self).items():
            setattr(twin, name, _copied(value))
        return twin


_CONTAINERS = (dict, list, set, Copyable)


def _copied(value: Any) -> Any:
    if isinstance(value, dict) and isinstance(next(iter(value.values()), None), _CONTAINERS):
        return {key: each.copy() for key, each in value.items()}
    return value.copy() if isinstance(value, _CONTAINERS) else value
