"""Trees in and out of files, and of NetworkX, igraph and SciPy, which load only when used.

>>> [tree] = pt.io.loads("((a,b),c);")
>>> tree, tree.names
(Tree([-1, 0, 1, 1, 0]), (None, None, 'a', 'b', 'c'))
>>> pt.io.dumps(tree, "parens")
'((()())())\\n'
"""

from .._support.exports import claim_exports
from ._graphs import from_igraph, from_networkx, from_scipy, to_igraph, to_networkx, to_scipy
from ._notes import ReadWarning
from ._reading import iter_read, loads, read
from ._sequences import from_edges, from_levels, to_edges, to_levels
from ._writing import dumps, write

__all__ = [
    "ReadWarning",
    "dumps",
    "from_edges",
    "from_igraph",
    "from_levels",
    "from_networkx",
    "from_scipy",
    "iter_read",
    "loads",
    "read",
    "to_edges",
    "to_igraph",
    "to_levels",
    "to_networkx",
    "to_scipy",
    "write",
]

claim_exports(__name__)
