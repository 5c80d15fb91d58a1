"""Roots and vertex numbers that are chosen by name."""

from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np

from .._support.arguments import shown
from .._trees.tree import Forest, Tree

# A Tree, unless a Forest was asked for. With Any, callers need no cast in the usual case.
Member: TypeAlias = Tree | Any


def roots_of(tree: Tree | Forest) -> Any:
    return tree.roots if isinstance(tree, Forest) else np.array([tree.root], np.int32)


def with_roots(tree: Tree | Forest, roots: Iterable[int]) -> Member:
    """Makes each of these vertices the root of its component."""
    roots = list(dict.fromkeys(roots))
    if isinstance(tree, Tree) and len(roots) == 1:
        return tree.rerooted(roots[0])
    if not roots:
        return tree
    parent = tree.parent.copy()
    for v in roots:
        below = -1
        while v >= 0:
            parent[v], below, v = below, v, parent[v]
    if (parent[roots] >= 0).any():
        raise ValueError("two of the roots are in one component")
    return type(tree)._wrap(type(tree)(parent)._handle, tree.names, tree._spelling)


def vertex_called(tree: Tree | Forest, name: str | int, first: int = 0) -> int:
    """The vertex with this name in a file, or without names this number, counted from `first`."""
    text = str(name)
    if tree.names is None:
        if not (text.isdecimal() and 0 <= int(text) - first < len(tree)):
            raise ValueError(
                f"the root is {shown(name)}, but the vertices are numbered {first} to"
                f" {first + len(tree) - 1}"
            )
        return int(text) - first
    if text not in tree.names:
        text = text.replace("_", " ")  # As Newick reads it.
    if (count := tree.names.count(text)) != 1:
        raise ValueError(f"the root is {shown(name)}, but {count} vertices have that name")
    return tree.names.index(text)


def numbered_by_names(tree: Tree | Forest) -> Member:
    """The tree in which each vertex has the number that was its name."""
    if tree.names is None:
        return tree
    try:
        number = np.array(tree.names, np.int32)
    except (TypeError, ValueError, OverflowError):
        number = np.array([], np.int32)
    if not np.array_equal(np.sort(number), np.arange(len(tree))):
        raise ValueError(f"the names are not the vertex numbers 0 to {len(tree) - 1}")
    return type(tree)._wrap(tree._handle.relabeled(number))
