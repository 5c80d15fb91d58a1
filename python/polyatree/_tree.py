"""Trees as three index vectors."""

from __future__ import annotations

import operator
import zlib
from collections.abc import Iterator, Sequence
from typing import Any, Self, SupportsIndex, overload

import numpy as np

from . import _core
from ._arguments import Vertices, VerticesLike, shown, vertex, vertex_array


class Tree:
    """An immutable rooted tree on the vertices 0, ..., n-1.

    Parameters
    ----------
    parent : sequence of int
        Each vertex's parent, with -1 at the root, which may be any vertex.

    Raises
    ------
    ValueError
        For an entry out of range, a cycle, or other than one root.
    TypeError
        For entries that are not integers.

    Notes
    -----
    Construction takes O(n). ``==`` compares labeled trees, not shapes.

    Examples
    --------
    >>> tree = pt.Tree([-1, 0, 0, 2])
    >>> tree.children(0)
    array([1, 2], dtype=int32)
    """

    __slots__ = ("_handle",)
    _handle: _core.Tree

    def __init__(self, parent: VerticesLike) -> None:
        self._handle = _core.Tree(vertex_array(parent, "parent"))

    @classmethod
    def _wrap(cls, handle: _core.Tree) -> Self:
        tree = cls.__new__(cls)
        tree._handle = handle
        return tree

    @property
    def parent(self) -> Vertices:
        """Each vertex's parent, or -1, as a read-only view."""
        return self._handle.parent

    @property
    def first_child(self) -> Vertices:
        """Each vertex's least child, or -1, as a read-only view."""
        return self._handle.first_child

    @property
    def next_sibling(self) -> Vertices:
        """Each vertex's next greater sibling, or -1, as a read-only view."""
        return self._handle.next_sibling

    @property
    def root(self) -> int:
        """The vertex without a parent."""
        return self._handle.root

    def children(self, v: int) -> Vertices:
        """The children of `v`, in rising order."""
        return self._handle.children(vertex(v, "the vertex"))

    def __len__(self) -> int:
        return len(self._handle)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Tree):
            return NotImplemented
        return self._handle.equals(other._handle)

    def __hash__(self) -> int:
        return zlib.crc32(self.parent.data)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.parent,)

    def __repr__(self) -> str:
        if len(self) <= 30:
            return f"Tree({self.parent.tolist()})"
        return f"<Tree of {len(self)} vertices, rooted at {self.root}>"


def tree_handle(tree: object, name: str = "tree") -> _core.Tree:
    if not isinstance(tree, Tree):
        raise TypeError(f"{name} is {shown(tree)}, but must be a Tree")
    return tree._handle


class TreeBatch(Sequence[Tree]):
    """Trees of one size in one block of memory, as `Family.sample_many` returns them.

    A tree taken from a batch is a view, and keeps the whole batch alive. A slice is a list.

    Parameters
    ----------
    parent : two-dimensional array of int
        One parent array a row, each with its root at 0.
    """

    __slots__ = ("_handle",)
    _handle: _core.TreeBatch

    def __init__(self, parent: Sequence[Sequence[int]] | Vertices) -> None:
        matrix = np.asarray(parent)
        if matrix.ndim != 2:
            raise ValueError(f"parent has shape {matrix.shape}, but must have one tree a row")
        self._handle = _core.TreeBatch(vertex_array(matrix.ravel(), "parent.flat"), matrix.shape[1])

    @classmethod
    def _wrap(cls, handle: _core.TreeBatch) -> Self:
        batch = cls.__new__(cls)
        batch._handle = handle
        return batch

    @property
    def parent(self) -> Vertices:
        """A read-only array with one tree's parents in each row."""
        return self._handle.parent

    @property
    def first_child(self) -> Vertices:
        """A read-only array with one tree's first children in each row."""
        return self._handle.first_child

    @property
    def next_sibling(self) -> Vertices:
        """A read-only array with one tree's next siblings in each row."""
        return self._handle.next_sibling

    def __len__(self) -> int:
        return len(self._handle)

    @overload
    def __getitem__(self, index: SupportsIndex) -> Tree: ...
    @overload
    def __getitem__(self, index: slice) -> list[Tree]: ...
    def __getitem__(self, index: SupportsIndex | slice) -> Tree | list[Tree]:
        if isinstance(index, slice):
            return [self[i] for i in range(len(self))[index]]
        position = operator.index(index)
        if not -len(self) <= position < len(self):
            raise IndexError(f"index {position} is outside a batch of {len(self)}")
        return Tree._wrap(self._handle[position % len(self)])

    def __iter__(self) -> Iterator[Tree]:
        return (Tree._wrap(self._handle[index]) for index in range(len(self)))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.parent,)

    def __repr__(self) -> str:
        count, size = self.parent.shape
        return f"<TreeBatch of {count} trees of {size} vertices>"
