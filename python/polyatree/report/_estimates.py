"""Estimates, and when two values count as different."""

from __future__ import annotations

import math
from typing import Any

from numpy.typing import NDArray

from ..theory import Estimate

# A normal error passes this many deviations once in 16,000 times. A page has a few dozen of these
# comparisons.
CLEAR = 4


def mean_of(values: NDArray[Any], unit: float = 1) -> Estimate:
    error = values.std(ddof=1) / math.sqrt(len(values))
    return Estimate(float(values.mean() / unit), float(error / unit))


def percent_above(estimate: Estimate, value: float) -> Estimate:
    return Estimate(100 * (estimate.value / value - 1), 100 * estimate.error / value)


def ratio(a: Estimate, b: Estimate) -> Estimate:
    """Of independent estimates."""
    value = a.value / b.value
    return Estimate(value, value * math.hypot(a.error / a.value, b.error / b.value))


def differs(estimate: Estimate, value: float, rounding: float = 0) -> bool:
    return abs(estimate.value - value) > rounding + CLEAR * estimate.error


def is_smaller(a: Estimate, b: Estimate) -> bool:
    """Whether `a` is clearly nearer to 0 than the independent `b`."""
    return abs(b.value) - abs(a.value) > CLEAR * math.hypot(a.error, b.error)
