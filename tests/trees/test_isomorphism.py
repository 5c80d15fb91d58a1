"""Canonical forms, isomorphisms, the centre and the automorphism group."""

import itertools
import math

import numpy as np
import pytest
from sympy.combinatorics import Permutation, PermutationGroup

import polyatree as pt
from support.graphs import edges, igraph_order
from support.groups import permutation_of, preserves
from support.shapes import (
    EXTREME_SHAPES,
    all_trees,
    centres,
    free_shape,
    path,
    relabeled,
    rooted_at,
    shape_of,
    star,
    subtree_shapes,
)


def plain_form(shape):
    return "(" + "".join(sorted(map(plain_form, shape))) + ")"


def size(shape):
    return 1 + sum(map(size, shape))


def plain_centre(parent):
    def rank(v):
        rooted = rooted_at(parent, v)
        shapes = subtree_shapes(rooted)
        return [size(shapes[other]) for other in found if other != v], plain_form(shapes[v]), v

    found = centres(parent)
    return sorted(found, key=rank)


@pytest.fixture(scope="module")
def trees():
    """All small shapes and some larger ones, in order and relabeled."""
    rng = np.random.default_rng(2)
    ordered = [*all_trees(10), *pt.PolyaTrees(300).sample_many(20, rng=rng)]
    perm = permutation_of([1, 1] + [2] * 20 + [3] * 5 + [6] * 20)
    symmetric = [pt.random_invariant_tree(perm, rng=rng) for _ in range(10)]
    return [*ordered, *(relabeled(tree, rng) for tree in ordered), *symmetric]


def test_forms_follow_the_documented_rule(trees):
    for tree in trees:
        parent = tree.parent.tolist()
        assert pt.canonical_form(tree) == plain_form(shape_of(parent))
        assert pt.centre(tree).tolist() == plain_centre(parent)
        centred = shape_of(rooted_at(parent, plain_centre(parent)[0]))
        assert pt.canonical_form(tree, rooted=False) == plain_form(centred)


@pytest.mark.parametrize("n", [31, 32, 33])
def test_forms_on_both_sides_of_those_that_fit_in_a_word(n, rng):
    for shape in [*(make(n) for make in EXTREME_SHAPES), *pt.PolyaTrees(n).sample_many(200, rng=n)]:
        tree = relabeled(shape, rng)
        assert pt.canonical_form(tree) == plain_form(shape_of(tree))


@pytest.mark.parametrize("half", [5, 16, 17, 31, 32, 33])
def test_two_centres_with_equally_large_halves(half, rng):
    by_height = sorted(pt.PolyaTrees(half).sample_many(40, rng=rng), key=pt.stats.height)
    for a, b in [*itertools.pairwise(by_height), (by_height[0],) * 2]:
        tree = relabeled(pt.Tree([*a.parent, 0, *b.parent[1:] + half]), rng)
        assert pt.centre(tree).tolist() == plain_centre(tree.parent.tolist())


def test_stored_forms_stay_valid():
    tree = pt.Tree([-1, 0, 0, 0, 1, 3, 3, 5])
    assert pt.canonical_form(tree) == "(((())())(())())"
    assert pt.canonical_form(tree, rooted=False) == "(((())())(())())"
    assert pt.canonical_form(pt.Tree([-1, 0, 1, 2, 2]), rooted=False) == "((())()())"
    assert pt.canonical_form(pt.Tree([-1, 0, 1, 2, 2, 0]), rooted=False) == "((()())(()))"


def assert_maps_onto(a, b, image, rooted):
    assert sorted(image) == list(range(len(a)))
    assert not rooted or image[a.root] == b.root
    assert {frozenset(image[list(edge)]) for edge in edges(a)} == set(map(frozenset, edges(b)))


@pytest.mark.parametrize(("rooted", "classify"), [(True, shape_of), (False, free_shape)])
def test_all_pairs_of_small_trees(rooted, classify, rng):
    shapes = [(tree, classify(tree.parent.tolist())) for tree in all_trees(7)]
    for (a, first), (b, second) in itertools.product(shapes, repeat=2):
        b = relabeled(b, rng)
        image = pt.find_isomorphism(a, b, rooted=rooted)
        assert pt.is_isomorphic(a, b, rooted=rooted) == (image is not None) == (first == second)
        if image is not None:
            assert_maps_onto(a, b, image, rooted)


def test_large_trees_that_differ_by_one_leaf(rng):
    for _ in range(20):
        tree = pt.PolyaTrees(2000).sample(rng=rng)
        twin = relabeled(tree.rerooted(rng.integers(2000)), rng)
        assert_maps_onto(tree, twin, pt.find_isomorphism(tree, twin, rooted=False), False)
        moved = pt.Tree([*tree.parent[:-1], rng.integers(1999)])
        assert pt.is_isomorphic(tree, relabeled(moved, rng)) == (shape_of(tree) == shape_of(moved))


@pytest.mark.parametrize("make", EXTREME_SHAPES)
def test_extreme_shapes(make, rng):
    tree = make(200_000)
    twin = relabeled(tree, rng)
    for rooted in (True, False):
        assert pt.canonical_form(tree, rooted=rooted) == pt.canonical_form(twin, rooted=rooted)
        assert pt.is_isomorphic(tree, twin, rooted=rooted)
    assert sum(len(moved) for moved, _ in pt.automorphism_generators(twin)) < 2.5 * len(tree)


@pytest.mark.parametrize("rooted", [True, False])
def test_group_orders_agree_with_igraph(trees, rooted):
    for tree in trees:
        assert pt.automorphism_count(tree, rooted=rooted) == igraph_order(tree, rooted)


def test_stars_and_paths():
    for leaves in (25, 2000, 2001, 5000):  # FLINT multiplies the last two.
        assert pt.automorphism_count(star(leaves + 1)) == math.factorial(leaves)
    for n in (2, 9, 10):
        assert pt.automorphism_count(path(n)) == 1
        assert pt.automorphism_count(path(n), rooted=False) == 2


def test_generators_generate_the_group(rng):
    for shape in [*all_trees(9), *pt.PolyaTrees(50).sample_many(10, rng=rng)]:
        tree = relabeled(shape, rng)
        generators = pt.automorphism_generators(tree)
        assert len(generators) < len(tree)
        assert sum(len(moved) for moved, _ in generators) < 2.5 * len(tree)
        perms = [Permutation(len(tree) - 1)]
        for moved, images in generators:
            perm = np.arange(len(tree))
            perm[moved] = images
            assert (moved != images).all()
            assert preserves(perm, tree.parent)
            perms.append(Permutation(perm.tolist()))
        assert PermutationGroup(perms).order() == pt.automorphism_count(tree)


def test_a_forest_gets_a_hint():
    with pytest.raises(TypeError, match="with_root"):
        pt.canonical_form(pt.Forest([-1, -1]))
