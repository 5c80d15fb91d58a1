"""Statistics along Burnside chains."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from . import _core
from ._arguments import RngLike, seed_words, shown, thread_count, whole_number
from ._family import Family, name_list
from ._methods import Method, core_method
from ._progress import Progress

if TYPE_CHECKING:
    from numpy.typing import NDArray


def follow_chains(
    family: Family[Any],
    count: int,
    names: str | Iterable[str],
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
    if not isinstance(family, Family):
        raise TypeError(f"family is {shown(family)}, but must be a family such as PolyaTrees(100)")
    count = whole_number(count, "count", 1)
    with Progress(count, progress) as bar:
        return follow(family, count, name_list(names), method, rng, threads, bar)


def follow(
    family: Family[Any],
    count: int,
    names: list[str],
    method: Method,
    rng: RngLike,
    threads: int | None,
    bar: Progress,
) -> dict[str, NDArray[Any]]:
    chain = core_method(method)
    if chain is None:
        raise ValueError("method is 'exact', but must be 'burnside' or a Burnside")
    workers = thread_count(threads)
    columns = _core.follow_chains(
        family._handle, count, names, chain, seed_words(rng), workers, bar.reach
    )
    return {name: columns[name].reshape(count, -1) for name in names}
