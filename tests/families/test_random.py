"""The core's generator and its own distributions."""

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


@pytest.mark.parametrize(
    ("balls", "chosen", "boxes"),
    [
        (1, 1, 2),
        (10, 3, 4),
        (199, 1, 2),
        (200, 1, 2),
        (301, 2, 3),
        (10**6, 1, 10**5),
        (2**31 - 2, 2**14, 2**31 - 1),
        (2**31 - 2, 2**30, 2**31 - 1),
    ],
)
def test_binomial(balls, chosen, boxes):
    values = probes.binomial(DRAWS, SEED, balls, chosen, boxes)
    assert_follows(*cells(values, stats.binom(balls, chosen / boxes)))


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
