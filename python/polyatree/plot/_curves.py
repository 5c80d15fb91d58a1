"""Curves over depth and over the steps of a chain."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from .. import stats
from .._families.family import Family
from .._trees.tree import Forest, Tree
from ._axes import Law, chosen_axes, finish, is_law, numbers, whole_ticks


def profile(
    counts: Tree | Forest | ArrayLike,
    limit: Family[Any] | None = None,
    *,
    label: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Draw the number of vertices at each depth.

    Parameters
    ----------
    counts : Tree, Forest or array_like
        A tree, or a profile such as `Family.mean_profile` gives.
    limit : Family, optional
        The family whose `theory.limit_profile` is laid over it, dashed.
    label, ax
        As for `histogram`.

    Examples
    --------
    >>> trees = pt.PolyaTrees(1000)
    >>> ax = pt.plot.profile(trees.mean_profile(100, rng=1), trees)
    """
    levels = numbers(
        stats.profile(counts) if isinstance(counts, Tree | Forest) else counts, "counts"
    )
    depths = np.arange(len(levels))
    predicted = None
    if limit is not None:
        from ..theory import limit_profile

        predicted = limit_profile(limit, depths)
    ax = chosen_axes(ax)
    title = label or (None if limit is None else "sample")
    (line,) = ax.plot(depths, levels, marker="o" if len(levels) < 30 else "", label=title)
    if predicted is not None:
        title = f"{label}, limit" if label else "limit"
        ax.plot(depths, predicted, "--", color=line.get_color(), linewidth=1, label=title)
    ax.update_datalim([(0, 0)])
    ax.autoscale_view()
    whole_ticks(ax.xaxis)
    return finish(ax, "depth", "vertices")


def mixing(
    chains: ArrayLike,
    exact: Law | ArrayLike | None = None,
    *,
    bias: bool = False,
    name: str = "value",
    label: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Draw the mean of a statistic over Burnside chains, step by step, with two standard errors.

    Parameters
    ----------
    chains : array_like
        One row a chain and one column a step, as `follow_chains` gives.
    exact : frozen SciPy distribution or array_like, optional
        The truth: the exact law, or a sample by the exact method. Its mean is a dashed line.
    bias : bool
        Draw instead the distance from that mean, in standard deviations of one uniform tree, on a
        logarithmic axis. The curve is faint once it has come within three standard errors of 0.
    name, label, ax
        As for `histogram`.

    Examples
    --------
    >>> trees = pt.PolyaTrees(100)
    >>> leaves = pt.follow_chains(trees, 50, "leaves", rng=1)["leaves"]
    >>> ax = pt.plot.mixing(leaves, pt.theory.exact_law(trees, "leaves"), name="leaves")
    """
    values = numbers(chains, "chains", 2)
    steps, means = np.arange(values.shape[1]), values.mean(axis=0)
    truth, deviation, count = _moments(exact)
    if bias and not deviation > 0:
        raise ValueError("bias needs exact, a law or a sample whose values vary")
    ax = chosen_axes(ax)
    whole_ticks(ax.xaxis)
    if bias:
        distance = abs(means - truth) / deviation
        clear = np.cumprod(distance > 3 * np.sqrt(1 / len(values) + 1 / count)).astype(bool)
        (line,) = ax.plot(steps[clear], distance[clear], "o-", markersize=3, label=label)
        rest = slice(max(clear.sum() - 1, 0), None)
        ax.plot(steps[rest], distance[rest], color=line.get_color(), alpha=0.25, linewidth=1)
        ax.set_yscale("log", nonpositive="mask")
        return finish(ax, "Burnside steps", f"bias of {name}, in standard deviations")
    (line,) = ax.plot(steps, means, "o-", markersize=3, label=label)
    if len(values) > 1:
        reach = 2 * values.std(axis=0, ddof=1) / np.sqrt(len(values))
        ax.fill_between(
            steps, means - reach, means + reach, color=line.get_color(), alpha=0.2, lw=0
        )
    if exact is not None:
        listed = "exact" in ax.get_legend_handles_labels()[1]
        ax.axhline(truth, color="0.3", ls="--", linewidth=1, label=None if listed else "exact")
    return finish(ax, "Burnside steps", f"mean {name}")


def _moments(exact: Any) -> tuple[float, float, float]:
    """The mean, the standard deviation, and the size of the sample behind them."""
    if exact is None:
        return np.nan, np.nan, np.nan
    if is_law(exact):
        return exact.mean(), exact.std(), np.inf
    sample = numbers(exact, "exact")
    return sample.mean(), sample.std(ddof=int(len(sample) > 1)), len(sample)
