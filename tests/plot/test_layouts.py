"""Where the layouts put the vertices."""

import numpy as np
import pytest
from scipy.spatial import KDTree

import polyatree as pt
from polyatree._trees.layouts import place
from support.shapes import EXTREME_SHAPES, all_trees, relabeled


def tidy(tree, by_shape=False):
    return place(tree._handle, "tidy", by_shape)


def examples(rng):
    yield from all_trees(9)
    for size in (30, 100, 400):
        for tree in pt.PolyaTrees(size).sample_many(10, rng=rng):
            yield relabeled(tree, rng)
        yield pt.Tree([-1, *(rng.integers(v // 4 + 1) for v in range(1, size))])


def levels(tree):
    """The vertices of each depth, from left to right."""
    level = [tree.root]
    while level:
        yield level
        level = [child for v in level for child in tree.children(v)]


def test_tidy_keeps_order_and_distance_and_centres_parents(rng):
    for tree in examples(rng):
        x, y = tidy(tree).T
        assert x[tree.root] == 0
        assert np.array_equal(y, -pt.stats.depths(tree))
        assert all(np.all(np.diff(x[level]) > 1 - 1e-9) for level in levels(tree))
        inner = [(v, tree.children(v)) for v in np.flatnonzero(tree.first_child >= 0)]
        assert all(abs(2 * x[v] - x[row[0]] - x[row[-1]]) < 1e-9 for v, row in inner)


def test_tidy_packs_subtrees_and_spreads_small_ones_evenly():
    assert tidy(pt.Tree([-1, 0, 0, 1, 1]))[:, 0].tolist() == [0, -0.5, 0.5, -1, 0]
    wide_ends = pt.Tree([-1, 0, 0, 0, 0, *[1] * 6, *[4] * 6])
    assert tidy(wide_ends)[1:5, 0].tolist() == pytest.approx([-3, -1, 1, 3])


@pytest.mark.parametrize("layout", ["tidy", "radial"])
def test_by_shape_the_picture_ignores_the_numbering(layout, rng):
    for tree in pt.PolyaTrees(60).sample_many(20, rng=rng):
        ours, theirs = (place(each._handle, layout, True) for each in (tree, relabeled(tree, rng)))
        assert sorted(ours.tolist()) == sorted(theirs.tolist())


def test_radial_has_depth_as_radius_and_leaves_evenly_around(rng):
    for tree in examples(rng):
        x, y = place(tree._handle, "radial", False).T
        assert np.allclose(np.hypot(x, y), pt.stats.depths(tree))
        angle = np.arctan2(-x, y) % (2 * np.pi)
        assert all(np.all(np.diff(angle[level]) > 0) for level in levels(tree))
        leaves = np.sort(angle[tree.first_child < 0])
        assert np.allclose(np.diff(leaves), 2 * np.pi / len(leaves))


@pytest.mark.parametrize("shape", EXTREME_SHAPES)
@pytest.mark.parametrize("layout", ["tidy", "radial", "columns"])
def test_extreme_shapes_have_distinct_points(layout, shape):
    points = place(shape(300_000)._handle, layout, False)
    assert np.isfinite(points).all()
    assert len(np.unique(points @ [1, 1j])) == len(points)


def test_columns_give_each_leaf_its_own(rng):
    for tree in examples(rng):
        x, y = place(tree._handle, "columns", False).T
        assert np.array_equal(y, -pt.stats.depths(tree))
        assert np.allclose(np.diff(np.sort(x[tree.first_child < 0])), 1)
        assert all(np.all(np.diff(x[level]) > 0) for level in levels(tree))


def edge_lengths(tree, points):
    return np.linalg.norm(points - points[tree.parent], axis=1)[tree.parent >= 0]


def test_force_keeps_every_edge_at_length_one(rng):
    trees = [*all_trees(4), *(shape(5000) for shape in EXTREME_SHAPES)]
    for tree in trees:
        tree = relabeled(tree, rng)
        points = pt.plot.positions(tree, "force")
        assert points[tree.root].tolist() == [0, 0]
        assert np.allclose(edge_lengths(tree, points), 1)


def test_force_spreads_a_random_tree_out(rng):
    """Few vertices come much closer to another than an edge's length."""
    for tree in pt.PolyaTrees(5000).sample_many(3, rng=rng):
        points = pt.plot.positions(tree, "force")
        nearest = KDTree(points).query(points, 2)[0][:, 1]
        assert np.mean(nearest < 0.3) < 0.1
