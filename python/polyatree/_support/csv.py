"""Statistics as comma-separated values."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, BinaryIO, TypeAlias

if TYPE_CHECKING:
    from numpy.typing import NDArray

Columns: TypeAlias = "dict[str, NDArray[Any]]"

_ROWS_AT_ONCE = 2**13


def write_csv(file: BinaryIO, names: Sequence[str], pieces: Iterable[Columns]) -> None:
    """A header and the rows of each piece. A float has the fewest digits that identify it."""
    file.write(",".join(names).encode() + b"\n")
    line = b",".join([b"%a"] * len(names)) + b"\n"
    for piece in pieces:
        for first in range(0, len(piece[names[0]]), _ROWS_AT_ONCE):
            columns = (piece[name][first : first + _ROWS_AT_ONCE].tolist() for name in names)
            file.write(b"".join(map(line.__mod__, zip(*columns, strict=True))))
