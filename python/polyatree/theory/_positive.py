"""Power series whose coefficients are not negative.

Exact laws are found by sums and products of such numbers alone, so that a tiny probability keeps
as many digits as a large one. A Fourier transform would leave only noise below 1e-16.
"""

import numpy as np

from ._types import Floats

# Smaller coefficients are dropped. The product of two that remain is never subnormal, which would
# be many times slower.
FLOOR = 1e-150
_BLOCK = 512


def floored(series: Floats) -> Floats:
    return np.where(series < FLOOR, 0.0, series)


def valuation(series: Floats) -> int:
    """The index of the first term that is not 0, or else the length."""
    first = int(np.argmax(series > 0))
    return first if series[first] > 0 else len(series)


def product(a: Floats, b: Floats) -> Floats:
    """Cut to the length of the factors."""
    result = np.zeros(len(a))
    skip_a, skip_b = valuation(a), valuation(b)
    a, b, rest = a[skip_a:], b[skip_b:], result[skip_a + skip_b :]
    for start in range(0, len(rest), _BLOCK):
        end = min(start + _BLOCK, len(rest))
        rest[start:end] = _product_terms(a, b, start, end)
    return floored(result)


def exp_minus_one(series: Floats) -> Floats:
    """For a series s without constant term, e = exp(s) - 1 solves e' = s' + s' e.

    If s begins at x^v, then no term of e depends on the v - 1 before it, so v are found at once.
    """
    result, skip = series.copy(), valuation(series)
    powers = np.arange(len(series))
    slope, rest, block = (powers * series)[skip:], result[2 * skip :], min(skip, _BLOCK)
    for start in range(0, len(rest), block):
        end = min(start + block, len(rest))
        terms = _product_terms(slope, result[skip:], start, end)
        rest[start:end] = floored(rest[start:end] + terms / powers[2 * skip :][start:end])
    return result


def _product_terms(a: Floats, b: Floats, start: int, end: int) -> Floats:
    return np.convolve(np.concatenate([np.zeros(end - start - 1), a[:end]]), b[:end], "valid")
