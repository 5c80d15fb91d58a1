"""How a tree is laid out, coloured and put on axes."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any, BinaryIO, Literal, get_args

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap, hsv_to_rgb, to_rgba
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.path import Path
from matplotlib.transforms import offset_copy
from numpy.typing import NDArray

from .. import _core, stats
from .._support.arguments import shown
from .._support.progress import Progress
from .._trees.layouts import Layout, place
from .._trees.svg import label_texts
from .._trees.symmetry import automorphism_partition
from .._trees.tree import Forest, Tree
from ._ink import Grid, Lot

_MOST_TIDY = 400
_MOST_BY_FORCE = 2 * 10**6
_MOST_DOTTED = 2000
_MOST_LABELED = 2000
_MOST_LABELED_IN_ROWS = 50  # Leaves. With more, a label no longer fits inside its vertex.
_MOST_AS_VECTORS = 2 * 10**5
_BYTES_A_VERTEX = 120  # At the peak of drawing, once the tree is laid out.
_BYTES_A_LABEL = 15e3
_BYTES_TO_RENDER = 30e6  # Fonts, the backend and Agg's cells.
_SHADES = 48
_INK = "#39424e"
_FIXED = "#c3c8cf"
_BY_DEPTH = LinearSegmentedColormap.from_list(
    "depth", ["#14224f", "#1c5fa8", "#0f9494", "#6aa52d", "#e8a013", "#dd5123", "#a3195b"]
)


def chosen_layout(tree: object, layout: Layout | None) -> Layout:
    if not isinstance(tree, Tree | Forest):
        raise TypeError(f"tree is {shown(tree)}, but must be a Tree or a Forest")
    if layout is not None:
        if layout not in get_args(Layout):
            raise ValueError(f"layout is {shown(layout)}, but must be 'tidy', 'radial' or 'force'")
        return layout
    if len(tree) <= _MOST_TIDY:
        return "tidy"
    tall = len(tree) <= min(4 * stats.height(tree) ** 2, _MOST_BY_FORCE)
    return "force" if tall else "radial"


def laid_out(
    tree: Tree | Forest, layout: Layout | Literal["columns"], by_shape: bool
) -> NDArray[np.float64]:
    size = len(tree)
    with Progress(size, None, "vertices placed") as bar:
        report = (lambda share: bar.reach(share * size)) if bar.enabled else None
        points = place(tree._handle, layout, by_shape, report)
        bar.reach(size)
    return points


def _texts(tree: Tree | Forest, labels: bool | Sequence[Any] | None, tidy: bool) -> list[str]:
    if labels is None:
        labels = tidy and tree.names is not None and len(tree) <= _MOST_LABELED
    if labels is False:
        return []
    if len(tree) > _MOST_LABELED:
        raise ValueError(f"labels fit at most {_MOST_LABELED} vertices, but there are {len(tree)}")
    if labels is True:
        return label_texts(tree.names or range(len(tree)))
    if len(labels) != len(tree):
        raise ValueError(f"labels has length {len(labels)}, but there are {len(tree)} vertices")
    return label_texts(labels)


def _orbit_colours(tree: Tree | Forest) -> tuple[NDArray[Any], NDArray[Any]]:
    """A palette that starts with grey, and each vertex's entry in it."""
    whole = tree.with_root() if isinstance(tree, Forest) else tree
    orbit = automorphism_partition(whole)[-len(tree) :]
    moved = np.bincount(orbit) > 1
    count = min(int(moved.sum()), _SHADES)
    index = np.arange(count)  # Steps of the golden angle keep any run of hues apart.
    hsv = np.c_[(0.58 + 0.381966 * index) % 1, 0.8 - 0.25 * (index % 2), 0.9 - 0.12 * (index % 3)]
    palette = np.vstack([to_rgba(_FIXED), np.c_[hsv_to_rgb(hsv), np.ones(count)]])
    return palette, np.where(moved, (np.cumsum(moved) - 1) % _SHADES + 1, 0)[orbit]


class Drawing:
    """A tree that is laid out, and so knows the size of figure that it needs."""

    def __init__(
        self,
        tree: Tree | Forest,
        layout: Layout | None,
        orbits: bool,
        labels: bool | Sequence[Any] | None,
    ) -> None:
        self._layout = chosen_layout(tree, layout)
        self._tidy = self._layout == "tidy"
        self._tree = tree
        self._orbits = orbits
        self._texts = _texts(tree, labels, self._tidy)
        self._longest = max(map(len, self._texts), default=0)
        crowded = self._longest > 0 and stats.leaves(tree) > _MOST_LABELED_IN_ROWS
        self._sideways = self._tidy and (self._longest > 3 or crowded)
        self._require_memory(_core.layout_bytes(self._layout, len(tree)) + 12 * len(tree), 0)
        placing: Layout | Literal["columns"] = "columns" if self._sideways else self._layout
        self._points = laid_out(tree, placing, orbits and self._tidy)
        if self._sideways:
            self._points = -self._points[:, ::-1]
        self._span = np.ptp(self._points, axis=0) + 1.2

    def _require_memory(self, to_lay_out: float, pixels: float) -> None:
        size = len(self._tree)
        to_draw = _BYTES_A_VERTEX * size + _BYTES_A_LABEL * len(self._texts) + _BYTES_TO_RENDER
        task = f"drawing {size} vertices" + (f" on {pixels:,.0f} pixels" if pixels else "")
        _core.require_room(max(to_lay_out, to_draw + 4 * pixels), 0, task)

    def inches(self) -> tuple[float, float]:
        if self._sideways:
            size = np.clip(self._span * (0.45, 0.19), (3, 1), (20, 100))
            size[0] += 0.085 * self._longest
        elif self._tidy:
            size = self._span * min(0.42, *(13 / self._span))
            size = np.maximum(size, max(1.5, size.max() / 3))
        else:
            size = np.maximum(10 * self._span / self._span.max(), 2)
        return float(size[0]), float(size[1])

    def save(self, file: BinaryIO, format: str, dpi: int) -> None:
        """Without pyplot, and so without a display. The same drawing gives the same bytes."""
        width, height = self.inches()
        has_pixels = format == "png" or len(self._tree) > _MOST_AS_VECTORS
        self._require_memory(
            0, has_pixels * width * height * dpi**2 * (1 if format == "png" else 3)
        )
        try:
            self._render(Figure((width, height), layout="constrained"), file, format, dpi)
        except MemoryError as error:
            raise MemoryError("the picture needs more memory, which the system refused") from error

    def _render(self, figure: Figure, file: BinaryIO, format: str, dpi: int) -> None:
        lots = [each for each in self.draw(figure.subplots()).collections if isinstance(each, Lot)]
        if not self._texts:  # Otherwise savefig first draws without ink, to measure them.
            ConstrainedLayoutEngine().execute(figure)
            figure.set_layout_engine(None)
        undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(format)
        size = len(self._tree)
        with (
            Progress(size, None, "vertices drawn") as bar,
            mpl.rc_context({"svg.hashsalt": "polyatree"}),
        ):
            for count, lot in enumerate([] if self._texts else lots, 1):
                lot.on_drawn = partial(bar.reach, size * count / len(lots))
            figure.savefig(file, format=format, dpi=dpi, metadata=undated)
            bar.reach(size)

    def draw(self, ax: Axes) -> Axes:
        share = np.array(ax.get_position(original=True).size)
        box = share * ax.figure.bbox.size * 72 / ax.figure.dpi
        step = float(min(*(box / self._span), 36))  # Between neighbours, in points.
        if self._layout == "radial":
            step = min(step, 4 * min(box) / stats.leaves(self._tree))
        low, high = self._points.min(axis=0), self._points.max(axis=0)
        least = 0.6 if self._tidy else max(0.6, 0.004 * self._span.max())  # Or a path is clipped.
        margin = np.maximum(least, 0.015 * self._span)
        ax.set_xlim(low[0] - margin[0], high[0] + margin[0])
        ax.set_ylim(low[1] - margin[1], high[1] + margin[1])
        ax.set_aspect("auto" if self._tidy else "equal")
        ax.set_axis_off()

        size = len(self._tree)
        if self._orbits:
            palette, shade = _orbit_colours(self._tree)
        elif self._tidy:
            palette, shade = np.array([to_rgba(_INK)]), np.zeros(size, int)
        else:
            depth = stats.depths(self._tree)
            palette = _BY_DEPTH(np.linspace(0, 1, _SHADES))
            shade = depth * (_SHADES - 1) // max(depth.max(), 1)
        grid = Grid(self._points)
        self._draw_edges(ax, grid, palette, shade, step)

        inside = 0 < self._longest <= 3 and not self._sideways
        dot = 0.8 * step if inside else np.clip(0.42 * step, 1.5, 5 if self._longest else 12)
        dotted = grid.dots(np.flatnonzero((self._tree.parent < 0) | (size <= _MOST_DOTTED)))
        rooted = (self._tree.parent[dotted] < 0) & (not self._tidy)
        colours = palette[shade[dotted]]
        ax.scatter(
            self._points[dotted, 0],
            self._points[dotted, 1],
            s=np.where(rooted, max(dot, 6), dot) ** 2,
            facecolors=1 - 0.4 * self._orbits * (1 - colours) if inside else colours,
            edgecolors=colours,
            linewidths=0.8 * inside,
            zorder=3,
            clip_on=False,
        )
        self._draw_texts(ax, step, inside)
        return ax

    def _draw_edges(self, ax: Axes, grid: Grid, palette: Any, shade: Any, step: float) -> None:
        """Edges of one colour and width share a path, which is many times quicker to render."""
        size = len(self._tree)
        lower = np.flatnonzero(self._tree.parent >= 0)
        thinnest = float(np.clip(0.22 * step**0.7, 0.2, 1.3))
        if self._tidy:
            grade, thinnest = np.zeros(size, int), max(thinnest, 0.5)
        else:
            grade = np.log2(stats.subtree_sizes(self._tree)).astype(int)
        style = (grade * len(palette) + shade).astype(np.int16)
        lower = lower[np.argsort(style[lower], kind="stable")]
        for lot in grid.lots(lower, self._tree.parent):
            starts = np.flatnonzero(np.diff(style[lot], prepend=-1))
            firsts = lot[starts]
            edges = Lot(
                [self._path(group) for group in np.split(lot, starts)[1:]],
                facecolors="none",
                edgecolors=palette[shade[firsts]],
                linewidths=thinnest + 1.7 * (2.0 ** grade[firsts] / size) ** 0.4 * (not self._tidy),
                capstyle="round",
                joinstyle="round",
                snap=False,
                rasterized=size > _MOST_AS_VECTORS,
            )
            ax.add_collection(edges, autolim=False)

    def _path(self, lower: NDArray[Any]) -> Path:
        start, end = self._points[self._tree.parent[lower]], self._points[lower]
        corners = [start, end]
        if self._sideways:
            corners.insert(1, np.c_[start[:, 0], end[:, 1]])
        count = np.full(len(lower), len(corners))
        vertices = np.stack(corners, axis=1).reshape(-1, 2)
        if self._layout == "radial":
            vertices, count = _spirals(start @ [1, 1j], end @ [1, 1j])
        codes = np.full(len(vertices), Path.LINETO)
        codes[np.cumsum(count) - count] = Path.MOVETO
        return Path(vertices, codes)

    def _draw_texts(self, ax: Axes, step: float, inside: bool) -> None:
        font = min(0.42 * step, 11) if inside else np.clip(0.75 * step, 3, 9)
        figure: Any = ax.figure
        for v, text in enumerate(self._texts):
            leaf = self._tree.first_child[v] < 0
            x, y, ha, va = (5, 0, "left", "center") if leaf else (-3, 1.5, "right", "bottom")
            if inside:
                x, y, ha, va = 0, 0, "center", "center_baseline"
            if text:
                ax.text(
                    self._points[v, 0],
                    self._points[v, 1],
                    text,
                    transform=offset_copy(ax.transData, figure, x, y, "points"),
                    ha=ha,
                    va=va,
                    fontsize=font * (0.8 if len(text) == 3 and inside else 1),
                    color="black" if inside else mpl.rcParams["text.color"],
                    parse_math=False,
                    usetex=False,
                    zorder=4,
                )


def _spirals(start: NDArray[Any], end: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any]]:
    """Points along edges that turn evenly from ring to ring, and how many each edge has."""
    first, last = (np.angle(point / 1j) % (2 * np.pi) for point in (start, end))
    first = np.where(start == 0, last, first)
    count = 2 + (abs(last - first) / 0.03).astype(int)
    edge = np.repeat(np.arange(len(count)), count)
    part = (np.arange(len(edge)) - (np.cumsum(count) - count)[edge]) / (count[edge] - 1)
    angle = first[edge] + part * (last - first)[edge]
    points = 1j * (abs(start)[edge] + part) * np.exp(1j * angle)
    return np.c_[points.real, points.imag], count
