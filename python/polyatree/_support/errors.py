"""Errors that carry their kind and place, and messages that name options."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any


class Option(str):
    """The name of an option, as one part of a message."""

    __slots__ = ()


def spelled(message: Iterable[str], spell: Callable[[str], str] = "the option {}".format) -> str:
    return "".join(spell(part) if isinstance(part, Option) else part for part in message)


FOREST_HINT = ("; to read a forest, set ", Option("forest"))


class InputError(ValueError):
    """A file, a parent array, a level sequence or a list of edges that gives no tree.

    Attributes
    ----------
    kind : str
        "truncated", "ambiguous", "several_components", "unsupported", or else "invalid". A later
        release may tell more kinds apart.
    place : dict
        What is known of "file"; "line" and "column" of a text, from 1; "row" and "entry" of an
        array, from 0; and "offset", in bytes from 0.

    Examples
    --------
    >>> try:
    ...     pt.io.loads("(a,b);\\n(c,")
    ... except pt.InputError as error:
    ...     print(error.kind, error.place)
    truncated {'line': 2, 'column': 4}
    """

    def __init__(self, *message: str, kind: str = "invalid", **place: Any) -> None:
        super().__init__(spelled(message))
        self.kind = kind
        self.place = place
        self._message = message

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self.args, vars(self) | {"_message": self.args}


def within(error: ValueError, start: str, *end: str, **place: Any) -> InputError:
    """The error as part of something larger, with more words around it and more of its place."""
    inner = error if isinstance(error, InputError) else InputError(str(error))
    return InputError(start, *inner._message, *end, kind=inner.kind, **place, **inner.place)
