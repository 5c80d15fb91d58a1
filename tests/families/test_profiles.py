"""Profiles without trees, against exact laws and the exact sampler."""

import math
from collections import Counter
from fractions import Fraction

import numpy as np
import pytest
from scipy import stats

import polyatree as pt
from polyatree import _probes as probes
from support.laws import LEVEL, assert_differs, assert_follows, assert_mean

NAMES = ["height", "width", "path_length"]
KINDS = [pt.PolyaTrees, pt.PolyaForests, pt.CayleyTrees]
SEED = (1, 2, 3)


def law_of_profiles(family):
    return Counter(tuple(pt.stats.profile(member).tolist()) for member in family)


def counted(padded):
    rows, counts = np.unique(padded, axis=0, return_counts=True)
    return {tuple(row[row > 0].tolist()): count for row, count in zip(rows, counts, strict=True)}


def assert_exactly(seen, law):
    assert_follows(seen, law)
    assert_differs(
        seen, {profile: weight * 1.05 ** len(profile) for profile, weight in law.items()}
    )


@pytest.mark.parametrize(
    "family", [pt.PolyaTrees(8), pt.PolyaForests(6), pt.CayleyTrees(7)], ids=repr
)
def test_all_profiles_of_small_members(family, rng):
    drawn = (family.mean_profile(1, method="profile", rng=rng) for _ in range(70_000))
    assert_exactly(Counter(tuple(profile.tolist()) for profile in drawn), law_of_profiles(family))


@pytest.mark.parametrize(
    ("n", "by_renewal", "common"), [(5, True, 0), (9, True, 0.2), (11, False, 0), (11, False, 1e9)]
)
def test_all_profiles_by_the_paths_of_huge_trees(n, by_renewal, common):
    drawn = probes.profiles(40_000 if by_renewal else 200_000, SEED, n, by_renewal, common)
    assert_exactly(counted(drawn), law_of_profiles(pt.PolyaTrees(n)))


@pytest.mark.parametrize("n", [5000, 10**6])
def test_the_renewal_agrees_with_the_table(n):
    renewed, looked_up = (
        probes.renewal_counts(8000, SEED, n, 9),
        probes.bundle_counts(10**5, SEED, n, 9),
    )
    for column in (0, 2, 3, 4, 6, 8):
        assert stats.ks_2samp(renewed[:, column], looked_up[:, column]).pvalue > LEVEL
        assert stats.ttest_ind(renewed[:, column], looked_up[:, column]).pvalue > LEVEL


def test_the_renewal_keeps_its_digits_at_a_trillion():
    n, rho = 10**12, float(pt.theory.constants().rho)
    counts = probes.renewal_counts(1000, SEED, n, 4)
    hosts = n / float(pt.theory.constants().sigma) ** 2
    for column, mean in ((0, hosts), (2, hosts * rho**2 / 2), (3, hosts * rho**3 / 3)):
        assert_mean(counts[:, column], mean)


@pytest.mark.parametrize(
    "family", [pt.PolyaTrees(1000), pt.PolyaTrees(10**4), pt.CayleyTrees(1000)], ids=repr
)
def test_the_exact_law_of_height(family):
    heights = family.sample_statistics(50_000, "height", method="profile", rng=1)["height"]
    law = dict(enumerate(pt.theory.exact_law(family, "height").pmf(range(family.size))))
    assert_follows(heights, law)
    assert_differs(heights + math.isqrt(family.size) // 30, law)


def mean_path_length(n):
    """[x^n] P / t_n, with P = T Σ (P(x^i) + x^i T'(x^i))."""
    trees = [0, *(pt.PolyaTrees(m).count() for m in range(1, n + 1))]
    total, inner = [0] * (n + 1), [0] * (n + 1)
    for m in range(1, n + 1):
        total[m] = sum(trees[m - j] * inner[j] for j in range(1, m))
        for multiple in range(m, n + 1, m):
            inner[multiple] += total[m] + m * trees[m]
    return float(Fraction(total[n], trees[n]))


@pytest.mark.parametrize(("n", "mean"), [(9, 20.2202797), (100, 1022.3142995), (300, None)])
def test_the_exact_mean_path_length(n, mean):
    assert mean is None or mean_path_length(n) == pytest.approx(mean, abs=1e-7)
    table = pt.PolyaTrees(n).sample_statistics(200_000, "path_length", method="profile", rng=1)
    assert_mean(table["path_length"], mean_path_length(n))


def test_a_million_vertices_against_the_exact_sampler():
    family = pt.PolyaTrees(10**6)
    exact = family.sample_statistics(600, NAMES, rng=1)
    drawn = family.sample_statistics(2000, NAMES, method="profile", rng=1)
    for name in NAMES:
        assert stats.ks_2samp(drawn[name], exact[name]).pvalue > LEVEL
        assert stats.ks_2samp(drawn[name] * 1.1, exact[name]).pvalue < LEVEL  # As for Cayley trees.


@pytest.mark.parametrize("kind", KINDS)
def test_a_profile_sums_to_n_and_is_what_the_statistics_describe(kind):
    for n in [*range(1, 140), 4095, 4096, 4097, 10**5, 10**7, 2**31 + 1]:
        profile = kind(n).mean_profile(1, method="profile", rng=n).astype(int)
        assert (profile.sum(), profile.min() > 0) == (n, True)
        table = kind(n).sample_statistics(1, NAMES, method="profile", rng=n)
        expected = [len(profile) - 1, profile.max(), profile @ np.arange(len(profile))]
        assert [table[name][0] for name in NAMES] == expected


def test_a_trillion_vertices():
    family = pt.PolyaForests(10**12)
    profile = family.mean_profile(1, method="profile", rng=1)
    assert profile.sum() == family.size == 10**12
    heights = family.sample_statistics(8, "height", method="profile", rng=1)["height"]
    assert heights[0] == len(profile) - 1
    assert (
        stats.kstest(heights, pt.theory.limit_law(pt.PolyaTrees(10**12), "height").cdf).pvalue
        > LEVEL
    )


@pytest.mark.parametrize("n", [50, 10**5])
def test_rows_depend_only_on_the_seed_and_their_index(n):
    def heights(count, names, threads):
        table = pt.PolyaTrees(n).sample_statistics(
            count, names, method="profile", rng=3, threads=threads
        )
        return table["height"][:200].tolist()

    assert heights(200, "height", 1) == heights(500, NAMES, 3)


@pytest.mark.parametrize("kind", KINDS)
def test_asking_for_a_huge_tree_names_the_method(kind):
    family = kind(2**31)
    for call in (
        family.sample,
        family.batches,
        lambda: list(family),
        lambda: family.sample_batches(1),
        lambda: family.sample_statistics(1, "height"),
        lambda: family.sample_statistics(1, len),
        lambda: family.mean_profile(1),
        lambda: pt.follow_chains(family, 1, "height"),
    ):
        with pytest.raises(ValueError, match="the method 'profile' gives height"):
            call()


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: pt.PolyaTrees(10**12 + 1), "between 1 and 1000000000000"),
        (lambda: pt.PolyaTrees(2**31, max_children=2), "under a constraint"),
        (lambda: pt.PolyaTrees(5).sample(method="profile"), "draws no trees"),
        (lambda: pt.PolyaTrees(5).sample_statistics(1, len, method="profile"), "draws no trees"),
        (lambda: pt.PolyaTrees(5).sample_statistics(1, "leaves", method="profile"), "not leaves"),
        (lambda: pt.FreeTrees(5).mean_profile(1, method="profile"), "serves only"),
        (lambda: pt.BinaryTrees(5).mean_profile(1, method="profile"), "serves only"),
        (lambda: pt.PolyaForests(5, max_size=2).mean_profile(1, method="profile"), "constraint"),
        (lambda: pt.follow_chains(pt.PolyaTrees(5), 1, "height", method="profile"), "burnside"),
    ],
)
def test_mistakes(call, words):
    with pytest.raises(ValueError, match=words):
        call()


def test_commands_and_campaigns(cli, tmp_path):
    options = ("1e7", "--method", "profile", "--count", 6, "--seed", 1)
    table = pt.PolyaTrees(10**7).sample_statistics(6, NAMES, method="profile", rng=1)
    rows = [",".join(map(str, row)) for row in [NAMES, *zip(*table.values(), strict=True)]]
    assert cli("stats", *options).out.split() == rows
    assert (
        cli("campaign", *options, "-d", tmp_path, "--chunk-size", 4, "-o", "-").out.split() == rows
    )
    assert pt.campaign.status(tmp_path).method == "profile"
    assert "method is profile there" in cli("campaign", "1e7", "--count", 7, "-d", tmp_path).err
    for command in ("sample", "stats", "list"):
        assert "the method 'profile'" in cli(command, "1e12").err
