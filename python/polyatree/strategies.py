"""Trees for property tests with Hypothesis, which ``pip install "polyatree[hypothesis]"`` adds."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, partial
from typing import Any

import numpy as np

from ._families.family import Family
from ._families.kinds import PolyaTrees
from ._support.arguments import shown, vertex_count, whole_number
from ._support.degrees import Degrees
from ._trees.isomorphism import centre
from ._trees.tree import Forest, Tree

try:
    from hypothesis import strategies as st
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        'strategies need Hypothesis; install it with: pip install "polyatree[hypothesis]"',
        name=error.name,
    ) from error

__all__ = ["trees"]

_MOST_GROWN = 200  # Hypothesis allows one example only so many choices.
_MOST_SIZES = 10_000


def trees(
    family: Callable[..., Family[Any]] = PolyaTrees,
    min_size: int = 1,
    max_size: int | None = None,
    **constraints: Any,
) -> st.SearchStrategy[Any]:
    """A strategy for the members of a family, which shrinks towards its small ones.

    Every member can come up, in the form that the family gives it, but they are not uniform.

    Parameters
    ----------
    family : class
        Such as `FreeTrees`. For a cap on the trees of a forest, which is called `max_size` too,
        pass ``functools.partial(pt.PolyaForests, max_size=5)``.
    min_size, max_size : int
        Bounds on the family's first argument: the vertices, or the leaves of `BinaryTrees`. By
        default `max_size` is 30 more than `min_size`. Sizes that have no members are passed over.
    **constraints
        For the family, such as ``max_degree=3``.

    Examples
    --------
    >>> import hypothesis
    >>> strategy = pt.strategies.trees(pt.FreeTrees, max_degree=3)
    >>> len(hypothesis.find(strategy, lambda tree: pt.stats.max_degree(tree) == 3))
    4
    """
    least = vertex_count(min_size, "min_size")
    most = least + 30 if max_size is None else whole_number(max_size, "max_size", least, 2**31 - 1)
    if not callable(family):
        raise TypeError(f"family is {shown(family)}, but must be a class such as PolyaTrees")
    of_size = partial(family, **constraints)
    sizes = _sizes(of_size, least, most)
    return sizes.flatmap(cache(lambda n: _members(of_size(n))))


def _sizes(of_size: Callable[[int], Family[Any]], least: int, most: int) -> st.SearchStrategy[int]:
    def has_members(n: int) -> bool:
        return not of_size(n)._handle.is_empty

    if not of_size(least)._constraints:
        return st.integers(least, most)
    first = [n for n in range(least, min(most, least + _MOST_SIZES) + 1) if has_members(n)]
    if not first:
        raise ValueError(f"{of_size(least)} has no members at the sizes {least} to {most}")
    listed = st.integers(0, len(first) - 1).map(first.__getitem__)
    if most <= least + _MOST_SIZES:
        return listed
    return listed | st.integers(first[-1], most).filter(has_members)


def _members(family: Family[Any]) -> st.SearchStrategy[Any]:
    if family.size > _MOST_GROWN or "max_size" in family._constraints:
        return st.integers(0, 2**64).map(lambda seed: family.sample(rng=seed))
    return _grown(family)


@st.composite
def _grown(draw: st.DrawFn, family: Family[Any]) -> Tree | Forest:
    """Gives one vertex after another more children, so that fewer choices make a part of the tree.

    The vertices that are still missing must be a sum of allowed numbers of children, and then a
    leaf can always go on. A forest grows below an added root, and a free tree from an edge.
    """
    traits = family._traits
    size = family.size + traits.forest
    parent = [-1, 0][: min(size, 1 + traits.unrooted)]
    children = [0] * len(parent)
    allowed, is_sum = _allowed(family._children.ranges, size)

    def additions(has: int) -> list[int]:
        missing = size - len(parent)
        return [
            more
            for more in range(1, missing + 1)
            if has + more in allowed and (traits.forest or is_sum[missing - more])
        ]

    while len(parent) < size:
        by_children = {has: additions(has) for has in set(children)}
        options = [by_children[has] for has in children]
        if traits.forest:
            options[0] = [1]
        hosts = [v for v, each in enumerate(options) if each]
        host = hosts[draw(st.integers(0, len(hosts) - 1))]
        more = options[host][0]
        if not is_sum[1]:  # Otherwise the greater additions are reached by way of the least.
            more = draw(st.sampled_from(options[host]))
        children[host] += more
        children += [0] * more
        parent += [host] * more

    if traits.forest:
        return Forest(np.array(parent[1:]) - 1)
    tree = Tree(parent)
    if traits.labeled:
        return tree.relabeled([0, *draw(st.permutations(range(1, size)))])
    if traits.unrooted:
        tree = tree.rerooted(centre(tree)[0])
        return tree.relabeled(np.argsort(tree.preorder()))
    return tree


@cache
def _allowed(ranges: tuple[tuple[int, int], ...], size: int) -> tuple[set[int], list[bool]]:
    """The numbers of children below `size`, and for each number whether it is a sum of them."""
    allowed = {count for count in range(size) if count in Degrees(ranges)}
    is_sum = [True]
    for total in range(1, size):
        is_sum.append(any(is_sum[total - count] for count in allowed if 0 < count <= total))
    return allowed, is_sum
