"""The names of the formats, and the extensions that stand for them."""

import os
from pathlib import PurePath
from typing import IO, Any, Literal, TypeAlias, get_args

from .._arguments import shown

ReadFormat: TypeAlias = Literal[
    "newick", "parents", "npy", "edges", "levels", "parens", "sparse6", "graph6"
]
WriteFormat: TypeAlias = Literal[
    "newick", "parents", "npy", "edges", "levels", "parens", "sparse6", "dot"
]
File: TypeAlias = str | os.PathLike[str] | IO[Any]

WITH_NAMES = ("newick", "edges", "dot")
WITH_NUMBERS = ("parents", "npy", "edges", "sparse6", "dot")

# A table may hold rows of parents as well as edges, so these leave a reader to the content.
TABLE_DELIMITERS = {".csv": ",", ".tsv": "\t"}

_FORMAT_OF = {
    **{f".{name}": name for name in get_args(ReadFormat) + get_args(WriteFormat)},
    **dict.fromkeys((".nwk", ".nw", ".nhx", ".tre", ".treefile"), "newick"),
    **dict.fromkeys((".edgelist", *TABLE_DELIMITERS), "edges"),
    ".s6": "sparse6",
    ".g6": "graph6",
    ".gv": "dot",
}


def path_of(file: File) -> str | None:
    return os.fspath(file) if isinstance(file, str | os.PathLike) else None


def is_gzip(file: File) -> bool:
    return (path_of(file) or "").lower().endswith(".gz")


def extension(file: File) -> str:
    """In lower case, and the one before .gz. An open file has none."""
    return PurePath((path_of(file) or "").lower().removesuffix(".gz")).suffix


def format_of(file: File) -> str | None:
    return _FORMAT_OF.get(extension(file))


def check_format(format: object, formats: object, verb: str) -> None:
    if format not in get_args(formats):
        choices = ", ".join(get_args(formats))
        raise ValueError(f"the format is {shown(format)}, but those that are {verb} are {choices}")


def checked_delimiter(delimiter: object) -> str:
    if delimiter not in (" ", "\t", ",", ";", "|"):
        raise ValueError(
            f"the delimiter is {shown(delimiter)}, but must be a space, a tab, a comma,"
            " a semicolon or |"
        )
    return str(delimiter)
