"""The calls into the core that list every member."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from .. import _core
from .._support.arguments import shown, whole_number
from .._trees.batch import Batch, wrap_batch

if TYPE_CHECKING:
    from .family import Family


class Piece(NamedTuple):
    """Members that any thread can make. `first` is the number of those before them."""

    first: int
    make: Callable[[], Any]


class Listing:
    """One pass through a part of a family. `count` is its length, if that is known."""

    def __init__(self, family: Family[Any], part: object = (0, 1)) -> None:
        if not isinstance(part, tuple | list) or len(part) != 2:
            raise TypeError(f"part is {shown(part)}, but must be a pair (i, m) with 0 <= i < m")
        parts = whole_number(part[1], "the number of parts", 1)
        index = whole_number(part[0], f"the index of one of {parts} parts", 0, parts - 1)
        self._core = _core.Listing(family._handle, index, parts)
        self.count = self._core.left()

    def pieces(self, size: int) -> Iterator[Piece]:
        """Each makes a batch of at most `size` members."""
        first = 0
        while (taken := self._core.take(size))[0] > 0:
            yield Piece(first, partial(_batch, taken[1]))
            first += taken[0]

    def batches(self, size: int) -> Iterator[Batch[Any]]:
        return (piece.make() for piece in self.pieces(size))


def _batch(make: Callable[[], Any]) -> Batch[Any]:
    return wrap_batch(make())
