"""Trees as the graphs of outside libraries, and those libraries' answers."""

import igraph
import networkx as nx


def edges(tree):
    return [(up, v) for v, up in enumerate(tree.parent.tolist()) if up >= 0]


def networkx_graph(tree):
    graph = nx.empty_graph(len(tree))
    graph.add_edges_from(edges(tree))
    return graph


def _coloured(tree, rooted):
    return igraph.Graph(len(tree), edges(tree)), [int(rooted and up < 0) for up in tree.parent]


def igraph_order(tree, rooted=True):
    graph, colours = _coloured(tree, rooted)
    return graph.count_automorphisms(color=colours)


def igraph_orbits(tree):
    """The least vertex of each vertex's orbit."""
    graph, colours = _coloured(tree, True)
    generators = graph.automorphism_group(color=colours)
    moves = [(v, image) for perm in generators for v, image in enumerate(perm) if v != image]
    orbit = igraph.Graph(len(tree), moves).connected_components().membership
    least = {}
    return [least.setdefault(number, v) for v, number in enumerate(orbit)]
