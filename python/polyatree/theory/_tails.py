"""A law on the positive reals, given by the logarithms of its two tails."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from scipy.stats import rv_continuous

from ._types import Floats

_Tail: TypeAlias = Callable[[Floats], tuple[Floats, Floats]]
# Arguments are held within these, where no intermediate result overflows.
_TINY, _HUGE = 1e-50, 1e50


class TwoTailed(rv_continuous):  # type: ignore[misc]
    """`lower_tail` gives log cdf and its derivative up to `split`, and `upper_tail` gives those of
    log sf beyond. They must be near -const/x^2 and -const x^2 at their ends.
    """

    split: float
    lower_tail: _Tail
    upper_tail: _Tail

    def _near_tail(self, x: Floats) -> tuple[Floats, Floats]:
        x = np.clip(x, _TINY, _HUGE)
        low = x <= self.split
        log_tail, slope = np.empty(np.shape(x)), np.empty(np.shape(x))
        for side, tail in ((low, self.lower_tail), (~low, self.upper_tail)):
            if side.any():
                log_tail[side], slope[side] = tail(np.asarray(x)[side])
        return log_tail, slope

    def _logpdf(self, x: Floats) -> Floats:
        log_tail, slope = self._near_tail(x)
        return np.where((x > 0) & (x < np.inf), log_tail + np.log(np.abs(slope)), -np.inf)

    def _logcdf(self, x: Floats) -> Floats:
        log_tail = self._near_tail(x)[0]
        return np.where(x <= self.split, log_tail, np.log1p(-np.exp(log_tail)))

    def _logsf(self, x: Floats) -> Floats:
        log_tail = self._near_tail(x)[0]
        return np.where(x <= self.split, np.log1p(-np.exp(log_tail)), log_tail)

    def _pdf(self, x: Floats) -> Floats:
        return np.exp(self._logpdf(x))

    def _cdf(self, x: Floats) -> Floats:
        return np.exp(self._logcdf(x))

    def _sf(self, x: Floats) -> Floats:
        return np.exp(self._logsf(x))

    def _ppf(self, q: Floats) -> Floats:
        return self._quantile(np.asarray(q), np.asarray(1 - q))

    def _isf(self, q: Floats) -> Floats:
        return self._quantile(np.asarray(1 - q), np.asarray(q))

    def _quantile(self, below: Floats, above: Floats) -> Floats:
        low = below <= self._cdf(np.array(self.split))
        x = np.empty(below.shape)
        x[low] = self._invert(self.lower_tail, np.log(below[low]), -2)
        x[~low] = self._invert(self.upper_tail, np.log(above[~low]), 2)
        return x

    def _invert(self, tail: _Tail, target: Floats, power: int) -> Floats:
        """Newton's method in x^power, in which the log tail is nearly a straight line."""
        x = np.full(target.shape, self.split)
        for _ in range(20):
            log_tail, slope = tail(x)
            step = (target - log_tail) / (slope * x)
            x *= (1 + power * step) ** (1 / power)
            if np.all(np.abs(step) < 1e-9):
                break
        return x
