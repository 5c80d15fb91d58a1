"""The numbers of trees of each height, up to a common factor.

Series are in x/ρ, with the family's own radius ρ, which keeps their coefficients below 1.
"""

import math
from collections.abc import Callable

import numpy as np

from ._constants import rho_and_sigma
from ._positive import FLOOR, exp_minus_one, floored, product, valuation
from ._types import Floats

# Any number near the radius of convergence of binary shapes would serve.
_BINARY_SCALE = 0.4027


def polya_heights(n: int) -> Floats:
    """A tree of height h + 1 is one of height at most h, with new children of height h."""
    rho = rho_and_sigma()[0]

    def grow(newest: Floats, lower: Floats) -> Floats:
        copies = newest.copy()
        for i in range(2, n // valuation(newest) + 1):
            _add_at_power(copies, newest / i, i, rho)
        return product(lower, exp_minus_one(floored(copies)))

    return _heights(n, rho, grow)


def forest_heights(n: int) -> Floats:
    return polya_heights(n + 1)[1:]


def cayley_heights(n: int) -> Floats:
    return _heights(n, 1 / math.e, lambda newest, lower: product(lower, exp_minus_one(newest)))


def binary_heights(leaves: int) -> Floats:
    """Of the two subtrees, one has the newest height and the other has at most that."""

    def grow(newest: Floats, lower: Floats) -> Floats:
        pairs = product(newest, lower - newest / 2)
        _add_at_power(pairs, newest / 2, 2, _BINARY_SCALE)
        return floored(pairs)

    return _heights(leaves, _BINARY_SCALE, grow)


def _heights(n: int, rho: float, grow: Callable[[Floats, Floats], Floats]) -> Floats:
    """`grow` makes the series of height h + 1 from those of height h and of height at most h."""
    weights, newest, lower = np.zeros(n), np.zeros(n + 1), np.zeros(n + 1)
    newest[1] = rho
    for height in range(n):
        weights[height] = newest[n]
        lower += newest
        newest = grow(newest, lower)
        if not newest.any():
            break
    return weights


def _add_at_power(total: Floats, series: Floats, i: int, rho: float) -> None:
    """Adds series(x^i)."""
    last = min((len(series) - 1) // i, int(math.log(FLOOR, rho) / (i - 1)))
    sizes = np.arange(last + 1)
    total[i * sizes] += series[sizes] * rho ** ((i - 1) * sizes)
