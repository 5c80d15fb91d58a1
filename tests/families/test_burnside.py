"""The Burnside process on Pólya trees: labeled, and lumped inside the sampler."""

import itertools
import math
from collections import Counter
from fractions import Fraction

import numpy as np
import pytest

import polyatree as pt
from support.groups import automorphisms, invariant_parents, kernel_row
from support.laws import SIGMAS, assert_differs, assert_follows, uniform
from support.shapes import all_shapes, parent_of, relabeled, shape_counts, shape_of, star

LEAF = ()
CHERRY = (LEAF, LEAF)
STARTS = [
    *all_shapes(4),
    (LEAF,) * 7,
    (CHERRY,) * 3,  # Too symmetric for the twin filter.
    ((LEAF,) * 3,) * 2,
    (((LEAF,),) * 4,),
    (LEAF, LEAF, (CHERRY, CHERRY)),
    (LEAF, (LEAF,), (LEAF,), ((LEAF,), (LEAF,))),  # Two vertices with the same twins below them.
]


def test_the_exact_kernel_has_the_known_values():
    parents = ([-1, 0, 0, 0], [-1, 0, 0, 2], [-1, 0, 1, 1], [-1, 0, 1, 2])
    shapes = [shape_of(parent) for parent in parents]
    rows = [[32 * kernel_row(start, shapes)[shape] for shape in shapes] for start in shapes]
    assert rows == [[19, 2, 9, 2], [2, 12, 6, 12], [9, 6, 11, 6], [2, 12, 6, 12]]


@pytest.mark.parametrize("shape", STARTS, ids=str)
def test_a_lumped_step_follows_the_kernel(shape, rng):
    start = relabeled(pt.Tree(parent_of(shape)), rng)
    method = pt.Burnside(steps=1, start=start)
    batch = pt.PolyaTrees(len(start)).sample_many(200_000, method=method, rng=rng)
    counts, row = shape_counts(batch.parent), kernel_row(shape, all_shapes(len(start)))
    assert_follows(counts, row)
    lazy = row | {shape: row[shape] + Fraction(1, 50)}  # Stays put one time in fifty.
    assert_differs(counts, lazy)


@pytest.mark.parametrize("shape", STARTS[3:7], ids=str)
def test_a_labeled_step_follows_the_kernel_on_shapes(shape, rng):
    start = relabeled(pt.Tree(parent_of(shape)), rng)
    states = [pt.burnside_step(start, rng=rng).parent for _ in range(10_000)]
    assert_follows(shape_counts(states), kernel_row(shape, all_shapes(len(start))))


@pytest.mark.parametrize("parent", [(2, 2, -1, 2, 2), (4, 4, 0, 1, -1)])
def test_a_labeled_step_follows_the_kernel_on_labeled_trees(parent, rng):
    start, law = pt.Tree(parent), Counter()
    for perm in automorphisms(parent):
        trees = invariant_parents(perm, start.root)
        law.update({tree: Fraction(1, len(trees)) for tree in trees})
    states = (pt.burnside_step(start, rng=rng) for _ in range(15_000))
    assert_follows(Counter(tuple(tree.parent.tolist()) for tree in states), law)


def test_the_chain_repeats_the_step(rng):
    state = relabeled(star(30), rng)
    twin = np.random.default_rng(5)
    for following in itertools.islice(pt.burnside_chain(state, rng=5), 20):
        assert following == pt.burnside_step(state, rng=twin)
        assert following.root == state.root
        state = following


@pytest.mark.parametrize("n", [1, 2, 3, 4, 6, 8, 10])
def test_the_default_chain_reaches_every_shape_equally(n):
    batch = pt.PolyaTrees(n).sample_many(60_000, method="burnside", rng=n)
    assert_follows(shape_counts(batch.parent), uniform(all_shapes(n)))


def test_the_default_chain_from_the_star_reaches_every_shape_equally():
    batch = pt.PolyaTrees(8).sample_many(60_000, method=pt.Burnside(start="star"), rng=1)
    assert_follows(shape_counts(batch.parent), uniform(all_shapes(8)))


def test_the_same_check_rejects_a_short_chain():
    batch = pt.PolyaTrees(8).sample_many(60_000, method=pt.Burnside(steps=3), rng=1)
    assert_differs(shape_counts(batch.parent), uniform(all_shapes(8)))


def test_a_million_vertices_need_the_default_settings():
    n = 10**6

    def leaf_fraction(method):
        table = pt.PolyaTrees(n).sample_statistics(2, ["leaves"], method=method, rng=1)
        return table["leaves"].mean() / n

    assert leaf_fraction("burnside") == pytest.approx(0.438156, abs=SIGMAS * 0.4 / (2 * n) ** 0.5)
    assert 0.441 < leaf_fraction(pt.Burnside(steps=20, start="star")) < 0.48


def test_the_star_has_ten_steps_to_spare_by_its_own_default_alone():
    n, count = 10**4, 200

    def leaf_fraction(default):
        method = pt.Burnside(default - 10, "star")
        table = pt.PolyaTrees(n).sample_statistics(count, ["leaves"], method=method, rng=1)
        return table["leaves"].mean() / n

    limit = pytest.approx(0.438156, abs=SIGMAS * 0.4 / (count * n) ** 0.5)
    assert leaf_fraction(pt.Burnside.default_steps(n, "star")) == limit
    assert leaf_fraction(pt.Burnside.default_steps(n, "cayley")) != limit


def test_no_steps_leave_the_start(rng):
    start = relabeled(pt.PolyaTrees(40).sample(rng=rng), rng)
    for given, expected in ((start, start), ("star", star(40))):
        tree = pt.PolyaTrees(40).sample(method=pt.Burnside(0, given))
        assert shape_of(tree) == shape_of(expected)
    batch = pt.PolyaTrees(5).sample_many(20_000, method=pt.Burnside(0), rng=rng)
    cayley = Counter(map(shape_of, invariant_parents(range(5), 0)))
    assert_follows(shape_counts(batch.parent), cayley)


@pytest.mark.parametrize("n", [1, 50, 10**6])
def test_default_steps(n):
    assert pt.Burnside.default_steps(n) == math.ceil(14 + 1.1 * math.log(n))
    for start in ("star", star(3)):
        assert pt.Burnside.default_steps(n, start) == math.ceil(21 + 2 * math.log(n))


@pytest.mark.parametrize("family", [pt.PolyaTrees(50), pt.PolyaForests(50), pt.BinaryTrees(25)])
def test_a_given_start_takes_its_own_default(family):
    start = family.sample(rng=1)
    spelled = pt.Burnside(pt.Burnside.default_steps(family.size, start), start)
    assert family.sample(method=pt.Burnside(start=start), rng=1) == family.sample(
        method=spelled, rng=1
    )


def test_the_name_of_the_method_stands_for_the_defaults():
    trees, spelled = pt.PolyaTrees(50), pt.Burnside(pt.Burnside.default_steps(50), "cayley")
    assert trees.sample(method="burnside", rng=1) == trees.sample(method=spelled, rng=1)


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ({"steps": -1}, ValueError, "steps is -1"),
        ({"steps": 2.5}, ValueError, "steps is 2.5"),
        ({"start": "path"}, ValueError, "'cayley', 'star' or a Tree"),
        ({"start": [-1, 0]}, TypeError, "'cayley', 'star' or a Tree"),
        ({"start": star(4)}, ValueError, "the start has 4 vertices, but these trees have 5"),
    ],
)
def test_bad_settings(arguments, error, words):
    with pytest.raises(error, match=words):
        pt.PolyaTrees(5).sample(method=pt.Burnside(**arguments))
