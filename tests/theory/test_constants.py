"""Otter's constants, and the rates per vertex."""

import math
from concurrent.futures import ThreadPoolExecutor
from decimal import Context, Decimal, localcontext
from fractions import Fraction

import flint
import numpy as np
import pytest
from numpy.testing import assert_allclose

import polyatree as pt
from polyatree.theory import asymptotic_log_count, constants, degree_fractions, limit_law
from support import census
from support.series import bundle_weights


def test_published_digits():
    values = constants(45)
    assert values.rho == Decimal("0.338321856899207695196112625717017053183774608")
    assert values.b == Decimal("2.68112814726711223857732878370393709354175347")
    assert constants(30).sigma == Decimal("1.10272596859965573323545130336")


def test_many_digits_solve_the_equation_in_power_series():
    """With A(x) = T(x^2)/2 + T(x^3)/3 + ..., 1 + log ρ + A(ρ) is 0 and 1 + ρ A'(ρ) is σ^2."""
    values = constants(200)
    with localcontext(prec=220):
        weights = map(Fraction, bundle_weights(900))
        terms = [a.numerator * values.rho**s / a.denominator for s, a in enumerate(weights)]
        variance = 1 + sum(s * term for s, term in enumerate(terms))
        assert abs(1 + values.rho.ln() + sum(terms)) < Decimal("2e-200")
        assert abs(variance.sqrt() - values.sigma) < Decimal("1e-199")
        assert abs((2 * variance / values.rho).sqrt() - values.b) < Decimal("1e-199")


def test_fewer_digits_are_the_rounding_of_more_in_any_thread():
    before, many, sizes = flint.ctx.prec, constants(600), [*range(1, 50), 77, 333]
    with ThreadPoolExecutor(3) as pool:
        for digits, few in zip(sizes, pool.map(constants, sizes), strict=True):
            rounded = map(Context(prec=digits).plus, (many.rho, many.b, many.sigma))
            assert (few.rho, few.b, few.sigma) == tuple(rounded)
    assert flint.ctx.prec == before


@pytest.mark.parametrize("n", [100, 1000])
def test_the_asymptotic_count_errs_by_a_tenth_over_n(n):
    error = math.log(pt.PolyaTrees(n).count()) - asymptotic_log_count(n)
    assert n * error == pytest.approx(0.1, abs=0.01)


def test_degree_fractions():
    known = [438156236, 293999545, 159114251, 68596380, 26027261, 9259301, 3197440, 1090290, 369930]
    assert_allclose(degree_fractions(10) * 1e9, [0, *known, 125283], atol=0.5)
    fractions = degree_fractions(200)
    assert fractions.sum() == pytest.approx(1, abs=1e-14)
    assert fractions @ np.arange(201) == pytest.approx(2, abs=1e-14)
    assert_allclose(fractions[41:] / fractions[40:-1], float(constants().rho), rtol=1e-13)
    assert degree_fractions(0).tolist() == [0]


@pytest.mark.parametrize("degree", [1, 2, 3, 5])
def test_a_vertex_more_adds_the_rates_to_mean_and_variance(degree):
    """The increments converge as n^-2, so two sizes give the limit by extrapolation."""
    rows = census.by_vertices_with_children(65, degree - 1)

    def moments(n):
        mean, square = (
            Fraction(sum(count * value**power for value, count in enumerate(rows[n])), sum(rows[n]))
            for power in (1, 2)
        )
        return np.array([mean, square - mean**2], dtype=float)

    near, far = (moments(n + 1) - moments(n - 1) for n in (48, 64))
    rates = (64**2 * far - 48**2 * near) / (64**2 - 48**2) / 2
    assert_allclose(limit_law(pt.PolyaTrees(1), f"degree_{degree}").stats(), rates, rtol=2e-4)


def test_rates_of_olsson_and_wagner():
    """They give seven digits, cut short."""
    rates = limit_law(pt.PolyaTrees(10**7), "log_automorphisms").stats()
    assert np.floor(rates).tolist() == [1373423, 1967696]


@pytest.mark.parametrize(
    ("function", "value", "error"),
    [
        (constants, 0, ValueError),
        (constants, 10**6, ValueError),
        (constants, "9", TypeError),
        (asymptotic_log_count, 0, ValueError),
        (asymptotic_log_count, 2.5, ValueError),
        (degree_fractions, -1, ValueError),
        (degree_fractions, 10**12, ValueError),
    ],
)
def test_refusals(function, value, error):
    with pytest.raises(error, match=str(value)):
        function(value)
