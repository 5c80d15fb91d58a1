"""Exact laws against enumeration, whole-number counts and samples."""

import pickle
from collections import Counter
from fractions import Fraction
from math import comb, factorial

import networkx as nx
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

import polyatree as pt
from polyatree.theory import exact_law, exact_names
from support import census
from support.laws import assert_follows
from support.series import leaf_totals, polya_counts

SMALL = [
    *map(pt.PolyaTrees, range(1, 12)),
    *map(pt.CayleyTrees, range(1, 7)),
    *map(pt.PolyaForests, range(1, 10)),
    *map(pt.BinaryTrees, range(1, 13)),
]


def assert_proportional(law, counts):
    """To 12 digits for every value, however rare."""
    total = sum(counts)
    expected = [count / total for count in counts]
    assert_allclose(law.pmf(range(len(counts) + 2)), [*expected, 0, 0], rtol=1e-12)


def differences(counts):
    return [count - before for before, count in zip([0, *counts], counts, strict=False)]


def values_in(member, name):
    if name != "random_distance":
        return [getattr(pt.stats, name)(member)]
    graph = nx.Graph(list(enumerate(member.parent.tolist()))[1:])
    lengths = [d for _, row in nx.shortest_path_length(graph) for d in row.values() if d]
    return lengths or [0]


@pytest.mark.parametrize("family", SMALL, ids=repr)
def test_laws_equal_enumeration(family):
    assert "height" in exact_names(family)
    for name in exact_names(family):
        seen = Counter(value for member in family for value in values_in(member, name))
        law = exact_law(family, name)
        assert_proportional(law, [seen[value] for value in range(max(seen) + 1)])
        assert law.support() == (min(seen), max(seen))


def test_rows_of_the_oeis():
    trees = pt.PolyaTrees(12)
    a034781 = [0, 1, 55, 509, 1198, 1323, 941, 487, 188, 53, 10, 1]
    a055277 = [0, 1, 30, 241, 804, 1344, 1268, 732, 270, 65, 10, 1]
    assert_proportional(exact_law(trees, "height"), a034781)
    assert_proportional(exact_law(trees, "leaves"), a055277)


def test_height_equals_its_count():
    assert_proportional(exact_law(pt.PolyaTrees(130), "height"), differences(census.by_height(130)))


def test_leaves_equal_their_count():
    counts = census.by_vertices_with_children(120, 0)[120]
    assert_proportional(exact_law(pt.PolyaTrees(120), "leaves"), counts)


def test_greatest_degrees_equal_their_counts():
    n = 60
    rows = [census.forests_with_children_at_most(n - 1, m) for m in range(n)]
    for family, name, at_most in [
        (pt.PolyaTrees(n), "max_children", [sum(row[: m + 1]) for m, row in enumerate(rows)]),
        (pt.PolyaTrees(n), "max_degree", [0, *(sum(row[: m + 2]) for m, row in enumerate(rows))]),
        (pt.PolyaForests(n - 1), "max_children", [sum(row) for row in rows]),
    ]:
        assert_proportional(exact_law(family, name), differences(at_most))


def test_greatest_degree_where_large_repeated_trees_are_neglected():
    n = 360
    law, total = exact_law(pt.PolyaTrees(n), "max_children"), polya_counts(n)[n]
    lowest = sum(census.forests_with_children_at_most(n - 1, 2, entries=3))
    assert law.cdf(2) == pytest.approx(lowest / total, rel=1e-12, abs=0)


def test_far_tails_have_their_closed_forms():
    n = 250
    trees, total = pt.PolyaTrees(n), polya_counts(n)[n]
    for name, values, counts in [
        ("height", [1, n - 2, n - 1], [1, n - 2, 1]),
        ("leaves", [1, 2, n - 1], [1, (n - 1) ** 2 // 4, 1]),
        ("max_children", [1, n - 1], [1, 1]),
    ]:
        assert_allclose(exact_law(trees, name).pmf(values) * float(total), counts, rtol=1e-12)


def test_cayley_laws_have_their_closed_forms():
    n = 60
    trees = pt.CayleyTrees(n)

    def onto(balls, boxes):
        return sum((-1) ** j * comb(boxes, j) * (boxes - j) ** balls for j in range(boxes + 1))

    by_leaves = [comb(n, empty) * onto(n - 1, n - empty) for empty in range(n)]
    assert_proportional(exact_law(trees, "leaves"), by_leaves)
    assert exact_law(trees, "height").pmf(n - 1) == pytest.approx(
        factorial(n - 1) / n ** (n - 2), rel=1e-12, abs=0
    )
    # Only one box can hold most of the balls.
    hubs = n * comb(n - 2, 39) * (n - 1) ** (n - 2 - 39)
    assert exact_law(trees, "max_degree").pmf(40) == pytest.approx(
        hubs / n ** (n - 2), rel=1e-12, abs=0
    )


@pytest.mark.parametrize(
    ("n", "mean", "deviation"), [(100, 19.62547, 4.52696), (1000, 68.41455, 15.16483)]
)
def test_moments_of_height(n, mean, deviation):
    law = exact_law(pt.PolyaTrees(n), "height")
    assert (law.mean(), law.std()) == pytest.approx((mean, deviation), abs=5e-6)


def test_mean_leaves():
    mean = Fraction(leaf_totals(400)[400], polya_counts(400)[400])
    assert exact_law(pt.PolyaTrees(400), "leaves").mean() == pytest.approx(float(mean), rel=1e-13)


@pytest.mark.parametrize(
    "family", [pt.PolyaTrees(360), pt.CayleyTrees(600), pt.PolyaForests(150), pt.BinaryTrees(600)]
)
def test_samples_follow_the_laws(family):
    for name, values in family.sample_statistics(20_000, exact_names(family), rng=1).items():
        assert_follows(values, dict(enumerate(exact_law(family, name).pmf(range(family.size)))))


def test_a_law_behaves_as_one_of_scipy():
    law = exact_law(pt.PolyaTrees(9), "height")
    values = np.arange(1, 9)
    twin = stats.rv_discrete(values=(values, law.pmf(values)))()
    points, levels = np.arange(-1, 11, 0.5), np.linspace(0, 1, 24)
    for method, at in [("pmf", points), ("cdf", points), ("sf", points), ("ppf", levels)]:
        assert_allclose(getattr(law, method)(at), getattr(twin, method)(at), atol=1e-15)
    assert_allclose(law.stats("mvsk"), twin.stats("mvsk"))
    assert_allclose(
        [law.moment(5), law.entropy(), law.expect(np.sqrt), law.median()],
        [twin.moment(5), twin.entropy(), twin.expect(np.sqrt), twin.median()],
    )
    assert_follows(law.rvs(10**4, random_state=1), dict(enumerate(law.pmf(range(9)))))
    assert_array_equal(pickle.loads(pickle.dumps(law)).pmf(values), law.pmf(values))


def test_quantiles_invert_both_tails():
    law = exact_law(pt.PolyaTrees(250), "height")
    assert_array_equal(law.ppf(law.cdf(np.arange(1, 60))), np.arange(1, 60))
    assert_array_equal(law.isf(law.sf(np.arange(20, 249))), np.arange(20, 249))


@pytest.mark.parametrize(
    ("family", "name", "error", "message"),
    [
        (pt.PolyaTrees(9), "width", ValueError, "choices are height, leaves, max_degree, max_chi"),
        (pt.FreeTrees(9), "height", ValueError, "choices are PolyaTrees, CayleyTrees"),
        (pt.PolyaTrees(20_001), "height", ValueError, r"limited to PolyaTrees\(20000\)"),
        (pt.PolyaTrees(10**9), "leaves", ValueError, "times its work"),
        (pt.BinaryTrees(20_001), "height", ValueError, r"limited to BinaryTrees\(20000\)"),
        (pt.PolyaTrees, "height", TypeError, "must be a family"),
        (pt.PolyaTrees(9), ["height"], TypeError, "must be a string"),
    ],
)
def test_refusals(family, name, error, message):
    with pytest.raises(error, match=message):
        exact_law(family, name)


def test_names_depend_on_the_size():
    assert exact_names(pt.PolyaTrees(2001)) == ["height", "max_degree", "max_children"]
    assert exact_names(pt.PolyaTrees(20_001)) == exact_names(pt.FreeTrees(5)) == []
