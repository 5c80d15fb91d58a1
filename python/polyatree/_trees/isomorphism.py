"""Canonical forms and isomorphisms. Each function takes O(n) at worst, and uses no hashing."""

from __future__ import annotations

from .. import _core
from .._support.arguments import Vertices
from .tree import Tree, tree_handle


def canonical_form(tree: Tree, *, rooted: bool = True) -> str:
    """A string of 2n parentheses that is equal exactly for isomorphic trees.

    The rule is permanent, so forms may be stored. The form of a vertex is
    ``"(" + "".join(sorted(forms of its children)) + ")"``, and that of a tree is its root's.
    If not `rooted`, the tree is first rooted at ``centre(tree)[0]``.

    Examples
    --------
    >>> pt.canonical_form(pt.Tree([-1, 0, 0, 2]))
    '((())())'
    """
    return _core.canonical_form(tree_handle(tree), bool(rooted))


def is_isomorphic(a: Tree, b: Tree, *, rooted: bool = True) -> bool:
    """Whether two trees have the same shape, as rooted trees or as bare graphs.

    Examples
    --------
    >>> a, b = pt.Tree([-1, 0, 1]), pt.Tree([-1, 0, 0])
    >>> pt.is_isomorphic(a, b), pt.is_isomorphic(a, b, rooted=False)
    (False, True)
    """
    return _core.is_isomorphic(tree_handle(a, "a"), tree_handle(b, "b"), bool(rooted))


def find_isomorphism(a: Tree, b: Tree, *, rooted: bool = True) -> Vertices | None:
    """The image in `b` of each vertex of `a` under an isomorphism, or None if there is none.

    Examples
    --------
    >>> pt.find_isomorphism(pt.Tree([-1, 0, 1]), pt.Tree([1, 2, -1]))
    array([2, 1, 0], dtype=int32)
    """
    return _core.find_isomorphism(tree_handle(a, "a"), tree_handle(b, "b"), bool(rooted))


def centre(tree: Tree) -> Vertices:
    """The middle vertex of the tree's longest paths, or the two middle ones.

    Of two, first comes the one with more vertices on its side of their edge; if these are equal,
    the one that as the root gives the lesser `canonical_form`; and if an automorphism swaps them,
    the lesser vertex.

    Examples
    --------
    >>> pt.centre(pt.Tree([-1, 0, 1, 2, 2]))
    array([2, 1], dtype=int32)
    """
    return _core.centre(tree_handle(tree))


center = centre
