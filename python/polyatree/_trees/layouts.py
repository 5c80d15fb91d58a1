"""Where a drawing puts the vertices."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Literal, TypeAlias

from .. import _core

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Layout: TypeAlias = Literal["tidy", "radial", "force"]


def place(
    member: _core.IndexVectors,
    layout: Layout | Literal["columns"],
    by_shape: bool,
    report: Callable[[float], None] | None = None,
) -> NDArray[np.float64]:
    """A row (x, y) for each vertex. A forest hangs from a root that is left out.

    "columns" stands in for "tidy" where leaves have names to show. `report` is told the share of
    a slow layout that is done.
    """
    if isinstance(member, _core.Tree):
        return _core.lay_out(member, layout, by_shape, report)
    assert isinstance(member, _core.Forest)
    points = place(member.with_root(), layout, by_shape, report)[1:]
    if layout in ("tidy", "columns"):
        points[:, 1] += 1
    return points
