"""The calls into the core that draw trees."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Generic

from .. import _core
from .._support.arguments import RngLike, seed_key, shown, thread_count
from .._support.progress import Progress
from .._trees.batch import Batch, MemberT, wrap_batch
from .methods import Method, core_method

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from .family import Family


class Stream(Generic[MemberT]):
    """The endless sequence of trees that one seed gives, for drawing it in pieces."""

    def __init__(
        self,
        family: Family[MemberT],
        method: Method,
        rng: RngLike,
        threads: int | None,
        bar: Progress,
    ) -> None:
        self._family = family._handle
        self._method = core_method(method)
        self._threads = thread_count(threads)
        self._seed = seed_key(rng)
        self._bar = bar

    def trees(self, first: int, count: int) -> Batch[MemberT]:
        return wrap_batch(self._family.sample_many(count, self._request(first)))

    def statistics(self, first: int, count: int, names: list[str]) -> dict[str, NDArray[Any]]:
        columns = self._family.sample_statistics(count, names, self._request(first))
        return {name: columns[name] for name in names}

    def chains(self, count: int, names: list[str]) -> dict[str, NDArray[Any]]:
        if self._method is None:
            raise ValueError("method is 'exact', but must be 'burnside' or a Burnside")
        columns = self._family.follow_chains(count, names, self._request(0))
        return {name: columns[name].reshape(count, -1) for name in names}

    def mean_profile(self, count: int) -> NDArray[Any]:
        return self._family.mean_profile(count, self._request(0))

    def _request(self, first: int) -> _core.Request:
        report = (lambda done: self._bar.reach(first + done)) if self._bar.enabled else None
        return _core.Request(self._method, self._seed, self._threads, first, report)


def name_list(names: Any) -> list[str]:
    """The distinct names of statistics, in order."""
    several = isinstance(names, Iterable) and not isinstance(names, str)
    listed: list[Any] = list(names) if several else [names]
    for name in listed:
        if not isinstance(name, str):
            raise TypeError(f"names holds {shown(name)}, but must hold strings such as 'height'")
    return list(dict.fromkeys(listed))
