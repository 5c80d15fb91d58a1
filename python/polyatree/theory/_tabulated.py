"""A law on the integers, given by its probabilities."""

from __future__ import annotations

from typing import Any

import numpy as np
from scipy.stats import rv_discrete

from ._types import Floats, Law


class Tabulated(rv_discrete):  # type: ignore[misc]
    """The family of the laws on the integers. It is public for the sake of their pickles.

    SciPy's own ``rv_discrete(values=...)`` searches linearly, and takes sf as 1 - cdf. Here each
    tail is summed from its own end, so that small ones keep their digits.
    """

    def __new__(cls, *_: Any, **__: Any) -> Tabulated:
        law: Tabulated = super().__new__(cls)
        return law

    def __init__(self, weights: Floats, **options: Any) -> None:
        super().__init__(**options)
        self._weights = weights
        self._chances = weights / weights.sum()
        below = np.cumsum(self._chances)
        above = np.append(np.cumsum(self._chances[:0:-1])[::-1], 0.0)
        self._below = np.where(below <= above, below, 1 - above)
        self._above = np.where(below <= above, 1 - below, above)

    def _updated_ctor_param(self) -> dict[str, Any]:
        return {**super()._updated_ctor_param(), "weights": self._weights}

    def _look_up(self, values: Floats, k: Floats) -> Floats:
        return np.asarray(values[np.asarray(np.floor(k) - self.a, dtype=np.intp)])

    def _pmf(self, k: Floats) -> Floats:
        return self._look_up(self._chances, k)

    def _cdf(self, k: Floats) -> Floats:
        return self._look_up(self._below, k)

    def _sf(self, k: Floats) -> Floats:
        return self._look_up(self._above, k)

    def _ppf(self, q: Floats) -> Any:
        return self.a + np.searchsorted(self._below, q)

    def _isf(self, q: Floats) -> Any:
        return self.a + np.searchsorted(-self._above, -q)

    def _moment(self, order: int, about: float = 0.0) -> float:
        return float(self._chances @ (np.arange(self.a, self.b + 1.0) - about) ** order)

    def _munp(self, order: int) -> float:
        return self._moment(order)

    def _stats(self) -> tuple[float, float, float, float]:
        mean = self._moment(1)
        variance, third, fourth = (self._moment(order, mean) for order in (2, 3, 4))
        if variance**2 == 0:
            return mean, variance, np.nan, np.nan
        return mean, variance, third / variance**1.5, fourth / variance**2 - 3

    def _entropy(self) -> float:
        chances = self._chances[self._chances > 0]
        return float(-chances @ np.log(chances))


def tabulated_law(weights: Floats, name: str) -> Law:
    """The law in proportion to `weights`, which are indexed by value."""
    least, most = np.flatnonzero(weights)[[0, -1]].tolist()
    return Tabulated(weights[least : most + 1], a=least, b=most, name=name)()


def weights_from_tails(below: Floats, above: Floats) -> Floats:
    """The weight of each value m, from those of "at most m" and of "more than m".

    Differences are taken in the smaller tail, where they lose no digits.
    """
    from_above = -np.diff(above, prepend=below[0] + above[0])
    return np.where(below <= above, np.diff(below, prepend=0.0), from_above)
