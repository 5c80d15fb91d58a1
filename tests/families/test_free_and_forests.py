"""The samplers of free trees and of forests."""

from fractions import Fraction

import numpy as np
import pytest

import polyatree as pt
from polyatree import _probes as probes
from support.groups import kernel_row
from support.laws import assert_differs, assert_follows, assert_mean, uniform
from support.series import forest_components, free_leaves, polya_counts
from support.shapes import all_shapes, free_shape, parent_of, shape_counts, shape_of


def free_shapes(n):
    return {free_shape(parent_of(shape)) for shape in all_shapes(n)}


@pytest.mark.parametrize("n", range(1, 13))
def test_every_free_tree_is_equally_likely_and_has_one_rooted_shape(n):
    counts = shape_counts(pt.FreeTrees(n).sample_many(200_000, rng=n).parent)
    assert_follows(counts, uniform(map(shape_of, pt.FreeTrees(n))))
    assert {free_shape(parent_of(shape)) for shape in counts} == free_shapes(n)


@pytest.mark.parametrize("n", range(1, 13))
@pytest.mark.parametrize("limits", [(128, 0, 2**14), (0, 0, 3)], ids=["by recursion", "in blocks"])
def test_so_it_is_without_the_lists(n, limits):
    parents = probes.free_trees(100_000, (n, 2, 3), n, limits)[0]
    assert_follows(shape_counts(parents), uniform(map(shape_of, pt.FreeTrees(n))))


@pytest.mark.parametrize("n", [13, 14])
def test_the_first_sizes_past_the_lists(n):
    counts = shape_counts(pt.FreeTrees(n).sample_many(200_000, rng=n).parent)
    assert_follows(counts, uniform(map(shape_of, pt.FreeTrees(n))))


def test_the_same_check_rejects_forgetting_the_root():
    counts = shape_counts(pt.PolyaTrees(8).sample_many(2000, rng=1).parent, free_shape)
    assert_differs(counts, uniform(free_shapes(8)))


@pytest.mark.parametrize("n", [50, 51, 5000, 100_000])
def test_free_trees_are_rooted_at_their_centre(n):
    for tree in pt.FreeTrees(n).sample_many(500_000 // n, rng=n):
        assert pt.centre(tree)[0] == 0


def test_the_exact_means_agree_with_enumeration():
    for n in (9, 10):
        leaves = [np.count_nonzero(tree.first_child < 0) for tree in pt.FreeTrees(n)]
        assert free_leaves(n) == Fraction(int(sum(leaves)), len(leaves))
        roots = [len(forest.roots) for forest in pt.PolyaForests(n)]
        assert forest_components(n) == Fraction(sum(roots), len(roots))


@pytest.mark.parametrize("n", [20, 128, 129, 256, 257, 1000])
def test_mean_leaves_of_free_trees(n):
    """The sizes stand on both sides of the largest bundle and of the table of counts."""
    table = pt.FreeTrees(n).sample_statistics(3 * 10**7 // n, ["leaves"], rng=n)
    assert_mean(table["leaves"], float(free_leaves(n)))


@pytest.mark.parametrize("n", [129, 256, 257, 300, 1000])
def test_ratios_of_counts_have_double_precision(n):
    t = polya_counts(1000)
    for fewer in range(129):
        exact = float(Fraction(t[n - fewer], t[n]))
        assert probes.polya_ratio(n, fewer) == pytest.approx(exact, rel=2e-14, abs=0)


def forest_shape(row):
    return shape_of([-1, *(up + 1 for up in row)])


@pytest.mark.parametrize("n", range(1, 13))
@pytest.mark.parametrize(("method", "count"), [("exact", 300_000), ("burnside", 40_000)])
def test_every_forest_is_equally_likely(n, method, count):
    batch = pt.PolyaForests(n).sample_many(count, method=method, rng=n)
    assert_follows(shape_counts(batch.parent, forest_shape), uniform(all_shapes(n + 1)))


def test_a_chain_may_start_from_a_forest():
    start = pt.Forest([-1, -1, 0, 1, -1])
    batch = pt.PolyaForests(5).sample_many(50_000, method=pt.Burnside(1, start), rng=1)
    assert_follows(
        shape_counts(batch.parent, forest_shape), kernel_row(shape_of(start), all_shapes(6))
    )
    with pytest.raises(ValueError, match="5 vertices below its root, but these forests have 4"):
        pt.PolyaForests(4).sample(method=pt.Burnside(1, start))


def test_mean_components_of_forests():
    batch = pt.PolyaForests(999).sample_many(20_000, rng=1)
    assert_mean((batch.parent < 0).sum(axis=1), float(forest_components(999)))
