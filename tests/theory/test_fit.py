"""Fits recover known parameters, and their standard errors are the spread of repeated fits."""

import numpy as np
import pytest
from scipy import stats

import polyatree as pt
from polyatree.theory import Estimate, constants, exact_law, fit, limit_law
from support.laws import LEVEL, assert_mean

TREES = pt.PolyaTrees(1000)
SIGMA, RHO = float(constants().sigma), float(constants().rho)
LEVELS = (np.arange(50_000) + 0.5) / 50_000


@pytest.mark.parametrize(
    ("name", "sigma"),
    [
        ("height", SIGMA / 0.8),
        ("width", SIGMA * 0.8),
        ("path_length", SIGMA / 0.8),
        ("random_distance", SIGMA / 0.8),
        ("leaves", None),
    ],
)
@pytest.mark.parametrize("shift", [0, -3.25])
@pytest.mark.parametrize("rounding", [np.round, np.asarray])
def test_a_moved_and_stretched_limit_is_recovered(name, sigma, shift, rounding):
    limit = limit_law(TREES, name)
    origin = 0 if sigma else limit.mean()
    values = origin + shift + 0.8 * (limit.ppf(LEVELS) - origin)
    result = fit(TREES, name, rounding(values), shift=bool(shift))
    assert result.shift.value == pytest.approx(shift, abs=1e-3 * limit.std())
    assert result.scale.value == pytest.approx(0.8, rel=3e-4)
    if sigma:
        assert result.sigma.value == pytest.approx(sigma, rel=3e-4)
    else:
        assert result.sigma is None
    assert (result.shift.error > 0) == bool(shift)
    assert result.law.mean() == pytest.approx(values.mean(), rel=3e-4)


@pytest.mark.parametrize("name", ["max_children", "max_degree"])
def test_c_is_recovered(name):
    """Thrice the vertices act as thrice c."""
    larger = limit_law(pt.PolyaTrees(3000), name)
    result = fit(TREES, name, larger)
    assert result.c == pytest.approx((3 * 1.10366, 0), rel=1e-5)
    assert result.shift.value == pytest.approx(-np.log(3) / np.log(RHO))
    assert result.law.mean() == pytest.approx(larger.mean())


def test_rounding_a_continuous_maximum_gives_the_continuous_c():
    values = np.round(np.log(-np.log(LEVELS) / (1.8 * 1000)) / np.log(RHO))
    assert fit(TREES, "max_children", values).continuous_c.value == pytest.approx(1.8, rel=1e-3)


@pytest.mark.parametrize(
    ("name", "shift", "fields"),
    [
        ("height", True, ["shift", "scale", "sigma"]),
        ("height", False, ["sigma"]),
        ("leaves", True, ["shift", "scale"]),
        ("max_children", True, ["shift", "c"]),
    ],
)
def test_errors_are_the_spread_of_fits_where_the_limit_is_not_the_truth(name, shift, fields):
    trees, repeats = pt.PolyaTrees(40), 60
    law = exact_law(trees, name)
    truth = fit(trees, name, law, shift=shift)
    samples = law.rvs((repeats, 10_000), random_state=1)
    results = [fit(trees, name, values, shift=shift) for values in samples]
    least, most = stats.chi2(repeats).interval(1 - LEVEL)
    for field in fields:
        values, errors = np.array([getattr(result, field) for result in results]).T
        expected = getattr(truth, field).value
        assert_mean(values, expected)
        assert least < (((values - expected) / errors) ** 2).sum() < most


def test_an_estimate_prints_the_digits_that_its_error_allows():
    estimates = [Estimate(1.13219, 0.00341), Estimate(172.3, 207.1), Estimate(1.132191, 0)]
    assert list(map(str, estimates)) == ["1.1322 ± 0.0034", "172 ± 207", "1.1322"]


@pytest.mark.parametrize(
    ("family", "name", "values", "shift", "error", "message"),
    [
        (TREES, "girth", [1, 2], True, ValueError, "choices are"),
        (pt.CayleyTrees(9), "max_degree", [2, 3], True, ValueError, "choices are .*leaves, degree"),
        (TREES, "max_degree", [2, 3], False, ValueError, "shift is False"),
        (TREES, "max_degree", [900, 901], True, ValueError, "mean 900.5"),
        (TREES, "height", [1, 1e300], True, ValueError, "below 1e100"),
        (TREES, "height", [2, 3], 0.5, TypeError, "True or False"),
        (TREES, "height", [], True, ValueError, "two different"),
        (TREES, "height", [5, 5], True, ValueError, "two different"),
        (TREES, "height", [1, np.nan], True, ValueError, r"values\[1\] is nan"),
        (TREES, "height", [[1, 2]], True, ValueError, "one-dimensional"),
        (TREES, "height", {"height": [1, 2]}, True, TypeError, "numbers or an exact law"),
    ],
)
def test_refusals(family, name, values, shift, error, message):
    with pytest.raises(error, match=message):
        fit(family, name, values, shift=shift)
