"""Prüfer codes, and the generalisations of Bartholdi and Diaconis (arXiv:2411.17613).

Vertices are numbered from 0, and -1 stands above the roots of a forest. Each function takes O(n).
A code or tree that is not of the kind described raises ValueError, with the position.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._support.arguments import Vertices, VerticesLike, shown, vertex, vertex_array
from ._trees.tree import Forest, Tree, tree_handle

__all__ = [
    "forest_from_sigma_prufer",
    "from_decorated_prufer",
    "from_prufer",
    "from_sigma_prufer",
    "to_decorated_prufer",
    "to_prufer",
    "to_sigma_prufer",
]


def to_prufer(tree: Tree) -> Vertices:
    """The textbook code of a tree with n >= 2 vertices, as in NetworkX. It ignores the root.

    Remove the least vertex of degree 1 and record its neighbour, until two vertices are left.

    Examples
    --------
    >>> pt.codes.to_prufer(pt.Tree([-1, 3, 3, 0]))
    array([3, 3], dtype=int32)
    """
    return _core.to_prufer(tree_handle(tree))


def from_prufer(code: VerticesLike, *, root: int = 0) -> Tree:
    """The tree on ``len(code) + 2`` vertices with this textbook code, rooted at `root`.

    Examples
    --------
    >>> pt.codes.from_prufer([3, 3])
    Tree([-1, 3, 3, 0])
    """
    return Tree._wrap(_core.from_prufer(vertex_array(code, "code"), vertex(root, "root")))


def to_sigma_prufer(tree_or_forest: Tree | Forest, perm: VerticesLike) -> Vertices:
    """The σ-Prüfer code of a tree, or the extended code of a forest, that `perm` preserves.

    For each cycle length in rising order, keep removing the leaf cycle with the least vertex, and
    record that vertex's parent. Every cycle gives an entry, except the root of a tree.

    Examples
    --------
    >>> pt.codes.to_sigma_prufer(pt.Tree([-1, 0, 1, 1]), [0, 1, 3, 2])
    array([0, 1], dtype=int32)
    """
    if not isinstance(tree_or_forest, Tree | Forest):
        raise TypeError(f"tree_or_forest is {shown(tree_or_forest)}, but must be a Tree or Forest")
    return _core.to_sigma_prufer(tree_or_forest._handle, vertex_array(perm, "perm"))


def from_sigma_prufer(code: VerticesLike, perm: VerticesLike, *, root: int = 0) -> Tree:
    """The tree with this σ-Prüfer code and root.

    The code has a block for each cycle length d. Its entries lie on cycles whose length divides d,
    and its last entry on a shorter one. The block of fixed points ends with `root`.

    Examples
    --------
    >>> pt.codes.from_sigma_prufer([0, 1], [0, 1, 3, 2])
    Tree([-1, 0, 1, 1])
    """
    arrays = vertex_array(code, "code"), vertex_array(perm, "perm")
    return Tree._wrap(_core.from_sigma_prufer(*arrays, vertex(root, "root")))


def forest_from_sigma_prufer(code: VerticesLike, perm: VerticesLike) -> Forest:
    """The forest with this extended σ-Prüfer code, in which -1 may stand anywhere.

    Examples
    --------
    >>> pt.codes.forest_from_sigma_prufer([3, -1], [1, 0, 3, 2])
    Forest([3, 2, -1, -1])
    """
    arrays = vertex_array(code, "code"), vertex_array(perm, "perm")
    return Forest._wrap(_core.forest_from_sigma_prufer(*arrays))


def to_decorated_prufer(
    forest: Forest, labels: Sequence[Any] | NDArray[Any]
) -> tuple[Vertices, NDArray[Any]]:
    """The code of a forest with ``labels[v]`` on the edge above v, or on v if it is a root.

    Returns the parent and the label of each vertex, in the order in which removing the least leaf
    reaches them. Labels may be anything.

    Examples
    --------
    >>> code, labels = pt.codes.to_decorated_prufer(pt.Forest([-1, -1, 0]), "abc")
    >>> code.tolist(), labels.tolist()
    ([-1, 0, -1], ['b', 'c', 'a'])
    """
    if not isinstance(forest, Forest):
        raise TypeError(f"forest is {shown(forest)}, but must be a Forest")
    code, order = _core.to_decorated_prufer(forest._handle, np.arange(len(labels), dtype=np.int32))
    return code, _label_array(labels)[order]


def from_decorated_prufer(
    code: VerticesLike, labels: Sequence[Any] | NDArray[Any]
) -> tuple[Forest, NDArray[Any]]:
    """The forest and the label of each vertex, from a code that ends in -1. Algorithm 1.

    Examples
    --------
    >>> forest, labels = pt.codes.from_decorated_prufer([-1, 0, -1], "bca")
    >>> forest, labels.tolist()
    (Forest([-1, -1, 0]), ['a', 'b', 'c'])
    """
    steps = np.arange(len(labels), dtype=np.int32)
    forest, order = _core.from_decorated_prufer(vertex_array(code, "code"), steps)
    return Forest._wrap(forest), _label_array(labels)[order]


def _label_array(labels: Sequence[Any] | NDArray[Any]) -> NDArray[Any]:
    """As objects unless they are an array already, so that NumPy converts none of them."""
    return labels if isinstance(labels, np.ndarray) else np.fromiter(labels, dtype=object)
