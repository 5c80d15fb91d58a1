"""The histogram to which a law is fitted."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy.stats import rv_discrete

from .._support.arguments import shown
from ._types import Floats, Law

_BINS_A_DEVIATION = 8
_DEVIATIONS = 12


class Histogram(NamedTuple):
    edges: Floats
    shares: Floats
    sample_size: float
    mean: float
    deviation: float


def histogram_of(values: ArrayLike | Law) -> Histogram:
    """Equal bins around the mean, and one for each far tail. Integers get edges at halves."""
    if isinstance(getattr(values, "dist", None), rv_discrete):
        law: Law = values
        points = np.arange(law.ppf(1e-15), law.isf(1e-15) + 1)
        weights, count = law.pmf(points), math.inf
    else:
        points, counts = np.unique(_finite_numbers(values), return_counts=True)
        count = float(counts.sum())
        weights = counts / count
    if len(points) < 2 or np.ptp(points) < 1e-100:
        raise ValueError("values must hold at least two different numbers for a fit")
    mean = float(weights @ points)
    deviation = math.sqrt(weights @ (points - mean) ** 2)
    width, centre = deviation / _BINS_A_DEVIATION, mean
    if np.all(points == np.round(points)):
        width, centre = max(1, math.floor(width)), math.floor(mean) + 0.5
    reach = math.ceil(_DEVIATIONS * deviation / width) + 2
    edges = np.array([-np.inf, *(centre + width * np.arange(-reach, reach + 1)), np.inf])
    return Histogram(edges, np.histogram(points, edges, weights=weights)[0], count, mean, deviation)


def _finite_numbers(values: ArrayLike) -> Floats:
    array = np.asarray(values)
    if array.dtype.kind not in "iuf":
        raise TypeError(f"values is {shown(values)}, but must be numbers or an exact law")
    if array.ndim != 1:
        raise ValueError(f"values has shape {array.shape}, but must be one-dimensional")
    wrong = np.flatnonzero(~(np.abs(array.astype(float)) < 1e100))
    if len(wrong):
        raise ValueError(
            f"values[{wrong[0]}] is {shown(array[wrong[0]])}, but must be finite and below 1e100"
        )
    return array.astype(float)
