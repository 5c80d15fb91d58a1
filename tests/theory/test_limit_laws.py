"""Limit laws against their series in many digits, their moments, exact laws and samples."""

import math
import pickle
from functools import cache

import mpmath
import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import integrate, special

import polyatree as pt
from polyatree.theory import constants, exact_law, limit_law, limit_names, limit_profile
from support.laws import SIGMAS

MAXIMUM = limit_law(pt.CayleyTrees(1), "width")
AREA = limit_law(pt.CayleyTrees(1), "path_length").dist()
both_laws = pytest.mark.parametrize("law", [MAXIMUM, AREA], ids=["maximum", "area"])


@pytest.mark.parametrize("x", [0.09, 0.3, 0.7, 1.0, 1.25, 1.26, 2.0, 6.0, 18.0])
def test_the_maximum_equals_its_series(x):
    with mpmath.workdps(330):
        exponents = [2 * (k * mpmath.mpf(x)) ** 2 for k in range(1, 250)]
        above = 2 * sum((2 * u - 1) * mpmath.exp(-u) for u in exponents)
        density = 4 / mpmath.mpf(x) * sum(u * (2 * u - 3) * mpmath.exp(-u) for u in exponents)
        expected = [float(value) for value in (1 - above, above, density)]
    assert_allclose([MAXIMUM.cdf(x), MAXIMUM.sf(x), MAXIMUM.pdf(x)], expected, rtol=1e-12)


@cache
def airy_zeros():
    return [-mpmath.airyaizero(k) for k in range(1, 19)]


@pytest.mark.parametrize("x", [0.04, 0.1, 0.3, 0.6, 0.8, 0.81, 1.2, 2.0])
def test_the_area_has_the_density_in_the_paper(x):
    with mpmath.workdps(30):
        x, sixth, total = mpmath.mpf(x), mpmath.mpf(1) / 6, 0
        for zero in airy_zeros()[: 3 + int(8 * x)]:
            v = 2 * zero**3 / (27 * x**2)
            total += mpmath.exp(-v) * zero**2 * mpmath.hyperu(-5 * sixth, 8 * sixth, v)
        density = float(2 ** (13 * sixth) * 3 ** (-9 * sixth) / x ** (20 * sixth) * total)
    assert AREA.pdf(float(x)) == pytest.approx(density, rel=1e-11, abs=0)


def test_high_moments_of_the_area_confirm_its_far_upper_tail():
    """The moment of order k comes from around x = √(k/12). scaled[k] is 8^k times Takács's K_k."""
    scaled = [None, 1]
    for k in range(2, 501):
        pairs = sum(scaled[j] * scaled[k - j] for j in range(1, k))
        scaled.append((6 * k - 8) * scaled[-1] + pairs)
    x = np.arange(1, 1400) / 100
    for k in (10, 100, 250, 500):
        factor = math.lgamma(k + 1) - math.lgamma(1.5 * k - 0.5) + (2 - 3.5 * k) * math.log(2)
        expected = math.log(scaled[k]) + math.log(math.pi) / 2 + factor
        assert special.logsumexp(AREA.logpdf(x) + k * np.log(x), b=0.01) == pytest.approx(
            expected, abs=1e-11
        )


@both_laws
def test_the_density_integrates_to_1_and_gives_the_moments(law):
    x = np.arange(1, 1000) / 100
    sums = [0.01 * law.pdf(x) @ x**order for order in range(7)]
    assert_allclose(sums, [1, *map(law.moment, range(1, 7))], rtol=1e-12)


def test_known_moments():
    assert_allclose([MAXIMUM.mean(), MAXIMUM.moment(2)], [math.sqrt(math.pi / 2), math.pi**2 / 6])
    assert_allclose([AREA.mean(), AREA.moment(2)], [math.sqrt(math.pi / 8), 5 / 12])


@both_laws
@pytest.mark.parametrize("level", [1e-280, 1e-20, 0.3])
def test_each_tail_is_the_integral_of_the_density(law, level):
    low, high = law.ppf(level), law.isf(level)
    for start, end in ((law.ppf(level * 1e-16), low), (high, law.isf(level * 1e-16))):
        mass = integrate.fixed_quad(law.pdf, start, end, n=200)[0]
        assert mass == pytest.approx(level, rel=1e-11, abs=0)


@both_laws
def test_quantiles_invert_both_tails(law):
    levels = np.append(np.logspace(-300, -1, 300), np.linspace(0.1, 1 - 1e-12, 300))
    assert_allclose(law.cdf(law.ppf(levels)), levels, rtol=1e-12)
    assert_allclose(law.sf(law.isf(levels)), levels, rtol=1e-12)


@both_laws
def test_the_ends_of_the_range(law):
    points = [[-1, 0, 1e-300], [1e300, np.inf, np.nan]]
    assert_allclose(law.cdf(points), [[0, 0, 0], [1, 1, np.nan]])
    assert_allclose(law.pdf(points), [[0, 0, 0], [0, 0, np.nan]])
    assert_allclose(law.ppf([0, 1, 2]), [0, np.inf, np.nan])
    assert law.logsf(100) < -19_000
    assert law.rvs(random_state=1) > 0
    assert law.rvs((2, 3), random_state=1).shape == (2, 3)
    assert pickle.loads(pickle.dumps(law)).median() == law.median()


@pytest.mark.parametrize("kind", [pt.PolyaTrees, pt.CayleyTrees, pt.FreeTrees, pt.PolyaForests])
def test_samples_come_near_the_limits(kind):
    """Beside sampling error, 3% is allowed for the finite size, and 9% for the slower width."""
    family, count = kind(10_000), 2000
    names = [*limit_names(family), "degree_1", "degree_2", "degree_3", "degree_6"]
    for name, values in family.sample_statistics(count, names, rng=1).items():
        law = limit_law(family, name)
        global_shape = name in ("height", "width", "path_length", "random_distance")
        bias = (0.09 if name == "width" else 0.03) * law.mean() if global_shape else 0
        assert abs(values.mean() - law.mean()) < bias + SIGMAS * law.std() / count**0.5, name
        assert values.std() == pytest.approx(law.std(), rel=0.1), name


@pytest.mark.parametrize("kind", [pt.PolyaTrees, pt.CayleyTrees])
@pytest.mark.parametrize("name", ["height", "max_children", "max_degree"])
def test_exact_laws_approach_the_limits(kind, name):
    def distance(n):
        values = np.arange(n)
        exact, limit = exact_law(kind(n), name), limit_law(kind(n), name)
        return abs(exact.cdf(values) - limit.cdf(values + 0.5)).max()

    assert distance(360) < min(0.65 * distance(60), 0.15 if name == "height" else 0.02)


def test_both_tails_of_the_greatest_number_of_children():
    n, rho, m = 1000, float(constants().rho), np.arange(2, 600)
    law = limit_law(pt.PolyaTrees(n), "max_children")
    c = -math.log(law.cdf(7)) / (n * rho**7)
    assert c == pytest.approx(1.10366, abs=5e-6)
    assert_allclose(law.cdf(m), np.exp(-c * n * rho**m), rtol=1e-12)
    assert_allclose(law.sf(m), -np.expm1(-c * n * rho**m), rtol=1e-12)


@pytest.mark.parametrize("kind", [pt.PolyaTrees, pt.CayleyTrees, pt.PolyaForests])
def test_profile(kind):
    family = kind(10_000)
    mean = family.mean_profile(2000, rng=1)
    assert abs(mean - limit_profile(family, range(len(mean)))).max() < 0.07 * mean.max()
    limit = limit_profile(family, range(2000))
    assert limit.sum() == pytest.approx(10_000, rel=1e-4)
    assert limit @ np.arange(2000) == pytest.approx(limit_law(family, "path_length").mean())


@pytest.mark.parametrize(
    ("family", "name", "message"),
    [
        (pt.PolyaTrees(9), "girth", "choices are height, width, .*degree_1"),
        (pt.PolyaTrees(9), "degree_0", "choices are"),
        (pt.PolyaTrees(9), "degree_900", "so rare"),
        (pt.CayleyTrees(9), "log_automorphisms", "choices are .*max_children, degree_1"),
        (pt.FreeTrees(9), "height", "choices are random_distance"),
        (pt.BinaryTrees(9), "degree_1", "choices are height, .*random_distance$"),
    ],
)
def test_refusals(family, name, message):
    with pytest.raises(ValueError, match=message):
        limit_law(family, name)


def test_refusals_of_the_profile():
    with pytest.raises(ValueError, match="choices are PolyaTrees, CayleyTrees, PolyaForests"):
        limit_profile(pt.FreeTrees(9), [1])
    with pytest.raises(TypeError, match="must hold numbers"):
        limit_profile(pt.PolyaTrees(9), ["1"])
