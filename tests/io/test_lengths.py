"""Branch lengths, wherever a tree goes."""

import gc
import pickle

import networkx as nx
import numpy as np
import pytest

import polyatree as pt
from support.splits import random_phylogeny

NAN = float("nan")


def by_name(tree):
    return {
        name: repr(length) for name, length in zip(tree.names, tree.lengths.tolist(), strict=True)
    }


@pytest.fixture
def tree(rng):
    """Every vertex has a name, and the lengths are of all magnitudes."""
    shape = pt.CayleyTrees(300).sample(rng=rng).relabeled(rng=rng)
    lengths = rng.normal(size=300) * 10.0 ** rng.integers(-300, 300, 300)
    lengths[:8] = [NAN, 0.0, -0.0, 1, 5e-324, 1.7976931348623157e308, 0.1, 1e22]
    return pt.Tree(shape.parent, [f"v{v}" for v in range(300)], lengths)


def test_the_view():
    tree = pt.Tree([-1, 0, 0], lengths=[None, 1, 2.5])
    lengths = tree.lengths
    assert (tree, hash(tree)) == (pt.Tree([-1, 0, 0]), hash(pt.Tree([-1, 0, 0])))
    del tree
    gc.collect()
    np.testing.assert_array_equal(lengths, np.array([NAN, 1, 2.5]), strict=True)
    with pytest.raises(ValueError, match="read-only"):
        lengths[1] = 2
    assert pt.Tree([-1]).lengths is None
    assert pt.io.loads("(a,b);")[0].lengths is None


@pytest.mark.parametrize(
    ("lengths", "error", "words"),
    [
        ([1], ValueError, r"shape \(1,\)"),
        ([1, np.inf], ValueError, r"lengths\[1\] is infinite"),
        ([None, "2"], TypeError, r"lengths\[1\] is '2'"),
    ],
)
def test_mistakes(lengths, error, words):
    with pytest.raises(error, match=words):
        pt.Tree([-1, 0], lengths=lengths)


@pytest.mark.parametrize(
    "journey",
    [
        lambda tree: pickle.loads(pickle.dumps(tree)),
        lambda tree: tree.relabeled(rng=1),
        lambda tree: tree.rerooted(17).rerooted(tree.root),
        lambda tree: pt.io.loads(pt.io.dumps(tree, "newick"))[0],
        lambda tree: pt.io.loads(pt.io.dumps(tree, "nexus"))[0],
        lambda tree: pt.io.from_networkx(pt.io.to_networkx(tree)),
        lambda tree: pt.io.from_networkx(pt.io.to_networkx(tree, directed=True)),
        lambda tree: pt.io.from_igraph(pt.io.to_igraph(tree)),
        lambda tree: pt.Forest(tree.parent, tree.names, tree.lengths).trees()[0],
    ],
)
def test_the_same_doubles_come_back(tree, journey):
    assert by_name(journey(tree)) == by_name(tree)


def test_graphs_with_numbers_as_nodes(rng):
    tree = random_phylogeny(9, rng)
    graph = nx.Graph()
    graph.add_edges_from(reversed(list(pt.io.to_networkx(tree).edges(data=True))))
    np.testing.assert_array_equal(
        pt.io.from_networkx(graph, root=3).lengths, tree.rerooted(3).lengths
    )
    moved = (
        pt.io.from_networkx(pt.io.to_networkx(tree), root=3),
        pt.io.from_igraph(pt.io.to_igraph(tree), root=3),
    )
    assert [each.names for each in moved] == [tree.rerooted(3).names] * 2
    assert "0.5" in "".join(nx.generate_graphml(pt.io.to_networkx(pt.io.loads("(a,b)r:0.5;")[0])))
    assert pt.io.from_networkx(nx.Graph([(0, 1, {"length": "long"})])).lengths is None


@pytest.mark.parametrize("delimiter", " ,\t")
def test_an_edge_list_has_them_on_request(tree, delimiter):
    assert pt.io.loads(pt.io.dumps(tree, "edges", delimiter=delimiter))[0].lengths is None
    for back in pt.io.loads(pt.io.dumps([tree, tree], "edges", delimiter=delimiter, lengths=True)):
        assert by_name(back) == by_name(tree) | {tree.names[tree.root]: "nan"}


def test_other_tables_and_formats():
    [tree] = pt.io.loads("child,branch_length,parent\nb,2,a\na,0.5,\nc,NA,a\n")
    assert by_name(tree) == {"a": "0.5", "b": "2.0", "c": "nan"}
    assert pt.io.dumps(tree, "newick", lengths=False) == "(b,c)a;\n"
    with pytest.warns(pt.io.ReadWarning, match="further columns"):
        assert pt.io.loads("parent,child,length\na,b,1\na,c,long\n")[0].lengths is None
    with pytest.raises(ValueError, match="parents cannot hold branch lengths"):
        pt.io.dumps(tree, "parents", lengths=True)


def test_forests():
    forest = pt.Forest([-1, 0, -1, 1], "abcd", [1, 2, NAN, 4])
    assert by_name(forest.with_root()) == by_name(forest) | {None: "nan"}
    assert [by_name(each) for each in forest.trees()] == [
        {"a": "1.0", "b": "2.0", "d": "4.0"},
        {"c": "nan"},
    ]
    for format in ("newick", "nexus"):
        [back] = pt.io.loads(pt.io.dumps(forest, format), forest=True, root="b")
        assert by_name(back) == {"a": "2.0", "b": "1.0", "c": "nan", "d": "4.0"}


@pytest.mark.parametrize("spelling", ["+1.5", "1.50", "15E-1", " 1.5 ", "\n.15e+1"])
def test_spellings(spelling):
    assert pt.io.loads(f"(a:{spelling},b:{spelling});")[0].lengths[1:].tolist() == [1.5, 1.5]
