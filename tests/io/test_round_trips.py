"""What is written reads back, here and in other programs."""

import csv
import gzip
import io
import subprocess
import sys

import dendropy
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import polyatree as pt
from support.commands import run_python
from support.files import AWKWARD_NAMES, nested, random_member, shuffled, with_awkward_names
from support.graphs import edges, networkx_graph
from support.nauty import needs_nauty
from support.notes import told

TEXT_FORMATS = ["newick", "parents", "edges", "levels", "parens", "sparse6"]


def undirected(member):
    return sorted(map(sorted, edges(member)))


@pytest.mark.parametrize("forest", [False, True])
@pytest.mark.parametrize("format", TEXT_FORMATS)
def test_shapes_and_numbers(format, forest, rng):
    for _ in range(200):
        members = [random_member(rng, forest) for _ in range(rng.choice([1, 1, 2, 5]))]
        text = pt.io.dumps(members, format)
        back = pt.io.loads(text, format, forest=forest)
        if format in ("parents", "edges"):
            assert back == members
        elif format == "sparse6":
            assert [(len(m), undirected(m)) for m in back] == [
                (len(m), undirected(m)) for m in members
            ]
        else:
            assert list(map(nested, back)) == list(map(nested, members))
        assert all(member.names is None for member in back)
        if format != "levels":
            assert pt.io.loads(text, forest=forest) == back


@pytest.mark.parametrize("forest", [False, True])
@pytest.mark.parametrize(
    ("format", "delimiter"), [("newick", None), *(("edges", each) for each in " \t,;|")]
)
def test_awkward_names(format, delimiter, forest, rng):
    for _ in range(200):
        members = [random_member(rng, forest) for _ in range(rng.choice([1, 1, 3]))]
        members = [with_awkward_names(m, rng) if rng.random() < 0.9 else m for m in members]
        text = pt.io.dumps(members, format, delimiter=delimiter)
        for given in (format, None):
            back = pt.io.loads(text, given, forest=forest)
            assert list(map(nested, back)) == list(map(nested, members)), text


@pytest.mark.parametrize(("format", "delimiter"), [("newick", None), *(("edges", d) for d in " ,")])
def test_every_awkward_name_in_the_smallest_trees(format, delimiter):
    for name in AWKWARD_NAMES:
        for parent, names in ([-1], [name]), ([-1, 0], [name, "z"]), ([-1, 0], ["z", name]):
            tree = pt.Tree(parent, names)
            [back] = pt.io.loads(pt.io.dumps(tree, format, delimiter=delimiter))
            assert (back, back.names) == (tree, tree.names)


def test_every_awkward_name_in_each_row_of_a_wide_table():
    for name in AWKWARD_NAMES:
        for names in ([name, "z", "z"], [name, "y", "z"]):
            trees = [pt.Tree([-1, 0, 0], names)] * 2
            for written in (trees[:1], trees):
                back = pt.io.loads(pt.io.dumps(written, "edges"))
                assert list(map(nested, back)) == list(map(nested, written))


@pytest.mark.parametrize("forest", [False, True])
def test_numbered_newick_keeps_labeled_trees(forest, rng):
    members = [random_member(rng, forest) for _ in range(50)]
    text = pt.io.dumps(members, "newick", numbered=True)
    assert pt.io.loads(text, numbered=True, forest=forest) == members
    with pytest.raises(ValueError, match="not the vertex numbers 0 to 2"):
        pt.io.loads("(1,1)0;", numbered=True)


@pytest.mark.parametrize("gz", ["", ".gz"])
@pytest.mark.parametrize(
    "name", ["a.nwk", "A.TRE", "a.parents", "a.npy", "a.csv", "a.tsv", "a.levels", "a.s6"]
)
def test_files_by_extension(name, gz, tmp_path):
    path = tmp_path / (name + gz)
    batch = pt.PolyaTrees(30).sample_many(20, rng=1)
    contents = set()
    for trees in (batch, list(batch), iter(batch)):
        pt.io.write(trees, path)
        contents.add(path.read_bytes())
        assert list(map(nested, pt.io.iter_read(path))) == list(map(nested, batch))
    [content] = contents
    assert content.startswith(b"\x1f\x8b") == bool(gz)


def test_open_files():
    tree = pt.Tree([-1, 0], ["é", "b"])
    for file in (io.StringIO(), io.BytesIO()):
        pt.io.write(tree, file, "newick")
        file.seek(0)
        assert pt.io.read(file)[0].names == tree.names


def test_a_failed_write_leaves_the_old_file(tmp_path):
    path = tmp_path / "a.npy"
    path.write_bytes(b"old")
    with pytest.raises(ValueError, match="one size, but these have 1 and 2"):
        pt.io.write([pt.Tree([-1]), pt.Tree([-1, 0])], path)
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [b"old"]


def test_numpy_reads_our_npy_and_we_its(tmp_path):
    path = tmp_path / "a.npy"
    batch = pt.CayleyTrees(9).sample_many(5, rng=1)
    pt.io.write(batch, path)
    assert np.array_equal(np.load(path), batch.parent)
    pt.io.write(batch[0], path)
    assert np.array_equal(np.load(path), batch[0].parent)
    parent = batch.parent
    for array in (np.asfortranarray(parent), parent.astype(">i8"), (parent + 1).astype("u1")):
        np.save(path, array)
        assert pt.io.read(path) == list(batch)
    forests = pt.PolyaForests(9).sample_many(20, rng=1)
    pt.io.write(forests, path)
    assert pt.io.loads(gzip.compress(path.read_bytes()), forest=True) == list(forests)


def from_dendropy(theirs):
    nodes = list(theirs.preorder_node_iter())
    parent = [nodes.index(node.parent_node) if node.parent_node else -1 for node in nodes]
    return pt.Tree(parent, [node.taxon.label if node.taxon else node.label for node in nodes])


def test_dendropy_reads_our_newick_and_we_its(rng):
    # DendroPy takes a lone punctuation mark for syntax, even in quotes.
    names = [name for name in AWKWARD_NAMES if name not in (";", ")")]
    for size in (1, 2, 3, 30, len(names)):
        shape = pt.PolyaTrees(size).sample(rng=rng)
        tree = pt.Tree(shape.parent, [names[i] for i in rng.permutation(len(names))[:size]])
        theirs = dendropy.Tree.get(
            data=pt.io.dumps(tree, "newick"), schema="newick", suppress_leaf_node_taxa=True
        )
        assert nested(from_dendropy(theirs)) == nested(tree)

    taxa = dendropy.TaxonNamespace(["a b", "a_b", "O'Brien", "007", "x(1)", "Pólya"])
    theirs = dendropy.Tree.get(data="[&R] (((:1e-9,:2):3,:4),(,),:5);", schema="newick")
    for leaf, taxon in zip(theirs.leaf_nodes(), taxa, strict=True):
        leaf.taxon = taxon
        leaf.annotations.add_new("rate", 0.5)
    text = theirs.as_string("newick", suppress_annotations=False)
    with told("dropped comments"):
        assert nested(pt.io.loads(text)[0]) == nested(from_dendropy(theirs))


def test_dendropy_reads_our_newick_with_unnamed_leaves():
    """It overlooks an unnamed leaf that is the last of its siblings, as in "(a,);"."""
    trees = [tree for size in range(2, 8) for tree in pt.PolyaTrees(size)]
    for tree in [*trees, pt.Tree([-1, 0, 0], [None, "a", None])]:
        theirs = dendropy.Tree.get(data=pt.io.dumps(tree, "newick"), schema="newick")
        assert nested(from_dendropy(theirs)) == nested(tree)


def test_networkx_reads_our_sparse6_and_we_its(rng):
    members = [random_member(rng, forest=True) for _ in range(300)]
    for member in [*members, shuffled(pt.PolyaForests(300).sample(rng=1), rng)]:
        theirs = nx.from_sparse6_bytes(pt.io.dumps(member, "sparse6").strip().encode())
        assert nx.utils.graphs_equal(theirs, networkx_graph(member))
        for text in (nx.to_sparse6_bytes(theirs), nx.to_graph6_bytes(theirs, header=False)):
            [back] = pt.io.loads(text, forest=True)
            assert (len(back), undirected(back)) == (len(member), undirected(member))


def test_the_examples_in_the_description_of_nautys_formats():
    [graph] = pt.io.loads(bytes([68, 81, 99]))
    assert undirected(graph) == [[0, 2], [0, 4], [1, 3], [3, 4]]
    with pytest.raises(ValueError, match="between vertex 1 and vertex 2 closes a cycle"):
        pt.io.loads(":Fa@x^", forest=True)
    for size, code in (
        (30, [93]),
        (12345, [126, 66, 63, 120]),
        (258048, [126, 126, 63, 63, 63, 126]),
    ):
        star = pt.Tree([-1] + [0] * (size - 1))
        text = pt.io.dumps(star, "sparse6")
        assert text.encode().startswith(bytes([58, *code]))
        assert pt.io.loads(text) == [star]


@needs_nauty
@pytest.mark.parametrize(("flag", "format"), [("-s", None), ("-p", None), ("-l", "levels")])
def test_gentreeg(flag, format):
    text = subprocess.check_output(["nauty-gentreeg", "-q", flag, "12"], text=True)
    trees = pt.io.loads(text, format)
    shapes = {pt.canonical_form(tree, rooted=False) for tree in trees}
    assert (len(trees), shapes) == (551, set(map(pt.canonical_form, pt.FreeTrees(12))))
    if flag != "-p":
        assert pt.io.dumps(trees, format or "sparse6") == text


def test_other_programs_read_our_edge_lists_and_we_theirs(rng, tmp_path):
    path = tmp_path / "a.edges"
    tree = shuffled(pt.PolyaTrees(len(AWKWARD_NAMES)).sample(rng=rng), rng)
    pt.io.write(tree, path)
    assert sorted(nx.read_edgelist(path, nodetype=int, create_using=nx.DiGraph).edges) == sorted(
        edges(tree)
    )
    graph = nx.DiGraph(edges(tree))
    for attributes in ({}, {"weight": 0.5, "colour": "dark red"}):
        nx.set_edge_attributes(graph, dict.fromkeys(graph.edges, attributes))
        nx.write_edgelist(graph, path)
        with told(*["further columns"] * bool(attributes)):
            assert pt.io.loads(path.read_text()) == [tree]
    for save in (
        np.savetxt,
        lambda file, rows: pd.DataFrame(rows, columns=["from", "to"]).to_csv(file),
    ):
        save(path, edges(tree))
        with told(*["further columns"] * (save is not np.savetxt)):
            assert pt.io.loads(path.read_text()) == [tree]

    text = pt.io.dumps(pt.Tree(tree.parent, AWKWARD_NAMES), "edges", delimiter=",", verbatim=True)
    rows = [[AWKWARD_NAMES[end] for end in edge] for edge in edges(tree)]
    assert list(csv.reader(io.StringIO(text, newline=""))) == [["parent", "child"], *rows]


def test_dot():
    tree = pt.Tree([1, -1, 1], ['say "hi"\\', "007\n&", None])
    assert pt.io.dumps([tree, pt.Forest([-1, -1, 1])], "dot") == (
        'digraph {\n  0 [label="say \\"hi\\"\\\\"];\n  1 [label="007\\n&amp;"];\n  2 [label=""];\n'
        "  1 -> 0;\n  1 -> 2;\n}\ndigraph {\n  0;\n  1;\n  1 -> 2;\n}\n"
    )


@pytest.mark.parametrize("format", TEXT_FORMATS)
def test_a_long_path(format):
    path = pt.Tree(np.arange(-1, 10**6))
    assert pt.io.loads(pt.io.dumps(path, format)) == [path]


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_memory_does_not_grow_with_the_number_of_trees(tmp_path):
    growth = run_python(
        """
        import itertools
        import polyatree as pt
        def peak():
            return int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0])
        tree = pt.PolyaTrees(1000).sample(rng=1)
        def stream(count):
            for name in ("a.nwk.gz", "a.npy", "a.s6", "a.parents", "a.csv"):
                pt.io.write(itertools.repeat(tree, count), name)
                assert sum(1 for _ in pt.io.iter_read(name)) == count
            return peak()
        before = stream(600)
        print(stream(4000) - before)
        """,
        cwd=tmp_path,
    )
    assert int(growth) < 5000  # In kB. The trees would take 48,000.


@pytest.mark.skipif(sys.platform != "linux", reason="uses signals")
def test_ctrl_c_stops_the_reading_of_an_endless_file():
    """No Python code runs while the parser reads, so only the parser's polling sees the signal."""
    output = run_python("""
        import functools, itertools, os, signal, threading
        from polyatree import _core
        signal.signal(signal.SIGINT, signal.default_int_handler)
        for format in ("newick", "parents", "edges", "parens", "sparse6", "contest"):
            read = functools.partial(next, itertools.repeat(b"\\n" * 512))
            try:
                threading.Timer(0.05, os.kill, (os.getpid(), signal.SIGINT)).start()
                _core.Pile().read(_core.Reader(read, False, format, None, None, False, None), 1)
            except KeyboardInterrupt:
                print(end="x")
    """)
    assert output == "x" * 6
