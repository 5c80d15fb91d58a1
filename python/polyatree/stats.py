"""Statistics of one tree. Each takes O(n), and its name also works in `sample_statistics`."""

from . import _core
from ._tree import Tree, tree_handle

__all__ = ["height", "leaves", "max_degree", "path_length", "width"]


def height(tree: Tree) -> int:
    """The most edges between the root and a vertex."""
    return _core.height(tree_handle(tree))


def width(tree: Tree) -> int:
    """The most vertices at one depth."""
    return _core.width(tree_handle(tree))


def path_length(tree: Tree) -> int:
    """The sum of all depths."""
    return _core.path_length(tree_handle(tree))


def leaves(tree: Tree) -> int:
    """The number of vertices without children."""
    return _core.leaves(tree_handle(tree))


def max_degree(tree: Tree) -> int:
    """The most neighbours of a vertex, its parent included."""
    return _core.max_degree(tree_handle(tree))
