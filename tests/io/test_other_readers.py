"""Names and edges as other programs read them from our files."""

import csv
import io

import igraph
import networkx as nx
import numpy as np
import pytest

import polyatree as pt
from support.files import nested, shuffled


def test_names_pass_from_newick_to_newick_as_spelled():
    text = "((XQ_000417.1,'a b','a_b')'plain',Zoë|x/1,'O''Brien')r_1;\n"
    for options in ({}, {"keep_underscores": True}):
        assert pt.io.dumps(pt.io.loads(text, **options), "newick") == text
    with pytest.warns(pt.io.ReadWarning, match="set the option outgroup"):
        assert pt.io.dumps(pt.io.loads("(a_b,'c')r;", root="a_b"), "newick") == "(('c')r)a_b;\n"
    text = "[&forest]((a_b)'c','d e');\n"
    assert pt.io.dumps(pt.io.loads(text, forest=True), "newick") == text


@pytest.mark.parametrize(
    "name", [None, lambda v: v + 1, lambda v: f"00{v}", lambda v: f"é{v}'s", lambda v: f"x:{v}/a"]
)
def test_edge_lists_between_blanks(name, rng, tmp_path):
    path = tmp_path / "a.edges"
    for size in (4, 9, 40, 400):
        tree = shuffled(pt.Tree([-1, 0, 0, 0, *(rng.integers(v) for v in range(4, size))]), rng)
        names = [str(v if name is None else name(v)) for v in range(size)]
        tree = pt.Tree(tree.parent, None if name is None else names)
        pt.io.write(tree, path)
        expected = sorted((names[above], names[v]) for above, v in pt.io.to_edges(tree))
        assert sorted(nx.read_edgelist(path, create_using=nx.DiGraph).edges) == expected
        assert sorted(map(tuple, np.loadtxt(path, str, encoding="utf-8"))) == expected
        graph = igraph.Graph.Read_Ncol(str(path))
        assert sorted(tuple(graph.vs[ends]["name"]) for ends in graph.get_edgelist()) == expected
        assert nested(pt.io.read(path)[0]) == nested(tree)


@pytest.mark.parametrize("names", [["é", "NA", "a|b"], ["r", "1.0", "2b"], ["x,y", "x,z", "x,w"]])
def test_names_are_bare_under_a_header_too(names):
    text = pt.io.dumps(pt.Tree([-1, 0, 0], names), "edges")
    assert list(nx.parse_edgelist(text.splitlines())) == list(pt.io.loads(text)[0].names) == names


def test_convert_says_when_it_marks_names(cli, tmp_path):
    (source := tmp_path / "a.nwk").write_text("('007',b)r;")
    assert "--verbatim leaves it out" in cli("convert", source, tmp_path / "a.csv").err
    assert cli("convert", source, tmp_path / "a.csv", "--verbatim").err == ""
    assert (tmp_path / "a.csv").read_text() == 'parent,child\nr,"007"\nr,b\n'


def test_every_small_numbered_tree_keeps_its_root():
    for size in range(2, 6):
        for tree in (each.rerooted(v) for each in pt.CayleyTrees(size) for v in range(size)):
            for member in (tree, pt.Tree(tree.parent, range(1, size + 1))):
                text = pt.io.dumps(member, "edges")
                assert pt.io.loads(text) == [tree]
                assert np.loadtxt(io.StringIO(text), int).size == 2 * (size - 1)


CHANGED = ["=1+1", "@SUM(1)", "+cmd", "-x", "-1", " =A1", "\t=A1", "=a,b", "#N/A", "'t Hooft"]
CHANGED += [
    "007",
    "1e5",
    "0.90",
    "1/2",
    "12:30",
    "50%",
    "$5",
    "€5",
    "12345678901234567",
    "SEPT2",
    "1-Mar",
    "true",
]
KEPT = ["Velia", "16S rRNA", "95", "a-1", "May", "x=1", "t1", "E3", "Узел 1", "東京1"]


@pytest.mark.parametrize("delimiter", ",;\t")
def test_names_stay_text_in_a_spreadsheet(delimiter):
    star = pt.Tree([-1] + [0] * len(CHANGED + KEPT), ["r", *CHANGED, *KEPT])
    for verbatim, mark in ((False, "'"), (True, "")):
        text = pt.io.dumps(star, "edges", delimiter=delimiter, verbatim=verbatim)
        children = [row["child"] for row in csv.DictReader(io.StringIO(text), delimiter=delimiter)]
        assert children == [mark + name for name in CHANGED] + KEPT
        assert pt.io.loads(text)[0].names == star.names


def test_an_apostrophe_is_a_mark_only_where_the_header_says_so():
    for header in ("parent,child", '"parent","child"'):
        assert pt.io.loads(f'{header}\nr,"\'=1"\n')[0].names == ("r", "'=1")
    trees = [pt.Tree([-1, 0]), pt.Tree([-1, 0], ["r", "=1"])]
    back = pt.io.loads(pt.io.dumps(trees, "edges", delimiter=","))
    assert [tree.names for tree in back] == [None, ("r", "=1")]
