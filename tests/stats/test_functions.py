"""The user's own statistics."""

import csv
import functools
import io
import math
import pickle
import sys
import zlib
from fractions import Fraction

import numpy as np
import pytest

import polyatree as pt
from polyatree._families import stream
from polyatree._families.family import KINDS

TREES = pt.PolyaTrees(30)


def checksum(tree):
    return (
        zlib.crc32(tree.parent) ^ zlib.crc32(tree.first_child) ^ 3 * zlib.crc32(tree.next_sibling)
    )


@pt.stats.batched
def checksums(batch):
    return [checksum(member) for member in batch]


@pytest.fixture
def small_pieces(monkeypatch):
    monkeypatch.setattr(stream, "_PIECE", 200)
    monkeypatch.setattr(stream, "_MOST_PIECE", 200)


@pytest.mark.usefixtures("small_pieces")
@pytest.mark.parametrize("kind", KINDS)
def test_the_rows_describe_the_trees_of_sample_many(kind):
    family = KINDS[kind](20)
    names = ["height", checksum, "log_automorphisms", checksums]
    table = family.sample_statistics(50, names, rng=1)
    assert list(table) == ["height", "checksum", "log_automorphisms", "checksums"]
    expected = [checksum(member) for member in family.sample_many(50, rng=1)]
    assert table["checksum"].tolist() == table["checksums"].tolist() == expected
    for name, column in family.sample_statistics(50, names[::2], rng=1).items():
        np.testing.assert_array_equal(table[name], column, strict=True)


def test_a_dict_names_the_columns():
    names = {"far": "random_distance", "n": len, "h": pt.stats.height}
    table = TREES.sample_statistics(9, names, method="burnside", rng=1)
    plain = TREES.sample_statistics(9, ["random_distance", "height"], method="burnside", rng=1)
    assert {name: column.tolist() for name, column in table.items()} == {
        "far": plain["random_distance"].tolist(),
        "n": [30] * 9,
        "h": plain["height"].tolist(),
    }
    assert list(TREES.sample_statistics(1, plain)) == list(plain)
    with pytest.warns(UserWarning, match="no statistic 'Distance', so names stands for its keys"):
        assert list(
            TREES.sample_statistics(1, {"random_distance": "Distance", "height": "height"})
        ) == list(plain)


def test_a_batched_function_may_have_more_arguments():
    class Column:
        @pt.stats.batched
        def of(self, batch, index=0):
            return batch.parent[:, index]

    names = {"root": Column().of, "next": functools.partial(Column().of, index=1)}
    assert [each.tolist() for each in TREES.sample_statistics(2, names).values()] == [
        [-1, -1],
        [0, 0],
    ]


def test_a_function_is_not_taken_for_the_statistic_whose_name_it_has():
    wrapper = functools.wraps(pt.stats.height)(lambda tree: -1)
    assert TREES.sample_statistics(1, wrapper)["height"] == -1
    with pytest.raises(ValueError, match="two different statistics have the name 'height'"):
        TREES.sample_statistics(1, ["height", wrapper])
    with pytest.raises(ValueError, match="no name for its column"):
        TREES.sample_statistics(1, functools.partial(len))


@pytest.mark.parametrize("pieces", [200, 2**19])
@pytest.mark.parametrize("family", [TREES, pt.PolyaForests(9), pt.BinaryTrees(9)], ids=repr)
def test_chains(family, pieces, monkeypatch):
    monkeypatch.setattr(stream, "_PIECE", pieces)
    monkeypatch.setattr(stream, "_MOST_PIECE", pieces)
    names = {"own": lambda tree: pt.stats.sackin(tree), "sum": checksums, "sackin": "sackin"}
    table = pt.follow_chains(family, 7, names, rng=1)
    expected = pt.follow_chains(family, 7, "sackin", rng=1)["sackin"]
    assert table["own"].tolist() == table["sackin"].tolist() == expected.tolist()
    assert table["sum"][:, -1].tolist() == checksums(
        family.sample_many(7, method="burnside", rng=1)
    )


def test_given_trees_keep_their_order_and_names(rng):
    trees = [pt.PolyaTrees(n).sample(rng=rng).relabeled(rng=rng) for n in (5, 5, 9, 5)]
    given = [*trees, TREES.sample_many(3, rng=rng), pt.Forest([-1, -1], "ab")]
    names = {
        "named": lambda tree: tree.names is not None,
        "depths": pt.stats.batched(lambda batch: [pt.stats.path_length(each) for each in batch]),
        "expected": "path_length",
    }
    table = pt.stats.table(iter(given), names)
    assert table["named"].tolist() == [0] * 7 + [1]
    assert table["depths"].tolist() == table["expected"].tolist()
    assert [len(column) for column in pt.stats.table([], names).values()] == [0, 0, 0]


def test_memory_stays_bounded():
    sizes = []
    note = pt.stats.batched(lambda batch: sizes.append(batch.parent.size) or np.zeros(len(batch)))
    pt.PolyaTrees(1000).sample_statistics(2000, note, threads=2)
    pt.follow_chains(pt.PolyaTrees(1000), 1, note, method=pt.Burnside(20_000), threads=1)
    assert sum(sizes) == 1000 * 22_001
    assert max(sizes) <= 2**24


@pytest.mark.parametrize(
    ("values", "kind"),
    [
        ([1, True, np.uint64(2**62 + 1), np.array(4)], np.int64),
        ([1, 2, 3, 0.5], np.float64),
        ([Fraction(1, 2), np.float32(1.5), math.inf, 1], np.float64),
    ],
)
def test_types(values, kind):
    each = iter(values)
    names = {"a": lambda tree: next(each), "b": pt.stats.batched(lambda batch: values)}
    for column in TREES.sample_statistics(4, names).values():
        assert (column.dtype, column.tolist()) == (kind, values)


def test_a_batched_function_may_reuse_its_array(small_pieces):
    room = np.empty(100, np.int64)

    def sums(batch):
        return batch.parent.sum(axis=1, out=room[: len(batch)])

    table = TREES.sample_statistics(50, pt.stats.batched(sums), rng=1)
    assert table["sums"].tolist() == TREES.sample_many(50, rng=1).parent.sum(axis=1).tolist()


def fails():
    raise StopIteration("no more")


@pytest.mark.parametrize("is_batched", [False, True])
@pytest.mark.parametrize(
    ("result", "words"),
    [
        (fails, r"StopIteration: no more \(.*test_functions.py, line \d+\)"),
        (lambda: None, "it returned None, which is not a real number"),
        (lambda: "3", "it returned '3', which is not"),
        (lambda: 1j, "it returned 1j"),
        (lambda: np.ones(1), r"it returned array\(\[1.\]\)"),
        (lambda: 2**63, "it returned 9223372036854775808, which does not fit in 64 bits"),
    ],
)
def test_a_failure_names_the_tree_and_the_cause(result, words, is_batched):
    culprit = TREES.sample_many(778, rng=1)[777]

    def one(tree):
        return result() if tree == culprit else 1

    function = pt.stats.batched(lambda batch: [one(tree) for tree in batch]) if is_batched else one
    with pytest.raises(pt.stats.StatisticError, match=f"^f failed on tree 777: {words}") as caught:
        TREES.sample_statistics(1000, {"f": function}, rng=1)
    assert isinstance(caught.value.__cause__, StopIteration) == (result is fails)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.column, copy.index, str(copy)) == ("f", 777, str(caught.value))


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (lambda batch: np.ones(4), r"batch from tree 0 to tree 4: .* \(4,\), but must return 5"),
        (lambda batch: batch.parent, r"the shape \(5, 30\)"),
        (lambda batch: [np.ones((2, 2)), np.ones((2, 3))], r"the shape \(2,\)"),
        (lambda batch: 7, "it returned 7, but must return 5 numbers"),
        (lambda batch: np.full(5, 2**63, np.uint64), "tree 0: .* does not fit"),
        (lambda batch: np.ma.masked_equal(np.arange(5), 3), "tree 3: "),
        (lambda batch: np.ones(5, complex), "tree 0: .* not a real number"),
    ],
)
def test_a_wrong_array(function, words):
    with pytest.raises(pt.stats.StatisticError, match=words):
        TREES.sample_statistics(5, pt.stats.batched(function))


@pytest.mark.usefixtures("small_pieces")
def test_a_failure_in_a_chain_names_the_step():
    calls = iter(range(25))
    with pytest.raises(pt.stats.StatisticError, match="chain 2 at step 3: StopIteration"):
        pt.follow_chains(TREES, 5, lambda tree: next(calls), method=pt.Burnside(10))


def test_commands(cli, tmp_path, monkeypatch):
    (tmp_path / "own_of_commands.py").write_text(
        "def last(tree):\n    return tree.parent[-1]\ndef broken(tree):\n    return 1 / 0\n"
    )
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("sys.path", list(sys.path))
    done = cli("stats", 30, "-s", 'own_of_commands:last,a"b=height', "--count", 5, "--seed", 1)
    header, *rows = csv.reader(io.StringIO(done.out))
    assert header == ["last", 'a"b']
    assert rows == [
        [str(t.parent[-1]), str(pt.stats.height(t))] for t in TREES.sample_many(5, rng=1)
    ]
    listed = cli("stats", 6, "--all", "-s", "own_of_commands:last").out.split()[1:]
    assert listed == [str(tree.parent[-1]) for tree in pt.PolyaTrees(6)]
    for text, words in [
        ("own_of_commands:broken", "broken failed on tree 0: ZeroDivisionError"),
        ("own_of_commands:absent", "has no attribute 'absent'"),
        ("own_of_commands.py:last", "is not MODULE:FUNCTION"),
        ("own_of_commands:__name__", "is not a function"),
        ("no_such_module:f", "No module named"),
    ]:
        done = cli("stats", 5, "-s", text, "--seed", 1)
        assert (done.status, done.err.count("\n")) == (2, 1)
        assert words in done.err
