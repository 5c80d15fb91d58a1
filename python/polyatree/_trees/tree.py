"""Trees and forests as three index vectors."""

from __future__ import annotations

import zlib
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any, ClassVar, Self, cast

import numpy as np

from .. import _core
from .._support.arguments import (
    RngLike,
    Vertices,
    VerticesLike,
    seed_key,
    shown,
    takes_rng,
    vertex,
    vertex_array,
)

_MOST_SHOWN = 30
_MOST_UNCHECKED = 50_000
_BYTES_A_TREE = 500  # Its Python objects, and those of the core.


class IndexVectors:
    """What `Tree` and `Forest` share."""

    __slots__ = ("_handle", "_names", "_spelling")
    _handle: _core.Tree | _core.Forest
    _names: tuple[Any, ...] | None
    _spelling: bytes  # Where Newick had quotes, as `Spelling` in C++.
    _core_type: ClassVar[type]

    def __init__(self, parent: VerticesLike, names: Iterable[Any] | None = None) -> None:
        self._handle = self._core_type(vertex_array(parent, "parent"))
        self._names = None if names is None else tuple(names)
        self._spelling = b""
        if self._names is not None and len(self._names) != len(self):
            raise ValueError(f"names has length {len(self._names)}, but parent has {len(self)}")

    @classmethod
    def _wrap(
        cls, handle: Any, names: tuple[Any, ...] | None = None, spelling: bytes = b""
    ) -> Self:
        wrapped = cls.__new__(cls)
        wrapped._handle = handle
        wrapped._names = names
        wrapped._spelling = spelling
        return wrapped

    @classmethod
    def _wrap_all(cls, handles: Iterable[Any]) -> Iterator[Self]:
        """Spares each a call of `_wrap`, which is much of the time for a small tree."""
        new = object.__new__
        for handle in handles:
            wrapped = new(cls)
            wrapped._handle, wrapped._names, wrapped._spelling = handle, None, b""
            yield wrapped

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
    def names(self) -> tuple[Any, ...] | None:
        """Each vertex's name from a file or graph, None for an unnamed one; or None for all."""
        return self._names

    def children(self, v: int) -> Vertices:
        """The children of `v`, in rising order."""
        return self._handle.children(vertex(v, "the vertex"))

    def preorder(self) -> Vertices:
        """The vertices depth first, each before its children. O(n).

        Roots and children are taken in rising order.

        Examples
        --------
        >>> pt.Tree([-1, 0, 0, 1]).preorder()
        array([0, 1, 3, 2], dtype=int32)
        """
        return self._handle.preorder()

    def postorder(self) -> Vertices:
        """The same walk as `preorder`, with each vertex after its children. O(n).

        Examples
        --------
        >>> pt.Tree([-1, 0, 0, 1]).postorder()
        array([3, 1, 2, 0], dtype=int32)
        """
        return self._handle.postorder()

    @takes_rng
    def relabeled(self, perm: VerticesLike | None = None, *, rng: RngLike = None) -> Self:
        """A copy in which vertex v has the number ``perm[v]``, and keeps its name. O(n).

        By default the permutation is uniform, and drawn from `rng`.

        Examples
        --------
        >>> pt.Tree([-1, 0, 0]).relabeled([2, 0, 1])
        Tree([2, 2, -1])
        """
        if perm is None:
            numbers = _core.random_permutation(len(self), seed_key(rng))
        elif rng is None:
            numbers = vertex_array(perm, "perm")
        else:
            raise ValueError("give perm or rng, but not both")
        handle = self._handle.relabeled(numbers)
        if self._names is None:
            return self._wrap(handle)
        old = np.argsort(numbers).tolist()
        spelling = self._spelling.ljust(len(self), b"\0")
        names = tuple(self._names[v] for v in old)
        return self._wrap(handle, names, bytes(spelling[v] for v in old))

    def __len__(self) -> int:
        return len(self._handle)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, IndexVectors) or other._core_type is not self._core_type:
            return NotImplemented
        return self._handle.equals(cast(Any, other._handle))

    def __hash__(self) -> int:
        return zlib.crc32(self.parent.data)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.parent, self._names)

    def _repr_svg_(self) -> str | None:
        """A drawing for notebooks, which show the text form instead if this gives None."""
        from .svg import small_drawing

        return small_drawing(self._handle, self._names)


class Tree(IndexVectors):
    """An immutable rooted tree on the vertices 0, ..., n-1.

    Parameters
    ----------
    parent : sequence of int
        Each vertex's parent, with -1 at the root, which may be any vertex.
    names : iterable, optional
        A name for each vertex.

    Raises
    ------
    InputError
        For an entry out of range, a cycle, or other than one root.
    TypeError
        For entries that are not integers.

    Notes
    -----
    Construction takes O(n). ``==`` compares labeled trees, that is parent arrays, and neither
    shapes nor names.

    Examples
    --------
    >>> tree = pt.Tree([-1, 0, 0, 2])
    >>> tree.children(0)
    array([1, 2], dtype=int32)
    """

    __slots__ = ()
    _handle: _core.Tree
    _core_type = _core.Tree

    @property
    def root(self) -> int:
        """The vertex without a parent."""
        return self._handle.root

    def rerooted(self, v: int) -> Tree:
        """The same vertices, names and edges with `v` as the root. O(n).

        Examples
        --------
        >>> pt.Tree([-1, 0, 1]).rerooted(2)
        Tree([1, 2, -1])
        """
        return Tree._wrap(
            self._handle.rerooted(vertex(v, "the new root")), self._names, self._spelling
        )

    def __repr__(self) -> str:
        if len(self) <= _MOST_SHOWN:
            return f"Tree({self.parent.tolist()})"
        return f"<Tree of {len(self)} vertices, rooted at {self.root}>"


class Forest(IndexVectors):
    """Immutable rooted trees on one set of vertices 0, ..., n-1.

    It takes the arguments of `Tree`, with -1 at each root. Roots are not siblings of each other.

    Examples
    --------
    >>> pt.Forest([-1, -1, 0]).trees()
    [Tree([-1, 0]), Tree([-1])]
    """

    __slots__ = ()
    _handle: _core.Forest
    _core_type = _core.Forest

    @property
    def roots(self) -> Vertices:
        """The vertices without a parent, in rising order. O(n)."""
        return self._handle.roots()

    def trees(self) -> list[Tree]:
        """The tree of each root, with its vertices renumbered from 0 in the same order. O(n)."""
        if len(self) > _MOST_UNCHECKED:
            per_vertex = 20 if self._names is None else 80
            needed = _BYTES_A_TREE * len(self.roots) + per_vertex * len(self)
            _core.require_room(needed, 0, "splitting the forest")
        handles = self._handle.trees()
        if self._names is None:
            return [Tree._wrap(handle) for handle in handles]
        root_of = np.where(self.parent < 0, np.arange(len(self)), self.parent)
        for _ in range(len(self).bit_length()):
            root_of = root_of[root_of]
        names = (self._names[v] for v in np.argsort(root_of, kind="stable").tolist())
        return [Tree._wrap(handle, tuple(islice(names, len(handle)))) for handle in handles]

    def with_root(self) -> Tree:
        """The tree in which a new vertex 0 is the parent of the roots, and v has become v + 1."""
        names = None if self._names is None else (None, *self._names)
        return Tree._wrap(self._handle.with_root(), names)

    def __repr__(self) -> str:
        if len(self) <= _MOST_SHOWN:
            return f"Forest({self.parent.tolist()})"
        trees = len(self.roots)
        return f"<Forest of {len(self)} vertices in {trees} tree{'s' * (trees != 1)}>"


def checked_member(tree: object) -> Tree | Forest:
    if not isinstance(tree, Tree | Forest):
        raise TypeError(f"tree is {shown(tree)}, but must be a Tree or a Forest")
    return tree


def tree_handle(tree: object, name: str = "tree") -> _core.Tree:
    if not isinstance(tree, Tree):
        hint = ", such as its with_root()" if isinstance(tree, Forest) else ""
        raise TypeError(f"{name} is {shown(tree)}, but must be a Tree{hint}")
    return tree._handle
