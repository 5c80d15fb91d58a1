"""What all families share: uniform samples and their statistics."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, Generic

from . import _core
from ._arguments import RngLike, seed_words, shown, thread_count, whole_number
from ._batch import Batch, MemberT, wrap_batch
from ._methods import Method, core_method
from ._progress import Progress

if TYPE_CHECKING:
    from numpy.typing import NDArray


class Family(Generic[MemberT]):
    """Trees or forests of one size, with the uniform law. The base of `PolyaTrees` and the rest.

    The sampling methods share these keyword arguments.

    method : {"exact", "burnside"} or Burnside
        "exact" is uniform and takes one pass. "burnside" is short for ``Burnside()``.
    rng : None, int, numpy.random.SeedSequence or numpy.random.Generator
        A Generator is advanced. Tree i of a call depends only on the seed and on i.
    threads : int, optional
        By default, the CPUs that this process may use. The result does not depend on it.
    progress : bool, optional
        Whether to show a bar on standard error. By default, long calls do at a terminal.

    A request that does not fit in memory raises MemoryError at once, with the amount it needs.
    """

    __slots__ = ("_handle",)
    _handle: _core.Family
    _member: type[MemberT]

    @property
    def size(self) -> int:
        """The number of vertices of each member."""
        return self._handle.size

    def count(self) -> int:
        """The exact number of members."""
        raise NotImplementedError

    def __iter__(self) -> Iterator[MemberT]:
        """Each member once, lazily, in O(n) a member. The order is not promised."""
        cursor = self._handle.cursor()
        yield self._member._wrap(cursor.current())
        while cursor.advance():
            yield self._member._wrap(cursor.current())

    def __contains__(self, item: object) -> bool:
        """Whether `item` is a member, for an unlabeled family under any numbering."""
        return isinstance(item, self._member) and len(item) == self.size and self._admits(item)

    def _admits(self, member: MemberT) -> bool:
        return True

    def sample(
        self,
        *,
        method: Method = "exact",
        rng: RngLike = None,
        threads: int | None = None,
        progress: bool | None = None,
    ) -> MemberT:
        """Draw one tree: the first that `sample_many` gives. See `Family` for the arguments."""
        return self.sample_many(1, method=method, rng=rng, threads=threads, progress=progress)[0]

    def sample_many(
        self,
        count: int,
        *,
        method: Method = "exact",
        rng: RngLike = None,
        threads: int | None = None,
        progress: bool | None = None,
    ) -> Batch[MemberT]:
        """Draw `count` independent trees. See `Family` for the other arguments.

        Examples
        --------
        >>> pt.PolyaTrees(20).sample_many(500, rng=1).parent.shape
        (500, 20)
        """
        count = whole_number(count, "count")
        with Progress(count, progress) as bar:
            return Stream(self, method, rng, threads, bar).trees(0, count)

    def sample_statistics(
        self,
        count: int,
        names: str | Iterable[str],
        *,
        method: Method = "exact",
        rng: RngLike = None,
        threads: int | None = None,
        progress: bool | None = None,
    ) -> dict[str, NDArray[Any]]:
        """Measure the trees that `sample_many` would give, without keeping them.

        Parameters
        ----------
        count : int
        names : str or iterable of str
            Scalar statistics of `polyatree.stats`. See `Family` for the other arguments.

        Returns
        -------
        dict
            For each name, in the given order, an array of `count` values.

        Examples
        --------
        >>> pt.PolyaTrees(2).sample_statistics(3, ["height"])
        {'height': array([1, 1, 1])}
        """
        count = whole_number(count, "count")
        with Progress(count, progress) as bar:
            return Stream(self, method, rng, threads, bar).statistics(0, count, name_list(names))

    def mean_profile(
        self,
        count: int,
        *,
        method: Method = "exact",
        rng: RngLike = None,
        threads: int | None = None,
        progress: bool | None = None,
    ) -> NDArray[Any]:
        """The mean number of vertices at each depth, over the trees that `sample_many` would give.

        The array ends at the greatest height among them. See `Family` for the arguments.

        Examples
        --------
        >>> pt.PolyaTrees(2).mean_profile(10)
        array([1., 1.])
        """
        count = whole_number(count, "count", 1)
        with Progress(count, progress) as bar:
            return Stream(self, method, rng, threads, bar).mean_profile(count)

    def _arguments(self) -> tuple[int]:
        return (self.size,)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Family):
            return NotImplemented
        return self.__reduce__() == other.__reduce__()

    def __hash__(self) -> int:
        return hash(self.__reduce__())

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self._arguments()

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._arguments()[0]})"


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
        self._seed = seed_words(rng)
        self._bar = bar

    def trees(self, first: int, count: int) -> Batch[MemberT]:
        return wrap_batch(self._family.sample_many(count, self._request(first)))

    def statistics(self, first: int, count: int, names: list[str]) -> dict[str, NDArray[Any]]:
        columns = self._family.sample_statistics(count, names, self._request(first))
        return {name: columns[name] for name in names}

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
