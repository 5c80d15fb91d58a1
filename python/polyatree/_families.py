"""The families of trees."""

from . import _core
from ._arguments import vertex_count
from ._family import Family
from ._tree import Tree


class PolyaTrees(Family[Tree]):
    """The unlabeled rooted trees on `n` vertices (OEIS A000081), for 1 <= n < 2**31.

    Members are numbered so that ``parent[v] < v``. A tree takes O(n) by the exact method, and O(n)
    a step by the Burnside process.

    Examples
    --------
    >>> pt.PolyaTrees(1000).sample(rng=1)
    <Tree of 1000 vertices, rooted at 0>
    """

    __slots__ = ()

    def __init__(self, n: int) -> None:
        self._handle = _core.PolyaTrees(vertex_count(n))


class CayleyTrees(Family[Tree]):
    """The labeled trees on 0, ..., n-1, rooted at 0 (OEIS A000272), for 1 <= n < 2**31.

    A tree takes O(n). There is only the exact method.

    Examples
    --------
    >>> pt.CayleyTrees(2).sample()
    Tree([-1, 0])
    """

    __slots__ = ()

    def __init__(self, n: int) -> None:
        self._handle = _core.CayleyTrees(vertex_count(n))
