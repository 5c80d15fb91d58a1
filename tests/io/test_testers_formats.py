"""The contest format, writing graph6, and the short cuts of sparse6."""

import networkx as nx
import pytest

import polyatree as pt
from support.nauty import nauty, needs_nauty


def some_members(rng):
    for n in [*range(1, 20), 31, 32, 33, 62, 63, 64, 65, 200]:
        for kind in (pt.PolyaTrees, pt.CayleyTrees, pt.PolyaForests):
            yield kind(n).sample(rng=rng)


def test_graph6_and_sparse6_are_those_of_networkx(rng):
    for member in some_members(rng):
        graph = nx.empty_graph(len(member))
        graph.add_edges_from(pt.io.to_edges(member).tolist())
        assert pt.io.dumps(member, "graph6").encode() == nx.to_graph6_bytes(graph, header=False)
        back = nx.from_sparse6_bytes(pt.io.dumps(member, "sparse6").strip().encode())
        assert nx.utils.graphs_equal(nx.Graph(back), graph)


@needs_nauty
@pytest.mark.parametrize(("format", "flag"), [("graph6", "-g"), ("sparse6", "-s")])
def test_nauty_writes_the_same_bytes(format, flag, rng):
    members = list(some_members(rng))
    theirs = nauty("copyg", flag, data=pt.io.dumps(members, "sparse6").encode())
    assert pt.io.dumps(members, format).encode() == theirs


@pytest.mark.parametrize("format", ["contest", "graph6", "sparse6"])
def test_round_trips(format, rng):
    members = list(some_members(rng))
    trees = [member for member in members if isinstance(member, pt.Tree)]
    assert pt.io.loads(pt.io.dumps(trees, format), format) == trees
    forests = [member for member in members if isinstance(member, pt.Forest)]
    assert pt.io.loads(pt.io.dumps(forests[::-1], format), format, forest=True) == forests[::-1]


def test_a_damaged_line_of_sparse6_is_read_alike_with_and_without_the_short_cut(rng):
    """A line without its break takes the long way."""

    def outcome(text):
        try:
            return pt.io.loads(text, "sparse6", forest=True)
        except pt.InputError as error:
            return error.kind

    for _ in range(2000):
        line = bytearray(
            pt.io.dumps(pt.PolyaTrees(rng.integers(2, 20)).sample(rng=rng), "sparse6").encode()
        )
        line[rng.integers(1, len(line) - 1)] = rng.integers(60, 130)
        assert outcome(bytes(line)) == outcome(bytes(line[:-1]))


def test_contest_trees_count_from_one_and_are_rooted_there():
    assert pt.io.dumps(pt.Tree([-1, 0, 0, 2]), "contest") == "4\n1 2\n1 3\n3 4\n"
    assert pt.io.loads("4\r\n4 3\r\n 2\t1 \r\n\r\n3 1", "contest") == [pt.Tree([-1, 0, 0, 2])]


def test_so_does_a_root_that_is_asked_for():
    assert pt.io.loads("3\n1 2\n2 3\n", "contest", root=3) == [pt.Tree([1, 2, -1])]
    with pytest.raises(ValueError, match="numbered 1 to 3"):
        pt.io.loads("3\n1 2\n2 3\n", "contest", root=0)


def test_the_option_header_says_whether_the_first_line_counts_the_trees():
    text = "1\n2\n1 2\n"
    assert [len(pt.io.loads(text, "contest", header=each)) for each in (True, False)] == [1, 2]
    with pytest.warns(pt.io.ReadWarning, match="taken as the number of vertices"):
        assert len(pt.io.loads("2\n2\n1 2\n1\n", "contest", forest=True)) == 3
    with pytest.raises(pt.InputError, match="such as contest"):
        pt.io.loads(text)


def test_several_contest_trees_are_recognised():
    trees = list(pt.FreeTrees(6))
    assert pt.io.loads(pt.io.dumps(trees, "contest")) == trees


@pytest.mark.parametrize(
    ("text", "sizes", "note"),
    [
        ("2\n2\n1 2\n1\n", [2, 1], "line 1 is taken as the number of trees"),
        ("1\n2\n1 2\n", [1, 2], "line 1 is taken as the number of vertices; the option header"),
        ("2\n1 2 0.5\n", [2], "dropped further columns"),
    ],
)
def test_what_is_assumed_of_a_contest_is_told(text, sizes, note):
    with pytest.warns(pt.io.ReadWarning, match=note):
        assert list(map(len, pt.io.loads(text, "contest"))) == sizes


@pytest.mark.filterwarnings("ignore::polyatree.io.ReadWarning")
@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("3\n0 1\n1 2\n", "line 2: there is no vertex 0, since the vertices are 1 to 3"),
        ("3\n1 2\n", "declares 3 vertices, but has only 1 edges"),
        ("2000000000\n1 2\n", "but has only 1 edges"),
        ("3\n1 2\n2 3\n3 1\n", "line 4: the edge between vertex 3 and vertex 1 closes a cycle"),
        ("3 2\n1 2\n2 3\n", "a line that has only its size"),
        ("3\n2\n1 2\n", "declares 3 trees, but 1 follow"),
        ("0\n", "at least 1 vertex"),
        ("2\n1 b\n", "is no integer"),
    ],
)
def test_bad_contests(text, words):
    with pytest.raises(pt.InputError, match=words):
        pt.io.loads(text, "contest")
