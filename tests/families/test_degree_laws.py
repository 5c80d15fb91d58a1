"""The samplers for a set of degrees, against exact laws."""

from collections import Counter
from functools import cache

import numpy as np
import pytest
from flint import fmpz_poly

import polyatree as pt
from polyatree import _probes
from support.laws import assert_differs, assert_follows, assert_mean, uniform
from support.members import KINDS, constrained, members, probed
from support.shapes import assert_linked, shape_keys

# Bounds, periodic sets, sets without 1, sets with gaps, cofinite sets, and paths.
SETS = ["0-3", "0-2", "0,2", "0,3", "0,2-3", "0-1,4", "0,2,5", "0,2-", "0-1,3-", "0,4,6", "0-1"]

# The greatest small size, listed size and block.
STAGES = (0, 1, 2**14)
BLOCKS = (0, 3, 2)
UNLISTED = (128, 1, 2**14)


def assert_uniform(parents, expected):
    keys, counts = np.unique(shape_keys(parents), return_counts=True)
    seen = dict(zip(keys.tolist(), counts.tolist(), strict=True))
    assert_follows(seen, uniform(shape_keys(expected).tolist()))


def enough(expected):
    return max(6000, 21 * len(expected))


@pytest.mark.parametrize("children", SETS)
@pytest.mark.parametrize("kind", KINDS)
def test_every_small_size_is_uniform(kind, children):
    for n in range(1, 13 if kind == "forest" else 15):
        if len(expected := members(kind, n, children)):
            drawn = constrained(kind, n, children).sample_many(enough(expected), rng=n, threads=1)
            assert_uniform(drawn.parent, expected)


@pytest.mark.parametrize("children", SETS[:-1])
@pytest.mark.parametrize("kind", KINDS)
def test_the_paths_of_large_trees_are_uniform_at_small_sizes(kind, children):
    for n in range(8, 15 if kind == "free" else 11):
        if len(expected := members(kind, n, children)) < 2:
            continue
        for limits in (STAGES, BLOCKS, UNLISTED):
            vectors = probed(kind, n, children, limits, enough(expected))
            assert_uniform(vectors[0], expected)
            if kind == "rooted":
                for parent, first_child, next_sibling in vectors.transpose(1, 0, 2)[:20]:
                    tree = pt.Tree(parent)
                    assert np.array_equal(tree.first_child, first_child)
                    assert np.array_equal(tree.next_sibling, next_sibling)


@pytest.mark.parametrize(("n", "children"), [(14, "0,2,5"), (18, "0,2,7"), (26, "0,4,6,9")])
@pytest.mark.parametrize("kind", ["rooted", "free"])
def test_types_that_a_remainder_demands_are_favoured_without_bias(kind, n, children):
    family = constrained(kind, n + (kind == "free"), children)
    expected = np.array([tree.parent for tree in family])
    assert len(expected) == family.count() > 3
    assert_uniform(probed(kind, family.size, children, STAGES, 50_000)[0], expected)


def test_the_check_rejects_rooted_trees_that_forget_their_root():
    rooted = pt.PolyaTrees(9, children={0, 2}).sample_many(3000, rng=1)
    hung = (pt.Tree(np.append(tree.parent, 0)) for tree in rooted)  # The root gets degree 3.
    forms = Counter(pt.canonical_form(tree.rerooted(pt.centre(tree)[0])) for tree in hung)
    law = uniform(pt.canonical_form(tree) for tree in pt.FreeTrees(10, degrees={1, 3}))
    assert forms.keys() == law.keys()
    assert_differs(forms, law)


@pytest.mark.parametrize("children", ["0-", "0-2", "0,2", "0-1"])
def test_capped_forests_are_uniform(children):
    for n, cap in [(5, 1), (7, 2), (9, 3), (10, 4), (11, 5), (10, 9)]:
        expected = members("forest", n, children, cap)
        drawn = pt.PolyaForests(n, children=children, max_size=cap).sample_many(
            enough(expected), rng=n
        )
        assert_uniform(drawn.parent, expected)


def test_the_sampler_of_large_partitions_is_uniform_at_small_sizes():
    for n in (2, 7, 12):
        assert_uniform(_probes.partitions(20_000, (n, 2, 3), n)[0], members("forest", n, "0-1"))


def sets_of(trees, most, length):
    """The cycle indices of the symmetric groups, at trees(x), trees(x^2), ..."""
    sets = [fmpz_poly([1])]
    for d in range(1, most + 1):
        terms = (trees.inflate(i).mul_low(sets[d - i], length) for i in range(1, d + 1))
        sets.append(sum(terms, fmpz_poly()) // d)
    return sets


@cache
def mean_leaves(children, most):
    """By size, from T = x sum Z_d(T) and its derivative L in a mark on the leaves.

    L = x + x sum over d and i of L(x^i) Z_(d-i). Newton's method finds both.
    """
    x, zero = fmpz_poly([0, 1]), fmpz_poly()
    trees, leaves, length = x, x, 2
    while length <= most:
        length = min(2 * length - 1, most + 1)
        for wanted in ("trees", "leaves"):
            sets = sets_of(trees, max(children), length)
            slopes = [
                x * sum((sets[d - i] for d in children if d >= i), zero) for i in range(len(sets))
            ]
            inverse = fmpz_poly([1])
            for _ in range(length.bit_length()):
                inverse = inverse.mul_low(2 - inverse.mul_low(1 - slopes[1], length), length)
            if wanted == "trees":
                trees += (slopes[0] - trees).mul_low(inverse, length)
            else:
                moved = sum((leaves.inflate(i) * slopes[i] for i in range(2, len(sets))), zero)
                leaves = (x + moved).mul_low(inverse, length)
    return {n: int(leaves[n]) / int(trees[n]) for n in range(1, most + 1) if trees[n]}


# Lists end near 10 vertices, spare room at 240, and alias tables at 256 units. The two stages take
# over between there and the overflow of the counts, wherever they are faster.
@pytest.mark.parametrize("children", [(0, 1, 2), (0, 1, 2, 3), (0, 2, 3), (0, 2, 13), (0, 3, 6)])
def test_mean_leaves_match_the_generating_function(children):
    means = mean_leaves(children, 1000)
    for n in [17, 40, 240, 241, 257, 258, 400, 601, 769, 772, 999, 1000]:
        if n in means:
            family = pt.PolyaTrees(n, children=children)
            leaves = family.sample_statistics(4000, "leaves", rng=n, threads=1)["leaves"]
            assert_mean(leaves, means[n])


@pytest.mark.parametrize(("n", "most"), [(100, 3), (400, 2)])
def test_the_two_stages_give_the_exact_law_of_the_height(n, most):
    """The trees of height at most h are a root above sets of those one lower."""
    trees, counts = fmpz_poly([0, 1]), [0]
    for _ in range(min(n, 250)):
        trees = sum(sets_of(trees, most, n), fmpz_poly()).left_shift(1)
        counts.append(int(trees[n]))
    law = dict(enumerate(np.diff(np.array([0, *counts], dtype=object))))
    parents = probed("rooted", n, f"0-{most}", (0, 128, 64), 10_000)[0]
    depths, rows = np.zeros_like(parents), np.arange(len(parents))
    for v in range(1, n):
        depths[:, v] = depths[rows, parents[:, v]] + 1
    assert_follows(depths.max(axis=1), law)
    assert_differs(depths.max(axis=1) + n // 100, law)


@pytest.mark.parametrize(
    ("n", "arguments"),
    [
        (1000, {"max_children": 1}),
        (1000, {"max_children": 2}),
        (1000, {"children": "0,3"}),
        (2000, {"max_size": 12}),
        (700, {"max_size": 300}),
        (900, {"max_children": 3, "max_size": 200}),
    ],
)
def test_large_forests_have_the_exact_law_of_lone_vertices(n, arguments):
    """Those with at least one lone vertex are the forests of one vertex less."""
    family, smaller = pt.PolyaForests(n, **arguments), pt.PolyaForests(n - 1, **arguments)
    with_lone = smaller.count() / family.count()
    batch = family.sample_many(3000, rng=n)
    has_lone = ((batch.parent < 0) & (batch.first_child < 0)).any(axis=1)
    assert_follows(has_lone, {True: with_lone, False: 1 - with_lone})
    assert all(forest in family for forest in list(batch)[:30])


@pytest.mark.parametrize("children", ["0-3", "0,2-", "0,9-10", "0,50", "0-1,30", "0,2,101"])
@pytest.mark.parametrize("kind", KINDS)
def test_large_trees_are_members_and_do_not_depend_on_threads(kind, children):
    family = constrained(kind, 200_001 + (kind == "free") + (children == "0,2,101"), children)
    tree = family.sample(rng=1, threads=1)
    assert tree in family
    assert (tree.parent < np.arange(len(tree))).all()
    assert_linked(tree)
    assert tree == family.sample(rng=1, threads=3)
    assert family.sample_statistics(1, "height", rng=1)["height"] == pt.stats.height(tree)
