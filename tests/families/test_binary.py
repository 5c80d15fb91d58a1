"""Binary shapes: the exact sampler, and the Burnside process on leaf-labeled trees."""

from collections import Counter
from fractions import Fraction
from math import comb

import numpy as np
import pytest
from flint import fmpq_poly

import polyatree as pt
from polyatree import _core
from polyatree import _probes as probes
from support.groups import kernel_row, permutation_of
from support.laws import assert_differs, assert_follows, assert_mean, uniform
from support.phylogenies import all_phylogenies, binary_shapes, permuted, phylogeny_of
from support.series import binary_cherries
from support.shapes import assert_linked, parent_of, path, relabeled, shape_counts

SEED = (1, 2, 3)
ZERO_OR_TWO = _core.Degrees([(0, 0), (2, 2)])


@pytest.mark.parametrize("leaves", range(1, 13))
@pytest.mark.parametrize(("method", "count"), [("exact", 200_000), ("burnside", 20_000)])
def test_every_shape_is_equally_likely(leaves, method, count):
    batch = pt.BinaryTrees(leaves).sample_many(count, method=method, rng=leaves)
    assert_follows(shape_counts(batch.parent), uniform(binary_shapes(leaves)))


def test_the_same_check_rejects_a_short_chain():
    batch = pt.BinaryTrees(8).sample_many(20_000, method=pt.Burnside(steps=2), rng=1)
    assert_differs(shape_counts(batch.parent), uniform(binary_shapes(8)))


def test_the_default_steps_suffice_by_the_exact_kernel():
    """Even from the worst start, the chance of any set of shapes is then right to 10^-6."""
    trees, shapes = pt.BinaryTrees(10), binary_shapes(10)
    rows = (kernel_row(shape, shapes, leaves_only=True) for shape in shapes)
    kernel = np.array([[float(row.get(shape, 0)) for shape in shapes] for row in rows])
    law = np.linalg.matrix_power(kernel, pt.Burnside.default_steps(trees.size))
    assert abs(law - 1 / len(shapes)).sum(axis=1).max() / 2 < 1e-6


@pytest.mark.parametrize("leaves", range(1, 13))
@pytest.mark.parametrize("small", [0, 128], ids=["in two stages", "by recursion"])
def test_so_it_is_without_the_lists(leaves, small):
    parents = probes.binary_trees(100_000, (leaves, 2, 3), leaves, (small, 0, 1))[0]
    assert_follows(shape_counts(parents), uniform(binary_shapes(leaves)))


def test_the_first_size_past_the_lists():
    batch = pt.BinaryTrees(13).sample_many(200_000, rng=13)
    assert_follows(shape_counts(batch.parent), uniform(binary_shapes(13)))


@pytest.mark.parametrize(("inner", "tilt"), [(29, 1.04), (400, 1.008)])
def test_stage_one_follows_its_weights(inner, tilt):
    """Of k fixed inner vertices, those without a fixed branch have two leaves or two equal ones."""
    twins = fmpq_poly([0, *(pt.BinaryTrees(m).count() for m in range(2, inner // 2 + 2))])
    end, ends, law = 1 + twins(fmpq_poly([0, 0, 1])) / 2, fmpq_poly([1]), Counter()
    for forks in range((inner + 1) // 2):
        ends = ends.mul_low(end, inner)
        for k in range(2 * forks + 1, inner + 1):
            orders = comb(k, forks) * comb(k - forks, forks + 1)
            law[k] += ends[inner - k] * orders / (k * 2**forks)
    assert sum(law.values()) == pt.BinaryTrees(inner + 1).count()
    law = {k: float(weight / sum(law.values())) for k, weight in law.items()}
    fixed = probes.type_counts(50_000, SEED, 2 * inner + 1, 3, ZERO_OR_TWO)[:, 0]
    assert_follows(fixed, law)
    assert_differs(fixed, {k: weight * tilt**k for k, weight in law.items()})


def test_stage_one_at_the_greatest_size():
    """A fixed inner vertex has two equal branches of m leaves at the rate u_m ρ^2m / (2 - 2ρ)."""
    inner, rho = 2**30 - 1, 0.40269750367144129
    leaves = np.arange(2, 60)
    rate = np.array([pt.BinaryTrees(m).count() * rho ** (2 * m) / (2 - 2 * rho) for m in leaves])
    fixed = inner / (1 + rate @ (2 * leaves - 2))
    rows = probes.type_counts(2000, SEED, 2 * inner + 1, 16, ZERO_OR_TWO)
    assert (rows[:, 0] - 1 == rows[:, 1]).all()
    assert (rows[:, 2] == inner).all()
    for column, share in ((0, 1), (5, rate[0]), (7, rate[1]), (15, rate[5])):
        assert_mean(rows[:, column], fixed * share)


def cherries(batch):
    """Two leaves are neighbours in the list of siblings only in a cherry."""
    leaf, sibling = batch.first_child < 0, batch.next_sibling
    return (leaf & (sibling >= 0) & np.take_along_axis(leaf, sibling, axis=1)).sum(axis=1)


@pytest.mark.parametrize(
    ("leaves", "method", "count"),
    [
        (22, "exact", 10**5),
        (128, "exact", 30_000),
        (129, "exact", 30_000),
        (1000, "exact", 5000),
        (1000, "burnside", 500),
    ],
)
def test_mean_cherries(leaves, method, count):
    batch = pt.BinaryTrees(leaves).sample_many(count, method=method, rng=leaves)
    assert_mean(cherries(batch), float(binary_cherries(leaves)))


def test_the_exact_mean_agrees_with_enumeration():
    batch = pt.TreeBatch([tree.parent for tree in pt.BinaryTrees(12)])
    assert binary_cherries(12) == Fraction(int(cherries(batch).sum()), len(batch))


@pytest.mark.parametrize(
    "lengths",
    [[1], [8], [1, 1, 1, 1, 1], [2, 2, 2], [1, 2, 4], [1, 1, 1, 2, 2], [4, 4], [2, 2, 4]],
    ids=str,
)
def test_invariant_phylogenies_are_uniform(lengths, rng):
    perm = permutation_of(lengths, rng)
    fixed = [tree for tree in all_phylogenies(len(perm)) if permuted(tree, perm) == tree]
    assert len(fixed) == pt.counting.invariant_phylogenies(perm)
    draws = [pt.random_invariant_phylogeny(perm, rng=rng) for _ in range(60 * len(fixed))]
    assert_follows(Counter(map(phylogeny_of, draws)), uniform(fixed))
    assert_linked(draws[0])


def test_the_half_step_reaches_as_many_trees_as_the_formula_gives(rng):
    perm = permutation_of([1, 2, 4, 4, 8], rng)
    count = pt.counting.invariant_phylogenies(perm)
    draws = (pt.random_invariant_phylogeny(perm, rng=rng) for _ in range(25 * count))
    counts = Counter(map(phylogeny_of, draws))
    assert len(counts) == count
    assert all(permuted(tree, perm) == tree for tree in counts)
    assert_follows(counts, uniform(counts))


@pytest.mark.parametrize("shape", binary_shapes(8)[::5], ids=str)
def test_a_step_follows_the_kernel(shape, rng):
    method = pt.Burnside(steps=1, start=relabeled(pt.Tree(parent_of(shape)), rng))
    batch = pt.BinaryTrees(8).sample_many(50_000, method=method, rng=rng)
    row = kernel_row(shape, binary_shapes(8), leaves_only=True)
    assert_follows(shape_counts(batch.parent), row)


@pytest.mark.parametrize(
    ("start", "words"),
    [
        ("star", "the star is not binary"),
        (path(5), "children of vertex 0 is 1"),
        (path(3), "has 3"),
    ],
)
def test_bad_starts(start, words):
    with pytest.raises(ValueError, match=words):
        pt.BinaryTrees(3).sample(method=pt.Burnside(start=start))


def test_a_cycle_of_three_leaves_preserves_no_tree():
    with pytest.raises(ValueError, match="vertex 1 is on a cycle of length 3"):
        pt.random_invariant_phylogeny([0, 2, 3, 1])
