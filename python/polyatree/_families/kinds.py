"""The families of trees."""

from .._support.arguments import MAX_VERTICES, vertex_count, whole_number
from .._trees.tree import Forest, Tree
from .family import Family


class PolyaTrees(Family[Tree], command_name="polya"):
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
        self._define(vertex_count(n))

    def count(self) -> int:
        """The exact number of members, for n up to 30,000.

        Examples
        --------
        >>> pt.PolyaTrees(12).count()
        4766
        """
        from . import counts, series

        return counts.exact_count(series.polya_trees, self.size)


class CayleyTrees(Family[Tree], command_name="cayley"):
    """The labeled trees on 0, ..., n-1, rooted at 0 (OEIS A000272), for 1 <= n < 2**31.

    A tree takes O(n). There is only the exact method.

    Examples
    --------
    >>> pt.CayleyTrees(2).sample()
    Tree([-1, 0])
    """

    __slots__ = ()

    def __init__(self, n: int) -> None:
        self._define(vertex_count(n))

    def count(self) -> int:
        """n^(n-2), for n up to about 14 million.

        Examples
        --------
        >>> pt.CayleyTrees(5).count()
        125
        """
        from ..counting import invariant_trees

        return invariant_trees({1: self.size})

    def _admits(self, member: Tree) -> bool:
        return member.root == 0


class FreeTrees(Family[Tree], command_name="free"):
    """The unlabeled unrooted trees on `n` vertices (OEIS A000055), for 1 <= n < 2**31.

    A member is a `Tree` rooted at its centre, with ``parent[v] < v``. Of two centres the shape
    decides which, by the rule of `centre`. A tree takes O(n). There is only the exact method.

    Examples
    --------
    >>> pt.FreeTrees(3).sample()
    Tree([-1, 0, 0])
    """

    __slots__ = ()

    def __init__(self, n: int) -> None:
        self._define(vertex_count(n))

    def count(self) -> int:
        """The exact number of members, for n up to 30,000.

        Examples
        --------
        >>> pt.FreeTrees(12).count()
        551
        """
        from . import counts, series

        return counts.exact_count(series.free_trees, self.size)


class PolyaForests(Family[Forest], command_name="forest"):
    """The unlabeled rooted forests on `n` vertices, for 1 <= n < 2**31 - 1.

    A member is a `Forest` with ``parent[v] < v``. It is a Pólya tree on n + 1 vertices without its
    root, and both methods draw it so.

    Examples
    --------
    >>> list(pt.PolyaForests(2))
    [Forest([-1, 0]), Forest([-1, -1])]
    """

    __slots__ = ()

    def __init__(self, n: int) -> None:
        self._define(whole_number(n, "the number of vertices", 1, MAX_VERTICES - 1))

    def count(self) -> int:
        """The exact number of members, for n up to 30,000.

        Examples
        --------
        >>> pt.PolyaForests(11).count()
        4766
        """
        from . import counts, series

        return counts.exact_count(series.polya_trees, self.size, extra=1)


class BinaryTrees(Family[Tree], command_name="binary"):
    """The unlabeled rooted trees with 0 or 2 children a vertex (OEIS A001190), by their leaves.

    There are 1 to 2**30 leaves, and ``2 * leaves - 1`` vertices with ``parent[v] < v``. A tree
    takes O(n). The Burnside process runs on leaf-labeled trees, and its "cayley" start is a uniform
    one of those.

    Examples
    --------
    >>> len(pt.BinaryTrees(100).sample(rng=1))
    199
    """

    __slots__ = ()

    def __init__(self, leaves: int) -> None:
        self._define(whole_number(leaves, "the number of leaves", 1, 2**30))

    @property
    def leaves(self) -> int:
        """The number of leaves of each member."""
        return self._n

    def count(self) -> int:
        """The exact number of members, for up to 30,000 leaves.

        Examples
        --------
        >>> pt.BinaryTrees(10).count()
        98
        """
        from . import counts, series

        return counts.exact_count(series.binary_trees, self.leaves, "leaves")

    @staticmethod
    def _n_for(size: int) -> int:
        return size // 2 + 1
