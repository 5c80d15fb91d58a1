"""`polyatree sample`, `convert` and `describe`."""

import gzip
import io
import itertools
import math

import numpy as np
import pandas as pd
import pytest

import polyatree as pt
from polyatree._families.family import KINDS
from support.commands import polyatree
from support.files import nested, shuffled
from support.graphs import igraph_orbits, igraph_order

# test_phylogeny_commands.py has the others.
ROOTED_AT_ZERO = [name for name, kind in KINDS.items() if kind(2).sample().parent[0] < 0]
READABLE = ["newick", "parents", "npy", "edges", "levels", "parens", "sparse6"]


@pytest.fixture(autouse=True)
def _scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def saved(tmp_path):
    def save(content, name="trees"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    return save


def table(done):
    assert done.status == 0, done.err
    return pd.read_csv(io.StringIO(done.out))


@pytest.mark.parametrize("family", ROOTED_AT_ZERO)
@pytest.mark.parametrize("format", READABLE)
def test_sample_writes_the_trees_of_its_seed(format, family, cli, monkeypatch):
    monkeypatch.setattr("polyatree.cli.sample._VERTICES_AT_ONCE", 40)
    done = cli("sample", 9, "--family", family, "--count", 11, "--seed", 3, "--format", format)
    expected = list(KINDS[family](9).sample_many(11, rng=3))
    back = pt.io.loads(done.data, format, forest=family == "forest", numbered=True)
    if format in ("levels", "parens") or (format in ("newick", "nexus") and family != "cayley"):
        assert list(map(nested, back)) == list(map(nested, expected))
        assert ("only the shapes" in done.err) == (family == "cayley")
    else:
        assert (back, done.err) == (expected, "")


@pytest.mark.parametrize(
    ("name", "start"),
    [
        ("a.dot", b"digraph {\n"),
        ("a.csv", b"parent,child\n0,1\n"),
        ("a.tsv.gz", b"parent\tchild\n"),
        ("a.edges", b"0 1\n"),
        ("a.txt", b"-1 0"),
        ("a.nwk", b"("),
    ],
)
def test_sample_goes_by_the_extension(name, start, cli, tmp_path):
    assert cli("sample", 5, "--seed", 1, "-o", name).status == 0
    content = (tmp_path / name).read_bytes()
    assert (gzip.decompress(content) if name.endswith(".gz") else content).startswith(start)


def test_sample_of_no_trees(cli):
    assert cli("sample", 5, "--count", 0).data == b""
    assert np.load(io.BytesIO(cli("sample", 5, "--count", 0, "--format", "npy").data)).size == 0


@pytest.mark.parametrize("family", ROOTED_AT_ZERO)
def test_convert_through_every_format(family, cli):
    cli("sample", 12, "--family", family, "--count", 9, "--seed", 1, "-o", "a.parents")
    names = ["a.parents", "a.npy.gz", "a.csv", "a.s6", "a.nwk", "b.parents"]
    if family != "cayley":
        names += ["a.levels", "a.parens"]
    for source, target in itertools.pairwise(names):
        done = cli("convert", source, target, "--family", family)
        assert (done.status, done.err) == (0, "")
    first, last = (pt.io.read(names[at], forest=family == "forest") for at in (0, -1))
    assert list(map(nested, first)) == list(map(nested, last))
    assert family != "cayley" or first == last


@pytest.mark.parametrize(
    ("content", "format", "note"),
    [
        ("(a:1,b[c]);", "newick", "dropped comments"),
        ("(:1,:2);", "parents", "dropped branch lengths, which parents cannot hold"),
        ("(a:1,b:2)c;", "edges", "dropped branch lengths; --lengths writes them"),
        ("(a,b);", "parents", "dropped names, which parents cannot hold"),
        ("a,b,0.5\na,c,1", "edges", "dropped further columns"),
        ("1 -1 1", "sparse6", "dropped the root"),
        ("-1 2 0", "newick", "dropped vertex numbers; --family cayley writes them as names"),
        ("-1 2 0", "parens", "dropped vertex numbers, which parens cannot hold"),
        ("Tree of life\n(a,b);", "newick", "line 1 is taken as a title"),
        ("a b\nc b\nc d\ne d", "newick", 'the root is taken to be "a"; --root sets another'),
        (b"(\xe9,b);", "newick", "Windows-1252; --encoding sets another"),
    ],
)
def test_convert_says_what_it_drops_and_assumes(content, format, note, cli, saved):
    done = cli("convert", saved(content), "--to", format)
    [line] = done.err.splitlines()
    assert (done.status, note in line) == (0, True)


@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        ("0 1 2 1 2", ["--from", "levels"], "((),());"),
        ("a b\nb c", ["--root", "b"], "(a,c)b;"),
        ("a b\nb c", ["--family", "free"], "(a,c)b;"),
        ("x y\na b", ["--header"], "(b)a;"),
        ("a b\nc d", ["--forest"], "[&forest]((b)a,(d)c);"),
        ("a,1 b,2", ["--delimiter", "space"], "('b,2')'a,1';"),
        ("(a_b);", ["--keep-underscores"], "(a_b);"),
        ("(Ж);".encode("cp1251"), ["--encoding", "cp1251"], "(Ж);"),
    ],
)
def test_options_of_the_input(content, options, expected, cli, saved):
    done = cli("convert", saved(content), "-", "--format", "newick", *options)
    assert (done.out, done.err) == (expected + "\n", "")


@pytest.mark.parametrize(
    ("content", "command", "words"),
    [
        ("(a,b);(", "convert trees out.nwk", "trees: line 1, column 8: "),
        ("(a,b);", "convert trees out.xyz", "set --format"),
        ("(a,b);", "convert trees out.s6 --seed 1", "--seed belongs to --shuffle"),
        ("(a,b);", "convert trees out.nwk -o other.nwk", "given twice"),
        ("(a,b);", "convert absent out.nwk", "absent: No such file"),
        ("(a,b);", "sample 1e6 --seed 1 -o out.g6", "sparse6 takes any size"),
        ("(a,b);", "sample 5 -o absent/out", "absent/out: No such file"),
        ("", "convert trees out.nwk", "trees holds no trees"),
        ("0 1 2 1 2", "describe trees -o out", "set --from to levels or parents"),
        ("-1 -1", "describe trees", "set --forest"),
        ("(a,b,c);", "describe trees --family binary", "3 children, as in an unrooted phylogeny"),
        ("((a)x,b);", "describe trees --family binary", "vertex 1 (x) has 1 child;"),
        ("(a,b);", "describe trees --count 5", "belong to --compare"),
        ("(a,b);", "describe trees --compare --count 1", "--count is 1"),
        ("(a,b);", "describe trees --forest --family free", "does not go with"),
    ],
)
def test_mistakes_get_one_line_and_no_file(content, command, words, cli, saved, tmp_path):
    saved(content)
    done = cli(*command.split())
    [line] = done.err.splitlines()
    assert (done.status != 0, words in line) == (True, True), line
    assert [path.name for path in tmp_path.iterdir()] == ["trees"]


def test_pipes():
    data = gzip.compress(b"((a,b),c);")
    done = polyatree("convert", "-", "--to", "parens", input=data, text=False)
    assert done.stdout == b"((()())())\n"


def test_describe_agrees_with_igraph(cli, rng):
    trees = [shuffled(tree, rng) for tree in pt.PolyaTrees(7)]
    pt.io.write(trees, "a.parents")
    found = table(cli("describe", "a.parents", "--csv"))
    assert found.automorphisms.tolist() == list(map(igraph_order, trees))
    assert found.unrooted_automorphisms.tolist() == [igraph_order(tree, False) for tree in trees]
    assert found.orbits.tolist() == [len(set(igraph_orbits(tree))) for tree in trees]
    assert found.height.tolist() == list(map(pt.stats.height, trees))
    summary = cli("describe", "a.parents").out.splitlines()[-1]
    assert summary == "48 trees; distinct shapes: 48 rooted and 11 unrooted."


def test_describe_stops_collecting_shapes(cli, saved, monkeypatch):
    monkeypatch.setattr("polyatree.cli.describe.shapes._BYTES_FOR_SHAPES", 250)
    done = cli("describe", saved("(,);(());(,,);"))
    assert done.out.endswith("3 trees; distinct shapes: at least 2 rooted and 1 unrooted.\n")


def test_describe_a_large_group_and_a_forest(cli, saved):
    assert f" {math.factorial(100):.3e}\n" in cli("describe", saved(f"({',' * 99});")).out
    [row] = table(cli("describe", saved("(())(())()"), "--forest", "--csv")).itertuples()
    assert (row.vertices, row.components, row.automorphisms, row.orbits) == (5, 3, 2, 3)


@pytest.mark.parametrize("family", KINDS)
def test_ranks_match_those_among_all_members(family, cli, rng):
    members = KINDS[family](6 if KINDS[family](1)._traits.labeled else 9)
    member = members.sample(rng=rng)
    written = shuffled(member.rerooted(8) if family == "free" else member, rng)
    pt.io.write(written, "a.parents")
    count = 20_000
    arguments = ("--compare", "--family", family, "--count", count, "--seed", 1, "--csv")
    found = table(cli("describe", "a.parents", *arguments)).iloc[0]
    names = {"height", "log_automorphisms", "sackin", "colless", "leaves"}
    for name in names & set(pt.stats.names(members)):
        measure = getattr(pt.stats, name)
        law, value = np.array(list(map(measure, members))), measure(member)
        assert found[name] == pytest.approx(value)
        assert abs(found[f"{name}_mean"] - law.mean()) <= 5 * law.std() / math.sqrt(count)
        for side, share in ("at_most", law <= value + 1e-9), ("at_least", law >= value - 1e-9):
            drawn = (found[f"{name}_{side}"] * (count + 1) - 1) / count  # Less the tree itself.
            assert abs(drawn - share.mean()) <= 5 * share.std() / math.sqrt(count) + 1e-15


def test_compare_reports_a_seed_that_repeats_it(cli, saved):
    arguments = ("describe", saved("(((a,b),c),(d,e));"), "--compare", "--family", "binary")
    first = cli(*arguments)
    assert cli(*arguments, *first.err.split()[1:3]).out == first.out
    rows = {line.split()[0]: line.split()[1:] for line in first.out.splitlines()}
    assert (rows["colless"][0], rows["colless"][-1], rows["sackin"][0]) == ("2", "1", "12")
    assert first.out.endswith("Compared with 1000 uniform samples of BinaryTrees(5).\n")
