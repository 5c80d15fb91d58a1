"""The core's generator and its own distributions."""

import math

import mpmath
import numpy as np
import pytest
from scipy import stats

from polyatree import _probes as probes
from support.laws import assert_differs, assert_follows, uniform

SEED = (1, 2, 3)
DRAWS = 200_000


@pytest.mark.parametrize("seed", [0, 1, 2**100])
def test_the_generator_is_numpys_sfc64(seed):
    state = np.random.SeedSequence(seed).generate_state(3, np.uint64).tolist()
    assert (probes.words(1000, state) == np.random.SFC64(seed).random_raw(1000)).all()


@pytest.mark.parametrize("bound", [1, 2, 7, 1000])
def test_small_integers(bound):
    assert_follows(probes.below(DRAWS, SEED, bound), uniform(range(bound)))


def test_integers_where_skipping_the_rejection_would_show():
    bound = 3 * 2**62
    assert_follows(probes.below(DRAWS, SEED, bound) % 3, uniform(range(3)))
    unrejected = [word * bound >> 64 for word in probes.words(DRAWS, SEED).tolist()]
    assert_differs([value % 3 for value in unrejected], uniform(range(3)))


def cells(values, law):
    """Draws and their law on about 200 cells of equal chance, and finer ones in the tails."""
    tails = np.array([1e-4, 1e-3])
    edges = np.unique(law.ppf([*tails, *np.arange(1, 200) / 200, *(1 - tails)]))
    chances = np.diff([0, *law.cdf(edges), 1])
    return np.searchsorted(edges, values), dict(enumerate(chances))


@pytest.mark.parametrize("mean", [1e-3, 0.7, 15.5, 99.9, 100, 100.5, 5000, 2e8])
def test_poisson(mean):
    values = probes.poisson(DRAWS, SEED, mean)
    assert_follows(*cells(values, stats.poisson(mean)))
    assert_differs(*cells(values, stats.poisson(mean + 0.03 * mean**0.5)))


def test_a_huge_poisson():
    """SciPy has no quantiles here. The normal law is within 10^-6 of it."""
    mean = 5e10
    values = probes.poisson(DRAWS, SEED, mean)
    assert_follows(*cells(values, stats.norm(mean, mean**0.5)))
    assert_differs(*cells(values, stats.norm(mean + 0.03 * mean**0.5, mean**0.5)))
    assert_follows(values % 8, uniform(range(8)))


@pytest.mark.parametrize(
    ("balls", "chosen", "boxes"),
    [
        (1, 1, 2),
        (10, 3, 4),
        (49, 1, 2),
        (50, 1, 2),
        (25_000, 1, 1000),
        (199, 1, 2),
        (200, 1, 2),
        (301, 2, 3),
        (10**6, 1, 10**5),
        (2**31 - 2, 2**14, 2**31 - 1),
        (2**31 - 2, 2**30, 2**31 - 1),
        (10**12, 3, 10**12),
        (10**12, 10**7, 10**12 + 1),
        (10**12, 5 * 10**11, 10**12 + 1),
    ],
)
def test_binomial(balls, chosen, boxes):
    values = probes.binomial(DRAWS, SEED, balls, chosen, boxes)
    assert_follows(*cells(values, stats.binom(balls, chosen / boxes)))


@pytest.mark.parametrize("share", [0.5, 0.4, 0.1, 1e-3, 1e-6])
def test_the_binomials_hat_and_squeeze_hold(share):
    """No sample would show a hat that is too low by a little. These are its published constants."""
    u = np.linspace(-0.5, 0.5, 20_001)[1:-1]
    margin = 0.5 - abs(u)
    for mean in [*np.arange(25, 40, 0.5), 100, 1e3, 1e5, 1e6]:
        law = stats.binom(math.ceil(mean / share), share)
        b = 1.15 + 2.53 * law.std()
        a = -0.0873 + 0.0248 * b + 0.01 * share
        chance = law.pmf(np.floor((2 * a / margin + b) * u + law.mean() + 0.5))
        chance /= law.pmf(math.floor(law.mean() + share))
        accepted = chance * (a / margin**2 + b) / ((2.83 + 5.1 / b) * law.std())
        assert accepted.max() <= 1
        assert accepted[margin >= 0.07].min() >= 0.92 - 4.2 / b


@pytest.mark.parametrize(("balls", "chosen", "expected"), [(0, 3, 0), (500, 0, 0), (500, 9, 500)])
def test_certain_binomials(balls, chosen, expected):
    assert set(probes.binomial(10, SEED, balls, chosen, 9)) == {expected}


@pytest.mark.parametrize("mean", [0.01, 1, 15.2, 16, 1000.5, 1e6, 2e9])
def test_log_poisson_keeps_its_error_bound(mean):
    for sigmas in range(-12, 13):
        count = max(0, round(mean + sigmas * max(1, mean**0.5)))
        with mpmath.workdps(40):
            exact = count * mpmath.log(mean) - mean - mpmath.loggamma(count + 1)
            error = abs(probes.log_poisson(count, mean) - exact)
        assert error <= 8 * 2**-53 * (abs(count - mean) + abs(exact) + 1)
