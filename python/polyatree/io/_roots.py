"""Roots and vertex numbers that are chosen by name."""

from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np

from .. import _core
from .._support.arguments import shown
from .._trees.names import vertices_called
from .._trees.tree import Forest, Tree

# A Tree, unless a Forest was asked for. With Any, callers need no cast in the usual case.
Member: TypeAlias = Tree | Any
Outgroup: TypeAlias = str | int | Iterable[str | int]


def roots_of(tree: Tree | Forest) -> Any:
    return tree.roots if isinstance(tree, Forest) else np.array([tree.root], np.int32)


def with_roots(tree: Tree | Forest, roots: Iterable[int]) -> Member:
    """Makes each of these vertices the root of its component. All names stay on their vertices."""
    roots = list(dict.fromkeys(roots))
    if isinstance(tree, Tree) and len(roots) == 1:
        return tree._with_names_from(tree._handle.rerooted(roots[0]), None)
    if not roots:
        return tree
    parent, edge = tree.parent.copy(), np.arange(len(tree))
    for root in roots:
        below, v = -1, root
        while v >= 0:
            edge[root], edge[v] = edge[v], edge[root]
            parent[v], below, v = below, v, parent[v]
    if (parent[roots] >= 0).any():
        raise ValueError("two of the roots are in one component")
    lengths = None if tree.lengths is None else tree.lengths[edge]
    return tree._with_names_from(type(tree)(parent, None, lengths)._handle, None)


def rerooted(tree: Tree | Forest, root: int) -> tuple[Member, str | None]:
    """As `Tree.rerooted`, with the reason why support values could not stay on their splits."""
    if isinstance(tree, Tree):
        return tree._rerooted(root)
    source, notice = _core.moves_for_root(tree._handle, tree._names_to_judge(), root)
    return tree._with_names_from(with_roots(tree, [root])._handle, source), notice


def vertices_in_file(
    tree: Tree | Forest, names: Iterable[str | int], first: int, role: str
) -> list[int]:
    """The vertices with these names, or if there are none these numbers, counted from `first`."""
    if tree.names is not None:
        return vertices_called(tree, map(str, names), role)
    names = list(names)
    for name in names:
        if not (str(name).isdecimal() and 0 <= int(name) - first < len(tree)):
            raise ValueError(
                f"{role} is {shown(name)}, but the vertices are numbered {first} to"
                f" {first + len(tree) - 1}"
            )
    return [int(name) - first for name in names]


def listed_outgroup(tree: Tree, outgroup: Outgroup) -> Iterable[str | int]:
    """Commas separate the names in a string, unless it is one name."""
    if not isinstance(outgroup, str):
        return outgroup if isinstance(outgroup, Iterable) else [outgroup]
    if "," not in outgroup or outgroup in (tree.names or ()):
        return [outgroup]
    return [name.strip() for name in outgroup.split(",")]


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
