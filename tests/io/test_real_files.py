"""Kinds of file that other programs write: each is read rightly with its notes, or refused."""

import io
import warnings
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

import polyatree as pt
from support.files import nested
from support.notes import told

DATA = Path(__file__).parent / "data"
COLUMNS = "further columns"
SHOP = "((Saws)Tools,Paint)Shop;"


def assert_is(trees, newick):
    assert list(map(nested, trees)) == list(map(nested, pt.io.loads(newick)))


@pytest.mark.parametrize(
    ("name", "options", "newick", "notes"),
    [
        ("apostrophe.nwk", {}, "(('Miller''s velia',Tornus),Quilla);", []),
        (
            "backslash-quote.nwk",
            {},
            "(('Ka''velo [kave1234]','Torni [torn1234]'),Quilla);",
            [],
        ),
        ("blanks.nwk", {}, "((Velia_minor,Velia_major),Quilla);", ["as one name"]),
        ("two-colons.nwk", {}, "((Velia,Tornus),Quilla);", ["between two colons"]),
        ("named-tree.tree", {}, "((Velia,Tornus),Quilla);", ["the names of trees"]),
        ("nexus-no-first-line.nex", {}, "((Velia,Tornus),Quilla);", ["comments and the names"]),
        ("no-semicolon.nwk", {}, "((Velia,Tornus),Quilla);", ["has no semicolon"]),
        (
            "decimal-comma.nwk",
            {},
            "((Velia,12,Tornus,34),05,Quilla,6);",
            ["decimal points"],
        ),
        ("trailing-end.nwk", {}, "((Velia,Tornus),Quilla);'end';", ["word in line 2"]),
        (
            "paml-header.trees",
            {},
            "((Velia,Tornus),(Quilla,Orbex));",
            ["line 1 is taken as a title"],
        ),
        ("parent-zero.csv", {}, SHOP, ['"0" is taken as no parent', "dropped ids"]),
        ("r-row-names.txt", {}, SHOP, [COLUMNS]),
        ("pandas-default.csv", {}, "(,());", ["line 1 is taken as a header", COLUMNS]),
        ("pandas-default.csv", {"format": "edges", "header": True}, "(,());", [COLUMNS]),
        ("own-parent.tsv", {}, "((3,4)2)1;", ["its own parent"]),
        ("fenced.tsv", {}, "(Tools,Paint)Shop;", ["dropped comments and ids"]),
        ("contest.txt", {}, "(2,(4,5)3)1;", []),
        ("count-line.edges", {}, "(,(,()));", ["could count the vertices", "both ways"]),
        ("count-line.edges", {"header": True}, "(,(,));", []),
        ("nodes.dmp", {}, "((31,32)20)1;", ["taken as NCBI's", "its own parent", COLUMNS]),
        ("nodes.dmp", {"columns": (1, 2)}, "((31,32)20)1;", ["its own parent", COLUMNS]),
        ("neuron.swc", {}, "((((5,6)4)3)2)1;", ["taken as SWC", "no parent", COLUMNS]),
        (
            "neuron.swc",
            {"header": True},
            "((((5,6)4)3)2)1;",
            ["taken as SWC", "no row of its own", COLUMNS],
        ),
        ("neuron.swc", {"columns": (1, 7)}, "((((5,6)4)3)2)1;", ["no parent", COLUMNS]),
        (
            "neuron.swc",
            {"columns": ("PointNo", "Parent")},
            "((((5,6)4)3)2)1;",
            ["no parent", COLUMNS],
        ),
    ],
)
def test_read(name, options, newick, notes):
    with told(*notes):
        trees = pt.io.read(DATA / name, **options)
    assert_is(trees, newick)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("id-then-tree.txt", "line 1: expected a tree, but found other text"),
        ("number-before-tree.txt", "line 1: expected a tree, but found other text"),
        ("cut-first-line.nwk", "line 1, column 2: unbalanced brackets"),
        ("sentences.conllu", "this is CoNLL-U"),
        ("pair-list.txt", "square brackets as a comment"),
        ("mixed-accents.csv", "two Unicode spellings"),
    ],
)
def test_refused(name, words):
    with pytest.raises(pt.InputError, match=words):
        pt.io.read(DATA / name)


@pytest.mark.parametrize(
    ("write", "name"),
    [(nx.write_gml, "GML"), (nx.write_pajek, "Pajek"), (nx.write_graphml, "GraphML")],
)
@pytest.mark.parametrize("format", [None, "newick"])
def test_another_format_is_named(write, name, format):
    write(nx.path_graph("abc"), file := io.BytesIO())
    with pytest.raises(pt.InputError, match=f"this is {name}, ") as caught:
        pt.io.loads(file.getvalue(), format)
    assert caught.value.kind == "unsupported"


def test_a_given_format_is_not_second_guessed():
    for format in (None, "graph6"):
        assert pt.io.read(DATA / "sixty.g6", format) == [pt.Tree(range(-1, 59))]
    assert pt.io.loads("{a},b\n", "edges")[0].names == ("{a}", "b")
    assert pt.io.loads("f(x,y) g\n", "edges", delimiter=" ")[0].names == ("f(x,y)", "g")
    assert len(pt.io.loads("2.0 3 4 5 6 6 -1", "parents")[0]) == 7


@pytest.mark.parametrize("first", ["tip,n250", "tip n250", "tip\tn250"])
def test_a_row_that_could_be_an_edge_is_no_title(first):
    rows = "".join(f"n{v},n{v + 1},0.5\n" for v in range(301)).replace(",", first[3])
    with told(COLUMNS):
        assert len(pt.io.loads(f"{first}\n{rows}")[0]) == 303


@pytest.mark.parametrize(
    ("text", "format"),
    [("a,b),c)\n(d,e);", None), ("best (a,b)\n(d,e);", "newick"), ("Di_?\nDi_\nDi_", "graph6")],
)
def test_a_damaged_first_line_is_no_title(text, format):
    with pytest.raises(pt.InputError) as caught:
        pt.io.loads(text, format)
    assert caught.value.place["line"] == 1


def test_a_title_is_checked_against_all_rows():
    rows = "".join(f"n{v},n{v + 1}\n" for v in range(300))
    with pytest.raises(pt.InputError, match="line 1: this has the name of a vertex"):
        pt.io.loads(f"r,x,see note\n{rows}x,n0\n")


@pytest.mark.parametrize(
    ("text", "options", "newick", "notes"),
    [
        ("r\tCats (big, small)\nr\tb\n", {}, "('Cats (big, small)',b)r;", []),
        ("r,1) Intro\nr,b\n", {}, "('1) Intro',b)r;", []),
        ("r;a (b, c);\nr;d;\n", {}, "('a (b, c)',d)r;", []),
        ("r f(a,b)\nr g(c)\n", {}, "('f(a,b)','g(c)')r;", []),
        ("parent,child\ngraph [x],b\n", {}, "(b)'graph [x]';", []),
        ("r a # see 1) above\nr b\n", {}, "(a,b)r;", ["comments"]),
        ("#q r\nr a\nr b\n", {}, "(a,b)r;", ["comments"]),
        ("Tree (ML, GTR)\n(a,b);", {}, "(a,b);", ["title"]),
        ("(a,b);\n-12.5;", {}, "(a,b);'-12.5';", ["word in line 2"]),
        ("tree,parent,child\ngene,r,a\n", {}, "(a)r;", ["names of trees"]),
        (",a,b,w\n5,9,1,.5\n7,9,2,.5\n", {}, "(1,2)9;", ["header", COLUMNS]),
        (
            '"id" "up"\n"1" 2 1\n"2" 3 1\n',
            {"columns": ("id", "up")},
            "(2,3)1;",
            ["no row", COLUMNS],
        ),
        ("a,r\n", {"columns": (1, 2)}, "(a)r;", ["no row"]),
        ("child,parent,name\n1,0,A\n2,1,B\n", {}, "(B)A;", ["no parent", "ids"]),
        ("id,parent,name\n1,0,A\n2,0,B\n", {}, "(A,B);", ["no row"]),
    ],
)
def test_near_misses(text, options, newick, notes):
    with told(*notes):
        trees = pt.io.loads(text, **options)
    assert_is(trees, newick)


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("(a,b)\nend\n", {}, "before the tree's semicolon"),
        ("fam (a,b);", {}, "found other text"),
        ("id up\n1 2 1\n2 3 1\n", {"columns": ("id", "up")}, "one field short"),
    ],
)
def test_two_meanings(text, options, words):
    with pytest.raises(pt.InputError, match=words):
        pt.io.loads(text, **options)


def test_a_count_line_is_checked():
    with pytest.raises(pt.InputError, match="counts 5 vertices, but the edges have 4"):
        pt.io.loads("5\n1 2\n1 3\n3 4\n")


def test_a_parent_without_a_row_is_told():
    with told("no row of its own"):
        assert pt.io.loads("id,parent\n1,0\n2,0\n") == [pt.Tree([-1, 0, 0])]


WIDE = (
    "size;above;kind;item\n3;;shop;Shop\n1;Shop;aisle;Tools\n1;Shop;aisle;Paint\n9;Tools;a b;Saws\n"
)


@pytest.mark.parametrize(
    ("text", "options", "notes"),
    [
        (WIDE, {"columns": ("item", "above")}, []),
        (WIDE, {"columns": (4, "ABOVE")}, []),
        (WIDE, {"columns": (4, 2), "header": True}, []),
        (WIDE.partition("\n")[2], {"columns": (4, 2)}, []),
        ("Stock list\n" + WIDE, {"columns": ("item", "above")}, ["line 1 is taken as a title"]),
    ],
)
def test_columns(text, options, notes):
    with told(*notes, COLUMNS):
        assert_is(pt.io.loads(text, **options), SHOP)


@pytest.mark.parametrize(
    ("options", "error", "words"),
    [
        ({"columns": ("item", "parent")}, pt.InputError, "no header has both names"),
        ({"columns": (4, 2)}, pt.InputError, "set the option header"),
        ({"columns": (4, 5)}, pt.InputError, "stops short"),
        ({"columns": (2, 2)}, ValueError, "both number 2"),
        ({"columns": (0, 1)}, ValueError, "a column is 0"),
        ({"columns": "12"}, TypeError, "must be a pair"),
        ({"columns": (1, 2), "format": "newick"}, ValueError, "columns belong to edges"),
    ],
)
def test_wrong_columns(options, error, words):
    with pytest.raises(error, match=words):
        pt.io.loads(WIDE, **options)


@pytest.mark.parametrize("dtype", [None, "Int64", "string"])
def test_an_empty_cell_of_pandas_is_no_vertex(dtype):
    rows = pd.read_csv(DATA / "root-row.csv", dtype=dtype).to_numpy()
    assert pt.io.from_edges(rows) == pt.io.read(DATA / "root-row.csv")[0] == pt.Tree([-1, 0, 0, 1])
    with pytest.raises(pt.InputError, match="missing value"):
        pt.io.from_networkx(nx.Graph([(float("nan"), 1)]))


def test_a_note_comes_with_its_tree_and_points_at_the_caller(tmp_path):
    (path := tmp_path / "a.nwk").write_text("(a,b);\n(a[x],b);\n(a[x],b);")
    trees = pt.io.iter_read(path)
    next(trees)
    with pytest.warns(pt.io.ReadWarning, match=r"a\.nwk: dropped comments") as caught:
        next(trees)
    assert caught[0].filename == __file__
    next(trees)


def test_notes_are_bounded_and_say_so():
    with warnings.catch_warnings(record=True, action="always") as caught:
        pt.io.loads("(a,b);\n" + "word;\n" * 100)
    assert (len(caught), str(caught[-1].message)) == (11, "more is assumed than is listed")
