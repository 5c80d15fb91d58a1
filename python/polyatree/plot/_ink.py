"""What keeps a large drawing quick to render, and easy to stop."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from matplotlib.artist import allow_rasterization
from matplotlib.collections import PathCollection
from numpy.typing import NDArray

_MOST_DRAWN_ALL = 20_000
_CELLS = 2**12  # Across the drawing. At 10 inches a cell is narrower than the thinnest line.
_LEAST_LONG = 16  # Cells.
_PIECE = 2**18  # NumPy sees no signal within a call.

# The time to render an edge, and Agg's memory, go by the cells that it crosses and a little more.
_INK_AN_EDGE = 40
_INK_A_LOT = 5000 * _INK_AN_EDGE


class Lot(PathCollection):
    """Edges that are rendered in one short call. After it, `on_drawn` is called."""

    on_drawn: Callable[[], None] | None = None

    @allow_rasterization  # type: ignore[untyped-decorator]
    def draw(self, renderer: Any) -> None:
        super().draw(renderer)
        if self.on_drawn is not None:
            self.on_drawn()


class Grid:
    """The cell of each vertex, in a grid that is finer than a picture shows."""

    def __init__(self, points: NDArray[np.float64]) -> None:
        self._x, self._y = (_cells(column) for column in points.T)
        self._thins = len(points) > _MOST_DRAWN_ALL

    def dots(self, vertices: NDArray[Any]) -> NDArray[Any]:
        """Those of the vertices that no later one covers."""
        if not self._thins:
            return vertices
        return vertices[_last_of_each(self._cell(vertices))]

    def lots(self, lower: NDArray[Any], parent: NDArray[Any]) -> list[NDArray[Any]]:
        """The edges above `lower`, in order and in lots, without long ones that a later one covers.

        So a star has at most as many as there are cells around its rim.
        """
        ink = np.empty(len(lower), np.int16)
        for piece in _pieces(len(lower)):
            v, up = lower[piece], parent[lower[piece]]
            ink[piece] = np.maximum(abs(self._x[v] - self._x[up]), abs(self._y[v] - self._y[up]))
        if self._thins:
            shown = ink < _LEAST_LONG
            long = np.flatnonzero(~shown)
            ends = np.empty(len(long), np.int64)
            for piece in _pieces(len(long)):
                v = lower[long[piece]]
                ends[piece] = self._cell(v) * _CELLS**2 + self._cell(parent[v])
            shown[long[_last_of_each(ends)]] = True
            lower, ink = lower[shown], ink[shown]
        total = np.cumsum(ink + _INK_AN_EDGE, dtype=np.int64)
        marks = np.arange(_INK_A_LOT, total.max(initial=0), _INK_A_LOT)
        return np.split(lower, np.searchsorted(total, marks))

    def _cell(self, vertices: NDArray[Any]) -> Any:
        return self._x[vertices].astype(np.int64) * _CELLS + self._y[vertices]


def _cells(values: NDArray[np.float64]) -> NDArray[np.int16]:
    scaled = values - values.min()
    scaled *= (_CELLS - 1) / max(scaled.max(), 1)
    cells: NDArray[np.int16] = scaled.astype(np.int16)
    return cells


def _pieces(count: int) -> Iterator[slice]:
    return (slice(at, at + _PIECE) for at in range(0, count, _PIECE))


def _last_of_each(keys: NDArray[np.int64]) -> NDArray[np.intp]:
    """The rising places of the last of each value, within each piece and then overall."""

    def last(some: NDArray[np.int64]) -> NDArray[np.intp]:
        return np.sort(len(some) - 1 - np.unique(some[::-1], return_index=True)[1])

    places = [piece.start + last(keys[piece]) for piece in _pieces(len(keys))]
    kept = np.concatenate([np.empty(0, np.intp), *places])
    return kept[last(keys[kept])]
