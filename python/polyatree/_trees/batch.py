"""Many trees or forests in one block of memory."""

from __future__ import annotations

import operator
from collections.abc import Iterator, Sequence
from typing import Any, ClassVar, SupportsIndex, TypeVar, cast, overload

import numpy as np

from .. import _core
from .._support.arguments import Vertices, vertex_array
from .tree import Forest, IndexVectors, Tree

MemberT = TypeVar("MemberT", bound=IndexVectors)


class Batch(Sequence[MemberT]):
    """Members of one size in one block of memory. The base of `TreeBatch` and `ForestBatch`.

    A member taken from a batch is a view, and keeps the whole batch alive. A slice is a list.

    Parameters
    ----------
    parent : two-dimensional array of int
        One parent array a row, and for trees each with its root at 0.
    """

    __slots__ = ("_handle",)
    _handle: Any
    _member: type[MemberT]
    _core_type: ClassVar[type]

    def __init__(self, parent: Sequence[Sequence[int]] | Vertices) -> None:
        matrix = np.asarray(parent)
        if matrix.ndim != 2:
            raise ValueError(f"parent has shape {matrix.shape}, but must have one tree a row")
        self._handle = self._core_type(vertex_array(matrix.ravel(), "parent.flat"), matrix.shape[1])

    @property
    def parent(self) -> Vertices:
        """A read-only array with one member's parents in each row."""
        return cast(Vertices, self._handle.parent)

    @property
    def first_child(self) -> Vertices:
        """A read-only array with one member's first children in each row."""
        return cast(Vertices, self._handle.first_child)

    @property
    def next_sibling(self) -> Vertices:
        """A read-only array with one member's next siblings in each row."""
        return cast(Vertices, self._handle.next_sibling)

    def __len__(self) -> int:
        return len(self._handle)

    @overload
    def __getitem__(self, index: SupportsIndex) -> MemberT: ...
    @overload
    def __getitem__(self, index: slice) -> list[MemberT]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> MemberT | list[MemberT]:
        if isinstance(index, slice):
            return [self[i] for i in range(len(self))[index]]
        position = operator.index(index)
        if not -len(self) <= position < len(self):
            raise IndexError(f"index {position} is outside a batch of {len(self)}")
        return self._member._wrap(self._handle[position % len(self)])

    def __iter__(self) -> Iterator[MemberT]:
        return (self._member._wrap(self._handle[index]) for index in range(len(self)))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.parent,)

    def __repr__(self) -> str:
        count, size = self.parent.shape
        noun = self._member.__name__.lower() + "s" * (count != 1)
        return f"<{type(self).__name__} of {count} {noun} of {size} vertices>"


class TreeBatch(Batch[Tree]):
    """A `Batch` of trees, as `Family.sample_many` returns them."""

    __slots__ = ()
    _member = Tree
    _core_type = _core.TreeBatch


class ForestBatch(Batch[Forest]):
    """A `Batch` of forests."""

    __slots__ = ()
    _member = Forest
    _core_type = _core.ForestBatch


def wrap_batch(handle: _core.TreeBatch | _core.ForestBatch) -> Batch[Any]:
    kind: type[Batch[Any]] = TreeBatch if isinstance(handle, _core.TreeBatch) else ForestBatch
    batch = kind.__new__(kind)
    batch._handle = handle
    return batch
