"""The exact sampler of Pólya trees, and the Cayley trees inside it."""

from fractions import Fraction
from math import factorial, prod
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import stats

import polyatree as pt
from polyatree import _probes as probes
from support.groups import cycle_types, invariant_parents
from support.laws import LEVEL, SIGMAS, assert_differs, assert_follows, assert_mean, uniform
from support.series import bundle_weights, polya_counts
from support.shapes import all_shapes, assert_linked, row_counts, shape_counts

SEED = (1, 2, 3)
BLOCK = 2**14
FIXED_SHARE = 0.822365
DEGREE_FRACTIONS = [0.438156236, 0.293999545, 0.159114251, 0.068596380, 0.026027261, 0.009259301]
DEGREE_FRACTIONS += [0.003197440, 0.001090290, 0.000369930, 0.000125283]


@pytest.mark.parametrize("n", range(1, 13))
def test_every_shape_is_equally_likely(n):
    batch = pt.PolyaTrees(n).sample_many(300_000, rng=n)
    assert_follows(shape_counts(batch.parent), uniform(all_shapes(n)))


@pytest.mark.parametrize("n", range(1, 13))
@pytest.mark.parametrize("small", [0, 128], ids=["in two stages", "by recursion"])
def test_so_it_is_without_the_lists(n, small):
    parents = probes.polya_trees(150_000, (n, 2, 3), n, (small, 0, BLOCK))[0]
    assert_follows(shape_counts(parents), uniform(all_shapes(n)))


def test_the_same_check_rejects_five_percent_of_cayley_trees():
    exact = pt.PolyaTrees(9).sample_many(285_000, rng=1).parent
    cayley = pt.PolyaTrees(9).sample_many(15_000, method=pt.Burnside(steps=0), rng=2).parent
    assert_differs(shape_counts(np.vstack([exact, cayley])), uniform(all_shapes(9)))


@pytest.mark.parametrize(("n", "block", "listed"), [(7, 1, 0), (9, 2, 1), (10, 3, 2), (11, 4, 8)])
def test_the_paths_of_huge_trees_on_small_ones(n, block, listed):
    """Tiny blocks, and recursion in place of the lists of small trees."""
    vectors = probes.polya_trees(150_000, SEED, n, (0, listed, block))
    assert_follows(shape_counts(vectors[0]), uniform(all_shapes(n)))
    for parent, first, sibling in vectors[:, :200].swapaxes(0, 1):
        assert_linked(SimpleNamespace(parent=parent, first_child=first, next_sibling=sibling))


def test_stage_one_follows_its_weights():
    n, a, law = 30, bundle_weights(30), {}
    for k in range(1, n + 1):
        for bundles in cycle_types(n - k):
            if 1 not in bundles:
                weight = prod(
                    (k * a[s]) ** count / factorial(count) for s, count in bundles.items()
                )
                row = (k, *(bundles.get(s, 0) for s in range(1, n)))
                law[row] = Fraction(k ** (k - 1), factorial(k)) * weight
    assert sum(law.values()) == polya_counts(n)[n]
    counts = row_counts(probes.bundle_counts(10**6, SEED, n, n))
    assert_follows(counts, law)
    assert_differs(counts, {row: weight * 1.02 ** row[2] for row, weight in law.items()})


def test_the_number_of_fixed_vertices_follows_its_law():
    n, law = 200, {}
    slopes = [int(s * weight) for s, weight in enumerate(bundle_weights(n))]
    for k in range(1, n + 1):
        series = [factorial(n - k)]  # Of exp(k A(x)), scaled to be whole.
        for m in range(1, n - k + 1):
            series.append(k * sum(slopes[s] * series[m - s] for s in range(2, m + 1)) // m)
        law[k] = Fraction(k ** (k - 1) * series[-1], factorial(k) * factorial(n - k))
    assert sum(law.values()) == polya_counts(n)[n]
    fixed = probes.bundle_counts(10**6, SEED, n, 1)[:, 0]
    assert_follows(fixed, law)
    assert_differs(fixed, {k: weight * 1.002**k for k, weight in law.items()})


@pytest.mark.parametrize("n", [10**5, 10**7, 2**31 - 1])
def test_stage_one_at_huge_sizes(n):
    """Given k, the counts are Poisson with means k a_s ρ^s, but for their fixed sum."""
    rho, a = 0.3383218568992077, bundle_weights(100)
    rate = np.array([float(weight) * rho**s for s, weight in enumerate(a)])
    size = np.arange(len(a))
    mean, variance = rate @ size, rate @ size**2
    rows = probes.bundle_counts(20_000, SEED, n, 129).astype(np.int64)
    assert (rows[:, 0] + rows @ np.arange(129) == n).all()
    fixed = stats.norm(n / (1 + mean), (n * variance / (1 + mean) ** 3) ** 0.5)
    assert stats.kstest(rows[:, 0], fixed.cdf).pvalue > LEVEL
    for s in (2, 3, 4, 9, 16):
        assert_mean(rows[:, s], rate[s] * n / (1 + mean))


def assert_degrees_match_the_limits(parents):
    """Degree counts vary less than their mean, and differ from the limit by under 1 a tree."""
    degrees = np.zeros(11)
    for parent in parents:
        degree = np.bincount(parent[1:], minlength=len(parent)) + (parent >= 0)
        degrees += np.bincount(degree, minlength=11)[:11]
    expected = parents.size * np.array(DEGREE_FRACTIONS)
    assert (abs(degrees[1:] - expected) < SIGMAS * np.sqrt(expected) + len(parents)).all()


def test_degrees_of_ten_million_vertices():
    assert_degrees_match_the_limits(pt.PolyaTrees(10**7).sample_many(1, rng=1).parent)


@pytest.mark.parametrize("blocks", [0.97, 1, 1.03, 2, 3.5])
def test_sizes_around_whole_blocks(blocks):
    batch = pt.PolyaTrees(round(blocks * BLOCK / FIXED_SHARE)).sample_many(200, rng=1)
    assert (batch.parent < np.arange(batch.parent.shape[1])).all()
    for tree in batch[:10]:
        assert_linked(tree)
    assert_degrees_match_the_limits(batch.parent)


@pytest.mark.parametrize("n", [20, 100, 128, 129, 1000])
@pytest.mark.parametrize("name", ["leaves", "height"])
def test_statistics_follow_their_exact_laws(n, name):
    """The recursive method ends at 128."""
    trees = pt.PolyaTrees(n)
    values = trees.sample_statistics(250_000, [name], rng=n)[name]
    law = dict(enumerate(pt.theory.exact_law(trees, name).pmf(range(n))))
    assert_follows(values, law)
    tilt = np.exp(0.04 / values.std())
    assert_differs(values, {value: chance * tilt**value for value, chance in law.items()})


def test_height_over_many_blocks_follows_its_exact_law():
    """Height depends on the order of all blocks, which local statistics do not."""
    n = 300
    batch = pt.TreeBatch(probes.polya_trees(30_000, SEED, n, (0, 2, 16))[0])
    heights = list(map(pt.stats.height, batch))
    law = pt.theory.exact_law(pt.PolyaTrees(n), "height")
    assert_follows(heights, dict(enumerate(law.pmf(range(n)))))


def test_the_two_methods_agree_at_a_thousand_vertices():
    trees, names = pt.PolyaTrees(1000), ["height", "width", "path_length", "leaves", "max_degree"]
    exact = trees.sample_statistics(50_000, names, rng=1)
    chain = trees.sample_statistics(2500, names, method="burnside", rng=2)
    for name in names:
        assert stats.ks_2samp(exact[name], chain[name]).pvalue > LEVEL
        assert stats.ttest_ind(exact[name], chain[name]).pvalue > LEVEL
    short = trees.sample_statistics(2500, ["leaves"], method=pt.Burnside(steps=6), rng=2)
    assert stats.ttest_ind(exact["leaves"], short["leaves"]).pvalue < LEVEL


@pytest.mark.parametrize("n", range(1, 7))
def test_every_cayley_tree_is_equally_likely(n):
    batch = pt.CayleyTrees(n).sample_many(100_000, rng=n)
    assert_follows(row_counts(batch.parent), uniform(invariant_parents(range(n), 0)))


@pytest.mark.parametrize(("n", "block"), [(2, 1), (3, 1), (4, 2), (5, 1), (6, 3), (6, 1)])
def test_so_it_is_with_the_labels_dealt_to_piles(n, block):
    """There is a pile for each block, up to a power of 2."""
    parents = probes.cayley_trees(100_000, (n, block, 3), n, (0, 0, block))[0]
    assert_follows(row_counts(parents), uniform(invariant_parents(range(n), 0)))


@pytest.mark.parametrize("n", [12, 40, 600])
def test_labels_in_many_piles_favour_no_parent(n):
    """The root is a vertex's parent twice as often as any other. 600 blocks take the most piles."""
    parents = probes.cayley_trees(3_000_000 // n, SEED, n, (0, 0, 1))[0]
    for v in (1, 2, n // 2, n - 1):
        assert_follows(parents[:, v], uniform(set(range(n)) - {v}) | {0: 2})
    assert_mean((parents[:, 1:] < np.arange(1, n)).sum(axis=1), (n + 2) * (n - 1) / (2 * n))


@pytest.mark.parametrize("n", [2 * BLOCK - 1, 2 * BLOCK, 9 * BLOCK])
def test_the_labels_of_large_cayley_trees_are_in_no_order(n):
    parents = pt.CayleyTrees(n).sample_many(40, rng=n).parent[:, 1:]
    eighths = 8 * (8 * np.arange(1, n) // n) + 8 * parents // n
    law = dict(enumerate(np.outer(*[np.bincount(8 * np.arange(n) // n)] * 2).ravel()))
    assert_follows(dict(enumerate(np.bincount(eighths.ravel()))), law)


@pytest.mark.parametrize("n", [BLOCK - 1, BLOCK, BLOCK + 1, 2 * BLOCK, 5 * BLOCK + 7])
def test_cayley_trees_around_whole_blocks(n):
    trees = pt.CayleyTrees(n)
    assert_linked(pt.Tree(trees.sample(rng=1).parent))
    table = trees.sample_statistics(500, ["leaves", "path_length"], rng=n)
    assert_mean(table["leaves"], (n - 1) * (1 - 1 / n) ** (n - 2))
    assert_mean(table["path_length"], n * np.cumprod(1 - np.arange(1, n) / n).sum())
