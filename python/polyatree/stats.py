"""Statistics of one tree or forest, with any numbering. Each takes O(n).

A *leaf* has no children. A *degree* counts neighbours, the parent included. A *depth* counts edges,
so every root has depth 0. A free tree is measured as the `Tree` that is rooted at its centre.

The scalar ones, which `names` lists, are also columns of `Family.sample_statistics`. One that does
not apply to its argument raises ValueError, and lists those that do.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from . import _core
from ._families.columns import Names, Table, sources_of
from ._families.family import Family
from ._families.functions import StatisticError, batched
from ._families.many import many
from ._support.arguments import RngLike, seed_key, shown, takes_rng, thread_count, whole_number
from ._trees.batch import Batch
from ._trees.tree import Forest, Tree, checked_member, tree_handle

if TYPE_CHECKING:
    from numpy.typing import NDArray

__all__ = [
    "StatisticError",
    "b1",
    "b2",
    "batched",
    "cherries",
    "colless",
    "components",
    "cophenetic",
    "corrected_colless",
    "degree_counts",
    "depths",
    "diameter",
    "height",
    "independence_number",
    "j1",
    "leaf_depth_variance",
    "leaves",
    "log_automorphisms",
    "log_tree_factorial",
    "max_children",
    "max_degree",
    "mean_distance",
    "names",
    "orbits",
    "path_length",
    "profile",
    "protected",
    "quadratic_colless",
    "random_distances",
    "rogers_j",
    "root_degree",
    "s_shape",
    "sackin",
    "stairs2",
    "strahler",
    "subtree_sizes",
    "symmetry_nodes",
    "table",
    "width",
    "wiener",
]

StatisticError.__module__ = batched.__module__ = __name__

_Counts: TypeAlias = "NDArray[np.int64]"


def names(of: Family[Any] | Tree | Forest | None = None) -> list[str]:
    """The names of the scalar statistics: all, or those that apply to a family, tree or forest.

    Each is a function of this module and a name for `Family.sample_statistics`. That also takes
    "degree_1", "degree_2", ..., the number of vertices of that degree, and, except for forests,
    "random_distance", one draw as by `random_distances` from each tree.

    Examples
    --------
    >>> pt.stats.names()[:3]
    ['height', 'width', 'path_length']
    >>> "colless" in pt.stats.names(pt.PolyaTrees(9))
    False
    """
    if of is None:
        return _core.statistic_names()
    if not isinstance(of, Family | Tree | Forest):
        raise TypeError(f"of is {shown(of)}, but must be a family, a Tree or a Forest")
    return _core.statistic_names(of._handle)


def table(
    trees: Iterable[Tree | Forest | Batch[Any]],
    names: Names,
    *,
    threads: int | None = None,
) -> dict[str, NDArray[Any]]:
    """The scalar statistics of many trees or forests, as `Family.sample_statistics` gives them.

    Parameters
    ----------
    trees : batch, family, or iterable of trees, forests or batches
        They may differ in size, and have any numbering.
    names : str, function, or an iterable or dict of them
        As for `Family.sample_statistics`, except "random_distance". For a `batched` function,
        neighbours with one size and one root are put in a batch.
    threads : int, optional
        By default, the CPUs that this process may use.

    Returns
    -------
    dict
        For each name, in the given order, an array with a value for each tree.

    Examples
    --------
    >>> pt.stats.table([pt.Tree([-1, 0, 0]), pt.Tree([1, -1])], ["height", "leaves"])
    {'height': array([1, 1]), 'leaves': array([2, 1])}
    """
    found = Table(sources_of(names), thread_count(threads))
    for group in _groups(many(trees)):
        found.add(group)
    return found.columns()


def _groups(items: Iterable[Tree | Forest | Batch[Any]]) -> Iterator[Batch[Any] | list[Any]]:
    """What the core measures in one call: a batch, or a short list of trees or of forests."""
    group: list[Any] = []
    size = 0
    for item in items:
        if group and (size > 2**18 or type(item._handle) is not type(group[0]._handle)):
            yield group
            group, size = [], 0
        if isinstance(item, Batch):
            yield item
        else:
            group.append(item)
            size += len(item)
    if group:
        yield group


def height(tree: Tree | Forest) -> int:
    """The most edges between a root and a vertex below it.

    Examples
    --------
    >>> pt.stats.height(pt.Tree([-1, 0, 0, 2]))
    2
    """
    return int(_measure("height", tree))


def width(tree: Tree | Forest) -> int:
    """The most vertices at one depth. The trees of a forest count together.

    Examples
    --------
    >>> pt.stats.width(pt.Tree([-1, 0, 0, 2]))
    2
    """
    return int(_measure("width", tree))


def path_length(tree: Tree | Forest) -> int:
    """The sum of all depths.

    Examples
    --------
    >>> pt.stats.path_length(pt.Tree([-1, 0, 0, 2]))
    4
    """
    return int(_measure("path_length", tree))


def leaves(tree: Tree | Forest) -> int:
    """The number of vertices without children. A root is one only if it stands alone.

    Examples
    --------
    >>> pt.stats.leaves(pt.Tree([-1, 0, 0, 2]))
    2
    """
    return int(_measure("leaves", tree))


def root_degree(tree: Tree) -> int:
    """The number of children of the root.

    Examples
    --------
    >>> pt.stats.root_degree(pt.Tree([-1, 0, 0, 2]))
    2
    """
    return int(_measure("root_degree", tree))


def max_degree(tree: Tree | Forest) -> int:
    """The most neighbours of a vertex, its parent included.

    Examples
    --------
    >>> pt.stats.max_degree(pt.Tree([-1, 0, 1, 1]))
    3
    """
    return int(_measure("max_degree", tree))


def max_children(tree: Tree | Forest) -> int:
    """The most children of a vertex.

    Examples
    --------
    >>> pt.stats.max_children(pt.Tree([-1, 0, 1, 1]))
    2
    """
    return int(_measure("max_children", tree))


def diameter(tree: Tree | Forest) -> int:
    """The most edges on a path. For a forest, the greatest diameter of its trees.

    Examples
    --------
    >>> pt.stats.diameter(pt.Tree([-1, 0, 0, 2]))
    3
    """
    return int(_measure("diameter", tree))


def mean_distance(tree: Tree) -> float:
    """The mean distance between two distinct vertices, or 0 if there is only one.

    Examples
    --------
    >>> pt.stats.mean_distance(pt.Tree([-1, 0, 0, 0]))
    1.5
    """
    return float(_measure("mean_distance", tree))


def wiener(tree: Tree) -> int:
    """The Wiener index, as an exact integer: the sum of the distances over all unordered pairs.

    It can pass 2**63, so the column of `sample_statistics` holds the nearest float64.

    Examples
    --------
    >>> pt.stats.wiener(pt.Tree([-1, 0, 0, 0]))
    9
    """
    return int(_measure("wiener", tree))


def log_automorphisms(tree: Tree | Forest) -> float:
    """The natural logarithm of the number of permutations that preserve all parents.

    Those of a tree fix its root. Those of a forest may exchange its trees.

    Examples
    --------
    >>> pt.stats.log_automorphisms(pt.Tree([-1, 0, 0]))
    0.693...
    """
    return float(_measure("log_automorphisms", tree))


def orbits(tree: Tree | Forest) -> int:
    """The number of classes of vertices that the automorphisms exchange.

    They are those of `log_automorphisms`, and so fix the root of a tree.

    Examples
    --------
    >>> pt.stats.orbits(pt.Tree([-1, 0, 0]))
    2
    """
    return int(_measure("orbits", tree))


def cherries(tree: Tree | Forest) -> int:
    """The number of pairs of leaves with the same parent.

    A vertex with k leaves among its children has k(k-1)/2.

    Examples
    --------
    >>> pt.stats.cherries(pt.Tree([-1, 0, 0, 0]))
    3
    """
    return int(_measure("cherries", tree))


def sackin(tree: Tree | Forest) -> int:
    """Sackin's index: the sum of the leaves' depths, not normalised.

    A vertex with one child adds to the depths like any other.

    Examples
    --------
    >>> pt.stats.sackin(pt.Tree([-1, 0, 0, 2, 2]))
    5
    """
    return int(_measure("sackin", tree))


def cophenetic(tree: Tree | Forest) -> int:
    """The total cophenetic index of Mir, Rosselló and Rotger, as an exact integer.

    It is the sum, over pairs of leaves of one tree, of the depth of their last common ancestor. It
    can pass 2**63, so the column of `sample_statistics` holds the nearest float64.

    Examples
    --------
    >>> pt.stats.cophenetic(pt.Tree([-1, 0, 0, 2, 2]))
    1
    """
    return int(_measure("cophenetic", tree))


def colless(tree: Tree) -> int:
    """Colless's index of a binary tree, not normalised.

    It is the sum, over inner vertices, of the difference between the numbers of leaves on the two
    sides.

    Raises
    ------
    ValueError
        Unless every vertex has 0 or 2 children.

    Examples
    --------
    >>> pt.stats.colless(pt.Tree([-1, 0, 0, 2, 2]))
    1
    """
    return int(_measure("colless", tree))


def corrected_colless(tree: Tree) -> float:
    """`colless` over (n - 1)(n - 2) / 2, its greatest value for n leaves; or 0 for n <= 2.

    Examples
    --------
    >>> pt.stats.corrected_colless(pt.Tree([-1, 0, 0, 2, 2]))
    1.0
    """
    return float(_measure("corrected_colless", tree))


def quadratic_colless(tree: Tree) -> int:
    """`colless` with each difference squared, as an exact integer.

    Examples
    --------
    >>> pt.stats.quadratic_colless(pt.Tree([-1, 0, 0, 2, 2]))
    1
    """
    return int(_measure("quadratic_colless", tree))


def rogers_j(tree: Tree) -> int:
    """The inner vertices of a binary tree whose sides differ in their numbers of leaves.

    Examples
    --------
    >>> pt.stats.rogers_j(pt.Tree([-1, 0, 0, 2, 2]))
    1
    """
    return int(_measure("rogers_j", tree))


def symmetry_nodes(tree: Tree) -> int:
    """The inner vertices of a binary tree whose two sides are **not** isomorphic.

    Examples
    --------
    >>> pt.stats.symmetry_nodes(pt.Tree([-1, 0, 0, 2, 2]))
    1
    """
    return int(_measure("symmetry_nodes", tree))


def stairs2(tree: Tree) -> float:
    """The mean, over the inner vertices of a binary tree, of the ratio of the leaves on two sides.

    The lesser number is divided by the greater. A lone vertex has 0.

    Examples
    --------
    >>> pt.stats.stairs2(pt.Tree([-1, 0, 0, 2, 2]))
    0.75
    """
    return float(_measure("stairs2", tree))


def s_shape(tree: Tree) -> float:
    """The sum of log2(m - 1) over the vertices with m >= 2 leaves below them.

    Examples
    --------
    >>> pt.stats.s_shape(pt.Tree([-1, 0, 0, 2, 2]))
    1.0
    """
    return float(_measure("s_shape", tree))


def b1(tree: Tree) -> float:
    """Shao and Sokal's B1: the sum of 1 / (the height below it) over inner vertices but the root.

    Examples
    --------
    >>> pt.stats.b1(pt.Tree([-1, 0, 0, 2, 2]))
    1.0
    """
    return float(_measure("b1", tree))


def b2(tree: Tree) -> float:
    """Shao and Sokal's B2: the entropy in bits of the leaf that a uniform walk down reaches.

    Examples
    --------
    >>> pt.stats.b2(pt.Tree([-1, 0, 0, 2, 2]))
    1.5
    """
    return float(_measure("b2", tree))


def j1(tree: Tree) -> float:
    """The index J¹ of Lemant, Le Sueur, Manojlović and Noble, from 0 to 1 for the most balanced.

    Each leaf has size 1, and each inner vertex 0. It is the mean, weighted by their leaves, of the
    entropy with which inner vertices share them among their d children, to the base d, or 0 for
    d = 1. For a binary tree that is n log2(n) / `sackin`. A lone vertex has 0.

    Examples
    --------
    >>> pt.stats.j1(pt.Tree([-1, 0, 0, 2, 2]))
    0.950...
    """
    return float(_measure("j1", tree))


def leaf_depth_variance(tree: Tree) -> float:
    """The variance of the leaves' depths, with their number as its divisor.

    Examples
    --------
    >>> pt.stats.leaf_depth_variance(pt.Tree([-1, 0, 0, 2, 2]))
    0.222...
    """
    return float(_measure("leaf_depth_variance", tree))


def components(tree: Tree | Forest) -> int:
    """The number of roots, which is 1 for a tree.

    Examples
    --------
    >>> pt.stats.components(pt.Forest([-1, -1, 0]))
    2
    """
    return int(_measure("components", tree))


def strahler(tree: Tree | Forest) -> int:
    """The Horton-Strahler number. Of a forest, the greatest of its trees'.

    A leaf has 1. Any other vertex has the greatest number among its children, plus 1 if two of them
    have it.

    Examples
    --------
    >>> pt.stats.strahler(pt.Tree([-1, 0, 0, 2]))
    2
    """
    return int(_measure("strahler", tree))


def independence_number(tree: Tree | Forest) -> int:
    """The most vertices of which no two are neighbours.

    Examples
    --------
    >>> pt.stats.independence_number(pt.Tree([-1, 0, 0, 0]))
    3
    """
    return int(_measure("independence_number", tree))


def protected(tree: Tree | Forest) -> int:
    """The number of inner vertices with no leaf as a child.

    Examples
    --------
    >>> pt.stats.protected(pt.Tree([-1, 0, 1, 2]))
    2
    """
    return int(_measure("protected", tree))


def log_tree_factorial(tree: Tree | Forest) -> float:
    """The sum of the natural logarithms of all subtree sizes: the logarithm of Butcher's density.

    Examples
    --------
    >>> pt.stats.log_tree_factorial(pt.Tree([-1, 0, 0]))
    1.098...
    """
    return float(_measure("log_tree_factorial", tree))


def depths(tree: Tree | Forest) -> _Counts:
    """The number of edges between each vertex and its root.

    Examples
    --------
    >>> pt.stats.depths(pt.Tree([-1, 0, 0, 2]))
    array([0, 1, 1, 2])
    """
    return _core.depths(checked_member(tree)._handle)


def profile(tree: Tree | Forest) -> _Counts:
    """The number of vertices at each depth, from 0 to the height.

    `Family.mean_profile` gives its mean over many trees.

    Examples
    --------
    >>> pt.stats.profile(pt.Tree([-1, 0, 0, 2]))
    array([1, 2, 1])
    """
    return _core.profile(checked_member(tree)._handle)


def subtree_sizes(tree: Tree | Forest) -> _Counts:
    """The number of descendants of each vertex, itself included.

    Examples
    --------
    >>> pt.stats.subtree_sizes(pt.Tree([-1, 0, 0, 2]))
    array([4, 1, 2, 1])
    """
    return _core.subtree_sizes(checked_member(tree)._handle)


def degree_counts(tree: Tree | Forest) -> _Counts:
    """The number of vertices of each degree, from 0 to the greatest.

    Examples
    --------
    >>> pt.stats.degree_counts(pt.Tree([-1, 0, 0, 0]))
    array([0, 3, 0, 1])
    """
    return _core.degree_counts(checked_member(tree)._handle)


@takes_rng
def random_distances(tree: Tree, count: int, *, rng: RngLike = None) -> _Counts:
    """The distances within `count` independent uniform pairs of distinct vertices.

    Their expectation is `mean_distance`, and they are 0 if there is only one vertex.
    O(n + count log n).

    Examples
    --------
    >>> pt.stats.random_distances(pt.Tree([-1, 0]), 3)
    array([1, 1, 1])
    """
    if isinstance(tree, Forest):
        choices = ", ".join(names(tree))
        raise ValueError(f"random_distances does not apply to forests; the choices are {choices}")
    return _core.random_distances(tree_handle(tree), whole_number(count, "count"), seed_key(rng))


def _measure(name: str, tree: object) -> int | float:
    return _core.measure(name, checked_member(tree)._handle)
