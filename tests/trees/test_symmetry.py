"""Orbits, and the two halves of the labeled Burnside step."""

import itertools
from collections import Counter

import numpy as np
import pytest

import polyatree as pt
from support.graphs import igraph_orbits
from support.groups import automorphisms, invariant_parents, permutation_of, preserves
from support.laws import assert_differs, assert_follows, uniform
from support.shapes import EXTREME_SHAPES, all_trees, assert_linked, parent_of, relabeled


def test_partitions_of_all_small_shapes_agree_with_igraph(rng):
    for shape in all_trees(10):
        tree = relabeled(shape, rng)
        assert pt.automorphism_partition(tree).tolist() == igraph_orbits(tree)


@pytest.mark.parametrize("family", [pt.PolyaTrees(3000), pt.CayleyTrees(3000)], ids=repr)
def test_partitions_of_large_trees_agree_with_igraph(family, rng):
    tree = relabeled(family.sample(rng=rng), rng)
    assert pt.automorphism_partition(tree).tolist() == igraph_orbits(tree)


def test_partitions_of_very_symmetric_trees_agree_with_igraph(rng):
    for lengths in ([1] + [2] * 300, [1, 1] + [2] * 9 + [4] * 40 + [12] * 50):
        tree = pt.random_invariant_tree(permutation_of(lengths, rng), rng=rng)
        assert pt.automorphism_partition(tree).tolist() == igraph_orbits(tree)


@pytest.mark.parametrize(
    ("make", "orbits"), list(zip(EXTREME_SHAPES, [2**19 - 1, 2, 2**19 - 2, 19], strict=True))
)
def test_extreme_shapes(make, orbits, rng):
    tree = relabeled(make(2**19 - 1), rng)
    partition = pt.automorphism_partition(tree)
    assert np.count_nonzero(partition == np.arange(len(tree))) == orbits
    perm = pt.random_automorphism(tree, rng=rng)
    assert (partition[perm] == partition).all()
    for each in (tree, pt.random_invariant_tree(perm, root=tree.root, rng=rng)):
        assert (each.parent[perm] == np.where(each.parent < 0, -1, perm[each.parent])).all()
        assert_linked(pt.Tree(each.parent))


LEAF = ()
CHERRY = (LEAF, LEAF)


@pytest.mark.parametrize(
    "shape",
    [
        (LEAF,) * 5,
        (CHERRY,) * 3,  # Cycles of lengths 1, 2, 3, 4 and 6.
        ((LEAF,) * 3, (LEAF,) * 3, LEAF, LEAF),
        ((CHERRY, CHERRY), (CHERRY, CHERRY)),
        ((CHERRY, LEAF), (CHERRY, LEAF), (CHERRY,), CHERRY),
    ],
    ids=str,
)
def test_automorphisms_are_uniform(shape, rng):
    tree = relabeled(pt.Tree(parent_of(shape)), rng)
    group = automorphisms(tree.parent.tolist())
    draws = [tuple(pt.random_automorphism(tree, rng=rng).tolist()) for _ in range(40 * len(group))]
    assert_follows(Counter(draws), uniform(group))


MIXED_LENGTHS = [
    [1, 1, 1, 1, 1],
    [1, 2, 2, 2],
    [1, 1, 2, 3, 6],
    [1, 2, 4, 4],
    [1, 3, 3, 6],
    [1, 2, 6, 6],
    [1, 1, 2, 3, 4, 6],
    [1, 2, 2, 3, 4, 6],
]


@pytest.mark.parametrize("lengths", MIXED_LENGTHS, ids=str)
def test_invariant_trees_are_uniform(lengths, rng):
    perm = permutation_of(lengths, rng)
    root = max(v for v, image in enumerate(perm) if v == image)
    trees = invariant_parents(perm, root)
    draws = (pt.random_invariant_tree(perm, root=root, rng=rng) for _ in range(40 * len(trees)))
    counts = Counter(tuple(tree.parent.tolist()) for tree in draws)
    assert_follows(counts, uniform(trees))
    assert_differs(counts, {tree: 2 + index % 2 for index, tree in enumerate(trees)})


@pytest.mark.parametrize("lengths", [[1, 1, 1], [2, 2, 2], [1, 2, 4], [2, 3, 6], [1, 2, 3, 4, 6]])
def test_invariant_forests_are_uniform(lengths, rng):
    perm = permutation_of(lengths, rng)
    forests = invariant_parents(perm)
    draws = (pt.random_invariant_forest(perm, rng=rng) for _ in range(40 * len(forests)))
    assert_follows(Counter(tuple(each.parent.tolist()) for each in draws), uniform(forests))


def test_the_plain_twins_agree_with_their_definitions():
    perm = [0, 1, 3, 2, 4]
    arrays = [(-1, *rest) for rest in itertools.product(range(5), repeat=4)]
    trees = set(invariant_parents(range(5), 0))
    assert len(trees) == 5**3
    assert set(invariant_parents(perm, 0)) == {p for p in arrays if preserves(perm, p)} & trees
    for tree in trees:
        group = {g for g in itertools.permutations(range(5)) if preserves(g, tree)}
        assert set(automorphisms(tree)) == group


@pytest.mark.parametrize(
    ("perm", "root", "error", "words"),
    [
        ([], 0, ValueError, "length of perm is 0"),
        ([0, 1, 1], 0, ValueError, r"perm\[1\] and perm\[2\] are both 1"),
        ([0, 3, 1], 0, ValueError, r"perm\[1\] is 3"),
        ([0, -1], 0, ValueError, r"perm\[1\] is -1"),
        ([1, 0], 0, ValueError, "must fix the root 0"),
        ([0, 1], 2, ValueError, "root is 2"),
        ([0, 1], -1, ValueError, "root is -1"),
        ([0, 1.5], 0, TypeError, "1.5"),
    ],
)
def test_bad_permutations(perm, root, error, words):
    with pytest.raises(error, match=words):
        pt.random_invariant_tree(perm, root=root)


@pytest.mark.parametrize(
    "function",
    [pt.automorphism_partition, pt.random_automorphism, pt.burnside_step, pt.burnside_chain],
)
def test_a_list_is_no_tree(function):
    with pytest.raises(TypeError, match="must be a Tree"):
        function([-1, 0])
