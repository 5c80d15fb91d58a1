"""The maximum and the area of the standard Brownian excursion."""

import math
from functools import cache
from itertools import count

import numpy as np
from flint import arb
from numpy.polynomial import Chebyshev, chebyshev
from scipy.special import gammaln, zeta

from ._precision import working_bits
from ._tails import TwoTailed
from ._types import Floats

# An interpolant's derivative is worst at its ends, so each reaches this far past where it is used.
_OVERLAP = 0.04


class ExcursionMaximum(TwoTailed):
    """Each tail is a theta series, of which four terms give double precision on its side."""

    split = 1.25

    @staticmethod
    def lower_tail(x: Floats) -> tuple[Floats, Floats]:
        """√2 π^(5/2) x^-3 times the sum of k^2 exp(-k^2 v), where v = π^2 / (2 x^2)."""
        squares, v = np.arange(1.0, 5.0)[:, None] ** 2, (np.pi / x) ** 2 / 2
        terms = squares * np.exp(-(squares - 1) * v)
        total = terms.sum(axis=0)
        slope = (2 * v * (squares * terms).sum(axis=0) / total - 3) / x
        return np.log(math.sqrt(2) * np.pi**2.5 * total) - 3 * np.log(x) - v, slope

    @staticmethod
    def upper_tail(x: Floats) -> tuple[Floats, Floats]:
        """Twice the sum of (2 u - 1) exp(-u), where u = 2 k^2 x^2."""
        u = 2 * (np.arange(1.0, 5.0)[:, None] * x) ** 2
        decay = np.exp(u[0] - u)
        total = ((2 * u - 1) * decay).sum(axis=0)
        slope = (2 * u / x * (3 - 2 * u) * decay).sum(axis=0) / total
        return np.log(2 * total) - u[0], slope

    def _munp(self, order: int) -> float:
        s = int(order)
        if s < 2:
            return math.sqrt(math.pi / 2) ** s
        return float(s * (s - 1) * 2 ** (-s / 2) * math.gamma(s / 2) * zeta(s))


class ExcursionArea(TwoTailed):
    """The Airy law, by Takács's series.

    That series is slow, and its terms cancel in the upper tail. So it is summed with many digits at
    a few points. What is left of each log tail without its leading terms is smooth up to the tail's
    end, and is interpolated.
    """

    split = 0.8

    @staticmethod
    def lower_tail(x: Floats) -> tuple[Floats, Floats]:
        rest, v = _lower_rest(), _lower_rate() / x**2
        return rest(x) - 2 * np.log(x) - v, rest.deriv()(x) + 2 * (v - 1) / x

    @staticmethod
    def upper_tail(x: Floats) -> tuple[Floats, Floats]:
        rest, w = _upper_rest(), x**-2.0
        return rest(w) + np.log(x) - 6 * x**2, (1 - 2 * w * rest.deriv()(w)) / x - 12 * x

    def _munp(self, order: int) -> float:
        """Takács's recurrence for K_k, here divided by k!."""
        k, scaled = int(order), [-0.5]
        for m in range(1, k + 1):
            pairs = sum(scaled[j] * scaled[m - j] / math.comb(m, j) for j in range(1, m))
            scaled.append((3 * m - 4) / (4 * m) * scaled[m - 1] + pairs)
        log_factor = 2 * gammaln(k + 1) - gammaln((3 * k - 1) / 2) - k / 2 * math.log(2)
        return 4 * math.sqrt(math.pi) * abs(scaled[k]) * math.exp(log_factor)


@cache
def _lower_rate() -> float:
    with working_bits(128):
        return float(_exponent(1, arb(1)))


@cache
def _lower_rest() -> Chebyshev:
    def rest(point: float) -> float:
        with working_bits(128):
            x = arb(point)
            return float((_takacs_cdf(x, 64) * x**2).log() + _exponent(1, x))

    points = _nodes(0, ExcursionArea.split + _OVERLAP, 53)
    return Chebyshev.fit(points, [rest(x) for x in points], 52)


@cache
def _upper_rest() -> Chebyshev:
    """In w = x^-2. Past x = 7 the series grows costly, and the known limit at w = 0 is near."""

    def rest(w: float) -> float:
        bits = 64 + int(6 / w / math.log(2))
        with working_bits(bits + 32):
            x = arb(w).rsqrt()
            return float(((1 - _takacs_cdf(x, bits)) / x).log() + 6 * x**2)

    points = _nodes(1 / 49, (ExcursionArea.split - _OVERLAP) ** -2, 32)
    at_infinity = math.log(6 * math.sqrt(6 / math.pi))
    return Chebyshev.fit([0, *points], [at_infinity, *map(rest, points)], 30)


def _nodes(low: float, high: float, number: int) -> Floats:
    return low + (high - low) * (chebyshev.chebpts1(number) + 1) / 2


def _exponent(index: int, x: arb) -> arb:
    return -2 * arb.airy_ai_zero(index) ** 3 / (27 * x**2)


def _takacs_cdf(x: arb, bits: int) -> arb:
    """√6/x times the sum of e^-v v^(2/3) U(1/6, 4/3, v), with a v for each zero of Ai."""
    total, third = arb(0), arb(1) / 3
    for index in count(1):
        v = _exponent(index, x)
        if total > 0 and (v * (-v).exp() / total).mid() < arb(2) ** -bits:
            break
        total += (-v).exp() * v ** (2 * third) * v.hypgeom_u(third / 2, 4 * third)
    return arb(6).sqrt() / x * total


excursion_maximum = ExcursionMaximum(a=0.0, name="excursion_maximum")
excursion_area = ExcursionArea(a=0.0, name="excursion_area")
