"""Statistics along Burnside chains."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from .._support.arguments import RngLike, takes_rng, whole_number
from .._support.progress import Progress
from .columns import Names, sources_of
from .family import Family, checked_family
from .methods import Method
from .stream import Stream

if TYPE_CHECKING:
    from numpy.typing import NDArray


@takes_rng
def follow_chains(
    family: Family[Any],
    count: int,
    names: Names,
    *,
    method: Method = "burnside",
    rng: RngLike = None,
    threads: int | None = None,
    progress: bool | None = None,
) -> dict[str, NDArray[Any]]:
    """Run `count` independent Burnside chains, and measure each after every step. O(n) a step.

    The arguments are those of `Family.sample_statistics`, and `method` sets start and steps.

    Returns
    -------
    dict
        For each name, an array of shape (count, steps + 1), whose column 0 describes the start.

    Examples
    --------
    >>> method = pt.Burnside(steps=10, start="star")
    >>> leaves = pt.follow_chains(pt.PolyaTrees(50), 3, "leaves", method=method)["leaves"]
    >>> leaves.shape, leaves[:, 0]
    ((3, 11), array([49, 49, 49]))
    """
    checked_family(family)
    count = whole_number(count, "count", 1)
    with Progress(count, progress) as bar:
        return Stream(family, method, rng, threads, bar).chains(count, sources_of(names))
