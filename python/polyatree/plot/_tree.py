"""Drawings of trees and forests."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from typing import Any, cast

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import NDArray

from .._trees.layouts import Layout
from .._trees.tree import Forest, Tree
from ._axes import chosen_axes
from ._drawing import Drawing
from ._sheet import chosen_layout, laid_out


def positions(tree: Tree | Forest, layout: Layout | None = None) -> NDArray[np.float64]:
    """Where `tree` draws each vertex without labels, as an (n, 2) array of x and y. O(n).

    Examples
    --------
    >>> pt.plot.positions(pt.Tree([-1, 0, 0])).tolist()
    [[0.0, 0.0], [-0.5, -1.0], [0.5, -1.0]]
    """
    chosen = chosen_layout(tree, layout, False)
    return laid_out(tree, chosen, False)


def tree(
    tree: Tree | Forest,
    *,
    layout: Layout | None = None,
    orbits: bool = False,
    labels: bool | Sequence[Any] | None = None,
    to_scale: bool = False,
    ax: Axes | None = None,
) -> Axes:
    """Draw a tree or a forest. O(n).

    Parameters
    ----------
    tree : Tree or Forest
    layout : {"tidy", "radial", "force"}, optional
        "tidy" has a row for each depth, and "radial" a ring. In "force" all edges have one length
        and the vertices repel each other. By default: "tidy" with labels, to scale or up to 400
        vertices; then "force" up to 2 million, if the height is at least sqrt(n) / 2; otherwise
        "radial". In the last two, colour shows depth, and an edge is the thicker the more vertices
        it carries.
    orbits : bool
        Give one colour to vertices that automorphisms exchange, and grey to those that all fix.
        A tidy drawing then sorts the children by shape, so that twins look alike.
    labels : bool or sequence, optional
        A text for each vertex, for up to 5000 leaves and 10,000 vertices. True stands for the
        names, or else the vertex numbers. By default the tidy and radial layouts show names. With
        labels longer than three characters, or over 50 leaves, a tidy drawing has its root on the
        left, and a radial one its names around the rim. A UserWarning tells of any left out.
    to_scale : bool
        Draw each branch as long as `Tree.lengths` says, with a bar for the scale.
    ax : matplotlib.axes.Axes, optional
        By default a new figure, in a size that suits the drawing.

    Returns
    -------
    matplotlib.axes.Axes

    Examples
    --------
    >>> ax = pt.plot.tree(pt.PolyaTrees(30).sample(rng=1), orbits=True)
    >>> ax.figure.savefig("tree.png")
    """
    notices: list[str] = []
    drawing = Drawing(tree, layout, orbits, labels, to_scale, notices.append)
    axes = chosen_axes(ax, drawing.inches())
    if ax is None and drawing.fills_figure:
        axes.set_position((0, 0, 1, 1))
        cast(Any, axes.figure).set_layout_engine(None)
    drawing.draw(axes)
    for notice in notices:
        warnings.warn(notice, stacklevel=2)
    return axes
