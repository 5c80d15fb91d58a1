"""Statistics as comma-separated values."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, BinaryIO, TypeAlias

import numpy as np

from .. import _core

if TYPE_CHECKING:
    from numpy.typing import NDArray

Columns: TypeAlias = "dict[str, NDArray[Any]]"

_ROWS_AT_ONCE = 2**13


def csv_header(names: Iterable[str]) -> bytes:
    quoted = (
        '"' + name.replace('"', '""') + '"' if set(name) & set(',"\r\n') else name for name in names
    )
    return ",".join(quoted).encode() + b"\n"


def csv_rows(columns: Iterable[NDArray[Any]]) -> bytes:
    """A float has the fewest digits that identify it."""
    return _core.csv_rows(
        [
            np.ascontiguousarray(each, np.float64 if each.dtype.kind == "f" else np.int64)
            for each in columns
        ]
    )


def write_csv(file: BinaryIO, names: Sequence[str], pieces: Iterable[Columns]) -> None:
    """A header and the rows of each piece."""
    file.write(csv_header(names))
    for piece in pieces:
        for first in range(0, len(piece[names[0]]), _ROWS_AT_ONCE):
            file.write(csv_rows(piece[name][first : first + _ROWS_AT_ONCE] for name in names))
