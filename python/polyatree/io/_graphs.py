"""Trees as the graphs of NetworkX and igraph, and as SciPy's sparse matrices."""

from __future__ import annotations

import math
import numbers
from collections.abc import Hashable
from typing import Any, cast

import numpy as np

from .._support.arguments import shown
from .._support.errors import FOREST_HINT, InputError
from .._trees.tree import Forest, Tree, checked_member
from ._roots import Member
from ._sequences import labeled, oriented, to_edges


def _root_attribute(tree: Tree | Forest, labels: Any) -> tuple[str, Any]:
    if isinstance(tree, Tree):
        return "root", labels[tree.root]
    return "roots", {labels[root] for root in tree.roots.tolist()}


def _chosen_roots(root: object, attributes: dict[str, Any]) -> list[Any]:
    root = attributes.get("root") if root is None else root
    return list(attributes.get("roots", ())) if root is None else [root]


def _moves_root(root: object, stored: object, size: int, forest: bool) -> bool:
    """Then support values are those of the edges above their vertices under the stored root."""
    return not forest and all(
        isinstance(each, numbers.Integral) and 0 <= int(each) < size for each in (root, stored)
    )


def _any_names(names: list[Any]) -> tuple[Any, ...] | None:
    return tuple(names) if any(name is not None for name in names) else None


def _edge_lengths(tree: Tree | Forest) -> list[float | None]:
    """In the order of `to_edges`."""
    lengths = [] if tree.lengths is None else tree.lengths[tree.parent >= 0].tolist()
    return [None if math.isnan(length) else length for length in lengths]


def _root_lengths(tree: Tree | Forest, labels: Any) -> dict[str, Any]:
    """As a graph's attributes."""
    if tree.lengths is None:
        return {}
    roots = np.flatnonzero((tree.parent < 0) & ~np.isnan(tree.lengths)).tolist()
    found = {labels[v]: float(tree.lengths[v]) for v in roots}
    if isinstance(tree, Tree):  # GraphML holds no dict.
        return {"root_length": found[labels[tree.root]]} if found else {}
    return {"root_lengths": found} if found else {}


def _stored_root_lengths(
    tree: Member, attributes: dict[str, Any], number: dict[Any, int]
) -> dict[int, Any]:
    if isinstance(tree, Tree):
        return {tree.root: attributes.get("root_length")}
    stored = attributes.get("root_lengths", {})
    return {number[root]: stored[root] for root in stored if root in number}


def _with_lengths(tree: Member, ends: Any, values: list[Any], of_roots: dict[int, Any]) -> Member:
    """An attribute that holds anything but numbers is not one of lengths."""
    given = [value for value in (*values, *of_roots.values()) if value is not None]
    if not given or not all(map(_is_length, given)):
        return tree
    first, second = np.reshape(ends, (-1, 2)).astype(np.intp).T
    lengths = np.full(len(tree), np.nan)
    for v, length in of_roots.items():  # If it is a root no more, its edge overwrites this.
        lengths[v] = length
    lengths[np.where(tree.parent[second] == first, second, first)] = np.array(values, float)
    return tree._with_names_from(tree._handle.with_lengths(lengths), None)


def _is_length(value: object) -> bool:
    return isinstance(value, numbers.Real) and not isinstance(value, bool) and not math.isinf(value)


def to_networkx(tree: Tree | Forest, *, directed: bool = False) -> Any:
    """A ``networkx.Graph``, or if `directed` a ``DiGraph`` whose edges lead away from the root.

    The nodes are the names if every vertex has its own. Otherwise they are the vertex numbers, and
    a name is the node's attribute "name". The graph has the attribute "root", or for a forest the
    set "roots", as NetworkX's own random trees do. A branch length is the edge's attribute
    "length", and that above the root the graph's "root_length", or for a forest its dict
    "root_lengths".

    Examples
    --------
    >>> graph = pt.io.to_networkx(pt.Tree([1, -1, 1], names="abc"))
    >>> list(graph.edges), graph.graph
    ([('a', 'b'), ('b', 'c')], {'root': 'b'})
    """
    import networkx as nx

    names = checked_member(tree).names or ()
    has_keys = all(isinstance(name, Hashable) for name in names)
    has_keys = has_keys and len(set(names) - {None}) == len(tree)
    labels = names if has_keys else range(len(tree))
    graph = nx.DiGraph() if directed else nx.Graph()
    graph.graph.update([_root_attribute(tree, labels)])
    graph.add_nodes_from(labels)
    edges = [(labels[above], labels[v]) for above, v in to_edges(tree).tolist()]
    graph.add_edges_from(edges)
    graph.graph.update(_root_lengths(tree, labels))
    for edge, length in zip(edges, _edge_lengths(tree), strict=False):
        if length is not None:
            graph.edges[edge]["length"] = length
    if not has_keys:
        named = {v: name for v, name in enumerate(names) if name is not None}
        nx.set_node_attributes(graph, named, "name")
    return graph


def from_networkx(graph: Any, *, root: Hashable | None = None, forest: bool = False) -> Member:
    """The tree of a NetworkX graph of any class.

    Nodes that are exactly 0, ..., n-1 are vertex numbers, and their attribute "name" gives the
    names. Any other nodes are the names, and are numbered in the graph's order. The edges'
    attribute "length" gives the lengths.

    Parameters
    ----------
    graph : networkx.Graph
    root : node, optional
        By default the graph's attribute "root" or "roots"; or else the node that all edges of a
        directed graph lead away from, or towards; or else vertex 0.
    forest : bool, default False
        Gives a `Forest`. Otherwise a second component is an error.

    Examples
    --------
    >>> import networkx as nx
    >>> pt.io.from_networkx(nx.path_graph(3), root=1)
    Tree([1, -1, 1])
    """
    import networkx as nx

    if not isinstance(graph, nx.Graph):
        raise TypeError(f"graph is {shown(graph)}, but must be a NetworkX graph")
    is_numbered = all(type(node) is int for node in graph) and set(graph) == set(range(len(graph)))
    if is_numbered and _moves_root(root, graph.graph.get("root"), len(graph), forest):
        return from_networkx(graph).rerooted(cast(int, root))
    number = {node: v for v, node in enumerate(graph)}
    ends: Any = np.array([number[node] for edge in graph.edges() for node in edge], np.int32)
    tree = labeled(
        ends, list(number), _chosen_roots(root, graph.graph), graph.is_directed(), forest
    )
    if tree.names is None:
        number, ends = {node: node for node in graph}, list(graph.edges())
        tree = tree._wrap(
            tree._handle, _any_names([graph.nodes[v].get("name") for v in range(len(tree))])
        )
    lengths = [length for _, _, length in graph.edges(data="length")]
    return _with_lengths(tree, ends, lengths, _stored_root_lengths(tree, graph.graph, number))


def to_igraph(tree: Tree | Forest, *, directed: bool = False) -> Any:
    """An ``igraph.Graph`` with the same vertex numbers, and the names as the attribute "name".

    The graph has the attribute "root", or for a forest "roots". If `directed`, edges lead away from
    the root. Branch lengths are as in `to_networkx`.

    Examples
    --------
    >>> pt.io.to_igraph(pt.Tree([-1, 0, 0])).get_edgelist()
    [(0, 1), (0, 2)]
    """
    import igraph

    edges = to_edges(tree).tolist()
    graph = igraph.Graph(len(tree), edges, directed=bool(directed))
    key, value = _root_attribute(tree, range(len(tree)))
    graph[key] = value
    if tree.names is not None:
        graph.vs["name"] = list(tree.names)
    if tree.lengths is not None:
        graph.es["length"] = _edge_lengths(tree)
    for key, value in _root_lengths(tree, range(len(tree))).items():
        graph[key] = value
    return graph


def from_igraph(graph: Any, *, root: int | str | None = None, forest: bool = False) -> Member:
    """The tree of an igraph graph, with its vertex numbers and its attribute "name".

    `root` is a vertex number or a name. The rest is as in `from_networkx`.

    Examples
    --------
    >>> import igraph
    >>> pt.io.from_igraph(igraph.Graph.Tree(4, 2))
    Tree([-1, 0, 0, 1])
    """
    import igraph

    if not isinstance(graph, igraph.Graph):
        raise TypeError(f"graph is {shown(graph)}, but must be an igraph.Graph")
    names = _any_names(graph.vs["name"]) if "name" in graph.vs.attributes() else None
    attributes = {key: graph[key] for key in graph.attributes()}
    roots = [
        names.index(each) if names and isinstance(each, str) and each in names else each
        for each in _chosen_roots(root, attributes)
    ]
    if root is not None and _moves_root(roots[0], attributes.get("root"), graph.vcount(), forest):
        return from_igraph(graph).rerooted(roots[0])
    ends = np.array(graph.get_edgelist(), np.int64)
    tree = oriented(ends, range(graph.vcount()), names, roots, graph.is_directed(), forest)
    lengths = graph.es["length"] if "length" in graph.es.attributes() else [None] * len(ends)
    number = {v: v for v in range(len(tree))} if forest else {}
    return _with_lengths(tree, ends, lengths, _stored_root_lengths(tree, attributes, number))


def to_scipy(tree: Tree | Forest, *, directed: bool = False) -> Any:
    """The adjacency matrix, as a ``scipy.sparse.csr_array`` of int32.

    It is symmetric, and so does not tell the root. If `directed`, it has only the entries
    ``[parent, child]``.

    Examples
    --------
    >>> pt.io.to_scipy(pt.Tree([-1, 0])).toarray().tolist()
    [[0, 1], [1, 0]]
    """
    from scipy import sparse

    rows, columns = to_edges(tree).T
    ones = np.ones(len(rows), np.int32)
    matrix = sparse.csr_array((ones, (rows, columns)), shape=(len(tree), len(tree)))
    return matrix if directed else matrix + matrix.T


def from_scipy(matrix: Any, *, root: int | None = None, forest: bool = False) -> Member:
    """The tree of a square adjacency matrix, sparse or dense. An entry other than 0 is an edge.

    If every edge has both its entries, the root is by default vertex 0. Otherwise the entries are
    the edges (row, column) of `from_edges`.

    Examples
    --------
    >>> pt.io.from_scipy([[0, 0], [1, 0]])
    Tree([1, -1])
    """
    from scipy import sparse

    entries = sparse.coo_array(matrix if sparse.issparse(matrix) else np.asarray(matrix))
    if entries.ndim != 2 or entries.shape[0] != entries.shape[1]:
        raise ValueError(f"matrix has shape {entries.shape}, but must be square")
    size = entries.shape[0]
    if not forest and size > entries.nnz + 1:  # Before anything is allocated for that size.
        raise InputError(
            f"matrix has {size} rows but {entries.nnz} entries, so there is a second component",
            *FOREST_HINT,
            kind="several_components",
        )
    pattern = entries.tocsr() != 0
    is_symmetric = (pattern != pattern.T).nnz == 0
    ends = np.stack((sparse.triu(pattern) if is_symmetric else pattern).nonzero(), axis=1)
    return oriented(
        ends, range(size), None, [] if root is None else [root], not is_symmetric, forest
    )
