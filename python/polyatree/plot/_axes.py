"""What the plots share."""

from __future__ import annotations

from typing import Any, TypeAlias

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike, NDArray

from .._support.arguments import shown

# A frozen SciPy distribution. The name in `theory` would load SciPy, which no drawing needs.
Law: TypeAlias = Any


def chosen_axes(ax: Axes | None, size: tuple[float, float] | None = None) -> Axes:
    """The given axes, or those of a new pyplot figure."""
    if ax is None:
        from matplotlib import pyplot

        return pyplot.subplots(figsize=size, layout="constrained")[1]
    if not isinstance(ax, Axes):
        raise TypeError(f"ax is {shown(ax)}, but must be Matplotlib axes or None")
    return ax


def numbers(values: ArrayLike, name: str, dimensions: int = 1) -> NDArray[Any]:
    """A finite array that is not empty."""
    array = np.asarray(values)
    if array.dtype.kind not in "iuf":
        raise TypeError(f"{name} is {shown(values)}, but must be an array of numbers")
    if array.ndim != dimensions or array.size == 0:
        wanted = "one dimension" if dimensions == 1 else f"{dimensions} dimensions"
        raise ValueError(f"{name} has shape {array.shape}, but must have {wanted} and not be empty")
    if not np.isfinite(array).all():
        raise ValueError(f"{name} holds {array[~np.isfinite(array)][0]}, but must be finite")
    return array


def finish(ax: Axes, x: str, y: str) -> Axes:
    """Name the axes, and list what has a label."""
    ax.set_xlabel(x.replace("_", " "))
    ax.set_ylabel(y.replace("_", " "))
    if ax.get_legend_handles_labels()[0]:
        ax.legend(frameon=False)
    return ax


def whole_ticks(axis: Axis) -> None:
    axis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10], integer=True, min_n_ticks=1))


def is_law(value: object) -> bool:
    return hasattr(value, "cdf") and hasattr(value, "ppf")
