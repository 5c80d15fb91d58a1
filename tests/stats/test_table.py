"""The statistics of many given trees, and their text."""

import numpy as np
import pytest

import polyatree as pt
from polyatree._support.csv import csv_rows


@pytest.mark.parametrize("kind", [pt.PolyaTrees, pt.CayleyTrees, pt.PolyaForests, pt.BinaryTrees])
def test_a_table_is_that_of_the_sample(kind, rng):
    family = kind(40)
    names = [*pt.stats.names(family), "degree_2"][::-1]
    expected, batch = family.sample_statistics(2000, names, rng=1), family.sample_many(2000, rng=1)
    mixed = [batch[:700], *(member.relabeled(rng=rng) for member in batch[700:900]), batch[900:]]
    for trees, threads in [(batch, 1), (batch, 3), (iter(mixed), None)]:
        table = pt.stats.table(trees, names, threads=threads)
        assert list(table) == names
        for name in names:
            assert table[name].dtype == expected[name].dtype
            assert np.array_equal(table[name], expected[name]), name


def test_members_may_differ_in_size_and_kind():
    members = [*pt.PolyaTrees(5), *pt.PolyaForests(3), pt.Tree([1, -1])]
    assert pt.stats.table(members, "sackin")["sackin"].tolist() == list(
        map(pt.stats.sackin, members)
    )
    assert pt.stats.table(pt.FreeTrees(6), "leaves")["leaves"].tolist() == list(
        map(pt.stats.leaves, pt.FreeTrees(6))
    )
    assert pt.stats.table([], "mean_distance")["mean_distance"].dtype == np.float64


@pytest.mark.parametrize(
    ("trees", "name", "error", "words"),
    [
        ([], "heigth", ValueError, "no statistic 'heigth'"),
        (pt.PolyaTrees(5), "colless", ValueError, "only to binary trees"),
        (pt.PolyaForests(5), "root_degree", ValueError, "does not apply to forests"),
        (pt.PolyaTrees(5), "random_distance", ValueError, "its mean is mean_distance"),
        ([[-1, 0]], "height", TypeError, "must hold Trees"),
    ],
)
def test_bad_requests(trees, name, error, words):
    with pytest.raises(error, match=words):
        pt.stats.table(trees, name)


def test_numbers_are_spelled_as_python_spells_them(rng):
    reals = rng.normal(size=3000) * 10.0 ** rng.integers(-8, 20, 3000)
    reals = np.concatenate([reals, reals.round(), [0, 1e-4, 1e16, 2.0**53, 5e-324, np.inf, np.nan]])
    whole = rng.integers(-(2**63), 2**63, len(reals))
    expected = "".join(f"{a!r},{b}\n" for a, b in zip(reals.tolist(), whole.tolist(), strict=True))
    assert csv_rows([reals, whole]).decode() == expected
