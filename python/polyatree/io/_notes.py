"""What a reader says of the things that it skips or assumes."""

import inspect
import warnings
from typing import NamedTuple

from .._support.errors import Option, spelled


class ReadWarning(UserWarning):
    """A reader has skipped or assumed something.

    Examples
    --------
    >>> import warnings
    >>> with warnings.catch_warnings(action="ignore", category=pt.io.ReadWarning):
    ...     pt.io.loads("(,)[a comment];")
    [Tree([-1, 0, 0])]
    """


class _EncodingWarning(ReadWarning, UnicodeWarning):
    pass


class Note(NamedTuple):
    message: tuple[str, ...]
    category: type[ReadWarning] = ReadWarning
    is_advice: bool = False  # On what the user asked for, with nothing skipped or assumed.


LEGACY_NAMES = Note(
    ("names that are not UTF-8 are read as Windows-1252; ", Option("encoding"), " sets another"),
    _EncodingWarning,
)


def warn(note: Note, path: str | None) -> None:
    """At the line that asked for the tree. With the path, Python does not take it for a repeat."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn((f"{path}: " if path else "") + spelled(note.message), note.category, level)
