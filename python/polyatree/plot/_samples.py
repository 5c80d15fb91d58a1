"""A sample beside laws and other samples."""

from __future__ import annotations

import math
from collections.abc import Mapping
from itertools import cycle
from statistics import NormalDist
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike, NDArray

from .._support.arguments import shown
from ._axes import Law, chosen_axes, finish, is_law, numbers, whole_ticks

_MOST_BINS = 130
_MOST_QUANTILES = 120


def histogram(
    values: ArrayLike,
    laws: Law | Mapping[str, Law] | None = None,
    *,
    name: str = "value",
    label: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Draw a histogram of area 1, with laws laid over it.

    For whole numbers, every bin holds equally many of the possible values, so no bar is raised or
    lowered by where its edges fall. A continuous law is drawn as its density, and a discrete law as
    a dot for each bin.

    Parameters
    ----------
    values : array_like
    laws : frozen SciPy distribution, or dict of them, optional
        The keys go into the legend.
    name : str
        The statistic, for the axis.
    label : str, optional
        The sample, for the legend. Further calls with the same axes add further samples.
    ax : matplotlib.axes.Axes, optional

    Examples
    --------
    >>> trees = pt.PolyaTrees(100)
    >>> heights = trees.sample_statistics(1000, "height", rng=1)["height"]
    >>> ax = pt.plot.histogram(heights, pt.theory.exact_law(trees, "height"), name="height")
    """
    data = numbers(values, "values")
    named = {} if laws is None else dict(laws) if isinstance(laws, Mapping) else {"law": laws}
    for law in named.values():
        if not is_law(law):
            raise TypeError(f"laws holds {shown(law)}, but must hold frozen SciPy distributions")
    whole = bool(np.all(data == np.round(data)) and np.abs(data.astype(float)).max() < 2**52)
    edges = _bin_edges(data, whole)
    ax = chosen_axes(ax)
    heights = np.histogram(data, edges, density=True)[0]
    ax.stairs(heights, edges, fill=True, alpha=0.45, label=label or ("sample" if named else None))
    for (title, law), dashes in zip(named.items(), cycle(["-", "--", ":", "-."])):
        (line,) = ax.plot([], [], label=title)
        if hasattr(law, "pmf"):
            middles = (edges[1:] + edges[:-1]) / 2
            line.set(data=(middles, np.diff(law.cdf(edges)) / np.diff(edges)), ls="", marker="o")
            line.set_markersize(5 if len(middles) < 40 else 2.5)
        else:
            low, high = law.ppf([0.002, 0.998])
            x = np.linspace(min(edges[0], low), max(edges[-1], high), 400)
            line.set(data=(x, law.pdf(x)), ls=dashes)
        ax.update_datalim(line.get_xydata())
    ax.autoscale_view()
    if whole:
        whole_ticks(ax.xaxis)
    return finish(ax, name, "probability" if whole and edges[1] - edges[0] == 1 else "density")


def _bin_edges(data: NDArray[Any], whole: bool) -> NDArray[Any]:
    low, high = float(data.min()), float(data.max())
    width = max(3.5 * float(data.std()) / len(data) ** (1 / 3), (high - low) / _MOST_BINS)
    if not whole:
        return np.histogram_bin_edges(data, math.ceil((high - low) / width) if high > low else 1)
    # Values may keep to a lattice, such as the even numbers. A few values are no evidence of that.
    distinct = np.unique(data).astype(np.int64)
    spacing = int(np.gcd.reduce(np.diff(distinct))) if len(distinct) >= 8 else 1
    width = spacing * max(1, round(width / spacing))
    return low - spacing / 2 + width * np.arange((high - low) // width + 2)


def qq(
    values: ArrayLike,
    reference: Law | ArrayLike,
    *,
    name: str = "value",
    label: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Draw a sample's quantiles against those of a law or of another sample, and the diagonal.

    A large sample shows 120 quantiles, which reach into each tail until ten values are left.

    Parameters
    ----------
    values : array_like
    reference : frozen SciPy distribution or array_like
    name, label, ax
        As for `histogram`.

    Examples
    --------
    >>> trees = pt.PolyaTrees(100)
    >>> heights = trees.sample_statistics(1000, "height", rng=1)["height"]
    >>> ax = pt.plot.qq(heights, pt.theory.limit_law(trees, "height"), name="height")
    """
    data = numbers(values, "values")
    law: Any = reference
    other = None if is_law(reference) else numbers(reference, "reference")
    count = len(data) if other is None else min(len(data), len(other))
    if count <= 10 * _MOST_QUANTILES:
        levels = (np.arange(count) + 0.5) / count
    else:
        normal = NormalDist()
        scores = normal.inv_cdf(10 / count) * np.linspace(1, -1, _MOST_QUANTILES)
        levels = np.array([normal.cdf(score) for score in scores])
    x = law.ppf(levels) if other is None else np.quantile(other, levels, method="inverted_cdf")
    y = np.quantile(data, levels, method="inverted_cdf")
    ax = chosen_axes(ax)
    ax.plot(x, y, "o", markersize=3, label=label)
    ax.axline((y[0], y[0]), slope=1, color="0.5", linewidth=0.8, zorder=1)
    source = "law" if other is None else "reference"
    return finish(ax, f"{name}: quantile of the {source}", f"{name}: quantile of the sample")
