"""The members of a constrained family, by filtering those of the whole one."""

from functools import cache

import numpy as np

import polyatree as pt
from polyatree import _core, _probes

KINDS = ["rooted", "free", "forest"]


def numbers_in(text, most):
    numbers = set()
    for first, dash, last in (part.partition("-") for part in text.split(",")):
        numbers |= set(range(int(first), int(last or most if dash else first) + 1))
    return numbers


def constrained(kind, n, children):
    """`children` is text. A free tree has degrees that are one more, and may be a lone vertex."""
    if kind == "free":
        return pt.FreeTrees(n, degrees={0} | {count + 1 for count in numbers_in(children, n)})
    return (pt.PolyaTrees if kind == "rooted" else pt.PolyaForests)(n, children=children)


def probed(kind, n, children, limits, count, seed=None):
    """The three vectors of members that are drawn with other thresholds."""
    allowed = _core.Degrees(constrained("rooted", n, children)._children.ranges)
    key = (n if seed is None else seed, 2, 3)
    return _probes.constrained_trees(count, key, n, limits, allowed, KINDS.index(kind))


@cache
def _everything(kind, n):
    """For each member, its parents, its numbers of children, and the size of its largest tree."""
    parents = np.array([member.parent for member in constrained(kind, n, "0-")])
    children = np.stack([(parents == v).sum(axis=1) for v in range(n)], axis=1)
    if kind == "free" and n > 1:
        children[:, 0] -= 1
    sizes, rows = np.ones((len(parents), n + 1), dtype=int), np.arange(len(parents))
    for v in reversed(range(n)):
        sizes[rows, parents[:, v]] += sizes[:, v]
    return parents, children, sizes[:, :n].max(axis=1)


def members(kind, n, children, cap=None):
    """Their parent arrays, as the rows of a matrix."""
    parents, counts, largest = _everything(kind, n)
    allowed = np.isin(counts, list(numbers_in(children, n))).all(axis=1)
    allowed |= (kind, n) == ("free", 1)
    return parents[allowed & (largest <= (cap or n))]
