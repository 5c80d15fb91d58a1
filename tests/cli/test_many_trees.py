"""`list`, `stats --all`, `--shuffle`, and files of many small trees."""

import csv
import io
import signal
import subprocess
import sys
from collections import Counter
from itertools import permutations, product

import numpy as np
import pytest

import polyatree as pt
from support.commands import POLYATREE
from support.laws import assert_follows, uniform


@pytest.mark.parametrize("format", ["parents", "npy", "edges", "sparse6", "contest", "newick"])
def test_a_list_is_the_family_on_any_number_of_threads(cli, format):
    expected = io.BytesIO()
    pt.io.write(pt.FreeTrees(16), expected, format)
    for threads in (1, 3):
        done = cli("list", 16, "--family", "free", "--to", format, "--threads", threads)
        assert (done.data, done.err) == (expected.getvalue(), "")


@pytest.mark.parametrize(
    ("line", "family"),
    [
        ("2", pt.PolyaTrees(2)),
        ("4 --children 0,2", pt.PolyaTrees(4, children={0, 2})),
        ("501 --children 0,100", pt.PolyaTrees(501, children={0, 100})),
        ("300 --max-children 1", pt.PolyaTrees(300, max_children=1)),
        ("6 --family forest --max-size 3", pt.PolyaForests(6, max_size=3)),
    ],
)
def test_single_empty_and_unranked_lists(cli, line, family):
    assert cli("list", *line.split(), "--to", "edges").out == pt.io.dumps(list(family), "edges")


def test_parts_add_up_to_the_whole(cli):
    parts = (cli("list", 9, "--part", f"{index}/7").out for index in range(7))
    assert "".join(parts) == cli("list", 9).out


def test_the_statistics_of_all_are_in_the_order_of_the_list(cli):
    table = pt.stats.table(pt.PolyaTrees(14).batches(part=(1, 2)), ["mean_distance", "degree_2"])
    rows = zip(*(column.tolist() for column in table.values()), strict=True)
    expected = "mean_distance,degree_2\n" + "".join(f"{a},{b}\n" for a, b in rows)
    for threads in (1, 3):
        line = f"stats 14 --all --part 1/2 -s mean_distance,degree_2 --threads {threads}"
        assert cli(*line.split()).out == expected


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("list 5 --part 3/3", "one of 3 parts is 3"),
        ("list 5 --part 3", "is not I/M"),
        ("list 5 --seed 1", "--seed belongs to --shuffle"),
        ("list 5 --threads 0", "--threads is 0"),
        ("stats 5 --all --count 2", "--count belongs to random trees"),
        ("stats 5 --part 0/2", "--part belongs to --all"),
        ("stats 5 --all -s colless", "binary"),
        ("stats 5 --all -s random_distance", "only with a sample"),
    ],
)
def test_mistakes(cli, line, words):
    done = cli(*line.split())
    assert (done.status, done.out) == (2, "")
    assert words in done.err


@pytest.mark.skipif(sys.platform != "linux", reason="uses signals")
@pytest.mark.parametrize("line", ["list 40 --family free --threads 3", "stats 90 --all"])
def test_a_closed_pipe_or_ctrl_c_ends_a_list_of_years(line):
    for ending in (signal.SIGPIPE, signal.SIGINT):
        with subprocess.Popen(
            [*POLYATREE, *line.split()],
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        ) as process:
            assert len(process.stdout.read(10**5)) == 10**5
            process.stdout.close() if ending == signal.SIGPIPE else process.send_signal(ending)
            assert process.wait(20) == (130 if ending == signal.SIGINT else -ending)
            assert process.stderr.read() == b""


@pytest.mark.parametrize(
    ("family", "parent", "least_roots"),
    [
        ("free", "-1 0 0", []),
        ("polya", "-1 0 1", [(0, 1), (0, 2)]),
        ("forest", "-1 0 1 -1", [(0, 1), (0, 2)]),
    ],
)
def test_a_shuffle_is_uniform_in_numbers_order_and_direction(
    cli, tmp_path, family, parent, least_roots
):
    (tmp_path / "many.parents").write_text(f"{parent}\n" * 5000)
    line = f"--family {family} --shuffle --seed 1 --to contest"
    numbers = cli("convert", tmp_path / "many.parents", *line.split()).out.split()
    seen = Counter(map(tuple, np.array(numbers, int).reshape(-1, 5)[:, 1:].tolist()))
    edges = [(int(up), v) for v, up in enumerate(parent.split()) if up != "-1"]
    possible = {
        tuple(number[v] for v in (*one[::first], *other[::second]))
        for number in permutations(range(1, len(parent.split()) + 1))
        for (one, other), first, second in product(permutations(edges), (1, -1), (1, -1))
        if all(number[root] < number[v] for root, v in least_roots)
    }
    assert_follows(seen, uniform(possible))


@pytest.mark.parametrize("format", ["parents", "npy", "edges", "sparse6", "contest", "parens"])
@pytest.mark.parametrize(("name", "kind"), [("polya", pt.PolyaTrees), ("forest", pt.PolyaForests)])
def test_a_shuffle_keeps_the_shapes_of_the_seed(cli, format, name, kind):
    line = f"sample 12 --family {name} --count 40 --seed 1 --to {format}"
    done = cli(*line.split(), "--shuffle")
    assert done.data != cli(*line.split()).data
    shuffled = pt.io.loads(done.data, format, forest=name == "forest")
    for one, other in zip(shuffled, kind(12).sample_many(40, rng=1), strict=True):
        pair = (one.with_root(), other.with_root()) if name == "forest" else (one, other)
        assert pt.is_isomorphic(*pair)


def test_a_shuffled_list_depends_on_the_seed_alone(cli):
    one, three, other = (
        cli("list", 14, "--shuffle", "--seed", seed, "--threads", threads).out
        for seed, threads in [(1, 1), (1, 3), (2, 3)]
    )
    assert one == three != other
    assert "repeats this run" in cli("list", 3, "--shuffle").err


def test_names_stay_with_their_vertices_in_a_shuffle(cli, tmp_path):
    (tmp_path / "a.nwk").write_text("((é,'b')x,c_d)r;")
    done = cli("convert", tmp_path / "a.nwk", "--to", "edges", "--shuffle", "--seed", 1)
    [tree] = pt.io.loads(done.out)
    above = {tree.names[v]: tree.names[up] for v, up in enumerate(tree.parent) if up >= 0}
    assert above == {"é": "x", "b": "x", "x": "r", "c d": "r"}


@pytest.mark.parametrize("suffix", [".parents", ".npy", ".csv"])
def test_describe_agrees_with_the_functions_of_one_tree(cli, tmp_path, suffix, rng):
    trees = [*pt.PolyaTrees(9), *(tree.relabeled(rng=rng) for tree in pt.PolyaTrees(9))]
    trees += [*pt.PolyaTrees(8), *pt.PolyaTrees(1), pt.Tree([-1] + [0] * 17)] * (suffix != ".npy")
    pt.io.write(trees, tmp_path / f"trees{suffix}")
    rows = csv.DictReader(io.StringIO(cli("describe", tmp_path / f"trees{suffix}", "--csv").out))
    for number, (tree, row) in enumerate(zip(trees, rows, strict=True), 1):
        expected = {name: getattr(pt.stats, name)(tree) for name in pt.stats.names(tree)}
        del expected["components"]
        expected |= {
            "tree": number,
            "vertices": len(tree),
            "automorphisms": pt.automorphism_count(tree),
            "unrooted_automorphisms": pt.automorphism_count(tree, rooted=False),
            "orbits": len(set(pt.automorphism_partition(tree))),
        }
        assert {k: v for k, v in row.items() if v} == {k: str(v) for k, v in expected.items()}


@pytest.mark.parametrize(
    ("last", "options", "words"),
    [
        ("-1 0 5\n", [], "line 9001"),
        ("-1 0 1\n", ["--family", "binary"], "tree 9001 is not binary"),
        ("-1 0 0 0\n", ["--max-children", 2], "tree 9001 is not among"),
    ],
)
def test_the_trees_before_a_bad_one_are_described(cli, tmp_path, last, options, words):
    (tmp_path / "a.parents").write_text("-1 0 0\n" * 9000 + last + "-1 0 0\n")
    done = cli("describe", tmp_path / "a.parents", "--csv", *options)
    assert (done.status, len(done.out.splitlines())) == (2, 9001)
    assert words in done.err
