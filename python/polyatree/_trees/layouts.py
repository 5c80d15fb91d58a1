"""Where a drawing puts the vertices."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal, TypeAlias

from .. import _core

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Layout: TypeAlias = Literal["tidy", "radial", "force"]

_LAYOUTS = {
    "tidy": _core.tidy_layout,
    "radial": _core.radial_layout,
    "force": _core.force_layout,
    "columns": _core.column_layout,  # Stands in for "tidy" where leaves have names to show.
}


def place(member: _core.IndexVectors, layout: str, by_shape: bool) -> NDArray[np.float64]:
    """A row (x, y) for each vertex. A forest hangs from a root that is left out."""
    if isinstance(member, _core.Tree):
        return _LAYOUTS[layout](member, by_shape)
    assert isinstance(member, _core.Forest)
    points = place(member.with_root(), layout, by_shape)[1:]
    if layout in ("tidy", "columns"):
        points[:, 1] += 1
    return points
