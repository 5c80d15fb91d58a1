"""The calls into the core that draw trees."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Generic

from .. import _core
from .._support.arguments import RngLike, seed_key, thread_count
from .._support.progress import Progress
from .._trees.batch import Batch, MemberT, wrap_batch
from .columns import Sources, Table, built_in, functions_in
from .methods import Method, core_method

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from .._support.csv import Columns
    from .family import Family

# Functions get so many vertices at a time, or up to the second number to give each thread a tree.
_PIECE, _MOST_PIECE = 2**19, 2**24


class Stream(Generic[MemberT]):
    """The endless sequence of trees, or of profiles, that one seed gives, for drawing in pieces."""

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
        self._profiles = _core.Profiles(self._family) if method == "profile" else None
        self._threads = thread_count(threads)
        self._seed = seed_key(rng)
        self._bar = bar

    def trees(self, first: int, count: int) -> Batch[MemberT]:
        self._need_trees()
        return wrap_batch(self._family.sample_many(count, self._request(first)))

    def statistics(self, first: int, count: int, sources: Sources) -> Columns:
        measure = (self._profiles or self._family).sample_statistics
        if not functions_in(sources):
            return _named(measure(count, built_in(sources), self._request(first)), sources)
        table = self._table(sources, first, count)
        most = self._piece(1)
        measure(0, built_in(sources), self._request(first, False))  # Checks the names.
        for at in range(first, first + count, most):
            request = self._request(at, False)
            table.add(wrap_batch(self._family.sample_many(min(most, first + count - at), request)))
        return self._completed(table, sources, measure, first, count)

    def chains(self, count: int, sources: Sources) -> Columns:
        if self._method is None:
            name = "profile" if self._profiles else "exact"
            raise ValueError(f"method is {name!r}, but must be 'burnside' or a Burnside")
        measure = self._family.follow_chains
        if not functions_in(sources):
            columns = _named(measure(count, built_in(sources), self._request(0)), sources)
        else:
            measure(0, built_in(sources), self._request(0, False))  # Checks the names.
            length = self._method.steps_for(self._family.size) + 1
            table, most = self._table(sources, 0, count, length), self._piece(length)
            together = max(most // length, 1)
            for at in range(0, count, together):
                self._family.chain_states(
                    min(together, count - at),
                    most,
                    lambda states: table.add(wrap_batch(states)),
                    self._request(at, False),
                )
            columns = self._completed(table, sources, measure, 0, count)
        return {column: values.reshape(count, -1) for column, values in columns.items()}

    def mean_profile(self, count: int) -> NDArray[Any]:
        return (self._profiles or self._family).mean_profile(count, self._request(0))

    def _need_trees(self) -> None:
        if self._profiles:
            raise ValueError(
                "the method 'profile' draws no trees; it gives only height, width, path_length and"
                " the mean profile"
            )

    def _piece(self, length: int) -> int:
        """How many trees to hold at once, if a thread draws `length` of them in a row."""
        size = self._family.stored_size
        busy = (self._threads or _core.usable_cpus()) * length
        return max(_PIECE // size, min(busy, _MOST_PIECE // size), 1)

    def _table(self, sources: Sources, first: int, count: int, length: int | None = None) -> Table:
        self._need_trees()
        _core.require_room(8.0 * (len(sources) + 1) * count * (length or 1), 0, "the table")
        of_trees = {column: each for column, each in sources.items() if each != "random_distance"}
        return Table(of_trees, self._threads, first, length, self._bar.reach)

    def _completed(
        self, table: Table, sources: Sources, measure: Any, first: int, count: int
    ) -> Columns:
        """A random distance comes from its tree's stream, so the core draws the trees again."""
        columns = table.columns()
        rest: Sources = {column: each for column, each in sources.items() if column not in columns}
        if rest:
            columns |= _named(measure(count, built_in(rest), self._request(first, False)), rest)
        return {column: columns[column] for column in sources}

    def _request(self, first: int, reports: bool = True) -> _core.Request:
        is_shown = reports and self._bar.enabled
        report = (lambda done: self._bar.reach(first + done)) if is_shown else None
        return _core.Request(self._method, self._seed, self._threads, first, report)


def _named(found: Columns, sources: Sources) -> Columns:
    return dict(zip(sources, map(found.__getitem__, built_in(sources)), strict=True))
