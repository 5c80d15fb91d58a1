"""`polyatree draw`."""

import networkx as nx
import pytest

import polyatree as pt
from polyatree._families.family import KINDS
from polyatree.io._formats import READ
from polyatree.plot._drawing import Drawing


@pytest.fixture(autouse=True)
def _scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def drawn(monkeypatch):
    """The trees that reach the renderer, which is left out."""
    trees = []
    monkeypatch.setattr(Drawing, "save", lambda self, *_: trees.append(self._tree))
    return trees


@pytest.mark.parametrize(
    ("kind", "start"), [("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")]
)
def test_a_seed_gives_the_same_picture_in_a_file_and_a_pipe(cli, tmp_path, kind, start):
    options = ("draw", 12, "--seed", 1, "--orbits", "--dpi", 30)
    assert cli(*options, "-o", f"a.{kind.upper()}").status == 0
    piped = cli(*options, "-o", "-", "--format", kind).data
    assert piped.startswith(start)
    assert piped == (tmp_path / f"a.{kind.upper()}").read_bytes()


@pytest.mark.parametrize("family", KINDS)
def test_a_random_tree_is_the_one_that_the_seed_samples(cli, drawn, family):
    assert cli("draw", "2e1", "--family", family, "--seed", 3).err == "polyatree: wrote tree.png\n"
    assert drawn == [KINDS[family](20).sample(rng=3)]


def test_the_method_is_honoured_and_a_new_seed_is_reported(cli, drawn):
    assert "repeats this run" in cli("draw", 3, "--steps", 0, "--start", "star").err
    assert drawn == [pt.Tree([-1, 0, 0])]


@pytest.mark.parametrize("format", READ)
def test_every_readable_format_is_drawn(cli, drawn, format):
    tree = pt.PolyaTrees(15).sample(rng=1)
    if format == "graph6":
        nx.write_graph6(nx.Graph(pt.io.to_networkx(tree)), "trees")
    else:
        pt.io.write([tree], "trees", format)
    assert cli("draw", "trees", "--from", format).status == 0
    assert pt.is_isomorphic(drawn[0], tree, rooted=False)


def test_one_tree_of_several_is_chosen(cli, drawn, tmp_path):
    (tmp_path / "a.nwk").write_text("(a,b);\n((a,b),c);\n")
    assert "--tree chooses another" in cli("draw", "a.nwk").err
    hint, wrote = cli("draw", "a.nwk", "--tree", 2, "--root", "b").err.splitlines()
    assert ("--outgroup" in hint, wrote) == (True, "polyatree: wrote tree.png")
    assert [len(tree) for tree in drawn] == [3, 5]
    assert drawn[1].names[drawn[1].root] == "b"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((0,), "number of vertices is 0"),
        ((2.5,), "not a whole number"),
        ((9, "-o", "a.jpg"), ".png, .svg or .pdf"),
        ((9, "-o", "nowhere/a.png"), "nowhere/a.png: No such file"),
        ((9, "--dpi", 0), "--dpi is 0"),
        ((9, "--root", "a"), "--root belongs to a file"),
        ((9, "--family", "free", "--steps", 3), "only the exact method"),
        ((10_001, "--labels", "--seed", 1), "at most 5000 leaves and 10000 vertices"),
        (("absent.nwk",), "absent.nwk: No such file"),
        (("a.nwk", "--seed", 1), "--seed belongs to a random tree"),
        (("a.nwk", "--tree", 2), "last tree is number 1"),
    ],
)
def test_a_mistake_gets_one_line_and_no_file(cli, tmp_path, arguments, words):
    (tmp_path / "a.nwk").write_text("(a,b);")
    done = cli("draw", *arguments)
    assert done.status != 0
    assert words in done.err
    assert done.err.count("\n") == 1
    assert [file.name for file in tmp_path.iterdir()] == ["a.nwk"]
